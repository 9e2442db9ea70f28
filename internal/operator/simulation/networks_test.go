package simulation_test

import (
	"fmt"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

const (
	hold = 10 * time.Minute
	// width is that of every Lightpath, which then carries 100 Gb/s.
	width = 2
)

func newPolicy(transition v1alpha1.Transition, actuation v1alpha1.Actuation) v1alpha1.SplitPolicy {
	return v1alpha1.SplitPolicy{Spec: v1alpha1.SplitPolicySpec{
		Network: operatortest.Name, Transition: transition, Actuation: actuation, MaxPathsPerDemand: 8,
		DrainTime:        &metav1.Duration{Duration: time.Second},
		LeadTime:         &metav1.Duration{Duration: time.Minute},
		ActuationTimeout: &metav1.Duration{Duration: 3 * time.Minute},
		Recovery:         v1alpha1.Recovery{Hold: &metav1.Duration{Duration: hold}, LightpathsPerStep: 2},
	}}
}

// newRing returns nodes a, b and so on. A lightpath over one link can double its rate.
func newRing(nodes int, slots v1alpha1.SlotCount) *snapshot.Snapshot {
	node := func(i int) v1alpha1.NodeName { return v1alpha1.NodeName(rune('a' + i%nodes)) }
	network := v1alpha1.OpticalNetworkSpec{
		Grid:        v1alpha1.Grid{Slots: slots, SlotWidthMHz: 12_500},
		Modulations: []v1alpha1.Modulation{{Name: "far", Gbps: 50, ReachKm: 4000, Slots: 1}, {Name: "near", Gbps: 100, ReachKm: 1000, Slots: 1}},
	}
	for i := range nodes {
		network.Nodes = append(network.Nodes, v1alpha1.Node{Name: node(i)})
		network.Links = append(network.Links, v1alpha1.Link{Nodes: []v1alpha1.NodeName{node(i), node(i + 1)}, LengthKm: 800})
	}
	return &snapshot.Snapshot{Network: &v1alpha1.OpticalNetwork{ObjectMeta: metav1.ObjectMeta{Name: operatortest.Name}, Spec: network}}
}

func addLightpath(snap *snapshot.Snapshot, name string, channel v1alpha1.Channel) {
	snap.Lightpaths = append(snap.Lightpaths, v1alpha1.Lightpath{
		ObjectMeta: metav1.ObjectMeta{Name: name}, Spec: v1alpha1.LightpathSpec{Network: operatortest.Name, Channel: channel},
	})
}

func addDemand(snap *snapshot.Snapshot, name string, spec v1alpha1.TrafficDemandSpec) {
	spec.Network = operatortest.Name
	snap.Demands = append(snap.Demands, v1alpha1.TrafficDemand{ObjectMeta: metav1.ObjectMeta{Name: name}, Spec: spec})
}

// drawNetwork draws a ring, perhaps with a chord, that has few slots and transceivers to spare. Its Lightpaths
// follow the ring, and carry the whole baseline.
func drawNetwork(t *rapid.T) *snapshot.Snapshot {
	nodes := between(t, 3, 6)
	snap := newRing(nodes, v1alpha1.SlotCount(width*between(t, 2, 4)))
	network := &snap.Network.Spec
	network.Direction = rapid.SampledFrom([]v1alpha1.Direction{v1alpha1.DirectionBidirectional, v1alpha1.DirectionUnidirectional}).Draw(t, "direction")
	if nodes > 3 && rapid.Bool().Draw(t, "chord") {
		network.Links = append(network.Links, v1alpha1.Link{Nodes: []v1alpha1.NodeName{"a", "c"}, LengthKm: 900})
	}
	lit, used := map[string]v1alpha1.Channel{}, map[v1alpha1.NodeName]int32{}
	for i := range between(t, 2, 10) {
		name, channel := fmt.Sprint("lp", i), v1alpha1.Channel{Path: drawPath(t, network.Nodes), Modulation: "far", Slots: width}
		for operatortest.Clash(network, name, channel, lit) != nil {
			channel.FirstSlot += width
		}
		if int(channel.FirstSlot) >= int(network.Grid.Slots) {
			continue
		}
		lit[name] = channel
		first, last := channel.Path[0], channel.Path[len(channel.Path)-1]
		used[first]++
		used[last]++
		addLightpath(snap, name, channel)
		addDemand(snap, name+"-there", drawDemand(t, name, first, last))
		if network.Direction == v1alpha1.DirectionBidirectional && rapid.Bool().Draw(t, "back") {
			addDemand(snap, name+"-back", drawDemand(t, name, last, first))
		}
	}
	for i, node := range network.Nodes {
		network.Nodes[i].Transceivers = new(used[node.Name] + int32(between(t, 0, 3)))
	}
	return snap
}

func drawPath(t *rapid.T, ring []v1alpha1.Node) (path []v1alpha1.NodeName) {
	first := between(t, 0, len(ring)-1)
	for hop := range between(t, 2, min(len(ring), 4)) {
		path = append(path, ring[(first+hop)%len(ring)].Name)
	}
	if rapid.Bool().Draw(t, "backward") {
		slices.Reverse(path)
	}
	return path
}

// drawDemand draws one that fits on a Lightpath, and may be pinned to it.
func drawDemand(t *rapid.T, lightpath string, source, destination v1alpha1.NodeName) v1alpha1.TrafficDemandSpec {
	demand := v1alpha1.TrafficDemandSpec{
		Source: source, Destination: destination,
		BaselineGbps: v1alpha1.Gbps(100 - 20*between(t, 0, 4)), Priority: int32(between(t, 0, 3) / 3),
	}
	if between(t, 0, 2) < 2 {
		demand.BaselineRoutes = []v1alpha1.Route{{Lightpaths: []v1alpha1.ObjectName{v1alpha1.ObjectName(lightpath)}, Gbps: demand.BaselineGbps}}
	}
	return demand
}
