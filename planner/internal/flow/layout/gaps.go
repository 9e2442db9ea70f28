// Package layout gives lightpaths their place in the spectrum of a state.
package layout

import (
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// WidestGap returns the widest block that is free on all the fibres; of equals, the lowest.
func WidestGap(s *fabric.State, fibres []fabric.FibreID) model.Block {
	var scratch [8]uint64
	return s.Grid.Widest(s.TakenOn(fibres, scratch[:]))
}

// OneHopChannels returns the one-hop lightpaths that fill the gaps of a fibre.
func OneHopChannels(s *fabric.State, f fabric.FibreID) (channels []fabric.Channel) {
	fibres := []fabric.FibreID{f}
	for gap := range s.Grid.Gaps(s.Taken(f)) {
		for gap.Width > 0 {
			format := packed(s.Instance, s.Fibres[f].Impairment, gap.Width)
			if format.Modulation == nil {
				break
			}
			channels = append(channels, format.On(fibres, gap.First))
			gap = model.Block{First: gap.First + format.Width + s.Grid.Guard, Width: gap.Width - format.Width - s.Grid.Guard}
		}
	}
	return channels
}

// packed returns the format to start filling a gap with: the one that carries most if it is
// repeated as often as it fits, and the rest is filled by one more.
func packed(in *fabric.Instance, path topology.Impairment, room model.Slots) (best fabric.Format) {
	var most model.Mbps
	for _, m := range in.Modes {
		format := m.Filling(room)
		if !m.Tolerates(path) || format.Width <= 0 {
			continue
		}
		pitch := format.Width + in.Grid.Guard
		copies := (room + in.Grid.Guard) / pitch
		total := model.Mbps(copies) * format.Capacity()
		if rest := room - copies*pitch; rest > 0 {
			total += in.Modes.Fullest(path, rest).Capacity()
		}
		if total > most {
			best, most = format, total
		}
	}
	return best
}

// FreeSlots returns the slots of each fibre that are left for more blocks, each with one guard,
// if all that is lit moves together. The edge of the grid spares one guard.
func FreeSlots(s *fabric.State) []model.Slots {
	free := make([]model.Slots, len(s.Fibres))
	for f := range free {
		free[f] = s.Grid.Slots + s.Grid.Guard - s.Taken(fabric.FibreID(f)).Count()
	}
	for i := range s.Lightpaths {
		if lp := &s.Lightpaths[i]; !lp.Dark {
			for _, f := range lp.Fibres {
				free[f] = max(free[f]-s.Grid.Guard, 0)
			}
		}
	}
	return free
}

// Pitch returns the most slots of which every block with its guard takes a whole multiple.
func Pitch(in *fabric.Instance) (pitch model.Slots) {
	for _, m := range in.Modes {
		pitch = GCD(pitch, m.Slots+in.Grid.Guard)
		if m.MaxCarriers.Allows(2) {
			pitch = GCD(pitch, m.Slots)
		}
	}
	return pitch
}

// GCD returns the greatest common divisor.
func GCD(a, b model.Slots) model.Slots {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
