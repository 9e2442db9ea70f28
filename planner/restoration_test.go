package planner_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// square has a lightpath from a to c through b, a free way round through d, and no spare transceiver at
// either end.
func square() model.Problem {
	network := model.Network{Name: "square", Slots: 4, Modulations: model.DefaultModulations(), Nodes: []model.Node{
		{Name: "a", Transceivers: model.AtMost(1)}, {Name: "b"}, {Name: "c", Transceivers: model.AtMost(1)}, {Name: "d"},
	}}
	for _, ends := range [][2]string{{"a", "b"}, {"b", "c"}, {"c", "d"}, {"d", "a"}} {
		network.Links = append(network.Links, model.Link{Nodes: ends, Length: 400 * model.Kilometre})
	}
	return model.Problem{
		Network:  network,
		Baseline: []model.Lightpath{{Name: "ac", Path: []string{"a", "b", "c"}, Modulation: "16QAM", Block: model.Block{Width: 4}}},
		Demands: []model.Demand{{
			Name: "daily", Source: "a", Destination: "c", Baseline: 150 * model.Gbps,
			Pinned: []model.Route{{Lightpaths: []string{"ac"}, Rate: 150 * model.Gbps}},
		}},
	}
}

var algorithms = []model.Algorithm{model.Flow, model.None, model.BreadthFirst, model.DepthFirst, model.Annealing, model.All}

func TestEveryAlgorithmRestoresWithTheFailedLightpathsTransceivers(t *testing.T) {
	for _, algorithm := range algorithms {
		problem := withLinksDown(square(), 0)
		problem.Policy.Algorithm = algorithm
		plan := solve(t, problem)
		if sum := plan.Summary; sum.Served != 150*model.Gbps || sum.LostBaseline != 0 || sum.FailedLightpaths != 1 || sum.Restorations == 0 || sum.SplitPoints != 0 {
			t.Errorf("%s: got %+v", algorithm, sum)
		}
		repaired := withLinksDown(rollOut(t, problem, plan))
		if kept := solve(t, repaired); !reflect.DeepEqual(kept.PostSplit, plan.PostSplit) {
			t.Errorf("%s: the restoration does not wait for recovery: %+v", algorithm, kept.PostSplit)
		}
		if back := must(t)(releasing(repaired)); len(back.PostSplit) > 0 || back.Summary.Served != 150*model.Gbps {
			t.Errorf("%s: after the repair, got %+v", algorithm, back)
		}
	}
}

func TestAFailedLightpathKeepsWhatIsNotNeededOrProtected(t *testing.T) {
	spare := withLinksDown(square(), 0)
	spare.Network.Nodes = []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}}
	if sum := solve(t, spare).Summary; sum.Served != 150*model.Gbps || sum.Restorations != 0 {
		t.Errorf("with spare transceivers: got %+v", sum)
	}
	protected := withLinksDown(square(), 0)
	protected.Baseline[0].Protected = true
	if sum := solve(t, protected).Summary; sum.LostBaseline != 150*model.Gbps || sum.UpperBound != 0 {
		t.Errorf("protected: got %+v", sum)
	}
}

func TestLostBaselineComesBeforeSpikesAndGoesByPriority(t *testing.T) {
	for _, algorithm := range algorithms {
		problem := withLinksDown(square(), 0)
		problem.Policy.Algorithm = algorithm
		problem.Network.Links[2].Reserved = []model.Block{{First: 2, Width: 2}} // Leaves 100 Gb/s.
		problem.Demands = append(problem.Demands,
			model.Demand{Name: "urgent", Source: "a", Destination: "c", Baseline: 70 * model.Gbps, Priority: 1},
			model.Demand{Name: "spike", Source: "a", Destination: "c", Spike: 500 * model.Gbps, Priority: 2})
		plan := solve(t, problem)
		for name, gbps := range map[string]model.Mbps{"urgent": 70, "daily": 30, "spike": 0} {
			if got := service(plan, name).Served; got != gbps*model.Gbps {
				t.Errorf("%s: %s gets %d Mb/s, want %d Gb/s", algorithm, name, got, gbps)
			}
		}
	}
}

