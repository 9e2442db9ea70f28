package assign

import (
	"slices"
	"testing"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/model"
)

// fragmented returns a line a-b-c with two slots, on which only slot 1 is free from a to b and only slot 0
// from b to c, and a new lightpath from a to c.
func fragmented(adjust func(*model.Problem)) (*Configuration, *Change) {
	lit := func(from, to string, slot model.Slots) model.Lightpath {
		return model.Lightpath{Name: from + to, Path: []string{from, to}, Modulation: "16QAM", Block: model.Block{First: slot, Width: 1}}
	}
	problem := model.Problem{
		Network: model.Network{
			Slots: 2, Modulations: model.DefaultModulations(), Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}},
			Links: []model.Link{{Nodes: [2]string{"a", "b"}, Length: model.Kilometre}, {Nodes: [2]string{"b", "c"}, Length: model.Kilometre}},
		},
		Baseline: []model.Lightpath{lit("a", "b", 0), lit("b", "c", 1)},
	}
	for _, lp := range problem.Baseline {
		problem.Demands = append(problem.Demands, model.Demand{
			Name: lp.Name, Source: lp.Path[0], Destination: lp.Path[1], Baseline: 1, Pinned: []model.Route{{Lightpaths: []string{lp.Name}, Rate: 1}},
		})
	}
	adjust(&problem)
	s := fabric.Compile(problem)
	light := programme.Light{Fibres: s.FibresOf(model.Lightpath{Path: []string{"a", "b", "c"}}), Format: s.Modes[0].Filling(1)}
	return New(programme.New(s, programme.Splits, true, mcf.New(len(s.Nodes), nil, 1))), &Change{Light: light}
}

func TestAParentMakesRoomIfItMayAndReturnsAfterwards(t *testing.T) {
	for name, tt := range map[string]struct {
		adjust func(*model.Problem)
		moved  int
	}{
		"free to move":  {func(*model.Problem) {}, 1},
		"one protected": {func(p *model.Problem) { p.Baseline[0].Protected = true }, 1},
		"all protected": {func(p *model.Problem) { p.Baseline[0].Protected, p.Baseline[1].Protected = true, true }, 0},
		"no budget":     {func(p *model.Problem) { p.Policy.MaxAffected = model.AtMost[model.Share](0) }, 0},
	} {
		config, light := fragmented(tt.adjust)
		added := config.Add(light)
		if added != (tt.moved > 0) || config.Moved() != tt.moved {
			t.Errorf("%s: added is %v, with %d parents moved", name, added, config.Moved())
		}
		config.Remove(slices.Clone(config.Changes()))
		if config.Moved() > 0 {
			t.Errorf("%s: a parent stays away", name)
		}
	}
}

func TestParentsMayNotWaitForEachOther(t *testing.T) {
	config, _ := fragmented(func(p *model.Problem) {
		p.Baseline[1].Path, p.Demands = []string{"a", "b"}, nil
	})
	p := config.slots
	p.lift(0)
	p.lift(1)
	p.put(0, 1)
	if p.deadlocked() {
		t.Error("one parent on the slots of another counts as a circle")
	}
	p.put(1, 0)
	if !p.deadlocked() {
		t.Error("two parents that swap their slots do not count as a circle")
	}
}
