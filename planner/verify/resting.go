package verify

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// room holds what lit lightpaths have free, by the routers that they lead from and to.
type room map[string]map[string]model.Mbps

func (t *traffic) room() room {
	free := room{}
	for _, lp := range t.lit {
		for entry, from := range lp.ends {
			if entry == 1 && !t.bidirectional() || lp.load[entry] == lp.capacity {
				continue
			}
			if free[from] == nil {
				free[from] = map[string]model.Mbps{}
			}
			free[from][lp.ends[1-entry]] += lp.capacity - lp.load[entry]
		}
	}
	return free
}

// reach returns the routers to which a source could send more.
func (r room) reach(source string) map[string]bool {
	reached := map[string]bool{source: true}
	for queue := []string{source}; len(queue) > 0; queue = queue[1:] {
		for next := range r[queue[0]] {
			if !reached[next] {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	return reached
}

// along reports whether more fits along a sequence of routers.
func (r room) along(routers []string) bool {
	for i, to := range routers[1:] {
		if r[routers[i]][to] == 0 {
			return false
		}
	}
	return true
}

// overflow is a demand that has less than its baseline on its resting routes.
type overflow struct {
	model.Demand
	lack model.Mbps
	// unpinned holds the resting routes that the plan chose.
	unpinned []model.Route
}

// overflows checks that the resting routes leave out no baseline traffic that fits beside them. They
// are what rule 6 holds a plan to, so a plan must not lower that bar for itself. Only traffic that is in
// service beyond the baseline lightpaths may: it has no resting route, yet keeps the room that it takes.
func (a *audit) overflows() {
	if len(a.overflowing) == 0 || a.inServiceBeyondBaseline() {
		return
	}
	free, reaches := a.atRest.room(), map[string]map[string]bool{}
	for _, demand := range a.overflowing {
		if reaches[demand.Source] == nil {
			reaches[demand.Source] = free.reach(demand.Source)
		}
		if !reaches[demand.Source][demand.Destination] {
			continue
		}
		taken := a.atRest.sequences(demand.Source, demand.unpinned)
		if a.Policy.MaxPathsPerDemand.Allows(len(taken)+1) || slices.ContainsFunc(taken, free.along) {
			bad := flaw{"", model.BrokenRoute, fmt.Sprintf("its resting routes lack %s of its baseline, although the baseline lightpaths have room", gbps(demand.lack))}
			a.faults = append(a.faults, bad.of(model.OfDemand, demand.Name))
		}
	}
}

// inServiceBeyondBaseline reports whether a present route crosses anything but baseline lightpaths.
func (a *audit) inServiceBeyondBaseline() bool {
	baseline := byName(a.Baseline)
	for _, demand := range a.Demands {
		for _, route := range demand.Present {
			for _, name := range route.Lightpaths {
				if _, known := baseline[name]; !known {
					return true
				}
			}
		}
	}
	return false
}

// sequences returns the distinct sequences of routers of routes that add has accepted.
func (t *traffic) sequences(source string, routes []model.Route) [][]string {
	all := make([][]string, len(routes))
	for i, route := range routes {
		all[i] = append(make([]string, 0, len(route.Lightpaths)+1), source)
		for _, hop := range t.walk(source, route) {
			all[i] = append(all[i], hop.exit())
		}
	}
	slices.SortFunc(all, slices.Compare)
	return slices.CompactFunc(all, slices.Equal)
}

// splitApart reports whether splits that are lit already may have given a demand's unpinned resting
// routes more sequences of routers than it may take. No plan can be held to all of them then.
func (a *audit) splitApart(unpinned []model.Route) bool {
	var chains [][]string
	for _, route := range unpinned {
		chains = append(chains, route.Lightpaths)
	}
	slices.SortFunc(chains, slices.Compare)
	chains = slices.CompactFunc(chains, slices.Equal)
	crossed := slices.Concat(chains...)
	return !a.Policy.MaxPathsPerDemand.Allows(len(chains)) &&
		slices.ContainsFunc(a.Present, func(lp model.Lightpath) bool { return slices.Contains(crossed, lp.Parent) })
}
