package verify

import (
	"cmp"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// Screen finds what is wrong with a problem and returns the problem without it, so that the rest
// can be planned: a wrong lightpath is set aside, a wrong pinned route is left to the planner, and
// a wrong demand is left out. Present is not looked at; see [Keepable]. A lightpath that has failed is
// not wrong, and nor is a pin over it: both stay, for after the repair.
//
// After a fault of the network or the policy, nothing can be planned.
func Screen(problem model.Problem) (model.Problem, []model.Fault) {
	return ScreenByRank(problem, func(model.Subject, string) int { return 0 })
}

// ScreenByRank is [Screen] for a caller that knows which lightpaths and demands were there first.
// Where two want the same slots, transceivers or capacity, the one of lower rank gets them. A
// lightpath keeps them from those of higher rank even if it is set aside.
func ScreenByRank(problem model.Problem, rank func(subject model.Subject, name string) int) (model.Problem, []model.Fault) {
	if faults := networkFaults(problem.Network); len(faults) > 0 {
		return problem, faults
	}
	s := screening{ledger: newLedger(indexNetwork(problem.Network)), rank: rank, faults: policyFaults(problem.Policy)}
	sound, wrong := s.lightpaths(problem)
	problem.Baseline, problem.SetAside = sound, slices.Concat(problem.SetAside, wrong)
	problem.Demands = s.demands(problem.Demands, newTraffic(s.indexedNetwork, sound))
	return problem, s.faults
}

type screening struct {
	*ledger
	rank   func(model.Subject, string) int
	faults []model.Fault
}

func (s *screening) compareRanks(subject model.Subject, a, b string) int {
	return cmp.Compare(s.rank(subject, a), s.rank(subject, b))
}

func (s *screening) lightpaths(problem model.Problem) (sound, wrong []model.Lightpath) {
	// Of two of one rank, the one with pinned traffic is more likely the older, so it claims first.
	tieBreak := map[string]int{}
	for _, demand := range problem.Demands {
		for _, route := range demand.Pinned {
			for _, name := range route.Lightpaths {
				tieBreak[name] = -1
			}
		}
	}
	ordered := slices.SortedFunc(slices.Values(problem.Baseline), func(a, b model.Lightpath) int {
		return cmp.Or(s.compareRanks(model.OfLightpath, a.Name, b.Name), cmp.Compare(tieBreak[a.Name], tieBreak[b.Name]), cmp.Compare(a.Name, b.Name))
	})
	var occupying int
	for i, lp := range ordered {
		for ; occupying < len(wrong) && s.compareRanks(model.OfLightpath, wrong[occupying].Name, lp.Name) < 0; occupying++ {
			s.occupy(wrong[occupying])
		}
		var bad *flaw
		switch {
		case lp.Name == "" || i > 0 && lp.Name == ordered[i-1].Name:
			bad = &flaw{"", model.Invalid, "needs a name of its own"}
		case lp.Parent != "" || lp.Restoration:
			bad = &flaw{"parent", model.Invalid, "a baseline lightpath has no parent"}
		default:
			bad = s.claim(lp)
		}
		if bad != nil {
			s.faults = append(s.faults, bad.of(model.OfLightpath, lp.Name))
			wrong = append(wrong, lp)
			continue
		}
		sound = append(sound, lp)
	}
	return sound, wrong
}

func (s *screening) demands(demands []model.Demand, carried *traffic) (sound []model.Demand) {
	ordered := slices.SortedFunc(slices.Values(demands), func(a, b model.Demand) int {
		return cmp.Or(s.compareRanks(model.OfDemand, a.Name, b.Name), cmp.Compare(a.Name, b.Name))
	})
	for i, demand := range ordered {
		bad := s.demandFlaw(demand)
		if demand.Name == "" || i > 0 && demand.Name == ordered[i-1].Name {
			bad = &flaw{"", model.Invalid, "needs a name of its own"}
		}
		if bad != nil {
			s.faults = append(s.faults, bad.of(model.OfDemand, demand.Name))
			continue
		}
		var pinned []model.Route
		for j, route := range filledPins(demand) {
			if bad := carried.add(demand, route); bad != nil {
				bad.field = fmt.Sprintf("baselineRoutes[%d]", j)
				s.faults = append(s.faults, bad.of(model.OfDemand, demand.Name))
			} else if route.Rate > 0 {
				pinned = append(pinned, route)
			}
		}
		demand.Pinned = pinned
		sound = append(sound, demand)
	}
	slices.SortFunc(sound, func(a, b model.Demand) int { return cmp.Compare(a.Name, b.Name) })
	return sound
}

func (s *screening) demandFlaw(demand model.Demand) *flaw {
	if _, ok := s.nodes[demand.Source]; !ok {
		return unknownNode("source", demand.Source)
	}
	if _, ok := s.nodes[demand.Destination]; !ok {
		return unknownNode("destination", demand.Destination)
	}
	if demand.Source == demand.Destination {
		return &flaw{"destination", model.Invalid, "must differ from the source"}
	}
	if demand.Baseline < 0 || demand.Spike < 0 || slices.ContainsFunc(demand.Pinned, func(r model.Route) bool { return r.Rate < 0 }) {
		return &flaw{"", model.Invalid, "rates must not be negative"}
	}
	return nil
}

// filledPins returns a demand's pinned routes with the share of the baseline that each gets.
func filledPins(demand model.Demand) []model.Route {
	routes, left := slices.Clone(demand.Pinned), demand.Baseline
	for i := range routes {
		routes[i].Rate = min(routes[i].Rate, left)
		left -= routes[i].Rate
	}
	return routes
}

func policyFaults(policy model.Policy) (faults []model.Fault) {
	check := func(ok bool, field, message string) {
		if !ok {
			faults = append(faults, model.Fault{Subject: model.OfPolicy, Field: field, Cause: model.Invalid, Message: message})
		}
	}
	splitters := []model.Algorithm{model.BreadthFirst, model.DepthFirst, model.Annealing, model.All}
	splitter, flow := slices.Contains(splitters, policy.Algorithm), cmp.Or(policy.Algorithm, model.Flow) == model.Flow
	check(splitter || flow || policy.Algorithm == model.Exact || policy.Algorithm == model.None,
		"algorithm", "must be Flow, Exact, BreadthFirst, DepthFirst, Annealing, All or None")
	check(cmp.Or(policy.Spectrum, model.MaxE) == model.MaxE || policy.Spectrum == model.MaxO && splitter,
		"spectrum", "must be MaxE, or MaxO with one of the paper's algorithms that split")
	check(cmp.Or(policy.Objective, model.Throughput) == model.Throughput || policy.Objective == model.Fairness && flow,
		"objective", "must be Throughput, or Fairness with Flow")
	check(cmp.Or(policy.Transition, model.Interrupt) == model.Interrupt || policy.Transition == model.Hitless,
		"transition", "must be Interrupt or Hitless")
	check(policy.MaxSplitPoints.Allows(0), "maxSplitPoints", "must not be negative")
	check(policy.MaxAffected.Allows(0), "maxAffectedPercent", "must not be negative")
	check(policy.MaxPathsPerDemand.Allows(1), "maxPathsPerDemand", "must be at least 1")
	check(policy.MinGain >= 0, "minGainPercent", "must not be negative")
	schedule := policy.Annealing
	check(schedule.Start >= 0 && schedule.End >= 0 && schedule.Cooling >= 0 && schedule.Cooling < 1,
		"annealing", "temperatures must not be negative, and cooling must be below 1")
	return faults
}
