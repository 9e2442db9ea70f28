package snapshot

import (
	"reflect"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/planner/model"
)

// maxSoundBytes bounds the pinned routes that a demand's status repeats.
const maxSoundBytes = 64 << 10

// LastSound returns the spec with which a Lightpath was last accepted, or nil if it never was.
func LastSound(lp *v1alpha1.Lightpath) *v1alpha1.LightpathSpec {
	// The first release recorded no spec, but was Ready only for one that it had accepted.
	isReady := lp.Status.ObservedGeneration == lp.Generation && meta.IsStatusConditionTrue(lp.Status.Conditions, v1alpha1.ConditionReady)
	if lp.Status.LastSound == nil && isReady {
		return &lp.Spec
	}
	return lp.Status.LastSound
}

// LastSoundNetwork returns the network that last accepted a Lightpath or a demand. It is empty if none
// has, and for other kinds.
func LastSoundNetwork(object metav1.Object) string {
	switch o := object.(type) {
	case *v1alpha1.Lightpath:
		if last := o.Status.LastSound; last != nil {
			return string(last.Network)
		}
	case *v1alpha1.TrafficDemand:
		if last := o.Status.LastSound; last != nil {
			return string(last.Network)
		}
	}
	return ""
}

// Placement returns where a demand's spec puts it, as status records that once it is accepted.
func Placement(demand *v1alpha1.TrafficDemand) *v1alpha1.Placement {
	spec := &demand.Spec
	placement := &v1alpha1.Placement{Network: spec.Network, Source: spec.Source, Destination: spec.Destination}
	left, size := Rate(spec.BaselineGbps), 0
	for _, route := range spec.BaselineRoutes {
		share := min(Rate(route.Gbps), left)
		if share == 0 {
			continue
		}
		left -= share
		placement.BaselineRoutes = append(placement.BaselineRoutes, v1alpha1.Route{Lightpaths: route.Lightpaths, Gbps: Gbps(share)})
		for _, name := range route.Lightpaths {
			size += len(name) + len(`"",`)
		}
	}
	if size > maxSoundBytes {
		placement.BaselineRoutes = nil
	}
	return placement
}

// standing says how an object's spec relates to what was last sound. Of two objects that want the same
// slots or capacity, the lower standing wins.
type standing int

const (
	// established is as it was last sound, or has fallen back to that.
	established standing = iota
	// edited was sound in this network with another spec, to which it can fall back.
	edited
	// neverSound has no spec to fall back to.
	neverSound
	// movingIn is in force in another network until it is sound in this one.
	movingIn
	// movingOut names another network, which has not accepted it.
	movingOut
)

// standingOf returns the standing in a network of an object whose spec names one network, and which was
// last sound in another or, if that is empty, in none.
func standingOf(here, named, lastSoundIn v1alpha1.ObjectName, unchanged bool) standing {
	switch {
	case lastSoundIn == "":
		return neverSound
	case lastSoundIn != here:
		return movingIn
	case named != here:
		return movingOut
	case unchanged:
		return established
	}
	return edited
}

// candidate is an object of the model as its spec gives it, and as it was last sound.
type candidate[T any] struct {
	name       string
	standing   standing
	named      v1alpha1.ObjectName
	spec, last T
}

func lightpathCandidate(here v1alpha1.ObjectName, object *v1alpha1.Lightpath) candidate[model.Lightpath] {
	modelOf := func(spec *v1alpha1.LightpathSpec) model.Lightpath {
		lp := lightpath(object.Name, spec.Channel)
		lp.Protected, lp.Down = spec.Protected, object.Spec.Down // A dead transceiver counts whatever else is wrong.
		return lp
	}
	c := candidate[model.Lightpath]{name: object.Name, standing: neverSound, named: object.Spec.Network, spec: modelOf(&object.Spec)}
	if last := LastSound(object); last != nil {
		c.last = modelOf(last)
		// Only the place counts, so that protecting a Lightpath does not put it behind others.
		c.standing = standingOf(here, c.named, last.Network, reflect.DeepEqual(last.Channel, object.Spec.Channel))
	}
	return c
}

func demandCandidate(here v1alpha1.ObjectName, object *v1alpha1.TrafficDemand, offer Offer) candidate[model.Demand] {
	spec, baseline := &object.Spec, Rate(object.Spec.BaselineGbps)
	c := candidate[model.Demand]{name: object.Name, standing: neverSound, named: spec.Network, spec: model.Demand{
		Name: object.Name, Source: string(spec.Source), Destination: string(spec.Destination),
		Baseline: baseline, Spike: max(offer(object)-baseline, 0), Priority: int(spec.Priority),
		Pinned: routes(spec.BaselineRoutes), Present: routes(object.Status.Routes),
	}}
	if last := object.Status.LastSound; last != nil {
		c.last = c.spec // Rates cannot be wrong, so they always follow the spec.
		c.last.Source, c.last.Destination, c.last.Pinned = string(last.Source), string(last.Destination), routes(last.BaselineRoutes)
		c.standing = standingOf(here, c.named, last.Network, reflect.DeepEqual(last, Placement(object)))
	}
	return c
}
