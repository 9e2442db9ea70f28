package planner_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// line returns a chain of nodes, one for each letter, with links of that many km.
func line(nodes string, km model.Metres, slots model.Slots) model.Problem {
	network := model.Network{Name: "line", Slots: slots, Modulations: model.DefaultModulations()}
	for i, name := range strings.Split(nodes, "") {
		network.Nodes = append(network.Nodes, model.Node{Name: name})
		if i > 0 {
			network.Links = append(network.Links, model.Link{Nodes: [2]string{nodes[i-1 : i], name}, Length: km * model.Kilometre})
		}
	}
	return model.Problem{Network: network, Policy: model.Policy{MinGain: 0.02}}
}

// lit returns a lightpath from slot 0, named after its nodes.
func lit(nodes, modulation string, width model.Slots) model.Lightpath {
	return model.Lightpath{Name: nodes, Path: strings.Split(nodes, ""), Modulation: modulation, Block: model.Block{Width: width}}
}

// traffic returns a demand named after its two ends, with rates in Gb/s.
func traffic(ends string, baseline, spike model.Mbps) model.Demand {
	return model.Demand{Name: ends, Source: ends[:1], Destination: ends[1:], Baseline: baseline * model.Gbps, Spike: spike * model.Gbps}
}

func nsfnet(tb testing.TB, spike float64) model.Problem {
	tb.Helper()
	set, err := scenario.NSFNET(tb.Context(), "nsfnet", 1)
	if err != nil {
		tb.Fatal(err)
	}
	problem := scenario.Problem(set, spike)
	problem.Policy.MinGain = 0.02
	return problem
}

func TestFlowChangesNoMoreThanItMust(t *testing.T) {
	tests := []struct {
		name                    string
		slots                   model.Slots
		spike                   model.Mbps
		adjust                  func(*model.Problem)
		served, affected        model.Mbps
		splitPoints, lightpaths int
	}{
		{name: "spare capacity", slots: 8, spike: 20, served: 100, lightpaths: 1},
		{name: "one new lightpath, end to end", slots: 8, spike: 100, served: 180, lightpaths: 2},
		{name: "no split while the free slots will do", slots: 8, spike: 220, served: 300, lightpaths: 4},
		{name: "one split", slots: 4, spike: 70, served: 150, affected: 80, splitPoints: 1, lightpaths: 2},
		{name: "two splits", slots: 4, spike: 500, served: 200, affected: 80, splitPoints: 2, lightpaths: 3},
		{name: "a budget of splits, and freed slots lit", slots: 4, spike: 80, served: 160, affected: 80, splitPoints: 1, lightpaths: 4,
			adjust: func(p *model.Problem) { p.Policy.MaxSplitPoints = model.AtMost(1) }},
		{name: "a budget of interrupted traffic", slots: 4, spike: 500, served: 100, lightpaths: 1,
			adjust: func(p *model.Problem) { p.Policy.MaxAffected = model.AtMost[model.Share](0.99) }},
		{name: "a protected lightpath", slots: 4, spike: 500, served: 100, lightpaths: 1,
			adjust: func(p *model.Problem) { p.Baseline[0].Protected = true }},
		{name: "no transceiver at one node", slots: 4, spike: 500, served: 150, affected: 80, splitPoints: 1, lightpaths: 2,
			adjust: func(p *model.Problem) { p.Network.Nodes[1].Transceivers = model.AtMost(0) }},
		{name: "a retune before a split", slots: 4, spike: 0, served: 80, affected: 50, lightpaths: 1,
			adjust: func(p *model.Problem) { p.Baseline[0].Modulation = "BPSK" }},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			problem := line("abcd", 1000, tt.slots)
			problem.Baseline = []model.Lightpath{lit("abcd", "QPSK", 4)}
			problem.Demands = []model.Demand{traffic("ad", 80, tt.spike)}
			if tt.adjust != nil {
				tt.adjust(&problem)
			}
			got := solve(t, problem).Summary
			if got.Served != tt.served*model.Gbps || got.Affected != tt.affected*model.Gbps || got.SplitPoints != tt.splitPoints || got.Lightpaths != tt.lightpaths {
				t.Errorf("got %+v, want %+v", got, tt)
			}
		})
	}
}

// Three links of 20 channels have room for 30 lightpaths between their outer ends. But any two of those
// share a link, so only 20 find a channel.
func TestTheBoundKnowsThatLightpathsThroughAJunctionShareOneGrid(t *testing.T) {
	problem := line("ahb", 100, 20)
	network := &problem.Network
	network.Direction = model.Bidirectional
	network.Modulations = []model.Modulation{{Name: "100G", Rate: 100 * model.Gbps, Reach: 1000 * model.Kilometre, Slots: 1, MaxCarriers: model.AtMost(1)}}
	network.Nodes[1].Transceivers = model.AtMost(0)
	network.Nodes = append(network.Nodes, model.Node{Name: "c"})
	network.Links = append(network.Links, model.Link{Nodes: [2]string{"h", "c"}, Length: 100 * model.Kilometre})
	for _, ends := range []string{"ab", "ba", "bc", "cb", "ca", "ac"} {
		problem.Demands = append(problem.Demands, traffic(ends, 0, 1000))
	}
	got := solve(t, problem).Summary
	if got.Served != 4000*model.Gbps || got.UpperBound > 4400*model.Gbps {
		t.Errorf("serves %d Mb/s under a bound of %d, want 4,000 Gb/s and a bound within a tenth of that", got.Served, got.UpperBound)
	}
}

