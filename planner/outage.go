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
)

// mostViews is how often a plan is made that takes slots and transceivers from failed lightpaths, each
// time from fewer. Each takes as long as a plan without an outage.
const mostViews = 4

// outage answers a request while links or lightpaths are down, or restorations are left. It runs the request on the views
// of package restore.
type outage struct {
	*restore.Outage
	request
	// problem is the real one, screened. Its present state is where every change starts.
	problem model.Problem
	// spared names the lightpaths that are to stay lit, failed or not.
	spared restore.Set
}

// from returns the same outage, taken as if only these of the present lightpaths were lit.
func (o *outage) from(start model.Problem) *outage {
	other := &outage{restore.Of(start), o.request, o.problem, o.spared}
	other.Spare(o.spared)
	return other
}

// route changes nothing optical.
func (o *outage) route(ctx context.Context) (*model.Plan, error) {
	// With every failed parent free, the view's bound is one on all plans.
	view := o.View(o.Protected())
	view.Policy.Transition = model.Interrupt
	plan, err := routeRequest(o.options...).with(verifiedLater).run(ctx, view)
	if err != nil {
		return nil, err
	}
	plan = o.Unchanged(plan)
	stage(ctx, o.problem, plan)
	return plan, nil
}

// solve plans with repaired lightpaths left dark, and then lets them return if that is no worse than
// another change, or gains enough over none.
func (o *outage) solve(ctx context.Context) (*model.Plan, error) {
	plan, err := o.restore(ctx)
	if err != nil {
		return nil, err
	}
	repaired, lights := o.Repaired(), len(plans.Without(plan.PostSplit, o.problem.Present)) > 0
	if len(repaired) == 0 || !lights && plan.Summary.Served == plan.Summary.Offered {
		return plan, nil
	}
	returned, err := o.from(o.Returning(repaired)).restore(ctx)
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

// restoreStrategy returns a plan that serves more than best and can be carried out, or nil. ideal is the plan for
// the view in which every failed parent is free that may be.
type restoreStrategy func(ctx context.Context, best, ideal *model.Plan) (*model.Plan, error)

// restore starts from the plan that holds every failed parent. While that serves less than if they were all
// free, it tries each strategy in turn.
func (o *outage) restore(ctx context.Context) (*model.Plan, error) {
	nothingToFree := len(o.Protected()) == len(o.All())
	best, err := o.holdAll(ctx, nothingToFree)
	if err != nil || nothingToFree || best.Summary.Served == best.Summary.Offered {
		return best, err
	}
	ideal, err := o.onView(ctx, o.Protected(), true)
	if err != nil {
		return nil, err
	}
	for _, strategy := range []restoreStrategy{o.freeAsManyAsPossible, o.detourEach} {
		if !o.gains(best, ideal, 0) {
			break
		}
		better, err := strategy(ctx, best, ideal)
		if err != nil {
			return nil, err
		}
		best = cmp.Or(better, best)
	}
	best.Summary.UpperBound = max(ideal.Summary.UpperBound, best.Summary.Served)
	best.Summary.RestrictedBound = min(best.Summary.RestrictedBound, best.Summary.UpperBound)
	return best, nil
}

// holdAll returns a plan that takes nothing from a failed parent. Only if the policy's budgets rule out what
// is lit does it start afresh from the baseline.
func (o *outage) holdAll(ctx context.Context, bounded bool) (*model.Plan, error) {
	view, err := o.onView(ctx, o.All(), bounded)
	if err != nil {
		return nil, err
	}
	if plan, _ := o.Resolve(view, true); plan != nil {
		stage(ctx, o.problem, plan)
		return plan, nil
	}
	if len(o.Kept) == 0 {
		return nil, errors.New("the planner took from a failed lightpath that it was to spare, which is a bug")
	}
	afresh := o.problem
	afresh.Present = nil
	return o.from(afresh).holdAll(ctx, bounded)
}

// freeAsManyAsPossible starts from the ideal plan, and holds more of the failed parents until a plan can be
// carried out.
func (o *outage) freeAsManyAsPossible(ctx context.Context, best, ideal *model.Plan) (*model.Plan, error) {
	held, view := o.Protected(), ideal
	for views := 1; o.gains(best, view, 0); views++ {
		plan, hold := o.Resolve(view, true)
		if o.reachable(ctx, plan) != nil {
			return plan, nil
		}
		hold = o.moreToHold(held, hold)
		if len(hold) == 0 || views == mostViews || outOfTime(ctx) {
			break
		}
		maps.Copy(held, hold)
		var err error
		view, err = o.onView(ctx, held, false)
		if err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// detourEach plans on top of a detour for each failed lightpath that has one.
func (o *outage) detourEach(ctx context.Context, best, _ *model.Plan) (*model.Plan, error) {
	problem, found := o.WithDetours()
	if !found {
		return nil, nil
	}
	view, err := o.with(withoutBound, addingOnly).run(ctx, problem)
	if err != nil || !o.gains(best, view, 0) {
		return nil, err
	}
	plan, _ := o.Resolve(view, true)
	return o.reachable(ctx, plan), nil
}

// reachable gives a plan its stages and returns it, unless it is nil or cannot be carried out.
func (o *outage) reachable(ctx context.Context, plan *model.Plan) *model.Plan {
	if plan == nil {
		return nil
	}
	stage(ctx, o.problem, plan)
	if !o.canReach(plan) {
		return nil
	}
	return plan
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

// onView plans on the view in which some failed parents are held. If any of those is dark already, it only
// adds to what is lit, since what stands in for that one has to stay.
func (o *outage) onView(ctx context.Context, held restore.Set, bounded bool) (*model.Plan, error) {
	r := o.request
	if !bounded {
		r = r.with(withoutBound)
	}
	if slices.ContainsFunc(slices.Collect(maps.Keys(o.InPieces())), func(name string) bool { return held[name] }) {
		r = r.with(addingOnly)
	}
	return r.run(ctx, o.View(held))
}

// stage gives a plan that was made for a view its stages in the real problem, if the policy is hitless.
func stage(ctx context.Context, problem model.Problem, plan *model.Plan) (way staging.Way) {
	if problem.Policy.Transition == model.Hitless {
		way, _ = staging.Find(ctx, problem, plan) // A cancelled context fails the decision anyway.
	}
	plan.Stages = way.Stages
	return way
}

// canReach reports whether a staged plan drops no traffic on the way, and its writes have an order.
func (o *outage) canReach(plan *model.Plan) bool {
	return plans.Dropped(plan.Stages) == 0 && hasOrder(o.problem, plan)
}

// hasOrder reports whether the writes of a plan have an order both from the present state and back to the baseline.
func hasOrder(problem model.Problem, plan *model.Plan) bool {
	after := problem
	after.Present = plan.PostSplit
	_, blockedThere := rollout.Rounds(problem, plan.PostSplit)
	_, blockedBack := rollout.Rounds(after, nil)
	return blockedThere == nil && blockedBack == nil
}

func (o *outage) gains(from, to *model.Plan, threshold model.Share) bool {
	return planGains(o.problem, from, to, threshold)
}
