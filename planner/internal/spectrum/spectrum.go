// Package spectrum records which slots of a fibre are taken.
package spectrum

import (
	"iter"
	"math/bits"

	"lightsplit.dev/lightsplit/planner/model"
)

const wordBits = 64

// Set is a bitset of slots: slot i is bit i%64 of word i/64.
type Set []uint64

// Grid is the size of a spectrum and the gap that blocks keep in it.
type Grid struct {
	Slots, Guard model.Slots
}

// Words returns the length of a [Set] on this grid.
func (g Grid) Words() int { return int(g.Slots+wordBits-1) / wordBits }

// Clip returns the part of a block that lies within the grid.
func (g Grid) Clip(b model.Block) model.Block {
	first := min(max(b.First, 0), g.Slots)
	return model.Block{First: first, Width: min(max(b.End(), first), g.Slots) - first}
}

// Fits reports whether a block lies within the grid and keeps its guard from all that is taken.
func (g Grid) Fits(taken Set, b model.Block) bool {
	if b.First < 0 || b.End() > g.Slots {
		return false
	}
	return taken.next(max(b.First-g.Guard, 0), g.Slots, 0) >= min(b.End()+g.Guard, g.Slots)
}

// Gaps yields, lowest first, each widest block that fits. Guards are already taken off.
func (g Grid) Gaps(taken Set) iter.Seq[model.Block] {
	return func(yield func(model.Block) bool) {
		for end := model.Slots(0); end < g.Slots; {
			first := taken.next(end, g.Slots, ^uint64(0))
			end = taken.next(first, g.Slots, 0)
			low, high := first, end
			if first > 0 {
				low += g.Guard
			}
			if end < g.Slots {
				high -= g.Guard
			}
			if low < high && !yield(model.Block{First: low, Width: high - low}) {
				return
			}
		}
	}
}

// Widest returns the widest block that fits; of equals, the lowest.
func (g Grid) Widest(taken Set) (widest model.Block) {
	for gap := range g.Gaps(taken) {
		if gap.Width > widest.Width {
			widest = gap
		}
	}
	return widest
}

// FirstFit returns the lowest block of that width which fits.
func (g Grid) FirstFit(taken Set, width model.Slots) (model.Block, bool) {
	for gap := range g.Gaps(taken) {
		if gap.Width >= width {
			return model.Block{First: gap.First, Width: width}, true
		}
	}
	return model.Block{}, false
}

// next returns the first slot in [from, limit) that is set after flipping, or limit.
func (s Set) next(from, limit model.Slots, flip uint64) model.Slots {
	for from < limit {
		if word := (s[from/wordBits] ^ flip) >> (from % wordBits); word != 0 {
			return min(from+model.Slots(bits.TrailingZeros64(word)), limit)
		}
		from += wordBits - from%wordBits
	}
	return limit
}

// Take marks a block, which must lie within the grid.
func (s Set) Take(b model.Block) {
	for word, mask := range masks(b) {
		s[word] |= mask
	}
}

// Release clears a block, which must lie within the grid.
func (s Set) Release(b model.Block) {
	for word, mask := range masks(b) {
		s[word] &^= mask
	}
}

// Count returns the number of slots taken.
func (s Set) Count() (n model.Slots) {
	for _, word := range s {
		n += model.Slots(bits.OnesCount64(word))
	}
	return n
}

// Merge adds the slots of other.
func (s Set) Merge(other Set) {
	for i, word := range other {
		s[i] |= word
	}
}

// masks yields the words that a block touches, each with the block's bits in it.
func masks(b model.Block) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		for at := b.First; at < b.End(); {
			n := min(wordBits-at%wordBits, b.End()-at)
			if !yield(int(at/wordBits), ^uint64(0)>>(wordBits-n)<<(at%wordBits)) {
				return
			}
			at += n
		}
	}
}
