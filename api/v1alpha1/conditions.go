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
	// ConditionBaselineServed is true on a network whose baseline traffic all has a route.
	ConditionBaselineServed = "BaselineServed"
	// ConditionLinksUp is true on a network none of whose links is down.
	ConditionLinksUp = "LinksUp"
	// ConditionDrained exists on a network while a link is to be drained for maintenance. It is true
	// once no route crosses such a link.
	ConditionDrained = "Drained"
	// ConditionGridStandard is false on a network whose slots are off the grid of ITU-T G.694.1, and
	// absent otherwise. It is a warning: the network is planned all the same.
	ConditionGridStandard = "GridStandard"
	// ConditionSplit is true on a network that has PostSplitLightpaths.
	ConditionSplit = "Split"
	// ConditionBaselineFits is true on a network whose Lightpaths alone carry its baseline.
	ConditionBaselineFits = "BaselineFits"
	// ConditionInputsValid is true on a network none of whose objects is wrong.
	ConditionInputsValid = "InputsValid"
	// ConditionTelemetryHealthy is false on a network while last known rates stand in for samples.
	ConditionTelemetryHealthy = "TelemetryHealthy"
	// ConditionLinkTelemetryHealthy is false on a network while a link's last known state stands in
	// for samples. It has the reasons of TelemetryHealthy.
	ConditionLinkTelemetryHealthy = "LinkTelemetryHealthy"
	// ConditionApproved is false on a network in Manual mode while a plan waits for approval.
	ConditionApproved = "Approved"
	// ConditionConfirmed is set on a PostSplitLightpath under External actuation. It is false from
	// when the operator begins to wait for the device agent, and the time-out counts from then.
	ConditionConfirmed = "Confirmed"
	// ConditionProgrammed is set on a PostSplitLightpath by the device agent: true once it carries
	// light, false if the agent refuses it.
	ConditionProgrammed = "Programmed"
	// ConditionReachable is true on an OpticalDevice whose configuration the agent has just read.
	ConditionReachable = "Reachable"
)

// ReasonPending keeps a false Programmed condition from being read as a refusal.
const ReasonPending = "Pending"

// The reasons of a network's Ready. A wrong object of any kind has the cause of its fault as reason,
// which is one of those further down.
const (
	// ReasonSettled says that nothing is left to do.
	ReasonSettled = "Settled"
	// ReasonPlanning says that objects have changed and no plan has been made for them yet.
	ReasonPlanning = "Planning"
	// ReasonRerouting says that something has failed, and that the traffic has been moved over what is
	// lit while a restoration is planned.
	ReasonRerouting = "Rerouting"
	// ReasonSplitting says that a new plan is being carried out.
	ReasonSplitting = "Splitting"
	// ReasonHolding says that demand has fallen or a link is repaired, and the hold time is running.
	ReasonHolding = "Holding"
	// ReasonRecovering says that splits are being undone.
	ReasonRecovering = "Recovering"
	// ReasonBackingOff says that a change which did not reach the devices is being taken back.
	ReasonBackingOff = "BackingOff"
	// ReasonAwaitingApproval says that a plan waits for approval. A policy gives it too.
	ReasonAwaitingApproval = "AwaitingApproval"
	// ReasonSuspended says that the policy is suspended. The policy gives it too.
	ReasonSuspended = "Suspended"
	// ReasonNoPolicy says that no policy names the network.
	ReasonNoPolicy = "NoPolicy"
	// ReasonRetrying says that a write has failed and is tried again.
	ReasonRetrying = "Retrying"
	// ReasonWriteFailing says that writes have kept failing for a minute. They are still tried again.
	ReasonWriteFailing = "WriteFailing"
	// ReasonBlocked says that segments lie on each other's parents, with no room to move one aside.
	ReasonBlocked = "Blocked"
	// ReasonPlanningFailed says that the policy's algorithm has failed. The policy gives it too.
	ReasonPlanningFailed = "PlanningFailed"
)

