// Package report is the last part of a pass. It works out what the status of each object should
// say, writes those that have changed, and sends the Events.
package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/controllers/internal/metrics"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
)

// History is what reporting on a network keeps from one pass to the next. The zero value is empty.
type History struct {
	// Written holds the writes that the cache may not show yet.
	Written cluster.Versions
	// unsettled is when the network last stopped being Ready, or zero.
	unsettled time.Time
	// failing is when the passes began to fail, or zero if the last one did not.
	failing time.Time
}

// ErrOvertaken is the [cluster.ErrStale] of a pass that did all its work while further changes came.
var ErrOvertaken = fmt.Errorf("overtaken: %w", cluster.ErrStale)

// patience is how long passes may fail before the network is Stalled.
const patience = time.Minute

// Status writes the status of one network and its objects, for one pass.
type Status struct {
	reporter *Reporter
	history  *History
	// network is the object as it was last read or written.
	network *v1alpha1.OpticalNetwork
	// edited is a later version of it with another spec, if a write has come across one.
	edited *v1alpha1.OpticalNetwork
}

// For returns the status of a network as it was just read. If that is nil, only Missing may be called.
func (r *Reporter) For(network *v1alpha1.OpticalNetwork, history *History) *Status {
	return &Status{reporter: r, history: history, network: network}
}

// Announce takes Ready away as soon as any object has changed or gone, so that whoever waits for it
// after `kubectl apply` does not see the old answer.
func (s *Status) Announce(ctx context.Context, snap *snapshot.Snapshot, deletion bool) error {
	changed := deletion || cluster.IsUnseen(s.network) || slices.ContainsFunc(cluster.Naming(s.network.Name, cluster.Members(snap)), cluster.IsUnseen)
	if !changed || s.showsFailure() || condition.IsTrue(s.network, v1alpha1.ConditionReconciling) {
		return nil
	}
	return s.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		condition.Reconciling(v1alpha1.ReasonPlanning, "objects of the network have changed").ApplyTo(network)
	})
}

// AcceptEdits records the sound edits of Lightpaths before any step rests on them, so that neither a
// device agent nor a later typo brings the old spec back. If there are any, the snapshot is then stale.
// One that the API server rejects for good does not hold up the pass; the report shows that error.
func (s *Status) AcceptEdits(ctx context.Context, seen *observe.Observation) error {
	updates := acceptedEdits(seen)
	if len(updates) == 0 {
		return nil
	}
	err := s.reporter.writeAll(ctx, updates, &s.history.Written)
	if cluster.IsRejected(err) {
		return nil
	}
	return cmp.Or(err, cluster.ErrStale)
}

// RecordLinks stores the links that telemetry marks down before any step rests on them, and returns the
// network with them.
func (s *Status) RecordLinks(ctx context.Context, down []v1alpha1.LinkReference) (*v1alpha1.OpticalNetwork, error) {
	if equality.Semantic.DeepEqual(s.network.Status.MeasuredDown, down) {
		return s.network, nil
	}
	err := s.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		network.Status.MeasuredDown = down
		if !s.showsFailure() {
			condition.Reconciling(v1alpha1.ReasonPlanning, "telemetry says that a link has changed").ApplyTo(network)
		}
	})
	return s.network, err
}

// Commit records the target before the first step, so that whoever comes next finishes the same plan.
// It fails with [cluster.ErrStale] after any edit that the plan may not fit.
func (s *Status) Commit(ctx context.Context, seen *observe.Observation, step decide.Step) error {
	memory, err := step.Memory.ForNetwork()
	if err != nil {
		return err
	}
	return s.reviseNetworkIf(ctx, snapshot.SameButForDown, func(network *v1alpha1.OpticalNetwork) {
		network.Status.Memory, network.Status.Stage = memory, stageStatus(step.Stage)
		switch {
		case seen.Devices.Unconfirmed() || s.showsFailure():
		case step.Stage != nil:
			stageVerdict(seen.Policy, step, nil).ApplyTo(network)
		default:
			condition.Reconciling(string(step.State), step.Reason).ApplyTo(network)
		}
	})
}

// Report writes every status that has changed, the network's last. That one is not Ready if changed
// then says that further changes have come.
func (s *Status) Report(ctx context.Context, seen *observe.Observation, step decide.Step, changed func() bool) error {
	memory, err := step.Memory.ForNetwork()
	if err != nil {
		step.Unsolved, step.Pending = err, nil
	}
	v := newView(seen, step)
	membersErr := s.writeMembers(ctx, v, memory)
	if membersErr != nil && !cluster.IsStale(membersErr) {
		v.unwritten = new(s.noteFailure(membersErr))
	}
	v.overtaken = membersErr != nil || changed()
	metrics.Network(seen.Key).RecordLit(len(seen.Devices.Lit))
	err = s.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		network.Status.Memory, network.Status.Stage = memory, stageStatus(step.Stage)
		describeNetwork(v, network)
	})
	switch {
	case err != nil:
		return s.Failed(ctx, err)
	case v.unwritten != nil:
		return membersErr
	}
	s.history.failing = time.Time{}
	if v.overtaken {
		return ErrOvertaken
	}
	return nil
}

// writeMembers writes the network's memory ahead of the demands' if it holds news. A demand's status
// absorbs a rise or drops a hold, and after a crash only the network could still say what is owed.
// The stage goes with it, so that the id of the last one is withdrawn before any route changes.
func (s *Status) writeMembers(ctx context.Context, v *view, memory v1alpha1.Memory) error {
	updates := slices.Concat(demandUpdates(v), postSplitUpdates(v), lightpathUpdates(v), policyUpdates(v)) // Traffic waits for the first.
	if len(updates) == 0 {
		return nil
	}
	err := s.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		memory.Digest = network.Status.Memory.Digest // It belongs with the routes.
		network.Status.Memory, network.Status.Stage = memory, stageStatus(v.Stage)
		if v.Stage != nil && !s.showsFailure() {
			networkVerdict(v).ApplyTo(network)
		}
	})
	if err != nil {
		return err
	}
	return s.reporter.writeAll(ctx, updates, &s.history.Written)
}

