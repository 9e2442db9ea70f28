package decide_test

import (
	"slices"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/planner/model"
)

// The first link of each way in ways.
const overB, overD, overE = 0, 2, 4

// ways is A and C with a way over each of some nodes, and one transceiver at each end. Lightpath "a"
// runs over the first and carries 100 Gb/s.
func ways(over ...string) (problem model.Problem) {
	network := model.Network{Name: "net", Slots: 8, Modulations: model.DefaultModulations(), Nodes: []model.Node{
		{Name: "A", Transceivers: model.AtMost(1)}, {Name: "C", Transceivers: model.AtMost(1)},
	}}
	for i, node := range over {
		length := model.Metres(400+100*i) * model.Kilometre
		network.Nodes = append(network.Nodes, model.Node{Name: node, Transceivers: model.AtMost(0)})
		network.Links = append(network.Links, model.Link{Nodes: [2]string{"A", node}, Length: length}, model.Link{Nodes: [2]string{node, "C"}, Length: length})
	}
	return model.Problem{
		Network:  network,
		Baseline: []model.Lightpath{{Name: "a", Path: []string{"A", over[0], "C"}, Modulation: "16QAM", Block: model.Block{Width: 2}}},
		Demands: []model.Demand{{
			Name: "a", Source: "A", Destination: "C", Baseline: 100 * model.Gbps, Pinned: []model.Route{{Lightpaths: []string{"a"}, Rate: 100 * model.Gbps}},
		}},
	}
}

func (r *run) setDown(link int, down bool) {
	r.t.Helper()
	r.Now = r.Now.Add(time.Second)
	r.Problem.Network.Links = slices.Clone(r.Problem.Network.Links)
	r.Problem.Network.Links[link].Down = down
	r.decide()
}

// expectWay checks that the first demand's baseline is served, over a node. Empty is not served at all.
func (r *run) expectWay(want string) {
	r.t.Helper()
	var got string
	service := r.Last.Demands[0]
	for _, lp := range slices.Concat(r.Problem.Baseline, r.Problem.Present) {
		if service.Served >= r.Problem.Demands[0].Baseline && lp.Name == service.Routes[0].Lightpaths[0] {
			got = lp.Path[1]
		}
	}
	if got != want {
		r.t.Fatalf("the traffic runs over %q, want %q; %s: %s", got, want, r.Step.State, r.Step.Reason)
	}
}

func TestARepairWaitsOutTheHoldOnce(t *testing.T) {
	r := newRun(t, ways("B", "D"))
	r.setDown(overB, true)
	r.wait(time.Hour)
	r.expectWay("D")
	r.setDown(overB, false)
	r.wait(10*time.Minute - time.Second)
	r.expectWay("D")
	if r.Step.State != decide.Holding {
		t.Errorf("within the hold it is %s", r.Step.State)
	}
	r.wait(time.Second)
	r.expectWay("B")
	r.expect("")
	r.wait(time.Hour)
	if stored, _ := r.Memory.ForNetwork(); len(stored.Outages) > 0 || !r.Step.Wake.IsZero() || r.changes != 2 {
		t.Errorf("%d changes leave %+v", r.changes, r.Step)
	}
}

func TestALinkThatFlapsMovesNeitherLightNorRoutes(t *testing.T) {
	for name, transceivers := range map[string]int{"a restoration": 1, "a new lightpath": 2} {
		t.Run(name, func(t *testing.T) {
			problem := ways("B", "D")
			problem.Network.Nodes[0].Transceivers, problem.Network.Nodes[1].Transceivers = model.AtMost(transceivers), model.AtMost(transceivers)
			r := newRun(t, problem)
			for i := range 10 {
				r.setDown(overB, i%2 == 0)
				r.wait(9 * time.Minute)
				r.expectWay("D")
			}
			r.wait(time.Minute)
			r.expectWay("B")
			if r.changes != 2 || len(r.Problem.Present) > 0 {
				t.Errorf("%d changes leave %v", r.changes, r.Problem.Present)
			}
		})
	}
}

func TestAHeldLinkCarriesWhatHasNoOtherWayButGetsNothingNew(t *testing.T) {
	r := newRun(t, lines(1))
	for range 3 {
		r.setDown(0, true)
		r.offer(200)
		r.expectWay("")
		r.setDown(0, false)
		r.wait(9 * time.Minute)
		r.expectWay("a1")
		r.expect("")
	}
	r.wait(time.Minute)
	r.expect("a")
}

