// Package restore lets the algorithms plan around links and lightpaths that are down without knowing of them.
//
// A baseline lightpath that has failed, or that restorations still stand in for, is a failed parent. The
// algorithms get a view: the problem without the failed parents and their pins, in which all that works in
// their place is a new lightpath, and in which their slots and transceivers are free unless they are
// held. [Outage.Resolve] turns the view's plan into one for the real problem: each failed parent whose slots
// or transceivers the plan has taken must be dark, so a new lightpath becomes its restoration.
package restore

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// Applies reports whether a problem has a failure or a drained link, or a restoration left from one.
func Applies(problem model.Problem) bool {
	return !topology.IsIntact(problem) || plans.AnyRestoration(problem.Present)
}

// Set holds the names of lightpaths.
type Set map[string]bool

// Outage is what links that are down, or were, do to a problem.
type Outage struct {
	// Kept holds the present lightpaths that can stay lit, the failed ones included.
	Kept []model.Lightpath

	problem model.Problem
	network *topology.Network
	// atRest is what is free while the whole baseline is lit.
	atRest ledger.Spares
	// sound holds the baseline lightpaths that have not failed.
	sound []*ledger.Claim
	// parents is sorted by name.
	parents []*failedParent
	// spared holds the present lightpaths that have failed, and stay all the same.
	spared []*ledger.Claim
}

// failedParent is a baseline lightpath that has failed, or had and is still dark.
type failedParent struct {
	*ledger.Claim
	// family holds its present segments or restorations, sorted by name.
	family []*ledger.Claim
}

func (c *failedParent) isSplit() bool { return len(c.family) > 0 && c.family[0].IsSegment() }

// splitPoints returns the SplitPoints of its family.
func (c *failedParent) splitPoints() int { return plans.SplitPoints(ledger.Lightpaths(c.family)) }

// unusable returns what takes slots and transceivers on its account, and carries nothing.
func (c *failedParent) unusable() []*ledger.Claim {
	if len(c.family) == 0 {
		return []*ledger.Claim{c.Claim}
	}
	return slices.DeleteFunc(slices.Clone(c.family), func(member *ledger.Claim) bool { return !member.Failed })
}

// Of returns the outage of a screened problem.
func Of(problem model.Problem) *Outage {
	o := &Outage{problem: problem, network: topology.New(problem.Network)}
	o.atRest = ledger.SparesWith(o.network, problem, nil)
	o.Kept, _ = verify.Keepable(problem)
	slices.SortFunc(o.Kept, plans.ByName)
	families := map[string][]*ledger.Claim{}
	for _, lp := range o.Kept {
		families[lp.Parent] = append(families[lp.Parent], o.claim(lp))
	}
	for _, lp := range plans.Sorted(problem.Baseline) {
		parent, family := o.claim(lp), families[lp.Name]
		if parent.Failed || len(family) > 0 && family[0].Restoration {
			o.parents = append(o.parents, &failedParent{parent, family})
		} else {
			o.sound = append(o.sound, parent)
		}
	}
	return o
}

// Spare keeps plans from darkening these lightpaths, which are lit, and from taking what they have. It does
// nothing for the post-split ones that work, which are the algorithms' to keep.
func (o *Outage) Spare(names Set) {
	for _, c := range o.sound {
		c.Protected = c.Protected || names[c.Name]
	}
	for _, c := range o.parents {
		c.Protected = c.Protected || names[c.Name] || slices.ContainsFunc(c.family, func(member *ledger.Claim) bool { return names[member.Name] })
	}
	for _, lp := range o.Kept {
		if names[lp.Name] && o.network.Failed(lp) {
			o.spared = append(o.spared, o.claim(lp))
		}
	}
}

func (o *Outage) claim(lp model.Lightpath) *ledger.Claim { return ledger.ClaimOf(o.network, lp) }

// All returns every failed parent.
func (o *Outage) All() Set { return o.those(func(*failedParent) bool { return true }) }

// Protected returns the failed parents that no plan may darken.
func (o *Outage) Protected() Set { return o.those(func(c *failedParent) bool { return c.Protected }) }

// InPieces returns the failed parents that are dark already, behind segments or restorations.
func (o *Outage) InPieces() Set {
	return o.those(func(c *failedParent) bool { return len(c.family) > 0 })
}

func (o *Outage) those(match func(*failedParent) bool) Set {
	set := Set{}
	for _, c := range o.parents {
		if match(c) {
			set[c.Name] = true
		}
	}
	return set
}

