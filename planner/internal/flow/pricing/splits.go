// Package pricing finds the columns that would improve the programme most at given duals: each
// parent's best split, by dynamic programming, and the best new lightpath between each pair of nodes,
// by a search for shortest paths within reach.
package pricing

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/parallel"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
)

// Splits calls found, concurrently, for each of the parents that is better split, with its index and
// the split's reduced profit. The split is valid only during the call.
func Splits(p *programme.Programme, duals *programme.Duals, parents []*programme.Parent, found func(i int, best programme.Split, profit float64)) {
	const stepsEach = 200
	parallel.Ranges(len(parents), len(parents)*stepsEach, func(from, to int) {
		s := splitter{programme: p, duals: duals}
		for i := from; i < to; i++ {
			best, profit := s.best(parents[i])
			if profit > 0 {
				found(i, best, profit)
			}
		}
	})
}

// splitter is the workspace of the dynamic programme over a parent's nodes.
type splitter struct {
	programme *programme.Programme
	duals     *programme.Duals
	nodes     []fabric.NodeID
	// slotCost holds the worth of one slot on all the fibres up to each node, and passageCost its worth
	// at all the nodes, that one included.
	slotCost, passageCost []float64
	// cells holds the best way to each node with each number of splits, or with any if that is free.
	cells  []cell
	layers int
	result programme.Split
}

type cell struct {
	profit float64
	start  int
	format fabric.Format
}

// best returns a parent's best split, which the next call overwrites, and its reduced profit.
func (s *splitter) best(parent *programme.Parent) (programme.Split, float64) {
	state := s.programme.State
	lp := &state.Lightpaths[parent.ID]
	hops := len(lp.Fibres)
	s.nodes, s.slotCost = append(s.nodes[:0], lp.From), append(s.slotCost[:0], 0)
	s.passageCost = append(s.passageCost[:0], 0)
	for i, f := range lp.Fibres {
		s.nodes = append(s.nodes, state.Fibres[f].To)
		s.slotCost = append(s.slotCost, s.slotCost[i]+s.duals.Slot[f])
		s.passageCost = append(s.passageCost, s.passageCost[i]+s.duals.Passage[state.Fibres[f].To])
	}
	layers, counted := 1, 0
	if left := s.programme.SplitPointsLeft(); left < hops-1 {
		layers, counted = left+1, 1
	}
	s.layers, s.cells = layers, slices.Grow(s.cells[:0], (hops+1)*layers)[:(hops+1)*layers]
	for i := range s.cells {
		s.cells[i].profit = math.Inf(-1)
	}
	s.extend(parent, 0, 0, 0)
	for start := 1; start < hops; start++ {
		v := s.nodes[start]
		if !state.CanSplitAt(v) {
			continue
		}
		splitPoint := s.programme.SplitPointCost() + s.duals.SplitPoint + s.duals.Ports(v, v)
		for layer := range layers - counted {
			s.extend(parent, start, s.cells[start*layers+layer].profit-splitPoint, layer+counted)
		}
	}

	layer := 0
	for l := range layers {
		if s.cells[hops*layers+l].profit > s.cells[hops*layers+layer].profit {
			layer = l
		}
	}
	profit := s.cells[hops*layers+layer].profit
	s.result = s.result[:0]
	for end := hops; end > 0; layer -= counted {
		c := s.cells[end*layers+layer]
		s.result, end = append(s.result, programme.Segment{End: end, Format: c.format}), c.start
	}
	slices.Reverse(s.result)
	whole := s.worth(parent, 0, hops, fabric.Format{Modulation: lp.Modulation, Width: lp.Block.Width})
	return s.result, profit - whole - s.programme.TouchCost(parent) - s.duals.Interruption*parent.Interrupts
}

// extend tries every segment from the node start, reached with that profit, into a layer.
func (s *splitter) extend(parent *programme.Parent, start int, profit float64, layer int) {
	for end := start + 1; end < len(s.nodes); end++ {
		c := &s.cells[end*s.layers+layer]
		for _, format := range parent.Formats(start, end) {
			if total := profit + s.worth(parent, start, end, format); total > c.profit {
				*c = cell{total, start, format}
			}
		}
	}
}

func (s *splitter) worth(parent *programme.Parent, start, end int, format fabric.Format) float64 {
	return s.duals.Room(s.nodes[start], s.nodes[end], format.Capacity(), parent.Pinned) -
		float64(format.Width)*(s.slotCost[end]-s.slotCost[start]) -
		float64(format.Width+s.programme.State.Grid.Guard)*(s.passageCost[end-1]-s.passageCost[start])
}
