package planner

import (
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
	// boldness multiplies the spikes of a plan that is made for the sake of its detours.
	boldness = 8
)

// drainer holds a search to the changes that can be drained, now and on the way back.
type drainer struct {
	// problem has the stand-ins as what they are, which is how stages must name them.
	problem  model.Problem
	standIns standIns
	ways     map[*fabric.State]staging.Way
	// undrainable names what the search wanted to change and could not, and unhindered is what it would
	// have served.
	undrainable map[string]bool
	unhindered  model.Mbps
}

// newDrainer returns nil unless the policy is hitless.
func newDrainer(problem model.Problem, segments standIns) *drainer {
	if problem.Policy.Transition != model.Hitless {
		return nil
	}
	return &drainer{problem: problem, standIns: segments, ways: map[*fabric.State]staging.Way{}, undrainable: map[string]bool{}}
}

// solve plans and stages. If some of the plan cannot be drained, it makes do with the part that can, or
// plans again without touching the rest.
func (d *drainer) solve(ctx context.Context, s *search) (*fabric.State, error) {
	wanted, err := s.solve(ctx)
	if err != nil {
		return nil, err
	}
	d.unhindered = wanted.Served()
	var best *fabric.State
	again := *s
	for round, state := 0, wanted; ; round++ {
		stuck := d.stuck(ctx, s, state)
		part := state
		if len(stuck) > 0 {
			part = d.drainablePart(ctx, s, state)
		}
		if part != nil && (best == nil || gains(best, part, 0)) {
			best = part
		}
		d.giveUp(stuck)
		outOfTime := ctx.Err() != nil
		if len(stuck) == 0 || round == replans || outOfTime || best != nil && !gains(best, state, negligible) {
			break
		}
		again.rest, again.present = d.frozen(s)
		if !withinBudgets(again.rest) {
			break
		}
		if state, err = again.solve(ctx); err != nil {
			return nil, err
		}
		s.cutShort = s.cutShort || again.cutShort
	}
	if best != nil && s.kept == 0 && !s.followsPaper() && gains(best, wanted, negligible) {
		if roomy := d.withDetours(ctx, s); roomy != nil && gains(best, roomy, negligible) {
			best = roomy
		}
	}
	return d.choose(ctx, s, wanted, best), nil
}

// withDetours returns what can be drained of a plan for larger spikes, or nil. A plan that only just
// serves its traffic leaves no room for detours, while the further cuts of a bolder one make some.
func (d *drainer) withDetours(ctx context.Context, s *search) *fabric.State {
	bolder := s.problem
	bolder.Demands = slices.Clone(bolder.Demands)
	for i := range bolder.Demands {
		bolder.Demands[i].Spike *= boldness
	}
	rest := fabric.Compile(bolder)
	flow.Rest(ctx, rest)
	state := flow.Route(ctx, d.stateWith(s, d.planOf(flow.Plan(ctx, rest)).PostSplit))
	if len(d.stuck(ctx, s, state)) == 0 {
		return state
	}
	return d.drainablePart(ctx, s, state)
}

// choose settles between the plan that was wanted, the best that can be drained, if any, and no change.
func (d *drainer) choose(ctx context.Context, s *search, wanted, best *fabric.State) *fabric.State {
	switch {
	case best == wanted:
		return wanted
	case !withinBudgets(s.present) && best == nil:
		return wanted // The budget forces a change.
	case !withinBudgets(s.present):
		return best
	}
	threshold := s.problem.Policy.MinGain
	if s.kept == 0 || s.damaged {
		threshold = 0
	}
	if held := s.hold(ctx); best == nil || !gains(held, best, threshold) {
		return held
	}
	return best
}

