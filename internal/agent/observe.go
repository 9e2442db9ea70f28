package agent

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/target"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// observation is the objects of one network.
type observation struct {
	devices   []v1alpha1.OpticalDevice
	postSplit []v1alpha1.PostSplitLightpath
	// network is nil if there is none.
	network    *v1alpha1.OpticalNetwork
	lightpaths map[string]target.Baseline
}

func observe(ctx context.Context, live client.Reader, key client.ObjectKey) (*observation, error) {
	var (
		devices    v1alpha1.OpticalDeviceList
		postSplit  v1alpha1.PostSplitLightpathList
		lightpaths v1alpha1.LightpathList
	)
	for _, list := range []client.ObjectList{&devices, &postSplit} {
		if err := live.List(ctx, list, client.InNamespace(key.Namespace), client.MatchingFields{"spec.network": key.Name}); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(postSplit.Items, func(a, b v1alpha1.PostSplitLightpath) int { return cmp.Compare(a.Name, b.Name) })
	o := &observation{devices: devices.Items, postSplit: postSplit.Items, network: &v1alpha1.OpticalNetwork{}, lightpaths: map[string]target.Baseline{}}
	if !o.isOurs() {
		return o, nil
	}
	if err := live.Get(ctx, key, o.network); apierrors.IsNotFound(err) {
		o.network = nil
	} else if err != nil {
		return nil, err
	}
	// A Lightpath with a typo in spec.network is still lit here, so no selector finds them all.
	if err := live.List(ctx, &lightpaths, client.InNamespace(key.Namespace)); err != nil {
		return nil, err
	}
	for _, lp := range lightpaths.Items {
		if spec := inForce(&lp); string(spec.Network) == key.Name {
			o.lightpaths[lp.Name] = target.Baseline{Channel: spec.Channel, Accepted: snapshot.LastSound(&lp) != nil, Down: lp.Spec.Down}
		}
	}
	return o, nil
}

func inForce(lp *v1alpha1.Lightpath) *v1alpha1.LightpathSpec {
	return cmp.Or(snapshot.LastSound(lp), &lp.Spec)
}

// isOurs is false for a network with no inventory, which some other agent may serve.
func (o *observation) isOurs() bool {
	return len(o.devices) > 0 || slices.ContainsFunc(o.postSplit, func(lp v1alpha1.PostSplitLightpath) bool { return isClaimed(&lp) })
}

func isClaimed(lp *v1alpha1.PostSplitLightpath) bool {
	return slices.Contains(lp.Finalizers, target.Finalizer)
}

// parentRateAnnotation holds the Gb/s of a PostSplitLightpath's parent, which only the network gives.
const parentRateAnnotation = "lightsplit.dev/parent-gbps"

// parentRate returns the text of that annotation, or nothing if it is not known.
func (o *observation) parentRate(lp *v1alpha1.PostSplitLightpath) string {
	for _, m := range o.spec().Modulations {
		if m.Name == o.lightpaths[string(lp.Spec.Parent)].Modulation {
			return strconv.FormatFloat(float64(m.Gbps), 'f', -1, 64)
		}
	}
	return ""
}

// spec returns the network's spec. If the network has been deleted in mid-spike, the parents must still be
// lit again, so it returns what the PostSplitLightpaths tell of it. With none, that is not bidirectional, and
// nothing is lit.
func (o *observation) spec() *v1alpha1.OpticalNetworkSpec {
	if o.network != nil {
		return &o.network.Spec
	}
	spec := &v1alpha1.OpticalNetworkSpec{}
	for _, lp := range o.postSplit {
		if width := (lp.Spec.UpperFrequencyMHz - lp.Spec.LowerFrequencyMHz) / v1alpha1.MHz(lp.Spec.Slots); width > 0 {
			start := lp.Spec.LowerFrequencyMHz - v1alpha1.MHz(lp.Spec.FirstSlot)*width
			spec.Direction, spec.Grid = lp.Spec.Direction, v1alpha1.Grid{StartFrequencyMHz: start, SlotWidthMHz: width}
		}
		parent := o.lightpaths[string(lp.Spec.Parent)]
		if rate, err := strconv.ParseFloat(lp.Annotations[parentRateAnnotation], 64); err == nil {
			spec.Modulations = append(spec.Modulations, v1alpha1.Modulation{Name: parent.Modulation, Gbps: v1alpha1.Gbps(rate), Slots: parent.Slots})
		}
	}
	return spec
}

// severed returns a test of whether a channel crosses a link that is down.
func (o *observation) severed() func(v1alpha1.Channel) bool {
	if o.network == nil {
		// Nobody is left to say which links are down, or to use the light.
		return func(v1alpha1.Channel) bool { return true }
	}
	links := topology.New(snapshot.Network(o.network))
	return func(c v1alpha1.Channel) bool {
		return links.Failed(snapshot.PostSplit(&v1alpha1.PostSplitLightpath{Spec: v1alpha1.PostSplitLightpathSpec{Channel: c}}))
	}
}

func (o *observation) channels() map[string]v1alpha1.Channel {
	channels := map[string]v1alpha1.Channel{}
	for name, lp := range o.lightpaths {
		channels[name] = lp.Channel
	}
	return channels
}
