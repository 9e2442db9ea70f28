package rollout_test

import (
	"fmt"
	"log"

	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
)

// A new lightpath has borrowed a slot that a retune freed, so it must go before the parent returns.
func ExampleRounds() {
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
	rounds, err := rollout.Rounds(problem, nil)
	if err != nil {
		log.Fatal(err)
	}
	for i, round := range rounds {
		for _, move := range round {
			for _, lp := range move.Remove {
				fmt.Printf("round %d: remove %s\n", i+1, lp.Name)
			}
		}
	}
	// Output:
	// round 1: remove borrower
	// round 2: remove retune
}
