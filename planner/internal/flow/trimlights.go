package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/model"
)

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

// trimLights takes out the new lightpaths that can be done without, smallest first, then those
// whose work a wider segment can do, and then joins those that carry the same traffic in turn.
func (d *design) trimLights(ctx context.Context) {
	ids := added(d.State)
	slices.SortStableFunc(ids, func(a, b fabric.LightpathID) int {
		return cmp.Compare(d.needed(a), d.needed(b))
	})
	onFibre := make([][]fabric.LightpathID, len(d.Fibres))
	for _, id := range ids {
		c := d.Lightpaths[id].Channel
		if ctx.Err() == nil && d.swap([]fabric.Channel{c}, nil, 0, routing.NoShortcut) {
			d.Darken(id)
			continue
		}
		for _, f := range c.Fibres {
			onFibre[f] = append(onFibre[f], id)
		}
	}
	for _, segment := range shrunk(d.State) {
		if ctx.Err() == nil {
			d.reclaim(segment, onFibre)
		}
	}
	between := map[routing.Pair][]fabric.LightpathID{}
	for _, id := range ids {
		hop := d.pair(d.Lightpaths[id].Fibres)
		between[hop] = append(between[hop], id)
	}
	for i := 0; i < len(ids) && ctx.Err() == nil; i++ {
		if joined, ok := d.bypass(ids[i], between); ok {
			hop := d.pair(d.Lightpaths[joined].Fibres)
			ids, between[hop] = append(ids, joined), append(between[hop], joined)
		}
	}
}

// reclaim gives a segment its parent's slots back in place of the new lightpaths on them.
func (d *design) reclaim(segment fabric.LightpathID, onFibre [][]fabric.LightpathID) {
	lp := d.Lightpaths[segment]
	ids, before := []fabric.LightpathID{segment}, []fabric.Channel{lp.Channel}
	for _, f := range lp.Fibres {
		for _, id := range onFibre[f] {
			if other := &d.Lightpaths[id]; !other.Dark && other.Block.Collides(d.Lightpaths[lp.Parent].Block, d.Grid.Guard) {
				ids, before = append(ids, id), append(before, other.Channel)
				d.Darken(id)
			}
		}
	}
	if len(ids) == 1 || widen(d.State, segment) && d.swap(before, []fabric.Channel{d.Lightpaths[segment].Channel}, 0, d.pair(lp.Fibres)) {
		return
	}
	d.Darken(segment)
	for i, id := range ids {
		d.Relight(id, before[i])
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
