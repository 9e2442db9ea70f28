package assign

import (
	"iter"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/layout"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/model"
)

// owner is the index of the item in a cell, or one of two marks.
type owner int32

const (
	free      owner = -1
	immovable owner = -2
)

// grid says who holds each part of the spectrum. A block includes the guard above it, and the grid is
// one guard longer, so blocks only have to keep from overlapping.
type grid struct {
	// cellSlots is the width of a cell: the most at which every block starts and ends on an edge.
	cellSlots model.Slots
	cells     int
	// offset is where each fibre's cells start. Fibres that every lightpath takes together share them.
	offset []int
	held   []owner
}

// newGrid returns the grid of a state without the parents.
func newGrid(s *fabric.State, parents []*programme.Parent) grid {
	fixed := s.Clone()
	g := grid{cellSlots: layout.Pitch(s.Instance), offset: make([]int, len(s.Fibres))}
	for _, parent := range parents {
		fixed.Darken(parent.ID)
		g.cellSlots = layout.GCD(g.cellSlots, s.Lightpaths[parent.ID].Block.First)
	}
	for f := range fabric.FibreID(len(s.Fibres)) {
		for gap := range s.Grid.Gaps(fixed.Taken(f)) {
			g.cellSlots = layout.GCD(g.cellSlots, gap.First)
		}
	}
	g.cells = g.cell(s.Grid.Slots + s.Grid.Guard)
	g.held = slices.Repeat([]owner{immovable}, len(s.Fibres)*g.cells)
	for f := range fabric.FibreID(len(s.Fibres)) {
		g.offset[f] = int(s.Spectrum(f)) * g.cells
		for gap := range s.Grid.Gaps(fixed.Taken(f)) {
			for cell := g.cell(gap.First); cell < g.cell(gap.End()+s.Grid.Guard); cell++ {
				g.held[int(f)*g.cells+cell] = free
			}
		}
	}
	return g
}

func (g *grid) cell(slots model.Slots) int { return int(slots / g.cellSlots) }

func (g *grid) copyFrom(other *grid) {
	g.cellSlots, g.cells, g.offset = other.cellSlots, other.cells, other.offset
	g.held = append(g.held[:0], other.held...)
}

func (g *grid) fill(it *item, o owner) {
	for _, f := range it.fibres {
		cells := g.held[g.offset[f]+it.at:][:it.width]
		for i := range cells {
			cells[i] = o
		}
	}
}

// owners yields, once each, who is in the way of an item at a place.
func (g *grid) owners(it *item, at int) iter.Seq[owner] {
	return func(yield func(owner) bool) {
		seen := make([]owner, 0, 16)
		for _, f := range it.fibres {
			for _, o := range g.held[g.offset[f]+at:][:it.width] {
				if o == free || slices.Contains(seen, o) {
					continue
				}
				if !yield(o) {
					return
				}
				seen = append(seen, o)
			}
		}
	}
}

func (g *grid) vacant(it *item, at int) bool {
	for _, f := range it.fibres {
		for _, o := range g.held[g.offset[f]+at:][:it.width] {
			if o != free {
				return false
			}
		}
	}
	return true
}
