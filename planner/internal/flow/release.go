package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Release undoes the post-split lightpaths of now that its traffic can do without, restoring at
// most that many parents, or one group of parents that block each other. rest is the baseline of the
// same instance with only its pinned traffic. Every demand keeps its rate. The post-split lightpaths
// whose names stays accepts are not undone; it may be nil.
func Release(ctx context.Context, rest, now *fabric.State, most int, stays func(name string) bool) *fabric.State {
	r := &release{State: now.Clone(), stays: stays, gone: make([]bool, len(now.Lightpaths))}
	routes := now.Routes
	// If the baseline can carry it all, start from its routes: then nothing stands in the way.
	if ServesAll(now) {
		if home := Route(ctx, rest); keeps(home.Carried, now.Routes) {
			routes = home.Routes
		}
	}
	for d := range r.Demands {
		r.Drop(fabric.DemandID(d))
	}
	loaded := r.load(routes)
	if !loaded {
		loaded = r.load(now.Routes)
	}
	if !loaded {
		return now
	}
	r.undoAll(ctx, most)

	var kept []model.Lightpath
	for id := range r.PostSplit() {
		if !r.gone[id] {
			kept = append(kept, r.Describe(id))
		}
	}
	if !slices.Contains(r.gone, true) {
		return now
	}
	after := rest.Clone()
	after.Adopt(kept)
	r.table.Assign(after, nil)
	return after
}

// release takes capacity out of a table and marks what it belonged to; the state stays as it is.
type release struct {
	*fabric.State
	table *routing.Table
	stays func(name string) bool
	// gone marks the post-split lightpaths that are undone and the parents that are restored.
	gone []bool
	// onFibre lists the post-split lightpaths on each fibre.
	onFibre [][]fabric.LightpathID
}

// load fills a new table with the routes, and reports whether they could all be placed.
func (r *release) load(routes [][]fabric.Route) bool {
	r.table = routing.Over(r.State)
	placeAll(r.State, r.table, routes)
	return keeps(r.table.Carried, routes)
}

// index fills onFibre, and returns the parents that are split and the new lightpaths.
func (r *release) index() (parents, lights []fabric.LightpathID) {
	r.onFibre = make([][]fabric.LightpathID, len(r.Fibres))
	for i := range r.Lightpaths {
		id, lp := fabric.LightpathID(i), &r.Lightpaths[i]
		if lp.Reversed {
			continue
		}
		if lp.Pieces > 0 {
			parents = append(parents, id)
		}
		if r.IsBaseline(id) {
			continue
		}
		if lp.Parent == fabric.NoLightpath {
			lights = append(lights, id)
		}
		for _, f := range r.Occupied(lp.Fibres) {
			r.onFibre[f] = append(r.onFibre[f], id)
		}
	}
	return parents, lights
}

func (r *release) undoAll(ctx context.Context, most int) {
	parents, lights := r.index()
	slices.SortStableFunc(parents, func(a, b fabric.LightpathID) int { return cmp.Compare(r.Lightpaths[b].Pieces, r.Lightpaths[a].Pieces) })
	// Parents come first: each that stays split costs transceivers and hops. One that returns can
	// free another, so the search repeats.
	restored := 0
	for progress := true; progress && restored < most; {
		progress = false
		for _, id := range parents {
			if r.gone[id] || restored >= most || ctx.Err() != nil {
				continue
			}
			group, count := r.blockers(id)
			if restored > 0 && restored+count > most {
				continue
			}
			undone := r.undo(group)
			if undone {
				restored, progress = restored+count, true
			}
		}
	}
	for _, id := range lights {
		if !r.gone[id] && ctx.Err() == nil && (restored < most || r.idle(id)) {
			r.undo([]fabric.LightpathID{id})
		}
	}
}

func (r *release) idle(id fabric.LightpathID) bool {
	for lp := range r.BothWays(id) {
		if r.table.Room(r.table.Pair(lp.From, lp.To)) < lp.Room() {
			return false
		}
	}
	return true
}

// blockers returns a parent with all that must be undone for it to return, and the number of
// parents among them.
func (r *release) blockers(id fabric.LightpathID) (group []fabric.LightpathID, parents int) {
	group = []fabric.LightpathID{id}
	for i := 0; i < len(group); i++ {
		if !r.IsBaseline(group[i]) {
			continue
		}
		parents++
		lp := &r.Lightpaths[group[i]]
		for _, f := range lp.Fibres {
			for _, other := range r.onFibre[f] {
				if r.gone[other] || !r.Lightpaths[other].Block.Collides(lp.Block, r.Grid.Guard) {
					continue
				}
				if parent := r.Lightpaths[other].Parent; parent != fabric.NoLightpath {
					other = parent
				}
				if !slices.Contains(group, other) {
					group = append(group, other)
				}
			}
		}
	}
	return group, parents
}

// undo restores the parents and takes out the new lightpaths of a group, if the traffic can follow.
func (r *release) undo(group []fabric.LightpathID) bool {
	if r.Bidirectional {
		for _, id := range group {
			group = append(group, r.Lightpaths[id].Twin)
		}
	}
	t, out := r.table, r.Expand(nil, group)
	if r.stays != nil && slices.ContainsFunc(out, func(id fabric.LightpathID) bool { return r.stays(r.Lightpaths[id].Present) }) {
		return false
	}
	ok := t.Try(func() bool {
		for _, id := range group {
			if lp := &r.Lightpaths[id]; r.IsBaseline(id) {
				t.Grow(t.Pair(lp.From, lp.To), lp.Room())
			}
		}
		touched := t.Hops(r.State, out)
		for i, id := range out {
			t.Grow(touched[i], -r.Lightpaths[id].Room())
		}
		return t.Relieve(touched, t.Hops(r.State, group[:1])[0], tuning.ReleasePatience)
	})
	for _, id := range slices.Concat(group, out) {
		r.gone[id] = ok
	}
	return ok
}
