package decide

import (
	"context"
	"fmt"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// approver decides in Manual mode.
type approver struct{ *decider }

func (a approver) decide(ctx context.Context) (Step, error) {
	present, err := a.plans.present(ctx)
	if err != nil {
		return Step{}, err
	}
	// What collides with the user's own objects or carries nothing cannot wait for approval.
	if a.plans.changes(present) {
		return a.becomeRepairing(present), nil
	}
	if err := a.refreshSplit(ctx); err != nil {
		return Step{}, err
	}
	if err := a.refreshRecovery(ctx, present); err != nil {
		return Step{}, err
	}
	pending := a.Memory.pending
	switch {
	case pending == nil || pending.Recovery && !a.mayRecover() || !pending.Recovery && a.backingOff():
		return a.wait(present), nil
	case !a.approves(pending.PostSplit):
		return a.becomeAwaitingApproval(present), nil
	case pending.Recovery:
		return a.recoverTowards(ctx, present, pending.PostSplit)
	}
	plan, err := a.plans.evaluate(ctx, pending.PostSplit)
	if err != nil {
		return Step{}, err
	}
	step := a.becomeSplitting(plan)
	step.Reason = fmt.Sprintf("plan %s is approved: %s", a.Policy.ApprovedPlan, step.Reason)
	return step, nil
}

// refreshSplit keeps the pending plan while the demands stay within their dead bands.
func (a approver) refreshSplit(ctx context.Context) error {
	if !a.maySearch() {
		a.adoptApproved(ctx)
		return nil
	}
	plan, err := a.search(ctx)
	if err != nil {
		return err
	}
	a.Memory.pending = nil
	if a.plans.changes(plan) {
		a.Memory.proposeSplit(plan)
		a.Memory.levels.recentre(a.Problem)
	}
	return nil
}

// adoptApproved accepts an approval of the plan that the objects give as they are now. That is the
// one that `lightsplit plan` prints, and after some jitter it may differ from the pending one.
func (a approver) adoptApproved(ctx context.Context) {
	if a.Memory.pending == nil || a.Memory.proposesRecovery() || !a.approvesAChange() || a.backingOff() {
		return
	}
	plan, err := a.plans.solve(ctx)
	if err == nil && a.approves(plan.PostSplit) {
		a.Memory.proposeSplit(plan)
	}
}

// refreshRecovery proposes all that can be undone, if that is due and nothing else is pending.
func (a approver) refreshRecovery(ctx context.Context, present *model.Plan) error {
	if a.Memory.proposesRecovery() && plans.SameLightpaths(a.Memory.pending.PostSplit, a.Problem.Present) {
		a.Memory.pending = nil
	}
	a.suspectFall(present)
	if a.Memory.pending != nil || !a.mayRecover() {
		return nil
	}
	plan, err := a.plans.release(ctx, present, a.Memory.levels, model.Limit[int]{})
	switch {
	case err != nil:
		return err
	case a.plans.changes(plan):
		a.Memory.pending = &Goal{PostSplit: plan.PostSplit, Summary: plan.Summary, Recovery: true}
		a.plans.know(plan)
	default:
		a.Memory.recovery = recovery{}
	}
	return nil
}

// recoverTowards paces an approved recovery.
func (a approver) recoverTowards(ctx context.Context, present *model.Plan, goal []model.Lightpath) (Step, error) {
	if a.Now.Before(a.nextStep()) {
		return a.wait(present), nil
	}
	plan, err := a.plans.release(ctx, present, a.Memory.levels, a.perStep)
	if err != nil {
		return Step{}, err
	}
	// A step must not undo what the approved plan keeps. If the planner finds no such step, the rest
	// goes at once.
	if !a.plans.changes(plan) || len(plans.Without(goal, plan.PostSplit)) > 0 {
		plan, err = a.plans.evaluate(ctx, goal)
		if err != nil {
			return Step{}, err
		}
	}
	if plans.ServesLess(plan, present) {
		a.Memory.pending = nil
		a.Memory.recovery.pause(a.Now)
		return a.wait(present), nil
	}
	if plans.SameLightpaths(plan.PostSplit, goal) {
		a.Memory.pending = nil
	}
	return a.becomeRecovering(plan), nil
}
