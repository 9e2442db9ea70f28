// Package devices reads from a network's PostSplitLightpaths how far the devices have come.
package devices

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// Progress says how far the devices have come with a PostSplitLightpath.
type Progress int

// The steps of a PostSplitLightpath's life.
const (
	Confirmed Progress = iota
	Awaited
	Refused
	TimedOut
	Terminating
	// Stuck is Terminating for longer than the time-out.
	Stuck
)

// State is the PostSplitLightpaths that exist at one moment. It never changes.
type State struct {
	// Lit is sorted by name.
	Lit []*v1alpha1.PostSplitLightpath
	// Network is nil if it has gone.
	Network *v1alpha1.OpticalNetwork
	// Policy is the spec of the policy in force, or nil.
	Policy *v1alpha1.SplitPolicySpec
	Now    time.Time
}

// With returns the same moment with other lightpaths.
func (s State) With(lit iter.Seq[*v1alpha1.PostSplitLightpath]) State {
	s.Lit = slices.SortedFunc(lit, func(a, b *v1alpha1.PostSplitLightpath) int { return cmp.Compare(a.Name, b.Name) })
	return s
}

// ProgressOf returns how far one lightpath has come.
func (s State) ProgressOf(object *v1alpha1.PostSplitLightpath) Progress {
	answer := condition.Get(object, v1alpha1.ConditionProgrammed)
	switch {
	case !object.DeletionTimestamp.IsZero() && s.Now.Before(s.deadline(object)):
		return Terminating
	case !object.DeletionTimestamp.IsZero():
		return Stuck
	case !s.NeedsAgent(object) || answer.Status == metav1.ConditionTrue:
		return Confirmed
	case answer.Status == metav1.ConditionFalse && answer.Reason != v1alpha1.ReasonPending:
		return Refused
	case s.Now.Before(s.deadline(object)):
		return Awaited
	}
	return TimedOut
}

// NeedsAgent reports whether only the agent can confirm a lightpath. Deleting the policy confirms nothing.
func (s State) NeedsAgent(object *v1alpha1.PostSplitLightpath) bool {
	if s.Policy == nil {
		return !waitBegan(object).IsZero()
	}
	return s.Policy.Actuation == v1alpha1.ActuationExternal
}

// IsImmediate reports whether the policy says that there is no agent.
func (s State) IsImmediate() bool {
	return s.Policy != nil && s.Policy.Actuation != v1alpha1.ActuationExternal
}

// Summary returns what a step has to know of the devices.
func (s State) Summary() decide.Devices {
	waits := map[string]decide.Wait{}
	for _, object := range s.Outstanding() {
		switch {
		case object.DeletionTimestamp.IsZero():
			waits[object.Name] = decide.Lighting
		case s.ProgressOf(object) == Stuck && (!s.IsImmediate() || object.Spec.Parent == "" || s.Policy.Transition == v1alpha1.TransitionHitless):
			waits[object.Name] = decide.Stuck
		case s.IsImmediate():
			waits[object.Name] = decide.Lingering
		default:
			waits[object.Name] = decide.Darkening
		}
	}
	return decide.Devices{Outstanding: waits, Outdated: s.Outdated(), Failure: s.failure()}
}

// Models returns the lightpaths as the planner knows them, and the names of those that are being deleted.
func (s State) Models() (present []model.Lightpath, leaving []string) {
	for _, object := range s.Lit {
		present = append(present, snapshot.PostSplit(object))
		if !object.DeletionTimestamp.IsZero() {
			leaving = append(leaving, object.Name)
		}
	}
	return present, leaving
}

// Outdated names the lightpaths that were set up for another grid or direction than the network has.
func (s State) Outdated() map[string]bool {
	if s.Network == nil {
		return nil
	}
	if warning := snapshot.CheckGrid(&s.Network.Spec); warning != nil && warning.Impossible {
		return nil // A typo must not move what works.
	}
	names := map[string]bool{}
	for _, object := range s.Lit {
		have, want := object.Spec, snapshot.PostSplitSpec(s.Network, snapshot.PostSplit(object))
		moved := have.LowerFrequencyMHz != want.LowerFrequencyMHz || have.UpperFrequencyMHz != want.UpperFrequencyMHz
		turned := (have.Direction == v1alpha1.DirectionBidirectional) != (want.Direction == v1alpha1.DirectionBidirectional)
		// One without frequencies was written by hand, and follows the network.
		if have.UpperFrequencyMHz != 0 && (moved || turned) {
			names[object.Name] = true
		}
	}
	return names
}

