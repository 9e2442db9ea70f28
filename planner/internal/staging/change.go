package staging

import (
	"cmp"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
)

// change takes one parent, or one newly set-up lightpath, from a state to the target in one stage.
type change struct {
	// name is that of the parent or of the new lightpath.
	name string
	// remove and create hold post-split lightpaths. dark and lit are the same with the parent, if that
	// goes dark or returns.
	remove, create, dark, lit []model.Lightpath
	// ports is what the change takes of each, less what it frees.
	ports ledger.Ports
	// needs holds the other changes that free its slots.
	needs []*change
	// urgent says that it removes something that breaks a rule.
	urgent bool
}

// onlyRemoves reports whether all that the change does is to remove a newly set-up lightpath.
func (c *change) onlyRemoves() bool { return len(c.lit) == 0 && c.remove[0].Parent == "" }

// onlyAdd reports whether changes remove nothing, free no port, and wait only for those that do not wait
// themselves. Then their order is plain.
func onlyAdd(changes []*change) bool {
	anyPort := func(topology.Port) bool { return true }
	waits := func(c *change) bool { return len(c.needs) > 0 }
	return !slices.ContainsFunc(changes, func(c *change) bool {
		return len(c.remove) > 0 || c.frees(anyPort) || slices.ContainsFunc(c.needs, waits)
	})
}

// changesTo returns what remains to be done, sorted by name.
func (s *state) changesTo(target *state) []*change {
	found := map[string]*change{}
	of := func(lp model.Lightpath) *change {
		name := topology.FamilyOf(lp)
		if found[name] == nil {
			found[name] = &change{name: name}
		}
		return found[name]
	}
	for _, lp := range without(s.postSplit, target.postSplit) {
		c := of(lp)
		c.remove, c.urgent = append(c.remove, lp), c.urgent || s.wrong[lp.Name]
	}
	for _, lp := range without(target.postSplit, s.postSplit) {
		c := of(lp)
		c.create = append(c.create, lp)
	}
	changes := slices.SortedFunc(maps.Values(found), func(a, b *change) int { return cmp.Compare(a.name, b.name) })
	for _, c := range changes {
		c.dark, c.lit = c.remove, c.create
		parent, isSplit := s.baseline[c.name]
		switch {
		case isSplit && s.segments[c.name] == nil:
			c.dark = []model.Lightpath{*parent}
		case isSplit && target.segments[c.name] == nil:
			c.lit = []model.Lightpath{*parent}
		}
		c.ports = ledger.InUse(s.Network, c.lit)
		for port, n := range ledger.InUse(s.Network, c.dark) {
			c.ports[port] -= n
		}
	}
	s.link(changes)
	return changes
}

// link finds the changes that each one needs, and those that are in the way of a lightpath that stays.
func (s *state) link(changes []*change) {
	holders, removed := ledger.Holders[*change]{}, map[string]bool{}
	for _, c := range changes {
		for _, lp := range c.dark {
			holders.Book(c, s.claim(lp))
		}
		for _, lp := range c.remove {
			removed[lp.Name] = true
		}
	}
	for _, c := range changes {
		for _, lp := range c.lit {
			for holder := range holders.InTheWayOf(s.claim(lp)) {
				if holder != c {
					c.needs = append(c.needs, holder)
				}
			}
		}
	}
	for _, lp := range s.postSplit {
		if s.wrong[lp.Name] && !removed[lp.Name] {
			for holder := range holders.InTheWayOf(s.claim(lp)) {
				holder.urgent = true
			}
		}
	}
}

func (s *state) claim(lp model.Lightpath) *ledger.Claim {
	c := ledger.ClaimOf(s.Network, lp)
	c.Baseline = s.baseline[lp.Name] != nil
	return c
}

// batch is a set of changes after which no slot or transceiver is booked twice.
type batch struct {
	// all holds every change that remains, in the order in which they are asked to free a port.
	all     []*change
	members []*change
	has     map[*change]bool
	spare   ledger.Spares
}

// groupOf returns the changes with all others that must join the batch for their sake.
func (b *batch) groupOf(changes ...*change) (group []*change) {
	spare, joined := b.spare.Clone(), map[*change]bool{}
	var join func(*change)
	join = func(c *change) {
		if b.has[c] || joined[c] {
			return
		}
		group, joined[c] = append(group, c), true
		spare.Take(c.ports)
		for _, needed := range c.needs {
			join(needed)
		}
	}
	for _, c := range changes {
		join(c)
	}
	// The target is sound, so some change frees each port that is short.
	isShort := func(port topology.Port) bool { return spare.Free(port) < 0 }
	for spare.AnyShort() {
		i := slices.IndexFunc(b.all, func(c *change) bool { return !b.has[c] && !joined[c] && c.frees(isShort) })
		if i < 0 {
			break
		}
		join(b.all[i])
	}
	return group
}

// frees reports whether the change frees more than it takes of a port that is wanted.
func (c *change) frees(wanted func(topology.Port) bool) bool {
	for port, n := range c.ports {
		if n < 0 && wanted(port) {
			return true
		}
	}
	return false
}

func (b *batch) add(group []*change) {
	for _, c := range group {
		b.members, b.has[c] = append(b.members, c), true
		b.spare.Take(c.ports)
	}
}

// after returns the post-split lightpaths once the changes are made.
func (s *state) after(changes []*change) []model.Lightpath {
	var remove, create []model.Lightpath
	for _, c := range changes {
		remove, create = append(remove, c.remove...), append(create, c.create...)
	}
	return append(without(s.postSplit, remove), create...)
}

func darkened(changes []*change) (dark []string) {
	for _, c := range changes {
		dark = append(dark, names(c.dark)...)
	}
	return dark
}
