package verify

import (
	"cmp"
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
		c.require(m.Rate > 0 && m.Reach >= 0 && m.Slots > 0 && m.MaxCarriers.Allows(1), field, "rate, reach, slots and carriers must be positive")
		_, needsOSNR := m.RequiredOSNR.Get()
		c.require(m.Reach != 0 || needsOSNR, field, "has no limit; give it a positive reachKm, a requiredOsnrDb or both")
		c.level(m.RequiredOSNR, field+".requiredOsnrDb")
		c.level(m.TxOSNR, field+".txOsnrDb")
		modulations[m.Name] = true
	}
	nodes := map[string]bool{}
	for i, node := range network.Nodes {
		field := fmt.Sprintf("nodes[%d]", i)
		c.require(node.Name != "" && !nodes[node.Name], field, "needs a name of its own")
		c.require(node.Transceivers.Allows(0), field, "transceivers must not be negative")
		nodes[node.Name] = true
	}
	direction := cmp.Or(network.Direction, model.Unidirectional)
	c.require(direction == model.Unidirectional || direction == model.Bidirectional, "direction", "must be Unidirectional or Bidirectional")
	c.optics()
	c.links()
	return c.faults
}

func (c *networkCheck) require(ok bool, field, message string) {
	if !ok {
		c.faults = append(c.faults, (&flaw{field, model.Invalid, message}).of(model.OfNetwork, c.Name))
	}
}

// The range of a ratio of signal to noise. It is far wider than that of real equipment.
const lowestLevel, highestLevel model.Decibels = -20, 100

func (c *networkCheck) level(ratio model.SNR, field string) {
	if level, _ := ratio.Get(); !(level >= lowestLevel && level <= highestLevel) {
		c.require(false, field, fmt.Sprintf("must be from %s to %s", decibels(lowestLevel), decibels(highestLevel)))
	}
}

func (c *networkCheck) optics() {
	c.require(c.Optics.Margin >= 0 && c.Optics.Margin <= highestLevel, "optics.marginDb", "must be from 0 dB to "+decibels(highestLevel))
	c.level(c.Optics.AddDropOSNR, "optics.addDropOsnrDb")
	c.require(c.Optics.ReferenceWidth >= 0, "optics.referenceWidthMHz", "must not be negative")
	c.require(c.Optics.ReferenceWidth <= 0 || c.SlotWidth > 0, "grid.slotWidthMHz", "must be positive where optics.referenceWidthMHz is set")
}

// linkNoise checks a link's GSNR, which it needs if any modulation is limited by noise.
func (c *networkCheck) linkNoise(link model.Link, field string) {
	c.level(link.GSNR, field)
	if _, measured := link.GSNR.Get(); measured {
		return
	}
	for _, m := range c.Modulations {
		if _, needed := m.RequiredOSNR.Get(); !needed {
			continue
		}
		name := "the link"
		if link.Name != "" {
			name = fmt.Sprintf("link %q", link.Name)
		}
		c.require(false, field, fmt.Sprintf("%s between %q and %q has none, but modulation %q has a requiredOsnrDb; give the link its measured or estimated GSNR",
			name, link.Nodes[0], link.Nodes[1], m.Name))
		return
	}
}

func (c *networkCheck) links() {
	n := indexNetwork(c.Network)
	// A lightpath lists its links without saying which hop each is for, so the name of a parallel
	// link must not stand on any other link.
	uses := map[string]int{}
	for _, link := range c.Links {
		uses[link.Name]++
	}
	for i, link := range c.Links {
		field := fmt.Sprintf("links[%d]", i)
		for _, node := range link.Nodes {
			if _, ok := n.nodes[node]; !ok {
				c.faults = append(c.faults, unknownNode(field+".nodes", node).of(model.OfNetwork, c.Name))
			}
		}
		c.require(link.Length > 0, field+".lengthKm", "must be positive")
		c.linkNoise(link, field+".gsnrDb")
		for j, r := range link.Reserved {
			c.require(r.First >= 0 && r.Width > 0 && r.End() <= c.Slots, fmt.Sprintf("%s.reserved[%d]", field, j), "must lie within the grid")
		}
		if link.Nodes[0] == link.Nodes[1] {
			c.require(false, field+".nodes", "must be two different nodes")
		} else if len(n.between[link.Nodes]) > 1 {
			c.require(link.Name != "" && uses[link.Name] == 1, field+".name", fmt.Sprintf(
				"parallel links join %q and %q; give each a name that no other link has", link.Nodes[0], link.Nodes[1]))
		}
	}
}
