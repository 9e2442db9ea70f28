package planner_test

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

func hitless(problem model.Problem) model.Problem {
	problem.Policy.Transition = model.Hitless
	return problem
}

func stages(t failer, problem model.Problem, target *model.Plan) []model.Stage {
	t.Helper()
	stages, err := planner.Stages(context.Background(), problem, target)
	if err != nil {
		t.Fatalf("staging: %v", err)
	}
	return stages
}

func dropped(stages []model.Stage) (rate model.Mbps) {
	for _, stage := range stages {
		rate += stage.Dropped
	}
	return rate
}

// rerouted returns the problem once the routers have moved to a stage's routes.
func rerouted(problem model.Problem, stage model.Stage) model.Problem {
	problem.Demands = slices.Clone(problem.Demands)
	for _, moved := range stage.Demands {
		problem.Demands[slices.IndexFunc(problem.Demands, func(d model.Demand) bool { return d.Name == moved.Name })].Present = moved.Routes
	}
	return problem
}

// changed returns the problem once a stage's optical changes are made.
func changed(problem model.Problem, stage model.Stage) model.Problem {
	problem.Present = stage.After(problem.Present)
	return problem
}

// carryOut makes each stage's writes in the order of package rollout, and fails if one books a slot twice
// or darkens a lightpath with traffic.
func carryOut(t failer, problem model.Problem, stages []model.Stage) {
	t.Helper()
	for i, stage := range stages {
		problem = rerouted(problem, stage)
		order, err := rollout.Rounds(problem, changed(problem, stage).Present)
		if err != nil {
			t.Fatalf("stage %d: %v", i+1, err)
		}
		for _, move := range slices.Concat(order...) {
			for _, demand := range problem.Demands {
				for _, route := range demand.Present {
					if slices.ContainsFunc(route.Lightpaths, func(name string) bool {
						return name == move.Parent || slices.ContainsFunc(move.Remove, func(lp model.Lightpath) bool { return lp.Name == name })
					}) {
						t.Fatalf("stage %d: %s rides %v during %+v", i+1, demand.Name, route.Lightpaths, move)
					}
				}
			}
			problem = changed(problem, model.Stage{Delete: move.Remove, Create: move.Light})
			if faults := verify.Lit(problem, problem.Present); len(faults) > 0 {
				t.Fatalf("stage %d: %v", i+1, faults)
			}
		}
	}
}

// roomyProblem draws a hitless problem whose baseline lightpaths carry the whole baseline.
func roomyProblem(t *rapid.T) model.Problem {
	problem := anyProblem(t)
	for _, s := range must(t)(planner.Route(context.Background(), problem)).Demands {
		demand := &problem.Demands[slices.IndexFunc(problem.Demands, func(d model.Demand) bool { return d.Name == s.Name })]
		demand.Baseline = 0
		for _, route := range s.Resting {
			demand.Baseline += route.Rate
		}
	}
	if must(t)(planner.Route(context.Background(), problem)).Summary.BaselineOverflow > 0 {
		t.Skip("the smaller baseline is routed differently")
	}
	return hitless(problem)
}

func TestHitlessPlansDropNothingThereOrBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := roomyProblem(t)
		follow := func(plan *model.Plan) {
			if lost := dropped(plan.Stages); lost > 0 {
				t.Fatalf("%d Mb/s are dropped in %+v", lost, plan.Stages)
			}
			carryOut(t, problem, plan.Stages)
			problem = inForce(problem, plan)
		}
		follow(solve(t, problem))
		problem = anotherSpike(t, problem)
		follow(solve(t, problem))
		problem = withSpikes(problem, func(model.Demand) model.Mbps { return 0 })
		for pace := model.AtMost(rapid.IntRange(1, 5).Draw(t, "pace")); len(problem.Present) > 0; {
			plan := must(t)(planner.Release(context.Background(), problem, pace))
			if len(plan.Stages) == 0 {
				t.Fatalf("recovery is stuck at %+v", plan.PostSplit)
			}
			follow(plan)
		}
	})
}

// twins has two Lightpaths from a to c, of which each has room for the other's baseline.
func twins() model.Problem {
	problem := line("abc", 1200, 4)
	low, high := lit("abc", "QPSK", 2), lit("abc", "QPSK", 2)
	low.Name, high.Name, high.Block.First = "low", "high", 2
	problem.Baseline, problem.Demands = []model.Lightpath{low, high}, []model.Demand{traffic("ac", 40, 160)}
	problem.Demands[0].Pinned = []model.Route{{Lightpaths: []string{"low"}, Rate: 40 * model.Gbps}}
	return hitless(problem)
}

