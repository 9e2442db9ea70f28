package exact_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/internal/operator/solver"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/internal/testsupport/testenv"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/internal/exact"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/milp"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

var problems = flag.Int("problems", 24, "how many random problems to draw")

func installed(t testing.TB) milp.Solver {
	t.Helper()
	testenv.Program(t, "highs", "cbc")
	return solver.New("")
}

// unaided runs Exact with doing nothing as the incumbent, so that the result is the solver's own.
func unaided(ctx context.Context, t *testing.T, p model.Problem, s milp.Solver) (plan *model.Plan, proven bool) {
	t.Helper()
	p.Policy.Algorithm = model.Exact
	start := fabric.Compile(p)
	flow.Rest(ctx, start)
	idle := start.Clone()
	idle.CarryResting()
	result, err := exact.Plan(ctx, start, idle, s)
	if err != nil {
		t.Fatal(err)
	}
	plan = result.State.Plan()
	plan.Summary.UpperBound = result.Bound
	if result.Restricted {
		plan.Summary.UpperBound, plan.Summary.RestrictedBound = plan.Summary.Offered, result.Bound
	}
	if faults := verify.Plan(p, plan); len(faults) > 0 {
		t.Fatalf("the plan is invalid: %v", faults)
	}
	return plan, result.Proven && !result.Restricted
}

func TestExactAndEveryAlgorithmBoundEachOther(t *testing.T) {
	s := installed(t)
	for seed := range *problems {
		p := plantest.Problem().Example(seed)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			// The bounds must hold whether or not the solver finishes.
			ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
			defer cancel()
			best, proven := unaided(ctx, t, p, s)
			for _, algorithm := range []model.Algorithm{model.Flow, model.BreadthFirst, model.DepthFirst, model.Annealing, model.All} {
				p.Policy.Algorithm = algorithm
				plan, err := planner.Solve(t.Context(), p)
				if err != nil {
					t.Fatal(err)
				}
				other, own := plan.Summary, best.Summary
				if other.UpperBound < own.Served || own.UpperBound < other.Served {
					t.Errorf("%s serves %d of at most %d, but Exact %d of at most %d", algorithm, other.Served, other.UpperBound, own.Served, own.UpperBound)
				}
				if rank := slices.Compare(byRank(p, plan, -0.0003), byRank(p, best, 0)); proven && rank > 0 {
					t.Errorf("%s serves %v by rank, but Exact only %v", algorithm, byRank(p, plan, 0), byRank(p, best, 0))
				}
			}
		})
	}
}

// byRank returns the traffic served of the baseline and then of the spikes, by priority and, changed by a share.
func byRank(p model.Problem, plan *model.Plan, change float64) []model.Mbps {
	const highestPriority = 2
	const priorities = 4
	served := make([]model.Mbps, 2*priorities)
	for i, demand := range p.Demands { // Both are sorted by name.
		got := plan.Demands[i].Served
		served[highestPriority-demand.Priority] += min(got, demand.Baseline)
		served[priorities+highestPriority-demand.Priority] += max(got-demand.Baseline, 0)
	}
	for i := range served {
		served[i] += model.Mbps(math.Floor(float64(served[i]) * change))
	}
	return served
}

func TestOptimaOfTheSixNodeNetwork(t *testing.T) {
	s := installed(t)
	for _, c := range []struct {
		mu             float64
		k, splitPoints int
		served         model.Mbps
	}{
		{mu: 0, k: 30, splitPoints: 0, served: 2_861_000},
		{mu: 1, k: 30, splitPoints: 0, served: 5_722_000},
		{mu: 2, k: 0, splitPoints: 0, served: 8_266_000},
		{mu: 2, k: 30, splitPoints: 2, served: 8_583_000},
		{mu: 5, k: 5, splitPoints: 5, served: 12_865_500},
	} {
		p := scenario.Problem(scenario.SixNode("six"), c.mu)
		p.Policy.MaxSplitPoints = model.AtMost(c.k)
		plan, proven := unaided(t.Context(), t, p, s)
		if sum := plan.Summary; !proven || sum.Served != c.served || sum.SplitPoints != c.splitPoints || sum.UpperBound > c.served+model.Gbps {
			t.Errorf("spike %v, K = %d: got %+v, proven %t; want %d Mb/s with %d splits", c.mu, c.k, sum, proven, c.served, c.splitPoints)
		}
		if c.mu == 0 && len(plan.PostSplit) > 0 {
			t.Errorf("without a spike it lights %v", plan.PostSplit)
		}
	}
}

// fan has a demand from s to t, and three ways between them that carry 100, 75 and 50 Gb/s.
func fan() model.Problem {
	n := model.Network{Name: "fan", Slots: 2, Modulations: model.DefaultModulations(), Nodes: []model.Node{{Name: "s"}, {Name: "t"}}}
	for i, km := range []model.Metres{1200, 2400, 4800} {
		via := fmt.Sprint("via", i)
		n.Nodes = append(n.Nodes, model.Node{Name: via})
		for _, end := range []string{"s", "t"} {
			n.Links = append(n.Links, model.Link{Nodes: [2]string{end, via}, Length: km * model.Kilometre})
		}
	}
	return model.Problem{Network: n, Demands: []model.Demand{{Name: "st", Source: "s", Destination: "t", Spike: 1000 * model.Gbps}}}
}

