package staging

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/staging/traffic"
	"lightsplit.dev/lightsplit/planner/model"
)

// LeaveDrained returns, by demand, routes that cross drained links only with what has no other way. The problem
// must be screened. Up is a plan for it with those links up, and gives the lightpaths. Down is one with those
// links down, and gives the routes to take where they fit.
//
// The traffic that leaves may take the room of other traffic. A demand that would get less than its floor
// keeps the routes that it has in up, ahead of all that moves.
func LeaveDrained(problem model.Problem, up, down *model.Plan, floor []model.Mbps) [][]model.Route {
	s := newSetting(problem, nil).stateWith(up.PostSplit, nil)
	pins, stays := s.bindingPins(), make([]bool, len(floor))
	for {
		r := s.rerouter(nil, nil)
		for _, d := range r.byPriority {
			r.Follow(d, pins[d], r.demands[d].Baseline)
		}
		for _, d := range r.byPriority {
			if stays[d] {
				r.Follow(d, up.Demands[d].Routes, floor[d])
			}
		}
		r.serve(down, floor, func(demand model.Demand) model.Mbps { return demand.Baseline })
		r.serve(down, floor, model.Demand.Offered)
		settled := true
		for _, d := range r.byPriority {
			if !stays[d] && r.Carried(d) < floor[d] {
				stays[d], settled = true, false
			}
		}
		if settled {
			return routesIn(r.Table, len(floor))
		}
	}
}

// bindingPins returns the pins that cross no drained link, with one for each chain of lightpaths.
func (s *state) bindingPins() routing {
	drained := plans.Names(slices.DeleteFunc(slices.Clone(s.working), func(lp model.Lightpath) bool { return !s.CrossesDrained(lp) }))
	pins := make(routing, len(s.demands))
	for d, demand := range s.demands {
		for _, pin := range demand.Pinned {
			same := slices.IndexFunc(pins[d], func(other model.Route) bool { return slices.Equal(other.Lightpaths, pin.Lightpaths) })
			switch {
			case same >= 0:
				pins[d][same].Rate += pin.Rate
			case !plans.CrossesAny(drained)(pin):
				pins[d] = append(pins[d], pin)
			}
		}
	}
	return pins
}

// serve raises each demand toward a level: on a plan's routes, then on its present ones, and then wherever there
// is room, up to its floor before any goes beyond.
func (r *rerouter) serve(plan *model.Plan, floor []model.Mbps, level func(model.Demand) model.Mbps) {
	for _, raise := range []func(d traffic.DemandID, total model.Mbps){
		func(d traffic.DemandID, total model.Mbps) { r.Follow(d, plan.Demands[d].Routes, total) },
		func(d traffic.DemandID, total model.Mbps) { r.Follow(d, r.demands[d].Present, total) },
		func(d traffic.DemandID, total model.Mbps) { r.Fill(d, min(total, floor[d])) },
		func(d traffic.DemandID, total model.Mbps) { r.Fill(d, total) },
	} {
		for _, d := range r.byPriority {
			raise(d, level(r.demands[d]))
		}
	}
}