// frozen returns the states from which a search leaves alone all that is undrainable.
func (d *drainer) frozen(s *search) (rest, present *fabric.State) {
	rest, present = s.rest.Clone(), s.present.Clone()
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

// drainablePart routes the traffic over what staging reaches of a state. It returns nil if that is no
// plan to make.
func (d *drainer) drainablePart(ctx context.Context, s *search, state *fabric.State) *fabric.State {
	// A new lightpath that only served what is stuck is left out, and may have been another's detour.
	for range replans {
		way := d.wayTo(ctx, state)
		if len(way.Stuck) == 0 {
			return nil
		}
		part := d.stateWith(s, way.Reached)
		if !withinBudgets(part) {
			return nil
		}
		state = flow.Route(ctx, part)
		if len(d.stuck(ctx, s, state)) == 0 {
			return state
		}
	}
	return nil
}

// stateWith returns the state of these post-split lightpaths, with only pinned traffic.
func (d *drainer) stateWith(s *search, postSplit []model.Lightpath) *fabric.State {
	problem, standsIn, lit := s.problem, plans.Names(d.standIns), plans.Names(d.problem.Present)
	problem.Present = slices.DeleteFunc(slices.Clone(postSplit), func(lp model.Lightpath) bool { return standsIn[lp.Name] })
	kept, _ := keepable(problem, lightsNothing)
	state := s.rest.Clone()
	state.Adopt(kept)
	for id := range state.PostSplit() {
		if lp := &state.Lightpaths[id]; lp.Parent == fabric.NoLightpath && !lit[lp.Present] {
			state.SetPresent(id, "")
		}
	}
	return state
}

// release is [flow.Release], but for steps that cannot be drained or that would strand what stays.
func (d *drainer) release(ctx context.Context, s *search, most int) *fabric.State {
	held := s.hold(ctx)
	released := flow.Release(ctx, s.rest, held, most, nil)
	stuck := d.stuck(ctx, s, released)
	if len(stuck) == 0 {
		return released
	}
	home := d.wayHome(ctx, d.planOf(held)).Stages
	if i := slices.IndexFunc(home, func(stage model.Stage) bool { return stage.Dropped > 0 }); i >= 0 {
		home = home[:i]
		d.giveUp(stuck)
	}
	// The fallback is the way home, as far as it leads. Failing that, any part of its first stage can be
	// drained, and leaves the later ones as they are.
	released = releaseWithin(ctx, s, held, most, home)
	if released != held && len(d.stuck(ctx, s, released)) == 0 {
		return released
	}
	released = releaseWithin(ctx, s, held, most, home[:min(len(home), 1)])
	if released != held && len(d.stuckOnTheWay(ctx, s, released)) == 0 {
		return released
	}
	if rest := d.homeByDetours(ctx, s, held); rest != nil {
		return rest
	}
	d.giveUp(stuck)
	return held
}

// homeByDetours returns the baseline if that serves the traffic and temporary lightpaths give a way to
// it, or else nil.
func (d *drainer) homeByDetours(ctx context.Context, s *search, held *fabric.State) *fabric.State {
	rest := flow.Release(ctx, s.rest, held, fabric.Unlimited, nil)
	plan := d.planOf(rest)
	if len(plan.PostSplit) > 0 {
		return nil
	}
	way, err := staging.FindWithDetours(ctx, d.problem, plan)
	if err != nil || len(way.Stuck) > 0 {
		return nil
	}
	d.ways[rest] = way
	return rest
}

func (d *drainer) giveUp(stuck []string) {
	for _, name := range stuck {
		d.undrainable[name] = true
	}
}

// releaseWithin undoes nothing but what the stages delete.
func releaseWithin(ctx context.Context, s *search, held *fabric.State, most int, stages []model.Stage) *fabric.State {
	goes := map[string]bool{}
	for _, stage := range stages {
		maps.Copy(goes, plans.Names(stage.Delete))
	}
	return flow.Release(ctx, s.rest, held, most, func(name string) bool { return !goes[name] })
}

// stuck names what cannot be drained on the way to a state, or else what could return to the baseline
// from the present state and cannot from there.
func (d *drainer) stuck(ctx context.Context, s *search, state *fabric.State) []string {
	if stuck := d.stuckOnTheWay(ctx, s, state); len(stuck) > 0 {
		return stuck
	}
	// The stages from the baseline are a way back to it.
	if len(d.problem.Present) == 0 || len(d.wayTo(ctx, state).Stages) == 0 {
		return nil
	}
	stranded := d.wayHome(ctx, d.planOf(state)).Stuck
	if len(stranded) == 0 {
		return nil
	}
	already := d.wayHome(ctx, d.planOf(s.present)).Stuck
	return slices.DeleteFunc(stranded, func(name string) bool { return slices.Contains(already, name) })
}

// stuckOnTheWay names what cannot be drained on the way to a state, unless keeping all that can stay lit
// would drop as much.
func (d *drainer) stuckOnTheWay(ctx context.Context, s *search, state *fabric.State) []string {
	way := d.wayTo(ctx, state)
	if !way.Blocked && (way.Dropped() == 0 || s.damaged && way.Dropped() <= d.wayTo(ctx, s.present).Dropped()) {
		return nil
	}
	return way.Stuck
}

// wayTo returns the way from the present state. It is empty once the context is cancelled, which the
// caller of the search reports.
func (d *drainer) wayTo(ctx context.Context, state *fabric.State) staging.Way {
	way, known := d.ways[state]
	if !known {
		way, _ = staging.Find(ctx, d.problem, d.planOf(state))
		d.ways[state] = way
	}
	return way
}

// wayHome returns the way back to the baseline from a plan, once the spike is over.
func (d *drainer) wayHome(ctx context.Context, from *model.Plan) staging.Way {
	calm := d.problem
	calm.Present, calm.Demands = from.PostSplit, slices.Clone(calm.Demands)
	for i := range calm.Demands {
		calm.Demands[i].Spike, calm.Demands[i].Present = 0, nil
	}
	way, _ := staging.Find(ctx, calm, &model.Plan{PostSplit: d.standIns, Demands: from.Demands})
	return way
}

func (d *drainer) planOf(state *fabric.State) *model.Plan {
	plan := state.Plan()
	d.standIns.addTo(plan)
	return plan
}

// addTo gives the plan of a state its stages, and says what they cost.
func (d *drainer) addTo(ctx context.Context, plan *model.Plan, state *fabric.State) {
	plan.Stages = d.wayTo(ctx, state).Stages
	for _, stage := range plan.Stages {
		for _, lp := range slices.Concat(stage.Delete, stage.Create) {
			delete(d.undrainable, lp.Name)
			delete(d.undrainable, lp.Parent)
		}
	}
	plan.Undrainable = slices.Sorted(maps.Keys(d.undrainable))
	plan.Forgone = max(d.unhindered-plan.Summary.Served, 0)
}
