package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/files/suggest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/printable"
	"lightsplit.dev/lightsplit/planner/model"
)

// findings collects what is wrong with a set of manifests.
type findings struct {
	set      *manifest.Set
	mistakes []string
	// members holds the chosen network's objects.
	members map[member]metav1.Object
}

type member struct{ kind, name string }

func (f *findings) addJoined(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, inner := range joined.Unwrap() {
			f.addJoined(inner)
		}
	} else if err != nil {
		f.mistakes = append(f.mistakes, err.Error())
	}
}

// add words a mistake as the manifest reader does.
func (f *findings) add(kind string, object metav1.Object, field, message string) {
	origin := f.set.Origin(kind, object.GetNamespace(), object.GetName())
	parts := []string{origin, fmt.Sprintf("%s %q", kind, qualified(object)), field, message}
	f.mistakes = append(f.mistakes, strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": "))
}

func (f *findings) err() error {
	if len(f.mistakes) == 1 {
		return errors.New(printable.Line(f.mistakes[0]))
	}
	var text strings.Builder
	fmt.Fprintf(&text, "the input has %d faults", len(f.mistakes))
	for _, mistake := range f.mistakes {
		text.WriteString("\n  " + printable.Line(mistake))
	}
	return errors.New(text.String())
}

// gather returns the objects that belong to a network.
func (f *findings) gather(network *v1alpha1.OpticalNetwork) *snapshot.Snapshot {
	f.members = map[member]metav1.Object{}
	snap := &snapshot.Snapshot{
		Network: network,
		Lightpaths: membersOf(f, network, manifest.KindLightpath, f.set.Lightpaths,
			func(o *v1alpha1.Lightpath) v1alpha1.ObjectName { return o.Spec.Network }),
		Demands: membersOf(f, network, manifest.KindDemand, f.set.Demands,
			func(o *v1alpha1.TrafficDemand) v1alpha1.ObjectName { return o.Spec.Network }),
		Policies: membersOf(f, network, manifest.KindPolicy, f.set.Policies,
			func(o *v1alpha1.SplitPolicy) v1alpha1.ObjectName { return o.Spec.Network }),
		PostSplit: membersOf(f, network, manifest.KindPostSplit, f.set.PostSplit,
			func(o *v1alpha1.PostSplitLightpath) v1alpha1.ObjectName { return o.Spec.Network }),
	}
	inForce := snap.Policy()
	for i := range snap.Policies {
		if policy := &snap.Policies[i]; policy.Name != inForce.Name {
			f.add(manifest.KindPolicy, policy, "spec.network",
				fmt.Sprintf("network %q already has SplitPolicy %q: keep only one", network.Name, inForce.Name))
		}
	}
	return snap
}

func membersOf[T any, P interface {
	*T
	metav1.Object
}](f *findings, network *v1alpha1.OpticalNetwork, kind string, objects []T, networkOf func(P) v1alpha1.ObjectName) (members []T) {
	for i := range objects {
		object := P(&objects[i])
		switch named := string(networkOf(object)); {
		case f.staysIn(network, object, named):
			f.add(kind, object, "spec.network", f.missingNetwork(named)+" (meanwhile its status.lastSound stays in force)")
		case f.networkFor(kind, object, named) != network:
			continue
		}
		key := member{kind, object.GetName()}
		if twin, taken := f.members[key]; taken {
			f.add(kind, object, "metadata.name", fmt.Sprintf("is already defined at %s: rename or remove one of them",
				f.set.Origin(kind, twin.GetNamespace(), twin.GetName())))
			continue
		}
		f.members[key] = object
		members = append(members, objects[i])
	}
	return members
}

// staysIn reports whether an object was last sound in a network, and now names one that does not exist.
func (f *findings) staysIn(network *v1alpha1.OpticalNetwork, object metav1.Object, named string) bool {
	exists := slices.ContainsFunc(f.set.Networks, func(other v1alpha1.OpticalNetwork) bool { return other.Name == named })
	return !exists && snapshot.LastSoundNetwork(object) == network.Name && object.GetNamespace() == network.Namespace
}

// networkFor returns the network that an object names, or adds a mistake. A missing namespace stands for
// whichever one kubectl is given, so it matches any, as long as that leaves no doubt.
func (f *findings) networkFor(kind string, object metav1.Object, name string) *v1alpha1.OpticalNetwork {
	var loose []*v1alpha1.OpticalNetwork
	for i := range f.set.Networks {
		switch network := &f.set.Networks[i]; {
		case network.Name != name:
		case network.Namespace == object.GetNamespace():
			return network
		case network.Namespace == "" || object.GetNamespace() == "":
			loose = append(loose, network)
		}
	}
	switch {
	case len(loose) == 1:
		return loose[0]
	case len(loose) > 1:
		f.add(kind, object, "metadata.namespace", fmt.Sprintf("several namespaces hold a network %q: name one", name))
	case !f.set.Refused(manifest.KindNetwork, object.GetNamespace(), name):
		f.add(kind, object, "spec.network", f.missingNetwork(name))
	}
	return nil
}

func (f *findings) missingNetwork(name string) string {
	var known []string
	for _, network := range f.set.Networks {
		if network.Name == name {
			return fmt.Sprintf("OpticalNetwork %q is in namespace %q: put both in the same one", name, network.Namespace)
		}
		known = append(known, network.Name)
	}
	return fmt.Sprintf("the input holds no OpticalNetwork %q: %s", name, suggest.Remedy(name, known, "add its file or correct the name"))
}

// screen adds the faults that only show between objects, and reports whether the rest can be planned.
func (f *findings) screen(snap *snapshot.Snapshot) (plannable bool) {
	plannable = true
	problem, faults := snap.Problem(snapshot.Current)
	for _, fault := range faults {
		if fault.Field == "network" {
			continue // gather has named it, with a better remedy.
		}
		field := strings.TrimSuffix("spec."+fault.Field, ".")
		switch fault.Subject {
		case model.OfLightpath:
			f.add(manifest.KindLightpath, f.members[member{manifest.KindLightpath, fault.Name}], field, fault.Message)
		case model.OfDemand:
			demand := f.members[member{manifest.KindDemand, fault.Name}].(*v1alpha1.TrafficDemand)
			if !f.followsOn(fault, demand, problem.SetAside) {
				f.add(manifest.KindDemand, demand, field, fault.Message)
			}
		case model.OfPolicy:
			f.add(manifest.KindPolicy, snap.Policy(), field, fault.Message)
			plannable = false
		default:
			f.add(manifest.KindNetwork, snap.Network, field, fault.Message)
			plannable = false
		}
	}
	return plannable
}

// followsOn reports whether a pinned route is wrong only because a Lightpath on it has its own fault.
func (f *findings) followsOn(fault model.Fault, demand *v1alpha1.TrafficDemand, setAside []model.Lightpath) bool {
	var route int
	if _, err := fmt.Sscanf(fault.Field, "baselineRoutes[%d]", &route); err != nil || fault.Cause != model.UnknownLightpath {
		return false
	}
	return slices.ContainsFunc(demand.Spec.BaselineRoutes[route].Lightpaths, func(name v1alpha1.ObjectName) bool {
		return f.set.Refused(manifest.KindLightpath, demand.Namespace, string(name)) ||
			slices.ContainsFunc(setAside, func(lp model.Lightpath) bool { return lp.Name == string(name) })
	})
}
