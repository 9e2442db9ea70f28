package fleet_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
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

// ring is the example's network on devices in memory. It tests the fleet, the target and its steps together.
type ring struct {
	t       *testing.T
	devices *devicelab.Memory
	fleet   *fleet.Fleet
	input   target.Input
}

func readRing(t *testing.T) *manifest.Set {
	set, err := manifest.Read([]string{"../../../examples/netconf"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// newRing has the baseline lit.
func newRing(t *testing.T, set *manifest.Set) *ring {
	r := &ring{t: t, devices: devicelab.NewMemory(set.Devices), input: target.Input{
		Inventory: inventory.New(&set.Networks[0].Spec, set.Devices), Lightpaths: map[string]target.Baseline{},
		LightBaseline: true, IsSevered: func(v1alpha1.Channel) bool { return false },
	}}
	r.fleet = fleet.New(fleet.Options{
		Driver: r.devices, ReadTimeout: time.Minute, EditTimeout: time.Minute, Observe: func(context.Context, fleet.Edit) {},
		Credentials: func(context.Context, *v1alpha1.OpticalDevice) (device.Credentials, error) { return nil, nil },
	})
	for _, lp := range set.Lightpaths {
		r.input.Lightpaths[lp.Name] = target.Baseline{Channel: lp.Spec.Channel, Accepted: true}
	}
	r.pass()
	return r
}

func (r *ring) pass() {
	r.fleet.Read(r.t.Context(), r.input.Inventory.Usable())
	r.input.Configs = r.fleet.Configs()
	wanted := target.Decide(r.input)
	for i, lp := range r.input.PostSplit {
		if holding, changed := wanted.Holdings[lp.Name]; changed {
			r.input.PostSplit[i].Annotations = map[string]string{target.HoldingAnnotation: holding.String()}
		}
	}
	for _, step := range sequence.Steps {
		r.fleet.Apply(r.t.Context(), step.Name, step.Edits(sequence.NewSurvey(wanted, r.fleet.Configs())))
	}
}

func (r *ring) split() {
	for _, path := range [][]v1alpha1.NodeName{{"Madrid", "Paris"}, {"Paris", "Berlin"}} {
		r.input.PostSplit = append(r.input.PostSplit, v1alpha1.PostSplitLightpath{
			ObjectMeta: metav1.ObjectMeta{Name: fmt.Sprint("segment-", len(r.input.PostSplit)+1), Finalizers: []string{target.Finalizer}},
			Spec: v1alpha1.PostSplitLightpathSpec{
				Parent: "ring-1", Direction: v1alpha1.DirectionBidirectional, Channel: v1alpha1.Channel{Path: path, Modulation: "400G-16QAM", Slots: 6},
			},
		})
	}
}

func (r *ring) recover() {
	for i := range r.input.PostSplit {
		r.input.PostSplit[i].DeletionTimestamp = new(metav1.Now())
	}
}

// expect fails unless the light is just this, and no commit so far was a foul.
func (r *ring) expect(lit []string) {
	r.t.Helper()
	if got, fouls := r.devices.Lit(), r.devices.Faults(); !slices.Equal(got, lit) || fouls != nil {
		r.t.Fatalf("%q are lit, want %q; the fouls are %v", got, lit, fouls)
	}
}

var (
	atBaseline = []string{
		"[Berlin Paris Madrid] 191300000–191375000 MHz 200G-QPSK 200 Gb/s",
		"[Berlin Paris Madrid] 191375000–191450000 MHz 200G-QPSK 200 Gb/s",
		"[Madrid Paris Berlin] 191300000–191375000 MHz 200G-QPSK 200 Gb/s",
		"[Madrid Paris Berlin] 191375000–191450000 MHz 200G-QPSK 200 Gb/s",
	}
	whenSplit = []string{
		"[Berlin Paris Madrid] 191375000–191450000 MHz 200G-QPSK 200 Gb/s",
		"[Berlin Paris] 191300000–191375000 MHz 400G-16QAM 400 Gb/s",
		"[Madrid Paris Berlin] 191375000–191450000 MHz 200G-QPSK 200 Gb/s",
		"[Madrid Paris] 191300000–191375000 MHz 400G-16QAM 400 Gb/s",
		"[Paris Berlin] 191300000–191375000 MHz 400G-16QAM 400 Gb/s",
		"[Paris Madrid] 191300000–191375000 MHz 400G-16QAM 400 Gb/s",
	}
)

func TestASplitAndItsRecoveryTakeOnePassEach(t *testing.T) {
	r := newRing(t, readRing(t))
	r.expect(atBaseline)
	r.split()
	r.pass()
	r.expect(whenSplit)
	r.recover()
	r.pass()
	r.expect(atBaseline)
	commits := r.devices.Commits()
	r.pass()
	if more := r.devices.Commits() - commits; more > 0 {
		t.Errorf("a pass with nothing to do makes %d commits", more)
	}
}

func TestTheNextPassMendsAnyOneEditThatFails(t *testing.T) {
	set := readRing(t)
	for _, failure := range []error{devicelab.ErrReplyLost, device.ErrBusy, errors.New("connection reset")} {
		for _, d := range set.Devices {
			t.Run(failure.Error()+"/"+d.Name, func(t *testing.T) {
				// It goes on until the device gets no edit of that number.
				for failing, sent := 1, 1; sent >= failing-1; failing++ {
					sent = newRing(t, set).splitAndRecover(d.Name, failing, failure)
				}
			})
		}
	}
}

// splitAndRecover has a device answer its edit of this number with a failure, and returns how many it got.
func (r *ring) splitAndRecover(name string, failing int, failure error) (sent int) {
	r.devices.Intercept(func(to string, _ []device.Change) error {
		if to != name {
			return nil
		}
		sent++
		if sent == failing {
			return failure
		}
		return nil
	})
	r.split()
	r.pass()
	r.pass()
	r.expect(whenSplit)
	r.recover()
	r.pass()
	r.pass()
	r.expect(atBaseline)
	return sent
}

func TestARefusalIsTracedToOneLightpathAndTheOtherGoesAhead(t *testing.T) {
	r := newRing(t, readRing(t))
	first, second := target.OfPostSplit("segment-1"), target.OfPostSplit("segment-2")
	// The media channels of both segments go to the ROADM in Paris in one edit.
	r.devices.Intercept(func(name string, changes []device.Change) error {
		for _, change := range changes {
			if add, ok := change.(device.AddChannel); ok && name == "paris-roadm" && add.Label == string(first) {
				return device.ErrRefused
			}
		}
		return nil
	})
	r.split()
	r.pass()
	if blamed, spared := r.fleet.Refusal(first), r.fleet.Refusal(second); !errors.Is(blamed, device.ErrRefused) || spared != nil {
		t.Errorf("the first segment gets %v, and the second %v", blamed, spared)
	}
	if lit := r.devices.Lit(); !slices.Contains(lit, whenSplit[1]) || slices.Contains(lit, whenSplit[3]) {
		t.Errorf("%q are lit, want the second segment and not the first", lit)
	}
	r.recover()
	r.pass()
	r.expect(atBaseline)
}
