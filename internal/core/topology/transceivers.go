package topology

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// PortsInUse returns how many of each port lit lightpaths take.
func (n *Network) PortsInUse(lit []model.Lightpath) map[Port]int {
	taken := map[Port]int{}
	for _, lp := range lit {
		for _, port := range n.PortsOf(lp) {
			taken[port]++
		}
	}
	return taken
}

// TransceiversInUse returns how many lit lightpaths take at each node: the more of their transmitters
// and their receivers.
func (n *Network) TransceiversInUse(lit []model.Lightpath) []int {
	inUse := make([]int, len(n.Nodes))
	for port, taken := range n.PortsInUse(lit) {
		inUse[port.Node] = max(inUse[port.Node], taken)
	}
	return inUse
}

// ExtraTransceivers returns how many more each node needs once a plan is in force.
func (n *Network) ExtraTransceivers(problem model.Problem, plan *model.Plan) []int {
	baseline := slices.Concat(problem.Baseline, problem.SetAside)
	extra := n.TransceiversInUse(Lit(baseline, plan.PostSplit))
	for node, before := range n.TransceiversInUse(baseline) {
		extra[node] = max(extra[node]-before, 0) // Restorations may take fewer than their parents.
	}
	return extra
}

// Lit returns the baseline lightpaths that are no parent of a post-split one, and then those.
func Lit(baseline, postSplit []model.Lightpath) []model.Lightpath {
	dark := plans.Parents(postSplit)
	return slices.DeleteFunc(slices.Concat(baseline, postSplit), func(lp model.Lightpath) bool { return dark[lp.Name] })
}

// FamilyOf names what changes together: a parent with all that stands in for it, or one new lightpath.
func FamilyOf(lp model.Lightpath) string { return cmp.Or(lp.Parent, lp.Name) }