// Failed puts the error of a pass in the network's status, and returns it.
func (s *Status) Failed(ctx context.Context, err error) error {
	if cluster.IsStale(err) || ctx.Err() != nil {
		return err
	}
	verdict := s.noteFailure(err)
	// If this fails too, the first error says more.
	_ = s.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) { verdict.ApplyTo(network) })
	return err
}

// noteFailure records that a pass has failed, and returns the verdict on the network.
func (s *Status) noteFailure(err error) condition.Verdict {
	if s.history.failing.IsZero() {
		s.history.failing = s.reporter.clock.Now()
	}
	switch {
	case errors.Is(err, rollout.ErrBlocked):
		return condition.Stalled(v1alpha1.ReasonBlocked, err.Error()+": free some slots or transceivers, or delete the PostSplitLightpaths by hand")
	case s.reporter.clock.Since(s.history.failing) >= patience:
		return condition.Stalled(v1alpha1.ReasonWriteFailing, err.Error())
	}
	return condition.Reconciling(v1alpha1.ReasonRetrying, err.Error())
}

// showsFailure reports whether the network is not Ready after a pass that failed. That verdict stands
// until a pass gets through, so that an alert on it does not start again with each attempt.
func (s *Status) showsFailure() bool {
	return !s.history.failing.IsZero() && !condition.IsTrue(s.network, v1alpha1.ConditionReady)
}

// Unusable stalls a network whose own spec or policy is wrong, and its objects.
func (s *Status) Unusable(ctx context.Context, seen *observe.Observation, fault model.Fault) error {
	if fault.Subject == model.OfPolicy {
		fault.Name = seen.Snapshot.Policy().Name
	}
	u := unplanned{seen: seen, lit: seen.Devices.Lit, verdict: condition.Stalled(v1alpha1.ReasonNetworkInvalid, fault.Error()), owner: s.network.UID}
	membersErr := s.reporter.writeAll(ctx, u.updates(), &s.history.Written)
	err := s.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		condition.Stalled(string(fault.Cause), fault.Error()).ApplyTo(network)
		condition.Set(network, v1alpha1.ConditionInputsValid, false, string(fault.Cause), fault.Error())
	})
	s.history.failing = time.Time{}
	return cmp.Or(err, membersErr)
}

// Missing stalls the objects of a network that does not exist. Garbage says that its
// PostSplitLightpaths, of which after holds the rest, are on their way out.
func (s *Status) Missing(ctx context.Context, seen *observe.Observation, after devices.State, garbage bool) error {
	u := unplanned{seen: seen, lit: after.Lit, garbage: garbage, verdict: condition.Stalled(v1alpha1.ReasonNetworkNotFound,
		fmt.Sprintf("there is no OpticalNetwork %q in this namespace: create it or correct spec.network", seen.Key.Name))}
	return s.reporter.writeAll(ctx, u.updates(), &s.history.Written)
}

// reviseNetwork writes the network's status if edit changes it. It fails with [cluster.ErrStale] if
// that status has changed since it was read, so two operators cannot both commit to a plan. An edit of the
// spec does not stop it, since the status says which generation it describes.
func (s *Status) reviseNetwork(ctx context.Context, edit func(*v1alpha1.OpticalNetwork)) error {
	return s.reviseNetworkIf(ctx, func(read, live *v1alpha1.OpticalNetwork) bool { return read.UID == live.UID }, edit)
}

// reviseNetworkIf is reviseNetwork that goes ahead after an edit only if holds says so.
func (s *Status) reviseNetworkIf(ctx context.Context, holds func(read, live *v1alpha1.OpticalNetwork) bool, edit func(*v1alpha1.OpticalNetwork)) error {
	if s.edited != nil && !holds(s.network, s.edited) {
		return cluster.ErrStale
	}
	for _, u := range revise(s.network, edit) {
		revised := u.object.(*v1alpha1.OpticalNetwork)
		err := s.reporter.writeOne(ctx, u)
		if cluster.IsStale(err) && s.findsOnlyAnEdit(ctx) && holds(s.network, s.edited) {
			revised.ResourceVersion = s.edited.ResourceVersion
			err = s.reporter.writeOne(ctx, u)
		}
		if err != nil {
			return err
		}
		revised.Spec, revised.Generation = s.network.Spec, s.network.Generation // The rest of the pass is still about these.
		s.network = revised
	}
	series := metrics.Network(client.ObjectKeyFromObject(s.network))
	series.RecordStatus(s.network)
	switch isReady := condition.IsTrue(s.network, v1alpha1.ConditionReady); {
	case !isReady && s.history.unsettled.IsZero():
		s.history.unsettled = s.reporter.clock.Now()
	case isReady && !s.history.unsettled.IsZero():
		series.RecordConvergence(s.reporter.clock.Since(s.history.unsettled))
		s.history.unsettled = time.Time{}
	}
	return nil
}

// findsOnlyAnEdit reads the network again, and reports whether its status is still the one last seen.
func (s *Status) findsOnlyAnEdit(ctx context.Context) bool {
	live := &v1alpha1.OpticalNetwork{}
	if s.reporter.cluster.GetLive(ctx, client.ObjectKeyFromObject(s.network), live) != nil || !equality.Semantic.DeepEqual(live.Status, s.network.Status) {
		return false
	}
	s.edited = live
	return true
}
