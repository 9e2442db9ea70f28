package decide

import (
	"slices"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// Offer returns what demands ask for at a time: the largest of the current rate, the scheduled
// windows that are open or within the policy's lead time, and the last word of telemetry. The policy
// may be nil.
func Offer(policy *v1alpha1.SplitPolicySpec, at time.Time) snapshot.Offer {
	lead := leadTime(policy)
	return func(demand *v1alpha1.TrafficDemand) model.Mbps {
		offered := demand.Spec.CurrentGbps
		for _, window := range demand.Spec.Schedule {
			if !at.Before(window.Start.Add(-lead)) && at.Before(window.End.Time) {
				offered = max(offered, window.Gbps)
			}
		}
		if measured := demand.Status.TelemetryGbps; measured != nil && policy != nil && policy.Telemetry != nil {
			offered = max(offered, *measured)
		}
		return snapshot.Rate(offered)
	}
}

// NextWindow returns the first time after now at which a schedule changes an [Offer], or zero.
func NextWindow(policy *v1alpha1.SplitPolicySpec, demands []v1alpha1.TrafficDemand, now time.Time) time.Time {
	var edges []time.Time
	for i := range demands {
		for _, window := range demands[i].Spec.Schedule {
			edges = append(edges, window.Start.Add(-leadTime(policy)), window.End.Time)
		}
	}
	return firstAfter(now, edges)
}

func firstAfter(now time.Time, times []time.Time) time.Time {
	return Earliest(slices.DeleteFunc(times, func(t time.Time) bool { return !t.After(now) })...)
}

func leadTime(policy *v1alpha1.SplitPolicySpec) time.Duration {
	if policy == nil {
		return 0
	}
	return duration(policy.LeadTime)
}
