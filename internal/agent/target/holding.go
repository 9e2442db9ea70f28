package target

import (
	"encoding/json"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/inventory"
	"lightsplit.dev/lightsplit/internal/operator/condition"
)

// What the agent writes on a PostSplitLightpath.
const (
	// Finalizer keeps it, and so its slots, until the devices have let go of it.
	Finalizer = "lightsplit.dev/agent"
	// HoldingAnnotation holds its [Holding]. It is written before any device is touched for the lightpath.
	HoldingAnnotation = "lightsplit.dev/transceivers"
)

// Holding is the transceivers at the first and the last node of a lightpath.
type Holding [2]inventory.TransceiverID

// String returns the holding as its annotation gives it.
func (h Holding) String() string {
	text, _ := json.Marshal(h) // It holds only strings.
	return string(text)
}

// holdingOf returns the zero holding if the annotation has been damaged, and that names no transceiver.
func holdingOf(lp *v1alpha1.PostSplitLightpath) (h Holding) {
	if json.Unmarshal([]byte(lp.Annotations[HoldingAnnotation]), &h) != nil {
		return Holding{}
	}
	return h
}

// IsStarted reports whether the agent may have touched a device for a lightpath, and has not released it.
func IsStarted(lp *v1alpha1.PostSplitLightpath) bool {
	_, annotated := lp.Annotations[HoldingAnnotation]
	return annotated && slices.Contains(lp.Finalizers, Finalizer)
}

// IsRefused reports whether the agent has refused a lightpath, which is for good.
func IsRefused(lp *v1alpha1.PostSplitLightpath) bool {
	return condition.IsFalse(lp, v1alpha1.ConditionProgrammed) && condition.Get(lp, v1alpha1.ConditionProgrammed).Reason != v1alpha1.ReasonPending
}

func isLeaving(lp *v1alpha1.PostSplitLightpath) bool { return !lp.DeletionTimestamp.IsZero() }
