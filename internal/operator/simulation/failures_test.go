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
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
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
// every step, and once all is mended, the whole baseline is carried again.
func TestFailuresTakeOnlyWhatTheyMust(t *testing.T) {
	for _, transition := range []v1alpha1.Transition{v1alpha1.TransitionInterrupt, v1alpha1.TransitionHitless} {
		for _, actuation := range []v1alpha1.Actuation{v1alpha1.ActuationImmediate, v1alpha1.ActuationExternal} {
			t.Run(fmt.Sprint(transition, "_", actuation), rapid.MakeCheck(func(t *rapid.T) {
				snap := drawNetwork(t)
				snap.Policies = []v1alpha1.SplitPolicy{drawPolicy(t, transition, actuation)}
				c := newCluster(t, snap)
				for _, event := range rapid.SliceOfN(rapid.Custom(drawEvent), 1, 24).Draw(t, "events") {
					c.logf("%+v", event)
					c.happen(event)
				}
				c.mendAll()
			}))
		}
	}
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
	c.wait(24 * time.Hour)
	if sum := c.Step.InForce.Summary; sum.Served < sum.Offered || c.Step.Unfinished {
		c.must(fmt.Errorf("a day later, %d of %d Mb/s are served: %s", sum.Served, sum.Offered, c.Step.Reason))
	}
}

const hold = 10 * time.Minute

func drawPolicy(t *rapid.T, transition v1alpha1.Transition, actuation v1alpha1.Actuation) v1alpha1.SplitPolicy {
	return v1alpha1.SplitPolicy{Spec: v1alpha1.SplitPolicySpec{
		Network: operatortest.Name, Transition: transition, Actuation: actuation,
		InterruptToRestore: transition == v1alpha1.TransitionHitless && between(t, 0, 3) == 3,
		MaxPathsPerDemand:  8,
		DrainTime:          &metav1.Duration{Duration: time.Second},
		LeadTime:           &metav1.Duration{Duration: time.Minute},
		ActuationTimeout:   &metav1.Duration{Duration: 3 * time.Minute},
		Recovery:           v1alpha1.Recovery{Hold: &metav1.Duration{Duration: hold}, LightpathsPerStep: 2},
	}}
}

// drawNetwork draws a ring, perhaps with a chord, that has few slots and transceivers to spare. Its Lightpaths
// follow the ring, and carry the whole baseline.
func drawNetwork(t *rapid.T) *snapshot.Snapshot {
	nodes := between(t, 3, 6)
	node := func(i int) v1alpha1.NodeName { return v1alpha1.NodeName(rune('a' + i%nodes)) }
	snap := &snapshot.Snapshot{Network: &v1alpha1.OpticalNetwork{ObjectMeta: metav1.ObjectMeta{Name: operatortest.Name}}}
	network := &snap.Network.Spec
	network.Direction = rapid.SampledFrom([]v1alpha1.Direction{v1alpha1.DirectionBidirectional, v1alpha1.DirectionUnidirectional}).Draw(t, "direction")
	network.Grid = v1alpha1.Grid{Slots: v1alpha1.SlotCount(width * between(t, 2, 4)), SlotWidthMHz: 12_500}
	network.Modulations = []v1alpha1.Modulation{{Name: "far", Gbps: 50, ReachKm: 4000, Slots: 1}, {Name: "near", Gbps: 100, ReachKm: 1000, Slots: 1}}
	for i := range nodes {
		network.Nodes = append(network.Nodes, v1alpha1.Node{Name: node(i)})
		network.Links = append(network.Links, v1alpha1.Link{Nodes: []v1alpha1.NodeName{node(i), node(i + 1)}, LengthKm: 800})
	}
	if nodes > 3 && rapid.Bool().Draw(t, "chord") {
		network.Links = append(network.Links, v1alpha1.Link{Nodes: []v1alpha1.NodeName{node(0), node(2)}, LengthKm: 900})
	}
	lit := map[string]v1alpha1.Channel{}
	for i := range between(t, 2, 10) {
		channel, first := v1alpha1.Channel{Modulation: "far", Slots: width}, between(t, 0, nodes-1)
		for hop := range between(t, 2, min(nodes, 4)) {
			channel.Path = append(channel.Path, node(first+hop))
		}
		if rapid.Bool().Draw(t, "backward") {
			slices.Reverse(channel.Path)
		}
		name := fmt.Sprint("lp", i)
		for operatortest.Clash(network, name, channel, lit) != nil {
			channel.FirstSlot += width
		}
		if int(channel.FirstSlot) < int(network.Grid.Slots) {
			lit[name] = channel
			addLightpath(t, snap, name, channel)
		}
	}
	for i := range network.Nodes {
		used := int32(0)
		for _, c := range lit {
			if c.Path[0] == node(i) || c.Path[len(c.Path)-1] == node(i) {
				used++
			}
		}
		network.Nodes[i].Transceivers = new(used + int32(between(t, 0, 3)))
	}
	return snap
}

const width = 2

// addLightpath adds one with a demand for each way that it runs.
func addLightpath(t *rapid.T, snap *snapshot.Snapshot, name string, channel v1alpha1.Channel) {
	snap.Lightpaths = append(snap.Lightpaths, v1alpha1.Lightpath{
		ObjectMeta: metav1.ObjectMeta{Name: name}, Spec: v1alpha1.LightpathSpec{Network: operatortest.Name, Channel: channel},
	})
	add := func(source, destination v1alpha1.NodeName) {
		demand := v1alpha1.TrafficDemandSpec{
			Network: operatortest.Name, Source: source, Destination: destination,
			BaselineGbps: v1alpha1.Gbps(100 - 20*between(t, 0, 4)), Priority: int32(between(t, 0, 3) / 3),
		}
		if between(t, 0, 2) < 2 {
			demand.BaselineRoutes = []v1alpha1.Route{{Lightpaths: []v1alpha1.ObjectName{v1alpha1.ObjectName(name)}, Gbps: demand.BaselineGbps}}
		}
		snap.Demands = append(snap.Demands, v1alpha1.TrafficDemand{ObjectMeta: metav1.ObjectMeta{Name: fmt.Sprint(name, "-", source, "-", destination)}, Spec: demand})
	}
	first, last := channel.Path[0], channel.Path[len(channel.Path)-1]
	add(first, last)
	if snap.Network.Spec.Direction == v1alpha1.DirectionBidirectional && rapid.Bool().Draw(t, "back") {
		add(last, first)
	}
}
