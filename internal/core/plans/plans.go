// Package plans compares plans and sums up their parts, for the planner and for those who carry plans out.
package plans

import (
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

// CountParents counts the baseline lightpaths that some post-split lightpaths keep dark.
func CountParents(postSplit []model.Lightpath) int {
	parents := map[string]bool{}
	for _, lp := range postSplit {
		parents[lp.Parent] = true
	}
	delete(parents, "")
	return len(parents)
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
