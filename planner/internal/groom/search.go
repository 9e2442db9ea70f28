package groom

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/spectrum"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	unreached Cost = math.MaxInt64 / 2
	// raysPerNode caps the rays that pass through a node. Finding every useful one is NP-hard; the
	// cap never hides a one-hop lightpath.
	raysPerNode = 6
)

// search is Dijkstra's algorithm on the auxiliary graph. The graph has an optical layer for each
// first slot; a ray walks all of them at once, by carrying the slots taken along its way.
type search struct {
	rate   model.Mbps
	target fabric.NodeID
	sites  []site
	rays   []ray
	// taken holds the set of each ray, one after the other.
	taken []uint64
}

// rayID indexes search.rays. In the queue, a node is the complement of its ID, and so negative.
type rayID int32

const noRay rayID = -1

// site is what the search knows of a node.
type site struct {
	// cost is that of the best route to its router, whose last hop starts at from and is the
	// lightpath that ray describes, or else a pool.
	cost Cost
	from fabric.NodeID
	ray  rayID
	// passed heads the list of the rays that were extended from here.
	passed rayID
	passes int32
}

// ray is a new lightpath in the making.
type ray struct {
	origin, at fabric.NodeID
	// fibre extends the previous ray to this one. A ray without fibres stands at its origin.
	previous   rayID
	fibre      fabric.FibreID
	fibres     int32
	nextPassed rayID
	impairment topology.Impairment
}

// find looks for the cheapest route of a rate. Only on success does it change r.hops.
func (r *Router) find(from, to fabric.NodeID, rate model.Mbps) bool {
	q := &r.search
	q.rate, q.target, q.rays, q.taken, r.queue = rate, to, q.rays[:0], q.taken[:0], r.queue[:0]
	q.sites = slices.Grow(q.sites[:0], len(r.state.Nodes))[:len(r.state.Nodes)]
	for i := range q.sites {
		q.sites[i] = site{cost: unreached, ray: noRay, passed: noRay}
	}
	r.arrive(from, from, noRay, 0)
	for len(r.queue) > 0 {
		next := r.queue.pop()
		if Cost(next.key) >= q.sites[to].cost {
			break
		}
		if next.item >= 0 {
			r.extend(rayID(next.item))
		} else if node := fabric.NodeID(^next.item); Cost(next.key) == q.sites[node].cost+r.leastStep() {
			r.leave(node)
		}
	}
	return q.sites[to].cost < unreached && r.assign(r.trace(from, to), rate)
}

// leastStep is the least that any further hop costs. Entries wait in the queue at the cost of their
// next step, so that the search ends before it opens those that cannot win.
func (r *Router) leastStep() Cost { return min(r.style.Groom, r.style.Lightpath+r.style.Fibre) }

// arrive offers a route to a node's router.
func (r *Router) arrive(node, from fabric.NodeID, by rayID, cost Cost) {
	if at := &r.search.sites[node]; cost < at.cost {
		at.cost, at.from, at.ray = cost, from, by
		r.queue.push(int64(cost+r.leastStep()), ^int32(node))
	}
}

// leave follows the pools that start at a router, and starts a ray there.
func (r *Router) leave(node fabric.NodeID) {
	q := &r.search
	cost := q.sites[node].cost
	for _, pool := range r.pools(node) {
		if r.room[pool.ID] >= q.rate && cost+r.style.Groom < q.sites[pool.To].cost {
			r.arrive(pool.To, node, noRay, cost+r.style.Groom)
		}
	}
	if least := cost + r.style.Lightpath + r.style.Fibre; least < q.sites[q.target].cost && r.canStart(node) {
		r.queue.push(int64(least), int32(len(q.rays)))
		q.rays = append(q.rays, ray{origin: node, at: node, previous: noRay})
		q.taken = append(q.taken, make([]uint64, r.state.Grid.Words())...)
	}
}

// canStart reports whether the best route to a router leaves it the means to start a new lightpath.
func (r *Router) canStart(node fabric.NodeID) bool {
	if r.search.sites[node].ray != noRay {
		return r.state.CanSplitAt(node)
	}
	return r.state.Transmitters[node] > 0
}

