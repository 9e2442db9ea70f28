package plantest

import (
	"strings"

	"lightsplit.dev/lightsplit/planner/model"
)

// Network returns a network of short links, each given by the letters of its two nodes, which also name it.
func Network(slots model.Slots, links ...string) model.Network {
	network, known := model.Network{Name: "net", Slots: slots, Modulations: model.DefaultModulations()}, map[string]bool{}
	for _, name := range links {
		ends := [2]string(strings.Split(name, ""))
		network.Links = append(network.Links, model.Link{Name: name, Nodes: ends, Length: 100 * model.Kilometre})
		for _, node := range ends {
			if !known[node] {
				known[node] = true
				network.Nodes = append(network.Nodes, model.Node{Name: node})
			}
		}
	}
	return network
}

// Lightpath returns one that carries 50 Gb/s in a single slot, along nodes that are given by their letters.
func Lightpath(name, parent, path string, slot model.Slots) model.Lightpath {
	return model.Lightpath{Name: name, Parent: parent, Path: strings.Split(path, ""), Modulation: "16QAM", Block: model.Block{First: slot, Width: 1}}
}

// PinnedTo returns a demand that is named after a lightpath, and whose whole baseline is pinned to it.
func PinnedTo(lp model.Lightpath, rate model.Mbps) model.Demand {
	return model.Demand{
		Name: lp.Name, Source: lp.Path[0], Destination: lp.Path[len(lp.Path)-1], Baseline: rate,
		Pinned: []model.Route{{Lightpaths: []string{lp.Name}, Rate: rate}},
	}
}
