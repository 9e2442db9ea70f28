// Package traffic routes demands over named lightpaths while some of them are being drained.
//
// Package routing cannot do this: it pools parallel lightpaths, of which a stage may drain only one,
// and it never moves pinned traffic.
package traffic

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/pathfind"
	"lightsplit.dev/lightsplit/planner/internal/undo"
	"lightsplit.dev/lightsplit/planner/model"
)

// DemandID is an index into the demands that a table was made with.
type DemandID int

// arc is one direction of a lightpath.
type arc struct {
	topology.Arc
	name           string
	trunk          trunkID
	capacity, load model.Mbps
	closed         bool
	// flows keeps emptied flows too.
	flows []*flow
}

func (a *arc) room() model.Mbps {
	if a.closed {
		return 0
	}
	return a.capacity - a.load
}

// flow is a demand's traffic on a chain of arcs.
type flow struct {
	demand DemandID
	arcs   []*arc
	rate   model.Mbps
	// pinned is the rate up to which the flow does not count toward the limit on paths.
	pinned model.Mbps
}

func (f *flow) counts() bool { return f.rate > f.pinned }

// follows reports whether two flows take the same sequence of routers.
func (f *flow) follows(other *flow) bool {
	return slices.EqualFunc(f.arcs, other.arcs, func(a, b *arc) bool { return a.trunk == b.trunk })
}

type demand struct {
	source, destination topology.NodeID
	// flows keeps emptied ones too.
	flows   []*flow
	carried model.Mbps
}

// Table holds the traffic on a set of lightpaths. It never overloads one, and never gives a demand
// more sequences of routers than it may take beside its pinned routes.
type Table struct {
	arcs   map[string][]*arc
	trunks []trunk
	// room is that of each trunk's open arcs, less what is reserved while room is being made.
	room     []model.Mbps
	demands  []demand
	maxPaths model.Limit[int]
	journal  undo.Journal[change]

	graph  pathfind.Graph[trunkID]
	search pathfind.Search[trunkID]
	prices []float64
}

// change is a rate added to a flow, a flow created if that rate is 0, or an arc closed.
type change struct {
	flow   *flow
	rate   model.Mbps
	closed *arc
}

// New returns a table without traffic. The lightpaths must be sound, and of parallel ones it fills the
// earlier first. Of each demand it reads the ends, and the pins, which must name lit lightpaths to count.
func New(network *topology.Network, lit []model.Lightpath, demands []model.Demand, maxPaths model.Limit[int]) *Table {
	t := &Table{arcs: make(map[string][]*arc, len(lit)), demands: make([]demand, len(demands)), maxPaths: maxPaths}
	t.graph.Reset(len(network.Nodes))
	t.search.LowestFirst = true
	arcs := make([]arc, 0, network.Ways()*len(lit))
	for _, lp := range lit {
		channel := network.ChannelOf(lp)
		for _, ends := range network.Arcs(network.Ends(channel.Fibres)) {
			arcs = append(arcs, arc{Arc: ends, name: lp.Name, trunk: t.trunkBetween(ends), capacity: channel.Capacity()})
			a := &arcs[len(arcs)-1]
			t.trunks[a.trunk].arcs = append(t.trunks[a.trunk].arcs, a)
			t.open(a)
			t.arcs[lp.Name] = append(t.arcs[lp.Name], a)
		}
	}
	for d, given := range demands {
		t.demands[d].source, _ = network.Node(given.Source)
		t.demands[d].destination, _ = network.Node(given.Destination)
		for _, pin := range given.Pinned {
			if chain := t.chain(DemandID(d), pin.Lightpaths); chain != nil {
				t.flowOver(DemandID(d), chain).pinned += pin.Rate
			}
		}
	}
	return t
}

// open puts an arc without traffic to use.
func (t *Table) open(a *arc) {
	a.closed = false
	t.trunks[a.trunk].open++
	t.room[a.trunk] += a.capacity
}

// Carried returns a demand's traffic.
func (t *Table) Carried(d DemandID) model.Mbps { return t.demands[d].carried }

// Load returns the traffic on a lightpath, both ways together.
func (t *Table) Load(lightpath string) (load model.Mbps) {
	for _, a := range t.arcs[lightpath] {
		load += a.load
	}
	return load
}

// Leads reports whether a route takes a demand from its source to its destination over lightpaths of
// the table, open or closed.
func (t *Table) Leads(d DemandID, route model.Route) bool { return t.chain(d, route.Lightpaths) != nil }

