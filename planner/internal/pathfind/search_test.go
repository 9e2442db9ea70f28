package pathfind_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/pathfind"
	"lightsplit.dev/lightsplit/planner/model"
)

type arcID int32

// network is a small random graph, with parallel arcs and many ties, and a demand on it.
type network struct {
	graph    pathfind.Graph[arcID]
	routers  int
	from, to topology.NodeID
	room     []model.Mbps
	prices   []float64
}

// eachNetwork reuses one graph, as callers do.
func eachNetwork(check func(seed uint64, n *network)) {
	n := &network{}
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		n.routers, n.room, n.prices = 2+random.IntN(6), nil, nil
		n.graph.Reset(n.routers)
		pair := func() (from, to topology.NodeID) {
			order := random.Perm(n.routers)
			return topology.NodeID(order[0]), topology.NodeID(order[1])
		}
		for id := range arcID(random.IntN(4 * n.routers)) {
			from, to := pair()
			n.graph.Add(from, to, id)
			n.room = append(n.room, model.Mbps(random.IntN(7)-1))
			n.prices = append(n.prices, []float64{-1, 0, 0.5, 1, 3, math.Inf(1)}[random.IntN(6)])
		}
		n.from, n.to = pair()
		check(seed, n)
	}
}

// routes lists every route without a loop from the demand's source to a router, in the order of the arcs.
func (n *network) routes(to topology.NodeID) (all [][]arcID) {
	var extend func(visited []topology.NodeID, route []arcID)
	extend = func(visited []topology.NodeID, route []arcID) {
		at := visited[len(visited)-1]
		if at == to {
			all = append(all, slices.Clone(route))
			return
		}
		for _, arc := range n.graph.Out(at) {
			if !slices.Contains(visited, arc.To) {
				extend(append(visited, arc.To), append(route, arc.ID))
			}
		}
	}
	extend([]topology.NodeID{n.from}, nil)
	return all
}

func (n *network) leads(route []arcID, to topology.NodeID) bool {
	return slices.ContainsFunc(n.routes(to), func(r []arcID) bool { return slices.Equal(r, route) })
}

func (n *network) width(route []arcID, most model.Mbps) model.Mbps {
	for _, id := range route {
		most = min(most, n.room[id])
	}
	return most
}

func (n *network) widest(to topology.NodeID, most model.Mbps) (widest model.Mbps) {
	for _, route := range n.routes(to) {
		widest = max(widest, n.width(route, most))
	}
	return widest
}

func cost(route []arcID, prices pathfind.Prices) (sum float64) {
	for _, id := range route {
		sum += prices.Hop + max(prices.Arc[id], 0)
	}
	return sum
}

func TestFewestHopsFindsTheFirstOfTheShortestRoutesWithRoom(t *testing.T) {
	var search pathfind.Search[arcID]
	eachNetwork(func(seed uint64, n *network) {
		least := model.Mbps(1 + seed%3)
		var want []arcID
		for _, route := range n.routes(n.to) {
			if n.width(route, least) == least && (want == nil || len(route) < len(want)) {
				want = route
			}
		}
		search.FewestHops(&n.graph, n.from, n.to, n.room, least)
		if got := search.AppendRoute(nil, n.to); !slices.Equal(got, want) || search.Reached(n.to) != (want != nil) {
			t.Fatalf("seed %d: the route is %v, want %v", seed, got, want)
		}
	})
}

func TestCheapestFindsTheLeastCostBelowTheCeiling(t *testing.T) {
	var tree, single pathfind.Search[arcID]
	eachNetwork(func(seed uint64, n *network) {
		prices := pathfind.Prices{Arc: n.prices, Hop: float64(seed%2) / 4, Ceiling: []float64{2, 4, math.Inf(1)}[seed%3]}
		single.LowestFirst = seed%5 == 0
		tree.Cheapest(&n.graph, n.from, pathfind.Everywhere, prices)
		for to := range topology.NodeID(n.routers) {
			want := prices.Ceiling
			for _, route := range n.routes(to) {
				want = min(want, cost(route, prices))
			}
			single.Cheapest(&n.graph, n.from, to, prices)
			for _, search := range []*pathfind.Search[arcID]{&tree, &single} {
				if got := search.Costs()[to]; got != want || search.Reached(to) != (want < prices.Ceiling) {
					t.Fatalf("seed %d: router %d costs %g, want %g", seed, to, got, want)
				}
				if route := search.AppendRoute(nil, to); search.Reached(to) && (!n.leads(route, to) || cost(route, prices) != want) {
					t.Fatalf("seed %d: %v is no route to router %d at a cost of %g", seed, route, to, want)
				}
			}
		}
	})
}

func TestWidestFindsTheMostRoomOrElseAllThatCanBeReached(t *testing.T) {
	var search pathfind.Search[arcID]
	eachNetwork(func(seed uint64, n *network) {
		most := model.Mbps(1 + seed%6)
		got, want := search.Widest(&n.graph, n.from, n.to, n.room, most), n.widest(n.to, most)
		if got != want {
			t.Fatalf("seed %d: the width is %d, want %d", seed, got, want)
		}
		if route := search.AppendRoute(nil, n.to); want > 0 && (!n.leads(route, n.to) || n.width(route, most) != want) {
			t.Fatalf("seed %d: %v is no route of width %d", seed, route, want)
		}
		for router := range topology.NodeID(n.routers) {
			if want == 0 && search.Reached(router) != (n.widest(router, most) > 0) {
				t.Fatalf("seed %d: Reached(%d) is %v", seed, router, search.Reached(router))
			}
		}
	})
}

func TestTiesFollowTheOrderOfArcsUnlessRoutersAreToDecide(t *testing.T) {
	// Router 0 reaches 3 by way of 2, whose arcs come first, or of 1.
	diamond := []topology.Arc{{From: 0, To: 2}, {From: 2, To: 3}, {From: 0, To: 1}, {From: 1, To: 3}}
	viaTwo, viaOne := []arcID{0, 1}, []arcID{2, 3}
	var added, joined pathfind.Graph[arcID]
	added.Reset(4)
	joined.Reset(4)
	for id, arc := range diamond {
		added.Add(arc.From, arc.To, arcID(id))
		joined.Join(arc.From, arc.To, arcID(id))
		joined.Join(arc.From, arc.To, arcID(id))
	}
	if arcs := joined.Out(0); len(arcs) != 2 {
		t.Errorf("joining twice leaves the arcs %v", arcs)
	}
	for name, tt := range map[string]struct {
		graph       *pathfind.Graph[arcID]
		lowestFirst bool
		want        []arcID
	}{"added": {&added, false, viaTwo}, "joined": {&joined, false, viaOne}, "lowest first": {&added, true, viaOne}} {
		search := pathfind.Search[arcID]{LowestFirst: tt.lowestFirst}
		search.Cheapest(tt.graph, 0, 3, pathfind.Prices{Arc: make([]float64, len(diamond)), Hop: 1, Ceiling: 10})
		if got := search.AppendRoute(nil, 3); !slices.Equal(got, tt.want) {
			t.Errorf("%s: the route is %v, want %v", name, got, tt.want)
		}
	}
}
