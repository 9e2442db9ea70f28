package exact

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// formulation is the programme of one problem, with what its variables stand for.
type formulation struct {
	programme
	*catalogue
	// splitPoints counts the SplitPoints beyond those of the start.
	splitPoints variable
	// keep holds, for each lightpath that may be touched, whether it stays as it is.
	keep map[fabric.LightpathID]variable
	// fresh holds, in an elastic network, the slots of new one-hop lightpaths on each fibre.
	fresh []variable

	arcs   []arc
	arcIDs map[topology.Arc]int
	// totals holds the traffic served of each class.
	totals      []variable
	commodities []commodity
}

// arc is a pair of routers that some lightpath joins, or may.
type arc struct {
	from, to fabric.NodeID
	// room is what fixed lightpaths have free, and minus balance what the others add.
	room    model.Mbps
	balance sum
}

func (f *formulation) arc(ends topology.Arc) *arc {
	id, ok := f.arcIDs[ends]
	if !ok {
		id, f.arcs = len(f.arcs), append(f.arcs, arc{from: ends.From, to: ends.To})
		f.arcIDs[ends] = id
	}
	return &f.arcs[id]
}

// addOptical adds the lightpaths, their limits and the policy's budgets.
func (f *formulation) addOptical() {
	for _, lp := range f.cleared.Lightpaths {
		if !lp.Dark && lp.Room() > 0 {
			f.arc(topology.Arc{From: lp.From, To: lp.To}).room += lp.Room()
		}
	}
	for i := range f.choices {
		c := &f.choices[i]
		switch {
		case c.kept:
			c.lit = f.integer(fmt.Sprintf("keep_%d", c.parent), 1)
			f.keep[c.parent] = c.lit
		case c.parent != fabric.NoLightpath:
			c.lit = f.integer(fmt.Sprintf("segment_%d_%d_%d_%d", c.parent, c.start, c.start+len(c.Fibres), i), 1)
		default:
			c.lit = f.integer(fmt.Sprintf("new_%d", i), 1)
		}
		f.addRoom(c)
	}
	f.addCovers()
	f.addAffected()
	if f.elastic {
		f.countSlots()
	} else {
		f.placeSlots()
		f.addTransceivers()
	}
}

// addRoom lets a choice offer, each way, the capacity that its parent's pinned traffic leaves.
func (f *formulation) addRoom(c *choice) {
	s, parent := f.start, c.parent
	for _, way := range s.Arcs(s.Ends(c.Fibres)) {
		room := c.Capacity()
		if parent != fabric.NoLightpath {
			room -= s.Lightpaths[parent].Load
			parent = s.Lightpaths[parent].Twin
		}
		if room > 0 {
			a := f.arc(way)
			a.balance = append(a.balance, term{-units.Gbps(room), c.lit})
		}
	}
}

// addCovers makes the segments of each lightpath a chain along its fibres (Equation 2), and counts
// the splits.
func (f *formulation) addCovers() {
	s := f.start
	chains := make([][]sum, len(s.Baseline))
	for _, id := range f.open {
		chains[id] = make([]sum, len(s.Lightpaths[id].Fibres)+1)
	}
	var splitPoints sum
	for _, c := range f.choices {
		if c.parent == fabric.NoLightpath {
			continue
		}
		chain, end := chains[c.parent], c.start+len(c.Fibres)
		chain[c.start], chain[end] = append(chain[c.start], term{1, c.lit}), append(chain[end], term{-1, c.lit})
		if c.start > 0 {
			splitPoints = append(splitPoints, term{1, c.lit})
		}
	}
	for _, id := range f.open {
		chain := chains[id]
		f.require("cover", chain[0], equals, 1)
		for _, inner := range chain[1 : len(chain)-1] {
			f.require("chain", inner, equals, 0)
		}
	}
	f.splitPoints = f.integer("splits", float64(min(max(s.MaxSplitPoints-s.SplitPoints, 0), len(splitPoints))))
	f.require("splits", append(splitPoints, term{-1, f.splitPoints}), equals, 0)
}

// addAffected limits the resting traffic that crosses a touched lightpath.
func (f *formulation) addAffected() {
	s := f.start
	if _, limited := s.Policy.MaxAffected.Get(); !limited {
		return
	}
	var total sum
	for i, route := range s.Resting() {
		if slices.ContainsFunc(route.Lightpaths, func(id fabric.LightpathID) bool { return s.Lightpaths[id].Dark }) {
			continue
		}
		hit := f.continuous(fmt.Sprintf("affected_%d", i), 1)
		total = append(total, term{units.Gbps(route.Rate), hit})
		for _, id := range route.Lightpaths {
			if kept, open := f.keep[s.Forward(id)]; open {
				f.require("affects", sum{{1, hit}, {1, kept}}, atLeast, 1)
			}
		}
	}
	f.require("affected", total, atMost, units.Gbps(max(s.MaxAffected-s.Affected, 0)))
}

// countSlots shares each fibre's slots between segments and new one-hop lightpaths.
func (f *formulation) countSlots() {
	s := f.cleared
	used := make([]sum, len(s.Fibres))
	for _, c := range f.choices {
		for _, fibre := range c.Fibres {
			fibre = s.Spectrum(fibre)
			used[fibre] = append(used[fibre], term{float64(c.Block.Width), c.lit})
		}
	}
	for id, fibre := range s.Fibres {
		if s.Spectrum(fabric.FibreID(id)) != fabric.FibreID(id) {
			continue
		}
		var free model.Slots
		for gap := range s.Grid.Gaps(s.Taken(fabric.FibreID(id))) {
			free += gap.Width
		}
		// Whatever the segments leave is a whole number, so this variable need not be an integer.
		if m, ok := s.Modes.Densest(fibre.Impairment); ok {
			slots := f.continuous(fmt.Sprintf("slots_%d", id), float64(free))
			used[id], f.fresh = append(used[id], term{1, slots}), append(f.fresh, slots)
			for _, way := range s.Arcs(fibre.From, fibre.To) {
				a := f.arc(way)
				a.balance = append(a.balance, term{-units.Gbps(m.Rate), slots})
			}
		}
		f.require("fibre", used[id], atMost, float64(free))
	}
}

// placeSlots gives each slot of a fibre to at most one lightpath (Equation 21). A lightpath also
// claims the guard slots above it.
func (f *formulation) placeSlots() {
	grid := f.start.Grid
	claims := make([]sum, len(f.start.Fibres)*int(grid.Slots))
	for _, c := range f.choices {
		for _, fibre := range c.Fibres {
			for slot := c.Block.First; slot < min(c.Block.End()+grid.Guard, grid.Slots); slot++ {
				i := int(f.start.Spectrum(fibre))*int(grid.Slots) + int(slot)
				claims[i] = append(claims[i], term{1, c.lit})
			}
		}
	}
	for _, claim := range claims {
		f.require("slot", claim, atMost, 1)
	}
}

func (f *formulation) addTransceivers() {
	s := f.cleared
	taken := map[topology.Port]sum{}
	for _, c := range f.choices {
		for _, port := range s.Ports(s.Ends(c.Fibres)) {
			taken[port] = append(taken[port], term{1, c.lit})
		}
	}
	for node := range fabric.NodeID(len(s.Nodes)) {
		if f.scarce(node) {
			f.require("transmitters", taken[topology.Port{Node: node}], atMost, float64(max(s.Transmitters[node], 0)))
			f.require("receivers", taken[topology.Port{Node: node, Receives: true}], atMost, float64(max(s.Receivers[node], 0)))
		}
	}
}
