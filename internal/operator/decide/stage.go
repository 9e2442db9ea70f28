package decide

import (
	"fmt"
	"slices"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// StageProgress is one stage of a hitless change, and how far it has come. Status holds it as JSON, under
// these keys.
type StageProgress struct {
	Number int                 `json:"Number"`
	Count  int                 `json:"Count"`
	Phase  v1alpha1.StagePhase `json:"Phase"`
	// Since is when the routes were seen to be published, and zero before.
	Since time.Time `json:"Since"`
	// Dropped is the baseline traffic that cannot be drained of what has to go.
	Dropped model.Mbps `json:"Dropped"`

	// Basis is a digest of the problem and of the change's target, and Routes one of the stage's routes.
	Basis  string `json:"Basis"`
	Routes string `json:"Routes"`
	// Changes names, in order, the parents and the new lightpaths that the stage takes to the target.
	Changes []string `json:"Changes"`
	// Via takes the place of the target, unless it is nil.
	Via *waypoint `json:"Via,omitempty"`
}

// waypoint is a state off the target that a change has to pass through, such as one with temporary
// lightpaths. It is kept because staging again on the way there might choose another.
type waypoint struct {
	PostSplit []model.Lightpath `json:"PostSplit"`
	// StagesAfter counts those from there to the target.
	StagesAfter int `json:"StagesAfter"`
}

// waypointOf returns the state after the last stage that leaves a family other than the target has it, or nil.
func waypointOf(stages []model.Stage, present, target []model.Lightpath) (via *waypoint) {
	for i, stage := range stages {
		straight := StageProgress{Changes: familiesOf(stage)}.end(present, target)
		present = stage.After(present)
		if !plans.SameLightpaths(present, straight) {
			via = &waypoint{PostSplit: present, StagesAfter: len(stages) - i - 1}
		}
	}
	return via
}

// hasLostADetour reports whether a lightpath of the stage's waypoint has failed. The stage may be nil.
func (s *StageProgress) hasLostADetour(failure *Failure) bool {
	return s != nil && s.Via != nil && failure != nil && slices.ContainsFunc(s.Via.PostSplit, failure.includes)
}

func (s StageProgress) String() string { return fmt.Sprintf("stage %d of %d", s.Number, s.Count) }

// ID names the stage's routes for the routers, and is empty until they are published. It covers the
// time, so that an old acknowledgement does not count when the same routes come again.
func (s StageProgress) ID() string {
	if s.Since.IsZero() {
		return ""
	}
	d := new(digester)
	d.text(s.Routes)
	d.numbers(s.Since.UnixMicro())
	return d.sum().String()
}

// end returns the post-split lightpaths that the stage ends with, from any point within it.
func (s StageProgress) end(present, target []model.Lightpath) []model.Lightpath {
	if s.Via != nil {
		target = s.Via.PostSplit
	}
	changes := func(lp model.Lightpath) bool {
		_, found := slices.BinarySearch(s.Changes, topology.FamilyOf(lp))
		return found
	}
	stays := func(lp model.Lightpath) bool { return !changes(lp) }
	return slices.Concat(slices.DeleteFunc(slices.Clone(present), changes), slices.DeleteFunc(slices.Clone(target), stays))
}

// isSameWork reports whether two stages ask the same of the routers and of the devices.
func (s StageProgress) isSameWork(other StageProgress) bool {
	return s.Basis == other.Basis && s.Routes == other.Routes && slices.Equal(s.Changes, other.Changes)
}

func familiesOf(stage model.Stage) (families []string) {
	for _, lp := range slices.Concat(stage.Delete, stage.Create) {
		families = append(families, topology.FamilyOf(lp))
	}
	slices.Sort(families)
	return slices.Compact(families)
}

// routingOf returns all routes of the first stage from a problem's present state.
func routingOf(problem model.Problem, stage model.Stage) routing {
	problem.Demands = slices.Clone(problem.Demands)
	for i, demand := range problem.Demands {
		if len(demand.Present) == 0 {
			problem.Demands[i].Present = demand.Pinned
		}
	}
	return publishedIn(Rerouted(problem, stage.Demands))
}
