// Package mcf solves a multi-commodity flow whose capacities can themselves be chosen, by
// path-based gradient projection on an augmented Lagrangian (Bertsekas, Network Optimization,
// chapter 8).
//
// Each [Resource] has a price that rises while it is overbooked and falls while it is not. Each
// [Commodity] moves its traffic toward its cheapest path at those prices, and each [Choice] toward
// its cheapest column. One unit of the least important traffic is worth 1, and prices should be of
// that order too.
//
// The solution is approximate and may overbook a little; package deliver makes it whole and valid.
package mcf

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/pathfind"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
)

// Resource is anything of which there is a limited amount. An arc is the resource that joins an
// ordered pair of routers.
type Resource int32

// NoResource is the arc of a pair that has none.
const NoResource Resource = -1

// Solver holds the resources, their prices and the traffic.
type Solver struct {
	Commodities []Commodity
	// LeastHopCost is what a unit pays in the end for each arc on top of its price, so that short
	// paths win ties.
	LeastHopCost float64
	// MaxPaths stops a commodity that has that many paths from taking another.
	MaxPaths int

	penalty, dualStep, hopCost float64

	nodes    int
	arcAt    []Resource
	graph    pathfind.Graph[Resource]
	ends     [][2]fabric.NodeID
	bySource [][]int32
	// arenas holds the arcs of each source's paths side by side, and repackAt the length at which
	// it is rid of those that have gone. Sweeps are bound by memory, not by arithmetic.
	arenas   [][]Resource
	repackAt []int
	tree     pathfind.Search[Resource]
	// undecided lists the commodities that sweeps visit.
	undecided []int32
	// offered marks the arcs asked for since [Solver.ForgetOffers], and wasOffered those before.
	offered, wasOffered []bool
	distance            []float64

	// rawPrice is the price before it is cut off at zero: multiplier + slope × excess.
	rawPrice, multiplier, slope []float64
	// size is the capacity of a resource with what choices add to it, and leastSize the least size
	// that its slope is scaled by.
	size      []float64
	leastSize float64

	scratch []float64
}

// New returns a solver for that many routers. A resource smaller than leastSize is priced as if it were
// that large.
func New(nodes int, commodities []Commodity, leastSize float64) *Solver {
	s := &Solver{
		Commodities: commodities, MaxPaths: fabric.Unlimited, nodes: nodes, leastSize: leastSize,
		penalty: tuning.Penalty.From, dualStep: tuning.DualStep.From, hopCost: tuning.FirstHopCost,
		arcAt:    slices.Repeat([]Resource{NoResource}, nodes*nodes),
		bySource: make([][]int32, nodes), arenas: make([][]Resource, nodes), repackAt: make([]int, nodes),
		distance: make([]float64, nodes*nodes),
	}
	for i, c := range commodities {
		s.bySource[c.Source] = append(s.bySource[c.Source], int32(i))
	}
	return s
}

// Add returns a new resource that is no arc.
func (s *Solver) Add(capacity float64) Resource {
	r := Resource(len(s.rawPrice))
	s.rawPrice, s.multiplier = append(s.rawPrice, 0), append(s.multiplier, 0)
	s.slope, s.size = append(s.slope, s.penalty/max(capacity, s.leastSize)), append(s.size, 0)
	s.scratch, s.ends = append(s.scratch, 0), append(s.ends, [2]fabric.NodeID{-1, -1})
	s.offered, s.wasOffered = append(s.offered, false), append(s.wasOffered, false)
	s.Grow(r, capacity)
	return r
}

// Arc returns the arc between two routers. One that is new, or has been out of use, has no capacity
// and the price of the cheapest way between them.
func (s *Solver) Arc(from, to fabric.NodeID) Resource {
	at := &s.arcAt[int(from)*s.nodes+int(to)]
	if *at == NoResource {
		*at = s.Add(0)
		s.ends[*at] = [2]fabric.NodeID{from, to}
	}
	r := *at
	if !s.offered[r] && !s.wasOffered[r] && s.size[r] <= leastCapacity {
		s.rawPrice[r] += s.Distance(from, to) - s.multiplier[r]
		s.multiplier[r] = s.Distance(from, to)
	}
	s.offered[r] = true
	return r
}

