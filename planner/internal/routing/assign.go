package routing

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// Over returns a table with no traffic and the room that a state's lit lightpaths have left.
func Over(s *fabric.State) *Table {
	t := New(s.Instance)
	for i := range s.Lightpaths {
		if lp := &s.Lightpaths[i]; !lp.Dark {
			t.Grow(t.Pair(lp.From, lp.To), lp.Room())
		}
	}
	return t
}

// Assign loads the table's traffic onto the lit lightpaths of a state, which must have the room.
//
// Between two routers it fills the lightpaths that are newly set up last, so that they carry as
// little as possible and one that is not needed carries nothing. Before that, traffic takes those
// of the preferred routes, listed by demand, that follow its path. The table is spent afterwards.
func (t *Table) Assign(s *fabric.State, preferred [][]fabric.Route) {
	for d, routes := range preferred {
		for _, route := range routes {
			t.assignTo(s, fabric.DemandID(d), route)
		}
	}
	pools := map[Pair][]fabric.LightpathID{}
	for i := range s.Lightpaths {
		if lp := &s.Lightpaths[i]; !lp.Dark && lp.Room() > 0 {
			p := t.Pair(lp.From, lp.To)
			pools[p] = append(pools[p], fabric.LightpathID(i))
		}
	}
	rank := func(id fabric.LightpathID) int {
		switch lp := &s.Lightpaths[id]; {
		case s.IsBaseline(id) || lp.Parent != fabric.NoLightpath:
			return 0
		case lp.Present != "":
			return 1
		default:
			return 2
		}
	}
	for _, pool := range pools {
		slices.SortStableFunc(pool, func(a, b fabric.LightpathID) int {
			return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(s.Lightpaths[b].Room(), s.Lightpaths[a].Room()))
		})
	}
	for _, paths := range t.paths {
		for _, path := range paths {
			for left := path.Rate; left > 0; {
				route := takeRoute(s, pools, path.Hops, left)
				s.Carry(path.Demand, route)
				left -= route.Rate
			}
		}
	}
}

func (t *Table) assignTo(s *fabric.State, d fabric.DemandID, route fabric.Route) {
	hops := t.Hops(s, route.Lightpaths)
	i := slices.IndexFunc(t.paths[d], func(p *Path) bool { return slices.Equal(p.Hops, hops) })
	if i < 0 {
		return
	}
	route.Rate = min(route.Rate, t.paths[d][i].Rate)
	for _, id := range route.Lightpaths {
		route.Rate = min(route.Rate, s.Lightpaths[id].Room())
	}
	if route.Rate > 0 {
		s.Carry(d, route)
		t.paths[d][i].Rate -= route.Rate
	}
}

// Hops returns the pairs of routers that a chain of lit lightpaths joins.
func (t *Table) Hops(s *fabric.State, chain []fabric.LightpathID) []Pair {
	hops := make([]Pair, len(chain))
	for i, id := range chain {
		hops[i] = t.Pair(s.Lightpaths[id].From, s.Lightpaths[id].To)
	}
	return hops
}

// takeRoute returns the first lightpath with room on each hop, and what of rate they can carry.
func takeRoute(s *fabric.State, pools map[Pair][]fabric.LightpathID, hops []Pair, rate model.Mbps) fabric.Route {
	route := fabric.Route{Rate: rate, Lightpaths: make([]fabric.LightpathID, len(hops))}
	for i, p := range hops {
		pool := pools[p]
		for s.Lightpaths[pool[0]].Room() == 0 {
			pool = pool[1:]
			pools[p] = pool
		}
		route.Lightpaths[i] = pool[0]
		route.Rate = min(route.Rate, s.Lightpaths[pool[0]].Room())
	}
	return route
}
