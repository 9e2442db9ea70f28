package rollout_test

import (
	"fmt"
	"log"

	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
)

// A new lightpath has borrowed a slot that a retune freed, so it must go before the parent returns.
func ExampleStages() {
	path := []string{"a", "b"}
	problem := model.Problem{
		Network: model.Network{
			Slots: 2, Modulations: model.DefaultModulations(), Nodes: []model.Node{{Name: "a"}, {Name: "b"}},
			Links: []model.Link{{Nodes: [2]string{"a", "b"}, Length: 800 * model.Kilometre}},
		},
		Baseline: []model.Lightpath{{Name: "parent", Path: path, Modulation: "QPSK", Block: model.Block{Width: 2}}},
		Present: []model.Lightpath{
			{Name: "retune", Parent: "parent", Path: path, Modulation: "16QAM", Block: model.Block{Width: 1}},
			{Name: "borrower", Path: path, Modulation: "16QAM", Block: model.Block{First: 1, Width: 1}},
		},
	}
	stages, err := rollout.Stages(problem, nil)
	if err != nil {
		log.Fatal(err)
	}
	for i, stage := range stages {
		for _, move := range stage {
			for _, lp := range move.Remove {
				fmt.Printf("stage %d: remove %s\n", i+1, lp.Name)
			}
		}
	}
	// Output:
	// stage 1: remove borrower
	// stage 2: remove retune
}
