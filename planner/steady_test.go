package planner_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

func TestJitterChangesNothingOptical(t *testing.T) {
	for _, spike := range []float64{1, 2} {
		problem := nsfnet(t, spike)
		first, random := solve(t, problem), rand.New(rand.NewPCG(1, 2))
		plan := first
		for round := range 10 {
			jittered := withSpikes(problem, func(d model.Demand) model.Mbps {
				// In the first round, every demand rises together.
				jitter := 0.01
				if round > 0 {
					jitter *= 2*random.Float64() - 1
				}
				return d.Spike + model.Mbps(jitter*float64(d.Offered()))
			})
			plan = solve(t, inForce(jittered, plan))
			if !reflect.DeepEqual(plan.PostSplit, first.PostSplit) {
				t.Fatalf("spike %g, round %d: the lightpaths changed", spike, round)
			}
		}
	}
}

func TestAGrowingSpikeAddsToWhatIsLit(t *testing.T) {
	small := solve(t, nsfnet(t, 0.4))
	grown := nsfnet(t, 0.8)
	plan := solve(t, inForce(grown, small))
	if best := solve(t, grown).Summary.Served; float64(plan.Summary.Served) < 0.98*float64(best) {
		t.Errorf("serves %d Mb/s, a fresh plan %d", plan.Summary.Served, best)
	}
	kept := 0
	for _, lp := range small.PostSplit {
		if slices.ContainsFunc(plan.PostSplit, func(other model.Lightpath) bool { return other.Name == lp.Name }) {
			kept++
		}
	}
	if kept < len(small.PostSplit)*9/10 || kept == 0 {
		t.Errorf("only %d of %d lightpaths stay", kept, len(small.PostSplit))
	}
}

// twoSpikes returns two full lightpaths, end to end, and the plan that splits both.
func twoSpikes(t *testing.T) (model.Problem, *model.Plan) {
	t.Helper()
	problem := line("abcde", 1000, 4)
	problem.Baseline = []model.Lightpath{lit("abc", "8QAM", 4), lit("cde", "8QAM", 4)}
	problem.Demands = []model.Demand{traffic("ac", 100, 100), traffic("ce", 100, 100)}
	plan := solve(t, problem)
	if got := parents(plan); len(got) != 2 {
		t.Fatalf("split %v, want both", got)
	}
	return inForce(problem, plan), plan
}

func parents(plan *model.Plan) (names []string) {
	for _, lp := range plan.PostSplit {
		names = append(names, lp.Parent)
	}
	return slices.Compact(names)
}

func TestOnlyThePartThatSubsidesIsUndone(t *testing.T) {
	problem, plan := twoSpikes(t)
	problem.Demands[0].Spike = 0
	if held := solve(t, problem); !reflect.DeepEqual(held.PostSplit, plan.PostSplit) {
		t.Errorf("Solve undid something: %+v", held.PostSplit)
	}
	released := must(t)(planner.Release(t.Context(), problem, model.Limit[int]{}))
	if got := parents(released); !slices.Equal(got, []string{"cde"}) || released.Summary.Served != 300*model.Gbps {
		t.Errorf("still split: %v; summary %+v", got, released.Summary)
	}
}

func TestReleaseKeepsItsPace(t *testing.T) {
	problem, _ := twoSpikes(t)
	problem = withSpikes(problem, func(model.Demand) model.Mbps { return 0 })
	if got := parents(must(t)(planner.Release(t.Context(), problem, model.AtMost(1)))); len(got) != 1 {
		t.Errorf("still split: %v, want one", got)
	}
}

func TestATighterBudgetIsKeptBySolveButNotByRoute(t *testing.T) {
	problem, _ := twoSpikes(t)
	problem.Policy.MaxSplitPoints = model.AtMost(1)
	if got := solve(t, problem).Summary.SplitPoints; got != 1 {
		t.Errorf("Solve leaves %d SplitPoints", got)
	}
	if got := must(t)(planner.Route(t.Context(), problem)).Summary.SplitPoints; got != 2 {
		t.Errorf("Route leaves %d SplitPoints", got)
	}
}

func TestAnInterruptedSplitIsFinished(t *testing.T) {
	problem, plan := twoSpikes(t)
	problem.Present = problem.Present[1:]
	if got := solve(t, problem); !reflect.DeepEqual(got.PostSplit, plan.PostSplit) {
		t.Errorf("got %+v, want %+v", got.PostSplit, plan.PostSplit)
	}
}

func TestAUsersLightpathWinsItsSlots(t *testing.T) {
	problem := line("ab", 100, 4)
	problem.Demands = []model.Demand{traffic("ab", 0, 150)}
	problem = inForce(problem, solve(t, problem))
	problem.Baseline = []model.Lightpath{lit("ab", "16QAM", 1)}
	plan := solve(t, problem)
	if len(plan.PostSplit) != 1 || plan.PostSplit[0].Block.First == 0 || plan.Summary.Served != 150*model.Gbps {
		t.Errorf("got %+v, %+v", plan.PostSplit, plan.Summary)
	}
}

