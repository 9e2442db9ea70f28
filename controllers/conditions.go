package controllers

import (
	"strings"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// Reasons that more than one kind gives. The states of a decision and the causes of a fault are
// reasons too.
const (
	reasonPlanning        = "Planning"
	reasonAwaitingDevices = "AwaitingDevices"
	reasonRefused         = "ActuationRefused"
	reasonTimedOut        = "ActuationTimedOut"
	reasonNetworkNotFound = "NetworkNotFound"
	reasonPlanningFailed  = "PlanningFailed"
)

// verdict is what kstatus should make of an object.
type verdict struct {
	// condition is the one of Ready, Reconciling and Stalled that is true.
	condition       string
	reason, message string
}

func ready(reason, message string) verdict { return verdict{v1alpha1.ConditionReady, reason, message} }

func reconciling(reason, message string) verdict {
	return verdict{v1alpha1.ConditionReconciling, reason, message}
}

func stalled(reason, message string) verdict {
	return verdict{v1alpha1.ConditionStalled, reason, message}
}

// applyTo sets an object's Ready, Reconciling, Stalled and observedGeneration.
func (v verdict) applyTo(object client.Object) {
	_, status := partsOf(object)
	status.ObservedGeneration = object.GetGeneration()
	setCondition(object, v1alpha1.ConditionReady, v.condition == v1alpha1.ConditionReady, v.reason, v.message)
	for _, abnormal := range []string{v1alpha1.ConditionReconciling, v1alpha1.ConditionStalled} {
		if v.condition == abnormal {
			setCondition(object, abnormal, true, v.reason, v.message)
		} else {
			removeCondition(object, abnormal)
		}
	}
}

func setCondition(object client.Object, conditionType string, isTrue bool, reason, message string) {
	condition := metav1.Condition{
		Type: conditionType, Status: metav1.ConditionFalse, Reason: reason, Message: shorten(message), ObservedGeneration: object.GetGeneration(),
	}
	if isTrue {
		condition.Status = metav1.ConditionTrue
	}
	_, status := partsOf(object)
	meta.SetStatusCondition(&status.Conditions, condition)
}

func removeCondition(object client.Object, conditionType string) {
	_, status := partsOf(object)
	meta.RemoveStatusCondition(&status.Conditions, conditionType)
}

// readyCondition returns the zero condition for an object that has none.
func readyCondition(object client.Object) metav1.Condition {
	_, status := partsOf(object)
	if c := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady); c != nil {
		return *c
	}
	return metav1.Condition{}
}

func hasCondition(object client.Object, conditionType string) bool {
	_, status := partsOf(object)
	return meta.IsStatusConditionTrue(status.Conditions, conditionType)
}

// shorten fits other people's words into an Event, which holds 1,024 bytes.
func shorten(message string) string {
	const longest = 1000
	if len(message) <= longest {
		return message
	}
	return strings.ToValidUTF8(message[:longest], "") + "..."
}
