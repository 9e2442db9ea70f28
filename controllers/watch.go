package controllers

import (
	"context"
	"maps"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/util/workqueue"
	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/event"
	"sigs.k8s.io/controller-runtime/pkg/handler"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

type queue = workqueue.TypedRateLimitingInterface[ctrl.Request]

// watcher turns a change to any object, or news from a poll, into a pass for its network.
type watcher struct {
	networks *networks
	clock    clock.PassiveClock
	quiet    time.Duration
}

// impact says what a change to an object means for the work under way.
type impact struct {
	// structural says that a plan may rest on what has changed.
	structural bool
	// deletion says that the object has left the network.
	deletion bool
}

func impactOf(object client.Object, deletion bool) impact {
	_, isDemand := object.(*v1alpha1.TrafficDemand)
	return impact{structural: !isDemand, deletion: deletion}
}

func (w watcher) handler() handler.EventHandler {
	return handler.Funcs{
		CreateFunc: func(_ context.Context, e event.CreateEvent, q queue) {
			w.notice(e.Object, cluster.NetworksOf(e.Object), impactOf(e.Object, false), q)
		},
		DeleteFunc: func(_ context.Context, e event.DeleteEvent, q queue) {
			w.notice(e.Object, cluster.NetworksOf(e.Object), impactOf(e.Object, true), q)
		},
		UpdateFunc: func(_ context.Context, e event.UpdateEvent, q queue) { w.update(e.ObjectOld, e.ObjectNew, q) },
	}
}

func (w watcher) update(before, after client.Object, q queue) {
	networks := cluster.NetworksOf(after)
	if matters(before, after) {
		change := impactOf(after, false)
		change.structural = change.structural && !onlyFlaps(before, after)
		w.notice(after, networks, change, q)
	}
	left := slices.DeleteFunc(cluster.NetworksOf(before), func(name string) bool { return slices.Contains(networks, name) })
	w.notice(before, left, impactOf(before, true), q)

	key := types.NamespacedName{Namespace: after.GetNamespace(), Name: cluster.HomeNetwork(after)}
	switch is := after.(type) {
	case *v1alpha1.OpticalNetwork:
		was := before.(*v1alpha1.OpticalNetwork)
		if is.Generation != was.Generation {
			w.noticeCuts(is, observe.NewlyDown(was, is), q)
		}
		if is.Status.AcknowledgedStage != was.Status.AcknowledgedStage {
			q.Add(ctrl.Request{NamespacedName: key}) // The router agent's answer opens no batch.
		}
	case *v1alpha1.Lightpath:
		if is.Spec.Down && !before.(*v1alpha1.Lightpath).Spec.Down {
			w.networks.get(key).batch.overtake()
			q.Add(ctrl.Request{NamespacedName: key})
		}
	}
}

// onlyFlaps reports whether an edit has done nothing but mark links up or down.
func onlyFlaps(before, after client.Object) bool {
	network, ok := after.(*v1alpha1.OpticalNetwork)
	return ok && after.GetGeneration() > before.GetGeneration() && snapshot.SameButForDown(before.(*v1alpha1.OpticalNetwork), network)
}

// notice tells networks that an object has changed, or has left them.
func (w watcher) notice(object client.Object, networks []string, change impact, q queue) {
	for _, name := range networks {
		request := ctrl.Request{NamespacedName: types.NamespacedName{Namespace: object.GetNamespace(), Name: name}}
		if _, ours := object.(*v1alpha1.PostSplitLightpath); ours {
			// A device's answer opens no batch, but a run of them needs only one pass.
			q.AddAfter(request, w.quiet)
			continue
		}
		opened := w.networks.get(request.NamespacedName).batch.add(object, change, w.clock.Now())
		if opened {
			q.Add(request) // Ready goes at once.
		} else {
			q.AddAfter(request, w.quiet)
		}
	}
}

// noticeCuts asks for a pass, which waits for nothing if any link has gone down. A link whose outage the network
// remembers is only flapping. Plans keep off it already, so the work under way goes on.
func (w watcher) noticeCuts(network *v1alpha1.OpticalNetwork, down []snapshot.LinkID, q queue) {
	key := client.ObjectKeyFromObject(network)
	for _, link := range down {
		isLink := func(outage v1alpha1.Outage) bool { return snapshot.IDOf(outage.Name, outage.Nodes) == link }
		if batch := &w.networks.get(key).batch; slices.ContainsFunc(network.Status.Memory.Outages, isLink) {
			batch.hurry()
		} else {
			batch.overtake()
		}
	}
	q.Add(ctrl.Request{NamespacedName: key})
}

// matters tells other people's changes from the echo of the operator's own status.
func matters(before, after client.Object) bool {
	if before.GetGeneration() != after.GetGeneration() || before.GetUID() != after.GetUID() || cluster.IsUnseen(after) && !cluster.IsUnseen(before) {
		return true
	}
	switch after.(type) {
	case *v1alpha1.Lightpath, *v1alpha1.TrafficDemand:
		return cluster.HomeNetwork(before) != cluster.HomeNetwork(after)
	case *v1alpha1.OpticalNetwork:
		return !maps.Equal(before.GetLabels(), after.GetLabels())
	case *v1alpha1.PostSplitLightpath:
		return !equality.Semantic.DeepEqual(condition.Get(before, v1alpha1.ConditionProgrammed), condition.Get(after, v1alpha1.ConditionProgrammed)) ||
			!equality.Semantic.DeepEqual(before.GetOwnerReferences(), after.GetOwnerReferences())
	}
	return false
}
