package planner

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// solve chooses among keeping what is lit, adding to it, and planning afresh.
func (s *search) solve(ctx context.Context) (*fabric.State, error) {
	go s.bound() // It takes about as long as a plan, so it is computed beside that.
	if s.kept == 0 || !withinBudgets(s.present) {
		return s.solveFromRest(ctx)
	}
	held, threshold := s.hold(ctx), s.threshold()
	if !s.followsPaper() && nothingToGain(held, threshold, s.bound) {
		return held, nil
	}
	if s.addsOnly {
		return s.extend(ctx, held, threshold)
	}
	fresh, err := s.plan(ctx, s.rest)
	if err != nil {
		return nil, err
	}
	shared, all := s.recognise(fresh)
	// A plan from the baseline has no floor under the traffic that post-split lightpaths carry.
	continues := shared == s.kept && flow.KeepsInService(fresh)
	if continues && all == s.kept && s.followsPaper() {
		return fresh, nil
	}
	best := held
	// If the fresh plan contains all that is lit, it is itself the way to add to it.
	if !continues && s.mayExtend(held, fresh, threshold) {
		best, err = s.extend(ctx, held, threshold)
		if err != nil {
			return nil, err
		}
		threshold = s.problem.Policy.MinGain
	}
	if gains(best, fresh, threshold) {
		best = fresh
	}
	return best, nil
}

// threshold returns what a change must gain over keeping what is lit. Any gain counts if nothing is, or if the
// state has lost lightpaths and is changing anyway.
func (s *search) threshold() model.Share {
	if s.kept == 0 || s.damaged {
		return 0
	}
	return s.problem.Policy.MinGain
}

// extend adds to what is lit if that gains more than the threshold, and otherwise returns held.
func (s *search) extend(ctx context.Context, held *fabric.State, threshold model.Share) (*fabric.State, error) {
	extended, err := s.plan(ctx, s.present)
	if err != nil || !gains(held, extended, threshold) {
		return held, err
	}
	return dropIdle(extended), nil
}

// solveFromRest plans as if no post-split lightpath were lit.
func (s *search) solveFromRest(ctx context.Context) (*fabric.State, error) {
	var held *fabric.State
	rest := s.rest
	if s.hasRoutes() {
		if s.kept > 0 {
			rest = flow.Abandon(ctx, rest, s.problem.Demands)
		}
		held = s.keepRoutes(rest)
		if flow.ServesAll(held) {
			return held, nil
		}
	}
	fresh, err := s.plan(ctx, rest)
	if err != nil {
		return nil, err
	}
	// Without an optical change, the fresh plan only reroutes.
	if _, all := s.recognise(fresh); held != nil && all == 0 && !s.reroutingPays(held, fresh) {
		return held, nil
	}
	return fresh, nil
}

func (s *search) route(ctx context.Context) (*fabric.State, error) { return s.hold(ctx), nil }

// hold routes the traffic over what is lit.
func (s *search) hold(ctx context.Context) *fabric.State {
	if !s.hasRoutes() {
		return s.reroute(ctx)
	}
	held := s.keepRoutes(s.present)
	if flow.ServesAll(held) || outOfTime(ctx) {
		return held
	}
	if rerouted := s.reroute(ctx); s.reroutingPays(held, rerouted) || flow.ServesAll(rerouted) || s.trailsBaseline(ctx, held, rerouted) {
		return rerouted
	}
	return held
}

// trailsBaseline reports whether routes that were made for other traffic serve less than the baseline
// alone could. No threshold justifies that: it would have been better to light nothing.
func (s *search) trailsBaseline(ctx context.Context, held, rerouted *fabric.State) bool {
	return s.kept > 0 && !s.problem.Policy.KeepRoutes && gains(held, rerouted, 0) && gains(held, flow.Route(ctx, s.rest), 0)
}

// reroute routes the traffic afresh over what is lit. For the baseline alone, that is how it rests.
func (s *search) reroute(ctx context.Context) *fabric.State {
	if s.kept == 0 && !slices.ContainsFunc(s.problem.Demands, func(d model.Demand) bool { return d.Spike > 0 }) {
		return flow.Greedily(s.present)
	}
	return flow.Route(ctx, s.present)
}

func (s *search) reroutingPays(held, rerouted *fabric.State) bool {
	if s.problem.Policy.KeepRoutes {
		return flow.BaselineLack(rerouted) < flow.BaselineLack(held) || flow.ServesAll(rerouted)
	}
	return gains(held, rerouted, s.problem.Policy.MinGain)
}

func (s *search) hasRoutes() bool { return plans.AnyRouted(s.problem.Demands) }

func (s *search) keepRoutes(start *fabric.State) *fabric.State {
	return flow.Keep(start, start.PresentRoutes(s.problem.Demands))
}

// followsPaper reports whether the algorithm routes in its own way, which a steady state must show
// even where better routes exist.
func (s *search) followsPaper() bool {
	algorithm := cmp.Or(s.problem.Policy.Algorithm, model.Flow)
	return algorithm != model.Flow && algorithm != model.Exact
}

// mayExtend reports whether adding to what is lit could be worth a change. Flow hardly does better that
// way than afresh.
func (s *search) mayExtend(held, fresh *fabric.State, threshold model.Share) bool {
	if s.followsPaper() {
		return !flow.ServesAll(held)
	}
	return !nothingToGain(held, threshold, func() model.Mbps {
		return fresh.Served() + model.Mbps(tuning.WorthSearching*model.Share(fresh.Served()))
	})
}

// nothingToGain reports whether a bound on the traffic alone shows that no plan is worth a change.
func nothingToGain(held *fabric.State, threshold model.Share, bound func() model.Mbps) bool {
	if flow.ServesAll(held) {
		return true
	}
	score := scoreOf(held)
	if len(score.spikes) > 1 || flow.BaselineLack(held) > 0 || held.Policy.Objective == model.Fairness {
		return false
	}
	for _, class := range score.spikes {
		return float64(bound()-held.Served()) <= float64(threshold)*float64(class.offered)
	}
	return false
}

// recognise gives the lightpaths of a fresh plan the names under which equal ones are lit. It
// returns how many those are, and how many post-split lightpaths the plan has.
func (s *search) recognise(fresh *fabric.State) (shared, all int) {
	names := map[string]string{}
	for _, lp := range s.problem.Present {
		names[fabric.NameOf(fresh.Name, lp)] = lp.Name
	}
	for id := range fresh.PostSplit() {
		if !fresh.InPlan(id) {
			continue
		}
		all++
		if len(names) == 0 {
			continue
		}
		if name, ok := names[fresh.Describe(id).Name]; ok {
			fresh.SetPresent(id, name)
			shared++
		}
	}
	return shared, all
}

// dropIdle puts out the new lightpaths that carry nothing. That interrupts nobody.
func dropIdle(state *fabric.State) *fabric.State {
	for id := range state.PostSplit() {
		if lp := &state.Lightpaths[id]; lp.Parent == fabric.NoLightpath && state.PeakLoad(id) == 0 && lp.Pieces == 0 {
			state.Darken(id)
		}
	}
	return state
}
