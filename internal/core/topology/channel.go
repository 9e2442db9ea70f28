package topology

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// Format is a modulation and a width that is a whole number of its carriers. The zero value is
// none.
type Format struct {
	Modulation *model.Modulation
	Width      model.Slots
}

// Capacity returns what a lightpath in this format can carry, each way that it runs.
func (f Format) Capacity() model.Mbps {
	if f.Modulation == nil {
		return 0
	}
	// Modulation.Capacity would copy its receiver, and this is in the inner loop of every algorithm.
	return model.Mbps(f.Width/f.Modulation.Slots) * f.Modulation.Rate
}

// On returns the channel that has this format on the fibres, from the first slot on.
func (f Format) On(fibres []FibreID, first model.Slots) Channel {
	return Channel{Fibres: fibres, Modulation: f.Modulation, Block: model.Block{First: first, Width: f.Width}}
}

// Channel says where a lightpath runs and how. Fibres is shared, never changed.
type Channel struct {
	Fibres     []FibreID
	Modulation *model.Modulation
	Block      model.Block
}

// Capacity returns what the channel can carry, each way that it runs.
func (c Channel) Capacity() model.Mbps { return Format{c.Modulation, c.Block.Width}.Capacity() }

// ChannelOf indexes a sound lightpath.
func (n *Network) ChannelOf(lp model.Lightpath) Channel {
	mode, _ := n.Modes.Named(lp.Modulation)
	return Channel{Fibres: n.FibresOf(lp), Modulation: mode.Modulation, Block: lp.Block}
}

// Arc is an ordered pair of routers.
type Arc struct {
	From, To NodeID
}

// Port is the transmitters, or the receivers, of a node. A transceiver is one of each.
type Port struct {
	Node     NodeID
	Receives bool
}

// Ways returns the number of directions in which a lightpath runs. Each way, it takes its slots, a
// transmitter at the start and a receiver at the end, and offers its capacity. So this is also the
// number of transceivers that a split takes at its node.
func (n *Network) Ways() int {
	if n.Bidirectional {
		return 2
	}
	return 1
}

// Occupied returns the fibres on which a lightpath along a chain takes its slots. The result may be
// the chain itself.
func (n *Network) Occupied(fibres []FibreID) []FibreID {
	if n.Bidirectional {
		return slices.Concat(fibres, n.Reverse(fibres))
	}
	return fibres
}

// Spectrum returns the one fibre that stands for all on which the same slots are taken as on f.
func (n *Network) Spectrum(f FibreID) FibreID {
	if n.Bidirectional {
		return min(f, n.Fibres[f].Reverse)
	}
	return f
}

// Arcs returns the pairs of routers between which a lightpath from one node to another offers its
// capacity.
func (n *Network) Arcs(from, to NodeID) []Arc {
	return []Arc{{from, to}, {to, from}}[:n.Ways()]
}

// Ports returns the ports of which a lightpath from one node to another takes one each.
func (n *Network) Ports(from, to NodeID) []Port {
	return n.appendPorts(n.appendPorts(nil, Port{from, false}), Port{to, true})
}

// PortsOf is [Network.Ports] for a lightpath that may be wrong. An unknown node has no ports.
func (n *Network) PortsOf(lp model.Lightpath) (ports []Port) {
	if len(lp.Path) == 0 {
		return nil
	}
	if from, known := n.Node(lp.Path[0]); known {
		ports = n.appendPorts(ports, Port{from, false})
	}
	if to, known := n.Node(lp.Path[len(lp.Path)-1]); known {
		ports = n.appendPorts(ports, Port{to, true})
	}
	return ports
}

// appendPorts appends what a lightpath takes at the end where its path needs that port.
func (n *Network) appendPorts(ports []Port, p Port) []Port {
	if n.Bidirectional {
		return append(ports, p, Port{p.Node, !p.Receives})
	}
	return append(ports, p)
}
