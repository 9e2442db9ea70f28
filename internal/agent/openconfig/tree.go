package openconfig

import (
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/core/lists"
)

// tree is the leaves of a reply that the agent reads.
type tree struct {
	Components      []component      `xml:"components>component"`
	LogicalChannels []logicalChannel `xml:"terminal-device>logical-channels>channel"`
	Interfaces      []routerPort     `xml:"interfaces>interface"`
	MediaChannels   []mediaChannel   `xml:"wavelength-router>media-channels>channel"`
}

type component struct {
	Name      text                     `xml:"name"`
	Frequency v1alpha1.MHz             `xml:"optical-channel>config>frequency"`
	Power     v1alpha1.DBm             `xml:"optical-channel>config>target-output-power"`
	Mode      v1alpha1.OperationalMode `xml:"optical-channel>config>operational-mode"`
	Reported  v1alpha1.MHz             `xml:"optical-channel>state>frequency"`
}

type logicalChannel struct {
	Index       v1alpha1.ChannelIndex `xml:"index"`
	AdminState  text                  `xml:"config>admin-state"`
	LinkState   text                  `xml:"state>link-state"`
	Assignments []assignment          `xml:"logical-channel-assignments>assignment"`
}

type assignment struct {
	Index          v1alpha1.ChannelIndex `xml:"index"`
	Description    text                  `xml:"config>description"`
	OpticalChannel text                  `xml:"config>optical-channel"`
	Allocation     v1alpha1.Gbps         `xml:"config>allocation"`
}

type routerPort struct {
	Name    text `xml:"name"`
	Enabled text `xml:"config>enabled"`
}

type mediaChannel struct {
	Index       v1alpha1.ChannelIndex `xml:"index"`
	Name        text                  `xml:"config>name"`
	Lower       v1alpha1.MHz          `xml:"config>lower-frequency"`
	Upper       v1alpha1.MHz          `xml:"config>upper-frequency"`
	AdminStatus text                  `xml:"config>admin-status"`
	Source      text                  `xml:"source>config>port-name"`
	Dest        text                  `xml:"dest>config>port-name"`
	OperStatus  text                  `xml:"state>oper-status"`
}

// text is a leaf without the white space that servers put around long values.
type text string

func (t *text) UnmarshalText(raw []byte) error {
	*t = text(strings.TrimSpace(string(raw)))
	return nil
}

func (t tree) component(name v1alpha1.ComponentName) component {
	c, _ := lists.Find(t.Components, func(c component) bool { return c.Name == text(name) })
	return c
}

func (t tree) logicalChannel(index v1alpha1.ChannelIndex) (logicalChannel, bool) {
	return lists.Find(t.LogicalChannels, func(c logicalChannel) bool { return c.Index == index })
}

// assignmentTo returns the channel's assignment to an optical channel, or an empty one with a free index.
func (c logicalChannel) assignmentTo(name v1alpha1.ComponentName) assignment {
	vacant := assignment{Index: 1}
	for _, a := range c.Assignments {
		if a.OpticalChannel == text(name) {
			return a
		}
		vacant.Index = max(vacant.Index, a.Index+1)
	}
	return vacant
}

func (t tree) config(spec *v1alpha1.OpticalDeviceSpec) device.Config {
	config := device.Config{}.With(nil)
	for _, c := range t.MediaChannels {
		config.Channels[c.Index] = device.MediaChannel{
			Passband: device.Passband{Lower: c.Lower, Upper: c.Upper, Source: v1alpha1.ComponentName(c.Source), Dest: v1alpha1.ComponentName(c.Dest)},
			Label:    string(c.Name), Enabled: c.AdminStatus != disabled,
		}
	}
	for _, listed := range spec.Transceivers {
		config.Transceivers[listed.Component] = t.transceiver(listed)
	}
	return config
}

func (t tree) transceiver(listed v1alpha1.Transceiver) device.Transceiver {
	optical := t.component(listed.Component)
	logical, exists := t.logicalChannel(listed.LogicalChannel)
	assigned := logical.assignmentTo(listed.Component)
	// The model gives admin-state no default, and an interface is enabled unless it says otherwise.
	on := exists && logical.AdminState != disabled
	if listed.Interface != "" {
		port, _ := lists.Find(t.Interfaces, func(p routerPort) bool { return p.Name == text(listed.Interface) })
		on = port.Enabled != "false"
	}
	return device.Transceiver{
		Tuning: device.Tuning{Carrier: device.Carrier{Frequency: optical.Frequency, Mode: optical.Mode}, Power: optical.Power, Rate: assigned.Allocation},
		Label:  string(assigned.Description), On: on,
	}
}

func (t tree) state(spec *v1alpha1.OpticalDeviceSpec, config device.Config) device.State {
	state := device.State{Channels: map[v1alpha1.ChannelIndex]bool{}, Transceivers: map[v1alpha1.ComponentName]bool{}}
	for _, c := range t.MediaChannels {
		state.Channels[c.Index] = c.OperStatus == "UP"
	}
	for _, listed := range spec.Transceivers {
		logical, _ := t.logicalChannel(listed.LogicalChannel)
		// A link that is up on another frequency is the one from before the transceiver was tuned.
		reported, wanted := t.component(listed.Component).Reported, config.Transceivers[listed.Component].Frequency
		isTuned := reported == 0 || 2*max(reported-wanted, wanted-reported) <= listed.TuningGrid.StepMHz
		state.Transceivers[listed.Component] = logical.LinkState == "UP" && isTuned
	}
	return state
}
