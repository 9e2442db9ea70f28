package restore

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
)

// pathsPerNode is the number of ways to each node that the search for a detour follows up.
const pathsPerNode = 4

// WithDetours returns a view in which each parent that is still down is freed if it has a way round, and
// that way is present: a new lightpath between the same two nodes, in free slots or its own. The others
// are held.
//
// A detour needs nothing of any other failed parent, so it can always be lit. Where no transceiver is spare,
// no other restoration can. A parent that is down has no transceivers to give to one.
func (o *Outage) WithDetours() (view model.Problem, found bool) {
	held := o.All()
	view = o.View(held)
	s := fabric.Compile(view)
	s.Avoid(view.Present)
	var detours []model.Lightpath
	for _, c := range o.byUrgency() {
		if !c.Failed || c.Down || c.Protected || len(c.family) > 0 {
			continue
		}
		if lp, exists := detour(s, c.Claim); exists {
			detours = append(detours, lp)
			delete(held, c.Name)
		}
	}
	view = o.View(held)
	view.Present = append(view.Present, detours...)
	return view, len(detours) > 0
}

// byUrgency returns the failed parents by the highest priority that is pinned to them, then by that traffic.
func (o *Outage) byUrgency() []*failedParent {
	priority, pinned := map[string]int{}, map[string]model.Mbps{}
	for _, demand := range o.problem.Demands {
		for _, pin := range demand.Pinned {
			for _, name := range pin.Lightpaths {
				if pinned[name] == 0 || demand.Priority > priority[name] {
					priority[name] = demand.Priority
				}
				pinned[name] += pin.Rate
			}
		}
	}
	return slices.SortedStableFunc(slices.Values(o.parents), func(a, b *failedParent) int {
		return cmp.Or(cmp.Compare(priority[b.Name], priority[a.Name]), cmp.Compare(pinned[b.Name], pinned[a.Name]))
	})
}

// detour finds a way round for a failed lightpath, and books its slots.
func detour(s *fabric.State, failed *ledger.Claim) (model.Lightpath, bool) {
	own, trial := s.ChannelOf(failed.Lightpath), s.Clone()
	trial.ReleaseSlots(failed.Fibres, failed.Block)
	from, to := s.Ends(own.Fibres)
	var best fabric.Channel
	for _, way := range waysRound(trial, from, to, own.Capacity()) {
		if min(way.Capacity(), own.Capacity()) > best.Capacity() {
			best = way
		}
	}
	if best.Modulation == nil {
		return model.Lightpath{}, false
	}
	s.TakeSlots(s.Occupied(best.Fibres), best.Block)
	if s.Bidirectional && from > to {
		best.Fibres = s.Reverse(best.Fibres) // As every new lightpath runs.
	}
	lp := model.Lightpath{Modulation: best.Modulation.Name, Block: best.Block}
	lp.Path, lp.Links = s.Names(best.Fibres)
	lp.Name = fabric.NameOf(s.Name, lp)
	return lp, true
}

// waysRound returns a few channels between two nodes that carry a rate, or what they can of it, the least
// impaired first.
func waysRound(s *fabric.State, from, to fabric.NodeID, rate model.Mbps) (ways []fabric.Channel) {
	settled := make([]int, len(s.Nodes))
	for queue := []fabric.Channel{{}}; len(queue) > 0; {
		way, at := queue[0], from
		queue = queue[1:]
		if len(way.Fibres) > 0 {
			_, at = s.Ends(way.Fibres)
		}
		settled[at]++
		if settled[at] > pathsPerNode {
			continue
		}
		if at == to {
			ways = append(ways, way)
			continue
		}
		for _, f := range s.Out[at] {
			if slices.ContainsFunc(way.Fibres, func(before fabric.FibreID) bool { return s.Fibres[before].From == s.Fibres[f].To }) {
				continue
			}
			if longer, fits := place(s, append(slices.Clip(way.Fibres), f), rate); fits {
				i, _ := slices.BinarySearchFunc(queue, s.Impairment(longer.Fibres), func(c fabric.Channel, path topology.Impairment) int {
					return s.Impairment(c.Fibres).Compare(path)
				})
				queue = slices.Insert(queue, i, longer)
			}
		}
	}
	return ways
}

// place returns the lowest channel on some fibres that carries a rate, or else the one that carries most.
func place(s *fabric.State, fibres []fabric.FibreID, rate model.Mbps) (best fabric.Channel, fits bool) {
	path := s.Impairment(fibres)
	for gap := range s.Grid.Gaps(s.TakenOn(fibres, nil)) {
		if format := s.Modes.Narrowest(path, rate, gap.Width); format.Modulation != nil {
			return format.On(fibres, gap.First), true
		}
		if format := s.Modes.Fullest(path, gap.Width); format.Capacity() > best.Capacity() {
			best = format.On(fibres, gap.First)
		}
	}
	return best, best.Modulation != nil
}
