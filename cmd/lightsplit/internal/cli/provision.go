package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/baseline"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// provisionOptions is the flags of the provision command.
type provisionOptions struct {
	input
	out             manifestOutput
	headroomPercent float64
	sparePercent    float64
	strict          bool
}

const (
	headroomFlag = "headroom-percent"
	spareFlag    = "spare-transceivers-percent"
	spareUsage   = "set each node's transceivers to what the baseline takes there plus this much"
)

func newProvisionCommand() *cobra.Command {
	var o provisionOptions
	cmd := &cobra.Command{
		Use:   "provision -f PATH",
		Short: "Design the Lightpaths and pinned routes that the baseline traffic needs",
		Long: `Provision prints its input again, with the Lightpaths and pinned routes that its baseline traffic
still lacks: largest demands first, few transceivers, and the best modulation that reaches.

It keeps every Lightpath and pin that exists, so a second run changes nothing. What does not fit is
named on standard error, with the reason. The method is a heuristic, so a cleverer design might fit more.

New Lightpaths are named NETWORK-lp-0001 and up, and avoid the slots and transceivers of any
PostSplitLightpaths in the input. Spikes, priorities and the SplitPolicy play no part. To design afresh,
leave the Lightpaths and baselineRoutes out of the input.

With --spare-transceivers-percent it designs without limits, and then gives each node the transceivers
that its Lightpaths take plus that share, rounded up. That replaces any number in the input.`,
		Example: `  lightsplit provision -f network.yaml -f demands.yaml --headroom-percent 20 > provisioned.yaml
  lightsplit provision -f network.yaml -f demands.yaml --spare-transceivers-percent 25 > provisioned.yaml
  lightsplit provision -f networks/europe --out-dir networks/europe
  lightsplit import topology.json demands.csv | lightsplit provision -f - | lightsplit plan -f - --spike 2`,
		Args: filesGoWithFlag,
		RunE: func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	o.addFlags(cmd)
	o.out.addFlags(cmd)
	cmd.Flags().Float64Var(&o.headroomPercent, headroomFlag, 0, "keep room for this much more traffic on each lightpath that takes any")
	cmd.Flags().Float64Var(&o.sparePercent, spareFlag, 0, spareUsage)
	cmd.Flags().BoolVar(&o.strict, "strict", false, "print nothing and fail if any baseline traffic does not fit")
	return cmd
}

func (o *provisionOptions) run(cmd *cobra.Command) error {
	if err := errors.Join(checkPercent(headroomFlag, o.headroomPercent), checkPercent(spareFlag, o.sparePercent), o.out.check(cmd)); err != nil {
		return err
	}
	set, snap, err := o.load(cmd)
	if err != nil {
		return err
	}
	design, err := o.design(cmd, set, snap)
	if err != nil {
		return err
	}
	warnOfShortfalls(cmd, design.Shortfalls)
	if o.strict && len(design.Shortfalls) > 0 {
		return fmt.Errorf("%d of %d demands do not fit", len(design.Shortfalls), len(snap.Demands))
	}
	if err := o.out.write(cmd, set); err != nil {
		return err
	}
	notef(cmd, "%s", provisionSummary(design, len(snap.Demands)))
	return nil
}

// warnOfShortfalls gives the first few demands of each cause a line each, and the rest one together.
func warnOfShortfalls(cmd *cobra.Command, shortfalls []model.Fault) {
	const explained = 3
	seen := map[model.Cause]int{}
	var rest []string
	for _, fault := range shortfalls {
		seen[fault.Cause]++
		if seen[fault.Cause] <= explained {
			warnf(cmd, "%s %q: %s", manifest.KindDemand, fault.Name, fault.Message)
		} else {
			rest = append(rest, fault.Name)
		}
	}
	if len(rest) > 0 {
		warnf(cmd, "for such reasons these do not fit either: %s", strings.Join(rest, ", "))
	}
}

func checkPercent(flag string, percent float64) error { return checkRange(flag, percent, 0, 10_000) }

func (o *provisionOptions) design(cmd *cobra.Command, set *manifest.Set, snap *snapshot.Snapshot) (*planner.Design, error) {
	headroom := model.Share(o.headroomPercent / 100)
	if !cmd.Flags().Changed(spareFlag) {
		return baseline.Provision(cmd.Context(), set, snap, headroom)
	}
	design, stock, err := baseline.ProvisionWithSpares(cmd.Context(), set, snap, headroom, model.Share(o.sparePercent/100))
	if err != nil {
		return nil, err
	}
	if len(stock.Resized) > 0 {
		warnf(cmd, "--%s replaced the number of transceivers at %s", spareFlag, draft.Examples(words(stock.Resized), len(stock.Resized)))
	}
	if len(stock.Tight) > 0 {
		warnf(cmd, "too few transceivers are spare to split a lightpath at %s", draft.Examples(words(stock.Tight), len(stock.Tight)))
	}
	notef(cmd, "transceivers: %d, of which %d are spare", stock.Installed, stock.Spare)
	return design, nil
}

func provisionSummary(design *planner.Design, demands int) string {
	summary := fmt.Sprintf("Lightpaths added: %d; demands with new pins: %d of %d", len(design.Lightpaths), len(design.Pinned), demands)
	if short := len(design.Shortfalls); short > 0 {
		summary += fmt.Sprintf("; demands that do not fit: %d", short)
	}
	return summary
}
