package controllers_test

import (
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	eventsv1 "k8s.io/api/events/v1"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/examples/routeragent/router"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

const hitless = `"transition": "Hitless", `

// pair is a-b-c with two QPSK lightpaths from end to end, which fill the fibres. Each carries a baseline
// of 50 of its 100 Gb/s, so that splitting both takes two stages.
func pair() *manifest.Set {
	set := twins()
	spec := &set.Networks[0].Spec
	spec.Nodes, spec.Links, spec.Grid.Slots = spec.Nodes[:3], spec.Links[:2], 8
	second, demand := &set.Lightpaths[1].Spec, &set.Demands[1].Spec
	second.Path, second.FirstSlot = set.Lightpaths[0].Spec.Path, 4
	demand.Source, demand.Destination = "a", "c"
	return set
}

// watched is settled with a referee on the routes.
func watched(t *testing.T, set *manifest.Set, policy string) *site {
	s := newSite(t, set)
	s.WatchTraffic()
	s.Install(policy)
	s.start()
	s.Await("Settled")
	return s
}

// settledHitless is watched, and fails the test if any write interrupts traffic.
func settledHitless(t *testing.T, set *manifest.Set, policy string) *site {
	s := watched(t, set, hitless+policy)
	s.ForbidHits()
	return s
}

func (s *site) startRouterAgent(routers router.Routers) {
	who, err := theLab.User(s.t.Context(), "router-"+strings.ToLower(rand.Text()), "router_agent_role.yaml")
	s.Must(err)
	s.manage(who.Config, func(mgr ctrl.Manager) error { return router.Setup(mgr, routers) })
}

// awaitDrain waits until the network waits for the routers in this stage.
func (s *site) awaitDrain(number, count int32) *snapshot.Snapshot {
	s.t.Helper()
	return s.Await(v1alpha1.ReasonAwaitingRouters, func(snap *snapshot.Snapshot) error {
		if stage := snap.Network.Status.Stage; stage == nil || stage.Number != number || stage.Count != count {
			return fmt.Errorf("the stage is %+v", stage)
		}
		return nil
	})
}

func (s *site) acknowledge(snap *snapshot.Snapshot) {
	s.patch(snap.Network, "status", fmt.Sprintf(`{"status": {"acknowledgedStage": %q}}`, snap.Network.Status.Stage.ID))
}

func TestEachStageWaitsOutTheDrainTimeThroughRestarts(t *testing.T) {
	s := settledHitless(t, pair(), noRecovery+`, "drainTime": "10m"`)
	s.Spike(3)
	first := s.awaitDrain(1, 2)
	s.expectWords(first.Network.Status.Observed, v1alpha1.ConditionReady, "stage 1 of 2")
	s.steady("six minutes of ten", func() { s.skip(6 * time.Minute) })
	if again := s.awaitDrain(1, 2); len(again.PostSplit) > 0 || again.Network.Status.Stage.ID != first.Network.Status.Stage.ID {
		t.Errorf("the restart has changed the stage: %+v", again.Network.Status.Stage)
	}
	s.skip(6 * time.Minute)
	second := s.awaitDrain(2, 2)
	if sum := second.Network.Status.Summary; sum.SplitPoints != 1 || sum.Lightpaths != 3 || sum.ServedGbps != 200 {
		t.Errorf("with one parent split and the other drained, the summary is %+v", sum)
	}
	s.Eventually("metrics", func() error {
		if got := s.metrics(); got["stage"] != 2 || got["stages"] != 2 || got["interruptions_total"] != 0 {
			return fmt.Errorf("they are %v", got)
		}
		return nil
	})
	s.Eventually("an Event for each stage", func() error {
		var events eventsv1.EventList
		s.Must(s.Client.List(t.Context(), &events, client.MatchingFields{"reason": v1alpha1.ReasonStageStarted}))
		if !slices.ContainsFunc(events.Items, func(e eventsv1.Event) bool { return e.Note == "stage 2 of 2" }) {
			return fmt.Errorf("there are %d, and none for the second", len(events.Items))
		}
		return nil
	})
	s.Edit(operatortest.Policy(), `"drainTime": "0s"`)
	if snap := s.Await("Settled", splitOnly("ac", "xz")); served(snap) != 400 || snap.Network.Status.Stage != nil {
		t.Errorf("the change ends with %+v", snap.Network.Status)
	}
	s.recovers()
}

func TestNothingGoesDarkUntilTheRouterAgentAnswers(t *testing.T) {
	s := settledHitless(t, pair(), external+noRecovery)
	field := s.NewField()
	s.startAgent(field)
	s.Spike(3)
	first := s.awaitDrain(1, 2)
	s.steady("silence, and a wrong answer", func() {
		s.patch(first.Network, "status", `{"status": {"acknowledgedStage": "another"}}`)
		s.skip(11 * time.Minute)
		s.expect(first.Network, kstatus.FailedStatus, v1alpha1.ReasonRoutersTimedOut)
	})
	s.expectWords(s.Snapshot().Network.Status.Observed, v1alpha1.ConditionStalled, "stage 1 of 2", first.Network.Status.Stage.ID)

	s.acknowledge(first)
	s.awaitDrain(2, 2)
	s.startRouterAgent(field)
	s.Await("Settled", splitOnly("ac", "xz"))
	s.recovers()
}

func TestARefusalIsStagedFromWhereThingsStand(t *testing.T) {
	s := settledHitless(t, pair(), external+noRecovery)
	field := s.NewField()
	s.startAgent(field)
	s.Spike(3)
	s.acknowledge(s.awaitDrain(1, 2))
	s.awaitDrain(2, 2)
	field.RefuseNext()
	s.startRouterAgent(field)
	if snap := s.Await("ActuationRefused", operatortest.Audit); len(snap.PostSplit) != 2 {
		t.Errorf("%d segments are left, want those of the first stage", len(snap.PostSplit))
	}
	s.recovers()
}

func TestASpikeThatEndsInMidChangeIsStagedBack(t *testing.T) {
	s := settledHitless(t, pair(), external+quickRecovery)
	field := s.NewField()
	s.startAgent(field)
	s.Spike(3)
	s.acknowledge(s.awaitDrain(1, 2))
	s.awaitDrain(2, 2)
	s.Spike(0)
	s.awaitDrain(1, 1)
	s.startRouterAgent(field)
	s.Await("Settled", operatortest.AtBaseline)
	if created := s.Tally().Created; created != 2 {
		t.Errorf("%d segments were lit, want only those of the first stage", created)
	}
}

func TestSuspendingInMidStageKeepsTheDetours(t *testing.T) {
	s := settledHitless(t, pair(), external+noRecovery)
	s.Spike(3)
	s.acknowledge(s.awaitDrain(1, 2))
	s.Await("AwaitingDevices")
	s.Edit(operatortest.Policy(), `"suspend": true`)
	s.Eventually("the suspension", func() error {
		if network, err := s.Network(); err != nil || operatortest.Condition(network.Status.Observed, v1alpha1.ConditionReady).Reason != "Suspended" {
			return errors.Join(err, errors.New("the network goes on"))
		}
		return nil
	})
	s.Edit(operatortest.Policy(), `"suspend": false`)
	field := s.NewField()
	s.startAgent(field)
	s.startRouterAgent(field)
	s.Await("Settled", splitOnly("ac", "xz"))
}

func TestOneApprovalCoversAllStages(t *testing.T) {
	s := settledHitless(t, pair(), noRecovery+`, "drainTime": "0s", "mode": "Manual"`)
	s.Spike(3)
	pending := s.Await("AwaitingApproval").Policies[0].Status.PendingPlan
	if pending.Stages != 2 || pending.InterruptedGbps != 0 {
		t.Errorf("the pending plan is %+v", pending)
	}
	s.Edit(operatortest.Policy(), fmt.Sprintf(`"approvedPlan": %q`, pending.Hash))
	s.Await("Settled", splitOnly("ac", "xz"))
}

func TestAChangeThatCannotBeDrainedIsWithheld(t *testing.T) {
	s, _ := spiking(t, twins(), noRecovery)
	s.steady("a budget that only an interruption can meet", func() {
		s.Edit(operatortest.Policy(), hitless+`"maxSplitPoints": 0`)
		snap := s.Await(v1alpha1.ReasonUndrainable, operatortest.Audit)
		s.expectWords(snap.Network.Status.Observed, v1alpha1.ConditionStalled, "100 Gb/s", "Interrupt")
	})
	s.Edit(operatortest.Policy(), `"transition": "Interrupt"`)
	if snap := s.Await("Settled"); operatortest.Split(snap) == nil {
		t.Errorf("the budget is still exceeded: %+v", snap.Network.Status.Summary)
	}
}

func TestARecoveryThatCannotBeDrainedSaysSo(t *testing.T) {
	s, _ := spiking(t, twins(), noRecovery)
	s.Edit(operatortest.Policy(), hitless+quickRecovery)
	s.Spike(0)
	s.Await("Settled", splitOnly("ac", "xz"), says(v1alpha1.ConditionSplit, v1alpha1.ReasonUndrainable))
	s.Edit(operatortest.Policy(), `"transition": "Interrupt"`)
	s.Await("Settled", operatortest.AtBaseline)
}

func TestARecoveryLightsDetoursAndPausesIfOneIsRefused(t *testing.T) {
	s, _ := spiking(t, twins(), noRecovery)
	field := s.NewField()
	s.startAgent(field)
	s.Edit(operatortest.Policy(), hitless+external+quickRecovery)
	s.Spike(0)
	s.Await("Settled", splitOnly("ac", "xz"), says(v1alpha1.ConditionSplit, v1alpha1.ReasonUndrainable))
	s.startRouterAgent(field)

	field.RefuseNext()
	s.Edit(&s.Set.Networks[0], `"grid": {"slots": 8}`)
	s.Await(v1alpha1.ReasonActuationRefused, operatortest.Split)
	s.skip(11 * time.Minute)
	s.Await("Settled", operatortest.AtBaseline)
}

func TestDrainTimeIsRefusedWhereItHasNoEffect(t *testing.T) {
	s := newSite(t, pair())
	s.Install("")
	for _, fields := range []string{`"drainTime": "1s"`, hitless + external + `"drainTime": "1s"`} {
		err := s.Client.Patch(t.Context(), operatortest.Policy(), client.RawPatch("application/merge-patch+json", []byte(`{"spec": {`+fields+`}}`)))
		if err == nil || !strings.Contains(err.Error(), "drainTime needs") {
			t.Errorf("%s: %v", fields, err)
		}
	}
}

func TestRoutesFollowAChangeThatInterrupts(t *testing.T) {
	s := watched(t, sixNode(), noRecovery)
	s.Spike(3)
	snap := s.Await("Settled", operatortest.Split)
	if !slices.ContainsFunc(snap.PostSplit, func(lp v1alpha1.PostSplitLightpath) bool { return lp.Spec.Parent == "" }) {
		t.Fatal("the plan has no new lightpath")
	}
	s.recovers()
	// Four parents change at a time, with a few segments each, and then the demands on them are written.
	traffic := s.Tally().Traffic
	t.Logf("a demand had a dark route for at most %d of %d writes", traffic.LongestDark, traffic.Checks)
	if len(traffic.Hits) == 0 || traffic.LongestDark > 35 || traffic.DeletedInUse > 0 {
		t.Errorf("dark for %d writes, %d deleted in use: %v", traffic.LongestDark, traffic.DeletedInUse, errors.Join(traffic.Hits...))
	}
}
