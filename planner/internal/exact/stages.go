package exact

import (
	"context"
	"errors"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/milp"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	// relativeGap is the share of a class's traffic within which its maximum counts as proven.
	relativeGap = 1e-4
	// slack, in Gb/s, covers a solver's rounding and stays well below the planner's unit.
	slack = 1e-4
)

// mostTraffic maximises one class after the other, and makes each maximum a floor for what follows.
// It returns nil if time ran out before any solution was found.
func (s *search) mostTraffic(ctx context.Context) (x point, err error) {
	known := s.score(s.best)
	// Leading classes that the best plan serves in full need no solver. The last always gets one, so
	// that a missing solver shows before the first spike that needs it.
	settled := true
	for rank, total := range s.totals {
		offered, last := s.columns[total].upper, rank == len(s.totals)-1
		if settled && !last && units.Gbps(known[rank]) == offered {
			s.columns[total].lower = offered
			continue
		}
		settled = false
		next, least, err := s.solve(ctx, sum{{-1, total}}, max(relativeGap*units.Gbps(known[rank]), slack), x)
		if err != nil {
			return nil, err
		}
		// A bound below what a plan is known to serve is a solver's slip.
		if s.othersServedInFull(rank) && -least < offered && units.Gbps(known[rank]) <= slack-least {
			others := s.offered - model.Mbps(math.Round(offered*float64(model.Gbps)))
			s.bound = min(s.bound, others+model.Mbps(math.Floor((slack-least)*float64(model.Gbps))))
		}
		if next == nil {
			break
		}
		x, s.columns[total].lower = next, max(min(next[total], offered)-roundingOf(next[total]), 0)
	}
	return x, nil
}

// roundingOf returns how far off a value that a solver printed with eight digits may be.
func roundingOf(value float64) float64 { return max(slack/10, value*1e-7) }

// othersServedInFull reports whether every plan serves all of each class but this one. Only then is the
// bound of the class one on all traffic: a plan that neglects a higher class may carry more in all.
func (s *search) othersServedInFull(rank int) bool {
	overflows := func(c claim.Claim) bool { return fabric.Total(s.start.Demands[c.Demand].Chosen) < c.Total }
	for other, c := range s.classes {
		if other != rank && (!c.IsBaseline() || slices.ContainsFunc(c, overflows)) {
			return false
		}
	}
	return true
}

// fewestSplitPoints returns a solution that serves as much as x with the fewest SplitPoints.
func (s *search) fewestSplitPoints(ctx context.Context, x point) (point, error) {
	if !x.chosen(s.splitPoints) || s.servesAsMuch(x) && s.best.SplitPoints == s.start.SplitPoints {
		return x, nil
	}
	next, _, err := s.solve(ctx, sum{{1, s.splitPoints}}, 0.99, x)
	if next == nil {
		return x, err
	}
	return next, nil
}

// leastChange keeps a solution's splits, and drops what serves no traffic: retunes, new lightpaths and
// detours. It need not be optimal in this.
func (s *search) leastChange(ctx context.Context, x point) (point, error) {
	// In hops of 1 Gb/s: what a lit choice costs, and a slot of a new lightpath.
	const perChoice, perSlot = 1000, 10
	for v := range s.columns {
		if c := &s.columns[v]; c.integer {
			c.upper = math.Round(x[v])
		}
	}
	var cost sum
	for _, c := range s.choices {
		if c.kept {
			s.columns[c.lit].upper = 1
		} else if x.chosen(c.lit) {
			cost = append(cost, term{perChoice, c.lit})
		}
	}
	for _, slots := range s.fresh {
		cost = append(cost, term{perSlot, slots})
	}
	for _, c := range s.commodities {
		for _, f := range c.flows {
			cost = append(cost, term{1, f.rate})
		}
	}
	next, _, err := s.solve(ctx, append(cost, term{1, s.splitPoints}), perChoice, x)
	if next == nil {
		return x, err
	}
	return next, nil
}

// solve minimises an objective, starting from x or, if that is nil, from the best plan. It returns
// the solution, which is nil if there is none, and a bound on the objective.
func (s *search) solve(ctx context.Context, objective sum, gap float64, x point) (point, float64, error) {
	solution, err := s.solver.Solve(ctx, milp.Problem{LP: s.text(s.legend(), objective), Start: s.startFrom(x), Gap: gap})
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		solution = milp.Solution{Status: milp.Stopped, Bound: math.Inf(-1)}
	case err != nil:
		return nil, 0, err
	case solution.Status == milp.Infeasible && x == nil:
		return nil, 0, errors.New("the solver calls the model infeasible although a plan exists: try another solver, or algorithm Flow")
	case solution.Status == milp.Infeasible:
		// The solver's tolerances have put its own last solution just below the floor.
		return nil, math.Inf(-1), nil
	}
	s.stopped = s.stopped || solution.Status == milp.Stopped
	if solution.Values == nil {
		return nil, solution.Bound, nil
	}
	next := make(point, len(s.columns))
	for v, c := range s.columns {
		next[v] = solution.Values[c.name]
	}
	return next, solution.Bound, nil
}

// startFrom returns the integers of a solution by name. Without one, it returns the best plan's splits
// where those are all that the solver needs.
func (s *search) startFrom(x point) map[string]float64 {
	if x == nil {
		x = s.splitPointsOf(s.best)
	}
	if x == nil {
		return nil
	}
	start := map[string]float64{}
	for v, c := range s.columns {
		if c.integer {
			start[c.name] = math.Round(x[v])
		}
	}
	return start
}

func (s *search) splitPointsOf(state *fabric.State) point {
	if !s.elastic && !s.restricted || slices.ContainsFunc(s.commodities, func(c commodity) bool { return c.single }) {
		return nil
	}
	if s.restricted {
		return s.pointOf(state)
	}
	x := make(point, len(s.columns))
	x[s.splitPoints] = float64(state.SplitPoints - s.start.SplitPoints)
	for _, c := range s.choices {
		if c.kept {
			x[c.lit] = 1
			continue
		}
		stands := func(id fabric.LightpathID) bool {
			return id != c.parent && slices.Equal(state.Lightpaths[id].Fibres, c.Fibres)
		}
		if slices.ContainsFunc(state.Expand(nil, []fabric.LightpathID{c.parent}), stands) {
			x[c.lit], x[s.keep[c.parent]] = 1, 0
		}
	}
	return x
}
