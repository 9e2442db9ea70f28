// Package cuts takes each link, shared-risk group or node of a network down in turn, and ranks them by the
// baseline traffic that is lost.
package cuts

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/study/batch"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// Study is a sweep over the failures of one kind, ready to run.
type Study struct {
	Kind Kind
	// Network is the object that Problem was made of. It has the shared-risk groups, and places the nodes on the map.
	Network *v1alpha1.OpticalNetwork
	// Problem is screened. Its spikes and its present state play no part, and what is down stays so.
	Problem model.Problem
	// TimeLimit bounds the plan for each failure, unless it is 0.
	TimeLimit time.Duration
	Options   []planner.Option
}

// Outcome is what a failure does.
type Outcome struct {
	Failure
	// Own is the baseline that starts or ends at a failed node. No plan can serve it, so no other figure includes it.
	Own model.Mbps
	// Failed counts the baseline lightpaths that cross the links, and Hit is the traffic that rides them.
	Failed int
	Hit    model.Mbps
	// LostUnrestored is the baseline that rerouting alone leaves without a route, and Lost what the
	// policy's plan does.
	LostUnrestored, Lost model.Mbps
	// These count what that plan lights.
	Restorations, NewLightpaths, SplitPoints int
	TimeLimitReached                         bool
}

// Results is the outcomes of a study, or some of them.
type Results struct {
	study *Study
	// Outcomes is sorted by the baseline lost, then by that lost without restoration, the most first.
	Outcomes []Outcome
	// total counts the failures to try.
	total int
	// baseline is all that is offered, and uncarried the part without a route before any failure.
	baseline, uncarried model.Mbps
}

// Run tries the failures on that many workers, and reports to progress after each. After an error,
// cancellation included, the results still hold those that had finished.
func (s *Study) Run(ctx context.Context, workers int, progress func(done, total int)) (*Results, error) {
	problem, failures := atRest(s.Problem), s.failures()
	results := &Results{study: s, total: len(failures)}
	intact, err := planner.Route(ctx, problem)
	if err != nil {
		return results, err
	}
	results.baseline, results.uncarried = intact.Summary.Offered, intact.Summary.Offered-intact.Summary.Served

	results.Outcomes, err = batch.Run(ctx, failures, workers, progress, func(ctx context.Context, f Failure) (Outcome, error) {
		outcome, err := s.try(ctx, problem, intact, f)
		if err != nil {
			return outcome, fmt.Errorf("with the %s %s down: %w", f.Kind, s.label(f), err)
		}
		return outcome, nil
	})
	slices.SortFunc(results.Outcomes, func(a, b Outcome) int {
		return cmp.Or(cmp.Compare(b.Lost, a.Lost), cmp.Compare(b.LostUnrestored, a.LostUnrestored), cmp.Compare(b.Hit, a.Hit),
			cmp.Compare(b.Own, a.Own), cmp.Compare(s.label(a.Failure), s.label(b.Failure)))
	})
	return results, err
}

// failures leaves out those that have happened already. A link in no group is a risk of its own, since the
// ranking would otherwise miss what may be the worst cut of all.
func (s *Study) failures() []Failure {
	spec := &s.Network.Spec
	failures := Failures(spec, s.Kind)
	if s.Kind == RiskGroup {
		isGrouped := func(f Failure) bool { return len(spec.Links[f.Links[0]].SRLGs) > 0 }
		failures = append(failures, slices.DeleteFunc(Failures(spec, Link), isGrouped)...)
	}
	isUp := func(link int) bool { return !s.Problem.Network.Links[link].Down }
	return slices.DeleteFunc(failures, func(f Failure) bool { return !slices.ContainsFunc(f.Links, isUp) })
}

func (s *Study) label(f Failure) string {
	if f.Kind == Link {
		return figure.Link(s.Problem.Network.Links[f.Links[0]])
	}
	return f.Name
}

// atRest returns the problem with its baseline alone.
func atRest(problem model.Problem) model.Problem {
	problem.Present, problem.Demands = nil, slices.Clone(problem.Demands)
	for i := range problem.Demands {
		problem.Demands[i].Spike, problem.Demands[i].Present = 0, nil
	}
	return problem
}

// try plans for one failure. intact is the routing before it.
func (s *Study) try(ctx context.Context, problem model.Problem, intact *model.Plan, f Failure) (Outcome, error) {
	outcome := Outcome{Failure: f}
	if f.Kind == Node {
		problem.Demands, outcome.Own = withoutNode(problem.Demands, f.Name)
	}
	outcome.Failed, outcome.Hit = exposure(problem, intact, f.Links)
	problem.Network.Links = slices.Clone(problem.Network.Links)
	for _, i := range f.Links {
		problem.Network.Links[i].Down = true
	}
	if s.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.TimeLimit)
		defer cancel()
	}
	plan, err := planner.Solve(ctx, problem, s.Options...)
	if err != nil {
		return outcome, err
	}
	sum := plan.Summary
	outcome.LostUnrestored, outcome.Lost = sum.BaselineOverflow, sum.LostBaseline
	outcome.Restorations, outcome.SplitPoints, outcome.TimeLimitReached = sum.Restorations, sum.SplitPoints, sum.TimeLimitReached
	for _, lp := range plan.PostSplit {
		if lp.Parent == "" {
			outcome.NewLightpaths++
		}
	}
	return outcome, nil
}

// withoutNode returns the demands that neither start nor end at a node, and the baseline of the rest.
func withoutNode(demands []model.Demand, node string) (others []model.Demand, own model.Mbps) {
	for _, d := range demands {
		if d.Source == node || d.Destination == node {
			own += d.Baseline
		} else {
			others = append(others, d)
		}
	}
	return others, own
}

// exposure counts the baseline lightpaths that cross some links, and the problem's traffic that rides them.
func exposure(problem model.Problem, intact *model.Plan, links []int) (lightpaths int, hit model.Mbps) {
	problem.Network.Links = slices.Clone(problem.Network.Links)
	for i := range problem.Network.Links {
		problem.Network.Links[i].Down = slices.Contains(links, i)
	}
	network, crosses := topology.New(problem.Network), map[string]bool{}
	for _, lp := range problem.Baseline {
		if network.AnyDown(network.FibresOf(lp)) {
			crosses[lp.Name] = true
		}
	}
	routes := map[string][]model.Route{}
	for _, service := range intact.Demands {
		routes[service.Name] = service.Routes
	}
	for _, d := range problem.Demands {
		for _, route := range routes[d.Name] {
			if plans.CrossesAny(crosses)(route) {
				hit += route.Rate
			}
		}
	}
	return len(crosses), hit
}
