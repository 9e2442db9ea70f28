package decide

import (
	"fmt"
	"time"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/planner/model"
)

// machine is a network at the moment of a decision. It has a method that prepares the step into each [State],
// and the guards that say which is due. It never plans. Its Memory is a copy, updated on the way.
type machine struct {
	Input
	rules
}

// stayFrozen keeps a change that is under way for the thaw.
func (m *machine) stayFrozen(present *model.Plan) Step {
	step := Step{Plan: present, State: m.Memory.state, Reason: "the policy is suspended, so nothing optical changes"}
	if step.State == NoPolicy {
		step.Reason = "no SplitPolicy names this network, so nothing optical changes"
	}
	return step
}

// becomeSplitting commits to a plan other than the present one. A pause goes on through one that only
// removes what cannot stay.
func (m *machine) becomeSplitting(plan *model.Plan) Step {
	m.Memory.target, m.Memory.pending = &Goal{PostSplit: plan.PostSplit, Restores: m.restores(plan)}, nil
	m.Memory.recovery.pause(m.Now)
	m.Memory.levels.recentre(m.Problem)
	if m.Memory.state == BackingOff && len(plans.Without(plan.PostSplit, m.Problem.Present)) == 0 {
		return m.stayBackingOff(plan)
	}
	sum := plan.Summary
	reason := fmt.Sprintf("%s of %s can be served with %d SplitPoints and %d post-split lightpaths",
		figure.Rate(sum.Served), figure.Rate(sum.Offered), sum.SplitPoints, len(plan.PostSplit))
	if faults := unkeepable(m.Problem, m.Problem.Present); len(faults) > 0 {
		reason = fmt.Sprintf("%v; without it, %s", faults[0], reason)
	}
	return Step{Plan: plan, State: Splitting, Reason: reason}
}

// becomeRepairing is becomeSplitting for a plan that only removes what cannot stay.
func (m *machine) becomeRepairing(plan *model.Plan) Step {
	step := m.becomeSplitting(plan)
	step.Provisional, m.Memory.replan = true, true
	return step
}

// becomeRecovering commits to one step of a recovery.
func (m *machine) becomeRecovering(plan *model.Plan) Step {
	m.Memory.target, m.Memory.recovery.lastStep = &Goal{PostSplit: plan.PostSplit, Recovery: true}, m.Now
	return Step{Plan: plan, State: Recovering, Reason: fmt.Sprintf(
		"demand has stayed down for the hold time, so %d of %d post-split lightpaths go",
		len(m.Problem.Present)-len(plan.PostSplit), len(m.Problem.Present))}
}

// becomeBackingOff commits to a plan without what has failed, and starts the pause.
func (m *machine) becomeBackingOff(plan *model.Plan) Step {
	m.Memory.target, m.Memory.pending, m.Memory.replan = &Goal{PostSplit: plan.PostSplit}, nil, true
	m.Memory.setback = m.Memory.setback.next(m.Devices.Failure, m.Policy, m.Now)
	return m.stayBackingOff(plan)
}

func (m *machine) stayBackingOff(plan *model.Plan) Step {
	return Step{Plan: plan, State: BackingOff, Trouble: Trouble{Refused: m.Memory.setback.refused}, Reason: fmt.Sprintf(
		"%s; nothing more is split until %s, or until the policy is edited", m.Memory.setback.message, Clock(m.retryAt()))}
}

// becomeAwaitingApproval keeps the present plan and publishes the pending one.
func (m *machine) becomeAwaitingApproval(present *model.Plan) Step {
	pending := m.Memory.pending
	hash, sum := pending.Hash(m.Problem.Network.Name), pending.Summary
	reason := fmt.Sprintf("plan %s would serve %s of %s with %d SplitPoints", hash, figure.Rate(sum.Served), figure.Rate(sum.Offered), sum.SplitPoints)
	if pending.Recovery {
		reason = fmt.Sprintf("plan %s would undo %d post-split lightpaths that are no longer needed", hash, len(m.Problem.Present)-len(pending.PostSplit))
	}
	if m.approvesAChange() {
		reason += "; the approval in the policy is for another plan"
	}
	return Step{Plan: present, State: AwaitingApproval, Pending: pending, Reason: reason + "; set spec.approvedPlan to this hash to apply it"}
}

func (m *machine) becomeHolding(present *model.Plan) Step {
	if m.LacksSamples {
		return Step{Plan: present, State: Holding, Reason: "recovery waits for telemetry"}
	}
	if end := m.firstReturn(); !end.IsZero() {
		return Step{Plan: present, State: Holding, Reason: "a repaired link is taken back into use from " + Clock(end) + ", if it stays up"}
	}
	return Step{Plan: present, State: Holding, Reason: "what is no longer needed is undone from " + Clock(m.firstExpiry())}
}

