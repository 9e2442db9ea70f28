package ledger

import (
	"iter"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// Claim is a lightpath with what it takes.
type Claim struct {
	model.Lightpath
	// Fibres holds all on which it takes its slots.
	Fibres []topology.FibreID
	// Ports holds those that it gives back when it goes dark. One that is down has none; see [Usable].
	Ports []topology.Port
	// Failed says that it is down, or crosses a link which is. It takes no less for that.
	Failed bool
	// Baseline marks one of the user's lightpaths for [Holders]. The caller sets it.
	Baseline bool
	guard    model.Slots
}

// ClaimOf accepts a wrong lightpath too, and gives it every fibre that it may be using.
func ClaimOf(network *topology.Network, lp model.Lightpath) *Claim {
	fibres := network.Occupied(network.FibresOf(lp))
	c := &Claim{Lightpath: lp, Fibres: fibres, Failed: lp.Down || network.AnyDown(fibres), guard: network.GuardSlots}
	if !lp.Down {
		c.Ports = network.PortsOf(lp)
	}
	return c
}

// Collides reports whether the claim shares a fibre with any of the others, and is not a guard apart from it.
func (c *Claim) Collides(others ...*Claim) bool {
	crosses := func(f topology.FibreID) bool { return slices.Contains(c.Fibres, f) }
	return slices.ContainsFunc(others, func(other *Claim) bool {
		return c.Block.Collides(other.Block, c.guard) && slices.ContainsFunc(other.Fibres, crosses)
	})
}

// Lightpaths returns those of some claims.
func Lightpaths(claims []*Claim) (lightpaths []model.Lightpath) {
	for _, c := range claims {
		lightpaths = append(lightpaths, c.Lightpath)
	}
	return lightpaths
}

// Holders says who holds which slots of each fibre.
type Holders[H comparable] map[topology.FibreID][]holding[H]

type holding[H comparable] struct {
	*Claim
	holder H
}

// Book gives the slots of some claims to a holder.
func (h Holders[H]) Book(holder H, claims ...*Claim) {
	for _, c := range claims {
		for _, f := range c.Fibres {
			h[f] = append(h[f], holding[H]{c, holder})
		}
	}
}

// Release frees the slots of a claim. Any other claim on the same slots keeps them.
func (h Holders[H]) Release(c *Claim) {
	for _, f := range c.Fibres {
		h[f] = slices.DeleteFunc(h[f], func(held holding[H]) bool { return held.Claim == c })
	}
}

// InTheWayOf yields the holders with which a claim collides, fibre by fibre. Two of the user's lightpaths are
// never in each other's way: no order of changes could mend that.
func (h Holders[H]) InTheWayOf(c *Claim) iter.Seq[H] {
	return func(yield func(H) bool) {
		for _, f := range c.Fibres {
			for _, held := range h[f] {
				collides := held.Block.Collides(c.Block, c.guard) && (!held.Baseline || !c.Baseline)
				if collides && !yield(held.holder) {
					return
				}
			}
		}
	}
}
