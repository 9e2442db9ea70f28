package sequence_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/agent/inventory"
	"lightsplit.dev/lightsplit/internal/agent/sequence"
	"lightsplit.dev/lightsplit/internal/agent/target"
	"lightsplit.dev/lightsplit/internal/files/manifest"
)

// bench is the example's ring on devices that do as they are told. It tests the target and its steps together.
type bench struct {
	t   *testing.T
	set *manifest.Set
	target.Input
	last *target.Target
}

// newBench has the baseline lit, and then no longer asks for that.
func newBench(t *testing.T) *bench {
	set, err := manifest.Read([]string{"../../../examples/netconf"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{t: t, set: set, Input: target.Input{
		Configs: device.Configs{}, Lightpaths: map[string]target.Baseline{}, LightBaseline: true, IsSevered: func(v1alpha1.Channel) bool { return false },
	}}
	for _, d := range set.Devices {
		b.Configs[d.Name] = device.Config{}.With(nil)
	}
	for _, lp := range set.Lightpaths {
		b.Lightpaths[lp.Name] = target.Baseline{Channel: lp.Spec.Channel, Accepted: true}
	}
	b.pass()
	b.LightBaseline = false
	return b
}

func (b *bench) spec(name string) *v1alpha1.OpticalDeviceSpec {
	return &b.set.Devices[slices.IndexFunc(b.set.Devices, func(d v1alpha1.OpticalDevice) bool { return d.Name == name })].Spec
}

func (b *bench) add(name string, parent v1alpha1.ObjectName, path ...v1alpha1.NodeName) {
	b.PostSplit = append(b.PostSplit, v1alpha1.PostSplitLightpath{
		ObjectMeta: metav1.ObjectMeta{Name: name, Finalizers: []string{target.Finalizer}},
		Spec: v1alpha1.PostSplitLightpathSpec{
			Parent: parent, Direction: v1alpha1.DirectionBidirectional, Channel: v1alpha1.Channel{Path: path, Modulation: "400G-16QAM", Slots: 6},
		},
	})
}

func (b *bench) split() {
	b.add("west", "ring-1", "Madrid", "Paris")
	b.add("east", "ring-1", "Paris", "Berlin")
}

func (b *bench) object(name string) *v1alpha1.PostSplitLightpath {
	return &b.PostSplit[slices.IndexFunc(b.PostSplit, func(lp v1alpha1.PostSplitLightpath) bool { return lp.Name == name })]
}

func (b *bench) delete(name string) { b.object(name).DeletionTimestamp = new(metav1.Now()) }

// pass does as the controller does, and returns the number of changes.
func (b *bench) pass() (count int) {
	b.Inventory = inventory.New(&b.set.Networks[0].Spec, b.set.Devices)
	b.last = target.Decide(b.Input)
	for name, holding := range b.last.Holdings {
		b.object(name).Annotations = map[string]string{target.HoldingAnnotation: holding.String()}
	}
	for _, step := range sequence.Steps {
		for name, changes := range step.Edits(sequence.NewSurvey(b.last, maps.Clone(b.Configs))) {
			for _, change := range changes {
				b.Configs[name] = b.Configs[name].With([]device.Change{change.Change})
				count++
			}
		}
	}
	return count
}

// expect makes a pass, after which just these must be whole on the devices, and another must change nothing.
func (b *bench) expect(names ...string) {
	b.t.Helper()
	b.pass()
	var whole []string
	for _, lit := range b.last.Lit {
		if sequence.NewSurvey(b.last, b.Configs).Unconfigured(lit) == nil {
			whole = append(whole, lit.Label.Name())
		}
	}
	slices.Sort(whole)
	if again := b.pass(); !slices.Equal(whole, names) || again > 0 {
		b.t.Errorf("%q are lit, want %q; the next pass makes %d changes; the obstacles are %v", whole, names, again, b.last.Obstacles)
	}
}

func (b *bench) expectOn(name string, component v1alpha1.ComponentName, lightpath string) {
	b.t.Helper()
	if got := b.Configs[name].Transceivers[component]; !got.On || target.Label(got.Label).Name() != lightpath {
		b.t.Errorf("%s of %s is %+v, want it on for %s", component, name, got, lightpath)
	}
}

func TestWhatCannotBeLitLeavesTheParentAlone(t *testing.T) {
	for words, c := range map[string]struct {
		reason string
		spoil  func(*bench)
	}{
		"off the tuning grid": {v1alpha1.ReasonInventoryMismatch, func(b *bench) {
			b.object("east").Spec.LowerFrequencyMHz, b.object("east").Spec.UpperFrequencyMHz = 191_301_000, 191_375_000
		}},
		"has no number":        {v1alpha1.ReasonInventoryMismatch, func(b *bench) { t := &b.spec("berlin-router").Transceivers[0]; t.Modes = t.Modes[:1] }},
		"not the 6 of one":     {v1alpha1.ReasonInventoryMismatch, func(b *bench) { b.object("east").Spec.Slots = 12 }},
		"could not be lit":     {v1alpha1.ReasonInventoryMismatch, func(b *bench) { b.spec("madrid-shelf").Transceivers[0].Lightpath = "" }},
		"lies outside":         {v1alpha1.ReasonInventoryMismatch, func(b *bench) { b.spec("paris-roadm").ROADM.ChannelIndexes.First = 102 }},
		"no media channel":     {v1alpha1.ReasonInventoryMismatch, func(b *bench) { b.spec("paris-roadm").ROADM.ChannelIndexes.Last = 104 }},
		`at "Paris" is free`:   {v1alpha1.ReasonNoTransceiver, func(b *bench) { s := b.spec("paris-shelf"); s.Transceivers = s.Transceivers[:1] }},
		"cannot be read":       {"", func(b *bench) { delete(b.Configs, "berlin-roadm") }},
		"in use by Lightpath ": {"", func(b *bench) { b.object("east").Spec.FirstSlot = 3 }},
	} {
		b := newBench(t)
		b.split()
		c.spoil(b)
		changes, obstacle, reason := b.pass(), b.last.Obstacles[target.OfPostSplit("east")], ""
		if refusal, ok := errors.AsType[*target.Refusal](obstacle); ok {
			reason = refusal.Reason
		}
		if changes > 0 || len(b.last.Holdings) > 0 || obstacle == nil || !strings.Contains(obstacle.Error(), words) || reason != c.reason {
			t.Errorf("%s: %d changes, the holdings %v, and %q: %v", words, changes, b.last.Holdings, reason, obstacle)
		}
	}
}

func TestAHoldingOutlivesTheDevicesMemoryAndTheOrderOfTheSpares(t *testing.T) {
	b := newBench(t)
	b.split()
	b.expect("east", "ring-2", "west")
	b.Configs["paris-shelf"] = device.Config{}
	slices.Reverse(b.spec("paris-shelf").Transceivers)
	b.expect("east", "ring-2", "west")
	b.expectOn("paris-shelf", "och-1", "west")
	b.expectOn("madrid-shelf", "och-1", "west")
	b.expectOn("berlin-router", "och-1", "east")
}

func TestAParentReturnsOnlyWithItsLastSegmentAndFreeSlots(t *testing.T) {
	b := newBench(t)
	b.split()
	b.pass()
	b.delete("west")
	b.expect("east", "ring-2")
	b.add("squatter", "", "Madrid", "Paris")
	b.expect("east", "ring-2", "squatter")
	b.delete("east")
	b.expect("ring-2", "squatter")
	b.delete("squatter")
	b.expect("ring-1", "ring-2")
}

func TestABorrowerGivesATransceiverBack(t *testing.T) {
	b := newBench(t)
	b.add("east", "ring-1", "Paris", "Berlin")
	b.pass()
	milan, madrid := b.spec("milan-roadm"), b.spec("madrid-shelf")
	milan.Transceivers = b.spec("paris-shelf").Transceivers[:1]
	b.add("borrower", "", "Madrid", "Milan")
	b.expect("borrower", "east", "ring-2")
	b.expectOn("madrid-shelf", "och-1", "borrower")

	b.delete("east")
	b.expect("borrower", "ring-2")
	madrid.Transceivers = append(madrid.Transceivers, b.spec("paris-shelf").Transceivers[3])
	b.expect("borrower", "ring-1", "ring-2")
	b.expectOn("madrid-shelf", "och-1", "ring-1")
	b.expectOn("madrid-shelf", "och-4", "borrower")
}

func TestTheDutyToRelightIsNotPassedToASegmentThatHasNotBegun(t *testing.T) {
	b := newBench(t)
	b.add("west", "ring-1", "Madrid", "Paris")
	b.pass()
	b.delete("west")
	b.add("east", "ring-1", "Paris", "Berlin")
	delete(b.Configs, "berlin-roadm")
	b.pass()
	if duty := b.last.Duties[target.OfLightpath("ring-1")]; duty != target.Suspended {
		t.Errorf("the duty is %v", duty)
	}
}

func TestStraysGoOnlyOnRequestAndOnlyFromTheAgentsIndexes(t *testing.T) {
	b := newBench(t)
	passband := device.Passband{Lower: 195_000_000, Upper: 195_050_000, Source: "x", Dest: "y"}
	b.Configs["milan-roadm"] = device.Config{}.With([]device.Change{
		device.AddChannel{Index: 99, Label: "lightsplit:psl:gone", Passband: passband},
		device.AddChannel{Index: 100, Label: "lightsplit:psl:gone", Passband: passband},
		device.AddChannel{Index: 101, Label: "by hand", Passband: passband},
	})
	delete(b.Lightpaths, "ring-2")
	for _, want := range [][]v1alpha1.ChannelIndex{{99, 101}, {99}} {
		b.expect("ring-1")
		got, on := slices.Sorted(maps.Keys(b.Configs["milan-roadm"].Channels)), b.Configs["madrid-shelf"].Transceivers["och-2"].On
		if !slices.Equal(got, want) || on == b.LightBaseline {
			t.Errorf("with LightBaseline %t, the channels %v are left, and the deleted Lightpath's laser is on: %t", b.LightBaseline, got, on)
		}
		b.LightBaseline = true
	}
}

func TestANewPowerInterruptsNothing(t *testing.T) {
	b := newBench(t)
	b.spec("madrid-shelf").Transceivers[0].OutputPowerDbm = -1.004
	if changes, got := b.pass(), b.Configs["madrid-shelf"].Transceivers["och-1"]; changes != 1 || got.Power != -1 || !got.On {
		t.Errorf("after %d changes it is %+v", changes, got)
	}
}

func TestAWrongInventoryDarkensNothingThatWorks(t *testing.T) {
	b := newBench(t)
	b.split()
	b.pass()
	b.LightBaseline = true
	b.spec("paris-roadm").ROADM.Degrees[0].Neighbour = "Madird"
	if changes := b.pass(); changes > 0 {
		t.Errorf("the typo makes %d changes", changes)
	}
}
