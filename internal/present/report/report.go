// Package report shows a plan: as data for programs, as a table for a terminal, as Markdown for a
// pull request and as a page to explore.
package report

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/planner/model"
)

// Report is a plan and what it is compared with.
type Report struct {
	Network *v1alpha1.OpticalNetwork
	// Problem is what was planned, already screened.
	Problem model.Problem
	// Plan has the figures of planner.Compare in its summary.
	Plan *model.Plan
	// Hash is what spec.approvedPlan must name for the plan to be applied in Manual mode.
	Hash string

	// The data formats read nothing below.

	// Unsplit is the best routing over the baseline Lightpaths alone.
	Unsplit *model.Plan
	// Now is the best routing over what is lit now. It is nil if that is the baseline alone.
	Now *model.Plan
	// Interrupting is the plan under transition Interrupt, if the policy is hitless and something is down or drained.
	Interrupting *model.Plan
	// Notes say in whole sentences what else the reader must know, such as that the policy is suspended.
	Notes []string
}

// AllNotes returns the report's notes and those that the plan itself calls for.
func (r *Report) AllNotes() []string {
	notes := slices.Concat(r.Notes, r.maintenanceNotes(), r.failedNodeNotes(), r.hitlessNotes())
	// What overflows in an outage is for the repair to mend, not for more Lightpaths.
	outage := r.Plan.Summary.FailedLightpaths+r.Plan.Summary.Restorations+len(r.drainedLinks()) > 0
	if overflow := r.Plan.Summary.BaselineOverflow; overflow > 0 && !outage {
		notes = append(notes, fmt.Sprintf(`The Lightpaths cannot carry %s of the baseline. "lightsplit provision" adds those it needs.`, figure.Rate(overflow)))
	}
	if nodes := r.nodesWithoutLimit(); len(nodes) > 0 {
		notes = append(notes, fmt.Sprintf("This plan rests on unlimited transceivers at %s. Set each node's transceivers to the number installed.", figure.FirstFew(nodes)))
	}
	if bound := r.Plan.Summary.RestrictedBound; bound > 0 {
		notes = append(notes, fmt.Sprintf("Exact searched a restricted set of paths, and its proof is of that set: no plan within it serves more than %s. Other plans may, up to the bound.", figure.Rate(bound)))
	}
	if r.Plan.Summary.TimeLimitReached {
		notes = append(notes, "The policy's timeLimit ended the search early. The plan is valid, but another run may differ.")
	}
	return notes
}

// nodesWithoutLimit names the nodes that state no number of transceivers, and at which the plan takes
// more than the baseline does.
func (r *Report) nodesWithoutLimit() (names []string) {
	network := topology.New(r.Problem.Network)
	for node, extra := range network.ExtraTransceivers(r.Problem, r.Plan) {
		if _, limited := network.Transceivers[node].Get(); extra > 0 && !limited {
			names = append(names, network.Nodes[node])
		}
	}
	return names
}
