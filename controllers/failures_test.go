package controllers_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/prometheus/client_golang/api"
	"k8s.io/apimachinery/pkg/types"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/examples/routeragent/router"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

// servesOf is a check for Await: a demand is served this much.
func servesOf(name string, want v1alpha1.TotalGbps) func(*snapshot.Snapshot) error {
	return func(snap *snapshot.Snapshot) error {
		i := slices.IndexFunc(snap.Demands, func(demand v1alpha1.TrafficDemand) bool { return demand.Name == name })
		if got := snap.Demands[i].Status.ServedGbps; v1alpha1.TotalGbps(got) != want {
			return fmt.Errorf("%s is served %v Gb/s, not %v", name, got, want)
		}
		return nil
	}
}

// routesWork is a check for Await: no route crosses a link that is down.
func routesWork(snap *snapshot.Snapshot) error {
	failed := map[v1alpha1.ObjectName]bool{}
	for _, lp := range snap.Lightpaths {
		failed[v1alpha1.ObjectName(lp.Name)] = operatortest.CrossesACut(snap.Network, lp.Spec.Channel)
	}
	for _, lp := range snap.PostSplit {
		failed[v1alpha1.ObjectName(lp.Name)] = operatortest.CrossesACut(snap.Network, lp.Spec.Channel)
	}
	for _, demand := range snap.Demands {
		for _, route := range demand.Status.Routes {
			if slices.ContainsFunc(route.Lightpaths, func(name v1alpha1.ObjectName) bool { return failed[name] }) {
				return fmt.Errorf("%s is routed over %s", demand.Name, route.Lightpaths)
			}
		}
	}
	return nil
}

// awaitStatus waits for a check alone, whatever else the network is doing.
func (s *site) awaitStatus(what string, check func(*snapshot.Snapshot) error) {
	s.t.Helper()
	s.Eventually(what, func() error { return check(s.Snapshot()) })
}

func TestAHeldLinkKeepsItsBaselineThroughAStage(t *testing.T) {
	set := twins()
	set.Networks[0].Spec.Grid.Slots = 8
	s := settled(t, set, hitless+external+noRecovery)
	s.SetDown(0, true)
	s.Await("Settled", servesOf("ac", 0))
	s.SetDown(0, false)
	s.Await("Holding", servesOf("ac", 50))
	s.Edit(&set.Demands[1], `"currentGbps": 150`)
	s.Await("AwaitingDevices", servesOf("ac", 50))
}

// obedientRouters follow any routes at once.
type obedientRouters struct{}

func (obedientRouters) Steer(context.Context, types.NamespacedName, []router.Tunnel) error {
	return nil
}

func TestADeviceThatNeverLetsGoHoldsUpNoRestoration(t *testing.T) {
	for name, transition := range map[string]string{"hitless": hitless, "interrupting": ""} {
		t.Run(name, func(t *testing.T) {
			set, other := threeWays(2), twins()
			spec, otherSpec := &set.Networks[0].Spec, other.Networks[0].Spec
			spec.Grid.Slots, spec.Nodes, spec.Links = 8, append(spec.Nodes, otherSpec.Nodes[3:]...), append(spec.Links, otherSpec.Links[2:]...)
			set.Lightpaths, set.Demands = append(set.Lightpaths, other.Lightpaths[1]), append(set.Demands, other.Demands[1])
			s := settled(t, set, transition+external+quickRecovery)
			s.startAgent(s.newFibres())
			s.startRouterAgent(obedientRouters{})

			s.Edit(&set.Demands[1], `"currentGbps": 150`)
			stuck := &s.Await("Settled", servesOf("xz", 150)).PostSplit[0]
			finalizers := slices.Concat(stuck.Finalizers, []string{"example.com/silent"})
			s.patch(stuck, "", fmt.Sprintf(`{"metadata": {"finalizers": [%q, %q]}}`, finalizers[0], finalizers[1]))
			s.Edit(&set.Demands[1], `"currentGbps": null`)
			s.Await("AwaitingDevices")

			restored := func(snap *snapshot.Snapshot) error {
				return errors.Join(says(v1alpha1.ConditionLinksUp, v1alpha1.ReasonLinkDown)(snap), servesOf("ac", 50)(snap), routesWork(snap))
			}
			s.SetDown(linkTo["b"], true)
			s.awaitStatus("a restoration before the time-out", restored)
			s.skip(11 * time.Minute)
			s.expect(s.Snapshot().Network, kstatus.FailedStatus, "")
			snap := s.Snapshot()
			detour := snap.PostSplit[slices.IndexFunc(snap.PostSplit, func(lp v1alpha1.PostSplitLightpath) bool { return lp.Spec.Path[0] == "a" })]
			s.SetDown(linkTo[detour.Spec.Path[1]], true)
			s.awaitStatus("a restoration after it", restored)

			s.patch(stuck, "", `{"metadata": {"finalizers": null}}`)
			s.SetDown(linkTo["b"], false)
			s.Await("Settled", operatortest.AtBaseline)
		})
	}
}

