package decide

import (
	"context"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/planner/model"
)

// rules is the part of a policy that steers decisions through time.
type rules struct {
	manual                    bool
	deadBand                  model.Share
	hold, interval, timeLimit time.Duration
	perStep                   model.Limit[int]
}

func rulesOf(policy *v1alpha1.SplitPolicySpec) (r rules) {
	if policy == nil {
		// Holds go on for a while, in case the policy is only being replaced.
		return rules{hold: 24 * time.Hour}
	}
	r.manual = policy.Mode == v1alpha1.ModeManual
	r.hold, r.interval, r.timeLimit = duration(policy.Recovery.Hold), duration(policy.Recovery.Interval), duration(policy.TimeLimit)
	if policy.DeadBandPercent != nil {
		r.deadBand = model.Share(*policy.DeadBandPercent / 100)
	}
	if n := policy.Recovery.LightpathsPerStep; n > 0 {
		r.perStep = model.AtMost(int(n))
	}
	return r
}

// ActuationTimeout returns how long the devices have to confirm a step. The policy may be nil.
func ActuationTimeout(policy *v1alpha1.SplitPolicySpec) time.Duration {
	if policy == nil || policy.ActuationTimeout == nil {
		return 10 * time.Minute
	}
	return policy.ActuationTimeout.Duration
}

// DrainDeadline returns when a wait for the routers ends. With a router agent it only becomes overdue.
func DrainDeadline(policy *v1alpha1.SplitPolicySpec, since time.Time) time.Time {
	switch {
	case policy.Actuation == v1alpha1.ActuationExternal:
		return since.Add(ActuationTimeout(policy))
	case policy.DrainTime == nil:
		return since.Add(10 * time.Second)
	}
	return since.Add(policy.DrainTime.Duration)
}

// HoldEnd returns when a hold that began at a time ends. The policy may be nil.
func HoldEnd(policy *v1alpha1.SplitPolicySpec, since time.Time) time.Time {
	return since.Add(rulesOf(policy).hold)
}

func duration(d *metav1.Duration) time.Duration {
	if d == nil {
		return 0
	}
	return d.Duration
}

func (r rules) withinTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if r.timeLimit > 0 {
		return context.WithTimeout(ctx, r.timeLimit)
	}
	return ctx, func() {}
}

// band returns how far a rate may drift without counting as a change.
func (r rules) band(rate model.Mbps) model.Mbps {
	return model.Mbps(float64(rate) * float64(r.deadBand))
}

// isOver reports whether a hold has ended.
func (r rules) isOver(since, now time.Time) bool { return !now.Before(since.Add(r.hold)) }
