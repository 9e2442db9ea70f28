//go:build faults

package faults

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/go-logr/logr"
	"k8s.io/apimachinery/pkg/runtime"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/examples/deviceagent/agent"
	"lightsplit.dev/lightsplit/examples/routeragent/router"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// TestHitlessFaults shares the faults among both directions and both kinds of actuation. After every
// write, no published route may cross an unlit lightpath, and every baseline must be carried.
func TestHitlessFaults(t *testing.T) {
	ctrl.SetLogger(logr.Discard())
	l, referee := startLab(t)
	count := setting(t, "FAULTS", "20")
	freezes := count / 100 // On each network. They cost most.
	share := (count - 2*freezes + 3) / 4
	for _, network := range []struct {
		name string
		make func() *manifest.Set
	}{{"one-way", operatortest.TightNetwork}, {"bidirectional", ring}} {
		t.Run(network.name+", Immediate", func(t *testing.T) {
			oneReplica(newHitlessCampaign(t, l, referee, network.make(), `"drainTime": "20ms"`), share, hitlessDisturbances())
		})
		t.Run(network.name+", External", func(t *testing.T) {
			c := newHitlessCampaign(t, l, referee, network.make(), `"actuation": "External"`)
			field := c.NewField()
			c.startAgents(field)
			refusal := disturbance{"refusal", 2, func(_ *campaign, it caught) {
				field.RefuseNext()
				it.fate <- pass
			}}
			oneReplica(c, share, append(hitlessDisturbances(), refusal))
		})
		if freezes > 0 {
			t.Run(network.name+", frozen leader", func(t *testing.T) {
				frozenLeader(newHitlessCampaign(t, l, referee, network.make(), `"drainTime": "20ms"`), freezes)
			})
		}
	}
}

// hitlessDisturbances adds the next change in the midst of this one. The API server restarts only once, since
// that costs as much as ten other faults.
func hitlessDisturbances() []disturbance {
	all := append(slices.Clone(disturbances), disturbance{"new spike, edit or end of the spike", 4, func(c *campaign, it caught) {
		c.change()
		it.fate <- pass
	}})
	all[slices.IndexFunc(all, func(f disturbance) bool { return f.name == apiServerRestart })].weight = 0
	return all
}

func newHitlessCampaign(t *testing.T, l *lab.Lab, referee *operatortest.Referee, set *manifest.Set, policy string) *campaign {
	c := newEmptyCampaign(t, l, referee, set)
	c.hitless = true
	c.WatchTraffic()
	c.ForbidHits()
	c.Install(quickRecovery + `, "transition": "Hitless", ` + policy)
	return c
}

// unstall does what a user would about a budget that cannot be met without an interruption, or about the
// pause after a refusal or a silence: it raises the budget, which is also an edit.
func (c *campaign) unstall() {
	network, err := c.Network()
	if err != nil {
		return
	}
	reason := operatortest.Condition(network.Status.Observed, v1alpha1.ConditionStalled).Reason
	stalls := []string{v1alpha1.ReasonUndrainable, v1alpha1.ReasonActuationRefused}
	if c.outages != nil {
		stalls = []string{v1alpha1.ReasonActuationTimedOut}
	}
	if slices.Contains(stalls, reason) && network.ResourceVersion != c.unstalled {
		c.unstalled = network.ResourceVersion
		c.Edit(operatortest.Policy(), fmt.Sprintf(`"maxSplitPoints": %d`, 100+c.Tally().Writes))
	}
}

// isStranded reports whether a recovery has ended short of the baseline for a reason that the network
// states and the planner confirms. It notes each such recovery.
func (c *campaign) isStranded(snap *snapshot.Snapshot) bool {
	if operatortest.Condition(snap.Network.Status.Observed, v1alpha1.ConditionSplit).Reason != v1alpha1.ReasonUndrainable {
		return false
	}
	problem, _ := snap.Problem(snapshot.Current)
	plan, err := planner.Release(c.t.Context(), problem, model.Limit[int]{})
	c.Must(err)
	if len(plan.Undrainable) == 0 {
		return false
	}
	c.stranded = append(c.stranded, c.changes)
	return true
}

// startAgents runs both example agents until the test ends.
func (c *campaign) startAgents(field *operatortest.Field) {
	mgr, err := ctrl.NewManager(c.lab.Admin.Config, ctrl.Options{
		Scheme: runtime.NewScheme(), Metrics: metricsserver.Options{BindAddress: "0"},
		Cache: cache.Options{DefaultNamespaces: map[string]cache.Config{c.Namespace: {}}},
	})
	c.Must(err)
	c.Must(agent.Setup(mgr, field))
	c.Must(router.Setup(mgr, field))
	ctx, cancel := context.WithCancel(context.WithoutCancel(c.t.Context()))
	result := make(chan error, 1)
	go func() { result <- mgr.Start(ctx) }()
	c.t.Cleanup(func() {
		cancel()
		c.Must(<-result)
	})
}

// ring is a bidirectional ring of five nodes, with a lightpath from each to the next but one. Only one of
// those can be drained until it is split, so changes take several stages. Demands against a lightpath's
// path are not pinned.
func ring() *manifest.Set {
	const nodes, width, baseline = 5, 4, 45
	node := func(i int) v1alpha1.NodeName { return v1alpha1.NodeName(rune('a' + i%nodes)) }
	network := v1alpha1.OpticalNetwork{Spec: v1alpha1.OpticalNetworkSpec{Direction: v1alpha1.DirectionBidirectional, Grid: v1alpha1.Grid{Slots: 3 * width}}}
	network.Name = operatortest.Name
	set := &manifest.Set{}
	for i, block := range [nodes]v1alpha1.SlotIndex{0, 1, 0, 1, 2} {
		path := []v1alpha1.NodeName{node(i), node(i + 1), node(i + 2)}
		network.Spec.Nodes = append(network.Spec.Nodes, v1alpha1.Node{Name: node(i), Transceivers: new(int32(5))})
		network.Spec.Links = append(network.Spec.Links, v1alpha1.Link{Nodes: path[:2], LengthKm: 1000})
		lp := v1alpha1.Lightpath{Spec: v1alpha1.LightpathSpec{
			Network: operatortest.Name, Channel: v1alpha1.Channel{Path: path, Modulation: "QPSK", FirstSlot: block * width, Slots: width},
		}}
		lp.Name = string(path[0] + path[2])
		there := v1alpha1.TrafficDemand{ObjectMeta: lp.ObjectMeta, Spec: v1alpha1.TrafficDemandSpec{
			Network: operatortest.Name, Source: path[0], Destination: path[2], BaselineGbps: baseline,
			BaselineRoutes: []v1alpha1.Route{{Lightpaths: []v1alpha1.ObjectName{v1alpha1.ObjectName(lp.Name)}, Gbps: baseline}},
		}}
		back := v1alpha1.TrafficDemand{Spec: v1alpha1.TrafficDemandSpec{Network: operatortest.Name, Source: path[2], Destination: path[0], BaselineGbps: baseline}}
		back.Name = string(path[2] + path[0])
		set.Lightpaths, set.Demands = append(set.Lightpaths, lp), append(set.Demands, there, back)
	}
	set.Networks = append(set.Networks, network)
	return set
}
