package controllers_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

func (s *site) editNetwork(edit func(*v1alpha1.OpticalNetworkSpec)) {
	before := s.Snapshot().Network
	after := before.DeepCopy()
	edit(&after.Spec)
	s.Must(s.Client.Patch(s.t.Context(), after, client.MergeFrom(before)))
}

func TestEditsInMidSpike(t *testing.T) {
	type check = func(*snapshot.Snapshot) error
	invalid := func(reason string) check { return says(v1alpha1.ConditionInputsValid, reason) }
	for name, test := range map[string]struct {
		edit   func(*site, *snapshot.Snapshot)
		checks []check
	}{
		"a link is removed": {
			func(s *site, _ *snapshot.Snapshot) {
				s.editNetwork(func(spec *v1alpha1.OpticalNetworkSpec) { spec.Links = spec.Links[1:] })
			},
			[]check{splitOnly("xz"), invalid("UnknownLink"), says(v1alpha1.ConditionBaselineFits, "BaselineOverflow")},
		},
		"a link is lengthened": {
			func(s *site, _ *snapshot.Snapshot) {
				s.editNetwork(func(spec *v1alpha1.OpticalNetworkSpec) { spec.Links[0].LengthKm = 3000 })
			},
			[]check{splitOnly("xz"), says(v1alpha1.ConditionServed, "PartlyServed")},
		},
		"the grid moves": {
			func(s *site, _ *snapshot.Snapshot) {
				s.editNetwork(func(spec *v1alpha1.OpticalNetworkSpec) { spec.Grid.StartFrequencyMHz = 192_000_000 })
			},
			[]check{splitOnly("ac", "xz"), func(snap *snapshot.Snapshot) error {
				if slices.ContainsFunc(snap.PostSplit, func(lp v1alpha1.PostSplitLightpath) bool { return lp.Spec.LowerFrequencyMHz != 192_000_000 }) {
					return errors.New("a segment is on the old frequency")
				}
				return nil
			}},
		},
		"a parent is protected": {
			func(s *site, _ *snapshot.Snapshot) { s.Edit(&s.Set.Lightpaths[0], `"protected": true`) },
			[]check{splitOnly("xz")},
		},
		"a parent is narrowed": {
			func(s *site, _ *snapshot.Snapshot) { s.Edit(&s.Set.Lightpaths[0], `"slots": 2, "firstSlot": 2`) },
			[]check{says(v1alpha1.ConditionServed, "AllServed")},
		},
		"a parent is deleted": {
			func(s *site, _ *snapshot.Snapshot) { s.Delete(&s.Set.Lightpaths[0]) },
			[]check{invalid("UnknownLightpath"), says(v1alpha1.ConditionBaselineFits, "BaselineOverflow")},
		},
		"the budget is lowered": {
			func(s *site, _ *snapshot.Snapshot) { s.Edit(operatortest.Policy(), `"maxSplitPoints": 0`) },
			[]check{func(snap *snapshot.Snapshot) error {
				if operatortest.Split(snap) == nil {
					return errors.New("something is still split")
				}
				return nil
			}},
		},
		"a segment is deleted": {
			func(s *site, snap *snapshot.Snapshot) { s.Delete(&snap.PostSplit[0]) },
			[]check{splitOnly("ac", "xz"), says(v1alpha1.ConditionServed, "AllServed")},
		},
	} {
		t.Run(name, func(t *testing.T) {
			s, snap := spiking(t, twins(), quickRecovery)
			test.edit(s, snap)
			s.Await("Settled", test.checks...)
		})
	}
}

