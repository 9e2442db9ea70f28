package report

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

func postSplitUpdates(v *view) (updates []update) {
	wrong := verdictsOf(v.Unkeepable, model.OfPostSplit)
	for _, object := range v.Devices.Lit {
		if !object.DeletionTimestamp.IsZero() {
			continue
		}
		updates = append(updates, revise(object, func(object *v1alpha1.PostSplitLightpath) {
			progress := describeProgress(v.Devices, object)
			if v.Failed[object.Name] && v.Devices.ProgressOf(object) == devices.Confirmed {
				progress = condition.Ready(v1alpha1.ReasonLinkDown, carriesNothing)
			}
			cmp.Or(wrong[object.Name], progress).ApplyTo(object)
			object.Status.SignalQuality = snapshot.SignalQuality(v.topology, snapshot.PostSplit(object))
			object.Status.NetworkUID = string(v.Snapshot.Network.UID)
		})...)
	}
	return updates
}

// describeProgress sets a lightpath's Confirmed, and returns the verdict that follows from it.
func describeProgress(state devices.State, object *v1alpha1.PostSplitLightpath) condition.Verdict {
	progress, verdict := state.ProgressOf(object), condition.Ready(v1alpha1.ReasonLit, "newly set up")
	switch {
	case progress == devices.Awaited:
		verdict = condition.Reconciling(v1alpha1.ReasonAwaitingDevices, "the device agent has yet to set Programmed")
	case progress == devices.Refused:
		verdict = condition.Stalled(v1alpha1.ReasonActuationRefused, "the device agent refused it: "+devices.Refusal(object))
	case progress == devices.TimedOut:
		verdict = condition.Stalled(v1alpha1.ReasonActuationTimedOut, "the device agent did not set Programmed in time")
	case object.Spec.Restoration:
		verdict.Message = fmt.Sprintf("a restoration of Lightpath %q", object.Spec.Parent)
	case object.Spec.Parent != "":
		verdict.Message = fmt.Sprintf("a segment of Lightpath %q", object.Spec.Parent)
	}
	switch {
	case progress != devices.Confirmed:
		condition.SetSince(object, v1alpha1.ConditionConfirmed, false, verdict.Reason, verdict.Message, state.WaitingSince(object))
	case state.NeedsAgent(object):
		condition.Set(object, v1alpha1.ConditionConfirmed, true, v1alpha1.ReasonLit, "the device agent has set Programmed")
	default:
		condition.Remove(object, v1alpha1.ConditionConfirmed)
	}
	return verdict
}

func lightpathUpdates(v *view) (updates []update) {
	wrong := verdictsOf(v.Faults, model.OfLightpath)
	quality := map[string]v1alpha1.SignalQuality{}
	for _, lp := range slices.Concat(v.Problem.Baseline, v.Problem.SetAside) {
		quality[lp.Name] = snapshot.SignalQuality(v.topology, lp)
	}
	working := map[string]int{}
	for _, lp := range v.InForce.PostSplit {
		if !lp.Restoration || !v.Failed[lp.Name] {
			working[lp.Parent]++
		}
	}
	for i := range v.Snapshot.Lightpaths {
		updates = append(updates, revise(&v.Snapshot.Lightpaths[i], func(lp *v1alpha1.Lightpath) {
			if _, isWrong := wrong[lp.Name]; !isWrong {
				lp.Status.LastSound = lp.Spec.DeepCopy()
			} else {
				lp.Status.LastSound = snapshot.LastSound(lp).DeepCopy()
			}
			if cluster.HomeNetwork(lp) == v.Key.Name {
				lp.Status.State, lp.Status.SignalQuality = stateOf(v, lp), quality[lp.Name]
			}
			if cluster.NamedNetwork(lp) == v.Key.Name {
				cmp.Or(wrong[lp.Name], lightpathVerdict(v, lp.Name, working[lp.Name])).ApplyTo(lp)
			}
		})...)
	}
	return updates
}

// acceptedEdits returns the updates that put the sound edits of Lightpaths in force.
func acceptedEdits(seen *observe.Observation) (updates []update) {
	wrong := verdictsOf(seen.Faults, model.OfLightpath)
	for i := range seen.Snapshot.Lightpaths {
		lp := &seen.Snapshot.Lightpaths[i]
		if _, isWrong := wrong[lp.Name]; !isWrong && lp.Status.LastSound != nil && !reflect.DeepEqual(lp.Status.LastSound, &lp.Spec) {
			updates = append(updates, revise(lp, func(lp *v1alpha1.Lightpath) { lp.Status.LastSound = lp.Spec.DeepCopy() })...)
		}
	}
	return updates
}

func lightpathVerdict(v *view, name string, workingSegments int) condition.Verdict {
	switch state := v.split.of(name); {
	case v.Failed[name] || state == v1alpha1.LightpathRestored:
		return outageVerdict(v, name, workingSegments)
	case state == v1alpha1.LightpathLit:
		return condition.Ready(v1alpha1.ReasonLit, "lit as specified")
	case workingSegments == 0 && v.State.Frozen():
		return condition.Stalled(v1alpha1.ReasonBrokenSplit, "it is dark and its segments do not work; "+v.Reason)
	case workingSegments == 0:
		return condition.Reconciling(v1alpha1.ReasonAwaitingDevices, cmp.Or(v.waits[name], "its next segment waits for other lightpaths, which the network's Ready names"))
	case state == v1alpha1.LightpathRetuned:
		return condition.Ready(v1alpha1.ReasonRetuned, "dark while a retuned PostSplitLightpath stands in for it")
	}
	return condition.Ready(v1alpha1.ReasonSplit, fmt.Sprintf("dark while %d segments stand in for it", workingSegments))
}

// splitStates holds the Lightpaths that are not lit.
type splitStates map[string]v1alpha1.LightpathState

func splitStatesOf(lightpaths []v1alpha1.Lightpath, lit []*v1alpha1.PostSplitLightpath) splitStates {
	hops := make(map[string]int, len(lightpaths))
	for i := range lightpaths {
		lp := &lightpaths[i]
		hops[lp.Name] = len(cmp.Or(lp.Status.LastSound, &lp.Spec).Path)
	}
	states := splitStates{}
	for _, object := range lit {
		switch parent := string(object.Spec.Parent); {
		case object.Spec.Restoration:
			states[parent] = v1alpha1.LightpathRestored
		case len(object.Spec.Path) == hops[parent]:
			states[parent] = v1alpha1.LightpathRetuned
		default:
			states[parent] = v1alpha1.LightpathSplit
		}
	}
	return states
}

func (s splitStates) of(name string) v1alpha1.LightpathState {
	return cmp.Or(s[name], v1alpha1.LightpathLit)
}

// shownFor returns the state for a Lightpath's status. One that was never sound is not known to be lit.
func (s splitStates) shownFor(lp *v1alpha1.Lightpath) v1alpha1.LightpathState {
	if lp.Status.LastSound == nil {
		return s[lp.Name]
	}
	return s.of(lp.Name)
}
