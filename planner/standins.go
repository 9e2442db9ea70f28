package planner

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// standIns are present segments that work although their parent has become too noisy or too long
// and is set aside. Undoing them would bring back a lightpath that carries nothing, so the algorithms get them
// as protected baseline lightpaths, in their parent's place.
type standIns []model.Lightpath

// keepable returns what a decision starts from, with the stand-ins apart: the present lightpaths that
// can stay and, if it may change the optical layer, retuned ones for segments that are too noisy. Such
// a decision also answers for the budgets, so it gives up stand-ins that alone exceed one.
func keepable(problem model.Problem, scope scope) (kept []model.Lightpath, segments standIns) {
	sound, setAside := plans.Names(problem.Baseline), plans.Names(problem.SetAside)
	standsIn := func(lp model.Lightpath) bool { return lp.Parent != "" && setAside[lp.Parent] && !sound[lp.Parent] }
	if scope == mayLight {
		problem.Present = retuneNoisy(problem)
	}
	kept, _ = verify.Keepable(problem)
	for _, lp := range kept {
		if standsIn(lp) {
			segments = append(segments, lp)
		}
	}
	splitPoints, policy := plans.SplitPoints(segments), problem.Policy
	if scope == mayLight && splitPoints > 0 && (policy.Algorithm == model.None || !policy.MaxSplitPoints.Allows(splitPoints)) {
		problem.Present = slices.DeleteFunc(slices.Clone(problem.Present), standsIn)
		kept, _ = verify.Keepable(problem)
		return kept, nil
	}
	return slices.DeleteFunc(kept, standsIn), segments
}

// asBaseline returns the problem that the algorithms get.
func (segments standIns) asBaseline(problem model.Problem) model.Problem {
	problem.Baseline, problem.SetAside, problem.Present = slices.Clip(problem.Baseline), slices.Clone(problem.SetAside), slices.Clone(problem.Present)
	for _, segment := range segments {
		problem.SetAside = slices.DeleteFunc(problem.SetAside, func(lp model.Lightpath) bool { return lp.Name == segment.Parent })
		problem.Present = slices.DeleteFunc(problem.Present, func(lp model.Lightpath) bool { return lp.Name == segment.Name })
		segment.Parent, segment.Protected = "", true
		problem.Baseline = append(problem.Baseline, segment)
	}
	if most, limited := problem.Policy.MaxSplitPoints.Get(); limited {
		problem.Policy.MaxSplitPoints = model.AtMost(max(most-plans.SplitPoints(segments), 0))
	}
	return problem
}

// planOf turns a state of the problem of asBaseline into a plan for the real problem.
func (segments standIns) planOf(state *fabric.State) *model.Plan {
	plan := state.Plan()
	plan.PostSplit = append(plan.PostSplit, segments...)
	slices.SortFunc(plan.PostSplit, plans.ByName)
	plan.Summary.SplitPoints += plans.SplitPoints(segments)
	return plan
}
