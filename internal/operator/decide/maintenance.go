package decide

import (
	"slices"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// Draining returns the links that are to be drained at a time, in the order of the spec: those in a
// maintenance window, or within the policy's lead time of one. The policy may be nil.
func Draining(policy *v1alpha1.SplitPolicySpec, network *v1alpha1.OpticalNetwork, at time.Time) (links []snapshot.LinkID) {
	isOpen := func(window v1alpha1.MaintenanceWindow) bool {
		return !at.Before(window.Start.Add(-leadTime(policy))) && (window.End == nil || at.Before(window.End.Time))
	}
	for _, link := range network.Spec.Links {
		if slices.ContainsFunc(link.Maintenance, isOpen) {
			links = append(links, snapshot.IDOf(link.Name, link.Nodes))
		}
	}
	return links
}

// WithDrained returns the problem with these links drained, and no others.
func WithDrained(problem model.Problem, links []snapshot.LinkID) model.Problem {
	problem.Network.Links = slices.Clone(problem.Network.Links)
	for i, link := range problem.Network.Links {
		problem.Network.Links[i].Drained = slices.Contains(links, idOf(link))
	}
	return problem
}

// NextMaintenance returns the first time after now at which a window changes [Draining], or zero.
func NextMaintenance(policy *v1alpha1.SplitPolicySpec, network *v1alpha1.OpticalNetwork, now time.Time) time.Time {
	var edges []time.Time
	for _, link := range network.Spec.Links {
		for _, window := range link.Maintenance {
			edges = append(edges, window.Start.Add(-leadTime(policy)))
			if window.End != nil {
				edges = append(edges, window.End.Time)
			}
		}
	}
	return firstAfter(now, edges)
}
