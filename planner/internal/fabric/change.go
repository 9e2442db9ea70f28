package fabric

// Light sets up a new lightpath, and returns the one that runs the way of the channel.
func (s *State) Light(c Channel) LightpathID {
	id := s.lightAsGiven(c)
	if s.Bidirectional {
		s.pairNew(id, s.Lightpaths[id].Twin)
	}
	return id
}

// lightAsGiven is Light for a lightpath whose path is settled already.
func (s *State) lightAsGiven(c Channel) LightpathID {
	id := s.add(c)
	if s.Bidirectional {
		s.pair(id, s.add(s.opposite(c)))
	}
	return id
}

// add lights one direction.
func (s *State) add(c Channel) LightpathID {
	from, to := s.Ends(c.Fibres)
	s.Lightpaths = append(s.Lightpaths, Lightpath{From: from, To: to, Parent: NoLightpath, Twin: NoLightpath})
	id := LightpathID(len(s.Lightpaths) - 1)
	s.lightIn(id, c)
	return id
}

func (s *State) lightIn(id LightpathID, c Channel) {
	lp := &s.Lightpaths[id]
	lp.Channel, lp.Dark = c, false
	s.Book(c)
}

// Relight lights a dark lightpath again, in a channel from and to the same nodes.
func (s *State) Relight(id LightpathID, c Channel) {
	s.lightIn(id, c)
	if twin := s.Lightpaths[id].Twin; twin != NoLightpath {
		s.lightIn(twin, s.opposite(c))
	}
}

// Darken frees the slots and transceivers of a lit lightpath. Unless the lightpath is new and
// carries nothing, Relight or Split must follow.
func (s *State) Darken(id LightpathID) {
	if s.Lightpaths[id].Dark {
		return
	}
	for lp := range s.BothWays(id) {
		lp.Dark = true
		s.Release(lp.Channel)
	}
}

// CanSplit reports whether a lightpath may be touched and the budget of interrupted traffic allows
// it. It is false of the Reversed, so that a search for candidates finds twins once. The number of
// splits and their transceivers are the caller's to check.
func (s *State) CanSplit(id LightpathID) bool {
	lp := &s.Lightpaths[id]
	return !lp.Dark && !lp.Frozen && !lp.Reversed && s.Affected+s.Interrupts(id) <= s.MaxAffected
}

// Split replaces a lightpath by pieces, given in path order, which inherit its load. One piece is a
// retune. The pieces of a baseline lightpath, or of its segments, are segments; the pieces of a new
// lightpath are new.
func (s *State) Split(id LightpathID, pieces []Channel) {
	s.Darken(id)
	if s.IsBaseline(id) {
		s.interrupt(id)
	}
	if s.IsBaseline(id) || s.Lightpaths[id].Parent != NoLightpath {
		s.SplitPoints += len(pieces) - 1
	}
	s.addPieces(id, pieces)
	if twin := s.Lightpaths[id].Twin; twin != NoLightpath {
		s.addPieces(twin, s.oppositePieces(pieces))
		s.pairPieces(s.Forward(id))
	}
}

// addPieces lights the pieces of one direction.
func (s *State) addPieces(id LightpathID, pieces []Channel) {
	parent := s.Lightpaths[id].Parent
	if s.IsBaseline(id) {
		parent = id
	}
	s.Lightpaths[id].FirstPiece, s.Lightpaths[id].Pieces = LightpathID(len(s.Lightpaths)), int32(len(pieces))
	for _, channel := range pieces {
		piece := s.add(channel)
		s.Lightpaths[piece].Parent, s.Lightpaths[piece].Load = parent, s.Lightpaths[id].Load
	}
}

// pairPieces makes twins of the pieces of a lightpath that is not Reversed and those of its twin. A
// segment's path runs the way its parent's does.
func (s *State) pairPieces(id LightpathID) {
	whole := &s.Lightpaths[id]
	count := LightpathID(whole.Pieces)
	for i := range count {
		piece, back := whole.FirstPiece+i, s.Lightpaths[whole.Twin].FirstPiece+count-1-i
		if s.Lightpaths[piece].Parent == NoLightpath {
			s.pairNew(piece, back)
		} else {
			s.pair(piece, back)
		}
	}
}

// Unsplit takes back the split of a baseline lightpath whose pieces are whole, and returns them.
// The lightpath stays dark: Relight or Split must follow. The IDs of the pieces may be reused.
func (s *State) Unsplit(id LightpathID) []Channel {
	first, count := s.Lightpaths[id].FirstPiece, LightpathID(s.Lightpaths[id].Pieces)
	pieces := make([]Channel, count)
	for i := range count {
		pieces[i] = s.Lightpaths[first+i].Channel
		s.Darken(first + i)
	}
	// The pieces of twins lie side by side.
	for lp := range s.BothWays(id) {
		first = min(first, lp.FirstPiece)
		lp.Pieces = 0
	}
	if int(first)+len(pieces)*s.Ways() == len(s.Lightpaths) {
		s.Lightpaths = s.Lightpaths[:first]
	}
	s.SplitPoints -= len(pieces) - 1
	s.resume(id)
	return pieces
}
