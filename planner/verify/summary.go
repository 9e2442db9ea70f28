package verify

import (
	"fmt"
	"math"

	"lightsplit.dev/lightsplit/planner/model"
)

// count adds a demand's sound service to the totals.
func (a *audit) count(demand model.Demand, service model.Service) {
	a.sum.Offered += demand.Offered()
	a.sum.Served += service.Served
	a.totalBaseline += demand.Baseline
	for _, route := range service.Routes {
		a.hops += float64(route.Rate) * float64(len(route.Lightpaths))
	}
	if a.failure || a.sum.Restorations > 0 {
		a.sum.LostBaseline += max(demand.Baseline-service.Served, 0)
	}
	if demand.Spike > 0 {
		share := model.Share(max(service.Served-demand.Baseline, 0)) / model.Share(demand.Spike)
		a.sum.WorstShare = min(a.sum.WorstShare, share)
	}
}

func (a *audit) require(ok bool, cause model.Cause, message string) {
	if !ok {
		a.faults = append(a.faults, (&flaw{"", cause, message}).of(model.OfNetwork, a.Network.Name))
	}
}

// totals checks the figures of a summary that follow from the plan itself.
func (a *audit) totals(claimed model.Summary) {
	const floatError = 1e-9
	want := a.sum
	if want.Served > 0 {
		want.MeanHops = a.hops / float64(want.Served)
	}
	if math.Abs(want.MeanHops-claimed.MeanHops) <= floatError {
		want.MeanHops = claimed.MeanHops
	}
	if math.Abs(float64(want.WorstShare-claimed.WorstShare)) <= floatError {
		want.WorstShare = claimed.WorstShare
	}
	want.UpperBound, want.RestrictedBound, want.TimeLimitReached = claimed.UpperBound, claimed.RestrictedBound, claimed.TimeLimitReached
	want.ServedUnchanged, want.ServedWithoutCuts = claimed.ServedUnchanged, claimed.ServedWithoutCuts
	a.require(claimed == want, model.Invalid, fmt.Sprintf("the summary says %+v, but the plan gives %+v", claimed, want))
}

// otherPlans checks the figures of a summary that speak of other plans. This one cannot prove them,
// but it limits each. The optional ones may be 0.
func (a *audit) otherPlans(plan *model.Plan) {
	claimed := plan.Summary
	served, resting, most := a.sum.Served, a.totalBaseline-a.sum.BaselineOverflow, min(claimed.UpperBound, a.sum.Offered)
	a.require(served <= claimed.UpperBound, model.Invalid, fmt.Sprintf("the plan serves %s, more than its bound of %s", gbps(served), gbps(claimed.UpperBound)))
	within := func(name string, figure, least model.Mbps) {
		a.require(figure == 0 || least <= figure && figure <= most, model.Invalid,
			fmt.Sprintf("the summary's %s is %s, but must lie from %s to %s", name, gbps(figure), gbps(least), gbps(most)))
	}
	within("RestrictedBound", claimed.RestrictedBound, served)
	within("ServedUnchanged", claimed.ServedUnchanged, resting)
	within("ServedWithoutCuts", claimed.ServedWithoutCuts, resting)
	a.require(0 <= plan.ForgoneBaseline && plan.ForgoneBaseline <= a.sum.LostBaseline, model.Invalid,
		fmt.Sprintf("the plan forgoes %s of baseline traffic, but %s are lost", gbps(plan.ForgoneBaseline), gbps(a.sum.LostBaseline)))
}

// budgets checks the policy's limits on splitting (rule 7).
func (a *audit) budgets() {
	splitPoints, affected := a.sum.SplitPoints, a.sum.Affected
	a.require(a.Policy.MaxSplitPoints.Allows(splitPoints), model.OverBudget, fmt.Sprintf("%d SplitPoints exceed maxSplitPoints", splitPoints))
	a.require(a.Policy.Algorithm != model.None || splitPoints == 0, model.OverBudget, "algorithm None allows no SplitPoint")
	if share, ok := a.Policy.MaxAffected.Get(); ok {
		a.require(float64(affected) <= float64(share)*float64(a.totalBaseline), model.OverBudget,
			fmt.Sprintf("interrupting %s of %s exceeds maxAffectedPercent", gbps(affected), gbps(a.totalBaseline)))
	}
}
