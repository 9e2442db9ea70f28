package paper

import (
	"maps"
	"math"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// splitOnce splits a random two-hop lightpath that has the best modulation for its length, but not the
// top one. It returns the lightpath and its two segments.
func splitOnce(t *rapid.T, slots model.Slots) (whole, first, second fabric.Channel) {
	km := rapid.IntRange(1201, 9600).Draw(t, "km")
	before := rapid.IntRange(1, km-1).Draw(t, "before")
	p := line(slots, before, km-before)
	p.Policy.Spectrum = rapid.SampledFrom([]model.Spectrum{model.MaxE, model.MaxO}).Draw(t, "spectrum")
	width := model.Slots(rapid.IntRange(1, int(slots)).Draw(t, "width"))
	light(&p, "abc", fabric.Compile(p).Modes.Fullest(topology.Impairment{Length: model.Metres(km) * model.Kilometre}, width).Modulation.Name, 0, width, 0)
	s := fabric.Compile(p)
	splitting{lightpath: 0, positions: []int{1}}.apply(s)
	return s.Lightpaths[0].Channel, s.Lightpaths[1].Channel, s.Lightpaths[2].Channel
}

func TestTheorem1SplittingRaisesOneModulationAndLowersNone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole, first, second := splitOnce(t, 30)
		a, b := first.Modulation.Rate, second.Modulation.Rate
		if max(a, b) <= whole.Modulation.Rate || min(a, b) < whole.Modulation.Rate {
			t.Fatalf("%s became %s and %s", whole.Modulation.Name, first.Modulation.Name, second.Modulation.Name)
		}
	})
}

func TestTheorem2SplittingRaisesOneFibresCapacityAndLowersNone(t *testing.T) {
	const slots, top = 30, 50 * model.Gbps
	fibreCapacity := func(c fabric.Channel) model.Mbps { return c.Capacity() + top*model.Mbps(slots-c.Block.Width) }
	rapid.Check(t, func(t *rapid.T) {
		whole, first, second := splitOnce(t, slots)
		before, a, b := fibreCapacity(whole), fibreCapacity(first), fibreCapacity(second)
		if max(a, b) <= before || min(a, b) < before {
			t.Fatalf("a fibre capacity of %d became %d and %d", before, a, b)
		}
	})
}

// figure3 is four slots of BPSK from a to c, which a split at b turns into 16QAM and QPSK.
func figure3() model.Problem {
	p := line(4, 1000, 4000)
	light(&p, "abc", "BPSK", 0, 4, 500)
	return p
}

func TestFigure3(t *testing.T) {
	for spectrum, want := range map[model.Spectrum][]string{
		model.MaxE: {"ab 16QAM 0+4", "bc QPSK 0+4"},
		model.MaxO: {"ab 16QAM 0+1", "ab 16QAM 1+1*", "bc QPSK 0+2", "bc QPSK 2+2*"},
	} {
		plan := solve(t, figure3(), model.DepthFirst, spectrum)
		if got := slices.Sorted(maps.Keys(sketch(plan.PostSplit))); !slices.Equal(got, want) {
			t.Errorf("%s lights %q, want %q", spectrum, got, want)
		}
		if plan.Summary.Served != 100*model.Gbps {
			t.Errorf("%s serves %d, want twice the baseline", spectrum, plan.Summary.Served)
		}
	}
}

// The authors' simulator frees a split lightpath's slots for good, and lights others on top.
func TestMaxESegmentsKeepTheirSlotsBooked(t *testing.T) {
	p := figure3()
	p.Policy.Algorithm = model.All
	s := Plan(t.Context(), fabric.Compile(p))
	if s.SplitPoints != 1 || len(s.Lightpaths) != 3 {
		t.Fatalf("got %d splits and %d lightpaths, want the parent and its two segments", s.SplitPoints, len(s.Lightpaths))
	}
	for _, f := range s.Lightpaths[0].Fibres {
		if gap, free := s.Grid.FirstFit(s.Taken(f), 1); free {
			t.Errorf("slot %d of fibre %d is free under a segment", gap.First, f)
		}
	}
}

// crowded is a full line of 5000 km with three lightpaths, which have 4, 4 and 3 places to split.
func crowded() model.Problem {
	p := line(9, 1000, 1000, 1000, 1000, 1000)
	light(&p, "abcdef", "BPSK", 0, 5, 1000)
	light(&p, "abcdef", "BPSK", 5, 3, 0)
	light(&p, "abcde", "QPSK", 8, 1, 0)
	return p
}

