// Package devicelab stands in for the devices of a network, for the agent's tests and its demo. [Servers] runs
// each on loopback as a netconfd, which validates against the OpenConfig models, behind a small SSH server.
// [Memory] needs neither, and takes the place of the agent's driver.
//
// Neither knows any physics. So the state is simulated, by following the light through the configurations,
// and a referee judges every commit in the same way.
package devicelab

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/crypto/ssh"
	"golang.org/x/sync/errgroup"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// The login of every device.
const (
	User     = "lab"
	Password = "only-for-loopback"
)

// Servers is the devices of a network, each as a running NETCONF server.
type Servers struct {
	*referee
	Devices []*Device

	dir        string
	programs   programs
	models     *Models
	userKey    ssh.Signer
	privateKey ed25519.PrivateKey

	// The referee's lock guards these too.
	saved     map[string]string
	edits     []Request
	states    map[string]bool
	intercept func(Request) Fate
}

// Start runs a device for each of these, with nothing lit. The error is [ErrNoModels] or [ErrNoPrograms] if
// this machine cannot. The caller must Stop the servers.
func Start(devices []v1alpha1.OpticalDevice, options map[string]Options) (*Servers, error) {
	// The path of a Unix socket must be short.
	dir, err := os.MkdirTemp("", "devices-")
	if err != nil {
		return nil, err
	}
	s := &Servers{referee: newReferee(devices), dir: dir, saved: map[string]string{}, states: map[string]bool{}}
	if err := s.boot(devices, options); err != nil {
		return nil, errors.Join(err, s.Stop())
	}
	return s, nil
}

func (s *Servers) boot(devices []v1alpha1.OpticalDevice, options map[string]Options) (err error) {
	if s.models, err = LoadModels(s.dir); err != nil {
		return err
	}
	if s.programs, err = findPrograms(); err != nil {
		return err
	}
	if s.userKey, s.privateKey, err = newKey(); err != nil {
		return err
	}
	if err := makeWorkFolder(); err != nil {
		return err
	}
	var booting errgroup.Group
	for i := range devices {
		server := &netconfd{programs: s.programs, models: s.models, dir: filepath.Join(s.dir, strconv.Itoa(i))}
		d := &Device{OpticalDevice: devices[i].DeepCopy(), Options: options[devices[i].Name], servers: s, netconfd: server}
		s.Devices = append(s.Devices, d)
		booting.Go(d.boot)
	}
	return booting.Wait()
}

// Stop ends the devices and removes their files.
func (s *Servers) Stop() error {
	var errs []error
	for _, d := range s.Devices {
		if d.front != nil {
			errs = append(errs, d.front.listener.Close())
		}
		d.Stop()
	}
	return errors.Join(append(errs, os.RemoveAll(s.dir))...)
}

// Device returns the device of that name, which must exist.
func (s *Servers) Device(name string) *Device {
	return s.Devices[slices.IndexFunc(s.Devices, func(d *Device) bool { return d.Name == name })]
}

// PrivateKey returns a key with which User may log in, as PEM.
func (s *Servers) PrivateKey() ([]byte, error) {
	block, err := ssh.MarshalPrivateKey(s.privateKey, "")
	if err != nil {
		return nil, err
	}
	return pem.EncodeToMemory(block), nil
}

// Intercept has every request put to a function first, which may block. Nil ends that.
func (s *Servers) Intercept(decide func(Request) Fate) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.intercept = decide
}

// Edits returns every edit-config that was sent so far.
func (s *Servers) Edits() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.edits)
}

// Audit returns the fouls of all commits so far, and what yanglint has against any edit or reported state.
func (s *Servers) Audit(ctx context.Context) error {
	s.mu.Lock()
	edits, states := map[string]bool{}, slices.Collect(maps.Keys(s.states))
	for _, edit := range s.edits {
		edits[edit.Config] = true
	}
	s.mu.Unlock()
	return errors.Join(s.Faults(), s.programs.lint(ctx, s.models, "edit", slices.Collect(maps.Keys(edits))), s.programs.lint(ctx, s.models, "get", states))
}

func (s *Servers) fault(err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = append(s.faults, err)
}

func (s *Servers) fateOf(request Request) Fate {
	s.mu.Lock()
	decide := s.intercept
	if request.Operation == "edit-config" {
		s.edits = append(s.edits, request)
	}
	s.mu.Unlock()
	if decide == nil {
		return Fate{}
	}
	return decide(request)
}

// commit has a device commit, and judges what it has saved.
func (s *Servers) commit(d *Device, forward func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	forward()
	text, readErr := os.ReadFile(d.netconfd.startup())
	config, err := parseConfiguration(d.OpticalDevice, string(text))
	if err = cmp.Or(readErr, err); err != nil {
		s.faults = append(s.faults, err)
		return
	}
	s.saved[d.Name] = string(text)
	s.judge(d.Name, config)
}

// replace takes note of the configuration that a device starts with.
func (s *Servers) replace(d *Device, text string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if last, booted := s.saved[d.Name]; booted && last != text {
		s.forgotten = true
	}
	config, err := parseConfiguration(d.OpticalDevice, text)
	s.saved[d.Name], s.now.configs[d.Name] = text, config
	return err
}

func (s *Servers) state(d *Device) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	state := s.now.state(d.OpticalDevice, s.isUp)
	s.states[state] = true
	return state
}
