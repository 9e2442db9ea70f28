package controllers

import (
	"context"

	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/controllers/internal/report"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/planner/model"
)

// follower publishes the routes that a change asks for between its writes.
type follower struct {
	change *decide.Change
	// problem has the routes as they have been published.
	problem model.Problem
	writer  *report.RouteWriter
}

// Follow fails if a route cannot be moved off a lightpath that is about to go.
func (f *follower) Follow(ctx context.Context, state devices.State, going ...string) error {
	f.problem.Present, _ = state.Models()
	reroutings := f.change.Follow(decide.Input{Problem: f.problem, Devices: state.Summary()}, going...)
	written, err := f.writer.Write(ctx, reroutings, len(going) > 0)
	f.problem = decide.Rerouted(f.problem, written)
	return err
}
