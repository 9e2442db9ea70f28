package planner

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/staging"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	// replans is how often a plan that cannot be drained is made again. Each takes as long as the first.
	replans = 3
	// negligible is the share of the spike that is not worth planning again for.
	negligible model.Share = 0.005
)

// drainStrategy returns the best state so far that can be drained, given the one that is wanted and the best
// of the strategies before it. That is nil while there is none.
type drainStrategy func(ctx context.Context, wanted, best *fabric.State) (*fabric.State, error)

// solve plans as if traffic could be interrupted, and tries each strategy in turn to get as near that as it can.
func (d *drainer) solve(ctx context.Context) (*fabric.State, error) {
	wanted, err := d.search.solve(ctx)
	if err != nil {
		return nil, err
	}
	d.unhindered = wanted.Served()
	var best *fabric.State
	for _, strategy := range []drainStrategy{d.keepWhatDrains, d.planAroundStuck, d.planForLargerSpikes} {
		best, err = strategy(ctx, wanted, best)
		if err != nil || best == wanted {
			return best, err
		}
	}
	return d.settle(ctx, wanted, best), nil
}

// keepWhatDrains makes do with the part of the wanted state that can be drained, which may be all of it.
func (d *drainer) keepWhatDrains(ctx context.Context, wanted, _ *fabric.State) (*fabric.State, error) {
	part, stuck := d.drainablePart(ctx, wanted)
	d.giveUp(stuck)
	return part, nil
}

// planAroundStuck plans again without touching what is stuck, for as long as that promises more.
func (d *drainer) planAroundStuck(ctx context.Context, wanted, best *fabric.State) (*fabric.State, error) {
	again := *d.search
	for range replans {
		if outOfTime(ctx) || best != nil && !gains(best, wanted, negligible) {
			break
		}
		again.rest, again.present = d.frozen()
		if !withinBudgets(again.rest) {
			break
		}
		var err error
		wanted, err = again.solve(ctx)
		if err != nil {
			return nil, err
		}
		d.search.cutShort = d.search.cutShort || again.cutShort
		part, stuck := d.drainablePart(ctx, wanted)
		if part != nil && (best == nil || gains(best, part, 0)) {
			best = part
		}
		if len(stuck) == 0 {
			break
		}
		d.giveUp(stuck)
	}
	return best, nil
}

// planForLargerSpikes takes what can be drained of an oversized plan, which has more room for detours.
func (d *drainer) planForLargerSpikes(ctx context.Context, wanted, best *fabric.State) (*fabric.State, error) {
	if best == nil || d.search.kept > 0 || d.search.followsPaper() || !gains(best, wanted, negligible) {
		return best, nil
	}
	oversized := d.stateWith(staging.Oversized(ctx, d.search.problem, nil))
	if part, _ := d.drainablePart(ctx, flow.Route(ctx, oversized)); part != nil && gains(best, part, negligible) {
		return part, nil
	}
	return best, nil
}

// settle chooses among the state that was wanted and is stuck, the best that can be drained, if any, and no change.
func (d *drainer) settle(ctx context.Context, wanted, best *fabric.State) *fabric.State {
	s := d.search
	if !withinBudgets(s.present) {
		return cmp.Or(best, wanted) // The budget forces a change.
	}
	if held := s.hold(ctx); best == nil || !gains(held, best, s.threshold()) {
		return held
	}
	return best
}

// frozen returns the states from which a search leaves alone all that is undrainable.
func (d *drainer) frozen() (rest, present *fabric.State) {
	rest, present = d.search.rest.Clone(), d.search.present.Clone()
	for id, name := range rest.Baseline {
		if d.undrainable[name] {
			rest.Freeze(fabric.LightpathID(id))
			present.Freeze(fabric.LightpathID(id))
		}
	}
	// A plan from the baseline knows nothing of what is lit, so only adding to that keeps it.
	if slices.ContainsFunc(d.problem.Present, func(lp model.Lightpath) bool { return d.undrainable[lp.Name] || d.undrainable[lp.Parent] }) {
		return present.Clone(), present
	}
	return rest, present
}

// release is [flow.Release], but for steps that cannot be drained or that would strand what stays. For those it
// takes the first fallback that leads anywhere.
func (d *drainer) release(ctx context.Context, most int) *fabric.State {
	held := d.search.hold(ctx)
	released := flow.Release(ctx, d.search.rest, held, most, d.search.spares)
	stuck := d.stuck(ctx, released)
	if len(stuck) == 0 {
		return released
	}
	r := recovery{drainer: d, held: held, most: most, home: d.wayHome(ctx, held).Stages}
	if i := slices.IndexFunc(r.home, dropsTraffic); i >= 0 {
		r.home = r.home[:i]
		d.giveUp(stuck)
	}
	for _, fallback := range []func(context.Context) *fabric.State{r.followWayHome, r.followFirstStage, r.lightDetours} {
		if state := fallback(ctx); state != nil {
			return state
		}
	}
	d.giveUp(stuck)
	return held
}

// recovery holds the fallbacks of a release that is stuck. Each returns nil if it leads nowhere.
type recovery struct {
	*drainer
	held *fabric.State
	most int
	// home is the way to the baseline, as far as it drops nothing.
	home []model.Stage
}

// followWayHome undoes only what goes on the way home.
func (r recovery) followWayHome(ctx context.Context) *fabric.State {
	if state := r.releaseWithin(ctx, r.home); state != r.held && len(r.stuck(ctx, state)) == 0 {
		return state
	}
	return nil
}

// followFirstStage undoes only what goes in the first stage of the way home. Any part of that leaves the later
// stages as they are, so it strands nothing.
func (r recovery) followFirstStage(ctx context.Context) *fabric.State {
	first := r.home[:min(len(r.home), 1)]
	if state := r.releaseWithin(ctx, first); state != r.held && len(r.stuckOnTheWay(ctx, state)) == 0 {
		return state
	}
	return nil
}

// lightDetours goes all the way to the baseline, if that serves the traffic and temporary lightpaths give a way to it.
func (r recovery) lightDetours(ctx context.Context) *fabric.State {
	rest := flow.Release(ctx, r.search.rest, r.held, fabric.Unlimited, r.search.spares)
	plan := r.standIns.planOf(rest)
	if len(plan.PostSplit) > 0 {
		return nil
	}
	way, err := staging.FindWithDetours(ctx, r.problem, plan)
	if err != nil || len(way.Stuck) > 0 {
		return nil
	}
	r.ways[rest] = way
	return rest
}

// releaseWithin undoes nothing but what the stages delete.
func (r recovery) releaseWithin(ctx context.Context, stages []model.Stage) *fabric.State {
	goes := map[string]bool{}
	for _, stage := range stages {
		maps.Copy(goes, plans.Names(stage.Delete))
	}
	return flow.Release(ctx, r.search.rest, r.held, r.most, func(name string) bool { return !goes[name] || r.search.spares(name) })
}
