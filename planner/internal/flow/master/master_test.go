package master_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/master"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/internal/routing"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// line returns a-b-c with 60 slots, and a spike from a to c that nothing can serve in full. A full lightpath
// takes 40 slots at 37.5 Gb/s each, where one link alone allows 50. So a split at b gains 500 Gb/s, and the
// free slots carry 1,000 Gb/s if they stop at b and 750 if they do not.
func line() model.Problem {
	const length, full = 1000 * model.Kilometre, 1500 * model.Gbps
	return model.Problem{
		Network: model.Network{
			Slots: 60, Modulations: model.DefaultModulations(), Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}},
			Links: []model.Link{{Nodes: [2]string{"a", "b"}, Length: length}, {Nodes: [2]string{"b", "c"}, Length: length}},
		},
		Baseline: []model.Lightpath{{Name: "ac", Path: []string{"a", "b", "c"}, Modulation: "8QAM", Block: model.Block{Width: 40}}},
		Demands: []model.Demand{{
			Name: "ac", Source: "a", Destination: "c", Baseline: full, Spike: 2000 * model.Gbps,
			Pinned: []model.Route{{Lightpaths: []string{"ac"}, Rate: full}},
		}},
	}
}

func noTransceiverAtB(p *model.Problem) { p.Network.Nodes[1].Transceivers = model.AtMost(0) }

func relaxation(problem model.Problem, scope programme.Scope) *master.Problem {
	s := fabric.Compile(problem)
	return master.New(s, claim.Of(s.Instance, 0, 1), scope, programme.Scarce(s))
}

func settle(ctx context.Context, m *master.Problem) {
	m.Solve(ctx, tuning.Effort{Least: 200, Most: 200})
}

func wantGbps(t *testing.T, m *master.Problem, amount float64, want model.Mbps) {
	t.Helper()
	const tolerance = 10 * model.Gbps
	if got := m.Programme.Unit.Rate(amount); max(got-want*model.Gbps, want*model.Gbps-got) > tolerance {
		t.Errorf("%d Gb/s are served, want %d", got/model.Gbps, want)
	}
}

func TestTheOptimumUsesWhatScopeBudgetsAndTransceiversAllow(t *testing.T) {
	for name, tt := range map[string]struct {
		scope  programme.Scope
		adjust func(*model.Problem)
		gbps   model.Mbps
		splits float64
	}{
		"routes alone":    {scope: programme.Reroute},
		"new lightpaths":  {scope: programme.AddLightpaths, gbps: 1000},
		"retunes":         {scope: programme.Retune, gbps: 1000},
		"splits":          {scope: programme.Splits, gbps: 1500, splits: 1},
		"no transceiver":  {scope: programme.Splits, adjust: noTransceiverAtB, gbps: 750},
		"no SplitPoint":   {scope: programme.Splits, adjust: func(p *model.Problem) { p.Policy.MaxSplitPoints = model.AtMost(0) }, gbps: 1000},
		"a smaller spike": {scope: programme.Splits, adjust: func(p *model.Problem) { p.Demands[0].Spike = 600 * model.Gbps }, gbps: 600},
	} {
		t.Run(name, func(t *testing.T) {
			problem := line()
			if tt.adjust != nil {
				tt.adjust(&problem)
			}
			m := relaxation(problem, tt.scope)
			m.WarmStart(t.Context())
			settle(t.Context(), m)
			wantGbps(t, m, m.Served(), tt.gbps)
			if splits, _ := m.Spent(); math.Abs(splits-tt.splits) > 0.05 {
				t.Errorf("it makes %g SplitPoints, want %g", splits, tt.splits)
			}
			if want := tt.gbps*model.Gbps == problem.Demands[0].Spike; m.ServesAll() != want {
				t.Errorf("ServesAll is %v", !want)
			}
		})
	}
}

func TestAHigherPriorityWinsAgainstTwoShorterDemands(t *testing.T) {
	problem := line()
	problem.Demands[0].Priority, problem.Demands[0].Spike = 1, 800*model.Gbps
	for _, ends := range [][2]string{{"a", "b"}, {"b", "c"}} {
		problem.Demands = append(problem.Demands, model.Demand{Name: "short-" + ends[0], Source: ends[0], Destination: ends[1], Spike: 800 * model.Gbps})
	}
	m := relaxation(problem, programme.AddLightpaths)
	settle(t.Context(), m)
	for d, want := range []model.Mbps{800, 200, 200} {
		wantGbps(t, m, m.Solver.Commodities[d].Served(), want)
	}
}

func TestAParentKeepsItsColumnsOnlyWhileItMayBeSplit(t *testing.T) {
	m := relaxation(line(), programme.Splits)
	settle(t.Context(), m)
	m.SetParents(m.Programme.Parents)
	if splits, interrupted := m.Spent(); splits < tuning.NearlyOne || interrupted < 1400*model.Gbps {
		t.Errorf("%g SplitPoints stay, and interrupt %d Mb/s", splits, interrupted)
	}
	m.SetParents(nil)
	settle(t.Context(), m)
	wantGbps(t, m, m.Served(), 1000)
}

func TestARefusedPathStaysOutUntilTheColumnsAreDropped(t *testing.T) {
	problem := line()
	noTransceiverAtB(&problem)
	m := relaxation(problem, programme.AddLightpaths)
	settle(t.Context(), m)
	fibres := m.Programme.State.Lightpaths[0].Fibres
	m.Refuse(fibres)
	settle(t.Context(), m)
	wantGbps(t, m, m.Served(), 0)
	m.DropColumns()
	settle(t.Context(), m)
	wantGbps(t, m, m.Served(), 750)
}

func TestSolveKeepsToItsEffortAndItsContext(t *testing.T) {
	done, cancel := context.WithCancel(t.Context())
	cancel()
	for name, tt := range map[string]struct {
		ctx       context.Context
		tolerance float64
		rounds    int
	}{"good enough": {t.Context(), 1000, 3}, "never good enough": {t.Context(), -1, 7}, "out of time": {done, -1, 0}} {
		m := relaxation(line(), programme.Splits)
		m.Solve(tt.ctx, tuning.Effort{Least: 3, Most: 7, Tolerance: tt.tolerance})
		if m.Rounds != tt.rounds {
			t.Errorf("%s: it took %d rounds, want %d", name, m.Rounds, tt.rounds)
		}
	}
}

func TestThinnedTrafficLeadsEachDemandHomeOnThePathsThatItMayHave(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := relaxation(plantest.Problem().Draw(t, "problem"), programme.Splits)
		m.Complete(t.Context())
		m.Thin(t.Context())
		s := m.Programme.State
		table := routing.New(s.Instance)
		for d, paths := range m.Traffic().Paths {
			if len(paths) > s.MaxPaths {
				t.Fatalf("demand %d has %d paths, and may have %d", d, len(paths), s.MaxPaths)
			}
			for _, path := range paths {
				routers := []fabric.NodeID{s.Demands[d].Source}
				for _, hop := range path.Hops {
					from, to := table.Ends(hop)
					if from != routers[len(routers)-1] || slices.Contains(routers, to) {
						t.Fatalf("demand %d goes on from %v by %d to %d", d, routers, from, to)
					}
					routers = append(routers, to)
				}
				if routers[len(routers)-1] != s.Demands[d].Destination || path.Rate <= 0 || path.Demand != fabric.DemandID(d) {
					t.Fatalf("demand %d has the path %+v through %v", d, path, routers)
				}
			}
		}
	})
}
