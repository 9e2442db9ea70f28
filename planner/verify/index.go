// Package verify checks problems and plans against the rules of a valid plan. It shares no
// bookkeeping with the algorithms: it works from names alone and recomputes every figure.
package verify

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// fibre is one direction of the link with that index.
type fibre struct {
	link     int
	from, to string
}

// indexedNetwork is a network whose parts are found by name.
type indexedNetwork struct {
	model.Network
	nodes       map[string]model.Node
	modulations map[string]model.Modulation
	between     map[[2]string][]fibre
	// linksDown and linksDrained say that some link is.
	linksDown, linksDrained bool
}

func indexNetwork(network model.Network) *indexedNetwork {
	n := &indexedNetwork{
		Network:     network,
		nodes:       map[string]model.Node{},
		modulations: map[string]model.Modulation{},
		between:     map[[2]string][]fibre{},
	}
	for _, node := range network.Nodes {
		n.nodes[node.Name] = node
	}
	for _, modulation := range network.Modulations {
		n.modulations[modulation.Name] = modulation
	}
	for i, link := range network.Links {
		a, b := link.Nodes[0], link.Nodes[1]
		n.linksDown = n.linksDown || link.Down
		n.linksDrained = n.linksDrained || link.Drained
		n.between[[2]string{a, b}] = append(n.between[[2]string{a, b}], fibre{i, a, b})
		n.between[[2]string{b, a}] = append(n.between[[2]string{b, a}], fibre{i, b, a})
	}
	return n
}

func (n *indexedNetwork) bidirectional() bool { return n.Direction == model.Bidirectional }

// flaw is a fault that does not know its subject yet.
type flaw struct {
	field   string
	cause   model.Cause
	message string
}

func (f *flaw) of(subject model.Subject, name string) model.Fault {
	return model.Fault{Subject: subject, Name: name, Field: f.field, Cause: f.cause, Message: f.message}
}

// hop returns the fibres that a lightpath may mean between two nodes; a sound hop has exactly one.
func (n *indexedNetwork) hop(lp model.Lightpath, from, to string) []fibre {
	options := n.between[[2]string{from, to}]
	if len(options) < 2 {
		return options
	}
	named := slices.DeleteFunc(slices.Clone(options), func(f fibre) bool {
		return !slices.Contains(lp.Links, n.Links[f.link].Name)
	})
	if len(named) == 0 {
		return options
	}
	return named
}

// fibres returns the fibres that a lightpath crosses.
func (n *indexedNetwork) fibres(lp model.Lightpath) ([]fibre, *flaw) {
	if len(lp.Path) < 2 {
		return nil, &flaw{"path", model.Invalid, "needs at least two nodes"}
	}
	for i, node := range lp.Path {
		if _, ok := n.nodes[node]; !ok {
			return nil, unknownNode(fmt.Sprintf("path[%d]", i), node)
		}
		if slices.Contains(lp.Path[:i], node) {
			return nil, &flaw{fmt.Sprintf("path[%d]", i), model.Invalid, fmt.Sprintf("visits %q twice; remove the loop", node)}
		}
	}
	crossed := make([]fibre, 0, len(lp.Path)-1)
	for i, to := range lp.Path[1:] {
		from := lp.Path[i]
		switch options := n.hop(lp, from, to); len(options) {
		case 0:
			return nil, &flaw{fmt.Sprintf("path[%d]", i+1), model.UnknownLink,
				fmt.Sprintf("no link joins %q and %q; add the link or take another path", from, to)}
		case 1:
			crossed = append(crossed, options[0])
		default:
			return nil, &flaw{"links", model.UnknownLink,
				fmt.Sprintf("parallel links join %q and %q; name exactly one of them", from, to)}
		}
	}
	for i, name := range lp.Links {
		if !slices.ContainsFunc(crossed, func(f fibre) bool { return n.Links[f.link].Name == name }) {
			return nil, &flaw{fmt.Sprintf("links[%d]", i), model.UnknownLink,
				fmt.Sprintf("no link on the path is named %q; correct or remove the name", name)}
		}
	}
	return crossed, nil
}

// trace checks a lightpath on its own (rule 1) and returns its fibres.
func (n *indexedNetwork) trace(lp model.Lightpath) ([]fibre, *flaw) {
	crossed, bad := n.fibres(lp)
	if bad != nil {
		return nil, bad
	}
	modulation, ok := n.modulations[lp.Modulation]
	if !ok {
		return nil, &flaw{"modulation", model.UnknownModulation,
			fmt.Sprintf("the network has no modulation %q; add it or name one that it has", lp.Modulation)}
	}
	if bad := n.signalFlaw(modulation, crossed); bad != nil {
		return nil, bad
	}
	switch width := lp.Block.Width; {
	case width < 1 || width%modulation.Slots != 0:
		return nil, &flaw{"slots", model.Invalid, fmt.Sprintf(
			"%d is no whole number of %s carriers; use a multiple of %d", width, modulation.Name, modulation.Slots)}
	case !modulation.MaxCarriers.Allows(int(width / modulation.Slots)):
		return nil, &flaw{"slots", model.Invalid, fmt.Sprintf(
			"%d carriers exceed the maxCarriers of %s; use several lightpaths", width/modulation.Slots, modulation.Name)}
	case lp.Block.First < 0 || lp.Block.End() > n.Slots:
		return nil, &flaw{"firstSlot", model.Invalid, fmt.Sprintf(
			"slots %d to %d leave the grid; keep within 0 to %d", lp.Block.First, lp.Block.End()-1, n.Slots-1)}
	}
	return crossed, nil
}

func (n *indexedNetwork) capacity(lp model.Lightpath) model.Mbps {
	return n.modulations[lp.Modulation].Capacity(lp.Block.Width)
}

func unknownNode(field, node string) *flaw {
	return &flaw{field, model.UnknownNode, fmt.Sprintf("the network has no node %q; add it or correct the name", node)}
}

func km(length model.Metres) string {
	return fmt.Sprintf("%.10g km", float64(length)/float64(model.Kilometre))
}

func gbps(rate model.Mbps) string {
	return fmt.Sprintf("%.12g Gb/s", float64(rate)/float64(model.Gbps))
}
