package programme

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Split lists a parent's segments in path order. One segment is a retune.
type Split []Segment

// SplitPoints returns the number of nodes at which one segment ends and the next starts.
func (s Split) SplitPoints() int { return len(s) - 1 }

// Segment runs from the end of the one before it up to the parent's fibre with index End.
type Segment struct {
	End int
	fabric.Format
}

// Light is a new lightpath without a place in the spectrum.
type Light struct {
	Fibres []fabric.FibreID
	fabric.Format
}

// SplitPointCost returns the cost of one SplitPoint.
func (p *Programme) SplitPointCost() float64 { return tuning.SplitPointCost * p.CostScale }

// LightCost returns the cost of one new lightpath.
func (p *Programme) LightCost() float64 { return tuning.LightCost * p.CostScale }

// MoveCost returns the cost of retuning a parent only to make room.
func (p *Programme) MoveCost() float64 { return tuning.MoveCost * p.CostScale }

// TouchCost returns the cost of splitting or retuning a parent at all. It grows with the parent's
// traffic, so that of two equal splits the one that interrupts less wins.
func (p *Programme) TouchCost(parent *Parent) float64 {
	return tuning.RetuneCost * p.CostScale * (1 + parent.Interrupts) / 2
}

// SplitColumn returns the column of a split.
func (p *Programme) SplitColumn(parent *Parent, split Split) mcf.Column[Split] {
	lp, splitPoints := &p.State.Lightpaths[parent.ID], float64(split.SplitPoints())
	uses := make([]mcf.Use, 0, len(lp.Fibres)+len(split))
	uses = p.offer(uses, parent, lp.From, lp.To, lp.Capacity(), -1)
	uses = p.pass(uses, lp.Fibres, -lp.Block.Width-p.State.Grid.Guard)
	start := 0
	for _, segment := range split {
		fibres := lp.Fibres[start:segment.End]
		from, to := p.State.Ends(fibres)
		uses = p.offer(uses, parent, from, to, segment.Capacity(), 1)
		uses = p.Spectrum.use(uses, fibres, segment.Width-lp.Block.Width)
		uses = p.pass(uses, fibres, segment.Width+p.State.Grid.Guard)
		if start > 0 {
			uses = p.usePorts(uses, from, from)
		}
		start = segment.End
	}
	uses = use(use(uses, p.splitPoints, splitPoints), p.affected, parent.Interrupts)
	uses = slices.DeleteFunc(uses, func(u mcf.Use) bool { return u.Amount == 0 })
	return mcf.Column[Split]{Meaning: split, Uses: uses, Cost: p.TouchCost(parent) + p.SplitPointCost()*splitPoints}
}

// Overcount returns the coefficients that correct a parent's columns for the traffic which other
// splits have interrupted since the programme was built.
func (p *Programme) Overcount(parent *Parent) []mcf.Use {
	return use(nil, p.affected, p.Unit.Of(p.State.Interrupts(parent.ID))-parent.Interrupts)
}

// LightColumn returns the column of a new lightpath.
func (p *Programme) LightColumn(l Light) mcf.Column[Light] {
	from, to := p.State.Ends(l.Fibres)
	uses := make([]mcf.Use, 0, 2*len(l.Fibres)+4)
	for _, arc := range p.State.Arcs(from, to) {
		uses = use(uses, p.rows.Arc(arc.From, arc.To), -p.Unit.Of(l.Capacity()))
	}
	uses = p.Spectrum.use(uses, l.Fibres, l.Width+p.State.Grid.Guard)
	uses = p.pass(uses, l.Fibres, l.Width+p.State.Grid.Guard)
	uses = p.usePorts(uses, from, to)
	return mcf.Column[Light]{Meaning: l, Uses: uses, Cost: p.LightCost()}
}

// offer appends the room that so many lightpaths of a capacity have beside a parent's pinned traffic.
func (p *Programme) offer(uses []mcf.Use, parent *Parent, from, to fabric.NodeID, capacity model.Mbps, count float64) []mcf.Use {
	for way, arc := range p.State.Arcs(from, to) {
		if room := capacity - parent.Pinned[way]; room > 0 {
			uses = use(uses, p.rows.Arc(arc.From, arc.To), -count*p.Unit.Of(room))
		}
	}
	return uses
}

// usePorts appends what a lightpath takes at its two ends.
func (p *Programme) usePorts(uses []mcf.Use, from, to fabric.NodeID) []mcf.Use {
	for _, arc := range p.State.Arcs(from, to) {
		uses = use(use(uses, p.transmitters[arc.From], 1), p.receivers[arc.To], 1)
	}
	return uses
}

// use adds to a column's coefficient in a row, if there is such a row.
func use(uses []mcf.Use, row mcf.Resource, amount float64) []mcf.Use {
	if row == mcf.NoResource || amount == 0 {
		return uses
	}
	if i := slices.IndexFunc(uses, func(u mcf.Use) bool { return u.Resource == row }); i >= 0 {
		uses[i].Amount += amount
		return uses
	}
	return append(uses, mcf.Use{Resource: row, Amount: amount})
}
