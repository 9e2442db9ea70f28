package planner_test

import (
	"context"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

// withLinksDown returns the problem with exactly the links of these indices down.
func withLinksDown(problem model.Problem, down ...int) model.Problem {
	problem.Network.Links = slices.Clone(problem.Network.Links)
	for i := range problem.Network.Links {
		problem.Network.Links[i].Down = slices.Contains(down, i)
	}
	return problem
}

// problemToCut draws a problem that often has no spare transceivers, so that a cut needs restorations.
func problemToCut(t *rapid.T) model.Problem {
	problem := anyProblem(t)
	if rapid.IntRange(0, 3).Draw(t, "transition") == 3 {
		problem.Policy.Transition = model.Hitless
	}
	if rapid.IntRange(0, 3).Draw(t, "spares") < 3 {
		network := topology.New(problem.Network)
		inUse := network.TransceiversInUse(slices.Concat(problem.Baseline, problem.SetAside))
		for i, node := range problem.Network.Nodes {
			id, _ := network.Node(node.Name)
			problem.Network.Nodes[i].Transceivers = model.AtMost(inUse[id] + rapid.IntRange(0, 1).Draw(t, "spare"))
		}
	}
	return problem
}

func anyLink(t *rapid.T, problem model.Problem) int {
	return rapid.IntRange(0, len(problem.Network.Links)-1).Draw(t, "link")
}

// rollOut makes a plan's writes one by one, and returns the problem with the plan in force. No slot or
// transceiver may be booked twice on the way, whether the links are down or not.
func rollOut(t failer, problem model.Problem, plan *model.Plan) model.Problem {
	t.Helper()
	interrupting := problem
	interrupting.Policy.Transition = model.Interrupt
	rounds, err := rollout.Rounds(interrupting, plan.PostSplit)
	if err != nil {
		t.Fatalf("from %+v to %+v: %v", problem.Present, plan.PostSplit, err)
	}
	lit := slices.Clone(problem.Present)
	check := func() {
		if faults := slices.Concat(verify.Lit(problem, lit), verify.Lit(withLinksDown(problem), lit)); len(faults) > 0 {
			t.Fatalf("on the way: %v", faults)
		}
	}
	for _, move := range slices.Concat(rounds...) {
		for _, gone := range move.Remove {
			lit = slices.DeleteFunc(lit, func(lp model.Lightpath) bool { return lp.Name == gone.Name })
			check()
		}
		for _, lp := range move.Light {
			lit = append(lit, lp)
			check()
		}
	}
	return inForce(problem, plan)
}

// settle plans until nothing optical changes.
func settle(t failer, problem model.Problem, next func(model.Problem) (*model.Plan, error)) model.Problem {
	t.Helper()
	for range 40 {
		plan := must(t)(next(problem))
		if len(plan.PostSplit)+len(problem.Present) == 0 || reflect.DeepEqual(plan.PostSplit, problem.Present) {
			return inForce(problem, plan)
		}
		problem = rollOut(t, problem, plan)
	}
	t.Fatalf("the plan keeps changing: %+v", problem.Present)
	return problem
}

func solving(problem model.Problem) (*model.Plan, error) {
	return planner.Solve(context.Background(), problem)
}

func releasing(problem model.Problem) (*model.Plan, error) {
	return planner.Release(context.Background(), problem, model.AtMost(1))
}

func TestLinksMayFailAndBeRepairedInAnyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := problemToCut(t)
		if rapid.Bool().Draw(t, "split before") {
			problem = inForce(problem, solve(t, problem))
		}
		first, second := anyLink(t, problem), anyLink(t, problem)
		for _, down := range [][]int{{first}, {first, second}, {second}} {
			problem = withLinksDown(problem, down...)
			routed := must(t)(planner.Route(context.Background(), problem))
			if len(routed.PostSplit) != len(problem.Present) {
				t.Fatalf("routing alone leaves %+v of %+v", routed.PostSplit, problem.Present)
			}
			problem = anotherSpike(t, settle(t, problem, solving))
			before, after := must(t)(planner.Route(context.Background(), problem)), must(t)(releasing(problem))
			for i, was := range before.Demands {
				if now := after.Demands[i].Served; now < was.Served {
					t.Fatalf("a release lowers %s from %d to %d", was.Name, was.Served, now)
				}
			}
			problem = rollOut(t, problem, after)
		}
	})
}

