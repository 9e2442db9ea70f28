package rollout_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

type step struct {
	model.Lightpath
	light bool
}

func (s step) after(lit []model.Lightpath) []model.Lightpath {
	if s.light {
		return append(slices.Clone(lit), s.Lightpath)
	}
	return slices.DeleteFunc(slices.Clone(lit), func(lp model.Lightpath) bool { return lp.Name == s.Name })
}

// interleave draws one of the orders that a round allows.
func interleave(t *rapid.T, round rollout.Round) (steps []step) {
	var queues [][]step
	for _, move := range round {
		var queue []step
		for i, part := range [][]model.Lightpath{move.Remove, move.Light} {
			for _, lp := range rapid.Permutation(part).Draw(t, "order") {
				queue = append(queue, step{lp, i == 1})
			}
		}
		queues = append(queues, queue)
	}
	for len(queues) > 0 {
		i := rapid.IntRange(0, len(queues)-1).Draw(t, "move")
		steps = append(steps, queues[i][0])
		queues[i] = queues[i][1:]
		if len(queues[i]) == 0 {
			queues = slices.Delete(queues, i, i+1)
		}
	}
	return steps
}

func names(lightpaths []model.Lightpath) (out []string) {
	for _, lp := range lightpaths {
		out = append(out, lp.Name)
	}
	slices.Sort(out)
	return out
}

// travel goes from one state to another and checks every prefix. Now and then it stops short and
// asks again, as a restarted operator does. Once the state is clean it must stay so.
func travel(t *rapid.T, problem model.Problem, lit, target []model.Lightpath) {
	clean := len(verify.Lit(problem, lit)) == 0
	for crashes := rapid.IntRange(0, 2).Draw(t, "crashes"); crashes >= 0; crashes-- {
		problem.Present = lit
		rounds, err := rollout.Rounds(problem, target)
		if err != nil {
			t.Fatalf("from %v to %v: %v", lit, target, err)
		}
		var steps []step
		for _, round := range rounds {
			steps = append(steps, interleave(t, round)...)
		}
		if crashes > 0 {
			steps = steps[:rapid.IntRange(0, len(steps)).Draw(t, "crash")]
		}
		for _, s := range steps {
			lit = s.after(lit)
			faults := verify.Lit(problem, lit)
			if clean && len(faults) > 0 {
				t.Fatalf("after %+v: %v", s, faults)
			}
			clean = len(faults) == 0
		}
	}
	if got, want := names(lit), names(target); !slices.Equal(got, want) {
		t.Fatalf("ended with %v, want %v", got, want)
	}
}

// somePlan plans the problem under a random algorithm and spike.
func somePlan(t *rapid.T, problem model.Problem) []model.Lightpath {
	problem.Policy = rapid.SampledFrom([]model.Policy{
		{Algorithm: model.Flow}, {Algorithm: model.All, Spectrum: model.MaxO},
		{Algorithm: model.BreadthFirst, Spectrum: model.MaxO}, {Algorithm: model.DepthFirst},
	}).Draw(t, "policy")
	problem.Demands = slices.Clone(problem.Demands)
	for i := range problem.Demands {
		problem.Demands[i].Spike = model.Mbps(rapid.IntRange(0, 6).Draw(t, "spike")) * 50 * model.Gbps
	}
	plan, err := planner.Solve(t.Context(), problem)
	if err != nil {
		t.Fatal(err)
	}
	return plan.PostSplit
}

func TestEveryPrefixKeepsTheRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		first, second := somePlan(t, problem), somePlan(t, problem)
		travel(t, problem, nil, first)
		travel(t, problem, first, second)
		travel(t, problem, second, nil)
	})
}

func TestEditsInMidSpikeAreMended(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		lit := somePlan(t, problem)
		if len(lit) == 0 {
			return
		}
		victim := rapid.IntRange(0, len(lit)-1).Draw(t, "victim")
		switch rapid.IntRange(0, 3).Draw(t, "edit") {
		case 0:
			users := lit[victim]
			users.Name, users.Parent = "zz-from-git", ""
			problem.Baseline = append(problem.Baseline, users)
		case 1:
			problem.Baseline = slices.DeleteFunc(problem.Baseline, func(lp model.Lightpath) bool { return lp.Name == lit[victim].Parent })
		case 2:
			problem.Network.Links = problem.Network.Links[1:]
		case 3:
			lit = slices.Delete(lit, victim, victim+1)
		}
		problem, _ = verify.Screen(problem)
		problem.Present = lit
		kept, _ := verify.Keepable(problem)
		if _, err := rollout.Rounds(problem, kept); errors.Is(err, rollout.ErrBlocked) {
			t.Skip("the edit has taken away the only way back") // rapid fails if that is common.
		}
		travel(t, problem, lit, kept)
	})
}

