package pricing

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/spectrum"
	"lightsplit.dev/lightsplit/planner/model"
)

// Room says how wide a new lightpath is taken to be. The truth matters here: a programme that
// believes in wide lightpaths spends too few transceivers on them.
type Room struct {
	// taken, if set, holds the slots that count as taken on each fibre, in place of the state's.
	taken    []spectrum.Set
	anywhere bool
	// freeable is the widest gap that a split may yet open on each fibre.
	freeable []model.Slots
}

// Anywhere lets a lightpath be as wide as the grid, as a bound must.
func Anywhere() Room { return Room{anywhere: true} }

// AfterSplits asks for a gap in the spectrum as it lies, but lets a one-hop lightpath count on the slots
// that splitting a parent could free.
func AfterSplits(p *programme.Programme) Room {
	s := p.State
	room := Room{freeable: make([]model.Slots, len(s.Fibres))}
	for _, parent := range p.Parents {
		c := s.Lightpaths[parent.ID].Channel
		if c.Block.Width == narrowest(s.Instance) {
			continue
		}
		for _, f := range s.Occupied(c.Fibres) {
			kept := s.Modes.Narrowest(s.Fibres[f].Impairment, c.Capacity(), c.Block.Width).Width
			room.freeable[f] = max(room.freeable[f], c.Block.Width-kept-s.Grid.Guard)
		}
	}
	return room
}

// AfterMoves returns the room with the slots of the movable lightpaths free too.
func (r Room) AfterMoves(s *fabric.State, movable []fabric.Channel) Room {
	room := r
	room.taken = make([]spectrum.Set, len(s.Fibres))
	for f := range room.taken {
		room.taken[f] = slices.Clone(s.Taken(fabric.FibreID(f)))
	}
	for _, c := range movable {
		for _, f := range s.Occupied(c.Fibres) {
			room.taken[f].Release(c.Block)
		}
	}
	return room
}

func (r Room) takenOn(s *fabric.State, f fabric.FibreID) spectrum.Set {
	if r.taken != nil {
		return r.taken[f]
	}
	return s.Taken(f)
}

// Widest returns the most slots that a new lightpath on the fibres can have.
func (r Room) Widest(s *fabric.State, fibres []fabric.FibreID) (widest model.Slots) {
	if r.anywhere {
		return s.Grid.Slots
	}
	var scratch [8]uint64
	taken := append(spectrum.Set(scratch[:0]), r.takenOn(s, fibres[0])...)
	for _, f := range fibres[1:] {
		taken.Merge(r.takenOn(s, f))
	}
	widest = s.Grid.Widest(taken).Width
	if len(fibres) == 1 && r.freeable != nil {
		widest = max(widest, r.freeable[fibres[0]])
	}
	return widest
}

// starts returns, fibre by fibre, a set of that many words with the slots at which the narrowest
// carrier could start. A path has room only if the sets of its fibres meet.
func (r Room) starts(s *fabric.State) (sets []uint64, words int) {
	if r.anywhere {
		return slices.Repeat([]uint64{1}, len(s.Fibres)), 1
	}
	words = s.Grid.Words()
	sets = make([]uint64, len(s.Fibres)*words)
	for f := range s.Fibres {
		for gap := range s.Grid.Gaps(r.takenOn(s, fabric.FibreID(f))) {
			spectrum.Set(sets[f*words:][:words]).Take(model.Block{First: gap.First, Width: gap.Width - narrowest(s.Instance) + 1})
		}
	}
	return sets, words
}

// narrowest returns the fewest slots that a carrier takes.
func narrowest(in *fabric.Instance) model.Slots {
	least := in.Modes[0].Slots
	for i := range in.Modes {
		least = min(least, in.Modes[i].Slots)
	}
	return least
}

// open reports whether a lightpath over one fibre alone may count on more than its gaps.
func (r Room) open(f fabric.FibreID) bool { return r.freeable != nil && r.freeable[f] > 0 }
