package decide

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// follower keeps the routes on lit lightpaths between the writes of a change that interrupts. There is no
// time to plan then, so traffic stays on the same fibres, over whatever is lit there.
type follower struct {
	// known holds every lightpath of the change by name, and plan is what it ends with.
	known map[string]model.Lightpath
	plan  *model.Plan
}

func newFollower(problem model.Problem, plan *model.Plan) *follower {
	f := &follower{known: map[string]model.Lightpath{}, plan: plan}
	for _, lp := range slices.Concat(problem.Baseline, problem.Present, plan.PostSplit) {
		f.known[lp.Name] = lp
	}
	return f
}

func (f *follower) follow(in Input, going []string) (reroutings []model.Rerouting) {
	network := topology.New(in.Problem.Network)
	working := slices.DeleteFunc(topology.Lit(in.Problem.Baseline, in.Problem.Present), func(lp model.Lightpath) bool {
		return in.Devices.isDark(lp) || network.Failed(lp) || slices.Contains(going, lp.Name)
	})
	m := f.over(working)
	for i, demand := range in.Problem.Demands {
		if !keepsTo(m.lit, demand.Present...) {
			reroutings = append(reroutings, model.Rerouting{Name: demand.Name, Routes: m.reroute(demand.Source, demand.Present, f.plan.Demands[i].Routes)})
		}
	}
	return reroutings
}

// lightMap is the lightpaths of a change at one point in it.
type lightMap struct {
	known map[string]model.Lightpath
	lit   map[string]bool
	// families holds, by the name of a parent or a new lightpath, what is lit of it.
	families map[string][]model.Lightpath
}

// over returns the map on which these lightpaths carry traffic.
func (f *follower) over(working []model.Lightpath) *lightMap {
	m := &lightMap{known: f.known, lit: map[string]bool{}, families: map[string][]model.Lightpath{}}
	for _, lp := range working {
		if _, known := f.known[lp.Name]; known {
			m.lit[lp.Name] = true
			m.families[topology.FamilyOf(lp)] = append(m.families[topology.FamilyOf(lp)], lp)
		}
	}
	return m
}

// reroute returns a demand's routes over what is lit. The traffic of one that has no way there moves to
// the routes that the change ends with, as far as those have a way and are not in use yet.
func (m *lightMap) reroute(source string, routes, final []model.Route) (rerouted []model.Route) {
	var stranded model.Mbps
	add := func(chain []string, rate model.Mbps) {
		if i := indexOf(rerouted, chain); i >= 0 {
			rerouted[i].Rate += rate
		} else if rate > 0 {
			rerouted = append(rerouted, model.Route{Lightpaths: chain, Rate: rate})
		}
	}
	for _, route := range routes {
		if chain := m.translate(source, route); chain != nil {
			add(chain, route.Rate)
		} else {
			stranded += route.Rate
		}
	}
	for _, route := range final {
		chain := m.translate(source, route)
		if chain == nil {
			continue
		}
		if i := indexOf(rerouted, chain); i >= 0 {
			route.Rate -= min(route.Rate, rerouted[i].Rate)
		}
		moved := min(stranded, route.Rate)
		add(chain, moved)
		stranded -= moved
	}
	return rerouted
}

func indexOf(routes []model.Route, chain []string) int {
	return slices.IndexFunc(routes, func(route model.Route) bool { return slices.Equal(route.Lightpaths, chain) })
}

// translate returns the lit lightpaths that join and leave each family where a route does, or nil.
func (m *lightMap) translate(source string, route model.Route) (chain []string) {
	if keepsTo(m.lit, route) {
		return route.Lightpaths
	}
	at := source
	for rest := route.Lightpaths; len(rest) > 0; {
		first, ok := m.known[rest[0]]
		if !ok {
			return nil
		}
		from := at
		for ; len(rest) > 0 && topology.FamilyOf(m.known[rest[0]]) == topology.FamilyOf(first); rest = rest[1:] {
			at = otherEnd(m.known[rest[0]], at)
		}
		pieces := m.across(topology.FamilyOf(first), from, at)
		if pieces == nil {
			return nil
		}
		chain = append(chain, pieces...)
	}
	return chain
}

// across returns the lit lightpaths of a family that lead from one node to another, or nil. They lead
// against their paths only if the route did, since both follow the parent.
func (m *lightMap) across(family, from, to string) []string {
	if pieces := m.along(family, from, to); pieces != nil {
		return pieces
	}
	pieces := m.along(family, to, from)
	slices.Reverse(pieces)
	return pieces
}

func (m *lightMap) along(family, from, to string) (pieces []string) {
	// Restorations leave their parent's path, so only the plan can say how they are used.
	lit := slices.DeleteFunc(slices.Clone(m.families[family]), func(lp model.Lightpath) bool { return lp.Restoration })
	for at := from; at != to; {
		i := slices.IndexFunc(lit, func(lp model.Lightpath) bool { return lp.Path[0] == at })
		if i < 0 {
			return nil
		}
		pieces, at = append(pieces, lit[i].Name), otherEnd(lit[i], at)
		lit = slices.Delete(lit, i, i+1)
	}
	return pieces
}

func otherEnd(lp model.Lightpath, end string) string {
	if lp.Path[0] == end {
		return lp.Path[len(lp.Path)-1]
	}
	return lp.Path[0]
}
