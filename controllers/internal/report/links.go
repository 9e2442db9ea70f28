package report

import (
	"fmt"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/planner/model"
)

const carriesNothing = "it crosses a link that is down, and carries nothing"

// describeLinks sets LinksUp, on a network whose status has its new memory.
func describeLinks(v *view, network *v1alpha1.OpticalNetwork) {
	var down, held []string
	measured := snapshot.MeasuredDown(network)
	for _, link := range snapshot.LinksDown(network) {
		if measured[link] {
			down = append(down, fmt.Sprintf("%s is down, by telemetry", link))
		} else {
			down = append(down, fmt.Sprintf("%s is down, by the spec", link))
		}
	}
	for _, outage := range network.Status.Memory.Outages {
		if outage.Repaired != nil {
			held = append(held, fmt.Sprintf("%s is up again, and held until %s",
				snapshot.IDOf(outage.Name, outage.Nodes), decide.Clock(decide.HoldEnd(v.Policy, outage.Repaired.Time))))
		}
	}
	switch {
	case len(down) > 0:
		condition.Set(network, v1alpha1.ConditionLinksUp, false, v1alpha1.ReasonLinkDown, strings.Join(down, "; "))
	case len(held) > 0:
		condition.Set(network, v1alpha1.ConditionLinksUp, true, v1alpha1.ReasonLinkRepaired, strings.Join(held, "; "))
	default:
		condition.Set(network, v1alpha1.ConditionLinksUp, true, v1alpha1.ReasonAllLinksUp, "no link is down")
	}
}

// describeMaintenance sets Drained.
func describeMaintenance(v *view, network *v1alpha1.OpticalNetwork) {
	if len(v.Draining) == 0 {
		condition.Remove(network, v1alpha1.ConditionDrained)
		return
	}
	var names []string
	for _, link := range v.Draining {
		names = append(names, link.String())
	}
	links := figure.FirstFew(names)
	now, _ := v.topology.OnDrained(v.Problem, v.InForce)
	planned, _ := v.topology.OnDrained(v.Problem, v.Plan)
	switch {
	case now == 0:
		condition.Set(network, v1alpha1.ConditionDrained, true, v1alpha1.ReasonDrained, "no route crosses "+links)
	case v.Unfinished && planned == 0:
		condition.Set(network, v1alpha1.ConditionDrained, false, v1alpha1.ReasonDraining, fmt.Sprintf(
			"work on %s would cut off %.12g Gb/s now, which move once the way round is lit", links, total(now)))
	default:
		condition.Set(network, v1alpha1.ConditionDrained, false, v1alpha1.ReasonTrafficRemains, fmt.Sprintf(
			"work on %s would cut off %.12g Gb/s; %s", links, total(now), whyUndrained(v)))
	}
}

func whyUndrained(v *view) string {
	if v.Unfinished || v.State.Frozen() || v.State == decide.BackingOff || v.Pending != nil && !v.Pending.Recovery {
		return v.Reason
	}
	return "no other way has room or can be lit: add transceivers or spectrum, or move the work to a quiet hour"
}

// drainNotices returns an Event for each new reason of Drained, which is a Warning if traffic would be cut off.
func drainNotices(before, after client.Object) []notice {
	switch was, is := condition.Get(before, v1alpha1.ConditionDrained), condition.Get(after, v1alpha1.ConditionDrained); is.Reason {
	case "", was.Reason:
		return nil
	case v1alpha1.ReasonTrafficRemains:
		return []notice{{corev1.EventTypeWarning, is.Reason, is.Message}}
	default:
		return []notice{{corev1.EventTypeNormal, is.Reason, is.Message}}
	}
}

// linkNotices returns a Warning for each new set of links that are down, and an Event when the last is repaired.
func linkNotices(before, after client.Object) []notice {
	was, is := condition.Get(before, v1alpha1.ConditionLinksUp), condition.Get(after, v1alpha1.ConditionLinksUp)
	switch {
	case is.Reason == v1alpha1.ReasonLinkDown && is.Message != was.Message:
		return []notice{{corev1.EventTypeWarning, is.Reason, is.Message}}
	case is.Reason != v1alpha1.ReasonLinkDown && was.Reason == v1alpha1.ReasonLinkDown:
		return []notice{{corev1.EventTypeNormal, is.Reason, is.Message}}
	}
	return nil
}

// countFailed counts the Lightpaths that have failed.
func countFailed(v *view) (count int) {
	for _, lp := range v.Problem.Baseline {
		if v.Failed[lp.Name] {
			count++
		}
	}
	return count
}

// stateOf returns the state of a Lightpath. That it has failed comes before what stands in for it.
func stateOf(v *view, lp *v1alpha1.Lightpath) v1alpha1.LightpathState {
	if v.Failed[lp.Name] && lp.Status.LastSound != nil {
		return v1alpha1.LightpathFailed
	}
	return v.split.shownFor(lp)
}

// outageVerdict judges a Lightpath that has failed or has restorations. Its spec is right, so it is
// never Stalled.
func outageVerdict(v *view, name string, working int) condition.Verdict {
	isDown := slices.ContainsFunc(v.Problem.Baseline, func(lp model.Lightpath) bool { return lp.Name == name && lp.Down })
	switch wait, waits := v.waits[name]; {
	case waits && working == 0 && !v.State.Frozen():
		return condition.Reconciling(v1alpha1.ReasonAwaitingDevices, wait)
	case !v.Failed[name]:
		return condition.Ready(v1alpha1.ReasonRestored, fmt.Sprintf("its links are up, and it is dark while %d restorations stand in for it", working))
	case isDown:
		return condition.Ready(v1alpha1.ReasonTransceiverDown, fmt.Sprintf("spec.down says that a transceiver is dead, so it carries nothing; %d restorations stand in for it", working))
	case v.split.of(name) == v1alpha1.LightpathRestored && working > 0:
		return condition.Ready(v1alpha1.ReasonRestored, fmt.Sprintf("it crosses a link that is down, and %d restorations stand in for it", working))
	}
	return condition.Ready(v1alpha1.ReasonLinkDown, carriesNothing)
}
