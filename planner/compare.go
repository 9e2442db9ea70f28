package planner

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/paper"
	"lightsplit.dev/lightsplit/planner/model"
)

// Comparison holds the reference plans that show what a plan's new lightpaths and its splits each buy.
// Both start from the baseline alone, and their bound is all that is offered.
type Comparison struct {
	// Unchanged is the best routing over the baseline lightpaths.
	Unchanged *model.Plan
	// WithoutCuts may light new lightpaths and restorations, but splits and retunes nothing.
	WithoutCuts *model.Plan
}

// Compare returns the reference plans for a problem. It does not depend on [Solve], so the two can run
// side by side. The paper's algorithms are compared with their own first step, and Exact with Flow.
func Compare(ctx context.Context, problem model.Problem) (*Comparison, error) {
	return compare(ctx, problem, true)
}

// Annotate is [Compare] and [Comparison.Annotated] for a plan that is at hand. It makes only those of the
// reference plans that this one calls for.
func Annotate(ctx context.Context, problem model.Problem, plan *model.Plan) (*model.Plan, error) {
	if len(plan.PostSplit) == 0 {
		return new(Comparison).Annotated(plan), nil
	}
	c, err := compare(ctx, problem, slices.ContainsFunc(plan.PostSplit, model.Lightpath.IsSegment))
	if err != nil {
		return nil, err
	}
	return c.Annotated(plan), nil
}

func compare(ctx context.Context, problem model.Problem, withoutSplits bool) (*Comparison, error) {
	problem = interrupting(atBaseline(problem)) // Neither plan has stages.
	var (
		c                Comparison
		routing          sync.WaitGroup
		routeErr, addErr error
	)
	routing.Go(func() { c.Unchanged, routeErr = routeRequest(withoutBound).answer(ctx, problem) })
	if withoutSplits {
		adding := request{mayLight, (*search).addLightpaths, (*outage).solve, (*maintenance).solve, []Option{withoutBound}}
		c.WithoutCuts, addErr = adding.answer(ctx, problem)
	}
	routing.Wait()
	if err := cmp.Or(routeErr, addErr); err != nil {
		return nil, err
	}
	return &c, nil
}

// Annotated returns a copy of a plan for the same problem, with the comparison in its summary. A plan
// that changes no more than a reference plan may is its own reference.
func (c *Comparison) Annotated(plan *model.Plan) *model.Plan {
	annotated := *plan
	sum := &annotated.Summary
	sum.ServedUnchanged, sum.ServedWithoutCuts = sum.Served, sum.Served
	if len(plan.PostSplit) > 0 {
		sum.ServedUnchanged = c.Unchanged.Summary.Served
	}
	if slices.ContainsFunc(plan.PostSplit, model.Lightpath.IsSegment) {
		sum.ServedWithoutCuts = c.WithoutCuts.Summary.Served
		sum.TimeLimitReached = sum.TimeLimitReached || c.WithoutCuts.Summary.TimeLimitReached
	}
	return &annotated
}

// addLightpaths plans with new lightpaths as the only change.
func (s *search) addLightpaths(ctx context.Context) (*fabric.State, error) {
	if !s.followsPaper() {
		return flow.WithoutSplits(ctx, s.rest), nil
	}
	return paper.WithoutSplits(ctx, s.rest.Clone()), nil
}
