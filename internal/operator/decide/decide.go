// Package decide says what a network should do next: split, wait, recover or ask for approval. It
// has no I/O and reads no clock, so the operator, `lightsplit plan` and `lightsplit replay` share it.
//
// [Next] takes what was observed and returns a [Step]. Its caller stores the memory, publishes the routes,
// makes the change, and asks again once anything has happened, its own change included.
//
// A step has four parts. review tells the [Memory] what has happened since the last one. The decider asks
// the planner what is possible, and picks a [State] and a plan. The stager finds the next stage toward that
// plan, if the policy is hitless. Last come the change to make now, and the routes until it is made.
package decide

import (
	"context"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// Input is all that a step depends on.
type Input struct {
	// Problem is screened. Its present lightpaths are those that exist, and its routes those that are published.
	Problem model.Problem
	// Policy has its defaults applied. With none, nothing optical changes.
	Policy  *v1alpha1.SplitPolicySpec
	Devices Devices
	// Acknowledged is the [StageProgress.ID] that the router agent last wrote.
	Acknowledged string
	// LacksSamples says that low rates, or a link that seems repaired, may only be a lack of measurements, so
	// nothing may be undone.
	LacksSamples bool
	Now          time.Time

	// Memory is that of the last step, or zero.
	Memory Memory
	// Last is the plan of the last step, if it is at hand. It spares planning twice.
	Last *model.Plan

	// Compare asks that the plan's summary say what is served with no change and without splits.
	Compare bool
	// Preview asks for the plan that the network is heading for, as if no hold, pace, stage, approval, pause
	// or suspension stood in the way. It needs a policy.
	Preview bool
}

// Step is what to do now, and why.
type Step struct {
	State  State
	Reason string
	// Plan is what the network is heading for.
	Plan *model.Plan
	// InForce has the routes to publish, and the totals of what works now. It is Plan once that is lit and confirmed.
	InForce *model.Plan
	// Change is what to create and delete, or nil.
	Change *Change
	// Memory goes into the next step.
	Memory Memory
	// Wake is when to ask again even if nothing happens, or zero for never. It leaves out the devices' time-outs.
	Wake time.Time

	// Stage is the stage of a hitless change that is under way, or nil.
	Stage *StageProgress
	// Darkens names the working lightpaths that go dark in that stage.
	Darkens map[string]bool
	// Pending is the plan that awaits approval, or nil.
	Pending *Goal
	// Unfinished says that more steps follow toward the plan, at once or when the agents have answered.
	Unfinished bool
	// Provisional says that the plan only finishes or repairs something, and that the real decision
	// follows once it is in force.
	Provisional bool
	// Fresh says that the plan or its input differs from the last step's.
	Fresh bool

	Trouble
}

// Trouble is what keeps a step from doing as it should. It is zero if nothing does.
type Trouble struct {
	// Unsolved is the error of the policy's algorithm, such as the lack of a solver. The step then makes do with what is lit.
	Unsolved error
	// Unkeepable holds the faults of the post-split lightpaths that a frozen network has to leave lit.
	Unkeepable []model.Fault
	// Withheld says why a hitless change is not made.
	Withheld string
	// Overdue says that the router agent has not answered within the policy's time-out.
	Overdue bool
	// Refused says that the network backs off after a refusal, and not after a time-out.
	Refused bool
}

// retryAfter is the pause after the policy's algorithm has failed, or a change was withheld.
const retryAfter = time.Minute

// Next returns the next step.
func Next(ctx context.Context, in Input, options ...planner.Option) (Step, error) {
	if in.Preview {
		in = in.unhindered()
	}
	in, stuck := in.withoutStuck()
	if in.outranLastPlan() {
		in.Last = nil
	}
	plannable := in
	plannable.Problem = in.Devices.withoutHopeless(in.Problem)
	step, err := choose(ctx, plannable, options)
	if err != nil {
		return Step{}, err
	}
	step, staged, err := stage(ctx, in, step)
	if err != nil {
		return Step{}, err
	}
	if step.State.Frozen() {
		step.Unkeepable = unkeepable(in.Problem, in.Problem.Present)
	}
	step.Change = changeFor(in, step, stuck)
	waiting := in.Devices.anyOutstanding() && !step.State.onlyRoutes()
	step.Unfinished = step.Stage != nil || step.Change != nil || step.State == Rerouting || waiting && step.Withheld == ""
	if waiting && step.Stage == nil {
		step.Wake = time.Time{} // Only an answer or its time-out can move things on.
	}
	step.InForce, err = inForce(ctx, in, step, staged)
	return step, err
}

// unhindered returns the input of a preview.
func (in Input) unhindered() Input {
	policy := *in.Policy
	policy.Suspend, policy.ApprovedPlan, policy.Recovery = false, "", v1alpha1.Recovery{}
	in.Policy, in.Memory.setback = &policy, nil
	return in
}

// choose returns a step with its state, its plan and its memory.
func choose(ctx context.Context, in Input, options []planner.Option) (Step, error) {
	step, err := newDecider(in, options).run(ctx)
	if err != nil || step.Unsolved != nil {
		return step, err
	}
	if sooner, mayHelp := withHoldsEnded(in, step); mayHelp {
		other, err := newDecider(sooner, options).run(ctx)
		if err == nil && other.Unsolved == nil && lostUnder(other) < lostUnder(step) {
			return other, nil
		}
	}
	return step, nil
}

// Compare is [planner.Compare] within the policy's time limit.
func Compare(ctx context.Context, in Input) (*planner.Comparison, error) {
	ctx, cancel := rulesOf(in.Policy).withinTimeLimit(ctx)
	defer cancel()
	return planner.Compare(ctx, in.Problem)
}

// Earliest returns the earliest of some times, where zero is never.
func Earliest(times ...time.Time) (first time.Time) {
	for _, t := range times {
		if first.IsZero() || !t.IsZero() && t.Before(first) {
			first = t
		}
	}
	return first
}
