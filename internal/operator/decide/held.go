package decide

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// A held link works, so traffic that has no other way is not made to wait for it. This file has the
// two exceptions to the hold.

// routeOverHeld returns a plan with the same lightpaths whose routes may cross held links, if that
// serves more. Actual is the network as it is.
func routeOverHeld(ctx context.Context, m *machine, actual model.Network, plan *model.Plan) (*model.Plan, error) {
	// The stages of a hitless change keep off held links, so its end must too.
	staged := isHitless(m.Problem) && (m.Devices.anyOutstanding() || !plans.SameLightpaths(plan.PostSplit, m.Problem.Present))
	if plan.Summary.Served == plan.Summary.Offered || staged {
		return plan, nil
	}
	problem := withPlan(m.Problem, plan)
	problem.Network = actual
	over, err := planner.Route(ctx, problem)
	if err != nil || over.Summary.Served <= plan.Summary.Served || !plans.SameLightpaths(over.PostSplit, plan.PostSplit) {
		return plan, err
	}
	return over, nil
}

// withHoldsEnded returns the input without the holds on links that went down before another did, and
// whether that may save baseline traffic which the decision loses. Such a loss is the later cut's doing,
// so a link that flaps alone never ends its own hold.
func withHoldsEnded(in Input, step Step) (Input, bool) {
	overtaken := step.Memory.outages.overtaken()
	if len(overtaken) == 0 || !step.Fresh || step.State.Frozen() || lostUnder(step) == 0 {
		return in, false
	}
	in.Memory.outages = slices.DeleteFunc(slices.Clone(in.Memory.outages), func(o outage) bool { return overtaken[o.link] })
	in.Memory.recovery.heldSince = in.Now // What need not go for the baseline's sake still waits.
	return in, true
}

// lostUnder returns the baseline traffic that links which are down cost once a decision is carried out.
func lostUnder(step Step) model.Mbps {
	if pending := step.Pending; pending != nil && !pending.Recovery {
		return pending.Summary.LostBaseline
	}
	return step.Plan.Summary.LostBaseline
}
