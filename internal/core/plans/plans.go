// Package plans compares plans and sums up their parts, for the planner and for those who carry plans out.
package plans

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// Names returns the names of some lightpaths.
func Names(lightpaths []model.Lightpath) map[string]bool {
	set := make(map[string]bool, len(lightpaths))
	for _, lp := range lightpaths {
		set[lp.Name] = true
	}
	return set
}

// ByName is the order in which plans list lightpaths.
func ByName(a, b model.Lightpath) int { return cmp.Compare(a.Name, b.Name) }

// Sorted returns a copy of some lightpaths in the order of [ByName].
func Sorted(lightpaths []model.Lightpath) []model.Lightpath {
	return slices.SortedFunc(slices.Values(lightpaths), ByName)
}

// Equal compares two post-split lightpaths in full, for when one may have been edited under its name.
func Equal(a, b model.Lightpath) bool {
	return a.Name == b.Name && a.Parent == b.Parent && a.Restoration == b.Restoration && a.Modulation == b.Modulation &&
		a.Block == b.Block && slices.Equal(a.Path, b.Path) && slices.Equal(a.Links, b.Links)
}

// Without returns the lightpaths whose names are not among the others.
func Without(lightpaths, others []model.Lightpath) []model.Lightpath {
	unwanted := Names(others)
	return slices.DeleteFunc(slices.Clone(lightpaths), func(lp model.Lightpath) bool { return unwanted[lp.Name] })
}

// SameLightpaths compares by name, since a post-split lightpath never changes under its name.
func SameLightpaths(a, b []model.Lightpath) bool {
	inA := Names(a)
	return len(a) == len(b) && !slices.ContainsFunc(b, func(lp model.Lightpath) bool { return !inA[lp.Name] })
}

// Parents returns the names of the baseline lightpaths that some post-split lightpaths keep dark.
func Parents(postSplit []model.Lightpath) map[string]bool {
	parents := map[string]bool{}
	for _, lp := range postSplit {
		parents[lp.Parent] = true
	}
	delete(parents, "")
	return parents
}

// AnyRestoration reports whether one of some post-split lightpaths is a restoration.
func AnyRestoration(postSplit []model.Lightpath) bool {
	return slices.ContainsFunc(postSplit, func(lp model.Lightpath) bool { return lp.Restoration })
}

// CountParents counts the [Parents].
func CountParents(postSplit []model.Lightpath) int { return len(Parents(postSplit)) }

// SplitPoints counts the nodes at which one segment of a parent ends and the next starts.
func SplitPoints(postSplit []model.Lightpath) int {
	segments := slices.DeleteFunc(slices.Clone(postSplit), func(lp model.Lightpath) bool { return !lp.IsSegment() })
	return len(segments) - CountParents(segments)
}

// LargestFirst is the order in which plans list a demand's routes.
func LargestFirst(a, b model.Route) int {
	return cmp.Or(cmp.Compare(b.Rate, a.Rate), slices.Compare(a.Lightpaths, b.Lightpaths))
}

// Rate returns the traffic on some routes.
func Rate(routes []model.Route) (total model.Mbps) {
	for _, route := range routes {
		total += route.Rate
	}
	return total
}

// ServesLess reports whether any demand gets less under one plan than under another for the same demands.
func ServesLess(plan, than *model.Plan) bool {
	return !slices.EqualFunc(plan.Demands, than.Demands, func(a, b model.Service) bool { return a.Served >= b.Served })
}

// BaselineLack returns the baseline traffic to which a plan gives no route. The demands must be in the plan's order.
func BaselineLack(demands []model.Demand, plan *model.Plan) (lack model.Mbps) {
	for d, demand := range demands {
		lack += max(demand.Baseline-plan.Demands[d].Served, 0)
	}
	return lack
}

// AnyRouted reports whether some demand has present routes.
func AnyRouted(demands []model.Demand) bool {
	return slices.ContainsFunc(demands, func(demand model.Demand) bool { return len(demand.Present) > 0 })
}

// CrossesAny returns a test for the routes that cross any of these lightpaths.
func CrossesAny(lightpaths map[string]bool) func(model.Route) bool {
	return func(route model.Route) bool {
		return slices.ContainsFunc(route.Lightpaths, func(name string) bool { return lightpaths[name] })
	}
}

// WithoutPinsOver returns copies of the demands without their pins over these lightpaths.
func WithoutPinsOver(lightpaths map[string]bool, demands []model.Demand) []model.Demand {
	demands = slices.Clone(demands)
	for i, demand := range demands {
		demands[i].Pinned = slices.DeleteFunc(slices.Clone(demand.Pinned), CrossesAny(lightpaths))
	}
	return demands
}

// Carrying names the lightpaths that some routes of a plan cross.
func Carrying(services ...model.Service) map[string]bool {
	busy := map[string]bool{}
	for _, service := range services {
		for _, route := range service.Routes {
			for _, name := range route.Lightpaths {
				busy[name] = true
			}
		}
	}
	return busy
}

// Dropped returns the baseline traffic that loses its route in the course of some stages.
func Dropped(stages []model.Stage) (rate model.Mbps) {
	for _, stage := range stages {
		rate += stage.Dropped
	}
	return rate
}
