package mcf

import (
	"math"
	"slices"
)

// Use is an amount of a resource that an option takes. A negative amount adds capacity.
type Use struct {
	Resource Resource
	Amount   float64
}

// Option is one way to settle a [Choice]. What it stands for is the caller's business.
type Option[T any] struct {
	Meaning T
	// Uses is relative to doing nothing.
	Uses []Use
	Cost float64
	// Share is how much of it is taken.
	Share float64
}

// Choice divides a total among options; what none of them takes does nothing and costs nothing.
type Choice[T any] struct {
	Total   float64
	Options []Option[T]
}

// Taken returns the sum of the options' shares.
func (c *Choice[T]) Taken() (taken float64) {
	for i := range c.Options {
		taken += c.Options[i].Share
	}
	return taken
}

// Offer adds an option unless the choice has it already.
func (c *Choice[T]) Offer(option Option[T]) {
	if !slices.ContainsFunc(c.Options, func(o Option[T]) bool { return slices.Equal(o.Uses, option.Uses) }) {
		c.Options = append(c.Options, option)
	}
}

// Withdraw removes the options for which gone is true, and gives back what they use.
func (c *Choice[T]) Withdraw(s *Solver, gone func(*Option[T]) bool) {
	c.Options = slices.DeleteFunc(c.Options, func(o Option[T]) bool {
		if !gone(&o) {
			return false
		}
		s.Apply(o.Uses, -o.Share)
		return true
	})
}

// Balance moves the choice one step toward its cheapest option.
func (c *Choice[T]) Balance(s *Solver) {
	if len(c.Options) == 0 {
		return
	}
	nothing := Option[T]{Share: max(c.Total-c.Taken(), 0)}
	best, least := &nothing, 0.0
	for i := range c.Options {
		cost := c.Options[i].Cost
		for _, use := range c.Options[i].Uses {
			cost += use.Amount * max(s.pressure[use.Resource], 0)
		}
		if cost < least {
			best, least = &c.Options[i], cost
		}
	}
	for i := range c.Options {
		exchange(s, &c.Options[i], best)
	}
	exchange(s, &nothing, best)
}

func exchange[T any](s *Solver, from, to *Option[T]) {
	if from == to || from.Share == 0 {
		return
	}
	for _, use := range to.Uses {
		s.scratch[use.Resource] += use.Amount
	}
	for _, use := range from.Uses {
		s.scratch[use.Resource] -= use.Amount
	}
	t := newStep(from.Cost-to.Cost, from.Share)
	for _, uses := range [][]Use{to.Uses, from.Uses} {
		for _, use := range uses {
			if net := s.scratch[use.Resource]; net != 0 {
				t.use(s, use.Resource, net)
				s.scratch[use.Resource] = 0
			}
		}
	}
	share := t.length(from.Share)
	if math.Abs(share-from.Share) < 1e-9 {
		share = from.Share
	}
	from.Share -= share
	to.Share += share
	s.Apply(from.Uses, -share)
	s.Apply(to.Uses, share)
}

// Apply books a share of some uses. On an arc they change its size; elsewhere they fill it.
func (s *Solver) Apply(uses []Use, share float64) {
	if share == 0 {
		return
	}
	for _, use := range uses {
		s.pressure[use.Resource] += s.stiffness[use.Resource] * use.Amount * share
		if s.ends[use.Resource][0] >= 0 {
			s.size[use.Resource] -= use.Amount * share
		}
	}
}
