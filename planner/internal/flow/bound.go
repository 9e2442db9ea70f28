package flow

import (
	"context"
	"math"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	boundRounds = 120
	// boundEvery is the number of rounds between two evaluations of the bound.
	boundEvery = 4
	// boundGap is the distance to the relaxation's own traffic at which the bound is good enough.
	boundGap = 0.002
)

// Bound returns a rate that no valid plan under the policy can exceed. The state must be the
// baseline with only its pinned traffic; it is not changed.
//
// The bound is the Lagrangian dual of the relaxation, which holds at any prices: the search only
// makes it tighter, so stopping early is safe.
func Bound(ctx context.Context, s *fabric.State) model.Mbps {
	r := relax(s, alike(s.Instance), mayCut)
	r.beGenerous()
	r.startSplit(ctx)
	best := r.offered
	for i := 1; i <= boundRounds && best > 0 && ctx.Err() == nil; i++ {
		r.round()
		if i%boundEvery != 0 {
			continue
		}
		best = min(best, r.dual())
		if best-(r.served()-r.lp.Imbalance()) <= boundGap*best {
			break
		}
	}
	// Plans are whole Mb/s, so the fraction can go, but not before the floats' error is allowed for.
	return s.Served() + model.Mbps(min(math.Floor(best*(1+1e-9)+1e-3), r.offered))
}

// beGenerous drops every assumption that suits Flow's own plans but that a valid plan may break.
func (r *relaxation) beGenerous() {
	r.tieBreak, r.lp.LeastHopCost = 0, hopCost/5
	if r.lights != nil {
		r.lights.anyWidth = true
	}
	r.pourSpectrum()
	// A route is interrupted once however many of its lightpaths are, so each bears only a part.
	interrupts := make([]float64, len(r.Baseline))
	for _, route := range r.Resting() {
		for _, id := range route.Lightpaths {
			interrupts[id] += float64(route.Rate) / float64(len(route.Lightpaths))
		}
	}
	for _, p := range r.parents {
		p.interrupts = interrupts[p.id]
	}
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

// pourSpectrum counts every free slot of a fibre, wherever it lies, since segments may move. Each
// block needs one guard, and the edge of the grid spares one.
func (r *relaxation) pourSpectrum() {
	guards := make([]model.Slots, len(r.Fibres))
	for i := range r.Baseline {
		for _, f := range r.Lightpaths[i].Fibres {
			guards[f] += r.Grid.Guard
		}
	}
	for f := range r.spectrum {
		free := max(r.Grid.Slots+r.Grid.Guard-guards[f]-r.Taken(fabric.FibreID(f)).Count(), 0)
		r.book(fabric.FibreID(f), float64(free)*r.spectrum[f].density)
	}
}

// endowment returns the worth of all that is free in the baseline.
func (r *relaxation) endowment(at market) (total float64) {
	for i := range r.Baseline {
		lp := &r.Lightpaths[i]
		total += at.between(lp.From, lp.To) * float64(lp.Room())
	}
	for f, fibre := range r.spectrum {
		if fibre.booked > 0 {
			total += r.slotPrice(at, fabric.FibreID(f)) * fibre.booked / fibre.density
		}
	}
	for v := range r.Nodes {
		total += r.unit * (at.of(r.transmitters[v])*float64(r.Transmitters[v]) + at.of(r.receivers[v])*float64(r.Receivers[v]))
	}
	return total + at.of(r.cuts)*r.unit*float64(r.MaxSplitPoints) + at.of(r.affected)*float64(r.MaxAffected)
}

// undercut lowers the distances until no new lightpath, on any path, makes a profit.
func (r *relaxation) undercut(at market) {
	n := len(r.Nodes)
	r.eachFrontier(at, func(from fabric.NodeID, f *frontier) {
		row := at.distance[int(from)*n:][:n]
		for to := range fabric.NodeID(n) {
			for _, m := range r.Modulations {
				index, reaches := f.within(to, m.Reach)
				if width := widest(m, r.Grid.Slots); reaches && width > 0 && r.Receivers[to] > 0 {
					cost := f.chains[index].cost*float64(width+r.Grid.Guard) + r.portPrice(at, from, to)
					row[to] = min(row[to], cost/float64(m.Capacity(width)))
				}
			}
		}
	})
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
