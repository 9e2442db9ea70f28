package operatortest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/verify"
)

// Split is a check for [Site.Await]: some Lightpath is split.
func Split(snap *snapshot.Snapshot) error {
	if sum := snap.Network.Status.Summary; sum == nil || sum.SplitPoints == 0 {
		return errors.New("nothing is split")
	}
	return nil
}

// AtBaseline is a check for [Site.Await]: there is no PostSplitLightpath.
func AtBaseline(snap *snapshot.Snapshot) error {
	if n := len(snap.PostSplit); n > 0 {
		return fmt.Errorf("%d PostSplitLightpaths are left", n)
	}
	return nil
}

func isCurrent(snap *snapshot.Snapshot) error {
	current := snap.Network.Status.ObservedGeneration == snap.Network.Generation
	for _, o := range snap.Demands {
		current = current && o.Status.ObservedGeneration == o.Generation
	}
	for _, o := range snap.Lightpaths {
		current = current && o.Status.ObservedGeneration == o.Generation
	}
	for _, o := range snap.Policies {
		current = current && o.Status.ObservedGeneration == o.Generation
	}
	if !current {
		return errors.New("some status is not current")
	}
	return nil
}

// Audit checks that the PostSplitLightpaths are a valid state, and that status tells the truth about
// it: every route is over lit lightpaths that work and have room, and the totals add up.
func Audit(snap *snapshot.Snapshot) error {
	problem, _ := snap.Problem(snapshot.Current)
	if _, faults := verify.Keepable(problem); len(faults) > 0 {
		return faults[0]
	}
	lit, err := litChannels(snap)
	if err != nil {
		return err
	}
	var served v1alpha1.Gbps
	for _, demand := range snap.Demands {
		routed := demand.Status.UnlistedGbps + rateOf(demand.Status.Routes)
		if differ(routed, demand.Status.ServedGbps) || routed > demand.Status.OfferedGbps+tolerance {
			return fmt.Errorf("demand %s has routes for %v Gb/s, but %+v", demand.Name, routed, demand.Status)
		}
		served += routed
	}
	if sum := snap.Network.Status.Summary; differ(served, v1alpha1.Gbps(sum.ServedGbps)) {
		return fmt.Errorf("the demands are served %v Gb/s, but the summary is %+v", served, sum)
	}
	if err := auditRoutes(snap, lit); err != nil {
		return err
	}
	return auditDrained(snap, lit)
}

func auditRoutes(snap *snapshot.Snapshot, lit map[string]v1alpha1.Channel) error {
	load := map[way]v1alpha1.Gbps{}
	for _, demand := range snap.Demands {
		ends := cmp.Or(demand.Status.LastSound, &v1alpha1.Placement{Source: demand.Spec.Source, Destination: demand.Spec.Destination})
		for _, route := range demand.Status.Routes {
			ways, err := follow(&snap.Network.Spec, lit, ends.Source, ends.Destination, route)
			if err != nil {
				return fmt.Errorf("demand %s: %w", demand.Name, err)
			}
			for _, w := range ways {
				load[w] += route.Gbps
			}
		}
	}
	for w, gbps := range load {
		if gbps > capacityOf(&snap.Network.Spec, lit[w.lightpath])+tolerance {
			return fmt.Errorf("%s is overloaded with %v Gb/s from %s", w.lightpath, gbps, w.from)
		}
	}
	return nil
}

// auditDrained checks that no route crosses a link which a true Drained names.
func auditDrained(snap *snapshot.Snapshot, lit map[string]v1alpha1.Channel) error {
	drained := Condition(snap.Network.Status.Observed, v1alpha1.ConditionDrained)
	if drained.Status != metav1.ConditionTrue {
		return nil
	}
	network := &snap.Network.Spec
	isExposed := func(name string) bool {
		return slices.ContainsFunc(fibresOf(network, lit[name]), func(f fibre) bool { return Names(drained, network.Links[f.link]) })
	}
	for _, demand := range snap.Demands {
		if routes := demand.Status.Routes; differ(rateOf(routes), rateAvoiding(routes, isExposed)) {
			return fmt.Errorf("demand %s crosses a link of which Drained says: %s", demand.Name, drained.Message)
		}
	}
	return nil
}

