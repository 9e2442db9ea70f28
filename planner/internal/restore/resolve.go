package restore

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
)

// Resolve returns a view's plan as a plan for the real problem. If it cannot darken every failed parent that
// is in the way, it returns no plan, and the failed parents to hold in the next view.
//
// A failed parent that the plan leaves room for stays as it is, or returns if nothing of its family is
// needed. So a plan that lights nothing new gets no new restoration, unless rename allows working
// segments to be lit again as restorations.
func (o *Outage) Resolve(plan *model.Plan, rename bool) (resolved *model.Plan, hold Set) {
	r := resolve(o, plan, rename)
	if rename && slices.ContainsFunc(r.outcomes, r.mustGo) {
		if divided := resolve(o, plan, false).divided(plan); divided != nil {
			plan, r = divided, resolve(o, divided, true)
		}
	}
	if hold := r.inTheWay(); len(hold) > 0 {
		return nil, hold
	}
	r.adoptBorrowers()
	postSplit := ledger.Lightpaths(r.planned)
	for _, f := range r.outcomes {
		if !f.isWhole() {
			postSplit = append(postSplit, ledger.Lightpaths(f.holding)...)
		}
	}
	return o.realPlan(plan, postSplit, r.renamed), nil
}

// resolve decides as many outcomes as it can.
func resolve(o *Outage, plan *model.Plan, rename bool) *resolution {
	r := newResolution(o, plan)
	r.keepWhatFits(plan.Summary.SplitPoints)
	r.returnWhatFits()
	for rename {
		if !r.restoreOne() && !r.convertOne() {
			break
		}
	}
	return r
}

// outcome is what becomes of a failed parent in a plan.
type outcome struct {
	*failedParent
	// restorations holds those in the plan, which keep it dark for nothing.
	restorations []*ledger.Claim
	// inUse holds its segments that carry traffic in the plan.
	inUse []*ledger.Claim
	// holding is what stays lit on its account without being in the view's plan: itself, the rest of its
	// segments, or one restoration that only keeps it dark.
	holding []*ledger.Claim
}

func (f *outcome) isWhole() bool { return len(f.holding) == 1 && f.holding[0] == f.Claim }

// isOpen reports whether it neither fits as it is nor has a restoration.
func (f *outcome) isOpen() bool { return len(f.restorations)+len(f.holding) == 0 }

// resolution decides the outcomes of an outage's failed parents under one plan.
type resolution struct {
	*Outage
	outcomes []*outcome
	// planned holds the post-split lightpaths of the plan, and lit the same with the baseline lightpaths
	// that it leaves whole.
	planned, lit []*ledger.Claim
	// fresh holds the planned lightpaths that are not lit yet and have no parent.
	fresh []*ledger.Claim
	// owners gives, for each of those, the failed parents in whose slots it lies.
	owners  map[*ledger.Claim][]*outcome
	renamed map[string]string
	// free is what the plan leaves. early is what is free while restorations are lit one by one from the
	// baseline, before anything else.
	free, early ledger.Spares
}

func newResolution(o *Outage, plan *model.Plan) *resolution {
	r := &resolution{Outage: o, owners: map[*ledger.Claim][]*outcome{}, renamed: map[string]string{}}
	outcomeOf := map[string]*outcome{}
	for _, c := range o.parents {
		outcomeOf[c.Name] = &outcome{failedParent: c}
		r.outcomes = append(r.outcomes, outcomeOf[c.Name])
	}
	r.addPlanned(plan, outcomeOf)

	dark := Set{}
	for _, c := range r.planned {
		dark[c.Parent] = true
	}
	r.lit = slices.DeleteFunc(slices.Concat(r.planned, o.sound), func(c *ledger.Claim) bool { return dark[c.Name] })
	r.free = ledger.SparesWith(o.network, o.problem, ledger.Lightpaths(r.planned))
	r.early = o.atRest.Clone()
	for _, f := range r.outcomes {
		if !dark[f.Name] {
			r.free.Give(ledger.PortsOf(f.Claim)) // It has nothing until it is given something to hold.
		}
		if len(f.restorations) > 0 {
			r.early.Give(ledger.PortsOf(f.Claim))
			r.early.Take(ledger.PortsOf(f.restorations[0]))
		}
		for _, c := range r.fresh {
			if c.Collides(f.Claim) {
				r.owners[c] = append(r.owners[c], f)
			}
		}
	}
	return r
}

