package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/util/validation"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/files/suggest"
	"lightsplit.dev/lightsplit/internal/study/scenario"
)

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Make seeded networks, traffic and spikes",
		Long: `Generate prints synthetic scenarios as manifests. The same flags give the same bytes.

"traffic" and "spike" add to a network that you give them, and "day" prints a traffic history for one.
The other kinds are whole networks with a provisioned baseline and a demand between each pair of nodes.

Uniform traffic gives each demand 1 to 11 sixths of the mean, as the paper does. Gravity traffic is
proportional to the product of the two nodes' random weights. Without --mean-gbps, traffic is sized so
that the baseline fits with room and a spike of a few times as much does not. That estimate ignores
transceiver limits and reserved ranges.`,
		Example: `  lightsplit generate coherent --seed 7 | lightsplit plan -f - --spike 2
  lightsplit generate backbone --nodes 75 --traffic gravity --spike 5 --random-hot-spots 3
  lightsplit import topology.json | lightsplit generate traffic -f - | lightsplit provision -f -`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				if meant, ok := suggest.Closest(args[0], subcommands(cmd)); ok {
					return fmt.Errorf("cannot generate %q: did you mean %q?", args[0], meant)
				}
			}
			return errors.New("say what to generate: coherent, six-node, nsfnet, fixed-rate, backbone, traffic, spike or day")
		},
	}
	cmd.AddCommand(
		newScenarioCommand("coherent", "14 European cities with two-way OpenZR+ lightpaths, GSNR and few transceivers", scenario.Coherent),
		newScenarioCommand("six-node", "The paper's six-node network with the baseline of its Table II",
			func(_ context.Context, name string, _ uint64) (*manifest.Set, error) {
				return scenario.SixNode(name), nil
			}),
		newScenarioCommand("nsfnet", "The paper's NSFNET with random traffic by its model", scenario.NSFNET),
		newScenarioCommand("fixed-rate", "NSFNET with illustrative fixed-rate carriers and hardware limits", scenario.FixedRate),
		newBackboneCommand(), newTrafficCommand(), newSpikeCommand(), newDayCommand(),
	)
	return cmd
}

// newScenarioCommand returns a command that makes a whole network.
func newScenarioCommand(use, short string, build func(ctx context.Context, name string, seed uint64) (*manifest.Set, error)) *cobra.Command {
	var (
		out  generateFlags
		name string
	)
	cmd := &cobra.Command{Use: use, Short: short, Args: onlyFlags}
	cmd.Flags().StringVar(&name, "name", use, "the network's name, which also starts the names of its objects")
	out.addFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if len(validation.IsDNS1123Label(name)) > 0 {
			return fmt.Errorf("--name is %q: use at most 63 lower-case letters, digits and inner hyphens", name)
		}
		if err := out.check(cmd); err != nil {
			return err
		}
		set, err := build(cmd.Context(), name, out.seed)
		if err != nil {
			return err
		}
		return out.write(cmd, set, scenario.Snapshot(set))
	}
	return cmd
}

func newBackboneCommand() *cobra.Command {
	var (
		traffic      trafficFlags
		nodes, slots int
		coherent     bool
	)
	cmd := newScenarioCommand("backbone", "A random continental network of any size",
		func(ctx context.Context, name string, seed uint64) (*manifest.Set, error) {
			t, err := traffic.get(seed)
			if err != nil {
				return nil, err
			}
			if coherent {
				return scenario.CoherentBackbone(ctx, name, nodes, slots, t)
			}
			return scenario.Backbone(ctx, name, nodes, slots, t)
		})
	cmd.Flags().IntVar(&nodes, "nodes", 30, "number of nodes, from 2 to 500")
	cmd.Flags().IntVar(&slots, "slots", 384, "slots on each fibre")
	cmd.Flags().BoolVar(&coherent, "coherent", false, "use two-way OpenZR+ lightpaths, estimated GSNRs and few transceivers")
	traffic.addFlags(cmd)
	return cmd
}

func newTrafficCommand() *cobra.Command {
	var (
		in      input
		out     generateFlags
		traffic trafficFlags
	)
	cmd := &cobra.Command{
		Use:   "traffic -f PATH",
		Short: "The input again, with a demand between each pair of nodes, ready for provision",
		Args:  filesGoWithFlag,
	}
	in.addFlags(cmd)
	out.addFlags(cmd)
	traffic.addFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		t, err := traffic.get(out.seed)
		if err := errors.Join(err, out.check(cmd)); err != nil {
			return err
		}
		set, snap, err := in.load(cmd)
		if err != nil {
			return err
		}
		if len(snap.Demands) > 0 {
			return fmt.Errorf("network %q already has %d demands: leave them out of the input, or use \"generate spike\" to raise them", snap.Network.Name, len(snap.Demands))
		}
		snap.Demands, err = scenario.Demands(snap.Network, t)
		if err != nil {
			return err
		}
		set.Demands = append(set.Demands, snap.Demands...)
		return out.write(cmd, set, snap)
	}
	return cmd
}

func newSpikeCommand() *cobra.Command {
	var (
		in  input
		out generateFlags
	)
	cmd := &cobra.Command{
		Use:   "spike -f PATH --spike MU",
		Short: "The input again, with currentGbps set for a spike",
		Args:  filesGoWithFlag,
	}
	in.addFlags(cmd)
	out.addFlags(cmd)
	cobra.CheckErr(cmd.MarkFlagRequired("spike"))
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := out.check(cmd); err != nil {
			return err
		}
		set, snap, err := in.load(cmd)
		if err != nil {
			return err
		}
		return out.write(cmd, set, snap)
	}
	return cmd
}

// trafficFlags is the flags that shape a traffic matrix.
type trafficFlags struct {
	model    scenario.Model
	meanGbps float64
}

func (t *trafficFlags) addFlags(cmd *cobra.Command) {
	t.model = scenario.Uniform
	choiceFlag(cmd, &t.model, "traffic", "", "how traffic is shared among the pairs of nodes", scenario.Uniform, scenario.Gravity)
	cmd.Flags().Float64Var(&t.meanGbps, "mean-gbps", 0, "the average demand (default: what the network carries with room to spare)")
}

func (t *trafficFlags) get(seed uint64) (scenario.Traffic, error) {
	err := checkRange("mean-gbps", t.meanGbps, 0, manifest.MaxGbps)
	return scenario.Traffic{Model: t.model, Mean: v1alpha1.Gbps(t.meanGbps), Seed: seed}, err
}
