// Package staging finds the stages of a hitless change.
//
// Each parent and each new lightpath changes once, straight to its target. A stage takes as many of
// these changes as the baseline can be routed around, with all that must change beside them to free
// slots and transceivers. A stage depends only on the state that it starts from, so staging again after
// one is done gives the rest.
//
// Splits and new lightpaths only add capacity, so on the way up, taking whatever can be drained never
// rules out a later change. On the way down it can. But a stage is as valid backward as forward, so a
// search that gets stuck is tried again from the other end.
//
// Only if that fails too does a way lead through a third state: the baseline if the writes have no
// order, or one with temporary lightpaths if the traffic has no detour.
package staging

import (
	"context"
	"errors"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// Way leads from the present state to a target.
type Way struct {
	Stages []model.Stage
	// Stuck names, in order, the parents and new lightpaths whose change cannot be drained. If there
	// are any, the last stage makes all remaining changes regardless, and Reached is the state before it.
	Stuck   []string
	Reached []model.Lightpath
	// Blocked says that the writes of that last stage have no order.
	Blocked bool
}

// Dropped returns the baseline traffic that loses its route on the way.
func (w Way) Dropped() model.Mbps { return plans.Dropped(w.Stages) }

// Find returns the way from the present state of a screened problem to a plan whose lightpaths pass
// verify.Lit. Of the plan's demands it reads only the resting routes.
//
// A plan is of no use without its stages, so a deadline does not stop the search. Only a cancelled
// context does, and that is the only error.
func Find(ctx context.Context, problem model.Problem, plan *model.Plan) (Way, error) {
	if slices.EqualFunc(plans.Sorted(problem.Present), plan.PostSplit, plans.Equal) {
		return Way{}, nil
	}
	set := newSetting(problem, plan.Demands)
	start, target := newSequence(set), set.stateWith(plan.PostSplit, nil)
	end, arrived := start.toward(ctx, target)
	blocked := !arrived && !end.at.orderable(target.postSplit)
	if blocked && set.CanLight(target.postSplit...) {
		// Lightpaths that are to stay can leave the others no room to change; the baseline has the most.
		if longer, found := start.through(ctx, set.stateOf(nil), target); found {
			end, arrived = longer, true
		}
	}
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return Way{}, ctx.Err()
	case arrived:
		return Way{Stages: end.stages}, nil
	}
	way := Way{Stuck: end.at.obstacles(target, end.owed, end.inUse), Reached: end.at.postSplit, Blocked: blocked}
	way.Stages = end.take(end.at.forcedStep(target, end.owed, end.inUse)).stages
	return way, nil
}

func (s *state) equals(other *state) bool {
	return len(s.postSplit) == len(other.postSplit) && len(without(s.postSplit, other.postSplit)) == 0
}

// sequence is the stages so far, and where they lead.
type sequence struct {
	stages []model.Stage
	at     *state
	// published holds the routes that the routers have been given. If no demand has any, they are taken to be
	// at rest, and inUse holds the resting routes. Otherwise a demand without routes has only its pins.
	published, inUse routing
	owed             []model.Mbps
}

func newSequence(set *setting) sequence {
	q := sequence{at: set.stateOf(set.problem.Present)}
	q.inUse = q.at.restingRoutes()
	routed := plans.AnyRouted(set.problem.Demands)
	for d, demand := range set.problem.Demands {
		q.published = append(q.published, orElse(demand.Present, demand.Pinned))
		if routed {
			q.inUse[d] = orElse(demand.Present, q.at.demands[d].Pinned)
		}
	}
	q.owed = q.at.owed(q.inUse)
	return q
}

// toward returns the sequence to a target. If it does not arrive, it returns the sequence as far as it leads.
func (q sequence) toward(ctx context.Context, target *state) (_ sequence, arrived bool) {
	forward := q
	for !forward.at.equals(target) {
		if errors.Is(ctx.Err(), context.Canceled) {
			return forward, false
		}
		next, found := forward.at.nextStep(target, forward.owed, forward.inUse)
		if !found {
			if backward, found := q.fromOtherEnd(target); found {
				return backward, true
			}
			return forward, false
		}
		forward = forward.take(next)
	}
	return forward, true
}

// through is toward by way of another state.
func (q sequence) through(ctx context.Context, via, target *state) (_ sequence, arrived bool) {
	halfway, arrived := q.toward(ctx, via)
	if !arrived {
		return halfway, false
	}
	return halfway.toward(ctx, target)
}

// take returns the sequence with one more stage.
func (q sequence) take(next step) sequence {
	routes := q.at.routesFor(next, q.inUse)
	stage := model.Stage{Delete: without(q.at.postSplit, next.to.postSplit), Create: without(next.to.postSplit, q.at.postSplit)}
	owed := make([]model.Mbps, len(routes))
	for d, demand := range q.at.demands {
		if !sameRoutes(routes[d], q.published[d]) {
			stage.Demands = append(stage.Demands, model.Rerouting{Name: demand.Name, Routes: routes[d]})
		}
		owed[d] = min(plans.Rate(routes[d]), demand.Baseline)
		stage.Dropped += max(q.owed[d]-owed[d], 0)
	}
	return sequence{stages: append(slices.Clip(q.stages), stage), at: next.to, published: routes, inUse: routes, owed: owed}
}

// fromOtherEnd finds the steps from the target back to where the sequence stands, and takes them in
// reverse. It returns false unless that drops nothing.
func (q sequence) fromOtherEnd(target *state) (sequence, bool) {
	if len(q.at.postSplit) == 0 || len(q.at.wrong) > 0 {
		return q, false
	}
	var steps []step
	for at, inUse := target, target.restingRoutes(); !at.equals(q.at); {
		back, found := at.nextStep(q.at, q.owed, inUse)
		if !found || !back.to.orderable(at.postSplit) {
			return q, false
		}
		steps = append(steps, step{at, back.baselineRoutes})
		at, inUse = back.to, back.baselineRoutes
	}
	for _, next := range slices.Backward(steps) {
		q = q.take(next)
	}
	return q, Way{Stages: q.stages}.Dropped() == 0
}
