package decide

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// withHoldsEnded returns the input without the holds on links that went down before another did, and
// whether that may save baseline traffic which the decision loses. Such a loss is the later cut's doing,
// so a link that flaps alone never ends its own hold.
func withHoldsEnded(in Input, step Step) (Input, bool) {
	overtaken := step.Memory.outages.overtaken()
	if len(overtaken) == 0 || !step.Fresh || step.State.Frozen() || step.State == Rerouting || lostUnder(step) == 0 {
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
