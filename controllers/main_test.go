package controllers_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/go-logr/logr"
	"github.com/go-logr/logr/testr"
	eventsv1 "k8s.io/api/events/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

// The tests share one control plane. Each has a namespace and an operator of its own, which holds
// only the shipped role.
var (
	theLab  *lab.Lab
	referee *operatortest.Referee
)

func TestMain(m *testing.M) {
	// The tests mostly wait, so more of them than cores can run at once.
	if err := errors.Join(flag.Set("test.parallel", "5"), run(m)); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(m *testing.M) (err error) {
	ctrl.SetLogger(logr.Discard())
	if theLab, err = lab.Start(context.Background(), lab.Options{}); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, theLab.Stop()) }()
	if referee, err = operatortest.NewReferee(theLab.EtcdURL()); err != nil {
		return err
	}
	m.Run()
	return referee.Close()
}

// Fields of a policy.
const (
	quickRecovery = `"recovery": {"hold": "200ms", "interval": "0s", "lightpathsPerStep": 100}`
	noRecovery    = `"recovery": {"hold": "1h", "interval": "0s", "lightpathsPerStep": 100}`
)

// quietSpell is how long a test watches to see that nothing happens.
const quietSpell = 1500 * time.Millisecond

type site struct {
	*operatortest.Site
	t       *testing.T
	options controllers.Options
	// cached limits what the operator's cache sees.
	cached labels.Selector
	clock  skippingClock
	// stop stops the operator.
	stop func()
}

// skippingClock is the system's clock, but for the time that a test has skipped.
type skippingClock struct{ skipped atomic.Int64 }

func (c *skippingClock) Now() time.Time                  { return time.Now().Add(time.Duration(c.skipped.Load())) }
func (c *skippingClock) Since(t time.Time) time.Duration { return c.Now().Sub(t) }

// skip lets time pass while the operator is down.
func (s *site) skip(d time.Duration) {
	s.stop()
	s.clock.skipped.Add(int64(d))
	s.start()
}

// newSite returns a site with no objects and no operator yet.
func newSite(t *testing.T, set *manifest.Set) *site {
	t.Parallel()
	return &site{Site: operatortest.NewSite(t, theLab, referee, set), t: t, options: controllers.Options{BatchQuiet: 200 * time.Millisecond}}
}

// settled returns a site at its baseline.
func settled(t *testing.T, set *manifest.Set, policy string) *site {
	s := newSite(t, set)
	s.Install(policy)
	s.start()
	s.Await("Settled")
	return s
}

// spiking returns a site that is split for a spike, which was there before the operator.
func spiking(t *testing.T, set *manifest.Set, policy string) (*site, *snapshot.Snapshot) {
	scenario.Spike(set.Demands, 3)
	s := newSite(t, set)
	s.Install(policy)
	s.start()
	return s, s.Await("Settled", operatortest.Split)
}

func (s *site) start() {
	s.stop = s.manage(theLab.Operator.Config, func(mgr ctrl.Manager) error { return controllers.SetupWithClock(mgr, s.options, &s.clock) })
}

func (s *site) restart() {
	s.stop()
	s.start()
}

// manage runs a manager on the site's namespace until the test ends or stop is called.
func (s *site) manage(config *rest.Config, setup func(ctrl.Manager) error) (stop func()) {
	config = rest.CopyConfig(config)
	config.QPS = -1
	logger := logr.Discard()
	if os.Getenv("LIGHTSPLIT_TEST_LOG") != "" {
		logger = testr.New(s.t)
	}
	mgr, err := ctrl.NewManager(config, ctrl.Options{
		Scheme: runtime.NewScheme(), Logger: logger, Metrics: metricsserver.Options{BindAddress: "0"},
		Cache: cache.Options{DefaultNamespaces: map[string]cache.Config{s.Namespace: {}}, DefaultLabelSelector: s.cached},
	})
	s.Must(err)
	s.Must(setup(mgr))
	ctx, cancel := context.WithCancel(s.t.Context())
	done := make(chan struct{})
	go func() {
		defer close(done)
		if err := mgr.Start(ctx); err != nil && ctx.Err() == nil {
			s.t.Error(err)
		}
	}()
	stop = func() { cancel(); <-done }
	s.t.Cleanup(stop)
	return stop
}

// steady fails if a PostSplitLightpath is created or deleted during do or soon after.
func (s *site) steady(what string, do func()) {
	s.t.Helper()
	before := s.Tally()
	do()
	time.Sleep(quietSpell)
	if after := s.Tally(); after.Created != before.Created || after.Deleted != before.Deleted {
		s.t.Fatalf("%s: %d PostSplitLightpaths were created and %d deleted", what, after.Created-before.Created, after.Deleted-before.Deleted)
	}
}

// recovers withdraws the spike and waits for the baseline.
func (s *site) recovers() *snapshot.Snapshot {
	s.t.Helper()
	s.Edit(operatortest.Policy(), quickRecovery)
	s.Spike(0)
	return s.Await("Settled", operatortest.AtBaseline)
}

