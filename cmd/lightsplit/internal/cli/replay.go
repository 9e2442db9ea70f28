package cli

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/history"
	"lightsplit.dev/lightsplit/internal/files/importer"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/replay"
)

// longestChange keeps the simulated clock far from overflow.
const longestChange = 24 * time.Hour

type replayOptions struct {
	input
	studyOutput
	topology importFlags
	// topologyFlags names the flags that only a topology to import honours.
	topologyFlags []string
	design        designFlags
	reading       importer.Reading
	changeTime    time.Duration
}

func newReplayCommand() *cobra.Command {
	o := replayOptions{studyOutput: studyOutput{format: outputTable}}
	cmd := &cobra.Command{
		Use:   "replay [TOPOLOGY... | -f PATH] HISTORY",
		Short: "Play a traffic history through the operator's decisions, and say what splits add",
		Long: `Play a traffic history on a simulated clock through the code that the operator decides with, hold
time and recovery included. Report the traffic lost with no change, with new lightpaths only and with
splits and retunes too.

The network is any TOPOLOGY that "lightsplit import" reads, or manifests. If it has no demands, the
history gives their baselines; if it has no Lightpaths, they are provisioned.

HISTORY is a folder of matrices, a table with times, or - for standard input. It takes the place of
currentGbps. Demands between the same nodes share their pair's rate in proportion to their baselines,
and a pair without a TrafficDemand is left out with a note.

The policy's budgets and recovery, and the demands' schedules, act as in the operator. If the policy has
telemetry, the history stands in for Prometheus; otherwise a rate counts at once. Approval and
suspension are ignored.

Changes take no time unless --change-time is given. Then the history is played under both transitions.
Under Interrupt a change lasts that long, and the traffic is routed over what stays lit meanwhile. Under
Hitless each stage lasts that long, and the routers move at once.

If splits add nothing, the report estimates the --scale from which they would. It plans the busiest sample
at scales 15% apart, until splits serve 0.1% more than new lightpaths alone.`,
		Example: `  lightsplit replay topology.gml matrices/ --fill-percent 80
  lightsplit replay -f network/ traffic.csv --out-dir tuning
  lightsplit replay -f network/ traffic.csv --change-time 90s
  lightsplit replay -f network/ -f patient-policy.yaml matrices/ --scale 400`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name one traffic history, a folder or a CSV file, and put -f before each file of manifests")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			return o.run(cmd, args[:len(args)-1], args[len(args)-1])
		},
	}
	o.topology.addTopologyFlags(cmd)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { o.topologyFlags = append(o.topologyFlags, flag.Name) })
	o.input.addFlags(cmd)
	o.addSkipFlag(cmd)
	o.studyOutput.addFlags(cmd, "replay")
	cmd.Flags().DurationVar(&o.changeTime, "change-time", 0, "let an optical change last this `DURATION`, such as 90s, and compare the two transitions")
	completeWith(cmd, "change-time")
	addQuietFlag(cmd)
	addReadingFlags(cmd, &o.reading)
	o.design.addFlags(cmd)
	return cmd
}

func (o *replayOptions) run(cmd *cobra.Command, topology []string, path string) error {
	if err := errors.Join(o.check(cmd, topology, path), o.design.check(cmd)); err != nil {
		return err
	}
	snap, err := o.readNetwork(cmd, topology)
	if err != nil {
		return err
	}
	matrices, err := o.readHistory(cmd, path, snap)
	if err != nil {
		return err
	}
	if err := o.prepare(); err != nil {
		return err
	}
	result, err := o.play(cmd, replay.Study{Given: snap, History: matrices})
	if err != nil {
		return err
	}
	return o.write(cmd, "replay", result, result.AllNotes())
}

func (o *replayOptions) check(cmd *cobra.Command, topology []string, path string) error {
	misplaced := slices.IndexFunc(o.topologyFlags, cmd.Flags().Changed)
	switch {
	case path == "-" && (slices.Contains(o.files, "-") || slices.Contains(topology, "-")):
		return errors.New("standard input can hold the network or the history, not both")
	case o.changeTime < 0 || o.changeTime > longestChange:
		return fmt.Errorf("--change-time is %v: give a duration from 0s to 24h, such as 90s", o.changeTime)
	case len(topology)+len(o.files) == 0:
		return errors.New("name a topology before the history, or the manifests with -f PATH")
	case len(topology) == 0 && misplaced >= 0:
		return fmt.Errorf("--%s applies to a topology that is imported: name one before the history, or edit the manifests", o.topologyFlags[misplaced])
	}
	return nil
}

// readNetwork returns a network with its policy.
func (o *replayOptions) readNetwork(cmd *cobra.Command, topology []string) (*snapshot.Snapshot, error) {
	var imported []v1alpha1.OpticalNetwork
	if len(topology) > 0 {
		options := &o.topology.options
		options.TopologyOnly, options.Encoding, options.Decimal = true, o.reading.Encoding, o.reading.Decimal
		set, err := o.topology.read(cmd, filesWith(topology, ""))
		if err != nil {
			return nil, err
		}
		imported = set.Networks
	}
	_, snap, err := o.loadBeside(cmd, imported)
	if err != nil {
		return nil, err
	}
	_, err = policyOrDefault(cmd, snap)
	return snap, err
}

func (o *replayOptions) readHistory(cmd *cobra.Command, path string, snap *snapshot.Snapshot) ([]history.Matrix, error) {
	var nodes []string
	for _, node := range snap.Network.Spec.Nodes {
		nodes = append(nodes, string(node.Name))
	}
	matrices, warnings, err := importer.ReadHistory(path, cmd.InOrStdin(), nodes, o.reading)
	warnOfEach(cmd, warnings)
	return matrices, err
}

// play takes a study whose history has been scaled by --scale already.
func (o *replayOptions) play(cmd *cobra.Command, study replay.Study) (*replay.Result, error) {
	ctx, solver := cmd.Context(), withSolver("")
	scale, err := o.design.complete(cmd, &study)
	if err != nil {
		return nil, err
	}
	setup, err := study.Setup(ctx, scale)
	if err != nil {
		return nil, err
	}
	warnOfShortfalls(cmd, setup.Shortfalls)
	progress := newProgress(cmd, "samples")
	result, err := replay.Run(ctx, setup.Snapshot, study.Samples(scale), o.changeTime, progress.update, solver)
	progress.end()
	if err != nil {
		return nil, err
	}
	if study.Sizing != nil {
		result.Notes = slices.Insert(result.Notes, 0, o.design.describe(study, setup, scale*o.reading.Scale))
	}
	if result.Totals().GainOfSplits() <= 0 && replay.MaySplit(result.Policy) {
		onset, err := study.Onset(ctx, scale, solver)
		if err != nil {
			return nil, err
		}
		onset.Scale *= o.reading.Scale
		result.Onset = &onset
	}
	return result, nil
}
