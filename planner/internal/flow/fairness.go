package flow

import (
	"context"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// claimsFor returns what the demands ask for under the policy's objective, if the plan may go as
// far as the licence says.
func claimsFor(ctx context.Context, s *fabric.State, may licence) claims {
	if s.Policy.Objective != model.Fairness {
		return claimsOf(s.Instance, 0, 1)
	}
	return claimsOf(s.Instance, fairestShare(ctx, s, may), 1)
}

// fairestShare returns the largest share of its spike that every demand can get at once.
//
// The traffic that does not fit is a convex function of the share, and the prices give its slope,
// so Newton's method closes in from above.
func fairestShare(ctx context.Context, s *fabric.State, may licence) model.Share {
	const (
		iterations = 12
		precision  = 0.001
	)
	share := model.Share(1)
	r := relax(s, claimsOf(s.Instance, share, share), may)
	r.settle(ctx, fromScratch)
	stranded := r.stranded()
	for range iterations {
		var lack, slope float64
		for d, demand := range s.Demands {
			if !stranded[d] {
				c := &r.lp.Commodities[d]
				lack += max(float64(share)*float64(demand.Spike)-max(c.Served()-float64(demand.Unpinned), 0), 0)
				slope += float64(demand.Spike) * min(r.lp.Distance(c.Source, c.Destination), 1)
			}
		}
		if lack <= precision*slope*float64(share) || ctx.Err() != nil {
			break
		}
		share = max(share-model.Share(lack/slope), share/8)
		r.claim(claimsOf(s.Instance, share, share))
		r.settle(ctx, effort{least: 6, most: 30, imbalance: precision})
	}
	return share
}

// stranded marks the demands that no capacity connects. They must not hold the others at zero.
func (r *relaxation) stranded() []bool {
	n := len(r.Nodes)
	distances, marks := r.lp.Distances(make([]float64, len(r.lp.Prices())), 1), make([]bool, len(r.Demands))
	for d, demand := range r.Demands {
		marks[d] = distances[int(demand.Source)*n+int(demand.Destination)] > 0
	}
	return marks
}
