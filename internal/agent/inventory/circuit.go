package inventory

import (
	"fmt"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/core/lists"
)

// anchor is the frequency from which ITU-T G.694.1 counts.
const anchor v1alpha1.MHz = 193_100_000

// Signal is a lightpath of either kind with the edges of its block.
type Signal struct {
	v1alpha1.Channel
	Lower, Upper v1alpha1.MHz
}

// Ends returns the first and the last node.
func (s Signal) Ends() [2]v1alpha1.NodeName {
	return [2]v1alpha1.NodeName{s.Path[0], s.Path[len(s.Path)-1]}
}

// SignalOf places a channel on the network's grid.
func (inv *Inventory) SignalOf(channel v1alpha1.Channel) Signal {
	grid := inv.Network.Grid
	lower := grid.StartFrequencyMHz + v1alpha1.MHz(channel.FirstSlot)*grid.SlotWidthMHz
	return Signal{channel, lower, lower + v1alpha1.MHz(channel.Slots)*grid.SlotWidthMHz}
}

// Circuit is all that the devices must hold for a lightpath to be lit.
type Circuit struct {
	Ends [2]End
	// Hops has two entries for each node, one for each direction.
	Hops []Hop
}

// End is a transceiver with its tuning.
type End struct {
	TransceiverID
	device.Tuning
}

// Hop is a passband of a ROADM.
type Hop struct {
	Device string
	device.Passband
}

// Devices returns the name of each device that has a part in the circuit.
func (c Circuit) Devices() []string {
	names := []string{c.Ends[0].Device, c.Ends[1].Device}
	for _, hop := range c.Hops {
		names = append(names, hop.Device)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Circuit returns the circuit of a signal between two transceivers, or what the inventory lacks for it.
func (inv *Inventory) Circuit(s Signal, ends [2]Transceiver) (c Circuit, err error) {
	for i, t := range ends {
		c.Ends[i].TransceiverID = t.ID
		if c.Ends[i].Tuning, err = inv.Tuning(t, s); err != nil {
			return Circuit{}, err
		}
	}
	for i, node := range s.Path {
		roadm := inv.ROADM(node)
		if roadm == nil {
			return Circuit{}, fmt.Errorf("node %q has no OpticalDevice with a roadm", node)
		}
		back, ahead := addDrop(ends[0]), addDrop(ends[1])
		if i > 0 {
			if back, err = inv.degree(roadm, s.Path[i-1], s.Links); err != nil {
				return Circuit{}, err
			}
		}
		if i < len(s.Path)-1 {
			if ahead, err = inv.degree(roadm, s.Path[i+1], s.Links); err != nil {
				return Circuit{}, err
			}
		}
		c.Hops = append(c.Hops,
			Hop{roadm.Name, device.Passband{Lower: s.Lower, Upper: s.Upper, Source: back.InPort, Dest: ahead.OutPort}},
			Hop{roadm.Name, device.Passband{Lower: s.Lower, Upper: s.Upper, Source: ahead.InPort, Dest: back.OutPort}})
	}
	return c, nil
}

// BaselineCircuit returns the circuit of a Lightpath between the transceivers that name it.
func (inv *Inventory) BaselineCircuit(name string, channel v1alpha1.Channel) (Circuit, error) {
	s := inv.SignalOf(channel)
	var ends [2]Transceiver
	for i, node := range s.Ends() {
		var found bool
		if ends[i], found = inv.Serving(node, name); !found {
			return Circuit{}, fmt.Errorf("no transceiver at %q serves Lightpath %q: set lightpath on one", node, name)
		}
	}
	return inv.Circuit(s, ends)
}

// addDrop returns a transceiver's ports as its ROADM sees them.
func addDrop(t Transceiver) v1alpha1.Degree {
	return v1alpha1.Degree{InPort: t.AddPort, OutPort: t.DropPort}
}

// degree returns the ports that lead to a neighbour, over one of these links if there are parallel ones.
func (inv *Inventory) degree(roadm *v1alpha1.OpticalDevice, neighbour v1alpha1.NodeName, links []v1alpha1.LinkName) (v1alpha1.Degree, error) {
	toward := slices.DeleteFunc(slices.Clone(roadm.Spec.ROADM.Degrees), func(d v1alpha1.Degree) bool { return d.Neighbour != neighbour })
	if len(toward) > 1 || len(links) > 0 && len(inv.linksBetween(roadm.Spec.Node, neighbour)) > 1 {
		toward = slices.DeleteFunc(toward, func(d v1alpha1.Degree) bool { return !slices.Contains(links, d.Link) })
	}
	if len(toward) != 1 {
		return v1alpha1.Degree{}, fmt.Errorf("OpticalDevice %q needs one degree for the link to %q, and has %d", roadm.Name, neighbour, len(toward))
	}
	return toward[0], nil
}

func (inv *Inventory) linksBetween(a, b v1alpha1.NodeName) (links []v1alpha1.Link) {
	for _, link := range inv.Network.Links {
		if a != b && slices.Contains(link.Nodes, a) && slices.Contains(link.Nodes, b) {
			links = append(links, link)
		}
	}
	return links
}

// Tuning returns how a transceiver sends a signal, or why it cannot.
func (inv *Inventory) Tuning(t Transceiver, s Signal) (device.Tuning, error) {
	tuning := device.Tuning{Power: v1alpha1.DBm(math.Round(float64(t.OutputPowerDbm)*100) / 100)}
	// A network that has been deleted gives no modulations, and its lightpaths must still be undone.
	if m, known := lists.Find(inv.Network.Modulations, func(m v1alpha1.Modulation) bool { return m.Name == s.Modulation }); known {
		if width := max(m.Slots, 1); s.Slots != width {
			return tuning, fmt.Errorf("its %d slots are not the %d of one %s carrier, which is all that a transceiver sends", s.Slots, width, m.Name)
		}
		tuning.Rate = v1alpha1.Gbps(math.Round(float64(m.Gbps)*1000) / 1000)
	}
	i := slices.IndexFunc(t.Modes, func(m v1alpha1.TransceiverMode) bool { return m.Modulation == s.Modulation })
	if i < 0 {
		return tuning, fmt.Errorf("%s has no number for the modulation %q", t.ID, s.Modulation)
	}
	tuning.Carrier = device.Carrier{Frequency: (s.Lower + s.Upper) / 2, Mode: t.Modes[i].OperationalMode}
	if !canTune(t.TuningGrid, s) {
		return tuning, fmt.Errorf("%s THz is off the tuning grid of %s", device.THz(tuning.Frequency), t.ID)
	}
	return tuning, nil
}

// canTune reports whether the centre of a signal lies on a grid.
func canTune(grid v1alpha1.TuningGrid, s Signal) bool {
	centre := (s.Lower + s.Upper) / 2
	return (s.Lower+s.Upper)%2 == 0 && grid.StepMHz > 0 && (centre-anchor)%grid.StepMHz == 0 && grid.LowestMHz <= centre && centre <= grid.HighestMHz
}

func (id TransceiverID) String() string {
	return fmt.Sprintf("transceiver %q of OpticalDevice %q", id.Component, id.Device)
}
