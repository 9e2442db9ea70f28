package staging

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/staging/traffic"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// setting is what no stage changes: the network, the baseline and the demands.
type setting struct {
	*topology.Network
	// problem has its baseline and its demands sorted by name, and every list by demand follows that order.
	problem model.Problem
	// baseline holds the set-aside lightpaths too.
	baseline map[string]*model.Lightpath
	// resting holds each demand's routes over the baseline lightpaths.
	resting routing
}

// routing holds routes by demand.
type routing [][]model.Route

func newSetting(problem model.Problem, services []model.Service) *setting {
	problem.Demands = slices.SortedFunc(slices.Values(problem.Demands), func(a, b model.Demand) int { return cmp.Compare(a.Name, b.Name) })
	problem.Baseline, problem.Policy.Transition = plans.Sorted(problem.Baseline), model.Hitless
	set := &setting{Network: topology.New(problem.Network), problem: problem, baseline: byName(slices.Concat(problem.SetAside, problem.Baseline))}
	resting := make(map[string][]model.Route, len(services))
	for _, service := range services {
		resting[service.Name] = service.Resting
	}
	for _, demand := range problem.Demands {
		set.resting = append(set.resting, orElse(resting[demand.Name], demand.Pinned))
	}
	return set
}

// state is the optical layer between two stages.
type state struct {
	*setting
	// postSplit is sorted by name.
	postSplit []model.Lightpath
	// segments holds those of each dark parent, or its restorations.
	segments map[string][]model.Lightpath
	// wrong names the post-split lightpaths that break a physical rule, and so carry nothing.
	wrong map[string]bool
	// working holds the lightpaths that can carry traffic, the post-split ones first: a change is less
	// likely to touch them again.
	working []model.Lightpath
	// demands have their pins as the routes that stand for them here.
	demands []model.Demand
}

// stateOf accepts lightpaths that break the rules.
func (set *setting) stateOf(postSplit []model.Lightpath) *state {
	if len(postSplit) == 0 {
		return set.stateWith(nil, nil)
	}
	return set.stateWith(postSplit, verify.Lit(set.problem, postSplit))
}

// stateWith is stateOf for lightpaths whose faults are known.
func (set *setting) stateWith(postSplit []model.Lightpath, faults []model.Fault) *state {
	s := &state{setting: set, postSplit: plans.Sorted(postSplit), segments: map[string][]model.Lightpath{}, wrong: map[string]bool{}}
	for _, fault := range faults {
		s.wrong[fault.Name] = true
	}
	for _, lp := range s.postSplit {
		if lp.Parent != "" {
			s.segments[lp.Parent] = append(s.segments[lp.Parent], lp)
		}
	}
	s.working = slices.DeleteFunc(slices.Concat(s.postSplit, set.problem.Baseline), func(lp model.Lightpath) bool {
		return s.wrong[lp.Name] || s.segments[lp.Name] != nil || s.Failed(lp)
	})
	s.demands = slices.Clone(set.problem.Demands)
	for d := range s.demands {
		s.demands[d].Pinned = s.overSegments(traffic.DemandID(d), s.demands[d].Pinned)
	}
	return s
}

// table returns the working lightpaths without traffic.
func (s *state) table() *traffic.Table {
	return traffic.New(s.Network, s.working, s.demands, s.problem.Policy.MaxPathsPerDemand)
}

// overSegments returns routes over baseline lightpaths with each dark one given as its segments. A route
// over a parent that is in pieces leads nowhere then.
func (s *state) overSegments(d traffic.DemandID, routes []model.Route) []model.Route {
	routes = slices.Clone(routes)
	for i, route := range routes {
		if !slices.ContainsFunc(route.Lightpaths, func(name string) bool { return s.segments[name] != nil }) {
			continue
		}
		var lit []string
		at := s.problem.Demands[d].Source
		for _, name := range route.Lightpaths {
			whole, pieces := s.whole(name)
			if len(whole.Path) == 0 {
				break
			}
			first, last := whole.Path[0], whole.Path[len(whole.Path)-1]
			if at != first {
				slices.Reverse(pieces)
				last = first
			}
			lit, at = append(lit, pieces...), last
		}
		routes[i].Lightpaths = lit
	}
	return routes
}

// whole returns a lightpath that a resting route names, and what is lit in its place, in path order.
func (s *state) whole(name string) (lp model.Lightpath, pieces []string) {
	if parent := s.baseline[name]; parent != nil {
		lp = *parent
	} else if i, found := slices.BinarySearchFunc(s.postSplit, model.Lightpath{Name: name}, plans.ByName); found {
		lp = s.postSplit[i] // The segments of a parent that is set aside carry resting routes themselves.
	}
	if !slices.ContainsFunc(s.segments[name], model.Lightpath.IsSegment) {
		return lp, []string{name}
	}
	start := func(segment model.Lightpath) int {
		return slices.IndexFunc(lp.Path, func(node string) bool { return slices.Index(segment.Path, node) == 0 })
	}
	segments := slices.DeleteFunc(slices.Clone(s.segments[name]), func(lp model.Lightpath) bool { return lp.Restoration })
	return lp, names(slices.SortedStableFunc(slices.Values(segments), func(a, b model.Lightpath) int { return cmp.Compare(start(a), start(b)) }))
}

// owed returns the baseline traffic that routes carry here, by demand.
func (s *state) owed(routes routing) []model.Mbps {
	t, owed := s.table(), make([]model.Mbps, len(routes))
	for d := range routes {
		for _, route := range routes[d] {
			if t.Leads(traffic.DemandID(d), route) {
				owed[d] += route.Rate
			}
		}
		owed[d] = min(owed[d], s.demands[d].Baseline)
	}
	return owed
}

// goingDark names the working lightpaths that are not lit, as they are, in another state.
func (s *state) goingDark(next *state) []string { return names(without(s.working, next.working)) }

func byName(lightpaths []model.Lightpath) map[string]*model.Lightpath {
	index := make(map[string]*model.Lightpath, len(lightpaths))
	for i := range lightpaths {
		index[lightpaths[i].Name] = &lightpaths[i]
	}
	return index
}

func names(lightpaths []model.Lightpath) []string {
	list := make([]string, len(lightpaths))
	for i, lp := range lightpaths {
		list[i] = lp.Name
	}
	return list
}

// without returns the lightpaths that have no equal among the others.
func without(lightpaths, others []model.Lightpath) (rest []model.Lightpath) {
	index := byName(others)
	for _, lp := range lightpaths {
		if other := index[lp.Name]; other == nil || !plans.Equal(lp, *other) {
			rest = append(rest, lp)
		}
	}
	return rest
}

func orElse(routes, otherwise []model.Route) []model.Route {
	if len(routes) > 0 {
		return routes
	}
	return otherwise
}