func TestAReturnThatCannotBeDrainedWaitsUnderAHitlessPolicy(t *testing.T) {
	problem := withLinksDown(square(), 0)
	problem.Policy.Transition = model.Hitless
	restored := solve(t, problem)
	if restored.Summary.LostBaseline > 0 || len(restored.Stages) == 0 {
		t.Fatalf("got %+v", restored)
	}
	stays := must(t)(releasing(withLinksDown(inForce(problem, restored))))
	if !reflect.DeepEqual(stays.PostSplit, restored.PostSplit) || !slices.Contains(stays.Undrainable, "ac") {
		t.Errorf("got %+v", stays)
	}
}

func TestProvisionAddsNothingOverALinkThatIsDown(t *testing.T) {
	problem := withLinksDown(square(), 0)
	problem.Network.Nodes = []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}}
	problem.Demands = append(problem.Demands, model.Demand{Name: "more", Source: "a", Destination: "c", Baseline: 10 * model.Gbps})
	design, err := planner.Provision(t.Context(), problem, 0)
	if err != nil {
		t.Fatal(err)
	}
	if len(design.Lightpaths) != 1 || !slices.Equal(design.Lightpaths[0].Path, []string{"a", "d", "c"}) || len(design.Pinned) != 1 {
		t.Errorf("got %+v", design)
	}
}

func lightpathOver(name, nodes string, first, width model.Slots) model.Lightpath {
	return model.Lightpath{Name: name, Path: strings.Split(nodes, ""), Modulation: "16QAM", Block: model.Block{First: first, Width: width}}
}

func TestASplitLightpathThatFailsKeepsTheSegmentThatWorks(t *testing.T) {
	problem := withLinksDown(square(), 0)
	problem.Present = []model.Lightpath{lightpathOver("first", "ab", 0, 4), lightpathOver("second", "bc", 0, 4)}
	problem.Present[0].Parent, problem.Present[1].Parent = "ac", "ac"
	problem.Demands = []model.Demand{{Name: "local", Source: "b", Destination: "c", Baseline: 50 * model.Gbps}}
	if plan := solve(t, problem); !reflect.DeepEqual(plan.PostSplit, problem.Present) || plan.Summary.LostBaseline > 0 {
		t.Errorf("while nothing needs the failed segment's transceivers, got %+v", plan)
	}

	problem.Demands = append(problem.Demands, model.Demand{Name: "other", Source: "a", Destination: "d", Baseline: 50 * model.Gbps})
	plan := solve(t, problem)
	if sum := plan.Summary; sum.LostBaseline > 0 || sum.Restorations != 2 || sum.SplitPoints != 0 {
		t.Errorf("once the transmitter at a is needed, got %+v", plan)
	}
	rollOut(t, problem, plan)
}

func TestARestorationThatFailsIsReplaced(t *testing.T) {
	problem := square()
	problem.Network.Links = append(problem.Network.Links, model.Link{Nodes: [2]string{"a", "c"}, Length: 2000 * model.Kilometre})
	problem.Present = []model.Lightpath{lightpathOver("round", "adc", 0, 4)}
	problem.Present[0].Parent, problem.Present[0].Restoration = "ac", true
	problem = withLinksDown(problem, 0, 2)
	plan := solve(t, problem)
	if len(plan.PostSplit) != 1 || !plan.PostSplit[0].Restoration || plan.PostSplit[0].Modulation != "8QAM" || plan.Summary.LostBaseline > 0 {
		t.Errorf("got %+v", plan)
	}
	rollOut(t, problem, plan)
}

