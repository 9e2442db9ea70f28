package devices

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/types"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/devicelab"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/testkit"
)

const (
	patience      = 3 * time.Minute
	lightBaseline = "--light-baseline"
	mainDemand    = "madrid-berlin"
)

// site is the example's ring in a namespace, with its devices.
type site struct {
	*cluster
	t       *testing.T
	key     client.ObjectKey
	servers *devicelab.Servers
	log     journal
}

// ring returns the example: two Lightpaths from Madrid through Paris to Berlin, and a way round through Milan.
func ring(t *testing.T) *manifest.Set {
	set, err := manifest.Read([]string{"../../examples/netconf"}, nil)
	must(t, err)
	return set
}

func specOf(set *manifest.Set, name string) *v1alpha1.OpticalDeviceSpec {
	return &set.Devices[slices.IndexFunc(set.Devices, func(d v1alpha1.OpticalDevice) bool { return d.Name == name })].Spec
}

// variety gives the agent each kind of server in every test.
var variety = map[string]devicelab.Options{
	"paris-roadm": {OldFraming: true}, "berlin-roadm": {NoCandidate: true}, "milan-roadm": {NoState: true},
}

// newSite starts the devices and installs the objects. At the end, the referee and yanglint have their say.
func newSite(t *testing.T, set *manifest.Set) *site {
	t.Parallel()
	servers, err := devicelab.Start(set.Devices, variety)
	// No package holds the models, so even CI may lack them.
	if errors.Is(err, devicelab.ErrNoModels) || errors.Is(err, devicelab.ErrNoPrograms) && os.Getenv("LIGHTSPLIT_NO_SKIP") == "" {
		t.Skip(err)
	}
	must(t, err)
	s := &site{t: t, servers: servers}
	t.Cleanup(func() {
		if err := errors.Join(servers.Audit(context.WithoutCancel(t.Context())), servers.Stop()); err != nil {
			t.Error(err)
		}
		log := s.log.String()
		if strings.Contains(log, devicelab.Password) || strings.Contains(log, "is forbidden") {
			t.Error("the agent has logged the password, or lacks a right")
		}
		if t.Failed() {
			t.Logf("the end of the agent's log:\n%s", log[max(len(log)-6000, 0):])
		}
	})
	s.cluster, err = sharedCluster()
	must(t, err)
	namespace, err := s.Namespace(t.Context())
	must(t, err)
	s.key = client.ObjectKey{Namespace: namespace, Name: set.Networks[0].Name}
	must(t, servers.Install(t.Context(), s.Client, namespace))
	createAll(s, set.Networks)
	createAll(s, set.Lightpaths)
	createAll(s, set.Demands)
	createAll(s, set.Policies)
	s.settle()
	return s
}

func createAll[T any, P interface {
	*T
	client.Object
}](s *site, objects []T) {
	for i := range objects {
		object := P(&objects[i])
		object.SetNamespace(s.key.Namespace)
		must(s.t, s.Client.Create(s.t.Context(), object))
	}
}

func (s *site) agentFlags(flags ...string) []string {
	return append([]string{
		"--namespaces", s.key.Namespace, "--health-probe-bind-address=0", "--log-format=text",
		"--batch-quiet=50ms", "--poll-interval=200ms", "--resync-interval=1s", "--read-timeout=20s",
	}, flags...)
}

func (s *site) startAgent(flags ...string) *lab.Process {
	process, err := s.StartAgent(s.agent, &s.log, s.agentFlags(flags...)...)
	must(s.t, err)
	s.t.Cleanup(process.Kill)
	return process
}

// startLit starts an agent and waits until it has lit the baseline.
func (s *site) startLit(flags ...string) *lab.Process {
	process := s.startAgent(append(flags, lightBaseline)...)
	s.eventually(s.compare)
	return process
}

func (s *site) compare() error { return s.servers.Compare(s.t.Context(), s.Client, s.key) }

func (s *site) settle() *v1alpha1.Summary {
	s.t.Helper()
	return s.await(testkit.WaitSettled)
}

type waiter func(context.Context, client.Reader, client.ObjectKey) (*v1alpha1.OpticalNetwork, error)

func (s *site) await(wait waiter) *v1alpha1.Summary {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), patience)
	defer cancel()
	network, err := wait(ctx, s.Client, s.key)
	must(s.t, err)
	return network.Status.Summary
}

