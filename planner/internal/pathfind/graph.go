// Package pathfind is the search for routes from router to router: by fewest hops, least cost or most room.
//
// It knows only the shape of the graph. What an arc stands for, how much room it has and what it costs are
// the caller's business, so one graph serves while those change.
package pathfind

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
)

// Index is the caller's type for the ID of an arc, which indexes the room or the prices given to a search.
type Index interface{ ~int32 }

// Arc is one hop toward a router.
type Arc[ID Index] struct {
	To topology.NodeID
	ID ID
}

// hop is an arc as the router that it enters sees it.
type hop[ID Index] struct {
	from topology.NodeID
	arc  ID
}

// Graph holds the arcs between routers. The order of those that leave one decides between equally good routes.
type Graph[ID Index] struct {
	out [][]Arc[ID]
	in  [][]hop[ID]
}

// Reset leaves the graph with that many routers and no arcs. It keeps its memory.
func (g *Graph[ID]) Reset(routers int) {
	if len(g.out) != routers {
		g.out, g.in = make([][]Arc[ID], routers), make([][]hop[ID], routers)
	}
	for router := range routers {
		g.out[router], g.in[router] = g.out[router][:0], g.in[router][:0]
	}
}

// Out returns the arcs that leave a router, in order.
func (g *Graph[ID]) Out(from topology.NodeID) []Arc[ID] { return g.out[from] }

// Add puts an arc after the others that leave a router.
func (g *Graph[ID]) Add(from, to topology.NodeID, id ID) {
	g.out[from] = append(g.out[from], Arc[ID]{to, id})
	g.in[to] = append(g.in[to], hop[ID]{from, id})
}

// Join adds an arc between two routers unless they have one. It keeps arcs in the order of their far ends, so
// that ties do not depend on which came first. A graph is built either by Join or by [Graph.Add].
func (g *Graph[ID]) Join(from, to topology.NodeID, id ID) {
	i, joined := slices.BinarySearchFunc(g.out[from], to, func(a Arc[ID], to topology.NodeID) int { return cmp.Compare(a.To, to) })
	if !joined {
		g.out[from] = slices.Insert(g.out[from], i, Arc[ID]{to, id})
		g.in[to] = append(g.in[to], hop[ID]{from, id})
	}
}
