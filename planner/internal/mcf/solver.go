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

// The solver starts soft, so that prices spread over everything that is nearly full, and hardens
// with each round. Multipliers that jump to the prices at once, as in the textbook method, swing
// from one bottleneck to the next and do not settle.
var (
	// firmness is the rise in price that overbooking a resource by its whole size causes.
	firmness = ramp{from: 1, to: 8, factor: 1.1}
	// pace is the part of the way that a multiplier moves toward its price in one sweep.
	pace = ramp{from: 0.05, to: 0.3, factor: 1.02}
)

// A hop costs much at first, which keeps traffic off long chains of arcs that merely look free.
const (
	firstHopCost = 0.1
	hopCostDecay = 0.9
)

type ramp struct{ from, to, factor float64 }

func (r ramp) after(value float64) float64 { return min(value*r.factor, r.to) }

// Solver holds the resources, their prices and the traffic.
type Solver struct {
	Commodities []Commodity
	// LeastHopCost is what a Mb/s pays in the end for each arc on top of its price, so that short
	// paths win ties.
	LeastHopCost float64
	// MaxPaths stops a commodity that has that many paths from taking another.
	MaxPaths int

	firmness, pace, hopCost float64

	nodes    int
	arcAt    []Resource
	out      [][]arc
	ends     [][2]fabric.NodeID
	bySource [][]int32
	// arenas holds the arcs of each source's paths side by side, and spare the memory for the next
	// packing. Sweeps are bound by memory, not by arithmetic.
	arenas   [][]Resource
	spare    []Resource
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

// New returns a solver for that many routers. A resource smaller than grain is priced as if it were
// that large.
func New(nodes int, commodities []Commodity, grain float64) *Solver {
	s := &Solver{
		Commodities: commodities, MaxPaths: fabric.Unlimited, nodes: nodes, grain: grain,
		firmness: firmness.from, pace: pace.from, hopCost: firstHopCost,
		arcAt: make([]Resource, nodes*nodes), out: make([][]arc, nodes),
		bySource: make([][]int32, nodes), arenas: make([][]Resource, nodes),
		distance: make([]float64, nodes*nodes),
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
	s.stiffness, s.size = append(s.stiffness, s.firmness/max(capacity, s.grain)), append(s.size, 0)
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

// UpdatePrices ends a sweep: it moves the multipliers toward the prices.
func (s *Solver) UpdatePrices() {
	for r, pressure := range s.pressure {
		excess := (pressure - s.multiplier[r]) / s.stiffness[r]
		s.multiplier[r] += s.pace * (max(pressure, 0) - s.multiplier[r])
		// Dear resources move in larger steps, so that priorities far apart settle alike.
		s.stiffness[r] = s.firmness * max(1, s.multiplier[r]) / max(s.size[r], s.grain)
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

// HopCost returns what a Mb/s now pays for each arc on top of its price.
func (s *Solver) HopCost() float64 { return s.hopCost }

func (s *Solver) harden() {
	s.firmness, s.pace = firmness.after(s.firmness), pace.after(s.pace)
	s.hopCost = max(s.hopCost*hopCostDecay, s.LeastHopCost)
}
