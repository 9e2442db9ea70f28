package controllers

import (
	"context"
	"maps"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/util/workqueue"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/event"
	"sigs.k8s.io/controller-runtime/pkg/handler"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

type queue = workqueue.TypedRateLimitingInterface[ctrl.Request]

func watchedKinds() []client.Object {
	return []client.Object{
		&v1alpha1.OpticalNetwork{}, &v1alpha1.Lightpath{}, &v1alpha1.TrafficDemand{}, &v1alpha1.SplitPolicy{}, &v1alpha1.PostSplitLightpath{},
	}
}

// partsOf returns what all five kinds have: the name of a network, and conditions.
func partsOf(object client.Object) (network string, status *v1alpha1.Observed) {
	switch o := object.(type) {
	case *v1alpha1.Lightpath:
		return string(o.Spec.Network), &o.Status.Observed
	case *v1alpha1.TrafficDemand:
		return string(o.Spec.Network), &o.Status.Observed
	case *v1alpha1.SplitPolicy:
		return string(o.Spec.Network), &o.Status.Observed
	case *v1alpha1.PostSplitLightpath:
		return string(o.Spec.Network), &o.Status.Observed
	default:
		return o.GetName(), &o.(*v1alpha1.OpticalNetwork).Status.Observed
	}
}

func indexByNetwork(object client.Object) []string {
	network, _ := partsOf(object)
	return []string{network}
}

// isUnseen reports whether an object's status describes another generation.
func isUnseen(object client.Object) bool {
	_, status := partsOf(object)
	return status.ObservedGeneration != object.GetGeneration()
}

// handler maps a change to any object to its network.
func (r *reconciler) handler() handler.EventHandler {
	return handler.Funcs{
		CreateFunc: func(_ context.Context, e event.CreateEvent, q queue) { r.notice(e.Object, false, q) },
		DeleteFunc: func(_ context.Context, e event.DeleteEvent, q queue) { r.notice(e.Object, true, q) },
		UpdateFunc: func(_ context.Context, e event.UpdateEvent, q queue) {
			if !matters(e.ObjectOld, e.ObjectNew) {
				return
			}
			if r.notice(e.ObjectNew, false, q); keyOf(e.ObjectOld) != keyOf(e.ObjectNew) {
				r.notice(e.ObjectOld, true, q)
			}
		},
	}
}

func keyOf(object client.Object) types.NamespacedName {
	network, _ := partsOf(object)
	return types.NamespacedName{Namespace: object.GetNamespace(), Name: network}
}

func (r *reconciler) notice(object client.Object, deleted bool, q queue) {
	request := ctrl.Request{NamespacedName: keyOf(object)}
	if _, ours := object.(*v1alpha1.PostSplitLightpath); ours {
		// A device's answer opens no batch, but a run of them needs only one pass.
		q.AddAfter(request, r.BatchQuiet)
		return
	}
	if opened := r.networks.get(request.NamespacedName).batch.add(object, deleted, time.Now()); opened {
		q.Add(request) // Ready goes at once.
	} else {
		q.AddAfter(request, r.BatchQuiet)
	}
}

// matters tells other people's changes from the echo of the operator's own status.
func matters(before, after client.Object) bool {
	if before.GetGeneration() != after.GetGeneration() || before.GetUID() != after.GetUID() || isUnseen(after) && !isUnseen(before) {
		return true
	}
	switch after := after.(type) {
	case *v1alpha1.OpticalNetwork:
		return !maps.Equal(before.GetLabels(), after.Labels)
	case *v1alpha1.PostSplitLightpath:
		before := before.(*v1alpha1.PostSplitLightpath)
		return !equality.Semantic.DeepEqual(programmed(before), programmed(after)) ||
			!equality.Semantic.DeepEqual(before.OwnerReferences, after.OwnerReferences)
	}
	return false
}
