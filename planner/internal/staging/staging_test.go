package staging_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/internal/staging"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

type lightpaths = []model.Lightpath

var lightpath = plantest.Lightpath

// line returns the network a-b-c with lightpaths p, q and so on from end to end. Each takes the next slot, has
// room for 50 Gb/s and carries one of the loads.
func line(slots model.Slots, loads ...model.Mbps) model.Problem {
	problem := model.Problem{Network: plantest.Network(slots, "ab", "bc"), Policy: model.Policy{Transition: model.Hitless}}
	for i, load := range loads {
		lp := lightpath(string(rune('p'+i)), "", "abc", model.Slots(i))
		problem.Baseline = append(problem.Baseline, lp)
		problem.Demands = append(problem.Demands, plantest.PinnedTo(lp, load*model.Gbps))
	}
	return problem
}

func split(parent string, slot model.Slots) lightpaths {
	return lightpaths{lightpath(parent+"1", parent, "ab", slot), lightpath(parent+"2", parent, "bc", slot)}
}

// describe gives each stage as what it deletes and creates, such as "-p1 +p2", and parts stages with bars.
func describe(way staging.Way) string {
	var stages []string
	for _, stage := range way.Stages {
		var words []string
		for _, lp := range stage.Delete {
			words = append(words, "-"+lp.Name)
		}
		for _, lp := range stage.Create {
			words = append(words, "+"+lp.Name)
		}
		stages = append(stages, strings.Join(words, " "))
	}
	return strings.Join(stages, " | ")
}

func TestFind(t *testing.T) {
	both := slices.Concat(split("p", 0), split("q", 1))
	oneSpare := line(2, 20, 20)
	oneSpare.Network.Nodes[1].Transceivers = model.AtMost(1)
	for _, test := range []struct {
		name     string
		problem  model.Problem
		from, to lightpaths
		want     string
		stuck    []string
		dropped  model.Mbps
	}{
		{name: "nothing differs", problem: line(2, 20, 20), from: both, to: both},
		{name: "what can be drained together changes together", problem: line(3, 10, 10, 10), to: both, want: "+p1 +p2 +q1 +q2"},
		{name: "lightpaths that are each other's detour take turns, the least loaded first", problem: line(2, 30, 20), to: both, want: "+q1 +q2 | +p1 +p2"},
		{
			name: "a new lightpath is lit before the split that needs it", problem: line(2, 40),
			to: append(split("p", 0), lightpath("new", "", "abc", 1)), want: "+new | +p1 +p2",
		},
		{
			name: "and goes after it", problem: line(2, 40),
			from: append(split("p", 0), lightpath("new", "", "abc", 1)), want: "-p1 -p2 | -new",
		},
		{
			name: "a parent returns with the removal of what has its slots", problem: line(3, 20, 20),
			from: lightpaths{lightpath("moved", "p", "abc", 2), lightpath("borrower", "", "ab", 0)}, want: "-borrower -moved",
		},
		{
			name: "a split waits for the transceiver that another frees", problem: oneSpare,
			from: split("q", 1), to: split("p", 0), want: "-q1 -q2 | +p1 +p2",
		},
		{
			name: "what cannot be drained is named, and drops only what has no room", problem: line(2, 40, 40),
			to: split("p", 0), want: "+p1 +p2", stuck: []string{"p"}, dropped: 30 * model.Gbps,
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			test.problem.Present = test.from
			way, err := staging.Find(t.Context(), test.problem, &model.Plan{PostSplit: test.to})
			if got := describe(way); err != nil || got != test.want || !slices.Equal(way.Stuck, test.stuck) || way.Dropped() != test.dropped {
				t.Errorf("got %q, in which %v are stuck and %d Mb/s are dropped: %v", got, way.Stuck, way.Dropped(), err)
			}
		})
	}
}

func TestAnUndoingThatIsStuckGetsATemporaryDetour(t *testing.T) {
	problem := line(2, 40)
	problem.Present = split("p", 0)
	direct, err := staging.Find(t.Context(), problem, &model.Plan{})
	if err != nil || !slices.Equal(direct.Stuck, []string{"p"}) {
		t.Fatalf("without a detour, %v are stuck: %v", direct.Stuck, err)
	}
	way, err := staging.FindWithDetours(t.Context(), problem, &model.Plan{})
	if err != nil || len(way.Stages) != 3 || way.Dropped() > 0 {
		t.Fatalf("got %q, which drops %d Mb/s: %v", describe(way), way.Dropped(), err)
	}
	if !reflect.DeepEqual(way.Stages[0].Create, way.Stages[2].Delete) {
		t.Errorf("the detour does not go again: %q", describe(way))
	}
}

func TestOnlyCancellationStopsTheSearch(t *testing.T) {
	problem, plan := line(2, 20, 20), &model.Plan{PostSplit: split("p", 0)}
	late, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	if way, err := staging.Find(late, problem, plan); err != nil || describe(way) != "+p1 +p2" {
		t.Errorf("after the deadline, got %q, %v", describe(way), err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := staging.Find(cancelled, problem, plan); !errors.Is(err, context.Canceled) {
		t.Errorf("after a cancellation, got %v", err)
	}
}

func TestEveryWayVerifiesAndDropsTrafficOnlyWhereItIsStuck(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		problem.Policy.Transition = model.Hitless
		rest := fabric.Compile(problem)
		flow.Rest(t.Context(), rest)
		plan := flow.Plan(t.Context(), rest).Plan()
		way, err := staging.Find(t.Context(), problem, plan)
		if err != nil {
			t.Fatal(err)
		}
		plan.Stages = way.Stages
		if faults := verify.Stages(problem, plan); len(faults) > 0 {
			t.Fatalf("%q: %v", describe(way), faults)
		}
		if way.Dropped() > 0 && len(way.Stuck) == 0 {
			t.Fatalf("%q drops %d Mb/s, but nothing is stuck", describe(way), way.Dropped())
		}
	})
}
