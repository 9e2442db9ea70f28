package decide

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// margin is the share by which recovery overrates every remaining spike, so that a small rise does
// not call back what has just been undone.
const margin = 0.1

// planning asks the planner about one problem.
type planning struct {
	problem model.Problem
	rules   rules
	options []planner.Option
	// backingOff says that a recovery must not light temporary lightpaths, which may just have been refused.
	backingOff bool
	// known holds plans for this very problem, so that none is worked out twice.
	known []*model.Plan
	// last is the plan of the last step, if that was for this very problem.
	last *model.Plan
}

func (p *planning) know(plan *model.Plan) { p.known = append(p.known, plan) }

// solve runs the policy's algorithm within its time limit.
func (p *planning) solve(ctx context.Context) (*model.Plan, error) {
	problem := p.problem
	if (p.rules.manual || len(problem.Present) == 0) && topology.IsIntact(problem) {
		// Objects in Git have no status. Leaving the routes in status out gives the plan, and so the
		// hash, that `lightsplit plan` gives there. After a failure, only those routes say who is in service.
		problem = withPlan(problem, &model.Plan{PostSplit: problem.Present})
	}
	ctx, cancel := p.rules.withinTimeLimit(ctx)
	defer cancel()
	plan, err := planner.Solve(ctx, problem, p.options...)
	if err == nil {
		p.know(plan)
	}
	return plan, err
}

// present routes the traffic over as much of what is lit as can stay.
func (p *planning) present(ctx context.Context) (*model.Plan, error) {
	return p.evaluate(ctx, p.problem.Present)
}

// evaluate routes the traffic over as much of these post-split lightpaths as can be lit.
func (p *planning) evaluate(ctx context.Context, postSplit []model.Lightpath) (*model.Plan, error) {
	problem := p.problem
	problem.Present = lightable(problem, postSplit)
	for _, plan := range p.known {
		if plans.SameLightpaths(plan.PostSplit, problem.Present) {
			return plan, nil
		}
	}
	return planner.Route(ctx, problem)
}

// ofPending returns the plan of a goal that awaits approval. Only the search for a hitless split knows
// what draining has cost, so it is repeated, and gives the plan if it ends in the same lightpaths.
func (p *planning) ofPending(ctx context.Context, goal *Goal) (*model.Plan, error) {
	isKnown := slices.ContainsFunc(p.known, func(plan *model.Plan) bool { return plans.SameLightpaths(plan.PostSplit, goal.PostSplit) })
	if p.problem.Policy.Transition == model.Hitless && !goal.Recovery && !isKnown {
		if _, err := p.solve(ctx); err != nil {
			return nil, err
		}
	}
	return p.evaluate(ctx, goal.PostSplit)
}

// lightable leaves out what is yet to be lit over a link that has gone down, or is drained, since it was planned.
func lightable(problem model.Problem, postSplit []model.Lightpath) []model.Lightpath {
	network, lit := topology.New(problem.Network), plans.Names(problem.Present)
	return slices.DeleteFunc(slices.Clone(postSplit), func(lp model.Lightpath) bool {
		return !lit[lp.Name] && !network.CanLight(lp)
	})
}

// release returns the present plan less what neither the demands nor their holds need.
func (p *planning) release(ctx context.Context, present *model.Plan, levels levels, parents model.Limit[int]) (*model.Plan, error) {
	padded := withPlan(p.problem, present)
	for i := range padded.Demands {
		demand := &padded.Demands[i]
		for _, hold := range levels[demand.Name].holds {
			demand.Spike = max(demand.Spike, hold.rate-demand.Baseline)
		}
		demand.Spike += model.Mbps(float64(demand.Spike) * margin)
	}
	// Traffic that is not there must never push aside traffic that is.
	padded.Policy.KeepRoutes = true
	released, err := planner.Release(ctx, padded, parents)
	if err != nil || !p.changes(released) {
		return present, err
	}
	if p.backingOff && slices.ContainsFunc(released.Stages, func(stage model.Stage) bool { return len(stage.Create) > 0 }) {
		return present, nil
	}
	plan, err := planner.Route(ctx, withPlan(p.problem, released))
	if err != nil || plans.ServesLess(plan, present) {
		return present, err
	}
	if len(plan.PostSplit) > 0 {
		plan.Summary.UpperBound = max(present.Summary.UpperBound, plan.Summary.Served)
	}
	if levels.firstFall().IsZero() {
		plan = p.thinned(plan)
	}
	return plan, nil
}

// compared returns a plan with the figures of [planner.Annotate]. The last step's plan stays as it is.
func (p *planning) compared(ctx context.Context, plan *model.Plan) (*model.Plan, error) {
	if plan == p.last {
		return plan, nil
	}
	ctx, cancel := p.rules.withinTimeLimit(ctx)
	defer cancel()
	return planner.Annotate(ctx, p.problem, plan)
}

// changes reports whether a plan differs optically from the present state.
func (p *planning) changes(plan *model.Plan) bool {
	return !plans.SameLightpaths(plan.PostSplit, p.problem.Present)
}

// unkeepable returns a fault for each of these post-split lightpaths that cannot be lit.
func unkeepable(problem model.Problem, postSplit []model.Lightpath) []model.Fault {
	problem.Present = postSplit
	_, faults := verify.Keepable(problem)
	return faults
}

// thinned is withoutIdle, unless the policy is hitless. There an idle lightpath may be the detour on which
// a parent returns, so only the planner may put one out.
func (p *planning) thinned(plan *model.Plan) *model.Plan {
	if p.problem.Policy.Transition == model.Hitless {
		return plan
	}
	return withoutIdle(plan)
}

// withoutIdle drops the newly set-up lightpaths that carry nothing, which interrupts nobody.
func withoutIdle(plan *model.Plan) *model.Plan {
	busy, lean := plans.Carrying(plan.Demands...), *plan
	lean.PostSplit = slices.DeleteFunc(slices.Clone(plan.PostSplit), func(lp model.Lightpath) bool { return lp.Parent == "" && !busy[lp.Name] })
	lean.Summary.Lightpaths -= len(plan.PostSplit) - len(lean.PostSplit)
	return &lean
}
