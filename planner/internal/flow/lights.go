package flow

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/internal/spectrum"
	"lightsplit.dev/lightsplit/planner/model"
)

// lights holds the new lightpaths that the programme considers where transceivers are scarce.
type lights struct {
	// choices has one entry for each ordered pair of nodes. A share counts lightpaths.
	choices []mcf.Choice[light]
	// shortest holds each node's tree of shortest paths by length.
	shortest []fibreTree
	// real says that the splits are settled, so that a lightpath must fit the gaps as they are.
	real bool
}

// light is a new lightpath without a place in the spectrum.
type light struct {
	fibres []fabric.FibreID
	fabric.Format
}

func newLights(in *fabric.Instance) *lights {
	l := &lights{choices: make([]mcf.Choice[light], len(in.Nodes)*len(in.Nodes))}
	for i := range l.choices {
		l.choices[i].Total = float64(in.Grid.Slots) * float64(len(in.Out[i/len(in.Nodes)]))
	}
	for v := range in.Nodes {
		l.shortest = append(l.shortest, growTree(in, fabric.NodeID(v), func(f fabric.FibreID) float64 { return float64(in.Fibres[f].Length) }))
	}
	return l
}

// offerLights proposes, for each pair of nodes, the best new lightpath on the shortest path and on
// the one with the cheapest spectrum.
func (r *relaxation) offerLights(at market) {
	if r.lights == nil {
		return
	}
	for i := range r.lights.choices {
		r.lights.choices[i].Withdraw(r.lp, func(o *mcf.Option[light]) bool { return o.Share == 0 })
	}
	costs := r.fibreCosts(at)
	var fibres []fabric.FibreID
	for u := range r.Nodes {
		from := fabric.NodeID(u)
		if r.Transmitters[from] < 1 {
			continue
		}
		for _, tree := range []fibreTree{r.lights.shortest[u], growTree(r.Instance, from, func(f fabric.FibreID) float64 { return costs[f] })} {
			for v := range r.Nodes {
				to := fabric.NodeID(v)
				if r.Receivers[to] < 1 || at.between(from, to) == 0 {
					continue
				}
				fibres = tree.path(r.Instance, fibres[:0], to)
				if best, ok := r.bestLight(at, fibres); ok {
					r.lights.choices[u*len(r.Nodes)+v].Offer(r.lightOption(light{slices.Clone(fibres), best}))
				}
			}
		}
	}
}

// fibreCosts prices a slot on each fibre, with a little for length so that reach is not wasted. A
// fibre without a free slot is out of the question once the splits are settled.
func (r *relaxation) fibreCosts(at market) []float64 {
	costs := make([]float64, len(r.Fibres))
	for i, fibre := range r.Fibres {
		costs[i] = r.slotPrice(at, fabric.FibreID(i)) + HopCost*r.spectrum[i].density*float64(fibre.Length)/float64(r.Modulations[0].Reach)
		if r.spectrum[i].density == 0 || r.lights.real && r.spectrum[i].booked == 0 {
			costs[i] = math.Inf(1)
		}
	}
	return costs
}

func (r *relaxation) bestLight(at market, fibres []fabric.FibreID) (best fabric.Format, ok bool) {
	if len(fibres) == 0 {
		return best, false
	}
	from, to := r.Ends(fibres)
	length, room, slot := r.Length(fibres), r.Grid.Slots, 0.0
	for _, f := range fibres {
		slot += r.slotPrice(at, f)
	}
	if r.lights.real {
		room = widestGap(r.State, fibres).Width
	}
	most := r.portPrice(at, from, to) + r.thrift*LightCost*r.unit
	for _, m := range r.Modulations {
		format := fabric.Format{Modulation: m, Width: widest(m, room)}
		gain := at.between(from, to)*float64(format.Capacity()) - slot*float64(format.Width+r.Grid.Guard)
		if m.Reach >= length && format.Width > 0 && gain > most {
			best, most = format, gain
		}
	}
	return best, best.Modulation != nil
}

func (r *relaxation) lightOption(l light) mcf.Option[light] {
	from, to := r.Ends(l.fibres)
	uses := r.slots([]mcf.Use{{Resource: r.lp.Arc(from, to), Amount: -float64(l.Capacity())}}, l.fibres, l.Width+r.Grid.Guard)
	uses = use(use(uses, r.transmitters[from], r.unit), r.receivers[to], r.unit)
	return mcf.Option[light]{Meaning: l, Uses: uses, Cost: r.thrift * LightCost * r.unit}
}

// widestGap returns the widest block that is free on all the fibres; of equals, the lowest.
func widestGap(s *fabric.State, fibres []fabric.FibreID) (best model.Block) {
	var scratch [8]uint64
	for gap := range s.Grid.Gaps(s.TakenOn(fibres, spectrum.Set(scratch[:]))) {
		if gap.Width > best.Width {
			best = gap
		}
	}
	return best
}

// oneHopChannels returns the one-hop lightpaths that fill the gaps of a fibre.
func oneHopChannels(s *fabric.State, f fabric.FibreID) (channels []fabric.Channel) {
	fibres := []fabric.FibreID{f}
	for gap := range s.Grid.Gaps(s.Taken(f)) {
		for {
			format := packed(s.Instance, s.Fibres[f].Length, gap.Width)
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
func packed(in *fabric.Instance, length model.Metres, room model.Slots) (best fabric.Format) {
	var most model.Mbps
	for _, m := range in.Modulations {
		format := fabric.Format{Modulation: m, Width: widest(m, room)}
		if m.Reach < length || format.Width <= 0 {
			continue
		}
		pitch := format.Width + in.Grid.Guard
		copies := (room + in.Grid.Guard) / pitch
		if total := model.Mbps(copies)*format.Capacity() + in.Fullest(length, room-copies*pitch).Capacity(); total > most {
			best, most = format, total
		}
	}
	return best
}
