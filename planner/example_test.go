package planner_test

import (
	"context"
	"fmt"
	"log"

	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// A lightpath fills both fibres from A to C and is too long for a dense modulation. When its demand
// doubles, a split at B lets each half carry more in the same slots.
func Example() {
	problem := model.Problem{
		Network: model.Network{
			Slots:       4,
			Modulations: model.DefaultModulations(),
			Nodes:       []model.Node{{Name: "A"}, {Name: "B"}, {Name: "C"}},
			Links: []model.Link{
				{Nodes: [2]string{"A", "B"}, Length: 1000 * model.Kilometre},
				{Nodes: [2]string{"B", "C"}, Length: 4000 * model.Kilometre},
			},
		},
		Baseline: []model.Lightpath{
			{Name: "a-c", Path: []string{"A", "B", "C"}, Modulation: "BPSK", Block: model.Block{Width: 4}},
		},
		Demands: []model.Demand{
			{Name: "video", Source: "A", Destination: "C", Baseline: 50 * model.Gbps, Spike: 50 * model.Gbps},
		},
	}

	plan, err := planner.Solve(context.Background(), problem)
	if err != nil {
		log.Fatal(err)
	}
	sum := plan.Summary
	fmt.Printf("%d of %d Gb/s served with %d SplitPoint\n", sum.Served/model.Gbps, sum.Offered/model.Gbps, sum.SplitPoints)
	for _, lp := range plan.PostSplit {
		fmt.Println(lp.Path, lp.Modulation, "replaces part of", lp.Parent)
	}
	// Unordered output:
	// 100 of 100 Gb/s served with 1 SplitPoint
	// [A B] 16QAM replaces part of a-c
	// [B C] QPSK replaces part of a-c
}
