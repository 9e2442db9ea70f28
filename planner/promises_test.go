package planner_test

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
)

// tolerance is the share by which one plan may serve less than another and still count as no worse.
const tolerance = 0.002

func fallsShort(got, of model.Mbps) bool { return float64(got) < (1-tolerance)*float64(of) }

func coherent(tb testing.TB, spike float64) model.Problem {
	tb.Helper()
	set, err := scenario.Coherent(tb.Context(), "coherent", 1)
	if err != nil {
		tb.Fatal(err)
	}
	return scenario.Problem(set, spike)
}

func withDemands(problem model.Problem, adjust func(*model.Demand)) model.Problem {
	problem.Demands = slices.Clone(problem.Demands)
	for i := range problem.Demands {
		adjust(&problem.Demands[i])
	}
	return problem
}

// oneClass draws a problem in which the total served is all that counts: it has no priorities, and no
// baseline that would come before the spikes without being pinned.
func oneClass(t *rapid.T) model.Problem {
	return withDemands(plantest.Problem().Draw(t, "problem"), func(d *model.Demand) {
		var pinned model.Mbps
		for _, route := range d.Pinned {
			pinned += route.Rate
		}
		d.Priority, d.Baseline = 0, min(d.Baseline, pinned)
	})
}

func TestASmallUrgentSpikeGetsWhatIsScarce(t *testing.T) {
	for name, adjust := range map[string]func(*model.Problem){
		"the one split":             func(p *model.Problem) { p.Policy.MaxSplitPoints = model.AtMost(1) },
		"the budget of interrupted": func(p *model.Problem) { p.Policy.MaxAffected = model.AtMost[model.Share](0.5) },
		"the one spare transceiver": func(p *model.Problem) { p.Network.Nodes[1].Transceivers = model.AtMost(1) },
	} {
		t.Run(name, func(t *testing.T) {
			// Two full lightpaths cross at b, one each way.
			problem := line("abc", 1000, 8)
			problem.Baseline = []model.Lightpath{lit("abc", "8QAM", 8), lit("cba", "8QAM", 8)}
			problem.Demands = []model.Demand{traffic("ac", 300, 1), traffic("ca", 300, 100)}
			problem.Demands[0].Priority = 1
			adjust(&problem)
			plan := solve(t, problem)
			if urgent, bulk := service(plan, "ac").Served, service(plan, "ca").Served; urgent != 301*model.Gbps || bulk != 300*model.Gbps {
				t.Errorf("the urgent demand gets %d Mb/s and the other %d", urgent, bulk)
			}
		})
	}
}

func TestLowerPrioritiesTakeNothingFromHigherOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := withDemands(oneClass(t), func(d *model.Demand) { d.Priority = rapid.IntRange(0, 2).Draw(t, "priority") })
		urgent := func(plan *model.Plan) (served model.Mbps) {
			for _, d := range problem.Demands {
				if d.Priority == 2 {
					served += service(plan, d.Name).Served
				}
			}
			return served
		}
		alone := withDemands(problem, func(d *model.Demand) {
			if d.Priority < 2 {
				d.Spike = 0
			}
		})
		// Each of the two classes below may cost a negligible part.
		if with, without := urgent(solve(t, problem)), urgent(solve(t, alone)); float64(with) < (1-2*tolerance)*float64(without) {
			t.Fatalf("the first priority gets %d Mb/s, and %d without the others", with, without)
		}
	})
}

func TestALargerBudgetOfSplitsServesNoLessAndNoSplitIsInVain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := oneClass(t)
		var smaller []model.Summary
		for _, budget := range []model.Limit[int]{model.AtMost(0), model.AtMost(1), model.AtMost(3), {}} {
			problem.Policy.MaxSplitPoints = budget
			got := solve(t, problem).Summary
			for _, other := range smaller {
				if fallsShort(got.Served, other.Served) || got.Served <= other.Served && got.SplitPoints > other.SplitPoints {
					t.Fatalf("a budget of %v gives %+v, and a smaller one %+v", budget, got, other)
				}
			}
			smaller = append(smaller, got)
		}
	})
}

