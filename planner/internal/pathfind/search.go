package pathfind

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// Everywhere is the destination for which [Search.Cheapest] finds a route to each router.
const Everywhere topology.NodeID = -1

const noArc = -1

// Search holds the routes that it last found, and reuses their memory. It may stop early, so ask it only
// about its destination. The zero value is ready for use.
type Search[ID Index] struct {
	// LowestFirst breaks ties between equally cheap routers by their IDs, and not by their places in a list.
	LowestFirst bool

	source topology.NodeID
	// cost is that of the best route to each router, or ceiling if it has none.
	cost    []float64
	ceiling float64
	last    []hop[ID]
	// open lists the routers that have been reached and not yet left.
	open []topology.NodeID
	// final holds the arc with room from each router to the destination, or noArc.
	final []ID
}

// Prices says what a route costs.
type Prices struct {
	// Arc holds the price of each arc. A negative one counts as zero, and an infinite one bars the arc.
	Arc []float64
	// Hop is paid for each arc on top of its price.
	Hop float64
	// Ceiling is positive, and a route that costs as much counts as none.
	Ceiling float64
}

// FewestHops searches breadth first, over the arcs that have at least so much room.
//
// It stops at the first router that is one hop from the destination. That spares it the last level, which
// in a dense graph is the widest.
func (s *Search[ID]) FewestHops(g *Graph[ID], from, to topology.NodeID, room []model.Mbps, least model.Mbps) {
	s.start(g, from, 0, math.Inf(1))
	enterable := s.markFinal(g.in[to], room, least)
	if !enterable {
		return
	}
	// Routers are reached in the order of their hops, so the first with a final arc is the best.
	for head, checked := 0, 0; head < len(s.open); head++ {
		for ; checked < len(s.open); checked++ {
			if at := s.open[checked]; s.final[at] != noArc {
				s.reach(at, Arc[ID]{to, s.final[at]}, s.cost[at]+1)
				return
			}
		}
		s.leave(s.open[head], g.out[s.open[head]], room, least)
	}
}

// leave follows the arcs from a router that have room. This innermost loop has a function of its own so that
// it keeps all that it needs in registers.
func (s *Search[ID]) leave(at topology.NodeID, arcs []Arc[ID], room []model.Mbps, least model.Mbps) {
	for i := range arcs {
		if room[arcs[i].ID] >= least && !s.Reached(arcs[i].To) {
			s.reach(at, arcs[i], s.cost[at]+1)
		}
	}
}

// markFinal notes the first of each router's arcs into the destination that has room, and reports whether any has.
func (s *Search[ID]) markFinal(in []hop[ID], room []model.Mbps, least model.Mbps) (found bool) {
	final := s.final
	for router := range final {
		final[router] = noArc
	}
	for _, h := range in {
		if room[h.arc] >= least && final[h.from] == noArc {
			final[h.from], found = h.arc, true
		}
	}
	return found
}

// Cheapest searches for the least cost, by Dijkstra's algorithm.
func (s *Search[ID]) Cheapest(g *Graph[ID], from, to topology.NodeID, prices Prices) {
	s.start(g, from, 0, prices.Ceiling)
	known := s.cost
	for at, ok := s.nearest(to); ok; at, ok = s.nearest(to) {
		base := known[at] + prices.Hop
		for _, arc := range g.out[at] {
			if cost := base + positive(prices.Arc[arc.ID]); cost < known[arc.To] {
				s.reach(at, arc, cost)
			}
		}
	}
}

// Widest returns the largest rate, up to most, for which one route to a router has room. It is Dijkstra's
// algorithm where a route costs minus its room. If it finds none, it has reached every router that it can.
func (s *Search[ID]) Widest(g *Graph[ID], from, to topology.NodeID, room []model.Mbps, most model.Mbps) model.Mbps {
	s.start(g, from, float64(-most), 0)
	known := s.cost
	for at, ok := s.nearest(to); ok; at, ok = s.nearest(to) {
		width := model.Mbps(-known[at])
		for _, arc := range g.out[at] {
			if cost := float64(-min(width, room[arc.ID])); cost < known[arc.To] {
				s.reach(at, arc, cost)
			}
		}
	}
	return model.Mbps(-known[to])
}

// Reached reports whether the search found a route to a router.
func (s *Search[ID]) Reached(to topology.NodeID) bool { return s.cost[to] < s.ceiling }

// Costs returns the cost of the route to each router, or the ceiling. The next search overwrites them.
func (s *Search[ID]) Costs() []float64 { return s.cost }

// AppendRoute appends the arcs of the route to a router, if it has one.
func (s *Search[ID]) AppendRoute(arcs []ID, to topology.NodeID) []ID {
	first := len(arcs)
	for ; to != s.source && s.Reached(to); to = s.last[to].from {
		arcs = append(arcs, s.last[to].arc)
	}
	slices.Reverse(arcs[first:])
	return arcs
}

func (s *Search[ID]) start(g *Graph[ID], source topology.NodeID, cost, ceiling float64) {
	if n := len(g.out); len(s.cost) != n {
		s.cost, s.last, s.final = make([]float64, n), make([]hop[ID], n), make([]ID, n)
		s.open = make([]topology.NodeID, 0, n)
	}
	known := s.cost
	for router := range known {
		known[router] = ceiling
	}
	known[source] = cost
	s.source, s.ceiling = source, ceiling
	s.open = append(s.open[:0], source)
}

// reach records a better route to the end of an arc. Every route that a search finds grows here.
func (s *Search[ID]) reach(from topology.NodeID, arc Arc[ID], cost float64) {
	if !s.Reached(arc.To) {
		// A router is opened only once, so the list has the room. An append would slow the loops around this.
		s.open = s.open[:len(s.open)+1]
		s.open[len(s.open)-1] = arc.To
	}
	s.cost[arc.To], s.last[arc.To] = cost, hop[ID]{from, arc.ID}
}

// nearest takes the cheapest of the open routers, unless none can lead to a better route to the
// destination. Router graphs are dense, so a scan does as well as a heap.
func (s *Search[ID]) nearest(to topology.NodeID) (topology.NodeID, bool) {
	open, known := s.open, s.cost
	best, least := -1, s.ceiling
	if to != Everywhere {
		least = known[to]
	}
	for i, router := range open {
		if known[router] < least {
			best, least = i, known[router]
		}
	}
	if best < 0 {
		return 0, false
	}
	if s.LowestFirst {
		for i := best + 1; i < len(open); i++ {
			if open[i] < open[best] && known[open[i]] == least {
				best = i
			}
		}
	}
	router, end := open[best], len(open)-1
	open[best] = open[end]
	s.open = open[:end]
	return router, true
}

// positive is max(x, 0) without the care for NaN, or a branch that could not be predicted.
func positive(x float64) float64 { return (x + math.Abs(x)) / 2 }