// extend leads a ray over each fibre that leaves its node, and ends a lightpath at the far end.
func (r *Router) extend(id rayID) {
	s, q := r.state, &r.search
	if !r.pass(id) {
		return
	}
	from := q.rays[id]
	for _, f := range s.Out[from.at] {
		next := ray{
			origin: from.origin, at: s.Fibres[f].To, previous: id, fibre: f,
			fibres: from.fibres + 1, impairment: from.impairment.Plus(s.Fibres[f].Impairment),
		}
		// A router that was as cheap to reach as this ray's origin can start a better ray itself.
		if r.room[f] < q.rate || q.sites[next.at].cost <= q.sites[from.origin].cost && r.canStart(next.at) {
			continue
		}
		format := s.Modes.Narrowest(next.impairment, q.rate, s.Grid.Slots)
		if format.Modulation == nil || r.visits(id, next.at) {
			continue
		}
		r.scratch = append(r.scratch[:0], r.takenBy(id)...)
		r.scratch.Merge(s.Taken(f))
		block, ok := s.Grid.FirstFit(r.scratch, format.Width)
		if !ok {
			continue
		}
		denser := slices.IndexFunc(s.Modes, func(m topology.Mode) bool { return m.Modulation == format.Modulation })
		perFibre := r.style.Fibre + r.style.Slot*Cost(block.First) + r.style.Bypass + r.style.Sparse*Cost(denser)
		cost := q.sites[from.origin].cost + r.style.Lightpath + Cost(next.fibres)*perFibre - r.style.Bypass
		if cost >= q.sites[q.target].cost {
			continue
		}
		nextID := rayID(len(q.rays))
		q.rays, q.taken = append(q.rays, next), append(q.taken, r.scratch...)
		r.queue.push(int64(cost+perFibre), int32(nextID))
		if s.Receivers[next.at] > 0 {
			r.arrive(next.at, from.origin, nextID, cost)
		}
	}
}

// pass records that a ray goes on from its node, unless an earlier one there is as good in
// impairment and free slots, or the node has had its share.
func (r *Router) pass(id rayID) bool {
	rays := r.search.rays
	at := &r.search.sites[rays[id].at]
	if rays[id].fibres > 0 && at.passes >= raysPerNode {
		return false
	}
	for other := at.passed; other != noRay; other = rays[other].nextPassed {
		if rays[other].impairment.Within(rays[id].impairment) && subset(r.takenBy(other), r.takenBy(id)) {
			return false
		}
	}
	rays[id].nextPassed, at.passed = at.passed, id
	at.passes++
	return true
}

func (r *Router) visits(id rayID, node fabric.NodeID) bool {
	for ; id != noRay; id = r.search.rays[id].previous {
		if r.search.rays[id].at == node {
			return true
		}
	}
	return false
}

func (r *Router) takenBy(id rayID) spectrum.Set {
	words := r.state.Grid.Words()
	return r.search.taken[int(id)*words:][:words]
}

func subset(a, b spectrum.Set) bool {
	for i, word := range a {
		if word&^b[i] != 0 {
			return false
		}
	}
	return true
}

// trace returns the hops of the route found. New lightpaths have only their fibres yet.
func (r *Router) trace(from, to fabric.NodeID) (hops []hop) {
	q := &r.search
	for ; to != from; to = q.sites[to].from {
		h := hop{from: q.sites[to].from, to: to}
		if id := q.sites[to].ray; id != noRay {
			h.Fibres = make([]fabric.FibreID, q.rays[id].fibres)
			for ; q.rays[id].fibres > 0; id = q.rays[id].previous {
				h.Fibres[q.rays[id].fibres-1] = q.rays[id].fibre
			}
		}
		hops = append(hops, h)
	}
	slices.Reverse(hops)
	return hops
}

// assign gives the new lightpaths among the hops their format and slots, first fit, and stores the
// hops in r.hops. It fails only where two of them need the same slots or the same transceiver, which
// the search does not always see.
func (r *Router) assign(hops []hop, rate model.Mbps) bool {
	for i := range hops {
		if hops[i].Fibres == nil {
			continue
		}
		if i > 0 && hops[i-1].Fibres != nil && !r.state.CanSplitAt(hops[i].from) {
			return false
		}
		if !r.place(&hops[i].Channel, rate, hops[:i]) {
			return false
		}
	}
	r.hops = hops
	return true
}

// place takes the densest modulation that works and fits.
func (r *Router) place(c *fabric.Channel, rate model.Mbps, earlier []hop) bool {
	s := r.state
	r.scratch = s.TakenOn(c.Fibres, r.scratch)
	for _, h := range earlier {
		if slices.ContainsFunc(s.Occupied(h.Fibres), func(f fabric.FibreID) bool { return slices.Contains(c.Fibres, f) }) {
			r.scratch.Take(h.Block)
		}
	}
	impairment := s.Impairment(c.Fibres)
	for _, m := range s.Modes {
		format := m.Carrying(rate, s.Grid.Slots)
		if format.Modulation == nil || !m.Tolerates(impairment) {
			continue
		}
		for gap := range s.Grid.Gaps(r.scratch) {
			if gap.Width < format.Width {
				continue
			}
			if r.style.Wide {
				format = s.Modes.Fullest(impairment, gap.Width)
			}
			*c = format.On(c.Fibres, gap.First)
			return true
		}
	}
	return false
}
