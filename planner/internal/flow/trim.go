package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/model"
)

// design is a configuration and its traffic, from which what is not needed can be taken away. No
// such step costs any demand any traffic.
type design struct {
	*fabric.State
	table *routing.Table
	// unlit is the capacity of each fibre's gaps, which the table counts on until lightGaps. It is
	// nil if the gaps are not to be lit.
	unlit []model.Mbps
}

func newDesign(s *fabric.State, useGaps bool) *design {
	d := &design{State: s, table: routing.Over(s)}
	if useGaps {
		d.unlit = make([]model.Mbps, len(s.Fibres))
		for f := range s.Fibres {
			d.unlit[f] = d.gapCapacity(fabric.FibreID(f))
			d.table.Grow(d.pair([]fabric.FibreID{fabric.FibreID(f)}), d.unlit[f])
		}
	}
	return d
}

func (d *design) pair(fibres []fabric.FibreID) routing.Pair { return d.table.Pair(d.Ends(fibres)) }

func (d *design) gapCapacity(f fabric.FibreID) (capacity model.Mbps) {
	for _, c := range oneHopChannels(d.State, f) {
		capacity += c.Capacity()
	}
	return capacity
}

// swap replaces the capacity of some channels, each with the same pinned load, by that of others,
// if the traffic can follow. The state must already show the change.
func (d *design) swap(before, after []fabric.Channel, pinned model.Mbps, shortcut routing.Pair) bool {
	var gaps []model.Mbps
	ok := d.table.Try(func() bool {
		var touched []routing.Pair
		for _, c := range before {
			touched = append(touched, d.pair(c.Fibres))
			d.table.Grow(d.pair(c.Fibres), pinned-c.Capacity())
			for i := 0; i < len(c.Fibres) && d.unlit != nil; i++ {
				f, hop := c.Fibres[i], d.pair(c.Fibres[i:i+1])
				gaps, touched = append(gaps, d.gapCapacity(f)), append(touched, hop)
				d.table.Grow(hop, gaps[len(gaps)-1]-d.unlit[f])
			}
		}
		for _, c := range after {
			d.table.Grow(d.pair(c.Fibres), c.Capacity()-pinned)
		}
		return d.table.Relieve(touched, shortcut, patience)
	})
	if ok && d.unlit != nil {
		for _, c := range before {
			for _, f := range c.Fibres {
				d.unlit[f], gaps = gaps[0], gaps[1:]
			}
		}
	}
	return ok
}

// trimSplits restores the parents that can be done without, those that interrupt most first, and
// then takes out single cuts.
func (d *design) trimSplits(ctx context.Context) {
	var parents []fabric.LightpathID
	for i := range d.Baseline {
		if lp := &d.Lightpaths[i]; lp.Pieces > 0 && !d.Lightpaths[lp.FirstPiece].Frozen {
			parents = append(parents, fabric.LightpathID(i))
		}
	}
	slices.SortStableFunc(parents, func(a, b fabric.LightpathID) int {
		x, y := &d.Lightpaths[a], &d.Lightpaths[b]
		return cmp.Or(cmp.Compare(y.Pieces, x.Pieces), cmp.Compare(y.Load, x.Load))
	})
	parents = slices.DeleteFunc(parents, func(id fabric.LightpathID) bool { return ctx.Err() == nil && d.restore(id) })
	for _, id := range parents {
		for cut := 1; cut < int(d.Lightpaths[id].Pieces) && ctx.Err() == nil; {
			if !d.join(id, cut) {
				cut++
			}
		}
	}
}

func (d *design) restore(id fabric.LightpathID) bool {
	pieces, whole := d.Unsplit(id), d.Lightpaths[id].Channel
	if d.Fits(whole.Fibres, whole.Block) {
		d.Relight(id, whole)
		if d.swap(pieces, []fabric.Channel{whole}, d.Lightpaths[id].Load, d.pair(whole.Fibres)) {
			return true
		}
	}
	d.Split(id, pieces)
	return false
}

// join takes out the cut before a parent's piece with that index.
func (d *design) join(id fabric.LightpathID, cut int) bool {
	parent, pieces := d.Lightpaths[id], d.Unsplit(id)
	fibres := slices.Concat(pieces[cut-1].Fibres, pieces[cut].Fibres)
	length := d.Length(fibres)
	formats := []fabric.Format{d.Fullest(length, parent.Block.Width), d.Narrowest(length, parent.Capacity(), parent.Block.Width)}
	for _, format := range slices.Compact(formats) {
		joined := within(d.State, parent.Block, fibres, format)
		// A retune that changes nothing is a restored parent, which has been tried.
		if len(pieces) == 2 && format.Width == parent.Block.Width && format.Capacity() == parent.Capacity() || !d.Fits(fibres, joined.Block) {
			continue
		}
		d.Split(id, slices.Concat(pieces[:cut-1], []fabric.Channel{joined}, pieces[cut+1:]))
		if d.swap(pieces[cut-1:cut+1], []fabric.Channel{joined}, parent.Load, d.pair(fibres)) {
			return true
		}
		d.Unsplit(id)
	}
	d.Split(id, pieces)
	return false
}
