package planner_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

// anyFaults draws the problem with other links down, links drained and lightpaths down.
func anyFaults(t *rapid.T, problem model.Problem) model.Problem {
	some := func(of, most int) []int {
		return rapid.SliceOfN(rapid.IntRange(0, max(of-1, 0)), 0, most).Draw(t, "faults")
	}
	problem = withLinksDown(problem, some(len(problem.Network.Links), 1)...)
	problem = withLinksDrained(problem, some(len(problem.Network.Links), 2)...)
	return withLightpathsDown(problem, some(len(problem.Baseline), 1)...)
}

// problemWithFaults draws one with either transition, which may have been planned for a spike or for other faults before.
func problemWithFaults(t *rapid.T) model.Problem {
	problem := problemToCut(t)
	problem.Policy.Transition = rapid.SampledFrom([]model.Transition{model.Interrupt, model.Hitless}).Draw(t, "transition")
	if rapid.Bool().Draw(t, "split before") {
		problem = inForce(problem, solve(t, problem))
	}
	if rapid.Bool().Draw(t, "faults before") {
		problem = anyFaults(t, problem)
		problem = inForce(problem, solve(t, problem))
	}
	return anyFaults(t, problem)
}

func routingAlone(problem model.Problem) (*model.Plan, error) {
	return planner.Route(context.Background(), problem)
}

func TestAnyFaultsLeadToASteadyPlanWhoseWritesHaveAnOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := problemWithFaults(t)
		routed, plan := must(t)(routingAlone(problem)), solve(t, problem)
		if plan.Summary.Served > routed.Summary.UpperBound {
			t.Fatalf("a plan serves %d, over the bound of %d", plan.Summary.Served, routed.Summary.UpperBound)
		}
		if _, err := planner.Annotate(t.Context(), problem, plan); err != nil {
			t.Fatalf("comparing: %v", err)
		}
		if len(verify.Lit(problem, problem.Present)) == 0 {
			rollOut(t, problem, plan)
		} else if _, err := rollout.Rounds(interrupting(problem), plan.PostSplit); err != nil {
			t.Fatalf("from %+v to %+v: %v", problem.Present, plan.PostSplit, err)
		}
		if problem.Policy.Transition == model.Hitless && dropped(stages(t, problem, plan)) > dropped(plan.Stages) {
			t.Fatalf("staging again drops more than %+v", plan.Stages)
		}
		problem = anotherSpike(t, settle(t, inForce(problem, plan), solving))
		before, after := must(t)(routingAlone(problem)), must(t)(releasing(problem))
		if plans.ServesLess(after, before) {
			t.Fatalf("a release leads from %+v to %+v", before, after)
		}
		rollOut(t, problem, after)
	})
}

func interrupting(problem model.Problem) model.Problem {
	problem.Policy.Transition = model.Interrupt
	return problem
}

func TestDrainingCostsNoBaselineAndKeepsOnlyWhatHasNoOtherWay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := problemWithFaults(t)
		problem = withLinksDrained(problem, anyLink(t, problem))
		up, routed, plan := must(t)(routingAlone(withLinksDrained(problem))), must(t)(routingAlone(problem)), solve(t, problem)
		for d, demand := range problem.Demands {
			if had := min(up.Demands[d].Served, demand.Baseline); routed.Demands[d].Served < had {
				t.Fatalf("%s gets %d Mb/s, and %d with the link up", demand.Name, routed.Demands[d].Served, had)
			}
			// After a failure, a restoration may put baseline traffic of a higher priority in its place.
			if had := min(up.Demands[d].Served, demand.Baseline); up.Summary.LostBaseline == 0 && plan.Demands[d].Served < had {
				t.Fatalf("the plan gives %s %d Mb/s, and it has %d with the link up", demand.Name, plan.Demands[d].Served, had)
			}
		}
		begun := withLinksDrained(problem)
		for i, link := range problem.Network.Links {
			begun.Network.Links[i].Down = link.Down || link.Drained
		}
		if sum := must(t)(routingAlone(begun)).Summary; sum.Served == sum.Offered && onDrained(problem, routed) > 0 {
			t.Fatalf("%d Mb/s stay, although all has another way", onDrained(problem, routed))
		}
	})
}

// cutUnderLoad draws a hitless problem that was split for traffic which is now its baseline. Links are cut while
// no transceiver is spare, so that a restoration has to take from what works.
func cutUnderLoad(t *rapid.T) model.Problem {
	problem := interrupting(anyProblem(t))
	problem.Policy.Algorithm, problem.Policy.Spectrum, problem.Policy.Objective = model.All, model.MaxE, model.Throughput
	split := solve(t, problem)
	problem = withDemands(inForce(problem, split), func(d *model.Demand) { d.Baseline, d.Spike = service(split, d.Name).Served, 0 })
	problem.Policy = model.Policy{Transition: model.Hitless}
	network := topology.New(problem.Network)
	inUse := network.TransceiversInUse(topology.Lit(slices.Concat(problem.Baseline, problem.SetAside), problem.Present))
	for i, node := range problem.Network.Nodes {
		id, _ := network.Node(node.Name)
		problem.Network.Nodes[i].Transceivers = model.AtMost(inUse[id])
	}
	problem, faults := verify.Screen(withLinksDown(problem, anyLink(t, problem), anyLink(t, problem)))
	if len(faults) > 0 {
		t.Skip("the baseline needs more transceivers than its segments")
	}
	return inForce(problem, must(t)(routingAlone(problem)))
}

func TestAHitlessPlanSaysWhatAnInterruptionWouldRestore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := hitless(rapid.OneOf(rapid.Custom(cutUnderLoad), rapid.Custom(problemWithFaults)).Draw(t, "problem"))
		plan, other := solve(t, problem), solve(t, interrupting(problem))
		screened, _ := verify.Screen(problem)
		unhindered := other.Summary
		if plan.Forgone != max(unhindered.Served-plan.Summary.Served, 0) || plan.ForgoneBaseline != max(plan.Summary.LostBaseline-plans.BaselineLack(screened.Demands, other), 0) {
			t.Fatalf("%+v forgoes %d and %d Mb/s, and Interrupt gives %+v", plan.Summary, plan.Forgone, plan.ForgoneBaseline, unhindered)
		}
		problem.Policy.InterruptToRestore = true
		allowed := solve(t, problem)
		switch {
		case plan.ForgoneBaseline == 0 && !slices.EqualFunc(allowed.PostSplit, plan.PostSplit, plans.Equal):
			t.Fatalf("with nothing to restore, the plan changes from %+v to %+v", plan, allowed)
		case plan.ForgoneBaseline > 0 && dropped(allowed.Stages) == 0:
			t.Fatalf("%d Mb/s are forgone, although %+v interrupts nothing", plan.ForgoneBaseline, allowed)
		case allowed.ForgoneBaseline > 0 || allowed.Summary.LostBaseline > plan.Summary.LostBaseline-plan.ForgoneBaseline:
			t.Fatalf("%d of %d Mb/s could be restored, but got %+v", plan.ForgoneBaseline, plan.Summary.LostBaseline, allowed)
		}
	})
}

func TestOrderOfInputAndDeadlinesDoNotUpsetAnyFaults(t *testing.T) {
	late, cancel := context.WithDeadline(t.Context(), time.Unix(0, 0))
	defer cancel()
	rapid.Check(t, func(t *rapid.T) {
		problem := problemWithFaults(t)
		expectOrderAndDeadlineToBeHarmless(late, t, problem)
	})
}
