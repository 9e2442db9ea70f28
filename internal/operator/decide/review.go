package decide

import (
	"slices"
	"time"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// news is what a review has found.
type news struct {
	// digested is the problem as the digests take it, and input a digest of that without its present state.
	digested model.Problem
	input    digest
	// unchanged says that the last plan was made for this very problem.
	unchanged bool
	// edited says that something other than a spike has changed since the last step.
	edited bool
	// arrived says that the change under way has come into force.
	arrived bool
	// newOutage says that a link has gone down which was not held.
	newOutage bool
	// cutOff says that some published route crosses a lightpath that has failed.
	cutOff bool
	// returned says that a link has come up again.
	returned bool
}

// review makes the transitions that follow from what has happened since the last step.
func review(m *machine) (n news) {
	memory, lit := &m.Memory, m.heading()
	var repaired bool
	before := memory.outages
	n.newOutage, repaired = reviewOutages(m)
	n.returned = memory.outages.anyHeldSince(before)
	n.digested, m.Problem = memory.outages.asDown(m.Problem), memory.outages.asDrained(m.Problem)
	n.input, n.cutOff = memory.outages.digest(inputDigest(n.digested)), isCutOff(m.Problem)
	n.unchanged = m.Last != nil && (memory.digest == planDigest(n.input, m.Last) || isReleasedDigest(memory.digest, n.digested, m.Last))
	n.edited = memory.basis != basisOf(n.digested, lit) && !isReleasedBasis(memory.basis, n.digested, lit)
	n.arrived = memory.target != nil && plans.SameLightpaths(lit, m.Problem.Present) && !m.Devices.anyOutstanding()

	var moved drift
	memory.levels, moved = memory.levels.track(m.Problem.Demands, m.rules, m.Now)
	changed := moved.rose || moved.fell
	if len(lit) == 0 && memory.pending == nil {
		// With nothing to keep steady there is no dead band.
		changed = !n.unchanged
		moved.fell, moved.rose = false, changed && moved.spike > 0
	}
	moved.expired = moved.expired || repaired
	if changed || n.edited || memory.outages.anyUnplanned() {
		memory.replan = true
	}
	reviewChange(m, n, moved)
	reviewRecovery(m, moved)
	reviewSetback(m, n, moved)
	reviewState(m, n)
	return n
}

// hasNewFailure reports whether a link or a Lightpath has failed, and is yet to be planned for. Only a retreat
// from what the devices would not light comes first.
func hasNewFailure(m *machine, n news) bool {
	return (m.Memory.outages.anyUnplanned() || n.edited && n.cutOff) && m.Devices.Failure == nil
}

// drainsWhatHasReturned reports whether the stage is about to darken a lightpath over a held link, while
// baseline traffic has no route. It may have been planned while that lightpath carried nothing.
func drainsWhatHasReturned(m *machine) bool {
	stage := m.Memory.stage
	if stage == nil || publishedIn(m.Problem).lack(m.Problem) == 0 {
		return false
	}
	lit, later := topology.Lit(m.Problem.Baseline, m.Problem.Present), topology.Lit(m.Problem.Baseline, stage.end(m.Problem.Present, m.heading()))
	return slices.ContainsFunc(plans.Without(lit, later), topology.New(m.Problem.Network).CrossesDrained)
}

// routesComeFirst reports whether to reroute before the search. A failure calls for that. So does a repair or an
// edit that may give lost baseline traffic a way, or a hitless change could drain that way as if nobody needed it.
// Only further news of a link puts the search off twice.
func routesComeFirst(m *machine, n news) bool {
	lacks := isHitless(m.Problem) && m.Last != nil && m.Last.Summary.LostBaseline > 0
	if n.newOutage || n.returned && lacks {
		return true
	}
	return m.Memory.state != Rerouting && (n.cutOff || n.edited && lacks)
}

// reviewOutages follows the links. It reports whether any outage has begun, and whether any hold has ended.
func reviewOutages(m *machine) (begun, ended bool) {
	m.Memory.outages, begun, ended = m.Memory.outages.track(m.Problem.Network.Links, m.Now, func(repaired time.Time) bool {
		unmanaged := m.Policy == nil && len(m.Problem.Present) == 0
		return unmanaged || !m.LacksSamples && m.isOver(repaired, m.Now)
	})
	return begun, ended
}

// reviewChange ends the change under way if it is done, impossible or overtaken by events.
func reviewChange(m *machine, n news, moved drift) {
	memory := &m.Memory
	if memory.target == nil {
		return
	}
	if n.arrived {
		memory.finishChange(m.Now)
		return
	}
	var overtaken bool
	switch {
	case hasNewFailure(m, n), n.returned && drainsWhatHasReturned(m):
		overtaken = true
	case memory.target.Recovery:
		overtaken = n.edited || moved.rose
	case !m.manual && !m.backingOff(): // An approved plan and a retreat go on to their end.
		// No run of edits may keep lost traffic waiting.
		overtaken = !memory.target.Restores && (n.edited || moved.fell && (moved.spike == 0 || memory.spike-moved.spike > m.band(moved.baseline+memory.spike)))
		// Stages take minutes each, so a new spike does not wait for the last.
		overtaken = overtaken || memory.replan && m.isBetweenStages()
	}
	if overtaken || len(unkeepable(m.Problem, memory.target.PostSplit)) > 0 {
		memory.abandonChange()
	}
}

// reviewRecovery starts and stops the recovery as a whole.
func reviewRecovery(m *machine, moved drift) {
	memory := &m.Memory
	if moved.rose && moved.spike-memory.spike > m.band(moved.baseline+memory.spike) {
		memory.recovery.pause(m.Now)
	}
	// A demand that is deleted takes its level with it, and so does one whose status was never written.
	if moved.accounted < memory.spike {
		memory.recovery.heldSince = m.Now
	}
	switch {
	case memory.recovery.isHeld() && m.isOver(memory.recovery.heldSince, m.Now):
		memory.recovery.due, memory.recovery.heldSince = true, time.Time{}
	case moved.expired:
		memory.recovery.due = true
	default:
		return
	}
	if memory.proposesRecovery() {
		memory.pending = nil // More can go now.
	}
}

// reviewSetback forgets a setback once the policy is edited, something fails, or the spike and all
// outages have gone.
func reviewSetback(m *machine, n news, moved drift) {
	if m.Memory.setback == nil {
		return
	}
	gone := moved.spike == 0 && len(m.Memory.outages) == 0 && !n.unchanged && m.Memory.target == nil && m.Devices.Failure == nil
	if gone || hasNewFailure(m, n) || m.Memory.setback.policy != policyDigest(m.Policy) {
		m.Memory.setback = nil
	}
}

// reviewState makes the moves that events force, before anything is decided. A state whose cause has passed
// gives way to whatever it kept waiting.
func reviewState(m *machine, n news) {
	switch state, target := &m.Memory.state, m.Memory.target; {
	case m.Policy == nil:
		*state = NoPolicy
	case m.Policy.Suspend:
		*state = Suspended
	case m.backingOff():
		*state = BackingOff
	case target == nil && m.Memory.replan && m.Devices.Failure == nil && !m.Preview && routesComeFirst(m, n):
		*state = Rerouting
	case target != nil && target.Recovery:
		*state = Recovering
	case target != nil:
		*state = Splitting
	case *state == AwaitingApproval && m.manual, *state == Recovering && m.mayRecover():
	case m.awaitsRecovery():
		*state = Holding
	default:
		*state = Steady
	}
}
