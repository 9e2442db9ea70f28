package flow

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/model"
)

// Keep returns a copy of start in which each demand keeps its present routes, as far as it still
// wants them and they fit, and gets more wherever there is room.
func Keep(start *fabric.State, present [][]fabric.Route) *fabric.State {
	s, _ := routeGreedily(start, present)
	return s
}

// routeGreedily is Keep, and reports whether everything was served.
func routeGreedily(start *fabric.State, present [][]fabric.Route) (*fabric.State, bool) {
	s, wanted := start.Clone(), claim.Of(start.Instance, 0, 1)
	t, floor := routing.Over(s), resting(s)
	placeRoutes(s, t, present, wanted)
	if present == nil || !keeps(t.Carried, floor) {
		t = routing.Over(s)
		placeAll(s, t, floor)
		placeRoutes(s, t, present, wanted)
	}
	all := fill(t, wanted)
	t.Assign(s, present)
	return s, all
}

// placeRoutes meets the claims from routes that are listed by demand.
func placeRoutes(s *fabric.State, t *routing.Table, routes [][]fabric.Route, wanted claim.Classes) {
	if routes == nil {
		return
	}
	left := make([][]fabric.Route, len(routes))
	for _, class := range wanted {
		for _, c := range class {
			if left[c.Demand] == nil {
				left[c.Demand] = slices.Clone(routes[c.Demand])
			}
			for i := range left[c.Demand] {
				route := &left[c.Demand][i]
				route.Rate -= t.Place(c.Demand, t.Hops(s, route.Lightpaths), min(route.Rate, c.Total-t.Carried(c.Demand)))
			}
		}
	}
}

// fill routes what fits of the claims in the room that is free, and reports whether all did.
func fill(t *routing.Table, wanted claim.Classes) (all bool) {
	all = true
	for _, class := range wanted {
		for _, c := range class {
			if lack := c.Total - t.Carried(c.Demand); lack > 0 {
				added := t.Fill(c.Demand, lack)
				all = all && added == lack
			}
		}
	}
	return all
}

// resting returns each demand's unpinned routes at rest.
func resting(s *fabric.State) [][]fabric.Route {
	routes := make([][]fabric.Route, len(s.Demands))
	for d, demand := range s.Demands {
		routes[d] = demand.Chosen
	}
	return routes
}

// keeps reports whether each demand gets at least what its routes in floor carry.
func keeps(carried func(fabric.DemandID) model.Mbps, floor [][]fabric.Route) bool {
	for d, routes := range floor {
		if carried(fabric.DemandID(d)) < fabric.Total(routes) {
			return false
		}
	}
	return true
}

// placeAll puts routes, listed by demand, in an empty table. Routes that fitted before lightpaths
// were split still do, since a segment has at least its parent's capacity.
func placeAll(s *fabric.State, t *routing.Table, routes [][]fabric.Route) {
	for d := range routes {
		for _, route := range routes[d] {
			t.Place(fabric.DemandID(d), withoutLoops(t, t.Hops(s, s.Expand(nil, route.Lightpaths))), route.Rate)
		}
	}
}

// withoutLoops cuts out the parts of a path between two visits to one router.
func withoutLoops(t *routing.Table, hops []routing.Pair) (direct []routing.Pair) {
	for _, hop := range hops {
		_, to := t.Ends(hop)
		if i := slices.IndexFunc(direct, func(p routing.Pair) bool { from, _ := t.Ends(p); return from == to }); i >= 0 {
			direct = direct[:i]
		} else {
			direct = append(direct, hop)
		}
	}
	return direct
}
