package cli

import (
	"fmt"
	"slices"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/report"
	"lightsplit.dev/lightsplit/planner/model"
)

// planNotes says what stands between the objects as they are and the plan. atGiven says that the
// user chose the time; the clock's own reading is never printed, so that output stays the same.
func planNotes(snap *snapshot.Snapshot, r *report.Report, at time.Time, atGiven bool) []string {
	policy := &snap.Policy().Spec
	notes := []string{scheduleNote(policy, snap, at, atGiven), maintenanceNote(policy, snap.Network, at, atGiven), telemetryNote(policy, snap.Demands)}
	if r.Hash != decide.Hash(snap.Network.Name, &model.Plan{PostSplit: r.Problem.Present}) {
		notes = append(notes, suspendNote(policy), approvalNote(policy, r.Hash), recoveryNote(policy, r))
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func suspendNote(policy *v1alpha1.SplitPolicySpec) string {
	if !policy.Suspend {
		return ""
	}
	return "The policy is suspended: the operator applies none of this until spec.suspend is false."
}

func approvalNote(policy *v1alpha1.SplitPolicySpec, hash string) string {
	switch {
	case policy.Mode != v1alpha1.ModeManual:
		return ""
	case policy.ApprovedPlan == hash:
		return "The policy is in Manual mode, and its spec.approvedPlan names this plan."
	case policy.ApprovedPlan != "":
		return fmt.Sprintf("The policy is in Manual mode and approves another plan. To apply this one, set spec.approvedPlan: %q.", hash)
	}
	return fmt.Sprintf("The policy is in Manual mode. To apply this plan, set spec.approvedPlan: %q.", hash)
}

// recoveryNote is for a plan that only undoes.
func recoveryNote(policy *v1alpha1.SplitPolicySpec, r *report.Report) string {
	if len(plans.Without(r.Plan.PostSplit, r.Problem.Present)) > 0 {
		return ""
	}
	if plans.AnyRestoration(r.Problem.Present) && r.Plan.Summary.Restorations == 0 {
		return fmt.Sprintf("This is where a recovery ends. The operator undoes restorations once they have not been needed for %v.",
			figure.Duration(policy.Recovery.Hold.Duration))
	}
	pace := policy.Recovery
	return fmt.Sprintf("This is where a recovery ends. Once demand has stayed down for %v, the operator restores %s every %v.",
		figure.Duration(pace.Hold.Duration), figure.Count(int(pace.LightpathsPerStep), "Lightpath"), figure.Duration(pace.Interval.Duration))
}

func scheduleNote(policy *v1alpha1.SplitPolicySpec, snap *snapshot.Snapshot, at time.Time, atGiven bool) string {
	scheduled, raised, offer := 0, 0, decide.Offer(policy, at)
	for _, demand := range snap.Demands {
		scheduled += len(demand.Spec.Schedule)
		with := offer(&demand)
		demand.Spec.Schedule = nil
		if with > max(offer(&demand), snapshot.Rate(demand.Spec.BaselineGbps)) {
			raised++
		}
	}
	when, next := moment(at, atGiven), decide.NextWindow(policy, snap.Demands, at)
	switch {
	case raised > 0:
		return fmt.Sprintf("%s, schedules raise %s. A window counts from %v before its start.",
			when, figure.Count(raised, "demand"), figure.Duration(policy.LeadTime.Duration))
	case !next.IsZero():
		return fmt.Sprintf("%s, no schedule raises a demand. To see the next change, give --at %s.", when, next.UTC().Format(time.RFC3339Nano))
	case atGiven && scheduled > 0:
		return when + ", every scheduled window has passed."
	case atGiven && !hasMaintenance(snap.Network):
		return "No demand has a schedule, so --at changes nothing."
	}
	return ""
}

func moment(at time.Time, atGiven bool) string {
	if atGiven {
		return "At " + at.Format(time.RFC3339)
	}
	return "At present"
}

func hasMaintenance(network *v1alpha1.OpticalNetwork) bool {
	return slices.ContainsFunc(network.Spec.Links, func(link v1alpha1.Link) bool { return len(link.Maintenance) > 0 })
}

func maintenanceNote(policy *v1alpha1.SplitPolicySpec, network *v1alpha1.OpticalNetwork, at time.Time, atGiven bool) string {
	when, next := moment(at, atGiven), decide.NextMaintenance(policy, network, at)
	switch draining := decide.Draining(policy, network, at); {
	case len(draining) > 0:
		return fmt.Sprintf("%s, maintenance drains %s. A window counts from %v before its start.",
			when, figure.Count(len(draining), "link"), figure.Duration(policy.LeadTime.Duration))
	case !next.IsZero():
		return fmt.Sprintf("%s, no link is drained. To see the next maintenance, give --at %s.", when, next.UTC().Format(time.RFC3339Nano))
	case atGiven && hasMaintenance(network):
		return when + ", every maintenance window has passed."
	}
	return ""
}

func telemetryNote(policy *v1alpha1.SplitPolicySpec, demands []v1alpha1.TrafficDemand) string {
	if policy.Telemetry == nil || slices.ContainsFunc(demands, func(d v1alpha1.TrafficDemand) bool { return d.Status.TelemetryGbps != nil }) {
		return ""
	}
	return `The policy reads telemetry, but these demands hold no measured rates. The output of "kubectl get lightsplit -o yaml" does.`
}
