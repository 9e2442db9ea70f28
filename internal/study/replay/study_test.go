package replay

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/history"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// dayOn returns a small random network under the default policy, and a synthetic day on it.
func dayOn(t *testing.T, nodes int, seed uint64) Study {
	t.Helper()
	set, err := scenario.Backbone(t.Context(), "net", nodes, 40, scenario.Traffic{Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	set.Policies = make([]v1alpha1.SplitPolicy, 1)
	set.Policies[0].Name, set.Policies[0].Spec.Network = "default", "net"
	if err := manifest.Default(set); err != nil {
		t.Fatal(err)
	}
	return Study{Given: scenario.Snapshot(set), History: scenario.Day(set.Demands, 3, []v1alpha1.NodeName{"n1"}, seed)}
}

func TestNoDecisionServesLessThanDoingNothing(t *testing.T) {
	// Routes are in whole Mb/s, so two routings of equal worth differ by a few.
	const rounding = 50
	for seed := range uint64(5) {
		study, random := dayOn(t, 6, seed), rand.New(rand.NewPCG(seed, 0))
		// With two spare transceivers little is lit, and a high threshold keeps routes long.
		study.Given.Lightpaths, study.Baselines = nil, study.History[0].Rates
		study.Sizing = &Sizing{Headroom: 0.4, Spares: new(model.Share(0))}
		study.Given.Policies[0].Spec.MinGainPercent = new(v1alpha1.Percent(2 + 20*seed))
		setup, err := study.Setup(t.Context(), 1)
		if err != nil {
			t.Fatal(err)
		}
		for _, node := range setup.Network.Spec.Nodes[:2] {
			*node.Transceivers++
		}
		p := newPlayer(setup.Snapshot, setup.Policy().Spec, 0, nil)
		for _, matrix := range study.History[1:11] {
			for i := range matrix.Rates {
				matrix.Rates[i].Gbps *= 0.7 + 3*math.Pow(random.Float64(), 5)
			}
			if err := p.play(t.Context(), []Sample{sampleOf(matrix, 1)}, silent); err != nil {
				t.Fatal(err)
			}
			baseline := decide.WithRoutes(p.network.Problem, &model.Plan{})
			baseline.Present = nil
			unchanged, err := planner.Route(t.Context(), baseline)
			if err != nil {
				t.Fatal(err)
			}
			if served := p.network.Step.InForce.Summary.Served; served < unchanged.Summary.Served-rounding {
				t.Errorf("seed %d at %v: %d Mb/s are served, but %d with no change", seed, matrix.Start, served, unchanged.Summary.Served)
			}
		}
	}
}

func TestANoisyDayChangesLittleAndKeepsItsEvent(t *testing.T) {
	study := dayOn(t, 6, 1)
	study.History = study.History[len(study.History)/2:]
	result, err := Run(t.Context(), study.Given, study.Samples(1), 0, silent)
	if err != nil {
		t.Fatal(err)
	}
	total := result.Totals()
	if total.Changes > 33 || total.Lost > total.LostUnsplit/6 || total.GainOfSplits() <= 0 {
		t.Errorf("%d changes lose %v, against %v without splits and %v with no change", total.Changes, total.Lost, total.LostWithoutSplits, total.LostUnsplit)
	}
	if lit := result.Moments[len(result.Moments)-1].PostSplit; total.SetUp == 0 || total.SetUp-total.TornDown != lit {
		t.Errorf("%d lightpaths were set up and %d torn down, but %d are lit", total.SetUp, total.TornDown, lit)
	}
}

func TestTheScaleFillsTheBusiestLink(t *testing.T) {
	study := dayOn(t, 5, 1)
	study.Given.Lightpaths, study.Baselines, study.Sizing = nil, Baselines(study.History, history.Statistic{}), &Sizing{}
	for _, share := range []model.Share{0.4, 0.8} {
		scale, err := study.ScaleToFill(t.Context(), share)
		if err != nil {
			t.Fatal(err)
		}
		setup, err := study.Setup(t.Context(), scale)
		if err != nil {
			t.Fatal(err)
		}
		if fill := setup.Fill(); fill > share || fill < share-0.1 {
			t.Errorf("a scale of %g fills %g, want just up to %g", scale, fill, share)
		}
	}
	if _, err := study.ScaleToFill(t.Context(), 0.001); err == nil || !strings.Contains(err.Error(), "narrowest") {
		t.Errorf("a share below one slot gives %v", err)
	}
}
