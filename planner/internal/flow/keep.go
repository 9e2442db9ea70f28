package flow

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/routing"
)

// Keep returns a copy of start in which each demand keeps its present routes, as far as it still
// wants them and they fit, and gets more wherever there is room.
func Keep(start *fabric.State, present [][]fabric.Route) *fabric.State {
	s, _ := routeGreedily(start, present)
	return s
}

// routeGreedily is Keep, and reports whether everything was served.
func routeGreedily(start *fabric.State, present [][]fabric.Route) (*fabric.State, bool) {
	s, wanted := start.Clone(), claimsOf(start.Instance, 0, 1)
	t := routing.Over(s)
	placeRoutes(s, t, present, wanted)
	if present == nil {
		placeResting(s, t)
	}
	all := fill(t, wanted)
	if !keepsBaseline(t) {
		t = routing.Over(s)
		placeResting(s, t)
		placeRoutes(s, t, present, wanted)
		all = fill(t, wanted)
	}
	t.Assign(s, present)
	return s, all
}

// placeRoutes meets the claims from routes that are listed by demand.
func placeRoutes(s *fabric.State, t *routing.Table, routes [][]fabric.Route, wanted claims) {
	if routes == nil {
		return
	}
	left := make([][]fabric.Route, len(routes))
	for _, members := range wanted {
		for _, m := range members {
			if left[m.demand] == nil {
				left[m.demand] = slices.Clone(routes[m.demand])
			}
			for i := range left[m.demand] {
				route := &left[m.demand][i]
				route.Rate -= t.Place(m.demand, t.Hops(s, route.Lightpaths), min(route.Rate, m.total-t.Carried(m.demand)))
			}
		}
	}
}
