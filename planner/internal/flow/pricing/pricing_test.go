package pricing

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
)

// priced is a programme with a random price on every row.
type priced struct {
	*programme.Programme
	prices []float64
	duals  *programme.Duals
}

func drawPriced(t *rapid.T) priced {
	s := fabric.Compile(plantest.Problem().Draw(t, "problem"))
	n := fabric.NodeID(len(s.Nodes))
	solver := mcf.New(len(s.Nodes), nil, 1)
	p := programme.New(s, programme.Splits, programme.Scarce(s), solver)
	for pair := range n * n {
		solver.Arc(pair/n, pair%n)
	}
	prices, distances := solver.Prices(), make([]float64, n*n)
	for row := range prices {
		prices[row] = float64(rapid.IntRange(0, 8).Draw(t, "price")) / 32
	}
	for pair := range n * n {
		arc := solver.Arc(pair/n, pair%n)
		prices[arc] *= 4
		distances[pair] = prices[arc]
	}
	return priced{p, prices, p.Duals(prices, distances)}
}

func (p priced) profit(cost float64, uses []mcf.Use) float64 {
	for _, use := range uses {
		cost += use.Amount * p.prices[use.Resource]
	}
	return -cost
}

// bestSplit tries every way to finish a split.
func (p priced) bestSplit(parent *programme.Parent, begun programme.Split, start int) (best float64) {
	hops := len(p.State.Lightpaths[parent.ID].Fibres)
	if start == hops && p.Affords(parent, begun) {
		column := p.SplitColumn(parent, begun)
		return max(p.profit(column.Cost, column.Uses), 0)
	}
	for end := start + 1; end <= hops; end++ {
		for _, format := range parent.Formats(start, end) {
			best = max(best, p.bestSplit(parent, append(begun, programme.Segment{End: end, Format: format}), end))
		}
	}
	return best
}

func TestTheBestSplitIsTheBestOfAllColumns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawPriced(t)
		got := make([]float64, len(p.Parents))
		Splits(p.Programme, p.duals, p.Parents, func(i int, _ programme.Split, profit float64) { got[i] = profit })
		for i, parent := range p.Parents {
			if want := p.bestSplit(parent, nil, 0); math.Abs(got[i]-want) > 1e-9 {
				t.Fatalf("parent %d: the best profit is %g, want %g", i, got[i], want)
			}
		}
	})
}

// eachPath visits every chain of fibres without a loop that continues one.
func eachPath(s *fabric.State, nodes []fabric.NodeID, fibres []fabric.FibreID, visit func([]fabric.FibreID)) {
	for _, f := range s.Out[nodes[len(nodes)-1]] {
		if to := s.Fibres[f].To; !slices.Contains(nodes, to) {
			visit(append(fibres, f))
			eachPath(s, append(nodes, to), append(fibres, f), visit)
		}
	}
}

func TestTheFrontierHoldsTheCheapestPathForEachMode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawPriced(t)
		s := p.State
		room := Anywhere()
		starts, words := room.starts(s)
		f := newFrontier(s.Instance, room, starts, words)
		costs := fibreCosts(s, p.duals)
		f.grow(0, costs, math.Inf(1))
		for _, mode := range s.Modes {
			want := slices.Repeat([]float64{math.Inf(1)}, len(s.Nodes))
			eachPath(s, []fabric.NodeID{0}, nil, func(fibres []fabric.FibreID) {
				cost := costs[fibres[0]].first
				for _, fibre := range fibres[1:] {
					cost += costs[fibre].onward
				}
				if _, to := s.Ends(fibres); mode.Tolerates(s.Impairment(fibres)) {
					want[to] = min(want[to], cost)
				}
			})
			for to := range want {
				if got, _ := f.cheapest(fabric.NodeID(to), mode); got != want[to] {
					t.Fatalf("%s to node %d costs %g, want %g", mode.Name, to, got, want[to])
				}
			}
		}
	})
}
