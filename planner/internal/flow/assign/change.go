package assign

import (
	"iter"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
)

// Change is a split of a parent or, without one, a new lightpath.
type Change struct {
	Parent *programme.Parent
	Split  programme.Split
	Light  programme.Light
}

// Cost returns the programme's cost for a change.
func (c *Change) Cost(p *programme.Programme) float64 {
	if c.Parent == nil {
		return p.LightCost()
	}
	return p.TouchCost(c.Parent) + p.SplitPointCost()*float64(c.Split.SplitPoints())
}

// Uses returns the coefficients of a change's column.
func (c *Change) Uses(p *programme.Programme) []mcf.Use {
	if c.Parent == nil {
		return p.LightColumn(c.Light).Uses
	}
	return p.SplitColumn(c.Parent, c.Split).Uses
}

// Profit returns the reduced profit of a change.
func (c *Change) Profit(p *programme.Programme, duals *programme.Duals) float64 {
	if c.Parent == nil {
		return p.LightProfit(duals, c.Light)
	}
	return p.SplitProfit(duals, c.Parent, c.Split)
}

// Ends yields the nodes at which a change takes transceivers, as the ends of a lightpath: a split
// takes those of one from its node to its node.
func (c *Change) Ends(s *fabric.State) iter.Seq2[fabric.NodeID, fabric.NodeID] {
	return func(yield func(from, to fabric.NodeID) bool) {
		if c.Parent == nil {
			yield(s.Ends(c.Light.Fibres))
			return
		}
		for _, segment := range c.Split[:c.Split.SplitPoints()] {
			if v := s.Fibres[s.Lightpaths[c.Parent.ID].Fibres[segment.End]].From; !yield(v, v) {
				return
			}
		}
	}
}
