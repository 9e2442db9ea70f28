// Package deliver turns the routes of a solution of the programme into whole Mb/s that fit.
package deliver

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Traffic is how a solution of the programme routes each demand.
type Traffic struct {
	Paths [][]Path
	// Distance is what a Mb/s more of each demand would cost the others.
	Distance []float64
}

// Path is traffic on a chain of pairs of routers, and what a unit of it costs the others.
type Path struct {
	routing.Path
	Cost float64
}

// Into adds the traffic to a table, class by class. A solution may overbook a
// little, so the dearest paths are placed last and take the loss.
func (traffic *Traffic) Into(ctx context.Context, t *routing.Table, wanted claim.Classes) {
	// left holds what is yet to be placed of each path.
	left, served := make([][]Path, len(t.Demands)), make([]model.Mbps, len(t.Demands))
	for d, paths := range traffic.Paths {
		left[d] = slices.Clone(paths)
		for _, path := range paths {
			served[d] += path.Rate
		}
	}
	totals := make([]model.Mbps, len(t.Demands))
	for _, class := range wanted {
		var paths []*Path
		for _, c := range class {
			for i := range left[c.Demand] {
				paths = append(paths, &left[c.Demand][i])
			}
		}
		slices.SortStableFunc(paths, func(a, b *Path) int { return cmp.Compare(a.Cost, b.Cost) })
		nearestFirst := slices.Clone(class)
		slices.SortStableFunc(nearestFirst, func(a, b claim.Claim) int { return cmp.Compare(traffic.Distance[a.Demand], traffic.Distance[b.Demand]) })

		for _, stage := range stages(class[0].Kind) {
			for _, c := range class {
				totals[c.Demand] = c.Total - model.Mbps((1-stage)*float64(c.Total-min(c.Total, t.Demands[c.Demand].Unpinned)))
			}
			for _, p := range paths {
				p.Rate -= t.Place(p.Demand, p.Hops, min(p.Rate, totals[p.Demand]-t.Carried(p.Demand)))
			}
			for _, c := range nearestFirst {
				lack := totals[c.Demand] - t.Carried(c.Demand)
				lack -= t.Fill(c.Demand, lack)
				t.Widen(c.Demand, lack)
			}
		}
		for _, c := range nearestFirst {
			// What the programme gave a demand and the rounding took is worth moving others for.
			granted := min(c.Total, served[c.Demand])
			if lack := granted - t.Carried(c.Demand); lack > 0 && ctx.Err() == nil {
				t.Insist(c.Demand, lack, tuning.Patience)
			}
		}
	}
}

// stages returns the parts of their claims that a class is raised to in turn.
func stages(kind claim.Kind) []float64 {
	if kind == claim.FairShare {
		return tuning.FairStages
	}
	return []float64{1}
}
