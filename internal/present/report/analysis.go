package report

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// analysis is a report with its names resolved and its loads added up, for the formats that
// people read. "Before" is always the baseline alone, so that a live network shows its splits too.
type analysis struct {
	*Report
	topology    *topology.Network
	nodes       []*node
	fibres      []*fibre
	lightpaths  []*lightpath
	demands     []*demand
	splits      []*lightpath // split or retuned, the most traffic interrupted first
	bottlenecks []*bottleneck
	cutOff      [2]cutOff

	nodeNamed      map[string]*node
	lightpathNamed map[string]*lightpath
	fibreByID      []*fibre
}

func analyse(r *Report) *analysis {
	a := &analysis{
		Report: r, nodeNamed: map[string]*node{}, lightpathNamed: map[string]*lightpath{}, topology: topology.New(r.Problem.Network),
	}
	a.addNodesAndFibres()
	a.addLightpaths(r.Problem.Baseline, roleKept)
	a.addLightpaths(r.Problem.SetAside, roleSetAside)
	a.addLightpaths(r.Plan.PostSplit, roleNew)
	a.cutOff = [2]cutOff{before: r.cutOffUnder(a.topology, r.Unsplit), after: r.cutOffUnder(a.topology, r.Plan)}
	a.addDemands()
	a.markInForce()
	a.findBottlenecks()
	slices.SortFunc(a.splits, func(x, y *lightpath) int {
		return cmp.Or(cmp.Compare(y.resting, x.resting), cmp.Compare(x.Name, y.Name))
	})
	return a
}

func (a *analysis) addNodesAndFibres() {
	baseline := slices.Concat(a.Problem.Baseline, a.Problem.SetAside)
	lit := topology.Lit(baseline, a.Plan.PostSplit)
	// A Lightpath that is down keeps its transceivers even while it is dark.
	deadAndDark := slices.DeleteFunc(plans.Without(baseline, lit), func(lp model.Lightpath) bool { return !lp.Down })
	atRest, inPlan := a.topology.TransceiversInUse(baseline), a.topology.TransceiversInUse(append(lit, deadAndDark...))
	for i, n := range a.Problem.Network.Nodes {
		id, _ := a.topology.Node(n.Name)
		a.nodes = append(a.nodes, &node{Node: n, index: i, inUse: [2]int{before: atRest[id], after: inPlan[id]}})
		a.nodeNamed[n.Name] = a.nodes[i]
	}
	a.fibreByID = make([]*fibre, len(a.topology.Fibres))
	for i, id := range a.topology.AsGiven {
		f := &a.topology.Fibres[id]
		a.fibreByID[id] = &fibre{link: f.Link, index: i, from: a.nodeByID(f.From), to: a.nodeByID(f.To)}
		a.fibres = append(a.fibres, a.fibreByID[id])
	}
}

func (a *analysis) nodeByID(id topology.NodeID) *node { return a.nodeNamed[a.topology.Nodes[id]] }

func (a *analysis) addLightpaths(list []model.Lightpath, as role) {
	for _, in := range slices.SortedFunc(slices.Values(list), func(x, y model.Lightpath) int { return cmp.Compare(x.Name, y.Name) }) {
		lp := &lightpath{Lightpath: in, index: len(a.lightpaths), role: as, failed: a.topology.Failed(in)}
		if !a.trace(lp) {
			continue
		}
		lp.drained = !lp.failed && a.topology.CrossesDrained(in)
		a.lightpaths = append(a.lightpaths, lp)
		a.lightpathNamed[lp.Name] = lp
		switch parent := a.lightpathNamed[lp.Parent]; {
		case parent == nil:
		case lp.Restoration:
			parent.role = roleRestored
			lp.role = roleRestoration
			parent.restorations = append(parent.restorations, lp)
		default:
			a.addSegment(parent, lp)
		}
	}
}

// trace finds a lightpath's nodes, fibres and capacity. Only one that was set aside can lack them.
func (a *analysis) trace(lp *lightpath) bool {
	var fibres []topology.FibreID
	for i, name := range lp.Path {
		lp.nodes = append(lp.nodes, a.nodeNamed[name])
		if i == 0 {
			continue
		}
		meant := a.topology.Hop(lp.Lightpath, i-1)
		if len(meant) == 0 {
			return false
		}
		fibres = append(fibres, meant[0])
	}
	if len(fibres) == 0 {
		return false
	}
	lp.ways = []*way{a.wayOver(fibres)}
	if a.topology.Bidirectional {
		lp.ways = append(lp.ways, a.wayOver(a.topology.Reverse(fibres)))
	}
	lp.quality = snapshot.SignalQuality(a.topology, lp.Lightpath)
	if mode, known := a.topology.Modes.Named(lp.Modulation); known {
		lp.capacity = mode.Capacity(lp.Block.Width)
	}
	return true
}

func (a *analysis) wayOver(fibres []topology.FibreID) *way {
	from, to := a.topology.Ends(fibres)
	w := &way{from: a.nodeByID(from), to: a.nodeByID(to)}
	for _, id := range fibres {
		w.fibres = append(w.fibres, a.fibreByID[id])
	}
	return w
}

// follow returns the ways that a route from a node takes.
func (a *analysis) follow(from *node, route model.Route) []*way {
	ways := make([]*way, len(route.Lightpaths))
	for i, name := range route.Lightpaths {
		ways[i] = a.lightpathNamed[name].wayFrom(from)
		from = ways[i].to
	}
	return ways
}

func (a *analysis) addSegment(parent, segment *lightpath) {
	if parent.role != roleSplit {
		a.splits = append(a.splits, parent)
	}
	parent.role, segment.role = roleSplit, roleSegment
	parent.segments = append(parent.segments, segment)
	slices.SortFunc(parent.segments, func(x, y *lightpath) int {
		return slices.Index(parent.nodes, x.first()) - slices.Index(parent.nodes, y.first())
	})
	if segment.first() != parent.first() {
		segment.first().splitPoints++
	}
}

func (a *analysis) addDemands() {
	named := make(map[string]*demand, len(a.Problem.Demands))
	for _, in := range a.Problem.Demands {
		d := &demand{Demand: in, from: a.nodeNamed[in.Source], to: a.nodeNamed[in.Destination], cutOff: a.cutOff[after].byDemand[in.Name]}
		a.demands = append(a.demands, d)
		named[d.Name] = d
	}
	slices.SortFunc(a.demands, func(x, y *demand) int { return cmp.Compare(x.Name, y.Name) })
	for when, plan := range []*model.Plan{before: a.Unsplit, after: a.Plan} {
		for _, service := range plan.Demands {
			named[service.Name].served[when] = service.Served
			for _, route := range service.Routes {
				for _, w := range a.follow(named[service.Name].from, route) {
					w.load[when] += route.Rate
				}
			}
		}
	}
	for _, service := range a.Plan.Demands {
		d := named[service.Name]
		d.routes = service.Routes
		for _, route := range service.Resting {
			split := false
			for _, name := range route.Lightpaths {
				a.lightpathNamed[name].resting += route.Rate
				split = split || a.lightpathNamed[name].role == roleSplit
			}
			if split {
				d.interrupted += route.Rate
			}
		}
	}
}