func TestFurtherSplitsMakeRoomToDrainThoseThatAreNeeded(t *testing.T) {
	problem := scenario.Problem(scenario.SixNode("six"), 2)
	problem.Policy.Transition = model.Hitless
	plan := solve(t, problem)
	if sum := plan.Summary; fallsShort(sum.Served, sum.Offered) || dropped(plan.Stages) > 0 {
		t.Errorf("got %+v, and %d Mb/s are dropped", sum, dropped(plan.Stages))
	}
	carryOut(t, problem, plan.Stages)
}

func TestASplitThatCannotBeDrainedIsNotMade(t *testing.T) {
	problem := twins()
	if plan := solve(t, problem); len(plan.Stages) != 2 || plan.Summary.Served != 200*model.Gbps || plan.Forgone != 0 {
		t.Errorf("with room for a detour: %+v", plan)
	}
	problem.Demands[0].Baseline = 60 * model.Gbps
	plan := solve(t, problem)
	if len(plan.PostSplit) > 0 || plan.Forgone != 100*model.Gbps || !slices.Equal(plan.Undrainable, []string{"high", "low"}) {
		t.Errorf("without: %+v", plan)
	}
}

func TestEditsThatMakeAChangeUndrainable(t *testing.T) {
	problem := twins()
	problem = inForce(problem, solve(t, problem))
	// With 60 Gb/s, one parent can return, but then has too little room to drain the other.
	problem.Demands[0].Baseline, problem.Demands[0].Spike = 60*model.Gbps, 0
	for range 2 {
		plan := must(t)(planner.Release(t.Context(), problem, model.Limit[int]{}))
		if dropped(plan.Stages) > 0 {
			t.Fatalf("recovery drops traffic: %+v", plan.Stages)
		}
		problem = inForce(problem, plan)
	}
	stuck := must(t)(planner.Release(t.Context(), problem, model.Limit[int]{}))
	if len(parents(stuck)) != 1 || !slices.Equal(stuck.Undrainable, parents(stuck)) {
		t.Errorf("%v stay split, and %v are said to be undrainable", parents(stuck), stuck.Undrainable)
	}

	problem.Policy.MaxSplitPoints = model.AtMost(0)
	if forced := solve(t, problem); forced.Summary.SplitPoints > 0 || dropped(forced.Stages) != 10*model.Gbps {
		t.Errorf("under a budget that forces the change: %+v", forced)
	}
}

func TestARecoveryLightsADetourIfItHasNoOther(t *testing.T) {
	problem := line("abc", 1200, 2)
	problem.Baseline, problem.Demands = []model.Lightpath{lit("abc", "QPSK", 2)}, []model.Demand{traffic("ac", 40, 60)}
	problem = hitless(withSpikes(inForce(problem, solve(t, problem)), func(model.Demand) model.Mbps { return 0 }))
	if stuck := must(t)(planner.Release(t.Context(), problem, model.AtMost(1))); len(stuck.Stages) > 0 || len(stuck.Undrainable) != 1 {
		t.Errorf("on full fibres: %+v", stuck)
	}
	problem.Network.Slots = 4
	plan := must(t)(planner.Release(t.Context(), problem, model.AtMost(1)))
	if len(plan.PostSplit) > 0 || len(plan.Undrainable) > 0 || len(plan.Stages) != 3 || dropped(plan.Stages) > 0 {
		t.Fatalf("with free slots: %+v", plan)
	}
	if got := stages(t, problem, plan); !reflect.DeepEqual(got, plan.Stages) {
		t.Errorf("staging again gives %+v", got)
	}
	carryOut(t, problem, plan.Stages)
}

