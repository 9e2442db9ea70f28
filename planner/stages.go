package planner

import (
	"context"
	"fmt"

	"lightsplit.dev/lightsplit/planner/internal/staging"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// Stages returns the stages of a hitless change from where things stand, which is problem.Present and
// each demand's present routes, to the post-split lightpaths of a plan for the same demands, such as
// [Route] gives for any target. There are none if nothing optical differs. Present may be anything: a
// parent in pieces, a lightpath that has become wrong, routes that only some demands have been given.
//
// The result depends on nothing but the input. Once the first stage's routes are in force, asking again
// gives the same optical changes, and once those are made, the stages that followed.
//
// The exception is a way that leads through a state off the target: a change that only undoes may split and
// set up temporary lightpaths as detours, and one whose writes have no order may pass through the baseline.
// A caller that asks again on the way there should give that state as the target.
//
// What cannot be drained is changed in a stage whose Dropped says what that interrupts, so it is for the
// caller to hold that stage back. Only cancelling the context stops the search; a deadline does not.
func Stages(ctx context.Context, problem model.Problem, plan *model.Plan) ([]model.Stage, error) {
	problem, faults := verify.Screen(problem)
	if len(faults) > 0 {
		return nil, join(faults)
	}
	if faults := verify.Lit(problem, plan.PostSplit); len(faults) > 0 {
		return nil, fmt.Errorf("the target breaks the rules: %w", join(faults))
	}
	way, err := staging.FindWithDetours(ctx, problem, plan)
	if err != nil {
		return nil, err
	}
	staged := *plan
	staged.Stages = way.Stages
	if faults := verify.Stages(problem, &staged); len(faults) > 0 {
		return nil, fmt.Errorf("the planner made invalid stages, which is a bug: %w", join(faults))
	}
	return way.Stages, nil
}
