package flow

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// splitter finds the best split of a parent at given prices, by dynamic programming over its nodes.
type splitter struct {
	*relaxation
	at       market
	nodes    []fabric.NodeID
	length   []model.Metres
	slotCost []float64
	// cells holds the best way to each node with each number of cuts, or with any if that is free.
	cells []cell
}

type cell struct {
	gain   float64
	start  int
	format fabric.Format
}

// best returns a parent's best split, in the memory of the empty slice into, and its gain over
// leaving the parent alone.
func (s *splitter) best(p *parent, into split) (split, float64) {
	lp := &s.Lightpaths[p.id]
	hops := len(lp.Fibres)
	s.nodes, s.length, s.slotCost = append(s.nodes[:0], lp.From), append(s.length[:0], 0), append(s.slotCost[:0], 0)
	for i, f := range lp.Fibres {
		s.nodes = append(s.nodes, s.Fibres[f].To)
		s.length = append(s.length, s.length[i]+s.Fibres[f].Length)
		s.slotCost = append(s.slotCost, s.slotCost[i]+s.slotPrice(s.at, f))
	}
	layers, counted := 1, 0
	if left := s.cutsLeft(); left < hops-1 {
		layers, counted = left+1, 1
	}
	s.cells = slices.Grow(s.cells[:0], (hops+1)*layers)[:(hops+1)*layers]
	for i := range s.cells {
		s.cells[i].gain = math.Inf(-1)
	}
	s.extend(p, 0, 0, 0, layers)
	for start := 1; start < hops; start++ {
		v := s.nodes[start]
		if s.Transmitters[v] < 1 || s.Receivers[v] < 1 {
			continue
		}
		cut := cutCost*s.tieBreak + s.at.of(s.cuts)*s.unit + s.portPrice(s.at, v, v)
		for layer := range layers - counted {
			s.extend(p, start, s.cells[start*layers+layer].gain-cut, layer+counted, layers)
		}
	}

	layer := 0
	for l := range layers {
		if s.cells[hops*layers+l].gain > s.cells[hops*layers+layer].gain {
			layer = l
		}
	}
	gain := s.cells[hops*layers+layer].gain
	for end := hops; end > 0; layer -= counted {
		c := s.cells[end*layers+layer]
		into, end = append(into, segment{end, c.format}), c.start
	}
	slices.Reverse(into)
	whole := s.worth(lp, 0, hops, fabric.Format{Modulation: lp.Modulation, Width: lp.Block.Width})
	return into, gain - whole - s.touchCost(p) - s.at.of(s.affected)*p.interrupts
}

// extend tries every segment from the node start, reached with that gain, into a layer.
func (s *splitter) extend(p *parent, start int, gain float64, layer, layers int) {
	lp, classes := &s.Lightpaths[p.id], p.formats
	for end := start + 1; end < len(s.nodes); end++ {
		// The parent's own modulation reaches, so some class always does.
		for classes[0].upTo < s.length[end]-s.length[start] {
			classes = classes[1:]
		}
		c := &s.cells[end*layers+layer]
		for _, format := range classes[0].formats {
			if total := gain + s.worth(lp, start, end, format); total > c.gain {
				*c = cell{total, start, format}
			}
		}
	}
}

func (s *splitter) worth(lp *fabric.Lightpath, start, end int, format fabric.Format) float64 {
	return s.at.between(s.nodes[start], s.nodes[end])*float64(format.Capacity()-lp.Load) -
		float64(format.Width)*(s.slotCost[end]-s.slotCost[start])
}
