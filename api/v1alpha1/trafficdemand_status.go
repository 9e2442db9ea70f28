package v1alpha1

// TrafficDemandStatus says how a demand is served.
type TrafficDemandStatus struct {
	Observed `json:",inline"`

	// OfferedGbps is the largest of the baseline, the current rate, the schedule and telemetry.
	// +optional
	OfferedGbps Gbps `json:"offeredGbps"`

	// ServedGbps is the traffic that has a route, baseline included.
	// +optional
	ServedGbps Gbps `json:"servedGbps"`

	// Routes lists the lit lightpaths that carry the served traffic.
	// +kubebuilder:validation:MaxItems=4096
	// +listType=atomic
	// +optional
	Routes []Route `json:"routes,omitempty"`
}
