package cli

import (
	"cmp"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/internal/study/cuts"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// runCuts is sweep --cuts.
func (o *sweepOptions) runCuts(cmd *cobra.Command) error {
	snap, problem, err := o.loadProblem(cmd)
	if err != nil {
		return err
	}
	switch {
	case !slices.ContainsFunc(problem.Demands, func(d model.Demand) bool { return d.Baseline > 0 }):
		return errors.New("the network has no baseline traffic to lose: add TrafficDemands with a baselineGbps")
	case !slices.ContainsFunc(problem.Network.Links, func(l model.Link) bool { return !l.Down }):
		return errors.New("the network has no link that is up, so there is none to cut: check spec.links")
	}
	if err := o.prepare(); err != nil {
		return err
	}
	study := cuts.Study{
		Network: snap.Network, Problem: problem, TimeLimit: cmp.Or(o.timeLimit, snap.Policy().Spec.TimeLimit.Duration),
		Options: []planner.Option{withSolver("")},
	}
	progress := newProgress(cmd, "links")
	results, err := study.Run(cmd.Context(), o.workerCount(), progress.update)
	progress.end()
	switch {
	case err != nil && len(results.Cuts) == 0:
		return err
	case err != nil:
		warnf(cmd, "stopped early; writing the %d links that had finished", len(results.Cuts))
	}
	return errors.Join(err, o.write(cmd, "cuts", results, results.Notes()))
}
