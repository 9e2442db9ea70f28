package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// SplitPolicy says how a network meets a spike. A network has one; with none, the operator changes
// nothing optical.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:categories=lightsplit,shortName=sp
// +kubebuilder:selectablefield:JSONPath=`.spec.network`
// +kubebuilder:printcolumn:name="Network",type=string,JSONPath=`.spec.network`
// +kubebuilder:printcolumn:name="Algorithm",type=string,JSONPath=`.spec.algorithm`
// +kubebuilder:printcolumn:name="MaxSplitPoints",type=integer,JSONPath=`.spec.maxSplitPoints`
// +kubebuilder:printcolumn:name="Mode",type=string,JSONPath=`.spec.mode`
// +kubebuilder:printcolumn:name="Pending",type=string,JSONPath=`.status.pendingPlan.hash`
// +kubebuilder:printcolumn:name="Suspended",type=boolean,JSONPath=`.spec.suspend`
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type SplitPolicy struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty"`

	// Spec is the policy.
	Spec SplitPolicySpec `json:"spec"`

	// Status is what the operator last saw and did.
	// +kubebuilder:default={observedGeneration:-1}
	// +optional
	Status SplitPolicyStatus `json:"status,omitzero"`
}

// SplitPolicyList is a list of SplitPolicy objects.
// +kubebuilder:object:root=true
type SplitPolicyList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty"`

	Items []SplitPolicy `json:"items"`
}

// Algorithm names a way to plan.
// +kubebuilder:validation:Enum=Flow;Exact;BreadthFirst;DepthFirst;Annealing;All;None
type Algorithm string

// The algorithms. All but Flow and Exact are the heuristics of Zhong et al. (2019).
const (
	AlgorithmFlow         Algorithm = "Flow"
	AlgorithmExact        Algorithm = "Exact"
	AlgorithmBreadthFirst Algorithm = "BreadthFirst"
	AlgorithmDepthFirst   Algorithm = "DepthFirst"
	AlgorithmAnnealing    Algorithm = "Annealing"
	AlgorithmAll          Algorithm = "All"
	AlgorithmNone         Algorithm = "None"
)

// SpectrumPolicy says what a segment does with a denser modulation.
// +kubebuilder:validation:Enum=MaxE;MaxO
type SpectrumPolicy string

// The spectrum policies.
const (
	SpectrumMaxE SpectrumPolicy = "MaxE"
	SpectrumMaxO SpectrumPolicy = "MaxO"
)

// Objective says what a plan raises first.
// +kubebuilder:validation:Enum=Throughput;Fairness
type Objective string

// The objectives.
const (
	ObjectiveThroughput Objective = "Throughput"
	ObjectiveFairness   Objective = "Fairness"
)

// Transition says what happens to the traffic on a lightpath while it changes.
// +kubebuilder:validation:Enum=Interrupt;Hitless
type Transition string

// The transitions.
const (
	TransitionInterrupt Transition = "Interrupt"
	TransitionHitless   Transition = "Hitless"
)

// Mode says whether a plan needs approval.
// +kubebuilder:validation:Enum=Automatic;Manual
type Mode string

// The modes.
const (
	ModeAutomatic Mode = "Automatic"
	ModeManual    Mode = "Manual"
)

// Actuation says who confirms that a change has reached the devices.
// +kubebuilder:validation:Enum=Immediate;External
type Actuation string

// The kinds of actuation.
const (
	ActuationImmediate Actuation = "Immediate"
	ActuationExternal  Actuation = "External"
)

