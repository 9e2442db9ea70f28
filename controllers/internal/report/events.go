package report

import (
	"reflect"
	"slices"

	"golang.org/x/time/rate"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/condition"
)

// These keep a spike on thousands of demands from doubling the writes. Warnings are counted apart from
// other Events, a network's own are never dropped, and conditions always tell the whole story.
const (
	eventsPerKind   = 5
	eventsPerSecond = 5
	eventBurst      = 60
)

// notice is an Event to send.
type notice struct {
	severity, reason, message string
}

// noticesOf returns the Events that a change of status is worth: one for a new reason of Ready, and a
// Warning for each new reason to worry.
func noticesOf(before, after client.Object) (notices []notice) {
	news := func(conditionType string) (metav1.Condition, bool) {
		c := condition.Get(after, conditionType)
		return c, c.Reason != condition.Get(before, conditionType).Reason
	}
	if network, ok := after.(*v1alpha1.OpticalNetwork); ok {
		notices = stageNotices(before.(*v1alpha1.OpticalNetwork), network)
	}
	if c, isNew := news(v1alpha1.ConditionReady); isNew && c.Reason != v1alpha1.ReasonPlanning {
		notices = append(notices, notice{severityOf(after), c.Reason, c.Message})
	}
	if c, isNew := news(v1alpha1.ConditionBaselineServed); isNew && c.Reason == v1alpha1.ReasonBaselineUnserved {
		notices = append(notices, notice{corev1.EventTypeWarning, c.Reason, c.Message})
	}
	notices = slices.Concat(notices, linkNotices(before, after), drainNotices(before, after))
	if c, isNew := news(v1alpha1.ConditionGridStandard); isNew && c.Status == metav1.ConditionFalse {
		notices = append(notices, notice{corev1.EventTypeWarning, c.Reason, c.Message})
	}
	return notices
}

// severityOf returns the type of the Event for an object's Ready.
func severityOf(object client.Object) string {
	reason := condition.Get(object, v1alpha1.ConditionReady).Reason
	abandoned := reason == v1alpha1.ReasonNoPolicy && condition.IsTrue(object, v1alpha1.ConditionSplit)
	losses := []string{v1alpha1.ReasonBaselineUnserved, v1alpha1.ReasonLinkDown, v1alpha1.ReasonTransceiverDown, v1alpha1.ReasonNeedsInterruption}
	if abandoned || slices.Contains(losses, reason) || condition.IsTrue(object, v1alpha1.ConditionStalled) {
		return corev1.EventTypeWarning
	}
	return corev1.EventTypeNormal
}

// eventBudget rations the Events of one pass.
type eventBudget struct {
	shared *rate.Limiter
	spent  map[eventTopic]int
}

type eventTopic struct {
	kind     reflect.Type
	severity string
}

// spend returns those of an update's Events that may be sent.
func (b eventBudget) spend(u update) (allowed []notice) {
	for _, n := range u.notices {
		topic := eventTopic{reflect.TypeOf(u.object), n.severity}
		b.spent[topic]++
		if b.spent[topic] <= eventsPerKind && b.shared.Allow() {
			allowed = append(allowed, n)
		}
	}
	return allowed
}
