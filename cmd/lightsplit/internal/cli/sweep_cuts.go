package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/internal/study/cuts"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

var errNoRiskGroups = errors.New(`the network has no shared-risk groups: name them in the srlgs of spec.links, or in a column "srlg" for "lightsplit import"`)

// cutsFlag is what --cuts takes down, or empty. The flag also works as a boolean, whose true means links.
type cutsFlag cuts.Kind

func (c *cutsFlag) addTo(cmd *cobra.Command) {
	usage := "take each link, srlg or node down in turn, as `KIND` says, and rank them; --out-dir then gets cuts.csv and cuts.html"
	cmd.Flags().VarPF(c, "cuts", "", usage).NoOptDefVal = "links"
	completeWith(cmd, "cuts", "links", "srlgs", "nodes")
}

func (c *cutsFlag) String() string { return string(*c) }
func (c *cutsFlag) Type() string   { return "string" }

func (c *cutsFlag) Set(word string) error {
	kind := cuts.Kind(strings.TrimSuffix(strings.ToLower(word), "s"))
	switch on, err := strconv.ParseBool(word); {
	case kind == cuts.Link || kind == cuts.RiskGroup || kind == cuts.Node:
		*c = cutsFlag(kind)
	case err != nil:
		return errors.New("choose one of links, srlgs, nodes")
	case on:
		*c = cutsFlag(cuts.Link)
	default:
		*c = ""
	}
	return nil
}

// checkArgs catches "--cuts nodes", since a value that may be left out needs its "=".
func (o *sweepOptions) checkArgs(cmd *cobra.Command, args []string) error {
	if o.cuts != "" && len(args) > 0 && new(cutsFlag).Set(args[0]) == nil {
		return fmt.Errorf("unexpected argument %q: write --cuts=%[1]s", args[0])
	}
	return filesGoWithFlag(cmd, args)
}

// runCuts is sweep --cuts.
func (o *sweepOptions) runCuts(cmd *cobra.Command) error {
	snap, problem, err := o.loadProblem(cmd)
	if err != nil {
		return err
	}
	kind := cuts.Kind(o.cuts)
	switch {
	case !slices.ContainsFunc(problem.Demands, func(d model.Demand) bool { return d.Baseline > 0 }):
		return errors.New("the network has no baseline traffic to lose: add TrafficDemands with a baselineGbps")
	case !slices.ContainsFunc(problem.Network.Links, func(l model.Link) bool { return !l.Down }):
		return errors.New("the network has no link that is up, so there is none to cut: check spec.links")
	case kind == cuts.RiskGroup && len(cuts.Failures(&snap.Network.Spec, kind)) == 0:
		return fmt.Errorf("--cuts=srlgs: %w", errNoRiskGroups)
	}
	if err := o.prepare(); err != nil {
		return err
	}
	study := cuts.Study{
		Kind: kind, Network: snap.Network, Problem: problem, TimeLimit: cmp.Or(o.timeLimit, snap.Policy().Spec.TimeLimit.Duration),
		Options: []planner.Option{withSolver("")},
	}
	progress := newProgress(cmd, study.Subject()+"s")
	results, err := study.Run(cmd.Context(), o.workerCount(), progress.update)
	progress.end()
	switch {
	case err != nil && len(results.Outcomes) == 0:
		return err
	case err != nil:
		warnf(cmd, "stopped early; writing the %d %ss that had finished", len(results.Outcomes), study.Subject())
	}
	return errors.Join(err, o.write(cmd, "cuts", results, results.Notes()))
}
