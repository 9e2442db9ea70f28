package planner

import (
	"context"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/restore"
	"lightsplit.dev/lightsplit/planner/internal/staging"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// maintenance answers a request while links are drained. It plans with those links down, and then puts what
// is left of the traffic on the lightpaths that cross them.
type maintenance struct {
	request
	// problem is the real one, screened.
	problem model.Problem
	network *topology.Network
	// now changes nothing optical.
	now *proposal
}

// proposal is a plan for the real problem, with the plan for drained links that are down from which it was made.
type proposal struct {
	*model.Plan
	down *model.Plan
	// stuck is as in [staging.Way].
	stuck []string
}

// floorFunc returns what a change must leave to a demand that is served so much now.
type floorFunc func(demand model.Demand, served model.Mbps) model.Mbps

func itsBaseline(demand model.Demand, served model.Mbps) model.Mbps {
	return min(demand.Baseline, served)
}
func allItHas(_ model.Demand, served model.Mbps) model.Mbps { return served }

func newMaintenance(ctx context.Context, r request, problem model.Problem) (*maintenance, error) {
	m := &maintenance{request: r, problem: problem, network: topology.New(problem.Network)}
	down, err := routeRequest(r.options...).aroundFailures(ctx, interrupting(drainedAsDown(problem)), nil)
	if err != nil {
		return nil, err
	}
	up, err := routeAsUp(ctx, problem)
	if err != nil {
		return nil, err
	}
	m.now = m.propose(ctx, up, down, m.floors(up, itsBaseline))
	if !scoreOfPlan(problem, m.now.Plan).withdraws() {
		return m, nil
	}
	// With the links up, the pins over them have pushed traffic in service aside. They need not, if they are served elsewhere.
	unpinned, err := routeAsUp(ctx, m.withoutVoidPins())
	if err != nil {
		return nil, err
	}
	for d, service := range unpinned.Demands {
		unpinned.Demands[d].Resting = upTo(service.Served, up.Demands[d].Resting)
	}
	if p := m.propose(ctx, unpinned, down, m.floors(unpinned, itsBaseline)); m.isValid(p) && planGains(problem, m.now.Plan, p.Plan, 0) {
		m.now = p
	}
	return m, nil
}

// upTo returns the first of some routes, with at most so much traffic in all.
func upTo(most model.Mbps, routes []model.Route) (first []model.Route) {
	for _, route := range routes {
		route.Rate = min(route.Rate, most-plans.Rate(first))
		if route.Rate > 0 {
			first = append(first, route)
		}
	}
	return first
}

func (m *maintenance) withoutVoidPins() model.Problem {
	problem := m.problem
	drained := slices.DeleteFunc(slices.Clone(problem.Baseline), func(lp model.Lightpath) bool { return !m.network.CrossesDrained(lp) })
	problem.Demands = plans.WithoutPinsOver(plans.Names(drained), problem.Demands)
	return problem
}

func routeAsUp(ctx context.Context, problem model.Problem) (*model.Plan, error) {
	return routeRequest(withoutBound).aroundFailures(ctx, interrupting(drainedAsUp(problem)), nil)
}

func (m *maintenance) route(context.Context) (*model.Plan, error) { return m.now.Plan, nil }

// release undoes nothing that the traffic on the drained links needs.
func (m *maintenance) release(ctx context.Context) (*model.Plan, error) {
	released, err := m.change(ctx, m.exposed(), allItHas)
	if released == nil {
		return m.now.Plan, err
	}
	return released.Plan, nil
}

// solve first leaves alone the lightpaths that still carry traffic over drained links. It takes their slots and
// transceivers only if that is better.
func (m *maintenance) solve(ctx context.Context) (*model.Plan, error) {
	exposed := m.exposed()
	best, err := m.change(ctx, exposed, itsBaseline)
	if err != nil {
		return nil, err
	}
	if best == nil {
		best, err = m.leastChange(ctx)
	}
	if err != nil {
		return nil, err
	}
	if len(exposed) == 0 || best.down.Summary.Served == best.down.Summary.Offered || outOfTime(ctx) {
		return best.Plan, nil
	}
	bolder, err := m.change(ctx, restore.Set{}, itsBaseline)
	if err != nil {
		return nil, err
	}
	if bolder == nil {
		return best.Plan, nil
	}
	if m.isBetter(bolder, best) {
		return bolder.Plan, nil
	}
	best.Undrainable = leftAlone(best.Plan, slices.Concat(best.Undrainable, bolder.Undrainable))
	return best.Plan, nil
}

// isBetter reports whether a plan serves more than another once the work has begun. Until then it may serve
// less of the spikes, but only for the sake of the baseline.
func (m *maintenance) isBetter(p, than *proposal) bool {
	savesBaseline := p.down.Summary.LostBaseline < than.down.Summary.LostBaseline
	lack := func(p *proposal) model.Mbps { return plans.BaselineLack(m.problem.Demands, p.Plan) }
	if !planGains(drainedAsDown(m.problem), than.down, p.down, 0) {
		return false
	}
	return savesBaseline && lack(p) <= lack(than) || !planGains(m.problem, p.Plan, than.Plan, 0)
}

// leastChange returns the plan that changes nothing or, if the budgets rule that out, the baseline.
func (m *maintenance) leastChange(ctx context.Context) (*proposal, error) {
	if m.isValid(m.now) {
		return m.now, nil
	}
	afresh, err := newMaintenance(ctx, m.request, atBaseline(m.problem))
	if err != nil {
		return nil, err
	}
	stage(ctx, m.problem, afresh.now.Plan)
	return afresh.now, nil
}

// change decides with the drained links down, and spares ever more lightpaths until that does no harm to the
// traffic on those links. It returns nil if it finds no such plan.
func (m *maintenance) change(ctx context.Context, spared restore.Set, floorOf floorFunc) (*proposal, error) {
	spared, floor := maps.Clone(spared), m.floors(m.now.Plan, floorOf)
	var undrainable []string
	for range mostViews {
		p, err := m.decideSparing(ctx, spared, floor)
		if p == nil {
			return nil, err
		}
		culprits, harmless := m.judge(p, floor)
		if harmless {
			p.Undrainable = leftAlone(p.Plan, slices.Concat(p.Undrainable, undrainable))
			return p, nil
		}
		before := len(spared)
		maps.Copy(spared, plans.Names(culprits))
		undrainable = append(undrainable, p.stuck...)
		if len(spared) == before || outOfTime(ctx) {
			break
		}
	}
	return nil, nil
}

// decideSparing returns nil if the decision has no room for all that is to be spared.
func (m *maintenance) decideSparing(ctx context.Context, spared restore.Set, floor []model.Mbps) (*proposal, error) {
	down, err := m.aroundFailures(ctx, drainedAsDown(m.problem), spared)
	if err != nil || len(verify.Lit(m.problem, down.PostSplit)) > 0 {
		return nil, err
	}
	target := inForce(m.problem, m.now.Plan)
	target.Present = down.PostSplit
	up, err := routeAsUp(ctx, target)
	if err != nil {
		return nil, err
	}
	floor = slices.Clone(floor)
	takesOver := m.takesOver(up)
	for d := range up.Demands {
		if takesOver {
			up.Demands[d].Resting = m.now.Demands[d].Resting
		}
		floor[d] = max(floor[d], plans.Rate(up.Demands[d].Resting))
	}
	return m.propose(ctx, up, down, floor), nil
}

// takesOver reports whether a plan restores a lightpath that works until then. The traffic still rests on that one.
func (m *maintenance) takesOver(plan *model.Plan) bool {
	restored := func(postSplit []model.Lightpath, parent string) bool {
		return slices.ContainsFunc(postSplit, func(lp model.Lightpath) bool { return lp.Restoration && lp.Parent == parent })
	}
	return slices.ContainsFunc(m.problem.Baseline, func(lp model.Lightpath) bool {
		return !m.network.Failed(lp) && m.network.CrossesDrained(lp) && restored(plan.PostSplit, lp.Name) && !restored(m.problem.Present, lp.Name)
	})
}

// propose joins two plans for the same lightpaths, one with the drained links up and one with them down.
func (m *maintenance) propose(ctx context.Context, up, down *model.Plan, floor []model.Mbps) *proposal {
	plan := *up
	plan.Demands, plan.Undrainable = slices.Clone(up.Demands), down.Undrainable
	for d, routes := range staging.LeaveDrained(m.problem, up, down, floor) {
		plan.Demands[d].Routes = routes
	}
	idle := slices.DeleteFunc(litInVain(m.problem, &plan), func(lp model.Lightpath) bool { return lp.Restoration })
	plan.PostSplit = plans.Without(plan.PostSplit, idle)
	plan.Summary.Lightpaths -= len(idle)
	recount(m.problem, &plan)
	plan.Summary.UpperBound = max(m.bound(down), plan.Summary.Served)
	plan.Summary.TimeLimitReached = down.Summary.TimeLimitReached
	way := stage(ctx, m.problem, &plan)
	return &proposal{&plan, down, way.Stuck}
}

// bound adds all that can cross the drained links to the bound with those links down.
func (m *maintenance) bound(down *model.Plan) model.Mbps {
	if _, limited := m.problem.Policy.MaxAffected.Get(); limited {
		return down.Summary.Offered // With the links down the baseline rests elsewhere, so that budget allows other splits.
	}
	bound := down.Summary.UpperBound
	for _, lp := range slices.Concat(m.problem.Baseline, m.problem.Present) {
		if mode, known := m.network.Modes.Named(lp.Modulation); known && m.network.CrossesDrained(lp) {
			bound += mode.Capacity(lp.Block.Width) * model.Mbps(m.network.Ways())
		}
	}
	return min(bound, down.Summary.Offered)
}

// judge reports whether a plan can be carried out and leaves each demand its floor. If not, it returns the
// lightpaths whose going dark is to blame.
func (m *maintenance) judge(p *proposal, floor []model.Mbps) (culprits []model.Lightpath, harmless bool) {
	if !m.isValid(m.now) {
		return m.darkened(p), m.isValid(p) // A budget forces a change, whatever that costs.
	}
	var losers []model.Service
	for d, service := range p.Demands {
		if service.Served < floor[d] {
			losers = append(losers, m.now.Demands[d])
		}
	}
	needed := plans.Carrying(losers...)
	culprits = slices.DeleteFunc(m.darkened(p), func(lp model.Lightpath) bool {
		return !needed[lp.Name] && !slices.Contains(p.stuck, topology.FamilyOf(lp))
	})
	switch {
	case len(losers) == 0 && m.canReach(p):
		return nil, true
	case len(culprits) > 0:
		return culprits, false
	}
	// Nothing that the losers need goes dark, so they have given way to baseline traffic that comes first.
	outranked := m.scope == mayLight && planGains(withoutSpikes(m.problem), m.now.Plan, p.Plan, 0)
	return m.darkened(p), outranked && m.canReach(p)
}

func (m *maintenance) isValid(p *proposal) bool { return len(m.scope.faults(m.problem, p.Plan)) == 0 }

func (m *maintenance) canReach(p *proposal) bool {
	return m.isValid(p) && (len(p.stuck) == 0 || plans.Dropped(p.Stages) <= plans.Dropped(m.now.Stages))
}

// floors returns the floor of each demand of a plan.
func (m *maintenance) floors(plan *model.Plan, floorOf floorFunc) []model.Mbps {
	floor := make([]model.Mbps, len(plan.Demands))
	for d, demand := range m.problem.Demands {
		floor[d] = floorOf(demand, plan.Demands[d].Served)
	}
	return floor
}

// darkened returns the lightpaths that work now, and are not lit under a plan.
func (m *maintenance) darkened(p *proposal) []model.Lightpath {
	dark := plans.Without(topology.Lit(m.problem.Baseline, m.now.PostSplit), topology.Lit(m.problem.Baseline, p.PostSplit))
	return slices.DeleteFunc(dark, m.network.Failed)
}

// exposed names the lightpaths that carry traffic over drained links while nothing optical changes.
func (m *maintenance) exposed() restore.Set {
	busy := plans.Carrying(m.now.Demands...)
	return plans.Names(slices.DeleteFunc(topology.Lit(m.problem.Baseline, m.now.PostSplit), func(lp model.Lightpath) bool {
		return !busy[lp.Name] || !m.network.CrossesDrained(lp)
	}))
}
