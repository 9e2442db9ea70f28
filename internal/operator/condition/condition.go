// Package condition reads and sets the conditions of any kind, for the operator and the agents.
package condition

import (
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// StatusOf returns the part of an object's status that all kinds have.
func StatusOf(object metav1.Object) *v1alpha1.Observed {
	switch o := object.(type) {
	case *v1alpha1.Lightpath:
		return &o.Status.Observed
	case *v1alpha1.TrafficDemand:
		return &o.Status.Observed
	case *v1alpha1.SplitPolicy:
		return &o.Status.Observed
	case *v1alpha1.PostSplitLightpath:
		return &o.Status.Observed
	case *v1alpha1.OpticalDevice:
		return &o.Status.Observed
	}
	return &object.(*v1alpha1.OpticalNetwork).Status.Observed
}

// Verdict is what kstatus should make of an object.
type Verdict struct {
	// condition is the one of Ready, Reconciling and Stalled that is true.
	condition       string
	Reason, Message string
}

// Ready is the verdict on an object for which there is nothing more to do.
func Ready(reason, message string) Verdict { return Verdict{v1alpha1.ConditionReady, reason, message} }

// Reconciling is the verdict on an object for which a change is on its way.
func Reconciling(reason, message string) Verdict {
	return Verdict{v1alpha1.ConditionReconciling, reason, message}
}

// Stalled is the verdict on an object that needs somebody's help.
func Stalled(reason, message string) Verdict {
	return Verdict{v1alpha1.ConditionStalled, reason, message}
}

// Is reports whether the verdict makes this one of Ready, Reconciling and Stalled true.
func (v Verdict) Is(conditionType string) bool { return v.condition == conditionType }

// ApplyTo sets an object's Ready, Reconciling, Stalled and observedGeneration.
func (v Verdict) ApplyTo(object metav1.Object) {
	StatusOf(object).ObservedGeneration = object.GetGeneration()
	Set(object, v1alpha1.ConditionReady, v.Is(v1alpha1.ConditionReady), v.Reason, v.Message)
	for _, abnormal := range []string{v1alpha1.ConditionReconciling, v1alpha1.ConditionStalled} {
		if v.Is(abnormal) {
			Set(object, abnormal, true, v.Reason, v.Message)
		} else {
			Remove(object, abnormal)
		}
	}
}

// Set sets a condition.
func Set(object metav1.Object, conditionType string, isTrue bool, reason, message string) {
	SetSince(object, conditionType, isTrue, reason, message, time.Time{})
}

// SetSince is Set with the time of the transition, if there is one. Zero is the system's time.
func SetSince(object metav1.Object, conditionType string, isTrue bool, reason, message string, since time.Time) {
	condition := metav1.Condition{
		Type: conditionType, Status: metav1.ConditionFalse, Reason: reason, Message: Shorten(message),
		ObservedGeneration: object.GetGeneration(), LastTransitionTime: metav1.NewTime(since),
	}
	if isTrue {
		condition.Status = metav1.ConditionTrue
	}
	meta.SetStatusCondition(&StatusOf(object).Conditions, condition)
}

// Remove removes a condition, if the object has it.
func Remove(object metav1.Object, conditionType string) {
	meta.RemoveStatusCondition(&StatusOf(object).Conditions, conditionType)
}

// Get returns the zero condition for an object that lacks it.
func Get(object metav1.Object, conditionType string) metav1.Condition {
	if c := meta.FindStatusCondition(StatusOf(object).Conditions, conditionType); c != nil {
		return *c
	}
	return metav1.Condition{}
}

// IsTrue reports whether an object has a condition, and it is true.
func IsTrue(object metav1.Object, conditionType string) bool {
	return Get(object, conditionType).Status == metav1.ConditionTrue
}

// IsFalse reports whether an object has a condition, and it is false.
func IsFalse(object metav1.Object, conditionType string) bool {
	return Get(object, conditionType).Status == metav1.ConditionFalse
}

// Shorten fits other people's words into an Event, which holds 1,024 bytes.
func Shorten(message string) string {
	const longest = 1000
	if len(message) <= longest {
		return message
	}
	return strings.ToValidUTF8(message[:longest], "") + "..."
}
