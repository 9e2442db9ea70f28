package planner

import (
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// score is what a plan achieves, in the order in which it matters. Its maps are keyed by priority.
type score struct {
	// withdrawn is the part of baselineLack that is in service now.
	withdrawn, baselineLack map[int]model.Mbps
	worstShare              model.Share
	spikes                  map[int]spike
}

type spike struct{ offered, served model.Mbps }

func newScore() score {
	return score{withdrawn: map[int]model.Mbps{}, baselineLack: map[int]model.Mbps{}, worstShare: 1, spikes: map[int]spike{}}
}

// add counts a demand that lacks so much of its baseline and spike together.
func (s *score) add(priority int, offered, lack model.Mbps) {
	s.baselineLack[priority] += max(lack-offered, 0)
	if offered > 0 {
		served, class := max(offered-lack, 0), s.spikes[priority]
		s.spikes[priority] = spike{class.offered + offered, class.served + served}
		s.worstShare = min(s.worstShare, model.Share(served)/model.Share(offered))
	}
}

func scoreOf(state *fabric.State) score {
	result := newScore()
	for d, demand := range state.Demands {
		result.add(demand.Priority, demand.Spike, state.Unserved(fabric.DemandID(d)))
		result.withdrawn[demand.Priority] += max(demand.InService-state.Carried(fabric.DemandID(d)), 0)
	}
	return result
}

// scoreOfPlan expects a screened problem, whose demands are in the plan's order.
func scoreOfPlan(problem model.Problem, plan *model.Plan) score {
	result, network := newScore(), topology.New(problem.Network)
	works := plans.Names(slices.DeleteFunc(topology.Lit(problem.Baseline, problem.Present), network.Failed))
	for d, demand := range problem.Demands {
		result.add(demand.Priority, demand.Spike, demand.Offered()-plan.Demands[d].Served)
		result.withdrawn[demand.Priority] += max(inService(demand, works)-plan.Demands[d].Served, 0)
	}
	return result
}

// withdraws reports whether some baseline traffic that is in service loses its route.
func (s score) withdraws() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(s.withdrawn)), func(rate model.Mbps) bool { return rate > 0 })
}

// inService returns the baseline traffic that a demand's present routes carry over the lightpaths that work.
func inService(demand model.Demand, works map[string]bool) (rate model.Mbps) {
	for _, route := range demand.Present {
		if !slices.ContainsFunc(route.Lightpaths, func(name string) bool { return !works[name] }) {
			rate += route.Rate
		}
	}
	return min(rate, demand.Baseline)
}

// gains reports whether moving between two states is worth it.
func gains(from, to *fabric.State, threshold model.Share) bool {
	return scoreOf(from).risesTo(scoreOf(to), from.Policy.Objective, threshold)
}

// planGains is gains for two plans of a screened problem.
func planGains(problem model.Problem, from, to *model.Plan, threshold model.Share) bool {
	return scoreOfPlan(problem, from).risesTo(scoreOfPlan(problem, to), problem.Policy.Objective, threshold)
}

// noise is the part of the threshold by which a measure may fall for the sake of a later one.
const noise = 0.1

// risesTo reports whether some measure rises by more than the threshold, and none before it falls. They
// are each priority's baseline, first what is in service and then all of it, where any difference counts.
// Then come the worst share under Fairness, and the share served of each priority's spike.
func (s score) risesTo(after score, objective model.Objective, threshold model.Share) bool {
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(s.baselineLack))) {
		if after.withdrawn[priority] != s.withdrawn[priority] {
			return after.withdrawn[priority] < s.withdrawn[priority]
		}
		if after.baselineLack[priority] != s.baselineLack[priority] {
			return after.baselineLack[priority] < s.baselineLack[priority]
		}
	}
	var changes []model.Share
	if objective == model.Fairness {
		changes = append(changes, after.worstShare-s.worstShare)
	}
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(s.spikes))) {
		class := s.spikes[priority]
		changes = append(changes, model.Share(after.spikes[priority].served-class.served)/model.Share(class.offered))
	}
	for _, change := range changes {
		if change > threshold || change < -threshold*noise {
			return change > 0
		}
	}
	return false
}
