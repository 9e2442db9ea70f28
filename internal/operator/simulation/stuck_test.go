package simulation_test

import (
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// An idle lightpath lies on the slots of a restored parent, and its device never lets it go. The parent must not
// return onto it after the repair, and the restoration must carry on meanwhile.
func TestAParentWaitsForAStuckLightpathOnItsSlots(t *testing.T) {
	snap := newRing(4, width)
	snap.Network.Spec.Links[2].Down = true
	snap.Policies = []v1alpha1.SplitPolicy{newPolicy(v1alpha1.TransitionInterrupt, v1alpha1.ActuationExternal)}
	over := func(path ...v1alpha1.NodeName) v1alpha1.Channel {
		return v1alpha1.Channel{Path: path, Modulation: "far", Slots: width}
	}
	addLightpath(snap, "parent", over("a", "b", "c", "d"))
	addDemand(snap, "ad", v1alpha1.TrafficDemandSpec{Source: "a", Destination: "d", BaselineGbps: 100})
	addDemand(snap, "bc", v1alpha1.TrafficDemandSpec{Source: "b", Destination: "c", CurrentGbps: 100})
	snap.PostSplit = []v1alpha1.PostSplitLightpath{
		{ObjectMeta: metav1.ObjectMeta{Name: "round"}, Spec: v1alpha1.PostSplitLightpathSpec{Parent: "parent", Restoration: true, Channel: over("a", "d")}},
		{ObjectMeta: metav1.ObjectMeta{Name: "borrower"}, Spec: v1alpha1.PostSplitLightpathSpec{Channel: over("b", "c")}},
	}
	c := newCluster(t, snap)
	c.silent.stuckAt, snap.Demands[1].Spec.CurrentGbps = "b", 0
	c.wait(3 * hold)
	snap.Network.Spec.Links[2].Down = false
	c.wait(time.Hour)
	if len(snap.PostSplit) != 2 || c.Step.InForce.Summary.Served != snapshot.Rate(100) {
		t.Errorf("%d Mb/s are served over %+v", c.Step.InForce.Summary.Served, c.Problem.Present)
	}
	c.mendAll()
}
