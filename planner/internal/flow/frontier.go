package flow

import (
	"container/heap"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// frontier holds, for each node, every chain of fibres from one source that no other chain beats in
// both length and cost. Whatever the reach, the cheapest chain within it is among them.
type frontier struct {
	*fabric.Instance
	chains []chain
	// at lists the chains that end at each node, shortest and dearest first.
	at    [][]int32
	queue chainQueue
}

// chain is the fibre last appended to the chain with index before.
type chain struct {
	length model.Metres
	cost   float64
	last   fabric.FibreID
	before int32
}

// grow searches from a source, by length, up to the longest reach and below the cost most. An
// infinite cost closes a fibre.
func (f *frontier) grow(source fabric.NodeID, costs []float64, most float64) {
	var reach model.Metres
	for _, m := range f.Modulations {
		reach = max(reach, m.Reach)
	}
	if f.at == nil {
		f.at = make([][]int32, len(f.Nodes))
	}
	for v := range f.at {
		f.at[v] = f.at[v][:0]
	}
	cheapest := slices.Repeat([]float64{most}, len(f.Nodes))
	cheapest[source], f.chains = math.Inf(-1), f.chains[:0]
	extend := func(from fabric.NodeID, c chain, index int32) {
		for _, fibre := range f.Out[from] {
			next := chain{c.length + f.Fibres[fibre].Length, c.cost + costs[fibre], fibre, index}
			if next.length <= reach && next.cost < cheapest[f.Fibres[fibre].To] {
				heap.Push(&f.queue, next)
			}
		}
	}
	for extend(source, chain{}, -1); len(f.queue) > 0; heap.Remove(&f.queue, 0) {
		c := f.queue[0]
		if v := f.Fibres[c.last].To; c.cost < cheapest[v] {
			index := int32(len(f.chains))
			cheapest[v], f.chains, f.at[v] = c.cost, append(f.chains, c), append(f.at[v], index)
			// What it pushes is longer than c, so c stays on top.
			extend(v, c, index)
		}
	}
}

// within returns the index of the cheapest chain to a node that is no longer than reach.
func (f *frontier) within(to fabric.NodeID, reach model.Metres) (int32, bool) {
	for _, index := range slices.Backward(f.at[to]) {
		if f.chains[index].length <= reach {
			return index, true
		}
	}
	return 0, false
}

// fibres returns a chain in path order, in the memory of buffer.
func (f *frontier) fibres(buffer []fabric.FibreID, index int32) []fabric.FibreID {
	buffer = buffer[:0]
	for ; index >= 0; index = f.chains[index].before {
		buffer = append(buffer, f.chains[index].last)
	}
	slices.Reverse(buffer)
	return buffer
}

// chainQueue is a heap with the shortest chain on top.
type chainQueue []chain

func (q chainQueue) Len() int      { return len(q) }
func (q chainQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q chainQueue) Less(i, j int) bool {
	return q[i].length < q[j].length || q[i].length == q[j].length && q[i].cost < q[j].cost
}
func (q *chainQueue) Push(c any) { *q = append(*q, c.(chain)) }
func (q *chainQueue) Pop() any   { *q = (*q)[:len(*q)-1]; return nil }