// contest returns two fibres of 100 Gb/s, a demand over both and one over each.
func contest() model.Problem {
	problem := line("abc", 100, 2)
	problem.Demands = []model.Demand{traffic("ab", 0, 100), traffic("ac", 0, 100), traffic("bc", 0, 100)}
	return problem
}

func TestWhoWinsAContest(t *testing.T) {
	tests := []struct {
		name   string
		adjust func(*model.Problem)
		// long is what the demand over both fibres should get, in Gb/s.
		long model.Mbps
	}{
		{"throughput starves the distant pair", func(*model.Problem) {}, 0},
		{"priority beats throughput", func(p *model.Problem) { p.Demands[1].Priority = 1 }, 100},
		{"fairness shares", func(p *model.Problem) { p.Policy.Objective = model.Fairness }, 50},
		{"fairness is not held back by a demand that nothing reaches", func(p *model.Problem) {
			p.Policy.Objective = model.Fairness
			p.Network.Nodes = append(p.Network.Nodes, model.Node{Name: "z"})
			p.Demands = append(p.Demands, traffic("az", 0, 100))
		}, 50},
		{"baseline beats priority", func(p *model.Problem) {
			p.Demands[0].Priority, p.Demands[2].Priority, p.Demands[1] = 5, 5, traffic("ac", 30, 100)
		}, 30},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			problem := contest()
			tt.adjust(&problem)
			plan := solve(t, problem)
			long, short := service(plan, "ac").Served, service(plan, "ab").Served
			if miss := long - tt.long*model.Gbps; max(miss, -miss) > model.Gbps/2 || long+short != 100*model.Gbps {
				t.Errorf("the long demand gets %d Mb/s and a short one %d, want %d Gb/s and the rest", long, short, tt.long)
			}
		})
	}
}

func TestFlowIsNearItsBoundAndAheadOfThePaper(t *testing.T) {
	for _, spike := range []float64{2, 5} {
		for _, k := range []int{0, 25, 150} {
			problem := nsfnet(t, spike)
			problem.Policy.MaxSplitPoints = model.AtMost(k)
			flow := solve(t, problem).Summary
			if float64(flow.Served) < 0.99*float64(flow.UpperBound) {
				t.Errorf("spike %g, K %d: %d Mb/s is more than 1%% below the bound %d", spike, k, flow.Served, flow.UpperBound)
			}
			for _, algorithm := range []model.Algorithm{model.BreadthFirst, model.DepthFirst, model.All} {
				problem.Policy.Algorithm = algorithm
				if served := solve(t, problem).Summary.Served; served > flow.Served {
					t.Errorf("spike %g, K %d: %s serves %d, Flow only %d", spike, k, algorithm, served, flow.Served)
				}
			}
		}
	}
}

func TestASpikeThatFitsGetsNoMoreSplitsThanItNeeds(t *testing.T) {
	problem := scenario.Problem(scenario.SixNode("six-node"), 2)
	got := solve(t, problem).Summary
	if got.Served != got.Offered || got.SplitPoints == 0 {
		t.Fatalf("got %+v, want all served with some splits", got)
	}
	problem.Policy.MaxSplitPoints = model.AtMost(got.SplitPoints - 1)
	if bound := solve(t, problem).Summary.UpperBound; bound >= got.Offered {
		t.Errorf("%d splits are made, but the bound allows one fewer", got.SplitPoints)
	}
}

func TestNumberOfCoresDoesNotMatter(t *testing.T) {
	// Large enough for the work to be divided, and short of transceivers so that all of it runs.
	set, err := scenario.Backbone(t.Context(), "backbone", 34, 120, scenario.Traffic{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	problem := scenario.Problem(set, 4)
	problem.Network.Nodes[0].Transceivers = model.AtMost(100)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := solve(t, problem)
	runtime.GOMAXPROCS(3)
	if !reflect.DeepEqual(one, solve(t, problem)) {
		t.Error("one core and three give different plans")
	}
}

func TestCancellationIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := planner.Solve(ctx, nsfnet(t, 2)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestFaultsInTheProblemAreAnError(t *testing.T) {
	problem := contest()
	problem.Demands[0].Source = "nowhere"
	_, err := planner.Solve(t.Context(), problem)
	if fault, ok := errors.AsType[model.Fault](err); !ok || fault.Cause != model.UnknownNode || fault.Name != "ab" {
		t.Errorf("got %v", err)
	}
}
