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
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

func stageStatus(stage *decide.Stage) *v1alpha1.Stage {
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
func stageVerdict(policy *v1alpha1.SplitPolicySpec, outcome Outcome, outstanding []*v1alpha1.PostSplitLightpath) condition.Verdict {
	step, stage := outcome.Step, outcome.Step.Stage
	switch {
	case stage.Phase == v1alpha1.StageSwitching && len(outstanding) > 0:
		return condition.Reconciling(v1alpha1.ReasonAwaitingDevices, fmt.Sprintf("%s: %s (%d outstanding in all)", stage, devices.WaitFor(outstanding[0]), len(outstanding)))
	case stage.Phase != v1alpha1.StageDraining:
		return condition.Reconciling(string(outcome.State), fmt.Sprintf("%s: %s", stage, outcome.Reason))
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
	if v.Step.Stage.Phase != v1alpha1.StagePublishing {
		return condition.Verdict{}
	}
	routes := make(map[string][]model.Route, len(v.inForce.Demands))
	for _, service := range v.inForce.Demands {
		routes[service.Name] = service.Routes
	}
	for i := range v.Snapshot.Demands {
		demand := &v.Snapshot.Demands[i]
		if _, unlisted := listable(demand, routes[demand.Name]); unlisted > 0 {
			return condition.Stalled(v1alpha1.ReasonRoutesUnlisted, fmt.Sprintf(
				"%s cannot be published, since the status of TrafficDemand %q has no room for its routes: "+
					"divide it into several demands, or set transition to Interrupt", v.Step.Stage, demand.Name))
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

// servedBy returns how the traffic is served on the routes of a stage. The bounds are those of the plan
// that it leads to.
func servedBy(v *view, routing decide.Routing) *model.Plan {
	plan := &model.Plan{Summary: v.Plan.Summary, Demands: make([]model.Service, len(routing))}
	plan.PostSplit, _ = verify.Keepable(withCarrying(v.Problem, v.After))
	sum := &plan.Summary
	sum.Served, sum.Affected, sum.MeanHops, sum.WorstShare = 0, 0, 0, 1
	var routed, hops model.Mbps
	for i, demand := range v.Problem.Demands {
		service := model.Service{Name: demand.Name, Routes: routing[i]}
		for _, route := range service.Routes {
			service.Served += route.Rate
			routed, hops = routed+route.Rate, hops+route.Rate*model.Mbps(len(route.Lightpaths))
		}
		// A stage keeps its routes while the traffic falls.
		service.Served = min(service.Served, demand.Offered())
		plan.Demands[i] = service
		sum.Served += service.Served
		if demand.Spike > 0 {
			sum.WorstShare = min(sum.WorstShare, model.Share(max(service.Served-demand.Baseline, 0))/model.Share(demand.Spike))
		}
		for _, route := range v.Plan.Demands[i].Resting {
			if slices.ContainsFunc(route.Lightpaths, v.split.isDark) {
				sum.Affected += route.Rate
			}
		}
	}
	if routed > 0 {
		sum.MeanHops = float64(hops) / float64(routed)
	}
	sum.UpperBound = max(sum.UpperBound, sum.Served)
	countLightpaths(sum, v, plan.PostSplit)
	return plan
}

// countLightpaths sets the figures that follow from the post-split lightpaths which work.
func countLightpaths(sum *model.Summary, v *view, postSplit []model.Lightpath) {
	sum.Lightpaths, sum.SplitPoints, sum.Restorations = len(postSplit), 0, 0
	for _, lp := range v.Problem.Baseline {
		if !v.split.isDark(lp.Name) {
			sum.Lightpaths++
		}
	}
	cut := map[string]bool{}
	for _, lp := range postSplit {
		switch {
		case lp.Restoration:
			sum.Restorations++
		case cut[lp.Parent]:
			sum.SplitPoints++
		case lp.IsSegment():
			cut[lp.Parent] = true
		}
	}
}

// withCarrying returns the problem with the lightpaths that carry traffic as its present ones.
func withCarrying(problem model.Problem, state devices.State) model.Problem {
	problem.Present = nil
	for _, object := range state.Carrying() {
		problem.Present = append(problem.Present, snapshot.PostSplit(object))
	}
	return problem
}
