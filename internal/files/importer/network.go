package importer

import (
	"cmp"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/manifest"
)

// network is the nodes, links and equipment of all drafts, merged.
type network struct {
	log     *draft.Log
	sites   *sites
	links   []*link
	library *library
}

func gatherNetwork(log *draft.Log, drafts []draft.Draft, o Options) *network {
	sites := gatherSites(log, drafts, o.Coordinates)
	sites.drop(o)
	return &network{log: log, sites: sites, links: gatherLinks(log, drafts, sites, o), library: gatherLibrary(drafts)}
}

// spec describes a network that has links.
func (n *network) spec(o Options) v1alpha1.OpticalNetworkSpec {
	if len(n.sites.all) > manifest.MaxNodes || len(n.links) > manifest.MaxLinks {
		n.log.Failf("the network", "has %d nodes and %d links, but at most %d and %d fit in an OpticalNetwork: import a part of it",
			len(n.sites.all), len(n.links), manifest.MaxNodes, manifest.MaxLinks)
	}
	spec := v1alpha1.OpticalNetworkSpec{Grid: v1alpha1.Grid{Slots: cmp.Or(o.Slots, DefaultSlots)}, Nodes: n.sites.nodes(o.TransceiversPerNode)}
	switch {
	case o.Transceiver != "":
		n.equip(&spec, o)
	case n.library.origin != "":
		n.log.Failf(n.library.origin, "this is a GNPy equipment file: choose one of its transceivers with --transceiver (it has %s)",
			cmp.Or(strings.Join(n.library.typeNames(), ", "), "none"))
	}
	for _, l := range n.links {
		spec.Links = append(spec.Links, v1alpha1.Link{
			Name:     v1alpha1.LinkName(l.name),
			Nodes:    []v1alpha1.NodeName{v1alpha1.NodeName(l.from.name), v1alpha1.NodeName(l.to.name)},
			LengthKm: v1alpha1.Kilometres(round(*l.km, 3)),
			GsnrDb:   l.gsnr,
			SRLGs:    l.srlgs,
		})
	}
	return spec
}
