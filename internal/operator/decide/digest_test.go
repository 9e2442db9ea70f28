package decide_test

import (
	"slices"
	"testing"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// varied returns lines that set every field which the first release had, and a spike on the first.
func varied() model.Problem {
	problem := lines(2)
	network := &problem.Network
	network.Slots, network.GuardSlots = 12, 1
	network.Modulations[0].MaxCarriers = model.AtMost(3)
	network.Nodes[1].Transceivers = model.AtMost(4)
	network.Links[0].Name, network.Links[0].Reserved = "north", []model.Block{{First: 9, Width: 3}, {First: 5, Width: 3}}
	problem.Policy = model.Policy{
		Algorithm: model.Annealing, Spectrum: model.MaxE, Objective: model.Throughput, MaxSplitPoints: model.AtMost(5),
		MaxAffected: model.AtMost[model.Share](0.75), MaxPathsPerDemand: model.AtMost(8), Annealing: model.Schedule{Seed: 7, Start: 20, End: 1e-7, Cooling: 0.5},
	}
	return problem
}

// splitRun returns a run in which "a" is split and all traffic is served, where an edit starts a hold.
func splitRun(t *testing.T) *run {
	r := newRun(t, varied())
	r.offer(180, 50)
	r.decide()
	r.expect("a")
	return r
}

func TestOnlyARealEditStartsAHold(t *testing.T) {
	for name, test := range map[string]struct {
		edit func(*model.Network)
		want decide.State
	}{
		"links in another order":       {func(n *model.Network) { slices.Reverse(n.Links) }, decide.Steady},
		"ends in another order":        {func(n *model.Network) { slices.Reverse(n.Links[1].Nodes[:]) }, decide.Steady},
		"ranges in another order":      {func(n *model.Network) { slices.Reverse(n.Links[0].Reserved) }, decide.Steady},
		"nodes in another order":       {func(n *model.Network) { slices.Reverse(n.Nodes) }, decide.Steady},
		"modulations in another order": {func(n *model.Network) { slices.Reverse(n.Modulations) }, decide.Steady},
		"the default direction named":  {func(n *model.Network) { n.Direction = model.Unidirectional }, decide.Steady},
		"a length":                     {func(n *model.Network) { n.Links[2].Length++ }, decide.Holding},
		"a limit of zero":              {func(n *model.Network) { n.Nodes[4].Transceivers = model.AtMost(0) }, decide.Holding},
		"a GSNR of 0 dB":               {func(n *model.Network) { n.Links[2].GSNR = model.SNROf(0) }, decide.Holding},
	} {
		t.Run(name, func(t *testing.T) {
			r := splitRun(t)
			test.edit(&r.Problem.Network)
			r.decide()
			if r.Step.State != test.want {
				t.Errorf("it is %s, want %s", r.Step.State, test.want)
			}
		})
	}
}

// The first release gave these digests for splitRun, so never change them or the problem.
func TestTheDigestsOfTheFirstReleaseAreRecognised(t *testing.T) {
	upgraded := func() *run {
		r, network := splitRun(t), &v1alpha1.OpticalNetwork{}
		network.Status.Memory = v1alpha1.Memory{Basis: "2332f76719d7a60b", Digest: "bca1eedc1e396251", SpikeGbps: 130}
		demand := v1alpha1.TrafficDemand{Status: v1alpha1.TrafficDemandStatus{PlannedGbps: 180}}
		demand.Name = "a"
		r.Memory = decide.Recall(&snapshot.Snapshot{Network: network, Demands: []v1alpha1.TrafficDemand{demand}})
		r.Problem.Network.SlotWidth = 12_500
		return r
	}
	r := upgraded()
	last := r.Last
	r.decide()
	if r.Step.State != decide.Steady || r.Step.Plan != last {
		t.Errorf("it is %s, and planned again: %t", r.Step.State, r.Step.Plan != last)
	}

	r = upgraded()
	r.Problem.Network.Links[2].GSNR = model.SNROf(20)
	r.decide()
	if r.Step.State != decide.Holding {
		t.Errorf("after an edit of a field that the release lacked, it is %s", r.Step.State)
	}
}
