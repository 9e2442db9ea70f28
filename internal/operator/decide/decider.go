package decide

import (
	"context"
	"fmt"
	"slices"
	"time"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// reroutingTime bounds the search for better routes than the first that fit, while traffic is down.
const reroutingTime = 200 * time.Millisecond

// decider picks the next state of a machine.
type decider struct {
	*machine
	plans *planning
	news
	// unsolved is the error of the policy's algorithm.
	unsolved error
}

func newDecider(in Input, options []planner.Option) *decider {
	m := &machine{Input: in, rules: rulesOf(in.Policy)}
	d := &decider{machine: m, news: review(m)}
	d.plans = &planning{problem: m.Problem, rules: m.rules, options: options, backingOff: m.Memory.state == BackingOff}
	if d.unchanged {
		d.plans.know(in.Last)
		d.plans.last = in.Last
	}
	if d.unchanged && d.arrived {
		// The routes that a change ends with count from now, although they are yet to be published.
		d.plans.problem = WithRoutes(m.Problem, in.Last)
	}
	return d
}

// run decides, enters the state and completes the plan.
func (d *decider) run(ctx context.Context) (Step, error) {
	step, err := d.decide(ctx)
	if err != nil {
		return Step{}, err
	}
	if err := d.Memory.state.moveTo(step.State); err != nil {
		return Step{}, err
	}
	step.Plan, err = d.complete(ctx, step)
	if err != nil {
		return Step{}, err
	}
	return d.conclude(step), nil
}

func (d *decider) decide(ctx context.Context) (Step, error) {
	switch failure := d.Devices.Failure; {
	case d.Memory.state.Frozen():
		return d.stay(ctx)
	case d.Memory.state == Rerouting:
		return d.reroute(ctx)
	case failure.isNewTo(d.Memory.target) || d.Memory.stage.hasLostADetour(failure):
		return d.retreat(ctx)
	case d.Memory.target != nil:
		return d.carryOn(ctx)
	case d.manual:
		return approver{d}.decide(ctx)
	}
	plan, err := d.search(ctx)
	if err != nil {
		return Step{}, err
	}
	if d.plans.changes(plan) {
		return d.becomeSplitting(plan), nil
	}
	return d.recover(ctx, plan)
}

// complete returns a step's plan with all that the input asks for.
func (d *decider) complete(ctx context.Context, step Step) (*model.Plan, error) {
	switch {
	case d.Preview && step.Pending != nil:
		return d.plans.ofPending(ctx, step.Pending)
	case d.Compare && step.State != Rerouting:
		return d.plans.compared(ctx, step.Plan)
	}
	return step.Plan, nil
}

// stay routes the traffic over what is lit.
func (d *decider) stay(ctx context.Context) (Step, error) {
	plan, err := d.plans.present(ctx)
	if err != nil {
		return Step{}, err
	}
	return d.stayFrozen(plan), nil
}

// reroute does at once what routes alone can do about a failure.
func (d *decider) reroute(ctx context.Context) (Step, error) {
	ctx, cancel := context.WithTimeout(ctx, reroutingTime)
	defer cancel()
	plan, err := d.plans.present(ctx)
	if err != nil {
		return Step{}, err
	}
	return Step{Plan: plan, State: Rerouting, Provisional: true, Reason: fmt.Sprintf(
		"after a failure, what is lit serves %s of %s; a new plan follows", figure.Rate(plan.Summary.Served), figure.Rate(plan.Summary.Offered))}, nil
}

// retreat gives up the lightpaths that failed, with all that needs them. The rest of the plan goes
// ahead only if the failure is isolated, and not that of a detour.
func (d *decider) retreat(ctx context.Context) (Step, error) {
	wanted := d.Problem.Present
	if d.Devices.Failure.Isolated && !d.Memory.stage.hasLostADetour(d.Devices.Failure) {
		wanted = d.heading()
	}
	plan, err := d.plans.evaluate(ctx, slices.DeleteFunc(slices.Clone(wanted), d.Devices.Failure.includes))
	if err != nil {
		return Step{}, err
	}
	return d.becomeBackingOff(d.plans.thinned(plan)), nil
}

// carryOn finishes the change under way, so that a restart or a slow device does not leave half of
// one plan and half of another.
func (d *decider) carryOn(ctx context.Context) (Step, error) {
	plan, err := d.plans.evaluate(ctx, d.Memory.target.PostSplit)
	if err != nil {
		return Step{}, err
	}
	return d.resume(plan), nil
}

// search returns the policy's plan if there is cause to look for one, and else what is lit.
func (d *decider) search(ctx context.Context) (*model.Plan, error) {
	if !d.maySearch() {
		return d.plans.present(ctx)
	}
	plan, err := d.plans.solve(ctx)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		d.unsolved = err
		return d.plans.present(ctx)
	}
	d.Memory.replan, d.Memory.outages, d.Memory.forgone = false, d.Memory.outages.asPlanned(), plan.ForgoneBaseline
	if !d.plans.changes(plan) {
		d.Memory.setback = nil
	}
	d.suspectFall(plan)
	if !d.manual && !d.awaitsRecovery() {
		plan = d.plans.thinned(plan)
	}
	return plan, nil
}

