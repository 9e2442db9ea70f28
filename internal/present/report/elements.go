package report

import (
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/planner/model"
)

// moment indexes a pair of figures: before the plan and after it.
type moment int

const (
	before moment = iota
	after
)

type node struct {
	model.Node
	index       int
	splitPoints int
	// inUse counts the transceivers that lightpaths take.
	inUse [2]int
}

func (n *node) extra() int { return max(n.inUse[after]-n.inUse[before], 0) }

type fibre struct {
	link     *model.Link
	index    int
	from, to *node
}

func fibreIndices(fibres []*fibre) []int {
	indices := make([]int, len(fibres))
	for i, f := range fibres {
		indices[i] = f.index
	}
	return indices
}

// role says what a plan does with a lightpath.
type role string

const (
	roleKept        role = "kept"
	roleSplit       role = "split" // or retuned
	roleSegment     role = "segment"
	roleNew         role = "new"
	roleSetAside    role = "aside"
	roleRestored    role = "restored"
	roleRestoration role = "restoration"
)

type lightpath struct {
	model.Lightpath
	index int
	role  role
	nodes []*node
	// ways holds the way of the path and, in a bidirectional network, the way back.
	ways []*way
	// capacity is that of each way.
	capacity model.Mbps
	quality  v1alpha1.SignalQuality
	// resting is the baseline traffic that a split of this lightpath interrupts.
	resting      model.Mbps
	segments     []*lightpath // in the order of the path
	restorations []*lightpath
	// failed says that it is down or crosses a link that is, and so carries nothing.
	failed bool
	// drained says that it works, but crosses a link that is drained.
	drained bool
	// inForce says that a post-split lightpath is lit already.
	inForce bool
}

// way is one direction of a lightpath.
type way struct {
	from, to *node
	fibres   []*fibre
	load     [2]model.Mbps
}

// wayFrom returns the way that traffic takes if it enters at that end.
func (lp *lightpath) wayFrom(end *node) *way {
	if end == lp.first() {
		return lp.ways[0]
	}
	return lp.ways[len(lp.ways)-1]
}

func (lp *lightpath) litAt(when moment) bool {
	if when == before {
		return lp.role != roleSegment && lp.role != roleNew && lp.role != roleRestoration
	}
	return lp.role != roleSplit && lp.role != roleRestored
}

func (lp *lightpath) crosses(link *model.Link) bool {
	return slices.ContainsFunc(lp.ways[0].fibres, func(f *fibre) bool { return f.link == link })
}

func (lp *lightpath) first() *node { return lp.nodes[0] }
func (lp *lightpath) last() *node  { return lp.nodes[len(lp.nodes)-1] }

type demand struct {
	model.Demand
	from, to    *node
	served      [2]model.Mbps
	routes      []model.Route
	interrupted model.Mbps
	cutOff      model.Mbps  // by work on the drained links
	bottleneck  *bottleneck // nil if it is served in full
}

func (d *demand) unserved() model.Mbps { return d.Offered() - d.served[after] }