func TestLimitsAreModelledExactly(t *testing.T) {
	s := installed(t)
	paths := func(n int) func(*model.Problem) {
		return func(p *model.Problem) { p.Policy.MaxPathsPerDemand = model.AtMost(n) }
	}
	bothWays := func(p *model.Problem) {
		p.Network.Direction = model.Bidirectional
		p.Demands = append(p.Demands, model.Demand{Name: "ts", Source: "t", Destination: "s", Spike: 1000 * model.Gbps})
	}
	for name, c := range map[string]struct {
		limit func(*model.Problem)
		gbps  model.Mbps
	}{
		"three paths":                     {paths(3), 225},
		"two paths":                       {paths(2), 175},
		"a single path":                   {paths(1), 100},
		"two transceivers":                {func(p *model.Problem) { p.Network.Nodes[0].Transceivers = model.AtMost(2) }, 175},
		"a node to bypass":                {func(p *model.Problem) { p.Network.Nodes[2].Transceivers = model.AtMost(0) }, 200},
		"both ways, the way back is free": {bothWays, 450},
		"both ways, one transceiver is too few to stop at": {func(p *model.Problem) {
			bothWays(p)
			p.Network.Nodes[2].Transceivers = model.AtMost(1)
		}, 400},
		"a noisy link": {func(p *model.Problem) {
			for i := range p.Network.Links {
				p.Network.Links[i].GSNR = model.SNROf(model.Decibels(19 + i))
			}
			p.Network.Modulations[3].RequiredOSNR = model.SNROf(20)
		}, 200},
		"a guard slot": {func(p *model.Problem) {
			p.Network.GuardSlots, p.Network.Links[0].Reserved = 1, []model.Block{{First: 0, Width: 1}}
		}, 125},
	} {
		p := fan()
		c.limit(&p)
		plan, proven := unaided(t.Context(), t, p, s)
		if sum := plan.Summary; !proven || sum.Served != c.gbps*model.Gbps || sum.UpperBound > sum.Served+20 {
			t.Errorf("%s: serves %d of at most %d Mb/s, proven %t; want %d Gb/s", name, sum.Served, sum.UpperBound, proven, c.gbps)
		}
	}
}

// slow is a solver that finds nothing in time, but proves a bound.
type slow struct{ bound float64 }

func (s slow) Solve(context.Context, milp.Problem) (milp.Solution, error) {
	return milp.Solution{Status: milp.Stopped, Bound: s.bound}, nil
}

func TestAtTheTimeLimitFlowsPlanStands(t *testing.T) {
	p := scenario.Problem(scenario.SixNode("six"), 5)
	want, err := planner.Solve(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	p.Policy.Algorithm = model.Exact
	got, err := planner.Solve(t.Context(), p, planner.WithSolver(slow{math.Inf(-1)}))
	if err != nil {
		t.Fatal(err)
	}
	want.Summary.TimeLimitReached = true
	if got.Summary != want.Summary {
		t.Errorf("got %+v, want %+v", got.Summary, want.Summary)
	}
}

func TestRefusals(t *testing.T) {
	p := fan()
	p.Policy.Algorithm = model.Exact
	if _, err := planner.Solve(t.Context(), p); err == nil || !strings.Contains(err.Error(), "WithSolver") {
		t.Errorf("without a solver: got %v", err)
	}
	p.Network.Slots, p.Network.GuardSlots = 4096, 1
	for i := range 20 {
		name := fmt.Sprint("spur", i)
		p.Network.Nodes = append(p.Network.Nodes, model.Node{Name: name})
		p.Network.Links = append(p.Network.Links, model.Link{Nodes: [2]string{"s", name}, Length: model.Kilometre})
	}
	_, err := planner.Solve(t.Context(), p, planner.WithSolver(slow{}))
	if !errors.Is(err, exact.ErrTooLarge) || !strings.Contains(err.Error(), "guard slots") {
		t.Errorf("with too many slots to place: got %v", err)
	}
}

func TestExactPlansFromThePresentState(t *testing.T) {
	option, set := planner.WithSolver(installed(t)), scenario.SixNode("six")
	var present []model.Lightpath
	for _, step := range []struct {
		mu     float64
		served model.Mbps
		steady bool
	}{{2, 8_583_000, false}, {2, 8_583_000, true}, {5, 12_865_500, false}} {
		p := scenario.Problem(set, step.mu)
		p.Present, p.Policy.Algorithm, p.Policy.MaxSplitPoints = present, model.Exact, model.AtMost(5)
		plan, err := planner.Solve(t.Context(), p, option)
		if err != nil {
			t.Fatal(err)
		}
		if plan.Summary.Served != step.served || reflect.DeepEqual(plan.PostSplit, present) != step.steady {
			t.Errorf("%+v: got %+v", step, plan.Summary)
		}
		present = plan.PostSplit
	}
}

func TestExactRestoresLostBaselineByPriority(t *testing.T) {
	p := fan()
	p.Policy.Algorithm, p.Network.Nodes[0].Transceivers, p.Network.Links[0].Down = model.Exact, model.AtMost(1), true
	p.Baseline = []model.Lightpath{{Name: "daily", Path: []string{"s", "via0"}, Modulation: "16QAM", Block: model.Block{Width: 2}}}
	p.Demands = []model.Demand{
		{Name: "bulk", Source: "s", Destination: "via1", Baseline: 75 * model.Gbps},
		{Name: "urgent", Source: "s", Destination: "t", Baseline: 20 * model.Gbps, Priority: 1},
	}
	plan, err := planner.Solve(t.Context(), p, planner.WithSolver(installed(t)))
	if err != nil {
		t.Fatal(err)
	}
	if plan.Demands[0].Served != 55*model.Gbps || plan.Demands[1].Served != 20*model.Gbps || plan.Summary.Restorations == 0 {
		t.Errorf("got %+v", plan)
	}
}
