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
