package verify_test

import (
	"slices"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

const gbps = model.Gbps

func lightpath(name, parent, nodes, modulation string, first, width model.Slots) model.Lightpath {
	return model.Lightpath{Name: name, Parent: parent, Path: strings.Split(nodes, ""), Modulation: modulation, Block: model.Block{First: first, Width: width}}
}

func route(rate model.Mbps, lightpaths ...string) model.Route {
	return model.Route{Lightpaths: lightpaths, Rate: rate * gbps}
}

// sound returns a valid plan that splits the lightpath from a to c at b and sets up another.
func sound() (*model.Problem, *model.Plan) {
	problem := &model.Problem{
		Network: model.Network{
			Slots: 10, GuardSlots: 1, Modulations: model.DefaultModulations(),
			Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}},
			Links: []model.Link{
				{Nodes: [2]string{"a", "b"}, Length: 1000 * model.Kilometre},
				{Nodes: [2]string{"b", "c"}, Length: 1000 * model.Kilometre},
			},
		},
		Baseline: []model.Lightpath{lightpath("whole", "", "abc", "8QAM", 0, 4)},
		Demands: []model.Demand{{
			Name: "d", Source: "a", Destination: "c", Baseline: 100 * gbps, Spike: 130 * gbps, Pinned: []model.Route{route(100, "whole")},
		}},
	}
	return problem, &model.Plan{
		PostSplit: []model.Lightpath{
			lightpath("first", "whole", "ab", "16QAM", 0, 4),
			lightpath("second", "whole", "bc", "16QAM", 0, 4),
			lightpath("new", "", "abc", "8QAM", 5, 1),
		},
		Demands: []model.Service{{
			Name: "d", Served: 230 * gbps, Routes: []model.Route{route(200, "first", "second"), route(30, "new")}, Resting: []model.Route{route(100, "whole")},
		}},
		Summary: model.Summary{
			Offered: 230 * gbps, Served: 230 * gbps, UpperBound: 230 * gbps, Affected: 100 * gbps, SplitPoints: 1, Lightpaths: 3,
			MeanHops: 430.0 / 230, WorstShare: 1,
		},
	}
}

func expect(t *testing.T, faults []model.Fault, want string) {
	t.Helper()
	if !slices.ContainsFunc(faults, func(f model.Fault) bool { return strings.Contains(f.Error(), want) }) {
		t.Errorf("got %v, want a fault with %q", faults, want)
	}
}

func expectValid(t *testing.T, problem *model.Problem, plan *model.Plan) {
	t.Helper()
	screened, faults := verify.Screen(*problem)
	faults = append(faults, verify.Plan(screened, plan)...)
	if len(faults) > 0 {
		t.Error(faults)
	}
}

func TestASoundPlanPasses(t *testing.T) {
	problem, plan := sound()
	expectValid(t, problem, plan)
}