// One wide lightpath would take the slots of all four that have failed, but can keep only one of them dark.
func TestEachFreedLightpathNeedsARestorationOfItsOwn(t *testing.T) {
	problem := withLinksDown(square(), 0)
	problem.Network.Nodes = []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}}
	problem.Network.Links, problem.Baseline = problem.Network.Links[:2], nil
	for i, name := range []string{"w", "x", "y", "z"} {
		problem.Baseline = append(problem.Baseline, lightpathOver(name, "abc", model.Slots(i), 1))
	}
	problem.Demands = []model.Demand{{Name: "local", Source: "b", Destination: "c", Baseline: 200 * model.Gbps}}
	plan := solve(t, problem)
	if sum := plan.Summary; sum.Served != 200*model.Gbps || sum.Restorations != 4 {
		t.Errorf("got %+v", plan)
	}
	rollOut(t, problem, plan)
}

// Joining a to d and b to c would serve most, but each of the two needs a transceiver of both failed
// lightpaths, so neither can be lit first.
func TestWithoutSparesEachLightpathIsRestoredBetweenItsOwnEnds(t *testing.T) {
	network := model.Network{Name: "ladder", Slots: 4, Direction: model.Bidirectional, Modulations: model.DefaultModulations()}
	for name, transceivers := range map[string]int{"a": 1, "b": 1, "c": 1, "d": 1, "x": 0, "y": 0, "z": 0} {
		network.Nodes = append(network.Nodes, model.Node{Name: name, Transceivers: model.AtMost(transceivers)})
	}
	for _, ends := range []string{"xy", "ax", "cx", "by", "dy", "xz", "zy"} {
		network.Links = append(network.Links, model.Link{Nodes: [2]string{ends[:1], ends[1:]}, Length: 100 * model.Kilometre})
	}
	problem := model.Problem{Network: network, Baseline: []model.Lightpath{lightpathOver("ab", "axyb", 0, 1), lightpathOver("cd", "cxyd", 1, 1)}}
	for name, gbps := range map[string]model.Mbps{"ab": 10, "cd": 10, "ad": 50, "bc": 50} {
		problem.Demands = append(problem.Demands, model.Demand{Name: name, Source: name[:1], Destination: name[1:], Baseline: gbps * model.Gbps})
	}
	problem = withLinksDown(problem, 0)
	plan := solve(t, problem)
	if sum := plan.Summary; sum.Served != 20*model.Gbps || sum.Restorations != 2 {
		t.Errorf("got %+v", plan)
	}
	rollOut(t, problem, plan)
}

// withLightpathsDown returns the problem with exactly the baseline lightpaths of these indices down.
func withLightpathsDown(problem model.Problem, down ...int) model.Problem {
	problem.Baseline = slices.Clone(problem.Baseline)
	for i := range problem.Baseline {
		problem.Baseline[i].Down = slices.Contains(down, i)
	}
	return problem
}

func TestALightpathThatIsDownGivesUpItsSlotsButNotItsTransceivers(t *testing.T) {
	for _, algorithm := range algorithms {
		for _, direction := range []model.Direction{model.Unidirectional, model.Bidirectional} {
			problem := withLightpathsDown(square(), 0)
			problem.Network.Direction, problem.Network.Links, problem.Policy.Algorithm = direction, problem.Network.Links[:2], algorithm
			if sum := solve(t, problem).Summary; sum.LostBaseline != 150*model.Gbps || sum.FailedLightpaths != 1 || sum.UpperBound != 0 {
				t.Errorf("%s, %s, without spares: got %+v", algorithm, direction, sum)
			}
			problem.Network.Nodes[0].Transceivers, problem.Network.Nodes[2].Transceivers = model.AtMost(2), model.AtMost(2)
			plan := solve(t, problem)
			if sum := plan.Summary; sum.Served != 150*model.Gbps || sum.Restorations == 0 {
				t.Errorf("%s, %s, with spares: got %+v", algorithm, direction, sum)
			}
			repaired := withLightpathsDown(rollOut(t, problem, plan))
			if back := settle(t, repaired, releasing); len(back.Present) > 0 {
				t.Errorf("%s, %s: the repair leaves %+v", algorithm, direction, back.Present)
			}
		}
	}
}

