package decide

import (
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// maxDoublings caps the pause after a setback at 32 times the actuation time-out.
const maxDoublings = 5

// setback is a change that did not reach the devices, as [v1alpha1.Setback] says. Nil is none.
type setback struct {
	time     time.Time
	attempts int
	refused  bool
	message  string
	policy   string
}

// next returns the setback that a further failure leads to.
func (s *setback) next(failure *Failure, policy *v1alpha1.SplitPolicySpec, now time.Time) *setback {
	next := &setback{time: now, attempts: 1, refused: failure.Refused, message: failure.Message, policy: policyDigest(policy)}
	switch {
	case s.pauses(policy, now):
		next.attempts = s.attempts // Several failures of one attempt count once.
	case s != nil:
		next.attempts = s.attempts + 1
	}
	return next
}

func (s *setback) pauses(policy *v1alpha1.SplitPolicySpec, now time.Time) bool {
	return s != nil && now.Before(s.retryAt(policy))
}

// retryAt doubles the pause with each attempt, since each may interrupt traffic for nothing.
func (s *setback) retryAt(policy *v1alpha1.SplitPolicySpec) time.Time {
	return s.time.Add(ActuationTimeout(policy) << min(max(s.attempts-1, 0), maxDoublings))
}
