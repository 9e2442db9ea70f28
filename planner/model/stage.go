package model

import "slices"

// Transition says what happens to the traffic on a lightpath while it changes. The empty name is
// Interrupt.
type Transition string

const (
	// Interrupt leaves the traffic where it is, so that it is down until the change is made.
	Interrupt Transition = "Interrupt"
	// Hitless moves the baseline out of the way first, a [Stage] at a time, and makes no change for
	// which that is impossible.
	Hitless Transition = "Hitless"
)

// Stage is one step of a hitless change. First the routers move to its routes, which use only
// lightpaths that are lit both before and after it. Then its optical changes are made, all at once;
// package rollout orders the writes.
type Stage struct {
	// Demands holds those whose routes change, sorted by name. Before the first stage, a demand has
	// its present routes or, if it has none, its pinned ones.
	Demands []Rerouting
	// Delete and Create hold post-split lightpaths, sorted by name.
	Delete, Create []Lightpath
	// Dropped is the baseline traffic that has a route before the stage and none during it. It is 0
	// unless the change cannot be drained, and has to be made or is one that [Policy].InterruptToRestore allows.
	Dropped Mbps
}

// After returns the post-split lightpaths that exist once the stage is done, given those before it.
func (s Stage) After(postSplit []Lightpath) []Lightpath {
	deleted := make(map[string]bool, len(s.Delete))
	for _, lp := range s.Delete {
		deleted[lp.Name] = true
	}
	return append(slices.DeleteFunc(slices.Clone(postSplit), func(lp Lightpath) bool { return deleted[lp.Name] }), s.Create...)
}

// Rerouting gives a demand new routes in place of all that it has. There may be none.
type Rerouting struct {
	Name   string
	Routes []Route
}
