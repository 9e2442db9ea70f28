package fabric_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

func lightpath(name, path string, first model.Slots) model.Lightpath {
	return model.Lightpath{Name: name, Path: strings.Split(path, ""), Modulation: "QPSK", Block: model.Block{First: first, Width: 1}}
}

// twoWay is the row a-b-c with a lightpath from c to a, and pinned traffic on it each way.
func twoWay() model.Problem {
	pinned := func(from, to string, rate model.Mbps) model.Demand {
		return model.Demand{Name: from + to, Source: from, Destination: to, Baseline: rate, Pinned: []model.Route{{Lightpaths: []string{"whole"}, Rate: rate}}}
	}
	return model.Problem{
		Network: model.Network{
			Name: "net", Slots: 4, Direction: model.Bidirectional, Modulations: model.DefaultModulations(),
			Nodes: []model.Node{{Name: "a"}, {Name: "b", Transceivers: model.AtMost(3)}, {Name: "c"}},
			Links: []model.Link{{Nodes: [2]string{"a", "b"}, Length: model.Kilometre}, {Nodes: [2]string{"b", "c"}, Length: model.Kilometre}},
		},
		Baseline: []model.Lightpath{lightpath("whole", "cba", 0)},
		Demands:  []model.Demand{pinned("a", "c", 20_000), pinned("c", "a", 15_000)},
	}
}

// hops returns the pieces of a lightpath that is split at every node.
func hops(s *fabric.State, id fabric.LightpathID) (pieces []fabric.Channel) {
	whole := s.Lightpaths[id].Channel
	for i := range whole.Fibres {
		pieces = append(pieces, fabric.Channel{Fibres: whole.Fibres[i : i+1], Modulation: whole.Modulation, Block: whole.Block})
	}
	return pieces
}

func TestTwinsAreSplitAsOne(t *testing.T) {
	const b = 1
	for id := range fabric.LightpathID(2) {
		s := fabric.Compile(twoWay())
		if s.CanSplit(id) != (id == 0) || s.PeakLoad(id) != 20_000 || !s.CanSplitAt(b) {
			t.Fatalf("at rest: %+v", s.Lightpaths)
		}
		s.Split(id, hops(s, id))
		plan, paths := s.Plan(), map[string]string{}
		for _, lp := range plan.PostSplit {
			paths[lp.Name] = strings.Join(lp.Path, "")
		}
		var got []string
		for _, service := range plan.Demands {
			for _, name := range service.Routes[0].Lightpaths {
				got = append(got, paths[name])
			}
		}
		if want := []string{"ba", "cb", "cb", "ba"}; !slices.Equal(got, want) {
			t.Errorf("split by %d: the routes take %q, want %q", id, got, want)
		}
		if sum := plan.Summary; sum.SplitPoints != 1 || sum.Lightpaths != 2 || sum.Affected != 35_000 || s.Transmitters[b] != 1 || s.CanSplitAt(b) {
			t.Errorf("split by %d: %+v, with %d transceivers left", id, sum, s.Transmitters[b])
		}
	}
}

func TestANewLightpathHasOneName(t *testing.T) {
	var described []model.Lightpath
	for _, path := range []string{"abc", "cba"} {
		s := fabric.Compile(twoWay())
		id := s.Light(s.ChannelOf(lightpath("", path, 2)))
		if from := s.Nodes[s.Lightpaths[id].From]; from != path[:1] {
			t.Errorf("asked for %s, got the twin from %s", path, from)
		}
		described = append(described, s.Describe(id))
		s.Split(id, hops(s, id))
		for piece := range s.PostSplit() {
			if lp := s.Describe(piece); !slices.IsSorted(lp.Path) {
				t.Errorf("a piece of %s runs %v", path, lp.Path)
			}
		}
	}
	if !reflect.DeepEqual(described[0], described[1]) {
		t.Errorf("got %+v", described)
	}
}

