package exact_test

import (
	"context"
	"math"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

func coherent(t testing.TB, algorithm model.Algorithm, spike float64) model.Problem {
	t.Helper()
	set, err := scenario.Coherent(t.Context(), "europe", 1)
	if err != nil {
		t.Fatal(err)
	}
	p := scenario.Problem(set, spike)
	p.Policy.Algorithm = algorithm
	return p
}

// wide returns a network of single carriers in which there are far too many places for each.
func wide() model.Problem {
	p := fan()
	p.Network.Slots, p.Network.Nodes[0].Transceivers = 2048, model.AtMost(2)
	p.Network.Modulations = []model.Modulation{
		{Name: "far", Rate: 100 * model.Gbps, Reach: 9600 * model.Kilometre, Slots: 128, MaxCarriers: model.AtMost(1)},
		{Name: "near", Rate: 400 * model.Gbps, Reach: 1200 * model.Kilometre, Slots: 128, MaxCarriers: model.AtMost(1)},
	}
	return p
}

func TestARestrictedSearchFindsItsOwnPaths(t *testing.T) {
	plan, _ := unaided(t.Context(), t, wide(), installed(t))
	if sum := plan.Summary; sum.Served != 800*model.Gbps || sum.RestrictedBound < sum.Served || sum.RestrictedBound > sum.Served+100 {
		t.Errorf("got %+v, want 800 Gb/s and a proof of that on the restricted set", sum)
	}
}

func TestARestrictedProofIsNoBoundOnAllPlans(t *testing.T) {
	p := coherent(t, model.Flow, 2)
	byFlow, err := planner.Solve(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	want, pinned := byFlow.Summary, model.Mbps(0)
	for _, demand := range p.Demands {
		pinned += demand.Baseline
	}
	// The solver claims that nothing in the set beats Flow's plan.
	p.Policy.Algorithm = model.Exact
	got, err := planner.Solve(t.Context(), p, planner.WithSolver(slow{-float64(want.Served-pinned) / float64(model.Gbps)}))
	if err != nil {
		t.Fatal(err)
	}
	if sum := got.Summary; sum.RestrictedBound != want.Served || sum.UpperBound != want.UpperBound || want.UpperBound == want.Served {
		t.Errorf("got %+v beside Flow's %+v", sum, want)
	}
}

// BenchmarkCoherent times Exact beside Flow on 14 nodes with single carriers and few spares. Where
// Exact reports "proven" as 0, its time is the limit and not that of a proof.
func BenchmarkCoherent(b *testing.B) {
	const limit = 2 * time.Minute
	for _, algorithm := range []model.Algorithm{model.Flow, model.Exact} {
		b.Run(string(algorithm), func(b *testing.B) {
			p, solver := coherent(b, algorithm, 2), planner.WithSolver(installed(b))
			var sum model.Summary
			for b.Loop() {
				ctx, cancel := context.WithTimeout(b.Context(), limit)
				plan, err := planner.Solve(ctx, p, solver)
				cancel()
				if err != nil {
					b.Fatal(err)
				}
				sum = plan.Summary
			}
			b.ReportMetric(float64(sum.Served)/float64(model.Gbps), "Gb/s")
			b.ReportMetric(100*float64(sum.Served)/float64(sum.UpperBound), "%bound")
			b.ReportMetric(float64(sum.SplitPoints), "splits")
			if algorithm == model.Exact {
				b.ReportMetric(100*float64(sum.Served)/math.Max(float64(sum.RestrictedBound), 1), "%restricted-bound")
				b.ReportMetric(map[bool]float64{false: 1}[sum.TimeLimitReached], "proven")
			}
		})
	}
}
