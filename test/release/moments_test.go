package release_test

import (
	"fmt"

	"k8s.io/apimachinery/pkg/api/meta"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// moment is a state in which an operator may be replaced.
type moment struct {
	name string
	// install creates the objects, and policy holds further fields of the policy.
	install func(*site)
	policy  string
	// reach takes a new network there.
	reach func(*site)
	// resume is what happens around the next operator. Each step ends in an outcome.
	resume []func(*site)
	// unfinished says that a part of the plan is not lit yet, so that an operator may find a better one.
	unfinished bool
	// recounted says that the totals have since got another meaning, so that the operator has to work them out anew.
	recounted bool
}

const (
	longHold = `"recovery": {"hold": "1h"}`
	// patientlyHitless has the longest time-out, since a stage keeps its time as the record ages.
	patientlyHitless = `"transition": "Hitless", "actuation": "External", "actuationTimeout": "99999h"`
)

var moments = []moment{
	{name: "settled", install: (*site).installSixNode, reach: (*site).awaitSplit},
	{name: "holding", install: (*site).installSixNode, policy: longHold, reach: (*site).endSpike},
	{
		name: "half-rolled-out", install: (*site).installSixNode, policy: `"actuation": "External", "actuationTimeout": "1h"`,
		reach: (*site).awaitDevices, resume: []func(*site){(*site).finishSplit}, unfinished: true,
	},
	{
		name: "awaiting-approval", install: (*site).installSixNode, policy: `"mode": "Manual"`,
		reach: (*site).awaitPendingPlan, resume: []func(*site){(*site).approve},
	},
	{
		name: "draining", install: (*site).installRing, policy: patientlyHitless,
		reach: (*site).drainSecondLightpath, resume: []func(*site){(*site).moveRouters, (*site).finishSplit}, unfinished: true,
	},
	{
		name: "switching", install: (*site).installSixNode, policy: patientlyHitless,
		reach: (*site).switchSecondStage, resume: []func(*site){(*site).finishSplit}, unfinished: true,
	},
	{
		name: "lighting-a-detour", install: (*site).installRing, policy: patientlyHitless,
		reach: (*site).needDetour, resume: []func(*site){(*site).finishRecovery}, unfinished: true,
	},
	{name: "link-down", install: (*site).installRing, policy: patientlyHitless, reach: (*site).cutFibre},
	// The bound now counts what a held link can carry.
	{name: "link-repaired", recounted: true, install: (*site).installRing, policy: patientlyHitless + ", " + longHold, reach: (*site).repairFibre},
}

func isSplit(status v1alpha1.OpticalNetworkStatus) bool {
	return reasonOf(status) == v1alpha1.ReasonSettled && status.Summary.SplitPoints > 0
}

func (s *site) awaitSplit() {
	s.await("the splits", func() bool { return isSplit(s.network().Status) })
}

func (s *site) finishSplit() { s.actUntil("the splits", isSplit) }

func (s *site) finishRecovery() {
	s.actUntil("the baseline", func(status v1alpha1.OpticalNetworkStatus) bool {
		return reasonOf(status) == v1alpha1.ReasonSettled && len(s.postSplit()) == 0
	})
}

func (s *site) endSpike() {
	s.awaitSplit()
	s.editAll("TrafficDemand", `"currentGbps": null`)
	s.await("the hold", func() bool {
		sum := s.network().Status.Summary
		return s.is(v1alpha1.ReasonHolding) && sum.ServedGbps == sum.OfferedGbps
	})
}

func (s *site) awaitDevices() {
	s.await("the operator to wait for the devices", func() bool { return s.is(v1alpha1.ReasonAwaitingDevices) })
}

func (s *site) awaitPendingPlan() {
	s.await("a pending plan", func() bool { return s.outcome().PendingHash != "" })
}

func (s *site) approve() {
	s.editAll("SplitPolicy", fmt.Sprintf(`"approvedPlan": %q`, s.outcome().PendingHash))
	s.awaitSplit()
}

// drainSecondStage stops the agents there, since an operator that had forgotten a stage would count from 1.
func (s *site) drainSecondStage() {
	s.actUntil("the second stage", func(status v1alpha1.OpticalNetworkStatus) bool {
		return reasonOf(status) == v1alpha1.ReasonAwaitingRouters && status.Stage.Number == 2
	})
}

func (s *site) drainSecondLightpath() {
	s.editAll("TrafficDemand", `"currentGbps": 800`)
	s.drainSecondStage()
}

func (s *site) switchSecondStage() {
	s.drainSecondStage()
	s.moveRouters()
}

func (s *site) moveRouters() {
	s.acknowledge(s.network().Status.Stage)
	s.awaitDevices()
}

// needDetour splits a Lightpath that cannot be drained, and ends the spike. It stops in the stage that lights
// temporary lightpaths for the way back, and so leads to a waypoint off the target.
func (s *site) needDetour() {
	s.kubectl(nil, "delete", "lightpath", "ring-2")
	s.editNetwork("nodes/0/transceivers", "1")
	s.editAll("SplitPolicy", `"transition": "Interrupt"`)
	s.editAll("TrafficDemand", `"currentGbps": 400`)
	s.finishSplit()

	s.editAll("SplitPolicy", `"transition": "Hitless"`)
	s.editNetwork("nodes/0/transceivers", "2")
	s.editAll("TrafficDemand", `"currentGbps": null`)
	s.awaitDevices()
}

func (s *site) cutFibre() {
	s.editAll("TrafficDemand", `"currentGbps": 800`)
	s.finishSplit()
	s.editNetwork("links/0/down", "true")
	s.actUntil("the restorations", func(status v1alpha1.OpticalNetworkStatus) bool {
		return meta.IsStatusConditionTrue(status.Conditions, v1alpha1.ConditionReady) && status.Summary.Restorations > 0
	})
}

func (s *site) repairFibre() {
	s.cutFibre()
	s.editNetwork("links/0/down", "false")
	s.await("the hold on the link", func() bool {
		return s.is(v1alpha1.ReasonHolding) && s.network().Status.Memory.Outages[0].Repaired != nil
	})
}