// recover takes the next step back to the baseline if one is due. The present plan is given.
func (d *decider) recover(ctx context.Context, present *model.Plan) (Step, error) {
	d.suspectFall(present)
	if !d.mayRecover() || d.Now.Before(d.nextStep()) {
		return d.wait(present), nil
	}
	plan, err := d.nextRelease(ctx, present)
	if err != nil {
		return Step{}, err
	}
	if !d.plans.changes(plan) {
		d.Memory.recovery = recovery{}
		return d.wait(present), nil
	}
	return d.becomeRecovering(plan), nil
}

// nextRelease returns the plan after the next step of a recovery.
//
// Noisy traffic ends some hold with every sample, and calls back what is undone a lightpath at a time.
// So while other holds are running, a recovery waits until half of what is lit can go. A repaired
// link does not wait.
func (d *decider) nextRelease(ctx context.Context, present *model.Plan) (*model.Plan, error) {
	levels := d.Memory.levels
	restoring := plans.AnyRestoration(present.PostSplit)
	if !levels.firstFall().IsZero() && !restoring && d.Memory.recovery.lastStep.IsZero() {
		end, err := d.plans.release(ctx, present, levels, model.Limit[int]{})
		if err != nil || 2*len(end.PostSplit) > len(present.PostSplit) {
			return present, err
		}
	}
	return d.plans.release(ctx, present, levels, d.perStep)
}

// suspectFall starts a hold if there may be more lit than is needed although no demand was seen to
// fall: after an edit or a loss of memory, or because the last of a spike was within the dead band.
func (d *decider) suspectFall(plan *model.Plan) {
	sum := plan.Summary
	spare := d.edited && sum.Served == sum.Offered
	atRest := sum.BaselineOverflow == 0 && !slices.ContainsFunc(d.Problem.Network.Links, topology.IsDrained)
	gone := atRest && !slices.ContainsFunc(d.Problem.Demands, func(demand model.Demand) bool { return demand.Spike > 0 })
	if len(d.Problem.Present) == 0 || d.awaitsRecovery() || !spare && !gone {
		return
	}
	if d.hold > 0 {
		d.Memory.recovery.heldSince = d.Now
	} else {
		d.Memory.recovery.due = true
	}
	if d.Memory.state == Steady {
		d.Memory.state = Holding
	}
}

// conclude completes a step with its memory and the time of the next one.
func (d *decider) conclude(step Step) Step {
	lit := step.Plan.PostSplit
	if d.Memory.target != nil || step.State.Frozen() {
		lit = d.heading()
	}
	if len(lit) == 0 && d.Memory.pending == nil {
		d.Memory.levels, d.Memory.recovery = nil, recovery{} // They matter only while something is split or pending.
	}
	digest := planDigest(d.input, step.Plan)
	step.Fresh = digest != d.Memory.digest && !isReleasedDigest(d.Memory.digest, d.digested, step.Plan)
	d.Memory.spike = d.Memory.levels.spike(d.Problem)
	if step.State != Rerouting { // The step that plans has to find the edit too, and must not make do with this plan.
		d.Memory.basis, d.Memory.digest = basisOf(d.digested, lit), digest
	}
	step.Memory, step.Wake, step.Unsolved = d.Memory, Earliest(d.wake(step), d.firstReturn()), d.unsolved
	return step
}

func (d *decider) wake(step Step) (retry time.Time) {
	switch {
	case step.State.Frozen():
		return time.Time{}
	case step.Provisional:
		retry = d.Now
	case d.unsolved != nil:
		retry = d.Now.Add(retryAfter)
	case d.backingOff():
		retry = d.retryAt()
	}
	switch {
	case !d.mayRecover() || step.State == AwaitingApproval:
		return Earliest(retry, d.firstExpiry())
	case d.nextStep().After(d.Now):
		return Earliest(retry, d.nextStep())
	}
	return Earliest(retry, d.Now)
}
