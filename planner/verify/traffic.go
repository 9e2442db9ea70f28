package verify

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// traffic loads routes onto a set of lit lightpaths (rule 5).
type traffic struct {
	*indexedNetwork
	lit map[string]*carrier
}

// carrier is a lit lightpath. Its ends are in the order of its path, and load holds the traffic that
// enters at each.
type carrier struct {
	ends     [2]string
	capacity model.Mbps
	load     [2]model.Mbps
}

// crossing is a route's passage over a lightpath, which it enters at the end with that index.
type crossing struct {
	*carrier
	entry int
}

func (c crossing) exit() string { return c.ends[1-c.entry] }

// newTraffic expects lightpaths that keep rule 1.
func newTraffic(n *indexedNetwork, lit []model.Lightpath) *traffic {
	t := &traffic{indexedNetwork: n, lit: make(map[string]*carrier, len(lit))}
	for _, lp := range lit {
		t.lit[lp.Name] = &carrier{ends: [2]string{lp.Path[0], lp.Path[len(lp.Path)-1]}, capacity: n.capacity(lp)}
	}
	return t
}

// add loads one route of a demand, unless it is broken or does not fit.
func (t *traffic) add(demand model.Demand, route model.Route) *flaw {
	at, hops := demand.Source, make([]crossing, len(route.Lightpaths))
	for i, name := range route.Lightpaths {
		hop, bad := t.enter(name, at)
		if bad != nil {
			return bad
		}
		if slices.Contains(route.Lightpaths[:i], name) {
			return &flaw{"", model.BrokenRoute, fmt.Sprintf("the route takes lightpath %q twice; remove the loop", name)}
		}
		if load := hop.load[hop.entry] + route.Rate; load > hop.capacity {
			share := fmt.Sprintf("%s of %s", gbps(load), gbps(hop.capacity))
			if t.bidirectional() {
				share += fmt.Sprintf(" from %q", at)
			}
			return &flaw{"", model.OverCapacity, fmt.Sprintf("lightpath %q would carry %s; widen it or route less over it", name, share)}
		}
		at, hops[i] = hop.exit(), hop
	}
	if at != demand.Destination {
		return &flaw{"", model.BrokenRoute, fmt.Sprintf("the route ends at %q, not at %q; add the missing lightpaths", at, demand.Destination)}
	}
	for _, hop := range hops {
		hop.load[hop.entry] += route.Rate
	}
	return nil
}

// enter leads a route that has reached a node onto a lightpath.
func (t *traffic) enter(name, at string) (crossing, *flaw) {
	lp, ok := t.lit[name]
	switch {
	case !ok:
		return crossing{}, &flaw{"", model.UnknownLightpath, fmt.Sprintf("lightpath %q is missing or wrong; mend it or take it out of the route", name)}
	case lp.ends[0] == at:
		return crossing{lp, 0}, nil
	case lp.ends[1] == at && t.bidirectional():
		return crossing{lp, 1}, nil
	}
	where := fmt.Sprintf("starts at %q", lp.ends[0])
	if t.bidirectional() {
		where = fmt.Sprintf("joins %q and %q", lp.ends[0], lp.ends[1])
	}
	return crossing{}, &flaw{"", model.BrokenRoute, fmt.Sprintf("lightpath %q %s but the route has reached %q; list the lightpaths from source to destination", name, where, at)}
}

// walk returns the crossings of a route that add has accepted.
func (t *traffic) walk(source string, route model.Route) []crossing {
	at, hops := source, make([]crossing, len(route.Lightpaths))
	for i, name := range route.Lightpaths {
		hops[i], _ = t.enter(name, at)
		at = hops[i].exit()
	}
	return hops
}
