// Package sequence leads devices from what they hold to a target, in an order that is safe at every commit:
// lasers off, clear and tune, connect, lasers on.
//
// Each step is a pure function of the target and of what was last read. It asks only for what the devices
// show to be safe now, so a step that fails for one lightpath holds back that one's later steps and no other's.
package sequence

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/agent/inventory"
	"lightsplit.dev/lightsplit/internal/agent/target"
	"lightsplit.dev/lightsplit/internal/core/lists"
)

// Survey is what the devices hold, sorted by the lightpath that it belongs to.
type Survey struct {
	target  *target.Target
	configs device.Configs
	// channels holds each ROADM's, in the order of their indexes.
	channels map[string][]channel
	// lasers holds the transceivers that are on.
	lasers map[target.Label][]inventory.TransceiverID
	// surplus holds the media channels that are to go.
	surplus map[target.Label][]channel
	// ends gives the place in the target of each transceiver that has one.
	ends map[inventory.TransceiverID]place
}

type channel struct {
	device.MediaChannel
	roadm string
	index v1alpha1.ChannelIndex
	owner target.Label
}

type place struct {
	label target.Label
	device.Tuning
}

// NewSurvey compares configurations with a target.
func NewSurvey(t *target.Target, configs device.Configs) *Survey {
	s := &Survey{
		target: t, configs: configs, channels: map[string][]channel{}, lasers: map[target.Label][]inventory.TransceiverID{},
		surplus: map[target.Label][]channel{}, ends: map[inventory.TransceiverID]place{},
	}
	unmet := map[target.Label][]inventory.Hop{}
	for _, lit := range t.Lit {
		unmet[lit.Label] = slices.Clone(lit.Hops)
		for _, end := range lit.Ends {
			s.ends[end.TransceiverID] = place{lit.Label, end.Tuning}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(configs)) {
		s.addChannels(name, unmet)
		for _, component := range slices.Sorted(maps.Keys(configs[name].Transceivers)) {
			if id := (inventory.TransceiverID{Device: name, Component: component}); s.settings(id).On {
				s.lasers[s.owner(id)] = append(s.lasers[s.owner(id)], id)
			}
		}
	}
	return s
}

// addChannels takes in a ROADM's channels, and strikes those that the target wants off the unmet hops.
func (s *Survey) addChannels(roadm string, unmet map[target.Label][]inventory.Hop) {
	configured := s.configs[roadm].Channels
	for _, index := range slices.Sorted(maps.Keys(configured)) {
		owner, ours := s.target.OfChannel(roadm, index, configured[index])
		c := channel{configured[index], roadm, index, owner}
		s.channels[roadm] = append(s.channels[roadm], c)
		hops, isLit := unmet[owner]
		if i := slices.Index(hops, inventory.Hop{Device: roadm, Passband: c.Passband}); i >= 0 && c.Enabled {
			unmet[owner] = slices.Delete(hops, i, i+1)
		} else if ours && (isLit || s.target.IsDark(owner)) {
			s.surplus[owner] = append(s.surplus[owner], c)
		}
	}
}

func (s *Survey) settings(id inventory.TransceiverID) device.Transceiver {
	return s.configs[id.Device].Transceivers[id.Component]
}

func (s *Survey) owner(id inventory.TransceiverID) target.Label {
	return s.target.OfTransceiver(id, s.settings(id))
}

// isTuned reports whether a transceiver is set up for its place in the target, but perhaps for its power.
func (s *Survey) isTuned(id inventory.TransceiverID) bool {
	wanted, placed := s.ends[id]
	return placed && wanted.label == s.owner(id) && wanted.Carrier == s.settings(id).Carrier
}

// channelOf returns the media channel that makes a hop of a lightpath, and false if there is none.
func (s *Survey) channelOf(label target.Label, hop inventory.Hop) (channel, bool) {
	return lists.Find(s.channels[hop.Device], func(c channel) bool { return c.owner == label && c.Passband == hop.Passband && c.Enabled })
}

// shining returns nil if every laser of a lightpath is known to be off.
func (s *Survey) shining(label target.Label) error {
	if on := s.lasers[label]; len(on) > 0 && label != "" {
		return Awaited{on[0].Device, fmt.Sprintf("to turn off %q of %s", on[0].Component, label)}
	}
	return target.CheckRead(s.configs, s.target.Places[label].Terminals)
}

// blocked returns nil if a lightpath's media channels may be created.
func (s *Survey) blocked(lit target.Lit) error {
	if err := cmp.Or(target.CheckRead(s.configs, lit.Devices()), s.shining(lit.Parent)); err != nil {
		return err
	}
	for _, end := range lit.Ends {
		if !s.isTuned(end.TransceiverID) {
			return Awaited{end.Device, fmt.Sprintf("to tune %q", end.Component)}
		}
	}
	for _, hop := range lit.Hops {
		own, found := s.channelOf(lit.Label, hop)
		for _, c := range s.channels[hop.Device] {
			if c.Collides(hop.Passband) && (!found || c.index != own.index) {
				return Awaited{hop.Device, fmt.Sprintf("to remove media channel %d, %s, which is in the way", c.index, c.Passband)}
			}
		}
	}
	return nil
}

// unconnected returns nil if a lightpath's lasers may be turned on.
func (s *Survey) unconnected(lit target.Lit) error {
	if err := s.blocked(lit); err != nil {
		return err
	}
	for _, hop := range lit.Hops {
		if _, found := s.channelOf(lit.Label, hop); !found {
			return Awaited{hop.Device, "to add a media channel, " + hop.String()}
		}
	}
	return s.leftOver(lit.Label)
}

func (s *Survey) leftOver(label target.Label) error {
	if surplus := s.surplus[label]; len(surplus) > 0 {
		return Awaited{surplus[0].roadm, fmt.Sprintf("to remove media channel %d", surplus[0].index)}
	}
	return nil
}

// Awaited says what a device has yet to do.
type Awaited struct {
	Device, Task string
}

func (a Awaited) Error() string { return fmt.Sprintf("OpticalDevice %q has yet %s", a.Device, a.Task) }

// Remains returns nil if the devices are known to hold nothing of a lightpath that should be dark.
func (s *Survey) Remains(label target.Label) error {
	return cmp.Or(s.shining(label), target.CheckRead(s.configs, s.target.Places[label].ROADMs), s.leftOver(label))
}

// Unconfigured returns nil if the devices hold all of a lightpath, with its lasers on.
func (s *Survey) Unconfigured(lit target.Lit) error {
	if err := s.unconnected(lit); err != nil {
		return err
	}
	for _, end := range lit.Ends {
		if !s.settings(end.TransceiverID).On {
			return Awaited{end.Device, fmt.Sprintf("to turn on %q", end.Component)}
		}
	}
	return nil
}

// Down returns nil if a configured lightpath is up on each device that has an entry in states.
func (s *Survey) Down(lit target.Lit, states map[string]device.State) error {
	for _, hop := range lit.Hops {
		c, _ := s.channelOf(lit.Label, hop)
		if state, asked := states[hop.Device]; asked && !state.Channels[c.index] {
			return Awaited{hop.Device, fmt.Sprintf("to report media channel %d up", c.index)}
		}
	}
	for _, end := range lit.Ends {
		if state, asked := states[end.Device]; asked && !state.Transceivers[end.Component] {
			return Awaited{end.Device, fmt.Sprintf("to report %q up", end.Component)}
		}
	}
	return nil
}
