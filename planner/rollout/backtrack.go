package rollout

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/ledger"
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
	anchors map[*family][]*ledger.Claim
	rounds  []Round
	// failed holds the states from which there is no order.
	failed map[string]bool
	tries  int
}

func (s *schedule) backtrack() (rounds []Round, ok bool) {
	b := &backtracker{schedule: s, anchors: map[*family][]*ledger.Claim{}, failed: map[string]bool{}}
	s.books, s.round = s.booksOf(s.families), nil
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
	s.books = s.booksOf(s.families)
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
	for _, choices := range []func(*family) []*ledger.Claim{(*family).missing, (*family).fallbacks} {
		for _, f := range waiting {
			if slices.ContainsFunc(choices(f), func(c *ledger.Claim) bool { return b.trade(f, c, anchors) }) {
				return true
			}
		}
	}
	return anchors > 0 && slices.ContainsFunc(waiting, func(f *family) bool {
		return slices.ContainsFunc(b.anchorsOf(f), func(c *ledger.Claim) bool { return b.trade(f, c, anchors-1) })
	})
}

// fallbacks returns what a family can shrink to: its parent, or one of several segments.
func (f *family) fallbacks() []*ledger.Claim {
	switch len(f.have) {
	case 0:
		return nil
	case 1:
		return []*ledger.Claim{f.parent}
	}
	return append(f.staying(f.have), f.parent)
}

// trade leaves a family with nothing but one lightpath, and searches on from there.
func (b *backtracker) trade(f *family, c *ledger.Claim, anchors int) bool {
	had, done := f.have, len(b.rounds)
	var left, light []*ledger.Claim
	if c != f.parent {
		left, light = []*ledger.Claim{c}, without([]*ledger.Claim{c}, had)
	}
	b.tries++
	if b.tries > mostTries || slices.ContainsFunc(light, func(c *ledger.Claim) bool { return clashes(c, had) }) {
		return false
	}
	if _, fits := b.books.room(f, slices.Concat(had, light), f.holding(left)); !fits {
		return false
	}
	for _, move := range []Move{{Parent: f.name, Light: ledger.Lightpaths(light)}, {Parent: f.name, Remove: ledger.Lightpaths(without(had, left))}} {
		if len(move.Light)+len(move.Remove) > 0 {
			b.rounds = append(b.rounds, Round{move})
		}
	}
	b.books.rebook(f, left)
	if b.search(anchors) {
		return true
	}
	b.books.rebook(f, had)
	b.rounds = b.rounds[:done]
	return false
}

// anchorsOf returns the anchors that are worth trying. Of those on one path that collide with the same
// lightpaths, any is as good as another.
func (b *backtracker) anchorsOf(f *family) []*ledger.Claim {
	anchors, known := b.anchors[f]
	if known {
		return anchors
	}
	var contested []*ledger.Claim
	for _, other := range b.trading {
		contested = slices.Concat(contested, other.have, other.want, []*ledger.Claim{other.parent})
	}
	settled := slices.DeleteFunc(slices.Clone(b.families), func(f *family) bool { return slices.Contains(b.trading, f) })
	fixed, seen := b.booksOf(settled), map[string]bool{}
	for anchor := range b.schedule.anchors(f.parent, f.isRestored()) {
		if fixed.blocker(f, anchor) != nil || slices.ContainsFunc(f.want, func(c *ledger.Claim) bool { return c.Name == anchor.Name }) {
			continue
		}
		kind := fmt.Sprint(anchor.Fibres, slices.DeleteFunc(slices.Clone(contested), func(c *ledger.Claim) bool { return !anchor.Collides(c) }))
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
