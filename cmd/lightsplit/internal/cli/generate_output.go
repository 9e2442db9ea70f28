package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/files/suggest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/baseline"
	"lightsplit.dev/lightsplit/internal/study/scenario"
)

// generateFlags is the flags that all generators share: the seed, what to add and what to print.
type generateFlags struct {
	seed           uint64
	spike          float64
	hotSpots       []string
	randomHotSpots int
	policy         v1alpha1.Algorithm
	transition     v1alpha1.Transition
	only           string
	out            manifestOutput
}

// addSpikeFlags takes what spike holds for its default.
func (g *generateFlags) addSpikeFlags(cmd *cobra.Command, usage string) {
	flags := cmd.Flags()
	flags.Uint64Var(&g.seed, "seed", 1, "starts the random numbers")
	flags.Float64Var(&g.spike, "spike", g.spike, usage)
	flags.StringArrayVar(&g.hotSpots, "hot-spot", nil, "spike only the demands from and to this `NODE`; may be repeated")
	flags.IntVar(&g.randomHotSpots, "random-hot-spots", 0, "spike only the demands from and to this many random nodes")
	cmd.MarkFlagsMutuallyExclusive("hot-spot", "random-hot-spots")
}

func (g *generateFlags) addFlags(cmd *cobra.Command) {
	g.addSpikeFlags(cmd, "set currentGbps to 1+`MU` times the baseline")
	choiceFlag(cmd, &g.policy, "policy", "", "add a SplitPolicy with this algorithm",
		v1alpha1.AlgorithmFlow, v1alpha1.AlgorithmExact, v1alpha1.AlgorithmBreadthFirst, v1alpha1.AlgorithmDepthFirst,
		v1alpha1.AlgorithmAnnealing, v1alpha1.AlgorithmAll, v1alpha1.AlgorithmNone)
	choiceFlag(cmd, &g.transition, "transition", "", "give that policy this transition", v1alpha1.TransitionInterrupt, v1alpha1.TransitionHitless)
	choiceFlag(cmd, &g.only, "only", "", "print only this kind", manifest.KindNetwork, manifest.KindLightpath, manifest.KindDemand, manifest.KindPolicy)
	g.out.addFlags(cmd)
}

// check finds what is wrong with the flags before any work is done.
func (g *generateFlags) check(cmd *cobra.Command) error {
	if (len(g.hotSpots) > 0 || g.randomHotSpots > 0) && !cmd.Flags().Changed("spike") {
		return errors.New("hot spots say where a spike is: add --spike for its size")
	}
	if g.only != "" && g.out.folder != "" {
		return errors.New("--only would remove the other kinds from --out-dir: give one of the two")
	}
	return errors.Join(g.checkSpike(cmd), g.out.check(cmd))
}

func (g *generateFlags) checkSpike(cmd *cobra.Command) error {
	switch {
	case cmd.Flags().Changed("random-hot-spots") && g.randomHotSpots < 1:
		return fmt.Errorf("--random-hot-spots is %d: give at least 1", g.randomHotSpots)
	case g.transition != "" && g.policy == "":
		return errors.New("--transition is a field of a SplitPolicy: add one with --policy Flow")
	}
	return checkSpikeSize(g.spike)
}

// write adds the spike and the policy to one network of a set, and prints the set.
func (g *generateFlags) write(cmd *cobra.Command, set *manifest.Set, snap *snapshot.Snapshot) error {
	if cmd.Flags().Changed("spike") {
		hotSpots, err := g.pickHotSpots(cmd, snap.Network)
		if err != nil {
			return err
		}
		if scenario.Spike(snap.Demands, g.spike, hotSpots...) == 0 {
			return errors.New("there is no demand to spike: add demands, or name other hot spots")
		}
		baseline.StoreDemands(set, snap)
	}
	for _, demand := range snap.Demands {
		if rate := max(demand.Spec.BaselineGbps, demand.Spec.CurrentGbps); rate > manifest.MaxGbps {
			return fmt.Errorf("%s %q would ask for %.0f Gb/s, above the limit of %d: lower --mean-gbps or --spike", manifest.KindDemand, demand.Name, rate, manifest.MaxGbps)
		}
	}
	if g.policy != "" {
		if len(snap.Policies) > 0 {
			return fmt.Errorf("network %q already has SplitPolicy %q: leave out --policy", snap.Network.Name, snap.Policies[0].Name)
		}
		set.Policies = append(set.Policies, v1alpha1.SplitPolicy{
			ObjectMeta: metav1.ObjectMeta{Name: snap.Network.Name, Namespace: snap.Network.Namespace},
			Spec:       v1alpha1.SplitPolicySpec{Network: v1alpha1.ObjectName(snap.Network.Name), Algorithm: g.policy, Transition: g.transition},
		})
	}
	return g.out.write(cmd, g.filter(set))
}

func (g *generateFlags) pickHotSpots(cmd *cobra.Command, network *v1alpha1.OpticalNetwork) ([]v1alpha1.NodeName, error) {
	if g.randomHotSpots > 0 {
		nodes, err := scenario.HotSpots(network, g.randomHotSpots, g.seed)
		if err == nil {
			notef(cmd, "hot spots: %q", nodes)
		}
		return nodes, err
	}
	var known []string
	for _, node := range network.Spec.Nodes {
		known = append(known, string(node.Name))
	}
	var nodes []v1alpha1.NodeName
	for _, name := range g.hotSpots {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("--hot-spot: the network has no node %q: %s", name, suggest.Remedy(name, known, fmt.Sprintf("name one such as %q", known[0])))
		}
		nodes = append(nodes, v1alpha1.NodeName(name))
	}
	return nodes, nil
}

func (g *generateFlags) filter(set *manifest.Set) *manifest.Set {
	switch g.only {
	case manifest.KindNetwork:
		return &manifest.Set{Networks: set.Networks}
	case manifest.KindLightpath:
		return &manifest.Set{Lightpaths: set.Lightpaths}
	case manifest.KindDemand:
		return &manifest.Set{Demands: set.Demands}
	case manifest.KindPolicy:
		return &manifest.Set{Policies: set.Policies}
	}
	return set
}
