package staging

import (
	"context"
	"errors"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

const (
	// spikeFactor multiplies the spikes of a plan that is made for the sake of its detours.
	spikeFactor = 8
	// mostTrims bounds the attempts to do with fewer temporary lightpaths. Each costs two calls of Find.
	mostTrims = 48
)

// FindWithDetours is [Find], but a change that only undoes, and is stuck, may first split and set up
// temporary lightpaths as detours. They keep the policy's budgets, and go again in later stages.
//
// A split may have been drained over others that are gone since: a device refused them, or their plan was
// overtaken halfway. Only lighting their like again gives it a way back.
func FindWithDetours(ctx context.Context, problem model.Problem, plan *model.Plan) (Way, error) {
	way, err := Find(ctx, problem, plan)
	if err != nil || len(way.Stuck) == 0 || len(without(plan.PostSplit, problem.Present)) > 0 {
		return way, err
	}
	set := newSetting(problem, plan.Demands)
	if !set.isPlannable() {
		return way, nil
	}
	ctx, cancel := withoutDeadline(ctx)
	defer cancel()
	start, target := newSequence(set), set.stateOf(plan.PostSplit)
	// Adding to what is lit changes least. But that may hold the very slots and transceivers of a detour.
	for _, kept := range [][]model.Lightpath{problem.Present, nil} {
		oversized := set.stateOf(Oversized(ctx, withBaselineAsSpike(set.problem), kept))
		// What cannot be drained of it is left out.
		via, _ := start.toward(ctx, oversized)
		if end, arrived := via.toward(ctx, target); arrived {
			way = Way{Stages: start.trim(ctx, via.at, end).stages}
			break
		}
	}
	return way, ctx.Err()
}

// isPlannable reports whether Flow can start from the present state as it is.
func (set *setting) isPlannable() bool {
	kept, _ := verify.Keepable(set.problem)
	sound := plans.Names(set.problem.Baseline)
	standsIn := func(lp model.Lightpath) bool { return lp.Restoration || lp.Parent != "" && !sound[lp.Parent] }
	return len(kept) == len(set.problem.Present) && !slices.ContainsFunc(kept, standsIn) && topology.IsIntact(set.problem)
}

// withoutDeadline returns a context that only a cancellation ends.
func withoutDeadline(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(parent))
	stop := context.AfterFunc(parent, func() {
		if errors.Is(parent.Err(), context.Canceled) {
			cancel()
		}
	})
	return ctx, func() { stop(); cancel() }
}

// Oversized returns the kept lightpaths with all that Flow adds to them for much larger spikes than the problem
// has. A plan that only just serves its traffic leaves no room for detours, while further splits make some.
func Oversized(ctx context.Context, problem model.Problem, kept []model.Lightpath) []model.Lightpath {
	problem.Demands = slices.Clone(problem.Demands)
	for i := range problem.Demands {
		problem.Demands[i].Spike *= spikeFactor
	}
	start := fabric.Compile(problem)
	flow.Rest(ctx, start)
	start.Adopt(kept)
	return flow.Plan(ctx, start).Plan().PostSplit
}

// withBaselineAsSpike returns the problem in which every demand asks for room for its baseline once more, on
// equal terms.
func withBaselineAsSpike(problem model.Problem) model.Problem {
	problem.Policy.Objective, problem.Demands = model.Throughput, slices.Clone(problem.Demands)
	for i := range problem.Demands {
		demand := &problem.Demands[i]
		demand.Spike, demand.Priority = demand.Baseline, 0
	}
	return problem
}

// trim takes a sequence that leads through via to its end, and returns one with fewer temporary lightpaths.
// It tries to do without half of them at a time, then a quarter, and so on.
func (q sequence) trim(ctx context.Context, via *state, end sequence) sequence {
	target := end.at
	temporary := slices.DeleteFunc(via.changesTo(target), func(c *change) bool { return len(without(c.remove, q.at.postSplit)) == 0 })
	queue := [][]*change{temporary}
	for tries := 0; len(queue) > 0 && tries < mostTrims; tries, queue = tries+1, queue[1:] {
		part := queue[0]
		if leaner := q.at.stateOf(via.after(part)); len(leaner.wrong) == 0 {
			if shorter, arrived := q.through(ctx, leaner, target); arrived {
				via, end = leaner, shorter
				continue
			}
		}
		if half := len(part) / 2; half > 0 {
			queue = append(queue, part[:half], part[half:])
		}
	}
	return end
}
