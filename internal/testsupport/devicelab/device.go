package devicelab

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// Options says how a device differs from the usual one.
type Options struct {
	// OldFraming makes it speak only NETCONF 1.0.
	OldFraming bool
	// NoCandidate makes it take edits in the running datastore.
	NoCandidate bool
	// NoState makes it report none.
	NoState bool
}

// Device is a netconfd behind an SSH server. Its OpticalDevice says how it is wired.
type Device struct {
	*v1alpha1.OpticalDevice
	Options Options

	servers  *Servers
	netconfd *netconfd
	front    *front
}

func (d *Device) boot() (err error) {
	d.netconfd.flags = []string{"--target=candidate"}
	if d.Options.NoCandidate {
		d.netconfd.flags = []string{"--target=running"}
	}
	if d.Options.OldFraming {
		d.netconfd.flags = append(d.netconfd.flags, "--protocols=netconf1.0")
	}
	if err := errors.Join(os.Mkdir(d.netconfd.dir, 0o700), d.netconfd.tether()); err != nil {
		return err
	}
	if d.front, err = newFront(d.servers.userKey.PublicKey(), d.serve); err != nil {
		return err
	}
	d.Spec.Address, d.Spec.HostKey = d.front.listener.Addr().String(), d.front.hostKey
	return d.Start(d.Factory())
}

// Factory returns the configuration that the device first has: its ports and interfaces, and nothing lit.
func (d *Device) Factory() string {
	var names []v1alpha1.ComponentName
	var components, interfaces strings.Builder
	for _, t := range d.Spec.Transceivers {
		names = append(names, t.Component)
		if t.Interface != "" {
			fmt.Fprintf(&interfaces, `<interface><name>%[1]s</name><config><name>%[1]s</name><enabled>false</enabled>`+
				`<type xmlns:t="urn:ietf:params:xml:ns:yang:iana-if-type">t:ethernetCsmacd</type></config></interface>`, escape(t.Interface))
		}
	}
	if d.Spec.ROADM != nil {
		for _, degree := range d.Spec.ROADM.Degrees {
			names = append(names, degree.InPort, degree.OutPort)
		}
		for _, t := range d.servers.now.transceivers[d.Spec.Node] {
			names = append(names, t.AddPort, t.DropPort)
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		fmt.Fprintf(&components, "<component><name>%[1]s</name><config><name>%[1]s</name></config></component>", escape(name))
	}
	return `<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><components xmlns="http://openconfig.net/yang/platform">` + components.String() +
		`</components><interfaces xmlns="http://openconfig.net/yang/interfaces">` + interfaces.String() + `</interfaces></config>`
}

// Saved returns the configuration of the last commit, as netconfd has written it.
func (d *Device) Saved() string {
	d.servers.mu.Lock()
	defer d.servers.mu.Unlock()
	return d.servers.saved[d.Name]
}

// Stop switches the power off. It waits for a commit that is under way.
func (d *Device) Stop() {
	d.servers.mu.Lock()
	defer d.servers.mu.Unlock()
	d.netconfd.kill()
	if d.front != nil {
		d.front.disconnect()
	}
}

// Start brings a device that is stopped up with a configuration.
func (d *Device) Start(config string) error {
	if err := os.WriteFile(d.netconfd.startup(), []byte(config), 0o600); err != nil {
		return err
	}
	if err := d.servers.replace(d, config); err != nil {
		return err
	}
	return d.netconfd.start()
}

// Restart stops the device and brings it up as it was.
func (d *Device) Restart() error {
	d.Stop()
	return d.Start(d.Saved())
}

// RestartWith stops the device and brings it up with another configuration.
func (d *Device) RestartWith(config string) error {
	d.Stop()
	return d.Start(config)
}

// Logins counts the credentials that the device has been shown, right or wrong.
func (d *Device) Logins() int {
	d.front.mu.Lock()
	defer d.front.mu.Unlock()
	return d.front.logins
}
