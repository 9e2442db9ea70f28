package planner_test

import (
	"reflect"
	"slices"
	"testing"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
)

// withLinksDrained returns the problem with exactly the links of these indices drained.
func withLinksDrained(problem model.Problem, drained ...int) model.Problem {
	problem.Network.Links = slices.Clone(problem.Network.Links)
	for i := range problem.Network.Links {
		problem.Network.Links[i].Drained = slices.Contains(drained, i)
	}
	return problem
}

// onDrained returns the traffic that a plan routes over drained links.
func onDrained(problem model.Problem, plan *model.Plan) (rate model.Mbps) {
	network, exposed := topology.New(problem.Network), map[string]bool{}
	for _, lp := range slices.Concat(problem.Baseline, plan.PostSplit) {
		exposed[lp.Name] = network.CrossesDrained(lp)
	}
	for _, service := range plan.Demands {
		for _, route := range service.Routes {
			if slices.ContainsFunc(route.Lightpaths, func(name string) bool { return exposed[name] }) {
				rate += route.Rate
			}
		}
	}
	return rate
}

func withSpares(problem *model.Problem) {
	for i := range problem.Network.Nodes {
		problem.Network.Nodes[i].Transceivers = model.Limit[int]{}
	}
}

// narrowWayRound leaves 100 Gb/s of the square's way through d.
func narrowWayRound(problem *model.Problem) {
	problem.Network.Links[2].Reserved = []model.Block{{First: 2, Width: 2}}
}

func TestWhatLeavesADrainedLink(t *testing.T) {
	for name, test := range map[string]struct {
		adjust       []func(*model.Problem)
		transition   model.Transition
		stays        model.Mbps
		restorations int
		undrainable  []string
	}{
		"a spare transceiver is taken before a working one":    {adjust: []func(*model.Problem){withSpares}},
		"the way round is lit while the traffic stays":         {adjust: []func(*model.Problem){withSpares}, transition: model.Hitless},
		"what does not fit on the way round stays":             {adjust: []func(*model.Problem){withSpares, narrowWayRound}, stays: 50},
		"without spares, a restoration interrupts the traffic": {restorations: 1},
		"a hitless policy rules that out":                      {transition: model.Hitless, stays: 150, undrainable: []string{"ac"}},
		"so does a restoration that carries less":              {adjust: []func(*model.Problem){narrowWayRound}, stays: 150},
	} {
		for _, algorithm := range algorithms {
			for _, direction := range []model.Direction{model.Unidirectional, model.Bidirectional} {
				t.Run(name+"/"+string(algorithm)+"/"+string(direction), func(t *testing.T) {
					problem := withLinksDrained(square(), 0)
					problem.Network.Direction, problem.Policy = direction, model.Policy{Algorithm: algorithm, Transition: test.transition}
					for _, adjust := range test.adjust {
						adjust(&problem)
					}
					plan := solve(t, problem)
					sum := plan.Summary
					if sum.Served != 150*model.Gbps || sum.LostBaseline+sum.BaselineOverflow > 0 || sum.FailedLightpaths > 0 || sum.Restorations != test.restorations ||
						onDrained(problem, plan) != test.stays*model.Gbps || !slices.Equal(plan.Undrainable, test.undrainable) || dropped(plan.Stages) > 0 {
						t.Fatalf("got %+v", plan)
					}
					carryOut(t, problem, plan.Stages)
					for _, next := range []func(model.Problem) (*model.Plan, error){solving, releasing} {
						if again := must(t)(next(rollOut(t, problem, plan))); !reflect.DeepEqual(again.PostSplit, plan.PostSplit) {
							t.Errorf("the plan does not stay: %+v", again)
						}
					}
				})
			}
		}
	}
}

func TestRoutesAloneLeaveADrainedLinkAsFarAsTheyCan(t *testing.T) {
	direct, first, second := plantest.Lightpath("ab", "", "ab", 0), plantest.Lightpath("ac", "", "ac", 0), plantest.Lightpath("cb", "", "cb", 0)
	problem := withLinksDrained(model.Problem{
		Network:  plantest.Network(1, "ab", "ac", "cb"),
		Baseline: []model.Lightpath{direct, first, second},
		// The traffic that leaves comes first, and would take all the room of the other.
		Demands: []model.Demand{plantest.PinnedTo(direct, 50*model.Gbps), traffic("cb", 30, 0)},
	}, 0)
	problem.Demands[0].Priority = 1
	plan := must(t)(planner.Route(t.Context(), problem))
	if plan.Summary.Served != 80*model.Gbps || onDrained(problem, plan) != 30*model.Gbps {
		t.Errorf("got %+v", plan)
	}
}

func TestAChangeElsewhereLeavesTheTrafficOnADrainedLink(t *testing.T) {
	only, other := plantest.Lightpath("ab", "", "ab", 0), plantest.Lightpath("bc", "", "bc", 0)
	problem := hitless(withLinksDrained(model.Problem{
		Network:  plantest.Network(4, "ab", "bc"),
		Baseline: []model.Lightpath{only, other},
		Demands:  []model.Demand{plantest.PinnedTo(only, 40*model.Gbps), plantest.PinnedTo(other, 50*model.Gbps)},
	}, 0))
	problem = withSpikes(problem, func(model.Demand) model.Mbps { return 50 * model.Gbps })
	plan := solve(t, problem)
	if service(plan, "ab").Served != 50*model.Gbps || service(plan, "bc").Served != 100*model.Gbps || len(plan.PostSplit) != 1 {
		t.Fatalf("got %+v", plan)
	}
	staged := stages(t, problem, plan)
	if len(staged) != 1 || dropped(staged) > 0 {
		t.Errorf("got the stages %+v", staged)
	}
}

func TestARestorationOverADrainedLinkStaysWhileItIsTheOnlyWay(t *testing.T) {
	problem := withLinksDown(square(), 0)
	problem = withLinksDrained(inForce(problem, solve(t, problem)), 2)
	// A spike elsewhere is served all the same.
	problem.Demands = append(problem.Demands, traffic("cb", 0, 50))
	plan := solve(t, problem)
	if plan.Summary.Served != 200*model.Gbps || plan.Summary.Restorations != 1 || onDrained(problem, plan) != 150*model.Gbps {
		t.Fatalf("got %+v", plan)
	}
	calm := withSpikes(inForce(problem, plan), func(model.Demand) model.Mbps { return 0 })
	if left := must(t)(releasing(calm)).PostSplit; !reflect.DeepEqual(left, problem.Present) {
		t.Errorf("a release leaves %+v", left)
	}
}
