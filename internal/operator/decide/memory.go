package decide

import (
	"time"

	"lightsplit.dev/lightsplit/planner/model"
)

// Memory is what one step hands to the next. The zero value starts afresh.
type Memory struct {
	state State
	// target is what the change under way ends with, or nil, and stage how far a hitless one has come.
	target *Goal
	stage  *StageProgress
	// pending is the plan that awaits approval, or an approved recovery that has steps to go.
	pending *Goal
	// replan says that something has changed which the policy's algorithm has yet to see.
	replan bool
	// forgone is the lost baseline traffic that the last search could restore only by an interruption.
	forgone model.Mbps

	// These are the clocks that run on in every state.
	recovery recovery
	setback  *setback
	levels   levels
	outages  outages

	// basis, digest and spike describe the last step, as [v1alpha1.Memory] says.
	basis, digest string
	spike         model.Mbps
}

// Goal is a set of post-split lightpaths that is not in force yet. Status holds it as JSON, under these keys.
type Goal struct {
	PostSplit []model.Lightpath `json:"PostSplit"`
	// Recovery says that the goal only undoes.
	Recovery bool `json:"Recovery"`
	// Restores says that it gives a route to baseline traffic which a failure has cut off.
	Restores bool `json:"Restores,omitzero"`
	// Summary is kept for a goal that awaits approval.
	Summary model.Summary `json:"Summary"`
	// Stages counts those of a hitless split that awaits approval.
	Stages int `json:"Stages,omitzero"`
}

// HoldsALink reports whether a link that was down has yet to be up for the hold time.
func (m *Memory) HoldsALink() bool { return m.outages.anyHeld() }

// ForgoneBaseline returns the lost baseline traffic that only an interruption could restore.
func (m *Memory) ForgoneBaseline() model.Mbps { return m.forgone }

// finishChange notes that the change is in force. The pause before a recovery's next step counts from then. A
// restoration may have been made for the baseline alone, so the spikes get a search of their own.
func (m *Memory) finishChange(now time.Time) {
	if m.target.Recovery && m.recovery.due {
		m.recovery.lastStep = now
	}
	m.replan = m.replan || m.target.Restores
	m.target = nil
}

// abandonChange drops a change that is impossible or overtaken by events.
func (m *Memory) abandonChange() { m.target, m.replan = nil, true }

func (m *Memory) proposeSplit(plan *model.Plan) {
	m.pending = &Goal{PostSplit: plan.PostSplit, Summary: plan.Summary, Stages: len(plan.Stages)}
}

func (m *Memory) proposesRecovery() bool { return m.pending != nil && m.pending.Recovery }

// recovery is where a network as a whole stands on its way back to the baseline. Single demands have holds
// of their own.
type recovery struct {
	// due says that some fall has lasted for the hold time, and that not all which can go has gone.
	due bool
	// heldSince starts a hold on the whole network, after a fall that no single demand accounts for, or is zero.
	heldSince time.Time
	// lastStep starts the pause between two steps.
	lastStep time.Time
}

func (r *recovery) isHeld() bool { return !r.heldSince.IsZero() }

// pause makes a recovery that is due wait out the hold time again.
func (r *recovery) pause(now time.Time) {
	if r.due {
		*r = recovery{heldSince: now}
	}
}
