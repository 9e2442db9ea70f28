package staging

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/internal/staging/traffic"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
)

// step is the optical side of a stage.
type step struct {
	to *state
	// baselineRoutes carry the baseline, as far as it can be carried, around all that the step darkens.
	baselineRoutes routing
}

// nextStep returns as many changes toward the target as can be drained together, and false if none can.
//
// It starts from the routes at rest, so that neither the spikes nor what the routers have been told so
// far bear on the choice: a caller that asks again in mid-stage gets the same step. The routes in use
// are the fallback.
func (s *state) nextStep(target *state, owed []model.Mbps, inUse routing) (step, bool) {
	resting := s.restingRoutes()
	if t, carriesAll := s.carry(owed, resting); carriesAll {
		if next, found := s.stepFrom(t, resting, target, owed); found {
			return next, true
		}
	}
	t, _ := s.carry(owed, inUse)
	return s.stepFrom(t, inUse, target, owed)
}

// stepFrom drains a table that carries the owed traffic on those routes.
func (s *state) stepFrom(t *traffic.Table, routes routing, target *state, owed []model.Mbps) (step, bool) {
	remaining := s.changesTo(target)
	changes := s.choose(t, remaining, func([]*change) bool { return true })
	orderable := func(changes []*change) bool {
		return len(s.wrong) == 0 && onlyAdd(changes) || s.orderable(s.after(changes))
	}
	// Asking package rollout about each group is slow, and it seldom refuses.
	if !orderable(changes) {
		t, _ = s.carry(owed, routes)
		changes = s.choose(t, remaining, orderable)
		if !orderable(changes) {
			return step{}, false // Not even the urgent changes can be made on their own.
		}
	}
	switch len(changes) {
	case 0:
		return step{}, false
	case len(remaining):
		return step{target, routesIn(t, len(owed))}, true
	}
	// Changes that have an order end in a state without faults.
	return step{s.stateWith(s.after(changes), nil), routesIn(t, len(owed))}, true
}

// obstacles names, when no step is possible, the changes that cannot be drained even alone. The others
// only wait for those. If each can be drained alone, they are in each other's way, and it names them all.
func (s *state) obstacles(target *state, owed []model.Mbps, inUse routing) []string {
	t, _ := s.carry(owed, inUse)
	var alone, all []string
	for _, c := range s.changesTo(target) {
		all = append(all, c.name)
		if !t.CanDrain(names(c.dark)) {
			alone = append(alone, c.name)
		}
	}
	if len(alone) > 0 {
		return alone
	}
	return all
}

// forcedStep goes to the target at once, and saves what it can of the baseline.
func (s *state) forcedStep(target *state, owed []model.Mbps, inUse routing) step {
	t, _ := s.carry(owed, inUse)
	salvage(t, s.goingDark(target), len(owed))
	return step{target, routesIn(t, len(owed))}
}

func (s *state) restingRoutes() routing {
	routes := make(routing, len(s.resting))
	for d := range routes {
		routes[d] = s.overSegments(traffic.DemandID(d), s.resting[d])
	}
	return routes
}

// carry returns a table with the owed traffic, on the given routes where they fit, and whether it holds all.
func (s *state) carry(owed []model.Mbps, routes routing) (*traffic.Table, bool) {
	t := s.table()
	for d := range owed {
		t.Follow(traffic.DemandID(d), routes[d], owed[d])
	}
	return t, insistAll(t, owed)
}

// choose drains the table of as many changes as it can. Finding the most is NP-hard; taking the least
// loaded first leaves the hard ones for when earlier splits have made room. A batch grows only into
// one that is allowed.
func (s *state) choose(t *traffic.Table, changes []*change, allowed func([]*change) bool) []*change {
	load := make(map[*change]model.Mbps, len(changes))
	for _, c := range changes {
		for _, lp := range c.dark {
			load[c] += t.Load(lp.Name)
		}
	}
	changes = slices.SortedStableFunc(slices.Values(changes), func(a, b *change) int { return cmp.Compare(load[a], load[b]) })
	b := &batch{all: changes, has: map[*change]bool{}, spare: ledger.SparesWith(s.Network, s.problem, s.postSplit)}

	// No stage may end in a state that breaks a rule, whatever that costs.
	urgent := b.groupOf(slices.DeleteFunc(slices.Clone(changes), func(c *change) bool { return !c.urgent })...)
	salvage(t, darkened(urgent), len(s.demands))
	b.add(urgent)

	admit := func(c *change) {
		group := b.groupOf(c)
		if len(group) == 0 || !allowed(slices.Concat(b.members, group)) {
			return
		}
		drained := t.Drain(darkened(group))
		if drained {
			b.add(group)
		}
	}
	for _, c := range changes {
		if !c.onlyRemoves() {
			admit(c)
		}
	}
	// New lightpaths make room for the other changes, so they go last.
	if !slices.ContainsFunc(changes, func(c *change) bool { return !c.onlyRemoves() && !b.has[c] }) {
		for _, c := range changes {
			admit(c)
		}
	}
	return b.members
}

// orderable reports whether package rollout finds a way to these post-split lightpaths. Under a hitless
// policy, that leaves alone whatever is lit at both ends.
func (s *state) orderable(postSplit []model.Lightpath) bool {
	problem := s.problem
	problem.Present = s.postSplit
	_, err := rollout.Rounds(problem, postSplit)
	return err == nil
}

// salvage closes lightpaths, and finds other routes for what it can of their traffic.
func salvage(t *traffic.Table, lightpaths []string, demands int) {
	had := make([]model.Mbps, demands)
	for d := range had {
		had[d] = t.Carried(traffic.DemandID(d))
	}
	t.Close(lightpaths)
	insistAll(t, had)
}

// insistAll raises every demand toward its total, and reports whether all got there.
func insistAll(t *traffic.Table, totals []model.Mbps) (all bool) {
	all = true
	for d, total := range totals {
		reached := t.Insist(traffic.DemandID(d), total)
		all = all && reached
	}
	return all
}

func routesIn(t *traffic.Table, demands int) routing {
	routes := make(routing, demands)
	for d := range routes {
		routes[d] = t.Routes(traffic.DemandID(d))
	}
	return routes
}
