package v1alpha1

// SplitPolicyStatus is the state of a policy.
type SplitPolicyStatus struct {
	Observed `json:",inline"`
}
