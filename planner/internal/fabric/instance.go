// Package fabric is the ground that every algorithm works on: an [Instance] is a problem with
// names turned into indices, and a [State] is one configuration of it that books spectrum,
// transceivers, load and budgets. Indices follow sorted names, so the order of the input cannot
// break a tie.
package fabric

import (
	"cmp"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/spectrum"
	"lightsplit.dev/lightsplit/planner/model"
)

type (
	// NodeID is an index into Instance.Nodes.
	NodeID int32
	// FibreID is an index into Instance.Fibres.
	FibreID int32
	// LightpathID is an index into State.Lightpaths.
	LightpathID int32
	// DemandID is an index into Instance.Demands.
	DemandID int32
)

// NoLightpath is the parent of what has none.
const NoLightpath LightpathID = -1

// Unlimited stands for a limit that is not set. Sums of a few of it do not overflow.
const Unlimited = math.MaxInt32 / 4

// Fibre is one direction of a link.
type Fibre struct {
	From, To NodeID
	Length   model.Metres
	// Link is the name of the link if it has parallel ones, else empty.
	Link string
}

// Route is traffic on a chain of lightpaths. One that has since been split stands for its pieces.
type Route struct {
	Lightpaths []LightpathID
	Rate       model.Mbps
}

// Demand is a demand with its baseline divided into what is pinned and what is not.
type Demand struct {
	Name                string
	Source, Destination NodeID
	Priority            int
	// Pinned is part of every state's load from the start.
	Pinned []Route
	// Unpinned is the rest of the baseline. It comes before every spike.
	Unpinned model.Mbps
	Spike    model.Mbps
	// Chosen carries as much of Unpinned as the baseline lightpaths can; see [State.Rest].
	Chosen []Route
}

// Instance is the part of a problem that no plan changes.
type Instance struct {
	Name   string
	Grid   spectrum.Grid
	Nodes  []string
	Fibres []Fibre
	// Out lists the fibres that leave each node.
	Out [][]FibreID
	// Modulations is sorted by Gb/s a slot, densest first.
	Modulations []*model.Modulation
	// Baseline names the baseline lightpaths, which have the first IDs in every state.
	Baseline []string
	Demands  []Demand
	Policy   model.Policy
	// MaxSplitPoints, MaxPaths and MaxAffected are the policy's budgets as plain numbers.
	MaxSplitPoints, MaxPaths int
	MaxAffected              model.Mbps

	nodeIDs map[string]NodeID
	// resting holds every route of the baseline at rest; riders indexes it by baseline lightpath.
	resting []Route
	riders  [][]int32
}

// Compile indexes a problem that has passed verify.Screen. It returns the state in which the
// baseline is lit and carries the pinned traffic.
func Compile(problem model.Problem) *State {
	in := &Instance{
		Name:           problem.Network.Name,
		Grid:           spectrum.Grid{Slots: problem.Network.Slots, Guard: problem.Network.GuardSlots},
		Policy:         problem.Policy,
		MaxSplitPoints: ceiling(problem.Policy.MaxSplitPoints),
		MaxPaths:       ceiling(problem.Policy.MaxPathsPerDemand),
		MaxAffected:    math.MaxInt64 / 2,
	}
	if in.Policy.Algorithm == model.None {
		in.MaxSplitPoints = 0
	}
	for _, m := range problem.Network.Modulations {
		in.Modulations = append(in.Modulations, &m)
	}
	slices.SortFunc(in.Modulations, func(a, b *model.Modulation) int {
		return cmp.Or(cmp.Compare(b.Rate*model.Mbps(a.Slots), a.Rate*model.Mbps(b.Slots)),
			cmp.Compare(a.Slots, b.Slots), cmp.Compare(b.Reach, a.Reach), cmp.Compare(a.Name, b.Name))
	})
	s := &State{Instance: in}
	s.addNodes(problem.Network.Nodes)
	s.addLinks(problem.Network.Links)
	s.addDemands(problem.Demands, s.addBaseline(problem.Baseline, problem.SetAside))
	s.indexResting()
	return s
}

func ceiling(limit model.Limit[int]) int {
	if most, ok := limit.Get(); ok {
		return min(most, Unlimited)
	}
	return Unlimited
}

func (s *State) addNodes(nodes []model.Node) {
	s.nodeIDs = make(map[string]NodeID, len(nodes))
	for i, node := range slices.SortedFunc(slices.Values(nodes), func(a, b model.Node) int { return cmp.Compare(a.Name, b.Name) }) {
		s.nodeIDs[node.Name] = NodeID(i)
		s.Nodes = append(s.Nodes, node.Name)
		s.Transmitters = append(s.Transmitters, ceiling(node.Transceivers))
	}
	s.Receivers = slices.Clone(s.Transmitters)
}

