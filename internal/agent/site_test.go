package agent

import (
	"cmp"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/fleet"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/testsupport/devicelab"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
)

// The pauses that a pass may ask for. They differ, so that a test can tell them apart.
const (
	batchQuiet = time.Second
	poll       = time.Minute
	resync     = time.Hour
)

// site is the example's ring in a namespace, on devices in memory. A test plays the operator's part, and
// makes each pass itself, so nothing is waited for.
type site struct {
	client.Client
	t       *testing.T
	key     client.ObjectKey
	devices *devicelab.Memory
	agent   *reconciler
}

// newSite has the baseline lit. The agent acts through a client that holds only the shipped role.
func newSite(t *testing.T, l *lab.Lab, asAgent client.Client) *site {
	set, err := manifest.Read([]string{"../../examples/netconf"}, nil)
	must(t, err)
	namespace, err := l.Namespace(t.Context())
	must(t, err)
	s := &site{
		Client: client.NewNamespacedClient(l.Client, namespace), t: t,
		key: client.ObjectKey{Namespace: namespace, Name: "ring"}, devices: devicelab.NewMemory(set.Devices),
	}
	s.agent = &reconciler{live: asAgent, writer: asAgent, fleets: map[client.ObjectKey]*fleet.Fleet{}, options: Options{
		Driver: s.devices, LightBaseline: true,
		BatchQuiet: batchQuiet, PollInterval: poll, ResyncInterval: resync, ReadTimeout: time.Minute, EditTimeout: time.Minute,
	}}
	s.create(&corev1.Secret{ObjectMeta: metav1.ObjectMeta{Name: "device-login"}})
	s.create(&set.Networks[0])
	for _, d := range set.Devices {
		s.create(&d)
	}
	for _, lp := range set.Lightpaths {
		s.create(&lp)
		lp.Status = v1alpha1.LightpathStatus{LastSound: lp.Spec.DeepCopy()}
		must(t, s.Status().Update(t.Context(), &lp))
	}
	s.pass(resync)
	s.expectDevicesToMatch()
	return s
}

func (s *site) create(object client.Object) {
	object.SetNamespace(s.key.Namespace)
	must(s.t, s.Create(s.t.Context(), object))
}

// pass makes one, which must ask for the next after this pause.
func (s *site) pass(pause time.Duration) {
	s.t.Helper()
	result, err := s.agent.Reconcile(s.t.Context(), ctrl.Request{NamespacedName: s.key})
	must(s.t, err)
	if result.RequeueAfter != pause {
		s.t.Fatalf("the next pass is after %s, want %s", result.RequeueAfter, pause)
	}
}

// split creates the segments west and east of ring-1, and lets the agent claim them before it touches a device.
func (s *site) split() {
	s.t.Helper()
	for name, path := range map[string][]v1alpha1.NodeName{"west": {"Madrid", "Paris"}, "east": {"Paris", "Berlin"}} {
		s.create(&v1alpha1.PostSplitLightpath{ObjectMeta: metav1.ObjectMeta{Name: name}, Spec: v1alpha1.PostSplitLightpathSpec{
			Network: "ring", Parent: "ring-1", Direction: v1alpha1.DirectionBidirectional,
			Channel: v1alpha1.Channel{Path: path, Modulation: "400G-16QAM", Slots: 6},
		}})
	}
	s.expectNoCommit(func() { s.pass(batchQuiet) })
}

func (s *site) withdraw() { must(s.t, s.DeleteAllOf(s.t.Context(), &v1alpha1.PostSplitLightpath{})) }

func (s *site) expectNoCommit(during func()) {
	s.t.Helper()
	before := s.devices.Commits()
	during()
	if made := s.devices.Commits() - before; made > 0 {
		s.t.Errorf("the devices have made %d commits", made)
	}
}

// expectDevicesToMatch fails unless they have lit what the cluster has, and no commit so far was a foul.
func (s *site) expectDevicesToMatch() {
	s.t.Helper()
	must(s.t, cmp.Or(s.devices.Compare(s.t.Context(), s, s.key), s.devices.Faults()))
}

func (s *site) expectLit() {
	s.t.Helper()
	s.expectAnswer("west", v1alpha1.ReasonLit, "")
	s.expectAnswer("east", v1alpha1.ReasonLit, "")
	s.expectDevicesToMatch()
}

func (s *site) expectRecovered() {
	s.t.Helper()
	var left v1alpha1.PostSplitLightpathList
	must(s.t, s.List(s.t.Context(), &left))
	if len(left.Items) > 0 {
		s.t.Fatalf("%d PostSplitLightpaths are left", len(left.Items))
	}
	s.expectDevicesToMatch()
}

func (s *site) expectAnswer(name, reason, words string) {
	s.t.Helper()
	lp := &v1alpha1.PostSplitLightpath{}
	must(s.t, s.Get(s.t.Context(), client.ObjectKey{Name: name}, lp))
	got := condition.Get(lp, v1alpha1.ConditionProgrammed)
	if got.Reason != reason || (got.Status == metav1.ConditionTrue) != (reason == v1alpha1.ReasonLit) || !strings.Contains(got.Message, words) {
		s.t.Errorf("%s has %+v, want %s and %q", name, got, reason, words)
	}
}

// expectDevice fails unless just this one of Ready, Reconciling and Stalled is true, for this reason.
func (s *site) expectDevice(name, conditionType, reason string) *v1alpha1.OpticalDevice {
	s.t.Helper()
	d := &v1alpha1.OpticalDevice{}
	must(s.t, s.Get(s.t.Context(), client.ObjectKey{Name: name}, d))
	for _, other := range []string{v1alpha1.ConditionReady, v1alpha1.ConditionReconciling, v1alpha1.ConditionStalled} {
		if condition.IsTrue(d, other) != (other == conditionType) || condition.Get(d, conditionType).Reason != reason {
			s.t.Fatalf("%s has %+v, want %s for the reason %s", name, d.Status.Conditions, conditionType, reason)
		}
	}
	return d
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
