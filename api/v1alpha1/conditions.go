package v1alpha1

// The condition types of kstatus, which every kind has. Reconciling and Stalled are present only
// while they are true.
const (
	// ConditionReady is true once the operator has done all that it will do for the object as it is.
	ConditionReady = "Ready"
	// ConditionReconciling is true while a change is on its way.
	ConditionReconciling = "Reconciling"
	// ConditionStalled is true while the object needs somebody's help.
	ConditionStalled = "Stalled"
)

// The other condition types.
const (
	// ConditionServed is true on a network or a demand whose offered traffic all has a route.
	ConditionServed = "Served"
	// ConditionSplit is true on a network that has PostSplitLightpaths.
	ConditionSplit = "Split"
	// ConditionBaselineFits is true on a network whose Lightpaths alone carry its baseline.
	ConditionBaselineFits = "BaselineFits"
	// ConditionInputsValid is true on a network none of whose objects is wrong.
	ConditionInputsValid = "InputsValid"
	// ConditionTelemetryHealthy is false on a network while last known rates stand in for samples.
	ConditionTelemetryHealthy = "TelemetryHealthy"
	// ConditionApproved is false on a network in Manual mode while a plan waits for approval.
	ConditionApproved = "Approved"
	// ConditionProgrammed is set on a PostSplitLightpath by the device agent: true once it carries
	// light, false if the agent refuses it.
	ConditionProgrammed = "Programmed"
)

// ReasonPending keeps a false Programmed condition from being read as a refusal.
const ReasonPending = "Pending"
