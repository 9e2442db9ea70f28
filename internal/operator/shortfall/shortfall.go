// Package shortfall finds what keeps a plan from serving a demand in full. Its answers are data, which
// package explain puts into words.
package shortfall

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// Shortfall says what stops a demand. Demands may share its lists.
type Shortfall struct {
	Limit Limit
	// Bottleneck is where a limit of Capacity binds: a smallest set of fibres without room that every
	// path from source to destination crosses, in the order of the links.
	Bottleneck []Fibre
	// NoSpectrum holds the fibres of the bottleneck that have no room for a carrier. NoTransceiver
	// names, in order, the nodes that have no transceiver to light one on the others.
	NoSpectrum    []Fibre
	NoTransceiver []string
	// Drained holds the fibres of the bottleneck on which nothing may be lit, whatever is free.
	Drained []Fibre
	// Down names, in order, the Lightpaths that have a dead transceiver, and yet hold some of what has run out.
	Down []string
	// Setting is the part of the policy that may keep the plan from making more of the network, if any.
	Setting Setting
}

// Limit is the kind of limit that binds.
type Limit string

const (
	// Capacity says that spectrum or transceivers have run out, or lie on links that are drained.
	Capacity Limit = "Capacity"
	// Reach says that no fibres on which a modulation works join the demand's ends.
	Reach Limit = "Reach"
	// Outage is Reach while some link is down.
	Outage Limit = "Outage"
	// Paths says that there is room, but the demand has as many paths as the policy allows.
	Paths Limit = "Paths"
	// Unknown says that there is room which the plan does not use.
	Unknown Limit = "Unknown"
)

// Setting names a field of [model.Policy].
type Setting string

// The settings that can hold a plan back.
const (
	Algorithm         Setting = "Algorithm"
	MaxSplitPoints    Setting = "MaxSplitPoints"
	MaxAffected       Setting = "MaxAffected"
	MaxPathsPerDemand Setting = "MaxPathsPerDemand"
)

// Fibre is one direction of a link.
type Fibre struct {
	// ID is its index in the topology of the problem's network.
	ID       topology.FibreID
	From, To string
	// Link is empty if the link has no name.
	Link string
}

// Diagnose returns, by name, what stops each demand that a plan does not serve in full. The problem
// must be screened.
func Diagnose(problem model.Problem, plan *model.Plan) map[string]Shortfall {
	use := usageOf(problem, plan)
	graph := newRoomGraph(use.Network, use.arcsWithRoom(), use.usableFibres())
	shortfalls, betweenGroups := map[string]Shortfall{}, map[[2]int]Shortfall{}
	for _, demand := range problem.Demands {
		if use.services[demand.Name].Served >= demand.Offered() {
			continue
		}
		from, to := use.node(demand.Source), use.node(demand.Destination)
		if graph.reaches[from][to] {
			shortfalls[demand.Name] = use.despiteRoom(demand)
			continue
		}
		groups := [2]int{graph.group[from], graph.group[to]}
		if _, known := betweenGroups[groups]; !known {
			betweenGroups[groups] = use.atBottleneck(graph.bottleneck(from, to))
		}
		shortfalls[demand.Name] = betweenGroups[groups]
	}
	return shortfalls
}

// despiteRoom diagnoses a demand that falls short although some path to its destination has room.
func (u *usage) despiteRoom(demand model.Demand) Shortfall {
	switch policy := u.problem.Policy; {
	case !policy.MaxPathsPerDemand.Allows(u.countPaths(demand) + 1):
		return Shortfall{Limit: Paths, Setting: MaxPathsPerDemand}
	case isHeuristic(policy):
		return Shortfall{Limit: Unknown, Setting: Algorithm}
	}
	return Shortfall{Limit: Unknown}
}

// atBottleneck diagnoses the demands whose ends these fibres keep apart.
func (u *usage) atBottleneck(fibres []topology.FibreID) Shortfall {
	switch {
	case len(fibres) == 0 && u.HasLinksDown:
		return Shortfall{Limit: Outage}
	case len(fibres) == 0:
		return Shortfall{Limit: Reach}
	}
	s := Shortfall{Limit: Capacity}
	for _, id := range fibres {
		f := &u.Fibres[id]
		fibre := Fibre{ID: id, From: u.Nodes[f.From], To: u.Nodes[f.To], Link: f.Link.Name}
		s.Bottleneck = append(s.Bottleneck, fibre)
		if f.Link.Drained {
			s.Drained = append(s.Drained, fibre)
			continue
		}
		if u.hasSpectrum(id) {
			s.NoTransceiver = append(s.NoTransceiver, u.endsWithoutTransceiver(id)...)
			continue
		}
		s.NoSpectrum = append(s.NoSpectrum, fibre)
		s.Down = append(s.Down, u.downOn(id)...)
		if u.couldBeDenser(id) {
			s.Setting = u.limitOnSplits()
		}
	}
	slices.Sort(s.NoTransceiver)
	s.NoTransceiver = slices.Compact(s.NoTransceiver)
	s.Down = append(s.Down, u.downAt(s.NoTransceiver)...)
	slices.Sort(s.Down)
	s.Down = slices.Compact(s.Down)
	return s
}

// limitOnSplits returns the setting that may have kept the plan from one more split, if any.
func (u *usage) limitOnSplits() Setting {
	policy := u.problem.Policy
	_, affectedLimited := policy.MaxAffected.Get()
	switch {
	case !policy.MaxSplitPoints.Allows(u.splitPoints + 1):
		return MaxSplitPoints
	case affectedLimited:
		return MaxAffected
	case isHeuristic(policy):
		return Algorithm
	}
	return ""
}

// isHeuristic reports whether a policy has one of the paper's algorithms.
func isHeuristic(policy model.Policy) bool {
	algorithm := cmp.Or(policy.Algorithm, model.Flow)
	return algorithm != model.Flow && algorithm != model.Exact
}
