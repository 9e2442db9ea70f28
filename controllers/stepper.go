package controllers

import (
	"cmp"
	"context"

	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"

	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/metrics"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner"
)

// stepper works out the steps of all networks on the cores that there are.
type stepper struct {
	clock   clock.PassiveClock
	cores   cores
	options []planner.Option
}

// next returns a network's next step, from the memory in its status unless a newer one is given. It fails with
// [cluster.ErrStale] if a structural change joins the batch meanwhile.
func (s stepper) next(ctx context.Context, n *network, seen *observe.Observation, newer *decide.Memory) (decide.Step, error) {
	in := seen.Input()
	if newer != nil {
		in.Memory = *newer
	} else if n.unsaved.follows(seen.Snapshot.Network) {
		in.Memory = n.unsaved.Memory
	}
	in.Last, in.Devices.Failure = cmp.Or(n.plan, in.Last), cmp.Or(in.Devices.Failure, n.rejected)
	n.rejected = nil

	release, err := s.cores.take(ctx)
	if err != nil {
		return decide.Step{}, err
	}
	defer release()
	start := s.clock.Now()
	planning, end := n.batch.plan(ctx, start)
	step, err := decide.Next(planning, in, s.options...)
	switch ended := end(); {
	case !ended:
		return decide.Step{}, cluster.ErrStale
	case err != nil:
		return decide.Step{}, err
	case step.Fresh:
		metrics.Network(seen.Key).RecordPlanning(s.clock.Since(start))
	}
	if newer == nil && step.State != decide.Rerouting { // A rerouting counts only once it is published.
		n.unsaved = &unsavedMemory{step.Memory, seen.Snapshot.Network}
	}
	if step.Reason != n.logged {
		sum := snapshot.Summary(step.Plan.Summary)
		ctrl.LoggerFrom(ctx).Info("Decided", "state", step.State, "why", step.Reason,
			"offeredGbps", sum.OfferedGbps, "servedGbps", sum.ServedGbps, "splitPoints", sum.SplitPoints, "postSplitLightpaths", len(step.Plan.PostSplit))
	}
	n.plan, n.logged = step.Plan, step.Reason
	return step, nil
}
