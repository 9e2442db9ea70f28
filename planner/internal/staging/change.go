package staging

import (
	"cmp"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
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
	ports map[topology.Port]int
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
	waits := func(c *change) bool { return len(c.needs) > 0 }
	return !slices.ContainsFunc(changes, func(c *change) bool {
		return len(c.remove) > 0 || c.freesAny(c.ports) || slices.ContainsFunc(c.needs, waits)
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
		c.ports = s.portsOf(c.lit)
		for port, n := range s.portsOf(c.dark) {
			c.ports[port] -= n
		}
	}
	s.link(changes)
	return changes
}

// link finds the changes that each one needs, and those that are in the way of a lightpath that stays.
func (s *state) link(changes []*change) {
	type booking struct {
		model.Lightpath
		by *change
	}
	onFibre := map[topology.FibreID][]booking{}
	for _, c := range changes {
		for _, lp := range c.dark {
			for _, f := range s.Occupied(s.FibresOf(lp)) {
				onFibre[f] = append(onFibre[f], booking{lp, c})
			}
		}
	}
	isBaseline := func(lp model.Lightpath) bool { _, is := s.baseline[lp.Name]; return is }
	holders := func(lp model.Lightpath) (holders []*change) {
		for _, f := range s.FibresOf(lp) {
			for _, b := range onFibre[f] {
				// Two of the user's lightpaths may collide in any state.
				if b.Block.Collides(lp.Block, s.problem.Network.GuardSlots) && (!isBaseline(lp) || !isBaseline(b.Lightpath)) {
					holders = append(holders, b.by)
				}
			}
		}
		return holders
	}
	removed := map[string]bool{}
	for _, c := range changes {
		for _, lp := range c.lit {
			c.needs = append(c.needs, slices.DeleteFunc(holders(lp), func(holder *change) bool { return holder == c })...)
		}
		for _, lp := range c.remove {
			removed[lp.Name] = true
		}
	}
	for _, lp := range s.postSplit {
		if s.wrong[lp.Name] && !removed[lp.Name] {
			for _, c := range holders(lp) {
				c.urgent = true
			}
		}
	}
}

func (p *setting) portsOf(lightpaths []model.Lightpath) map[topology.Port]int {
	count := map[topology.Port]int{}
	for _, lp := range lightpaths {
		for _, port := range p.PortsOf(lp) {
			count[port]++
		}
	}
	return count
}

// sparePorts returns what is free of each port that has a limit.
func (s *state) sparePorts() map[topology.Port]int {
	baseline := slices.Concat(s.problem.Baseline, s.problem.SetAside)
	spare := s.PortLimits(baseline)
	if len(spare) == 0 {
		return spare
	}
	inUse := s.portsOf(topology.Lit(baseline, s.postSplit))
	for port, limit := range spare {
		spare[port] = limit - inUse[port]
	}
	return spare
}

// batch is a set of changes after which no slot or transceiver is booked twice.
type batch struct {
	// all holds every change that remains, in the order in which they are asked to free a port.
	all     []*change
	members []*change
	has     map[*change]bool
	spare   map[topology.Port]int
}

// groupOf returns the changes with all others that must join the batch for their sake.
func (b *batch) groupOf(changes ...*change) (group []*change) {
	spare, joined := maps.Clone(b.spare), map[*change]bool{}
	var join func(*change)
	join = func(c *change) {
		if b.has[c] || joined[c] {
			return
		}
		group, joined[c] = append(group, c), true
		take(spare, c)
		for _, needed := range c.needs {
			join(needed)
		}
	}
	for _, c := range changes {
		join(c)
	}
	// The target is sound, so some change frees each port that is short.
	for {
		short := maps.Clone(spare)
		maps.DeleteFunc(short, func(_ topology.Port, n int) bool { return n >= 0 })
		if len(short) == 0 {
			return group
		}
		i := slices.IndexFunc(b.all, func(c *change) bool { return !b.has[c] && !joined[c] && c.freesAny(short) })
		if i < 0 {
			return group
		}
		join(b.all[i])
	}
}

func (c *change) freesAny(ports map[topology.Port]int) bool {
	for port := range ports {
		if c.ports[port] < 0 {
			return true
		}
	}
	return false
}

func (b *batch) add(group []*change) {
	for _, c := range group {
		b.members, b.has[c] = append(b.members, c), true
		take(b.spare, c)
	}
}

func take(spare map[topology.Port]int, c *change) {
	for port, n := range c.ports {
		if _, limited := spare[port]; limited {
			spare[port] -= n
		}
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
