package planner

import (
	"context"
	"maps"
	"math"
	"slices"
	"sync"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/exact"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/paper"
	"lightsplit.dev/lightsplit/planner/milp"
	"lightsplit.dev/lightsplit/planner/model"
)

// search is one call of the planner.
type search struct {
	problem model.Problem
	solver  milp.Solver
	// rest is the baseline, and present the same with all that can stay lit. Both carry only
	// pinned traffic and are never changed.
	rest, present *fabric.State
	// kept is the number of present lightpaths that can stay.
	kept int
	// damaged says that some present lightpath cannot.
	damaged bool
	// drainer is nil unless the policy is hitless.
	drainer *drainer

	// bound computes the bound on the first call, so that routes which are wanted at once need not wait for it.
	bound     func() model.Mbps
	stopBound func()
	// proven is a bound that the algorithm itself has proven.
	proven model.Mbps
	// restricted holds, by the state that Exact found, its bound on the restricted set that it searched.
	restricted map[*fabric.State]model.Mbps
	// unbounded says that the bound is not wanted, so that all that is offered stands for it.
	unbounded bool
	// unverified says that the caller verifies the plan, once it has made it one for the real problem.
	unverified bool
	// addsOnly says that what is lit must stay, if the budgets allow it.
	addsOnly bool
	// spared names the present lightpaths that must stay, if the budgets allow it.
	spared map[string]bool
	// cutShort says that the algorithm stopped early to keep its deadline.
	cutShort bool
}

// newSearch starts a search from the post-split lightpaths in kept.
func newSearch(ctx context.Context, problem model.Problem, kept []model.Lightpath, options []Option) *search {
	s := &search{problem: problem, rest: fabric.Compile(problem), proven: math.MaxInt64, restricted: map[*fabric.State]model.Mbps{}}
	for _, option := range options {
		option(s)
	}
	flow.Rest(ctx, s.rest)
	s.present, s.kept = flow.Resume(ctx, s.rest, kept, problem.Demands), len(kept)
	s.damaged = !maps.Equal(plans.Names(kept), plans.Names(problem.Present))
	s.addsOnly = s.addsOnly || slices.ContainsFunc(kept, func(lp model.Lightpath) bool { return s.spares(lp.Name) })
	s.startBound(ctx)
	return s
}

func verifiedLater(s *search) { s.unverified = true }

func withoutBound(s *search) { s.unbounded = true }
func addingOnly(s *search)   { s.addsOnly = true }

func keepingLit(names map[string]bool) Option { return func(s *search) { s.spared = names } }

func (s *search) spares(name string) bool { return s.spared[name] }

func (s *search) startBound(ctx context.Context) {
	if s.unbounded {
		s.bound, s.stopBound = s.offered, func() {}
		return
	}
	ctx, cancel := context.WithCancel(ctx)
	start := s.rest.Clone()
	s.bound = sync.OnceValue(func() model.Mbps {
		if outOfTime(ctx) {
			return s.offered()
		}
		return flow.Bound(ctx, start)
	})
	s.stopBound = func() { cancel(); s.bound() }
}

func (s *search) offered() (total model.Mbps) {
	for _, demand := range s.problem.Demands {
		total += demand.Offered()
	}
	return total
}

// boundFor returns the bound to publish with a state.
func (s *search) boundFor(state *fabric.State) model.Mbps {
	if flow.ServesAll(state) {
		return state.Served()
	}
	bound := min(s.bound(), s.proven)
	if !withinBudgets(state) {
		return max(bound, state.Served())
	}
	return bound
}

func withinBudgets(state *fabric.State) bool {
	return state.SplitPoints <= state.MaxSplitPoints && state.Affected <= state.MaxAffected
}

// plan runs the policy's algorithm from a state that it leaves unchanged.
func (s *search) plan(ctx context.Context, start *fabric.State) (*fabric.State, error) {
	switch s.problem.Policy.Algorithm {
	case model.Flow, "":
		return flow.Plan(ctx, start), nil
	case model.Exact:
		return s.planExactly(ctx, start)
	default:
		return paper.Plan(ctx, start.Clone()), nil
	}
}

func (s *search) planExactly(ctx context.Context, start *fabric.State) (*fabric.State, error) {
	result, err := exact.Plan(ctx, start, flow.Plan(ctx, start), s.solver)
	if err != nil {
		return nil, err
	}
	s.cutShort = s.cutShort || !result.Proven
	switch {
	case result.Restricted:
		s.restricted[result.State] = result.Bound
	case start == s.rest: // A bound from the present state says nothing of plans that undo it.
		s.proven = result.Bound
	}
	return result.State, nil
}