func TestARestorationThatFailsIsReplaced(t *testing.T) {
	r := newRun(t, ways("B", "D", "E"))
	r.setDown(overB, true)
	r.expectWay("D")
	r.setDown(overD, true)
	r.expectWay("E")
}

func TestALaterCutEndsAHoldOnlyToSaveBaseline(t *testing.T) {
	r := newRun(t, ways("B", "D", "E"))
	r.setDown(overB, true)
	r.setDown(overB, false)
	r.setDown(overD, true)
	r.expectWay("E")
	r.setDown(overE, true)
	r.expectWay("B")
}

func TestASegmentThatFailsIsPlannedAround(t *testing.T) {
	problem := lines(1)
	problem.Network.Links = append(problem.Network.Links, model.Link{Nodes: [2]string{"a0", "a2"}, Length: 2000 * model.Kilometre})
	problem.Network.Nodes[0].Transceivers = model.AtMost(1)
	r := newRun(t, problem)
	r.offer(200)
	r.expect("a")
	r.setDown(0, true)
	r.expectWay("a2")
	r.offer(50)
	r.setDown(0, false)
	r.wait(11 * time.Minute)
	r.expect("")
}

func TestACutEndsABackOffButItsFlapsDoNot(t *testing.T) {
	r := newRun(t, ways("B", "D", "E"))
	r.setDown(overB, true)
	r.Devices.Failure = &decide.Failure{Lightpaths: []string{r.Problem.Present[0].Name}, Refused: true, Isolated: true}
	r.decide()
	for _, down := range []bool{false, true} {
		r.setDown(overB, down)
		if r.Step.State != decide.BackingOff {
			t.Fatalf("a flap has led to %s", r.Step.State)
		}
	}
	r.setDown(overD, true)
	r.expectWay("E")
}

func TestACutThatComesWithARefusalIsNotHeldUpByIt(t *testing.T) {
	r := newRun(t, ways("B", "D", "E"))
	r.setDown(overB, true)
	r.Devices.Failure = &decide.Failure{Lightpaths: []string{r.Problem.Present[0].Name}, Refused: true, Isolated: true}
	r.setDown(overD, true)
	r.decide()
	r.expectWay("E")
}

func TestACutWaitsForApprovalAndForTheThaw(t *testing.T) {
	r := newRun(t, ways("B", "D"))
	r.Policy.Suspend, r.Policy.Mode = true, v1alpha1.ModeManual
	r.setDown(overB, true)
	r.expectWay("")
	r.Policy.Suspend = false
	approve := func(before, after string) {
		t.Helper()
		r.decide()
		r.expectWay(before)
		r.Policy.ApprovedPlan = r.Step.Pending.Hash("net")
		r.decide()
		r.expectWay(after)
	}
	approve("", "D")
	r.setDown(overB, false)
	r.wait(time.Hour)
	approve("D", "B")
}

func TestACutOvertakesEvenAnApprovedPlan(t *testing.T) {
	r := newRun(t, ways("B", "D", "E"))
	r.Policy.Mode = v1alpha1.ModeManual
	r.setDown(overB, true)
	r.Policy.ApprovedPlan = r.Step.Pending.Hash("net")
	begun, err := decide.Next(t.Context(), r.Input)
	if err != nil || begun.State != decide.Splitting {
		t.Fatalf("the approval gave %+v, %v", begun, err)
	}
	r.Memory = begun.Memory
	r.setDown(overD, true)
	if pending := r.Step.Pending; pending == nil || pending.PostSplit[0].Path[1] != "E" {
		t.Errorf("%s: %s", r.Step.State, r.Step.Reason)
	}
}

func TestNoLossIsTooSmallToRestore(t *testing.T) {
	problem, small := lines(1), ways("B", "D")
	small.Baseline[0].Name = "b"
	demand := model.Demand{Name: "b", Source: "A", Destination: "C", Baseline: model.Gbps}
	problem.Network.Nodes = append(problem.Network.Nodes, small.Network.Nodes...)
	problem.Network.Links = append(small.Network.Links, problem.Network.Links...)
	problem.Baseline, problem.Demands = append(problem.Baseline, small.Baseline...), append(problem.Demands, demand)
	r := newRun(t, problem)
	r.offer(200)
	r.expect("a")
	r.setDown(overB, true)
	r.expect("ab")
}

func TestAHoldOnALinkDoesNotEndUnseen(t *testing.T) {
	r := newRun(t, ways("B", "D"))
	r.setDown(overB, true)
	r.LacksSamples = true
	r.setDown(overB, false)
	r.wait(time.Hour)
	r.decide()
	r.expectWay("D")
	r.LacksSamples = false
	r.decide()
	r.expectWay("B")
}
