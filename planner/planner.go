// Package planner decides how an elastic optical network carries a traffic spike: which lightpaths
// to split, which to set up, and how to route each demand.
//
// It is a pure library. It does no I/O and reads no clock, and the same problem gives the same plan
// whatever the order of its lists or the number of cores. A time limit is a deadline on the context:
// when it passes, the best valid plan so far is returned with Summary.TimeLimitReached set. A
// cancelled context is an error. Every plan has passed package verify.
package planner

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/restore"
	"lightsplit.dev/lightsplit/planner/milp"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// Option gives [Solve] something that a problem cannot hold.
type Option func(*search)

// WithSolver supplies the solver that the Exact algorithm needs.
func WithSolver(solver milp.Solver) Option {
	return func(s *search) { s.solver = solver }
}

// Solve returns the best plan that the policy's algorithm finds. Faults in the problem are an
// error that wraps each [model.Fault]; [verify.Screen] gives the part that can be planned.
//
// It plans from the present state. What is lit stays, idle or not, unless a change gains more than
// the policy's MinGain, and adding to it is preferred to rearranging it. Only what breaks a rule or
// a budget is given up regardless. Undoing what is no longer needed is the job of [Release].
//
// When a link has become noisier, a segment that stops working is retuned where that lets its siblings
// stay, and segments that work stay while their parent is too noisy to return.
//
// When a link is down, the traffic of the lightpaths that have failed is baseline without a pin. Only if
// that serves more does the plan take their slots and transceivers, by way of restorations. Once the link
// is up, restorations are lit like any split: they stay unless undoing them gains more than MinGain. A lightpath
// that is down is planned around in the same way, but for its transceivers, which nothing else can use.
//
// A drained link is planned around as if it were down, but traffic with no other way stays on it, and a
// lightpath that crosses it goes dark only if no demand loses baseline traffic by that.
//
// Under a [model.Hitless] policy, the plan has stages, and holds only changes that can be drained both
// now and on the way back. The exception is one that a rule or a budget forces; see [model.Stage]. A change
// that restores lost baseline traffic need only be drained now, and under InterruptToRestore not even that.
func Solve(ctx context.Context, problem model.Problem, options ...Option) (*model.Plan, error) {
	solve := func(s *search, ctx context.Context) (*fabric.State, error) {
		if s.drainer != nil {
			return s.drainer.solve(ctx)
		}
		return s.solve(ctx)
	}
	return request{mayLight, solve, (*outage).solve, (*maintenance).solve, options}.answer(ctx, problem)
}

// Route returns the plan that changes nothing optical: the traffic is routed over the baseline and
// those present lightpaths that can stay lit. Present routes are kept unless rerouting gains more
// than the policy's MinGain, or they serve less than the baseline alone could. Baseline traffic that they
// carry gives way only to that of a higher priority, here and in every other plan.
//
// The policy's budgets on splitting do not apply. Present lightpaths that have failed stay lit and carry
// nothing. Those that cross a drained link carry only what has no other way.
func Route(ctx context.Context, problem model.Problem) (*model.Plan, error) {
	return routeRequest().answer(ctx, problem)
}

// Release returns a step toward the baseline: [Route]'s plan without the present lightpaths that
// its traffic can do without. No demand gets less. It restores at most that many baseline
// lightpaths, or more if the first of them cannot return alone. If the plan holds every present
// lightpath, none can go. Under a [model.Hitless] policy, the step has stages, and what cannot be
// drained stays. If temporary lightpaths give that a way back to the baseline, the step goes all the way.
//
// A lightpath whose link is up again returns before anything else is undone, in place of its
// restorations. One that is still down returns, to wait for the repair, once the traffic needs none.
func Release(ctx context.Context, problem model.Problem, parents model.Limit[int]) (*model.Plan, error) {
	most, limited := parents.Get()
	if !limited {
		most = fabric.Unlimited
	}
	release := func(s *search, ctx context.Context) (*fabric.State, error) {
		if s.drainer != nil {
			return s.drainer.release(ctx, most), nil
		}
		return flow.Release(ctx, s.rest, s.hold(ctx), most, s.spares), nil
	}
	inOutage := func(o *outage, ctx context.Context) (*model.Plan, error) { return o.release(ctx, most) }
	return request{lightsNothing, release, inOutage, (*maintenance).release, nil}.answer(ctx, problem)
}

// scope says whether a decision may light anything. Only one that may answers for the policy's budgets
// on splitting, since what is lit already may exceed them.
type scope bool

const mayLight, lightsNothing scope = true, false

