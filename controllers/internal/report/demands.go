package report

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/explain"
	"lightsplit.dev/lightsplit/planner/model"
)

func demandUpdates(v *view) (updates []update) {
	wrong := verdictsOf(v.Faults, model.OfDemand)
	// The problem and the plans list the sound demands in the same order.
	index := make(map[string]int, len(v.Problem.Demands))
	for i, demand := range v.Problem.Demands {
		index[demand.Name] = i
	}
	for i := range v.Snapshot.Demands {
		updates = append(updates, revise(&v.Snapshot.Demands[i], func(demand *v1alpha1.TrafficDemand) {
			verdict, isWrong := wrong[demand.Name]
			if !isWrong {
				demand.Status.LastSound = snapshot.Placement(demand)
			}
			if cluster.HomeNetwork(demand) == v.Key.Name {
				describeRates(v, demand)
				if at, isPlanned := index[demand.Name]; isPlanned {
					verdict = cmp.Or(verdict, describeService(v, demand, at))
				} else {
					clearService(demand)
				}
			}
			if cluster.NamedNetwork(demand) == v.Key.Name {
				verdict.ApplyTo(demand)
			}
		})...)
	}
	return updates
}

// describeRates fills in what the next decision must remember of a demand.
func describeRates(v *view, demand *v1alpha1.TrafficDemand) {
	demand.Status.PlannedGbps, demand.Status.Holds = v.Memory.ForDemand(demand.Name)
	if v.Traffic != nil {
		demand.Status.TelemetryGbps = v.Traffic.Rates.Of(demand)
	} else if v.Policy != nil {
		demand.Status.TelemetryGbps = nil
	}
}

// describeService fills in how the demand at an index of the problem is served.
func describeService(v *view, object *v1alpha1.TrafficDemand, at int) condition.Verdict {
	demand, service, status := v.Problem.Demands[at], v.InForce.Demands[at], &object.Status
	status.OfferedGbps, status.ServedGbps = snapshot.Gbps(demand.Offered()), snapshot.Gbps(service.Served)
	listed, unlisted := listable(object, service.Routes)
	status.Routes, status.UnlistedGbps = snapshot.Routes(listed), snapshot.Gbps(unlisted)

	served := condition.Ready(v1alpha1.ReasonBaselineServed, "all of it is served")
	switch {
	case service.Served < demand.Baseline:
		served = condition.Ready(v1alpha1.ReasonBaselineUnserved, "part of the baseline has no route: "+whyShort(v, at))
	case service.Served < demand.Offered():
		served = condition.Ready(v1alpha1.ReasonPartlyServed, "part of the spike has no route: "+whyShort(v, at))
	case demand.Spike > 0:
		served.Reason = v1alpha1.ReasonSpikeServed
	}
	for _, hold := range status.Holds {
		served.Message += fmt.Sprintf("; room for %.12g Gb/s is held until %s", hold.Gbps, decide.Clock(decide.HoldEnd(v.Policy, hold.Since.Time)))
	}
	condition.Set(object, v1alpha1.ConditionServed, service.Served == demand.Offered(), served.Reason, served.Message)

	switch {
	case v.Stage != nil && unlisted == 0 && !reflect.DeepEqual(service.Routes, v.Plan.Demands[at].Routes):
		return condition.Reconciling(v1alpha1.ReasonAwaitingStages, "its routes are about to change: "+waitOf(v, at))
	case v.Stage == nil && v.Unfinished && !reflect.DeepEqual(service.Routes, v.Plan.Demands[at].Routes):
		return condition.Reconciling(v1alpha1.ReasonAwaitingDevices, "its routes are about to change: "+waitOf(v, at))
	case unlisted > 0:
		return condition.Stalled(v1alpha1.ReasonRoutesUnlisted, fmt.Sprintf(
			"status has room for only %d of its %d routes: divide it into several demands, or give its Lightpaths shorter names", len(listed), len(service.Routes)))
	}
	return served
}

// whyShort says what keeps the demand at an index of the problem from being served in full.
func whyShort(v *view, at int) string {
	shortfall, staysShort := v.shortfalls[v.Problem.Demands[at].Name]
	cause, remedy := explain.Shortfall(shortfall)
	switch {
	case v.Unfinished && v.InForce.Demands[at].Served < v.Plan.Demands[at].Served:
		return waitOf(v, at)
	case v.State == decide.Rerouting:
		return "something has failed, and a new plan follows"
	case v.Withheld != "":
		return v.Withheld
	case !staysShort:
		return "a PostSplitLightpath cannot stay, and " + v.Reason
	case v.Unsolved != nil:
		return cause + "; planning has failed, as the network's Stalled says"
	case forgoneBaseline(v) > 0 && v.Plan.Demands[at].Served < v.Problem.Demands[at].Baseline:
		return needsInterruption(v)
	case v.State == decide.Holding && v.Memory.HoldsALink():
		return v.Reason
	case v.State.Frozen() || v.State == decide.BackingOff || v.Pending != nil && !v.Pending.Recovery:
		return cause + "; " + v.Reason
	}
	return cause + "; " + remedy
}

// waitOf says what the planned routes of the demand at an index of the problem wait for.
func waitOf(v *view, at int) string {
	if v.Stage != nil {
		// Naming the stage would write every demand for each.
		return "the change runs in stages, which the network's Ready counts"
	}
	for _, route := range slices.Concat(v.Plan.Demands[at].Routes, v.Problem.Demands[at].Pinned) {
		for _, name := range route.Lightpaths {
			if wait, ok := v.waits[name]; ok {
				return wait
			}
		}
	}
	return "a step waits for other lightpaths, which the network's Ready names"
}

func clearService(demand *v1alpha1.TrafficDemand) {
	demand.Status.ServedGbps, demand.Status.Routes, demand.Status.UnlistedGbps = 0, nil, 0
	demand.Status.OfferedGbps = max(demand.Spec.BaselineGbps, demand.Spec.CurrentGbps)
	condition.Remove(demand, v1alpha1.ConditionServed)
}
