package planner_test

import (
	"testing"

	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner/model"
)

// BenchmarkStages times the staging of a hitless plan, with its check, beside planning under Interrupt.
func BenchmarkStages(b *testing.B) {
	backbone, err := scenario.Backbone(b.Context(), "backbone", 75, 384, scenario.Traffic{Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	for _, problem := range []model.Problem{scenario.Problem(scenario.SixNode("six-node"), 2), nsfnet(b, 2), coherent(b, 1), scenario.Problem(backbone, 5)} {
		problem.Policy.Transition = model.Interrupt
		b.Run(problem.Network.Name+"/Solve", func(b *testing.B) { measure(b, problem) })
		b.Run(problem.Network.Name+"/HitlessSolve", func(b *testing.B) { measure(b, hitless(problem)) })
		b.Run(problem.Network.Name+"/Stages", func(b *testing.B) {
			plan := solve(b, hitless(problem))
			before := processorTime(b)
			for b.Loop() {
				stages(b, hitless(problem), plan)
			}
			b.ReportMetric(1000*(processorTime(b)-before).Seconds()/float64(b.N), "cpu-ms/op")
			b.ReportMetric(float64(len(plan.Stages)), "stages")
		})
	}
}

func TestADemandThatHasLostEveryRouteIsOwedNothing(t *testing.T) {
	problem := square()
	problem.Network.Nodes = []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}}
	problem.Policy.Transition = model.Hitless
	all := []model.Route{{Lightpaths: []string{"ac"}, Rate: 200 * model.Gbps}}
	problem.Demands = []model.Demand{
		{Name: "carried", Source: "a", Destination: "c", Baseline: 200 * model.Gbps, Present: all},
		{Name: "lost", Source: "a", Destination: "c", Baseline: 200 * model.Gbps},
	}
	target := solve(t, problem)
	target.Demands[0].Resting, target.Demands[1].Resting = nil, all
	if got := stages(t, problem, target); len(got) != 1 || got[0].Dropped > 0 || len(got[0].Demands) > 0 {
		t.Errorf("lighting a second lightpath takes the stages %+v", got)
	}
}
