// Package operatortest holds what the operator's ordinary tests, fault tests and benchmarks share: a
// network in a namespace of the lab, and a referee that checks every write.
package operatortest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
)

// Name is the name of a site's network and of its policy.
const Name = "net"

// Site is one network in a namespace of its own. Its methods fail the test on any error.
type Site struct {
	Client    client.Client
	Namespace string
	// Set holds the objects as they were given.
	Set *manifest.Set
	// Patience bounds each wait.
	Patience time.Duration

	tb      testing.TB
	referee *Referee
}

// NewSite makes a namespace for a network called [Name], and creates nothing yet. At the end of the
// test it fails on whatever the referee, which may be nil, has found there.
func NewSite(tb testing.TB, l *lab.Lab, referee *Referee, set *manifest.Set) *Site {
	tb.Helper()
	s := &Site{Set: set, Patience: 2 * time.Minute, tb: tb, referee: referee}
	config := *l.Admin.Config
	config.QPS = -1
	var err error
	s.Client, err = client.New(&config, client.Options{Scheme: l.Client.Scheme(), Mapper: l.Client.RESTMapper()})
	s.Must(err)
	s.Namespace, err = l.Namespace(tb.Context())
	s.Must(err)
	s.Client = client.NewNamespacedClient(s.Client, s.Namespace)
	if referee != nil {
		tb.Cleanup(func() {
			if err := errors.Join(s.Tally().Violations...); err != nil {
				tb.Errorf("the rules were broken:\n%v", err)
			}
		})
	}
	return s
}

// Must fails the test on an error.
func (s *Site) Must(err error) {
	s.tb.Helper()
	if err != nil {
		s.tb.Fatal(err)
	}
}

// Tally returns what the referee has seen.
func (s *Site) Tally() Tally {
	s.tb.Helper()
	tally, err := s.referee.Tally(context.WithoutCancel(s.tb.Context()), s.Namespace)
	s.Must(err)
	return tally
}

// WatchTraffic has the referee check the published routes after every write. It must come before Install.
func (s *Site) WatchTraffic() { s.referee.watchTraffic(s.Namespace) }

// WatchBaselines has the referee keep an [Account]. It must come before Install.
func (s *Site) WatchBaselines() { s.referee.watchBaselines(s.Namespace) }

// ForbidHits fails the test at its end if a route has crossed an unlit lightpath, or a baseline was not
// carried. It needs [Site.WatchTraffic].
func (s *Site) ForbidHits() {
	s.tb.Cleanup(func() {
		if traffic := s.Tally().Traffic; traffic.Checks == 0 || len(traffic.Hits) > 0 {
			s.tb.Errorf("in %d checks, traffic was hit:\n%v", traffic.Checks, errors.Join(traffic.Hits...))
		}
	})
}

// Objects returns pointers to the items of a list.
func Objects[T any, P interface {
	*T
	client.Object
}](items []T) (objects []client.Object) {
	for i := range items {
		objects = append(objects, P(&items[i]))
	}
	return objects
}

// Each calls do for every object, a few at a time.
func (s *Site) Each(objects []client.Object, do func(context.Context, client.Object) error) {
	s.tb.Helper()
	group, ctx := errgroup.WithContext(s.tb.Context())
	group.SetLimit(12)
	for _, object := range objects {
		group.Go(func() error { return do(ctx, object) })
	}
	s.Must(group.Wait())
}

// Create creates copies of objects, as restoring them from a file would.
func (s *Site) Create(objects ...client.Object) {
	s.tb.Helper()
	s.Each(objects, func(ctx context.Context, object client.Object) error {
		object = object.DeepCopyObject().(client.Object)
		object.SetResourceVersion("")
		object.SetUID("")
		return s.Client.Create(ctx, object)
	})
}

// Delete deletes objects.
func (s *Site) Delete(objects ...client.Object) {
	s.tb.Helper()
	s.Each(objects, func(ctx context.Context, object client.Object) error {
		return s.Client.Delete(ctx, object.DeepCopyObject().(client.Object))
	})
}

// Install creates the site's objects, and a policy whose spec has these fields in JSON.
func (s *Site) Install(policy string) {
	s.tb.Helper()
	s.Create(Objects(s.Set.Networks)...)
	s.Create(Objects(s.Set.Lightpaths)...)
	s.Create(Objects(s.Set.Demands)...)
	s.AddPolicy(Name, policy)
}

// Policy returns a handle on the site's policy.
func Policy() *v1alpha1.SplitPolicy {
	return &v1alpha1.SplitPolicy{ObjectMeta: metav1.ObjectMeta{Name: Name}}
}

