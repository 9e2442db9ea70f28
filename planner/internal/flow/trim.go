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
		return d.table.Relieve(touched, shortcut, Patience)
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

// lightGaps sets up the one-hop lightpaths that the traffic has counted on, widest first.
func (d *design) lightGaps() {
	gaps := map[routing.Pair][]fabric.Channel{}
	for f, capacity := range d.unlit {
		hop := d.pair([]fabric.FibreID{fabric.FibreID(f)})
		gaps[hop] = append(gaps[hop], oneHopChannels(d.State, fabric.FibreID(f))...)
		d.table.Grow(hop, -capacity)
	}
	for f := range d.unlit {
		hop := d.pair([]fabric.FibreID{fabric.FibreID(f)})
		channels := gaps[hop]
		slices.SortStableFunc(channels, func(a, b fabric.Channel) int { return cmp.Compare(b.Capacity(), a.Capacity()) })
		for ; d.table.Room(hop) < 0; channels = channels[1:] {
			d.Light(channels[0])
			d.table.Grow(hop, channels[0].Capacity())
		}
	}
	d.unlit = nil
}

// trimLights takes out the new lightpaths that can be done without, smallest first, and then joins
// those that carry the same traffic one after the other.
func (d *design) trimLights(ctx context.Context) {
	ids := added(d.State)
	slices.SortStableFunc(ids, func(a, b fabric.LightpathID) int {
		return cmp.Compare(d.needed(a), d.needed(b))
	})
	between := map[routing.Pair][]fabric.LightpathID{}
	for _, id := range ids {
		if c := d.Lightpaths[id].Channel; ctx.Err() == nil && d.swap([]fabric.Channel{c}, nil, 0, routing.NoShortcut) {
			d.Darken(id)
		} else {
			between[d.pair(c.Fibres)] = append(between[d.pair(c.Fibres)], id)
		}
	}
	for i := 0; i < len(ids) && ctx.Err() == nil; i++ {
		if joined, ok := d.bypass(ids[i], between); ok {
			hop := d.pair(d.Lightpaths[joined].Fibres)
			ids, between[hop] = append(ids, joined), append(between[hop], joined)
		}
	}
}

// needed returns the traffic that would be left without room if a new lightpath went.
func (d *design) needed(id fabric.LightpathID) model.Mbps {
	lp := &d.Lightpaths[id]
	return lp.Capacity() - d.table.Room(d.pair(lp.Fibres))
}

// bypass joins a new lightpath and one that its traffic takes next into one.
func (d *design) bypass(id fabric.LightpathID, between map[routing.Pair][]fabric.LightpathID) (fabric.LightpathID, bool) {
	if d.Lightpaths[id].Dark {
		return 0, false
	}
	hop := d.pair(d.Lightpaths[id].Fibres)
	var onward []routing.Pair
	through := map[routing.Pair]model.Mbps{}
	for _, path := range d.table.Crossing(hop) {
		if i := slices.Index(path.Hops, hop) + 1; i < len(path.Hops) && path.Rate > 0 && between[path.Hops[i]] != nil {
			if through[path.Hops[i]] == 0 {
				onward = append(onward, path.Hops[i])
			}
			through[path.Hops[i]] += path.Rate
		}
	}
	for _, next := range onward {
		for _, other := range between[next] {
			if need := max(d.needed(id), d.needed(other)); !d.Lightpaths[other].Dark && need <= through[next] {
				if joined, ok := d.joinLights(id, other, need); ok {
					return joined, true
				}
			}
		}
	}
	return 0, false
}

func (d *design) joinLights(first, second fabric.LightpathID, need model.Mbps) (fabric.LightpathID, bool) {
	a, b := d.Lightpaths[first].Channel, d.Lightpaths[second].Channel
	for _, f := range b.Fibres {
		if slices.ContainsFunc(a.Fibres, func(g fabric.FibreID) bool { return d.Fibres[g].From == d.Fibres[f].To }) {
			return 0, false
		}
	}
	d.Darken(first)
	d.Darken(second)
	fibres := slices.Concat(a.Fibres, b.Fibres)
	gap := widestGap(d.State, fibres)
	if format := d.Fullest(d.Length(fibres), gap.Width); format.Capacity() >= max(need, 1) {
		joined := format.On(fibres, gap.First)
		if d.swap([]fabric.Channel{a, b}, []fabric.Channel{joined}, 0, d.pair(fibres)) {
			return d.Light(joined), true
		}
	}
	d.Relight(first, a)
	d.Relight(second, b)
	return 0, false
}

// narrowLights shrinks each new lightpath to the carriers that its load needs.
func (d *design) narrowLights() {
	for _, id := range added(d.State) {
		if lp := d.Lightpaths[id]; lp.Load > 0 {
			d.Darken(id)
			d.Relight(id, d.Narrowest(d.Length(lp.Fibres), lp.Load, lp.Block.Width).On(lp.Fibres, lp.Block.First))
		}
	}
}
