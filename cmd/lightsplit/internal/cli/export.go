package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/files/exporter"
	"lightsplit.dev/lightsplit/internal/files/importer"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
)

func newExportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write input for other tools",
		// Without a RunE, cobra answers an unknown subcommand with the help and success.
		RunE: func(cmd *cobra.Command, _ []string) error {
			return fmt.Errorf("name the tool to write for: see %q", cmd.CommandPath()+" gnpy --help")
		},
	}
	cmd.AddCommand(newExportGNPyCommand())
	return cmd
}

// exportOptions is the flags of the export gnpy command.
type exportOptions struct {
	planInput
	transceiver string
	encoding    string
}

func newExportGNPyCommand() *cobra.Command {
	var o exportOptions
	cmd := &cobra.Command{
		Use:   "gnpy TOPOLOGY EQUIPMENT --transceiver NAME [-f PATH]",
		Short: "Write the path requests with which GNPy surveys the links or checks a plan",
		Long: `Print a services file for gnpy-path-request.

Without -f it is a survey, with one request for each direction of each link. Give GNPy's answer to
"lightsplit import", which takes each link's GSNR from it. The survey uses the transceiver's narrowest
mode, and a request that GNPy blocks for its mode still gives a figure.

With -f it has a request for every lightpath that is lit in the plan for those manifests, with its
route, mode and slots, so that GNPy can check the plan.`,
		Example: `  lightsplit export gnpy topology.json equipment.json --transceiver Voyager > survey.json
  lightsplit export gnpy topology.json equipment.json --transceiver Voyager -f network.yaml --spike 1 > plan.json`,
		RunE: o.run,
	}
	o.addFlags(cmd)
	cmd.Flags().StringVar(&o.transceiver, "transceiver", "", "`type` of transceiver in the equipment file")
	cmd.Flags().StringVar(&o.encoding, "encoding", "", "code page of GNPy's files if they are not Unicode, such as windows-1250")
	completeWith(cmd, "transceiver")
	completeWith(cmd, "encoding")
	return cmd
}

func (o *exportOptions) run(cmd *cobra.Command, paths []string) error {
	switch {
	case len(paths) < 2:
		return errors.New("name GNPy's topology and its equipment file")
	case o.transceiver == "":
		return errors.New("name a type of transceiver in the equipment file with --transceiver")
	case len(o.files) == 0 && slices.ContainsFunc([]string{"spike", "at", "network", "down"}, cmd.Flags().Changed):
		return errors.New("--down, --spike, --at and --network apply to a plan: name its manifests with -f")
	}
	system, err := interruptibly(cmd.Context(), func() (*importer.LineSystem, error) {
		return importer.ReadLineSystem(filesWith(paths, ""), cmd.InOrStdin(), o.transceiver, o.encoding)
	})
	if err != nil {
		return err
	}
	requests, err := o.requests(cmd, system)
	if err != nil {
		return err
	}
	warnOfEach(cmd, requests.Warnings)
	notef(cmd, "requests: %d", requests.Len())
	return requests.Write(cmd.OutOrStdout())
}

func (o *exportOptions) requests(cmd *cobra.Command, system *importer.LineSystem) (*exporter.Requests, error) {
	if len(o.files) == 0 {
		return exporter.Survey(system)
	}
	snap, in, err := o.read(cmd)
	if err != nil {
		return nil, err
	}
	plan, err := simulation.Preview(cmd.Context(), in, withSolver(""))
	if err != nil {
		return nil, err
	}
	working := slices.DeleteFunc(topology.Lit(in.Problem.Baseline, plan.PostSplit), topology.New(in.Problem.Network).Failed)
	return exporter.Check(system, snap.Network, working)
}