// WaitFor says what the operator waits for on a lightpath that is not confirmed.
func WaitFor(object *v1alpha1.PostSplitLightpath) string {
	if object.DeletionTimestamp.IsZero() {
		return fmt.Sprintf("the device agent has yet to set Programmed on PostSplitLightpath %q", object.Name)
	}
	return fmt.Sprintf("PostSplitLightpath %q is being deleted, and keeps its slots until its finalizers %q are removed", object.Name, object.Finalizers)
}

// WaitingSince returns when the wait for the agent began, or now. It counts from the operator's own
// condition, not from creation, so that switching to External in mid-spike gives the agent its full time.
func (s State) WaitingSince(object *v1alpha1.PostSplitLightpath) time.Time {
	if since := waitBegan(object); !since.IsZero() {
		return since
	}
	return s.Now
}

// waitBegan returns zero unless status says that the operator waits for the agent.
func waitBegan(object *v1alpha1.PostSplitLightpath) time.Time {
	c := condition.Get(object, v1alpha1.ConditionConfirmed)
	if c.Type == "" {
		c = asFirstReleased(object)
	}
	if c.Status != metav1.ConditionFalse {
		return time.Time{}
	}
	return c.LastTransitionTime.Time
}

// asFirstReleased returns what stands for Confirmed in a status that the first release wrote.
func asFirstReleased(object *v1alpha1.PostSplitLightpath) metav1.Condition {
	switch ready := condition.Get(object, v1alpha1.ConditionReady); ready.Reason {
	case v1alpha1.ReasonAwaitingDevices, v1alpha1.ReasonActuationRefused, v1alpha1.ReasonActuationTimedOut:
		return ready
	}
	return metav1.Condition{}
}

func (s State) deadline(object *v1alpha1.PostSplitLightpath) time.Time {
	since := s.WaitingSince(object)
	if !object.DeletionTimestamp.IsZero() {
		since = object.DeletionTimestamp.Time
	}
	// These times are rounded down to a second.
	return since.Add(decide.ActuationTimeout(s.Policy) + time.Second)
}

// That returns the lightpaths that have come just so far.
func (s State) That(wanted ...Progress) []*v1alpha1.PostSplitLightpath {
	return slices.DeleteFunc(slices.Clone(s.Lit), func(object *v1alpha1.PostSplitLightpath) bool {
		return !slices.Contains(wanted, s.ProgressOf(object))
	})
}

// Outstanding returns the lightpaths that are not simply lit.
func (s State) Outstanding() []*v1alpha1.PostSplitLightpath {
	return s.That(Awaited, Refused, TimedOut, Terminating, Stuck)
}

// Unconfirmed reports whether any lightpath is outstanding.
func (s State) Unconfirmed() bool { return len(s.Outstanding()) > 0 }

// NextDeadline returns when the next wait times out, or zero.
func (s State) NextDeadline() (next time.Time) {
	for _, object := range s.That(Awaited, Terminating) {
		next = decide.Earliest(next, s.deadline(object))
	}
	return next
}

// failure returns what the agent has not lit, or nil.
func (s State) failure() *decide.Failure {
	failure := &decide.Failure{}
	failed := s.That(Refused)
	switch late := s.That(TimedOut); {
	case len(late) > 0:
		// Nobody may be listening, so all that is unconfirmed goes with it.
		failed = s.That(Refused, TimedOut, Awaited)
		failure.Message = fmt.Sprintf("the device agent did not confirm PostSplitLightpath %q within %s", late[0].Name, decide.ActuationTimeout(s.Policy))
	case len(failed) > 0:
		failure.Refused, failure.Isolated = true, true
		failure.Message = fmt.Sprintf("the device agent refused PostSplitLightpath %q: %s", failed[0].Name, Refusal(failed[0]))
	default:
		return nil
	}
	for _, object := range failed {
		failure.Lightpaths = append(failure.Lightpaths, object.Name)
	}
	return failure
}

// Refusal returns the agent's words on a lightpath that it has refused.
func Refusal(object *v1alpha1.PostSplitLightpath) string {
	answer := condition.Get(object, v1alpha1.ConditionProgrammed)
	return condition.Shorten(strings.TrimSuffix(answer.Reason+": "+answer.Message, ": "))
}
