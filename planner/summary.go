package planner

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// recount works out the totals that follow from a plan's routes, once those have been replaced. The problem
// must be screened.
func recount(problem model.Problem, plan *model.Plan) {
	split := map[string]bool{}
	for _, lp := range plan.PostSplit {
		split[lp.Parent] = lp.IsSegment()
	}
	sum, hops := &plan.Summary, 0.0
	sum.Served, sum.Affected, sum.BaselineOverflow, sum.MeanHops, sum.WorstShare = 0, 0, 0, 0, 1
	for d, demand := range problem.Demands {
		service := &plan.Demands[d]
		service.Served = plans.Rate(service.Routes)
		sum.Served += service.Served
		sum.BaselineOverflow += demand.Baseline - plans.Rate(service.Resting)
		for _, route := range service.Routes {
			hops += float64(route.Rate) * float64(len(route.Lightpaths))
		}
		for _, route := range service.Resting {
			if plans.CrossesAny(split)(route) {
				sum.Affected += route.Rate
			}
		}
		if demand.Spike > 0 {
			sum.WorstShare = min(sum.WorstShare, model.Share(max(service.Served-demand.Baseline, 0))/model.Share(demand.Spike))
		}
	}
	if sum.Served > 0 {
		sum.MeanHops = hops / float64(sum.Served)
	}
	if topology.HasFailure(problem) || sum.Restorations > 0 {
		sum.LostBaseline = plans.BaselineLack(problem.Demands, plan)
	}
}

// litInVain returns what a plan newly lights, segments apart, and routes nothing over.
func litInVain(problem model.Problem, plan *model.Plan) []model.Lightpath {
	busy := plans.Carrying(plan.Demands...)
	return slices.DeleteFunc(plans.Without(plan.PostSplit, problem.Present), func(lp model.Lightpath) bool { return lp.IsSegment() || busy[lp.Name] })
}
