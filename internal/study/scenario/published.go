package scenario

import (
	"context"
	"fmt"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
)

// SixNode returns the paper's six-node network (Section IV.B) with the baseline of its Table II.
func SixNode(name string) *manifest.Set {
	set := newNetwork(name, 20, 6, []span{
		{1, 2, 768}, {1, 6, 768}, {2, 3, 960}, {2, 6, 768}, {3, 4, 768}, {3, 5, 768}, {3, 6, 1152}, {4, 5, 768}, {5, 6, 960},
	})
	for i, row := range tableII() {
		lp := v1alpha1.Lightpath{ObjectMeta: metav1.ObjectMeta{Name: fmt.Sprintf("%s-lp-%04d", name, i+1)}}
		lp.Spec.Network, lp.Spec.Modulation, lp.Spec.FirstSlot, lp.Spec.Slots = v1alpha1.ObjectName(name), row.modulation, row.first, row.slots
		for _, digit := range row.path {
			lp.Spec.Path = append(lp.Spec.Path, v1alpha1.NodeName("n"+string(digit)))
		}
		demand := newDemand(&set.Networks[0], lp.Spec.Path[0], lp.Spec.Path[len(row.path)-1], row.gbps)
		demand.Spec.BaselineRoutes = []v1alpha1.Route{{Lightpaths: []v1alpha1.ObjectName{v1alpha1.ObjectName(lp.Name)}, Gbps: row.gbps}}
		set.Lightpaths = append(set.Lightpaths, lp)
		set.Demands = append(set.Demands, demand)
	}
	nameDemands(name, set.Demands)
	return set
}

// tableRow is a lightpath and the one demand that it carries. Each digit of path is a node.
type tableRow struct {
	path, modulation string
	first            v1alpha1.SlotIndex
	slots            v1alpha1.SlotCount
	gbps             v1alpha1.Gbps
}

// tableII returns the paper's Table II. The paper gives no first slots; these are one way to fit
// its widths into 20 slots.
func tableII() []tableRow {
	return []tableRow{
		{"12", "QPSK", 0, 9, 185},
		{"163", "BPSK", 7, 9, 103},
		{"16354", "BPSK", 16, 4, 47},
		{"165", "BPSK", 0, 7, 71},
		{"1236", "QPSK", 11, 8, 195},
		{"21", "BPSK", 7, 13, 155},
		{"23", "BPSK", 3, 8, 93},
		{"234", "BPSK", 0, 3, 37},
		{"265", "BPSK", 16, 3, 24},
		{"26", "BPSK", 0, 11, 130},
		{"321", "BPSK", 4, 3, 33},
		{"32", "BPSK", 7, 1, 2.5},
		{"34", "BPSK", 3, 16, 151},
		{"35", "BPSK", 0, 16, 174},
		{"326", "BPSK", 11, 4, 39},
		{"4561", "QPSK", 12, 8, 192},
		{"432", "BPSK", 0, 4, 45},
		{"43", "BPSK", 4, 15, 181},
		{"45", "BPSK", 5, 7, 81},
		{"4536", "QPSK", 0, 5, 114},
		{"5621", "BPSK", 0, 3, 32},
		{"562", "BPSK", 3, 8, 98},
		{"53", "BPSK", 9, 10, 122},
		{"54", "BPSK", 0, 13, 153},
		{"536", "BPSK", 5, 4, 45},
		{"61", "BPSK", 0, 12, 124},
		{"62", "BPSK", 11, 8, 88},
		{"63", "BPSK", 0, 4, 46},
		{"6534", "BPSK", 19, 1, 12.5},
		{"65", "BPSK", 7, 9, 88},
	}
}

// newNSFNET returns the 14 nodes and 20 links of the paper's Figure 7.
func newNSFNET(name string, slots v1alpha1.SlotCount) *manifest.Set {
	return newNetwork(name, slots, 14, []span{
		{1, 2, 1050}, {1, 3, 1500}, {1, 8, 2400}, {2, 3, 600}, {3, 4, 900}, {3, 6, 1800}, {4, 5, 600},
		{5, 6, 1200}, {5, 7, 600}, {6, 10, 1050}, {7, 8, 650}, {7, 10, 1350}, {8, 9, 750}, {8, 11, 900},
		{9, 10, 750}, {9, 13, 300}, {10, 14, 700}, {11, 12, 600}, {12, 13, 400}, {13, 14, 150},
	})
}

// NSFNET returns the set-up of the paper's Section VI.A: 30 slots, and 182 uniform demands of
// 37.5 Gb/s on average, provisioned and pinned.
func NSFNET(ctx context.Context, name string, seed uint64) (*manifest.Set, error) {
	return provision(ctx, newNSFNET(name, 30), Traffic{Model: Uniform, Mean: 37.5, Seed: seed}, 0)
}

// FixedRate returns NSFNET with the limits of real hardware: transceivers of one fixed-rate carrier,
// a limited number of them, a guard slot and a reserved range. The figures are illustrative.
func FixedRate(ctx context.Context, name string, seed uint64) (*manifest.Set, error) {
	set := newNSFNET(name, 96)
	network := &set.Networks[0]
	network.Annotations = map[string]string{
		"kubernetes.io/description": "Illustrative: the rates, reaches and transceiver counts describe no real product or network.",
	}
	network.Spec.Grid.GuardSlots = 1
	carrier := func(name string, gbps v1alpha1.Gbps, reach v1alpha1.Kilometres) v1alpha1.Modulation {
		return v1alpha1.Modulation{Name: name, Gbps: gbps, ReachKm: reach, Slots: 6, MaxCarriers: new(int32(1))}
	}
	network.Spec.Modulations = []v1alpha1.Modulation{
		carrier("100G", 100, 6000), carrier("200G", 200, 3200), carrier("300G", 300, 1600), carrier("400G", 400, 800),
	}
	network.Spec.Links[0].Reserved = []v1alpha1.SlotRange{{FirstSlot: 84, Slots: 12}}
	for i := range network.Spec.Nodes {
		network.Spec.Nodes[i].Transceivers = new(int32(24))
	}
	return provision(ctx, set, Traffic{Model: Uniform, Mean: 60, Seed: seed}, 0)
}
