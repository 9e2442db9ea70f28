package planner_test

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// decisions holds the three ways to ask for a plan.
var decisions = map[string]func(model.Problem) (*model.Plan, error){"Route": routing, "Solve": solving, "Release": releasing}

func routing(problem model.Problem) (*model.Plan, error) {
	return planner.Route(context.Background(), problem)
}

func routingTooLate(problem model.Problem) (*model.Plan, error) {
	late, cancel := context.WithDeadline(context.Background(), time.Unix(0, 0))
	defer cancel()
	return planner.Route(late, problem)
}

// threeWays joins a and b directly, through c and through d. Each way has a lightpath of 100 Gb/s that takes
// all its slots. Link 0 is the direct one, and link 1 is on the way through d.
func threeWays(demands ...model.Demand) model.Problem {
	network := model.Network{
		Name: "ways", Slots: 2, Modulations: model.DefaultModulations(),
		Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}},
	}
	for _, ends := range [][2]string{{"a", "b"}, {"d", "b"}, {"a", "d"}, {"a", "c"}, {"c", "b"}} {
		network.Links = append(network.Links, model.Link{Nodes: ends, Length: 500 * model.Kilometre})
	}
	baseline := []model.Lightpath{lit("ab", "16QAM", 2), lit("acb", "16QAM", 2), lit("adb", "16QAM", 2)}
	return model.Problem{Network: network, Baseline: baseline, Demands: demands}
}

// riding returns a demand with a baseline of 100 Gb/s, which is published on the lightpaths if there are any.
func riding(name, ends string, lightpaths ...string) model.Demand {
	demand := traffic(ends, 100, 0)
	demand.Name = name
	if len(lightpaths) > 0 {
		demand.Present = []model.Route{{Lightpaths: lightpaths, Rate: demand.Baseline}}
	}
	return demand
}

func pinnedTo(lightpath string, demand model.Demand) model.Demand {
	demand.Pinned = []model.Route{{Lightpaths: []string{lightpath}, Rate: demand.Baseline}}
	return demand
}

func withPriority(priority int, demand model.Demand) model.Demand {
	demand.Priority = priority
	return demand
}

// fullLine returns a line of links that carry 100 Gb/s each, with a lightpath on each of the named stretches.
func fullLine(baseline []string, present []model.Lightpath, demands ...model.Demand) model.Problem {
	problem := line("abc", 500, 2)
	for _, nodes := range baseline {
		problem.Baseline = append(problem.Baseline, lit(nodes, "16QAM", 2))
	}
	problem.Present, problem.Demands = present, demands
	return problem
}

func servedGbps(plan *model.Plan) map[string]model.Mbps {
	served := map[string]model.Mbps{}
	for _, service := range plan.Demands {
		if service.Served > 0 {
			served[service.Name] = service.Served / model.Gbps
		}
	}
	return served
}

