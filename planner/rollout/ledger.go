package rollout

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// fibre is one direction of the link with that index.
type fibre struct {
	link int
	from string
}

// port is the transmitters, or the receivers, of a node.
type port struct {
	node     string
	receives bool
}

// channel is a lightpath with what it takes.
type channel struct {
	model.Lightpath
	fibres   []fibre
	ports    []port
	baseline bool
	leaving  bool
}

func (c *channel) is(lp model.Lightpath) bool {
	return c.Name == lp.Name && c.Modulation == lp.Modulation && c.Block == lp.Block &&
		slices.Equal(c.Path, lp.Path) && slices.Equal(c.Links, lp.Links)
}

// plant is a network indexed by name.
type plant struct {
	model.Network
	between map[[2]string][]fibre
	// installed holds the ports that have a limit.
	installed map[port]int
}

func newPlant(problem model.Problem) *plant {
	p := &plant{Network: problem.Network, between: map[[2]string][]fibre{}, installed: map[port]int{}}
	for i, link := range p.Links {
		a, b := link.Nodes[0], link.Nodes[1]
		p.between[[2]string{a, b}] = append(p.between[[2]string{a, b}], fibre{i, a})
		p.between[[2]string{b, a}] = append(p.between[[2]string{b, a}], fibre{i, b})
	}
	// The user's lightpaths may always be lit, even if there are too many.
	atRest := map[port]int{}
	for _, lp := range slices.Concat(problem.Baseline, problem.SetAside) {
		for _, end := range portsOf(lp) {
			atRest[end]++
		}
	}
	for _, node := range p.Nodes {
		if limit, ok := node.Transceivers.Get(); ok {
			for _, end := range []port{{node.Name, false}, {node.Name, true}} {
				p.installed[end] = max(limit, atRest[end])
			}
		}
	}
	return p
}

func portsOf(lp model.Lightpath) []port {
	if len(lp.Path) == 0 {
		return nil
	}
	return []port{{lp.Path[0], false}, {lp.Path[len(lp.Path)-1], true}}
}

// channel accepts a wrong lightpath too, and gives it every fibre that it may be using.
func (p *plant) channel(lp model.Lightpath) *channel {
	c := &channel{Lightpath: lp, ports: portsOf(lp)}
	for i := 1; i < len(lp.Path); i++ {
		options := p.between[[2]string{lp.Path[i-1], lp.Path[i]}]
		named := slices.DeleteFunc(slices.Clone(options), func(f fibre) bool { return !slices.Contains(lp.Links, p.Links[f.link].Name) })
		if len(named) > 0 {
			options = named
		}
		c.fibres = append(c.fibres, options...)
	}
	return c
}

func (p *plant) collide(a, b *channel) bool {
	return a.Block.Collides(b.Block, p.GuardSlots) &&
		slices.ContainsFunc(a.fibres, func(f fibre) bool { return slices.Contains(b.fibres, f) })
}

// booking is a channel and the family that holds it.
type booking struct {
	*channel
	by *family
}

// ledger holds everything that is lit at any moment of one stage.
type ledger struct {
	*plant
	onFibre map[fibre][]booking
	named   map[string]*family
	used    map[port]int
	// blockers gives, for a family that was turned away for its slots, one that holds them.
	blockers map[*family]*family
	// exhausted holds the ports for which a family was turned away.
	exhausted map[port]bool
}

func newLedger(p *plant, families []*family) *ledger {
	l := &ledger{
		plant: p, onFibre: map[fibre][]booking{}, named: map[string]*family{}, used: map[port]int{},
		blockers: map[*family]*family{}, exhausted: map[port]bool{},
	}
	for _, f := range families {
		for _, c := range slices.Concat(f.have, without(f.holding(staying(f.have)), f.have)) {
			l.book(f, c)
		}
		for end, n := range f.ports() {
			l.used[end] += n
		}
	}
	return l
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
func (l *ledger) room(f *family, states ...[]*channel) (extra map[port]int, ok bool) {
	now := f.holding(f.have)
	held := f.ports()
	extra = map[port]int{}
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
			if b.by != f && (!b.baseline || !c.baseline) && b.Block.Collides(c.Block, l.GuardSlots) {
				return b.by
			}
		}
	}
	return nil
}

func countPorts(channels []*channel) map[port]int {
	count := map[port]int{}
	for _, c := range channels {
		for _, end := range c.ports {
			count[end]++
		}
	}
	return count
}
