package verify

import (
	"fmt"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/planner/model"
)

// Plan checks every rule that a finished plan keeps, and its summary. The problem must have passed
// [Screen]. Under a hitless policy, that includes [Stages].
//
// It takes no figure on trust. Totals are recomputed, and the resting routes must leave out no baseline
// traffic for which a way has room beside them. Bounds and comparisons speak of other plans, so they
// are checked against the range that this one leaves them.
func Plan(problem model.Problem, plan *model.Plan) []model.Fault {
	if faults := slices.Concat(Lit(problem, plan.PostSplit), splitFaults(problem, plan.PostSplit)); len(faults) > 0 {
		return faults
	}
	a := newAudit(problem, plan)
	services := make(map[string]model.Service, len(plan.Demands))
	for _, service := range plan.Demands {
		services[service.Name] = service
	}
	for _, demand := range problem.Demands {
		bad := &flaw{"", model.Invalid, "the plan leaves it out"}
		if service, ok := services[demand.Name]; ok {
			bad = a.demand(demand, service)
		}
		if bad != nil {
			a.faults = append(a.faults, bad.of(model.OfDemand, demand.Name))
		}
	}
	if len(a.faults) == 0 {
		a.require(len(plan.Demands) == len(a.Demands), model.Invalid, "the plan serves demands that the problem lacks")
		a.overflows()
		a.idle(plan)
		a.restorations(plan)
		a.totals(plan.Summary)
		a.otherPlans(plan)
		a.budgets()
	}
	if len(a.faults) == 0 && problem.Policy.Transition == model.Hitless {
		a.faults = Stages(problem, plan)
		a.interruptions(plan)
	}
	return a.faults
}

// audit recomputes a plan's traffic and totals.
type audit struct {
	model.Problem
	// segments maps each dark parent to its segments, in path order.
	segments map[string][]string
	// void names the baseline lightpaths that have failed or are restored, over which no pin holds. One that
	// works until the plan restores it is not among them: the plan owes its traffic another way.
	void map[string]bool
	// drained names those that work, and cross a drained link.
	drained map[string]bool
	// failure says that some link or baseline lightpath is down.
	failure       bool
	now, atRest   *traffic
	sum           model.Summary
	totalBaseline model.Mbps
	// hops is the sum over all routes of their rate times their lightpaths.
	hops        float64
	overflowing []overflow
	faults      []model.Fault
}

func newAudit(problem model.Problem, plan *model.Plan) *audit {
	a := &audit{Problem: problem, segments: map[string][]string{}, void: map[string]bool{}, drained: map[string]bool{}, sum: model.Summary{WorstShare: 1}}
	n, families, lit := indexNetwork(problem.Network), segmentsByParent(plan.PostSplit), slices.Clone(plan.PostSplit)
	before := segmentsByParent(problem.Present)
	for _, lp := range problem.Baseline {
		family := families[lp.Name]
		switch {
		case n.hasFailed(lp):
			a.void[lp.Name] = true
			a.sum.FailedLightpaths++
		case n.closure(lp) != "":
			a.drained[lp.Name] = true
		}
		switch {
		case family == nil:
			lit = append(lit, lp)
		case family[0].Restoration:
			a.void[lp.Name] = !a.drained[lp.Name] || slices.ContainsFunc(before[lp.Name], isRestoration)
			a.sum.Restorations += len(family)
		default:
			for _, segment := range inPathOrder(lp, family) {
				a.segments[lp.Name] = append(a.segments[lp.Name], segment.Name)
			}
			a.sum.SplitPoints += len(family) - 1
		}
	}
	// The segments of a parent that is set aside take its place at rest too.
	lasting := ofSetAside(problem, plan.PostSplit)
	a.sum.SplitPoints += len(lasting) - len(segmentsByParent(lasting))
	a.sum.Lightpaths, a.failure = len(lit), n.linksDown || a.sum.FailedLightpaths > 0
	a.now = newTraffic(n, slices.DeleteFunc(lit, n.hasFailed))
	a.atRest = newTraffic(n, slices.DeleteFunc(slices.Concat(problem.Baseline, lasting), func(lp model.Lightpath) bool { return a.void[lp.Name] }))
	return a
}

