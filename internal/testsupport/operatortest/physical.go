package operatortest

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// physical is what the specs and the device agent say of a network's lightpaths. It takes no word of the operator's.
type physical struct {
	*snapshot.Snapshot
	// lit holds the lightpaths that have their slots, and working those of them that can carry traffic.
	lit, working map[string]v1alpha1.Channel
	// failed names the lightpaths that are down or cross a cut, whether they are lit or not.
	failed map[string]bool
	// suspect names the post-split lightpaths that may be on a dead transceiver. The operator may keep or drop them.
	suspect map[string]bool
}

func physicalOf(snap *snapshot.Snapshot) physical {
	p := physical{Snapshot: snap, lit: map[string]v1alpha1.Channel{}, working: map[string]v1alpha1.Channel{}, failed: map[string]bool{}}
	for i, lp := range snap.Lightpaths {
		channel := channelInForce(&snap.Lightpaths[i])
		p.lit[lp.Name], p.failed[lp.Name] = channel, lp.Spec.Down || CrossesACut(snap.Network, channel)
	}
	outstanding, external := map[string]bool{}, p.policy().Actuation == v1alpha1.ActuationExternal
	for _, lp := range snap.PostSplit {
		delete(p.lit, string(lp.Spec.Parent))
		p.lit[lp.Name], p.failed[lp.Name] = lp.Spec.Channel, CrossesACut(snap.Network, lp.Spec.Channel)
		programmed := Condition(lp.Status.Observed, v1alpha1.ConditionProgrammed).Status == metav1.ConditionTrue
		outstanding[lp.Name] = external && (!programmed || !lp.DeletionTimestamp.IsZero())
	}
	for name, channel := range p.lit {
		if !p.failed[name] && !outstanding[name] {
			p.working[name] = channel
		}
	}
	p.suspect = p.suspects()
	return p
}

// suspects returns the segments of each Lightpath that is down, and what lacks a transceiver beside the dead ones,
// with its fellow segments.
func (p physical) suspects() map[string]bool {
	holders, families, names := maps.Clone(p.lit), map[v1alpha1.ObjectName]bool{}, map[string]bool{}
	for _, lp := range p.Lightpaths {
		if lp.Spec.Down {
			holders[lp.Name], families[v1alpha1.ObjectName(lp.Name)] = lp.Spec.Channel, true
		}
	}
	if len(families) == 0 {
		return nil
	}
	for _, lp := range p.PostSplit {
		if lacksTransceivers(&p.Network.Spec, lp.Name, lp.Spec.Channel, holders) != nil {
			names[lp.Name], families[lp.Spec.Parent] = true, true
		}
	}
	for _, lp := range p.PostSplit {
		isSegment := lp.Spec.Parent != "" && !lp.Spec.Restoration
		names[lp.Name] = names[lp.Name] || isSegment && families[lp.Spec.Parent]
	}
	return names
}

// policy returns the zero policy if there is none.
func (p physical) policy() v1alpha1.SplitPolicySpec {
	return cmp.Or(p.Policy(), &v1alpha1.SplitPolicy{}).Spec
}

func (p physical) isDark(name string) bool {
	_, works := p.working[name]
	return !works
}

func (p physical) mayHaveFailed(name string) bool { return p.failed[name] || p.suspect[name] }

// carried returns the baseline of each demand that has a route over working lightpaths.
func (p physical) carried() rates {
	carried := rates{}
	for _, demand := range p.Demands {
		carried[demand.Name] = min(demand.Spec.BaselineGbps, rateAvoiding(demand.Status.Routes, p.isDark))
	}
	return carried
}

// rates holds a figure for each demand.
type rates map[string]v1alpha1.Gbps

func (r rates) sum() (sum v1alpha1.Gbps) {
	for _, rate := range r {
		sum += rate
	}
	return sum
}

// rateAvoiding returns the traffic on those routes that cross none of some lightpaths.
func rateAvoiding(routes []v1alpha1.Route, avoided func(name string) bool) (rate v1alpha1.Gbps) {
	for _, route := range routes {
		if !slices.ContainsFunc(route.Lightpaths, func(name v1alpha1.ObjectName) bool { return avoided(string(name)) }) {
			rate += route.Gbps
		}
	}
	return rate
}

