// Package groom routes one demand at a time on a multi-layer auxiliary graph (Zhu et al., 2003, as
// Zhong et al., 2019, use it): each router hop either rides the spare room of lit lightpaths or
// sets up a new lightpath, with its route, modulation and slots.
package groom

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/pathfind"
	"lightsplit.dev/lightsplit/planner/internal/spectrum"
	"lightsplit.dev/lightsplit/planner/model"
)

// Cost is a weight in the auxiliary graph.
type Cost int64

// Style says which of the routes that fit is best, and how wide new lightpaths are.
type Style struct {
	// Groom is the cost of a hop over lit lightpaths. It must be positive.
	Groom Cost
	// Lightpath is the cost of a new lightpath's transmitter and receiver.
	Lightpath Cost
	// Each fibre of a new lightpath costs Fibre, plus Slot times the index of its first slot, plus
	// Sparse for each modulation that is denser than its own.
	Fibre, Slot, Sparse Cost
	// Bypass is the cost of each node that a new lightpath passes without stopping.
	Bypass Cost
	// Wide makes a new lightpath fill its gap in the spectrum, not just carry its demand.
	Wide bool
}

// Router adds traffic to a state. It keeps its memory from one state to the next.
type Router struct {
	style Style
	state *fabric.State

	// graph has an arc for each fibre, and after those for each pool: the parallel lightpaths with room from
	// one node to another.
	graph pathfind.Graph[arcID]
	// room holds the most that a new lightpath over a fibre alone could carry, and what a pool has free.
	room []model.Mbps
	// first starts the list of the lightpaths of each pool, and sibling links them.
	first, sibling []fabric.LightpathID
	// cutOff marks pairs of nodes with no room between them. A new lightpath only joins nodes that
	// free slots joined before, so marks stay true.
	cutOff []bool

	widths  pathfind.Search[arcID]
	queue   queue
	search  search
	hops    []hop
	scratch spectrum.Set
}

// arcID indexes Router.room and Router.first. That of a fibre is its FibreID.
type arcID int32

const noPool arcID = -1

// hop is one router hop of a route. Without fibres it rides the pool between its ends.
type hop struct {
	from, to fabric.NodeID
	fabric.Channel
}

// NewRouter returns a router that is ready for [Router.Attach].
func NewRouter(style Style) *Router { return &Router{style: style} }

// Attach makes the router work on a state. Call it again after any other change to that state.
func (r *Router) Attach(s *fabric.State) {
	nodes := len(s.Nodes)
	r.state, r.sibling = s, r.sibling[:0]
	r.graph.Reset(nodes)
	r.room, r.first = zeroed(r.room, len(s.Fibres)), zeroed(r.first, len(s.Fibres))
	for f, fibre := range s.Fibres {
		r.graph.Add(fibre.From, fibre.To, arcID(f))
		r.measure(fabric.FibreID(f))
	}
	r.enrolNew()
	r.cutOff = zeroed(r.cutOff, nodes*nodes)
}

// Route carries as much of want as one sequence of routers can, the cheapest way, and returns that
// rate. A demand that has used up its paths gets more only along those.
func (r *Router) Route(d fabric.DemandID, want model.Mbps) model.Mbps {
	s := r.state
	if len(s.Routes[d]) >= s.MaxPaths {
		if paths := Paths(s, d); len(paths) >= s.MaxPaths {
			return r.topUp(d, paths, want)
		}
	}
	rate := r.largest(s.Demands[d].Source, s.Demands[d].Destination, want)
	if rate > 0 {
		r.commit(d, rate)
	}
	return rate
}

// largest leaves in r.hops the cheapest route for the largest rate, up to want, that has one.
func (r *Router) largest(from, to fabric.NodeID, want model.Mbps) model.Mbps {
	ceiling := r.widest(from, to, want)
	if ceiling == 0 || r.find(from, to, ceiling) {
		return ceiling
	}
	// Transceivers are short. A route found is often the widest already, so every other probe
	// asks for just one Mb/s more.
	fits, fails := model.Mbps(0), ceiling
	for bisect := false; fits+1 < fails; bisect = !bisect {
		probe := fits + 1
		if bisect {
			probe = (fits + fails) / 2
		}
		if r.find(from, to, probe) {
			fits = min(r.bottleneck(), fails-1)
		} else {
			fails = probe
		}
	}
	return fits
}

