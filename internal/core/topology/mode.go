package topology

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/lists"
	"lightsplit.dev/lightsplit/planner/model"
)

// Mode is a modulation with the most impairment that it tolerates.
type Mode struct {
	*model.Modulation
	Budget Impairment
	noise  *noiseTerms
}

func newMode(network model.Network, m model.Modulation) Mode {
	mode := Mode{Modulation: &m, Budget: Impairment{longest, noLimit}, noise: new(noiseTermsOf(network, m))}
	if m.Reach > 0 {
		mode.Budget.Length = min(m.Reach, longest)
	}
	if required, limited := m.RequiredOSNR.Get(); limited {
		mode.Budget.Noise = mode.noise.budget(required + network.Optics.Margin)
	}
	return mode
}

// Tolerates reports whether the mode works on a path with that impairment. Every rule on which modes
// work belongs here, as a term of [Impairment].
func (m Mode) Tolerates(path Impairment) bool { return path.Within(m.Budget) }

// Filling returns the widest format of this mode within room slots, or the zero format.
func (m Mode) Filling(room model.Slots) Format {
	carriers := room / m.Slots
	if most, limited := m.MaxCarriers.Get(); limited {
		carriers = min(carriers, model.Slots(most))
	}
	if carriers <= 0 {
		return Format{}
	}
	return Format{m.Modulation, carriers * m.Slots}
}

// Carrying returns the narrowest format of this mode that carries a positive rate within room slots,
// or the zero format.
func (m Mode) Carrying(rate model.Mbps, room model.Slots) Format {
	carriers := (rate + m.Rate - 1) / m.Rate
	if carriers > model.Mbps(room/m.Slots) || !m.MaxCarriers.Allows(int(carriers)) {
		return Format{}
	}
	return Format{m.Modulation, model.Slots(carriers) * m.Slots}
}

// Modes holds the modes of a network, sorted by Gb/s a slot, densest first.
type Modes []Mode

// NewModes returns the modes of a network, whose nodes and links play no part.
func NewModes(network model.Network) Modes {
	modes := make(Modes, len(network.Modulations))
	for i, m := range network.Modulations {
		modes[i] = newMode(network, m)
	}
	slices.SortFunc(modes, func(a, b Mode) int {
		return cmp.Or(cmp.Compare(b.Rate*model.Mbps(a.Slots), a.Rate*model.Mbps(b.Slots)),
			cmp.Compare(a.Slots, b.Slots), b.Budget.Compare(a.Budget), cmp.Compare(a.Name, b.Name))
	})
	return modes
}

// ImpairmentOf returns what a link adds to a path, in the terms that some mode limits. A link that is
// down adds more than any mode tolerates.
func (ms Modes) ImpairmentOf(link model.Link) (added Impairment) {
	if slices.ContainsFunc(ms, func(m Mode) bool { return m.Budget.Length != longest }) {
		added.Length = link.Length
	}
	if slices.ContainsFunc(ms, func(m Mode) bool { return m.Budget.Noise != noLimit }) {
		added.Noise = linkNoise(link)
	}
	if link.Down {
		added.Length = longest + 1
	}
	return added
}

// Named returns the mode of that name, and false if there is none.
func (ms Modes) Named(name string) (Mode, bool) {
	return lists.Find(ms, func(m Mode) bool { return m.Name == name })
}

// Densest returns the mode with most Gb/s a slot that works on a path, and false if none does.
func (ms Modes) Densest(path Impairment) (Mode, bool) {
	return lists.Find(ms, func(m Mode) bool { return m.Tolerates(path) })
}

// Limit returns the largest budget in each term. No mode works on a path that is not within it, so a
// search may stop there.
func (ms Modes) Limit() (limit Impairment) {
	for _, m := range ms {
		limit = Impairment{max(limit.Length, m.Budget.Length), max(limit.Noise, m.Budget.Noise)}
	}
	return limit
}

// Fullest returns the format that carries most over a path within room slots; of equals, the
// narrowest. It returns the zero format if none works or fits.
func (ms Modes) Fullest(path Impairment, room model.Slots) (best Format) {
	var most model.Mbps
	for _, m := range ms {
		if !m.Tolerates(path) {
			continue
		}
		format := m.Filling(room)
		if capacity := format.Capacity(); capacity > most {
			best, most = format, capacity
		}
	}
	return best
}

// Narrowest returns the format that carries a positive rate over a path in the fewest slots, at most
// room; of equals, the one that carries most. It returns the zero format if there is none.
func (ms Modes) Narrowest(path Impairment, rate model.Mbps, room model.Slots) (best Format) {
	for _, m := range ms {
		if !m.Tolerates(path) {
			continue
		}
		format := m.Carrying(rate, room)
		if format.Modulation == nil {
			continue
		}
		if best.Modulation == nil || format.Width < best.Width || format.Width == best.Width && format.Capacity() > best.Capacity() {
			best = format
		}
	}
	return best
}
