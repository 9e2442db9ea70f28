// Package fabric is the ground that every algorithm works on: an [Instance] is a problem with
// names turned into indices, and a [State] is one configuration of it that books spectrum,
// transceivers, load and budgets. Indices follow sorted names, so the order of the input cannot
// break a tie.
//
// # Both directions
//
// A [Lightpath] always runs one way. In a bidirectional network, a connection is two of them, twins,
// on opposite fibres in the same format and slots. Each has its own ID, ends, load and pieces, and
// takes a transmitter and a receiver. So whatever routes traffic or reads what is free need not know
// of twins: a route lists the ones that run its way.
//
// Whatever changes a lightpath changes its twin: Light, Relight, Darken, Split, Unsplit, Freeze and
// SetPresent take either, with channels that run the way of the one given. An algorithm has three
// things to mind:
//
//   - One twin is Reversed, and the other stands for both. A loop that counts, names or changes
//     lightpaths skips the Reversed, as [State.PostSplit] and [State.CanSplit] do.
//   - A lightpath takes and offers the same each way ([topology.Network.Ways]), and its format has to
//     carry [State.PeakLoad].
//   - A split takes two transceivers at its node; [ledger.Spares.CanSplitAt] knows.
package fabric

import (
	"cmp"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/internal/spectrum"
	"lightsplit.dev/lightsplit/planner/model"
)

type (
	// NodeID is an index into Instance.Nodes.
	NodeID = topology.NodeID
	// FibreID is an index into Instance.Fibres.
	FibreID = topology.FibreID
	// Format is a modulation and a width.
	Format = topology.Format
	// Channel says where a lightpath runs and how.
	Channel = topology.Channel
	// LightpathID is an index into State.Lightpaths.
	LightpathID int32
	// DemandID is an index into Instance.Demands.
	DemandID int32
)

// NoLightpath is the parent, or the twin, of what has none.
const NoLightpath LightpathID = -1

// Unlimited stands for a limit that is not set. Sums of a few of it do not overflow.
const Unlimited = ledger.Unlimited

const unlimitedRate model.Mbps = math.MaxInt64 / 2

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
	// InService is the part of Unpinned that the demand's present routes carry over lightpaths that work.
	InService model.Mbps
}

// Instance is the part of a problem that no plan changes.
type Instance struct {
	topology.Network
	Grid spectrum.Grid
	// Baseline names the baseline lightpaths, which have the first IDs in every state. Twins are
	// neighbours with one name.
	Baseline []string
	Demands  []Demand
	Policy   model.Policy
	// MaxSplitPoints, MaxPaths and MaxAffected are the policy's budgets as plain numbers.
	MaxSplitPoints, MaxPaths int
	MaxAffected              model.Mbps

	// resting holds every route of the baseline at rest; riders indexes it by baseline lightpath,
	// with the routes over a Reversed one under its twin.
	resting []Route
	riders  [][]int32
}

// Compile indexes a problem that has passed verify.Screen. It returns the state in which the
// baseline is lit and carries the pinned traffic.
func Compile(problem model.Problem) *State {
	in := &Instance{
		Network:        *topology.New(withoutUselessModes(problem.Network)),
		Grid:           spectrum.Grid{Slots: problem.Network.Slots, Guard: problem.Network.GuardSlots},
		Policy:         problem.Policy,
		MaxSplitPoints: ledger.Ceiling(problem.Policy.MaxSplitPoints),
		MaxPaths:       ledger.Ceiling(problem.Policy.MaxPathsPerDemand),
		MaxAffected:    unlimitedRate,
	}
	if in.Policy.Algorithm == model.None {
		in.MaxSplitPoints = 0
	}
	s := &State{Instance: in, Ledger: ledger.New(&in.Network)}
	s.addBaseline(problem.Baseline, problem.SetAside)
	s.addDemands(problem.Demands)
	s.indexResting()
	return s
}

