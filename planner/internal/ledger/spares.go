package ledger

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// Unlimited stands for a limit that is not set. Sums of a few of it do not overflow.
const Unlimited = math.MaxInt32 / 4

// Ceiling returns a limit as a plain number.
func Ceiling(limit model.Limit[int]) int {
	if most, ok := limit.Get(); ok {
		return min(most, Unlimited)
	}
	return Unlimited
}

// Ports holds a number of each port.
type Ports map[topology.Port]int

// PortsOf counts what some claims take together.
func PortsOf(claims ...*Claim) Ports {
	ports := Ports{}
	for _, c := range claims {
		for _, port := range c.Ports {
			ports[port]++
		}
	}
	return ports
}

// Spares counts the transmitters and receivers that are free at each node. A count is negative where more are
// taken than there are.
type Spares struct {
	Transmitters, Receivers []int
	network                 *topology.Network
}

// Installed returns what is free while nothing is lit.
func Installed(network *topology.Network) Spares {
	installed := make([]int, len(network.Nodes))
	for node, limit := range network.Transceivers {
		installed[node] = Ceiling(limit)
	}
	return Spares{Transmitters: installed, Receivers: slices.Clone(installed), network: network}
}

// Usable returns what the user's lightpaths and all others have to share: at least what the user's take, less
// the ports of those that are down, which nothing else can use.
func Usable(network *topology.Network, baseline []model.Lightpath) Spares {
	spares := Installed(network)
	spares.Tolerate(network.PortsInUse(baseline))
	for _, lp := range baseline {
		if lp.Down {
			spares.Take(network.PortsInUse([]model.Lightpath{lp}))
		}
	}
	return spares
}

// InUse counts what some lit lightpaths take of the [Usable] ports.
func InUse(network *topology.Network, lit []model.Lightpath) Ports {
	return network.PortsInUse(slices.DeleteFunc(slices.Clone(lit), func(lp model.Lightpath) bool { return lp.Down }))
}

// SparesWith returns what is free while exactly these post-split lightpaths exist.
func SparesWith(network *topology.Network, problem model.Problem, postSplit []model.Lightpath) Spares {
	spares := Installed(network)
	if !slices.ContainsFunc(spares.Transmitters, func(installed int) bool { return installed < Unlimited }) {
		return spares // Counting every lightpath would show nothing.
	}
	baseline := slices.Concat(problem.Baseline, problem.SetAside)
	spares = Usable(network, baseline)
	spares.Take(InUse(network, topology.Lit(baseline, postSplit)))
	return spares
}

// Clone returns an independent copy.
func (s *Spares) Clone() Spares {
	return Spares{Transmitters: slices.Clone(s.Transmitters), Receivers: slices.Clone(s.Receivers), network: s.network}
}

func (s *Spares) count(port topology.Port) *int {
	if port.Receives {
		return &s.Receivers[port.Node]
	}
	return &s.Transmitters[port.Node]
}

// Free returns what is left of a port.
func (s *Spares) Free(port topology.Port) int { return *s.count(port) }

// Tolerate raises the counts that are too low for the user's own lightpaths, which may always be lit.
func (s *Spares) Tolerate(ports Ports) {
	for port, n := range ports {
		*s.count(port) = max(s.Free(port), n)
	}
}

// Take books ports.
func (s *Spares) Take(ports Ports) {
	for port, n := range ports {
		*s.count(port) -= n
	}
}

// Give frees ports.
func (s *Spares) Give(ports Ports) {
	for port, n := range ports {
		*s.count(port) += n
	}
}

// TakeEnds books the transmitters and receivers of n lightpaths that run one way. A negative n frees them.
func (s *Spares) TakeEnds(from, to topology.NodeID, n int) {
	s.Transmitters[from] -= n
	s.Receivers[to] -= n
}

// CanSplitAt reports whether a node has the transceivers to end one lightpath and start another.
func (s *Spares) CanSplitAt(node topology.NodeID) bool {
	return min(s.Transmitters[node], s.Receivers[node]) >= s.network.Ways()
}

// Suffice reports whether a claim has its ports once some others have given theirs back.
func (s *Spares) Suffice(c *Claim, instead ...*Claim) bool {
	given := PortsOf(instead...)
	return !slices.ContainsFunc(c.Ports, func(port topology.Port) bool { return s.Free(port)+given[port] < 1 })
}

// AnyShort reports whether more is taken than there is of any port.
func (s *Spares) AnyShort() bool {
	negative := func(free int) bool { return free < 0 }
	return slices.ContainsFunc(s.Transmitters, negative) || slices.ContainsFunc(s.Receivers, negative)
}

// Overdrawn counts the ports of some claims of which more is taken than there is.
func (s *Spares) Overdrawn(claims ...*Claim) (count int) {
	for _, c := range claims {
		for _, port := range c.Ports {
			if s.Free(port) < 0 {
				count++
			}
		}
	}
	return count
}
