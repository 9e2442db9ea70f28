package assign

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// item is a lightpath that may move.
type item struct {
	fibres []fabric.FibreID
	format fabric.Format
	// change is the one that makes it, or nil for a parent that is whole.
	change *Change
	// parent is the index of the one that it is, or is a segment of.
	parent int
	// width and at are in cells.
	width, at int
	// penalty grows each time that one chain of ejections displaces it.
	penalty int
}

const unplaced, noParent = -1, -1

// placement says where in the spectrum each lightpath that may move lies.
type placement struct {
	*origin
	grid grid
	// items starts with the parents, in their order. Those that are split are unplaced, and any other
	// that is unplaced is spare.
	items []item
	// budget is the traffic that may yet be interrupted.
	budget model.Mbps
}

// origin is the state that placements start from, which they share and never change.
type origin struct {
	guard      model.Slots
	parents    []*programme.Parent
	index      map[*programme.Parent]int
	interrupts []model.Mbps
	// home holds each parent's own first cell, and homes the grid with all of them there.
	home  []int
	homes grid
}

func newPlacement(s *fabric.State, parents []*programme.Parent) *placement {
	p := &placement{
		origin: &origin{guard: s.Grid.Guard, parents: slices.Clone(parents), index: map[*programme.Parent]int{}},
		grid:   newGrid(s, parents),
	}
	for i, parent := range parents {
		lp := &s.Lightpaths[parent.ID]
		p.index[parent], p.home = i, append(p.home, p.grid.cell(lp.Block.First))
		p.interrupts = append(p.interrupts, s.Interrupts(parent.ID))
		p.put(p.add(item{fibres: lp.Fibres, format: fabric.Format{Modulation: lp.Modulation, Width: lp.Block.Width}, parent: i}), p.home[i])
	}
	p.homes.copyFrom(&p.grid)
	p.budget = s.MaxAffected - s.Affected
	return p
}

func (p *placement) copyFrom(other *placement) {
	p.origin, p.budget, p.items = other.origin, other.budget, append(p.items[:0], other.items...)
	p.grid.copyFrom(&other.grid)
}

// add lists an item without placing it, and returns its index.
func (p *placement) add(it item) int {
	it.width, it.at = p.grid.cell(it.format.Width+p.guard), unplaced
	for i := len(p.parents); i < len(p.items); i++ {
		if p.items[i].fibres == nil {
			p.items[i] = it
			return i
		}
	}
	p.items = append(p.items, it)
	return len(p.items) - 1
}

func (p *placement) put(i, at int) {
	it := &p.items[i]
	it.at = at
	p.grid.fill(it, owner(i))
	p.budget += p.charge(it)
}

func (p *placement) lift(i int) {
	it := &p.items[i]
	p.budget -= p.charge(it)
	p.grid.fill(it, free)
	it.at = unplaced
}

// charge returns the traffic that taking an item from its place would interrupt.
func (p *placement) charge(it *item) model.Mbps {
	if it.change != nil || it.at != p.home[it.parent] {
		return 0
	}
	return p.interrupts[it.parent]
}

func (p *placement) affordable(it *item) bool { return p.charge(it) <= max(p.budget, 0) }

func (p *placement) away(it *item) bool {
	return it.parent != noParent && it.at != unplaced && it.at != p.home[it.parent]
}

func (p *placement) moved() (parents int) {
	for i := range p.parents {
		if p.away(&p.items[i]) {
			parents++
		}
	}
	return parents
}

func (p *placement) channel(it *item) fabric.Channel {
	return it.format.On(it.fibres, model.Slots(it.at)*p.grid.cellSlots)
}

// make places the lightpaths of a change. Like undo and recall, it leaves the placement spoilt if it
// reports false.
func (p *placement) make(change *Change) bool {
	if change.Parent == nil {
		return p.settle([]int{p.add(item{fibres: change.Light.Fibres, format: change.Light.Format, change: change, parent: noParent})})
	}
	parent, start := p.index[change.Parent], 0
	whole := p.items[parent]
	p.lift(parent)
	for _, segment := range change.Split {
		p.put(p.add(item{fibres: whole.fibres[start:segment.End], format: segment.Format, change: change, parent: parent}), whole.at)
		start = segment.End
	}
	return p.settle(nil)
}

// undo takes out the lightpaths of some changes, and places their parents whole.
func (p *placement) undo(changes []*Change) bool {
	for i := range p.items {
		if slices.Contains(changes, p.items[i].change) {
			p.lift(i)
			p.items[i] = item{at: unplaced}
		}
	}
	var waiting []int
	for _, change := range changes {
		if change.Parent != nil {
			waiting = append(waiting, p.index[change.Parent])
		}
	}
	return p.settle(waiting)
}

// recall puts a parent back in its own slots, and reports whether that leaves fewer parents moved.
func (p *placement) recall(parent int) bool {
	before := p.moved()
	p.lift(parent)
	waiting := p.displace(nil, parent, p.home[parent])
	p.items[parent].penalty = tuning.Ejections * tuning.MoveParent
	settled := p.settle(waiting)
	return settled && p.moved() < before
}