// Routes returns a demand's routes, the largest first.
func (t *Table) Routes(d DemandID) (routes []model.Route) {
	for _, f := range t.demands[d].flows {
		if f.rate == 0 {
			continue
		}
		route := model.Route{Rate: f.rate, Lightpaths: make([]string, len(f.arcs))}
		for i, a := range f.arcs {
			route.Lightpaths[i] = a.name
		}
		routes = append(routes, route)
	}
	slices.SortFunc(routes, plans.LargestFirst)
	return routes
}

// Follow raises a demand toward total on the given routes, each up to its own rate, as far as they fit.
func (t *Table) Follow(d DemandID, routes []model.Route, total model.Mbps) {
	for _, route := range routes {
		if t.Carried(d) >= total {
			return
		}
		if chain := t.chain(d, route.Lightpaths); chain != nil {
			f := t.flowOver(d, chain)
			t.add(f, min(route.Rate-f.rate, total-t.Carried(d)))
		}
	}
}

// Lower takes a demand down to total, its latest routes first.
func (t *Table) Lower(d DemandID, total model.Mbps) {
	for _, f := range slices.Backward(t.demands[d].flows) {
		t.shift(f, -min(f.rate, max(t.Carried(d)-total, 0)))
	}
}

// chain returns the arcs that lead a demand along the named lightpaths, or nil if those do not lead
// from its source to its destination.
func (t *Table) chain(d DemandID, names []string) []*arc {
	chain, at := make([]*arc, len(names)), t.demands[d].source
	for i, name := range names {
		arcs := t.arcs[name]
		way := slices.IndexFunc(arcs, func(a *arc) bool { return a.From == at })
		if way < 0 || slices.Contains(names[:i], name) {
			return nil
		}
		chain[i], at = arcs[way], arcs[way].To
	}
	if at != t.demands[d].destination {
		return nil
	}
	return chain
}

// flowOver returns a demand's flow over a chain, which it may keep.
func (t *Table) flowOver(d DemandID, chain []*arc) *flow {
	for _, f := range t.demands[d].flows {
		if slices.Equal(f.arcs, chain) {
			return f
		}
	}
	f := &flow{demand: d, arcs: chain}
	t.demands[d].flows = append(t.demands[d].flows, f)
	for _, a := range chain {
		a.flows = append(a.flows, f)
	}
	t.journal.Record(change{flow: f})
	return f
}

// add puts up to rate on a flow, as far as room and the limit on paths allow, and returns what it put.
func (t *Table) add(f *flow, rate model.Mbps) model.Mbps {
	for _, a := range f.arcs {
		rate = min(rate, a.room(), t.room[a.trunk])
	}
	counted := func(other *flow) bool { return other.counts() && other.follows(f) }
	if rate > 0 && t.pathsLeft(f.demand) == 0 && !slices.ContainsFunc(t.demands[f.demand].flows, counted) {
		rate = min(rate, f.pinned-f.rate)
	}
	rate = max(rate, 0)
	t.shift(f, rate)
	return rate
}

// pathsLeft returns the number of further sequences of routers that a demand may take.
func (t *Table) pathsLeft(d DemandID) int {
	left, limited := t.maxPaths.Get()
	if !limited {
		return len(t.arcs)
	}
	flows := t.demands[d].flows
	for i, f := range flows {
		if f.counts() && !slices.ContainsFunc(flows[:i], func(earlier *flow) bool { return earlier.counts() && earlier.follows(f) }) {
			left--
		}
	}
	return left
}

// shift changes the rate of a flow, unchecked.
func (t *Table) shift(f *flow, rate model.Mbps) {
	if rate != 0 {
		t.book(f, rate)
		t.journal.Record(change{flow: f, rate: rate})
	}
}

func (t *Table) book(f *flow, rate model.Mbps) {
	f.rate += rate
	t.demands[f.demand].carried += rate
	for _, a := range f.arcs {
		a.load += rate
		t.room[a.trunk] -= rate
	}
}

// Try runs a change and keeps it if it reports success; otherwise the table is as it was.
func (t *Table) Try(attempt func() bool) bool { return t.journal.Try(attempt, t.revert) }

func (t *Table) revert(c change) {
	switch {
	case c.closed != nil:
		t.open(c.closed)
	case c.rate != 0:
		t.book(c.flow, -c.rate)
	default:
		// Changes are undone in reverse, so the flow is the last of each list.
		d := &t.demands[c.flow.demand]
		d.flows = d.flows[:len(d.flows)-1]
		for _, a := range c.flow.arcs {
			a.flows = a.flows[:len(a.flows)-1]
		}
	}
}