// expect waits until kstatus reads an object as given, and its Ready has the reason.
func (s *site) expect(object client.Object, want kstatus.Status, reason string) {
	s.t.Helper()
	kind, err := s.Client.GroupVersionKindFor(object)
	s.Must(err)
	s.Eventually(fmt.Sprintf("%s %s to be %s", kind.Kind, object.GetName(), want), func() error {
		live := &unstructured.Unstructured{}
		live.SetGroupVersionKind(kind)
		s.Must(s.Client.Get(s.t.Context(), client.ObjectKey{Name: object.GetName()}, live))
		result, err := kstatus.Compute(live)
		s.Must(err)
		conditions, err := kstatus.GetObjectWithConditions(live.Object)
		s.Must(err)
		if result.Status != want || reason != "" && !slices.ContainsFunc(conditions.Status.Conditions, func(c kstatus.BasicCondition) bool {
			return c.Type == v1alpha1.ConditionReady && c.Reason == reason
		}) {
			return fmt.Errorf("it is %s: %+v", result.Status, conditions.Status.Conditions)
		}
		return nil
	})
}

// expectWarning waits for a Warning Event with this reason on an object, as a snapshot has it.
func (s *site) expectWarning(object client.Object, reason string) {
	s.t.Helper()
	s.Eventually("the Warning "+reason, func() error {
		var events eventsv1.EventList
		s.Must(s.Client.List(s.t.Context(), &events, client.MatchingFields{"regarding.uid": string(object.GetUID()), "reason": reason, "type": "Warning"}))
		if len(events.Items) == 0 {
			return fmt.Errorf("%T has none", object)
		}
		return nil
	})
}

// expectWords fails unless the message of a condition has all these words.
func (s *site) expectWords(status v1alpha1.Observed, conditionType string, words ...string) {
	s.t.Helper()
	message := operatortest.Condition(status, conditionType).Message
	for _, word := range words {
		if !strings.Contains(message, word) {
			s.t.Errorf("%s lacks %q: %s", conditionType, word, message)
		}
	}
}

// patch merges JSON into an object, or into its status.
func (s *site) patch(object client.Object, subresource, merge string) {
	s.t.Helper()
	object, patch := object.DeepCopyObject().(client.Object), client.RawPatch(types.MergePatchType, []byte(merge))
	if subresource == "" {
		s.Must(s.Client.Patch(s.t.Context(), object, patch))
	} else {
		s.Must(s.Client.SubResource(subresource).Patch(s.t.Context(), object, patch))
	}
}

// says is a check for Await: a condition of the network has this reason.
func says(conditionType, reason string) func(*snapshot.Snapshot) error {
	return func(snap *snapshot.Snapshot) error {
		if c := operatortest.Condition(snap.Network.Status.Observed, conditionType); c.Reason != reason {
			return fmt.Errorf("%s is %q: %s", conditionType, c.Reason, c.Message)
		}
		return nil
	}
}

func sixNode() *manifest.Set { return scenario.SixNode(operatortest.Name) }

// twins returns two networks in one, a-b-c and x-y-z. Each has one QPSK lightpath from end to end
// that fills its fibres and carries 100 Gb/s, or 200 once it is split in the middle.
func twins() *manifest.Set {
	network := v1alpha1.OpticalNetwork{Spec: v1alpha1.OpticalNetworkSpec{Grid: v1alpha1.Grid{Slots: 4}}}
	network.Name = operatortest.Name
	set := &manifest.Set{}
	for _, path := range [][]v1alpha1.NodeName{{"a", "b", "c"}, {"x", "y", "z"}} {
		for i, node := range path {
			network.Spec.Nodes = append(network.Spec.Nodes, v1alpha1.Node{Name: node})
			if i > 0 {
				network.Spec.Links = append(network.Spec.Links, v1alpha1.Link{Nodes: path[i-1 : i+1], LengthKm: 1000})
			}
		}
		lp := v1alpha1.Lightpath{Spec: v1alpha1.LightpathSpec{Network: operatortest.Name, Channel: v1alpha1.Channel{Path: path, Modulation: "QPSK", Slots: 4}}}
		lp.Name = string(path[0] + path[2])
		demand := v1alpha1.TrafficDemand{ObjectMeta: lp.ObjectMeta, Spec: v1alpha1.TrafficDemandSpec{
			Network: operatortest.Name, Source: path[0], Destination: path[2], BaselineGbps: 50,
			BaselineRoutes: []v1alpha1.Route{{Lightpaths: []v1alpha1.ObjectName{v1alpha1.ObjectName(lp.Name)}, Gbps: 50}},
		}}
		set.Lightpaths, set.Demands = append(set.Lightpaths, lp), append(set.Demands, demand)
	}
	set.Networks = append(set.Networks, network)
	return set
}

// splitOnly is a check for Await: just these Lightpaths have been lit and are not.
func splitOnly(names ...string) func(*snapshot.Snapshot) error {
	return func(snap *snapshot.Snapshot) error {
		var split []string
		for _, lp := range snap.Lightpaths {
			if lp.Status.State != v1alpha1.LightpathLit && lp.Status.LastSound != nil {
				split = append(split, lp.Name)
			}
		}
		if !slices.Equal(split, names) {
			return fmt.Errorf("%v are split, not %v", split, names)
		}
		return nil
	}
}

func served(snap *snapshot.Snapshot) v1alpha1.TotalGbps {
	return snap.Network.Status.Summary.ServedGbps
}
