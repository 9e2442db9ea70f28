package rollout

import (
	"iter"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
)

// unblock fills a round in which no family can reach its goal in one move. Each remedy leaves
// parents in pieces, so it tries the one that touches the fewest first.
func (s *schedule) unblock() {
	deadlocked := s.deadlocked()
	for _, remedy := range []struct {
		families []*family
		apply    func(*family)
	}{{deadlocked, s.advance}, {s.waiting, s.advance}, {deadlocked, s.stepAside}, {s.waiting, s.stepAside}} {
		for _, f := range remedy.families {
			remedy.apply(f)
		}
		if len(s.round) > 0 {
			return
		}
	}
}

// deadlocked returns the families that wait in a circle or for one that will never move. All others
// only wait for these.
func (s *schedule) deadlocked() (deadlocked []*family) {
	next := func(f *family) *family {
		if blocker := s.books.blockers[f]; blocker != nil && !blocker.settled() {
			return blocker
		}
		return f
	}
	walk := map[*family]*family{}
	for _, start := range s.waiting {
		f := start
		for ; walk[f] == nil; f = next(f) {
			walk[f] = start
		}
		if walk[f] != start {
			continue
		}
		deadlocked = append(deadlocked, f)
		for member := next(f); member != f; member = next(member) {
			deadlocked = append(deadlocked, member)
		}
	}
	return deadlocked
}

// advance goes part of the way: it removes the stale segments, but for one if the parent must stay
// dark, and lights the missing ones that fit.
func (s *schedule) advance(f *family) {
	remove := f.stale()
	if stay := f.staying(remove); len(stay) > 0 && len(remove) == len(f.have) && f.parent != nil {
		keep := max(slices.IndexFunc(stay, func(c *ledger.Claim) bool { return !s.inTheWay(f, c) }), 0)
		remove = without(remove, stay[keep:keep+1])
	}
	left := without(f.have, remove)
	var light []*ledger.Claim
	for _, c := range f.missing() {
		if _, ok := s.books.room(f, slices.Concat(left, light, []*ledger.Claim{c})); ok && !clashes(c, left) {
			light = append(light, c)
		}
	}
	s.try(f, remove, light)
}

// stepAside frees what a family holds when none of its goal can be lit: by letting the parent return if
// that is free, and otherwise by an anchor, a temporary segment that keeps the parent dark.
func (s *schedule) stepAside(f *family) {
	if f.parent == nil || len(f.have) > 1 || len(f.stale()) < len(f.have) || !s.inTheWay(f, f.holding(f.have)[0]) {
		return
	}
	if len(f.have) == 1 && !s.inTheWay(f, f.parent) && s.try(f, f.have, nil) {
		return
	}
	for anchor := range s.anchors(f.parent, f.isRestored()) {
		_, fits := s.books.room(f, append(slices.Clone(f.have), anchor))
		if fits && !clashes(anchor, f.have) && !s.inTheWay(f, anchor) && s.try(f, nil, []*ledger.Claim{anchor}) {
			return
		}
	}
	// The parent is in the way too, but of others, who may be able to wait.
	s.try(f, f.have, nil)
}

// inTheWay reports whether a claim of family f keeps some family from its goal.
func (s *schedule) inTheWay(f *family, c *ledger.Claim) bool {
	needed := ledger.PortsOf(f.holding(f.want)...)
	if slices.ContainsFunc(c.Ports, func(port topology.Port) bool { return s.books.exhausted[port] && needed[port] == 0 }) {
		return true
	}
	if missing := f.missing(); !c.Baseline && len(missing) > 0 &&
		!slices.ContainsFunc(missing, func(own *ledger.Claim) bool { return !c.Collides(own) }) {
		return true
	}
	return slices.ContainsFunc(s.waiting, func(other *family) bool { return other != f && clashes(c, other.holding(other.want)) })
}

// clashes reports whether a claim has the name or the slots of any of the others.
func clashes(c *ledger.Claim, others []*ledger.Claim) bool {
	return slices.ContainsFunc(others, func(other *ledger.Claim) bool { return c.Name == other.Name || c.Collides(other) })
}

// anchors yields every sound segment of one carrier along a parent, the shortest first. They are
// restorations if those are what the parent has or gets, or if it is down.
func (s *schedule) anchors(parent *ledger.Claim, restored bool) iter.Seq[*ledger.Claim] {
	return func(yield func(*ledger.Claim) bool) {
		fibres := s.network.FibresOf(parent.Lightpath)
		if len(fibres) != len(parent.Path)-1 {
			return // The parent does not follow the links.
		}
		for hops := 1; hops <= len(fibres); hops++ {
			for start := 0; start+hops <= len(fibres); start++ {
				for lp := range carriers(s.network, fibres[start:start+hops]) {
					lp.Parent, lp.Restoration = parent.Name, restored || parent.Down
					lp.Name = fabric.NameOf(s.network.Name, lp)
					if !yield(ledger.ClaimOf(s.network, lp)) {
						return
					}
				}
			}
		}
	}
}

// carriers yields the places along a chain of fibres for the narrowest carrier that works there.
func carriers(network *topology.Network, fibres []topology.FibreID) iter.Seq[model.Lightpath] {
	return func(yield func(model.Lightpath) bool) {
		format := network.Modes.Narrowest(network.Impairment(fibres), 1, network.Slots)
		if format.Modulation == nil {
			return
		}
		unlit := ledger.New(network)
		lp := model.Lightpath{Modulation: format.Modulation.Name, Block: model.Block{Width: format.Width}}
		lp.Path, lp.Links = network.Names(fibres)
		if !network.CanLight(lp) {
			return
		}
		for ; lp.Block.End() <= network.Slots; lp.Block.First++ {
			if unlit.Fits(fibres, lp.Block) && !yield(lp) {
				return
			}
		}
	}
}
