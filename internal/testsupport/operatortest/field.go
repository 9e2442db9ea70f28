package operatortest

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"

	"k8s.io/apimachinery/pkg/types"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/examples/deviceagent/agent"
	"lightsplit.dev/lightsplit/examples/routeragent/router"
)

// Field is the transceivers and the routers behind both example agents. It fails the test if a lightpath
// goes dark under traffic, or traffic is steered onto one that is dark.
type Field struct {
	tb        testing.TB
	namespace string

	mu      sync.Mutex
	lit     map[string]bool
	tunnels []router.Tunnel
	// refusals is the number of PostSplitLightpaths that are still to be refused.
	refusals int
	baseline map[string]bool
	// silence is empty while everything answers.
	silence        Silence
	ignoresTraffic bool
}

// Silence is a way in which the field stops answering.
type Silence string

// Under StuckDevices, lightpaths are still lit, but no PostSplitLightpath is let go.
const (
	SilentDevices Silence = "silent devices"
	StuckDevices  Silence = "stuck devices"
	SilentRouters Silence = "silent routers"
)

var errSilent = errors.New("no answer")

// NewField returns a field in which the site's Lightpaths are lit.
func (s *Site) NewField() *Field {
	f := &Field{tb: s.tb, namespace: s.Namespace, lit: map[string]bool{}, baseline: map[string]bool{}}
	for _, lp := range s.Set.Lightpaths {
		f.lit[lp.Name], f.baseline[lp.Name] = true, true
	}
	return f
}

// RefuseNext makes the devices refuse the next PostSplitLightpath.
func (f *Field) RefuseNext() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.refusals++
}

// Silence lasts until its end is called.
func (f *Field) Silence(silence Silence) (end func()) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.silence = silence
	return func() { f.Silence("") }
}

// IgnoreTraffic allows traffic on dark lightpaths, as after a fibre cut or in a change that interrupts.
func (f *Field) IgnoreTraffic() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.ignoresTraffic = true
}

// Light implements [agent.Devices].
func (f *Field) Light(_ context.Context, name types.NamespacedName, _ v1alpha1.Channel) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.silence == SilentDevices {
		return errSilent
	}
	if f.refusals > 0 && !f.baseline[name.Name] {
		f.refusals--
		return fmt.Errorf("%w: no laser", agent.ErrRefused)
	}
	f.lit[name.Name] = true
	return nil
}

// LightBothWays implements [agent.TwoWayDevices].
func (f *Field) LightBothWays(ctx context.Context, name types.NamespacedName, channel v1alpha1.Channel) error {
	return f.Light(ctx, name, channel)
}

// Darken implements [agent.Devices].
func (f *Field) Darken(_ context.Context, name types.NamespacedName) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.silence == SilentDevices || f.silence == StuckDevices && !f.baseline[name.Name] {
		return errSilent
	}
	delete(f.lit, name.Name)
	f.check("darkening " + name.Name)
	return nil
}

// Steer implements [router.Routers].
func (f *Field) Steer(_ context.Context, network types.NamespacedName, tunnels []router.Tunnel) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.silence == SilentRouters {
		return errSilent
	}
	if network.Namespace == f.namespace {
		f.tunnels = tunnels
		f.check("steering")
	}
	return nil
}

func (f *Field) check(after string) {
	if f.ignoresTraffic {
		return
	}
	isDark := func(name v1alpha1.ObjectName) bool { return !f.lit[string(name)] }
	for _, tunnel := range f.tunnels {
		for _, path := range tunnel.Paths {
			if i := slices.IndexFunc(path.Lightpaths, isDark); i >= 0 {
				f.tb.Errorf("after %s, the routers send %s over %s, which is dark", after, tunnel.Demand, path.Lightpaths[i])
				return
			}
		}
	}
}
