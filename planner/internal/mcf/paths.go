package mcf

import (
	"lightsplit.dev/lightsplit/internal/core/parallel"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/pathfind"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
)

// Distance returns the cost of the cheapest way between two routers, as the last [Solver.PriceRoutes]
// found it. That is the most that a unit of direct capacity between them can be worth.
func (s *Solver) Distance(from, to fabric.NodeID) float64 {
	return s.distance[int(from)*s.nodes+int(to)]
}

// NetDistances returns, row by row, each [Solver.Distance] less the cost of one hop.
func (s *Solver) NetDistances() []float64 {
	distances := make([]float64, len(s.distance))
	for i, distance := range s.distance {
		distances[i] = max(distance-s.hopCost, 0)
	}
	return distances
}

// PriceRoutes starts a round with a sweep of the traffic that also looks for new paths. It grows one
// shortest-path tree from each router, gives each commodity its cheapest path if that pays, and
// forgets the paths that carry nothing. No traffic is worth more than ceiling, so distances stop
// there.
//
// Each router's traffic moves before the next tree grows. Otherwise all would rush for the same
// cheap arcs.
func (s *Solver) PriceRoutes(ceiling float64) {
	s.advanceRamps()
	s.listArcs()
	s.undecided = s.undecided[:0]
	for source, commodities := range s.bySource {
		s.tree.Cheapest(&s.graph, fabric.NodeID(source), pathfind.Everywhere, pathfind.Prices{Arc: s.rawPrice, Hop: s.hopCost, Ceiling: ceiling})
		distance := s.tree.Costs()
		copy(s.distance[source*s.nodes:], distance)
		if len(s.arenas[source]) > s.repackAt[source] {
			s.repack(source)
		}
		for _, i := range commodities {
			c := &s.Commodities[i]
			c.dropIdle()
			best, least := s.cheapest(c)
			if len(c.Tiers) > 0 && len(c.Paths) < s.MaxPaths && distance[c.Destination] < min(c.Tiers[0].Weight, least-tuning.LeastSaving) {
				best, least = s.addPath(c, best, least)
			}
			decided := s.balance(c, best, least)
			if !decided {
				s.undecided = append(s.undecided, i)
			}
		}
	}
}

// addPath gives a commodity its path in the tree if that is cheaper than its best, and returns the
// best afterwards. The tree may be out of date, since the commodities before this one have moved.
func (s *Solver) addPath(c *Commodity, best *Path, least float64) (*Path, float64) {
	arena := s.arenas[c.Source]
	longer := s.tree.AppendRoute(arena, c.Destination)
	arcs := longer[len(arena):]
	cost := s.cost(arcs)
	if cost >= least {
		return best, least
	}
	s.arenas[c.Source], c.Paths = longer, append(c.Paths, Path{Arcs: arcs})
	return &c.Paths[len(c.Paths)-1], cost
}

func (c *Commodity) dropIdle() {
	for i := len(c.Paths) - 1; i >= 0; i-- {
		if last := len(c.Paths) - 1; c.Paths[i].Rate == 0 {
			c.Paths[i] = c.Paths[last]
			c.Paths = c.Paths[:last]
		}
	}
}

// repack moves the arcs of a source's paths side by side into a new arena.
func (s *Solver) repack(source int) {
	var arcs, paths int
	for _, i := range s.bySource[source] {
		paths += len(s.Commodities[i].Paths) + 1
		for _, path := range s.Commodities[i].Paths {
			arcs += len(path.Arcs)
		}
	}
	s.repackAt[source] = 2*arcs + 8*s.nodes
	arena, packed := make([]Resource, 0, s.repackAt[source]+4*s.nodes), make([]Path, 0, paths)
	for _, i := range s.bySource[source] {
		c, first := &s.Commodities[i], len(packed)
		for _, path := range c.Paths {
			arena = append(arena, path.Arcs...)
			packed = append(packed, Path{Arcs: arena[len(arena)-len(path.Arcs):], Rate: path.Rate})
		}
		packed = append(packed, Path{})
		c.Paths = packed[first : len(packed)-1 : len(packed)]
	}
	s.arenas[source] = arena
}

// leastCapacity is more than the rounding errors that an arc gathers as columns come and go.
const leastCapacity = 1e-7

// listArcs leaves out of the search for paths each arc that has no capacity and no column to give it any.
func (s *Solver) listArcs() {
	s.graph.Reset(s.nodes)
	for from := range s.nodes {
		for to, r := range s.arcAt[from*s.nodes:][:s.nodes] {
			if r != NoResource && (s.size[r] > leastCapacity || s.offered[r]) {
				s.graph.Add(fabric.NodeID(from), fabric.NodeID(to), r)
			}
		}
	}
}

// ForgetOffers takes it that no arc is about to get capacity, until [Solver.Arc] asks for it again.
func (s *Solver) ForgetOffers() {
	copy(s.wasOffered, s.offered)
	clear(s.offered)
}

// Distances returns the cheapest way between each pair of routers, row by row, at other prices than
// the solver's own and with no cost for hops. They stop at ceiling.
func (s *Solver) Distances(prices []float64, ceiling float64) []float64 {
	s.listArcs()
	distances := make([]float64, s.nodes*s.nodes)
	parallel.Ranges(s.nodes, s.nodes*(s.nodes*s.nodes+len(prices)), func(from, to int) {
		var tree pathfind.Search[Resource]
		for source := from; source < to; source++ {
			tree.Cheapest(&s.graph, fabric.NodeID(source), pathfind.Everywhere, pathfind.Prices{Arc: prices, Ceiling: ceiling})
			copy(distances[source*s.nodes:], tree.Costs())
		}
	})
	return distances
}
