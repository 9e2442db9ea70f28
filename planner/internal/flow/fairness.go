package flow

import (
	"context"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/master"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// claimsFor returns what the demands ask for under the policy's objective, if the plan may go as
// far as the scope says.
func claimsFor(ctx context.Context, s *fabric.State, scope programme.Scope) claim.Classes {
	if s.Policy.Objective != model.Fairness {
		return claim.Of(s.Instance, 0, 1)
	}
	return claim.Of(s.Instance, fairestShare(ctx, s, scope), 1)
}

// fairestShare returns the largest share of its spike that every demand can get at once.
//
// The traffic that does not fit is a convex function of the share, and the duals give its slope,
// so Newton's method closes in from above.
func fairestShare(ctx context.Context, s *fabric.State, scope programme.Scope) model.Share {
	share := model.Share(1)
	m := master.New(s, claim.Of(s.Instance, share, share), scope, programme.Scarce(s))
	m.Solve(ctx, tuning.FromScratch)
	stranded, unit := strandedDemands(m), m.Programme.Unit
	for range tuning.FairShareSteps {
		var lack, slope float64
		for d, demand := range s.Demands {
			if !stranded[d] {
				c := &m.Solver.Commodities[d]
				lack += max(float64(share)*unit.Of(demand.Spike)-max(c.Served()-unit.Of(demand.Unpinned), 0), 0)
				slope += unit.Of(demand.Spike) * min(m.Solver.Distance(c.Source, c.Destination), 1)
			}
		}
		if lack <= tuning.FairShare.Tolerance*slope*float64(share) || ctx.Err() != nil {
			break
		}
		share = max(share-model.Share(lack/slope), share/8)
		m.Claim(claim.Of(s.Instance, share, share))
		m.Solve(ctx, tuning.FairShare)
	}
	return share
}

// strandedDemands marks the demands that no capacity connects. They must not hold the others at zero.
func strandedDemands(m *master.Problem) []bool {
	s := m.Programme.State
	n := len(s.Nodes)
	distances, marks := m.Solver.Distances(make([]float64, len(m.Solver.Prices())), 1), make([]bool, len(s.Demands))
	for d, demand := range s.Demands {
		marks[d] = distances[int(demand.Source)*n+int(demand.Destination)] > 0
	}
	return marks
}
