package cluster

import (
	"cmp"
	"slices"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// NetworkField selects on the API server. In the cache it is an index of [NetworksOf].
const NetworkField = "spec.network"

// Kinds returns an empty object of each of the five kinds.
func Kinds() []client.Object {
	return []client.Object{
		&v1alpha1.OpticalNetwork{}, &v1alpha1.Lightpath{}, &v1alpha1.TrafficDemand{}, &v1alpha1.SplitPolicy{}, &v1alpha1.PostSplitLightpath{},
	}
}

// NamedNetwork returns the network that an object's spec names. That one judges the spec, and writes
// the conditions.
func NamedNetwork(object client.Object) string {
	switch o := object.(type) {
	case *v1alpha1.Lightpath:
		return string(o.Spec.Network)
	case *v1alpha1.TrafficDemand:
		return string(o.Spec.Network)
	case *v1alpha1.SplitPolicy:
		return string(o.Spec.Network)
	case *v1alpha1.PostSplitLightpath:
		return string(o.Spec.Network)
	}
	return object.GetName()
}

// HomeNetwork returns the network in which an object is in force: the one that last accepted it, or
// else the one that it names. That one writes the rest of its status.
func HomeNetwork(object client.Object) string {
	return cmp.Or(snapshot.LastSoundNetwork(object), NamedNetwork(object))
}

// NetworksOf returns the networks whose passes must see an object.
func NetworksOf(object client.Object) []string {
	return slices.Compact([]string{NamedNetwork(object), HomeNetwork(object)})
}

// Naming returns those of the objects whose spec names a network.
func Naming(network string, objects []client.Object) []client.Object {
	return slices.DeleteFunc(objects, func(object client.Object) bool { return NamedNetwork(object) != network })
}

// IsUnseen reports whether an object's status describes another generation.
func IsUnseen(object client.Object) bool {
	return condition.StatusOf(object).ObservedGeneration != object.GetGeneration()
}

// Pointer is a pointer to the kind T.
type Pointer[T any] interface {
	*T
	client.Object
}

// Objects returns pointers to the items of a list.
func Objects[T any, P Pointer[T]](items []T) []client.Object {
	out := make([]client.Object, len(items))
	for i := range items {
		out[i] = P(&items[i])
	}
	return out
}

// Members returns the Lightpaths, demands and policies: what users write beside the network.
func Members(snap *snapshot.Snapshot) []client.Object {
	return slices.Concat(Objects(snap.Lightpaths), Objects(snap.Demands), Objects(snap.Policies))
}
