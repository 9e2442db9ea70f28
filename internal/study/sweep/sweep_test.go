package sweep

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner/model"
)

var flow = Variant{Algorithm: model.Flow}

// curve returns results with one run of Flow for each K, Gb/s served and per cent affected.
func curve(points ...[3]int) *Results {
	results := &Results{Total: len(points)}
	for i, p := range points {
		results.Runs = append(results.Runs, Run{
			Index: i, Case: Case{Setting: Setting{flow, Budget(p[0]), 2}}, Baseline: 100, Served: model.Mbps(p[1]) * model.Gbps, Affected: model.Mbps(p[2]),
		})
	}
	return results
}

func TestTheIntervalIsStudents(t *testing.T) {
	// Mean 4 and standard error 2/√3; a table gives t = 4.303 for two degrees of freedom.
	got := served.over(curve([3]int{0, 2}, [3]int{0, 4}, [3]int{0, 6}).Runs)
	if want := 4.303 * 2 / math.Sqrt(3); got.mean != 4 || math.Abs(got.margin-want) > 0.001 {
		t.Errorf("got %+v, want 4 ± %v", got, want)
	}
}

func TestTheKneeIsTheLeastKWithNineTenthsOfTheGain(t *testing.T) {
	got, ok := summarise(curve([3]int{0, 100}, [3]int{10, 189}, [3]int{20, 190}, [3]int{30, 200}, [3]int{40, 199})).knee(flow, 2)
	if want := (knee{Setting: Setting{flow, 20, 2}, below: 10, gain: 100, share: 0.9, shareBelow: 0.89}); !ok || got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, ok := summarise(curve([3]int{5, 100})).knee(flow, 2); ok {
		t.Errorf("one budget gives the knee %+v", got)
	}
}

func TestTheParetoFrontLeavesOutWhatIsBeaten(t *testing.T) {
	got := summarise(curve([3]int{0, 100, 0}, [3]int{1, 150, 30}, [3]int{2, 160, 20}, [3]int{3, 160, 40}, [3]int{4, 170, 50})).paretoFront()
	if want := []Setting{{flow, 0, 2}, {flow, 2, 2}, {flow, 4, 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAllAndNoneRunOnceWhateverK(t *testing.T) {
	all, none := Variant{model.All, model.MaxO}, Variant{Algorithm: model.None}
	grid := Grid{Variants: []Variant{none, all, flow, flow}, Budgets: []Budget{7, 3}, Spikes: []float64{1}, Seeds: 1}
	want := []Case{{Setting{flow, 3, 1}, 1}, {Setting{flow, 7, 1}, 1}, {Setting{all, Unlimited, 1}, 1}, {Setting{none, 0, 1}, 1}}
	if got := Cases(grid, grid); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheLadderEndsAtEveryPossibleSplitPoint(t *testing.T) {
	baseline := []model.Lightpath{{Path: make([]string, 14)}, {Path: make([]string, 2)}, {Path: make([]string, 9), Protected: true}}
	if got, want := BudgetsFor(baseline), []Budget{0, 1, 2, 3, 5, 7, 10, 12}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func sixNodeStudy(grid Grid) *Study {
	problem := scenario.Problem(scenario.SixNode("six"), 0)
	return &Study{Problem: func(context.Context, uint64) (model.Problem, error) { return problem, nil }, Cases: Cases(grid), TimeLimit: time.Minute}
}

func TestRunsKeepTheirBudgetsAndBounds(t *testing.T) {
	study := sixNodeStudy(Grid{Variants: Quick(), Budgets: []Budget{0, 2, Unlimited}, Spikes: []float64{5}, Seeds: 1})
	results, err := study.Run(t.Context(), Shard{}, 2, func(int, int) {})
	if err != nil || len(results.Runs) != len(study.Cases) {
		t.Fatalf("%d of %d runs: %v", len(results.Runs), len(study.Cases), err)
	}
	for _, run := range results.Runs {
		ordered := slices.IsSorted([]model.Mbps{run.Baseline, run.DoNothing, run.Served, run.UpperBound, run.Offered})
		if !ordered || run.Offered != 6*run.Baseline || Budget(run.SplitPoints) > run.K || int(extraInAll(run)) < run.SplitPoints {
			t.Errorf("%+v", run)
		}
	}
	if err := results.HTML(io.Discard); err != nil {
		t.Error(err)
	}
}

func TestAStoppedSweepKeepsWhatHadFinished(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	study := sixNodeStudy(Grid{Variants: []Variant{flow}, Budgets: []Budget{0}, Spikes: []float64{1}, Seeds: 20})
	results, err := study.Run(ctx, Shard{}, 1, func(done, _ int) {
		if done == 2 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || len(results.Runs) != 2 {
		t.Errorf("got %d runs and %v, want 2 and a cancellation", len(results.Runs), err)
	}
}
