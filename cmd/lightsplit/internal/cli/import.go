package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/util/validation"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/history"
	"lightsplit.dev/lightsplit/internal/files/importer"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/files/objectname"
)

const importHelp = `Import merges other tools' files into one OpticalNetwork and its TrafficDemands, and prints them as
YAML. The format is told from the content, and "-" is standard input.

  GNPy               topologies, services, equipment and results in JSON, and .xlsx workbooks
  SNDlib             native and XML, networks and demand matrices
  Net2Plan           .n2p designs
  graphs             GML, GraphML, node-link JSON and edge lists
  CSV, TSV, .xlsx    tables of links, nodes or demands, and traffic or distance matrices

Traffic at several times, in a folder of matrices or in a table, is a history. Each demand's baseline
is then its mean, or the percentile that --baseline names.

With --transceiver the network is bidirectional and has that transceiver's modes. The built-in ones
are openzr-plus, openroadm and openroadm-800g. A link's GSNR then comes from a gsnr_db column, from
GNPy's answer to "lightsplit export gnpy", or else from an estimate.

Whatever is assumed, merged or left out gets a warning on standard error.`

const importExamples = `  lightsplit import topology.json demands.csv > network.yaml
  lightsplit import links.csv matrices/ --baseline p95
  lightsplit import links.csv --transceiver openzr-plus --transceivers-per-node 24
  lightsplit import topology.json equipment.json survey-result.json --transceiver Voyager
  lightsplit import Geant2012.graphml --default-length-km 1000 --route-factor 1.3
  lightsplit import polska.txt --unit Gbps --mirror | lightsplit provision -f - | lightsplit plan -f - --spike 2`

// importFlags is the flags that say how to make a network of other tools' files.
type importFlags struct {
	options             importer.Options
	coherent            coherentFlags
	slots, transceivers int32
}

