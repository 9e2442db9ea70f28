// Package mcf solves a multi-commodity flow whose capacities can themselves be chosen, by
// path-based gradient projection on an augmented Lagrangian (Bertsekas, Network Optimization,
// chapter 8).
//
// Each [Resource] has a price that rises while it is overbooked and falls while it is not. Each
// [Commodity] moves its traffic toward its cheapest path at those prices, and each [Choice] toward
// its cheapest option. All quantities are in Mb/s or their equivalent, and one Mb/s of the least
// important traffic is worth 1, so prices are of that order too.
//
// The solution is approximate and may overbook a little; package routing makes it whole and valid.
package mcf

import "lightsplit.dev/lightsplit/planner/internal/fabric"

// Resource is anything of which there is a limited amount. An arc is the resource that joins an
// ordered pair of routers.
type Resource int32

// NoResource is the arc of a pair that has none.
const NoResource Resource = -1

// Stiffness is the rise in price that overbooking a resource by its whole size causes.
var Stiffness = 1.0

// Solver holds the resources, their prices and the traffic.
type Solver struct {
	Commodities []Commodity
	// HopCost is what a Mb/s pays for each arc on top of its price, so that short paths win ties.
	HopCost float64
	// MaxPaths stops a commodity that has that many paths from taking another.
	MaxPaths int

	nodes    int
	arcAt    []Resource
	out      [][]arc
	ends     [][2]fabric.NodeID
	bySource [][]int32
	distance []float64

	// pressure is the price before it is cut off at zero: multiplier + stiffness × excess.
	pressure, multiplier, stiffness []float64
	// size is the capacity of a resource with what choices add to it, and grain the least size
	// that its stiffness is scaled by.
	size  []float64
	grain float64

	scratch []float64
}

type arc struct {
	to       fabric.NodeID
	resource Resource
}

// New returns a solver for that many routers. grain is the size of a typical commodity.
func New(nodes int, commodities []Commodity, grain float64) *Solver {
	s := &Solver{
		Commodities: commodities, MaxPaths: fabric.Unlimited, nodes: nodes, grain: grain,
		arcAt: make([]Resource, nodes*nodes), out: make([][]arc, nodes),
		bySource: make([][]int32, nodes), distance: make([]float64, nodes*nodes),
	}
	for i := range s.arcAt {
		s.arcAt[i] = NoResource
	}
	for i, c := range commodities {
		s.bySource[c.Source] = append(s.bySource[c.Source], int32(i))
	}
	return s
}

// Add returns a new resource that is no arc.
func (s *Solver) Add(capacity float64) Resource {
	r := Resource(len(s.pressure))
	s.pressure, s.multiplier = append(s.pressure, 0), append(s.multiplier, 0)
	s.stiffness, s.size = append(s.stiffness, Stiffness/max(capacity, s.grain)), append(s.size, 0)
	s.scratch, s.ends = append(s.scratch, 0), append(s.ends, [2]fabric.NodeID{-1, -1})
	s.Grow(r, capacity)
	return r
}

// Arc returns the arc between two routers. A new one has no capacity, and the price of the
// cheapest way between them.
func (s *Solver) Arc(from, to fabric.NodeID) Resource {
	at := &s.arcAt[int(from)*s.nodes+int(to)]
	if *at == NoResource {
		*at = s.Add(0)
		s.ends[*at] = [2]fabric.NodeID{from, to}
		s.out[from] = append(s.out[from], arc{to, *at})
		s.multiplier[*at] = s.Distance(from, to)
		s.pressure[*at] = s.multiplier[*at]
	}
	return *at
}

// Ends returns the routers that an arc joins, and false for another resource.
func (s *Solver) Ends(r Resource) (from, to fabric.NodeID, ok bool) {
	return s.ends[r][0], s.ends[r][1], s.ends[r][0] >= 0
}

// Grow adds to the capacity of a resource; a negative amount takes away.
func (s *Solver) Grow(r Resource, amount float64) {
	s.pressure[r] -= s.stiffness[r] * amount
	s.size[r] += amount
}

// Price returns what a unit of a resource costs now.
func (s *Solver) Price(r Resource) float64 {
	if r == NoResource {
		return 0
	}
	return max(s.pressure[r], 0)
}

// Prices returns the price of every resource.
func (s *Solver) Prices() []float64 {
	prices := make([]float64, len(s.pressure))
	for r := range prices {
		prices[r] = max(s.pressure[r], 0)
	}
	return prices
}

// UpdatePrices ends a sweep: it takes the prices as the new multipliers.
func (s *Solver) UpdatePrices() {
	for r, pressure := range s.pressure {
		excess := (pressure - s.multiplier[r]) / s.stiffness[r]
		s.multiplier[r] = max(pressure, 0)
		// Dear resources move in larger steps, so that priorities far apart settle alike.
		s.stiffness[r] = Stiffness * max(1, s.multiplier[r]) / max(s.size[r], s.grain)
		s.pressure[r] = s.multiplier[r] + s.stiffness[r]*excess
	}
}

// Imbalance returns the worth of all that is overbooked, or priced yet unused. It is zero at the
// optimum.
func (s *Solver) Imbalance() (worth float64) {
	for r, pressure := range s.pressure {
		excess := (pressure - s.multiplier[r]) / s.stiffness[r]
		if excess > 0 {
			worth += excess
		} else {
			worth -= excess * min(s.multiplier[r], 1)
		}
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
	pressure, curvature := s.pressure[r], s.stiffness[r]*amount*amount
	if pressure > 0 {
		t.gain -= pressure * amount
		t.now += curvature
		t.worst += curvature
	} else if amount > 0 {
		t.worst += curvature
		if slope := s.stiffness[r] * amount; -pressure < t.free*slope {
			t.free = -pressure / slope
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
