// Package inventory reads a network's OpticalDevices: it finds the ports and modes of a lightpath, checks
// the devices against the network, and writes a skeleton of them. It touches no device.
package inventory

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/lists"
)

// Inventory is the devices of one network.
type Inventory struct {
	Network *v1alpha1.OpticalNetworkSpec
	// Devices has the oldest first. Of two that claim the same thing that one counts, so that adding a
	// device by mistake changes nothing.
	Devices []*v1alpha1.OpticalDevice

	roadms       map[v1alpha1.NodeName]*v1alpha1.OpticalDevice
	transceivers map[v1alpha1.NodeName][]Transceiver
	// twins gives, for a device whose address an older one has, that one's name.
	twins map[string]string
}

// TransceiverID names a transceiver within a network.
type TransceiverID struct {
	Device    string                 `json:"device"`
	Component v1alpha1.ComponentName `json:"component"`
}

// Transceiver is a transceiver with its place.
type Transceiver struct {
	ID TransceiverID
	*v1alpha1.Transceiver
}

// New indexes the devices of a network.
func New(network *v1alpha1.OpticalNetworkSpec, devices []v1alpha1.OpticalDevice) *Inventory {
	inv := &Inventory{
		Network: network, roadms: map[v1alpha1.NodeName]*v1alpha1.OpticalDevice{}, transceivers: map[v1alpha1.NodeName][]Transceiver{}, twins: map[string]string{},
	}
	for i := range devices {
		inv.Devices = append(inv.Devices, &devices[i])
	}
	slices.SortFunc(inv.Devices, func(a, b *v1alpha1.OpticalDevice) int {
		return cmp.Or(a.CreationTimestamp.Compare(b.CreationTimestamp.Time), cmp.Compare(a.Name, b.Name))
	})
	addresses := map[string]string{}
	for _, d := range inv.Devices {
		if address, err := Address(&d.Spec); err == nil {
			if first, taken := addresses[address]; taken {
				inv.twins[d.Name] = first
				continue
			}
			addresses[address] = d.Name
		}
		inv.index(d)
	}
	return inv
}

func (inv *Inventory) index(d *v1alpha1.OpticalDevice) {
	node := d.Spec.Node
	if d.Spec.ROADM != nil && inv.roadms[node] == nil {
		inv.roadms[node] = d
	}
	for i := range d.Spec.Transceivers {
		t := &d.Spec.Transceivers[i]
		inv.transceivers[node] = append(inv.transceivers[node], Transceiver{TransceiverID{d.Name, t.Component}, t})
	}
}

// Usable returns the devices that the agent may connect to: one for each address that is sound.
func (inv *Inventory) Usable() []*v1alpha1.OpticalDevice {
	return slices.DeleteFunc(slices.Clone(inv.Devices), func(d *v1alpha1.OpticalDevice) bool {
		_, addressErr := Address(&d.Spec)
		_, keyErr := HostKey(&d.Spec)
		return inv.twins[d.Name] != "" || addressErr != nil || keyErr != nil
	})
}

// ROADM returns the ROADM of a node, or nil.
func (inv *Inventory) ROADM(node v1alpha1.NodeName) *v1alpha1.OpticalDevice { return inv.roadms[node] }

// Transceivers returns those at a node.
func (inv *Inventory) Transceivers(node v1alpha1.NodeName) []Transceiver {
	return inv.transceivers[node]
}

// Serving returns the transceiver at a node that names a Lightpath, and false if there is none.
func (inv *Inventory) Serving(node v1alpha1.NodeName, lightpath string) (Transceiver, bool) {
	return lists.Find(inv.transceivers[node], func(t Transceiver) bool { return string(t.Lightpath) == lightpath })
}

// Find returns a transceiver, and false if it is not at the node.
func (inv *Inventory) Find(node v1alpha1.NodeName, id TransceiverID) (Transceiver, bool) {
	return lists.Find(inv.transceivers[node], func(t Transceiver) bool { return t.ID == id })
}
