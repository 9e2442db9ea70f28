package shortfall

import (
	"cmp"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// usage is what a plan takes of a network.
type usage struct {
	*topology.Network
	problem     model.Problem
	splitPoints int
	services    map[string]model.Service
	named       map[string]model.Lightpath
	lit         []model.Lightpath
	// onFibre holds the lit lightpaths that take slots on each fibre.
	onFibre [][]model.Lightpath
	ports   map[topology.Port]int
	load    map[hop]model.Mbps
}

// hop is one direction of a lightpath.
type hop struct{ lightpath, to string }

func usageOf(problem model.Problem, plan *model.Plan) *usage {
	network, baseline := topology.New(problem.Network), slices.Concat(problem.Baseline, problem.SetAside)
	u := &usage{
		Network: network, problem: problem, splitPoints: plan.Summary.SplitPoints,
		services: map[string]model.Service{}, named: map[string]model.Lightpath{}, lit: topology.Lit(baseline, plan.PostSplit),
		onFibre: make([][]model.Lightpath, len(network.Fibres)), ports: map[topology.Port]int{}, load: map[hop]model.Mbps{},
	}
	for _, lp := range slices.Concat(baseline, problem.Present, plan.PostSplit) {
		u.named[lp.Name] = lp
	}
	for _, lp := range u.lit {
		for _, f := range u.Occupied(u.FibresOf(lp)) {
			u.onFibre[f] = append(u.onFibre[f], lp)
		}
		if !lp.Down {
			u.takePorts(lp)
		}
	}
	for _, lp := range baseline {
		if lp.Down {
			u.takePorts(lp) // Lit or dark, it leaves them to nobody.
		}
	}
	for _, service := range plan.Demands {
		u.services[service.Name] = service
	}
	for _, demand := range problem.Demands {
		for _, route := range u.services[demand.Name].Routes {
			for i, to := range u.routers(demand.Source, route) {
				u.load[hop{route.Lightpaths[i], to}] += route.Rate
			}
		}
	}
	return u
}

func (u *usage) takePorts(lp model.Lightpath) {
	for _, port := range u.PortsOf(lp) {
		u.ports[port]++
	}
}

// downAt names the baseline lightpaths that are down and end at one of these nodes.
func (u *usage) downAt(nodes []string) (names []string) {
	for _, lp := range u.problem.Baseline {
		if first, last := ends(lp); lp.Down && (slices.Contains(nodes, first) || slices.Contains(nodes, last)) {
			names = append(names, lp.Name)
		}
	}
	return names
}

// downOn names those that are down and take slots on a fibre.
func (u *usage) downOn(f topology.FibreID) (names []string) {
	for _, lp := range u.onFibre[f] {
		if lp.Down {
			names = append(names, lp.Name)
		}
	}
	return names
}

func (u *usage) node(name string) topology.NodeID {
	id, _ := u.Node(name)
	return id
}

func ends(lp model.Lightpath) (first, last string) { return lp.Path[0], lp.Path[len(lp.Path)-1] }

// routers returns where each hop of a route from a node ends.
func (u *usage) routers(at string, route model.Route) []string {
	routers := make([]string, len(route.Lightpaths))
	for i, name := range route.Lightpaths {
		first, last := ends(u.named[name])
		if at == first {
			at = last
		} else {
			at = first
		}
		routers[i] = at
	}
	return routers
}

// countPaths counts the distinct sequences of routers that a demand takes.
func (u *usage) countPaths(demand model.Demand) int {
	paths := map[string]bool{}
	for _, route := range u.services[demand.Name].Routes {
		paths[fmt.Sprintf("%q", u.routers(demand.Source, route))] = true
	}
	return len(paths)
}

// capacity is 0 for a lightpath that was set aside for its modulation.
func (u *usage) capacity(lp model.Lightpath) model.Mbps { return u.ChannelOf(lp).Capacity() }

// arcsWithRoom returns where one more bit could go: over a lightpath that is not full, or over a fibre
// on which a new one could be lit.
func (u *usage) arcsWithRoom() map[topology.Arc]bool {
	// Rounding leaves a little room on many lightpaths, and a path over those explains nothing.
	negligible := slices.MinFunc(u.Modes, func(a, b topology.Mode) int { return cmp.Compare(a.Rate, b.Rate) }).Rate / 4
	arcs, setAside := map[topology.Arc]bool{}, plans.Names(u.problem.SetAside)
	for _, lp := range u.lit {
		if setAside[lp.Name] || u.Failed(lp) {
			continue
		}
		first, last := ends(lp)
		for _, arc := range u.Arcs(u.node(first), u.node(last)) {
			if u.capacity(lp)-u.load[hop{lp.Name, u.Nodes[arc.To]}] > negligible {
				arcs[arc] = true
			}
		}
	}
	for _, f := range u.AsGiven {
		if !u.Fibres[f].Link.Drained && u.hasSpectrum(f) && len(u.endsWithoutTransceiver(f)) == 0 {
			arcs[topology.Arc{From: u.Fibres[f].From, To: u.Fibres[f].To}] = true
		}
	}
	return arcs
}

// usableFibres returns those on which some modulation works, in the order of the links.
func (u *usage) usableFibres() []topology.FibreID {
	return slices.DeleteFunc(slices.Clone(u.AsGiven), func(f topology.FibreID) bool { return u.densest(f) == 0 })
}

// densest returns the most that a slot can carry over a fibre alone, or 0 if nothing works on it.
func (u *usage) densest(f topology.FibreID) model.Mbps {
	mode, works := u.Modes.Densest(u.Fibres[f].Impairment)
	if !works {
		return 0
	}
	return max(mode.Rate/model.Mbps(mode.Slots), 1)
}

// couldBeDenser reports whether a split or a retune could make better use of a fibre.
func (u *usage) couldBeDenser(f topology.FibreID) bool {
	return slices.ContainsFunc(u.onFibre[f], func(lp model.Lightpath) bool {
		return !lp.Protected && !u.Failed(lp) && !u.CrossesDrained(lp) && u.capacity(lp) < u.densest(f)*model.Mbps(lp.Block.Width)
	})
}

func (u *usage) hasSpectrum(f topology.FibreID) bool {
	return u.Modes.Fullest(u.Fibres[f].Impairment, u.widestGap(f)).Capacity() > 0
}

// widestGap returns the widest block that could still be lit on a fibre.
func (u *usage) widestGap(f topology.FibreID) (widest model.Slots) {
	taken := slices.Clone(u.Fibres[f].Link.Reserved)
	for _, lp := range u.onFibre[f] {
		taken = append(taken, lp.Block)
	}
	slices.SortFunc(taken, func(a, b model.Block) int { return cmp.Compare(a.First, b.First) })
	var free model.Slots
	guard := u.problem.Network.GuardSlots
	for _, block := range taken {
		widest = max(widest, block.First-guard-free)
		free = max(free, block.End()+guard)
	}
	return max(widest, u.problem.Network.Slots-free)
}

// endsWithoutTransceiver names the ends of a fibre that could not take one more lightpath over it.
func (u *usage) endsWithoutTransceiver(f topology.FibreID) (names []string) {
	for _, port := range u.Ports(u.Fibres[f].From, u.Fibres[f].To) {
		if !u.Transceivers[port.Node].Allows(u.ports[port] + 1) {
			names = append(names, u.Nodes[port.Node])
		}
	}
	return names
}
