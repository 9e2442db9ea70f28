package baseline

import (
	"context"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// Stock is the transceivers of a network, once they are sized.
type Stock struct {
	Installed, Spare int
	// Resized names the nodes that had another number, and Tight those with too few spare for a split.
	Resized, Tight []v1alpha1.NodeName
}

// ProvisionWithSpares is [Provision] for a network whose transceivers are still to be bought. It
// designs without the nodes' limits, and then gives each node what the baseline takes there plus a
// share of that, rounded up. No node gets fewer than its PostSplitLightpaths need.
func ProvisionWithSpares(ctx context.Context, set *manifest.Set, snap *snapshot.Snapshot, headroom, spares model.Share) (*planner.Design, Stock, error) {
	nodes := snap.Network.Spec.Nodes
	before := slices.Clone(nodes)
	for i := range nodes {
		nodes[i].Transceivers = nil
	}
	problem, _ := snap.Problem(snapshot.Current) // Provision reports the faults.
	design, err := Provision(ctx, set, snap, headroom)
	if err != nil {
		copy(nodes, before)
		return nil, Stock{}, err
	}
	problem.Baseline = slices.Concat(problem.Baseline, design.Lightpaths)
	network := topology.New(problem.Network)
	atRest := network.TransceiversInUse(problem.Baseline)
	forSplits := network.ExtraTransceivers(problem, &model.Plan{PostSplit: problem.Present})

	var stock Stock
	for i, node := range before {
		id, _ := network.Node(string(node.Name))
		// The tolerance keeps 10% of 30 from rounding up to 4.
		spare := max(int(math.Ceil(float64(atRest[id])*float64(spares)-1e-9)), forSplits[id])
		installed := int32(atRest[id] + spare)
		nodes[i].Transceivers = &installed
		stock.Installed += int(installed)
		stock.Spare += spare
		if node.Transceivers != nil && *node.Transceivers != installed {
			stock.Resized = append(stock.Resized, node.Name)
		}
		if spare < network.Ways() {
			stock.Tight = append(stock.Tight, node.Name)
		}
	}
	return design, stock, nil
}
