// Package flow is the default algorithm, and the routing and the bound that all algorithms share.
//
// Flow decides splits, new lightpaths and routes together. Each step has a package:
//
//  1. claim, which all algorithms share, says which traffic comes first.
//  2. programme writes down a linear relaxation in which a lightpath may be split or lit in part.
//  3. master solves it by column generation, with the columns that pricing finds.
//  4. dive makes the solution whole, and assign and layout give it its place in the spectrum.
//  5. deliver turns the traffic into whole Mb/s on few paths.
//  6. trim takes away each split and lightpath that the traffic can do without.
//
// Package bound limits every valid plan by the duals of the same programme. Effort is counted in
// rounds, never in time, so the result does not depend on the machine.
package flow

import (
	"context"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/bound"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/model"
)

// Plan returns the best state that it finds from start, which carries only pinned traffic and is
// not changed. When ctx is done, it makes no more changes and finishes with those that it has.
func Plan(ctx context.Context, start *fabric.State) *fabric.State {
	return plan(ctx, start, programme.Splits)
}

// WithoutSplits is [Plan] with new lightpaths as the only change: it splits and retunes nothing.
func WithoutSplits(ctx context.Context, start *fabric.State) *fabric.State {
	return plan(ctx, start, programme.AddLightpaths)
}

// Route returns the best routing that it finds over the lightpaths that are lit in start, which
// carries only pinned traffic and is not changed.
func Route(ctx context.Context, start *fabric.State) *fabric.State {
	return plan(ctx, start, programme.Reroute)
}

func plan(ctx context.Context, start *fabric.State, scope programme.Scope) *fabric.State {
	if s := Greedily(start); ServesAll(s) {
		return s
	}
	t := task{start: start, wanted: claimsFor(ctx, start, scope), floor: start.Floor, scope: scope}
	if scope == programme.Reroute {
		// Traffic is divisible, so weights and the order of delivery keep the priorities.
		return t.serve(ctx)
	}
	return t.serveByPriority(ctx)
}

// Bound returns a rate that no valid plan under the policy can exceed. The state must be the
// baseline with only its pinned traffic; it is not changed.
func Bound(ctx context.Context, s *fabric.State) model.Mbps { return bound.Of(ctx, s) }

// Rest finds routes for the unpinned baseline over the baseline lightpaths, and records them in the
// state's instance. It must come before any other use of the state.
func Rest(ctx context.Context, s *fabric.State) {
	wanted, routed := claim.Of(s.Instance, 0, 0), s.Clone()
	if len(wanted) == 0 {
		return
	}
	table := routing.Over(routed)
	fits := fill(table, wanted)
	if fits {
		table.Assign(routed, nil)
	} else {
		routed = task{start: s, wanted: wanted, scope: programme.Reroute}.serve(ctx)
	}
	s.Rest(routed.Routes)
}

// ServesAll reports whether no demand lacks anything.
func ServesAll(s *fabric.State) bool {
	for d := range s.Demands {
		if s.Unserved(fabric.DemandID(d)) > 0 {
			return false
		}
	}
	return true
}

// BaselineLack returns the baseline traffic that has no route.
func BaselineLack(s *fabric.State) (lack model.Mbps) {
	for d, demand := range s.Demands {
		lack += max(demand.Unpinned-s.Carried(fabric.DemandID(d)), 0)
	}
	return lack
}