// The reasons that come from the devices, on a network and on the objects concerned.
const (
	// ReasonAwaitingDevices says that a PostSplitLightpath has yet to be confirmed or released.
	ReasonAwaitingDevices = "AwaitingDevices"
	// ReasonActuationRefused says that the device agent or the API server refused a step.
	ReasonActuationRefused = "ActuationRefused"
	// ReasonActuationTimedOut says that a step was not confirmed within the policy's time-out.
	ReasonActuationTimedOut = "ActuationTimedOut"
)

// The reasons that `lightsplit agent` gives, on an OpticalDevice and in Programmed.
const (
	// ReasonConnected goes with a true Reachable, and with the Ready of a device that nothing is wrong with.
	ReasonConnected = "Connected"
	// ReasonUnreachable says that a device does not answer, or that its answer cannot be read.
	ReasonUnreachable = "Unreachable"
	// ReasonUnknownHostKey says that a device has shown another key than spec.hostKey.
	ReasonUnknownHostKey = "UnknownHostKey"
	// ReasonLoginFailed says that the Secret is missing or incomplete, or that the device does not accept it.
	ReasonLoginFailed = "LoginFailed"
	// ReasonDeviceBusy says that somebody else has locked or changed a device's configuration. The agent tries again.
	ReasonDeviceBusy = "DeviceBusy"
	// ReasonDeviceRefused says that a device has refused an edit. The message has the device's own words.
	ReasonDeviceRefused = "DeviceRefused"
	// ReasonInventoryMismatch says that the OpticalDevices lack something that the network or a lightpath needs.
	ReasonInventoryMismatch = "InventoryMismatch"
	// ReasonNotBidirectional says that the network's lightpaths run one way, which the agent cannot program.
	ReasonNotBidirectional = "NotBidirectional"
)

// The reasons that come from a hitless change.
const (
	// ReasonAwaitingRouters says that the routers have yet to move to a stage's routes.
	ReasonAwaitingRouters = "AwaitingRouters"
	// ReasonRoutersTimedOut says that the router agent has not acknowledged a stage within the policy's
	// time-out. The operator goes on waiting.
	ReasonRoutersTimedOut = "RoutersTimedOut"
	// ReasonUndrainable says that a change is not made, since it would interrupt baseline traffic. On
	// a true Split, that change is the rest of a recovery.
	ReasonUndrainable = "Undrainable"
	// ReasonAwaitingStages says of a demand that its routes change again in a later stage.
	ReasonAwaitingStages = "AwaitingStages"
	// ReasonStageStarted is that of a network's Event for each stage.
	ReasonStageStarted = "StageStarted"
)

// The reasons of Ready on the other kinds.
const (
	// ReasonLit, ReasonSplit and ReasonRetuned give the state of a lightpath.
	ReasonLit     = "Lit"
	ReasonSplit   = "Split"
	ReasonRetuned = "Retuned"
	// ReasonRoutesUnlisted says that a demand has more routes than its status can hold. A network
	// gives it too while that keeps a stage from being published.
	ReasonRoutesUnlisted = "RoutesUnlisted"
	// ReasonInForce says that a policy is the one that its network follows.
	ReasonInForce = "InForce"
	// ReasonDuplicatePolicy says that an older policy names the same network.
	ReasonDuplicatePolicy = "DuplicatePolicy"
	// ReasonNetworkNotFound says that spec.network names no OpticalNetwork.
	ReasonNetworkNotFound = "NetworkNotFound"
	// ReasonNetworkInvalid says that the object's network, or its policy, is wrong.
	ReasonNetworkInvalid = "NetworkInvalid"
)

// The reasons of Served and BaselineServed, which a demand's Ready shares.
const (
	// ReasonAllServed says that all of a network's traffic has a route.
	ReasonAllServed = "AllServed"
	// ReasonBaselineServed says that all baseline traffic has a route, and that a demand has no spike.
	ReasonBaselineServed = "BaselineServed"
	// ReasonSpikeServed says that a demand has a spike, and all of it has a route.
	ReasonSpikeServed = "SpikeServed"
	// ReasonPartlyServed says that some of a network's traffic, or of a demand's spike, has no route.
	ReasonPartlyServed = "PartlyServed"
	// ReasonBaselineUnserved says that some baseline traffic has no route.
	ReasonBaselineUnserved = "BaselineUnserved"
)

