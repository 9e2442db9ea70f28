package fabric

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// Avoid books the slots and transceivers of post-split lightpaths, sound or not, on top of the
// baseline's. What is lit afterwards fits both while they exist and once they have gone.
func (s *State) Avoid(present []model.Lightpath) {
	for _, lp := range present {
		fibres := s.fibresOf(lp)
		if len(fibres) == 0 {
			continue
		}
		for _, f := range fibres {
			s.Taken(f).Take(s.Grid.Clip(lp.Block))
		}
		// The outer segments of a parent use its transmitter and receiver.
		parent, isSegment := slices.BinarySearch(s.Baseline, lp.Parent)
		if from := s.Fibres[fibres[0]].From; !isSegment || from != s.Lightpaths[parent].From {
			s.Transmitters[from]--
		}
		if to := s.Fibres[fibres[len(fibres)-1]].To; !isSegment || to != s.Lightpaths[parent].To {
			s.Receivers[to]--
		}
	}
}
