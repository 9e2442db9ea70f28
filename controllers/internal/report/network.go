package report

import (
	"cmp"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

func describeNetwork(v *view, network *v1alpha1.OpticalNetwork) {
	sum := v.InForce.Summary
	sum.FailedLightpaths = countFailed(v)
	network.Status.Summary, network.Status.BaselineOverflowGbps = new(snapshot.Summary(sum)), total(sum.BaselineOverflow)
	networkVerdict(v).ApplyTo(network)
	describeAutomation(v, network)
	describeTraffic(v, network)
	describeLinks(v, network)
	describeMaintenance(v, network)
	describeGrid(network)

	switch lit := len(v.Devices.Lit); {
	case lit > 0 && isStranded(v, network):
		condition.Set(network, v1alpha1.ConditionSplit, true, v1alpha1.ReasonUndrainable, fmt.Sprintf(
			"%d PostSplitLightpaths are not needed, but stay because baseline traffic has no detour while they change: "+
				"add a Lightpath that gives it one, or set transition to Interrupt for a quiet hour", lit))
	case lit > 0:
		condition.Set(network, v1alpha1.ConditionSplit, true, v1alpha1.ReasonPostSplitLightpathsExist, fmt.Sprintf("%d PostSplitLightpaths, %d SplitPoints", lit, sum.SplitPoints))
	case sum.FailedLightpaths > 0:
		condition.Set(network, v1alpha1.ConditionSplit, false, v1alpha1.ReasonAtBaseline, fmt.Sprintf("%d Lightpaths have failed, and nothing stands in for them", sum.FailedLightpaths))
	default:
		condition.Set(network, v1alpha1.ConditionSplit, false, v1alpha1.ReasonAtBaseline, "every Lightpath is lit")
	}
	switch {
	case sum.BaselineOverflow > 0 && (len(network.Status.Memory.Outages)+len(v.Draining)+sum.FailedLightpaths+sum.Restorations > 0):
		condition.Set(network, v1alpha1.ConditionBaselineFits, false, v1alpha1.ReasonLinkDown, fmt.Sprintf(
			"until the outage or the planned work is over, the Lightpaths alone cannot carry %.12g Gb/s of the baseline", total(sum.BaselineOverflow)))
	case sum.BaselineOverflow > 0:
		condition.Set(network, v1alpha1.ConditionBaselineFits, false, v1alpha1.ReasonBaselineOverflow, fmt.Sprintf(
			"the Lightpaths cannot carry %.12g Gb/s of the baseline: add some, for instance with `lightsplit provision`", total(sum.BaselineOverflow)))
	default:
		condition.Set(network, v1alpha1.ConditionBaselineFits, true, v1alpha1.ReasonBaselineFits, "the Lightpaths carry the whole baseline")
	}
	switch {
	case len(v.Faults) > 0:
		condition.Set(network, v1alpha1.ConditionInputsValid, false, string(v.Faults[0].Cause), fmt.Sprintf("%v (%d faults in all)", v.Faults[0], len(v.Faults)))
	case len(v.Snapshot.Policies) > 1:
		condition.Set(network, v1alpha1.ConditionInputsValid, false, v1alpha1.ReasonDuplicatePolicy, fmt.Sprintf(
			"%d SplitPolicies name this network and %q is in force: delete the others", len(v.Snapshot.Policies), v.Snapshot.Policy().Name))
	default:
		condition.Set(network, v1alpha1.ConditionInputsValid, true, v1alpha1.ReasonAllValid, "no object of the network is wrong")
	}
}

// describeTraffic sets Served and BaselineServed. Each names the demand that lacks most.
func describeTraffic(v *view, network *v1alpha1.OpticalNetwork) {
	offered := func(demand model.Demand) model.Mbps { return demand.Offered() }
	baseline := func(demand model.Demand) model.Mbps { return demand.Baseline }
	explain := func(worst int) string {
		return fmt.Sprintf("TrafficDemand %q lacks most: %s", v.Problem.Demands[worst].Name, whyShort(v, worst))
	}
	if lack, worst := lackOf(v.Problem, v.InForce, offered); lack > 0 {
		condition.Set(network, v1alpha1.ConditionServed, false, v1alpha1.ReasonPartlyServed,
			fmt.Sprintf("%.12g of %.12g Gb/s have no route; %s", total(lack), total(v.InForce.Summary.Offered), explain(worst)))
	} else {
		condition.Set(network, v1alpha1.ConditionServed, true, v1alpha1.ReasonAllServed, "all offered traffic has a route")
	}

	lack, worst := lackOf(v.Problem, v.InForce, baseline)
	network.Status.UnservedBaselineGbps = total(lack)
	if lack == 0 {
		condition.Set(network, v1alpha1.ConditionBaselineServed, true, v1alpha1.ReasonBaselineServed, "all baseline traffic has a route")
		return
	}
	reason := v1alpha1.ReasonBaselineUnserved
	if lasting, _ := lackOf(v.Problem, v.Plan, baseline); lasting == 0 && v.Unfinished {
		reason = v1alpha1.ReasonAwaitingDevices
	}
	condition.Set(network, v1alpha1.ConditionBaselineServed, false, reason, fmt.Sprintf("%.12g Gb/s of the baseline have no route; %s", total(lack), explain(worst)))
}

// lackOf returns how far a plan falls short of what is wanted, and the index of the demand that lacks most.
func lackOf(problem model.Problem, plan *model.Plan, wanted func(model.Demand) model.Mbps) (sum model.Mbps, worst int) {
	var most model.Mbps
	for i, demand := range problem.Demands {
		lack := max(wanted(demand)-plan.Demands[i].Served, 0)
		sum += lack
		if lack > most {
			most, worst = lack, i
		}
	}
	return sum, worst
}

func describeGrid(network *v1alpha1.OpticalNetwork) {
	switch warning := snapshot.CheckGrid(&network.Spec); {
	case warning == nil:
		condition.Remove(network, v1alpha1.ConditionGridStandard)
	case warning.Impossible:
		condition.Set(network, v1alpha1.ConditionGridStandard, false, v1alpha1.ReasonImpossibleGrid, warning.Message)
	default:
		condition.Set(network, v1alpha1.ConditionGridStandard, false, v1alpha1.ReasonOffGrid, warning.Message)
	}
}

// networkVerdict gives the gravest thing that there is to say.
func networkVerdict(v *view) condition.Verdict {
	switch held, outstanding := v.Devices.That(devices.Stuck), v.Devices.Outstanding(); {
	case len(v.Unkeepable) > 0:
		return condition.Stalled(string(v.Unkeepable[0].Cause), fmt.Sprintf("%v; it cannot be mended, since %s", v.Unkeepable[0], v.Reason))
	case len(held) > 0:
		return condition.Stalled(v1alpha1.ReasonActuationTimedOut, fmt.Sprintf("%s; that has taken over %s, so mend whatever set them",
			devices.WaitFor(held[0]), decide.ActuationTimeout(v.Policy)))
	case v.unwritten != nil:
		return *v.unwritten
	case v.Withheld != "":
		return condition.Stalled(v1alpha1.ReasonUndrainable, v.Withheld)
	case v.Stage != nil:
		return cmp.Or(unlistedVerdict(v), stageVerdict(v.Policy, v.Step, outstanding))
	case v.Unfinished && len(outstanding) > 0:
		return condition.Reconciling(v1alpha1.ReasonAwaitingDevices, fmt.Sprintf("%s (%d outstanding in all)", devices.WaitFor(outstanding[0]), len(outstanding)))
	case v.Unfinished:
		return condition.Reconciling(string(v.State), v.Reason)
	case v.overtaken:
		return condition.Reconciling(v1alpha1.ReasonPlanning, "objects of the network have changed")
	case v.Unsolved != nil:
		return condition.Stalled(v1alpha1.ReasonPlanningFailed, v.Unsolved.Error())
	case v.State == decide.BackingOff && v.Refused:
		return condition.Stalled(v1alpha1.ReasonActuationRefused, v.Reason)
	case v.State == decide.BackingOff:
		return condition.Stalled(v1alpha1.ReasonActuationTimedOut, v.Reason)
	case v.State == decide.NoPolicy && len(v.Devices.Lit) > 0:
		return condition.Ready(v1alpha1.ReasonNoPolicy, fmt.Sprintf("%s; %d PostSplitLightpaths stay lit until there is one", v.Reason, len(v.Devices.Lit)))
	case forgoneBaseline(v) > 0 && (v.State == decide.Steady || v.State == decide.Holding):
		return condition.Ready(v1alpha1.ReasonNeedsInterruption, needsInterruption(v))
	case v.State == decide.Steady:
		return condition.Ready(v1alpha1.ReasonSettled, v.Reason)
	}
	return condition.Ready(string(v.State), v.Reason)
}

// forgoneBaseline returns the baseline traffic without a route that an interruption would restore.
func forgoneBaseline(v *view) model.Mbps {
	return min(v.Memory.ForgoneBaseline(), v.Plan.Summary.LostBaseline)
}

func needsInterruption(v *view) string {
	lost := v.Plan.Summary.LostBaseline
	return fmt.Sprintf("%.12g Gb/s of the baseline stay lost without an interruption, and %.12g Gb/s with one: set the policy's interruptToRestore to allow it",
		total(lost), total(lost-forgoneBaseline(v)))
}

// isStranded reports whether a hitless recovery has ended although the Lightpaths alone would carry all traffic.
func isStranded(v *view, network *v1alpha1.OpticalNetwork) bool {
	spiking := slices.ContainsFunc(v.Problem.Demands, func(d model.Demand) bool { return d.Spike > 0 })
	needed := spiking || v.InForce.Summary.BaselineOverflow > 0 || len(network.Status.Memory.Outages)+len(v.Draining)+len(v.Failed)+len(v.Problem.SetAside) > 0
	return v.Problem.Policy.Transition == model.Hitless && v.State == decide.Steady && !v.Unfinished && !needed
}
