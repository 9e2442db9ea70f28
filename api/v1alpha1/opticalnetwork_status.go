package v1alpha1

// OpticalNetworkStatus is the state of a network as a whole.
type OpticalNetworkStatus struct {
	Observed `json:",inline"`

	// Summary gives the totals of what is in force.
	// +optional
	Summary *Summary `json:"summary,omitempty"`
}

// Summary gives the totals of a plan. They include the baseline.
type Summary struct {
	// OfferedGbps is the traffic that all demands ask for.
	OfferedGbps TotalGbps `json:"offeredGbps"`

	// ServedGbps is the traffic that has a route.
	ServedGbps TotalGbps `json:"servedGbps"`

	// UpperBoundGbps is more than, or as much as, any valid plan under this policy can serve.
	UpperBoundGbps TotalGbps `json:"upperBoundGbps"`

	// SplitPoints is the number of cuts in Lightpaths.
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

	// TimeLimitReached is true if the policy's time limit cut the search short. The plan is valid,
	// but another run may give a different one.
	// +optional
	TimeLimitReached bool `json:"timeLimitReached,omitempty"`
}
