package report

import (
	"fmt"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// unplanned is what status says of the objects of a network that cannot be planned.
type unplanned struct {
	seen    *observe.Observation
	lit     []*v1alpha1.PostSplitLightpath
	verdict condition.Verdict
	// owner is the network's UID, or empty if it is missing.
	owner types.UID
	// garbage says that the PostSplitLightpaths are on their way out, so they get no status.
	garbage bool
}

func (u unplanned) updates() (updates []update) {
	snap := u.seen.Snapshot
	split := splitStatesOf(snap.Lightpaths, u.lit)
	for i := range snap.Lightpaths {
		updates = append(updates, revise(&snap.Lightpaths[i], func(lp *v1alpha1.Lightpath) {
			lp.Status.LastSound = snapshot.LastSound(lp).DeepCopy()
			if u.isHome(lp) && (lp.Status.State != v1alpha1.LightpathFailed || u.owner == "") {
				lp.Status.State = split.shownFor(lp)
			}
			if u.releases(lp) {
				lp.Status.LastSound = nil
			}
			u.judge(lp)
		})...)
	}
	for i := range snap.Demands {
		updates = append(updates, revise(&snap.Demands[i], func(demand *v1alpha1.TrafficDemand) {
			// Routes stay while the network is only wrong, or its lightpaths stay, so that the traffic does.
			if u.isHome(demand) && u.owner == "" && (len(u.lit) == 0 || u.garbage) {
				clearService(demand)
			}
			if u.releases(demand) {
				demand.Status.LastSound = nil
			}
			u.judge(demand)
		})...)
	}
	for i := range snap.Policies {
		updates = append(updates, revise(&snap.Policies[i], func(policy *v1alpha1.SplitPolicy) {
			u.verdict.ApplyTo(policy)
			policy.Status.PendingPlan = nil
		})...)
	}
	if u.garbage {
		return updates
	}
	for _, object := range u.lit {
		updates = append(updates, revise(object, func(object *v1alpha1.PostSplitLightpath) {
			u.verdict.ApplyTo(object)
			object.Status.NetworkUID = string(u.owner)
		})...)
	}
	return updates
}

func (u unplanned) isHome(object client.Object) bool {
	return cluster.HomeNetwork(object) == u.seen.Key.Name
}

// releases reports whether an object names another network, and this one is gone and cannot keep it in force.
func (u unplanned) releases(object client.Object) bool {
	return u.owner == "" && cluster.NamedNetwork(object) != u.seen.Key.Name
}

// judge gives the verdict to an object that names this network.
func (u unplanned) judge(object client.Object) {
	if cluster.NamedNetwork(object) != u.seen.Key.Name {
		return
	}
	verdict := u.verdict
	if !u.isHome(object) {
		verdict.Message += fmt.Sprintf("; meanwhile it stays in force in network %q", cluster.HomeNetwork(object))
	}
	verdict.ApplyTo(object)
}
