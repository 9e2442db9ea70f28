package decide_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner/model"
)

// run plays decisions on a simulated clock, and puts each into force at once.
type run struct {
	t *testing.T
	simulation.Network
	// changes counts the decisions that changed something optical.
	changes int
}

func newRun(t *testing.T, problem model.Problem) *run {
	problem.Policy.MinGain = 0.02
	return &run{t: t, Network: simulation.Network{Input: decide.Input{Problem: problem, Now: time.Unix(1e9, 0), Policy: &v1alpha1.SplitPolicySpec{
		DeadBandPercent: new(v1alpha1.Percent(3)),
		Recovery: v1alpha1.Recovery{
			Hold: &metav1.Duration{Duration: 10 * time.Minute}, Interval: &metav1.Duration{Duration: time.Minute}, LightpathsPerStep: 1,
		},
	}}}}
}

// lines returns separate lines of three nodes, each with a demand of 50 Gb/s on a lightpath "a", "b"
// and so on, which carries 100 Gb/s, or 200 once it is split.
func lines(n int) (problem model.Problem) {
	problem.Network = model.Network{Name: "net", Slots: 4, Modulations: model.DefaultModulations()}
	for i := range n {
		name := string(rune('a' + i))
		path := []string{name + "0", name + "1", name + "2"}
		for j, node := range path {
			problem.Network.Nodes = append(problem.Network.Nodes, model.Node{Name: node})
			if j > 0 {
				problem.Network.Links = append(problem.Network.Links, model.Link{Nodes: [2]string{path[j-1], node}, Length: 1000 * model.Kilometre})
			}
		}
		problem.Baseline = append(problem.Baseline, model.Lightpath{Name: name, Path: path, Modulation: "QPSK", Block: model.Block{Width: 4}})
		problem.Demands = append(problem.Demands, model.Demand{
			Name: name, Source: path[0], Destination: path[2], Baseline: 50 * model.Gbps,
			Pinned: []model.Route{{Lightpaths: []string{name}, Rate: 50 * model.Gbps}},
		})
	}
	return problem
}

// decide takes steps until there is nothing more to do at this instant.
func (r *run) decide() {
	r.t.Helper()
	before := r.Last
	err := r.Settle(r.t.Context(), func() {
		sum := r.Step.Plan.Summary
		if r.Step.Change != nil {
			r.changes++
			if r.Step.State == decide.Recovering && before.Summary.Offered == sum.Offered && sum.Served < before.Summary.Served {
				r.t.Fatalf("recovery dropped traffic: %+v after %+v", sum, before.Summary)
			}
		}
		before = r.Last
	})
	if err != nil {
		r.t.Fatal(err)
	}
}

// offer sets the whole demands, in Gb/s, and decides.
func (r *run) offer(gbps ...model.Mbps) {
	r.t.Helper()
	for i, rate := range gbps {
		r.Problem.Demands[i].Spike = rate*model.Gbps - r.Problem.Demands[i].Baseline
	}
	r.decide()
}

// wait lets time pass, and decides only when the last decision asked for it.
func (r *run) wait(d time.Duration) {
	r.t.Helper()
	end := r.Now.Add(d)
	for n := 0; !r.Step.Wake.IsZero() && !r.Step.Wake.After(end); n++ {
		if n > 1000 {
			r.t.Fatalf("it never rests: %s", r.Step.Reason)
		}
		r.Now = r.Step.Wake
		r.decide()
	}
	r.Now = end
}

// expect checks which lightpaths are split, given as their names in a row.
func (r *run) expect(want string) {
	r.t.Helper()
	var parents []byte
	for _, lp := range r.Problem.Present {
		parents = append(parents, lp.Parent...)
	}
	if got := string(slices.Compact(parents)); got != want {
		r.t.Fatalf("%q are split, want %q; %s: %s", got, want, r.Step.State, r.Step.Reason)
	}
}

func TestRecoveryWaitsForTheHoldAndKeepsItsPace(t *testing.T) {
	r := newRun(t, lines(3))
	r.offer(200, 200, 200)
	r.wait(time.Hour)
	r.offer(50, 50, 50)
	r.wait(10*time.Minute - time.Second)
	for _, left := range []int{3, 2, 1, 0} {
		if got := r.Last.Summary.SplitPoints; got != left {
			t.Fatalf("%d are split at %s, want %d", got, r.Now, left)
		}
		r.wait(time.Minute)
	}
	stored, err := r.Memory.ForNetwork()
	if planned, holds := r.Memory.ForDemand("a"); err != nil || !r.Step.Wake.IsZero() || planned > 0 || len(holds) > 0 || stored.Recovering {
		t.Errorf("something is left over: %+v", r.Step)
	}
}

