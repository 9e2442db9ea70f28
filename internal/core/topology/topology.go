// Package topology indexes a network, and is the one home of the physical model: how links become
// fibres, which fibres a path crosses, which formats work on it, and what a lightpath takes and
// offers. Only the verifier has a copy of these rules, on purpose.
//
// Indices follow sorted names, so the order of the input cannot break a tie.
package topology

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

type (
	// NodeID is an index into Network.Nodes.
	NodeID int32
	// FibreID is an index into Network.Fibres.
	FibreID int32
)

// Fibre is one direction of a link.
type Fibre struct {
	From, To NodeID
	// Reverse is the link's other fibre.
	Reverse FibreID
	// Parallel says that another link joins the same nodes, so that a lightpath must name this one.
	Parallel bool
	Length   model.Metres
	// Impairment holds only the terms that some modulation of the network limits, so that a search
	// keeps no path for being better in a term that does not count.
	Impairment Impairment
	Link       *model.Link
}

// Network is an indexed network. It does not change once it is made.
type Network struct {
	// Name, Slots and GuardSlots are those of the [model.Network].
	Name              string
	Slots, GuardSlots model.Slots

	Nodes []string
	// Transceivers holds the number installed at each node.
	Transceivers []model.Limit[int]
	// Fibres is sorted by its ends, then by the name of the link.
	Fibres []Fibre
	// Out lists the fibres that leave each node.
	Out [][]FibreID
	// AsGiven lists the fibres in the order of the links, each from its first node and then back,
	// for output that follows the user's order.
	AsGiven []FibreID
	Modes   Modes
	// Bidirectional says that every lightpath runs both ways; see [Network.Ways].
	Bidirectional bool
	// HasLinksDown says that some link is down; see [Network.Failed].
	HasLinksDown bool
	// HasLinksDrained says that some link is drained, and not down; see [Network.CrossesDrained].
	HasLinksDrained bool

	nodeIDs map[string]NodeID
}

// New indexes a network. It need not be sound: a link to an unknown node is left out.
func New(network model.Network) *Network {
	n := &Network{
		Name:            network.Name,
		Slots:           network.Slots,
		GuardSlots:      network.GuardSlots,
		Modes:           NewModes(network),
		Bidirectional:   network.Direction == model.Bidirectional,
		HasLinksDown:    slices.ContainsFunc(network.Links, func(l model.Link) bool { return l.Down }),
		HasLinksDrained: slices.ContainsFunc(network.Links, IsDrained),
		nodeIDs:         make(map[string]NodeID, len(network.Nodes)),
	}
	byName := func(a, b model.Node) int { return cmp.Compare(a.Name, b.Name) }
	for i, node := range slices.SortedFunc(slices.Values(network.Nodes), byName) {
		n.nodeIDs[node.Name] = NodeID(i)
		n.Nodes = append(n.Nodes, node.Name)
		n.Transceivers = append(n.Transceivers, node.Transceivers)
	}
	n.index(n.fibresOfLinks(network.Links))
	return n
}

// fibresOfLinks returns the two fibres of each link, side by side.
func (n *Network) fibresOfLinks(links []model.Link) (fibres []Fibre) {
	for _, link := range links {
		a, knownA := n.Node(link.Nodes[0])
		b, knownB := n.Node(link.Nodes[1])
		if !knownA || !knownB {
			continue
		}
		there := Fibre{From: a, To: b, Length: link.Length, Impairment: n.Modes.ImpairmentOf(link), Link: &link}
		back := there
		back.From, back.To = b, a
		fibres = append(fibres, there, back)
	}
	return fibres
}

// index sorts the fibres, which come in pairs, and notes how they relate.
func (n *Network) index(given []Fibre) {
	order, between := make([]int, len(given)), map[Arc]int{}
	for i, f := range given {
		order[i] = i
		between[Arc{f.From, f.To}]++
	}
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := &given[i], &given[j]
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Link.Name, b.Link.Name))
	})
	n.AsGiven = make([]FibreID, len(given))
	for id, i := range order {
		n.AsGiven[i] = FibreID(id)
	}
	n.Fibres, n.Out = make([]Fibre, len(given)), make([][]FibreID, len(n.Nodes))
	for id, i := range order {
		f := given[i]
		f.Reverse, f.Parallel = n.AsGiven[i^1], between[Arc{f.From, f.To}] > 1
		n.Fibres[id] = f
		n.Out[f.From] = append(n.Out[f.From], FibreID(id))
	}
}

// Node returns the node of that name, and false if there is none.
func (n *Network) Node(name string) (NodeID, bool) {
	id, ok := n.nodeIDs[name]
	return id, ok
}
