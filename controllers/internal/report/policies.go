package report

import (
	"fmt"
	"slices"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/operator/telemetry"
	"lightsplit.dev/lightsplit/planner/model"
)

func policyUpdates(v *view) (updates []update) {
	inForce := v.Snapshot.Policy()
	for i := range v.Snapshot.Policies {
		updates = append(updates, revise(&v.Snapshot.Policies[i], func(policy *v1alpha1.SplitPolicy) {
			if policy.Name == inForce.Name {
				describePolicy(v, policy)
				return
			}
			condition.Stalled(v1alpha1.ReasonDuplicatePolicy, fmt.Sprintf("the older SplitPolicy %q is in force on this network: delete one of the two", inForce.Name)).ApplyTo(policy)
			policy.Status.PendingPlan, policy.Status.Telemetry = nil, nil
			condition.Remove(policy, v1alpha1.ConditionApproved)
			condition.Remove(policy, v1alpha1.ConditionTelemetryHealthy)
			condition.Remove(policy, v1alpha1.ConditionLinkTelemetryHealthy)
		})...)
	}
	return updates
}

func describePolicy(v *view, policy *v1alpha1.SplitPolicy) {
	verdict := condition.Ready(v1alpha1.ReasonInForce, fmt.Sprintf("in force on OpticalNetwork %q", v.Key.Name))
	switch {
	case v.Unsolved != nil:
		verdict = condition.Stalled(v1alpha1.ReasonPlanningFailed, v.Unsolved.Error())
	case v.Traffic != nil && v.Traffic.Report != nil && v.Traffic.Report.Health == telemetry.NotConfigured:
		verdict = condition.Stalled(string(v.Traffic.Report.Health), v.Traffic.Report.Message)
	case v.Links.Report != nil && v.Links.Report.Health == telemetry.NotConfigured:
		verdict = condition.Stalled(string(v.Links.Report.Health), v.Links.Report.Message)
	case v.State == decide.Suspended || v.State == decide.AwaitingApproval:
		verdict = condition.Ready(string(v.State), v.Reason)
	}
	verdict.ApplyTo(policy)
	describeAutomation(v, policy)
	policy.Status.PendingPlan = pendingPlan(v)
	if v.Traffic == nil {
		policy.Status.Telemetry = nil
	} else if v.Traffic.Report != nil {
		policy.Status.Telemetry = new(v.Traffic.Report.Counts)
	}
}

// describeAutomation sets the conditions that a network shares with its policy. Those of telemetry stay as
// they are until a poll has ended.
func describeAutomation(v *view, object client.Object) {
	if v.Traffic == nil {
		condition.Remove(object, v1alpha1.ConditionTelemetryHealthy)
	} else if r := v.Traffic.Report; r != nil {
		condition.Set(object, v1alpha1.ConditionTelemetryHealthy, r.Health == telemetry.Healthy, string(r.Health), r.Message)
	}
	if !v.Links.Polled {
		condition.Remove(object, v1alpha1.ConditionLinkTelemetryHealthy)
	} else if r := v.Links.Report; r != nil {
		condition.Set(object, v1alpha1.ConditionLinkTelemetryHealthy, r.Health == telemetry.Healthy, string(r.Health), r.Message)
	}
	switch {
	case v.Policy == nil || v.Policy.Mode != v1alpha1.ModeManual:
		condition.Remove(object, v1alpha1.ConditionApproved)
	case v.Pending != nil:
		condition.Set(object, v1alpha1.ConditionApproved, false, string(v.State), v.Reason)
	default:
		condition.Set(object, v1alpha1.ConditionApproved, true, v1alpha1.ReasonNothingPending, "no plan waits for approval")
	}
}

func pendingPlan(v *view) *v1alpha1.PendingPlan {
	if v.Pending == nil {
		return nil
	}
	out, parents := putOut(v.Plan.PostSplit, v.Pending.PostSplit)
	var interrupted model.Mbps
	for _, service := range v.Plan.Demands {
		for _, route := range service.Routes {
			if plans.CrossesAny(out)(route) {
				interrupted += route.Rate
			}
		}
	}
	pending := &v1alpha1.PendingPlan{
		Hash: v.Pending.Hash(v.Key.Name), Recovery: v.Pending.Recovery, Summary: snapshot.Summary(v.Pending.Summary),
		InterruptedLightpaths: int32(parents), InterruptedGbps: total(interrupted),
	}
	if v.Policy.Transition == v1alpha1.TransitionHitless {
		pending.InterruptedGbps, pending.Stages = 0, int32(v.Pending.Stages)
	}
	if !pending.Recovery {
		pending.GainGbps = total(max(v.Pending.Summary.Served-v.Plan.Summary.Served, 0))
	}
	return pending
}

// putOut returns the names of the lightpaths that go dark between two states, and the number of
// parents that change.
func putOut(before, after []model.Lightpath) (out map[string]bool, parents int) {
	count := map[string]int{}
	for _, lp := range slices.Concat(before, after) {
		count[lp.Name]++
	}
	out = map[string]bool{}
	changed := map[string]bool{}
	for _, lp := range slices.Concat(before, after) {
		if count[lp.Name] == 1 {
			out[lp.Name], out[lp.Parent], changed[lp.Parent] = true, true, true
		}
	}
	delete(changed, "")
	return out, len(changed)
}

func total(rate model.Mbps) v1alpha1.TotalGbps { return v1alpha1.TotalGbps(snapshot.Gbps(rate)) }
