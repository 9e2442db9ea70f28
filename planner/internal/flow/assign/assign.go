// Package assign keeps a set of splits and new lightpaths within the transceivers, the budgets and the
// spectrum. Where no block is free along a whole path, it moves other lightpaths to other slots.
package assign

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/layout"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
)

// Configuration is a state with changes that have found their slots.
type Configuration struct {
	start          *fabric.State
	maxSplitPoints int
	changes        []*Change
	slots          *placement
	// before is the placement to go back to.
	before *placement
	// books counts the transceivers and the splits, and nothing else.
	books *fabric.State
}

// New returns a programme's state with no change. Of what is lit there, only the parents may move.
func New(p *programme.Programme) *Configuration {
	s := p.State
	return &Configuration{start: s.Clone(), maxSplitPoints: s.SplitPoints + p.SplitPointsLeft(), slots: newPlacement(s, p.Parents), before: &placement{}, books: s.Clone()}
}

// Changes returns the changes that are made. Callers must not alter them.
func (c *Configuration) Changes() []*Change { return c.changes }

// Affords reports whether the transceivers and the budgets allow a change.
func (c *Configuration) Affords(change *Change) bool {
	s := c.books
	if change.Parent == nil {
		from, to := s.Ends(change.Light.Fibres)
		return layout.CanLight(s, from, to)
	}
	for v := range change.Ends(s) {
		if !s.CanSplitAt(v) {
			return false
		}
	}
	return c.CanSplit(change.Parent) && s.SplitPoints+change.Split.SplitPoints() <= c.maxSplitPoints
}

// CanSplit reports whether a parent is whole, and the budget of interrupted traffic lets it be touched.
func (c *Configuration) CanSplit(parent *programme.Parent) bool {
	it := &c.slots.items[c.slots.index[parent]]
	return it.at != unplaced && c.slots.affordable(it)
}

// Add makes a change, and reports whether it could.
func (c *Configuration) Add(change *Change) bool {
	if !c.Affords(change) {
		return false
	}
	placed := c.try(func(p *placement) bool { return p.make(change) })
	if placed {
		c.changes = append(c.changes, change)
		c.book(change, 1)
	}
	return placed
}

// Remove takes back some changes, and reports whether it could: a parent may find its slots taken.
func (c *Configuration) Remove(changes []*Change) bool {
	placed := c.try(func(p *placement) bool { return p.undo(changes) })
	if !placed {
		return false
	}
	for _, change := range changes {
		i := slices.Index(c.changes, change)
		c.changes = slices.Delete(c.changes, i, i+1)
		c.book(change, -1)
	}
	return true
}

// try keeps what a step does to the placement only if it reports success.
func (c *Configuration) try(step func(*placement) bool) bool {
	c.before.copyFrom(c.slots)
	ok := step(c.slots)
	if !ok {
		c.slots, c.before = c.before, c.slots
	}
	return ok
}

func (c *Configuration) book(change *Change, count int) {
	for from, to := range change.Ends(c.books) {
		for _, arc := range c.books.Arcs(from, to) {
			c.books.TakeEnds(arc.From, arc.To, count)
		}
	}
	if change.Parent != nil {
		c.books.SplitPoints += count * change.Split.SplitPoints()
	}
}

// Moved returns the number of parents that are retuned only to make room.
func (c *Configuration) Moved() int { return c.slots.moved() }

// Tidy puts back each parent that has moved for which new lightpaths and segments can make way.
func (c *Configuration) Tidy() {
	for i := range c.slots.parents {
		if c.slots.away(&c.slots.items[i]) {
			c.try(func(p *placement) bool { return p.recall(i) })
		}
	}
}

// Clone returns an independent copy.
func (c *Configuration) Clone() *Configuration {
	clone := *c
	clone.changes, clone.books, clone.slots, clone.before = slices.Clone(c.changes), c.books.Clone(), &placement{}, &placement{}
	clone.slots.copyFrom(c.slots)
	return &clone
}

// Light overwrites a state with the start and the changes lit in it.
func (c *Configuration) Light(s *fabric.State) {
	s.CopyFrom(c.start)
	p := c.slots
	pieces := make([][]fabric.Channel, len(p.parents))
	lights := make([]fabric.Channel, 0, len(c.changes))
	for i := range p.items {
		switch it := &p.items[i]; {
		case it.at == unplaced:
		case it.parent == noParent:
			lights = append(lights, p.channel(it))
		case it.change != nil || p.away(it):
			pieces[it.parent] = append(pieces[it.parent], p.channel(it))
			// All parents go dark first, since a segment may sit on another parent's slots.
			s.Darken(p.parents[it.parent].ID)
		}
	}
	for i, parent := range p.parents {
		if pieces[i] == nil {
			continue
		}
		start := func(c fabric.Channel) int { return slices.Index(s.Lightpaths[parent.ID].Fibres, c.Fibres[0]) }
		slices.SortFunc(pieces[i], func(a, b fabric.Channel) int { return start(a) - start(b) })
		s.Split(parent.ID, pieces[i])
	}
	for _, channel := range lights {
		s.Light(channel)
	}
}

// Movable returns the channels of the lightpaths that could move to free slots at once. On a large network
// it adds those that would first have to displace others, since a chain of ejections mostly finds room there.
func (c *Configuration) Movable() []fabric.Channel {
	p, large := c.slots, len(c.start.Nodes) > tuning.SearchNodes
	channels := make([]fabric.Channel, 0, len(p.items))
	for i := range p.items {
		if it := &p.items[i]; it.at != unplaced && p.affordable(it) && (large || p.canMove(it)) {
			channels = append(channels, p.channel(it))
		}
	}
	return channels
}