// A random walk over valid states reaches deadlocks that no plan of ours would make.
func TestAnyReachableStateRecovers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := line(model.Slots(rapid.IntRange(5, 7).Draw(t, "slots")), on("p", "", "abc", 0), on("q", "", "abc", 1), on("r", "", "abc", 2))
		from, to := walk(t, problem), walk(t, problem)
		travel(t, problem, from, to)
		travel(t, problem, from, nil)
	})
}

// With few transceivers, the greedy order from halfway can differ from the one that led there, and end in a deadlock.
func TestAnOrderGoesOnFromEveryWrite(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := line(5, on("p", "", "abc", 0), on("q", "", "abc", 1), on("r", "", "abc", 2))
		problem.Policy.Transition = model.Hitless
		for i, least := range []int{3, 1, 3} {
			problem.Network.Nodes[i].Transceivers = model.AtMost(least + rapid.IntRange(0, 1).Draw(t, "spare"))
		}
		from, to := walk(t, problem), walk(t, problem)
		problem.Present = from
		rounds, err := rollout.Rounds(problem, to)
		if err != nil {
			return
		}
		for _, round := range rounds {
			for _, s := range interleave(t, round) {
				from = s.after(from)
				travel(t, problem, from, to)
			}
		}
	})
}

// walk returns where random steps over valid states lead from the baseline.
func walk(t *rapid.T, problem model.Problem) (lit []model.Lightpath) {
	for range 40 {
		lp := on("", rapid.SampledFrom([]string{"p", "q", "r"}).Draw(t, "parent"), rapid.SampledFrom([]string{"ab", "bc", "abc"}).Draw(t, "path"), rapid.IntRange(0, 3).Draw(t, "slot"))
		s := step{lp, true}
		if len(lit) > 0 && rapid.Bool().Draw(t, "remove") {
			s = step{rapid.SampledFrom(lit).Draw(t, "lit"), false}
		}
		if next := s.after(lit); len(verify.Lit(problem, next)) == 0 {
			lit = next
		}
	}
	return lit
}

// line returns the network a-b-c with these baseline lightpaths.
func line(slots model.Slots, baseline ...model.Lightpath) model.Problem {
	return model.Problem{Baseline: baseline, Network: model.Network{
		Name: "net", Slots: slots, Modulations: model.DefaultModulations(), Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}},
		Links: []model.Link{{Nodes: [2]string{"a", "b"}, Length: model.Kilometre}, {Nodes: [2]string{"b", "c"}, Length: model.Kilometre}},
	}}
}

// on returns a lightpath of one slot. Without a name it gets the one that the planner would give.
func on(name, parent, path string, slot int) model.Lightpath {
	lp := model.Lightpath{Name: name, Parent: parent, Path: strings.Split(path, ""), Modulation: "QPSK", Block: model.Block{First: model.Slots(slot), Width: 1}}
	if name == "" {
		lp.Name = fabric.NameOf("net", lp)
	}
	return lp
}

// describe gives each move as its parent and steps, such as "p -ab0 +ab1", and parts rounds with bars.
func describe(rounds []rollout.Round) string {
	var words []string
	for _, round := range rounds {
		for _, move := range round {
			words = append(words, move.Parent)
			for i, part := range [][]model.Lightpath{move.Remove, move.Light} {
				var steps []string
				for _, lp := range part {
					steps = append(steps, fmt.Sprintf("%c%s%d", "-+"[i], strings.Join(lp.Path, ""), lp.Block.First))
				}
				words = append(words, slices.Sorted(slices.Values(steps))...)
			}
		}
		words = append(words, "|")
	}
	return strings.Trim(strings.Join(strings.Fields(strings.Join(words, " ")), " "), " |")
}

func TestRounds(t *testing.T) {
	type lit = []model.Lightpath
	swapped := lit{on("", "p", "abc", 1), on("", "q", "abc", 0)}
	for _, test := range []struct {
		name     string
		slots    model.Slots
		from, to lit
		want     string
		err      error
	}{
		{name: "nothing to do", slots: 3, from: swapped, to: swapped},
		{
			name: "what interrupts nothing comes first, and a parent changes in one move", slots: 3,
			to:   lit{on("", "p", "ab", 0), on("", "p", "bc", 0), on("", "", "ab", 2)},
			want: "+ab2 | p +ab0 +bc0",
		},
		{
			name: "freed slots are used only once they are free", slots: 3,
			to:   lit{on("", "p", "abc", 2), on("", "", "ab", 0)},
			want: "p +abc2 | +ab0",
		},
		{
			name: "a parent returns only once its slots are free", slots: 3,
			from: lit{on("", "p", "abc", 2), on("", "q", "abc", 0)},
			want: "q -abc0 | p -abc2",
		},
		{
			name: "a parent in pieces goes before one that works", slots: 3,
			from: lit{on("", "p", "ab", 0), on("", "p", "bc", 0), on("", "q", "ab", 1)},
			want: "q -ab1 | p -ab0 -bc0",
		},
		{
			name: "segments that block each other's parents go one by one", slots: 3,
			from: lit{on("", "p", "ab", 0), on("", "p", "bc", 1), on("", "q", "ab", 1), on("", "q", "bc", 0)},
			want: "p -bc1 q -bc0 | p -ab0 q -ab1",
		},
		{
			name: "parents on each other's slots need an anchor", slots: 3, from: swapped,
			want: "p +ab2 q +bc2 | p -abc1 q -abc0 | p -ab2 q -bc2",
		},
		{name: "and are blocked without room for one", slots: 2, from: swapped, err: rollout.ErrBlocked},
	} {
		t.Run(test.name, func(t *testing.T) {
			problem := line(test.slots, on("p", "", "abc", 0), on("q", "", "abc", 1))
			problem.Present = test.from
			rounds, err := rollout.Rounds(problem, test.to)
			if got := describe(rounds); got != test.want || !errors.Is(err, test.err) {
				t.Errorf("got %q, %v; want %q, %v", got, err, test.want, test.err)
			}
		})
	}
}

