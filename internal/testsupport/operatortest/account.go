package operatortest

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// Account follows the baseline traffic of one network through failures, and holds the operator to three rules:
//
//  1. A working baseline route is taken away only with a word in status, and for good only if that serves more
//     of the baseline, a demand of higher priority, or a pin.
//  2. At rest, the network [CarriesWhatItCan].
//  3. Nothing is booked twice, and nothing new is lit over a link that is down or under maintenance, or on a
//     dead transceiver.
//
// It expects sound specs and constant baselines. The zero value is ready for use.
type Account struct {
	// reported and rested hold the baseline that each demand had at the last report and at the last rest, less
	// what failures have taken since. routes holds the routes of that report.
	reported, rested rates
	routes           map[string][]v1alpha1.Route
	// interrupted names the lightpaths that a change which may interrupt has darkened since the last report,
	// and dropped says that a stage has declared a drop.
	interrupted map[string]bool
	dropped     bool

	// closed is what was out of use at the last write, and known what has been so since the last report.
	closed, known map[closure]bool
	lit           map[string]v1alpha1.Channel
	suspect       map[string]bool
}

// Note takes in the objects after any write, and returns a breach of rule 3.
func (a *Account) Note(snap *snapshot.Snapshot, now time.Time) error {
	p, closed := physicalOf(snap), closuresOf(snap, now)
	maps.DeleteFunc(a.known, func(c closure, _ bool) bool { return !closed[c] })
	a.noteFailures(p, closed)
	a.noteInterruptions(p)
	var breaches []error
	for _, lp := range snap.PostSplit {
		if _, wasLit := a.lit[lp.Name]; !wasLit {
			breaches = append(breaches, p.trespass(lp.Name, a.known, a.suspect))
		}
	}
	for name, channel := range p.lit {
		if _, wasLit := a.lit[name]; !wasLit {
			network := snap.Network.Spec
			if closed[closure{lightpath: name}] {
				network.Nodes = nil // Its transceivers were out of use while it was dark too.
			}
			breaches = append(breaches, Clash(&network, name, channel, p.lit))
		}
	}
	a.closed, a.lit, a.suspect = closed, p.lit, p.suspect
	return errors.Join(breaches...)
}

// noteFailures writes off the traffic on failed lightpaths. A new closure may also keep an interruption from ending.
func (a *Account) noteFailures(p physical, closed map[closure]bool) {
	isNew := slices.ContainsFunc(slices.Collect(maps.Keys(closed)), func(c closure) bool { return !a.closed[c] })
	for _, demand := range p.Demands {
		name, routes := demand.Name, demand.Status.Routes
		isHit := differ(rateAvoiding(routes, p.mayHaveFailed), rateOf(routes))
		left := rateAvoiding(routes, func(lightpath string) bool { return p.mayHaveFailed(lightpath) || p.isDark(lightpath) })
		if isHit && a.reported[name] > left {
			a.reported[name] = left
		}
		if (isHit || isNew) && a.rested[name] > left {
			a.rested[name] = left
		}
	}
}

func (a *Account) noteInterruptions(p physical) {
	a.dropped = a.dropped || declaresADrop(p.Network)
	if a.interrupted == nil || p.policy().Transition == v1alpha1.TransitionHitless {
		return
	}
	for name := range a.lit {
		if p.isDark(name) {
			a.interrupted[name] = true
		}
	}
}

// Judge returns the breaches of rules 1 and 2. The objects must have been noted, and their status must be the
// operator's whole answer to their specs.
func (a *Account) Judge(snap *snapshot.Snapshot) error {
	p := physicalOf(snap)
	carried := p.carried()
	breaches := []error{p.unexplained(a.reported)}
	if !a.dropped {
		breaches = append(breaches, p.takenForNoGain(a.uninterrupted()))
	}
	if Condition(snap.Network.Status.Observed, v1alpha1.ConditionReady).Status == metav1.ConditionTrue {
		breaches = append(breaches, p.takenForNoGain(a.rested), CarriesWhatItCan(snap))
		a.rested = maps.Clone(carried)
	}
	a.reported, a.routes, a.known = carried, map[string][]v1alpha1.Route{}, maps.Clone(a.closed)
	a.interrupted, a.dropped = map[string]bool{}, declaresADrop(snap.Network)
	for _, demand := range snap.Demands {
		a.routes[demand.Name] = demand.Status.Routes
	}
	return errors.Join(breaches...)
}

// uninterrupted returns the baseline of the last report that neither a failure nor an interruption has touched.
func (a *Account) uninterrupted() rates {
	standing := rates{}
	for name, rate := range a.reported {
		standing[name] = min(rate, rateAvoiding(a.routes[name], func(lightpath string) bool { return a.interrupted[lightpath] }))
	}
	return standing
}

// unexplained returns an error for a demand that has less than it had, and does not say why.
func (p physical) unexplained(had rates) error {
	carried := p.carried()
	for _, demand := range p.Demands {
		served := Condition(demand.Status.Observed, v1alpha1.ConditionServed)
		if carried[demand.Name] < had[demand.Name]-tolerance && (served.Status != metav1.ConditionFalse || served.Message == "") {
			return fmt.Errorf("the baseline of %s falls from %v to %v Gb/s without a word in its status", demand.Name, had[demand.Name], carried[demand.Name])
		}
	}
	return nil
}

// takenForNoGain returns an error for a demand that has less than it had, unless more of the baseline is carried
// in all, or a demand has gained that has a higher priority or takes only what is pinned for it.
func (p physical) takenForNoGain(had rates) error {
	carried := p.carried()
	if carried.sum() > had.sum()+tolerance {
		return nil
	}
	for _, loser := range p.Demands {
		outranks := func(other v1alpha1.TrafficDemand) bool {
			comesFirst := other.Spec.Priority > loser.Spec.Priority || carried[other.Name] <= onPins(other)+tolerance
			return comesFirst && carried[other.Name] > had[other.Name]+tolerance
		}
		if carried[loser.Name] < had[loser.Name]-tolerance && !slices.ContainsFunc(p.Demands, outranks) {
			return fmt.Errorf("the working baseline of %s is taken from %v to %v Gb/s for no gain", loser.Name, had[loser.Name], carried[loser.Name])
		}
	}
	return nil
}

// onPins returns the traffic of a demand's routes that are pinned.
func onPins(demand v1alpha1.TrafficDemand) v1alpha1.Gbps {
	return rateOf(slices.DeleteFunc(slices.Clone(demand.Status.Routes), func(route v1alpha1.Route) bool {
		return !slices.ContainsFunc(demand.Spec.BaselineRoutes, func(pin v1alpha1.Route) bool { return slices.Equal(pin.Lightpaths, route.Lightpaths) })
	}))
}
