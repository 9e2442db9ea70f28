// Package ledger books slots and transceivers for all of the planner but the verifier, which keeps books of
// its own on purpose.
//
// A [Claim] says what a lightpath takes, and [Spares] counts the transceivers that are left. Slots are booked in
// one of two ways. A [Ledger] knows only that a slot is taken, which is fast and enough for a state that keeps the
// rules. [Holders] knows by whom, and lets claims overlap, as they do in the course of a change.
//
// The books refuse nothing: ask first, then book.
package ledger

import (
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/spectrum"
	"lightsplit.dev/lightsplit/planner/model"
)

// Ledger books the slots and transceivers of one state of a network.
type Ledger struct {
	Spares
	grid spectrum.Grid
	// taken holds the sets of all fibres end to end, so that one copy clones them.
	taken []uint64
}

// New returns the ledger in which nothing is lit, and only the reserved ranges are taken.
func New(network *topology.Network) Ledger {
	grid := spectrum.Grid{Slots: network.Slots, Guard: network.GuardSlots}
	l := Ledger{Spares: Installed(network), grid: grid, taken: make([]uint64, len(network.Fibres)*grid.Words())}
	for f, fibre := range network.Fibres {
		for _, block := range fibre.Link.Reserved {
			l.Taken(topology.FibreID(f)).Take(block)
		}
	}
	return l
}

// CopyFrom makes l a copy of other, reusing its own memory.
func (l *Ledger) CopyFrom(other *Ledger) {
	l.network, l.grid = other.network, other.grid
	l.Transmitters = append(l.Transmitters[:0], other.Transmitters...)
	l.Receivers = append(l.Receivers[:0], other.Receivers...)
	l.taken = append(l.taken[:0], other.taken...)
}

// Book takes the slots, the transmitter and the receiver of one direction of a lightpath.
func (l *Ledger) Book(c topology.Channel) {
	l.TakeSlots(c.Fibres, c.Block)
	from, to := l.network.Ends(c.Fibres)
	l.TakeEnds(from, to, 1)
}

// Release gives back what Book took.
func (l *Ledger) Release(c topology.Channel) {
	l.ReleaseSlots(c.Fibres, c.Block)
	from, to := l.network.Ends(c.Fibres)
	l.TakeEnds(from, to, -1)
}

// TakeSlots takes a block, which must lie within the grid, on all the fibres.
func (l *Ledger) TakeSlots(fibres []topology.FibreID, block model.Block) {
	for _, f := range fibres {
		l.Taken(f).Take(block)
	}
}

// ReleaseSlots frees a block on all the fibres, however often it was taken.
func (l *Ledger) ReleaseSlots(fibres []topology.FibreID, block model.Block) {
	for _, f := range fibres {
		l.Taken(f).Release(block)
	}
}

// Taken returns the live set of the slots in use on a fibre.
func (l *Ledger) Taken(f topology.FibreID) spectrum.Set {
	words := l.grid.Words()
	return l.taken[int(f)*words : (int(f)+1)*words]
}

// TakenOn returns the slots in use on any of the fibres, in scratch if that is large enough.
func (l *Ledger) TakenOn(fibres []topology.FibreID, scratch spectrum.Set) spectrum.Set {
	scratch = append(scratch[:0], l.Taken(fibres[0])...)
	for _, f := range fibres[1:] {
		scratch.Merge(l.Taken(f))
	}
	return scratch
}

// Fits reports whether a block is free, guards included, on all the fibres.
func (l *Ledger) Fits(fibres []topology.FibreID, block model.Block) bool {
	for _, f := range fibres {
		if !l.grid.Fits(l.Taken(f), block) {
			return false
		}
	}
	return true
}