func TestASecondLinkMayFailInMidRestoration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := problemToCut(t)
		first := anyLink(t, problem)
		problem = withLinksDown(inForce(problem, solve(t, problem)), first)
		problem.Policy.Transition = model.Interrupt
		rounds, err := rollout.Rounds(problem, solve(t, problem).PostSplit)
		if err != nil {
			t.Fatalf("%v", err)
		}
		moves := slices.Concat(rounds...)
		for _, move := range moves[:rapid.IntRange(0, len(moves)).Draw(t, "moves made")] {
			problem.Present = slices.DeleteFunc(slices.Clone(problem.Present), func(lp model.Lightpath) bool {
				return slices.ContainsFunc(move.Remove, func(gone model.Lightpath) bool { return gone.Name == lp.Name })
			})
			problem.Present = append(problem.Present, move.Light...)
		}
		settle(t, withLinksDown(problem, first, anyLink(t, problem)), solving)
	})
}

func TestAfterARepairTheNetworkReturnsToItsBaseline(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := problemToCut(t)
		problem.Policy.Transition = model.Interrupt
		for i, demand := range problem.Demands {
			problem.Demands[i].Baseline = 0
			for _, pin := range demand.Pinned {
				problem.Demands[i].Baseline += pin.Rate
			}
		}
		first := anyLink(t, problem)
		problem = settle(t, withLinksDown(problem, first), solving)
		problem = settle(t, withLinksDown(problem, first, anyLink(t, problem)), solving)
		calm := withSpikes(withLinksDown(problem), func(model.Demand) model.Mbps { return 0 })
		if left := settle(t, calm, releasing).Present; len(left) > 0 {
			t.Fatalf("recovery is stuck at %+v", left)
		}
	})
}

func TestTheBoundCoversRestoration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := problemToCut(t)
		problem = withLinksDown(problem, anyLink(t, problem))
		bound := must(t)(planner.Route(context.Background(), problem)).Summary.UpperBound
		if served := solve(t, problem).Summary.Served; served > bound {
			t.Fatalf("a plan serves %d, over the bound of %d", served, bound)
		}
	})
}

func TestOrderOfInputAndDeadlinesDoNotUpsetAnOutage(t *testing.T) {
	late, cancel := context.WithDeadline(t.Context(), time.Unix(0, 0))
	defer cancel()
	rapid.Check(t, func(t *rapid.T) {
		problem := problemToCut(t)
		problem = withLinksDown(inForce(problem, solve(t, problem)), anyLink(t, problem))
		expectOrderAndDeadlineToBeHarmless(late, t, problem)
	})
}

func expectOrderAndDeadlineToBeHarmless(late context.Context, t *rapid.T, problem model.Problem) {
	shuffled := problem
	shuffled.Network.Links = rapid.Permutation(problem.Network.Links).Draw(t, "links")
	shuffled.Baseline = rapid.Permutation(problem.Baseline).Draw(t, "baseline")
	shuffled.Present = rapid.Permutation(problem.Present).Draw(t, "present")
	if want, got := solve(t, problem), solve(t, shuffled); !reflect.DeepEqual(want, got) {
		t.Fatalf("plans differ:\n%+v\n%+v", want, got)
	}
	if sum := must(t)(planner.Solve(late, problem)).Summary; !sum.TimeLimitReached {
		t.Fatalf("after the deadline, got %+v", sum)
	}
}
