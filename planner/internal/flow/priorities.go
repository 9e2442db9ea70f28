package flow

import (
	"context"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
)

// serveByPriority is serve with strict priorities.
//
// The weights of the programme order the classes only while everything is divisible. A class that
// needs a tenth of a split or of a transceiver would lose the whole one to a lower class that needs the
// rest. So where a class that is not the last falls short, it is planned without those below it, and
// if that serves it better, they get only what it leaves.
func (t task) serveByPriority(ctx context.Context) *fabric.State {
	together := t.serve(ctx)
	t.priorityStep = true
	upper := t
	upper.wanted = t.wanted.Above(together)
	if len(upper.wanted) == 0 || ctx.Err() != nil {
		return together
	}
	first := upper.serveByPriority(ctx)
	if !upper.wanted.ServesLess(together, first) {
		return together
	}
	rest := t
	rest.start, rest.floor = first.Clone(), first.Routes
	for d := range rest.start.Demands {
		rest.start.Drop(fabric.DemandID(d))
	}
	after := rest.serve(ctx)
	if upper.wanted.ServesLess(after, first) {
		// New splits have given a demand of the floor more paths than it may have.
		return Keep(rest.start, rest.floor)
	}
	return after
}