func TestWhatIsLitKeepsItsNameAndPathAndIsEnteredAtEitherEnd(t *testing.T) {
	problem, present := twoWay(), lightpath("old", "cba", 2)
	for i := range problem.Demands {
		problem.Demands[i].Present = []model.Route{{Lightpaths: []string{"old"}, Rate: 5}, {Lightpaths: []string{"old", "old", "whole"}, Rate: 5}}
	}
	s := fabric.Compile(problem)
	s.Adopt([]model.Lightpath{present})
	if got := s.Plan().PostSplit; !reflect.DeepEqual(got, []model.Lightpath{present}) {
		t.Errorf("got %+v", got)
	}
	for d, routes := range s.PresentRoutes(problem.Demands) {
		if len(routes) != 1 || s.Lightpaths[routes[0].Lightpaths[0]].From != s.Demands[d].Source {
			t.Errorf("%s has the routes %+v", s.Demands[d].Name, routes)
		}
	}
}

func TestAvoidBooksOnlyWhatAParentDoesNotLend(t *testing.T) {
	const a, b, c = 0, 1, 2
	segment := lightpath("half", "cb", 2)
	segment.Parent = "whole"
	s := fabric.Compile(twoWay())
	before := s.Clone()
	s.Avoid([]model.Lightpath{segment})
	back := s.ChannelOf(lightpath("", "bc", 2))
	if s.Fits(back.Fibres, back.Block) || s.Transmitters[b] != 2 || s.Receivers[b] != 2 ||
		s.Transmitters[a] != before.Transmitters[a] || s.Receivers[c] != before.Receivers[c] {
		t.Errorf("free: %v and %v, before %v", s.Transmitters, s.Receivers, before.Transmitters)
	}
}

func TestALightpathThatPassesOnRoundingAloneIsFrozen(t *testing.T) {
	problem := twoWay()
	problem.Network.Links[0].GSNR, problem.Network.Links[1].GSNR = model.SNROf(20), model.SNROf(20)
	problem.Network.Modulations[1].RequiredOSNR = model.SNROf(model.Decibels(-10*math.Log10(0.02)) + 8e-7)
	if _, faults := verify.Screen(problem); len(faults) > 0 || fabric.Compile(problem).CanSplit(0) {
		t.Errorf("it may be split, or has the faults %v", faults)
	}
}

// books returns all that a state counts.
func books(s *fabric.State) string {
	text := fmt.Sprint(s.Transmitters, s.Receivers, s.SplitPoints, s.Affected, len(s.Lightpaths))
	for f := range s.Fibres {
		text += fmt.Sprint(s.Taken(fabric.FibreID(f)))
	}
	return text
}

func TestTheVerifierAgreesWithTheBooksAndUnsplitRestoresThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		problem.Policy.MaxSplitPoints = model.Limit[int]{}
		// Nothing here routes, so only pinned traffic can rest.
		for i, demand := range problem.Demands {
			problem.Demands[i].Baseline = 0
			for _, pin := range demand.Pinned {
				problem.Demands[i].Baseline += pin.Rate
			}
		}
		s := fabric.Compile(problem)
		rest := s.Clone()
		before := books(rest)
		var split []fabric.LightpathID
		for id := range fabric.LightpathID(len(s.Baseline)) {
			blocked := slices.ContainsFunc(s.Lightpaths[id].Fibres[1:], func(f fabric.FibreID) bool { return !s.CanSplitAt(s.Fibres[f].From) })
			if s.CanSplit(id) && !blocked {
				s.Split(id, hops(s, id))
				split = append(split, id)
			}
		}
		plan := s.Plan()
		plan.Summary.UpperBound = math.MaxInt64
		if faults := verify.Plan(problem, plan); len(faults) > 0 {
			t.Fatalf("faults: %v", faults)
		}
		adopted := rest.Clone()
		adopted.Adopt(plan.PostSplit)
		if books(adopted) != books(s) {
			t.Fatalf("adopting the plan gives\n%s, not\n%s", books(adopted), books(s))
		}
		for _, id := range slices.Backward(split) {
			s.Unsplit(id)
			s.Relight(id, s.Lightpaths[id].Channel)
		}
		if books(s) != before || books(rest) != before {
			t.Fatalf("the books were\n%s, and are\n%s; those of a clone\n%s", before, books(s), books(rest))
		}
	})
}
