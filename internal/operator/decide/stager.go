package decide

import (
	"context"
	"fmt"
	"slices"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

// republishAfter is the pause before routes that were published, and are not in status, are written again.
const republishAfter = time.Second

// stage takes a step under a hitless policy to the stage that leads toward its plan from where things stand.
// It also returns the routes to publish in place of the plan's, or nil.
func stage(ctx context.Context, in Input, step Step) (Step, routing, error) {
	step.Memory.stage = nil
	if !isHitless(in.Problem) || in.isAtRest(step.Plan) || in.Preview {
		return step, nil, nil
	}
	s := stager{Input: in, step: step, basis: basisOf(step.Memory.outages.asDown(in.Problem), step.Plan.PostSplit)}
	s.Problem = step.Memory.outages.asDrained(in.Problem)
	last := in.Memory.stage
	if last == nil || step.State.onlyRoutes() || !s.stands(*last) {
		return s.restage(ctx)
	}
	if last.Phase == v1alpha1.StageSwitching && !s.hasOrder(*last) {
		// Unless another stage leads on from here, this one stays, and its rollout says what blocks it.
		other, routes, err := s.restage(ctx)
		if err != nil || other.Stage == nil || s.hasOrder(*other.Stage) {
			return other, routes, err
		}
	}
	published := publishedIn(in.Problem)
	if published.lack(in.Problem) > 0 {
		return s.relieve(ctx, *last)
	}
	return s.advance(*last), published, nil
}

func isHitless(problem model.Problem) bool { return problem.Policy.Transition == model.Hitless }

// stager takes a step through its stages.
type stager struct {
	Input
	step  Step
	basis string
}

// endOf returns the post-split lightpaths that a stage ends with.
func (s stager) endOf(stage StageProgress) []model.Lightpath {
	return stage.end(s.Problem.Present, s.step.Plan.PostSplit)
}

// stands reports whether a stage can go on as it is. Its routes stay while the traffic drifts, or the
// routers might never catch up.
func (s stager) stands(stage StageProgress) bool {
	published := publishedIn(s.Problem)
	if stage.Basis != s.basis || stage.Routes != published.digest() || s.isDone(stage) {
		return false
	}
	end := s.endOf(stage)
	lasting, _ := s.fates(end)
	return keepsTo(lasting, slices.Concat(published...)...) && len(verify.Lit(s.Problem, end)) == 0
}

// hasOrder reports whether the writes that remain of a stage can be made without booking anything twice.
func (s stager) hasOrder(stage StageProgress) bool {
	_, err := rollout.Rounds(s.Problem, s.endOf(stage))
	return err == nil
}

func (s stager) isDone(stage StageProgress) bool {
	return !s.Devices.anyDoubtful() && plans.SameLightpaths(s.endOf(stage), s.Problem.Present)
}

// fates divides the lightpaths that work now into those that are lit in another state too, and the rest.
func (s stager) fates(postSplit []model.Lightpath) (lasting, darkened map[string]bool) {
	network, later := topology.New(s.Problem.Network), plans.Names(topology.Lit(s.Problem.Baseline, postSplit))
	lasting, darkened = map[string]bool{}, map[string]bool{}
	for _, lp := range topology.Lit(s.Problem.Baseline, s.Problem.Present) {
		switch {
		case s.Devices.isDoubtful(lp.Name) || network.Failed(lp):
		case later[lp.Name]:
			lasting[lp.Name] = true
		default:
			darkened[lp.Name] = true
		}
	}
	return lasting, darkened
}

// restage begins the first stage from where things stand.
func (s stager) restage(ctx context.Context) (Step, routing, error) {
	stages, via, err := s.stagesAhead(ctx)
	if err != nil || len(stages) == 0 {
		return s.step, nil, err
	}
	first := stages[0]
	routes := routingOf(s.Problem, first)
	switch {
	case s.step.State.onlyRoutes():
		return s.step, routes, nil // A parent may be in pieces, with its traffic on a detour.
	case first.Dropped > 0 && !s.mayInterrupt() && len(verify.Lit(s.Problem, s.Problem.Present)) == 0:
		return s.withhold(ctx, first)
	}
	done := s.stagesDone()
	stage := StageProgress{
		Number: done + 1, Count: done + len(stages), Phase: v1alpha1.StagePublishing, Dropped: first.Dropped,
		Basis: s.basis, Routes: routes.digest(), Changes: familiesOf(first), Via: via,
	}
	if via != nil {
		stage.Count += via.StagesAfter
	}
	step := s.stepIn(&stage)
	step.Wake = s.Now
	if last := s.Memory.stage; last != nil && stage.isSameWork(*last) {
		step.Wake = s.Now.Add(republishAfter)
	}
	return step, routes, nil
}

// relieve is [stager.advance] while baseline traffic has no route. That does not wait for the end of the stage,
// which may never come. It gets what the stage leaves lit at once, and once the routers are overdue, also what
// the stage was to darken.
func (s stager) relieve(ctx context.Context, last StageProgress) (Step, routing, error) {
	published := publishedIn(s.Problem)
	relieves := func(routes routing) bool { return routes.lack(s.Problem) < published.lack(s.Problem) }
	other, routes, err := s.restage(ctx)
	if err != nil {
		return Step{}, nil, err
	}
	offered := routes
	if other.Stage == nil { // All that is left to wait for has failed.
		offered = routingIn(s.Problem, other.Plan)
	}
	if other.Withheld == "" && relieves(offered) {
		return other, routes, nil
	}
	step := s.advance(last)
	if !step.Overdue {
		return step, published, nil
	}
	given, err := s.abandon(ctx)
	if err != nil || s.isAtRest(given.Plan) && relieves(routingIn(s.Problem, given.Plan)) {
		given.Wake, given.Provisional = s.Now, true
		return given, nil, err
	}
	return step, published, nil
}

// abandon returns a step that gives up the change under way, and routes the traffic over what is lit.
func (s stager) abandon(ctx context.Context) (step Step, err error) {
	step = s.step
	step.Memory.abandonChange()
	step.Plan, err = planner.Route(ctx, s.Problem)
	return step, err
}

// isAtRest reports whether a plan's lightpaths are just those that are lit.
func (in Input) isAtRest(plan *model.Plan) bool {
	return !in.Devices.anyDoubtful() && plans.SameLightpaths(plan.PostSplit, in.Problem.Present)
}

// mayInterrupt reports whether the policy allows the change under way to drop traffic.
func (s stager) mayInterrupt() bool {
	target := s.step.Memory.target
	return s.Problem.Policy.InterruptToRestore && target != nil && target.Restores
}

// stagesAhead returns the stages to the target or, if they lead through a waypoint, those up to there.
func (s stager) stagesAhead(ctx context.Context) ([]model.Stage, *waypoint, error) {
	problem, plan := s.withoutLight(), s.step.Plan
	if last := s.Memory.stage; last != nil && last.Via != nil && last.Basis == s.basis {
		stages, err := planner.Stages(ctx, problem, &model.Plan{PostSplit: last.Via.PostSplit, Demands: plan.Demands})
		if err != nil || len(stages) > 0 && waypointOf(stages, problem.Present, last.Via.PostSplit) == nil {
			return stages, last.Via, err
		}
	}
	stages, err := planner.Stages(ctx, problem, plan)
	via := waypointOf(stages, problem.Present, plan.PostSplit)
	if via != nil {
		stages = stages[:len(stages)-via.StagesAfter]
	}
	return stages, via, err
}

// withoutLight returns the problem with no modulation on what is doubtful. The planner routes nothing over
// such a lightpath, and removes or replaces it in the first stage.
func (s stager) withoutLight() model.Problem {
	problem := s.Problem
	problem.Present = slices.Clone(problem.Present)
	for i, lp := range problem.Present {
		if s.Devices.isDoubtful(lp.Name) {
			problem.Present[i].Modulation = ""
		}
	}
	return problem
}

// stagesDone counts those that have led toward the same target.
func (s stager) stagesDone() int {
	switch last := s.Memory.stage; {
	case last == nil || last.Basis != s.basis:
		return 0
	case s.isDone(*last):
		return last.Number
	default:
		return last.Number - 1
	}
}

// withhold gives up a change whose next stage would drop traffic although no rule forces it.
func (s stager) withhold(ctx context.Context, next model.Stage) (step Step, routes routing, err error) {
	step, err = s.abandon(ctx)
	if err != nil {
		return Step{}, nil, err
	}
	if s.Memory.stage != nil && s.isAtRest(step.Plan) { // Earlier stages have led here, and a new search may lead on.
		step.Wake, step.Provisional = s.Now, true
		return step, nil, nil
	}
	families := familiesOf(next)
	step.Withheld = fmt.Sprintf(
		"changing lightpath %q (%d in all) would interrupt %s of baseline traffic that has no detour, so nothing changes: "+
			"loosen the policy's budgets, add capacity, or set transition to Interrupt", families[0], len(families), figure.Rate(next.Dropped))
	step.Wake = s.Now.Add(retryAfter)
	if !s.isAtRest(step.Plan) {
		routes = publishedIn(s.Problem)
	}
	return step, routes, nil
}

// stepIn returns the step with a stage under way, and no time to wake.
func (s stager) stepIn(stage *StageProgress) Step {
	step := s.step
	step.Stage, step.Memory.stage, step.Wake = stage, stage, time.Time{}
	_, step.Darkens = s.fates(s.endOf(*stage))
	return step
}

// advance takes a stage whose routes are published as far as the routers allow. They need not be asked
// about one that darkens nothing.
func (s stager) advance(stage StageProgress) Step {
	step := s.stepIn(&stage)
	if stage.Phase == v1alpha1.StagePublishing {
		stage.Phase, stage.Since = v1alpha1.StageDraining, s.Now
	}
	if stage.Phase != v1alpha1.StageDraining {
		return step
	}
	deadline := DrainDeadline(s.Policy, stage.Since)
	moved := !s.Now.Before(deadline)
	if s.Policy.Actuation == v1alpha1.ActuationExternal {
		moved = s.Acknowledged == stage.ID()
	}
	switch {
	case moved || len(step.Darkens) == 0:
		stage.Phase = v1alpha1.StageSwitching
	case s.Now.Before(deadline):
		step.Wake = deadline
	default:
		step.Overdue = true
	}
	return step
}
