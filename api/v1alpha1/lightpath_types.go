package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Lightpath is a baseline connection, one-way or two-way as its network's direction says. Users own
// it. It is dark exactly while some PostSplitLightpath names it as parent.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:categories=lightsplit,shortName=lp
// +kubebuilder:selectablefield:JSONPath=`.spec.network`
// +kubebuilder:printcolumn:name="Network",type=string,JSONPath=`.spec.network`
// +kubebuilder:printcolumn:name="Path",type=string,JSONPath=`.spec.path`
// +kubebuilder:printcolumn:name="Modulation",type=string,JSONPath=`.spec.modulation`
// +kubebuilder:printcolumn:name="First",type=integer,JSONPath=`.spec.firstSlot`,priority=1
// +kubebuilder:printcolumn:name="Slots",type=integer,JSONPath=`.spec.slots`
// +kubebuilder:printcolumn:name="State",type=string,JSONPath=`.status.state`
// +kubebuilder:printcolumn:name="GSNR",type=number,JSONPath=`.status.gsnrDb`,priority=1
// +kubebuilder:printcolumn:name="Margin",type=number,JSONPath=`.status.marginDb`,priority=1
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type Lightpath struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty"`

	// Spec says where the lightpath runs.
	Spec LightpathSpec `json:"spec"`

	// Status is what the operator last saw and did.
	// +kubebuilder:default={observedGeneration:-1}
	// +optional
	Status LightpathStatus `json:"status,omitzero"`
}

// LightpathList is a list of Lightpath objects.
// +kubebuilder:object:root=true
type LightpathList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty"`

	Items []Lightpath `json:"items"`
}

// LightpathSpec says where a baseline lightpath runs.
type LightpathSpec struct {
	// Network names the OpticalNetwork.
	Network ObjectName `json:"network"`

	Channel `json:",inline"`

	// Protected keeps the lightpath from ever being split or retuned, or giving way to a restoration.
	// +optional
	Protected bool `json:"protected,omitempty"`

	// Down says that one of the lightpath's transceivers is dead. It has then failed as if it crossed a link
	// that is down, and nothing else can use the transceiver at either of its ends.
	// +optional
	Down bool `json:"down,omitempty"`
}

// LightpathState says whether a Lightpath is lit or has failed, or what stands in for it.
// +kubebuilder:validation:Enum=Lit;Split;Retuned;Failed;Restored
type LightpathState string

// The states of a Lightpath.
const (
	LightpathLit      LightpathState = "Lit"
	LightpathSplit    LightpathState = "Split"
	LightpathRetuned  LightpathState = "Retuned"
	LightpathFailed   LightpathState = "Failed"
	LightpathRestored LightpathState = "Restored"
)

// LightpathStatus is the state of a baseline lightpath.
type LightpathStatus struct {
	Observed `json:",inline"`

	// State is Lit, or else Split or Retuned while PostSplitLightpaths stand in for it. It is Failed
	// while the lightpath crosses a link that is down, and Restored from the repair until its restorations go.
	// It is unset until a spec has been accepted.
	// +optional
	State LightpathState `json:"state,omitempty"`

	SignalQuality `json:",inline"`

	// LastSound is the spec that the operator last accepted, and so the one in force: while the spec
	// is wrong, this stays booked and carries traffic. It is unset until a spec has been accepted.
	// +optional
	LastSound *LightpathSpec `json:"lastSound,omitempty"`
}
