package paper

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
)

var algorithms = []model.Algorithm{model.None, model.BreadthFirst, model.DepthFirst, model.Annealing, model.All}

func drawProblem(t *rapid.T) model.Problem {
	p := plantest.Problem().Draw(t, "problem")
	p.Policy.Algorithm = rapid.SampledFrom(algorithms).Draw(t, "algorithm")
	if p.Policy.Algorithm != model.None && rapid.Bool().Draw(t, "MaxO") {
		p.Policy.Spectrum = model.MaxO
	}
	p.Policy.Annealing.Cooling = 0.5
	return p
}

func TestEveryPlanVerifies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { solveIn(t.Context(), t, drawProblem(t)) })
}

// countdown is a context that ends after it has been asked so many times.
type countdown struct {
	context.Context
	left *int
}

func (c countdown) Err() error {
	*c.left--
	if *c.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestAPlanCutShortAtAnyPointVerifies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		left := rapid.IntRange(0, 100).Draw(t, "checks")
		solveIn(countdown{t.Context(), &left}, t, drawProblem(t))
		if left < -20 {
			t.Fatalf("the search asked %d more times after its end", -left)
		}
	})
}

func TestNothingChangesWhileTheSpikeFits(t *testing.T) {
	for _, algorithm := range algorithms {
		for spike, want := range map[model.Mbps][]string{0: nil, 70: {"abc 8QAM 4+2*"}} {
			// The lightpath could be both retuned and split.
			p := line(6, 1000, 1000)
			light(&p, "abc", "BPSK", 0, 4, spike)
			p.Network.Nodes[1].Transceivers = model.AtMost(0)
			if got := slices.Sorted(maps.Keys(sketch(solve(t, p, algorithm, model.MaxE).PostSplit))); !slices.Equal(got, want) {
				t.Errorf("%s lights %q for a spike of %d Gb/s, want %q", algorithm, got, spike, want)
			}
		}
	}
}

func TestARetuneComesBeforeAnySplit(t *testing.T) {
	for _, algorithm := range algorithms {
		p := line(4, 1000, 1000)
		light(&p, "abc", "BPSK", 0, 4, 100)
		if got := sketch(solve(t, p, algorithm, model.MaxE).PostSplit); len(got) != 1 || !got["abc 8QAM 0+4"] {
			t.Errorf("%s lights %v, want only the retune", algorithm, got)
		}
	}
}

func TestLimitsKeepALightpathWhole(t *testing.T) {
	for name, limit := range map[string]func(*model.Problem){
		"protected":       func(p *model.Problem) { p.Baseline[0].Protected = true },
		"no transceiver":  func(p *model.Problem) { p.Network.Nodes[1].Transceivers = model.AtMost(0) },
		"no SplitPoints":  func(p *model.Problem) { p.Policy.MaxSplitPoints = model.AtMost(0) },
		"affected budget": func(p *model.Problem) { p.Policy.MaxAffected = model.AtMost(model.Share(0.99)) },
	} {
		for _, algorithm := range algorithms {
			p := figure3()
			limit(&p)
			if len(solve(t, p, algorithm, model.MaxE).PostSplit) > 0 {
				t.Errorf("%s: %s touches the lightpath", name, algorithm)
			}
		}
	}
}

func TestASplitInALightpathThatRunsBothWaysTakesTwoTransceivers(t *testing.T) {
	for transceivers, splitPoints := range map[int]int{1: 0, 2: 1, 3: 1, 4: 2} {
		for _, algorithm := range algorithms[1:] {
			p := line(8, 1000, 1000)
			light(&p, "abc", "8QAM", 0, 4, 500)
			light(&p, "cba", "8QAM", 4, 4, 500)
			p.Network.Direction, p.Network.Nodes[1].Transceivers = model.Bidirectional, model.AtMost(transceivers)
			if got := solve(t, p, algorithm, model.MaxE).Summary; got.SplitPoints != splitPoints || got.Served != model.Mbps(600+100*splitPoints)*model.Gbps {
				t.Errorf("%s with %d transceivers: got %+v, want %d splits", algorithm, transceivers, got, splitPoints)
			}
		}
	}
}

func TestBaselineThenPriorityThenSize(t *testing.T) {
	p := figure3()
	p.Demands[0].Spike = 0
	p.Demands = append(p.Demands,
		model.Demand{Name: "overflow", Source: "a", Destination: "c", Baseline: 10 * model.Gbps, Priority: -1},
		model.Demand{Name: "urgent", Source: "a", Destination: "c", Spike: 15 * model.Gbps, Priority: 1},
		model.Demand{Name: "medium", Source: "a", Destination: "c", Spike: 100 * model.Gbps},
		model.Demand{Name: "tall", Source: "a", Destination: "c", Spike: 200 * model.Gbps})
	for _, algorithm := range algorithms[1:] {
		plan := solve(t, p, algorithm, model.MaxE)
		for demand, want := range map[string]model.Mbps{"overflow": 10, "urgent": 15, "tall": 25, "medium": 0} {
			if got := served(plan, demand); got != want*model.Gbps {
				t.Errorf("%s serves %d Mb/s of %s, want %d Gb/s", algorithm, got, demand, want)
			}
		}
	}
}

func TestParallelLightpathsSplitApartStayWithinThePathLimit(t *testing.T) {
	p := line(8, 2000, 2000, 2000)
	light(&p, "abcd", "BPSK", 0, 4, 500)
	light(&p, "abcd", "BPSK", 4, 4, 0)
	// Both have room, so the spike is spread over them before one is split.
	p.Demands[0].Baseline, p.Demands[1].Baseline = 10*model.Gbps, 10*model.Gbps
	p.Policy = model.Policy{MaxSplitPoints: model.AtMost(1), MaxPathsPerDemand: model.AtMost(1)}
	if plan := solve(t, p, model.DepthFirst, model.MaxE); served(plan, "abcd0") <= 10*model.Gbps {
		t.Errorf("the spike has lost its only path: %+v", plan.Demands)
	}
}

func TestAnnealingFollowsItsSeed(t *testing.T) {
	p := crowded()
	p.Policy.MaxSplitPoints = model.AtMost(3)
	distinct := map[string]bool{}
	for seed := range uint64(8) {
		p.Policy.Annealing.Seed = seed
		plan := solve(t, p, model.Annealing, model.MaxE)
		if again := solve(t, p, model.Annealing, model.MaxE); !reflect.DeepEqual(plan, again) {
			t.Errorf("seed %d gives two different plans", seed)
		}
		distinct[fmt.Sprint(plan.PostSplit)] = true
	}
	if len(distinct) == 1 {
		t.Error("eight seeds give the same plan")
	}
}

func TestAnnealingReturnsTheBestSetSeen(t *testing.T) {
	p := line(4, 1200, 1200, 1200, 1200, 1200, 1200, 1200, 1200)
	light(&p, "abcdefghi", "BPSK", 0, 4, 500)
	// It stays so hot that it takes every exchange. Only a split in the middle makes both halves QPSK.
	p.Policy = model.Policy{MaxSplitPoints: model.AtMost(1), Annealing: model.Schedule{Start: 1e9, End: 1e6}}
	for seed := range uint64(5) {
		p.Policy.Annealing.Seed = seed
		if got := sketch(solve(t, p, model.Annealing, model.MaxE).PostSplit); !got["abcde QPSK 0+4"] {
			t.Errorf("seed %d ends with %v, want the split at e", seed, got)
		}
	}
}
