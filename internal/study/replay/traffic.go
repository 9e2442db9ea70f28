package replay

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/operator/telemetry"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/planner/model"
)

// traffic turns samples into what the operator would read from its TrafficDemands. Its lists are in
// the order of a screened problem's demands, which is also that of a plan's.
type traffic struct {
	policy  *v1alpha1.SplitPolicySpec
	objects []v1alpha1.TrafficDemand
	byPair  map[Pair][]int
	// sent holds what each demand sends during this sample.
	sent []model.Mbps

	// The rest is for a policy with telemetry. polls holds those of this sample that are still to
	// come and move a rate.
	meter    *telemetry.Meter
	nextPoll time.Time
	measured []v1alpha1.Gbps
	polls    []poll
}

type poll struct {
	time  time.Time
	rates []v1alpha1.Gbps
}

func newTraffic(objects []v1alpha1.TrafficDemand, demands []model.Demand, policy *v1alpha1.SplitPolicySpec) *traffic {
	specs := make(map[string]v1alpha1.TrafficDemandSpec, len(objects))
	for _, object := range objects {
		specs[object.Name] = object.Spec
	}
	t := &traffic{policy: policy, objects: make([]v1alpha1.TrafficDemand, len(demands)), byPair: map[Pair][]int{}}
	for i, demand := range demands {
		object, pair := &t.objects[i], Pair{demand.Source, demand.Destination}
		object.Name, object.Spec = demand.Name, specs[demand.Name]
		object.Spec.CurrentGbps = 0
		t.byPair[pair] = append(t.byPair[pair], i)
	}
	return t
}

// match compares the history's pairs with the demands. Like the operator, a replay passes over
// traffic for which there is no demand.
func (t *traffic) match(history []Sample) (notes []string, err error) {
	matched, unmatched := map[Pair]bool{}, map[Pair]bool{}
	for _, sample := range history {
		for pair, rate := range sample.Rates {
			if t.byPair[pair] != nil {
				matched[pair] = true
			} else if rate > 0 {
				unmatched[pair] = true
			}
		}
	}
	if len(matched) == 0 {
		return nil, errors.New("no pair of nodes in the history has a TrafficDemand: add demands, with a baselineGbps of 0 if need be")
	}
	if len(unmatched) > 0 {
		first := slices.MinFunc(slices.Collect(maps.Keys(unmatched)), func(a, b Pair) int {
			return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Destination, b.Destination))
		})
		notes = append(notes, fmt.Sprintf("The traffic of %s with no TrafficDemand is left out, such as %q to %q.",
			figure.Count(len(unmatched), "pair"), first.Source, first.Destination))
	}
	return notes, nil
}

// set starts a sample.
func (t *traffic) set(sample Sample) {
	t.sent = make([]model.Mbps, len(t.objects))
	for pair, rate := range sample.Rates {
		t.share(rate, t.byPair[pair])
	}
	if t.policy.Telemetry != nil {
		t.measure(sample)
		return
	}
	for i, rate := range t.sent {
		t.objects[i].Spec.CurrentGbps = snapshot.Gbps(rate)
	}
}

// share divides a rate among demands as telemetry does: by baseline, or evenly if there is none.
func (t *traffic) share(rate model.Mbps, demands []int) {
	var baselines v1alpha1.Gbps
	for _, i := range demands {
		baselines += t.objects[i].Spec.BaselineGbps
	}
	for _, i := range demands {
		share := 1 / float64(len(demands))
		if baselines > 0 {
			share = float64(t.objects[i].Spec.BaselineGbps / baselines)
		}
		t.sent[i] = model.Mbps(math.Round(share * float64(rate)))
	}
}

// measure lets the operator's meter poll a sample as if it were Prometheus.
func (t *traffic) measure(sample Sample) {
	spec := t.policy.Telemetry
	if t.meter == nil {
		t.meter, t.nextPoll = telemetry.NewMeter(nil, spec, sample.Time), sample.Time
	}
	if t.nextPoll.Before(sample.Time) {
		t.nextPoll = sample.Time // Nothing was polled in the gap.
	}
	answer := make(map[[2]v1alpha1.NodeName]v1alpha1.Gbps, len(t.byPair))
	for pair := range t.byPair {
		answer[[2]v1alpha1.NodeName{v1alpha1.NodeName(pair.Source), v1alpha1.NodeName(pair.Destination)}] = snapshot.Gbps(sample.Rates[pair])
	}
	// Once a rise has had its time, the same answer moves nothing more.
	interval := spec.Interval.Duration
	settled := decide.Earliest(sample.End, t.nextPoll.Add(spec.RiseFor.Duration+interval))
	for ; t.nextPoll.Before(settled); t.nextPoll = t.nextPoll.Add(interval) {
		t.meter.Feed(t.objects, answer, t.nextPoll)
		rates, asked := make([]v1alpha1.Gbps, len(t.objects)), t.meter.Rates()
		for i := range rates {
			rates[i] = *asked.Of(&t.objects[i])
		}
		if !slices.Equal(rates, t.measured) {
			t.measured = rates
			t.polls = append(t.polls, poll{t.nextPoll, rates})
		}
	}
	if left := sample.End.Sub(t.nextPoll); left > 0 {
		t.nextPoll = t.nextPoll.Add((left + interval - 1).Truncate(interval))
	}
}

// offer returns a copy of the demands with the spikes that the operator would see now.
func (t *traffic) offer(demands []model.Demand, now time.Time) []model.Demand {
	for ; len(t.polls) > 0 && !t.polls[0].time.After(now); t.polls = t.polls[1:] {
		for i := range t.objects {
			t.objects[i].Status.TelemetryGbps = &t.polls[0].rates[i]
		}
	}
	demands, offered := slices.Clone(demands), decide.Offer(t.policy, now)
	for i := range demands {
		demands[i].Spike = max(offered(&t.objects[i])-demands[i].Baseline, 0)
	}
	return demands
}

// nextChange returns when an offer may next change without a new sample, or zero.
func (t *traffic) nextChange(now time.Time) time.Time {
	next := decide.NextWindow(t.policy, t.objects, now)
	if len(t.polls) > 0 {
		next = decide.Earliest(next, t.polls[0].time)
	}
	return next
}

// carried returns the real traffic now, and how much of it has no route in a plan.
func (t *traffic) carried(plan *model.Plan) (all, lost model.Mbps) {
	for i, rate := range t.sent {
		all += rate
		lost += max(rate-plan.Demands[i].Served, 0)
	}
	return all, lost
}
