package dive_test

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/dive"
	"lightsplit.dev/lightsplit/planner/internal/flow/master"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
)

// rivals returns two full lightpaths from a over b to c, which take every slot, and a spike between their ends.
// A split at b gains 100 Gb/s on the narrow one, and 300 on the wide.
func rivals(spike model.Mbps) model.Problem {
	problem := model.Problem{
		Network: model.Network{Slots: 32, Modulations: model.DefaultModulations(), Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}}},
		Demands: []model.Demand{{Name: "ac", Source: "a", Destination: "c", Spike: spike}},
	}
	for _, ends := range [][2]string{{"a", "b"}, {"b", "c"}} {
		problem.Network.Links = append(problem.Network.Links, model.Link{Nodes: ends, Length: 1000 * model.Kilometre})
	}
	demand := &problem.Demands[0]
	for name, block := range map[string]model.Block{"narrow": {Width: 8}, "wide": {First: 8, Width: 24}} {
		problem.Baseline = append(problem.Baseline, model.Lightpath{Name: name, Path: []string{"a", "b", "c"}, Modulation: "8QAM", Block: block})
		pin := model.Route{Lightpaths: []string{name}, Rate: model.Mbps(block.Width) * 37_500}
		demand.Pinned, demand.Baseline = append(demand.Pinned, pin), demand.Baseline+pin.Rate
	}
	return problem
}

func solved(ctx context.Context, problem model.Problem) *master.Problem {
	s := fabric.Compile(problem)
	m := master.New(s, claim.Of(s.Instance, 0, 1), programme.Splits, programme.Scarce(s))
	m.WarmStart(ctx)
	m.Complete(ctx)
	return m
}

func splitParents(s *fabric.State) (names []string) {
	for id, name := range s.Baseline {
		if s.Lightpaths[id].Pieces > 1 {
			names = append(names, name)
		}
	}
	return names
}

func TestSplitsSpendsItsBudgetWhereThatGainsMost(t *testing.T) {
	for budget, want := range [][]string{nil, {"wide"}, {"narrow", "wide"}} {
		problem := rivals(1000 * model.Gbps)
		problem.Policy.MaxSplitPoints = model.AtMost(budget)
		m := solved(t.Context(), problem)
		dive.Splits(t.Context(), m)
		if got := splitParents(m.Programme.State); !slices.Equal(got, want) {
			t.Errorf("with %d SplitPoints it splits %v, want %v", budget, got, want)
		}
	}
}

func TestChangesSpendsTheLastTransceiverOrGivesUp(t *testing.T) {
	for name, tt := range map[string]struct {
		spike model.Mbps
		goal  dive.Goal
		want  []string
	}{
		"all that fits":        {250 * model.Gbps, dive.AllOrNothing, []string{"wide"}},
		"the most of too much": {1000 * model.Gbps, dive.Most, []string{"wide"}},
		"all of too much":      {1000 * model.Gbps, dive.AllOrNothing, nil},
	} {
		problem := rivals(tt.spike)
		problem.Network.Nodes[1].Transceivers = model.AtMost(1)
		m := solved(t.Context(), problem)
		reached := dive.Changes(t.Context(), m, tt.goal)
		if got := splitParents(m.Programme.State); reached != (tt.want != nil) || reached && !slices.Equal(got, tt.want) {
			t.Errorf("%s: reached is %v, and it splits %v", name, reached, got)
		}
	}
}

func TestOutOfTimeADiveChangesNothing(t *testing.T) {
	done, cancel := context.WithCancel(t.Context())
	cancel()
	for _, transceivers := range []model.Limit[int]{{}, model.AtMost(1)} {
		problem := rivals(1000 * model.Gbps)
		problem.Network.Nodes[1].Transceivers = transceivers
		m := solved(t.Context(), problem)
		if s := makeWhole(done, m); len(s.Lightpaths) > len(s.Baseline) {
			t.Errorf("with %v transceivers it lights %+v", transceivers, s.Lightpaths[len(s.Baseline):])
		}
	}
}

func makeWhole(ctx context.Context, m *master.Problem) *fabric.State {
	if m.Lights == nil {
		dive.Splits(ctx, m)
	} else {
		dive.Changes(ctx, m, dive.Most)
	}
	return m.Programme.State
}

func TestADiveLeavesNoColumnAndAlwaysTheSameStateWithinTheLimits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		m := solved(t.Context(), problem)
		s := makeWhole(t.Context(), m)
		if len(m.Splits) > 0 || m.Lights != nil {
			t.Fatalf("columns are left for %d parents and %d pairs of nodes", len(m.Splits), len(m.Lights))
		}
		if s.SplitPoints > s.MaxSplitPoints || s.Affected > s.MaxAffected {
			t.Fatalf("%d SplitPoints interrupt %d Mb/s, and the budgets are %d and %d", s.SplitPoints, s.Affected, s.MaxSplitPoints, s.MaxAffected)
		}
		if min(slices.Min(s.Transmitters), slices.Min(s.Receivers)) < 0 {
			t.Fatalf("%v transmitters and %v receivers are left", s.Transmitters, s.Receivers)
		}
		lit := slices.DeleteFunc(slices.Clone(s.Lightpaths), func(lp fabric.Lightpath) bool { return lp.Dark })
		for i, lp := range lit {
			collides := func(other fabric.Lightpath) bool {
				shares := slices.ContainsFunc(lp.Fibres, func(f fabric.FibreID) bool { return slices.Contains(other.Fibres, f) })
				return shares && lp.Block.Collides(other.Block, s.Grid.Guard)
			}
			if lp.Room() < 0 || slices.ContainsFunc(lit[:i], collides) {
				t.Fatalf("%+v is overloaded, or collides with another", lp)
			}
		}
		if again := makeWhole(t.Context(), solved(t.Context(), problem)); !reflect.DeepEqual(s.Lightpaths, again.Lightpaths) {
			t.Fatalf("one dive gives %+v, and the next %+v", s.Lightpaths, again.Lightpaths)
		}
	})
}
