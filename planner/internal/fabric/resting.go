package fabric

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// Rest records how the unpinned baseline rides the baseline lightpaths while nothing is split, and makes
// that the floor. It changes the instance, so call it before any Split, and use no earlier Clone after it.
func (s *State) Rest(chosen [][]Route) {
	for d, routes := range chosen {
		s.Demands[d].Chosen = routes
	}
	s.Floor = chosen
	s.indexResting()
}

// CarryResting loads the routes of the floor, for algorithms that never move the baseline.
func (s *State) CarryResting() {
	s.ProtectResting()
	for d, routes := range s.Floor {
		for _, route := range routes {
			s.Carry(DemandID(d), route)
		}
	}
}

// ProtectResting freezes the lightpaths under a demand whose floor has more routes than it may have
// paths. Those routes share sequences of routers only until their lightpaths are split apart.
func (s *State) ProtectResting() {
	for _, routes := range s.Floor {
		if len(routes) <= s.MaxPaths {
			continue
		}
		for _, route := range routes {
			for _, id := range route.Lightpaths {
				s.Freeze(id)
			}
		}
	}
}

func (s *State) indexResting() {
	s.resting, s.riders = nil, make([][]int32, len(s.Baseline))
	for _, demand := range s.Demands {
		for _, route := range slices.Concat(demand.Pinned, demand.Chosen) {
			for _, id := range route.Lightpaths {
				id = s.Forward(id)
				s.riders[id] = append(s.riders[id], int32(len(s.resting)))
			}
			s.resting = append(s.resting, route)
		}
	}
	s.interrupted = make([]int16, len(s.resting))
}

// Resting returns every route of the baseline at rest. Callers must not change it.
func (in *Instance) Resting() []Route { return in.resting }

// Interrupts returns the traffic that splitting or retuning a lightpath would add to Affected.
func (s *State) Interrupts(id LightpathID) (rate model.Mbps) {
	if !s.IsBaseline(id) {
		return 0
	}
	for _, r := range s.riders[s.Forward(id)] {
		if s.interrupted[r] == 0 {
			rate += s.resting[r].Rate
		}
	}
	return rate
}

func (s *State) interrupt(id LightpathID) {
	s.Affected += s.Interrupts(id)
	for _, r := range s.riders[s.Forward(id)] {
		s.interrupted[r]++
	}
}

func (s *State) resume(id LightpathID) {
	for _, r := range s.riders[s.Forward(id)] {
		s.interrupted[r]--
	}
	s.Affected -= s.Interrupts(id)
}
