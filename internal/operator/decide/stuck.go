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
// the names of their lightpaths.
func (in Input) withoutStuck() (_ Input, stuck map[string]bool) {
	fixed := slices.DeleteFunc(slices.Clone(in.Problem.Present), func(lp model.Lightpath) bool { return in.Devices.Outstanding[lp.Name] != Stuck })
	if len(fixed) == 0 {
		return in, nil
	}
	sound, _ := verify.Keepable(in.Problem)
	for {
		held := heldInPlace(in.Problem, fixed)
		rest := in.holding(held)
		// A parent that may return is counted beside what it replaces, which must not put out anything that works.
		crowdedOut := slices.DeleteFunc(plans.Without(sound, held), hasTransceivers(rest.Problem))
		if len(crowdedOut) == 0 {
			return rest, plans.Names(held)
		}
		fixed = slices.Concat(held, crowdedOut)
	}
}

// holding returns the input with whole families out of the planner's reach. Those of their lightpaths that work
// carry traffic as protected Lightpaths. The others are set aside, so they hold their slots and transceivers, and
// no stage waits for them.
func (in Input) holding(held []model.Lightpath) Input {
	problem := &in.Problem
	problem.Baseline, problem.SetAside = slices.Clone(problem.Baseline), slices.Clone(problem.SetAside)
	staying := plans.Parents(slices.DeleteFunc(slices.Clone(held), in.Devices.isLeaving))
	in.Devices.Outstanding = maps.Clone(in.Devices.Outstanding)
	for _, lp := range held {
		lp.Parent, lp.Restoration, lp.Protected = "", false, true
		if in.Devices.Outstanding[lp.Name] == 0 {
			problem.Baseline = append(problem.Baseline, lp)
		} else {
			problem.SetAside = append(problem.SetAside, lp)
		}
		delete(in.Devices.Outstanding, lp.Name)
	}
	parents := plans.Parents(held)
	isParent := func(lp model.Lightpath) bool { return parents[lp.Name] }
	for _, lp := range problem.Baseline {
		if isParent(lp) && (lp.Down || !staying[lp.Name]) { // It may return at any moment, or has dead transceivers.
			problem.SetAside = append(problem.SetAside, lp)
		}
	}
	problem.Baseline, problem.Present = slices.DeleteFunc(problem.Baseline, isParent), plans.Without(problem.Present, held)
	problem.Demands = plans.WithoutPinsOver(parents, problem.Demands)
	*problem, _ = verify.Screen(*problem) // An edit may have made one of them invalid.
	return in
}

// heldInPlace returns the families of some present lightpaths, and those that keep a parent dark whose return
// would take their slots or transceivers.
func heldInPlace(problem model.Problem, fixed []model.Lightpath) (held []model.Lightpath) {
	isFixed := map[string]bool{}
	for _, lp := range fixed {
		isFixed[topology.FamilyOf(lp)] = true
	}
	held = problem.Present
	faults := len(verify.Lit(problem, held))
	for before := 0; len(held) != before; {
		before = len(held)
		for _, lp := range held {
			family := topology.FamilyOf(lp)
			rest := slices.DeleteFunc(slices.Clone(held), func(other model.Lightpath) bool { return topology.FamilyOf(other) == family })
			if left := len(verify.Lit(problem, rest)); !isFixed[family] && left <= faults {
				held, faults = rest, left
			}
		}
	}
	return held
}

// hasTransceivers returns a test for the lightpaths whose ends have enough for all that a problem holds there.
func hasTransceivers(problem model.Problem) func(model.Lightpath) bool {
	network, used, dark := topology.New(problem.Network), map[topology.Port]int{}, plans.Parents(problem.Present)
	for _, lp := range slices.Concat(problem.Baseline, problem.SetAside, problem.Present) {
		for _, port := range network.PortsOf(lp) {
			if lp.Down || !dark[lp.Name] {
				used[port]++
			}
		}
	}
	isShort := func(port topology.Port) bool { return !network.Transceivers[port.Node].Allows(used[port]) }
	return func(lp model.Lightpath) bool { return !slices.ContainsFunc(network.PortsOf(lp), isShort) }
}

func (d Devices) isLeaving(lp model.Lightpath) bool {
	return d.Outstanding[lp.Name] != 0 && d.Outstanding[lp.Name] != Lighting
}
