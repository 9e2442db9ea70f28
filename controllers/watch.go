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
)

type queue = workqueue.TypedRateLimitingInterface[ctrl.Request]

// watcher turns a change to any object into a pass for its network.
type watcher struct {
	networks *networks
	clock    clock.PassiveClock
	quiet    time.Duration
}

func (w watcher) handler() handler.EventHandler {
	return handler.Funcs{
		CreateFunc: func(_ context.Context, e event.CreateEvent, q queue) {
			w.notice(e.Object, cluster.NetworksOf(e.Object), false, q)
		},
		DeleteFunc: func(_ context.Context, e event.DeleteEvent, q queue) {
			w.notice(e.Object, cluster.NetworksOf(e.Object), true, q)
		},
		UpdateFunc: func(_ context.Context, e event.UpdateEvent, q queue) {
			networks := cluster.NetworksOf(e.ObjectNew)
			if matters(e.ObjectOld, e.ObjectNew) {
				w.notice(e.ObjectNew, networks, false, q)
			}
			if isCut(e.ObjectOld, e.ObjectNew) {
				key := client.ObjectKeyFromObject(e.ObjectNew)
				w.networks.get(key).batch.hurry()
				q.Add(ctrl.Request{NamespacedName: key})
			}
			if isAcknowledgement(e.ObjectOld, e.ObjectNew) {
				q.Add(ctrl.Request{NamespacedName: client.ObjectKeyFromObject(e.ObjectNew)})
			}
			left := slices.DeleteFunc(cluster.NetworksOf(e.ObjectOld), func(name string) bool { return slices.Contains(networks, name) })
			w.notice(e.ObjectOld, left, true, q)
		},
	}
}

// notice tells networks that an object has changed, or has left them.
func (w watcher) notice(object client.Object, networks []string, left bool, q queue) {
	for _, name := range networks {
		request := ctrl.Request{NamespacedName: types.NamespacedName{Namespace: object.GetNamespace(), Name: name}}
		if _, ours := object.(*v1alpha1.PostSplitLightpath); ours {
			// A device's answer opens no batch, but a run of them needs only one pass.
			q.AddAfter(request, w.quiet)
			continue
		}
		opened := w.networks.get(request.NamespacedName).batch.add(object, left, w.clock.Now())
		if opened {
			q.Add(request) // Ready goes at once.
		} else {
			q.AddAfter(request, w.quiet)
		}
	}
}

// isCut reports whether an edit has marked a link down.
func isCut(before, after client.Object) bool {
	network, ok := after.(*v1alpha1.OpticalNetwork)
	return ok && after.GetGeneration() != before.GetGeneration() && observe.IsCut(before.(*v1alpha1.OpticalNetwork), network)
}

// isAcknowledgement reports whether the router agent has answered, which opens no batch.
func isAcknowledgement(before, after client.Object) bool {
	network, ok := after.(*v1alpha1.OpticalNetwork)
	return ok && network.Status.AcknowledgedStage != before.(*v1alpha1.OpticalNetwork).Status.AcknowledgedStage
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