// withNoisyLink returns twoSpikes after the link from a to b has fallen to a GSNR. The others have 22 dB,
// the parents' 8QAM needs 18.5 and the segments' 16QAM what is given.
func withNoisyLink(t *testing.T, gsnr, segmentsNeed model.Decibels) (model.Problem, *model.Plan) {
	t.Helper()
	problem, plan := twoSpikes(t)
	n := &problem.Network
	for i := range n.Links {
		n.Links[i].GSNR = model.SNROf(22)
	}
	n.Links[0].GSNR = model.SNROf(gsnr)
	n.Modulations[2].RequiredOSNR, n.Modulations[3].RequiredOSNR = model.SNROf(18.5), model.SNROf(segmentsNeed)
	problem, _ = verify.Screen(problem)
	return problem, plan
}

func TestSegmentsThatWorkOutlastAParentThatIsTooNoisy(t *testing.T) {
	problem, plan := withNoisyLink(t, 20.5, 20)
	if len(problem.SetAside) != 1 {
		t.Fatalf("set aside: %+v", problem.SetAside)
	}
	if got := solve(t, problem); !reflect.DeepEqual(got.PostSplit, plan.PostSplit) || got.Summary.Served != plan.Summary.Served || got.Summary.SplitPoints != 2 {
		t.Errorf("got %+v, %+v", got.PostSplit, got.Summary)
	}
	calm := withSpikes(problem, func(model.Demand) model.Mbps { return 0 })
	if got := must(t)(planner.Release(t.Context(), calm, model.Limit[int]{})); !slices.Equal(parents(got), []string{"abc"}) || got.Summary.Served != 200*model.Gbps {
		t.Errorf("after the spike: split %v, %+v", parents(got), got.Summary)
	}
	for most, want := range [][]string{nil, {"abc"}} {
		problem.Policy.MaxSplitPoints = model.AtMost(most)
		if got := parents(solve(t, problem)); !slices.Equal(got, want) {
			t.Errorf("with at most %d SplitPoints: split %v, want %v", most, got, want)
		}
	}
}

func TestSegmentsThatWorkOutlastAParentThatIsTooLong(t *testing.T) {
	problem := line("abcd", 700, 2)
	problem.Baseline, problem.Demands = []model.Lightpath{lit("abcd", "8QAM", 2)}, []model.Demand{traffic("ad", 50, 50)}
	plan := solve(t, problem)
	problem = inForce(problem, plan)
	problem.Network.Links[0].Length = 1100 * model.Kilometre
	problem, _ = verify.Screen(problem)
	if got := solve(t, problem); len(problem.SetAside) != 1 || !reflect.DeepEqual(got.PostSplit, plan.PostSplit) || got.Summary.Served != 100*model.Gbps {
		t.Errorf("with %+v set aside, got %+v, %+v", problem.SetAside, got.PostSplit, got.Summary)
	}
}

func TestASegmentThatIsTooNoisyIsRetunedAndTheRestStays(t *testing.T) {
	problem, plan := withNoisyLink(t, 21.5, 22)
	var replaced []model.Lightpath
	got := solve(t, problem).PostSplit
	for _, lp := range got {
		if !slices.ContainsFunc(plan.PostSplit, func(was model.Lightpath) bool { return was.Name == lp.Name }) {
			replaced = append(replaced, lp)
		}
	}
	if len(got) != len(plan.PostSplit) || len(replaced) != 1 || replaced[0].Path[0] != "a" || replaced[0].Modulation != "8QAM" {
		t.Errorf("got %+v, from %+v", got, plan.PostSplit)
	}
	if routed := must(t)(planner.Route(t.Context(), problem)); !slices.Equal(parents(routed), []string{"cde"}) {
		t.Errorf("Route lights %+v", routed.PostSplit)
	}
}

func TestKeepRoutesForgoesAGain(t *testing.T) {
	problem := line("abc", 1000, 2)
	problem.Baseline = []model.Lightpath{lit("ab", "16QAM", 2), lit("bc", "16QAM", 2)}
	problem.Demands = []model.Demand{traffic("ab", 0, 100), traffic("ac", 0, 100), traffic("bc", 0, 100)}
	problem.Demands[1].Present = []model.Route{{Lightpaths: []string{"ab", "bc"}, Rate: 100 * model.Gbps}}
	for keep, want := range map[bool]model.Mbps{false: 200 * model.Gbps, true: 100 * model.Gbps} {
		problem.Policy.KeepRoutes = keep
		if got := must(t)(planner.Route(t.Context(), problem)).Summary.Served; got != want {
			t.Errorf("KeepRoutes %t serves %d Mb/s, want %d", keep, got, want)
		}
	}
}
