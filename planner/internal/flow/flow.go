// Package flow is the default algorithm, and the routing and the bound that all algorithms share.
//
// Flow decides cuts, new lightpaths and routes together, in four steps:
//
//  1. It solves a linear relaxation in which a lightpath may be split in part (relaxation.go). The
//     prices of capacity tell it which splits (splits.go) and new lightpaths (lights.go) to weigh.
//  2. It makes the parts whole, a batch at a time, solving again in between (dive.go).
//  3. It turns the traffic into whole Mb/s on few paths (deliver.go).
//  4. It takes away each cut and lightpath that the traffic can do without (trim.go).
//
// The same prices bound every valid plan from above (bound.go). Effort is counted in rounds, never
// in time, so the result does not depend on the machine.
package flow

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// Plan returns the best state that it finds from start, which carries only pinned traffic and is
// not changed. When ctx is done, it finishes with what it has.
func Plan(ctx context.Context, start *fabric.State) *fabric.State {
	if s, ok := routeGreedily(start, nil); ok {
		return s
	}
	wanted := claimsFor(ctx, start, mayCut)
	s := serve(ctx, start, wanted, resting(start))
	if BaselineLack(s) == 0 {
		return s
	}
	// A spike may have taken a whole transceiver or cut of which the baseline needed only a part.
	// Then the baseline gets its lightpaths first, and the spike builds on them.
	base := serve(ctx, start, claimsOf(start.Instance, 0, 0), resting(start))
	if BaselineLack(base) >= BaselineLack(s) {
		return s
	}
	floor := slices.Clone(base.Routes)
	for d := range base.Demands {
		base.Drop(fabric.DemandID(d))
	}
	for i := len(base.Baseline); i < len(base.Lightpaths); i++ {
		base.Lightpaths[i].Frozen = true
	}
	return serve(ctx, base, wanted, floor)
}

// serve meets the claims with the mildest changes that will do. No demand gets less than its routes
// in floor carry.
func serve(ctx context.Context, start *fabric.State, wanted claims, floor [][]fabric.Route) *fabric.State {
	// Each candidate is milder than the one before, and is worth solving only if that one carries all.
	candidates := []*relaxation{begin(ctx, start, wanted, mayCut)}
	for may := mayCutSparingly; may >= mayRoute && candidates[len(candidates)-1].carriesAll(); may-- {
		candidates = append(candidates, begin(ctx, start, wanted, may))
	}
	for _, r := range slices.Backward(candidates[1:]) {
		if !r.carriesAll() {
			continue
		}
		if s := r.finish(ctx, wanted, floor); wanted.metBy(s) {
			return s
		}
	}
	return candidates[0].finish(ctx, wanted, floor)
}

// Route returns the best routing that it finds over the lightpaths that are lit in start, which
// carries only pinned traffic and is not changed.
func Route(ctx context.Context, start *fabric.State) *fabric.State {
	if s, ok := routeGreedily(start, nil); ok {
		return s
	}
	wanted := claimsFor(ctx, start, mayRoute)
	return begin(ctx, start, wanted, mayRoute).finish(ctx, wanted, resting(start))
}

// Rest finds routes for the unpinned baseline over the baseline lightpaths, and records them in the
// state's instance. It must come before any other use of the state.
func Rest(ctx context.Context, s *fabric.State) {
	wanted, routed := claimsOf(s.Instance, 0, 0), s.Clone()
	if len(wanted) == 0 {
		return
	}
	d := newDesign(routed, false)
	if fill(d.table, wanted) {
		d.table.Assign(routed, nil)
	} else {
		routed = begin(ctx, s, wanted, mayRoute).finish(ctx, wanted, nil)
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

// begin solves the relaxation on a copy of start.
func begin(ctx context.Context, start *fabric.State, wanted claims, may licence) *relaxation {
	s := start.Clone()
	s.ProtectResting()
	r := relax(s, wanted, may)
	r.startSplit(ctx)
	r.settle(ctx, fromScratch)
	return r
}

func (r *relaxation) carriesAll() bool { return r.served() >= (1-fromScratch.imbalance)*r.offered }

// finish turns a solved relaxation into a valid state.
func (r *relaxation) finish(ctx context.Context, wanted claims, floor [][]fabric.Route) *fabric.State {
	r.diveSplits(ctx)
	r.diveLights(ctx)
	useGaps := r.licence >= mayLight && !r.scarce
	if r.Policy.Objective == model.Fairness && r.licence > mayRoute {
		// Whole splits and lightpaths allow another fair share than parts of them did.
		left := mayRoute
		if useGaps {
			left = mayLight
		}
		wanted = claimsFor(ctx, r.State, left)
		r.claim(wanted)
	}
	r.polish(ctx)

	d := newDesign(r.State, useGaps)
	if r.deliver(ctx, d.table, wanted); !keeps(d.table, floor) {
		d = newDesign(r.State, useGaps)
		placeAll(r.State, d.table, floor)
		r.deliver(ctx, d.table, wanted)
	}
	d.trimSplits(ctx)
	d.lightGaps()
	d.trimLights(ctx)
	d.table.Shorten()
	fill(d.table, wanted)
	d.table.Assign(d.State, nil)
	d.narrowLights()
	return d.State
}