func TestAChangeWhoseWritesHaveNoOrderPassesThroughTheBaseline(t *testing.T) {
	on := func(name, parent string, slot model.Slots) model.Lightpath {
		lp := lit("abc", "QPSK", 1)
		lp.Name, lp.Parent, lp.Block.First = name, parent, slot
		return lp
	}
	// The parents are on each other's slots, and the only other slot is taken by a lightpath that stays.
	problem, stays := hitless(line("abc", 100, 3)), on("new", "", 2)
	problem.Baseline = []model.Lightpath{on("p", "", 0), on("q", "", 1)}
	problem.Present = []model.Lightpath{on("p-1", "p", 1), on("q-0", "q", 0), stays}
	got := stages(t, problem, &model.Plan{PostSplit: []model.Lightpath{stays}})
	if len(got) != 2 {
		t.Errorf("got %+v", got)
	}
	carryOut(t, problem, got)
}

func TestNSFNETIsStagedThereAndBack(t *testing.T) {
	problem := hitless(nsfnet(t, 2))
	plan := solve(t, problem)
	calm := withSpikes(inForce(problem, plan), func(model.Demand) model.Mbps { return 0 })
	back := must(t)(planner.Release(t.Context(), calm, model.Limit[int]{}))
	if len(plan.Stages) > 4 || len(back.Stages) > 4 || plan.Forgone > 0 || len(back.PostSplit) > 0 || dropped(slices.Concat(plan.Stages, back.Stages)) > 0 {
		t.Errorf("%d stages forgo %d Mb/s, and %d back leave %d lightpaths", len(plan.Stages), plan.Forgone, len(back.Stages), len(back.PostSplit))
	}
	carryOut(t, problem, plan.Stages)
	carryOut(t, calm, back.Stages)
}

func TestStagingAgainGivesTheRest(t *testing.T) {
	optical := func(stages []model.Stage) (changes [][]model.Lightpath) {
		for _, stage := range stages {
			changes = append(changes, stage.Delete, stage.Create)
		}
		return changes
	}
	rapid.Check(t, func(t *rapid.T) {
		problem := roomyProblem(t)
		if rapid.Bool().Draw(t, "from a present state") {
			problem = anotherSpike(t, inForce(problem, solve(t, problem)))
		}
		plan := solve(t, problem)
		for i, stage := range plan.Stages {
			if got := stages(t, problem, plan); !reflect.DeepEqual(got, plan.Stages[i:]) {
				t.Fatalf("before stage %d:\n got %+v\nwant %+v", i+1, got, plan.Stages[i:])
			}
			problem = rerouted(problem, stage)
			if got := stages(t, problem, plan); !reflect.DeepEqual(optical(got[:1]), optical(plan.Stages[i:i+1])) || dropped(got) > 0 {
				t.Fatalf("within stage %d:\n got %+v\nwant %+v", i+1, got, plan.Stages[i:])
			}
			problem = changed(problem, stage)
		}
		if rest := stages(t, problem, plan); len(rest) > 0 {
			t.Fatalf("stages remain: %+v", rest)
		}
	})
}

// Stages and the planner verify what they return, so it is enough that they return.
func TestAnyStateCanBeStagedToAnyTarget(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := anyProblem(t)
		target := solve(t, anotherSpike(t, problem))
		problem = hitless(inForce(problem, solve(t, problem)))
		// Some of it is lost, and some of the target is there, whether it fits or not.
		some := func(lightpaths []model.Lightpath, in int) []model.Lightpath {
			return slices.DeleteFunc(slices.Clone(lightpaths), func(model.Lightpath) bool { return rapid.IntRange(0, 7).Draw(t, "lost") >= in })
		}
		problem.Present = some(problem.Present, 7)
		if rapid.Bool().Draw(t, "mixed") {
			problem = changed(problem, model.Stage{Delete: target.PostSplit, Create: some(target.PostSplit, 2)})
		}
		if rapid.Bool().Draw(t, "another policy") {
			problem.Policy = hitless(anyProblem(t)).Policy
		}
		want := stages(t, problem, target)
		solve(t, problem)
		must(t)(planner.Route(context.Background(), problem))
		must(t)(planner.Release(context.Background(), problem, model.AtMost(1)))

		problem.Network.Links = rapid.Permutation(problem.Network.Links).Draw(t, "links")
		problem.Baseline = rapid.Permutation(problem.Baseline).Draw(t, "baseline")
		problem.Present = rapid.Permutation(problem.Present).Draw(t, "present")
		problem.Demands = rapid.Permutation(problem.Demands).Draw(t, "demands")
		if got := stages(t, problem, target); !reflect.DeepEqual(got, want) {
			t.Fatalf("the order of the input matters:\n%+v\n%+v", got, want)
		}
	})
}
