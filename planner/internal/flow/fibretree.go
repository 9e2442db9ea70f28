package flow

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
)

// fibreTree holds the cheapest chains of fibres from one node.
type fibreTree struct {
	cost []float64
	// via is the last fibre on the way to each node, or noFibre.
	via []fabric.FibreID
}

const noFibre fabric.FibreID = -1

// growTree is Dijkstra's algorithm over the fibres. An infinite cost closes a fibre.
func growTree(in *fabric.Instance, source fabric.NodeID, cost func(fabric.FibreID) float64) fibreTree {
	t := fibreTree{cost: slices.Repeat([]float64{math.Inf(1)}, len(in.Nodes)), via: slices.Repeat([]fabric.FibreID{noFibre}, len(in.Nodes))}
	t.cost[source] = 0
	for open := []fabric.NodeID{source}; len(open) > 0; {
		nearest := 0
		for i, v := range open {
			if t.cost[v] < t.cost[open[nearest]] {
				nearest = i
			}
		}
		u := open[nearest]
		open = slices.Delete(open, nearest, nearest+1)
		for _, f := range in.Out[u] {
			if v, total := in.Fibres[f].To, t.cost[u]+cost(f); total < t.cost[v] {
				if t.via[v] == noFibre {
					open = append(open, v)
				}
				t.cost[v], t.via[v] = total, f
			}
		}
	}
	return t
}

// path returns, in the empty slice fibres, the chain to a node. It is empty if there is none.
func (t fibreTree) path(in *fabric.Instance, fibres []fabric.FibreID, to fabric.NodeID) []fabric.FibreID {
	for f := t.via[to]; f != noFibre; f = t.via[in.Fibres[f].From] {
		fibres = append(fibres, f)
	}
	slices.Reverse(fibres)
	return fibres
}
