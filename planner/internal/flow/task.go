package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/dive"
	"lightsplit.dev/lightsplit/planner/internal/flow/master"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/flow/trim"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// task is what one run of Flow is asked for.
type task struct {
	// start carries only pinned traffic, and is never changed.
	start  *fabric.State
	wanted claim.Classes
	// floor holds routes over start. No demand gets less than they carry.
	floor [][]fabric.Route
	// scope is the furthest that the plan may go.
	scope programme.Scope
	// priorityStep says that it is one of the steps by which serveByPriority plans.
	priorityStep bool
}

// leastDisruptive meets the claims within the narrowest scope that will do, or comes as near as it can. It
// starts from the relaxation for the task's own scope.
func (t task) leastDisruptive(ctx context.Context, full *master.Problem) *fabric.State {
	scarce := full.Programme.Scarce
	// Each scope is worth solving only if the one before serves all.
	var narrower []*master.Problem
	for m, scope := full, t.scope-1; scope >= programme.Reroute && m.ServesAll(); scope-- {
		// On a large network a dive is too dear to spend on retunes alone.
		if scope == programme.Retune && len(t.start.Nodes) > tuning.SearchNodes {
			continue
		}
		m = t.warmStarted(ctx, scope, scarce)
		m.Probe(ctx)
		narrower = append(narrower, m)
	}
	for _, m := range slices.Backward(narrower) {
		if !m.ServesAll() {
			continue
		}
		m.Complete(ctx)
		s := t.makeWhole(ctx, m, dive.AllOrNothing)
		if s != nil && t.wanted.MetBy(s) {
			return s
		}
	}
	full.Complete(ctx)
	relaxed := full.Solver.Lagrangian()
	s := t.makeWhole(ctx, full, dive.Most)
	searchable := t.scope > programme.Reroute && len(s.Nodes) <= tuning.SearchNodes && s.Policy.Objective != model.Fairness
	if scarce || !searchable || !t.fallsShort(ctx, s, relaxed, tuning.WorthSearching) {
		return s
	}
	// Only a programme with columns for new lightpaths can be searched.
	m := t.warmStarted(ctx, t.scope, true)
	m.Complete(ctx)
	searched := t.makeWhole(ctx, m, dive.Most)
	if t.prefers(searched, s) {
		return searched
	}
	return s
}

// fallsShort reports whether there is time left, and an objective of the programme lies more than a
// share of the traffic above a plan.
func (t task) fallsShort(ctx context.Context, plan *fabric.State, objective float64, share model.Share) bool {
	unit := programme.UnitOf(plan.Instance)
	return ctx.Err() == nil && objective-t.wanted.Worth(plan)/float64(unit) > float64(share)*unit.Of(plan.Served())
}

// prefers reports whether a plan serves more than another or, if the same, splits and interrupts less.
func (t task) prefers(plan, other *fabric.State) bool {
	return cmp.Or(t.wanted.Compare(plan, other), cmp.Compare(other.SplitPoints, plan.SplitPoints), cmp.Compare(other.Affected, plan.Affected)) > 0
}

// relaxation solves the programme for the task's own scope, at least until it is clear that all fits.
func (t task) relaxation(ctx context.Context) *master.Problem {
	m := t.warmStarted(ctx, t.scope, programme.Scarce(t.start))
	m.Probe(ctx)
	if !m.ServesAll() {
		m.Complete(ctx)
	}
	return m
}

// warmStarted returns the relaxation for a scope, which is yet to be solved.
func (t task) warmStarted(ctx context.Context, scope programme.Scope, scarce bool) *master.Problem {
	s := t.start.Clone()
	s.ProtectResting()
	m := master.New(s, t.wanted, scope, scarce)
	m.WarmStart(ctx)
	return m
}

// makeWhole turns a solution of the programme into a valid state. It returns nil if it gives up the goal.
func (t task) makeWhole(ctx context.Context, m *master.Problem, goal dive.Goal) *fabric.State {
	if m.Lights == nil {
		dive.Splits(ctx, m)
	} else {
		reached := dive.Changes(ctx, m, goal)
		if !reached {
			return nil
		}
	}
	p, s := m.Programme, m.Programme.State
	useGaps := p.Scope >= programme.AddLightpaths && !p.Scarce
	if s.Policy.Objective == model.Fairness && p.Scope > programme.Reroute && !t.wanted.OnlyBaseline() {
		// Whole splits and lightpaths allow another fair share than parts of them did.
		left := programme.Reroute
		if useGaps {
			left = programme.AddLightpaths
		}
		t.wanted = claimsFor(ctx, s, left)
		m.Claim(t.wanted)
	}
	m.Thin(ctx)

	traffic, worth := m.Traffic(), m.Solver.NetDistances()
	design := trim.New(s, useGaps, worth)
	traffic.Into(ctx, design.Table, t.wanted)
	if !keeps(design.Table.Carried, t.floor) {
		design = trim.New(s, useGaps, worth)
		placeAll(s, design.Table, t.floor)
		traffic.Into(ctx, design.Table, t.wanted)
	}
	design.Trim(ctx)
	fill(design.Table, t.wanted)
	return design.Finish()
}