func (s *State) addLinks(links []model.Link) {
	type directed struct {
		Fibre
		reserved []model.Block
	}
	var fibres []directed
	parallel := map[[2]NodeID]int{}
	for _, link := range links {
		a, b := s.nodeIDs[link.Nodes[0]], s.nodeIDs[link.Nodes[1]]
		for _, ends := range [][2]NodeID{{a, b}, {b, a}} {
			fibres = append(fibres, directed{Fibre{ends[0], ends[1], link.Length, link.Name}, link.Reserved})
			parallel[ends]++
		}
	}
	slices.SortFunc(fibres, func(a, b directed) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Link, b.Link))
	})
	s.Out = make([][]FibreID, len(s.Nodes))
	s.taken = make([]uint64, len(fibres)*s.Grid.Words())
	for i, f := range fibres {
		if parallel[[2]NodeID{f.From, f.To}] == 1 {
			f.Link = ""
		}
		s.Fibres = append(s.Fibres, f.Fibre)
		s.Out[f.From] = append(s.Out[f.From], FibreID(i))
		for _, block := range f.reserved {
			s.Taken(FibreID(i)).Take(block)
		}
	}
}

func (s *State) addBaseline(baseline, setAside []model.Lightpath) map[string]LightpathID {
	for _, lp := range setAside {
		for _, f := range s.fibresOf(lp) {
			s.Taken(f).Take(s.Grid.Clip(lp.Block))
		}
	}
	ids := make(map[string]LightpathID, len(baseline))
	for _, lp := range slices.SortedFunc(slices.Values(baseline), func(a, b model.Lightpath) int { return cmp.Compare(a.Name, b.Name) }) {
		channel := s.ChannelOf(lp)
		// Releasing the slots of one that shares them with a set-aside lightpath would free both.
		frozen := lp.Protected || !s.Fits(channel.Fibres, channel.Block)
		id := s.Light(channel)
		s.Lightpaths[id].Frozen, ids[lp.Name] = frozen, id
		s.Baseline = append(s.Baseline, lp.Name)
	}
	for _, lp := range setAside {
		if len(lp.Path) == 0 {
			continue
		}
		if from, ok := s.nodeIDs[lp.Path[0]]; ok {
			s.Transmitters[from] = max(s.Transmitters[from]-1, 0)
		}
		if to, ok := s.nodeIDs[lp.Path[len(lp.Path)-1]]; ok {
			s.Receivers[to] = max(s.Receivers[to]-1, 0)
		}
	}
	return ids
}

func (s *State) addDemands(demands []model.Demand, ids map[string]LightpathID) {
	var baseline model.Mbps
	for _, d := range slices.SortedFunc(slices.Values(demands), func(a, b model.Demand) int { return cmp.Compare(a.Name, b.Name) }) {
		demand := Demand{
			Name: d.Name, Source: s.nodeIDs[d.Source], Destination: s.nodeIDs[d.Destination],
			Priority: d.Priority, Unpinned: d.Baseline, Spike: d.Spike,
		}
		for _, pin := range d.Pinned {
			route := Route{Rate: pin.Rate, Lightpaths: make([]LightpathID, len(pin.Lightpaths))}
			for i, name := range pin.Lightpaths {
				route.Lightpaths[i] = ids[name]
				s.Lightpaths[ids[name]].Load += pin.Rate
			}
			demand.Pinned = append(demand.Pinned, route)
			demand.Unpinned -= pin.Rate
		}
		baseline += d.Baseline
		s.Demands = append(s.Demands, demand)
	}
	s.Routes = make([][]Route, len(s.Demands))
	if share, ok := s.Policy.MaxAffected.Get(); ok {
		s.MaxAffected = model.Mbps(float64(min(share, 1)) * float64(baseline))
	}
}

// fibresOf returns the fibres of a lightpath. For a wrong one, it returns all that it may be using.
func (in *Instance) fibresOf(lp model.Lightpath) (fibres []FibreID) {
	for i := 1; i < len(lp.Path); i++ {
		from, knownFrom := in.nodeIDs[lp.Path[i-1]]
		to, knownTo := in.nodeIDs[lp.Path[i]]
		if !knownFrom || !knownTo {
			continue
		}
		leadsThere := func(f FibreID) bool { return in.Fibres[f].To == to }
		named := func(f FibreID) bool { return leadsThere(f) && slices.Contains(lp.Links, in.Fibres[f].Link) }
		meant := leadsThere
		if slices.ContainsFunc(in.Out[from], named) {
			meant = named
		}
		for _, f := range in.Out[from] {
			if meant(f) {
				fibres = append(fibres, f)
			}
		}
	}
	return fibres
}

// Length returns the length of a chain of fibres.
func (in *Instance) Length(fibres []FibreID) (length model.Metres) {
	for _, f := range fibres {
		length += in.Fibres[f].Length
	}
	return length
}

// Ends returns the first and last node of a chain of fibres.
func (in *Instance) Ends(fibres []FibreID) (from, to NodeID) {
	return in.Fibres[fibres[0]].From, in.Fibres[fibres[len(fibres)-1]].To
}
