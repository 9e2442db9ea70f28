package report

import (
	"fmt"
	"maps"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/planner/model"
)

func stageStatus(stage *decide.StageProgress) *v1alpha1.Stage {
	if stage == nil {
		return nil
	}
	status := &v1alpha1.Stage{Number: int32(stage.Number), Count: int32(stage.Count), Phase: stage.Phase, ID: stage.ID(), DroppedGbps: total(stage.Dropped)}
	if !stage.Since.IsZero() {
		status.Since = new(metav1.NewMicroTime(stage.Since))
	}
	return status
}

// stageVerdict is the verdict on a network that has a stage under way. Outstanding holds the lightpaths
// that the devices have yet to confirm or release.
func stageVerdict(policy *v1alpha1.SplitPolicySpec, step decide.Step, outstanding []*v1alpha1.PostSplitLightpath) condition.Verdict {
	stage := step.Stage
	switch {
	case stage.Phase == v1alpha1.StageSwitching && len(outstanding) > 0:
		return condition.Reconciling(v1alpha1.ReasonAwaitingDevices, fmt.Sprintf("%s: %s (%d outstanding in all)", stage, devices.WaitFor(outstanding[0]), len(outstanding)))
	case stage.Phase != v1alpha1.StageDraining:
		return condition.Reconciling(string(step.State), fmt.Sprintf("%s: %s", stage, step.Reason))
	}
	leaving := fmt.Sprintf("lightpath %q (%d in all)", slices.Min(slices.Collect(maps.Keys(step.Darkens))), len(step.Darkens))
	switch {
	case policy.Actuation != v1alpha1.ActuationExternal:
		return condition.Reconciling(v1alpha1.ReasonAwaitingRouters, fmt.Sprintf(
			"%s: the routers have until %s to move traffic off %s", stage, decide.Clock(decide.DrainDeadline(policy, stage.Since)), leaving))
	case step.Overdue:
		return condition.Stalled(v1alpha1.ReasonRoutersTimedOut, fmt.Sprintf(
			"%s: no router agent has set status.acknowledgedStage to %q within %s, so %s stays lit: start or mend the agent",
			stage, stage.ID(), decide.ActuationTimeout(policy), leaving))
	}
	return condition.Reconciling(v1alpha1.ReasonAwaitingRouters, fmt.Sprintf(
		"%s: the router agent has yet to move traffic off %s, and set status.acknowledgedStage to %q", stage, leaving, stage.ID()))
}

// unlistedVerdict is zero unless a stage cannot be published, since some demand's status has no room for
// its routes. The routers would not learn of those, so nothing may go dark.
func unlistedVerdict(v *view) condition.Verdict {
	if v.Stage.Phase != v1alpha1.StagePublishing {
		return condition.Verdict{}
	}
	routes := make(map[string][]model.Route, len(v.InForce.Demands))
	for _, service := range v.InForce.Demands {
		routes[service.Name] = service.Routes
	}
	for i := range v.Snapshot.Demands {
		demand := &v.Snapshot.Demands[i]
		if _, unlisted := listable(demand, routes[demand.Name]); unlisted > 0 {
			return condition.Stalled(v1alpha1.ReasonRoutesUnlisted, fmt.Sprintf(
				"%s cannot be published, since the status of TrafficDemand %q has no room for its routes: "+
					"divide it into several demands, or set transition to Interrupt", v.Stage, demand.Name))
		}
	}
	return condition.Verdict{}
}

// stageNotices returns an Event if a stage has begun between two states of a network.
func stageNotices(before, after *v1alpha1.OpticalNetwork) []notice {
	old, stage := before.Status.Stage, after.Status.Stage
	if stage == nil || old != nil && old.Number == stage.Number && old.Count == stage.Count && old.DroppedGbps == stage.DroppedGbps {
		return nil
	}
	n := notice{corev1.EventTypeNormal, v1alpha1.ReasonStageStarted, fmt.Sprintf("stage %d of %d", stage.Number, stage.Count)}
	if stage.DroppedGbps > 0 {
		n.severity = corev1.EventTypeWarning
		n.message += fmt.Sprintf(" interrupts %.12g Gb/s of baseline traffic, since a lightpath that breaks a rule has to go", stage.DroppedGbps)
	}
	return []notice{n}
}