func newImportCommand() *cobra.Command {
	var f importFlags
	var out manifestOutput
	var links, demands []string
	cmd := &cobra.Command{
		Use:     "import FILE...",
		Short:   "Turn other tools' topologies and traffic into manifests",
		Long:    importHelp,
		Example: importExamples,
		RunE: func(cmd *cobra.Command, args []string) error {
			files := slices.Concat(filesWith(links, draft.Links), filesWith(args, ""), filesWith(demands, draft.Demands))
			if len(files) == 0 {
				return fmt.Errorf(`name the files to import, or "-" for standard input: see %q`, cmd.CommandPath()+" --help")
			}
			if err := out.check(cmd); err != nil {
				return err
			}
			set, err := f.read(cmd, files)
			if err != nil {
				return err
			}
			return out.write(cmd, set)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.options.Namespace, "namespace", "n", "", "namespace to write into the objects")
	flags.StringArrayVar(&links, "links", nil, "`file` to take only nodes and links from, whatever its columns are called")
	flags.StringArrayVar(&demands, "demands", nil, "`file` to take only demands from, whatever its columns are called")
	f.addTopologyFlags(cmd)
	addReadingFlags(cmd, &f.options.Reading)
	addBaselineFlag(cmd, &f.options.Baseline)
	out.addFlags(cmd)
	return cmd
}

func (f *importFlags) addTopologyFlags(cmd *cobra.Command) {
	o, flags := &f.options, cmd.Flags()
	o.RouteFactor = 1
	flags.StringVar(&o.Name, "name", "", "name of the network (default: that of the file with the links)")
	flags.Int32Var(&f.slots, "slots", importer.DefaultSlots, "slots of 12.5 GHz on each fibre, if not the band of an equipment file")
	flags.Int32Var(&f.transceivers, "transceivers-per-node", 0, "transceivers at each node that no file gives a number (default unlimited)")
	flags.StringVar(&o.LengthUnit, "length-unit", "", "unit of lengths in files that state none: km, m or miles (default km)")
	flags.Var(positiveNumber{&o.RouteFactor}, "route-factor", "length of a fibre over the great circle, for links without a length")
	flags.Var(positiveNumber{&o.DefaultLengthKm}, "default-length-km", "length of links that have neither a length nor two positions")
	flags.StringArrayVar(&o.WithoutNodes, "without-node", nil, "leave out this `NODE`, with its links and demands; may be repeated")
	flags.BoolVar(&o.InternalOnly, "internal-only", false, "leave out the nodes that the Topology Zoo marks as external")
	choiceFlag(cmd, &o.Coordinates, "coordinates", "", "what x and y are in files that do not say", draft.Degrees, draft.Pixels)
	completeWith(cmd, "length-unit", "km", "m", "miles")
	completeWith(cmd, "without-node")
	f.coherent.add(cmd)
}

// addReadingFlags adds the flags that the importer's messages name as remedies.
func addReadingFlags(cmd *cobra.Command, o *importer.Reading) {
	o.Scale = 1
	flags := cmd.Flags()
	flags.StringVar(&o.Unit, "unit", "", "unit of traffic in files that state none: bps, kbps, Mbps, Gbps or Tbps (default Gbps)")
	flags.Var(positiveNumber{&o.Scale}, "scale", "factor on all traffic")
	flags.BoolVar(&o.Mirror, "mirror", false, "add the way back to each demand that has none")
	flags.StringVar(&o.Encoding, "encoding", "", "code page of files that are not Unicode, such as windows-1250")
	flags.StringVar(&o.Column, "column", "", "`HEADING`, or a part of it, of the column that holds the traffic")
	flags.DurationVar(&o.MaxGap, "max-gap", 0, "longest `DURATION` that a sample of a history holds for (default: four of its usual steps)")
	choiceFlag(cmd, &o.Decimal, "decimal", "", "decimal mark in tables that leave it open", draft.Point, draft.Comma)
	choiceFlag(cmd, &o.DateOrder, "date-order", "", "order of day and month in dates that leave it open", importer.DayFirst, importer.MonthFirst)
	completeWith(cmd, "unit", "bps", "kbps", "Mbps", "Gbps", "Tbps")
	completeWith(cmd, "column")
	completeWith(cmd, "max-gap")
}

func addBaselineFlag(cmd *cobra.Command, statistic *history.Statistic) {
	cmd.Flags().Var(statistic, baselineFlag, "what a history's baseline is: mean, or a percentile such as p95")
	completeWith(cmd, baselineFlag, "mean", "p50", "p95", "max")
}

func filesWith(paths []string, content draft.Content) []importer.File {
	files := make([]importer.File, len(paths))
	for i, path := range paths {
		files[i] = importer.File{Path: path, Content: content}
	}
	return files
}

// checked returns the options, with those unset that the user did not give.
func (f *importFlags) checked(cmd *cobra.Command) (o importer.Options, err error) {
	o = f.options
	switch {
	case f.slots < 1 || f.slots > manifest.MaxSlots:
		return o, fmt.Errorf("--slots: must be from 1 to %d", manifest.MaxSlots)
	case o.Name != "" && len(validation.IsDNS1123Subdomain(o.Name)) > 0:
		return o, fmt.Errorf("--name: %q is not a valid object name: try %s", o.Name, objectname.Slug(o.Name))
	case o.Namespace != "" && len(validation.IsDNS1123Label(o.Namespace)) > 0:
		return o, fmt.Errorf("--namespace: %q is not a valid namespace: try %s", o.Namespace, objectname.Slug(o.Namespace))
	case f.transceivers < 0 || f.transceivers > 1_000_000:
		return o, errors.New("--transceivers-per-node: must be from 0 to 1000000")
	}
	if cmd.Flags().Changed("slots") {
		o.Slots = v1alpha1.SlotCount(f.slots)
	}
	if cmd.Flags().Changed("transceivers-per-node") {
		o.TransceiversPerNode = &f.transceivers
	}
	o.Coherent, err = f.coherent.options(cmd)
	return o, err
}

// read imports the files, and reports on standard error.
func (f *importFlags) read(cmd *cobra.Command, files []importer.File) (*manifest.Set, error) {
	o, err := f.checked(cmd)
	if err != nil {
		return nil, err
	}
	var warnings []string
	set, err := interruptibly(cmd.Context(), func() (set *manifest.Set, err error) {
		set, warnings, err = importer.Import(files, cmd.InOrStdin(), o)
		return set, err
	})
	if stopped := cmd.Context().Err(); stopped != nil {
		return nil, stopped
	}
	warnOfEach(cmd, warnings)
	if err != nil {
		return nil, err
	}
	noteImported(cmd, set, o.Transceiver)
	return set, nil
}

// noteImported gives the totals, which show a wrong unit at a glance.
func noteImported(cmd *cobra.Command, set *manifest.Set, transceiver string) {
	for _, network := range set.Networks {
		km := 0.0
		for _, link := range network.Spec.Links {
			km += float64(link.LengthKm)
		}
		notef(cmd, "network %s: nodes %d, links %d (%.1f km), slots %d, %s modulations",
			network.Name, len(network.Spec.Nodes), len(network.Spec.Links), km, network.Spec.Grid.Slots, cmp.Or(transceiver, "default"))
	}
	if len(set.Demands) > 0 {
		gbps := 0.0
		for _, demand := range set.Demands {
			gbps += float64(demand.Spec.BaselineGbps)
		}
		notef(cmd, "demands: %d (%.3f Gb/s)", len(set.Demands), gbps)
	}
}
