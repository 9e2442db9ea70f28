package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// OpticalNetworkStatus is the state of a network as a whole.
type OpticalNetworkStatus struct {
	Observed `json:",inline"`

	// Summary gives the totals of what is in force.
	// +optional
	Summary *Summary `json:"summary,omitempty"`

	// BaselineOverflowGbps is the baseline traffic that the Lightpaths alone cannot carry.
	// +optional
	BaselineOverflowGbps TotalGbps `json:"baselineOverflowGbps,omitempty"`

	// UnservedBaselineGbps is the baseline traffic that has no route.
	// +optional
	UnservedBaselineGbps TotalGbps `json:"unservedBaselineGbps,omitempty"`

	// MeasuredDown lists the links that are down by the last good sample of the policy's linkTelemetry.
	// +kubebuilder:validation:MaxItems=2000
	// +listType=atomic
	// +optional
	MeasuredDown []LinkReference `json:"measuredDown,omitempty"`

	// Stage is the stage under way of a change with transition Hitless.
	// +optional
	Stage *Stage `json:"stage,omitempty"`

	// AcknowledgedStage is written by the router agent, never by the operator. It is the id of the last
	// stage whose routes the routers have taken.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	AcknowledgedStage string `json:"acknowledgedStage,omitempty"`

	// Memory lets the operator carry on after a restart. Losing it costs at most a new hold time or
	// a new approval. Other programs should not rely on its content.
	// +optional
	Memory Memory `json:"memory,omitzero"`
}

// Memory is what the operator remembers about a network from one decision to the next.
type Memory struct {
	// State is what the network is doing: Steady, Rerouting, Splitting, Holding, Recovering,
	// AwaitingApproval, BackingOff, Suspended or NoPolicy.
	// +kubebuilder:validation:MaxLength=32
	// +optional
	State string `json:"state,omitempty"`

	// Basis is a digest of all that the last decision rested on, except the spikes.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	Basis string `json:"basis,omitempty"`

	// Digest is a digest of the last plan and its whole input. While it holds, nothing is planned.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	Digest string `json:"digest,omitempty"`

	// Replan is true if something has changed that the policy's algorithm has yet to see.
	// +optional
	Replan bool `json:"replan,omitempty"`

	// SpikeGbps is the sum of the spikes that the PostSplitLightpaths were last checked against.
	// +optional
	SpikeGbps TotalGbps `json:"spikeGbps,omitempty"`

	// HoldingSince starts a hold on the whole network, after a fall that no single demand accounts for.
	// +optional
	HoldingSince *metav1.MicroTime `json:"holdingSince,omitempty"`

	// Recovering is true from the end of a hold until nothing more can be undone.
	// +optional
	Recovering bool `json:"recovering,omitempty"`

	// LastStep is when the last step of the recovery ended.
	// +optional
	LastStep *metav1.MicroTime `json:"lastStep,omitempty"`

	// Target is the plan that is being carried out, compressed.
	// +kubebuilder:validation:MaxLength=600000
	// +optional
	Target []byte `json:"target,omitempty"`

	// Pending is the plan that waits for approval, compressed.
	// +kubebuilder:validation:MaxLength=600000
	// +optional
	Pending []byte `json:"pending,omitempty"`

	// Stage is the stage under way and what it changes, compressed.
	// +kubebuilder:validation:MaxLength=600000
	// +optional
	Stage []byte `json:"stage,omitempty"`

	// ForgoneBaselineGbps is the lost baseline traffic that the last search could restore only by an interruption.
	// +optional
	ForgoneBaselineGbps TotalGbps `json:"forgoneBaselineGbps,omitempty"`

	// Setback is the last change that the device agent refused or did not confirm.
	// +optional
	Setback *Setback `json:"setback,omitempty"`

	// Outages lists the links that are down, or that have not yet been up for the hold time.
	// +kubebuilder:validation:MaxItems=2000
	// +listType=atomic
	// +optional
	Outages []Outage `json:"outages,omitempty"`
}

// Setback is a change that did not reach the devices.
type Setback struct {
	// Time is when the operator gave the change up.
	Time metav1.MicroTime `json:"time"`

	// Attempts counts the setbacks in a row. The pause before the next attempt doubles with each.
	Attempts int32 `json:"attempts"`

	// Refused is true if the agent refused, and false if it did not answer in time.
	// +optional
	Refused bool `json:"refused,omitempty"`

	// Message names the PostSplitLightpath and gives the agent's words.
	// +kubebuilder:validation:MaxLength=2048
	Message string `json:"message"`

	// Policy is a digest of the policy at the time. Editing the policy ends the pause.
	// +kubebuilder:validation:MaxLength=64
	Policy string `json:"policy"`
}

// Summary gives the totals of a plan. They include the baseline.
type Summary struct {
	// OfferedGbps is the traffic that all demands ask for.
	OfferedGbps TotalGbps `json:"offeredGbps"`

	// ServedGbps is the traffic that has a route.
	ServedGbps TotalGbps `json:"servedGbps"`

	// UpperBoundGbps is more than, or as much as, any valid plan under this policy can serve.
	UpperBoundGbps TotalGbps `json:"upperBoundGbps"`

	// SplitPoints is the number of places at which Lightpaths are split.
	SplitPoints int32 `json:"splitPoints"`

	// Lightpaths is the number of lit lightpaths, of both kinds.
	Lightpaths int32 `json:"lightpaths"`

	// AffectedGbps is the baseline traffic that rides a Lightpath which is split or retuned, and so
	// is interrupted.
	AffectedGbps TotalGbps `json:"affectedGbps"`

	// MeanHops is the number of lightpaths that a served bit crosses on average.
	MeanHops float64 `json:"meanHops"`

	// WorstServedPercent is the share of its spike that the worst-served demand gets.
	WorstServedPercent Percent `json:"worstServedPercent"`

	// TimeLimitReached is true if the policy's time limit ended the search early. The plan is valid,
	// but another run may give a different one.
	// +optional
	TimeLimitReached bool `json:"timeLimitReached,omitempty"`

	// ServedUnchangedGbps is the traffic that the Lightpaths alone would serve, with no optical change.
	// +optional
	ServedUnchangedGbps TotalGbps `json:"servedUnchangedGbps,omitempty"`

	// ServedWithoutCutsGbps is the traffic that would be served with new lightpaths and restorations
	// only. What servedGbps has on top is what the splits and retunes buy.
	// +optional
	ServedWithoutCutsGbps TotalGbps `json:"servedWithoutCutsGbps,omitempty"`

	// RestrictedBoundGbps is set if algorithm Exact searched a restricted set of paths. No plan within
	// that set serves more, but others may, up to upperBoundGbps.
	// +optional
	RestrictedBoundGbps TotalGbps `json:"restrictedBoundGbps,omitempty"`

	// FailedLightpaths is the number of Lightpaths that cross a link which is down, restored or not.
	// +optional
	FailedLightpaths int32 `json:"failedLightpaths,omitempty"`

	// Restorations is the number of PostSplitLightpaths that stand in for a Lightpath which failed.
	// +optional
	Restorations int32 `json:"restorations,omitempty"`
}
