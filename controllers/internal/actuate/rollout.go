// Package actuate is the part of a pass that makes the change of a step. It alone creates, adopts and
// deletes PostSplitLightpaths.
package actuate

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

// RollOut makes a change as far as it can without waiting for the devices, and returns what that leaves, even
// beside an error. It keeps the routes informed, if the change moves any. It asks overtaken before each move,
// and fails with [cluster.ErrStale] if that says so.
func RollOut(ctx context.Context, c *cluster.Client, seen *observe.Observation, change *decide.Change, routes Follower, overtaken func() bool) (devices.State, error) {
	m := &mover{seen: seen, lit: newLitSet(seen.Devices), overtaken: overtaken, routes: routes, change: change}
	for _, goal := range goals(seen, change) {
		waiting, err := reach(ctx, c, m, change.Problem, goal)
		if waiting || err != nil {
			return m.lit.state(), err
		}
	}
	return m.lit.state(), nil
}

// goals returns the states to reach in turn: the target, but first as much of it as can be lit
// without what is outdated.
func goals(seen *observe.Observation, change *decide.Change) [][]model.Lightpath {
	outdated, target := seen.Devices.Outdated(), change.Target
	if len(outdated) == 0 {
		return [][]model.Lightpath{target}
	}
	problem := change.Problem
	problem.Present = slices.DeleteFunc(slices.Clone(target), func(lp model.Lightpath) bool { return outdated[lp.Name] })
	current, _ := verify.Keepable(problem)
	return [][]model.Lightpath{current, target}
}

func reach(ctx context.Context, c *cluster.Client, m *mover, problem model.Problem, goal []model.Lightpath) (waiting bool, err error) {
	present, leaving := m.movable().Models()
	problem.Present = present
	rounds, err := rollout.Rounds(problem, goal, leaving...)
	if err != nil {
		return false, err
	}
	for _, round := range rounds {
		moves := unhindered(round, problem, m.movable(), goal)
		done, err := m.moveInWaves(ctx, c, moves)
		if err != nil {
			return false, err
		}
		if !done || len(moves) < len(round) || len(m.movable().That(devices.Awaited)) > 0 {
			return true, nil
		}
	}
	return m.movable().Unconfirmed(), nil
}

// unhindered returns the moves of a round that do not depend on what the devices have yet to light.
// The round is safe if all of that is lit; a move must also be safe if none of it is.
func unhindered(round rollout.Round, problem model.Problem, state devices.State, goal []model.Lightpath) rollout.Round {
	pending := map[string]bool{}
	pendingByParent := map[string]int{}
	for _, object := range state.That(devices.Awaited) {
		pending[object.Name] = true
		pendingByParent[string(object.Spec.Parent)]++
	}
	if len(pending) == 0 {
		return round
	}
	present, leaving := state.Models()
	problem.Present = slices.DeleteFunc(present, func(lp model.Lightpath) bool { return pending[lp.Name] })
	safe := map[string]bool{}
	if rounds, err := rollout.Rounds(problem, goal, leaving...); err == nil && len(rounds) > 0 {
		for _, move := range rounds[0] {
			for _, lp := range move.Light {
				safe[lp.Name] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(round), func(move rollout.Move) bool {
		// A segment must not go while only an unconfirmed one would keep its parent dark.
		staying := pendingByParent[move.Parent]
		for _, lp := range move.Remove {
			if pending[lp.Name] {
				staying--
			}
		}
		return move.Parent != "" && len(move.Remove) > 0 && staying > 0 ||
			slices.ContainsFunc(move.Light, func(lp model.Lightpath) bool { return !safe[lp.Name] })
	})
}
