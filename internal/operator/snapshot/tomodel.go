package snapshot

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/planner/model"
)

// noise is the error that decimal fractions pick up as floats, in whole units.
const noise = 1e-4

// Rate turns Gb/s into whole Mb/s. It rounds down, so that routes which fit as typed still fit.
func Rate(gbps v1alpha1.Gbps) model.Mbps {
	return model.Mbps(math.Floor(float64(gbps)*float64(model.Gbps) + noise))
}

// Network returns the model of a network. Lengths round up and reaches down, to stay safe.
func Network(network *v1alpha1.OpticalNetwork) model.Network {
	spec := network.Spec
	out := model.Network{
		Name: network.Name, Direction: model.Direction(spec.Direction),
		Slots: model.Slots(spec.Grid.Slots), GuardSlots: model.Slots(spec.Grid.GuardSlots), SlotWidth: model.MHz(spec.Grid.SlotWidthMHz),
	}
	if o := spec.Optics; o != nil {
		out.Optics = model.Optics{Margin: model.Decibels(o.MarginDb), AddDropOSNR: snr(o.AddDropOsnrDb), ReferenceWidth: model.MHz(o.ReferenceWidthMHz)}
	}
	for _, m := range spec.Modulations {
		out.Modulations = append(out.Modulations, model.Modulation{
			Name: m.Name, Rate: Rate(m.Gbps), Slots: model.Slots(max(m.Slots, 1)), MaxCarriers: limit(m.MaxCarriers),
			Reach:        model.Metres(math.Floor(float64(m.ReachKm)*float64(model.Kilometre) + noise)),
			RequiredOSNR: snr(m.RequiredOsnrDb), TxOSNR: snr(m.TxOsnrDb),
		})
	}
	if len(out.Modulations) == 0 {
		out.Modulations = model.DefaultModulations()
	}
	for _, node := range spec.Nodes {
		out.Nodes = append(out.Nodes, model.Node{Name: string(node.Name), Transceivers: limit(node.Transceivers)})
	}
	down := LinksDown(network)
	for _, l := range spec.Links {
		link := model.Link{Name: string(l.Name), Length: model.Metres(math.Ceil(float64(l.LengthKm)*float64(model.Kilometre) - noise))}
		link.GSNR, link.Down = snr(l.GsnrDb), slices.Contains(down, IDOf(l.Name, l.Nodes))
		copy(link.Nodes[:], rename[string](l.Nodes))
		for _, r := range l.Reserved {
			link.Reserved = append(link.Reserved, model.Block{First: model.Slots(r.FirstSlot), Width: model.Slots(r.Slots)})
		}
		out.Links = append(out.Links, link)
	}
	return out
}

// Policy returns the part of a policy that the planner reads.
func Policy(spec v1alpha1.SplitPolicySpec) model.Policy {
	policy := model.Policy{
		Algorithm:      model.Algorithm(spec.Algorithm),
		Spectrum:       model.Spectrum(spec.Spectrum),
		Objective:      model.Objective(spec.Objective),
		MaxSplitPoints: limit(spec.MaxSplitPoints),
		Annealing:      model.Schedule{Seed: uint64(spec.Seed)},

		InterruptToRestore: spec.InterruptToRestore,
	}
	// Interrupt stays the zero value, so that spelling it out is no edit.
	if spec.Transition == v1alpha1.TransitionHitless {
		policy.Transition = model.Hitless
	}
	if spec.MaxPathsPerDemand > 0 {
		policy.MaxPathsPerDemand = model.AtMost(int(spec.MaxPathsPerDemand))
	}
	if spec.MaxAffectedPercent != nil {
		policy.MaxAffected = model.AtMost(model.Share(*spec.MaxAffectedPercent / 100))
	}
	if spec.MinGainPercent != nil {
		policy.MinGain = model.Share(*spec.MinGainPercent / 100)
	}
	if a := spec.Annealing; a != nil {
		policy.Annealing.Start, policy.Annealing.End, policy.Annealing.Cooling = a.StartGbps, a.EndGbps, a.Cooling
	}
	return policy
}

// PostSplit returns the model of a PostSplitLightpath.
func PostSplit(object *v1alpha1.PostSplitLightpath) model.Lightpath {
	lp := lightpath(object.Name, object.Spec.Channel)
	lp.Parent, lp.Restoration = string(object.Spec.Parent), object.Spec.Restoration
	return lp
}

func lightpath(name string, c v1alpha1.Channel) model.Lightpath {
	return model.Lightpath{
		Name: name, Path: rename[string](c.Path), Links: rename[string](c.Links), Modulation: c.Modulation,
		Block: model.Block{First: model.Slots(c.FirstSlot), Width: model.Slots(c.Slots)},
	}
}

func routes(in []v1alpha1.Route) (out []model.Route) {
	for _, route := range in {
		out = append(out, model.Route{Lightpaths: rename[string](route.Lightpaths), Rate: Rate(route.Gbps)})
	}
	return out
}

func limit(most *int32) model.Limit[int] {
	if most == nil {
		return model.Limit[int]{}
	}
	return model.AtMost(int(*most))
}

func snr(level *v1alpha1.Decibels) model.SNR {
	if level == nil {
		return model.SNR{}
	}
	return model.SNROf(model.Decibels(*level))
}

// rename converts a list between two string types.
func rename[To, From ~string](in []From) []To {
	if len(in) == 0 {
		return nil
	}
	out := make([]To, len(in))
	for i, s := range in {
		out[i] = To(s)
	}
	return out
}