func TestKSplitsArePlacedWhereTheyExist(t *testing.T) {
	for _, algorithm := range []model.Algorithm{model.BreadthFirst, model.DepthFirst, model.Annealing, model.All} {
		for _, spectrum := range []model.Spectrum{model.MaxE, model.MaxO} {
			for k := range 14 {
				p := crowded()
				p.Policy.MaxSplitPoints = model.AtMost(k)
				if got := solve(t, p, algorithm, spectrum).Summary.SplitPoints; got != min(k, 11) {
					t.Errorf("%s %s with K = %d makes %d splits, want %d", algorithm, spectrum, k, got, min(k, 11))
				}
			}
		}
	}
}

func TestBreadthFirstSpreadsSplitsAndDepthFirstGathersThem(t *testing.T) {
	for algorithm, want := range map[model.Algorithm]map[string]int{
		model.BreadthFirst: {"abcdef0": 4, "abcdef5": 2, "abcde8": 2},
		model.DepthFirst:   {"abcdef0": 5, "abcdef5": 2},
	} {
		p := crowded()
		p.Policy.MaxSplitPoints = model.AtMost(5)
		got := map[string]int{}
		for _, lp := range solve(t, p, algorithm, model.MaxE).PostSplit {
			if lp.Parent != "" {
				got[lp.Parent]++
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("%s makes the segments %v, want %v", algorithm, got, want)
		}
	}
}

func TestAlgorithm3MatchesEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		km := rapid.SliceOfN(rapid.IntRange(100, 1200), 2, 8).Draw(t, "km")
		p := line(16, km...)
		p.Policy.Spectrum = rapid.SampledFrom([]model.Spectrum{model.MaxE, model.MaxO}).Draw(t, "spectrum")
		light(&p, "abcdefghi"[:len(km)+1], "BPSK", 0, model.Slots(rapid.IntRange(1, 16).Draw(t, "width")), 0)
		s := fabric.Compile(p)
		whole := s.Lightpaths[0].Channel
		members := func(set uint) (positions []int) {
			for i := range len(km) - 1 {
				if set>>i&1 == 1 {
					positions = append(positions, i+1)
				}
			}
			return positions
		}
		total := func(positions []int) (sum int64) {
			from := 0
			for _, to := range append(slices.Clone(positions), len(km)) {
				sum, from = sum+merit(s.Instance, whole, s.Impairment(whole.Fibres[from:to])), to
			}
			return sum
		}
		open := rapid.UintRange(1, 1<<(len(km)-1)-1).Draw(t, "open")
		splitPoints, best := rapid.IntRange(1, bits.OnesCount(open)).Draw(t, "splits"), int64(math.MinInt64)
		for set := range open + 1 {
			if set&^open == 0 && bits.OnesCount(set) == splitPoints {
				best = max(best, total(members(set)))
			}
		}
		got := bestPositions(s.Instance, whole, members(open), splitPoints)
		closed := func(position int) bool { return !slices.Contains(members(open), position) }
		if len(got) != splitPoints || slices.ContainsFunc(got, closed) || total(got) != best {
			t.Fatalf("positions %v have merit %d, want %d of %v with merit %d", got, total(got), splitPoints, members(open), best)
		}
	})
}

func TestScheduleOfThePaper(t *testing.T) {
	for _, c := range []struct {
		given    model.Schedule
		k, steps int
	}{
		{model.Schedule{}, 150, 766},
		{model.Schedule{}, 10_000, 20_214}, // 100·e^1000 is no float64
		{model.Schedule{Start: 100, End: 1, Cooling: 0.5}, 150, 7},
	} {
		steps := 0
		for heat := newSchedule(c.given, c.k); heat.warm(); heat.cool() {
			steps++
		}
		if steps != c.steps {
			t.Errorf("%+v with K = %d takes %d steps, want %d", c.given, c.k, steps, c.steps)
		}
	}
	heat := newSchedule(model.Schedule{Start: 50}, 1)
	if got := heat.acceptance(50 * model.Gbps); math.Abs(got-1/math.E) > 1e-9 || heat.acceptance(0) != 1 {
		t.Errorf("a loss as large as the temperature is accepted with chance %v, want 1/e", got)
	}
}
