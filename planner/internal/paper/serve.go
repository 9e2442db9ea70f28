package paper

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// request is what a demand still lacks of a class.
type request struct {
	demand fabric.DemandID
	rate   model.Mbps
}

// unmetClasses returns the claims that lack anything: of baseline without a route yet, and of spikes.
func unmetClasses(s *fabric.State) (classes claim.Classes) {
	for _, class := range claim.Of(s.Instance, 0, 1) {
		if unmet := slices.DeleteFunc(class, func(c claim.Claim) bool { return c.Lack(s) == 0 }); len(unmet) > 0 {
			classes = append(classes, unmet)
		}
	}
	return classes
}

// requestsOf returns what a class lacks, largest first, as the paper serves it.
func requestsOf(s *fabric.State, class claim.Class) []request {
	requests := make([]request, 0, len(class))
	for _, c := range class {
		if rate := c.Lack(s); rate > 0 {
			requests = append(requests, request{c.Demand, rate})
		}
	}
	slices.SortFunc(requests, func(a, b request) int {
		return cmp.Or(cmp.Compare(b.rate, a.rate), cmp.Compare(a.demand, b.demand))
	})
	return requests
}

// serveFirst is the phase before the splits. It stops after the first class that it cannot serve in
// full, so that lower ones do not take the room that the splits would open to it.
func (p *planner) serveFirst(ctx context.Context, s *fabric.State) {
	p.router.Attach(s)
	for i, c := range p.classes {
		p.serve(ctx, s, i, 1)
		p.reached = i + 1
		if c.IsBaseline() {
			keepPaths(s, c)
		}
		if c.Lacks(s) {
			return
		}
	}
}

// serveRest is the phase after the splits.
func (p *planner) serveRest(ctx context.Context, s *fabric.State) {
	p.router.Attach(s)
	for i := range p.classes {
		phases := 1
		if i >= p.reached {
			phases = 2
		}
		p.serve(ctx, s, i, phases)
	}
}

// serve gives each demand of a class one path for each phase. The baseline, and spikes that outrank
// others, take as many paths as fit, since nothing below them may get room that they could use.
func (p *planner) serve(ctx context.Context, s *fabric.State, index, phases int) {
	c := p.classes[index]
	if c.IsBaseline() || index < len(p.classes)-1 {
		phases = math.MaxInt
	}
	for gained := true; gained && phases > 0; phases-- {
		gained = false
		for _, r := range requestsOf(s, c) {
			if ctx.Err() != nil {
				return
			}
			gained = p.router.Route(r.demand, r.rate) > 0 || gained
		}
	}
}

// keepPaths freezes the lightpaths under baseline traffic that splits could spread over too many
// paths, so that shedPaths only ever sheds spikes.
func keepPaths(s *fabric.State, class claim.Class) {
	for _, c := range class {
		if len(s.Routes[c.Demand]) <= s.MaxPaths {
			continue
		}
		for _, route := range s.Routes[c.Demand] {
			for _, id := range s.Expand(nil, route.Lightpaths) {
				s.Freeze(id)
			}
		}
	}
}
