package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/master"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/paper"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// serve returns the best plan that it finds for a task.
//
// Rounding loses most on small networks, where one lightpath is a large part of the whole. There a
// smaller budget or a simpler algorithm may do better by luck, and trying them costs little.
func (t task) serve(ctx context.Context) *fabric.State {
	c, nodes := &candidates{task: t}, len(t.start.Nodes)
	switch {
	case t.scope < programme.Splits || t.start.Policy.Objective == model.Fairness || nodes > tuning.SearchNodes:
		c.try(ctx, t.start.MaxSplitPoints)
	case nodes > tuning.TinyNodes:
		if plan := t.ignoringBudgets(ctx); plan != nil {
			return plan
		}
		c.tryWithAndWithoutSplits(ctx, t.relaxation(ctx))
	default:
		c.tryEveryBudget(ctx)
	}
	return c.best
}

// ignoringBudgets returns the plan for no budgets, if the task has any and the plan keeps them. A budget that
// does not bind would otherwise still steer the search, and chance would decide which of two serves more.
func (t task) ignoringBudgets(ctx context.Context) *fabric.State {
	budgets := t.start.Instance
	if !budgets.HasBudgets() || budgets.MaxSplitPoints <= t.start.SplitPoints || budgets.MaxAffected <= t.start.Affected {
		return nil
	}
	t.start = underPolicy(t.start, (*fabric.Instance).LiftBudgets)
	m := t.relaxation(ctx)
	splitPoints, interrupted := m.Spent()
	if splitPoints > tuning.NearBudget*float64(budgets.MaxSplitPoints-t.start.SplitPoints) || float64(interrupted) > tuning.NearBudget*float64(budgets.MaxAffected-t.start.Affected) {
		return nil
	}
	c := &candidates{task: t}
	c.tryWithAndWithoutSplits(ctx, m)
	if c.best.SplitPoints > budgets.MaxSplitPoints || c.best.Affected > budgets.MaxAffected {
		return nil
	}
	c.best.Instance = budgets
	return c.best
}

// candidates keeps the best of several plans for a task.
type candidates struct {
	task task
	// best is the best within the task's budget of splits, and overall the best of all.
	best, overall *fabric.State
}

func (c *candidates) enter(plan *fabric.State) {
	plan.Instance = c.task.start.Instance
	if c.overall == nil || c.task.prefers(plan, c.overall) {
		c.overall = plan
	}
	if plan.SplitPoints <= c.budget() && (c.best == nil || c.task.prefers(plan, c.best)) {
		c.best = plan
	}
}

// budget returns the most splits that a plan may have. What is lit already may exceed a budget that has
// been lowered.
func (c *candidates) budget() int { return max(c.task.start.MaxSplitPoints, c.task.start.SplitPoints) }

// try enters the plan for a budget of splits, unless its relaxation shows it to be worse than the best.
// It returns the objective of that relaxation.
func (c *candidates) try(ctx context.Context, splitPoints int) float64 {
	t := c.task
	t.start = underPolicy(t.start, func(in *fabric.Instance) { in.MaxSplitPoints = splitPoints })
	m := t.relaxation(ctx)
	relaxed := m.Solver.Lagrangian()
	// On a tiny network, moving one lightpath can gain more than the relaxation foresees.
	if len(t.start.Nodes) <= tuning.TinyNodes || c.mayGain(ctx, relaxed) {
		c.enter(t.leastDisruptive(ctx, m))
	}
	return relaxed
}

// tryWithAndWithoutSplits enters the plan for the task's own relaxation and, if that falls well short of it,
// the plan without further splits.
func (c *candidates) tryWithAndWithoutSplits(ctx context.Context, m *master.Problem) {
	t, relaxed := c.task, m.Solver.Lagrangian()
	c.enter(t.leastDisruptive(ctx, m))
	if c.best.SplitPoints > t.start.SplitPoints && t.fallsShort(ctx, c.best, relaxed, tuning.WorthSearching) {
		c.try(ctx, t.start.SplitPoints)
	}
}

func (c *candidates) mayGain(ctx context.Context, relaxed float64) bool {
	return c.best == nil || c.task.fallsShort(ctx, c.best, relaxed, -tuning.Negligible)
}

// tryEveryBudget enters the plan without a budget, and that for each budget which binds it and which the
// task allows. A larger budget so has all of Flow's own entries for a smaller one.
func (c *candidates) tryEveryBudget(ctx context.Context) {
	unlimited := c.try(ctx, fabric.Unlimited)
	binding := c.overall.SplitPoints
	c.tryPaper(ctx, fabric.Unlimited, unlimited)
	binding = max(binding, c.overall.SplitPoints)
	// The paper's algorithms spend all of a budget, so even one that does not bind changes their plans.
	for _, splitPoints := range slices.Compact([]int{binding, c.budget()}) {
		if binding <= c.budget() && splitPoints < fabric.Unlimited {
			c.tryPaper(ctx, splitPoints, unlimited)
		}
	}
	for splitPoints := min(binding-1, c.budget()); splitPoints >= c.task.start.SplitPoints && (c.best == nil || ctx.Err() == nil); splitPoints-- {
		relaxed := c.try(ctx, splitPoints)
		c.tryPaper(ctx, splitPoints, relaxed)
		if c.best.SplitPoints > splitPoints && !c.mayGain(ctx, relaxed) {
			return
		}
	}
}

// tryPaper enters the plans of the paper's algorithms for a budget, if its relaxation leaves them room.
func (c *candidates) tryPaper(ctx context.Context, splitPoints int, relaxed float64) {
	start, rival := c.task.start, cmp.Or(c.best, c.overall)
	// They know no order of classes but their own, and no floor but the baseline at rest.
	if c.task.priorityStep || len(start.Lightpaths) > len(start.Baseline) {
		return
	}
	room := tuning.Negligible
	if rival.SplitPoints > splitPoints {
		// With fewer splits, serving as much would do.
		room = -room
	}
	if !c.task.fallsShort(ctx, rival, relaxed, room) {
		return
	}
	for _, algorithm := range []model.Algorithm{model.None, model.BreadthFirst, model.DepthFirst, model.All, model.Annealing} {
		for _, use := range []model.Spectrum{model.MaxE, model.MaxO} {
			c.enter(paper.Plan(ctx, underPolicy(start, func(in *fabric.Instance) {
				in.Policy.Algorithm, in.Policy.Spectrum, in.MaxSplitPoints = algorithm, use, splitPoints
				if algorithm == model.None {
					in.MaxSplitPoints = 0
				}
			})))
		}
	}
}

// underPolicy returns a copy of a state under another policy.
func underPolicy(s *fabric.State, adjust func(*fabric.Instance)) *fabric.State {
	s = s.Clone()
	s.Instance = new(*s.Instance)
	adjust(s.Instance)
	return s
}
