package planner

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/restore"
	"lightsplit.dev/lightsplit/planner/internal/staging"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

// mostViews is how often a plan is made that takes slots and transceivers from failed lightpaths, each
// time from fewer. Each takes as long as a plan without an outage.
const mostViews = 4

// outage is a decision while links are down, or restorations are left. It runs the usual decision on
// the views of package restore.
type outage struct {
	*restore.Outage
	// problem is the real one, screened. Its present state is where every change starts.
	problem model.Problem
	options []Option
	scope   scope
}

// runAround is [run] for a problem that may have an outage, which around then decides.
func runAround(ctx context.Context, problem model.Problem, options []Option, scope scope, decide decision, around aroundOutage) (*model.Plan, error) {
	if !restore.Applies(problem) {
		return run(ctx, problem, options, scope, decide)
	}
	problem, faults := verify.Screen(problem)
	if len(faults) > 0 {
		return nil, join(faults)
	}
	start := problem
	if scope == mayLight {
		start.Present = retuneNoisy(problem)
	}
	plan, err := around(&outage{restore.Of(start), problem, options, scope}, ctx, decide)
	if err != nil {
		return nil, err
	}
	return verified(ctx, problem, plan, scope)
}

// aroundOutage makes a decision in an outage, given the one to make on its views.
type aroundOutage func(*outage, context.Context, decision) (*model.Plan, error)

// from returns the same decision, taken as if only these of the present lightpaths were lit.
func (o *outage) from(start model.Problem) *outage {
	return &outage{restore.Of(start), o.problem, o.options, o.scope}
}

// route changes nothing optical.
func (o *outage) route(ctx context.Context, decide decision) (*model.Plan, error) {
	// With every failed parent free, the view's bound is one on all plans.
	view := o.View(o.Protected())
	view.Policy.Transition = model.Interrupt
	plan, err := run(ctx, view, o.options, lightsNothing, decide)
	if err != nil {
		return nil, err
	}
	plan = o.Unchanged(plan)
	o.stage(ctx, plan)
	return plan, nil
}

// solve plans with repaired lightpaths left dark, and then lets them return if that is no worse than
// another change, or gains enough over none.
func (o *outage) solve(ctx context.Context, decide decision) (*model.Plan, error) {
	plan, err := o.restoring(ctx, decide)
	if err != nil {
		return nil, err
	}
	repaired, present := o.Repaired(), plans.Names(o.problem.Present)
	lights := slices.ContainsFunc(plan.PostSplit, func(lp model.Lightpath) bool { return !present[lp.Name] })
	if len(repaired) == 0 || !lights && plan.Summary.Served == plan.Summary.Offered {
		return plan, nil
	}
	returned, err := o.from(o.Returning(repaired)).restoring(ctx, decide)
	if err != nil {
		return nil, err
	}
	bound, minGain := max(plan.Summary.UpperBound, returned.Summary.UpperBound), o.problem.Policy.MinGain
	pays := lights && !o.gains(returned, plan, 0) || !lights && o.gains(plan, returned, minGain)
	if pays && o.canReach(returned) {
		plan = returned
	}
	plan.Summary.UpperBound = bound
	return plan, nil
}

// restoring returns the plan that leaves the failed lightpaths what they have, unless one that restores
// some of them serves more.
func (o *outage) restoring(ctx context.Context, decide decision) (*model.Plan, error) {
	nothingToFree := len(o.Protected()) == len(o.All())
	best, err := o.sparing(ctx, decide, nothingToFree)
	if err != nil || nothingToFree || best.Summary.Served == best.Summary.Offered {
		return best, err
	}
	ideal, err := o.onView(ctx, decide, o.Protected(), true)
	if err != nil {
		return nil, err
	}
	best, err = o.freeing(ctx, decide, best, ideal)
	if err != nil {
		return nil, err
	}
	if o.gains(best, ideal, 0) {
		best, err = o.detouring(ctx, decide, best)
		if err != nil {
			return nil, err
		}
	}
	best.Summary.UpperBound = max(ideal.Summary.UpperBound, best.Summary.Served)
	best.Summary.RestrictedBound = min(best.Summary.RestrictedBound, best.Summary.UpperBound)
	return best, nil
}