func TestTheSegmentsOfALightpathThatIsDownGo(t *testing.T) {
	problem := hitless(withLightpathsDown(square(), 0))
	withSpares(&problem)
	problem.Present = []model.Lightpath{lightpathOver("first", "ab", 0, 4), lightpathOver("second", "bc", 0, 4)}
	problem.Present[0].Parent, problem.Present[1].Parent = "ac", "ac"
	if routed := must(t)(planner.Route(t.Context(), problem)); len(routed.PostSplit) > 0 || routed.Summary.Served > 0 {
		t.Errorf("routing alone gives %+v", routed)
	}
	plan := solve(t, problem)
	if plan.Summary.LostBaseline > 0 || slices.ContainsFunc(plan.PostSplit, model.Lightpath.IsSegment) {
		t.Errorf("got %+v", plan)
	}
}

// twoBrokenSplits has two parts. In each, a split lightpath has lost its first segment, which holds the only
// transmitter of its source. Taking that relights the second segment, whose traffic has a detour only in the second part.
func twoBrokenSplits() model.Problem {
	problem := model.Problem{Network: plantest.Network(1, "ab", "bc", "ad", "pq", "qr", "ps", "qt", "tr")}
	for i, node := range problem.Network.Nodes {
		if node.Name == "a" || node.Name == "p" {
			problem.Network.Nodes[i].Transceivers = model.AtMost(1)
		}
	}
	problem.Baseline = []model.Lightpath{plantest.Lightpath("ac", "", "abc", 0), plantest.Lightpath("pr", "", "pqr", 0), plantest.Lightpath("detour", "", "qtr", 0)}
	problem.Present = []model.Lightpath{
		plantest.Lightpath("ab", "ac", "ab", 0), plantest.Lightpath("bc", "ac", "bc", 0),
		plantest.Lightpath("pq", "pr", "pq", 0), plantest.Lightpath("qr", "pr", "qr", 0),
	}
	problem.Demands = []model.Demand{traffic("ad", 40, 0), traffic("bc", 10, 0), traffic("ps", 30, 0), traffic("qr", 10, 0)}
	return hitless(withLinksDown(problem, 0, 3))
}

func TestAHitlessPlanRestoresWhatItCanReachAndSaysWhatItCannot(t *testing.T) {
	problem := twoBrokenSplits()
	problem = inForce(problem, must(t)(routingAlone(problem)))
	plan := solve(t, problem)
	if plan.Summary.LostBaseline != 40*model.Gbps || plan.ForgoneBaseline != 40*model.Gbps || plan.Forgone != 40*model.Gbps ||
		dropped(plan.Stages) > 0 || !slices.Equal(plan.Undrainable, []string{"ac"}) {
		t.Fatalf("got %+v", plan)
	}
	carryOut(t, problem, plan.Stages)

	problem.Policy.InterruptToRestore = true
	plan = solve(t, problem)
	if plan.Summary.LostBaseline+plan.ForgoneBaseline+plan.Forgone > 0 || dropped(plan.Stages) != 10*model.Gbps {
		t.Fatalf("with an interruption, got %+v", plan)
	}
	problem.Policy.InterruptToRestore = false
	if faults := verify.Plan(problem, plan); len(faults) != 1 || !strings.Contains(faults[0].Message, "interruptToRestore") {
		t.Errorf("without leave to interrupt, the verifier finds %v", faults)
	}
}

func TestARestorationThatCarriesTooLittleSaysWhatItsParentWould(t *testing.T) {
	problem := withLinksDown(square(), 0)
	problem.Policy.Transition = model.Hitless
	problem.Network.Links[2].Reserved = []model.Block{{First: 2, Width: 2}} // Leaves 100 of 150 Gb/s.
	repaired := withLinksDown(inForce(problem, solve(t, problem)))
	if plan := solve(t, repaired); plan.Summary.LostBaseline != 50*model.Gbps || plan.ForgoneBaseline != 50*model.Gbps || len(plan.Stages) > 0 {
		t.Errorf("with no detour, got %+v", plan)
	}
	repaired.Policy.InterruptToRestore = true
	if plan := solve(t, repaired); len(plan.PostSplit) > 0 || dropped(plan.Stages) != 100*model.Gbps {
		t.Errorf("with an interruption, got %+v", plan)
	}
}
