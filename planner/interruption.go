package planner

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/staging"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// weighInterruption holds a hitless plan for an outage against the plan that may interrupt traffic. It takes over
// what can be reached of that one's restoration, or all of it if the policy allows, and says what the rest would serve.
func (r request) weighInterruption(ctx context.Context, problem model.Problem, plan *model.Plan) (*model.Plan, error) {
	bound := plan.Summary.UpperBound
	plan, err := unlessItDropsMore(ctx, problem, plan)
	if err != nil {
		return nil, err
	}
	plan.Forgone = 0
	if plan.Summary.Served == plan.Summary.Offered {
		return plan, nil
	}
	unhindered, err := r.with(withoutBound).around(ctx, interrupting(problem))
	if err != nil {
		return nil, err
	}
	if restoresMore(problem, unhindered, plan) {
		plan, err = r.restoreMore(ctx, problem, plan, unhindered)
		if err != nil {
			return nil, err
		}
	}
	plan.Summary.UpperBound = max(bound, plan.Summary.Served)
	plan.Forgone = max(unhindered.Summary.Served-plan.Summary.Served, 0)
	plan.ForgoneBaseline = regained(problem, plan, unhindered)
	return plan, nil
}

// regained returns how much of the baseline that one plan loses has a route under another.
func regained(problem model.Problem, from, to *model.Plan) model.Mbps {
	return max(from.Summary.LostBaseline-plans.BaselineLack(problem.Demands, to), 0)
}

func restoresMore(problem model.Problem, plan, than *model.Plan) bool {
	return regained(problem, than, plan) > 0
}

// unlessItDropsMore returns a plan or, if it is stuck, the one that changes nothing if that is allowed and drops less.
// A view knows nothing of the failed lightpaths, so the stages that it found may not exist.
func unlessItDropsMore(ctx context.Context, problem model.Problem, plan *model.Plan) (*model.Plan, error) {
	if plans.Dropped(plan.Stages) == 0 || len(stage(ctx, problem, plan).Stuck) == 0 {
		return plan, nil
	}
	now, err := routeRequest(withoutBound).around(ctx, problem)
	if err != nil || plans.Dropped(now.Stages) >= plans.Dropped(plan.Stages) || len(verify.Plan(problem, now)) > 0 {
		return plan, err
	}
	return now, nil
}

// restoreMore returns best, or a plan that loses less of the baseline. That interrupts traffic only if the policy
// allows it and nothing else restores as much, and then as little as it can.
func (r request) restoreMore(ctx context.Context, problem model.Problem, best, unhindered *model.Plan) (*model.Plan, error) {
	targets, err := r.restorationsFor(ctx, problem, unhindered)
	if err != nil {
		return nil, err
	}
	allowed, undrainable := plans.Dropped(best.Stages), best.Undrainable
	for _, target := range targets {
		part, stuck, err := reachablePart(ctx, problem, target, allowed)
		if err != nil {
			return nil, err
		}
		if part != nil && restoresMore(problem, part, best) && planGains(problem, best, part, 0) {
			best = part
		}
		undrainable = slices.Concat(undrainable, stuck)
	}
	if problem.Policy.InterruptToRestore && restoresMore(problem, unhindered, best) {
		targets = slices.DeleteFunc(targets, func(target *model.Plan) bool {
			return restoresMore(problem, unhindered, target) || !canCarryOut(problem, target, stage(ctx, problem, target))
		})
		if len(targets) > 0 {
			return slices.MinFunc(targets, func(a, b *model.Plan) int { return cmp.Compare(plans.Dropped(a.Stages), plans.Dropped(b.Stages)) }), nil
		}
	}
	best.Undrainable = leftAlone(best, undrainable)
	return best, nil
}

// restorationsFor returns plans that may interrupt traffic, those that change least first. Before the unhindered
// one come two that are made for the baseline alone: by adding to what is lit, and freely.
func (r request) restorationsFor(ctx context.Context, problem model.Problem, unhindered *model.Plan) (targets []*model.Plan, _ error) {
	for _, calm := range []request{r.with(withoutBound, addingOnly), r.with(withoutBound)} {
		plan, err := calm.around(ctx, interrupting(withoutSpikes(problem)))
		if err != nil {
			return nil, err
		}
		plan, err = routedOver(ctx, problem, plan, plan.PostSplit)
		if err != nil {
			return nil, err
		}
		targets = append(targets, plan)
	}
	return append(targets, new(*unhindered)), nil
}

// reachablePart stages a target, and returns as much of it as drops no more than is allowed, or nil. It names what is stuck.
func reachablePart(ctx context.Context, problem model.Problem, target *model.Plan, allowed model.Mbps) (part *model.Plan, stuck []string, err error) {
	part = target
	// What only served the changes that are stuck is left out, and may have been another's detour.
	for range replans {
		way := stage(ctx, problem, part)
		if way.Dropped() <= allowed && canCarryOut(problem, part, way) {
			return part, stuck, nil
		}
		if len(way.Stuck) == 0 {
			break
		}
		stuck = append(stuck, way.Stuck...)
		part, err = routedOver(ctx, problem, part, way.Reached)
		if err != nil {
			return nil, nil, err
		}
	}
	return nil, stuck, nil
}

// routedOver returns the plan for some post-split lightpaths, starting from the routes of another. It leaves out
// those that would be lit in vain, with all that needs them.
func routedOver(ctx context.Context, problem model.Problem, routes *model.Plan, postSplit []model.Lightpath) (*model.Plan, error) {
	start := interrupting(inForce(problem, routes))
	start.Present = postSplit
	plan, err := routeRequest(withoutBound).around(ctx, start)
	if err != nil {
		return nil, err
	}
	if idle := litInVain(problem, plan); len(idle) > 0 {
		return routedOver(ctx, problem, plan, plans.Without(plan.PostSplit, idle))
	}
	return plan, nil
}

// canCarryOut reports whether a staged plan keeps the rules, and its writes have an order.
func canCarryOut(problem model.Problem, plan *model.Plan, way staging.Way) bool {
	return !way.Blocked && len(verify.Plan(problem, plan)) == 0 && hasOrder(interrupting(problem), plan)
}

// leftAlone returns, in order, those of some parents and new lightpaths that no stage of a plan changes.
func leftAlone(plan *model.Plan, names []string) []string {
	changed := map[string]bool{}
	for _, stage := range plan.Stages {
		for _, lp := range slices.Concat(stage.Delete, stage.Create) {
			changed[lp.Name], changed[lp.Parent] = true, true
		}
	}
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(names))), func(name string) bool { return changed[name] })
}
