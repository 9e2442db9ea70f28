package shortfall

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
)

// roomGraph is a flow network in which an arc with room has no limit and a fibre carries one unit, so
// that a maximum flow fills the fewest fibres that keep two nodes apart.
type roomGraph struct {
	network *topology.Network
	fibres  []topology.FibreID
	// arcs lists the arcs that leave each node. Arc i^1 is the reverse of arc i.
	arcs     [][]int
	head     []topology.NodeID
	capacity []int
	// reaches says which nodes each node can send to. Nodes that reach each other share a group,
	// and so share their bottlenecks.
	reaches [][]bool
	group   []int
}

func newRoomGraph(network *topology.Network, withRoom map[topology.Arc]bool, fibres []topology.FibreID) *roomGraph {
	g := &roomGraph{network: network, fibres: fibres, arcs: make([][]int, len(network.Nodes))}
	for arc := range withRoom {
		g.add(arc.From, arc.To, math.MaxInt32)
	}
	for from := range network.Nodes {
		reached, _ := g.search(topology.NodeID(from), g.capacity)
		g.reaches = append(g.reaches, reached)
		g.group = append(g.group, slices.IndexFunc(g.reaches, func(other []bool) bool { return other[from] && slices.Equal(other, reached) }))
	}
	for _, f := range fibres {
		g.add(network.Fibres[f].From, network.Fibres[f].To, 1)
	}
	return g
}

func (g *roomGraph) add(from, to topology.NodeID, capacity int) {
	g.arcs[from] = append(g.arcs[from], len(g.head))
	g.arcs[to] = append(g.arcs[to], len(g.head)+1)
	g.head = append(g.head, to, from)
	g.capacity = append(g.capacity, capacity, 0)
}

// search returns the nodes that from reaches over arcs with something left, and the arc into each.
func (g *roomGraph) search(from topology.NodeID, left []int) (reached []bool, via []int) {
	reached, via = make([]bool, len(g.arcs)), make([]int, len(g.arcs))
	reached[from] = true
	for queue := []topology.NodeID{from}; len(queue) > 0; queue = queue[1:] {
		for _, arc := range g.arcs[queue[0]] {
			if next := g.head[arc]; left[arc] > 0 && !reached[next] {
				reached[next], via[next] = true, arc
				queue = append(queue, next)
			}
		}
	}
	return reached, via
}

// bottleneck returns the fewest fibres that keep a source from a destination which it does not reach,
// by Edmonds and Karp's method. Of equal sets it is the nearest to the source, whatever the order of
// the arcs.
func (g *roomGraph) bottleneck(source, destination topology.NodeID) (fibres []topology.FibreID) {
	left := slices.Clone(g.capacity)
	reached, via := g.search(source, left)
	for reached[destination] {
		for at := destination; at != source; at = g.head[via[at]^1] {
			left[via[at]]--
			left[via[at]^1]++
		}
		reached, via = g.search(source, left)
	}
	for _, id := range g.fibres {
		if f := &g.network.Fibres[id]; reached[f.From] && !reached[f.To] {
			fibres = append(fibres, id)
		}
	}
	return fibres
}
