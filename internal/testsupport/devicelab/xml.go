package devicelab

import (
	"encoding/xml"
	"fmt"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// startup is the leaves of a startup file that steer light.
type startup struct {
	Components []struct {
		Name      string                   `xml:"name"`
		Frequency mhz                      `xml:"optical-channel>config>frequency"`
		Mode      v1alpha1.OperationalMode `xml:"optical-channel>config>operational-mode"`
		Power     v1alpha1.DBm             `xml:"optical-channel>config>target-output-power"`
	} `xml:"components>component"`
	Logical []struct {
		Index      v1alpha1.ChannelIndex `xml:"index"`
		State      string                `xml:"config>admin-state"`
		AssignedTo string                `xml:"logical-channel-assignments>assignment>config>optical-channel"`
		Allocation v1alpha1.Gbps         `xml:"logical-channel-assignments>assignment>config>allocation"`
	} `xml:"terminal-device>logical-channels>channel"`
	Interfaces []struct {
		Name    string `xml:"name"`
		Enabled *bool  `xml:"config>enabled"`
	} `xml:"interfaces>interface"`
	Channels []mediaChannel `xml:"wavelength-router>media-channels>channel"`
}

func parseConfiguration(d *v1alpha1.OpticalDevice, text string) (configuration, error) {
	var file startup
	if err := xml.Unmarshal([]byte(text), &file); err != nil {
		return configuration{}, fmt.Errorf("the configuration of %s: %w", d.Name, err)
	}
	config := configuration{lasers: map[port]laser{}, channels: file.Channels}
	for _, t := range d.Spec.Transceivers {
		config.lasers[t.Component] = file.laserOf(t)
	}
	return config, nil
}

func (s startup) laserOf(t v1alpha1.Transceiver) (l laser) {
	for _, c := range s.Components {
		if port(c.Name) == t.Component {
			l.frequency, l.mode, l.power = c.Frequency, c.Mode, c.Power
		}
	}
	for _, c := range s.Logical {
		if c.Index == t.LogicalChannel && port(c.AssignedTo) == t.Component {
			l.on, l.rate = c.State == "ENABLED", c.Allocation
		}
	}
	for _, i := range s.Interfaces {
		if port(i.Name) == t.Interface {
			l.on = l.on && (i.Enabled == nil || *i.Enabled)
		}
	}
	return l
}

// state returns a device's operational state as XML.
func (o optics) state(d *v1alpha1.OpticalDevice, isUp func(transceiver) bool) string {
	var components, logical, media strings.Builder
	for _, t := range o.transceivers[d.Spec.Node] {
		if t.device.Name != d.Name {
			continue
		}
		link := "DOWN"
		if isUp(t) {
			link = "UP"
		}
		fmt.Fprintf(&components, `<component><name>%s</name><optical-channel xmlns="http://openconfig.net/yang/terminal-device">`+
			`<state><frequency>%d</frequency></state></optical-channel></component>`, escape(t.Component), o.laserOf(t).frequency)
		fmt.Fprintf(&logical, "<channel><index>%d</index><state><link-state>%s</link-state></state></channel>", t.LogicalChannel, link)
	}
	for _, c := range o.configs[d.Name].channels {
		status := "DOWN"
		if c.Status == "ENABLED" {
			status = "UP"
		}
		fmt.Fprintf(&media, "<channel><index>%d</index><state><oper-status>%s</oper-status></state></channel>", c.Index, status)
	}
	return `<components xmlns="http://openconfig.net/yang/platform">` + components.String() + `</components>` +
		`<terminal-device xmlns="http://openconfig.net/yang/terminal-device"><logical-channels>` + logical.String() + `</logical-channels></terminal-device>` +
		`<wavelength-router xmlns="http://openconfig.net/yang/wavelength-router"><media-channels>` + media.String() + `</media-channels></wavelength-router>`
}
