package fabric

import (
	"cmp"
	"crypto/sha256"
	"encoding/base32"
	"fmt"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// Plan returns the state by name, with every total but the bound. New lightpaths that carry
// nothing are left out, unless they are lit already.
func (s *State) Plan() *model.Plan {
	plan := &model.Plan{Demands: make([]model.Service, len(s.Demands))}
	sum := &plan.Summary
	sum.SplitPoints, sum.Affected, sum.WorstShare = s.SplitPoints, s.Affected, 1

	names := make([]string, len(s.Lightpaths))
	copy(names, s.Baseline)
	for id := range LightpathID(len(s.Lightpaths)) {
		if s.Lightpaths[id].Reversed || !s.InPlan(id) {
			continue
		}
		sum.Lightpaths++
		if s.IsBaseline(id) {
			continue
		}
		lp := s.Describe(id)
		plan.PostSplit = append(plan.PostSplit, lp)
		names[id] = lp.Name
		if twin := s.Lightpaths[id].Twin; twin != NoLightpath {
			names[twin] = lp.Name
		}
	}
	slices.SortFunc(plan.PostSplit, plans.ByName)

	var hops float64
	for d, demand := range s.Demands {
		service := model.Service{
			Name:    demand.Name,
			Served:  Total(demand.Pinned) + Total(s.Routes[d]),
			Routes:  named(s.merged(slices.Concat(demand.Pinned, s.Routes[d])), names),
			Resting: named(slices.Concat(demand.Pinned, demand.Chosen), names),
		}
		slices.SortFunc(service.Routes, plans.LargestFirst)
		for _, route := range service.Routes {
			hops += float64(route.Rate * model.Mbps(len(route.Lightpaths)))
		}
		sum.Offered += Total(demand.Pinned) + demand.Unpinned + demand.Spike
		sum.Served += service.Served
		sum.BaselineOverflow += demand.Unpinned - Total(demand.Chosen)
		if s.HasLinksDown {
			sum.LostBaseline += max(demand.Unpinned-s.Carried(DemandID(d)), 0)
		}
		sum.WorstShare = min(sum.WorstShare, s.SpikeShare(DemandID(d)))
		plan.Demands[d] = service
	}
	if sum.Served > 0 {
		sum.MeanHops = hops / float64(sum.Served)
	}
	return plan
}

// InPlan reports whether a lightpath is lit in the plan of this state.
func (s *State) InPlan(id LightpathID) bool {
	lp := &s.Lightpaths[id]
	return !lp.Dark && (s.IsBaseline(id) || lp.Parent != NoLightpath || s.PeakLoad(id) > 0 || lp.Present != "")
}

// SpikeShare returns the share of its spike that a demand gets: 1 if it has none.
func (s *State) SpikeShare(d DemandID) model.Share {
	spike := s.Demands[d].Spike
	if spike == 0 {
		return 1
	}
	return model.Share(max(spike-s.Unserved(d), 0)) / model.Share(spike)
}

// merged expands routes, which it may overwrite, and joins those that then coincide.
func (s *State) merged(routes []Route) []Route {
	joined := routes[:0]
	for _, route := range routes {
		route.Lightpaths = s.Expand(make([]LightpathID, 0, len(route.Lightpaths)), route.Lightpaths)
		if i := slices.IndexFunc(joined, func(r Route) bool { return slices.Equal(r.Lightpaths, route.Lightpaths) }); i >= 0 {
			joined[i].Rate += route.Rate
		} else {
			joined = append(joined, route)
		}
	}
	return joined
}

func named(routes []Route, names []string) (out []model.Route) {
	for _, route := range routes {
		chain := make([]string, len(route.Lightpaths))
		for i, id := range route.Lightpaths {
			chain[i] = names[id]
		}
		out = append(out, model.Route{Lightpaths: chain, Rate: route.Rate})
	}
	return out
}

// Describe returns a post-split lightpath by name, which is the same for twins.
func (s *State) Describe(id LightpathID) model.Lightpath {
	lit := &s.Lightpaths[s.Forward(id)]
	lp := model.Lightpath{Name: lit.Present, Modulation: lit.Modulation.Name, Block: lit.Block}
	lp.Path, lp.Links = s.Names(lit.Fibres)
	if lit.Parent != NoLightpath {
		lp.Parent = s.Baseline[lit.Parent]
	}
	if lp.Name == "" {
		lp.Name = NameOf(s.Name, lp)
	}
	return lp
}

// NameOf derives a post-split lightpath's name from all that it is, so that one name never stands
// for two different lightpaths. The name is a valid object name if the parent's or network's is.
func NameOf(network string, lp model.Lightpath) string {
	const (
		longestPrefix = 200
		digits        = 12 // 60 bits
	)
	text := fmt.Appendf(nil, "%q %q %q %q %q %d %d", network, lp.Parent, lp.Path, lp.Links, lp.Modulation, lp.Block.First, lp.Block.Width)
	if lp.Restoration {
		text = append(text, " restoration"...)
	}
	sum := sha256.Sum256(text)
	prefix := cmp.Or(lp.Parent, strings.TrimPrefix(network+"-new", "-"))
	prefix = strings.TrimRight(prefix[:min(len(prefix), longestPrefix)], ".-")
	return prefix + "-" + strings.ToLower(base32.StdEncoding.EncodeToString(sum[:])[:digits])
}