func TestALightpathFromGitWinsItsSlots(t *testing.T) {
	set := twins()
	set.Networks[0].Spec.Grid.Slots, set.Demands[0].Spec.CurrentGbps = 5, 500
	s := newSite(t, set)
	s.Install(quickRecovery)
	s.start()
	snap := s.Await("Settled", operatortest.Split)
	taken := snap.PostSplit[slices.IndexFunc(snap.PostSplit, func(lp v1alpha1.PostSplitLightpath) bool { return lp.Spec.Parent == "" })]
	users := &v1alpha1.Lightpath{ObjectMeta: metav1.ObjectMeta{Name: "from-git"}, Spec: v1alpha1.LightpathSpec{Network: operatortest.Name, Channel: taken.Spec.Channel}}

	s.Edit(operatortest.Policy(), `"suspend": true`)
	s.Await("Suspended")
	s.Create(users)
	s.expect(snap.Network, kstatus.FailedStatus, "SpectrumOverlap")
	s.expect(&taken, kstatus.FailedStatus, "SpectrumOverlap")

	s.Edit(operatortest.Policy(), `"suspend": false`)
	s.Await("Settled", splitOnly("ac"))
	s.expect(users, kstatus.CurrentStatus, "Lit")
}

func TestWithoutAPolicyNothingOpticalChanges(t *testing.T) {
	s, _ := spiking(t, twins(), quickRecovery)
	s.steady("no policy", func() {
		s.Delete(operatortest.Policy())
		s.Await("NoPolicy")
		s.Spike(0)
		s.Await("NoPolicy")
	})
	s.AddPolicy("another", quickRecovery)
	s.Await("Settled", operatortest.AtBaseline)
}

func TestWrongObjectsStallAloneAndTheRestGoesOn(t *testing.T) {
	s := settled(t, twins(), noRecovery)
	lost, overlapping := s.Set.Demands[0].DeepCopy(), s.Set.Lightpaths[0].DeepCopy()
	lost.Name, lost.Spec.Source, overlapping.Name = "lost", "nowhere", "overlapping"
	overlapping.Labels = map[string]string{operatortest.NeverLit: "true"}
	s.Create(lost, overlapping)
	s.AddPolicy("second", `"maxSplitPoints": 0`)
	s.Spike(3)
	s.Await("Settled", operatortest.Split, says(v1alpha1.ConditionInputsValid, "SpectrumOverlap"))
	s.expect(lost, kstatus.FailedStatus, "UnknownNode")
	s.expect(overlapping, kstatus.FailedStatus, "SpectrumOverlap")
	s.expect(&v1alpha1.SplitPolicy{ObjectMeta: metav1.ObjectMeta{Name: "second"}}, kstatus.FailedStatus, "DuplicatePolicy")

	s.Edit(lost, `"source": "x", "destination": "z", "baselineGbps": 0, "baselineRoutes": null`)
	s.expect(lost, kstatus.CurrentStatus, "BaselineServed")
}

func TestAWrongNetworkStalls(t *testing.T) {
	s, snap := spiking(t, twins(), quickRecovery)
	s.steady("a wrong network", func() {
		s.editNetwork(func(spec *v1alpha1.OpticalNetworkSpec) {
			// The schema cannot see that a parallel link shares its name with one elsewhere.
			parallel := spec.Links[0]
			spec.Links[0].Name, spec.Links[1].Name, parallel.Name = "north", "north", "south"
			spec.Links = append(spec.Links, parallel)
		})
		s.expect(snap.Network, kstatus.FailedStatus, "Invalid")
		s.expect(&snap.Demands[0], kstatus.FailedStatus, "NetworkInvalid")
		s.editNetwork(func(spec *v1alpha1.OpticalNetworkSpec) { spec.Links = spec.Links[:4] })
		s.Await("Settled", splitOnly("ac", "xz"))
	})
}

func TestObjectsMayArriveInAnyOrder(t *testing.T) {
	s := newSite(t, twins())
	scenario.Spike(s.Set.Demands, 3)
	s.start()
	s.Create(operatortest.Objects(s.Set.Demands)...)
	s.AddPolicy(operatortest.Name, quickRecovery)
	s.expect(&s.Set.Demands[0], kstatus.FailedStatus, "NetworkNotFound")
	// With no Lightpath yet, the operator lights its own on the very slots that they will take.
	s.Create(&s.Set.Networks[0])
	s.Await("Settled", says(v1alpha1.ConditionBaselineFits, "BaselineOverflow"))
	s.Create(operatortest.Objects(s.Set.Lightpaths)...)
	s.Await("Settled", splitOnly("ac", "xz"), says(v1alpha1.ConditionInputsValid, "AllValid"))
	s.recovers()
}

