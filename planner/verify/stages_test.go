package verify_test

import (
	"testing"

	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// staged returns a change that lights a detour, and then splits the lightpath that the baseline has left.
func staged() (*model.Problem, *model.Plan) {
	problem, plan := sound()
	problem.Policy = model.Policy{Transition: model.Hitless, MaxPathsPerDemand: model.AtMost(1)}
	plan.PostSplit[2].Block.Width = 3
	plan.Stages = []model.Stage{
		{Create: plan.PostSplit[2:]},
		{Demands: []model.Rerouting{{Name: "d", Routes: []model.Route{route(100, "new")}}}, Create: plan.PostSplit[:2]},
	}
	return problem, plan
}

func TestStagesFindsEachBreach(t *testing.T) {
	if problem, plan := staged(); len(verify.Stages(*problem, plan)) > 0 {
		t.Fatal(verify.Stages(*problem, plan))
	}
	detour := func(routes ...model.Route) func(*model.Problem, *model.Plan) {
		return func(_ *model.Problem, plan *model.Plan) { plan.Stages[1].Demands[0].Routes = routes }
	}
	for want, breach := range map[string]func(*model.Problem, *model.Plan){
		`stage 2: lightpath "whole" is missing`: func(_ *model.Problem, plan *model.Plan) { plan.Stages[1].Demands = nil },
		`stage 2: lightpath "first" is missing`: detour(route(100, "first", "second")),
		`stage 1: lightpath "new" is missing`:   func(_ *model.Problem, plan *model.Plan) { plan.Stages[0].Demands = plan.Stages[1].Demands },
		`stage 2: lightpath "new" would carry`:  detour(route(120, "new")),
		"stage 2: 1 Gb/s of baseline traffic":   detour(route(99, "new")),
		"and the stage says 5 Gb/s":             func(_ *model.Problem, plan *model.Plan) { plan.Stages[0].Dropped = 5 * gbps },
		"stage 1: slots 3 to 5 collide":         func(_ *model.Problem, plan *model.Plan) { plan.PostSplit[2].Block.First = 3 },
		"is deleted but does not exist":         func(_ *model.Problem, plan *model.Plan) { plan.Stages[0].Delete = plan.PostSplit[:1] },
		"is rerouted but does not exist":        func(_ *model.Problem, plan *model.Plan) { plan.Stages[1].Demands[0].Name = "e" },
		"do not end at the plan":                func(_ *model.Problem, plan *model.Plan) { plan.Stages = plan.Stages[:1] },
		"stage 2: routes carry 110 Gb/s": func(problem *model.Problem, plan *model.Plan) {
			problem.Demands[0].Spike = 0
			detour(route(110, "new"))(problem, plan)
		},
		"stage 2: takes 2 sequences": func(problem *model.Problem, plan *model.Plan) {
			problem.Baseline = append(problem.Baseline, lightpath("ab", "", "ab", "16QAM", 9, 1), lightpath("bc", "", "bc", "16QAM", 9, 1))
			detour(route(90, "new"), route(10, "ab", "bc"))(problem, plan)
		},
	} {
		problem, plan := staged()
		breach(problem, plan)
		expect(t, verify.Stages(*problem, plan), want)
	}
}

func TestAHitlessPlanNeedsStages(t *testing.T) {
	problem, plan := staged()
	problem.Policy.MaxPathsPerDemand = model.Limit[int]{}
	plan.Summary.MeanHops, plan.Summary.WorstShare = 430.0/230, 1
	expectValid(t, problem, plan)
	plan.Stages = nil
	expect(t, verify.Plan(*problem, plan), "do not end at the plan")
}
