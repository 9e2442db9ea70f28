package planner

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// mostSingleReturns limits the repaired lightpaths that one step tries on their own. Each costs a routing.
const mostSingleReturns = 8

// release lets repaired lightpaths return if any can, and otherwise undoes what the traffic can do without.
func (o *outage) release(ctx context.Context, most int) (*model.Plan, error) {
	now, err := o.route(ctx)
	if err != nil {
		return nil, err
	}
	plan, undrainable, err := o.returnRepaired(ctx, now, most)
	if plan != nil || err != nil {
		return plan, err
	}
	plan, err = o.undoUnneeded(ctx)
	if err != nil {
		return nil, err
	}
	plan = cmp.Or(plan, now)
	plan.Undrainable = slices.Compact(slices.Sorted(slices.Values(slices.Concat(plan.Undrainable, undrainable))))
	return plan, nil
}

// returnRepaired returns the first plan that lights repaired lightpaths again and serves no demand less than
// now. If there is none, it names those whose return could not be drained.
func (o *outage) returnRepaired(ctx context.Context, now *model.Plan, most int) (_ *model.Plan, undrainable []string, _ error) {
	for _, parents := range o.returns(most) {
		back := o.from(o.Returning(parents))
		back.request = routeRequest(withoutBound)
		plan, err := back.route(ctx)
		switch {
		case err != nil:
			return nil, nil, err
		case plans.ServesLess(plan, now):
		case o.canReach(plan):
			plan.Summary.UpperBound = max(now.Summary.UpperBound, plan.Summary.Served)
			return plan, nil, nil
		case len(plan.Stages) > 0:
			undrainable = append(undrainable, parents...)
		}
		if outOfTime(ctx) {
			break
		}
	}
	return nil, undrainable, nil
}

// undoUnneeded returns the usual step toward the baseline, or nil if that cannot be carried out.
func (o *outage) undoUnneeded(ctx context.Context) (*model.Plan, error) {
	view, err := o.run(ctx, o.View(o.Protected()))
	if err != nil {
		return nil, err
	}
	plan, _ := o.Resolve(view, false)
	return o.reachable(ctx, plan), nil
}

// returns lists the sets of repaired lightpaths to try, in order: as many as the pace allows, then ever
// more, since traffic may need several back before it can leave a restoration, and last single ones.
func (o *outage) returns(most int) (sets [][]string) {
	repaired := o.Repaired()
	if len(repaired) == 0 {
		return nil
	}
	count := min(max(most, 1), len(repaired))
	for count > 1 && plans.CountParents(o.Kept)-plans.CountParents(o.Returning(repaired[:count]).Present) > most {
		count /= 2
	}
	for ; count < len(repaired); count *= 2 {
		sets = append(sets, repaired[:count])
	}
	sets = append(sets, repaired)
	for _, name := range repaired[:min(len(repaired), mostSingleReturns)] {
		if single := []string{name}; !slices.Equal(single, sets[0]) {
			sets = append(sets, single)
		}
	}
	return sets
}
