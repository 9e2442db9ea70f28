package fabric

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// Channel says where a lightpath runs and how. Fibres is shared, never changed.
type Channel struct {
	Fibres     []FibreID
	Modulation *model.Modulation
	Block      model.Block
}

// Capacity returns what the channel can carry.
func (c Channel) Capacity() model.Mbps { return c.Modulation.Capacity(c.Block.Width) }

// ChannelOf indexes a sound lightpath.
func (in *Instance) ChannelOf(lp model.Lightpath) Channel {
	i := slices.IndexFunc(in.Modulations, func(m *model.Modulation) bool { return m.Name == lp.Modulation })
	return Channel{Fibres: in.fibresOf(lp), Modulation: in.Modulations[i], Block: lp.Block}
}

// Format is a modulation and a width that is a whole number of its carriers. The zero value is
// none.
type Format struct {
	Modulation *model.Modulation
	Width      model.Slots
}

// Capacity returns what a lightpath in this format can carry.
func (f Format) Capacity() model.Mbps {
	if f.Modulation == nil {
		return 0
	}
	return f.Modulation.Capacity(f.Width)
}

// On returns the channel that has this format on the fibres, from the first slot on.
func (f Format) On(fibres []FibreID, first model.Slots) Channel {
	return Channel{Fibres: fibres, Modulation: f.Modulation, Block: model.Block{First: first, Width: f.Width}}
}

// Fullest returns the format that carries most over that length within room slots; of equals, the
// narrowest. It returns the zero format if none reaches or fits.
func (in *Instance) Fullest(length model.Metres, room model.Slots) (best Format) {
	for _, m := range in.Modulations {
		if m.Reach < length || m.Slots > room {
			continue
		}
		carriers := min(room/m.Slots, model.Slots(ceiling(m.MaxCarriers)))
		if format := (Format{m, carriers * m.Slots}); format.Capacity() > best.Capacity() {
			best = format
		}
	}
	return best
}

// Narrowest returns the format that carries a positive rate over that length in the fewest slots,
// at most room; of equals, the one that carries most. It returns the zero format if there is none.
func (in *Instance) Narrowest(length model.Metres, rate model.Mbps, room model.Slots) (best Format) {
	for _, m := range in.Modulations {
		carriers := (rate + m.Rate - 1) / m.Rate
		if m.Reach < length || carriers > model.Mbps(room/m.Slots) || !m.MaxCarriers.Allows(int(carriers)) {
			continue
		}
		format := Format{m, model.Slots(carriers) * m.Slots}
		if best.Modulation == nil || format.Width < best.Width || format.Width == best.Width && format.Capacity() > best.Capacity() {
			best = format
		}
	}
	return best
}
