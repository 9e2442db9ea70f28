package flow

import (
	"context"
	"math"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

var BoundRounds, BoundEvery, BoundGap = 60, 4, 0.002

// Bound returns a rate that no valid plan under the policy can exceed. The state must be the
// baseline with only its pinned traffic; it is not changed.
//
// The bound is the Lagrangian dual of the relaxation, which holds at any prices: the search only
// makes it tighter, so stopping early is safe.
func Bound(ctx context.Context, s *fabric.State) model.Mbps {
	r := relax(s, alike(s.Instance), mayCut)
	r.thrift = 0
	best := r.offered
	for i := 1; i <= BoundRounds && best > 0 && ctx.Err() == nil; i++ {
		r.round()
		if i%BoundEvery != 0 {
			continue
		}
		dual := r.dual()
		best = min(best, dual)
		if Trace != nil {
			Trace("bound %d %.0f served %.0f imb %.0f\n", i, (dual+float64(s.Served()))/1000, (r.served()+float64(s.Served()))/1000, r.lp.Imbalance()/1000)
		}
		if best-(r.served()-r.lp.Imbalance()) <= BoundGap*best {
			break
		}
	}
	// Plans are whole Mb/s, so the fraction can go, but not before the floats' error is allowed for.
	return s.Served() + model.Mbps(min(math.Floor(best*(1+1e-9)+1e-3), r.offered))
}

// dual returns the most that could be earned if every resource were sold at the present prices and
// every Mb/s served earned 1.
func (r *relaxation) dual() float64 {
	at := market{nodes: len(r.Nodes), price: r.lp.Prices()}
	at.distance = r.lp.Distances(at.price, 1)
	if r.scarce {
		r.undercut(at)
	}
	total := r.endowment(at)
	for _, c := range r.lp.Commodities {
		for _, tier := range c.Tiers {
			total += tier.Amount * (1 - at.between(c.Source, c.Destination))
		}
	}
	gains := make([]float64, len(r.parents))
	r.bestSplits(at, func(i int, _ split, gain float64) { gains[i] = gain })
	for _, gain := range gains {
		total += gain
	}
	return total
}

// endowment returns the worth of all that is free in the baseline.
func (r *relaxation) endowment(at market) (total float64) {
	// Segments may move, so free slots count wherever they lie. Each block needs one guard, and the
	// edge of the grid spares one.
	free := make([]model.Slots, len(r.Fibres))
	for i := range r.Baseline {
		lp := &r.Lightpaths[i]
		total += at.between(lp.From, lp.To) * float64(lp.Room())
		for _, f := range lp.Fibres {
			free[f] -= r.Grid.Guard
		}
	}
	for i := range r.Fibres {
		f := fabric.FibreID(i)
		total += r.slotPrice(at, f) * float64(max(free[f]+r.Grid.Slots+r.Grid.Guard-r.Taken(f).Count(), 0))
	}
	for v := range r.Nodes {
		total += r.unit * (at.of(r.transmitters[v])*float64(r.Transmitters[v]) + at.of(r.receivers[v])*float64(r.Receivers[v]))
	}
	return total + at.of(r.cuts)*r.unit*float64(r.MaxSplitPoints) + at.of(r.affected)*float64(r.MaxAffected)
}

// undercut lowers the distances until no new lightpath, on any path, makes a profit. It grants each
// the shortest path's length and the cheapest path's spectrum at once, which errs on the safe side.
func (r *relaxation) undercut(at market) {
	n := len(r.Nodes)
	for u := range n {
		if r.Transmitters[u] < 1 {
			continue
		}
		cheapest := growTree(r.Instance, fabric.NodeID(u), func(f fabric.FibreID) float64 {
			if r.spectrum[f].density == 0 {
				return math.Inf(1)
			}
			return r.slotPrice(at, f)
		})
		for v := range n {
			for _, m := range r.Modulations {
				width := widest(m, r.Grid.Slots)
				if r.Receivers[v] < 1 || width == 0 || float64(m.Reach) < r.lights.shortest[u].cost[v] {
					continue
				}
				cost := cheapest.cost[v]*float64(width+r.Grid.Guard) + r.portPrice(at, fabric.NodeID(u), fabric.NodeID(v))
				at.distance[u*n+v] = min(at.distance[u*n+v], cost/float64(m.Capacity(width)))
			}
		}
	}
	// Floyd and Warshall make the distances shortest again.
	for via := range n {
		onward := at.distance[via*n : (via+1)*n]
		for u := range n {
			row := at.distance[u*n : (u+1)*n]
			for v, rest := range onward {
				if through := row[via] + rest; through < row[v] {
					row[v] = through
				}
			}
		}
	}
}
