package exact

import (
	"fmt"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// classesOf returns the classes in the order in which they are served. The first is of the
// baseline, even if it is empty.
func classesOf(in *fabric.Instance) claim.Classes {
	classes := claim.Of(in, 0, 1)
	if len(classes) == 0 || !classes[0].IsBaseline() {
		return slices.Insert(classes, 0, nil)
	}
	return classes
}

// commodity is traffic from one source that flows as one: all of its demands together, or a single
// path of one of them.
type commodity struct {
	source     fabric.NodeID
	single     bool
	deliveries []delivery
	flows      []flow
}

// delivery is what a commodity brings to one demand's destination.
type delivery struct {
	demand fabric.DemandID
	rate   variable
}

// flow is a commodity's traffic on one arc.
type flow struct {
	from, to fabric.NodeID
	rate     variable
}

var unbounded = math.Inf(1)

// addDemands adds what each demand is served and the commodities that bring it. A demand that is
// spelt out gets a commodity for each path that the policy allows; the others share their source's.
func (f *formulation) addDemands(classes claim.Classes, perPath []bool) (bySource, byPath []commodity) {
	s := f.start
	served := make([]sum, len(s.Demands))
	for rank, class := range classes {
		var total sum
		var offered model.Mbps
		for _, c := range class {
			d := c.Demand
			v := f.continuous(fmt.Sprintf("served_%d_%d", rank, d), units.Gbps(c.Rate))
			if class.IsBaseline() {
				f.columns[v].lower = units.Gbps(fabric.Total(s.Floor[d]))
			}
			total, served[d], offered = append(total, term{1, v}), append(served[d], term{1, v}), offered+c.Rate
		}
		f.totals = append(f.totals, f.continuous(fmt.Sprintf("total_%d", rank), units.Gbps(offered)))
		f.require("total", append(total, term{-1, f.totals[rank]}), equals, 0)
	}
	bySource = make([]commodity, len(s.Nodes))
	for d, row := range served {
		if len(row) == 0 {
			continue
		}
		source := s.Demands[d].Source
		deliver := func(c *commodity) {
			v := f.continuous(fmt.Sprintf("delivered_%d_%d", d, len(row)), unbounded)
			c.source, c.deliveries, row = source, append(c.deliveries, delivery{fabric.DemandID(d), v}), append(row, term{-1, v})
		}
		if perPath[d] {
			for range s.MaxPaths {
				byPath = append(byPath, commodity{single: true})
				deliver(&byPath[len(byPath)-1])
			}
		} else {
			deliver(&bySource[source])
		}
		f.require("demand", row, equals, 0)
	}
	return slices.DeleteFunc(bySource, func(c commodity) bool { return len(c.deliveries) == 0 }), byPath
}

// addFlows conserves a commodity at each router (Equation 29), and loads the arcs with it.
func (f *formulation) addFlows(c commodity) *commodity {
	kept := make([]sum, len(f.start.Nodes))
	for i := range f.arcs {
		a := &f.arcs[i]
		if a.to == c.source {
			continue
		}
		v := f.continuous(fmt.Sprintf("flow_%d_%d_%d", len(f.commodities), a.from, a.to), unbounded)
		c.flows, a.balance = append(c.flows, flow{a.from, a.to, v}), append(a.balance, term{1, v})
		kept[a.from], kept[a.to] = append(kept[a.from], term{-1, v}), append(kept[a.to], term{1, v})
	}
	for _, d := range c.deliveries {
		to := f.start.Demands[d.demand].Destination
		kept[to] = append(kept[to], term{-1, d.rate})
	}
	for node, row := range kept {
		if fabric.NodeID(node) != c.source {
			f.require("router", row, equals, 0)
		}
	}
	f.commodities = append(f.commodities, c)
	return &f.commodities[len(f.commodities)-1]
}

// addSinglePath lets a commodity leave each router by one arc only (Equations 30 to 32).
func (f *formulation) addSinglePath(c *commodity) {
	demand := &f.start.Demands[c.deliveries[0].demand]
	exits := make([]sum, len(f.start.Nodes))
	for _, flow := range c.flows {
		if flow.from == demand.Destination {
			f.columns[flow.rate].upper = 0
			continue
		}
		taken := f.integer("takes_"+f.columns[flow.rate].name, 1)
		exits[flow.from] = append(exits[flow.from], term{1, taken})
		f.require("takes", sum{{1, flow.rate}, {-units.Gbps(demand.Unpinned + demand.Spike), taken}}, atMost, 0)
	}
	for _, row := range exits {
		f.require("exit", row, atMost, 1)
	}
}

// addCapacities keeps the traffic between two routers within the room of their lightpaths
// (Equation 35).
func (f *formulation) addCapacities() {
	for _, a := range f.arcs {
		f.require("room", a.balance, atMost, units.Gbps(a.room))
	}
}