// View returns the problem for the algorithms. The held failed parents keep what they have; the slots and
// transceivers of the others are free, as are those of new lightpaths that have failed.
func (o *Outage) View(held Set) model.Problem {
	view, all := o.problem, o.All()
	view.Baseline, view.SetAside, view.Present = ledger.Lightpaths(o.sound), slices.Concat(view.SetAside, o.outOfUse(held)), nil
	splitPoints := 0
	for _, c := range o.parents {
		if held[c.Name] {
			splitPoints += c.splitPoints()
		}
	}
	if most, limited := view.Policy.MaxSplitPoints.Get(); limited {
		view.Policy.MaxSplitPoints = model.AtMost(max(most-splitPoints, 0))
	}
	for _, lp := range o.Kept {
		if all[lp.Parent] {
			lp = parentless(lp)
		}
		if !o.network.Failed(lp) {
			view.Present = append(view.Present, lp)
		}
	}
	view.Demands = plans.WithoutPinsOver(all, view.Demands)
	return view
}

// outOfUse returns what a view sets aside, because it carries nothing and keeps what it has.
func (o *Outage) outOfUse(held Set) (lightpaths []model.Lightpath) {
	for _, c := range o.parents {
		if c.Down && (!held[c.Name] || len(c.family) > 0) {
			lightpaths = append(lightpaths, o.withoutSlots(c.Lightpath))
		}
		if !held[c.Name] {
			continue
		}
		for _, dead := range c.unusable() {
			// A lightpath that is set aside cannot share slots with a parent that may return.
			if dead == c.Claim || !dead.Collides(o.sound...) {
				lightpaths = append(lightpaths, parentless(dead.Lightpath))
			}
		}
	}
	for _, c := range o.spared {
		if c.Parent == "" && !c.Collides(o.sound...) {
			lightpaths = append(lightpaths, c.Lightpath)
		}
	}
	return lightpaths
}

// withoutSlots returns a lightpath that takes only its transceivers, since it lies beyond the grid.
func (o *Outage) withoutSlots(lp model.Lightpath) model.Lightpath {
	lp.Block.First = o.network.Slots + o.network.GuardSlots
	return lp
}

func parentless(lp model.Lightpath) model.Lightpath {
	lp.Parent, lp.Restoration = "", false
	return lp
}

// Unchanged returns a view's plan, which lights what the view has present, as a plan for the real problem.
func (o *Outage) Unchanged(plan *model.Plan) *model.Plan { return o.realPlan(plan, o.Kept, nil) }

// realPlan returns a view's plan with these post-split lightpaths, some of which have a new name.
func (o *Outage) realPlan(view *model.Plan, postSplit []model.Lightpath, renamed map[string]string) *model.Plan {
	plan := *view
	plan.PostSplit, plan.Stages = plans.Sorted(postSplit), nil
	plan.Demands = slices.Clone(view.Demands)
	for i, service := range plan.Demands {
		plan.Demands[i].Routes = rename(service.Routes, renamed)
	}
	sum := &plan.Summary
	for _, lp := range postSplit {
		if lp.Restoration {
			sum.Restorations++
		}
	}
	sum.SplitPoints, sum.Lightpaths = plans.SplitPoints(postSplit), len(topology.Lit(o.problem.Baseline, postSplit))
	sum.FailedLightpaths = len(o.those(func(c *failedParent) bool { return c.Failed }))
	if topology.HasFailure(o.problem) || sum.Restorations > 0 {
		sum.LostBaseline = plans.BaselineLack(o.problem.Demands, &plan)
	}
	return &plan
}

// rename returns routes over the new names, in the order that a plan gives them.
func rename(routes []model.Route, renamed map[string]string) []model.Route {
	if len(renamed) == 0 {
		return routes
	}
	routes = slices.Clone(routes)
	for i := range routes {
		chain := slices.Clone(routes[i].Lightpaths)
		for j, name := range chain {
			chain[j] = cmp.Or(renamed[name], name)
		}
		routes[i].Lightpaths = chain
	}
	slices.SortFunc(routes, plans.LargestFirst)
	return routes
}

// Repaired returns the failed parents that would work again, those with the fewest lightpaths in their
// slots first.
func (o *Outage) Repaired() (names []string) {
	blockers := map[string]int{}
	for _, c := range o.parents {
		if c.Failed {
			continue
		}
		names = append(names, c.Name)
		for _, lp := range o.Kept {
			if lp.Parent != c.Name && lp.Block.Collides(c.Block, o.network.GuardSlots) && c.Collides(o.claim(lp)) {
				blockers[c.Name]++
			}
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(blockers[a], blockers[b]) })
	return names
}

// Returning returns the problem once some failed parents are lit again: without their restorations, and
// without all that is then in their way.
func (o *Outage) Returning(parents []string) model.Problem {
	problem := o.problem
	problem.Present = slices.DeleteFunc(slices.Clone(o.Kept), func(lp model.Lightpath) bool { return slices.Contains(parents, lp.Parent) })
	problem.Present, _ = verify.Keepable(problem)
	return problem
}
