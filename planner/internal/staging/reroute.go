package staging

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/staging/traffic"
	"lightsplit.dev/lightsplit/planner/model"
)

// leastGain is the share of its offered rate that a demand must gain to be rerouted for its spike alone.
const leastGain = 0.1

// routesFor returns the routes of a step. They carry at least its baseline routes, and differ from
// those in use for few demands. Spikes get what is left, by priority.
func (s *state) routesFor(next step, inUse routing) routing {
	dark, floor := s.goingDark(next.to), make([]model.Mbps, len(inUse))
	for d, routes := range next.baselineRoutes {
		floor[d] = plans.Rate(routes)
	}
	r := s.rerouter(dark, inUse)
	r.keepAll()
	if !r.fillBaselines() {
		// Spikes step aside, and return where they still fit.
		for d := range floor {
			r.Lower(traffic.DemandID(d), floor[d])
		}
		if !insistAll(r.Table, floor) {
			r = s.rerouter(dark, inUse)
			for d, routes := range next.baselineRoutes {
				r.Follow(traffic.DemandID(d), routes, floor[d])
			}
		}
		r.fillBaselines()
		r.keepAll()
	}
	r.fillSpikes()
	return routesIn(r.Table, len(inUse))
}

// rerouter leads the routes in use over to those of a stage.
type rerouter struct {
	*traffic.Table
	demands    []model.Demand
	byPriority []traffic.DemandID
	inUse      routing
}

func (s *state) rerouter(dark []string, inUse routing) *rerouter {
	r := &rerouter{Table: s.table(), demands: s.demands, inUse: inUse}
	r.Close(dark)
	for d := range s.demands {
		r.byPriority = append(r.byPriority, traffic.DemandID(d))
	}
	slices.SortStableFunc(r.byPriority, func(a, b traffic.DemandID) int { return cmp.Compare(s.demands[b].Priority, s.demands[a].Priority) })
	return r
}

// keepAll follows the routes in use, with every baseline before any spike.
func (r *rerouter) keepAll() {
	for _, d := range r.byPriority {
		r.Follow(d, r.inUse[d], r.demands[d].Baseline)
	}
	for _, d := range r.byPriority {
		r.Follow(d, r.inUse[d], r.demands[d].Offered())
	}
}

// fillBaselines reports whether the free room held all that they lacked.
func (r *rerouter) fillBaselines() (all bool) {
	all = true
	for _, d := range r.byPriority {
		reached := r.Fill(d, r.demands[d].Baseline)
		all = all && reached
	}
	return all
}

func (r *rerouter) fillSpikes() {
	for _, d := range r.byPriority {
		had, offered := r.Carried(d), r.demands[d].Offered()
		if had >= offered {
			continue
		}
		movesAnyway := !sameRoutes(r.Routes(d), r.inUse[d])
		r.Try(func() bool {
			r.Fill(d, offered)
			return movesAnyway || float64(r.Carried(d)-had) >= leastGain*float64(offered)
		})
	}
}

// sameRoutes compares routes in any order.
func sameRoutes(a, b []model.Route) bool {
	ordered := func(routes []model.Route) []model.Route {
		if slices.IsSortedFunc(routes, plans.LargestFirst) {
			return routes
		}
		return slices.SortedFunc(slices.Values(routes), plans.LargestFirst)
	}
	return len(a) == len(b) && slices.EqualFunc(ordered(a), ordered(b), func(a, b model.Route) bool { return plans.LargestFirst(a, b) == 0 })
}
