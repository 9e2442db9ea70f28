// Package bound limits what any valid plan can serve, by the Lagrangian dual of the programme.
package bound

import (
	"context"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/master"
	"lightsplit.dev/lightsplit/planner/internal/flow/pricing"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Of returns a rate that no valid plan under the policy can exceed. The state must be the baseline
// with only its pinned traffic; it is not changed.
//
// The Lagrangian is a bound at any duals. Solving only makes it tighter, so stopping early is safe.
func Of(ctx context.Context, s *fabric.State) model.Mbps {
	m := master.New(s, claim.Alike(s.Instance), programme.Splits, programme.Scarce(s))
	relax(m)
	m.WarmStart(ctx)
	best := m.Claimed
	for i := 1; i <= tuning.BoundRounds && best > 0 && ctx.Err() == nil; i++ {
		m.Round()
		if i%tuning.BoundEvery != 0 {
			continue
		}
		best = min(best, lagrangian(m))
		if best-(m.Served()-m.Solver.Infeasibility()) <= tuning.BoundGap*best {
			break
		}
	}
	// Plans are whole Mb/s, so the fraction can go, but not before the floats' error is allowed for.
	return s.Served() + model.Mbps(best*float64(m.Programme.Unit)*(1+1e-12)+1e-3)
}

// relax drops every assumption that suits Flow's own plans but that a valid plan may break.
func relax(m *master.Problem) {
	p := m.Programme
	p.CostScale, m.Solver.LeastHopCost, m.Rooms = 0, tuning.BoundHopCost, []pricing.Room{pricing.Anywhere()}
	p.Spectrum.CountSlots()
	// A route is interrupted once however many of its lightpaths are, so each bears only a part.
	interrupts := make([]float64, len(p.State.Baseline))
	for _, route := range p.State.Resting() {
		for _, id := range route.Lightpaths {
			interrupts[p.State.Forward(id)] += p.Unit.Of(route.Rate) / float64(len(route.Lightpaths))
		}
	}
	for _, parent := range p.Parents {
		parent.Interrupts = interrupts[parent.ID]
	}
}

// lagrangian returns the worth of the right-hand side at the present duals, plus the best reduced
// profit of each demand and each parent. The duals are first lowered so that no new lightpath has any.
func lagrangian(m *master.Problem) float64 {
	p, prices := m.Programme, m.Solver.Prices()
	duals := p.Duals(prices, m.Solver.Distances(prices, 1))
	if p.Scarce {
		pricing.CapDistances(p, duals)
		shorten(duals.Distance, len(p.State.Nodes))
	}
	total := p.RightHandSide(duals)
	for _, c := range m.Solver.Commodities {
		for _, tier := range c.Tiers {
			total += tier.Amount * (1 - duals.Between(c.Source, c.Destination))
		}
	}
	profits := make([]float64, len(p.Parents))
	pricing.Splits(p, duals, p.Parents, func(i int, _ programme.Split, profit float64) { profits[i] = profit })
	for _, profit := range profits {
		total += profit
	}
	return total
}

// shorten makes the distances between n routers shortest again, as Floyd and Warshall do.
func shorten(distances []float64, n int) {
	for via := range n {
		onward := distances[via*n : (via+1)*n]
		for u := range n {
			row := distances[u*n : (u+1)*n]
			for v, rest := range onward {
				if through := row[via] + rest; through < row[v] {
					row[v] = through
				}
			}
		}
	}
}
