package rollout

import (
	"fmt"
	"slices"
)

const (
	// mostAnchors is the number of temporary segments that a search may light.
	mostAnchors = 2
	// mostTries bounds the moves that a search examines.
	mostTries = 20_000
)

// backtracker finds an order where the schedule's greedy one ends in a deadlock, as it can from a change
// that was interrupted halfway.
//
// One segment is enough to keep a parent dark, and any further one only takes room. So it removes all
// else that is stale, and searches for an order in which each family can trade its one lightpath for one
// of its goal. The rest of the target then fits.
//
// It takes the fewest anchors, and every other write is one that the target needs. So a caller that asks
// again after each write does not go round in circles.
type backtracker struct {
	*schedule
	// trading holds the families whose parent may return before they are done.
	trading []*family
	anchors map[*family][]*channel
	rounds  []Round
	// failed holds the states from which there is no order.
	failed map[string]bool
	tries  int
}

func (s *schedule) backtrack() (rounds []Round, ok bool) {
	b := &backtracker{schedule: s, anchors: map[*family][]*channel{}, failed: map[string]bool{}}
	s.ledger, s.round = newLedger(s.plant, s.families), nil
	for _, f := range s.families {
		if f.parent == nil || f.holdsPartOfGoal() {
			s.try(f, f.stale(), nil)
		} else {
			b.trading = append(b.trading, f)
		}
	}
	if len(s.round) > 0 {
		b.rounds = append(b.rounds, s.round)
	}
	s.ledger = newLedger(s.plant, s.families)
	for anchors := range mostAnchors + 1 {
		if b.search(anchors) {
			rest, ok := s.run()
			return append(b.rounds, rest...), ok
		}
	}
	return nil, false
}

// search takes every family to a part of its goal, with at most that many anchors. If it cannot, it
// changes nothing.
func (b *backtracker) search(anchors int) bool {
	waiting := slices.DeleteFunc(slices.Clone(b.trading), (*family).holdsPartOfGoal)
	if len(waiting) == 0 {
		return true
	}
	state := b.describe(anchors)
	if b.failed[state] {
		return false
	}
	b.failed[state] = true
	for _, choices := range []func(*family) []*channel{(*family).missing, (*family).fallbacks} {
		for _, f := range waiting {
			if slices.ContainsFunc(choices(f), func(c *channel) bool { return b.trade(f, c, anchors) }) {
				return true
			}
		}
	}
	return anchors > 0 && slices.ContainsFunc(waiting, func(f *family) bool {
		return slices.ContainsFunc(b.anchorsOf(f), func(c *channel) bool { return b.trade(f, c, anchors-1) })
	})
}

// fallbacks returns what a family can shrink to: its parent, or one of several segments.
func (f *family) fallbacks() []*channel {
	switch len(f.have) {
	case 0:
		return nil
	case 1:
		return []*channel{f.parent}
	}
	return append(staying(f.have), f.parent)
}

// trade leaves a family with nothing but one lightpath, and searches on from there.
func (b *backtracker) trade(f *family, c *channel, anchors int) bool {
	had, done := f.have, len(b.rounds)
	var left, light []*channel
	if c != f.parent {
		left, light = []*channel{c}, without([]*channel{c}, had)
	}
	b.tries++
	if b.tries > mostTries || slices.ContainsFunc(light, func(c *channel) bool { return b.clashes(c, had) }) {
		return false
	}
	if _, fits := b.ledger.room(f, slices.Concat(had, light), f.holding(left)); !fits {
		return false
	}
	for _, move := range []Move{{Parent: f.name, Light: lightpaths(light)}, {Parent: f.name, Remove: lightpaths(without(had, left))}} {
		if len(move.Light)+len(move.Remove) > 0 {
			b.rounds = append(b.rounds, Round{move})
		}
	}
	b.ledger.rebook(f, left)
	if b.search(anchors) {
		return true
	}
	b.ledger.rebook(f, had)
	b.rounds = b.rounds[:done]
	return false
}

// anchorsOf returns the anchors that are worth trying. Of those on one path that collide with the same
// lightpaths, any is as good as another.
func (b *backtracker) anchorsOf(f *family) []*channel {
	anchors, known := b.anchors[f]
	if known {
		return anchors
	}
	var contested []*channel
	for _, other := range b.trading {
		contested = slices.Concat(contested, other.have, other.want, []*channel{other.parent})
	}
	settled := slices.DeleteFunc(slices.Clone(b.families), func(f *family) bool { return slices.Contains(b.trading, f) })
	fixed, seen := newLedger(b.plant, settled), map[string]bool{}
	for anchor := range b.plant.anchors(f.parent, f.isRestored()) {
		if fixed.blocker(f, anchor) != nil || slices.ContainsFunc(f.want, func(c *channel) bool { return c.Name == anchor.Name }) {
			continue
		}
		kind := fmt.Sprint(anchor.fibres, slices.DeleteFunc(slices.Clone(contested), func(c *channel) bool { return !b.collide(anchor, c) }))
		if !seen[kind] {
			seen[kind], anchors = true, append(anchors, anchor)
		}
	}
	b.anchors[f] = anchors
	return anchors
}

func (b *backtracker) describe(anchors int) string {
	text := fmt.Append(nil, anchors)
	for _, f := range b.trading {
		for _, c := range f.have {
			text = append(append(text, ' '), c.Name...)
		}
		text = append(text, ',')
	}
	return string(text)
}