// SplitPolicySpec is a policy.
// +kubebuilder:validation:XValidation:rule="self.spectrum == 'MaxE' || self.algorithm in ['BreadthFirst', 'DepthFirst', 'Annealing', 'All']",message="spectrum MaxO needs algorithm BreadthFirst, DepthFirst, Annealing or All",fieldPath=".spectrum"
// +kubebuilder:validation:XValidation:rule="self.objective == 'Throughput' || self.algorithm == 'Flow'",message="objective Fairness needs algorithm Flow",fieldPath=".objective"
// +kubebuilder:validation:XValidation:rule="!has(self.seed) || self.algorithm == 'Annealing'",message="only algorithm Annealing draws random numbers: remove seed",fieldPath=".seed"
// +kubebuilder:validation:XValidation:rule="!has(self.annealing) || self.algorithm == 'Annealing'",message="annealing needs algorithm Annealing",fieldPath=".annealing"
// +kubebuilder:validation:XValidation:rule="!has(self.approvedPlan) || self.mode == 'Manual'",message="approvedPlan needs mode Manual",fieldPath=".approvedPlan"
// +kubebuilder:validation:XValidation:rule="!has(self.actuationTimeout) || self.actuation == 'External'",message="actuationTimeout needs actuation External",fieldPath=".actuationTimeout"
// +kubebuilder:validation:XValidation:rule="!has(self.drainTime) || has(self.transition) && self.transition == 'Hitless' && self.actuation == 'Immediate'",message="drainTime needs transition Hitless and actuation Immediate",fieldPath=".drainTime"
// +kubebuilder:validation:XValidation:rule="!has(self.interruptToRestore) || !self.interruptToRestore || has(self.transition) && self.transition == 'Hitless'",message="interruptToRestore needs transition Hitless: remove it, since Interrupt allows that anyway",fieldPath=".interruptToRestore"
type SplitPolicySpec struct {
	// Network names the OpticalNetwork.
	Network ObjectName `json:"network"`

	// Algorithm picks the planner: Flow (near the optimum, fast), Exact (a MILP solver), or the
	// paper's BreadthFirst, DepthFirst, Annealing, All and None.
	// +kubebuilder:default=Flow
	// +optional
	Algorithm Algorithm `json:"algorithm,omitempty"`

	// Spectrum is for the paper's algorithms that split. With MaxE a segment keeps its slots and
	// carries more; with MaxO it keeps its capacity and frees slots.
	// +kubebuilder:default=MaxE
	// +optional
	Spectrum SpectrumPolicy `json:"spectrum,omitempty"`

	// Objective is Throughput, or Fairness to first raise the worst-served demand's share of its
	// spike.
	// +kubebuilder:default=Throughput
	// +optional
	Objective Objective `json:"objective,omitempty"`

	// MaxSplitPoints is the most places at which Lightpaths are split at once, the paper's K.
	// Unset is unlimited.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10000000
	// +optional
	MaxSplitPoints *int32 `json:"maxSplitPoints,omitempty"`

	// MaxAffectedPercent is the largest share of all baseline traffic that may be interrupted by
	// splits and retunes. Unset is unlimited.
	// +optional
	MaxAffectedPercent *Percent `json:"maxAffectedPercent,omitempty"`

	// MaxPathsPerDemand is the most distinct sequences of routers that a demand takes beside its
	// pinned ones.
	// +kubebuilder:default=8
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=64
	// +optional
	MaxPathsPerDemand int32 `json:"maxPathsPerDemand,omitempty"`

	// Transition is Interrupt, where the traffic on a lightpath is down while it changes, or Hitless,
	// where a change runs in stages that first move the baseline out of the way, and a lightpath that
	// cannot be drained is left as it is. Unset is Interrupt.
	// +optional
	Transition Transition `json:"transition,omitempty"`

	// InterruptToRestore lets a change with transition Hitless interrupt working baseline traffic, where
	// that is the only way to restore more of what a failure has cut off.
	// +optional
	InterruptToRestore bool `json:"interruptToRestore,omitempty"`

	// DrainTime is how long the routers get to move to a stage's routes before a lightpath goes dark,
	// with transition Hitless and actuation Immediate. Unset is 10s.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +optional
	DrainTime *metav1.Duration `json:"drainTime,omitempty"`

	// MinGainPercent keeps a split network steady: while PostSplitLightpaths exist, they stay as
	// they are unless a change serves more than this share of the spike on top.
	// +kubebuilder:default=2
	// +optional
	MinGainPercent *Percent `json:"minGainPercent,omitempty"`

	// DeadBandPercent is how far a demand's offered rate may drift, up or down, before it counts as
	// a change to a split network or to a plan that waits for approval.
	// +kubebuilder:default=3
	// +optional
	DeadBandPercent *Percent `json:"deadBandPercent,omitempty"`

	// TimeLimit ends the search for a plan; the best valid one so far is used.
	// +kubebuilder:default="2m"
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +kubebuilder:validation:XValidation:rule="duration(self) >= duration('1ms')",message="must be at least 1ms"
	// +optional
	TimeLimit *metav1.Duration `json:"timeLimit,omitempty"`

	// Seed starts the random numbers of Annealing. Unset is 0.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	Seed int32 `json:"seed,omitempty"`

	// Annealing changes the paper's cooling schedule.
	// +optional
	Annealing *Annealing `json:"annealing,omitempty"`

	// Recovery paces the return to the baseline.
	// +kubebuilder:default={}
	// +optional
	Recovery Recovery `json:"recovery,omitzero"`

	// LeadTime is how long before a demand's scheduled window the network is split for it, and how long
	// before its maintenance a link is drained.
	// +kubebuilder:default="10m"
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +optional
	LeadTime *metav1.Duration `json:"leadTime,omitempty"`

	// Telemetry feeds measured traffic into every demand of the network.
	// +optional
	Telemetry *Telemetry `json:"telemetry,omitempty"`

	// LinkTelemetry lets measurements mark links down, beside those that the network's spec marks.
	// +optional
	LinkTelemetry *LinkTelemetry `json:"linkTelemetry,omitempty"`

	// Mode is Automatic, or Manual to change nothing optical until approvedPlan names the pending
	// plan.
	// +kubebuilder:default=Automatic
	// +optional
	Mode Mode `json:"mode,omitempty"`

	// ApprovedPlan is the hash of the plan that may be applied in Manual mode, as status and
	// "lightsplit plan" give it.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	ApprovedPlan string `json:"approvedPlan,omitempty"`

	// Actuation is Immediate, where a write counts as done, or External, where a device agent
	// confirms each one, and a router agent each stage of a hitless change.
	// +kubebuilder:default=Immediate
	// +optional
	Actuation Actuation `json:"actuation,omitempty"`

	// ActuationTimeout is how long an agent has to confirm a step. Unset is 10m.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +kubebuilder:validation:XValidation:rule="duration(self) >= duration('1s')",message="must be at least 1s"
	// +optional
	ActuationTimeout *metav1.Duration `json:"actuationTimeout,omitempty"`

	// Suspend freezes the network: nothing optical changes until it is false again.
	// +optional
	Suspend bool `json:"suspend,omitempty"`
}

