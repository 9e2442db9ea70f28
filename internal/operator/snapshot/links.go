package snapshot

import (
	"fmt"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// LinkID names a link in the same way whichever end is written first.
type LinkID struct {
	Name  v1alpha1.LinkName
	Nodes [2]v1alpha1.NodeName
}

// IDOf returns the ID of a link of the API or of the model.
func IDOf[Name, Node ~string](name Name, nodes []Node) LinkID {
	id := LinkID{Name: v1alpha1.LinkName(name)}
	copy(id.Nodes[:], rename[v1alpha1.NodeName](nodes))
	slices.Sort(id.Nodes[:])
	return id
}

// Reference returns the link as status names it.
func (id LinkID) Reference() v1alpha1.LinkReference {
	return v1alpha1.LinkReference{Name: id.Name, Nodes: id.Nodes[:]}
}

func (id LinkID) String() string {
	if id.Name != "" {
		return fmt.Sprintf("%s–%s (%s)", id.Nodes[0], id.Nodes[1], id.Name)
	}
	return fmt.Sprintf("%s–%s", id.Nodes[0], id.Nodes[1])
}

// MeasuredDown returns the links that are down by the last word of telemetry.
func MeasuredDown(network *v1alpha1.OpticalNetwork) map[LinkID]bool {
	measured := map[LinkID]bool{}
	for _, link := range network.Status.MeasuredDown {
		measured[IDOf(link.Name, link.Nodes)] = true
	}
	return measured
}

// LinksDown returns the links that the spec or telemetry marks down, in the order of the spec.
func LinksDown(network *v1alpha1.OpticalNetwork) (down []LinkID) {
	measured := MeasuredDown(network)
	for _, link := range network.Spec.Links {
		if id := IDOf(link.Name, link.Nodes); link.Down || measured[id] {
			down = append(down, id)
		}
	}
	return down
}

// SameButForDown reports whether two versions of a network have the same spec, but for the links that it marks down.
func SameButForDown(a, b *v1alpha1.OpticalNetwork) bool {
	allUp := func(spec v1alpha1.OpticalNetworkSpec) v1alpha1.OpticalNetworkSpec {
		spec.Links = slices.Clone(spec.Links)
		for i := range spec.Links {
			spec.Links[i].Down = false
		}
		return spec
	}
	return a.UID == b.UID && a.DeletionTimestamp.Equal(b.DeletionTimestamp) && equality.Semantic.DeepEqual(allUp(a.Spec), allUp(b.Spec))
}
