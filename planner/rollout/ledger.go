package rollout

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// channel is a lightpath with what it takes.
type channel struct {
	model.Lightpath
	// fibres holds all on which it takes its slots.
	fibres   []topology.FibreID
	ports    []topology.Port
	baseline bool
	leaving  bool
}

func (c *channel) is(lp model.Lightpath) bool {
	return c.Name == lp.Name && c.Restoration == lp.Restoration && c.Modulation == lp.Modulation && c.Block == lp.Block &&
		slices.Equal(c.Path, lp.Path) && slices.Equal(c.Links, lp.Links)
}

// plant is a network with the limits that hold during a rollout.
type plant struct {
	*topology.Network
	name         string
	slots, guard model.Slots
	// installed holds the ports that have a limit.
	installed map[topology.Port]int
}

func newPlant(problem model.Problem) *plant {
	network := problem.Network
	p := &plant{Network: topology.New(network), name: network.Name, slots: network.Slots, guard: network.GuardSlots}
	p.installed = p.PortLimits(slices.Concat(problem.Baseline, problem.SetAside))
	return p
}

// channel accepts a wrong lightpath too, and gives it every fibre that it may be using.
func (p *plant) channel(lp model.Lightpath) *channel {
	return &channel{Lightpath: lp, fibres: p.Occupied(p.FibresOf(lp)), ports: p.PortsOf(lp)}
}

func (p *plant) collide(a, b *channel) bool {
	return a.Block.Collides(b.Block, p.guard) &&
		slices.ContainsFunc(a.fibres, func(f topology.FibreID) bool { return slices.Contains(b.fibres, f) })
}

// booking is a channel and the family that holds it.
type booking struct {
	*channel
	by *family
}

// ledger holds everything that is lit at any moment of one round.
type ledger struct {
	*plant
	onFibre map[topology.FibreID][]booking
	named   map[string]*family
	used    map[topology.Port]int
	// blockers gives, for a family that was turned away for its slots, one that holds them.
	blockers map[*family]*family
	// exhausted holds the ports for which a family was turned away.
	exhausted map[topology.Port]bool
}

func newLedger(p *plant, families []*family) *ledger {
	l := &ledger{
		plant: p, onFibre: map[topology.FibreID][]booking{}, named: map[string]*family{}, used: map[topology.Port]int{},
		blockers: map[*family]*family{}, exhausted: map[topology.Port]bool{},
	}
	for _, f := range families {
		l.enter(f)
	}
	return l
}

// enter books what a family holds.
func (l *ledger) enter(f *family) {
	for _, c := range f.booked() {
		l.book(f, c)
	}
	for end, n := range f.ports() {
		l.used[end] += n
	}
}

// rebook gives a family other segments, and frees what it held.
func (l *ledger) rebook(f *family, segments []*channel) {
	for _, c := range f.booked() {
		delete(l.named, c.Name)
		for _, crossed := range c.fibres {
			l.onFibre[crossed] = slices.DeleteFunc(l.onFibre[crossed], func(b booking) bool { return b.by == f })
		}
	}
	for end, n := range f.ports() {
		l.used[end] -= n
	}
	f.have = segments
	l.enter(f)
}

func (l *ledger) book(f *family, c *channel) {
	l.named[c.Name] = f
	for _, crossed := range c.fibres {
		l.onFibre[crossed] = append(l.onFibre[crossed], booking{c, f})
	}
}

// admit books the states that a family passes through, if there is room for them all.
func (l *ledger) admit(f *family, states ...[]*channel) bool {
	extra, ok := l.room(f, states...)
	if !ok {
		return false
	}
	for _, c := range without(slices.Concat(states...), f.holding(f.have)) {
		l.book(f, c)
	}
	for end, n := range extra {
		l.used[end] += n
	}
	return true
}

// room reports whether each of a family's states fits beside the other families, and how many more
// ports it then takes at most.
func (l *ledger) room(f *family, states ...[]*channel) (extra map[topology.Port]int, ok bool) {
	now := f.holding(f.have)
	held := f.ports()
	extra = map[topology.Port]int{}
	for _, state := range states {
		for _, c := range without(state, now) {
			if blocker := l.blocker(f, c); blocker != nil {
				l.blockers[f] = blocker
				return nil, false
			}
		}
		for end, n := range countPorts(state) {
			extra[end] = max(extra[end], n-held[end])
		}
	}
	ok = true
	for end, n := range extra {
		if limit, limited := l.installed[end]; limited && n > 0 && l.used[end]+n > limit {
			l.exhausted[end], ok = true, false
		}
	}
	return extra, ok
}

// blocker returns another family that holds a channel's slots or name, or nil. Two of the user's
// lightpaths never block each other: no order of steps could mend that.
func (l *ledger) blocker(f *family, c *channel) *family {
	if holder := l.named[c.Name]; holder != nil && holder != f && !c.baseline {
		return holder
	}
	for _, crossed := range c.fibres {
		for _, b := range l.onFibre[crossed] {
			if b.by != f && (!b.baseline || !c.baseline) && b.Block.Collides(c.Block, l.guard) {
				return b.by
			}
		}
	}
	return nil
}

func countPorts(channels []*channel) map[topology.Port]int {
	count := map[topology.Port]int{}
	for _, c := range channels {
		for _, end := range c.ports {
			count[end]++
		}
	}
	return count
}
