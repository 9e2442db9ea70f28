package decide

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// State says in a word what a network is doing. docs/architecture.md has the table.
type State string

// The states of a network.
const (
	// Steady has nothing to change and nothing to wait for.
	Steady State = "Steady"
	// Rerouting moves the traffic off what has just failed, without waiting for a plan. It lasts for one step.
	Rerouting State = v1alpha1.ReasonRerouting
	// Splitting moves to a plan that serves more, or that replaces what cannot stay.
	Splitting State = v1alpha1.ReasonSplitting
	// Holding waits to see whether a fall in demand, or the repair of a link, lasts.
	Holding State = v1alpha1.ReasonHolding
	// Recovering undoes what is no longer needed, a step at a time.
	Recovering State = v1alpha1.ReasonRecovering
	// AwaitingApproval has a plan that Manual mode holds back.
	AwaitingApproval State = v1alpha1.ReasonAwaitingApproval
	// BackingOff has given up a change that did not reach the devices, and pauses before the next.
	BackingOff State = v1alpha1.ReasonBackingOff
	// Suspended and NoPolicy are frozen: not even what cannot stay may be removed.
	Suspended State = v1alpha1.ReasonSuspended
	NoPolicy  State = v1alpha1.ReasonNoPolicy
)

// moves gives the other states to which a decision may take each. So no recovery skips its hold, nothing is
// split in a pause, no plan replaces one under way, and a frozen network decides nothing. Only an event gets a
// network out of Rerouting, Splitting or a frozen state; see [reviewState].
var moves = map[State][]State{
	Steady:           {Splitting, Holding, AwaitingApproval, BackingOff},
	Holding:          {Steady, Splitting, Recovering, AwaitingApproval, BackingOff},
	Recovering:       {Steady, Splitting, Holding, AwaitingApproval, BackingOff},
	AwaitingApproval: {Steady, Splitting, Holding, Recovering, BackingOff},
	Splitting:        {BackingOff},
	BackingOff:       {Recovering, AwaitingApproval},
}

// moveTo refuses a move that [moves] does not list.
func (s *State) moveTo(next State) error {
	if next != *s && !slices.Contains(moves[*s], next) {
		return fmt.Errorf("a network that is %s cannot become %s, which is a bug", *s, next)
	}
	*s = next
	return nil
}

// onlyRoutes reports whether a step in the state changes nothing optical, whatever its plan says.
func (s State) onlyRoutes() bool { return s.Frozen() || s == Rerouting }

// Frozen reports whether the present lightpaths must be left alone, whatever the plan says.
func (s State) Frozen() bool { return s == Suspended || s == NoPolicy }
