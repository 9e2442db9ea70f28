// Package simulation takes the operator's steps on a network in memory, for previews, replays and tests.
package simulation

import (
	"context"
	"errors"
	"fmt"

	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// mostPasses ends a network that never comes to rest at one instant, where the operator would spin.
const mostPasses = 10_000

// Network stands in for a cluster with its operator. Between passes, its owner may change the input in any
// way: move the clock, edit the problem, or answer for the agents.
type Network struct {
	decide.Input
	Options []planner.Option
	// Write makes as much of a change as the devices allow, in the input's present lightpaths and devices, and
	// reports whether that was anything. With nil, each change is made and confirmed at once.
	Write func(*decide.Change) bool
	// Step is the last one taken.
	Step decide.Step
}

// Pass takes one step, and reports whether the next is due at once. A failure of the algorithm is an error.
func (n *Network) Pass(ctx context.Context) (again bool, err error) {
	step, err := decide.Next(ctx, n.Input, n.Options...)
	if err != nil {
		return false, err
	}
	n.Step, n.Memory, n.Last = step, step.Memory, step.Plan
	if step.Change != nil && n.write(step.Change) {
		n.Problem = decide.Rerouted(n.Problem, step.Change.Follow(n.Input))
		return true, step.Unsolved
	}
	n.Problem = decide.WithRoutes(n.Problem, step.InForce)
	return !step.Wake.IsZero() && !step.Wake.After(n.Now), step.Unsolved
}

func (n *Network) write(change *decide.Change) bool {
	if n.Write != nil {
		return n.Write(change)
	}
	n.Problem.Present, n.Devices = change.Target, decide.Devices{}
	return true
}

// Settle makes passes until there is nothing more to do at this instant, and calls each after every one.
func (n *Network) Settle(ctx context.Context, each func()) error {
	for range mostPasses {
		again, err := n.Pass(ctx)
		if err = errors.Join(err, ctx.Err()); err != nil {
			return err
		}
		each()
		if !again {
			return nil
		}
	}
	return fmt.Errorf("the network never comes to rest, which is a bug: it is %s: %s", n.Step.State, n.Step.Reason)
}

// Preview returns the plan that a network is heading for, as [decide.Input].Preview says.
func Preview(ctx context.Context, in decide.Input, options ...planner.Option) (*model.Plan, error) {
	in.Preview = true
	for n := (Network{Input: in, Options: options}); ; {
		if _, err := n.Pass(ctx); err != nil {
			return nil, err
		}
		if !n.Step.Provisional {
			return n.Step.Plan, nil
		}
	}
}
