package flow

import (
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// widestGap returns the widest block that is free on all the fibres; of equals, the lowest.
func widestGap(s *fabric.State, fibres []fabric.FibreID) (best model.Block) {
	var scratch [8]uint64
	for gap := range s.Grid.Gaps(s.TakenOn(fibres, scratch[:])) {
		if gap.Width > best.Width {
			best = gap
		}
	}
	return best
}

// oneHopChannels returns the one-hop lightpaths that fill the gaps of a fibre.
func oneHopChannels(s *fabric.State, f fabric.FibreID) (channels []fabric.Channel) {
	fibres := []fabric.FibreID{f}
	for gap := range s.Grid.Gaps(s.Taken(f)) {
		for {
			format := packed(s.Instance, s.Fibres[f].Length, gap.Width)
			if format.Modulation == nil {
				break
			}
			channels = append(channels, format.On(fibres, gap.First))
			gap = model.Block{First: gap.First + format.Width + s.Grid.Guard, Width: gap.Width - format.Width - s.Grid.Guard}
		}
	}
	return channels
}

// packed returns the format to start filling a gap with: the one that carries most if it is
// repeated as often as it fits, and the rest is filled by one more.
func packed(in *fabric.Instance, length model.Metres, room model.Slots) (best fabric.Format) {
	var most model.Mbps
	for _, m := range in.Modulations {
		format := fabric.Format{Modulation: m, Width: widest(m, room)}
		if m.Reach < length || format.Width <= 0 {
			continue
		}
		pitch := format.Width + in.Grid.Guard
		copies := (room + in.Grid.Guard) / pitch
		if total := model.Mbps(copies)*format.Capacity() + in.Fullest(length, room-copies*pitch).Capacity(); total > most {
			best, most = format, total
		}
	}
	return best
}

// added returns the lit lightpaths that this plan newly sets up.
func added(s *fabric.State) (ids []fabric.LightpathID) {
	for i := len(s.Baseline); i < len(s.Lightpaths); i++ {
		if lp := &s.Lightpaths[i]; !lp.Dark && lp.Parent == fabric.NoLightpath && !lp.Frozen {
			ids = append(ids, fabric.LightpathID(i))
		}
	}
	return ids
}

// shrunk returns the segments that this plan makes narrower than their parents.
func shrunk(s *fabric.State) (ids []fabric.LightpathID) {
	for i := len(s.Baseline); i < len(s.Lightpaths); i++ {
		lp := &s.Lightpaths[i]
		if !lp.Dark && !lp.Frozen && lp.Parent != fabric.NoLightpath && lp.Block.Width < s.Lightpaths[lp.Parent].Block.Width {
			ids = append(ids, fabric.LightpathID(i))
		}
	}
	return ids
}

// widen lets a segment fill its parent's block, and reports whether that fits and carries more.
func widen(s *fabric.State, id fabric.LightpathID) bool {
	now, block := s.Lightpaths[id].Channel, s.Lightpaths[s.Lightpaths[id].Parent].Block
	full := s.Fullest(s.Length(now.Fibres), block.Width).On(now.Fibres, block.First)
	s.Darken(id)
	ok := full.Capacity() > now.Capacity() && s.Fits(full.Fibres, full.Block)
	if ok {
		now = full
	}
	s.Relight(id, now)
	return ok
}
