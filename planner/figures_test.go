package planner_test

import (
	"context"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

func TestTheVerifierTakesNoFigureOnTrust(t *testing.T) {
	lies := map[string]func(*model.Summary){
		"Offered":           func(s *model.Summary) { s.Offered++ },
		"Served":            func(s *model.Summary) { s.Served-- },
		"UpperBound":        func(s *model.Summary) { s.UpperBound = s.Served - 1 },
		"Affected":          func(s *model.Summary) { s.Affected-- },
		"BaselineOverflow":  func(s *model.Summary) { s.BaselineOverflow++ },
		"SplitPoints":       func(s *model.Summary) { s.SplitPoints-- },
		"Lightpaths":        func(s *model.Summary) { s.Lightpaths-- },
		"MeanHops":          func(s *model.Summary) { s.MeanHops -= 0.001 },
		"WorstShare":        func(s *model.Summary) { s.WorstShare += 0.001 },
		"ServedUnchanged":   func(s *model.Summary) { s.ServedUnchanged = s.UpperBound + 1 },
		"ServedWithoutCuts": func(s *model.Summary) { s.ServedWithoutCuts = s.UpperBound + 1 },
		"RestrictedBound":   func(s *model.Summary) { s.RestrictedBound = s.UpperBound + 1 },
		"FailedLightpaths":  func(s *model.Summary) { s.FailedLightpaths-- },
		"Restorations":      func(s *model.Summary) { s.Restorations++ },
		"LostBaseline":      func(s *model.Summary) { s.LostBaseline-- },
	}
	rapid.Check(t, func(t *rapid.T) {
		problem := anyProblem(t)
		if rapid.Bool().Draw(t, "with a link down") {
			problem = withLinksDown(problem, anyLink(t, problem))
		}
		plan := must(t)(planner.Annotate(context.Background(), problem, solve(t, problem)))
		if faults := verify.Plan(problem, plan); len(faults) > 0 {
			t.Fatalf("faults: %v", faults)
		}
		for _, figure := range slices.Sorted(maps.Keys(lies)) {
			lying := *plan
			lies[figure](&lying.Summary)
			if len(verify.Plan(problem, &lying)) == 0 {
				t.Fatalf("%s: %+v passes for %+v", figure, lying.Summary, plan.Summary)
			}
		}
	})
}

func TestTheVerifierTakesNoRestingRouteOnTrust(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := withSpikes(anyProblem(t), func(model.Demand) model.Mbps { return 0 })
		for i := range problem.Demands {
			problem.Demands[i].Pinned = nil
		}
		plan := must(t)(planner.Route(context.Background(), problem))
		for i, service := range plan.Demands {
			if len(service.Resting) == 0 {
				continue
			}
			lazy := *plan
			lazy.Demands = slices.Clone(plan.Demands)
			lazy.Demands[i] = model.Service{Name: service.Name}
			blamed := func(f model.Fault) bool { return f.Subject == model.OfDemand && f.Name == service.Name }
			if faults := verify.Plan(problem, &lazy); !slices.ContainsFunc(faults, blamed) {
				t.Fatalf("%s may go without the baseline that fits; faults: %v", service.Name, faults)
			}
		}
	})
}

func TestComparisonTellsNewLightpathsFromSplits(t *testing.T) {
	problem := nsfnet(t, 5)
	comparison, err := planner.Compare(t.Context(), problem)
	if err != nil {
		t.Fatal(err)
	}
	sum := comparison.Annotated(solve(t, problem)).Summary
	if sum.ServedUnchanged != must(t)(planner.Route(t.Context(), problem)).Summary.Served ||
		sum.ServedUnchanged >= sum.ServedWithoutCuts || sum.ServedWithoutCuts >= sum.Served {
		t.Errorf("got %+v, want new lightpaths and splits each to gain", sum)
	}
	if slices.ContainsFunc(comparison.WithoutCuts.PostSplit, model.Lightpath.IsSegment) {
		t.Error("the plan without splits has a segment")
	}
}
