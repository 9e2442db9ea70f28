package programme

import (
	"encoding/binary"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/layout"
	"lightsplit.dev/lightsplit/planner/model"
)

// Parent is a baseline lightpath that the programme may split or retune.
type Parent struct {
	ID fabric.LightpathID
	// Interrupts is the traffic that touching it counts against the budget.
	Interrupts float64
	// Pinned is its load along its path, and against it.
	Pinned [2]model.Mbps
	// formats holds the formats worth trying for a segment over its fibres from start up to end, at
	// start × number of fibres + end − 1.
	formats [][]fabric.Format
	hops    int
}

// Formats returns the formats worth trying for a segment over the parent's fibres from start up to
// end. There is always one, since the parent's own works on any part of its path.
func (p *Parent) Formats(start, end int) []fabric.Format { return p.formats[start*p.hops+end-1] }

func parentsOf(s *fabric.State) (parents []*Parent) {
	type key struct {
		parent  fabric.Format
		working string
	}
	known := map[key][]fabric.Format{}
	var working []byte
	for id := range fabric.LightpathID(len(s.Baseline)) {
		if !s.CanSplit(id) {
			continue
		}
		lp := &s.Lightpaths[id]
		own, hops := fabric.Format{Modulation: lp.Modulation, Width: lp.Block.Width}, len(lp.Fibres)
		p := &Parent{ID: id, Pinned: layout.Loads(s, id), Interrupts: UnitOf(s.Instance).Of(s.Interrupts(id)), formats: make([][]fabric.Format, hops*hops), hops: hops}
		for start := range hops {
			for end := start + 1; end <= hops; end++ {
				path := s.Impairment(lp.Fibres[start:end])
				working = working[:0]
				for i, m := range s.Modes {
					if m.Tolerates(path) {
						working = binary.AppendUvarint(working, uint64(i))
					}
				}
				formats, ok := known[key{own, string(working)}]
				if !ok {
					formats = segmentFormats(s.Instance, own, path)
					known[key{own, string(working)}] = formats
				}
				p.formats[start*hops+end-1] = formats
			}
		}
		parents = append(parents, p)
	}
	return parents
}

// segmentFormats returns the formats that can stand in for a parent's over a path, and that no earlier
// one beats. Worth is linear in the number of carriers, so the most and the fewest of each modulation
// are enough.
func segmentFormats(in *fabric.Instance, parent fabric.Format, path topology.Impairment) (formats []fabric.Format) {
	for _, m := range in.Modes {
		fewest := m.Carrying(parent.Capacity(), parent.Width)
		if fewest.Modulation == nil || !m.Tolerates(path) {
			continue
		}
		for _, format := range []fabric.Format{m.Filling(parent.Width), fewest} {
			beats := func(other fabric.Format) bool {
				return other.Width <= format.Width && other.Capacity() >= format.Capacity()
			}
			if !slices.ContainsFunc(formats, beats) {
				formats = append(formats, format)
			}
		}
	}
	return formats
}
