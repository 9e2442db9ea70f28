package replay

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/decide"
	"lightsplit.dev/lightsplit/internal/figure"
	"lightsplit.dev/lightsplit/internal/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// traffic turns samples into what the operator would read from its TrafficDemands. Its lists are in
// the order of a screened problem's demands, which is also that of a plan's.
type traffic struct {
	policy  *v1alpha1.SplitPolicySpec
	objects []v1alpha1.TrafficDemand
	byPair  map[Pair][]int
	// recent holds the demands' real rates, as far back as telemetry asks whether a rise has lasted.
	recent []reading
}

type reading struct {
	time  time.Time
	rates []model.Mbps
}

func newTraffic(objects []v1alpha1.TrafficDemand, demands []model.Demand, policy *v1alpha1.SplitPolicySpec) *traffic {
	specs := make(map[string]v1alpha1.TrafficDemandSpec, len(objects))
	for _, object := range objects {
		specs[object.Name] = object.Spec
	}
	t := &traffic{policy: policy, objects: make([]v1alpha1.TrafficDemand, len(demands)), byPair: map[Pair][]int{}}
	for i, demand := range demands {
		t.objects[i].Spec = specs[demand.Name]
		pair := Pair{demand.Source, demand.Destination}
		t.byPair[pair] = append(t.byPair[pair], i)
	}
	return t
}

// match compares the history's pairs with the demands. Like the operator, a replay passes over
// traffic for which there is no demand.
func (t *traffic) match(history []Sample) (notes []string, err error) {
	matched, strays, given := map[Pair]bool{}, map[Pair]bool{}, 0
	for _, sample := range history {
		for pair, rate := range sample.Rates {
			if t.byPair[pair] != nil {
				matched[pair] = true
				given++
			} else if rate > 0 {
				strays[pair] = true
			}
		}
	}
	if len(matched) == 0 {
		return nil, errors.New("no pair of nodes in the history has a TrafficDemand: add demands, with a baselineGbps of 0 if need be")
	}
	if len(strays) > 0 {
		first := slices.MinFunc(slices.Collect(maps.Keys(strays)), func(a, b Pair) int {
			return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Destination, b.Destination))
		})
		notes = append(notes, fmt.Sprintf("The traffic of %s with no TrafficDemand is left out, such as %q to %q.",
			figure.Count(len(strays), "pair"), first.Source, first.Destination))
	}
	if all := len(matched) * len(history); 2*given < all {
		notes = append(notes, fmt.Sprintf("A pair that a sample lacks has no traffic then, and the samples hold only %s of their pairs. "+
			"If pairs were measured at slightly different times, round the times.", figure.Percent(given, all)))
	}
	return notes, nil
}

// set starts a sample. Demands between the same nodes share its rate in proportion to their baselines.
func (t *traffic) set(sample Sample) {
	rates := make([]model.Mbps, len(t.objects))
	for pair, left := range sample.Rates {
		var baselines v1alpha1.Gbps
		for _, i := range t.byPair[pair] {
			baselines += t.objects[i].Spec.BaselineGbps
		}
		for n, i := range t.byPair[pair] {
			share := 1 / float64(len(t.byPair[pair])-n)
			if baseline := t.objects[i].Spec.BaselineGbps; baselines > 0 && share < 1 {
				share, baselines = min(float64(baseline/baselines), 1), baselines-baseline
			}
			rates[i] = model.Mbps(share * float64(left))
			left -= rates[i]
		}
	}
	t.recent = append(t.recent, reading{sample.Time, rates})
}

func (t *traffic) riseFor() time.Duration {
	if t.policy.Telemetry == nil {
		return 0
	}
	return t.policy.Telemetry.RiseFor.Duration
}

// offer returns a copy of the demands with the spikes that the operator would see now.
func (t *traffic) offer(demands []model.Demand, now time.Time) []model.Demand {
	for len(t.recent) > 1 && !now.Before(t.recent[1].time.Add(t.riseFor())) {
		t.recent = t.recent[1:]
	}
	demands, offered := slices.Clone(demands), decide.Offer(t.policy, now)
	for i := range demands {
		lasting := t.recent[0].rates[i]
		for _, r := range t.recent[1:] {
			lasting = min(lasting, r.rates[i])
		}
		if t.policy.Telemetry != nil && lasting > demands[i].Baseline {
			lasting += model.Mbps(float64(lasting) * float64(*t.policy.Telemetry.HeadroomPercent) / 100)
		}
		t.objects[i].Spec.CurrentGbps = snapshot.Gbps(lasting)
		demands[i].Spike = max(offered(&t.objects[i])-demands[i].Baseline, 0)
	}
	return demands
}

// nextChange returns when an offer may next change without a new sample, or zero.
func (t *traffic) nextChange(now time.Time) time.Time {
	next := decide.NextWindow(t.policy, t.objects, now)
	if len(t.recent) > 1 {
		next = decide.Earliest(next, t.recent[1].time.Add(t.riseFor()))
	}
	return next
}

// carried returns the real traffic now, and how much of it a plan has no route for.
func (t *traffic) carried(plan *model.Plan) (all, lost model.Mbps) {
	for i, rate := range t.recent[len(t.recent)-1].rates {
		all, lost = all+rate, lost+max(rate-plan.Demands[i].Served, 0)
	}
	return all, lost
}
