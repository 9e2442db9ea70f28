package fabric

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// Adopt lights post-split lightpaths that verify.Keepable has passed, and freezes them.
func (s *State) Adopt(present []model.Lightpath) {
	families := make([][]model.Lightpath, len(s.Baseline))
	var added []model.Lightpath
	for _, lp := range present {
		if parent, ok := s.baselineNamed(lp.Parent); ok {
			families[parent] = append(families[parent], lp)
			// All parents go dark first, since a segment may sit on another parent's slots.
			s.Darken(parent)
		} else {
			added = append(added, lp)
		}
	}
	keep := func(id LightpathID, name string) {
		s.Freeze(id)
		s.SetPresent(id, name)
	}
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
	for _, lp := range plans.Sorted(added) {
		keep(s.lightAsGiven(s.ChannelOf(lp)), lp.Name)
	}
}

// Avoid books the slots and transceivers of post-split lightpaths, sound or not, on top of the
// baseline's. What is lit afterwards fits both while they exist and once they have gone.
func (s *State) Avoid(present []model.Lightpath) {
	for _, lp := range present {
		s.takeSlotsOf(lp)
		ports := s.PortsInUse([]model.Lightpath{lp})
		// The outer segments of a parent use its ports.
		if parent, isSegment := s.baselineNamed(lp.Parent); isSegment {
			for _, port := range s.Ports(s.Lightpaths[parent].From, s.Lightpaths[parent].To) {
				delete(ports, port)
			}
		}
		s.Take(ports)
	}
}

// PresentRoutes returns those of the demands' present routes that still lead over lit lightpaths
// from source to destination, less the pinned traffic on them. They may not all fit.
func (s *State) PresentRoutes(demands []model.Demand) [][]Route {
	present := map[string]LightpathID{}
	for id := range s.PostSplit() {
		if lp := &s.Lightpaths[id]; lp.Present != "" && !lp.Dark {
			present[lp.Present] = id
		}
	}
	named := func(name string) (LightpathID, bool) {
		if id, ok := present[name]; ok {
			return id, true
		}
		return s.baselineNamed(name)
	}
	routes := make([][]Route, len(s.Demands))
	for _, demand := range demands {
		d, _ := slices.BinarySearchFunc(s.Demands, demand.Name, func(d Demand, name string) int { return cmp.Compare(d.Name, name) })
		for _, route := range demand.Present {
			if chain, ok := s.chain(&s.Demands[d], route.Lightpaths, named); ok {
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

// chain returns the lightpaths that lead a demand along the named ones, and false if those do not
// lead from its source to its destination.
func (s *State) chain(demand *Demand, names []string, named func(string) (LightpathID, bool)) ([]LightpathID, bool) {
	chain, at := make([]LightpathID, len(names)), demand.Source
	for i, name := range names {
		id, known := named(name)
		if !known || slices.Contains(names[:i], name) {
			return nil, false
		}
		id, joins := s.entered(id, at)
		if !joins {
			return nil, false
		}
		chain[i], at = id, s.Lightpaths[id].To
	}
	return chain, at == demand.Destination
}
