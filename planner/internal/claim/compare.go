package claim

import (
	"cmp"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// MetBy reports whether a state carries all that is claimed.
func (c Classes) MetBy(s *fabric.State) bool { return c.FirstUnmet(s) == len(c) }

// FirstUnmet returns the rank of the first class that lacks anything in a state, or the number of classes.
func (c Classes) FirstUnmet(s *fabric.State) int {
	for rank, class := range c {
		if class.Lacks(s) {
			return rank
		}
	}
	return len(c)
}

// Lacks reports whether a state falls short of any claim of a class.
func (c Class) Lacks(s *fabric.State) bool {
	return slices.ContainsFunc(c, func(m Claim) bool { return m.Lack(s) > 0 })
}

// Served returns the traffic of each class that a state carries.
func (c Classes) Served(s *fabric.State) []model.Mbps {
	served := make([]model.Mbps, len(c))
	for rank, class := range c {
		for _, m := range class {
			served[rank] += m.Rate - m.Lack(s)
		}
	}
	return served
}

// Compare orders two states by the traffic that they serve, class by class.
func (c Classes) Compare(a, b *fabric.State) int { return slices.Compare(c.Served(a), c.Served(b)) }

// Gains reports whether one state serves more of some class than another, and no less of any before it. A
// negligible part of what the class lacks does not count, or each run of the solver could find a little more.
func (c Classes) Gains(from, to *fabric.State) bool {
	before, after := c.Served(from), c.Served(to)
	for rank, class := range c {
		var lack model.Mbps
		for _, m := range class {
			lack += m.Lack(from)
		}
		if gain := after[rank] - before[rank]; gain < 0 || float64(gain) > float64(tuning.Negligible)*float64(lack) {
			return gain > 0
		}
	}
	return false
}

// Worth returns the Mb/s that a state serves, each with the weight of its class.
func (c Classes) Worth(s *fabric.State) (worth float64) {
	for rank, served := range c.Served(s) {
		worth += c.Weight(rank) * float64(served)
	}
	return worth
}

// OnlyBaseline reports whether no spike is claimed.
func (c Classes) OnlyBaseline() bool { return len(c) == 0 || c[len(c)-1].IsBaseline() }

// Baseline returns the classes that claim no spike, which are the first.
func (c Classes) Baseline() Classes {
	if spike := slices.IndexFunc(c, func(class Class) bool { return !class.IsBaseline() }); spike >= 0 {
		return c[:spike]
	}
	return c
}

// Above returns the classes that may have lost something to those below them in a state, or none if
// they are all met. That is all but the last, up to a few past the first that is not met. A fair share
// is itself a trade between all demands, so it and what follows are left out.
func (c Classes) Above(s *fabric.State) Classes {
	unmet := c.FirstUnmet(s)
	end := min(len(c)-1, unmet+tuning.StrictClasses)
	if fair := slices.IndexFunc(c, func(class Class) bool { return class[0].Kind == FairShare }); fair >= 0 {
		end = min(end, fair)
	}
	if unmet >= end {
		return nil
	}
	return c[:end]
}

// ServesLess reports whether one state serves less baseline than another does, or less of some class
// before it serves more of any. A negligible part of a spike does not count.
func (c Classes) ServesLess(s, other *fabric.State) bool {
	got, could := c.Served(s), c.Served(other)
	var baseline model.Mbps
	order := 0
	for rank, class := range c {
		loss := could[rank] - got[rank]
		if class.IsBaseline() {
			baseline += loss
		} else if math.Abs(float64(loss)) <= float64(tuning.Negligible)*float64(could[rank]) {
			loss = 0
		}
		order = cmp.Or(order, cmp.Compare(loss, 0))
	}
	return baseline > 0 || order > 0
}
