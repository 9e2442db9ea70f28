package trim

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/layout"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/model"
)

// lightGaps sets up the one-hop lightpaths that the traffic has counted on, widest first.
func (d *Design) lightGaps() {
	gaps := map[routing.Pair][]fabric.Channel{}
	for f, capacity := range d.unlit {
		hop := d.pair([]fabric.FibreID{fabric.FibreID(f)})
		gaps[hop] = append(gaps[hop], layout.OneHopChannels(d.State, fabric.FibreID(f))...)
		d.Table.Grow(hop, -capacity)
	}
	for f := range d.unlit {
		hop := d.pair([]fabric.FibreID{fabric.FibreID(f)})
		channels := gaps[hop]
		slices.SortStableFunc(channels, func(a, b fabric.Channel) int { return cmp.Compare(b.Capacity(), a.Capacity()) })
		for ; d.room(hop) < 0; channels = channels[1:] {
			d.Light(channels[0])
			for _, p := range d.Table.Directions(hop) {
				d.Table.Grow(p, channels[0].Capacity())
			}
		}
	}
	d.unlit = nil
}

// trimLights takes out the new lightpaths that can be done without, smallest first, then those
// whose work a wider segment can do, and then joins those that carry the same traffic in turn.
func (d *Design) trimLights(ctx context.Context) {
	ids := layout.Added(d.State)
	slices.SortStableFunc(ids, func(a, b fabric.LightpathID) int {
		return cmp.Compare(d.needed(a), d.needed(b))
	})
	onFibre := make([][]fabric.LightpathID, len(d.Fibres))
	for _, id := range ids {
		if ctx.Err() == nil {
			d.remove(id)
		}
		if d.Lightpaths[id].Dark {
			continue
		}
		for _, f := range d.Occupied(d.Lightpaths[id].Fibres) {
			onFibre[f] = append(onFibre[f], id)
		}
	}
	for _, segment := range layout.Shrunk(d.State) {
		if ctx.Err() == nil {
			d.reclaim(segment, onFibre)
		}
	}
	d.bypassAll(ctx, ids)
}

// bypassAll joins new lightpaths, and those that result, for as long as it can.
func (d *Design) bypassAll(ctx context.Context, lights []fabric.LightpathID) {
	var ids []fabric.LightpathID
	between := map[routing.Pair][]fabric.LightpathID{}
	enlist := func(light fabric.LightpathID) {
		for _, id := range []fabric.LightpathID{light, d.Lightpaths[light].Twin}[:d.Ways()] {
			hop := d.pair(d.Lightpaths[id].Fibres)
			ids, between[hop] = append(ids, id), append(between[hop], id)
		}
	}
	for _, id := range lights {
		enlist(id)
	}
	for i := 0; i < len(ids) && ctx.Err() == nil; i++ {
		joined, ok := d.bypass(ids[i], between)
		if ok {
			enlist(joined)
		}
	}
}

func (d *Design) remove(id fabric.LightpathID) {
	swapped := d.swap([]fabric.Channel{d.Lightpaths[id].Channel}, nil, [2]model.Mbps{}, routing.NoShortcut)
	if swapped {
		d.Darken(id)
	}
}

// reclaim gives a segment its parent's slots back in place of the new lightpaths on them.
func (d *Design) reclaim(segment fabric.LightpathID, onFibre [][]fabric.LightpathID) {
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
	if len(ids) == 1 {
		return
	}
	gain := layout.WidenSegment(d.State, segment)
	if gain > 0 {
		swapped := d.swap(before, []fabric.Channel{d.Lightpaths[segment].Channel}, [2]model.Mbps{}, d.pair(lp.Fibres))
		if swapped {
			return
		}
	}
	d.Darken(segment)
	for i, id := range ids {
		d.Relight(id, before[i])
	}
}

// needed returns the traffic that would be left without room if a new lightpath went.
func (d *Design) needed(id fabric.LightpathID) model.Mbps {
	lp := &d.Lightpaths[id]
	return lp.Capacity() - d.room(d.pair(lp.Fibres))
}

// bypass joins a new lightpath and one that its traffic takes next into one.
func (d *Design) bypass(id fabric.LightpathID, between map[routing.Pair][]fabric.LightpathID) (fabric.LightpathID, bool) {
	if d.Lightpaths[id].Dark {
		return 0, false
	}
	hop := d.pair(d.Lightpaths[id].Fibres)
	var onward []routing.Pair
	through := map[routing.Pair]model.Mbps{}
	for _, path := range d.Table.Crossing(hop) {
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
				joined, ok := d.joinLights(id, other, need)
				if ok {
					return joined, true
				}
			}
		}
	}
	return 0, false
}

func (d *Design) joinLights(first, second fabric.LightpathID, need model.Mbps) (fabric.LightpathID, bool) {
	a, b := d.Lightpaths[first].Channel, d.Lightpaths[second].Channel
	for _, f := range b.Fibres {
		if slices.ContainsFunc(a.Fibres, func(g fabric.FibreID) bool { return d.Fibres[g].From == d.Fibres[f].To }) {
			return 0, false
		}
	}
	d.Darken(first)
	d.Darken(second)
	fibres := slices.Concat(a.Fibres, b.Fibres)
	gap := layout.WidestGap(d.State, fibres)
	if format := d.Modes.Fullest(d.Impairment(fibres), gap.Width); format.Capacity() >= max(need, 1) {
		joined := format.On(fibres, gap.First)
		swapped := d.swap([]fabric.Channel{a, b}, []fabric.Channel{joined}, [2]model.Mbps{}, d.pair(fibres))
		if swapped {
			return d.Light(joined), true
		}
	}
	d.Relight(first, a)
	d.Relight(second, b)
	return 0, false
}
