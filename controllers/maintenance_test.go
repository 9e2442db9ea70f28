package controllers_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

// schedule gives a link one maintenance window, whose ends count from now.
func (s *site) schedule(link int, start, end time.Duration) error {
	at := func(d time.Duration) string { return s.clock.Now().Add(d).Format(time.RFC3339) }
	patch := fmt.Appendf(nil, `[{"op": "add", "path": "/spec/links/%d/maintenance", "value": [{"start": %q, "end": %q}]}]`, link, at(start), at(end))
	return s.Client.Patch(s.t.Context(), s.Set.Networks[0].DeepCopy(), client.RawPatch(types.JSONPatchType, patch))
}

func TestPlannedWorkDropsNothing(t *testing.T) {
	s := settledHitless(t, threeWays(2), external+quickRecovery)
	s.steady("a window that is far off", func() { s.Must(s.schedule(linkTo["b"], time.Hour, 2*time.Hour)) })
	s.Await("Settled", says(v1alpha1.ConditionDrained, ""))

	s.skip(51 * time.Minute)
	s.Await("AwaitingDevices", servesOf("ac", 50), says(v1alpha1.ConditionDrained, v1alpha1.ReasonDraining))
	field := s.NewField()
	s.startAgent(field)
	s.startRouterAgent(field)
	s.Await("Settled", onADetour, says(v1alpha1.ConditionDrained, v1alpha1.ReasonDrained))

	s.steady("the work itself", func() {
		s.SetDown(linkTo["b"], true)
		s.Await("Settled", onADetour, stateIs(v1alpha1.LightpathFailed))
		s.SetDown(linkTo["b"], false)
		s.Await("Settled", onADetour, says(v1alpha1.ConditionLinksUp, "AllLinksUp"), says(v1alpha1.ConditionDrained, v1alpha1.ReasonDrained))
	})
	s.skip(70 * time.Minute)
	s.Await("Settled", operatortest.AtBaseline, says(v1alpha1.ConditionDrained, ""))
}

func TestTrafficWithNoOtherWayStaysOnADrainedLink(t *testing.T) {
	s := settledHitless(t, twins(), quickRecovery)
	s.Must(s.schedule(0, 0, time.Hour))
	snap := s.Await("Settled", operatortest.AtBaseline, servesOf("ac", 50), says(v1alpha1.ConditionDrained, v1alpha1.ReasonTrafficRemains))
	s.expectWords(snap.Network.Status.Observed, v1alpha1.ConditionDrained, "a–b", "50 Gb/s")
	s.expectWarning(snap.Network, v1alpha1.ReasonTrafficRemains)

	if err := s.schedule(0, time.Hour, time.Minute); err == nil || !strings.Contains(err.Error(), "spec.links[0].maintenance[0].end") {
		t.Errorf("a window that ends before it starts gets: %v", err)
	}
}
