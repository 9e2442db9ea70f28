package topology

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// Hop returns the fibres that a lightpath may mean from its node i to the next. A sound hop has
// exactly one.
func (n *Network) Hop(lp model.Lightpath, i int) []FibreID { return n.appendHop(nil, lp, i) }

// FibresOf returns the fibres along a lightpath's path. For a wrong one, it returns all that it may
// be using.
func (n *Network) FibresOf(lp model.Lightpath) (fibres []FibreID) {
	for i := range len(lp.Path) - 1 {
		fibres = n.appendHop(fibres, lp, i)
	}
	return fibres
}

func (n *Network) appendHop(fibres []FibreID, lp model.Lightpath, i int) []FibreID {
	from, knownFrom := n.Node(lp.Path[i])
	to, knownTo := n.Node(lp.Path[i+1])
	if !knownFrom || !knownTo {
		return fibres
	}
	leadsThere := func(f FibreID) bool { return n.Fibres[f].To == to }
	named := func(f FibreID) bool { return leadsThere(f) && slices.Contains(lp.Links, n.Fibres[f].Link.Name) }
	meant := leadsThere
	if slices.ContainsFunc(n.Out[from], named) {
		meant = named
	}
	for _, f := range n.Out[from] {
		if meant(f) {
			fibres = append(fibres, f)
		}
	}
	return fibres
}

// Failed reports whether a lightpath is down itself, or crosses a link that is.
func (n *Network) Failed(lp model.Lightpath) bool {
	return lp.Down || n.HasLinksDown && n.AnyDown(n.FibresOf(lp))
}

// CrossesDrained reports whether a lightpath crosses a link that is drained, and not down.
func (n *Network) CrossesDrained(lp model.Lightpath) bool {
	return n.HasLinksDrained && slices.ContainsFunc(n.FibresOf(lp), func(f FibreID) bool { return IsDrained(*n.Fibres[f].Link) })
}

// OnDrained returns the traffic that a plan routes over drained links, in all and by demand.
func (n *Network) OnDrained(problem model.Problem, plan *model.Plan) (total model.Mbps, byDemand map[string]model.Mbps) {
	exposed, byDemand := map[string]bool{}, map[string]model.Mbps{}
	for _, lp := range slices.Concat(problem.Baseline, problem.Present, plan.PostSplit) {
		exposed[lp.Name] = n.CrossesDrained(lp)
	}
	isExposed := plans.CrossesAny(exposed)
	for _, service := range plan.Demands {
		for _, route := range service.Routes {
			if isExposed(route) {
				total += route.Rate
				byDemand[service.Name] += route.Rate
			}
		}
	}
	return total, byDemand
}

// IsDrained reports whether a link is drained, and not down.
func IsDrained(link model.Link) bool { return link.Drained && !link.Down }

// CanLight reports whether none of some lightpaths crosses a link that is down or drained.
func (n *Network) CanLight(lightpaths ...model.Lightpath) bool {
	return !slices.ContainsFunc(lightpaths, n.Failed) && !slices.ContainsFunc(lightpaths, n.CrossesDrained)
}

// HasFailure reports whether some link or baseline lightpath of a problem is down.
func HasFailure(problem model.Problem) bool {
	return slices.ContainsFunc(problem.Network.Links, func(link model.Link) bool { return link.Down }) ||
		slices.ContainsFunc(problem.Baseline, func(lp model.Lightpath) bool { return lp.Down })
}

// IsIntact reports whether nothing in a problem is down or drained.
func IsIntact(problem model.Problem) bool {
	return !HasFailure(problem) && !slices.ContainsFunc(problem.Network.Links, IsDrained)
}

// AnyDown reports whether any of the fibres belongs to a link that is down.
func (n *Network) AnyDown(fibres []FibreID) bool {
	return n.HasLinksDown && slices.ContainsFunc(fibres, func(f FibreID) bool { return n.Fibres[f].Link.Down })
}

// Names returns a chain of fibres as a lightpath gives it: its nodes, and the link of each hop that
// has parallel ones.
func (n *Network) Names(fibres []FibreID) (path, links []string) {
	path = append(make([]string, 0, len(fibres)+1), n.Nodes[n.Fibres[fibres[0]].From])
	for _, id := range fibres {
		f := &n.Fibres[id]
		path = append(path, n.Nodes[f.To])
		if f.Parallel {
			links = append(links, f.Link.Name)
		}
	}
	return path, links
}

// Ends returns the first and last node of a chain of fibres.
func (n *Network) Ends(fibres []FibreID) (from, to NodeID) {
	return n.Fibres[fibres[0]].From, n.Fibres[fibres[len(fibres)-1]].To
}

// Reverse returns the chain of fibres that leads back over the same links.
func (n *Network) Reverse(fibres []FibreID) []FibreID {
	back := make([]FibreID, len(fibres))
	for i, f := range fibres {
		back[len(fibres)-1-i] = n.Fibres[f].Reverse
	}
	return back
}

// Impairment returns what a signal gathers along a chain of fibres, which is the same both ways.
func (n *Network) Impairment(fibres []FibreID) (sum Impairment) {
	for _, f := range fibres {
		sum = sum.Plus(n.Fibres[f].Impairment)
	}
	return sum
}
