package groom

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// Path is one sequence of routers that a demand takes.
type Path struct {
	// Lightpaths is one chain of lit lightpaths along it.
	Lightpaths []fabric.LightpathID
	// Routes holds the demand's routes that follow it.
	Routes []fabric.Route
}

// Paths groups a demand's routes, beside the pinned, by their routers, in order of first use.
func Paths(s *fabric.State, d fabric.DemandID) (paths []Path) {
	sameEnd := func(a, b fabric.LightpathID) bool { return s.Lightpaths[a].To == s.Lightpaths[b].To }
	for _, route := range s.Routes[d] {
		lit := s.Expand(nil, route.Lightpaths)
		i := slices.IndexFunc(paths, func(p Path) bool { return slices.EqualFunc(p.Lightpaths, lit, sameEnd) })
		if i < 0 {
			i, paths = len(paths), append(paths, Path{Lightpaths: lit})
		}
		paths[i].Routes = append(paths[i].Routes, route)
	}
	return paths
}

// topUp adds traffic to the one of a demand's paths that has most room, counting what new
// lightpaths could carry alongside those that it rides.
func (r *Router) topUp(d fabric.DemandID, paths []Path, want model.Mbps) (rate model.Mbps) {
	s := r.state
	var best []fabric.LightpathID
	for _, path := range paths {
		if room := min(want, r.roomAlong(path.Lightpaths)); room > rate {
			best, rate = path.Lightpaths, room
		}
	}
	hops := make([]hop, len(best))
	for i, id := range best {
		lp := &s.Lightpaths[id]
		hops[i] = hop{from: lp.From, to: lp.To}
		if r.spare(lp.From, lp.To) < rate {
			hops[i].Fibres = lp.Fibres
		}
	}
	// Splits can lead a path through a router twice, and then its hops would count the same room twice.
	if rate == 0 || revisits(hops) || !r.assign(hops, rate) {
		return 0
	}
	r.commit(d, rate)
	return rate
}

// roomAlong returns the most that a chain could carry with new lightpaths alongside its own.
func (r *Router) roomAlong(chain []fabric.LightpathID) model.Mbps {
	s, most := r.state, model.Mbps(unreached)
	for i, id := range chain {
		lp := &s.Lightpaths[id]
		most = min(most, r.roomBeside(lp))
		if i > 0 && !s.CanSplitAt(lp.From) {
			// At most one of the two hops that meet here can get a new lightpath.
			most = min(most, max(r.spare(s.Lightpaths[chain[i-1]].From, lp.From), r.spare(lp.From, lp.To)))
		}
	}
	return most
}

func (r *Router) roomBeside(lp *fabric.Lightpath) model.Mbps {
	s, room := r.state, r.spare(lp.From, lp.To)
	if s.Transmitters[lp.From] <= 0 || s.Receivers[lp.To] <= 0 {
		return room
	}
	r.scratch = s.TakenOn(lp.Fibres, r.scratch)
	return max(room, r.mostOver(r.scratch, s.Impairment(lp.Fibres)))
}

func revisits(hops []hop) bool {
	for i, h := range hops {
		if slices.ContainsFunc(hops[:i+1], func(earlier hop) bool { return earlier.from == h.to }) {
			return true
		}
	}
	return false
}

// Follow carries as much of want as the lit lightpaths between the given routers have room for, and
// returns that rate. The routers must differ; the limit on paths is the caller's to keep.
func (r *Router) Follow(d fabric.DemandID, routers []fabric.NodeID, want model.Mbps) model.Mbps {
	r.hops = r.hops[:0]
	for i, to := range routers[1:] {
		r.hops = append(r.hops, hop{from: routers[i], to: to})
	}
	rate := min(want, r.bottleneck())
	if rate > 0 {
		r.commit(d, rate)
	}
	return rate
}
