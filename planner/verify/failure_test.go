package verify_test

import (
	"testing"

	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

func restoration(name, nodes string, first, width model.Slots) model.Lightpath {
	lp := lightpath(name, "whole", nodes, "8QAM", first, width)
	lp.Restoration = true
	return lp
}

// soundRestored has the link from b to c down, and a valid plan that goes round it.
func soundRestored() (*model.Problem, *model.Plan) {
	problem, _ := sound()
	problem.Network.Links[1].Down = true
	problem.Network.Links = append(problem.Network.Links, model.Link{Nodes: [2]string{"a", "c"}, Length: 2000 * model.Kilometre})
	problem.Network.Nodes[0].Transceivers = model.AtMost(1)
	return problem, &model.Plan{
		PostSplit: []model.Lightpath{restoration("round", "ac", 0, 2)},
		Demands:   []model.Service{{Name: "d", Served: 75 * gbps, Routes: []model.Route{route(75, "round")}}},
		Summary: model.Summary{
			Offered: 230 * gbps, Served: 75 * gbps, UpperBound: 230 * gbps, BaselineOverflow: 100 * gbps, Lightpaths: 1, MeanHops: 1,
			FailedLightpaths: 1, Restorations: 1, LostBaseline: 25 * gbps,
		},
	}
}

func TestPlanFindsEachBreachOfAnOutage(t *testing.T) {
	problem, plan := soundRestored()
	expectValid(t, problem, plan)
	for want, breach := range map[string]func(*model.Problem, *model.Plan){
		`is newly lit, but the link between "b" and "c" is down`: func(_ *model.Problem, p *model.Plan) { p.PostSplit[0] = restoration("round", "abc", 0, 2) },
		`all 1 transmitters of node "a"`:                         func(_ *model.Problem, p *model.Plan) { p.PostSplit[0] = lightpath("round", "", "ac", "8QAM", 0, 2) },
		"needs a parent":                                         func(_ *model.Problem, p *model.Plan) { p.PostSplit[0].Parent = "" },
		"which has not failed":                                   func(q *model.Problem, _ *model.Plan) { q.Network.Links[1].Down = false },
		"touches a protected":                                    func(q *model.Problem, _ *model.Plan) { q.Baseline[0].Protected = true },
		`the link between "a" and "c" is drained`:                func(q *model.Problem, _ *model.Plan) { q.Network.Links[2].Drained = true },
		`transmitters of node "a" are in use`:                    func(q *model.Problem, _ *model.Plan) { q.Baseline[0].Down = true },
		"but 25 Gb/s are lost":                                   func(_ *model.Problem, p *model.Plan) { p.ForgoneBaseline = 26 * gbps },
		"carries nothing": func(_ *model.Problem, p *model.Plan) {
			p.PostSplit = append(p.PostSplit, restoration("idle", "ba", 0, 1))
		},
		"can have no segment": func(_ *model.Problem, p *model.Plan) {
			p.PostSplit = append(p.PostSplit, lightpath("piece", "whole", "ba", "16QAM", 0, 4))
		},
		`"whole" is missing`: func(_ *model.Problem, p *model.Plan) {
			p.PostSplit, p.Demands[0].Routes = nil, []model.Route{route(75, "whole")}
		},
	} {
		t.Run(want, func(t *testing.T) {
			problem, plan := soundRestored()
			breach(problem, plan)
			expect(t, verify.Plan(*problem, plan), want)
		})
	}
}

func TestKeepableKeepsWhatHasFailedAndTakesRestorationsOneByOne(t *testing.T) {
	problem, _ := soundRestored()
	problem.Network.Nodes[0].Transceivers = model.Limit[int]{}
	problem.Present = []model.Lightpath{restoration("failed", "abc", 0, 2), restoration("round", "ac", 0, 2), restoration("wrong", "ac", 9, 2)}
	kept, faults := verify.Keepable(*problem)
	if len(kept) != 2 || len(faults) != 1 || faults[0].Name != "wrong" {
		t.Errorf("kept %+v with faults %v", kept, faults)
	}
}

func TestARestorationOfADrainedLightpathOwesItsTrafficAWay(t *testing.T) {
	problem, plan := soundRestored()
	problem.Network.Links[1].Down, problem.Network.Links[1].Drained = false, true
	plan.Demands[0].Resting = problem.Demands[0].Pinned
	plan.Summary.BaselineOverflow, plan.Summary.FailedLightpaths, plan.Summary.LostBaseline = 0, 0, 0
	expect(t, verify.Plan(*problem, plan), "loses baseline traffic")

	plan.PostSplit[0].Block.Width = 3
	plan.Demands[0].Served, plan.Demands[0].Routes, plan.Summary.Served = 100*gbps, []model.Route{route(100, "round")}, 100*gbps
	expectValid(t, problem, plan)
}

func TestTheSegmentsOfALightpathThatIsDownCannotStay(t *testing.T) {
	problem, plan := sound()
	problem.Present, problem.Baseline[0].Down = plan.PostSplit, true
	_, faults := verify.Keepable(*problem)
	expect(t, faults, `"whole" is down`)
}
