package operatortest

import (
	"errors"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// play is a network in which the test writes what an operator would. Demands one and two each have a Lightpath
// of that name from a to b, over links 0 and 1 to 2, and fill it.
type play struct {
	*snapshot.Snapshot
	account  Account
	breaches error
}

func newPlay() *play {
	p := &play{Snapshot: &snapshot.Snapshot{Network: &v1alpha1.OpticalNetwork{}, Policies: make([]v1alpha1.SplitPolicy, 1)}}
	p.Policies[0].Spec.Transition = v1alpha1.TransitionHitless
	p.Network.Spec = v1alpha1.OpticalNetworkSpec{
		Modulations: []v1alpha1.Modulation{{Name: "mode", Gbps: 100, Slots: 1}},
		Nodes:       []v1alpha1.Node{{Name: "a", Transceivers: new(int32(2))}},
		Links:       []v1alpha1.Link{{Nodes: path("ab")}, {Nodes: path("ac")}, {Nodes: path("cb")}},
	}
	for i, name := range []string{"one", "two"} {
		meta := metav1.ObjectMeta{Name: name}
		p.Lightpaths = append(p.Lightpaths, v1alpha1.Lightpath{ObjectMeta: meta, Spec: v1alpha1.LightpathSpec{Channel: channel([]string{"ab", "acb"}[i], 0)}})
		p.Demands = append(p.Demands, v1alpha1.TrafficDemand{ObjectMeta: meta, Spec: v1alpha1.TrafficDemandSpec{Source: "a", Destination: "b", BaselineGbps: 100}})
		p.route(i, name, 100)
	}
	p.report(true)
	return p
}

func path(nodes string) (path []v1alpha1.NodeName) {
	for _, node := range nodes {
		path = append(path, v1alpha1.NodeName(node))
	}
	return path
}

func channel(nodes string, slot v1alpha1.SlotIndex) v1alpha1.Channel {
	return v1alpha1.Channel{Path: path(nodes), Modulation: "mode", FirstSlot: slot, Slots: 1}
}

func (p *play) note() {
	p.breaches = errors.Join(p.breaches, p.account.Note(p.Snapshot, time.Unix(1e9, 0)))
}

func (p *play) report(atRest bool) {
	condition.Set(p.Network, v1alpha1.ConditionReady, atRest, "Reason", "why")
	p.note()
	p.breaches = errors.Join(p.breaches, p.account.Judge(p.Snapshot))
}

func (p *play) route(demand int, lightpath string, gbps v1alpha1.Gbps) {
	object := &p.Demands[demand]
	object.Status.Routes = nil
	if gbps > 0 {
		object.Status.Routes = []v1alpha1.Route{{Lightpaths: []v1alpha1.ObjectName{v1alpha1.ObjectName(lightpath)}, Gbps: gbps}}
	}
	condition.Set(object, v1alpha1.ConditionServed, gbps >= 100, "Reason", "why")
}

// cutTwo leaves that demand without a route.
func (p *play) cutTwo() {
	p.Network.Spec.Links[1].Down = true
	p.note()
	p.route(1, "", 0)
}

// swap gives the route of one to two.
func (p *play) swap() {
	p.route(0, "", 0)
	p.route(1, "one", 100)
}

func (p *play) light(parent, nodes string) {
	p.PostSplit = append(p.PostSplit, v1alpha1.PostSplitLightpath{
		ObjectMeta: metav1.ObjectMeta{Name: "new"}, Spec: v1alpha1.PostSplitLightpathSpec{Parent: v1alpha1.ObjectName(parent), Channel: channel(nodes, 1)},
	})
	p.note()
}

// interruptOne retunes its Lightpath, and waits for the devices.
func (p *play) interruptOne() {
	p.Policies[0].Spec.Actuation = v1alpha1.ActuationExternal
	p.light("one", "ab")
	p.route(0, "", 0)
	p.report(false)
}

func TestAccountFindsPlantedBreaches(t *testing.T) {
	for name, test := range map[string]struct {
		play   func(*play)
		breach string
	}{
		"a cut costs its own traffic":     {func(p *play) { p.cutTwo(); p.report(true) }, ""},
		"a second demand takes the route": {func(p *play) { p.cutTwo(); p.swap(); p.report(false) }, "one is taken from 100 to 0"},
		"it takes the route in a change that interrupts": {func(p *play) {
			p.Policies[0].Spec.Transition = v1alpha1.TransitionInterrupt
			p.cutTwo()
			p.swap()
			p.report(false)
		}, "one is taken from 100 to 0"},
		"a higher priority takes it": {func(p *play) { p.Demands[1].Spec.Priority = 1; p.cutTwo(); p.swap(); p.report(true) }, ""},
		"a higher priority takes it without a word": {func(p *play) {
			p.Demands[1].Spec.Priority = 1
			p.cutTwo()
			p.swap()
			condition.Remove(&p.Demands[0], v1alpha1.ConditionServed)
			p.report(true)
		}, "without a word"},
		"a hitless stage drops traffic": {(*play).interruptOne, "one is taken from 100 to 0"},
		"a stage says that it does":     {func(p *play) { p.Network.Status.Stage = &v1alpha1.Stage{DroppedGbps: 100}; p.interruptOne() }, ""},
		"a change interrupts":           {func(p *play) { p.Policies[0].Spec.Transition = v1alpha1.TransitionInterrupt; p.interruptOne() }, ""},
		"an interruption never ends": {func(p *play) {
			p.Policies[0].Spec.Transition = v1alpha1.TransitionInterrupt
			p.interruptOne()
			p.report(true)
		}, "one is taken from 100 to 0"},
		"a restoration carries nothing": {func(p *play) { p.cutTwo(); p.light("two", "ab"); p.report(true) }, "two lacks 100.000 Gb/s of its baseline, although [new]"},
		"a spike takes the room":        {func(p *play) { p.Demands[0].Spec.BaselineGbps = 60; p.account = Account{}; p.cutTwo(); p.report(true) }, "although [one]"},
		"a drained link is left idle": {func(p *play) {
			p.cutTwo()
			p.report(true)
			p.Network.Spec.Links[1].Down, p.Network.Spec.Links[1].Maintenance = false, make([]v1alpha1.MaintenanceWindow, 1)
			p.report(true)
		}, "although [two]"},
		"light on no transceiver":           {func(p *play) { p.light("", "ab") }, "new takes more transceivers"},
		"light over a cut":                  {func(p *play) { p.cutTwo(); p.report(true); p.light("one", "acb") }, "new is lit over [a c]"},
		"light over a cut that is not seen": {func(p *play) { p.cutTwo(); p.light("one", "acb") }, ""},
		"light over a drained link": {func(p *play) {
			p.Network.Spec.Links[0].Maintenance = make([]v1alpha1.MaintenanceWindow, 1)
			p.report(true)
			p.light("two", "ab")
		}, "new is lit over [a b]"},
		"light on a dead transceiver": {func(p *play) {
			p.Lightpaths[1].Spec.Down = true
			p.note()
			p.route(1, "", 0)
			p.report(true)
			p.light("two", "ab")
		}, "new takes more transceivers than a has"},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPlay()
			test.play(p)
			if found := p.breaches != nil; found != (test.breach != "") || found && !strings.Contains(p.breaches.Error(), test.breach) {
				t.Errorf("the account finds %v, want %q", p.breaches, test.breach)
			}
		})
	}
}

func TestAuditFindsTrafficOnALinkThatIsCalledDrained(t *testing.T) {
	p := newPlay()
	for message, isFalse := range map[string]bool{"no route crosses a–b": true, "no route crosses a–bb": false} {
		condition.Set(p.Network, v1alpha1.ConditionDrained, true, v1alpha1.ReasonDrained, message)
		if err := auditDrained(p.Snapshot, physicalOf(p.Snapshot).working); (err != nil) != isFalse {
			t.Errorf("of %q, the audit says %v", message, err)
		}
	}
}
