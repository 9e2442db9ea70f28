package flow_test

import (
	"context"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

func rested(problem model.Problem) *fabric.State {
	s := fabric.Compile(problem)
	flow.Rest(context.Background(), s)
	return s
}

func TestEachScopeGivesAValidPlanWithinItAndLeavesItsStartAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		ctx, start := context.Background(), rested(problem)
		before, bound := start.Plan(), flow.Bound(ctx, start)
		routed, unsplit, full := flow.Route(ctx, start).Plan(), flow.WithoutSplits(ctx, start).Plan(), flow.Plan(ctx, start).Plan()
		for _, plan := range []*model.Plan{routed, unsplit, full} {
			plan.Summary.UpperBound = bound
			if faults := verify.Plan(problem, plan); len(faults) > 0 {
				t.Fatalf("faults: %v", faults)
			}
		}
		if _, err := rollout.Rounds(problem, full.PostSplit); err != nil {
			t.Fatalf("rolling out: %v", err)
		}
		if len(routed.PostSplit) > 0 {
			t.Fatalf("Route lights %+v", routed.PostSplit)
		}
		for _, lp := range unsplit.PostSplit {
			if lp.Parent != "" {
				t.Fatalf("WithoutSplits touches %s", lp.Parent)
			}
		}
		if !reflect.DeepEqual(before, start.Plan()) {
			t.Fatal("the start has changed")
		}
	})
}

// countdown is a context that is done once it has been asked so many times, so that a test can stop a
// plan at the same point on any machine.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestOutOfTimeAPlanDoesLess(t *testing.T) {
	for name, generate := range map[string]func(context.Context, string, uint64) (*manifest.Set, error){"nsfnet": scenario.NSFNET, "coherent": scenario.Coherent} {
		set, err := generate(t.Context(), name, 1)
		if err != nil {
			t.Fatal(err)
		}
		problem := scenario.Problem(set, 2)
		start := rested(problem)
		full, kept := flow.Plan(t.Context(), start), flow.Greedily(start)
		for steps := 0; steps < 1000; steps += 10 + steps/2 {
			s := flow.Plan(&countdown{t.Context(), steps}, start)
			plan := s.Plan()
			plan.Summary.UpperBound = plan.Summary.Offered
			if faults := verify.Plan(problem, plan); len(faults) > 0 {
				t.Fatalf("%s after %d steps: %v", name, steps, faults)
			}
			// A plan that is nearly finished has not yet found the last few splits to spare.
			if steps <= tuning.FromScratch.Least && s.Affected > 0 || s.SplitPoints > full.SplitPoints*11/10+2 || s.Served() < kept.Served()*9/10 {
				t.Errorf("%s after %d steps: %+v, and with time %+v", name, steps, plan.Summary, full.Plan().Summary)
			}
		}
	}
}
