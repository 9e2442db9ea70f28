package controllers_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/metrics"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

func TestScheduleSplitsAheadAndRecoversAfter(t *testing.T) {
	s := settled(t, twins(), quickRecovery+`, "leadTime": "1h"`)
	window := func(start, end time.Duration, zone int, gbps float64) string {
		in := time.FixedZone("", zone)
		return fmt.Sprintf(`{"start": %q, "end": %q, "gbps": %v}`, time.Now().Add(start).In(in).Format(time.RFC3339), time.Now().Add(end).In(in).Format(time.RFC3339), gbps)
	}
	// The operator wakes by itself when the lead time begins.
	due := time.Now().Add(2 * time.Second)
	s.Edit(&s.Set.Demands[0], `"schedule": [`+window(time.Hour+3*time.Second, 2*time.Hour, 5*3600+1800, 180)+", "+
		window(time.Hour+3*time.Second, 3*time.Hour, -8*3600, 120)+", "+window(2*time.Hour, 3*time.Hour, 0, 500)+"]")
	snap := s.Await("Settled", splitOnly("ac"))
	if status := snap.Demands[0].Status; status.OfferedGbps != 180 || status.ServedGbps != 180 || time.Now().Before(due) {
		t.Errorf("%s before the lead time: %+v", time.Until(due), status)
	}
	// And again when a window ends.
	s.Edit(&s.Set.Demands[0], `"schedule": [`+window(-time.Hour, 3*time.Second, 3600, 180)+"]")
	s.Await("Settled", operatortest.AtBaseline)
}

const manual = `"mode": "Manual", `

func (s *site) awaitPending() *v1alpha1.PendingPlan {
	s.t.Helper()
	return s.Await("AwaitingApproval").Policies[0].Status.PendingPlan
}

func (s *site) approve(hash string) {
	s.Edit(operatortest.Policy(), fmt.Sprintf(`"approvedPlan": %q`, hash))
}

// hashInGit returns the hash that `lightsplit plan` prints for the manifests alone.
func (s *site) hashInGit(set *manifest.Set, mu float64) string {
	scenario.Spike(set.Demands, mu)
	set.Policies = []v1alpha1.SplitPolicy{*operatortest.Policy()}
	set.Policies[0].Spec = v1alpha1.SplitPolicySpec{Network: operatortest.Name, Mode: v1alpha1.ModeManual}
	s.Must(manifest.Default(set))
	policy := &set.Policies[0].Spec
	problem, _ := scenario.Snapshot(set).Problem(decide.Offer(policy, time.Now()))
	plan, err := simulation.Preview(s.t.Context(), decide.Input{Problem: problem, Policy: policy, Now: time.Now()})
	s.Must(err)
	return decide.Hash(operatortest.Name, plan)
}

func TestApprovalGatesSplittingAndRecovery(t *testing.T) {
	s := settled(t, sixNode(), manual+`"recovery": {"hold": "0s", "interval": "100ms", "lightpathsPerStep": 2}`)
	var pending *v1alpha1.PendingPlan
	s.steady("waiting for approval", func() {
		s.Spike(0.6)
		stale := s.awaitPending().Hash
		s.Spike(3)
		pending = s.awaitPending()
		if want := s.hashInGit(sixNode(), 3); pending.Hash != want || pending.Hash == stale || pending.GainGbps <= 0 || pending.InterruptedGbps <= 0 {
			t.Fatalf("pending is %+v; the manifests give %s, and the smaller spike %s", pending, want, stale)
		}
		s.approve(stale)
		s.Spike(3.03)
		s.restart()
		if after := s.awaitPending(); after.Hash != pending.Hash {
			t.Fatalf("jitter turned plan %s into %s", pending.Hash, after.Hash)
		}
	})
	s.approve(pending.Hash)
	snap := s.Await("Settled", operatortest.Split)
	if got := snap.Network.Status.Summary; got.SplitPoints != pending.Summary.SplitPoints || snap.Policies[0].Status.PendingPlan != nil {
		t.Errorf("approved %+v, and got %+v", pending.Summary, got)
	}

	s.steady("waiting for approval to recover", func() {
		s.Spike(0)
		pending = s.awaitPending()
		if !pending.Recovery || pending.Hash != s.hashInGit(sixNode(), 0) {
			t.Fatalf("pending is %+v", pending)
		}
	})
	s.approve(pending.Hash)
	s.Await("Settled", operatortest.AtBaseline)
}

func TestApprovalIsCarriedThroughARestart(t *testing.T) {
	s := settled(t, sixNode(), manual+external+noRecovery)
	hash := s.hashInGit(sixNode(), 3)
	s.approve(hash)
	s.Spike(3)
	// With no agent yet, the plan stops after its first stage.
	begun := len(s.Await("AwaitingDevices").PostSplit)
	s.stop()
	s.Spike(3.02)
	s.start()
	s.newFibres().startAgent()
	snap := s.Await("Settled", operatortest.Split)
	problem, _ := snap.Problem(snapshot.Current)
	if got := decide.Hash(operatortest.Name, decide.Reported(snap, problem)); got != hash || begun >= len(snap.PostSplit) || s.Tally().Deleted > 0 {
		t.Errorf("plan %s, begun with %d lightpaths, ended as %s with %+v", hash, begun, got, s.Tally())
	}
}

// metrics returns the site's metrics by name, with the count for a histogram.
func (s *site) metrics() map[string]float64 {
	families, err := metrics.Registry.Gather()
	s.Must(err)
	values := map[string]float64{}
	for _, family := range families {
		for _, m := range family.GetMetric() {
			if name, ours := strings.CutPrefix(family.GetName(), "lightsplit_"); ours && m.GetLabel()[0].GetValue() == s.Namespace {
				values[name] = m.GetGauge().GetValue() + m.GetCounter().GetValue() + float64(m.GetHistogram().GetSampleCount())
			}
		}
	}
	return values
}

func TestMetricsComeAndGoWithTheNetwork(t *testing.T) {
	s, snap := spiking(t, twins(), noRecovery)
	s.Eventually("metrics", func() (err error) {
		got := s.metrics()
		for name, want := range map[string]float64{
			"offered_gbps": 400, "served_gbps": 400, "upper_bound_gbps": 400, "affected_gbps": 100, "split_points": 2, "post_split_lightpaths": 4,
			"interruptions_total": 2, "ready": 1, "stalled": 0, "approval_pending": 0, "converge_duration_seconds": 1,
		} {
			if value, ok := got[name]; !ok || value != want {
				err = errors.Join(err, fmt.Errorf("%s is %v, not %v", name, value, want))
			}
		}
		if got["plan_duration_seconds"] == 0 {
			err = errors.Join(err, errors.New("no plan was timed"))
		}
		return err
	})
	s.Delete(snap.Network)
	s.Eventually("no metrics", func() error {
		if left := s.metrics(); len(left) > 0 {
			return fmt.Errorf("%v are left", left)
		}
		return nil
	})
}
