package dive

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/flow/assign"
	"lightsplit.dev/lightsplit/planner/internal/flow/master"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Goal says what a dive is for.
type Goal bool

// A dive either serves the most that it can, or gives up once it is clear that it cannot serve all.
const (
	Most         Goal = false
	AllOrNothing Goal = true
)

// Changes makes splits and new lightpaths whole together, where they compete for transceivers, and
// takes them out of the problem. It reports false, and leaves the problem spoilt, if it gives up.
//
// One dive comes within about half a percent of the best plan. A large neighbourhood search closes in:
// again and again, it makes some changes fractional, prices anew, and dives for them once more.
func Changes(ctx context.Context, m *master.Problem, goal Goal) bool {
	s := &search{diver: newDiver(m), root: m.Duals(), relaxed: m.Solver.Lagrangian()}
	promising := func() bool { return goal == Most || m.Served() >= (1-tuning.GiveUpShortfall)*m.Claimed }
	reached := s.descend(ctx, tuning.FirstDive, promising)
	if !reached {
		return false
	}
	s.best, s.most = s.config, s.evaluate(ctx)
	s.current, s.now = s.best, s.most
	first, stale := m.Rounds, 0
	for turn := 0; m.Rounds-first < s.rounds() && stale < s.patience() && s.gap() > tuning.Negligible && ctx.Err() == nil; turn++ {
		before := s.most
		s.redive(ctx, neighbourhood(turn)%neighbourhoods)
		stale++
		if s.most > before+tuning.SplitPointCost {
			stale = 0
		}
	}
	s.finish(s.best)
	return true
}

// search is a large neighbourhood search.
type search struct {
	*diver
	// root and relaxed are the duals and the objective before anything was fixed.
	root    *programme.Duals
	relaxed float64
	// current is where the search stands, which may be a little worse than the best. now and most are
	// their values.
	current, best *assign.Configuration
	now, most     float64
}

// rounds returns the rounds of column generation that the search may take.
func (s *search) rounds() int {
	state := s.master.Programme.State
	if len(state.Nodes) > tuning.SearchNodes {
		return 0
	}
	rounds := min(tuning.SearchRounds, tuning.SearchWork/max(len(state.Demands), 1))
	if s.gap() > tuning.WideGap {
		return 2 * rounds
	}
	return rounds
}

// patience returns the turns without gain after which the search ends. With few changes, it has soon
// tried all that it can.
func (s *search) patience() int { return min(len(s.best.Changes()), tuning.SearchPatience) }

// gap returns how far the relaxation lies above the best, as a share of the traffic.
func (s *search) gap() model.Share {
	p := s.master.Programme
	return model.Share((s.relaxed - s.most - s.cost(s.best)) / max(s.master.Served()+p.Unit.Of(p.State.Served()), 1))
}

// redive makes some of the current changes fractional, and dives again.
func (s *search) redive(ctx context.Context, kind neighbourhood) {
	loosened := s.loosen(s.current, s.choose(kind))
	if !loosened {
		return
	}
	s.master.Solve(ctx, tuning.AfterLoosening)
	reached := s.descend(ctx, tuning.LaterDive, func() bool { return s.value() > s.now-tuning.SearchMargin })
	if !reached {
		return
	}
	value := s.evaluate(ctx)
	// Out of time, the value is of a solution that has not settled.
	if ctx.Err() != nil || value <= s.most-tuning.SearchDeviation {
		return
	}
	s.current, s.now = s.config, value
	if value > s.most {
		s.best, s.most = s.config, value
	}
}

// neighbourhood is a way to choose the changes that become fractional.
type neighbourhood int

const (
	// atRandom treats all alike.
	atRandom neighbourhood = iota
	// byNode takes those at a few nodes, which can then trade their transceivers.
	byNode
	// byProfit prefers those that the relaxation itself would not have made.
	byProfit
	neighbourhoods
)

func (s *search) choose(kind neighbourhood) []*assign.Change {
	p := s.master.Programme
	nodes := s.random.Perm(len(p.State.Nodes))
	changes, rank := slices.Clone(s.current.Changes()), map[*assign.Change]float64{}
	for _, c := range changes {
		rank[c] = s.random.Float64()
		switch kind {
		case atRandom:
		case byNode:
			first := s.random.IntN(len(nodes)) + len(nodes)/2
			for from, to := range c.Ends(p.State) {
				first = min(first, nodes[from], nodes[to])
			}
			rank[c] += float64(first)
		case byProfit:
			rank[c] += min(c.Profit(p, s.root), 0) / tuning.SearchLoss
		}
	}
	slices.SortStableFunc(changes, func(a, b *assign.Change) int { return cmp.Compare(rank[a], rank[b]) })
	size := min(tuning.Neighbourhood, len(changes))
	return changes[:min((size+1)/2+s.random.IntN(size+1), len(changes))]
}