func (m *machine) becomeSteady(present *model.Plan) Step {
	sum := present.Summary
	return Step{Plan: present, State: Steady, Reason: fmt.Sprintf(
		"%s of %s are served with %d SplitPoints", figure.Rate(sum.Served), figure.Rate(sum.Offered), sum.SplitPoints)}
}

// resume stays in the state of the change under way, whose plan is given. That may lack what can no longer be lit.
func (m *machine) resume(plan *model.Plan) Step {
	target := *m.Memory.target
	target.PostSplit, m.Memory.target = plan.PostSplit, &target
	if m.Memory.state == BackingOff {
		return m.stayBackingOff(plan)
	}
	return Step{Plan: plan, State: m.Memory.state, Reason: "carrying on with the plan under way", Provisional: m.Memory.replan}
}

// wait keeps the present plan, in the state that says what for.
func (m *machine) wait(present *model.Plan) Step {
	switch lit := len(present.PostSplit); {
	case m.Memory.state == BackingOff:
		return m.stayBackingOff(present)
	case m.Memory.outages.anyHeld() && !m.mayRecover():
		return m.becomeHolding(present)
	case lit == 0 || !m.awaitsRecovery():
		return m.becomeSteady(present)
	case m.mayRecover():
		return Step{Plan: present, State: Recovering, Reason: fmt.Sprintf(
			"%d post-split lightpaths are left; the next step is at %s", lit, Clock(m.nextStep()))}
	}
	return m.becomeHolding(present)
}

// heading returns the post-split lightpaths that are lit once the change under way, if any, is done.
func (m *machine) heading() []model.Lightpath {
	if m.Memory.target != nil {
		return m.Memory.target.PostSplit
	}
	return m.Problem.Present
}

// restores reports whether a plan carries more of the baseline than the published routes, while something is
// down, or a restoration stands in for what was.
func (m *machine) restores(plan *model.Plan) bool {
	failing := len(m.Memory.outages) > 0 || topology.HasFailure(m.Problem) || plans.AnyRestoration(m.Problem.Present)
	return failing && routingIn(m.Problem, plan).lack(m.Problem) < publishedIn(m.Problem).lack(m.Problem)
}

func (m *machine) isBetweenStages() bool {
	stage := m.Memory.stage
	return stage != nil && !m.Devices.anyOutstanding() && plans.SameLightpaths(stage.end(m.Problem.Present, m.heading()), m.Problem.Present)
}

func (m *machine) maySearch() bool { return m.Memory.replan && m.Memory.state != BackingOff }

func (m *machine) backingOff() bool   { return m.Memory.setback.pauses(m.Policy, m.Now) }
func (m *machine) retryAt() time.Time { return m.Memory.setback.retryAt(m.Policy) }

func (m *machine) approves(postSplit []model.Lightpath) bool {
	return m.Policy.ApprovedPlan == lightpathsHash(m.Problem.Network.Name, postSplit)
}

// approvesAChange reports whether the policy approves anything but what is lit.
func (m *machine) approvesAChange() bool {
	return m.Policy.ApprovedPlan != "" && !m.approves(m.Problem.Present)
}

func (m *machine) mayRecover() bool {
	return m.Memory.recovery.due && !m.Memory.recovery.isHeld() && !m.LacksSamples && len(m.Problem.Present) > 0
}

func (m *machine) awaitsRecovery() bool {
	return m.Memory.recovery.due || !m.firstExpiry().IsZero()
}

func (m *machine) nextStep() time.Time { return m.Memory.recovery.lastStep.Add(m.interval) }

// firstExpiry returns when the next hold ends, or zero.
func (m *machine) firstExpiry() time.Time {
	since := m.Memory.levels.firstFall()
	if m.Memory.recovery.isHeld() {
		// While the whole network holds, the end of one demand's hold changes nothing.
		since = m.Memory.recovery.heldSince
	}
	if since.IsZero() {
		return since
	}
	return since.Add(m.hold)
}

// firstReturn returns when the next hold on a link ends, or zero. Without samples, none does.
func (m *machine) firstReturn() time.Time {
	since := m.Memory.outages.firstRepair()
	if since.IsZero() || m.LacksSamples {
		return time.Time{}
	}
	return since.Add(m.hold)
}

// Clock writes a time as messages give it.
func Clock(t time.Time) string { return t.UTC().Format(time.RFC3339) }
