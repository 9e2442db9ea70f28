package decide

import (
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// withoutStuck returns the input in which no plan changes the families that a stuck lightpath holds in place, and
// the names of their lightpaths. Those that work carry traffic as protected Lightpaths. The others are set aside,
// so they hold their slots and transceivers, and no stage waits for them.
func (in Input) withoutStuck() (_ Input, stuck map[string]bool) {
	held := in.heldInPlace()
	if len(held) == 0 {
		return in, nil
	}
	problem, families := &in.Problem, map[string]bool{}
	problem.Baseline, problem.SetAside = slices.Clone(problem.Baseline), slices.Clone(problem.SetAside)
	staying := plans.Parents(slices.DeleteFunc(slices.Clone(held), in.Devices.isLeaving))
	in.Devices.Outstanding = maps.Clone(in.Devices.Outstanding)
	for _, lp := range held {
		families[topology.FamilyOf(lp)] = true
		lp.Parent, lp.Restoration, lp.Protected = "", false, true
		if in.Devices.Outstanding[lp.Name] == 0 {
			problem.Baseline = append(problem.Baseline, lp)
		} else {
			problem.SetAside = append(problem.SetAside, lp)
		}
		delete(in.Devices.Outstanding, lp.Name)
	}
	stuck = plans.Names(held)
	isParent := func(lp model.Lightpath) bool { return families[lp.Name] && !stuck[lp.Name] }
	for _, lp := range problem.Baseline {
		if isParent(lp) && (lp.Down || !staying[lp.Name]) { // It may return at any moment, or has dead transceivers.
			problem.SetAside = append(problem.SetAside, lp)
		}
	}
	problem.Baseline, problem.Present = slices.DeleteFunc(problem.Baseline, isParent), plans.Without(problem.Present, held)
	problem.Demands = withoutPinsOver(families, problem.Demands)
	*problem, _ = verify.Screen(*problem) // An edit may have made one of them invalid.
	return in, stuck
}

// heldInPlace returns the families of the stuck lightpaths, and those that keep a parent dark whose return would
// take their slots or transceivers.
func (in Input) heldInPlace() (held []model.Lightpath) {
	stuck := map[string]bool{}
	for _, lp := range in.Problem.Present {
		if in.Devices.Outstanding[lp.Name] == Stuck {
			stuck[topology.FamilyOf(lp)] = true
		}
	}
	if len(stuck) == 0 {
		return nil
	}
	held = in.Problem.Present
	faults := len(verify.Lit(in.Problem, held))
	for before := 0; len(held) != before; {
		before = len(held)
		for _, lp := range held {
			family := topology.FamilyOf(lp)
			rest := slices.DeleteFunc(slices.Clone(held), func(other model.Lightpath) bool { return topology.FamilyOf(other) == family })
			if left := len(verify.Lit(in.Problem, rest)); !stuck[family] && left <= faults {
				held, faults = rest, left
			}
		}
	}
	return held
}

func (d Devices) isLeaving(lp model.Lightpath) bool {
	return d.Outstanding[lp.Name] != 0 && d.Outstanding[lp.Name] != Lighting
}
