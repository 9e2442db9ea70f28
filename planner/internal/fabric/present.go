package fabric

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// Adopt lights post-split lightpaths that verify.Keepable has passed, and freezes them.
func (s *State) Adopt(present []model.Lightpath) {
	families := make([][]model.Lightpath, len(s.Baseline))
	var added []model.Lightpath
	for _, lp := range present {
		if parent, ok := slices.BinarySearch(s.Baseline, lp.Parent); ok {
			families[parent] = append(families[parent], lp)
			// All parents go dark first, since a segment may sit on another parent's slots.
			s.Darken(LightpathID(parent))
		} else {
			added = append(added, lp)
		}
	}
	keep := func(id LightpathID, name string) { s.Lightpaths[id].Frozen, s.Lightpaths[id].Present = true, name }
	for parent, segments := range families {
		if len(segments) == 0 {
			continue
		}
		start := func(lp model.Lightpath) int {
			return slices.IndexFunc(s.Lightpaths[parent].Fibres, func(f FibreID) bool { return s.Nodes[s.Fibres[f].From] == lp.Path[0] })
		}
		slices.SortFunc(segments, func(a, b model.Lightpath) int { return cmp.Compare(start(a), start(b)) })
		pieces := make([]Channel, len(segments))
		for i, segment := range segments {
			pieces[i] = s.ChannelOf(segment)
		}
		s.Split(LightpathID(parent), pieces)
		for i, segment := range segments {
			keep(s.Lightpaths[parent].FirstPiece+LightpathID(i), segment.Name)
		}
	}
	slices.SortFunc(added, func(a, b model.Lightpath) int { return cmp.Compare(a.Name, b.Name) })
	for _, lp := range added {
		keep(s.Light(s.ChannelOf(lp)), lp.Name)
	}
}

// PresentRoutes returns those of the demands' present routes that still lead over lit lightpaths
// from source to destination, less the pinned traffic on them. They may not all fit.
func (s *State) PresentRoutes(demands []model.Demand) [][]Route {
	ids := make(map[string]LightpathID, len(s.Lightpaths))
	for i := range s.Lightpaths {
		if id := LightpathID(i); s.IsBaseline(id) {
			ids[s.Baseline[id]] = id
		} else if name := s.Lightpaths[id].Present; name != "" && !s.Lightpaths[id].Dark {
			ids[name] = id
		}
	}
	routes := make([][]Route, len(s.Demands))
	for _, demand := range demands {
		d, _ := slices.BinarySearchFunc(s.Demands, demand.Name, func(d Demand, name string) int { return cmp.Compare(d.Name, name) })
		for _, route := range demand.Present {
			if chain, ok := s.chain(&s.Demands[d], route.Lightpaths, ids); ok {
				routes[d] = append(routes[d], Route{Lightpaths: chain, Rate: route.Rate})
			}
		}
		if len(routes[d]) == 0 {
			continue
		}
		for _, pin := range s.Demands[d].Pinned {
			routes[d] = append(routes[d], Route{Lightpaths: pin.Lightpaths, Rate: -pin.Rate})
		}
		routes[d] = slices.DeleteFunc(s.merged(routes[d]), func(r Route) bool { return r.Rate <= 0 })
		slices.SortFunc(routes[d], func(a, b Route) int {
			return cmp.Or(cmp.Compare(len(a.Lightpaths), len(b.Lightpaths)), slices.Compare(a.Lightpaths, b.Lightpaths))
		})
	}
	return routes
}

func (s *State) chain(demand *Demand, names []string, ids map[string]LightpathID) ([]LightpathID, bool) {
	chain, at := make([]LightpathID, len(names)), demand.Source
	for i, name := range names {
		id, ok := ids[name]
		if !ok || s.Lightpaths[id].From != at || slices.Contains(chain[:i], id) {
			return nil, false
		}
		chain[i], at = id, s.Lightpaths[id].To
	}
	return chain, at == demand.Destination
}