func TestEachFallGetsItsWholeHold(t *testing.T) {
	r := newRun(t, lines(2))
	r.offer(200, 200)
	r.offer(50, 180)
	r.wait(9 * time.Minute)
	r.offer(50, 50)
	r.wait(9 * time.Minute)
	r.expect("b")
	r.wait(time.Minute)
	r.expect("")
}

func TestAReturningSpikeStartsTheHoldAgain(t *testing.T) {
	r := newRun(t, lines(1))
	for range 3 {
		r.offer(200)
		r.offer(50)
		r.wait(9 * time.Minute)
	}
	r.expect("a")
	if r.changes != 1 {
		t.Errorf("%d changes", r.changes)
	}
}

func TestASpikeThatMovesIsFollowed(t *testing.T) {
	r := newRun(t, lines(2))
	r.offer(200, 50)
	r.offer(50, 200)
	r.expect("ab")
	r.wait(10 * time.Minute)
	r.expect("b")
}

func TestASlowDeclineIsNoticed(t *testing.T) {
	r := newRun(t, lines(1))
	for gbps := model.Mbps(200); gbps >= 80; gbps-- {
		r.offer(gbps)
		r.wait(time.Minute)
	}
	r.wait(10 * time.Minute)
	r.expect("")
}

func TestRecoveryNeedsNoMemory(t *testing.T) {
	r := newRun(t, lines(2))
	r.offer(200, 200)
	r.Memory, r.Last = decide.Memory{}, nil
	r.offer(60, 200)
	r.wait(9 * time.Minute)
	r.expect("ab")
	r.wait(time.Minute)
	r.expect("b")
}

func TestNothingIsUndoneWithoutSamples(t *testing.T) {
	r := newRun(t, lines(1))
	r.offer(200)
	r.LacksSamples = true
	r.offer(50)
	r.wait(time.Hour)
	r.expect("a")
	r.LacksSamples = false
	r.decide()
	r.expect("")
}

func TestJitterNeverFlaps(t *testing.T) {
	for _, algorithm := range []model.Algorithm{model.Flow, model.All, model.DepthFirst} {
		for _, mu := range []float64{0.3, 1, 4} {
			problem := scenario.Problem(scenario.SixNode("net"), mu)
			problem.Policy.Algorithm = algorithm
			r, random := newRun(t, problem), rand.New(rand.NewPCG(1, 1))
			r.decide()
			for round := range 20 {
				for i, demand := range problem.Demands {
					jitter := []float64{1, -1, 2*random.Float64() - 1}[round%3]
					r.Problem.Demands[i].Spike = demand.Spike + model.Mbps(0.01*jitter*float64(demand.Offered()))
				}
				r.decide()
				r.wait(time.Hour)
			}
			if r.changes > 1 {
				t.Errorf("%s at spike %v changed %d times", algorithm, mu, r.changes)
			}
		}
	}
}

func TestAnyHistoryEndsAtTheBaseline(t *testing.T) {
	for seed := range uint64(12) {
		problem, random := scenario.Problem(scenario.SixNode("net"), 0), rand.New(rand.NewPCG(seed, 0))
		if seed%2 == 0 {
			problem.Policy.Algorithm, problem.Policy.Spectrum = model.BreadthFirst, model.MaxO
		}
		r := newRun(t, problem)
		for _, most := range []float64{4, 1, 3, 0.5, 2, 0} {
			for i, demand := range problem.Demands {
				r.Problem.Demands[i].Spike = model.Mbps(most * random.Float64() * float64(demand.Baseline))
			}
			r.decide()
			r.wait(time.Duration(random.IntN(20)) * time.Minute)
		}
		r.wait(2 * time.Hour)
		if len(r.Problem.Present) > 0 || r.changes < 2 {
			t.Errorf("seed %d: %d lightpaths are left after %d changes: %s", seed, len(r.Problem.Present), r.changes, r.Step.Reason)
		}
	}
}

func (r *run) pending() string {
	r.t.Helper()
	if r.Step.Pending == nil {
		r.t.Fatalf("nothing is pending: %s", r.Step.Reason)
	}
	return r.Step.Pending.Hash("net")
}

func (r *run) preview() string {
	r.t.Helper()
	in := r.Input
	in.Last = nil
	plan, err := simulation.Preview(r.t.Context(), in)
	if err != nil {
		r.t.Fatal(err)
	}
	return decide.Hash("net", plan)
}