func TestARestoredBackupIsAdopted(t *testing.T) {
	s, backup := spiking(t, sixNode(), noRecovery)
	users := slices.Concat(operatortest.Objects(backup.Lightpaths), operatortest.Objects(backup.Demands), operatortest.Objects(backup.Policies))
	s.stop()
	s.Delete(append(users, backup.Network)...)
	s.Delete(operatortest.Objects(backup.PostSplit)...)
	s.start()

	s.Create(operatortest.Objects(backup.PostSplit)...)
	s.steady("the restore", func() {
		s.expect(&backup.PostSplit[0], kstatus.FailedStatus, "NetworkNotFound")
		s.Create(users...)
		s.Create(backup.Network)
		s.Await("Settled", func(snap *snapshot.Snapshot) error {
			for _, lp := range snap.PostSplit {
				if len(lp.OwnerReferences) != 1 || !metav1.IsControlledBy(&lp, snap.Network) {
					return fmt.Errorf("%s belongs to %v", lp.Name, lp.OwnerReferences)
				}
			}
			return nil
		})
	})
	s.recovers()
}

func TestDeletingTheNetworkRestoresTheBaselineInOrder(t *testing.T) {
	s, snap := spiking(t, sixNode(), noRecovery+`, "algorithm": "All", "spectrum": "MaxO"`)
	s.Delete(snap.Network)
	s.Eventually("the baseline", func() error {
		snap := s.Snapshot()
		return errors.Join(operatortest.AtBaseline(snap), splitOnly()(snap))
	})
	s.expect(&snap.Demands[0], kstatus.FailedStatus, "NetworkNotFound")
}

func TestAQuotaLeavesNoParentInPieces(t *testing.T) {
	s := settled(t, twins(), quickRecovery)
	// The lab has no quota controller, so the test writes the status. Nothing is ever given back.
	const key = "count/postsplitlightpaths.lightsplit.dev"
	quota := &corev1.ResourceQuota{ObjectMeta: metav1.ObjectMeta{Name: "quota"}, Spec: corev1.ResourceQuotaSpec{Hard: corev1.ResourceList{key: resource.MustParse("1")}}}
	s.Must(s.Client.Create(t.Context(), quota))
	quota.Status = corev1.ResourceQuotaStatus{Hard: quota.Spec.Hard, Used: corev1.ResourceList{key: resource.MustParse("0")}}
	s.Must(s.Client.Status().Update(t.Context(), quota))
	s.Spike(3)
	s.Must(operatortest.Audit(s.Await("ActuationRefused", operatortest.AtBaseline)))
}

func TestTheRefereeSeesASlotBookedTwice(t *testing.T) {
	t.Parallel()
	s := operatortest.NewSite(t, theLab, nil, twins())
	s.Install("")
	segment := &v1alpha1.PostSplitLightpath{Spec: v1alpha1.PostSplitLightpathSpec{Network: operatortest.Name, Parent: "ac", Channel: s.Set.Lightpaths[0].Spec.Channel}}
	segment.Name, segment.Spec.Slots = "segment", 2
	borrower := segment.DeepCopy()
	borrower.Name, borrower.Spec.Parent, borrower.Spec.FirstSlot = "borrower", "", 2
	for i, step := range []struct {
		do         func(...client.Object)
		object     client.Object
		violations int
	}{{s.Create, segment, 0}, {s.Create, borrower, 0}, {s.Delete, segment, 1}, {s.Delete, borrower, 1}, {s.Create, borrower, 2}} {
		step.do(step.object)
		if tally, err := referee.Tally(t.Context(), s.Namespace); err != nil || len(tally.Violations) != step.violations {
			t.Errorf("after step %d: %v, %v", i, tally.Violations, err)
		}
	}
}