func rateOf(routes []v1alpha1.Route) (rate v1alpha1.Gbps) {
	for _, route := range routes {
		rate += route.Gbps
	}
	return rate
}

func capacityOf(network *v1alpha1.OpticalNetworkSpec, c v1alpha1.Channel) v1alpha1.Gbps {
	mode := modeOf(network, c)
	if mode.Slots == 0 {
		return 0
	}
	return mode.Gbps * v1alpha1.Gbps(c.Slots/mode.Slots)
}

// way is one direction of a lightpath.
type way struct {
	lightpath string
	from      v1alpha1.NodeName
}

// follow returns the ways that a route takes, if it leads from source to destination over what is lit.
func follow(network *v1alpha1.OpticalNetworkSpec, lit map[string]v1alpha1.Channel, source, destination v1alpha1.NodeName, route v1alpha1.Route) (ways []way, err error) {
	at := source
	for _, name := range route.Lightpaths {
		channel, isLit := lit[string(name)]
		if !isLit {
			return nil, fmt.Errorf("it is routed over %s, which is dark", name)
		}
		from, to := endsOf(channel)
		if at == to && isTwoWay(network) {
			from, to = to, from
		}
		if at != from {
			return nil, fmt.Errorf("it cannot enter %s at %s", name, at)
		}
		ways, at = append(ways, way{string(name), from}), to
	}
	if at != destination {
		return nil, fmt.Errorf("a route ends at %s", at)
	}
	return ways, nil
}

const tolerance = 0.0005

func differ(a, b v1alpha1.Gbps) bool { return math.Abs(float64(a-b)) > tolerance }

func litChannels(snap *snapshot.Snapshot) (map[string]v1alpha1.Channel, error) {
	lit, dark := map[string]v1alpha1.Channel{}, map[string]bool{}
	for _, lp := range snap.PostSplit {
		failed, reason := CrossesACut(snap.Network, lp.Spec.Channel), Condition(lp.Status.Observed, v1alpha1.ConditionReady).Reason
		if failed && reason != v1alpha1.ReasonLinkDown || !failed && reason != v1alpha1.ReasonLit {
			return nil, fmt.Errorf("the reason of %s is not %s", lp.Name, reason)
		}
		if err := auditSignal(&snap.Network.Spec, lp); err != nil {
			return nil, err
		}
		dark[string(lp.Spec.Parent)] = true
		if !failed {
			lit[lp.Name] = lp.Spec.Channel
		}
	}
	for _, lp := range snap.Lightpaths {
		failed := lp.Status.LastSound != nil && (lp.Status.LastSound.Down || CrossesACut(snap.Network, lp.Status.LastSound.Channel))
		isLit := !dark[lp.Name] && !failed && lp.Status.LastSound != nil
		if failed != (lp.Status.State == v1alpha1.LightpathFailed) || isLit != (lp.Status.State == v1alpha1.LightpathLit) {
			return nil, fmt.Errorf("the state of %s is not %s", lp.Name, lp.Status.State)
		}
		if Condition(lp.Status.Observed, v1alpha1.ConditionReady).Reason == v1alpha1.ReasonTransceiverDown && !lp.Spec.Down {
			return nil, fmt.Errorf("no transceiver of %s is down", lp.Name)
		}
		if isLit {
			lit[lp.Name] = lp.Status.LastSound.Channel
		}
	}
	return lit, nil
}

// channelInForce returns where a Lightpath runs, as a device agent must read it.
func channelInForce(lp *v1alpha1.Lightpath) v1alpha1.Channel {
	return cmp.Or(lp.Status.LastSound, &lp.Spec).Channel
}
