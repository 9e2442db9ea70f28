package devicelab

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// The referee and the simulated state both follow the light through the devices' configurations. They
// read no label, and share no code with the agent.

type (
	port = v1alpha1.ComponentName
	mhz  = v1alpha1.MHz
)

// configuration is the settings of one device that steer light.
type configuration struct {
	lasers   map[port]laser
	channels []mediaChannel
}

type mediaChannel struct {
	Index  v1alpha1.ChannelIndex `xml:"index"`
	Lower  mhz                   `xml:"config>lower-frequency"`
	Upper  mhz                   `xml:"config>upper-frequency"`
	Status string                `xml:"config>admin-status"`
	Source port                  `xml:"source>config>port-name"`
	Dest   port                  `xml:"dest>config>port-name"`
}

func (c mediaChannel) overlaps(other mediaChannel) bool {
	return c.Lower < other.Upper && other.Lower < c.Upper
}

// wiring is how the devices are cabled, which never changes.
type wiring struct {
	roadms       map[v1alpha1.NodeName]*v1alpha1.OpticalDevice
	transceivers map[v1alpha1.NodeName][]transceiver
	// all holds the transceivers in a fixed order.
	all []transceiver
}

type transceiver struct {
	*v1alpha1.Transceiver
	device *v1alpha1.OpticalDevice
}

func (t transceiver) String() string { return t.device.Name + "/" + string(t.Component) }

func newWiring(devices []v1alpha1.OpticalDevice) wiring {
	w := wiring{roadms: map[v1alpha1.NodeName]*v1alpha1.OpticalDevice{}, transceivers: map[v1alpha1.NodeName][]transceiver{}}
	for i := range devices {
		d := devices[i].DeepCopy()
		if d.Spec.ROADM != nil {
			w.roadms[d.Spec.Node] = d
		}
		for i := range d.Spec.Transceivers {
			t := transceiver{&d.Spec.Transceivers[i], d}
			w.transceivers[d.Spec.Node], w.all = append(w.transceivers[d.Spec.Node], t), append(w.all, t)
		}
	}
	return w
}

// across returns the far end of the fibre that leaves a ROADM's port, and false if none does.
func (w wiring) across(node v1alpha1.NodeName, out port) (v1alpha1.NodeName, port, bool) {
	for _, near := range w.roadms[node].Spec.ROADM.Degrees {
		if near.OutPort != out {
			continue
		}
		for _, far := range w.roadms[near.Neighbour].Spec.ROADM.Degrees {
			if far.Neighbour == node && far.Link == near.Link {
				return near.Neighbour, far.InPort, true
			}
		}
	}
	return "", "", false
}

// optics is the configurations of all devices at one moment.
type optics struct {
	wiring
	configs map[string]configuration
}

// laser is what a transceiver is set to.
type laser struct {
	on        bool
	frequency mhz
	mode      v1alpha1.OperationalMode
	power     v1alpha1.DBm
	rate      v1alpha1.Gbps
}

func (o optics) laserOf(t transceiver) laser { return o.configs[t.device.Name].lasers[t.Component] }

func (o optics) modulationOf(t transceiver) string {
	mode := o.laserOf(t).mode
	if i := slices.IndexFunc(t.Modes, func(m v1alpha1.TransceiverMode) bool { return m.OperationalMode == mode }); i >= 0 {
		return t.Modes[i].Modulation
	}
	return fmt.Sprintf("mode %d", mode)
}

// beam is the way that the light of a transmitter takes.
type beam struct {
	path     []v1alpha1.NodeName
	channels []mediaChannel
	// receiver is nil unless the light is dropped to one that is tuned to it.
	receiver *transceiver
}

func (o optics) trace(t transceiver) (b beam) {
	frequency, node, in := o.laserOf(t).frequency, t.device.Spec.Node, t.AddPort
	for onward := true; onward && !slices.Contains(b.path, node); {
		channels := o.configs[o.roadms[node].Name].channels
		i := slices.IndexFunc(channels, func(c mediaChannel) bool {
			return c.Source == in && c.Lower < frequency && frequency < c.Upper && c.Status == "ENABLED"
		})
		if i < 0 {
			return b
		}
		b.path, b.channels = append(b.path, node), append(b.channels, channels[i])
		for _, far := range o.transceivers[node] {
			if far.DropPort == channels[i].Dest && o.laserOf(far).frequency == frequency && o.modulationOf(far) == o.modulationOf(t) {
				b.receiver = &far
			}
		}
		node, in, onward = o.across(node, channels[i].Dest)
	}
	return b
}

// incoming returns the light that a transceiver receives from the one that it sends to, and false if there is none.
func (o optics) incoming(t transceiver) (beam, bool) {
	far := o.trace(t).receiver
	if far == nil || !o.laserOf(*far).on {
		return beam{}, false
	}
	back := o.trace(*far)
	return back, back.receiver != nil && *back.receiver == t
}
