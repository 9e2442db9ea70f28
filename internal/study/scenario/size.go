package scenario

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// The share of the spectrum that sized traffic takes on direct lightpaths over the fewest links: on
// the average fibre, and on the busiest, part of whose traffic can go round it.
const (
	averageUse = 0.35
	busiestUse = 1.2
)

// meanWithRoom estimates the mean demand at which a network has room left, but not for a spike
// of a few times as much. The result has two significant digits.
func meanWithRoom(network *topology.Network, shares matrix) v1alpha1.Gbps {
	out := make([][]topology.FibreID, len(network.Nodes))
	for _, f := range network.AsGiven {
		out[network.Fibres[f].From] = append(out[network.Fibres[f].From], f)
	}
	// taken holds the slots that the traffic takes on each fibre at a mean of 1 Mb/s.
	taken := make([]float64, len(network.Fibres))
	for source := range shares {
		for destination, path := range fewestLinks(network, out, topology.NodeID(source)) {
			slots := shares[source][destination] / density(network.Modes, network.GuardSlots, network.Impairment(path))
			for _, f := range path {
				taken[f] += slots
			}
		}
	}
	var total, busiest float64
	for _, f := range slices.Concat(out...) {
		total += taken[f]
		busiest = max(busiest, taken[f])
	}
	if busiest == 0 {
		return 1
	}
	gbps := float64(network.Slots) * min(averageUse*float64(len(taken))/total, busiestUse/busiest) / float64(model.Gbps)
	unit := math.Pow10(int(math.Floor(math.Log10(gbps))) - 1)
	return v1alpha1.Gbps(math.Floor(gbps/unit) * unit)
}

// fewestLinks returns the path by which a breadth-first search comes to each node, if it does.
func fewestLinks(network *topology.Network, out [][]topology.FibreID, source topology.NodeID) [][]topology.FibreID {
	paths := make([][]topology.FibreID, len(out))
	for queue := []topology.NodeID{source}; len(queue) > 0; queue = queue[1:] {
		for _, f := range out[queue[0]] {
			if to := network.Fibres[f].To; to != source && paths[to] == nil {
				paths[to] = append(slices.Clip(paths[queue[0]]), f)
				queue = append(queue, to)
			}
		}
	}
	return paths
}

// density returns the Mb/s a slot, guards counted, of the best mode that works on a path. If none does,
// it takes one that tolerates most, or else the sparsest.
func density(modes topology.Modes, guard model.Slots, path topology.Impairment) (best float64) {
	path, sparsest := path.Capped(modes.Limit()), math.Inf(1)
	for _, m := range modes {
		perSlot := float64(m.Rate) / float64(m.Slots+guard)
		sparsest = min(sparsest, perSlot)
		if m.Tolerates(path) {
			best = max(best, perSlot)
		}
	}
	return max(best, sparsest)
}
