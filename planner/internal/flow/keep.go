package flow

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/model"
)

// Keep returns a copy of start in which each demand keeps its present routes, as far as it still
// wants them and they fit, and gets more wherever there is room. If that falls below the floor, the spikes
// give way first, and only then does the baseline move.
func Keep(start *fabric.State, present [][]fabric.Route) *fabric.State {
	wanted := claim.Of(start.Instance, 0, 1)
	for _, first := range []claim.Classes{wanted, wanted.Baseline()} {
		t := routing.Over(start)
		left := keepAndFill(start, t, present, first)
		if keeps(t.Carried, start.Floor) {
			keepAndFill(start, t, left, wanted[len(first):])
			return loaded(start, t, present)
		}
	}
	t := onFloor(start)
	keepAndFill(start, t, present, wanted)
	return loaded(start, t, present)
}

// Greedily returns a copy of start with the baseline on its floor, and the rest of the traffic wherever
// there is room.
func Greedily(start *fabric.State) *fabric.State {
	t := onFloor(start)
	fill(t, claim.Of(start.Instance, 0, 1))
	return loaded(start, t, nil)
}

// onFloor returns a table that carries a state's floor.
func onFloor(s *fabric.State) *routing.Table {
	t := routing.Over(s)
	placeAll(s, t, s.Floor)
	return t
}

// loaded returns a copy of start that carries a table's traffic, on the preferred routes where it follows them.
func loaded(start *fabric.State, t *routing.Table, preferred [][]fabric.Route) *fabric.State {
	s := start.Clone()
	t.Assign(s, preferred)
	return s
}

// keepAndFill is placeRoutes and then fill.
func keepAndFill(s *fabric.State, t *routing.Table, routes [][]fabric.Route, wanted claim.Classes) (left [][]fabric.Route) {
	left = placeRoutes(s, t, routes, wanted)
	fill(t, wanted)
	return left
}

// placeRoutes meets the claims from routes that are listed by demand, and returns what is left of those.
func placeRoutes(s *fabric.State, t *routing.Table, routes [][]fabric.Route, wanted claim.Classes) (left [][]fabric.Route) {
	left = make([][]fabric.Route, len(routes))
	for d := range routes {
		left[d] = slices.Clone(routes[d])
	}
	for _, class := range wanted {
		for _, c := range class {
			for i := range left[c.Demand] {
				route := &left[c.Demand][i]
				rate := min(route.Rate, c.Total-t.Carried(c.Demand))
				if rate <= 0 {
					continue
				}
				hops := t.Hops(s, route.Lightpaths)
				if t.DoublesBack(hops) {
					hops = withoutLoops(t, hops)
				}
				route.Rate -= t.Place(c.Demand, hops, rate)
			}
		}
	}
	return left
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
