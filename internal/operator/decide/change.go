package decide

import (
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// Change is the optical work that may be done now. Package rollout orders its writes. Whoever has to stop
// halfway, to wait for the devices or for good, gets the rest with the next step.
type Change struct {
	// Delete and Create hold post-split lightpaths. One that is in both has to be set up anew.
	Delete, Create []model.Lightpath
	// Target holds all that exist afterwards.
	Target []model.Lightpath
	// Problem is the one to order the writes for. The lightpaths that Stuck names are not present in it, and have
	// to be left alone.
	Problem model.Problem
	Stuck   map[string]bool
	// Drained says that no traffic is left on what goes dark.
	Drained bool
	// follower is nil for a stage, whose routes hold throughout.
	follower *follower
}

// changeFor returns the change that a step allows, or nil.
func changeFor(in Input, step Step, stuck map[string]bool) *Change {
	present, change := in.Problem.Present, &Change{Target: step.Plan.PostSplit, Problem: in.Problem, Stuck: stuck}
	switch stage := step.Stage; {
	case step.State.onlyRoutes() || step.Withheld != "" || stage != nil && stage.Phase != v1alpha1.StageSwitching:
		return nil
	case stage != nil:
		change.Target, change.Drained = stage.end(present, step.Plan.PostSplit), stage.Dropped == 0
	}
	staying := slices.DeleteFunc(plans.Without(present, plans.Without(present, change.Target)), in.Devices.mustGo)
	change.Delete, change.Create = plans.Without(present, staying), plans.Without(change.Target, staying)
	if len(change.Delete)+len(change.Create) == 0 {
		return nil
	}
	if step.Stage == nil {
		change.follower = newFollower(in.Problem, step.Plan)
	}
	return change
}

// MovesRoutes reports whether the routes have to follow the change's writes.
func (c *Change) MovesRoutes() bool { return c.follower != nil }

// Follow returns new routes, part of the way through the change, for the demands whose published ones cross
// a lightpath that has gone dark or is one of those about to go. The input is the step's, with the present
// lightpaths, the devices and the routes as they are now.
func (c *Change) Follow(in Input, going ...string) []model.Rerouting {
	if !c.MovesRoutes() {
		return nil
	}
	return c.follower.follow(in, going)
}