// room returns what the baseline leaves free on each way of the working lightpaths. Status does not say which
// of a demand's routes carry its spike, so each way is taken to carry as much of the baseline as it may.
func (p physical) room() map[way]v1alpha1.Gbps {
	network, room := &p.Network.Spec, map[way]v1alpha1.Gbps{}
	for name, channel := range p.working {
		from, to := endsOf(channel)
		room[way{name, from}] = capacityOf(network, channel)
		if isTwoWay(network) {
			room[way{name, to}] = capacityOf(network, channel)
		}
	}
	for _, demand := range p.Demands {
		load := map[way]v1alpha1.Gbps{}
		for _, route := range demand.Status.Routes {
			ways, _ := follow(network, p.working, demand.Spec.Source, demand.Spec.Destination, route) // A broken route takes no room.
			for _, w := range ways {
				load[w] += route.Gbps
			}
		}
		for w, gbps := range load {
			room[w] -= min(gbps, demand.Spec.BaselineGbps)
		}
	}
	return room
}

// freeChain returns working lightpaths with room that lead from one node to another, or nil.
func (p physical) freeChain(room map[way]v1alpha1.Gbps, source, destination v1alpha1.NodeName) []string {
	chains := map[v1alpha1.NodeName][]string{source: {}}
	for queue := []v1alpha1.NodeName{source}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		for _, name := range slices.Sorted(maps.Keys(p.working)) {
			back, next := endsOf(p.working[name])
			if next == at {
				next = back
			}
			if chains[next] == nil && !p.suspect[name] && room[way{name, at}] > tolerance {
				chains[next], queue = append(slices.Clone(chains[at]), name), append(queue, next)
			}
		}
	}
	return chains[destination]
}

// CarriesWhatItCan is a check for [Site.Await]: no demand lacks baseline while a chain of working lightpaths has
// room that no other baseline takes. It excuses a demand that has all the routes which the policy allows, and a
// stage that says that it interrupts traffic. Until an agent is overdue, a stage may keep lightpaths empty.
func CarriesWhatItCan(snap *snapshot.Snapshot) error {
	if declaresADrop(snap.Network) {
		return nil
	}
	p := physicalOf(snap)
	carried, room, most := p.carried(), p.room(), p.policy().MaxPathsPerDemand
	if awaitsAStage(snap.Network) {
		maps.DeleteFunc(room, func(w way, _ v1alpha1.Gbps) bool { return p.isEmpty(w.lightpath) })
	}
	for _, demand := range snap.Demands {
		lack := demand.Spec.BaselineGbps - carried[demand.Name]
		if lack <= tolerance || most > 0 && len(demand.Status.Routes) >= int(most) {
			continue
		}
		if chain := p.freeChain(room, demand.Spec.Source, demand.Spec.Destination); chain != nil {
			return fmt.Errorf("demand %s lacks %.3f Gb/s of its baseline, although %v work and have room", demand.Name, lack, chain)
		}
	}
	return nil
}

func awaitsAStage(network *v1alpha1.OpticalNetwork) bool {
	reason := Condition(network.Status.Observed, v1alpha1.ConditionReady).Reason
	return network.Status.Stage != nil && (reason == v1alpha1.ReasonAwaitingRouters || reason == v1alpha1.ReasonAwaitingDevices)
}

func (p physical) isEmpty(lightpath string) bool {
	return !slices.ContainsFunc(p.Demands, func(demand v1alpha1.TrafficDemand) bool {
		return differ(rateAvoiding(demand.Status.Routes, func(name string) bool { return name == lightpath }), rateOf(demand.Status.Routes))
	})
}

func declaresADrop(network *v1alpha1.OpticalNetwork) bool {
	return network.Status.Stage != nil && network.Status.Stage.DroppedGbps > 0
}

// RoutesWork is a check for [Site.Await]: every route leads over working lightpaths, and overloads none.
func RoutesWork(snap *snapshot.Snapshot) error { return auditRoutes(snap, physicalOf(snap).working) }