func TestWhatIsCarriedStaysCarried(t *testing.T) {
	restored := withLinksDown(threeWays(riding("lost", "ab", "adb"), pinnedTo("ab", riding("rider", "ab", "detour"))), 0, 1)
	restored.Baseline = slices.Delete(restored.Baseline, 1, 2)
	restored.Present = []model.Lightpath{lightpathOver("detour", "acb", 0, 2)}
	restored.Present[0].Parent, restored.Present[0].Restoration = "ab", true

	roundabout := threeWays(riding("ac", "ac"), riding("rider", "ab", "ac", "cb"), riding("unreachable", "ad"))
	roundabout.Network.Links = slices.Delete(roundabout.Network.Links, 1, 3)
	roundabout.Baseline = []model.Lightpath{lit("ab", "16QAM", 2), lit("ac", "16QAM", 2), lit("cb", "16QAM", 2)}

	tests := []struct {
		name    string
		problem model.Problem
		want    map[string]model.Mbps
	}{{
		"a second cut",
		withLinksDown(threeWays(pinnedTo("adb", riding("lost", "ab", "adb")), pinnedTo("ab", riding("rider", "ab", "acb"))), 0, 1),
		map[string]model.Mbps{"rider": 100},
	}, {
		"a second cut, with the names the other way round",
		withLinksDown(threeWays(pinnedTo("adb", riding("unlucky", "ab", "adb")), pinnedTo("ab", riding("rider", "ab", "acb"))), 0, 1),
		map[string]model.Mbps{"rider": 100},
	}, {
		"over a restoration", restored, map[string]model.Mbps{"rider": 100},
	}, {
		"an overflow with every link up",
		fullLine([]string{"ab", "bc"}, nil, riding("ab", "ab"), riding("bc", "bc"), riding("rider", "ac", "ab", "bc")),
		map[string]model.Mbps{"rider": 100},
	}, {
		"over a new lightpath and one that another could rest on",
		fullLine([]string{"ab"}, []model.Lightpath{lit("bc", "16QAM", 2)}, riding("ab", "ab"), riding("rider", "ac", "ab", "bc")),
		map[string]model.Mbps{"rider": 100},
	}, {
		"rerouted to make room for another", roundabout, map[string]model.Mbps{"ac": 100, "rider": 100},
	}, {
		"unless a higher priority needs the room",
		withLinksDown(threeWays(riding("rider", "ab", "acb"), withPriority(1, riding("urgent", "ab", "adb"))), 0, 1),
		map[string]model.Mbps{"urgent": 100},
	}, {
		"a higher priority takes from the lowest",
		withLinksDown(threeWays(
			riding("lost", "ab"), withPriority(-1, riding("low", "ab", "ab")), riding("rider", "ab", "acb"), withPriority(1, riding("urgent", "ab", "adb")),
		), 1),
		map[string]model.Mbps{"rider": 100, "urgent": 100},
	}, {
		"unless a pin needs the room",
		withLinksDown(threeWays(pinnedTo("acb", riding("owner", "ab")), riding("rider", "ab", "acb")), 0, 1),
		map[string]model.Mbps{"owner": 100},
	}}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			for name, decide := range decisions {
				for _, algorithm := range algorithms {
					for _, transition := range []model.Transition{model.Interrupt, model.Hitless} {
						problem := test.problem
						problem.Policy.Algorithm, problem.Policy.Transition = algorithm, transition
						if got := servedGbps(must(t)(decide(problem))); !reflect.DeepEqual(got, test.want) {
							t.Errorf("%s with %s and %s serves %v, want %v", name, algorithm, transition, got, test.want)
						}
					}
				}
			}
		})
	}
}

func TestASplitThatMustGoTakesOnlyItsOwnTraffic(t *testing.T) {
	for _, evicted := range []string{"evicted", "unlucky"} {
		problem := line("abc", 500, 4)
		problem.Network.Direction, problem.Network.Nodes[2].Transceivers = model.Bidirectional, model.AtMost(1)
		problem.Baseline = []model.Lightpath{lit("ab", "16QAM", 2), lightpathOver("abc", "abc", 2, 2)}
		problem.Present = []model.Lightpath{lightpathOver("first", "ab", 2, 2), lightpathOver("second", "bc", 2, 2)}
		problem.Present[0].Parent, problem.Present[1].Parent = "abc", "abc"
		problem.Demands = []model.Demand{riding(evicted, "ab", "first"), riding("rider", "ab", "ab")}
		problem.Policy.MaxSplitPoints = model.AtMost(0)
		if got, want := servedGbps(solve(t, problem)), (map[string]model.Mbps{"rider": 100}); !reflect.DeepEqual(got, want) {
			t.Errorf("serves %v, want %v", got, want)
		}
	}
}

// workingRoutes returns, by demand, the present routes whose lightpaths all work.
func workingRoutes(problem model.Problem) map[string][]model.Route {
	network := topology.New(problem.Network)
	works := plans.Names(slices.DeleteFunc(topology.Lit(problem.Baseline, problem.Present), network.Failed))
	routes := map[string][]model.Route{}
	for _, demand := range problem.Demands {
		routes[demand.Name] = slices.DeleteFunc(slices.Clone(demand.Present), func(route model.Route) bool {
			return slices.ContainsFunc(route.Lightpaths, func(name string) bool { return !works[name] })
		})
	}
	return routes
}

