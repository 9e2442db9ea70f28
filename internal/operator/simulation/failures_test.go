package simulation_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

// A failure always repeats. RAPID_SEED or -rapid.seed, with 0 for a random seed, explores further.
func init() {
	if os.Getenv("RAPID_SEED") == "" {
		if err := flag.Set("rapid.seed", "1"); err != nil {
			panic(err)
		}
	}
}

// Cuts, flaps, maintenance, dead transceivers, spikes and silent agents come in any order. The referee judges
// every step, and once all is mended, the network returns to its baseline.
func TestFailuresTakeOnlyWhatTheyMust(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		snap := drawNetwork(t)
		snap.Policies = []v1alpha1.SplitPolicy{drawPolicy(t)}
		c := newCluster(t, snap)
		for _, event := range rapid.SliceOfN(rapid.Custom(drawEvent), 1, 24).Draw(t, "events") {
			c.logf("%+v", event)
			c.happen(event)
		}
		c.mendAll()
	})
}

// On a full network, baseline traffic stays lost for long, and every change has to weigh it against what is carried.
func TestHitlessFailuresOnAFullNetwork(t *testing.T) {
	const external, immediate = v1alpha1.ActuationExternal, v1alpha1.ActuationImmediate
	for name, test := range map[string]struct {
		actuation v1alpha1.Actuation
		events    []event
	}{
		"routers stay silent while a stage keeps a lightpath empty": {external, []event{
			{"routers", 7, 3}, {"wait", 12, 3}, {"spike", 2, 0}, {"spike", 13, 1}, {"transceiver", 13, 3}, {"wait", 11, 1}, {"wait", 14, 2}, {"cut", 1, 4}, {"wait", 0, 2},
		}},
		"a stage carries what the plan does not":      {immediate, []event{{"cut", 3, 2}, {"spike", 1, 1}, {"wait", 15, 1}, {"cut", 0, 0}, {"wait", 13, 3}, {"cut", 15, 3}}},
		"pins lie over a held link":                   {immediate, []event{{"cut", 6, 2}, {"repair", 4, 1}, {"spike", 14, 3}, {"cut", 13, 2}}},
		"a repair comes between rerouting and search": {external, []event{{"spike", 10, 0}, {"devices", 8, 2}, {"cut", 12, 3}, {"repair", 8, 1}}},
		"a repair comes while the devices are silent": {external, []event{{"devices", 5, 4}, {"cut", 10, 4}, {"spike", 2, 1}, {"repair", 11, 1}}},
		"a restoration fails during planned work":     {external, []event{{"maintenance", 3, 1}, {"cut", 1, 1}, {"transceiver", 10, 4}, {"cut", 15, 4}}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			set := operatortest.TightNetwork()
			if err := manifest.Default(set); err != nil {
				t.Fatal(err)
			}
			snap := scenario.Snapshot(set)
			snap.Policies = []v1alpha1.SplitPolicy{newPolicy(v1alpha1.TransitionHitless, test.actuation)}
			snap.Policies[0].Spec.Recovery.LightpathsPerStep = 6
			c := newCluster(t, snap)
			for _, event := range test.events {
				c.logf("%+v", event)
				c.happen(event)
			}
			c.mendAll()
		})
	}
}

func drawPolicy(t *rapid.T) v1alpha1.SplitPolicy {
	transition := rapid.SampledFrom([]v1alpha1.Transition{v1alpha1.TransitionHitless, v1alpha1.TransitionInterrupt}).Draw(t, "transition")
	actuation := rapid.SampledFrom([]v1alpha1.Actuation{v1alpha1.ActuationExternal, v1alpha1.ActuationImmediate}).Draw(t, "actuation")
	policy := newPolicy(transition, actuation)
	policy.Spec.InterruptToRestore = transition == v1alpha1.TransitionHitless && between(t, 0, 3) == 3
	return policy
}

func between(t *rapid.T, least, most int) int { return rapid.IntRange(least, most).Draw(t, "n") }

// event is something that happens to the object with that index, counted round the objects of its kind.
type event struct {
	kind          string
	index, amount int
}

func drawEvent(t *rapid.T) event {
	kinds := []string{"cut", "spike", "wait", "cut", "devices", "repair", "maintenance", "transceiver", "routers", "flap", "spike", "finalizer", "wait"}
	return event{rapid.SampledFrom(kinds).Draw(t, "kind"), between(t, 0, 15), between(t, 0, 4)}
}

func (c *cluster) happen(e event) {
	links := c.snap.Network.Spec.Links
	link := &links[e.index%len(links)]
	switch e.kind {
	case "cut":
		link.Down = true
	case "repair":
		if i := slices.IndexFunc(links, func(l v1alpha1.Link) bool { return l.Down }); i >= 0 {
			links[i].Down = false
		}
	case "flap":
		for range 2 + e.amount {
			link.Down = !link.Down
			c.passes(1 + e.index%3)
		}
	case "maintenance":
		start := c.Now.Add(time.Duration(e.amount) * time.Minute)
		link.Maintenance = []v1alpha1.MaintenanceWindow{{Start: metav1.NewTime(start), End: new(metav1.NewTime(start.Add(2 * hold)))}}
	case "transceiver":
		lp := &c.snap.Lightpaths[e.index%len(c.snap.Lightpaths)]
		lp.Spec.Down = !lp.Spec.Down
	case "spike":
		for i := e.index % 2; i < len(c.snap.Demands); i += 2 {
			demand := &c.snap.Demands[i].Spec
			demand.CurrentGbps = demand.BaselineGbps * v1alpha1.Gbps(5-e.amount)
		}
	case "devices":
		c.silent.devices = !c.silent.devices
	case "finalizer":
		c.silent.stuckAt = string(link.Nodes[0])
	case "routers":
		c.silent.routers = !c.silent.routers
	case "wait":
		c.wait(time.Duration(1+e.amount*e.amount) * time.Minute)
	}
	if e.kind != "spike" && e.amount == 3 {
		c.passes(1 + e.index%4) // The next event comes in mid-change.
	} else {
		c.wait(time.Second)
	}
}

// mendAll ends every failure and every spike.
func (c *cluster) mendAll() {
	c.logf("all is mended")
	c.silent = silence{}
	for i := range c.snap.Network.Spec.Links {
		c.snap.Network.Spec.Links[i].Down = false
	}
	for i := range c.snap.Lightpaths {
		c.snap.Lightpaths[i].Spec.Down = false
	}
	for i := range c.snap.Demands {
		c.snap.Demands[i].Spec.CurrentGbps = 0
	}
	c.wait(12 * time.Hour)
	if sum := c.Step.InForce.Summary; sum.Served < sum.Offered && (c.Policy.InterruptToRestore || c.Memory.ForgoneBaseline() == 0) {
		c.must(fmt.Errorf("%d of %d Mb/s are served, and no interruption is asked for: %s", sum.Served, sum.Offered, c.Step.Reason))
	}
	c.Policy.Transition, c.Policy.InterruptToRestore = v1alpha1.TransitionInterrupt, false // A restoration that cannot be drained would stay.
	c.wait(12 * time.Hour)
	c.must(operatortest.AtBaseline(c.snap))
	if sum := c.Step.InForce.Summary; sum.Served < sum.Offered || c.Step.Unfinished {
		c.must(fmt.Errorf("a day later, %d of %d Mb/s are served: %s", sum.Served, sum.Offered, c.Step.Reason))
	}
}
