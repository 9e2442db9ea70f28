package agent

import (
	"fmt"
	"slices"
	"testing"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/testsupport/devicelab"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
)

func TestThePassesOfTheAgent(t *testing.T) {
	l := lab.StartForTest(t, lab.Options{})
	who, err := l.User(t.Context(), "agent", "agent_role.yaml")
	must(t, err)
	asAgent, err := client.New(who.Config, client.Options{Scheme: l.Client.Scheme()})
	must(t, err)
	for name, test := range map[string]func(*site){
		"a split and its recovery":     splitAndRecovery,
		"a refusal":                    refusal,
		"unreachable before a split":   unreachableBeforeASplit,
		"unreachable during recovery":  unreachableDuringRecovery,
		"a busy device":                busyDevice,
		"a lost reply":                 lostReply,
		"light that does not arrive":   noLight,
		"an edit during the same pass": editDuringAPass,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(newSite(t, l, asAgent))
		})
	}
}

// answerEdits has one device answer every edit so.
func (s *site) answerEdits(name string, answer error) {
	s.devices.Intercept(func(to string, _ []device.Change) error {
		if to == name {
			return answer
		}
		return nil
	})
}

func splitAndRecovery(s *site) {
	s.split()
	s.pass(poll)
	s.expectLit()
	var served []string
	for _, laser := range s.expectDevice("paris-shelf", v1alpha1.ConditionReady, v1alpha1.ReasonConnected).Status.Transceivers {
		served = append(served, laser.Lightpath)
	}
	if !slices.Equal(served, []string{"east", "west"}) {
		s.t.Errorf("the spares serve %q", served)
	}
	s.expectNoCommit(func() { s.pass(resync) })

	s.withdraw()
	s.pass(poll)
	s.expectRecovered()
}

func refusal(s *site) {
	s.split()
	s.devices.Intercept(func(name string, changes []device.Change) error {
		if _, tunes := changes[0].(device.Tune); tunes && name == "berlin-router" {
			return fmt.Errorf("%w: no licence\nfor 400G", device.ErrRefused)
		}
		return nil
	})
	s.pass(poll)
	s.expectAnswer("east", v1alpha1.ReasonDeviceRefused, `OpticalDevice "berlin-router" refused: no licence\nfor 400G`)
	s.expectAnswer("west", v1alpha1.ReasonLit, "")
	s.expectDevice("berlin-router", v1alpha1.ConditionStalled, v1alpha1.ReasonDeviceRefused)

	s.withdraw()
	s.pass(poll)
	s.expectRecovered()
	s.expectDevice("berlin-router", v1alpha1.ConditionReady, v1alpha1.ReasonConnected)
}

func unreachableBeforeASplit(s *site) {
	s.devices.SetReachable("berlin-roadm", false)
	s.split()
	s.expectNoCommit(func() { s.pass(poll) })
	s.expectAnswer("east", v1alpha1.ReasonPending, `"berlin-roadm" cannot be read: no route`)
	s.expectAnswer("west", v1alpha1.ReasonPending, "its parent stays lit")
	if d := s.expectDevice("berlin-roadm", v1alpha1.ConditionReconciling, v1alpha1.ReasonUnreachable); !condition.IsFalse(d, v1alpha1.ConditionReachable) {
		s.t.Errorf("the device has %+v", d.Status.Conditions)
	}

	s.devices.SetReachable("berlin-roadm", true)
	s.pass(poll)
	s.expectLit()
}

func unreachableDuringRecovery(s *site) {
	s.split()
	s.pass(poll)
	s.devices.SetReachable("berlin-router", false)
	s.withdraw()
	s.pass(poll)
	s.expectAnswer("east", v1alpha1.ReasonPending, "it is not yet dark")
	s.expectAnswer("west", v1alpha1.ReasonPending, "its parent is not yet lit")

	s.devices.SetReachable("berlin-router", true)
	s.pass(poll)
	s.expectRecovered()
}

func busyDevice(s *site) {
	s.split()
	s.answerEdits("paris-roadm", fmt.Errorf("%w: locked by a technician", device.ErrBusy))
	s.pass(poll)
	s.expectAnswer("west", v1alpha1.ReasonPending, "locked by a technician")
	if d := s.expectDevice("paris-roadm", v1alpha1.ConditionReconciling, v1alpha1.ReasonDeviceBusy); !condition.IsTrue(d, v1alpha1.ConditionReachable) {
		s.t.Errorf("the device has %+v", d.Status.Conditions)
	}

	s.devices.Intercept(nil)
	s.pass(poll)
	s.expectLit()
}

// The edit whose reply is lost is the last one of the split, so the next pass has only to read it back.
func lostReply(s *site) {
	s.split()
	s.devices.Intercept(func(name string, changes []device.Change) error {
		if laser, ok := changes[0].(device.SwitchLaser); ok && laser.On && name == "paris-shelf" {
			return devicelab.ErrReplyLost
		}
		return nil
	})
	s.pass(poll)
	s.expectAnswer("west", v1alpha1.ReasonPending, devicelab.ErrReplyLost.Error())

	s.expectNoCommit(func() { s.pass(poll) })
	s.expectLit()
}

func noLight(s *site) {
	s.devices.CarryLight(func(path []v1alpha1.NodeName) bool { return !slices.Contains(path, "Berlin") })
	s.split()
	s.pass(poll)
	s.expectAnswer("west", v1alpha1.ReasonLit, "")
	s.expectAnswer("east", v1alpha1.ReasonPending, `to report "och-1" up`)

	s.devices.CarryLight(nil)
	s.expectNoCommit(func() { s.pass(poll) })
	s.expectLit()
}

func editDuringAPass(s *site) {
	s.split()
	read := s.expectDevice("paris-shelf", v1alpha1.ConditionReady, v1alpha1.ReasonConnected)
	edit := client.RawPatch(types.JSONPatchType, []byte(`[{"op": "add", "path": "/spec/transceivers/3/outputPowerDbm", "value": -1}]`))
	s.devices.Intercept(func(string, []device.Change) error { return s.Patch(s.t.Context(), read.DeepCopy(), edit) })
	s.pass(poll)
	d := s.expectDevice("paris-shelf", v1alpha1.ConditionReady, v1alpha1.ReasonConnected)
	if d.Generation == read.Generation || d.Status.ObservedGeneration != read.Generation || len(d.Status.Transceivers) != 2 {
		s.t.Errorf("generation %d was read, and generation %d has the status %+v", read.Generation, d.Generation, d.Status)
	}
}
