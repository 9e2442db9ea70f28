// Package provision designs a baseline: the lightpaths and pinned routes of the daily traffic.
package provision

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/groom"
	"lightsplit.dev/lightsplit/planner/model"
)

// styles lists the designs to try until one fits.
func styles() []groom.Style {
	return []groom.Style{
		// Few transceivers, as in the paper. A detour over lit lightpaths has a price too: the room
		// that it takes would otherwise have saved a later demand its lightpath.
		{Groom: 3000, Lightpath: 10_000, Fibre: 100, Slot: 1},
		// Shorter lightpaths, which take less spectrum.
		{Groom: 100, Lightpath: 200, Fibre: 100, Slot: 1},
		{Groom: 100, Lightpath: 200, Fibre: 100, Slot: 1, Sparse: 100},
		// Wide lightpaths that many demands share, for nodes with few transceivers.
		{Groom: 3000, Lightpath: 10_000, Fibre: 200, Slot: 1, Wide: true},
		// Wide lightpaths of one hop, which make the most of the spectrum.
		{Groom: 100, Lightpath: 50, Fibre: 100, Bypass: 1000, Wide: true},
	}
}

// Complete adds lightpaths and pinned routes to a screened problem until all of its baseline is
// pinned or no more fits, and returns a fault for each demand that is still short. What the problem
// had comes first in each list, unchanged. Each lightpath keeps headroom times its load free.
func Complete(ctx context.Context, problem model.Problem, headroom model.Share) (model.Problem, []model.Fault, error) {
	problem.Baseline = slices.Clone(problem.Baseline)
	problem.Demands = slices.SortedFunc(slices.Values(problem.Demands), func(a, b model.Demand) int { return cmp.Compare(a.Name, b.Name) })
	// It ends only where no style can add anything, which is why a second run changes nothing.
	for {
		start := compile(problem, headroom)
		best, err := bestDesign(ctx, start)
		if err != nil {
			return model.Problem{}, nil, err
		}
		if best == start {
			return problem, explain(start), nil
		}
		adopt(&problem, best)
		if unpinned(best) == 0 {
			return problem, nil, nil
		}
	}
}

// compile indexes the problem with modulations that carry less by the headroom.
func compile(problem model.Problem, headroom model.Share) *fabric.State {
	problem.Policy = model.Policy{}
	problem.Network.Modulations = slices.Clone(problem.Network.Modulations)
	for i, m := range problem.Network.Modulations {
		// The small term keeps an exact quotient from rounding down.
		problem.Network.Modulations[i].Rate = max(model.Mbps(float64(m.Rate)/float64(1+headroom)+1e-6), 1)
	}
	s := fabric.Compile(problem)
	s.Avoid(problem.Present)
	// A lightpath that has failed keeps its pins for after the repair, but gets no more.
	for i := range s.Lightpaths {
		if lp := &s.Lightpaths[i]; s.AnyDown(lp.Fibres) {
			lp.Load = max(lp.Load, lp.Capacity())
		}
	}
	return s
}

// bestDesign returns the first design that fits, else the one that carries most, else start.
func bestDesign(ctx context.Context, start *fabric.State) (*fabric.State, error) {
	best := start
	for _, style := range styles() {
		order := largestFirst(start)
		for range attempts(start) {
			if unpinned(best) == 0 {
				return best, nil
			}
			s := start.Clone()
			if err := design(ctx, s, style, order); err != nil {
				return nil, err
			}
			if unpinned(s) < unpinned(best) {
				best = s
			}
			shortFirst(s, order)
		}
	}
	return best, nil
}

// attempts returns in how many orders of the demands each style is tried. Where lightpaths run both
// ways, a stop takes two transceivers, and large demands that pass a node often leave it none for its
// own small ones. Two or three more attempts, with those first, usually mend that.
func attempts(s *fabric.State) int {
	if s.Bidirectional {
		return 5
	}
	return 1
}

func largestFirst(s *fabric.State) []fabric.DemandID {
	order := make([]fabric.DemandID, len(s.Demands))
	for d := range order {
		order[d] = fabric.DemandID(d)
	}
	slices.SortStableFunc(order, func(a, b fabric.DemandID) int { return cmp.Compare(s.Demands[b].Unpinned, s.Demands[a].Unpinned) })
	return order
}

// shortFirst moves the demands that a design leaves short to the front of an order.
func shortFirst(s *fabric.State, order []fabric.DemandID) {
	var short, served []fabric.DemandID
	for _, d := range order {
		if s.Carried(d) < s.Demands[d].Unpinned {
			short = append(short, d)
		} else {
			served = append(served, d)
		}
	}
	copy(order, slices.Concat(short, served))
}

// design routes the unpinned baseline, one demand after the other.
func design(ctx context.Context, s *fabric.State, style groom.Style, order []fabric.DemandID) error {
	router := groom.NewRouter(style)
	router.Attach(s)
	for _, d := range order {
		for lack := s.Demands[d].Unpinned; lack > 0; {
			if err := ctx.Err(); err != nil {
				return err
			}
			rate := router.Route(d, lack)
			if rate == 0 {
				break
			}
			lack -= rate
		}
	}
	return nil
}

func unpinned(s *fabric.State) (total model.Mbps) {
	for d, demand := range s.Demands {
		total += demand.Unpinned - s.Carried(fabric.DemandID(d))
	}
	return total
}

// adopt makes a design's lightpaths, each no wider than its load needs, and its routes part of the
// problem, whose demands are in the state's order.
func adopt(problem *model.Problem, s *fabric.State) {
	names, nextName := make([]string, len(s.Lightpaths)), namer(problem)
	copy(names, s.Baseline)
	for id := range s.PostSplit() {
		m, lp := s.Lightpaths[id].Modulation, s.Describe(id)
		carriers := (s.PeakLoad(id) + m.Rate - 1) / m.Rate
		lp.Name, lp.Block.Width = nextName(), model.Slots(carriers)*m.Slots
		names[id], problem.Baseline = lp.Name, append(problem.Baseline, lp)
	}
	for d, routes := range s.Routes {
		pinned := slices.Clip(problem.Demands[d].Pinned)
		for _, route := range routes {
			chain := make([]string, len(route.Lightpaths))
			for i, id := range route.Lightpaths {
				chain[i] = names[s.Forward(id)]
			}
			pinned = append(pinned, model.Route{Lightpaths: chain, Rate: route.Rate})
		}
		problem.Demands[d].Pinned = pinned
	}
}

// namer returns a function that counts through the names that nothing in the problem has or refers to.
func namer(problem *model.Problem) func() string {
	const longestPrefix = 200
	taken := map[string]bool{}
	for _, lp := range slices.Concat(problem.Baseline, problem.SetAside, problem.Present) {
		taken[lp.Name], taken[lp.Parent] = true, true
	}
	network := problem.Network.Name
	prefix, number := strings.TrimPrefix(strings.TrimRight(network[:min(len(network), longestPrefix)], ".-")+"-lp", "-"), 0
	return func() string {
		for {
			number++
			if name := fmt.Sprintf("%s-%04d", prefix, number); !taken[name] {
				return name
			}
		}
	}
}
