package observe

import (
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// Observation is all that a pass knows before it decides. Only the demands of its snapshot change, as
// their routes are written.
type Observation struct {
	Key      types.NamespacedName
	Now      time.Time
	Snapshot *snapshot.Snapshot
	// Policy is the spec of the policy in force, or nil.
	Policy  *v1alpha1.SplitPolicySpec
	Devices devices.State
	// Traffic is nil without telemetry.
	Traffic *Traffic
	Links   Links
	// Problem is screened, and Faults says what it leaves out.
	Problem model.Problem
	Faults  []model.Fault
	// Failed names the lightpaths of either kind that are down, or cross a link which is.
	Failed map[string]bool
	// Draining lists the links that are to be drained for maintenance.
	Draining []snapshot.LinkID
}

// New works out what a snapshot means at a time. Without a network, the problem is empty.
func New(key types.NamespacedName, snap *snapshot.Snapshot, traffic *Traffic, now time.Time) *Observation {
	o := &Observation{Key: key, Now: now, Snapshot: snap, Policy: policyOf(snap), Traffic: traffic}
	lit := make([]*v1alpha1.PostSplitLightpath, len(snap.PostSplit))
	for i := range lit {
		lit[i] = &snap.PostSplit[i]
	}
	o.Devices = devices.State{Network: snap.Network, Policy: o.Policy, Now: now}.With(slices.Values(lit))
	if snap.Network != nil {
		o.Problem, o.Faults = snap.Problem(traffic.feed(decide.Offer(o.Policy, now)))
		o.Draining = decide.Draining(o.Policy, snap.Network, now)
		o.Problem = decide.WithDrained(o.Problem, o.Draining)
		o.Failed = decide.Failed(o.Problem)
	}
	return o
}

func policyOf(snap *snapshot.Snapshot) *v1alpha1.SplitPolicySpec {
	if policy := snap.Policy(); policy != nil {
		return &policy.Spec
	}
	return nil
}

// FatalFault returns a fault that leaves nothing to plan, or nil.
func (o *Observation) FatalFault() *model.Fault {
	for _, fault := range o.Faults {
		if fault.Subject == model.OfNetwork || fault.Subject == model.OfPolicy {
			return &fault
		}
	}
	return nil
}

// Input returns what there is to decide on, with the memory that status holds.
func (o *Observation) Input() decide.Input {
	status := &o.Snapshot.Network.Status
	return decide.Input{
		Problem: o.Problem, Policy: o.Policy, Devices: o.Devices.Summary(), Acknowledged: status.AcknowledgedStage, Now: o.Now,
		LacksSamples: o.Traffic.lacksSamples() || o.Links.lacksSamplesOf(status.Memory.Outages),
		Memory:       decide.Recall(o.Snapshot), Last: decide.Reported(o.Snapshot, o.Problem), Compare: true,
	}
}

// After returns the observation as the operator's own writes have left it: with other PostSplitLightpaths, and
// the routes of a problem.
func (o *Observation) After(written model.Problem, state devices.State) *Observation {
	after := *o
	after.Problem, after.Devices, after.Now = written, state, state.Now
	after.Problem.Present, _ = state.Models()
	after.Failed = decide.Failed(after.Problem)
	return &after
}

// Dismantling returns the observation of a network that has gone, given its last object. Its problem has
// the Lightpaths alone, or is empty if the object is nil or wrong, so that the links are unknown.
func (o *Observation) Dismantling(network *v1alpha1.OpticalNetwork) *Observation {
	rest := New(o.Key, &snapshot.Snapshot{Network: network, Lightpaths: o.Snapshot.Lightpaths}, nil, o.Now)
	if rest.FatalFault() != nil {
		rest.Problem = model.Problem{}
	}
	rest.Devices = o.Devices
	rest.Devices.Network = network
	return rest
}
