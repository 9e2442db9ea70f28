package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	// sliver is the share of a demand below which a path is not worth having.
	sliver       = 0.03
	polishSweeps = 12
	// patience is how many paths may fail to move off a pair before it counts as full.
	patience = 6
)

// polish settles the traffic on the finished configuration and thins each demand out to the paths
// that it may have. Paths go a few at a time, so that the rest can make up for them.
func (r *relaxation) polish(ctx context.Context) {
	r.settle(ctx, finely)
	most := 0
	for _, c := range r.lp.Commodities {
		most = max(most, len(c.Paths))
	}
	for most > r.MaxPaths {
		most = max(most*2/3, r.MaxPaths)
		r.lp.MaxPaths = most
		r.lp.Thin(most, 0)
		r.settle(ctx, afterChange)
	}
	r.lp.MaxPaths = r.MaxPaths
	r.lp.Thin(r.MaxPaths, sliver)
	for i := 0; i < polishSweeps && ctx.Err() == nil; i++ {
		r.sweep()
	}
}

// proposal is a path of the programme in whole Mb/s.
type proposal struct {
	demand fabric.DemandID
	hops   []routing.Pair
	rate   model.Mbps
	cost   float64
}

// proposals returns each demand's paths.
func (r *relaxation) proposals(t *routing.Table) [][]proposal {
	all := make([][]proposal, len(r.Demands))
	for d, c := range r.lp.Commodities {
		for _, path := range c.Paths {
			p := proposal{demand: fabric.DemandID(d), rate: model.Mbps(path.Rate + 0.5), hops: make([]routing.Pair, len(path.Arcs))}
			for i, arc := range path.Arcs {
				from, to, _ := r.lp.Ends(arc)
				p.hops[i], p.cost = t.Pair(from, to), p.cost+r.lp.Price(arc)+r.lp.HopCost()
			}
			if p.rate > 0 {
				all[d] = append(all[d], p)
			}
		}
	}
	return all
}

// deliver routes the programme's traffic in whole Mb/s, class by class. The programme overbooks a
// little, so the dearest paths are placed last and take the loss.
func (r *relaxation) deliver(ctx context.Context, t *routing.Table, wanted claims) {
	proposals, totals := r.proposals(t), make([]model.Mbps, len(r.Demands))
	for _, members := range wanted {
		var paths []*proposal
		for _, m := range members {
			for i := range proposals[m.demand] {
				paths = append(paths, &proposals[m.demand][i])
			}
		}
		slices.SortStableFunc(paths, func(a, b *proposal) int { return cmp.Compare(a.cost, b.cost) })
		nearestFirst := slices.Clone(members)
		distance := func(m claim) float64 {
			return r.lp.Distance(r.Demands[m.demand].Source, r.Demands[m.demand].Destination)
		}
		slices.SortStableFunc(nearestFirst, func(a, b claim) int { return cmp.Compare(distance(a), distance(b)) })

		for _, stage := range stages(members[0].kind) {
			for _, m := range members {
				totals[m.demand] = m.total - model.Mbps((1-stage)*float64(m.total-min(m.total, r.Demands[m.demand].Unpinned)))
			}
			for _, p := range paths {
				p.rate -= t.Place(p.demand, p.hops, min(p.rate, totals[p.demand]-t.Carried(p.demand)))
			}
			for _, m := range nearestFirst {
				lack := totals[m.demand] - t.Carried(m.demand)
				t.Trade(m.demand, lack-t.Fill(m.demand, lack))
			}
		}
		for _, m := range nearestFirst {
			// What the programme gave a demand and the rounding took is worth moving others for.
			granted := min(m.total, model.Mbps(r.lp.Commodities[m.demand].Served()+0.5))
			if lack := granted - t.Carried(m.demand); lack > 0 && ctx.Err() == nil {
				t.Insist(m.demand, lack, patience)
			}
		}
	}
}

// stages returns the parts of their claims that a class is raised to in turn. A fair share rises
// for all together, so that a shortfall is spread and does not hit the last demand alone.
func stages(k kind) []float64 {
	if k == fairShare {
		return []float64{0.5, 0.75, 0.9, 0.95, 0.98, 0.99, 1}
	}
	return []float64{1}
}