func TestALightpathThatRunsBothWaysHoldsBothFibresAndATransceiverAtEachEnd(t *testing.T) {
	for name, c := range map[string]struct {
		slot         int
		transceivers model.Limit[int]
		want         string
	}{
		"slots":       {slot: 0, want: "-ab0 | +ba0"},
		"transceiver": {slot: 1, transceivers: model.AtMost(1), want: "-ab0 | +ba1"},
	} {
		problem := line(2)
		problem.Network.Direction, problem.Network.Nodes[0].Transceivers = model.Bidirectional, c.transceivers
		problem.Present = []model.Lightpath{on("", "", "ab", 0)}
		rounds, err := rollout.Rounds(problem, []model.Lightpath{on("", "", "ba", c.slot)})
		if got := describe(rounds); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestParentsInPiecesThatHoldEachOthersTransceiversFindAnOrder(t *testing.T) {
	problem := line(5, on("p", "", "abc", 0), on("q", "", "abc", 1), on("r", "", "abc", 2))
	problem.Policy.Transition = model.Hitless
	for i, transceivers := range []int{3, 1, 3} {
		problem.Network.Nodes[i].Transceivers = model.AtMost(transceivers)
	}
	problem.Present = []model.Lightpath{on("", "p", "ab", 3), on("", "q", "bc", 4)}
	rounds, err := rollout.Rounds(problem, []model.Lightpath{on("", "p", "abc", 1), on("", "q", "abc", 3)})
	if got, want := describe(rounds), "p -ab3 | q -bc4 | q +abc3 | p +abc1"; got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestACollidingTargetIsRefused(t *testing.T) {
	_, err := rollout.Rounds(line(2, on("p", "", "abc", 0)), []model.Lightpath{on("", "", "ab", 0)})
	if fault, ok := errors.AsType[model.Fault](err); !ok || fault.Cause != model.SpectrumOverlap {
		t.Errorf("got %v, want an overlap", err)
	}
}

// A parent whose last segment is leaving may return at any moment, even if it is to be split again.
func TestALeavingSegmentKeepsNoParentDark(t *testing.T) {
	problem := line(3, on("p", "", "abc", 0))
	problem.Present = []model.Lightpath{on("", "p", "abc", 1)}
	target := []model.Lightpath{on("", "p", "abc", 2), on("", "", "ab", 0)}
	rounds, err := rollout.Rounds(problem, target, problem.Present[0].Name)
	if got, want := describe(rounds), "p -abc1 +abc2 | +ab0"; got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

// With slow devices a removal is begun in one round and ends in any later one.
func TestRemovalsMayEndAtAnyTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		lit, target := somePlan(t, problem), somePlan(t, problem)
		var leaving []string
		take := func(s step) {
			lit = s.after(lit)
			if faults := verify.Lit(problem, lit); len(faults) > 0 {
				t.Fatalf("after %+v: %v", s, faults)
			}
		}
		for range 1000 {
			problem.Present = lit
			rounds, err := rollout.Rounds(problem, target, leaving...)
			if err != nil {
				t.Fatal(err)
			} else if len(rounds) == 0 {
				return
			}
			for _, move := range rounds[0] {
				leaving = append(leaving, slices.DeleteFunc(names(move.Remove), func(name string) bool { return slices.Contains(leaving, name) })...)
				for _, lp := range move.Light {
					if len(move.Remove) == 0 {
						take(step{lp, true})
					}
				}
			}
			if len(leaving) > 0 {
				i := rapid.IntRange(0, len(leaving)-1).Draw(t, "gone")
				take(step{model.Lightpath{Name: leaving[i]}, false})
				leaving = slices.Delete(leaving, i, i+1)
			}
		}
		t.Fatal("it never ends")
	})
}
