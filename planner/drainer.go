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

// drainer holds a search to the changes that can be drained, now and on the way back.
type drainer struct {
	search *search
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
func newDrainer(s *search, problem model.Problem, segments standIns) *drainer {
	if problem.Policy.Transition != model.Hitless {
		return nil
	}
	return &drainer{search: s, problem: problem, standIns: segments, ways: map[*fabric.State]staging.Way{}, undrainable: map[string]bool{}}
}

// drainablePart returns a state if nothing of it is stuck. Otherwise it routes the traffic over what staging
// reaches of it, and returns nil if that is no plan to make.
func (d *drainer) drainablePart(ctx context.Context, state *fabric.State) (part *fabric.State, stuck []string) {
	stuck = d.stuck(ctx, state)
	// A new lightpath that only served what is stuck is left out, and may have been another's detour.
	for tries, left := 0, stuck; len(left) > 0; tries++ {
		way := d.wayTo(ctx, state)
		if len(way.Stuck) == 0 || tries == replans {
			return nil, stuck
		}
		reached := d.stateWith(way.Reached)
		if !withinBudgets(reached) {
			return nil, stuck
		}
		state = flow.Route(ctx, reached)
		left = d.stuck(ctx, state)
	}
	return state, stuck
}

// stateWith returns the state of these post-split lightpaths, with only pinned traffic.
func (d *drainer) stateWith(postSplit []model.Lightpath) *fabric.State {
	problem, lit := d.search.problem, plans.Names(d.problem.Present)
	problem.Present = plans.Without(postSplit, d.standIns)
	kept, _ := keepable(problem, lightsNothing)
	state := d.search.rest.Clone()
	state.Adopt(kept)
	for id := range state.PostSplit() {
		if lp := &state.Lightpaths[id]; lp.Parent == fabric.NoLightpath && !lit[lp.Present] {
			state.SetPresent(id, "")
		}
	}
	return state
}

// stuck names what cannot be drained on the way to a state, or else what could return to the baseline
// from the present state and cannot from there.
func (d *drainer) stuck(ctx context.Context, state *fabric.State) []string {
	if stuck := d.stuckOnTheWay(ctx, state); len(stuck) > 0 {
		return stuck
	}
	// The stages from the baseline are a way back to it.
	if len(d.problem.Present) == 0 || len(d.wayTo(ctx, state).Stages) == 0 {
		return nil
	}
	stranded := d.wayHome(ctx, state).Stuck
	if len(stranded) == 0 {
		return nil
	}
	already := d.wayHome(ctx, d.search.present).Stuck
	return slices.DeleteFunc(stranded, func(name string) bool { return slices.Contains(already, name) })
}

// stuckOnTheWay names what cannot be drained on the way to a state, unless keeping all that can stay lit
// would drop as much.
func (d *drainer) stuckOnTheWay(ctx context.Context, state *fabric.State) []string {
	way := d.wayTo(ctx, state)
	if !way.Blocked && (way.Dropped() == 0 || d.search.damaged && way.Dropped() <= d.wayTo(ctx, d.search.present).Dropped()) {
		return nil
	}
	return way.Stuck
}

// wayTo returns the way from the present state. It is empty once the context is cancelled, which the
// caller of the search reports.
func (d *drainer) wayTo(ctx context.Context, state *fabric.State) staging.Way {
	way, known := d.ways[state]
	if !known {
		way, _ = staging.Find(ctx, d.problem, d.standIns.planOf(state))
		d.ways[state] = way
	}
	return way
}

// wayHome returns the way back to the baseline from a state, once the spike is over.
func (d *drainer) wayHome(ctx context.Context, state *fabric.State) staging.Way {
	calm, from := withoutSpikes(atBaseline(d.problem)), d.standIns.planOf(state)
	calm.Present = from.PostSplit
	way, _ := staging.Find(ctx, calm, &model.Plan{PostSplit: d.standIns, Demands: from.Demands})
	return way
}

func (d *drainer) giveUp(stuck []string) {
	for _, name := range stuck {
		d.undrainable[name] = true
	}
}

// addTo gives the plan of a state its stages, and says what they cost.
func (d *drainer) addTo(ctx context.Context, plan *model.Plan, state *fabric.State) {
	plan.Stages = d.wayTo(ctx, state).Stages
	plan.Undrainable = leftAlone(plan, slices.Collect(maps.Keys(d.undrainable)))
	plan.Forgone = max(d.unhindered-plan.Summary.Served, 0)
}

func dropsTraffic(stage model.Stage) bool { return stage.Dropped > 0 }
