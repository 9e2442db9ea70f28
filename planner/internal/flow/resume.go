package flow

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/model"
)

// Resume returns a copy of rest in which the kept post-split lightpaths are lit, with a floor under the
// baseline traffic that the demands' present routes carry. Only baseline of a higher priority displaces that.
//
// It must follow [Rest] at once. Rest knows nothing of who is in service, so where its choice would take
// from them, Resume changes the resting routes.
func Resume(ctx context.Context, rest *fabric.State, kept []model.Lightpath, demands []model.Demand) *fabric.State {
	if !plans.AnyRouted(demands) || allRests(rest) && ctx.Err() == nil {
		return adopting(rest, kept)
	}
	if !rides(demands, kept) {
		restAs(rest, inService(ctx, rest, demands))
		return adopting(rest, kept)
	}
	routed := inService(ctx, adopting(rest, kept), demands)
	restWithin(rest, routed)
	present := adopting(rest, kept)
	raiseFloor(present, routed)
	return present
}

// Abandon is [Resume] for a plan that gives up the post-split lightpaths after all: what they carry is no longer
// in service, and takes nothing from what is. It leaves rest and its instance unchanged.
func Abandon(ctx context.Context, rest *fabric.State, demands []model.Demand) *fabric.State {
	if allRests(rest) {
		return rest
	}
	return Resume(ctx, underPolicy(rest, func(in *fabric.Instance) { in.Demands = slices.Clone(in.Demands) }), nil, demands)
}

// KeepsInService reports whether a state carries all the baseline traffic that is in service.
func KeepsInService(s *fabric.State) bool {
	for d, demand := range s.Demands {
		if s.Carried(fabric.DemandID(d)) < demand.InService {
			return false
		}
	}
	return true
}

func adopting(rest *fabric.State, kept []model.Lightpath) *fabric.State {
	s := rest.Clone()
	s.Adopt(kept)
	return s
}

// allRests reports whether the resting routes carry the whole baseline, so that nobody has to be chosen.
func allRests(rest *fabric.State) bool {
	return !slices.ContainsFunc(rest.Demands, func(d fabric.Demand) bool { return fabric.Total(d.Chosen) < d.Unpinned })
}

// rides reports whether a present route crosses one of the lightpaths.
func rides(demands []model.Demand, lightpaths []model.Lightpath) bool {
	crosses := plans.CrossesAny(plans.Names(lightpaths))
	return slices.ContainsFunc(demands, func(d model.Demand) bool { return slices.ContainsFunc(d.Present, crosses) })
}

// inService records in the instance what is in service, and returns the best routing of the baseline alone that
// puts it first within each priority. Once ctx is done, no present route moves.
func inService(ctx context.Context, start *fabric.State, demands []model.Demand) *fabric.State {
	present, table := start.PresentRoutes(demands), routing.Over(start)
	placeRoutes(start, table, present, claim.Of(start.Instance, 0, 0))
	for d := range start.Demands {
		start.Demands[d].InService = table.Carried(fabric.DemandID(d))
	}
	wanted := claim.InServiceFirst(start.Instance)
	fill(table, wanted)
	best := loaded(start, table, present)
	if wanted.MetBy(best) || ctx.Err() != nil {
		return best
	}
	table = onFloor(start)
	fill(table, wanted)
	rerouting := task{start: start, wanted: wanted, floor: undisputed(start, present, wanted[wanted.FirstUnmet(best)][0].Priority), scope: programme.Reroute}
	for _, other := range []*fabric.State{loaded(start, table, present), rerouting.serve(ctx)} {
		if wanted.Gains(best, other) {
			best = other
		}
	}
	return best
}

// undisputed returns the routes of the traffic in service that baseline of a priority cannot displace.
func undisputed(start *fabric.State, present [][]fabric.Route, priority int) [][]fabric.Route {
	wanted := slices.DeleteFunc(claim.InServiceFirst(start.Instance), func(class claim.Class) bool {
		return !class[0].InService || class[0].Priority < priority
	})
	table := routing.Over(start)
	placeRoutes(start, table, present, wanted)
	return loaded(start, table, present).Routes
}

// restAs makes a routing over the baseline lightpaths the floor. The resting routes stay unless they give some
// demand more, since they say what the splits that are lit have interrupted.
func restAs(rest, routed *fabric.State) {
	if !keeps(routed.Carried, rest.Floor) {
		rest.Rest(routed.Routes)
	}
	raiseFloor(rest, routed)
}

// restWithin lowers the resting routes to what a routing gives each demand, and gives the room to the others.
func restWithin(rest, routed *fabric.State) {
	if keeps(routed.Carried, rest.Floor) {
		return
	}
	table := routing.Over(rest)
	keepAndFill(rest, table, rest.Floor, claim.CarriedBy(routed))
	rest.Rest(loaded(rest, table, rest.Floor).Routes)
}

// raiseFloor takes a routing as the floor if it gives some demand more. A floor that need not change keeps a
// plan from depending on the routes that it published itself.
func raiseFloor(s, routed *fabric.State) {
	if !keeps(func(d fabric.DemandID) model.Mbps { return fabric.Total(s.Floor[d]) }, routed.Routes) {
		s.Floor = routed.Routes
	}
}
