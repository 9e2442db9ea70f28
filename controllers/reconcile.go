package controllers

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"

	"lightsplit.dev/lightsplit/controllers/internal/actuate"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/metrics"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/controllers/internal/report"
	"lightsplit.dev/lightsplit/internal/operator/decide"
)

// readAgain is the pause after a stale snapshot, for the cache to catch up.
const readAgain = 50 * time.Millisecond

// reconciler is the one writer of each network. All that it keeps about one is in networks.
type reconciler struct {
	options Options
	clock   clock.PassiveClock
	cluster *cluster.Client
	reader  observe.Reader
	stepper stepper
	// polling is set when the controller starts.
	polling  observe.Polling
	reporter *report.Reporter
	networks networks
}

// Reconcile makes one pass, and asks for the next.
func (r *reconciler) Reconcile(ctx context.Context, req ctrl.Request) (ctrl.Result, error) {
	wake, err := r.pass(ctx, req.NamespacedName)
	switch {
	case ctx.Err() != nil:
		return ctrl.Result{}, nil //nolint:nilerr // The operator is stopping.
	case cluster.IsStale(err):
		return ctrl.Result{RequeueAfter: readAgain}, nil
	case err != nil || wake.IsZero():
		return ctrl.Result{}, err
	}
	return ctrl.Result{RequeueAfter: max(wake.Sub(r.clock.Now()), time.Millisecond)}, nil
}

// pass observes, acts and reports, once the batch is due. It returns when the network needs another pass
// even if nothing changes, or zero.
func (r *reconciler) pass(ctx context.Context, key types.NamespacedName) (wake time.Time, err error) {
	n, now := r.networks.get(key), r.now()
	urgent := n.batch.waiting().urgent
	wait := n.batch.take(now, r.options.BatchQuiet, r.options.BatchLimit)
	if wait > 0 {
		return now.Add(wait), r.announce(ctx, key, n)
	}
	wake, err = r.work(ctx, key, n, now)
	if urgent && cluster.IsStale(err) && !errors.Is(err, report.ErrOvertaken) {
		n.batch.hurry() // The changes that ended this pass must not make the cut wait for them.
	}
	return wake, err
}

// work is a pass whose batch is due.
func (r *reconciler) work(ctx context.Context, key types.NamespacedName, n *network, now time.Time) (wake time.Time, err error) {
	snap, err := r.reader.Read(ctx, key, &n.reports.Written)
	switch {
	case errors.Is(err, observe.ErrNotSelected):
		r.networks.forget(key)
		return wake, nil
	case err != nil:
		return wake, err
	case snap.Network == nil || !snap.Network.DeletionTimestamp.IsZero():
		n.stopPolling()
		return wake, r.dismantle(ctx, n, observe.New(key, snap, nil, now))
	}
	n.object = snap.Network
	status := r.reporter.For(snap.Network, &n.reports)
	if err := status.Announce(ctx, snap, n.batch.waiting().deletion); err != nil {
		return wake, err
	}
	if err := actuate.Adopt(ctx, r.cluster, snap); err != nil {
		return wake, status.Failed(ctx, err)
	}
	links := n.links.Measure(r.polling, snap)
	snap.Network, err = status.RecordLinks(ctx, links.Down)
	if err != nil {
		return wake, status.Failed(ctx, err)
	}
	traffic := n.traffic.Measure(r.polling, snap)
	seen := observe.New(key, snap, traffic, now)
	seen.Links = links
	if fault := seen.FatalFault(); fault != nil {
		return wake, status.Unusable(ctx, seen, *fault)
	}
	if err := status.AcceptEdits(ctx, seen); err != nil {
		return wake, status.Failed(ctx, err)
	}

	wake = decide.Earliest(decide.NextWindow(seen.Policy, snap.Demands, now), decide.NextMaintenance(seen.Policy, snap.Network, now))
	seen, step, err := r.act(ctx, n, seen, status)
	if err != nil {
		return wake, status.Failed(ctx, err)
	}
	wake = decide.Earliest(wake, step.Wake)
	if !step.State.Frozen() {
		wake = decide.Earliest(wake, seen.Devices.NextDeadline())
	}
	if step.State == decide.Rerouting {
		n.batch.hurry() // The restoration is as urgent as the rerouting was.
	}
	err = status.Report(ctx, seen, step, n.batch.hasAny)
	if err == nil {
		n.unsaved = nil
	}
	return wake, err
}

// act takes a step. If that changes the network, it takes the next one too, so that the pass reports what the
// change has led to. It returns the last step and what that was taken on.
func (r *reconciler) act(ctx context.Context, n *network, seen *observe.Observation, status *report.Status) (*observe.Observation, decide.Step, error) {
	step, err := r.stepper.next(ctx, n, seen, nil)
	if err != nil || step.Change == nil {
		return seen, step, err
	}
	after, err := r.apply(ctx, n, seen, step, status)
	if err != nil || slices.Equal(after.Devices.Lit, seen.Devices.Lit) {
		return after, step, err
	}
	step, err = r.stepper.next(ctx, n, after, &step.Memory)
	if step.Change != nil {
		step.Wake = after.Now
	}
	return after, step, err
}

// apply makes a step's change as far as the devices allow, and returns what that leaves.
func (r *reconciler) apply(ctx context.Context, n *network, seen *observe.Observation, step decide.Step, status *report.Status) (*observe.Observation, error) {
	if err := r.reader.Confirm(ctx, seen); err != nil {
		return nil, err
	}
	if err := r.reader.ConfirmDrained(ctx, seen, step.Darkens); err != nil {
		return nil, err
	}
	if err := status.Commit(ctx, seen, step); err != nil {
		return nil, err
	}
	routes := &follower{change: step.Change, problem: seen.Problem, writer: status.RouteWriter(seen)}
	left, err := actuate.RollOut(ctx, r.cluster, seen, step.Change, routes, n.batch.hasStructural)
	n.noteRollout(left, err)
	left.Now = r.now()
	return seen.After(routes.problem, left), err
}

// announce takes Ready away while changes are still arriving.
func (r *reconciler) announce(ctx context.Context, key types.NamespacedName, n *network) error {
	snap, err := r.reader.Glance(ctx, key)
	if err != nil || snap == nil {
		return err
	}
	return r.reporter.For(snap.Network, &n.reports).Announce(ctx, snap, n.batch.waiting().deletion)
}

// dismantle deals with the objects of a network that is missing or being deleted.
func (r *reconciler) dismantle(ctx context.Context, n *network, seen *observe.Observation) (err error) {
	left, garbage := seen.Devices, actuate.AreGarbage(seen.Snapshot, n.rolledOut)
	if garbage {
		rest := seen.Dismantling(cmp.Or(seen.Snapshot.Network, n.object))
		left, err = actuate.RollOut(ctx, r.cluster, rest, &decide.Change{Problem: rest.Problem}, nil, n.batch.hasStructural)
		if err != nil {
			return err
		}
	}
	if err := r.reporter.For(nil, &n.reports).Missing(ctx, seen, left, garbage); err != nil {
		return err
	}
	metrics.Network(seen.Key).Forget()
	if !garbage || !left.Unconfirmed() {
		r.networks.forget(seen.Key)
	}
	return nil
}

// now returns the time as status can hold it.
func (r *reconciler) now() time.Time { return r.clock.Now().Truncate(time.Microsecond) }