// freeing starts from the plan for the view in which every failed parent is free, and holds more of them until
// a plan can be carried out. It returns best if none that serves more can.
func (o *outage) freeing(ctx context.Context, decide decision, best, view *model.Plan) (*model.Plan, error) {
	held := o.Protected()
	for views := 1; o.gains(best, view, 0); views++ {
		plan, hold := o.resolve(ctx, view)
		if plan != nil {
			return plan, nil
		}
		hold = o.moreToHold(held, hold)
		outOfTime := errors.Is(ctx.Err(), context.DeadlineExceeded)
		if len(hold) == 0 || views == mostViews || outOfTime {
			break
		}
		maps.Copy(held, hold)
		var err error
		view, err = o.onView(ctx, decide, held, false)
		if err != nil {
			return nil, err
		}
	}
	return best, nil
}

// detouring plans on top of a detour for each failed lightpath that has one. It returns best unless that
// serves more.
func (o *outage) detouring(ctx context.Context, decide decision, best *model.Plan) (*model.Plan, error) {
	problem, found := o.WithDetours()
	if !found {
		return best, nil
	}
	view, err := run(ctx, problem, append(slices.Clip(o.options), withoutBound, addingOnly), mayLight, decide)
	if err != nil || !o.gains(best, view, 0) {
		return best, err
	}
	plan, _ := o.resolve(ctx, view)
	return cmp.Or(plan, best), nil
}

// resolve is [restore.Outage.Resolve] for a plan that can be reached, and gives it its stages.
func (o *outage) resolve(ctx context.Context, view *model.Plan) (*model.Plan, restore.Set) {
	plan, hold := o.Resolve(view, true)
	if plan == nil {
		return nil, hold
	}
	o.stage(ctx, plan)
	if !o.canReach(plan) {
		return nil, nil
	}
	return plan, nil
}

// moreToHold returns those of the wanted failed parents that are not held yet. If there are none, the next
// remedy is to leave alone what is lit in place of any.
func (o *outage) moreToHold(held, wanted restore.Set) restore.Set {
	for _, candidates := range []restore.Set{wanted, o.InPieces()} {
		maps.DeleteFunc(candidates, func(name string, _ bool) bool { return held[name] })
		if len(candidates) > 0 {
			return candidates
		}
	}
	return nil
}

// sparing returns a plan that takes nothing from a failed parent. Only if the policy's budgets rule out what
// is lit does it start afresh from the baseline.
func (o *outage) sparing(ctx context.Context, decide decision, bounded bool) (*model.Plan, error) {
	view, err := o.onView(ctx, decide, o.All(), bounded)
	if err != nil {
		return nil, err
	}
	plan, _ := o.Resolve(view, true)
	if plan == nil && len(o.Kept) == 0 {
		return nil, errors.New("the planner took from a failed lightpath that it was to spare, which is a bug")
	}
	if plan == nil {
		afresh := o.problem
		afresh.Present = nil
		return o.from(afresh).sparing(ctx, decide, bounded)
	}
	o.stage(ctx, plan)
	return plan, nil
}

// onView decides on the view in which some failed parents are held. If any of those is dark already, it only
// adds to what is lit, since what stands in for that one has to stay.
func (o *outage) onView(ctx context.Context, decide decision, held restore.Set, bounded bool) (*model.Plan, error) {
	options := slices.Clone(o.options)
	if !bounded {
		options = append(options, withoutBound)
	}
	if slices.ContainsFunc(slices.Collect(maps.Keys(o.InPieces())), func(name string) bool { return held[name] }) {
		options = append(options, addingOnly)
	}
	return run(ctx, o.View(held), options, mayLight, decide)
}

// stage gives a plan its stages, if the policy is hitless. Those of its view knew nothing of the failed
// parents.
func (o *outage) stage(ctx context.Context, plan *model.Plan) {
	if o.problem.Policy.Transition == model.Hitless {
		way, _ := staging.Find(ctx, o.problem, plan) // A cancelled context fails the decision anyway.
		plan.Stages = way.Stages
	}
}

// canReach reports whether a staged plan drops no traffic on the way, and its writes have an order both
// from the present state and back to the baseline.
func (o *outage) canReach(plan *model.Plan) bool {
	if slices.ContainsFunc(plan.Stages, func(stage model.Stage) bool { return stage.Dropped > 0 }) {
		return false
	}
	after := o.problem
	after.Present = plan.PostSplit
	_, blockedThere := rollout.Rounds(o.problem, plan.PostSplit)
	_, blockedBack := rollout.Rounds(after, nil)
	return blockedThere == nil && blockedBack == nil
}

func (o *outage) gains(from, to *model.Plan, threshold model.Share) bool {
	return scoreOfPlan(o.problem, from).risesTo(scoreOfPlan(o.problem, to), o.problem.Policy.Objective, threshold)
}
