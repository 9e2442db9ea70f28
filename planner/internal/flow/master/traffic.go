package master

import (
	"context"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/deliver"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
)

// Thin settles the traffic on the finished configuration and thins each demand out to the paths
// that it may have. Paths go a few at a time, so that the rest can make up for them.
func (m *Problem) Thin(ctx context.Context) {
	m.Solve(ctx, m.limited(tuning.Final))
	most, limit := 0, m.Programme.State.MaxPaths
	for _, c := range m.Solver.Commodities {
		most = max(most, len(c.Paths))
	}
	for most > limit {
		most = max(most*2/3, limit)
		m.Solver.MaxPaths = most
		m.Solver.Thin(most, 0)
		m.Solve(ctx, tuning.AfterFixing)
	}
	m.Solver.MaxPaths = limit
	m.Solver.Thin(limit, tuning.LeastPathShare)
	for i := 0; i < tuning.ThinningSweeps && ctx.Err() == nil; i++ {
		m.Sweep()
	}
}

// Traffic returns the routes of the present solution.
func (m *Problem) Traffic() *deliver.Traffic {
	solver := m.Solver
	t := &deliver.Traffic{Paths: make([][]deliver.Path, len(solver.Commodities)), Distance: make([]float64, len(solver.Commodities))}
	for d, c := range solver.Commodities {
		t.Distance[d] = solver.Distance(c.Source, c.Destination)
		for _, path := range c.Paths {
			p := deliver.Path{Path: routing.Path{Demand: fabric.DemandID(d), Hops: make([]routing.Pair, len(path.Arcs)), Rate: m.Programme.Unit.Rate(path.Rate)}}
			for i, arc := range path.Arcs {
				from, to := solver.Ends(arc)
				p.Hops[i] = routing.PairOf(m.Programme.State.Instance, from, to)
				p.Cost = p.Cost + solver.Price(arc) + solver.HopCost()
			}
			if p.Rate > 0 {
				t.Paths[d] = append(t.Paths[d], p)
			}
		}
	}
	return t
}
