package verify

import (
	"fmt"

	"lightsplit.dev/lightsplit/planner/model"
)

// networkCheck collects the faults of a network.
type networkCheck struct {
	model.Network
	faults []model.Fault
}

func networkFaults(network model.Network) []model.Fault {
	c := networkCheck{Network: network}
	c.require(network.Slots >= 1 && network.GuardSlots >= 0, "grid", "needs at least one slot, and no negative guard")
	c.require(len(network.Modulations) > 0, "modulations", "needs at least one modulation")
	modulations := map[string]bool{}
	for i, m := range network.Modulations {
		field := fmt.Sprintf("modulations[%d]", i)
		c.require(m.Name != "" && !modulations[m.Name], field, "needs a name of its own")
		c.require(m.Rate > 0 && m.Reach > 0 && m.Slots > 0 && m.MaxCarriers.Allows(1), field, "rate, reach, slots and carriers must be positive")
		modulations[m.Name] = true
	}
	nodes := map[string]bool{}
	for i, node := range network.Nodes {
		field := fmt.Sprintf("nodes[%d]", i)
		c.require(node.Name != "" && !nodes[node.Name], field, "needs a name of its own")
		c.require(node.Transceivers.Allows(0), field, "transceivers must not be negative")
		nodes[node.Name] = true
	}
	c.links()
	return c.faults
}

func (c *networkCheck) require(ok bool, field, message string) {
	if !ok {
		c.faults = append(c.faults, (&flaw{field, model.Invalid, message}).of(model.OfNetwork, c.Name))
	}
}

func (c *networkCheck) links() {
	p := newPlant(c.Network)
	// A lightpath lists its links without saying which hop each is for, so the name of a parallel
	// link must not stand on any other link.
	uses := map[string]int{}
	for _, link := range c.Links {
		uses[link.Name]++
	}
	for i, link := range c.Links {
		field := fmt.Sprintf("links[%d]", i)
		for _, node := range link.Nodes {
			if _, ok := p.nodes[node]; !ok {
				c.faults = append(c.faults, unknownNode(field+".nodes", node).of(model.OfNetwork, c.Name))
			}
		}
		c.require(link.Length > 0, field+".lengthKm", "must be positive")
		for j, r := range link.Reserved {
			c.require(r.First >= 0 && r.Width > 0 && r.End() <= c.Slots, fmt.Sprintf("%s.reserved[%d]", field, j), "must lie within the grid")
		}
		if link.Nodes[0] == link.Nodes[1] {
			c.require(false, field+".nodes", "must be two different nodes")
		} else if len(p.between[link.Nodes]) > 1 {
			c.require(link.Name != "" && uses[link.Name] == 1, field+".name", fmt.Sprintf(
				"parallel links join %q and %q; give each a name that no other link has", link.Nodes[0], link.Nodes[1]))
		}
	}
}
