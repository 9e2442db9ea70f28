package agent

import (
	"errors"
	"fmt"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/agent/inventory"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/present/printable"
)

var connected = condition.Ready(v1alpha1.ReasonConnected, "its configuration has been read")

// deviceReport is what the agent has to say of an OpticalDevice.
type deviceReport struct {
	device  *v1alpha1.OpticalDevice
	verdict condition.Verdict
	// contact is connected, or says why the device could not be read.
	contact condition.Verdict
	lasers  []v1alpha1.TransceiverStatus
}

func (p *pass) reportDevices() (reports []deviceReport) {
	configs, findings := p.fleet.Configs(), p.inventory.Check(p.seen.channels())
	for _, d := range p.inventory.Devices {
		config, reached := configs[d.Name]
		trouble := verdictOn(p.fleet.Trouble(d.Name))
		report := deviceReport{device: d, verdict: trouble, contact: trouble, lasers: d.Status.Transceivers}
		if reached {
			report.contact, report.lasers = connected, p.lasersOf(d, config)
		}
		// What is wrong with a device in itself, and will stay so, comes before what its inventory lacks.
		if mismatch, found := p.mismatch(d, findings); found && !trouble.Is(v1alpha1.ConditionStalled) {
			report.verdict = mismatch
		}
		reports = append(reports, report)
	}
	return reports
}

func verdictOn(trouble error) condition.Verdict {
	if trouble == nil {
		return connected
	}
	switch message := legible(trouble.Error()); {
	case errors.Is(trouble, device.ErrHostKey):
		return condition.Stalled(v1alpha1.ReasonUnknownHostKey, message)
	case errors.Is(trouble, device.ErrLogin):
		return condition.Stalled(v1alpha1.ReasonLoginFailed, message)
	case errors.Is(trouble, device.ErrRefused):
		return condition.Stalled(v1alpha1.ReasonDeviceRefused, message)
	case errors.Is(trouble, device.ErrBusy):
		return condition.Reconciling(v1alpha1.ReasonDeviceBusy, message)
	default:
		return condition.Reconciling(v1alpha1.ReasonUnreachable, message)
	}
}

// mismatch returns the verdict on a device whose inventory does not fit its network, and false if it does.
func (p *pass) mismatch(d *v1alpha1.OpticalDevice, findings []inventory.Finding) (condition.Verdict, bool) {
	switch network := p.seen.network; {
	case network == nil:
		return condition.Stalled(v1alpha1.ReasonNetworkNotFound,
			fmt.Sprintf("spec.network: there is no OpticalNetwork %q: create it or correct the name", d.Spec.Network)), true
	case network.Spec.Direction != v1alpha1.DirectionBidirectional:
		return condition.Stalled(v1alpha1.ReasonNotBidirectional, inventory.ErrNotBidirectional.Error()), true
	}
	var messages []string
	for _, f := range findings {
		switch {
		case f.Warning || !f.Concerns(d):
		case f.Kind == manifest.KindDevice:
			messages = append(messages, f.Field+": "+f.Message)
		case f.Kind == manifest.KindLightpath:
			messages = append(messages, fmt.Sprintf("Lightpath %q: %s", f.Name, f.Message))
		default:
			messages = append(messages, f.Message)
		}
	}
	return condition.Stalled(v1alpha1.ReasonInventoryMismatch, legible(strings.Join(messages, "; "))), len(messages) > 0
}

func (p *pass) lasersOf(d *v1alpha1.OpticalDevice, config device.Config) (lasers []v1alpha1.TransceiverStatus) {
	for _, t := range d.Spec.Transceivers {
		if settings := config.Transceivers[t.Component]; settings.On {
			owner := p.target.OfTransceiver(inventory.TransceiverID{Device: d.Name, Component: t.Component}, settings)
			lasers = append(lasers, v1alpha1.TransceiverStatus{Component: t.Component, Lightpath: owner.Name(), FrequencyMHz: settings.Frequency})
		}
	}
	return lasers
}

// appliedTo returns a status with the report in it. That speaks of the generation which the pass has read,
// even if the device has been edited since.
func (r deviceReport) appliedTo(status v1alpha1.OpticalDeviceStatus) v1alpha1.OpticalDeviceStatus {
	d := &v1alpha1.OpticalDevice{ObjectMeta: r.device.ObjectMeta, Status: status}
	d.Status.Transceivers = r.lasers
	condition.Set(d, v1alpha1.ConditionReachable, r.contact == connected, r.contact.Reason, r.contact.Message)
	r.verdict.ApplyTo(d)
	return d.Status
}

// legible makes a message that may hold a device's own words safe to print.
func legible(message string) string { return condition.Shorten(printable.Line(message)) }