// The reasons that come from links which fail.
const (
	// ReasonAllLinksUp goes with a true LinksUp.
	ReasonAllLinksUp = "AllLinksUp"
	// ReasonLinkRepaired goes with a true LinksUp until every link has been up for the hold time.
	ReasonLinkRepaired = "LinkRepaired"
	// ReasonLinkDown goes with a false LinksUp. It is also the reason of Ready on a lightpath of either
	// kind that has failed, and on the false BaselineFits that follows.
	ReasonLinkDown = "LinkDown"
	// ReasonRestored is the reason of Ready on a Lightpath for which restorations stand in.
	ReasonRestored = "Restored"
	// ReasonTransceiverDown is the reason of Ready on a Lightpath whose own spec says that it is down.
	ReasonTransceiverDown = "TransceiverDown"
	// ReasonNeedsInterruption is the reason of Ready on a network with transition Hitless that could
	// restore more of its baseline only by interrupting other traffic.
	ReasonNeedsInterruption = "NeedsInterruption"
)

// The reasons of Drained.
const (
	// ReasonDrained says that no route crosses a link that is to be drained.
	ReasonDrained = "Drained"
	// ReasonDraining says that some do, and that the change under way moves them all.
	ReasonDraining = "Draining"
	// ReasonTrafficRemains says that the work would cut some traffic off.
	ReasonTrafficRemains = "TrafficRemains"
)

// The reasons of the other conditions.
const (
	// ReasonPostSplitLightpathsExist and ReasonAtBaseline go with a true and a false Split.
	ReasonPostSplitLightpathsExist = "PostSplitLightpathsExist"
	ReasonAtBaseline               = "AtBaseline"
	// ReasonBaselineFits and ReasonBaselineOverflow go with a true and a false BaselineFits.
	ReasonBaselineFits     = "BaselineFits"
	ReasonBaselineOverflow = "BaselineOverflow"
	// ReasonOffGrid and ReasonImpossibleGrid go with a false GridStandard. The second is for figures
	// that no optical device has, such as THz typed for MHz.
	ReasonOffGrid        = "OffGrid"
	ReasonImpossibleGrid = "ImpossibleGrid"
	// ReasonAllValid goes with a true InputsValid.
	ReasonAllValid = "AllValid"
	// ReasonNothingPending goes with a true Approved.
	ReasonNothingPending = "NothingPending"
	// ReasonMeasured goes with a true TelemetryHealthy, and the other three with a false one.
	ReasonMeasured                = "Measured"
	ReasonPrometheusNotConfigured = "PrometheusNotConfigured"
	ReasonQueryFailed             = "QueryFailed"
	ReasonSamplesMissing          = "SamplesMissing"
)

// The causes of a fault, as the reasons of Stalled and of a false InputsValid.
const (
	// ReasonInvalid is for a fault that has no reason of its own.
	ReasonInvalid = "Invalid"
	// These four say that a name stands for nothing in the network.
	ReasonUnknownNode       = "UnknownNode"
	ReasonUnknownLink       = "UnknownLink"
	ReasonUnknownModulation = "UnknownModulation"
	ReasonUnknownLightpath  = "UnknownLightpath"
	// ReasonOutOfReach says that a path is too long for its modulation.
	ReasonOutOfReach = "OutOfReach"
	// ReasonTooNoisy says that the GSNR of a path is too low for its modulation.
	ReasonTooNoisy = "TooNoisy"
	// ReasonSpectrumOverlap says that the slots are taken or reserved.
	ReasonSpectrumOverlap = "SpectrumOverlap"
	// ReasonNoTransceiver says that an end of the path has no transceiver left.
	ReasonNoTransceiver = "NoTransceiver"
	// ReasonOverCapacity says that a pinned route would overload a Lightpath.
	ReasonOverCapacity = "OverCapacity"
	// ReasonBrokenSplit says that a Lightpath's segments cannot stand in for it.
	ReasonBrokenSplit = "BrokenSplit"
	// ReasonBrokenRoute says that a pinned route does not lead from source to destination.
	ReasonBrokenRoute = "BrokenRoute"
)