// Annealing is a cooling schedule. Temperatures are in Gb/s, like the throughput they weigh.
// +kubebuilder:validation:XValidation:rule="!has(self.startGbps) || !has(self.endGbps) || self.endGbps < self.startGbps",message="endGbps must be below startGbps"
type Annealing struct {
	// StartGbps is the first temperature. Unset is the paper's 100·e^(K/10).
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +optional
	StartGbps float64 `json:"startGbps,omitempty"`

	// EndGbps is the temperature that ends the search. Unset is the paper's 0.01/K³.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +optional
	EndGbps float64 `json:"endGbps,omitempty"`

	// Cooling multiplies the temperature after each exchange. Unset is the paper's 0.95.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1
	// +kubebuilder:validation:ExclusiveMaximum=true
	// +optional
	Cooling float64 `json:"cooling,omitempty"`
}

// Recovery paces the return to the baseline.
type Recovery struct {
	// Hold is how long demand must stay down before anything is undone.
	// +kubebuilder:default="10m"
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +optional
	Hold *metav1.Duration `json:"hold,omitempty"`

	// Interval is the pause between two steps of a recovery.
	// +kubebuilder:default="30s"
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +optional
	Interval *metav1.Duration `json:"interval,omitempty"`

	// LightpathsPerStep is the number of Lightpaths restored in one step.
	// +kubebuilder:default=5
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	LightpathsPerStep int32 `json:"lightpathsPerStep,omitempty"`
}

// RateUnit is the unit of a query's samples.
// +kubebuilder:validation:Enum=BitsPerSecond;BytesPerSecond;Mbps;Gbps
type RateUnit string

// The units of a query.
const (
	UnitBitsPerSecond  RateUnit = "BitsPerSecond"
	UnitBytesPerSecond RateUnit = "BytesPerSecond"
	UnitMbps           RateUnit = "Mbps"
	UnitGbps           RateUnit = "Gbps"
)

// Telemetry reads measured traffic from Prometheus. The server's address and credentials are
// settings of the operator.
// +kubebuilder:validation:XValidation:rule="self.sourceLabel != self.destinationLabel",message="sourceLabel and destinationLabel must differ"
type Telemetry struct {
	// Query is PromQL that gives one sample for each pair of nodes.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=4096
	Query string `json:"query"`

	// Unit is the unit of the samples.
	Unit RateUnit `json:"unit"`

	// SourceLabel is the label that holds the name of the source node.
	// +kubebuilder:default=source
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=128
	// +optional
	SourceLabel string `json:"sourceLabel,omitempty"`

	// DestinationLabel is the label that holds the name of the destination node.
	// +kubebuilder:default=destination
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=128
	// +optional
	DestinationLabel string `json:"destinationLabel,omitempty"`

	// Interval is the time between two queries.
	// +kubebuilder:default="30s"
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +kubebuilder:validation:XValidation:rule="duration(self) >= duration('100ms')",message="must be at least 100ms"
	// +optional
	Interval *metav1.Duration `json:"interval,omitempty"`

	// HeadroomPercent is added to a measured rate that is above the baseline.
	// +kubebuilder:default=10
	// +optional
	HeadroomPercent *Percent `json:"headroomPercent,omitempty"`

	// RiseFor is how long a rise must last before it counts.
	// +kubebuilder:default="1m"
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +optional
	RiseFor *metav1.Duration `json:"riseFor,omitempty"`

	// StaleAfter is the age at which a sample no longer counts.
	// +kubebuilder:default="2m"
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:Pattern=`^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$`
	// +kubebuilder:validation:XValidation:rule="duration(self) >= duration('1s')",message="must be at least 1s"
	// +optional
	StaleAfter *metav1.Duration `json:"staleAfter,omitempty"`
}