// request is what a caller asks of the planner.
type request struct {
	scope scope
	// decide picks a state for a problem in which nothing has failed.
	decide func(*search, context.Context) (*fabric.State, error)
	// inOutage makes the plan for any other, by asking decide about views of it.
	inOutage func(*outage, context.Context) (*model.Plan, error)
	// inMaintenance makes the plan while links are drained, by asking inOutage about the problem with those down.
	inMaintenance func(*maintenance, context.Context) (*model.Plan, error)
	options       []Option
}

func routeRequest(options ...Option) request {
	return request{lightsNothing, (*search).route, (*outage).route, (*maintenance).route, options}
}

// with returns the same request with further options.
func (r request) with(options ...Option) request {
	r.options = slices.Concat(r.options, options)
	return r
}

// answer returns the plan for any problem.
func (r request) answer(ctx context.Context, problem model.Problem) (*model.Plan, error) {
	if !restore.Applies(problem) {
		return r.run(ctx, problem)
	}
	problem, faults := verify.Screen(problem)
	if len(faults) > 0 {
		return nil, join(faults)
	}
	plan, err := r.around(ctx, problem)
	if err == nil && r.scope == mayLight && problem.Policy.Transition == model.Hitless {
		plan, err = r.weighInterruption(ctx, problem, plan)
	}
	if err != nil {
		return nil, err
	}
	return verified(ctx, problem, plan, r.scope)
}

// around plans around what is down or drained in a screened problem.
func (r request) around(ctx context.Context, problem model.Problem) (*model.Plan, error) {
	if !slices.ContainsFunc(problem.Network.Links, topology.IsDrained) {
		return r.aroundFailures(ctx, problem, nil)
	}
	m, err := newMaintenance(ctx, r, problem)
	if err != nil {
		return nil, err
	}
	return r.inMaintenance(m, ctx)
}

// aroundFailures plans a screened problem without drained links, and leaves the spared lightpaths lit if it can.
func (r request) aroundFailures(ctx context.Context, problem model.Problem, spared restore.Set) (*model.Plan, error) {
	start, o := problem, outage{request: r.with(keepingLit(spared)), problem: problem, spared: spared}
	if r.scope == mayLight {
		start.Present = retuneNoisy(problem)
	}
	return r.inOutage(o.from(start), ctx)
}

// run returns the plan for a problem in which nothing has failed. It surrounds the decision with the checks on
// the way in and out, and with the bound.
func (r request) run(ctx context.Context, problem model.Problem) (*model.Plan, error) {
	problem, faults := verify.Screen(problem)
	if len(faults) > 0 {
		return nil, join(faults)
	}
	kept, standIns := keepable(problem, r.scope)
	s := newSearch(ctx, standIns.asBaseline(problem), kept, r.options)
	defer s.stopBound()
	s.drainer = newDrainer(s, problem, standIns)
	state, err := r.decide(s, ctx)
	if err != nil {
		return nil, err
	}
	plan := standIns.planOf(state)
	if s.drainer != nil {
		s.drainer.addTo(ctx, plan, state)
	}
	plan.Summary.UpperBound = s.boundFor(state)
	plan.Summary.RestrictedBound = min(s.restricted[state], plan.Summary.UpperBound)
	plan.Summary.TimeLimitReached = s.cutShort
	if s.unverified {
		return plan, nil
	}
	return verified(ctx, problem, plan, r.scope)
}

// verified returns a finished plan, unless the context is cancelled or the plan breaks a rule.
func verified(ctx context.Context, problem model.Problem, plan *model.Plan, scope scope) (*model.Plan, error) {
	if errors.Is(ctx.Err(), context.Canceled) {
		return nil, ctx.Err()
	}
	plan.Summary.TimeLimitReached = plan.Summary.TimeLimitReached || ctx.Err() != nil
	if faults := scope.faults(problem, plan); len(faults) > 0 {
		return nil, fmt.Errorf("the planner made an invalid plan, which is a bug: %w", join(faults))
	}
	return plan, nil
}

// faults returns the rules that a plan breaks, of those that a decision with this scope answers for.
func (s scope) faults(problem model.Problem, plan *model.Plan) []model.Fault {
	if s == lightsNothing {
		problem.Policy = withoutSplitBudgets(problem.Policy)
	}
	return verify.Plan(problem, plan)
}

// withoutSplitBudgets returns the policy that a decision which lights nothing answers for.
func withoutSplitBudgets(policy model.Policy) model.Policy {
	policy.MaxSplitPoints, policy.MaxAffected = model.Limit[int]{}, model.Limit[model.Share]{}
	if policy.Algorithm == model.None {
		policy.Algorithm = model.Flow
	}
	return policy
}

// outOfTime reports whether to make do with the best plan so far. A cancellation is reported by [verified].
func outOfTime(ctx context.Context) bool { return ctx.Err() != nil }

func join(faults []model.Fault) error {
	errs := make([]error, len(faults))
	for i, fault := range faults {
		errs[i] = fault
	}
	return errors.Join(errs...)
}
