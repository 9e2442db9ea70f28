package mcf

import (
	"cmp"
	"math"
	"slices"
)

// Use is an amount of a resource that a column takes. A negative amount adds capacity.
type Use struct {
	Resource Resource
	Amount   float64
}

// Column is one way to settle a [Choice]. What it stands for is the caller's business.
type Column[T any] struct {
	Meaning T
	// Uses is relative to doing nothing.
	Uses []Use
	Cost float64
	// Value is how much of it is taken.
	Value float64
}

// Choice divides a total among columns; what none of them takes does nothing and costs nothing.
type Choice[T any] struct {
	Total   float64
	Columns []Column[T]
}

// Taken returns the sum of the columns' values.
func (c *Choice[T]) Taken() (taken float64) {
	for i := range c.Columns {
		taken += c.Columns[i].Value
	}
	return taken
}

// Add adds a column unless the choice has it already, and returns the one that it has.
func (c *Choice[T]) Add(column Column[T]) *Column[T] {
	i := slices.IndexFunc(c.Columns, func(o Column[T]) bool { return slices.Equal(o.Uses, column.Uses) })
	if i < 0 {
		i, c.Columns = len(c.Columns), append(c.Columns, column)
	}
	return &c.Columns[i]
}

// Adopt raises a column by one, whose uses the solver has booked already.
func (c *Choice[T]) Adopt(column Column[T]) { c.Add(column).Value++ }

// Drop removes the columns whose meaning is gone, and gives back what they use.
func (c *Choice[T]) Drop(s *Solver, gone func(T) bool) {
	kept := c.Columns[:0]
	for _, column := range c.Columns {
		if gone(column.Meaning) {
			s.Apply(column.Uses, -column.Value)
		} else {
			kept = append(kept, column)
		}
	}
	c.Columns = kept
}

// Lower takes up to an amount off the values, from the largest first, and gives back what that uses.
func (c *Choice[T]) Lower(s *Solver, amount float64) {
	slices.SortStableFunc(c.Columns, func(a, b Column[T]) int { return cmp.Compare(b.Value, a.Value) })
	for i := range c.Columns {
		column := &c.Columns[i]
		less := min(column.Value, amount)
		column.Value, amount = column.Value-less, amount-less
		s.Apply(column.Uses, -less)
	}
}

// DropAll removes every column, and gives back what they use.
func (c *Choice[T]) DropAll(s *Solver) { c.Drop(s, func(T) bool { return true }) }

// DropIdle removes the columns of which nothing is taken.
func (c *Choice[T]) DropIdle() {
	c.Columns = slices.DeleteFunc(c.Columns, func(column Column[T]) bool { return column.Value == 0 })
}

// Balance moves the choice one step toward its cheapest column.
func (c *Choice[T]) Balance(s *Solver) {
	if len(c.Columns) == 0 {
		return
	}
	nothing := Column[T]{Value: positive(c.Total - c.Taken())}
	best, least := &nothing, 0.0
	for i := range c.Columns {
		cost := c.Columns[i].Cost
		for _, use := range c.Columns[i].Uses {
			cost += use.Amount * positive(s.rawPrice[use.Resource])
		}
		if cost < least {
			best, least = &c.Columns[i], cost
		}
	}
	for i := range c.Columns {
		exchange(s, &c.Columns[i], best)
	}
	exchange(s, &nothing, best)
}

func exchange[T any](s *Solver, from, to *Column[T]) {
	if from == to || from.Value == 0 {
		return
	}
	for _, use := range to.Uses {
		s.scratch[use.Resource] += use.Amount
	}
	for _, use := range from.Uses {
		s.scratch[use.Resource] -= use.Amount
	}
	t := newStep(from.Cost-to.Cost, from.Value)
	for _, uses := range [][]Use{to.Uses, from.Uses} {
		for _, use := range uses {
			if net := s.scratch[use.Resource]; net != 0 {
				t.use(s, use.Resource, net)
				s.scratch[use.Resource] = 0
			}
		}
	}
	share := t.length(from.Value)
	if math.Abs(share-from.Value) < 1e-9 {
		share = from.Value
	}
	from.Value -= share
	to.Value += share
	s.Apply(from.Uses, -share)
	s.Apply(to.Uses, share)
}

// Apply books a share of some uses. On an arc they change its size; elsewhere they fill it.
func (s *Solver) Apply(uses []Use, share float64) {
	if share == 0 {
		return
	}
	for _, use := range uses {
		s.rawPrice[use.Resource] += s.slope[use.Resource] * use.Amount * share
		if s.ends[use.Resource][0] >= 0 {
			s.size[use.Resource] -= use.Amount * share
		}
	}
}
