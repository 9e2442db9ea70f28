package scenario

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// sound checks that a set is valid and pinned in full, and returns its total baseline.
func sound(t *testing.T, set *manifest.Set, err error) (total model.Mbps) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	problem, faults := Snapshot(set).Problem(snapshot.Current)
	if nodes := len(problem.Network.Nodes); len(faults) > 0 || len(problem.Demands) != nodes*(nodes-1) {
		t.Fatalf("got %d demands on %d nodes, and the faults %v", len(problem.Demands), nodes, faults)
	}
	for _, demand := range problem.Demands {
		left := demand.Baseline
		for _, route := range demand.Pinned {
			left -= route.Rate
		}
		total += demand.Baseline
		if left != 0 {
			t.Errorf("%s has %d Mb/s that are not pinned", demand.Name, left)
		}
	}
	return total
}

func TestSixNodeIsTableII(t *testing.T) {
	set := SixNode("six")
	if total := sound(t, set, manifest.Default(set)); total != 2861*model.Gbps {
		t.Errorf("the baseline is %d Mb/s, but the paper's is 2861 Gb/s", total)
	}
}

func TestNSFNETFollowsThePapersTrafficModel(t *testing.T) {
	var previous *manifest.Set
	for seed := range uint64(20) {
		set, err := NSFNET(t.Context(), "nsfnet", seed)
		if total := sound(t, set, err); total != 182*37_500 {
			t.Errorf("seed %d: the baseline is %d Mb/s, want 182 times 37.5 Gb/s", seed, total)
		}
		for _, demand := range set.Demands {
			if rate := float64(demand.Spec.BaselineGbps); rate <= 0 || rate >= 75 || math.Mod(rate, 6.25) != 0 {
				t.Errorf("seed %d: %s asks for %v Gb/s", seed, demand.Name, rate)
			}
		}
		if again, _ := NSFNET(t.Context(), "nsfnet", seed); !reflect.DeepEqual(set, again) || reflect.DeepEqual(set, previous) {
			t.Errorf("seed %d: the scenario does not follow the seed", seed)
		}
		previous = set
	}
}

func TestSplitsPayOnTheCoherentNetwork(t *testing.T) {
	set, err := Coherent(t.Context(), "coherent", 1)
	sound(t, set, err)
	problem := Problem(set, 1)
	with, err := planner.Solve(t.Context(), problem)
	if err != nil {
		t.Fatal(err)
	}
	problem.Policy.MaxSplitPoints = model.AtMost(0)
	without, err := planner.Solve(t.Context(), problem)
	if err != nil {
		t.Fatal(err)
	}
	if served, most := with.Summary.Served, without.Summary.UpperBound; served < most+most/20 {
		t.Errorf("splits serve %d Mb/s, not 5%% more than the bound of %d without them", served, most)
	}
}

func TestACoherentBackboneFits(t *testing.T) {
	set, err := CoherentBackbone(t.Context(), "backbone", 20, 96, Traffic{Seed: 1})
	sound(t, set, err)
}

func TestFixedRateFits(t *testing.T) {
	for seed := range uint64(20) {
		set, err := FixedRate(t.Context(), "fixed", seed)
		sound(t, set, err)
	}
}

func TestBackbonesFitTheirBaselineButNotASpike(t *testing.T) {
	for _, nodes := range []int{2, 3, 5, 12, 20} {
		for _, traffic := range []Model{Uniform, Gravity} {
			set, err := Backbone(t.Context(), "b", nodes, 96, Traffic{Model: traffic, Seed: uint64(nodes)})
			sound(t, set, err)
			problem := Problem(set, 5)
			problem.Policy.Algorithm = model.None
			plan, err := planner.Solve(t.Context(), problem)
			if err != nil || plan.Summary.Served == plan.Summary.Offered {
				t.Errorf("%d nodes, %s: a spike of 5 causes no crunch (%v)", nodes, traffic, err)
			}
		}
	}
}

func TestDemandsHaveTheirMeanAndValidNames(t *testing.T) {
	set := newNetwork("net", 8, 0, nil)
	for _, name := range []v1alpha1.NodeName{"Tromsø", "TROMSO", "東京", "大阪", "a-b", "a", "b"} {
		set.Networks[0].Spec.Nodes = append(set.Networks[0].Spec.Nodes, v1alpha1.Node{Name: name})
	}
	for _, traffic := range []Model{Uniform, Gravity} {
		demands, err := Demands(&set.Networks[0], Traffic{Model: traffic, Mean: 12})
		if err != nil {
			t.Fatal(err)
		}
		var total v1alpha1.Gbps
		for _, demand := range demands {
			total += demand.Spec.BaselineGbps
		}
		if err := manifest.Default(&manifest.Set{Demands: demands}); err != nil || math.Abs(float64(total)/42-12) > 0.001 {
			t.Errorf("%s: the mean is %v Gb/s, want 12; faults: %v", traffic, total/42, err)
		}
	}
}

func TestHotSpotsLimitTheSpike(t *testing.T) {
	set := SixNode("six")
	spots, err := HotSpots(&set.Networks[0], 2, 1)
	if err != nil {
		t.Fatal(err)
	}
	if got := Spike(set.Demands, 2, spots...); got != 18 {
		t.Errorf("two hot spots raise %d demands, want 18", got)
	}
	for _, d := range set.Demands {
		var want v1alpha1.Gbps
		if slices.Contains(spots, d.Spec.Source) || slices.Contains(spots, d.Spec.Destination) {
			want = 3 * d.Spec.BaselineGbps
		}
		if d.Spec.CurrentGbps != want {
			t.Errorf("%s is at %v Gb/s, want %v", d.Name, d.Spec.CurrentGbps, want)
		}
	}
}

func BenchmarkProvision75Nodes(b *testing.B) {
	set, err := Backbone(b.Context(), "b", 75, 384, Traffic{Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	problem := Problem(set, 0)
	problem.Baseline = nil
	for i := range problem.Demands {
		problem.Demands[i].Pinned = nil
	}
	for b.Loop() {
		if design, err := planner.Provision(b.Context(), problem, 0); err != nil || len(design.Shortfalls) > 0 {
			b.Fatal(design, err)
		}
	}
}
