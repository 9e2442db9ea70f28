package fabric

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
)

// Lightpath is one direction of a channel that is lit, or once was.
type Lightpath struct {
	Channel
	From, To NodeID
	// Load is the traffic on it, pinned traffic included.
	Load model.Mbps
	// Parent is the baseline lightpath of which this is a segment, or NoLightpath.
	Parent LightpathID
	// Pieces is the number of lightpaths, from FirstPiece on, that stand in for this one.
	FirstPiece LightpathID
	Pieces     int32
	// Twin runs the other way in a bidirectional network, and is NoLightpath in any other.
	Twin LightpathID
	// Reversed marks the twin that runs against the path by which a plan lists the two.
	Reversed bool
	Dark     bool
	// Frozen says that it may be neither split nor retuned; see [State.Freeze].
	Frozen bool
	// Present is the name under which a post-split lightpath is already lit, or empty; see
	// [State.SetPresent].
	Present string
}

// Room returns the capacity that is still free.
func (l *Lightpath) Room() model.Mbps { return l.Capacity() - l.Load }

// State is one configuration of an instance. Its methods keep the books but refuse nothing: ask
// Fits, the transceiver counts, CanSplit and CanSplitAt first.
type State struct {
	*Instance
	ledger.Ledger
	// Lightpaths keeps dark ones too, so that IDs stay valid.
	Lightpaths []Lightpath
	// Routes holds each demand's traffic beside the pinned: unpinned baseline, then spike.
	Routes [][]Route
	// Floor holds routes for the unpinned baseline that fit beside the pinned. No plan from this state
	// gives a demand less than they carry. Copies share it, so it is replaced and never changed.
	Floor [][]Route
	// SplitPoints is the sum over all baseline lightpaths.
	SplitPoints int
	// Affected is the resting traffic that crosses a dark baseline lightpath.
	Affected model.Mbps

	// interrupted counts the dark lightpaths on each resting route.
	interrupted []int16
}

// Clone returns an independent copy.
func (s *State) Clone() *State {
	clone := &State{}
	clone.CopyFrom(s)
	return clone
}

// CopyFrom makes s a copy of other, reusing its own memory.
func (s *State) CopyFrom(other *State) {
	s.Instance, s.SplitPoints, s.Affected = other.Instance, other.SplitPoints, other.Affected
	s.Floor = other.Floor
	s.Lightpaths = append(s.Lightpaths[:0], other.Lightpaths...)
	s.Ledger.CopyFrom(&other.Ledger)
	s.interrupted = append(s.interrupted[:0], other.interrupted...)
	s.Routes = append(s.Routes[:0], other.Routes...)
	for d, routes := range s.Routes {
		// Routes are only appended, and without spare room an append copies.
		s.Routes[d] = slices.Clip(routes)
	}
}

// IsBaseline reports whether an ID is that of a baseline lightpath.
func (in *Instance) IsBaseline(id LightpathID) bool { return int(id) < len(in.Baseline) }

// Expand appends to lit the lit lightpaths that stand for a chain.
func (s *State) Expand(lit, chain []LightpathID) []LightpathID {
	for _, id := range chain {
		lit = s.expand(lit, id)
	}
	return lit
}

func (s *State) expand(lit []LightpathID, id LightpathID) []LightpathID {
	lp := &s.Lightpaths[id]
	if lp.Pieces == 0 {
		return append(lit, id)
	}
	for i := range LightpathID(lp.Pieces) {
		lit = s.expand(lit, lp.FirstPiece+i)
	}
	return lit
}

// Carry adds a route to a demand and loads its lightpaths. The state keeps route.Lightpaths.
func (s *State) Carry(d DemandID, route Route) {
	for _, id := range route.Lightpaths {
		s.load(id, route.Rate)
	}
	s.Routes[d] = append(s.Routes[d], route)
}

// Drop takes a demand's routes off their lightpaths; the pinned ones stay.
func (s *State) Drop(d DemandID) {
	for _, route := range s.Routes[d] {
		for _, id := range route.Lightpaths {
			s.load(id, -route.Rate)
		}
	}
	s.Routes[d] = nil
}

func (s *State) load(id LightpathID, rate model.Mbps) {
	lp := &s.Lightpaths[id]
	lp.Load += rate
	for i := range LightpathID(lp.Pieces) {
		s.load(lp.FirstPiece+i, rate)
	}
}

// Carried returns a demand's traffic beside the pinned.
func (s *State) Carried(d DemandID) model.Mbps { return Total(s.Routes[d]) }

// Unserved returns what a demand still lacks, of baseline and spike together.
func (s *State) Unserved(d DemandID) model.Mbps {
	return s.Demands[d].Unpinned + s.Demands[d].Spike - s.Carried(d)
}

// Served returns all the traffic that has a route, the pinned included.
func (s *State) Served() (served model.Mbps) {
	for d := range s.Demands {
		served += Total(s.Demands[d].Pinned) + Total(s.Routes[d])
	}
	return served
}

// Total returns the sum of the routes' rates.
func Total(routes []Route) (total model.Mbps) {
	for _, route := range routes {
		total += route.Rate
	}
	return total
}
