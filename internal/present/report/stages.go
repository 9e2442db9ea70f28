package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/planner/model"
)

func (r *Report) isHitless() bool { return r.Problem.Policy.Transition == model.Hitless }

// hitlessStage is a stage with what follows from it and from those before it.
type hitlessStage struct {
	model.Stage
	number int
	// dark and lit name the lightpaths that go dark and that come up, parents included.
	dark, lit []string
	// routes holds those of every demand while the stage lasts.
	routes  map[string][]model.Route
	carried model.Mbps
}

// playStages follows the plan's stages from the present state.
func (r *Report) playStages() (stages []hitlessStage) {
	routes, postSplit := map[string][]model.Route{}, r.Problem.Present
	for _, d := range r.Problem.Demands {
		routes[d.Name] = d.Present
		if len(d.Present) == 0 {
			routes[d.Name] = d.Pinned
		}
	}
	for i, stage := range r.Plan.Stages {
		routes = maps.Clone(routes)
		for _, moved := range stage.Demands {
			routes[moved.Name] = moved.Routes
		}
		was := r.litWith(postSplit)
		postSplit = stage.After(postSplit)
		is := r.litWith(postSplit)
		s := hitlessStage{Stage: stage, number: i + 1, dark: missingFrom(is, was), lit: missingFrom(was, is), routes: routes}
		for _, ofDemand := range routes {
			s.carried += plans.Rate(ofDemand)
		}
		stages = append(stages, s)
	}
	return stages
}

// litWith names all that is lit while these post-split lightpaths exist.
func (r *Report) litWith(postSplit []model.Lightpath) map[string]bool {
	return plans.Names(topology.Lit(slices.Concat(r.Problem.Baseline, r.Problem.SetAside), postSplit))
}

// missingFrom returns, in order, the names that a set lacks.
func missingFrom(set, names map[string]bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(names)), func(name string) bool { return set[name] })
}

// dropped returns the baseline traffic that a forced change leaves without a route.
func (r *Report) dropped() model.Mbps { return plans.Dropped(r.Plan.Stages) }

// hitlessFacts say what is interrupted, and what it costs that no more is.
func (a *analysis) hitlessFacts() []page.Fact {
	interrupted := page.Fact{Label: "Interrupted", Value: figure.Rate(a.dropped()), Detail: "nothing optical changes"}
	switch stages := figure.Count(len(a.Plan.Stages), "stage"); {
	case a.dropped() > 0:
		interrupted.Detail = "of the baseline, by a change that has to be made and cannot be drained; " + stages
	case len(a.Plan.Stages) > 0:
		interrupted.Detail = "nothing is interrupted: traffic leaves each lightpath before it changes, in " + stages
	}
	cost := page.Fact{Label: "Draining costs", Value: figure.Rate(max(a.Plan.Forgone, a.Plan.ForgoneBaseline)), Detail: "transition Interrupt serves no more"}
	switch lost := a.Plan.Summary.LostBaseline; {
	case a.Plan.ForgoneBaseline > 0:
		cost.Detail = fmt.Sprintf("%s of the baseline stay lost without an interruption, and %s with one", figure.Rate(lost), figure.Rate(lost-a.Plan.ForgoneBaseline))
	case a.Plan.Forgone > 0:
		cost.Detail = "that transition Interrupt serves on top"
	}
	if stuck := len(a.Plan.Undrainable); stuck > 0 {
		cost.Detail += "; " + figure.Count(stuck, "lightpath") + " cannot be drained"
	}
	return []page.Fact{interrupted, cost}
}

// hitlessNotes name what could not be drained, and what is interrupted or would have to be.
func (r *Report) hitlessNotes() (notes []string) {
	if len(r.Plan.Undrainable) > 0 {
		notes = append(notes, fmt.Sprintf("The plan does not change %s: the baseline has no way round while that lasts.", figure.FirstFew(r.Plan.Undrainable)))
	}
	if r.Plan.ForgoneBaseline > 0 {
		notes = append(notes, fmt.Sprintf("Only an interruption of working traffic can restore %s more of the baseline. "+
			"To allow that, set interruptToRestore: true in the policy.", figure.Rate(r.Plan.ForgoneBaseline)))
	}
	switch {
	case r.dropped() == 0:
	case r.Problem.Policy.InterruptToRestore && r.hasFailure():
		notes = append(notes, fmt.Sprintf("To restore more, the plan interrupts %s of the baseline, as interruptToRestore allows.", figure.Rate(r.dropped())))
	default:
		notes = append(notes, fmt.Sprintf("The present state breaks a rule or a budget, and mending it interrupts %s of the baseline. "+
			"Undo the edit that caused this, or add a Lightpath for a detour.", figure.Rate(r.dropped())))
	}
	return notes
}

// stageListing has every row, since there are few and a part of them says little.
func (a *analysis) stageListing() listing {
	header := []string{"Stage", "Demands rerouted", "Lightpaths drained", "Lightpaths lit", "Carried Gb/s", "Interrupts Gb/s"}
	return list("Stages", header, a.playStages(), math.MaxInt, func(s hitlessStage) []string {
		count := func(n int) string { return figure.Number(float64(n), 0) }
		return []string{strconv.Itoa(s.number), count(len(s.Demands)), count(len(s.dark)), count(len(s.lit)), figure.Gbps(s.carried), figure.Gbps(s.Dropped)}
	})
}

// splitListing lists the splits, whose traffic a hitless plan moves and any other interrupts.
func (a *analysis) splitListing(most int) listing {
	title, column := "Splits, by baseline traffic interrupted", "Interrupts Gb/s"
	if a.isHitless() {
		title, column = "Splits, by baseline traffic drained", "Drains Gb/s"
	}
	return list(title, []string{"Lightpath", "From → |split| → to", "Modulation", "Capacity Gb/s", column}, a.splits, most, splitRow)
}