func TestLargerBudgetsServeNoLessOnRealHardware(t *testing.T) {
	for name, policies := range map[string][]model.Policy{
		"splits":      {{MaxSplitPoints: model.AtMost(0)}, {MaxSplitPoints: model.AtMost(4)}, {MaxSplitPoints: model.AtMost(12)}, {}},
		"interrupted": {{MaxAffected: model.AtMost[model.Share](0)}, {MaxAffected: model.AtMost[model.Share](0.1)}, {MaxAffected: model.AtMost[model.Share](0.5)}},
	} {
		problem := coherent(t, 2)
		var most model.Mbps
		for _, policy := range policies {
			problem.Policy = policy
			plan := solve(t, problem)
			got := plan.Summary
			if fallsShort(got.Served, most) || float64(got.Served) < 0.97*float64(got.UpperBound) {
				t.Errorf("%s: %+v gives %+v, and a smaller budget %d Mb/s", name, policy, got, most)
			}
			most = max(most, got.Served)
			if _, err := rollout.Rounds(problem, plan.PostSplit); err != nil {
				t.Errorf("%s: %+v: %v", name, policy, err)
			}
		}
	}
}

func TestFlowServesAtLeastWhatThePapersAlgorithmsDo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := oneClass(t)
		flow := solve(t, problem).Summary.Served
		for _, algorithm := range []model.Algorithm{model.None, model.BreadthFirst, model.DepthFirst, model.All, model.Annealing} {
			problem.Policy.Algorithm = algorithm
			if algorithm != model.None {
				problem.Policy.Spectrum = rapid.SampledFrom([]model.Spectrum{model.MaxE, model.MaxO}).Draw(t, "spectrum")
			}
			if served := solve(t, problem).Summary.Served; fallsShort(flow, served) {
				t.Fatalf("%s serves %d Mb/s, Flow only %d", algorithm, served, flow)
			}
		}
	})
}

func TestAModeThatFitsNoLinkChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		want := solve(t, problem)
		problem.Network.Modulations = append(slices.Clip(problem.Network.Modulations),
			model.Modulation{Name: "too short", Rate: 900 * model.Gbps, Reach: model.Kilometre, Slots: 1},
			model.Modulation{Name: "too wide", Rate: 90_000 * model.Gbps, Reach: 9000 * model.Kilometre, Slots: problem.Network.Slots + 1})
		if got := solve(t, problem); !reflect.DeepEqual(got, want) {
			t.Fatalf("the plan changes from %+v to %+v", want.Summary, got.Summary)
		}
	})
}

func TestTheScaleOfTheRatesChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem, factor := oneClass(t), rapid.SampledFrom([]model.Mbps{3, 10, 1000}).Draw(t, "factor")
		scaled := withDemands(problem, func(d *model.Demand) {
			d.Baseline, d.Spike, d.Pinned = d.Baseline*factor, d.Spike*factor, slices.Clone(d.Pinned)
			for i := range d.Pinned {
				d.Pinned[i].Rate *= factor
			}
		})
		scaled.Network.Modulations = slices.Clone(problem.Network.Modulations)
		for i := range scaled.Network.Modulations {
			scaled.Network.Modulations[i].Rate *= factor
		}
		// Only the rounding to whole Mb/s differs.
		want, got := solve(t, problem).Summary, solve(t, scaled).Summary
		if fallsShort(got.Served, want.Served*factor) || fallsShort(want.Served*factor, got.Served) {
			t.Fatalf("%d times the rates give %+v, not %d times %+v", factor, got, factor, want)
		}
	})
}

func TestABudgetThatDoesNotBindChangesNothing(t *testing.T) {
	problem := coherent(t, 2)
	want := solve(t, problem)
	if want.Summary.SplitPoints == 0 {
		t.Fatal("the plan has no splits to limit")
	}
	for _, policy := range []model.Policy{
		{MaxSplitPoints: model.AtMost(want.Summary.SplitPoints + 2)},
		{MaxAffected: model.AtMost[model.Share](0.9)},
	} {
		policy.MaxPathsPerDemand = problem.Policy.MaxPathsPerDemand
		limited := problem
		limited.Policy = policy
		if got := solve(t, limited); !reflect.DeepEqual(got.PostSplit, want.PostSplit) {
			t.Errorf("%+v gives %+v, and no budget %+v", policy, got.Summary, want.Summary)
		}
	}
}
