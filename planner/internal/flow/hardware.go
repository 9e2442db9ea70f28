package flow

import (
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/model"
)

// fibreSpectrum is the resource that a fibre's slots draw on.
type fibreSpectrum struct {
	resource mcf.Resource
	// density is the most Mb/s that a slot can carry over this fibre alone, guards included.
	density float64
	// booked is what the programme takes to be free.
	booked float64
}

// scarce reports whether a node could run out of transceivers before its fibres run out of slots.
func scarce(s *fabric.State) bool {
	for v, out := range s.Out {
		if min(s.Transmitters[v], s.Receivers[v]) < len(out)*int(s.Grid.Slots) {
			return true
		}
	}
	return false
}

func (r *relaxation) addHardware() {
	r.spectrum = make([]fibreSpectrum, len(r.Fibres))
	for f, fibre := range r.Fibres {
		r.spectrum[f].density = density(r.Instance, fibre.Length)
		if r.scarce {
			r.spectrum[f].resource = r.lp.Add(0)
		} else {
			r.spectrum[f].resource = r.lp.Arc(fibre.From, fibre.To)
		}
	}
	r.recountSpectrum()
	ports := func(free int) mcf.Resource {
		if !r.scarce || free > fabric.Unlimited/2 {
			return mcf.NoResource
		}
		return r.lp.Add(float64(free) * r.unit)
	}
	for v := range r.Nodes {
		r.transmitters = append(r.transmitters, ports(r.Transmitters[v]))
		r.receivers = append(r.receivers, ports(r.Receivers[v]))
	}
	if r.scarce {
		r.lights = newLights(r.Instance)
	}
}

// recountSpectrum replaces the programme's fluid count of free slots by what the gaps can hold.
func (r *relaxation) recountSpectrum() {
	for f := range r.spectrum {
		fibre, free := &r.spectrum[f], 0.0
		for _, c := range oneHopChannels(r.State, fabric.FibreID(f)) {
			if r.scarce {
				free += float64(c.Block.Width+r.Grid.Guard) * fibre.density
			} else {
				free += float64(c.Capacity())
			}
		}
		r.book(fabric.FibreID(f), free)
	}
}

// book sets what the programme takes to be free on a fibre.
func (r *relaxation) book(f fabric.FibreID, free float64) {
	r.lp.Grow(r.spectrum[f].resource, free-r.spectrum[f].booked)
	r.spectrum[f].booked = free
}

// density returns the most Mb/s that one slot carries over that length, guards included.
func density(in *fabric.Instance, length model.Metres) (best float64) {
	for _, m := range in.Modulations {
		if width := widest(m, in.Grid.Slots); m.Reach >= length && width > 0 {
			best = max(best, float64(m.Capacity(width))/float64(width+in.Grid.Guard))
		}
	}
	return best
}

// widest returns the most slots of room that one lightpath with that modulation can fill.
func widest(m *model.Modulation, room model.Slots) model.Slots {
	carriers := room / m.Slots
	if most, ok := m.MaxCarriers.Get(); ok {
		carriers = min(carriers, model.Slots(most))
	}
	return carriers * m.Slots
}

// slots appends the use of a width of spectrum on each fibre; a negative width frees it.
func (r *relaxation) slots(uses []mcf.Use, fibres []fabric.FibreID, width model.Slots) []mcf.Use {
	for _, f := range fibres {
		uses = use(uses, r.spectrum[f].resource, float64(width)*r.spectrum[f].density)
	}
	return uses
}
