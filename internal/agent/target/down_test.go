package target_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/agent/fleet"
	"lightsplit.dev/lightsplit/internal/agent/inventory"
	"lightsplit.dev/lightsplit/internal/agent/sequence"
	"lightsplit.dev/lightsplit/internal/agent/target"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/devicelab"
)

// ring is the example's network on devices in memory. At Madrid, och-1 and och-2 serve ring-1 and ring-2.
type ring struct {
	t       *testing.T
	devices *devicelab.Memory
	fleet   *fleet.Fleet
	target.Input
}

// newRing has the baseline lit, and these spare transceivers at Madrid.
func newRing(t *testing.T, spares ...v1alpha1.ComponentName) *ring {
	set, err := manifest.Read([]string{"../../../examples/netconf"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	madrid := &set.Devices[slices.IndexFunc(set.Devices, func(d v1alpha1.OpticalDevice) bool { return d.Name == "madrid-shelf" })].Spec
	for _, name := range spares {
		spare := madrid.Transceivers[0]
		spare.Component, spare.Lightpath = name, ""
		spare.AddPort, spare.DropPort = spare.AddPort+"-spare", spare.DropPort+"-spare"
		madrid.Transceivers = append(madrid.Transceivers, spare)
	}
	r := &ring{t: t, devices: devicelab.NewMemory(set.Devices), Input: target.Input{
		Inventory: inventory.New(&set.Networks[0].Spec, set.Devices), Lightpaths: map[string]target.Baseline{},
		LightBaseline: true, IsSevered: func(v1alpha1.Channel) bool { return false },
	}}
	r.fleet = fleet.New(fleet.Options{
		Driver: r.devices, ReadTimeout: time.Minute, EditTimeout: time.Minute, Observe: func(context.Context, fleet.Edit) {},
		Credentials: func(context.Context, *v1alpha1.OpticalDevice) (device.Credentials, error) { return nil, nil },
	})
	for _, lp := range set.Lightpaths {
		r.Lightpaths[lp.Name] = target.Baseline{Channel: lp.Spec.Channel, Accepted: true}
	}
	r.pass()
	return r
}

func (r *ring) markFirstDown() {
	const name = "ring-1"
	lp := r.Lightpaths[name]
	lp.Down = true
	r.Lightpaths[name] = lp
}

// add asks for a lightpath from Madrid to Paris.
func (r *ring) add(name string, parent v1alpha1.ObjectName, firstSlot v1alpha1.SlotIndex) {
	r.PostSplit = append(r.PostSplit, v1alpha1.PostSplitLightpath{
		ObjectMeta: metav1.ObjectMeta{Name: name, Finalizers: []string{target.Finalizer}},
		Spec: v1alpha1.PostSplitLightpathSpec{
			Parent: parent, Restoration: parent != "", Direction: v1alpha1.DirectionBidirectional,
			Channel: v1alpha1.Channel{Path: []v1alpha1.NodeName{"Madrid", "Paris"}, Modulation: "400G-16QAM", FirstSlot: firstSlot, Slots: 6},
		},
	})
}

func (r *ring) pass() *target.Target {
	r.fleet.Read(r.t.Context(), r.Inventory.Usable())
	r.Configs = r.fleet.Configs()
	wanted := target.Decide(r.Input)
	for i, lp := range r.PostSplit {
		if holding, changed := wanted.Holdings[lp.Name]; changed {
			r.PostSplit[i].Annotations = map[string]string{target.HoldingAnnotation: holding.String()}
		}
	}
	for _, step := range sequence.Steps {
		r.fleet.Apply(r.t.Context(), step.Name, step.Edits(sequence.NewSurvey(wanted, r.fleet.Configs())))
	}
	return wanted
}

// expectAtMadrid makes a pass, after which just these lasers must be on there.
func (r *ring) expectAtMadrid(want string) *target.Target {
	r.t.Helper()
	wanted := r.pass()
	var on []string
	for component, laser := range r.fleet.Configs()["madrid-shelf"].Transceivers {
		if laser.On {
			on = append(on, string(component)+"="+target.Label(laser.Label).Name())
		}
	}
	slices.Sort(on)
	if got, fouls := strings.Join(on, " "), r.devices.Faults(); got != want || fouls != nil {
		r.t.Fatalf("got %s, want %s; the fouls are %v, and the obstacles %v", got, want, fouls, wanted.Obstacles)
	}
	return wanted
}

func (r *ring) expectNoTransceiver(wanted *target.Target, name string) {
	r.t.Helper()
	obstacle := wanted.Obstacles[target.OfPostSplit(name)]
	if refusal, ok := errors.AsType[*target.Refusal](obstacle); !ok || refusal.Reason != v1alpha1.ReasonNoTransceiver {
		r.t.Errorf("%s has the obstacle %v, want a refusal for lack of a transceiver", name, obstacle)
	}
}

func TestNothingTakesTheTransceiversOfALightpathThatIsDown(t *testing.T) {
	r := newRing(t, "och-3")
	r.markFirstDown()
	r.add("restoration", "ring-1", 0)
	r.expectAtMadrid("och-2=ring-2 och-3=restoration")

	r.add("stranger", "", 12)
	r.expectNoTransceiver(r.expectAtMadrid("och-2=ring-2 och-3=restoration"), "stranger")
}

func TestARestorationWithoutASpareIsRefused(t *testing.T) {
	r := newRing(t)
	r.markFirstDown()
	r.add("restoration", "ring-1", 0)
	r.expectNoTransceiver(r.expectAtMadrid("och-1=ring-1 och-2=ring-2"), "restoration")
}

func TestALightpathLeavesATransceiverThatIsMarkedDownUnderIt(t *testing.T) {
	r := newRing(t, "och-3")
	r.add("restoration", "ring-1", 0)
	r.expectAtMadrid("och-1=restoration och-2=ring-2")
	r.markFirstDown()
	r.expectAtMadrid("och-2=ring-2 och-3=restoration")
}

func TestAParentThatIsDownReturnsWithoutAWaitForItsLight(t *testing.T) {
	r := newRing(t, "och-3")
	r.markFirstDown()
	r.add("restoration", "ring-1", 0)
	r.pass()
	r.PostSplit[0].DeletionTimestamp = new(metav1.Now())
	if lit, _ := r.expectAtMadrid("och-1=ring-1 och-2=ring-2").Find(target.OfLightpath("ring-1")); !lit.Severed {
		t.Error("the agent would wait for the light of a dead transceiver")
	}
}
