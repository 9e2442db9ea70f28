// Package observe is the first part of a pass. It reads a network's objects, measures its traffic and
// works out the problem. It writes nothing.
package observe

import (
	"context"
	"errors"
	"maps"
	"slices"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// ErrNotSelected says that a network belongs to another shard.
var ErrNotSelected = errors.New("the network is not selected")

// Reader takes snapshots. Their Lightpaths, demands and policies are the cache's own, and must not
// be changed.
type Reader struct {
	Cluster *cluster.Client
	// Selector picks networks by their labels. Nil is all.
	Selector labels.Selector
}

// Read takes a snapshot, whose network is nil if there is none. The network, which holds the memory,
// and the PostSplitLightpaths, which hold the slots, come from the API server. That also settles any
// write whose outcome is unknown. The rest comes from the cache, once that shows the operator's writes.
func (r Reader) Read(ctx context.Context, key types.NamespacedName, written *cluster.Versions) (*snapshot.Snapshot, error) {
	snap := &snapshot.Snapshot{Network: &v1alpha1.OpticalNetwork{}}
	switch err := r.Cluster.GetLive(ctx, key, snap.Network); {
	case apierrors.IsNotFound(err):
		snap.Network = nil
	case err != nil:
		return nil, err
	case !r.selects(snap.Network):
		return nil, ErrNotSelected
	}
	if err := r.addMembers(ctx, key, snap); err != nil {
		return nil, err
	}
	if !written.ShownBy(cluster.Members(snap)) {
		return nil, cluster.ErrStale
	}
	written.Clear()
	var postSplit v1alpha1.PostSplitLightpathList
	if err := r.Cluster.ListLive(ctx, key, &postSplit); err != nil {
		return nil, err
	}
	snap.PostSplit = postSplit.Items
	return snap, nil
}

// Glance returns a network and its members from the cache alone. It returns nil for one that is
// missing, not selected or Reconciling, which spares listing its members while changes pour in.
func (r Reader) Glance(ctx context.Context, key types.NamespacedName) (*snapshot.Snapshot, error) {
	snap := &snapshot.Snapshot{Network: &v1alpha1.OpticalNetwork{}}
	if err := r.Cluster.GetCached(ctx, key, snap.Network); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	if !r.selects(snap.Network) || condition.IsTrue(snap.Network, v1alpha1.ConditionReconciling) {
		return nil, nil
	}
	return snap, r.addMembers(ctx, key, snap)
}

func (r Reader) selects(network *v1alpha1.OpticalNetwork) bool {
	return r.Selector == nil || r.Selector.Matches(labels.Set(network.Labels))
}

func (r Reader) addMembers(ctx context.Context, key types.NamespacedName, snap *snapshot.Snapshot) error {
	var (
		lightpaths v1alpha1.LightpathList
		demands    v1alpha1.TrafficDemandList
		policies   v1alpha1.SplitPolicyList
	)
	for _, list := range []client.ObjectList{&lightpaths, &demands, &policies} {
		if err := r.Cluster.ListCached(ctx, key, list); err != nil {
			return err
		}
	}
	snap.Lightpaths, snap.Demands, snap.Policies = lightpaths.Items, demands.Items, policies.Items
	return nil
}

// Confirm checks with the API server that all which holds slots or permits a change is still as it
// was seen: the cache may lag, and planning takes time. Demands are left out, since they may never
// stand still and no slot depends on them.
func (r Reader) Confirm(ctx context.Context, seen *Observation) error {
	for kind, objects := range map[string][]client.Object{
		"LightpathList":          cluster.Naming(seen.Key.Name, cluster.Objects(seen.Snapshot.Lightpaths)),
		"SplitPolicyList":        cluster.Objects(seen.Snapshot.Policies),
		"PostSplitLightpathList": cluster.Objects(seen.Snapshot.PostSplit),
	} {
		var list metav1.PartialObjectMetadataList
		list.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kind))
		if err := r.Cluster.ListLive(ctx, seen.Key, &list); err != nil {
			return err
		}
		if !maps.Equal(generations(objects), generations(cluster.Objects(list.Items))) {
			return cluster.ErrStale
		}
	}
	return nil
}

// ConfirmDrained checks with the API server that no published route crosses these lightpaths. The cache
// may not show a write whose answer was lost.
func (r Reader) ConfirmDrained(ctx context.Context, seen *Observation, lightpaths map[string]bool) error {
	if len(lightpaths) == 0 {
		return nil
	}
	var demands v1alpha1.TrafficDemandList
	if err := r.Cluster.ListLive(ctx, seen.Key, &demands); err != nil {
		return err
	}
	crosses := func(route v1alpha1.Route) bool {
		return slices.ContainsFunc(route.Lightpaths, func(name v1alpha1.ObjectName) bool { return lightpaths[string(name)] })
	}
	for i := range demands.Items {
		if demand := &demands.Items[i]; cluster.HomeNetwork(demand) == seen.Key.Name && slices.ContainsFunc(demand.Status.Routes, crosses) {
			return cluster.ErrStale
		}
	}
	return nil
}

func generations(objects []client.Object) map[types.UID]int64 {
	byUID := make(map[types.UID]int64, len(objects))
	for _, object := range objects {
		byUID[object.GetUID()] = object.GetGeneration()
	}
	return byUID
}
