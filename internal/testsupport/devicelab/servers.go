// Package devicelab runs the devices of a network on loopback, for the agent's tests and its demo. Each is a
// netconfd, which validates against the OpenConfig models, behind a small SSH server.
//
// netconfd knows no physics and gives no state. So the state is simulated, by following the light through
// the configurations, and a referee judges every commit in the same way.
package devicelab

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/crypto/ssh"
	"golang.org/x/sync/errgroup"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// The login of every device.
const (
	User     = "lab"
	Password = "only-for-loopback"
)

// Servers is the devices of a network, each as a running NETCONF server.
type Servers struct {
	Devices []*Device

	dir        string
	programs   programs
	models     *Models
	wiring     wiring
	userKey    ssh.Signer
	privateKey ed25519.PrivateKey

	// mu is held throughout a commit, so that the referee sees the commits one by one.
	mu        sync.Mutex
	saved     map[string]string
	now       optics
	forgotten bool
	commits   int
	faults    []error
	edits     []Request
	states    map[string]bool
	intercept func(Request) Fate
	works     func(path []v1alpha1.NodeName) bool
}

// Start runs a device for each of these, with nothing lit. The error is [ErrNoModels] or [ErrNoPrograms] if
// this machine cannot. The caller must Stop the servers.
func Start(devices []v1alpha1.OpticalDevice, options map[string]Options) (*Servers, error) {
	// The path of a Unix socket must be short.
	dir, err := os.MkdirTemp("", "devices-")
	if err != nil {
		return nil, err
	}
	s := &Servers{dir: dir, wiring: newWiring(devices), saved: map[string]string{}, states: map[string]bool{}}
	s.now = optics{s.wiring, map[string]configuration{}}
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

// CarryLight says over which paths light arrives. Nil is all.
func (s *Servers) CarryLight(works func(path []v1alpha1.NodeName) bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.works = works
}

// Edits returns every edit-config that was sent so far.
func (s *Servers) Edits() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.edits)
}

// Commits returns the number that the referee has judged.
func (s *Servers) Commits() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.commits
}

// Lit returns what the devices' configurations have lit, with an entry for each direction of a lightpath and
// for each part that belongs to none.
func (s *Servers) Lit() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.now.lit()
}

// Compare returns nil if the devices have lit exactly the lightpaths that the cluster has. The network must
// be alone in its namespace.
func (s *Servers) Compare(ctx context.Context, reader client.Reader, key client.ObjectKey) error {
	var (
		network    v1alpha1.OpticalNetwork
		lightpaths v1alpha1.LightpathList
		postSplit  v1alpha1.PostSplitLightpathList
	)
	namespace := client.InNamespace(key.Namespace)
	if err := errors.Join(reader.Get(ctx, key, &network), reader.List(ctx, &lightpaths, namespace), reader.List(ctx, &postSplit, namespace)); err != nil {
		return err
	}
	if want, got := litInCluster(&network, lightpaths.Items, postSplit.Items), s.Lit(); !slices.Equal(want, got) {
		return fmt.Errorf("the cluster has lit\n  %s\nbut the devices have\n  %s", strings.Join(want, "\n  "), strings.Join(got, "\n  "))
	}
	return nil
}

// Audit returns the fouls of all commits so far, and what yanglint has against any edit or reported state.
func (s *Servers) Audit(ctx context.Context) error {
	s.mu.Lock()
	edits, states, faults := map[string]bool{}, slices.Collect(maps.Keys(s.states)), slices.Clone(s.faults)
	for _, edit := range s.edits {
		edits[edit.Config] = true
	}
	s.mu.Unlock()
	return errors.Join(append(faults, s.programs.lint(ctx, s.models, "edit", slices.Collect(maps.Keys(edits))), s.programs.lint(ctx, s.models, "get", states))...)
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
	before := s.now
	text, err := os.ReadFile(d.netconfd.startup())
	if err = cmp.Or(err, s.take(d, string(text))); err != nil {
		s.faults = append(s.faults, err)
	}
	s.commits++
	for _, foul := range fouls(before, s.now, !s.forgotten) {
		s.faults = append(s.faults, fmt.Errorf("commit %d, on %s: %s", s.commits, d.Name, foul))
	}
}

// replace takes note of the configuration that a device starts with.
func (s *Servers) replace(d *Device, text string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if last, booted := s.saved[d.Name]; booted && last != text {
		s.forgotten = true
	}
	return s.take(d, text)
}

func (s *Servers) take(d *Device, text string) error {
	config, err := parseConfiguration(text)
	if err != nil {
		return fmt.Errorf("the configuration of %s: %w", d.Name, err)
	}
	s.saved[d.Name], s.now.configs = text, maps.Clone(s.now.configs)
	s.now.configs[d.Name] = config
	return nil
}

func (s *Servers) state(d *Device) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	state := s.now.state(d.OpticalDevice, func(path []v1alpha1.NodeName) bool { return s.works == nil || s.works(path) })
	s.states[state] = true
	return state
}