// AddPolicy creates a policy whose spec has these fields in JSON.
func (s *Site) AddPolicy(name, fields string) {
	s.tb.Helper()
	policy := &v1alpha1.SplitPolicy{ObjectMeta: metav1.ObjectMeta{Name: name}, Spec: v1alpha1.SplitPolicySpec{Network: Name}}
	s.Must(json.Unmarshal([]byte("{"+fields+"}"), &policy.Spec))
	s.Create(policy)
}

// Edit merges fields in JSON into an object's spec.
func (s *Site) Edit(object client.Object, fields string) {
	s.tb.Helper()
	s.Must(s.edit(s.tb.Context(), object, fields))
}

func (s *Site) edit(ctx context.Context, object client.Object, fields string) error {
	return s.Client.Patch(ctx, object.DeepCopyObject().(client.Object), client.RawPatch(types.MergePatchType, []byte(`{"spec":{`+fields+"}}")))
}

// Offer sets the currentGbps of every demand.
func (s *Site) Offer(rate func(*v1alpha1.TrafficDemand) v1alpha1.Gbps) {
	s.tb.Helper()
	fields := map[string]string{}
	for i, demand := range s.Set.Demands {
		fields[demand.Name] = fmt.Sprintf(`"currentGbps":%.3f`, rate(&s.Set.Demands[i]))
	}
	s.Each(Objects(s.Set.Demands), func(ctx context.Context, object client.Object) error {
		return s.edit(ctx, object, fields[object.GetName()])
	})
}

// Spike sets every demand to 1+mu times its baseline.
func (s *Site) Spike(mu float64) {
	s.tb.Helper()
	s.Offer(func(demand *v1alpha1.TrafficDemand) v1alpha1.Gbps {
		return demand.Spec.BaselineGbps * v1alpha1.Gbps(1+mu)
	})
}

// Eventually waits until check returns nil.
func (s *Site) Eventually(what string, check func() error) {
	s.tb.Helper()
	start := time.Now()
	for err := check(); err != nil; err = check() {
		if time.Since(start) > s.Patience {
			s.tb.Fatalf("waiting for %s in %s: %v", what, s.Namespace, err)
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// Network returns the network as it is.
func (s *Site) Network() (*v1alpha1.OpticalNetwork, error) {
	network := &v1alpha1.OpticalNetwork{}
	return network, s.Client.Get(s.tb.Context(), client.ObjectKey{Name: Name}, network)
}

// Snapshot returns the objects as they are. Its network is nil if there is none.
func (s *Site) Snapshot() *snapshot.Snapshot {
	s.tb.Helper()
	var (
		lightpaths v1alpha1.LightpathList
		demands    v1alpha1.TrafficDemandList
		policies   v1alpha1.SplitPolicyList
		postSplit  v1alpha1.PostSplitLightpathList
	)
	for _, list := range []client.ObjectList{&demands, &policies, &lightpaths, &postSplit} {
		s.Must(s.Client.List(s.tb.Context(), list))
	}
	network, err := s.Network()
	s.Must(client.IgnoreNotFound(err))
	if err != nil {
		network = nil
	}
	return &snapshot.Snapshot{Network: network, Lightpaths: lightpaths.Items, Demands: demands.Items, Policies: policies.Items, PostSplit: postSplit.Items}
}

// Await waits until [Site.Check] passes, and returns the objects that it passed on.
func (s *Site) Await(reason string, checks ...func(*snapshot.Snapshot) error) (snap *snapshot.Snapshot) {
	s.tb.Helper()
	s.Eventually(reason, func() (err error) {
		snap, err = s.Check(reason, checks...)
		return err
	})
	return snap
}

// Check returns the objects if the network's Ready has this reason, every status is current, and all further
// checks pass. If the network is Ready, its status must also pass [Audit].
func (s *Site) Check(reason string, checks ...func(*snapshot.Snapshot) error) (*snapshot.Snapshot, error) {
	s.tb.Helper()
	before, err := s.Network()
	if err != nil {
		return nil, err
	}
	ready := Condition(before.Status.Observed, v1alpha1.ConditionReady)
	if ready.Reason != reason {
		return nil, fmt.Errorf("the network is %s: %s", ready.Reason, ready.Message)
	}
	snap := s.Snapshot()
	if snap.Network.ResourceVersion != before.ResourceVersion {
		return nil, errors.New("the network is changing")
	}
	if err := isCurrent(snap); err != nil {
		return nil, err
	}
	for _, check := range checks {
		if err := check(snap); err != nil {
			return nil, err
		}
	}
	if ready.Status == metav1.ConditionTrue {
		return snap, Audit(snap)
	}
	return snap, nil
}

// Condition returns one condition, or the zero one.
func Condition(status v1alpha1.Observed, conditionType string) metav1.Condition {
	if c := meta.FindStatusCondition(status.Conditions, conditionType); c != nil {
		return *c
	}
	return metav1.Condition{}
}