func (a *audit) demand(demand model.Demand, service model.Service) *flaw {
	served, bad := load(a.now, demand, service.Routes)
	if bad != nil {
		return bad
	}
	resting, bad := load(a.atRest, demand, service.Resting)
	if bad != nil {
		return bad
	}
	pins := a.livePins(demand)
	sameRoute := func(a, b model.Route) bool { return a.Rate == b.Rate && slices.Equal(a.Lightpaths, b.Lightpaths) }
	switch {
	case served != service.Served || served > demand.Offered():
		return &flaw{"", model.Invalid, fmt.Sprintf("routes carry %s, the plan says %s, and %s are offered", gbps(served), gbps(service.Served), gbps(demand.Offered()))}
	case resting > demand.Baseline || !slices.EqualFunc(pins, service.Resting[:min(len(pins), len(service.Resting))], sameRoute):
		return &flaw{"", model.BrokenRoute, "its resting routes are not its pinned baseline"}
	case served < resting && !a.splitApart(service.Resting[len(pins):]):
		return &flaw{"", model.BrokenRoute, "it loses baseline traffic that the baseline lightpaths carry"}
	}
	a.count(demand, service)
	if lack := demand.Baseline - resting; lack > 0 {
		a.sum.BaselineOverflow += lack
		a.overflowing = append(a.overflowing, overflow{demand, lack, service.Resting[len(pins):]})
	}
	for _, route := range service.Resting {
		if slices.ContainsFunc(route.Lightpaths, func(name string) bool { return a.segments[name] != nil }) {
			a.sum.Affected += route.Rate
		}
	}
	return a.paths(demand.Source, a.bindingPins(demand.Source, pins, service.Routes), service.Routes)
}

func load(t *traffic, demand model.Demand, routes []model.Route) (total model.Mbps, bad *flaw) {
	for _, route := range routes {
		if route.Rate <= 0 {
			return 0, &flaw{"", model.BrokenRoute, "a route carries nothing"}
		}
		if bad := t.add(demand, route); bad != nil {
			return 0, bad
		}
		total += route.Rate
	}
	return total, nil
}

// paths checks that the pins are kept (rule 6) and that the rest takes few sequences of routers.
func (a *audit) paths(source string, pins, routes []model.Route) *flaw {
	const separator = "\x00"
	beyond := make(map[string]model.Mbps, len(routes))
	keys := make([]string, len(routes))
	for i, route := range routes {
		keys[i] = strings.Join(route.Lightpaths, separator)
		beyond[keys[i]] += route.Rate
	}
	for _, pin := range pins {
		key := strings.Join(a.afterSplits(source, pin), separator)
		beyond[key] -= pin.Rate
		if beyond[key] < 0 {
			return &flaw{"", model.BrokenRoute, "baseline traffic has left its pinned route"}
		}
	}
	var unpinned []model.Route
	for i, route := range routes {
		if beyond[keys[i]] > 0 {
			unpinned = append(unpinned, route)
		}
	}
	if a.Policy.MaxPathsPerDemand.Allows(len(unpinned)) {
		return nil
	}
	if sequences := a.now.sequences(source, unpinned); !a.Policy.MaxPathsPerDemand.Allows(len(sequences)) {
		return &flaw{"", model.OverBudget, fmt.Sprintf("takes %d sequences of routers, more than maxPathsPerDemand", len(sequences))}
	}
	return nil
}

// afterSplits returns the lit lightpaths that stand for a resting route, as its traffic meets them.
func (a *audit) afterSplits(source string, route model.Route) (lit []string) {
	for i, hop := range a.atRest.walk(source, route) {
		name := route.Lightpaths[i]
		pieces := a.segments[name]
		if pieces == nil {
			pieces = []string{name}
		}
		lit = append(lit, pieces...)
		if hop.entry == 1 {
			slices.Reverse(lit[len(lit)-len(pieces):])
		}
	}
	return lit
}

// idle checks that nothing is newly lit in vain (rule 7). What is lit already may wait for recovery.
func (a *audit) idle(plan *model.Plan) {
	present := byName(a.Present)
	for _, lp := range plan.PostSplit {
		if _, lit := present[lp.Name]; !lit && !lp.IsSegment() && a.now.lit[lp.Name].load == [2]model.Mbps{} {
			a.faults = append(a.faults, (&flaw{"", model.Invalid, "is newly lit but carries nothing"}).of(model.OfPostSplit, lp.Name))
		}
	}
}
