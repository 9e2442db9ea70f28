package shortfall

import (
	"reflect"
	"testing"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// line returns the nodes a, b and c in a row. The Lightpath ac takes all four slots for 50 Gb/s, in a
// modulation with a quarter of what they could carry, and the demand fills it and asks for more.
func line() (model.Problem, *model.Plan) {
	problem := model.Problem{
		Network: model.Network{
			Slots: 4, Modulations: model.DefaultModulations(), Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}},
			Links: []model.Link{
				{Nodes: [2]string{"a", "b"}, Length: 100 * model.Kilometre},
				{Nodes: [2]string{"b", "c"}, Length: 100 * model.Kilometre},
			},
		},
		Baseline: []model.Lightpath{bpsk("ac", "a", "b", "c")},
		Demands:  []model.Demand{{Name: "flood", Source: "a", Destination: "c", Spike: 1000 * model.Gbps}},
	}
	return problem, &model.Plan{Demands: serving(model.Route{Lightpaths: []string{"ac"}, Rate: 50 * model.Gbps})}
}

// bpsk returns a lightpath on the first four slots.
func bpsk(name string, path ...string) model.Lightpath {
	return model.Lightpath{Name: name, Path: path, Modulation: "BPSK", Block: model.Block{Width: 4}}
}

func serving(routes ...model.Route) []model.Service {
	return []model.Service{{Name: "flood", Served: plans.Rate(routes), Routes: routes}}
}

var (
	ab = Fibre{ID: 0, From: "a", To: "b"}
	bc = Fibre{ID: 2, From: "b", To: "c"}
	cb = Fibre{ID: 3, From: "c", To: "b"}
)

func full(setting Setting, fibres ...Fibre) Shortfall {
	return Shortfall{Limit: Capacity, Bottleneck: fibres, NoSpectrum: fibres, Setting: setting}
}