func TestPlanFindsEachBreach(t *testing.T) {
	// Each key is part of the message that its breach must give.
	breaches := map[string]func(*model.Problem, *model.Plan){
		"no link joins":        func(_ *model.Problem, p *model.Plan) { p.PostSplit[2].Path = []string{"a", "c"} },
		"twice":                func(_ *model.Problem, p *model.Plan) { p.PostSplit[2].Path = []string{"a", "b", "a"} },
		"16QAM reaches":        func(_ *model.Problem, p *model.Plan) { p.PostSplit[2].Modulation = "16QAM" },
		"no whole number":      func(q *model.Problem, _ *model.Plan) { q.Network.Modulations[2].Slots = 2 },
		"maxCarriers":          func(q *model.Problem, _ *model.Plan) { q.Network.Modulations[3].MaxCarriers = model.AtMost(3) },
		"leave the grid":       func(_ *model.Problem, p *model.Plan) { p.PostSplit[2].Block.First = 10 },
		`lightpath "first" on`: func(_ *model.Problem, p *model.Plan) { p.PostSplit[2].Block.First = 4 },
		"a reserved range": func(q *model.Problem, _ *model.Plan) {
			q.Network.Links[1].Reserved = []model.Block{{First: 6, Width: 1}}
		},
		`lightpath "wrong" on`: func(q *model.Problem, _ *model.Plan) {
			q.SetAside = []model.Lightpath{lightpath("wrong", "", "bcz", "none", 5, 99)}
		},
		"does not cover":          func(_ *model.Problem, p *model.Plan) { p.PostSplit = p.PostSplit[1:] },
		"less capacity":           func(_ *model.Problem, p *model.Plan) { p.PostSplit[0].Block.Width = 2 },
		"more slots":              func(_ *model.Problem, p *model.Plan) { p.PostSplit[0].Block.Width, p.PostSplit[2].Block.First = 5, 7 },
		"protected":               func(q *model.Problem, _ *model.Plan) { q.Baseline[0].Protected = true },
		`transmitters of node "a`: func(q *model.Problem, _ *model.Plan) { q.Network.Nodes[0].Transceivers = model.AtMost(1) },
		`receivers of node "c`:    func(q *model.Problem, _ *model.Plan) { q.Network.Nodes[2].Transceivers = model.AtMost(1) },
		"has this name":           func(_ *model.Problem, p *model.Plan) { p.PostSplit[2].Name = "whole" },
		"would carry":             func(_ *model.Problem, p *model.Plan) { p.Demands[0].Routes[0].Rate++ },
		"the route ends at":       func(_ *model.Problem, p *model.Plan) { p.Demands[0].Routes[0] = route(200, "first") },
		`"whole" is missing`:      func(_ *model.Problem, p *model.Plan) { p.Demands[0].Routes[0] = route(100, "whole") },
		"are offered":             func(q *model.Problem, _ *model.Plan) { q.Demands[0].Spike-- },
		"left its pinned route": func(_ *model.Problem, p *model.Plan) {
			p.Demands[0].Routes[0].Rate, p.Demands[0].Served = 90*gbps, 120*gbps
		},
		"loses baseline": func(_ *model.Problem, p *model.Plan) {
			p.Demands[0].Routes, p.Demands[0].Served = p.Demands[0].Routes[1:], 30*gbps
		},
		"not its pinned baseline": func(_ *model.Problem, p *model.Plan) { p.Demands[0].Resting = nil },
		"lightpaths have room":    func(q *model.Problem, p *model.Plan) { q.Demands[0].Pinned, p.Demands[0].Resting = nil, nil },
		"ServedWithoutCuts is":    func(_ *model.Problem, p *model.Plan) { p.Summary.ServedWithoutCuts = 99 * gbps },
		"carries nothing": func(_ *model.Problem, p *model.Plan) {
			p.PostSplit = append(p.PostSplit, lightpath("idle", "", "ba", "16QAM", 0, 1))
		},
		"leaves it out":      func(_ *model.Problem, p *model.Plan) { p.Demands = nil },
		"maxPathsPerDemand":  func(q *model.Problem, _ *model.Plan) { q.Policy.MaxPathsPerDemand = model.AtMost(1) },
		"maxSplitPoints":     func(q *model.Problem, _ *model.Plan) { q.Policy.MaxSplitPoints = model.AtMost(0) },
		"maxAffectedPercent": func(q *model.Problem, _ *model.Plan) { q.Policy.MaxAffected = model.AtMost[model.Share](0.5) },
		"the summary says":   func(_ *model.Problem, p *model.Plan) { p.Summary.Lightpaths++ },
		"its bound":          func(_ *model.Problem, p *model.Plan) { p.Summary.UpperBound-- },
	}
	for want, breach := range breaches {
		t.Run(want, func(t *testing.T) {
			problem, plan := sound()
			breach(problem, plan)
			expect(t, verify.Plan(*problem, plan), want)
		})
	}
}

func TestScreenKeepsTheRest(t *testing.T) {
	problem, _ := sound()
	problem.Baseline = append(problem.Baseline, lightpath("late", "", "ab", "QPSK", 3, 1))
	problem.Demands = append(problem.Demands,
		model.Demand{Name: "lost", Source: "a", Destination: "z"},
		model.Demand{Name: "unpinned", Source: "a", Destination: "c", Baseline: 60 * gbps, Pinned: []model.Route{route(60, "whole")}},
	)
	rest, faults := verify.Screen(*problem)
	expect(t, faults, `lightpath "late": firstSlot: slots 3 to 3 collide with lightpath "whole"`)
	expect(t, faults, `demand "lost": destination: the network has no node "z"`)
	expect(t, faults, `demand "unpinned": baselineRoutes[0]: lightpath "whole" would carry 160 Gb/s of 150 Gb/s`)
	if len(faults) != 3 || len(rest.Baseline) != 1 || len(rest.SetAside) != 1 || len(rest.Demands) != 2 || rest.Demands[1].Pinned != nil {
		t.Errorf("faults %v leave %+v", faults, rest)
	}
	if _, again := verify.Screen(rest); len(again) > 0 {
		t.Errorf("what is left has faults: %v", again)
	}
}

func TestParallelLinksMustBeNamed(t *testing.T) {
	problem, _ := sound()
	links := &problem.Network.Links
	*links = append(*links, model.Link{Name: "south", Nodes: [2]string{"b", "a"}, Length: model.Kilometre})
	_, faults := verify.Screen(*problem)
	expect(t, faults, "links[0].name: parallel links")

	(*links)[0].Name = "north"
	_, faults = verify.Screen(*problem)
	expect(t, faults, "name exactly one of them")

	problem.Baseline[0].Links = []string{"south"}
	_, faults = verify.Screen(*problem)
	if len(faults) > 0 {
		t.Error(faults)
	}
}

func TestLitAllowsAParentInPieces(t *testing.T) {
	problem, plan := sound()
	if faults := verify.Lit(*problem, plan.PostSplit[:1]); len(faults) > 0 {
		t.Error(faults)
	}
}

func TestKeepableFollowsAParentThatReturns(t *testing.T) {
	problem, _ := sound()
	problem.Present = []model.Lightpath{
		lightpath("half", "whole", "ab", "16QAM", 6, 3),
		lightpath("squatter", "", "ab", "16QAM", 0, 2),
		lightpath("harmless", "", "ba", "16QAM", 0, 2),
	}
	kept, faults := verify.Keepable(*problem)
	if len(kept) != 1 || kept[0].Name != "harmless" || len(faults) != 2 {
		t.Errorf("kept %+v with faults %v", kept, faults)
	}
}
