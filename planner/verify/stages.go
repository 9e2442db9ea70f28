package verify

import (
	"fmt"
	"maps"
	"reflect"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// Stages checks the stages of a plan, which must lead from the problem's present state to the plan's
// post-split lightpaths. After each, the physical rules hold. Its routes use only lightpaths that work
// before it and after it, overload none and keep the limit on paths, and no baseline traffic loses its
// route but what the stage says that it drops. The problem must have passed [Screen].
func Stages(problem model.Problem, plan *model.Plan) []model.Fault {
	if len(plan.Stages) == 0 && maps.EqualFunc(byName(problem.Present), byName(plan.PostSplit), sameLightpath) {
		return nil
	}
	r := newRehearsal(problem, plan)
	for i, stage := range plan.Stages {
		faults := r.play(stage)
		for j := range faults {
			faults[j].Message = fmt.Sprintf("stage %d: %s", i+1, faults[j].Message)
		}
		if len(faults) > 0 {
			return faults
		}
	}
	if !maps.EqualFunc(byName(r.postSplit), byName(plan.PostSplit), sameLightpath) {
		return r.wrong("the stages do not end at the plan")
	}
	return nil
}

// interruptions checks that the stages of a hitless plan drop traffic only if the present state may not stay,
// or if the policy allows it and the plan gives a route to more of the baseline than has one now.
func (a *audit) interruptions(plan *model.Plan) {
	if !slices.ContainsFunc(plan.Stages, func(stage model.Stage) bool { return stage.Dropped > 0 }) || a.mayBeForced() {
		return
	}
	start, carried := newRehearsal(a.Problem, plan), model.Mbps(0)
	for _, owed := range start.owed {
		carried += owed
	}
	var served model.Mbps
	baselines := map[string]model.Mbps{}
	for _, demand := range a.Demands {
		baselines[demand.Name] = demand.Baseline
	}
	for _, service := range plan.Demands {
		served += min(service.Served, baselines[service.Name])
	}
	restores := (a.failure || slices.ContainsFunc(a.Present, isRestoration)) && served > carried
	a.require(start.overbooked || a.Policy.InterruptToRestore && restores, model.Invalid,
		"the stages interrupt baseline traffic, which only interruptToRestore allows, and only to restore more of it")
}

// mayBeForced reports whether the present state breaks a rule, or has segments that a budget may rule out.
func (a *audit) mayBeForced() bool {
	segments := slices.DeleteFunc(slices.Clone(a.Present), func(lp model.Lightpath) bool { return !lp.IsSegment() })
	_, limitsAffected := a.Policy.MaxAffected.Get()
	if len(segments) > 0 && (limitsAffected || a.Policy.Algorithm == model.None) {
		return true
	}
	_, faults := Keepable(a.Problem)
	return len(faults) > 0 || !a.Policy.MaxSplitPoints.Allows(len(segments)-len(segmentsByParent(segments)))
}

// rehearsal plays stages one after the other.
type rehearsal struct {
	model.Problem
	network   *indexedNetwork
	postSplit []model.Lightpath
	// usable holds the lightpaths of either kind that can carry traffic now.
	usable []model.Lightpath
	// routes holds what each demand has been given, and owed the baseline traffic that it carries.
	routes map[string][]model.Route
	owed   map[string]model.Mbps
	// overbooked says that the baseline does not fit on the routes that it starts from.
	overbooked bool
	// resting walks the routes over the baseline.
	resting *traffic
}

func newRehearsal(problem model.Problem, plan *model.Plan) *rehearsal {
	r := &rehearsal{Problem: problem, network: indexNetwork(problem.Network), postSplit: problem.Present, routes: map[string][]model.Route{}, owed: map[string]model.Mbps{}}
	r.resting = newTraffic(r.network, slices.Concat(problem.Baseline, ofSetAside(problem, plan.PostSplit)))
	// Only a network without any routes is taken to be at rest. In another, a demand may have lost all of its own.
	resting := map[string][]model.Route{}
	if !slices.ContainsFunc(problem.Demands, func(demand model.Demand) bool { return len(demand.Present) > 0 }) {
		for _, service := range plan.Demands {
			resting[service.Name] = service.Resting
		}
	}
	r.usable, _ = r.working(r.postSplit)
	now := r.audit(r.usable)
	for _, demand := range problem.Demands {
		inUse := demand.Present
		r.routes[demand.Name] = demand.Present
		if len(inUse) == 0 {
			r.routes[demand.Name] = demand.Pinned
			inUse = slices.DeleteFunc(slices.Clone(resting[demand.Name]), func(route model.Route) bool { return !r.resting.leads(demand, route) })
			if len(inUse) == 0 {
				inUse = slices.Clone(demand.Pinned)
			}
			for i, route := range inUse {
				inUse[i].Lightpaths = now.afterSplits(demand.Source, route)
			}
		}
		r.owe(now, demand, inUse)
	}
	return r
}

// owe notes the baseline traffic that a demand has on the routes in use at the start.
func (r *rehearsal) owe(now *audit, demand model.Demand, inUse []model.Route) {
	var carrying []model.Route
	for _, route := range inUse {
		route.Rate = min(route.Rate, demand.Baseline-r.owed[demand.Name])
		if route.Rate > 0 && now.now.leads(demand, route) {
			r.owed[demand.Name] += route.Rate
			carrying = append(carrying, route)
		}
	}
	r.overbooked = r.overbooked || now.routesFlaw(demand, carrying) != nil
}

// routesFlaw loads a demand's routes, and checks them as those of a stage.
func (a *audit) routesFlaw(demand model.Demand, routes []model.Route) *flaw {
	served, bad := load(a.now, demand, routes)
	switch {
	case bad != nil:
		return bad
	case served > demand.Offered():
		return &flaw{"", model.Invalid, fmt.Sprintf("routes carry %s, and %s are offered", gbps(served), gbps(demand.Offered()))}
	}
	return a.paths(demand.Source, a.pinsInUse(demand.Source, filledPins(demand), routes), routes)
}

// leads reports whether a route takes a demand from its source to its destination, full or not.
func (t *traffic) leads(demand model.Demand, route model.Route) bool {
	return t.add(demand, model.Route{Lightpaths: route.Lightpaths}) == nil
}

func (r *rehearsal) play(stage model.Stage) []model.Fault {
	exist := byName(r.postSplit)
	for _, lp := range stage.Delete {
		if !sameLightpath(exist[lp.Name], lp) {
			return r.wrong(fmt.Sprintf("lightpath %q is deleted but does not exist", lp.Name))
		}
		delete(exist, lp.Name)
	}
	next := slices.Concat(slices.Collect(maps.Values(exist)), stage.Create)
	after, faults := r.working(next)
	if len(faults) > 0 {
		return faults
	}
	lasting, created := byName(after), byName(stage.Create)
	steady := slices.DeleteFunc(r.usable, func(lp model.Lightpath) bool {
		_, lasts := lasting[lp.Name]
		_, replaced := created[lp.Name]
		return !lasts || replaced
	})
	for _, rerouting := range stage.Demands {
		if _, known := r.routes[rerouting.Name]; !known {
			return r.wrong(fmt.Sprintf("demand %q is rerouted but does not exist", rerouting.Name))
		}
		r.routes[rerouting.Name] = rerouting.Routes
	}
	dropped, faults := r.carry(r.audit(steady))
	if len(faults) == 0 && dropped != stage.Dropped {
		faults = r.wrong(fmt.Sprintf("%s of baseline traffic lose their route, and the stage says %s", gbps(dropped), gbps(stage.Dropped)))
	}
	r.postSplit, r.usable = next, after
	return faults
}

// carry loads every demand's routes, and returns the baseline traffic that they have lost.
func (r *rehearsal) carry(a *audit) (dropped model.Mbps, faults []model.Fault) {
	for _, demand := range r.Demands {
		if bad := a.routesFlaw(demand, r.routes[demand.Name]); bad != nil {
			faults = append(faults, bad.of(model.OfDemand, demand.Name))
		}
		var served model.Mbps
		for _, route := range r.routes[demand.Name] {
			served += route.Rate
		}
		dropped += max(r.owed[demand.Name]-served, 0)
		r.owed[demand.Name] = min(served, demand.Baseline)
	}
	return dropped, faults
}

// pinsInUse returns a demand's pins, each with no more than the routes leave on it.
func (a *audit) pinsInUse(source string, pins, routes []model.Route) []model.Route {
	pins, left := slices.Clone(pins), slices.Clone(routes)
	for i, pin := range pins {
		lit := a.afterSplits(source, pin)
		pins[i].Rate = 0
		if j := slices.IndexFunc(left, func(r model.Route) bool { return slices.Equal(r.Lightpaths, lit) }); j >= 0 {
			pins[i].Rate = min(pin.Rate, left[j].Rate)
			left[j].Rate -= pins[i].Rate
		}
	}
	return pins
}

// working returns the lightpaths that can carry traffic while these post-split ones exist, and what is
// wrong with the others.
func (r *rehearsal) working(postSplit []model.Lightpath) ([]model.Lightpath, []model.Fault) {
	faults, dark, wrong := Lit(r.Problem, postSplit), segmentsByParent(postSplit), map[string]bool{}
	for _, fault := range faults {
		wrong[fault.Name] = true
	}
	return slices.DeleteFunc(slices.Concat(r.Baseline, postSplit), func(lp model.Lightpath) bool {
		return wrong[lp.Name] || dark[lp.Name] != nil || r.network.hasFailed(lp)
	}), faults
}

// audit returns one for traffic over some of the lightpaths that are lit now.
func (r *rehearsal) audit(usable []model.Lightpath) *audit {
	a := &audit{Problem: r.Problem, segments: map[string][]string{}, now: newTraffic(r.network, usable), atRest: r.resting}
	families := segmentsByParent(slices.DeleteFunc(slices.Clone(r.postSplit), isRestoration))
	for _, parent := range r.Baseline {
		for _, segment := range inPathOrder(parent, families[parent.Name]) {
			a.segments[parent.Name] = append(a.segments[parent.Name], segment.Name)
		}
	}
	return a
}

func (r *rehearsal) wrong(message string) []model.Fault {
	return []model.Fault{(&flaw{"", model.Invalid, message}).of(model.OfNetwork, r.Network.Name)}
}

func sameLightpath(a, b model.Lightpath) bool {
	if !slices.Equal(a.Links, b.Links) {
		return false
	}
	a.Links, b.Links = nil, nil // None may be nil or empty.
	return reflect.DeepEqual(a, b)
}
