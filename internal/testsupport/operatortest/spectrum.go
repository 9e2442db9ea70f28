package operatortest

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// Clash says why a channel cannot be lit beside others, or returns nil. It shares no code with the
// planner or its verifier.
func Clash(network *v1alpha1.OpticalNetworkSpec, name string, c v1alpha1.Channel, lit map[string]v1alpha1.Channel) error {
	tooClose := func(first v1alpha1.SlotIndex, slots v1alpha1.SlotCount) bool {
		guard := network.Grid.GuardSlots
		return int32(c.FirstSlot) < int32(first)+int32(slots)+guard && int32(first) < int32(c.FirstSlot)+int32(c.Slots)+guard
	}
	fibres := fibresOf(network, c)
	for _, f := range fibres {
		for _, reserved := range network.Links[f.link].Reserved {
			if tooClose(reserved.FirstSlot, reserved.Slots) {
				return fmt.Errorf("%s is on a reserved range", name)
			}
		}
	}
	isShared := func(f fibre) bool { return slices.Contains(fibres, f) }
	for otherName, other := range lit {
		if otherName != name && tooClose(other.FirstSlot, other.Slots) && slices.ContainsFunc(fibresOf(network, other), isShared) {
			return fmt.Errorf("%s takes slots of %s", name, otherName)
		}
	}
	return lacksTransceivers(network, name, c, lit)
}

// lacksTransceivers returns an error if an end of a channel has none left beside those of the holders.
func lacksTransceivers(network *v1alpha1.OpticalNetworkSpec, name string, c v1alpha1.Channel, holders map[string]v1alpha1.Channel) error {
	used := map[port]int32{}
	for _, p := range portsOf(network, c) {
		used[p] = 1
	}
	for otherName, other := range holders {
		for _, p := range portsOf(network, other) {
			if otherName != name && used[p] > 0 {
				used[p]++
			}
		}
	}
	for _, node := range network.Nodes {
		if n := node.Transceivers; n != nil && max(used[port{node.Name, true}], used[port{node.Name, false}]) > *n {
			return fmt.Errorf("%s takes more transceivers than %s has", name, node.Name)
		}
	}
	return nil
}

func isTwoWay(network *v1alpha1.OpticalNetworkSpec) bool {
	return network.Direction == v1alpha1.DirectionBidirectional
}

// port is the transmitters, or the receivers, of a node.
type port struct {
	node  v1alpha1.NodeName
	sends bool
}

func portsOf(network *v1alpha1.OpticalNetworkSpec, c v1alpha1.Channel) []port {
	from, to := endsOf(c)
	if isTwoWay(network) {
		return []port{{from, true}, {to, false}, {to, true}, {from, false}}
	}
	return []port{{from, true}, {to, false}}
}

func endsOf(c v1alpha1.Channel) (from, to v1alpha1.NodeName) { return c.Path[0], c.Path[len(c.Path)-1] }

// fibre is one direction of the link with that index, or both if from is empty.
type fibre struct {
	link int
	from v1alpha1.NodeName
}

func fibresOf(network *v1alpha1.OpticalNetworkSpec, c v1alpha1.Channel) (fibres []fibre) {
	for hop, to := range c.Path[1:] {
		from := c.Path[hop]
		sender := from
		if isTwoWay(network) {
			sender = ""
		}
		var options []fibre
		for i, link := range network.Links {
			if !slices.Contains(link.Nodes, from) || !slices.Contains(link.Nodes, to) {
				continue
			}
			if slices.Contains(c.Links, link.Name) {
				options = []fibre{{i, sender}}
				break
			}
			options = append(options, fibre{i, sender})
		}
		fibres = append(fibres, options...)
	}
	return fibres
}