func TestApprovalCoversOnePlan(t *testing.T) {
	r := newRun(t, lines(3))
	r.Policy.Mode = v1alpha1.ModeManual
	r.offer(200, 50, 50)
	r.Policy.ApprovedPlan = r.pending()
	r.offer(200, 200, 200)
	r.expect("")

	r.Policy.ApprovedPlan = r.preview()
	r.decide()
	r.expect("abc")

	r.offer(50, 50, 200)
	hash := r.preview()
	r.wait(time.Hour)
	r.expect("abc")
	if r.pending() != hash {
		t.Fatalf("%s is pending, but the preview gave %s", r.pending(), hash)
	}
	r.Policy.ApprovedPlan = hash
	r.decide()
	if r.Last.Summary.SplitPoints != 2 {
		t.Errorf("an approved recovery is not paced: %+v", r.Last.Summary)
	}
	r.wait(time.Hour)
	r.expect("c")
	if r.Step.State != decide.Steady {
		t.Errorf("it ends %s", r.Step.State)
	}
}

func TestApprovalIsNotNeededToRemoveWhatCannotStay(t *testing.T) {
	r := newRun(t, lines(2))
	r.offer(200, 200)
	r.Policy.Mode, r.Problem.Present = v1alpha1.ModeManual, r.Problem.Present[1:]
	r.decide()
	r.wait(time.Hour)
	r.expect("b")
	r.pending()
}

func TestThePauseAfterASetbackDoubles(t *testing.T) {
	r := newRun(t, lines(2))
	r.offer(200, 200)
	for _, pause := range []time.Duration{10 * time.Minute, 20 * time.Minute, 40 * time.Minute} {
		r.Devices.Failure = &decide.Failure{Lightpaths: []string{r.Problem.Present[0].Name}, Refused: true, Isolated: true}
		r.decide()
		r.wait(pause - time.Second)
		r.expect("b")
		r.wait(time.Second)
		r.expect("ab")
	}
}

func TestAFailedAlgorithmLeavesTheBaselineRouted(t *testing.T) {
	r := newRun(t, lines(1))
	r.Problem.Policy.Algorithm, r.Problem.Demands[0].Spike = model.Exact, 150*model.Gbps
	step, err := decide.Next(t.Context(), r.Input)
	if err != nil || step.Unsolved == nil || step.InForce.Summary.Served != 100*model.Gbps || step.Wake.IsZero() {
		t.Errorf("without a solver: %+v, %v", step, err)
	}
}

func TestScheduleWindows(t *testing.T) {
	at := func(hour float64) time.Time { return time.Unix(int64(hour*3600), 0) }
	window := func(start, end float64, gbps v1alpha1.Gbps) v1alpha1.Window {
		return v1alpha1.Window{Start: metav1.NewTime(at(start)), End: metav1.NewTime(at(end)), Gbps: gbps}
	}
	demands := []v1alpha1.TrafficDemand{{Spec: v1alpha1.TrafficDemandSpec{CurrentGbps: 10, Schedule: []v1alpha1.Window{window(4, 8, 50), window(5, 6, 90)}}}}
	policy := &v1alpha1.SplitPolicySpec{LeadTime: &metav1.Duration{Duration: 30 * time.Minute}}
	now := at(0)
	for _, want := range []struct {
		from time.Time
		gbps model.Mbps
	}{{at(0), 10}, {at(3.5), 50}, {at(4.5), 90}, {at(6), 50}, {at(8), 10}} {
		if got := decide.Offer(policy, now)(&demands[0]); !now.Equal(want.from) || got != want.gbps*model.Gbps {
			t.Errorf("%d Mb/s from %s, want %+v", got, now, want)
		}
		now = decide.NextWindow(policy, demands, now)
	}
	if !now.IsZero() {
		t.Errorf("another change is due at %s", now)
	}
}

func TestThePreviewOfAPendingPlanSaysWhatDrainingCosts(t *testing.T) {
	// The baseline of a has no way round its only lightpath, and b has no baseline.
	problem := lines(2)
	problem.Policy.Transition = model.Hitless
	problem.Demands[1].Baseline, problem.Demands[1].Pinned = 0, nil
	r := newRun(t, problem)
	r.Policy.Mode, r.Policy.Transition = v1alpha1.ModeManual, v1alpha1.TransitionHitless
	r.offer(200, 200)
	in := r.Input
	in.Last = nil
	plan, err := simulation.Preview(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	if decide.Hash("net", plan) != r.pending() || plan.Forgone != 100*model.Gbps || !slices.Equal(plan.Undrainable, []string{"a"}) {
		t.Errorf("the preview forgoes %d Mb/s for %q, want the pending plan, which forgoes 100 Gb/s for a", plan.Forgone, plan.Undrainable)
	}
}
