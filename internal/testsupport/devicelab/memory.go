package devicelab

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
)

// ErrReplyLost is the answer of an interceptor that lets an edit be made, but ends the session before the reply.
var ErrReplyLost = errors.New("the reply was lost")

var errUnreachable = errors.New("no route to the device")

// Memory is the devices of a network as a [device.Driver] that needs no server and no models.
type Memory struct {
	*referee
	// names gives the device at each address.
	names map[string]string

	// The referee's lock guards these too.
	configs     device.Configs
	unreachable map[string]bool
	intercept   func(name string, changes []device.Change) error
}

// NewMemory returns a device at the address of each of these, with nothing lit.
func NewMemory(devices []v1alpha1.OpticalDevice) *Memory {
	m := &Memory{referee: newReferee(devices), names: map[string]string{}, configs: device.Configs{}, unreachable: map[string]bool{}}
	for _, d := range devices {
		m.names[d.Spec.Address] = d.Name
	}
	return m
}

// SetReachable says whether a device answers. It keeps its configuration either way.
func (m *Memory) SetReachable(name string, reachable bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.unreachable[name] = !reachable
}

// Intercept has every edit put to a function first, one at a time, and its error is the device's answer. Nil
// ends that.
func (m *Memory) Intercept(decide func(name string, changes []device.Change) error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.intercept = decide
}

// Open implements [device.Driver]. It takes any credentials.
func (m *Memory) Open(_ context.Context, spec *v1alpha1.OpticalDeviceSpec, _ device.Credentials) (device.Session, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	name, exists := m.names[spec.Address]
	if !exists || m.unreachable[name] {
		return nil, errUnreachable
	}
	return &memorySession{memory: m, name: name}, nil
}

type memorySession struct {
	memory *Memory
	name   string
	// ended is why the session is of no more use.
	ended error
}

// call runs one request under the lock. It keeps the contract of [device.Session] on errors.
func (s *memorySession) call(request func(*Memory) error) error {
	s.memory.mu.Lock()
	defer s.memory.mu.Unlock()
	if s.memory.unreachable[s.name] {
		s.ended = errUnreachable
	}
	if s.ended != nil {
		return s.ended
	}
	err := request(s.memory)
	if !errors.Is(err, device.ErrBusy) && !errors.Is(err, device.ErrRefused) {
		s.ended = err
	}
	return err
}

func (s *memorySession) Config(context.Context) (config device.Config, err error) {
	err = s.call(func(m *Memory) error {
		config = m.configs[s.name].With(nil)
		return nil
	})
	return config, err
}

func (s *memorySession) State(context.Context) (device.State, error) {
	state := device.State{Channels: map[v1alpha1.ChannelIndex]bool{}, Transceivers: map[port]bool{}}
	return state, s.call(func(m *Memory) error {
		for index, c := range m.configs[s.name].Channels {
			state.Channels[index] = c.Enabled
		}
		for _, t := range m.now.all {
			if t.device.Name == s.name {
				state.Transceivers[t.Component] = m.isUp(t)
			}
		}
		return nil
	})
}

func (s *memorySession) Apply(_ context.Context, from device.Config, changes []device.Change) error {
	return s.call(func(m *Memory) (err error) {
		if !from.Equal(m.configs[s.name]) {
			return fmt.Errorf("%w: the configuration has changed", device.ErrBusy)
		}
		if m.intercept != nil {
			err = m.intercept(s.name, changes)
		}
		if err == nil || errors.Is(err, ErrReplyLost) {
			m.configs[s.name] = from.With(changes)
			m.judge(s.name, configurationOf(m.configs[s.name]))
		}
		return err
	})
}

func (s *memorySession) Render(changes []device.Change) string { return fmt.Sprintln(changes) }

func (s *memorySession) Close() { s.ended = errors.New("the session is closed") }

// configurationOf leaves out the labels. The agent adds no media channel that is disabled.
func configurationOf(config device.Config) configuration {
	c := configuration{lasers: map[port]laser{}}
	for component, t := range config.Transceivers {
		c.lasers[component] = laser{on: t.On, frequency: t.Frequency, mode: t.Mode, power: t.Power, rate: t.Rate}
	}
	for _, index := range slices.Sorted(maps.Keys(config.Channels)) {
		p := config.Channels[index].Passband
		c.channels = append(c.channels, mediaChannel{Index: index, Lower: p.Lower, Upper: p.Upper, Status: "ENABLED", Source: p.Source, Dest: p.Dest})
	}
	return c
}