func (s *site) named(name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{Namespace: s.key.Namespace, Name: name}
}

func (s *site) patch(object client.Object, kind types.PatchType, format string, args ...any) {
	s.t.Helper()
	must(s.t, s.Client.Patch(s.t.Context(), object, client.RawPatch(kind, fmt.Appendf(nil, format, args...))))
}

func (s *site) offer(demand string, gbps int) {
	s.patch(&v1alpha1.TrafficDemand{ObjectMeta: s.named(demand)}, types.MergePatchType, `{"spec": {"currentGbps": %d}}`, gbps)
}

// markDown marks a link by its place in the spec.
func (s *site) markDown(link int, down bool) {
	s.patch(&v1alpha1.OpticalNetwork{ObjectMeta: s.named(s.key.Name)}, types.JSONPatchType, `[{"op": "add", "path": "/spec/links/%d/down", "value": %t}]`, link, down)
}

// split waits until both Lightpaths are split. The devices must be right by the time that the operator says so.
func (s *site) split() {
	s.t.Helper()
	s.offer(mainDemand, 800)
	if summary := s.settle(); summary.ServedGbps != 800 || summary.SplitPoints != 2 {
		s.t.Fatalf("under the spike: %+v", summary)
	}
	must(s.t, s.compare())
}

func (s *site) recover() {
	s.t.Helper()
	s.offer(mainDemand, 200)
	s.await(testkit.WaitRecovered)
	must(s.t, s.compare())
}

func (s *site) postSplit() []v1alpha1.PostSplitLightpath {
	var list v1alpha1.PostSplitLightpathList
	must(s.t, s.Client.List(s.t.Context(), &list, client.InNamespace(s.key.Namespace)))
	return list.Items
}

// awaitPending waits until some PostSplitLightpath is pending with these words.
func (s *site) awaitPending(words string) {
	s.t.Helper()
	s.eventually(func() error {
		var seen []string
		for _, lp := range s.postSplit() {
			if c := meta.FindStatusCondition(lp.Status.Conditions, v1alpha1.ConditionProgrammed); c != nil {
				if c.Status == metav1.ConditionFalse && c.Reason == v1alpha1.ReasonPending && strings.Contains(c.Message, words) {
					return nil
				}
				seen = append(seen, c.Message)
			}
		}
		return fmt.Errorf("no lightpath is pending with %q: %q", words, seen)
	})
}

// awaitSetback waits until the operator has heard a refusal with these words, and has withdrawn the change.
func (s *site) awaitSetback(words ...string) {
	s.t.Helper()
	s.eventually(func() error {
		var network v1alpha1.OpticalNetwork
		must(s.t, s.Client.Get(s.t.Context(), s.key, &network))
		setback := network.Status.Memory.Setback
		if setback == nil || !setback.Refused || len(s.postSplit()) > 0 || slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(setback.Message, w) }) {
			return fmt.Errorf("the setback is %+v, want one with %q and no PostSplitLightpath", setback, words)
		}
		return nil
	})
}

func (s *site) device(name string) *v1alpha1.OpticalDevice {
	d := &v1alpha1.OpticalDevice{ObjectMeta: s.named(name)}
	must(s.t, s.Client.Get(s.t.Context(), client.ObjectKeyFromObject(d), d))
	return d
}

// awaitDevice waits until kstatus reads an OpticalDevice so, and Ready has this reason and these words.
func (s *site) awaitDevice(name string, want kstatus.Status, reason, words string) {
	s.t.Helper()
	s.eventually(func() error {
		d := s.device(name)
		content, err := runtime.DefaultUnstructuredConverter.ToUnstructured(d)
		must(s.t, err)
		got, err := kstatus.Compute(&unstructured.Unstructured{Object: content})
		must(s.t, err)
		ready := meta.FindStatusCondition(d.Status.Conditions, v1alpha1.ConditionReady)
		if got.Status != want || ready == nil || ready.Reason != reason || !strings.Contains(ready.Message, words) {
			return fmt.Errorf("%s reads as %s with %+v, want %s, %s and %q", name, got.Status, ready, want, reason, words)
		}
		return nil
	})
}

func (s *site) eventually(try func() error) {
	s.t.Helper()
	deadline := time.Now().Add(patience)
	for err := try(); err != nil; err = try() {
		if time.Now().After(deadline) {
			s.t.Fatal(err)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