// addPlanned takes in the plan's lightpaths and the spared ones, those that are lit already with their real parents.
func (r *resolution) addPlanned(plan *model.Plan, outcomeOf map[string]*outcome) {
	present, busy := map[string]model.Lightpath{}, plans.Carrying(plan.Demands...)
	for _, lp := range r.Kept {
		present[lp.Name] = lp
	}
	for _, c := range r.spared {
		busy[c.Name] = true
	}
	for _, lp := range slices.Concat(plan.PostSplit, ledger.Lightpaths(r.spared)) {
		was, isLit := present[lp.Name]
		if isLit {
			lp = was
		}
		c, f := r.claim(lp), outcomeOf[lp.Parent]
		switch {
		case !isLit && lp.Parent == "" && !busy[lp.Name]:
			continue // A detour that the traffic has no use for.
		case !isLit && lp.Parent == "":
			r.fresh = append(r.fresh, c)
		case f != nil && lp.Restoration:
			f.restorations = append(f.restorations, c)
		case f != nil && busy[lp.Name]:
			f.inUse = append(f.inUse, c)
		case f != nil:
			continue // An idle segment stays or goes with those that have failed.
		}
		r.planned = append(r.planned, c)
	}
}

// keepWhatFits lets each failed parent without a restoration keep what it has, if the plan leaves it the
// slots and the SplitPoints.
func (r *resolution) keepWhatFits(splitPoints int) {
	blocked, policy := func(c *ledger.Claim) bool { return c.Collides(r.lit...) }, r.problem.Policy
	for _, f := range r.outcomes {
		switch {
		case len(f.family) == 0 || len(f.restorations) > 0:
		case f.isSplit():
			rest := slices.DeleteFunc(slices.Clone(f.family), func(c *ledger.Claim) bool {
				return slices.ContainsFunc(f.inUse, func(s *ledger.Claim) bool { return s.Name == c.Name })
			})
			allowed := f.splitPoints() == 0 || policy.Algorithm != model.None && policy.MaxSplitPoints.Allows(splitPoints+f.splitPoints())
			if allowed && !slices.ContainsFunc(rest, blocked) {
				r.hold(f, rest...)
				splitPoints += f.splitPoints()
			}
		default:
			if free := slices.DeleteFunc(slices.Clone(f.family), blocked); len(free) > 0 {
				r.hold(f, free[max(slices.IndexFunc(free, func(c *ledger.Claim) bool { return r.free.Suffice(c) }), 0)])
			}
		}
	}
	for _, f := range r.outcomes {
		if len(f.family) == 0 && !blocked(f.Claim) {
			r.hold(f, f.Claim)
		}
	}
}

// returnWhatFits lights again each parent that is still down and whose family the plan has no use for, if
// it fits. One that works is left dark: its pins would hold again, which the plan knows nothing of.
func (r *resolution) returnWhatFits() {
	for progress := true; progress; {
		progress = false
		for _, f := range r.outcomes {
			if !f.Failed || f.isWhole() || len(f.restorations)+len(f.inUse) > 0 || !r.free.Suffice(f.Claim, f.holding...) {
				continue
			}
			heldByOther := func(other *outcome) bool { return other != f && f.Collides(other.holding...) }
			if !slices.ContainsFunc(r.outcomes, heldByOther) && !f.Collides(r.lit...) {
				r.hold(f, f.Claim)
				progress = true
			}
		}
	}
}

// hold replaces what stays lit on a failed parent's account.
func (r *resolution) hold(f *outcome, claims ...*ledger.Claim) {
	r.free.Give(ledger.PortsOf(f.holding...))
	r.free.Take(ledger.PortsOf(claims...))
	f.holding = claims
}
