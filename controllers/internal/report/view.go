package report

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/shortfall"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// Outcome is a decision and how far it has been carried out.
type Outcome struct {
	decide.Decision
	// Step is what a hitless change asks for on the way to the decision's plan.
	Step decide.Step
	// Unsolved is the error of the policy's algorithm.
	Unsolved error
	// Unfinished says that more steps follow, at once or when the devices have answered.
	Unfinished bool
	// After is what the steps have left.
	After devices.State
}

// view is what status says at the end of a pass.
type view struct {
	*observe.Observation
	Outcome
	topology *topology.Network
	split    splitStates
	// inForce is the decision's plan once that is lit and confirmed, and until then what does work.
	inForce *model.Plan
	// unkeepable holds the faults of PostSplitLightpaths that a frozen network has to leave lit.
	unkeepable []model.Fault
	// waits says, by the name of each outstanding lightpath and of its parent, what is waited for.
	waits map[string]string
	// shortfalls says, by name, what stops each demand that the decision's plan leaves short.
	shortfalls map[string]shortfall.Shortfall
	// overtaken says that objects have changed since the snapshot, so some status is not current.
	overtaken bool
	// unwritten is the verdict on the network while the status of another object cannot be written.
	unwritten *condition.Verdict
}

func newView(ctx context.Context, seen *observe.Observation, outcome Outcome) (v *view, err error) {
	v = &view{
		Observation: seen, Outcome: outcome, inForce: outcome.Plan, waits: waitsOf(outcome.After),
		topology: topology.New(seen.Problem.Network), split: splitStatesOf(seen.Snapshot.Lightpaths, outcome.After.Lit),
	}
	if sum := outcome.Plan.Summary; sum.Served < sum.Offered {
		v.shortfalls = shortfall.Diagnose(seen.Problem, outcome.Plan)
	}
	if outcome.State.Frozen() {
		_, v.unkeepable = verify.Keepable(seen.Problem)
	}
	switch {
	case outcome.Step.Routing != nil:
		v.inForce = servedBy(v, outcome.Step.Routing)
	case outcome.After.Unconfirmed() || len(v.unkeepable) > 0:
		v.inForce, err = routeOverCarrying(ctx, seen.Problem, outcome.After, v.split)
	}
	return v, err
}

func waitsOf(state devices.State) map[string]string {
	waits := map[string]string{}
	for _, object := range slices.Backward(state.Outstanding()) {
		waits[object.Name] = devices.WaitFor(object)
		waits[string(object.Spec.Parent)] = waits[object.Name]
	}
	return waits
}

// routeOverCarrying returns how the traffic is served in the midst of a change.
func routeOverCarrying(ctx context.Context, problem model.Problem, state devices.State, split splitStates) (*model.Plan, error) {
	plan, err := planner.Route(ctx, withCarrying(problem, state))
	if err != nil {
		return nil, err
	}
	// The planner takes a parent without all its segments for lit, but it is dark.
	for i := range plan.Demands {
		service := &plan.Demands[i]
		var working []model.Route
		for _, route := range service.Routes {
			if slices.ContainsFunc(route.Lightpaths, split.isDark) {
				service.Served -= route.Rate
				plan.Summary.Served -= route.Rate
			} else {
				working = append(working, route)
			}
		}
		service.Routes = working
	}
	return plan, nil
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