func TestTheDiagnosisNamesTheLimitThatBinds(t *testing.T) {
	for name, c := range map[string]struct {
		edit func(*model.Problem, *model.Plan)
		want Shortfall
	}{
		"of two full fibres, the first": {func(*model.Problem, *model.Plan) {}, full("", ab)},
		"no SplitPoint left": {
			func(p *model.Problem, _ *model.Plan) { p.Policy.MaxSplitPoints = model.AtMost(0) }, full(MaxSplitPoints, ab),
		},
		"a budget for interruptions": {
			func(p *model.Problem, _ *model.Plan) { p.Policy.MaxAffected = model.AtMost[model.Share](0.1) }, full(MaxAffected, ab),
		},
		"one of the paper's algorithms": {
			func(p *model.Problem, _ *model.Plan) { p.Policy.Algorithm = model.DepthFirst }, full(Algorithm, ab),
		},
		"no budget helps a protected Lightpath": {func(p *model.Problem, _ *model.Plan) {
			p.Policy.MaxSplitPoints = model.AtMost(0)
			p.Baseline[0].Protected = true
		}, full("", ab)},
		"free slots that the guard band takes": {func(p *model.Problem, _ *model.Plan) {
			p.Network.Slots, p.Network.GuardSlots = 5, 1
		}, full("", ab)},
		"free slots that are reserved": {func(p *model.Problem, _ *model.Plan) {
			p.Network.Slots = 5
			p.Network.Links[1].Reserved = []model.Block{{First: 4, Width: 1}}
		}, full("", bc)},
		"free slots, but no receiver": {func(p *model.Problem, _ *model.Plan) {
			p.Network.Slots = 5
			p.Network.Nodes[2].Transceivers = model.AtMost(1)
		}, Shortfall{Limit: Capacity, Bottleneck: []Fibre{bc}, NoTransceiver: []string{"c"}}},
		"a dark parent has no room": {func(_ *model.Problem, plan *model.Plan) {
			plan.PostSplit = []model.Lightpath{bpsk("ab", "a", "b"), bpsk("bc", "b", "c")}
			plan.PostSplit[0].Parent, plan.PostSplit[1].Parent = "ac", "ac"
			plan.PostSplit[0].Modulation = "16QAM"
			plan.Demands = serving(model.Route{Lightpaths: []string{"ab", "bc"}, Rate: 50 * model.Gbps})
		}, full("", bc)},
		"the way back has its own load": {func(p *model.Problem, _ *model.Plan) {
			p.Network.Direction = model.Bidirectional
			p.Demands[0].Source, p.Demands[0].Destination = "c", "a"
		}, full("", cb)},
		"a wrong Lightpath keeps the slots that it may be using": {func(p *model.Problem, plan *model.Plan) {
			p.Baseline, p.SetAside = nil, []model.Lightpath{bpsk("wrong", "b", "c", "nowhere")}
			plan.Demands = serving()
		}, full("", bc)},
		"a link that is too long": {func(p *model.Problem, plan *model.Plan) {
			p.Network.Links[1].Length = 10_000 * model.Kilometre
			p.Baseline, plan.Demands = nil, serving()
		}, Shortfall{Limit: Reach}},
		"a link that is down": {func(p *model.Problem, plan *model.Plan) {
			p.Network.Links[1].Down = true
			plan.Demands = serving()
		}, Shortfall{Limit: Outage}},
		"free slots on a link that is drained": {func(p *model.Problem, _ *model.Plan) {
			p.Network.Slots, p.Network.Links[1].Drained = 5, true
		}, Shortfall{Limit: Capacity, Bottleneck: []Fibre{bc}, Drained: []Fibre{bc}}},
		"no budget helps a Lightpath over a link that is drained": {func(p *model.Problem, _ *model.Plan) {
			p.Policy.MaxSplitPoints, p.Network.Links[1].Drained = model.AtMost(0), true
		}, full("", ab)},
		"a Lightpath that is down keeps its slots": {func(p *model.Problem, plan *model.Plan) {
			p.Baseline[0].Down, plan.Demands = true, serving()
		}, Shortfall{Limit: Capacity, Bottleneck: []Fibre{ab}, NoSpectrum: []Fibre{ab}, Down: []string{"ac"}}},
		"and its transceivers, even when it is dark": {func(p *model.Problem, plan *model.Plan) {
			p.Baseline[0].Down, plan.Demands = true, serving()
			p.Network.Nodes[2].Transceivers = model.AtMost(1)
			plan.PostSplit = []model.Lightpath{bpsk("ab", "a", "b")}
			plan.PostSplit[0].Parent, plan.PostSplit[0].Restoration = "ac", true
		}, Shortfall{Limit: Capacity, Bottleneck: []Fibre{bc}, NoTransceiver: []string{"c"}, Down: []string{"ac"}}},
		"room, but no path left": {func(p *model.Problem, _ *model.Plan) {
			p.Network.Slots = 5
			p.Policy.MaxPathsPerDemand = model.AtMost(1)
		}, Shortfall{Limit: Paths, Setting: MaxPathsPerDemand}},
		"room that Flow leaves": {func(p *model.Problem, _ *model.Plan) { p.Network.Slots = 5 }, Shortfall{Limit: Unknown}},
		"room that a heuristic leaves": {func(p *model.Problem, plan *model.Plan) {
			p.Policy.Algorithm = model.None
			plan.Demands = serving()
		}, Shortfall{Limit: Unknown, Setting: Algorithm}},
	} {
		problem, plan := line()
		c.edit(&problem, plan)
		if got := Diagnose(problem, plan)["flood"]; !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestADemandThatIsServedHasNoShortfall(t *testing.T) {
	problem, plan := line()
	problem.Demands[0].Spike = plan.Demands[0].Served
	if got := Diagnose(problem, plan); len(got) > 0 {
		t.Errorf("got %+v", got)
	}
}