// HasBudgets reports whether the splits or the interrupted traffic are limited.
func (in *Instance) HasBudgets() bool {
	return in.MaxSplitPoints < Unlimited || in.MaxAffected < unlimitedRate
}

// LiftBudgets takes away the limits on splits and on interrupted traffic.
func (in *Instance) LiftBudgets() {
	in.Policy.MaxSplitPoints, in.MaxSplitPoints = model.Limit[int]{}, Unlimited
	in.Policy.MaxAffected, in.MaxAffected = model.Limit[model.Share]{}, unlimitedRate
}

// withoutUselessModes leaves out the modulations that fit no link, so that they cannot sway a choice.
// It keeps them if no other is left.
func withoutUselessModes(network model.Network) model.Network {
	modes := topology.NewModes(network)
	useful := slices.DeleteFunc(slices.Clone(network.Modulations), func(m model.Modulation) bool {
		mode, _ := modes.Named(m.Name)
		works := func(link model.Link) bool { return mode.Tolerates(modes.ImpairmentOf(link)) }
		return m.Slots > network.Slots || !slices.ContainsFunc(network.Links, works)
	})
	if len(useful) > 0 {
		network.Modulations = useful
	}
	return network
}

func (s *State) addBaseline(baseline, setAside []model.Lightpath) {
	for _, lp := range setAside {
		s.takeSlotsOf(lp)
	}
	for _, lp := range plans.Sorted(baseline) {
		channel := s.ChannelOf(lp)
		// Releasing the slots of one that shares them with a set-aside lightpath would free both.
		shares := !s.Fits(channel.Fibres, channel.Block)
		// The verifier allows a little more for rounding than a mode does, and algorithms count on a
		// parent's own mode to work.
		mode, _ := s.Modes.Named(lp.Modulation)
		marginal := !mode.Tolerates(s.Impairment(channel.Fibres))
		id := s.lightAsGiven(channel)
		if lp.Protected || shares || marginal {
			s.Freeze(id)
		}
		for range s.Ways() {
			s.Baseline = append(s.Baseline, lp.Name)
		}
	}
	ports := s.PortsInUse(setAside)
	s.Tolerate(ports)
	s.Take(ports)
}

// takeSlotsOf books all the slots that a lightpath, sound or not, may be using.
func (s *State) takeSlotsOf(lp model.Lightpath) {
	s.TakeSlots(s.Occupied(s.FibresOf(lp)), s.Grid.Clip(lp.Block))
}

// baselineNamed returns the baseline lightpath of that name that is not Reversed, and false if there
// is none.
func (in *Instance) baselineNamed(name string) (LightpathID, bool) {
	i, ok := slices.BinarySearch(in.Baseline, name)
	return LightpathID(i), ok
}

func (s *State) addDemands(demands []model.Demand) {
	var baseline model.Mbps
	for _, d := range slices.SortedFunc(slices.Values(demands), func(a, b model.Demand) int { return cmp.Compare(a.Name, b.Name) }) {
		demand := Demand{Name: d.Name, Priority: d.Priority, Unpinned: d.Baseline, Spike: d.Spike}
		demand.Source, _ = s.Node(d.Source)
		demand.Destination, _ = s.Node(d.Destination)
		for _, pin := range d.Pinned {
			route := Route{Rate: pin.Rate}
			route.Lightpaths, _ = s.chain(&demand, pin.Lightpaths, s.baselineNamed)
			for _, id := range route.Lightpaths {
				s.load(id, pin.Rate)
			}
			demand.Pinned = append(demand.Pinned, route)
			demand.Unpinned -= pin.Rate
		}
		baseline += d.Baseline
		s.Demands = append(s.Demands, demand)
	}
	s.Routes, s.Floor = make([][]Route, len(s.Demands)), make([][]Route, len(s.Demands))
	if share, ok := s.Policy.MaxAffected.Get(); ok {
		s.MaxAffected = model.Mbps(float64(min(share, 1)) * float64(baseline))
	}
}
