package verify

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// traffic loads routes onto a set of lit lightpaths (rule 5).
type traffic struct {
	lit map[string]*carrier
}

type carrier struct {
	from, to       string
	capacity, load model.Mbps
}

// newTraffic expects lightpaths that keep rule 1.
func newTraffic(p *plant, lit []model.Lightpath) *traffic {
	t := &traffic{lit: make(map[string]*carrier, len(lit))}
	for _, lp := range lit {
		t.lit[lp.Name] = &carrier{from: lp.Path[0], to: lp.Path[len(lp.Path)-1], capacity: p.capacity(lp)}
	}
	return t
}

// add loads one route of a demand, unless it is broken or does not fit.
func (t *traffic) add(demand model.Demand, route model.Route) *flaw {
	at, hops := demand.Source, make([]*carrier, len(route.Lightpaths))
	for i, name := range route.Lightpaths {
		hop, ok := t.lit[name]
		if !ok {
			return &flaw{"", model.UnknownLightpath, fmt.Sprintf("lightpath %q is missing or wrong; mend it or take it out of the route", name)}
		}
		if hop.from != at {
			return &flaw{"", model.BrokenRoute, fmt.Sprintf("lightpath %q starts at %q but the route has reached %q; list the lightpaths from source to destination", name, hop.from, at)}
		}
		if slices.Contains(hops[:i], hop) {
			return &flaw{"", model.BrokenRoute, fmt.Sprintf("the route takes lightpath %q twice; remove the loop", name)}
		}
		if hop.load+route.Rate > hop.capacity {
			return &flaw{"", model.OverCapacity, fmt.Sprintf("lightpath %q would carry %s of %s; widen it or route less over it", name, gbps(hop.load+route.Rate), gbps(hop.capacity))}
		}
		at, hops[i] = hop.to, hop
	}
	if at != demand.Destination {
		return &flaw{"", model.BrokenRoute, fmt.Sprintf("the route ends at %q, not at %q; add the missing lightpaths", at, demand.Destination)}
	}
	for _, hop := range hops {
		hop.load += route.Rate
	}
	return nil
}
