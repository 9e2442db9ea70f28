package actuate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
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

// mover turns moves into writes.
type mover struct {
	seen      *observe.Observation
	lit       *litSet
	overtaken func() bool
	routes    Follower
	change    *decide.Change
}

// movable returns the PostSplitLightpaths as they are now, but for those that the change leaves alone.
func (m *mover) movable() devices.State {
	state := m.lit.state()
	state.Lit = slices.DeleteFunc(state.Lit, func(object *v1alpha1.PostSplitLightpath) bool { return m.change.Stuck[object.Name] })
	return state
}

// moveAll makes moves side by side, and reports whether all are done.
func (m *mover) moveAll(ctx context.Context, c *cluster.Client, moves []rollout.Move) (done bool, err error) {
	var held atomic.Bool
	jobs := make([]cluster.Job, len(moves))
	for i, move := range moves {
		jobs[i] = func(ctx context.Context, writer client.Client) error {
			done, err := m.move(ctx, writer, move)
			if !done {
				held.Store(true)
			}
			return err
		}
	}
	err = c.RunAll(ctx, jobs)
	return !held.Load(), err
}

// move makes the steps of one parent in a row, to keep its time in pieces short. It is not done if a
// finalizer holds what must go first.
func (m *mover) move(ctx context.Context, writer client.Client, move rollout.Move) (done bool, err error) {
	if m.overtaken() {
		return false, cluster.ErrStale // A new Lightpath may want these slots, or the policy may forbid the move.
	}
	if m.interrupts(move) {
		metrics.Network(m.seen.Key).CountInterruption()
	}
	for _, group := range m.removals(move) {
		gone, err := m.removeAll(ctx, writer, group)
		if err != nil || !gone {
			return false, err
		}
	}
	for _, lp := range move.Light {
		if err := m.light(ctx, writer, lp); err != nil {
			return false, fmt.Errorf("creating PostSplitLightpath %q: %w", lp.Name, err)
		}
	}
	return true, nil
}

// removals returns what a move removes, in groups that each wait for the one before to be gone. With no
// agent, a finalizer is a stranger's and may stay for long. Segments that have one go first and alone,
// so that the parent's traffic keeps its whole chain meanwhile.
func (m *mover) removals(move rollout.Move) [][]*v1alpha1.PostSplitLightpath {
	var first, rest []*v1alpha1.PostSplitLightpath
	for _, lp := range move.Remove {
		if object := m.lit.get(lp.Name); len(object.Finalizers) > 0 || !m.lit.start.IsImmediate() {
			first = append(first, object)
		} else {
			rest = append(rest, object)
		}
	}
	return [][]*v1alpha1.PostSplitLightpath{first, rest}
}

func (m *mover) removeAll(ctx context.Context, writer client.Client, objects []*v1alpha1.PostSplitLightpath) (gone bool, err error) {
	gone = true
	for _, object := range objects {
		if err := m.remove(ctx, writer, object); err != nil {
			return false, fmt.Errorf("removing PostSplitLightpath %q: %w", object.Name, err)
		}
		gone = gone && m.lit.get(object.Name) == nil
	}
	return gone, nil
}

// interrupts reports whether a move begins to take a parent's traffic down, rather than waiting for
// an earlier one. What has failed has no traffic, and a restoration only adds.
func (m *mover) interrupts(move rollout.Move) bool {
	works := func(lp model.Lightpath) bool { return !m.seen.Failed[lp.Name] }
	carries := slices.ContainsFunc(move.Remove, works) || len(move.Remove) == 0 && !m.seen.Failed[move.Parent] && !move.Light[0].Restoration
	return carries && !m.change.Drained && move.Parent != "" && !slices.ContainsFunc(move.Remove, func(lp model.Lightpath) bool {
		return !m.lit.get(lp.Name).DeletionTimestamp.IsZero()
	})
}

// remove deletes a lightpath. One with a finalizer stays in the set, and keeps its slots.
func (m *mover) remove(ctx context.Context, writer client.Client, object *v1alpha1.PostSplitLightpath) error {
	if !object.DeletionTimestamp.IsZero() {
		return nil
	}
	// The preconditions prove that no finalizer has come since the object was read, and keep a delete
	// that arrives late from hitting a successor of the same name.
	err := writer.Delete(ctx, object, client.Preconditions{UID: &object.UID, ResourceVersion: &object.ResourceVersion})
	switch {
	case client.IgnoreNotFound(err) != nil:
		return err
	case err == nil && len(object.Finalizers) > 0:
		held := object.DeepCopy()
		held.DeletionTimestamp = new(metav1.NewTime(m.lit.start.Now))
		m.lit.put(held)
	default:
		m.lit.drop(object.Name)
	}
	return nil
}

func (m *mover) light(ctx context.Context, writer client.Client, lp model.Lightpath) error {
	object := &v1alpha1.PostSplitLightpath{
		ObjectMeta: metav1.ObjectMeta{Namespace: m.seen.Key.Namespace, Name: lp.Name, OwnerReferences: []metav1.OwnerReference{ownerReference(m.seen.Devices.Network)}},
		Spec:       snapshot.PostSplitSpec(m.seen.Devices.Network, lp),
	}
	err := writer.Create(ctx, object)
	switch {
	case err == nil:
		m.lit.put(object)
	case cluster.IsRejected(err):
		return &rejection{name: lp.Name, error: err}
	}
	return err
}

// rejection is a create that trying again will not mend, such as one beyond a quota.
type rejection struct {
	name string
	error
}

// Rejected returns what the API server refused to create, if that is the error of [RollOut], or nil.
func Rejected(err error) *decide.Failure {
	r, ok := errors.AsType[*rejection](err)
	if !ok {
		return nil
	}
	return &decide.Failure{Lightpaths: []string{r.name}, Refused: true, Message: condition.Shorten("the API server refused: " + err.Error())}
}
