// Package scenario makes seeded networks, traffic and spikes as manifests, for the generate command,
// the samples, tests and benchmarks. Equal arguments give equal objects.
package scenario

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/baseline"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// Snapshot returns the objects of a set that holds one network. It shares their memory.
func Snapshot(set *manifest.Set) *snapshot.Snapshot {
	return &snapshot.Snapshot{
		Network: &set.Networks[0], Lightpaths: set.Lightpaths, Demands: set.Demands,
		Policies: set.Policies, PostSplit: set.PostSplit,
	}
}

// Problem returns a generated set as the planner reads it, with each demand at 1+mu times its
// baseline or at its currentGbps, whichever is more. Without a SplitPolicy in the set, the policy is
// Flow with the API's default limit on paths.
func Problem(set *manifest.Set, mu float64) model.Problem {
	// What this package makes has no faults, as its tests check.
	problem, _ := Snapshot(set).Problem(func(d *v1alpha1.TrafficDemand) model.Mbps {
		return snapshot.Rate(max(d.Spec.CurrentGbps, spiked(d, mu)))
	})
	if _, limited := problem.Policy.MaxPathsPerDemand.Get(); !limited {
		problem.Policy.MaxPathsPerDemand = model.AtMost(8)
	}
	return problem
}

// The streams of random numbers, so that one seed gives unrelated draws for each purpose.
const (
	topologyStream = iota + 1
	trafficStream
	hotSpotStream
	dayStream
)

func newRandom(seed, stream uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, stream)) }

// span is a link between nodes that are numbered from 1.
type span struct {
	a, b int
	km   v1alpha1.Kilometres
}

// newNetwork returns a set with one network, whose nodes are n1, n2, ... padded to equal length.
func newNetwork(name string, slots v1alpha1.SlotCount, nodes int, spans []span) *manifest.Set {
	network := v1alpha1.OpticalNetwork{ObjectMeta: metav1.ObjectMeta{Name: name}}
	network.Spec.Grid.Slots = slots
	for i := range nodes {
		network.Spec.Nodes = append(network.Spec.Nodes, v1alpha1.Node{Name: v1alpha1.NodeName(fmt.Sprintf("n%0*d", len(fmt.Sprint(nodes)), i+1))})
	}
	for _, s := range spans {
		ends := []v1alpha1.NodeName{network.Spec.Nodes[s.a-1].Name, network.Spec.Nodes[s.b-1].Name}
		network.Spec.Links = append(network.Spec.Links, v1alpha1.Link{Nodes: ends, LengthKm: s.km})
	}
	return &manifest.Set{Networks: []v1alpha1.OpticalNetwork{network}}
}

// provision gives a set its demands and a baseline that carries all of them. With a share of spares, it
// also gives the nodes their transceivers.
func provision(ctx context.Context, set *manifest.Set, traffic Traffic, spares model.Share) (_ *manifest.Set, err error) {
	if set.Demands, err = Demands(&set.Networks[0], traffic); err != nil {
		return nil, err
	}
	var design *planner.Design
	if spares > 0 {
		design, _, err = baseline.ProvisionWithSpares(ctx, set, Snapshot(set), 0, spares)
	} else {
		design, err = baseline.Provision(ctx, set, Snapshot(set), 0)
	}
	if err != nil {
		return nil, err
	}
	if n := len(design.Shortfalls); n > 0 {
		return nil, fmt.Errorf("%d demands do not fit the network, such as %w", n, design.Shortfalls[0])
	}
	return set, nil
}

// nodeNames returns a network's nodes in sorted order, so that their order in a file does not matter.
func nodeNames(network *v1alpha1.OpticalNetwork) (names []v1alpha1.NodeName) {
	for _, node := range network.Spec.Nodes {
		names = append(names, node.Name)
	}
	slices.Sort(names)
	return names
}
