package devicelab

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// referee follows the configurations of a network's devices, and judges each commit.
type referee struct {
	// mu is held throughout a commit, so that the referee sees the commits one by one.
	mu  sync.Mutex
	now optics
	// forgotten says that some device has restarted with another configuration.
	forgotten bool
	commits   int
	faults    []error
	works     func(path []v1alpha1.NodeName) bool
}

func newReferee(devices []v1alpha1.OpticalDevice) *referee {
	return &referee{now: optics{newWiring(devices), map[string]configuration{}}}
}

// CarryLight says over which paths light arrives. Nil is all.
func (r *referee) CarryLight(works func(path []v1alpha1.NodeName) bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.works = works
}

// Commits returns the number that the referee has judged.
func (r *referee) Commits() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.commits
}

// Lit returns what the devices' configurations have lit, with an entry for each direction of a lightpath and
// for each part that belongs to none.
func (r *referee) Lit() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.now.lit()
}

// Compare returns nil if the devices have lit exactly the lightpaths that the cluster has. The network must
// be alone in its namespace.
func (r *referee) Compare(ctx context.Context, reader client.Reader, key client.ObjectKey) error {
	var (
		network    v1alpha1.OpticalNetwork
		lightpaths v1alpha1.LightpathList
		postSplit  v1alpha1.PostSplitLightpathList
	)
	namespace := client.InNamespace(key.Namespace)
	if err := errors.Join(reader.Get(ctx, key, &network), reader.List(ctx, &lightpaths, namespace), reader.List(ctx, &postSplit, namespace)); err != nil {
		return err
	}
	if want, got := litInCluster(&network, lightpaths.Items, postSplit.Items), r.Lit(); !slices.Equal(want, got) {
		return fmt.Errorf("the cluster has lit\n  %s\nbut the devices have\n  %s", strings.Join(want, "\n  "), strings.Join(got, "\n  "))
	}
	return nil
}

// Faults returns the fouls of all commits so far.
func (r *referee) Faults() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return errors.Join(r.faults...)
}

// judge takes note of a commit. The caller holds mu.
func (r *referee) judge(name string, config configuration) {
	before := r.now
	r.now.configs = maps.Clone(before.configs)
	r.now.configs[name] = config
	r.commits++
	for _, foul := range fouls(before, r.now, !r.forgotten) {
		r.faults = append(r.faults, fmt.Errorf("commit %d, on %s: %s", r.commits, name, foul))
	}
}

// isUp reports whether a transceiver is on, and gets light by a way that works. The caller holds mu.
func (r *referee) isUp(t transceiver) bool {
	light, arrives := r.now.incoming(t)
	return arrives && r.now.laserOf(t).on && (r.works == nil || r.works(light.path))
}
