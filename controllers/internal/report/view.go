package report

import (
	"slices"

	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/shortfall"
	"lightsplit.dev/lightsplit/planner/model"
)

// view is what status says at the end of a pass.
type view struct {
	*observe.Observation
	decide.Step
	topology *topology.Network
	split    splitStates
	// waits says, by the name of each outstanding lightpath and of its parent, what is waited for.
	waits map[string]string
	// shortfalls says, by name, what stops each demand that the step's plan leaves short.
	shortfalls map[string]shortfall.Shortfall
	// overtaken says that objects have changed since the snapshot, so some status is not current.
	overtaken bool
	// unwritten is the verdict on the network while the status of another object cannot be written.
	unwritten *condition.Verdict
}

func newView(seen *observe.Observation, step decide.Step) *view {
	v := &view{
		Observation: seen, Step: step, waits: waitsOf(seen.Devices),
		topology: topology.New(seen.Problem.Network), split: splitStatesOf(seen.Snapshot.Lightpaths, seen.Devices.Lit),
	}
	if sum := step.Plan.Summary; sum.Served < sum.Offered && step.State != decide.Rerouting {
		v.shortfalls = shortfall.Diagnose(seen.Problem, step.Plan)
	}
	return v
}

func waitsOf(state devices.State) map[string]string {
	waits := map[string]string{}
	for _, object := range slices.Backward(state.Outstanding()) {
		waits[object.Name] = devices.WaitFor(object)
		waits[string(object.Spec.Parent)] = waits[object.Name]
	}
	return waits
}

// verdictsOf returns, by name, the verdict on each object of one kind that has a fault.
func verdictsOf(faults []model.Fault, subject model.Subject) map[string]condition.Verdict {
	verdicts := map[string]condition.Verdict{}
	for _, fault := range slices.Backward(faults) {
		if fault.Subject != subject {
			continue
		}
		if fault.Field != "" {
			fault.Message = "spec." + fault.Field + ": " + fault.Message
		}
		verdicts[fault.Name] = condition.Stalled(string(fault.Cause), fault.Message)
	}
	return verdicts
}
