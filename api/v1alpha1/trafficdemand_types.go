package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// TrafficDemand is the traffic from one node to another, in one direction.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:categories=lightsplit,shortName=td
// +kubebuilder:selectablefield:JSONPath=`.spec.network`
// +kubebuilder:printcolumn:name="Network",type=string,JSONPath=`.spec.network`
// +kubebuilder:printcolumn:name="Source",type=string,JSONPath=`.spec.source`
// +kubebuilder:printcolumn:name="Destination",type=string,JSONPath=`.spec.destination`
// +kubebuilder:printcolumn:name="Baseline",type=number,JSONPath=`.spec.baselineGbps`
// +kubebuilder:printcolumn:name="Offered",type=number,JSONPath=`.status.offeredGbps`
// +kubebuilder:printcolumn:name="Served",type=number,JSONPath=`.status.servedGbps`
// +kubebuilder:printcolumn:name="Priority",type=integer,JSONPath=`.spec.priority`,priority=1
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type TrafficDemand struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty"`

	// Spec says how much traffic there is.
	Spec TrafficDemandSpec `json:"spec"`

	// Status is what the operator last saw and did.
	// +kubebuilder:default={observedGeneration:-1}
	// +optional
	Status TrafficDemandStatus `json:"status,omitzero"`
}

// TrafficDemandList is a list of TrafficDemand objects.
// +kubebuilder:object:root=true
type TrafficDemandList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty"`

	Items []TrafficDemand `json:"items"`
}

// TrafficDemandSpec says how much traffic there is. The offered rate is the largest of the
// baseline, the current rate, the schedule and what telemetry measures.
// +kubebuilder:validation:XValidation:rule="self.source != self.destination",message="source and destination must differ",fieldPath=".destination"
type TrafficDemandSpec struct {
	// Network names the OpticalNetwork.
	Network ObjectName `json:"network"`

	// Source is the node where the traffic enters.
	Source NodeName `json:"source"`

	// Destination is the node where the traffic leaves.
	Destination NodeName `json:"destination"`

	// BaselineGbps is the daily traffic. It comes before every spike and stays reserved when the
	// demand dips.
	BaselineGbps Gbps `json:"baselineGbps"`

	// CurrentGbps is the whole demand now, baseline included.
	// +optional
	CurrentGbps Gbps `json:"currentGbps,omitempty"`

	// BaselineRoutes pins the baseline to Lightpaths. The routes are filled in order, and the
	// planner routes what is left over.
	// +kubebuilder:validation:MaxItems=256
	// +listType=atomic
	// +optional
	BaselineRoutes []Route `json:"baselineRoutes,omitempty"`

	// Priority orders spikes: higher is served first.
	// +kubebuilder:default=0
	// +kubebuilder:validation:Minimum=-1000000
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Priority int32 `json:"priority,omitempty"`

	// Schedule lists planned events. Where windows overlap, the highest rate counts.
	// +kubebuilder:validation:MaxItems=256
	// +listType=atomic
	// +optional
	Schedule []Window `json:"schedule,omitempty"`
}

// Window is a planned event.
// +kubebuilder:validation:XValidation:rule="self.start < self.end",message="end must be after start",fieldPath=".end"
type Window struct {
	// Start is when the traffic arrives, in RFC 3339 with any UTC offset.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Format=date-time
	// +kubebuilder:validation:MaxLength=35
	// +kubebuilder:validation:Pattern=`^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-5][0-9](\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	Start metav1.Time `json:"start"`

	// End is when the traffic has gone, in RFC 3339 with any UTC offset.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Format=date-time
	// +kubebuilder:validation:MaxLength=35
	// +kubebuilder:validation:Pattern=`^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-5][0-9](\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	End metav1.Time `json:"end"`

	// Gbps is the whole demand during the window, baseline included.
	Gbps Gbps `json:"gbps"`
}