// Ends returns the routers that an arc joins.
func (s *Solver) Ends(arc Resource) (from, to fabric.NodeID) { return s.ends[arc][0], s.ends[arc][1] }

// Grow adds to the capacity of a resource; a negative amount takes away.
func (s *Solver) Grow(r Resource, amount float64) {
	s.rawPrice[r] -= s.slope[r] * amount
	s.size[r] += amount
}

// Price returns what a unit of a resource costs now.
func (s *Solver) Price(r Resource) float64 { return max(s.rawPrice[r], 0) }

// Prices returns the price of every resource.
func (s *Solver) Prices() []float64 {
	prices := make([]float64, len(s.rawPrice))
	for r := range prices {
		prices[r] = max(s.rawPrice[r], 0)
	}
	return prices
}

// positive is max(x, 0) without the care for NaN, or a branch that could not be predicted.
func positive(x float64) float64 { return (x + math.Abs(x)) / 2 }

// UpdatePrices ends a sweep: it moves the multipliers toward the prices.
func (s *Solver) UpdatePrices() {
	for r, rawPrice := range s.rawPrice {
		excess := (rawPrice - s.multiplier[r]) / s.slope[r]
		s.multiplier[r] += s.dualStep * (positive(rawPrice) - s.multiplier[r])
		// Dear resources move in larger steps, so that priorities far apart settle alike.
		s.slope[r] = s.penalty * (1 + positive(s.multiplier[r]-1)) / (s.leastSize + positive(s.size[r]-s.leastSize))
		s.rawPrice[r] = s.multiplier[r] + s.slope[r]*excess
	}
}

// Infeasibility returns the worth of all that is overbooked, or priced yet unused. It is zero at the
// optimum.
func (s *Solver) Infeasibility() (worth float64) {
	for r, rawPrice := range s.rawPrice {
		excess := (rawPrice - s.multiplier[r]) / s.slope[r]
		if excess > 0 {
			worth += excess
		} else {
			worth -= excess * min(s.multiplier[r], 1)
		}
	}
	return worth
}

// Lagrangian returns the worth of the traffic, less that of what is overbooked and plus that of what is
// unused. Near the optimum it is a much better estimate of it than the traffic alone.
func (s *Solver) Lagrangian() (worth float64) {
	for i := range s.Commodities {
		left := s.Commodities[i].Served()
		for _, tier := range s.Commodities[i].Tiers {
			worth += tier.Weight * min(left, tier.Amount)
			left = max(left-tier.Amount, 0)
		}
	}
	for r, rawPrice := range s.rawPrice {
		worth -= max(rawPrice, 0) * (rawPrice - s.multiplier[r]) / s.slope[r]
	}
	return worth
}

// step gathers the slope and curvature of the objective along one direction.
type step struct {
	// gain is the fall in cost for each unit moved.
	gain float64
	// now is the curvature at the start, and worst the curvature once every resource has a price.
	now, worst float64
	// free is the distance to the first resource that gets a price.
	free float64
}

func newStep(gain, limit float64) step { return step{gain: gain, free: limit} }

// use accounts for a resource whose use changes by amount for each unit moved.
func (t *step) use(s *Solver, r Resource, amount float64) {
	rawPrice, curvature := s.rawPrice[r], s.slope[r]*amount*amount
	if rawPrice > 0 {
		t.gain -= rawPrice * amount
		t.now += curvature
		t.worst += curvature
	} else if amount > 0 {
		t.worst += curvature
		if rise := s.slope[r] * amount; -rawPrice < t.free*rise {
			t.free = -rawPrice / rise
		}
	}
}

// length returns a Newton step, of at most limit, that cannot overshoot.
func (t *step) length(limit float64) float64 {
	if t.gain <= 0 {
		return 0
	}
	if t.gain < t.now*t.free {
		return min(t.gain/t.now, limit)
	}
	if t.free >= limit {
		return limit
	}
	return min(t.free+(t.gain-t.now*t.free)/t.worst, limit)
}

// HopCost returns what a unit now pays for each arc on top of its price.
func (s *Solver) HopCost() float64 { return s.hopCost }

func (s *Solver) advanceRamps() {
	s.penalty, s.dualStep = tuning.Penalty.After(s.penalty), tuning.DualStep.After(s.dualStep)
	s.hopCost = max(s.hopCost*tuning.HopCostDecay, s.LeastHopCost)
}
