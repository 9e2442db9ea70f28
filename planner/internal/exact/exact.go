package exact

import (
	"context"
	"errors"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/milp"
	"lightsplit.dev/lightsplit/planner/model"
)

// Result is the best plan that a search found, and what it proved.
type Result struct {
	State *fabric.State
	// Bound is at least what any valid plan from the same start serves.
	Bound model.Mbps
	// Proven is false if time ran out first.
	Proven bool
	// Restricted says that Bound and Proven hold only for plans within a restricted set of paths.
	Restricted bool
}

// Plan returns the best plan from start, which carries only pinned traffic. The incumbent is a plan
// from the same start; it is the result unless the solver beats it. Neither is changed.
func Plan(ctx context.Context, start, incumbent *fabric.State, solver milp.Solver) (result Result, err error) {
	if solver == nil {
		return Result{}, errors.New("algorithm Exact needs a MILP solver: pass one with planner.WithSolver")
	}
	s := &search{solver: solver, classes: classesOf(start.Instance), best: incumbent, offered: start.Served()}
	for _, demand := range start.Demands {
		s.offered += demand.Unpinned + demand.Spike
	}
	s.bound = s.offered
	catalogue, perPath := newCatalogue(start), slices.Repeat([]bool{start.MaxPaths == 1}, len(start.Demands))
	if catalogue.full() && !catalogue.elastic {
		catalogue.restrict(incumbent)
		if err := s.narrow(ctx, catalogue); err != nil {
			return Result{}, err
		}
	}
	for again := true; again; {
		s.formulation, err = formulate(catalogue, s.classes, perPath)
		if err != nil {
			return Result{}, err
		}
		tooManyPaths, err := s.run(ctx)
		if err != nil {
			return Result{}, err
		}
		again = false
		for _, d := range tooManyPaths {
			again, perPath[d] = again || !perPath[d] && !s.stopped, true
		}
	}
	return Result{State: s.best, Bound: max(s.bound, s.best.Served()), Proven: !s.stopped, Restricted: catalogue.restricted}, nil
}

// search is one run of the algorithm.
type search struct {
	*formulation
	solver  milp.Solver
	classes claim.Classes
	best    *fabric.State
	// offered and bound include the pinned traffic.
	offered, bound model.Mbps
	// stopped says that time ran out.
	stopped bool
}

// run solves the formulation stage by stage and keeps the result if it is the best so far. It returns
// the demands whose paths have to be spelt out before that result can be called optimal.
func (s *search) run(ctx context.Context) (tooManyPaths []fabric.DemandID, err error) {
	x, err := s.mostTraffic(ctx)
	if x == nil || err != nil {
		return nil, err
	}
	x, err = s.fewestSplitPoints(ctx, x)
	if err != nil || s.matched(x) {
		return nil, err
	}
	tidy, err := s.leastChange(ctx, x)
	if err != nil {
		return nil, err
	}
	for _, candidate := range []point{tidy, x} {
		state, spread := s.realise(candidate, s.classes)
		if state != nil && s.improves(state) {
			s.best = state
		}
		if state != nil && len(spread) == 0 || s.matched(x) {
			return nil, nil
		}
		tooManyPaths = append(tooManyPaths, spread...)
	}
	return tooManyPaths, nil
}

// score returns what a state serves of each class, then minus its splits. More is better, in order.
func (s *search) score(state *fabric.State) []model.Mbps {
	return append(s.classes.Served(state), -model.Mbps(state.SplitPoints))
}

// improves reports whether a state beats the best plan so far. A SplitPoint is not worth the few Mb/s
// that rounding flows down can cost, unless those complete a class or belong to the baseline.
func (s *search) improves(state *fabric.State) bool {
	const rounding = 50 // Mb/s
	score, best := s.score(state), s.score(s.best)
	if state.SplitPoints < s.best.SplitPoints {
		for rank, c := range s.classes {
			if !c.IsBaseline() && units.Gbps(best[rank]) < s.columns[s.totals[rank]].upper && best[rank]-score[rank] <= rounding {
				score[rank] = max(score[rank], best[rank])
			}
		}
	}
	return slices.Compare(score, best) > 0
}

// servesAsMuch reports whether the best plan so far serves what a solution does, in whole Mb/s.
func (s *search) servesAsMuch(x point) bool {
	score := s.score(s.best)
	for rank, total := range s.totals {
		if units.Gbps(score[rank]+1) <= x[total]+slack {
			return false
		}
	}
	return true
}

// matched reports whether the best plan so far is as good as a solution.
func (s *search) matched(x point) bool {
	return s.servesAsMuch(x) && float64(s.best.SplitPoints-s.start.SplitPoints) < x[s.splitPoints]+0.5
}