// widest returns the largest rate, up to want, that one route could carry if transceivers were
// plentiful. No lightpath carries more over a fibre than a one-hop one, so this is a bottleneck path
// over pools and single fibres, and saves trying each rate on the whole auxiliary graph.
func (r *Router) widest(from, to fabric.NodeID, want model.Mbps) model.Mbps {
	cutOff := r.cutOff[int(from)*len(r.state.Nodes):]
	if cutOff[to] {
		return 0
	}
	width := r.widths.Widest(&r.graph, from, to, r.room, want)
	if width == 0 && want > 0 {
		for node := range fabric.NodeID(len(r.state.Nodes)) {
			cutOff[node] = !r.widths.Reached(node)
		}
	}
	return width
}

// bottleneck returns the most that r.hops can carry.
func (r *Router) bottleneck() model.Mbps {
	least := model.Mbps(unreached)
	for _, h := range r.hops {
		if h.Fibres != nil {
			least = min(least, h.Capacity())
		} else {
			least = min(least, r.spare(h.from, h.to))
		}
	}
	return least
}

// commit lights what r.hops needs and loads it. Where no one lightpath of a pool has room for all,
// the traffic is divided among them.
func (r *Router) commit(d fabric.DemandID, rate model.Mbps) {
	s, pools := r.state, make([]arcID, 0, 8)
	for i, h := range r.hops {
		if h.Fibres != nil {
			s.Light(h.Channel)
			r.enrolNew()
			for _, f := range s.Occupied(h.Fibres) {
				r.measure(f)
			}
		}
		pools = append(pools, r.pool(h.from, h.to))
		r.room[pools[i]] -= rate
	}
	for rate > 0 {
		route := fabric.Route{Lightpaths: make([]fabric.LightpathID, len(r.hops)), Rate: rate}
		for i, pool := range pools {
			id := r.roomiest(pool)
			route.Lightpaths[i], route.Rate = id, min(route.Rate, s.Lightpaths[id].Room())
		}
		s.Carry(d, route)
		rate -= route.Rate
	}
}

func (r *Router) roomiest(pool arcID) fabric.LightpathID {
	best, most := r.first[pool], r.state.Lightpaths[r.first[pool]].Room()
	for id := r.sibling[best]; id != fabric.NoLightpath; id = r.sibling[id] {
		if room := r.state.Lightpaths[id].Room(); room >= most {
			best, most = id, room
		}
	}
	return best
}

// enrolNew adds the lightpaths that the router has not seen yet to their pools.
func (r *Router) enrolNew() {
	for id := len(r.sibling); id < len(r.state.Lightpaths); id++ {
		r.enrol(fabric.LightpathID(id))
	}
}

func (r *Router) enrol(id fabric.LightpathID) {
	r.sibling = append(r.sibling, fabric.NoLightpath)
	lp := &r.state.Lightpaths[id]
	if lp.Dark || lp.Room() <= 0 {
		return
	}
	if pool := r.pool(lp.From, lp.To); pool != noPool {
		r.sibling[id], r.first[pool] = r.first[pool], id
		r.room[pool] += lp.Room()
		return
	}
	r.graph.Add(lp.From, lp.To, arcID(len(r.room)))
	r.room, r.first = append(r.room, lp.Room()), append(r.first, id)
}

func (r *Router) pools(from fabric.NodeID) []pathfind.Arc[arcID] {
	return r.graph.Out(from)[len(r.state.Out[from]):]
}

func (r *Router) pool(from, to fabric.NodeID) arcID {
	for _, pool := range r.pools(from) {
		if pool.To == to {
			return pool.ID
		}
	}
	return noPool
}

// spare returns the room of the lit lightpaths between two nodes.
func (r *Router) spare(from, to fabric.NodeID) model.Mbps {
	if pool := r.pool(from, to); pool != noPool {
		return r.room[pool]
	}
	return 0
}

func (r *Router) measure(f fabric.FibreID) {
	r.room[f] = r.mostOver(r.state.Taken(f), r.state.Fibres[f].Impairment)
}

// mostOver returns the most that one new lightpath over a path can carry beside what is taken.
func (r *Router) mostOver(taken spectrum.Set, path topology.Impairment) model.Mbps {
	return r.state.Modes.Fullest(path, r.state.Grid.Widest(taken).Width).Capacity()
}

// zeroed returns n zero values, in the memory of s if they fit.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