// takesFromCarried describes a demand that loses working baseline traffic in a plan, although no higher priority gains any.
func takesFromCarried(problem model.Problem, plan *model.Plan) string {
	working, gained := workingRoutes(problem), map[int]model.Mbps{}
	change := func(demand model.Demand) model.Mbps {
		return min(service(plan, demand.Name).Served, demand.Baseline) - min(plans.Rate(working[demand.Name]), demand.Baseline)
	}
	for _, demand := range problem.Demands {
		gained[demand.Priority] += change(demand)
	}
	for _, demand := range problem.Demands {
		outranked := slices.ContainsFunc(problem.Demands, func(other model.Demand) bool {
			return other.Priority > demand.Priority && gained[other.Priority] > 0
		})
		if change(demand) < 0 && !outranked {
			return fmt.Sprintf("%s loses %d Mb/s from %+v", demand.Name, -change(demand), working[demand.Name])
		}
	}
	return ""
}

// crowdedProblem draws a problem whose baseline often does not fit. It has no pins, which may claim their room
// back after a repair. Nor has it what may force a lightpath to go: a budget on interruptions, or a set-aside
// lightpath that takes a node past its transceivers.
func crowdedProblem(t *rapid.T) model.Problem {
	problem, factor := problemToCut(t), model.Mbps(rapid.SampledFrom([]int{1, 4, 12}).Draw(t, "load"))
	problem.Policy.MaxAffected, problem.SetAside = model.Limit[model.Share]{}, nil
	return withDemands(problem, func(d *model.Demand) { d.Baseline, d.Pinned = factor*d.Baseline, nil })
}

func TestNoCutOrRepairTakesFromWhatIsCarried(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := crowdedProblem(t)
		problem = inForce(problem, solve(t, problem))
		first, second := anyLink(t, problem), anyLink(t, problem)
		for _, down := range [][]int{{first}, {first, second}, {second}, nil} {
			problem = withLinksDown(problem, down...)
			for _, name := range rapid.Permutation([]string{"Route", "Solve", "Release"}).Draw(t, "decisions") {
				plan := must(t)(decisions[name](problem))
				if loss := takesFromCarried(problem, plan); loss != "" {
					t.Fatalf("%s with links %v down: %s", name, down, loss)
				}
				problem = inForce(problem, plan)
			}
		}
	})
}

func TestAPlanAfterACutIsAFixedPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := crowdedProblem(t)
		problem = withLinksDown(inForce(problem, solve(t, problem)), anyLink(t, problem))
		problem = inForce(problem, must(t)(routing(problem)))
		if again := inForce(problem, must(t)(routing(problem))); !reflect.DeepEqual(again.Demands, problem.Demands) {
			t.Fatalf("routing again moves the traffic:\n%+v\n%+v", problem.Demands, again.Demands)
		}
		problem = settle(t, problem, solving)
		if again := inForce(problem, solve(t, problem)); !reflect.DeepEqual(again, problem) {
			t.Fatalf("planning again changes the plan:\n%+v\n%+v", problem, again)
		}
	})
}

func TestRoutingTooLateServesTheBaselineByPriority(t *testing.T) {
	spike := riding("a-spike", "ab", "acb")
	spike.Baseline, spike.Spike = 0, spike.Baseline
	problem := withLinksDown(threeWays(
		spike, riding("lost", "ab", "adb"), withPriority(-1, riding("rider", "ab", "ab")), withPriority(1, riding("urgent", "ab", "adb")),
	), 1)
	plan := must(t)(routingTooLate(problem))
	if got, want := servedGbps(plan), (map[string]model.Mbps{"rider": 100, "urgent": 100}); !reflect.DeepEqual(got, want) {
		t.Errorf("serves %v, want %v", got, want)
	}
}

func TestRoutingTooLateMovesNoRouteThatWorks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := withSpikes(crowdedProblem(t), func(model.Demand) model.Mbps { return 0 })
		problem = inForce(problem, solve(t, problem))
		// The paper's algorithms may route in loops, which the first routing takes out.
		problem = withLinksDown(inForce(problem, must(t)(routing(problem))), anyLink(t, problem))
		plan := must(t)(routingTooLate(problem))
		for name, routes := range workingRoutes(problem) {
			now := service(plan, name).Routes
			for _, was := range routes {
				if !slices.ContainsFunc(now, func(r model.Route) bool { return slices.Equal(r.Lightpaths, was.Lightpaths) && r.Rate >= was.Rate }) {
					t.Fatalf("%s moves from %+v to %+v", name, routes, now)
				}
			}
		}
	})
}
