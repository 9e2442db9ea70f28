package scenario

import (
	"context"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/files/optics"
	"lightsplit.dev/lightsplit/planner/model"
)

// spareTransceivers is the share that a node holds beyond those that its baseline takes.
const spareTransceivers model.Share = 0.5

// Coherent returns a made-up backbone between 14 European cities, with the hardware of a real one:
// lightpaths run both ways, one OpenZR+ carrier each, on 12 channels of 75 GHz, and transceivers are few.
// The traffic fills the core, so that new lightpaths alone cannot carry a spike.
func Coherent(ctx context.Context, name string, seed uint64) (*manifest.Set, error) {
	network := v1alpha1.OpticalNetwork{ObjectMeta: metav1.ObjectMeta{Name: name}}
	network.Annotations = map[string]string{
		"kubernetes.io/description": "A made-up network with OpenZR+ modes. Each link's gsnrDb is an estimate from its length.",
	}
	network.Spec = v1alpha1.OpticalNetworkSpec{Grid: v1alpha1.Grid{Slots: 72}, Nodes: europeanCities(), Links: europeanLinks()}
	return withCoherentHardware(ctx, &manifest.Set{Networks: []v1alpha1.OpticalNetwork{network}}, Traffic{Model: Uniform, Mean: 120, Seed: seed})
}

// CoherentBackbone is [Backbone] with the hardware of [Coherent].
func CoherentBackbone(ctx context.Context, name string, nodes, slots int, traffic Traffic) (*manifest.Set, error) {
	set, err := newBackbone(name, nodes, slots, traffic.Seed)
	if err != nil {
		return nil, err
	}
	return withCoherentHardware(ctx, set, traffic)
}

func withCoherentHardware(ctx context.Context, set *manifest.Set, traffic Traffic) (*manifest.Set, error) {
	spec := &set.Networks[0].Spec
	transceiver, _ := optics.BuiltIn(optics.OpenZRPlus)
	spec.Direction = v1alpha1.DirectionBidirectional
	spec.Optics = &v1alpha1.Optics{MarginDb: optics.DefaultMargin, AddDropOsnrDb: new(optics.DefaultAddDropOSNR)}
	spec.Modulations = transceiver.Modulations(optics.SlotWidth, optics.StandardDispersion)
	for i := range spec.Links {
		spec.Links[i].GsnrDb = new(optics.DefaultLine().GSNR(spec.Links[i].LengthKm))
	}
	return provision(ctx, set, traffic, spareTransceivers)
}

func europeanCities() []v1alpha1.Node {
	city := func(name v1alpha1.NodeName, latitude, longitude float64) v1alpha1.Node {
		return v1alpha1.Node{Name: name, Latitude: &latitude, Longitude: &longitude}
	}
	return []v1alpha1.Node{
		city("Amsterdam", 52.37, 4.90), city("Barcelona", 41.39, 2.17), city("Berlin", 52.52, 13.40),
		city("Budapest", 47.50, 19.04), city("Copenhagen", 55.68, 12.57), city("Frankfurt", 50.11, 8.68),
		city("London", 51.51, -0.13), city("Madrid", 40.42, -3.70), city("Marseille", 43.30, 5.37),
		city("Milan", 45.46, 9.19), city("Paris", 48.86, 2.35), city("Rome", 41.90, 12.50),
		city("Vienna", 48.21, 16.37), city("Warsaw", 52.23, 21.01),
	}
}

// europeanLinks has lengths of about 1.3 times the great circle.
func europeanLinks() []v1alpha1.Link {
	link := func(a, b v1alpha1.NodeName, length v1alpha1.Kilometres) v1alpha1.Link {
		return v1alpha1.Link{Nodes: []v1alpha1.NodeName{a, b}, LengthKm: length}
	}
	return []v1alpha1.Link{
		link("Amsterdam", "Copenhagen", 810), link("Amsterdam", "Frankfurt", 470), link("Amsterdam", "London", 470),
		link("Barcelona", "Madrid", 660), link("Barcelona", "Marseille", 440), link("Berlin", "Copenhagen", 460),
		link("Berlin", "Frankfurt", 550), link("Berlin", "Warsaw", 670), link("Budapest", "Vienna", 280),
		link("Budapest", "Warsaw", 710), link("Frankfurt", "Milan", 670), link("Frankfurt", "Paris", 620),
		link("Frankfurt", "Vienna", 780), link("London", "Paris", 450), link("Madrid", "Paris", 1370),
		link("Marseille", "Milan", 500), link("Marseille", "Paris", 860), link("Marseille", "Rome", 790),
		link("Milan", "Rome", 620), link("Milan", "Vienna", 810),
	}
}
