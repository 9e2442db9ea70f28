package paper

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/pathfind"
	"lightsplit.dev/lightsplit/planner/model"
)

// candidates is the first half of Algorithm 2. It returns the lightpaths worth splitting, by the load
// that they would have if their capacity were unlimited and the unserved traffic took the fewest
// hops. Where spikes differ in rank, the most urgent unserved traffic decides first. A lightpath that
// runs both ways counts with its busier direction.
func (p *planner) candidates(s *fabric.State) (ranked []fabric.LightpathID) {
	for id := range fabric.LightpathID(len(s.Lightpaths)) {
		if s.CanSplit(id) && gainsFromSplits(s.Instance, s.Lightpaths[id].Channel) {
			ranked = append(ranked, id)
		}
	}
	unserved := p.classes[p.classes.FirstUnmet(s):]
	all, urgent := extraLoad(s, unserved), make([]model.Mbps, len(s.Lightpaths))
	if len(unserved) > 1 {
		urgent = extraLoad(s, unserved[:1])
	}
	for id := range all {
		all[id] += s.Lightpaths[id].Load
	}
	for _, id := range ranked {
		if twin := s.Lightpaths[id].Twin; twin != fabric.NoLightpath {
			all[id], urgent[id] = max(all[id], all[twin]), max(urgent[id], urgent[twin])
		}
	}
	slices.SortStableFunc(ranked, func(a, b fabric.LightpathID) int {
		return cmp.Or(cmp.Compare(urgent[b], urgent[a]), cmp.Compare(all[b], all[a]))
	})
	return ranked
}

// gainsFromSplits reports whether some piece of a lightpath could use a better modulation. With the
// paper's modulations, that is a multi-hop lightpath below the top one.
func gainsFromSplits(in *fabric.Instance, c fabric.Channel) bool {
	return len(c.Fibres) > 1 && slices.ContainsFunc(c.Fibres, func(f fabric.FibreID) bool {
		format := formatOf(in, c, in.Fibres[f].Impairment)
		return format.Capacity() > c.Capacity() || format.Width < c.Block.Width
	})
}

// extraLoad returns the traffic that each lightpath would gain if what the classes lack took the
// fewest hops over the lit lightpaths, full or not.
func extraLoad(s *fabric.State, classes claim.Classes) []model.Mbps {
	var lit pathfind.Graph[fabric.LightpathID]
	lit.Reset(len(s.Nodes))
	for id, lp := range s.Lightpaths {
		if !lp.Dark {
			lit.Add(lp.From, lp.To, fabric.LightpathID(id))
		}
	}
	extra, noRoom := make([]model.Mbps, len(s.Lightpaths)), make([]model.Mbps, len(s.Lightpaths))
	var search pathfind.Search[fabric.LightpathID]
	for _, c := range slices.Concat(classes...) {
		demand := &s.Demands[c.Demand]
		search.FewestHops(&lit, demand.Source, demand.Destination, noRoom, 0)
		for _, id := range search.AppendRoute(nil, demand.Destination) {
			extra[id] += c.Lack(s)
		}
	}
	return extra
}

// selectSplitPoints is the second half of Algorithm 2: it shares out the SplitPoints that the policy still
// allows. Depth first splits each lightpath as often as it can, in order; breadth first splits each once
// before it does that.
func selectSplitPoints(s *fabric.State, ranked []fabric.LightpathID, breadthFirst bool) []splitting {
	b := budget{State: s.Clone(), splitPoints: s.MaxSplitPoints - s.SplitPoints}
	splittings := make([]splitting, len(ranked))
	for i, id := range ranked {
		splittings[i].lightpath = id
		if breadthFirst {
			b.deepen(&splittings[i], 1)
		}
	}
	for i := range splittings {
		b.deepen(&splittings[i], fabric.Unlimited)
	}
	return splittings
}

// budget books splits, their transceivers and the traffic that they interrupt on a scratch state.
type budget struct {
	*fabric.State
	splitPoints int
}

// deepen places a lightpath's splits anew, at most that many.
func (b *budget) deepen(c *splitting, most int) {
	untouched := len(c.positions) == 0
	if b.splitPoints == 0 || untouched && !b.CanSplit(c.lightpath) {
		return
	}
	whole := b.Lightpaths[c.lightpath].Channel
	b.book(whole, c.positions, -1)
	c.positions = bestPositions(b.Instance, whole, openPositions(b.State, whole), min(most, b.splitPoints))
	b.book(whole, c.positions, 1)
	if untouched && len(c.positions) > 0 {
		b.Split(c.lightpath, []fabric.Channel{whole})
	}
}

func (b *budget) book(whole fabric.Channel, positions []int, count int) {
	for _, position := range positions {
		node := nodeAt(b.Instance, whole, position)
		b.TakeEnds(node, node, count*b.Ways())
		b.splitPoints -= count
	}
}

// openPositions returns where a lightpath passes a node that has the transceivers for a split.
func openPositions(s *fabric.State, whole fabric.Channel) (open []int) {
	for position := 1; position < len(whole.Fibres); position++ {
		if canSplitAt(s, whole, position) {
			open = append(open, position)
		}
	}
	return open
}
