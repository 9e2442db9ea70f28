package rollout

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
)

// books holds everything that is lit at any moment of one round.
type books struct {
	slots  ledger.Holders[*family]
	spares ledger.Spares
	named  map[string]*family
	// blockers gives, for a family that was turned away for its slots, one that holds them.
	blockers map[*family]*family
	// exhausted holds the ports for which a family was turned away.
	exhausted map[topology.Port]bool
}

// booksOf books what some families hold.
func (s *schedule) booksOf(families []*family) *books {
	b := &books{
		slots: ledger.Holders[*family]{}, spares: s.installed.Clone(), named: map[string]*family{},
		blockers: map[*family]*family{}, exhausted: map[topology.Port]bool{},
	}
	for _, f := range families {
		b.book(f, f.booked(), f.ports())
	}
	return b
}

func (b *books) book(f *family, claims []*ledger.Claim, ports ledger.Ports) {
	for _, c := range claims {
		b.named[c.Name] = f
	}
	b.slots.Book(f, claims...)
	b.spares.Take(ports)
}

// rebook gives a family other segments, and frees what it held.
func (b *books) rebook(f *family, segments []*ledger.Claim) {
	for _, c := range f.booked() {
		delete(b.named, c.Name)
		b.slots.Release(c)
	}
	b.spares.Give(f.ports())
	f.have = segments
	b.book(f, f.booked(), f.ports())
}

// admit books the states that a family passes through, if there is room for them all.
func (b *books) admit(f *family, states ...[]*ledger.Claim) bool {
	extra, ok := b.room(f, states...)
	if ok {
		b.book(f, without(slices.Concat(states...), f.holding(f.have)), extra)
	}
	return ok
}

// room reports whether each of a family's states fits beside the other families, and how many more
// ports it then takes at most.
func (b *books) room(f *family, states ...[]*ledger.Claim) (extra ledger.Ports, ok bool) {
	now, held := f.holding(f.have), f.ports()
	extra = ledger.Ports{}
	for _, state := range states {
		for _, c := range without(state, now) {
			if blocker := b.blocker(f, c); blocker != nil {
				b.blockers[f] = blocker
				return nil, false
			}
		}
		for port, n := range ledger.PortsOf(state...) {
			extra[port] = max(extra[port], n-held[port])
		}
	}
	ok = true
	for port, n := range extra {
		if n > 0 && n > b.spares.Free(port) {
			b.exhausted[port], ok = true, false
		}
	}
	return extra, ok
}

// blocker returns another family that holds a claim's slots or name, or nil.
func (b *books) blocker(f *family, c *ledger.Claim) *family {
	if holder := b.named[c.Name]; holder != nil && holder != f && !c.Baseline {
		return holder
	}
	for holder := range b.slots.InTheWayOf(c) {
		if holder != f {
			return holder
		}
	}
	return nil
}
