package controllers_test

import (
	"cmp"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

func TestAShortDemandSaysWhichLimitBindsAndWhere(t *testing.T) {
	for name, test := range map[string]struct {
		policy, reason string
		edit           func(*manifest.Set)
		words          []string
	}{
		"splits":       {policy: `"maxSplitPoints": 0`, words: []string{"no free spectrum on a→b", "raise maxSplitPoints"}},
		"interruption": {policy: `"maxAffectedPercent": 1`, words: []string{"a→b", "raise maxAffectedPercent"}},
		"approval":     {policy: `"mode": "Manual"`, reason: "AwaitingApproval", words: []string{"a→b", "spec.approvedPlan"}},
		"suspension":   {policy: `"suspend": true`, reason: "Suspended", words: []string{"a→b", "suspended"}},
		"spectrum": {
			edit:  func(set *manifest.Set) { set.Demands[0].Spec.CurrentGbps = 900 },
			words: []string{"no free spectrum on a→b", "add spectrum"},
		},
		"transceivers": {
			edit: func(set *manifest.Set) {
				set.Networks[0].Spec.Grid.Slots, set.Networks[0].Spec.Nodes[1].Transceivers, set.Networks[0].Spec.Nodes[2].Transceivers = 8, new(int32(0)), new(int32(1))
			},
			words: []string{"no free transceiver at b", "add transceivers"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, twins())
			s.Set.Demands[0].Spec.CurrentGbps = 200
			if test.edit != nil {
				test.edit(s.Set)
			}
			s.Install(test.policy)
			s.start()
			snap := s.Await(cmp.Or(test.reason, "Settled"))
			s.expectWords(snap.Demands[0].Status.Observed, v1alpha1.ConditionServed, test.words...)
			s.expectWords(snap.Network.Status.Observed, v1alpha1.ConditionServed, append(test.words, `TrafficDemand "ac"`)...)
		})
	}
}

func TestADemandSaysWhenItsHoldEnds(t *testing.T) {
	s, _ := spiking(t, twins(), noRecovery)
	s.Spike(0)
	status := s.Await("Holding").Demands[0].Status
	s.expectWords(status.Observed, v1alpha1.ConditionReady, "200 Gb/s is held until "+status.Holds[0].Since.Add(time.Hour).UTC().Format(time.RFC3339))
	s.skip(time.Hour)
	s.Await("Settled", operatortest.AtBaseline)
}

func TestAStrangersFinalizerIsNamedAndDarkensNothing(t *testing.T) {
	s, snap := spiking(t, twins(), quickRecovery)
	held := &snap.PostSplit[1]
	s.patch(held, "", `{"metadata": {"finalizers": ["example.org/archive"]}}`)
	s.Spike(0)
	snap = s.Await("AwaitingDevices", splitOnly("ac"))
	for _, status := range []v1alpha1.Observed{snap.Network.Status.Observed, snap.Demands[0].Status.Observed} {
		s.expectWords(status, v1alpha1.ConditionReady, held.Name, "example.org/archive")
	}
	if len(snap.PostSplit) != 2 || served(snap) != 100 {
		t.Errorf("%d segments are left, and %v Gb/s are served", len(snap.PostSplit), served(snap))
	}
	s.patch(held, "", `{"metadata": {"finalizers": null}}`)
	s.Await("Settled", operatortest.AtBaseline)
}

func TestAWaitForTheAgentNamesTheLightpath(t *testing.T) {
	s := settled(t, twins(), external+quickRecovery)
	s.Spike(3)
	snap := s.Await("AwaitingDevices", says(v1alpha1.ConditionBaselineServed, "AwaitingDevices"))
	for _, status := range []v1alpha1.Observed{snap.Network.Status.Observed, snap.Lightpaths[0].Status.Observed, snap.Demands[0].Status.Observed} {
		s.expectWords(status, v1alpha1.ConditionReady, `Programmed on PostSplitLightpath "ac-`)
	}
}

func TestLosingBaselineIsAWarning(t *testing.T) {
	s := settled(t, twins(), noRecovery)
	s.Edit(&s.Set.Demands[0], `"baselineGbps": 230`)
	snap := s.Await("Settled", says(v1alpha1.ConditionBaselineServed, "BaselineUnserved"))
	s.expectWords(snap.Network.Status.Observed, v1alpha1.ConditionBaselineServed, "30 Gb/s of the baseline", `"ac"`, "a→b")
	s.expectWarning(snap.Network, "BaselineUnserved")
	s.expectWarning(&snap.Demands[0], "BaselineUnserved")
	if got := s.metrics()["unserved_baseline_gbps"]; got != 30 {
		t.Errorf("the metric says %v Gb/s", got)
	}
}

func TestDeletingThePolicyInMidSpikeIsAWarning(t *testing.T) {
	s, snap := spiking(t, twins(), noRecovery)
	s.Delete(operatortest.Policy())
	s.expectWarning(snap.Network, "NoPolicy")
}

func TestAGridInTerahertzIsAWarningAndMovesNothing(t *testing.T) {
	s, snap := spiking(t, twins(), noRecovery)
	s.steady("a typo in the grid", func() {
		s.Edit(snap.Network, `"grid": {"startFrequencyMHz": 193}`)
		s.Await("Settled", says(v1alpha1.ConditionGridStandard, "ImpossibleGrid"))
		s.expectWarning(snap.Network, "ImpossibleGrid")
		s.Edit(snap.Network, `"grid": {"startFrequencyMHz": null}`)
		s.Await("Settled", says(v1alpha1.ConditionGridStandard, ""))
	})
}
