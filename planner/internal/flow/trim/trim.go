// Package trim takes out of a plan the splits and lightpaths that its traffic can do without.
package trim

import (
	"context"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/layout"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Design is a configuration and its traffic, from which what is not needed can be taken away. No
// such step costs any demand any traffic.
type Design struct {
	*fabric.State
	Table *routing.Table
	// unlit is the capacity of each fibre's gaps, which the table counts on until lightGaps. It is
	// nil if the gaps are not to be lit.
	unlit []model.Mbps
	// worth holds the dual of the capacity between each pair of routers.
	worth []float64
}

// New returns a state, which carries only pinned traffic, with an empty table for the rest. With
// useGaps, the table also counts on one-hop lightpaths in every gap of the spectrum. worth holds, row
// by row, the duals of the capacity between the routers.
func New(s *fabric.State, useGaps bool, worth []float64) *Design {
	d := &Design{State: s, Table: routing.Over(s), worth: worth}
	if useGaps {
		d.unlit = make([]model.Mbps, len(s.Fibres))
		for f := range s.Fibres {
			d.unlit[f] = d.gapCapacity(fabric.FibreID(f))
			d.Table.Grow(d.pair([]fabric.FibreID{fabric.FibreID(f)}), d.unlit[f])
		}
	}
	return d
}

// Trim takes out what it can, and lights the gaps that the traffic needs. Once ctx is done it leaves
// new lightpaths, but not splits, which do harm.
func (d *Design) Trim(ctx context.Context) {
	d.trimSplits()
	d.lightGaps()
	d.trimLights(ctx)
	d.Table.Shorten()
}

// Finish loads the table's traffic onto the lightpaths and returns the state. Each new lightpath
// keeps only the carriers that its load needs.
func (d *Design) Finish() *fabric.State {
	d.Table.Assign(d.State, nil)
	for _, id := range layout.Added(d.State) {
		if lp, load := d.Lightpaths[id], d.PeakLoad(id); load > 0 {
			d.Darken(id)
			d.Relight(id, d.Modes.Narrowest(d.Impairment(lp.Fibres), load, lp.Block.Width).On(lp.Fibres, lp.Block.First))
		}
	}
	return d.State
}

func (d *Design) pair(fibres []fabric.FibreID) routing.Pair { return d.Table.Pair(d.Ends(fibres)) }

func (d *Design) gapCapacity(f fabric.FibreID) (capacity model.Mbps) {
	for _, c := range layout.OneHopChannels(d.State, f) {
		capacity += c.Capacity()
	}
	return capacity
}

// swap replaces the capacity of some channels, each with the same pinned load along and against its
// path, by that of others, if the traffic can follow. The state must already show the change.
func (d *Design) swap(before, after []fabric.Channel, pinned [2]model.Mbps, shortcut routing.Pair) bool {
	var recounted []fabric.FibreID
	var gaps []model.Mbps
	var touched []routing.Pair
	var loss float64
	grow := func(p routing.Pair, rate model.Mbps) {
		d.Table.Grow(p, rate)
		loss -= d.worth[p] * programme.UnitOf(d.Instance).Of(rate)
	}
	ok := d.Table.Try(func() bool {
		for _, c := range before {
			for way, p := range d.Table.Directions(d.pair(c.Fibres)) {
				touched = append(touched, p)
				grow(p, pinned[way]-c.Capacity())
			}
			if d.unlit == nil {
				continue
			}
			for _, f := range d.Occupied(c.Fibres) {
				hop, gap := d.pair([]fabric.FibreID{f}), d.gapCapacity(f)
				recounted, gaps, touched = append(recounted, f), append(gaps, gap), append(touched, hop)
				grow(hop, gap-d.unlit[f])
			}
		}
		for _, c := range after {
			for way, p := range d.Table.Directions(d.pair(c.Fibres)) {
				grow(p, c.Capacity()-pinned[way])
			}
		}
		patience := tuning.Patience
		if loss > tuning.IrreparableLoss {
			patience = 0
		}
		return d.Table.Relieve(touched, shortcut, patience)
	})
	if ok {
		for i, f := range recounted {
			d.unlit[f] = gaps[i]
		}
	}
	return ok
}

// room returns the free capacity along a pair or, if lightpaths run both ways and that is less,
// against it.
func (d *Design) room(p routing.Pair) model.Mbps {
	if d.Bidirectional {
		return min(d.Table.Room(p), d.Table.Room(d.Table.Reverse(p)))
	}
	return d.Table.Room(p)
}