func TestACutIsPublishedAndPlannedWhileAnotherLinkFlaps(t *testing.T) {
	const flapping, cut = 8, 0
	set := sixNode()
	s := settled(t, set, `"algorithm": "Annealing", "maxSplitPoints": 3, "annealing": {"cooling": 0.9999999}, "timeLimit": "1s", `+noRecovery)
	s.Spike(3)
	s.SetDown(flapping, true)
	s.SetDown(cut, true)
	down := true
	s.Eventually("a plan for the cut", func() error {
		down = !down
		s.SetDown(flapping, down)
		network, err := s.Network()
		s.Must(err)
		if outages := network.Status.Memory.Outages; len(outages) != 2 || !outages[0].Planned {
			return fmt.Errorf("the outages are %+v", outages)
		}
		return nil
	})
	s.expectWords(s.Snapshot().Network.Status.Observed, v1alpha1.ConditionLinksUp, "n1–n2")
}

func TestTheReroutingIsPublishedBeforeAnyPlan(t *testing.T) {
	set := sixNode()
	s := settled(t, set, `"algorithm": "Annealing", "maxSplitPoints": 3, "annealing": {"cooling": 0.9999999}, "timeLimit": "1h", `+noRecovery)
	s.Spike(3)
	s.awaitBatch()
	s.SetDown(0, true)
	s.awaitStatus("the cut", says(v1alpha1.ConditionLinksUp, v1alpha1.ReasonLinkDown))
	s.Must(routesWork(s.Snapshot()))
}

func TestASecondCutTakesNoRouteFromTheFirstsVictim(t *testing.T) {
	set := threeWays(3)
	for _, via := range []v1alpha1.NodeName{"d", "e"} {
		lp := set.Lightpaths[0].DeepCopy()
		lp.Name, lp.Spec.Path[1] = "over-"+string(via), via
		set.Lightpaths = append(set.Lightpaths, *lp)
	}
	set.Networks[0].Spec.Modulations = []v1alpha1.Modulation{{Name: "QPSK", Gbps: 25, ReachKm: 2000}}
	first := &set.Demands[0]
	first.Spec.BaselineGbps, first.Spec.BaselineRoutes[0].Gbps = 100, 100
	second := first.DeepCopy()
	second.Name, second.Spec.BaselineRoutes[0].Lightpaths[0] = "second", "over-d"
	set.Demands = append(set.Demands, *second)
	for name, links := range map[string][2]v1alpha1.NodeName{"ac": {"b", "d"}, "second": {"d", "b"}} {
		t.Run(name, func(t *testing.T) {
			s := settled(t, set, noRecovery)
			s.SetDown(linkTo[links[0]], true)
			s.Await("Settled", servesOf(name, 100))
			s.SetDown(linkTo[links[1]], true)
			s.Await("Settled", says(v1alpha1.ConditionBaselineServed, "BaselineUnserved"), servesOf(name, 100))
		})
	}
}

// silence is a Prometheus that answers nothing, and ignores every time-out, until the channel is closed.
type silence chan struct{}

func (s silence) RoundTrip(*http.Request) (*http.Response, error) {
	<-s
	return nil, errors.New("the test is over")
}

func TestASilentPrometheusHoldsUpNoPass(t *testing.T) {
	s, server := newSite(t, threeWays(1)), make(silence)
	defer close(server)
	var err error
	s.options.Prometheus, err = api.NewClient(api.Config{Address: "http://127.0.0.1", RoundTripper: server})
	s.Must(err)
	s.Install(noRecovery + measured + `, "linkTelemetry": {"query": "link_up"}`)
	s.start()
	s.awaitStatus("the baseline", servesOf("ac", 50))
	s.SetDown(linkTo["b"], true)
	s.awaitStatus("the restoration", func(snap *snapshot.Snapshot) error { return errors.Join(onADetour(snap), servesOf("ac", 50)(snap)) })
}

func TestADeadTransceiverIsReplacedByASpare(t *testing.T) {
	s := settled(t, threeWays(1), quickRecovery)
	s.Edit(&s.Set.Lightpaths[0], `"down": true`)
	snap := s.Await("Settled", operatortest.AtBaseline, stateIs(v1alpha1.LightpathFailed), says(v1alpha1.ConditionBaselineServed, "BaselineUnserved"))
	s.expect(&snap.Lightpaths[0], kstatus.CurrentStatus, v1alpha1.ReasonTransceiverDown)

	s.Edit(snap.Network, `"nodes": [{"name": "a", "transceivers": 2}, {"name": "c", "transceivers": 2}, {"name": "b"}, {"name": "d"}, {"name": "e"}]`)
	s.Await("Settled", servesOf("ac", 50))
	s.Edit(&s.Set.Lightpaths[0], `"down": false`)
	s.Await("Settled", operatortest.AtBaseline, stateIs(v1alpha1.LightpathLit), servesOf("ac", 50))
}
