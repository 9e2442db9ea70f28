package report

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/planner/model"
)

// change is the way from what is lit now to the plan.
type change struct {
	setUp, tornDown int
	// interrupted is the traffic, spike included, that now rides a lightpath which goes dark.
	interrupted model.Mbps
}

func (a *analysis) change() (c change) {
	c.setUp = len(plans.Without(a.Plan.PostSplit, a.Now.PostSplit))
	c.tornDown = len(plans.Without(a.Now.PostSplit, a.Plan.PostSplit))
	goesDark := func(name string) bool { return a.lightpathNamed[name] == nil || !a.lightpathNamed[name].litAt(after) }
	for _, service := range a.Now.Demands {
		for _, route := range service.Routes {
			if slices.ContainsFunc(route.Lightpaths, goesDark) {
				c.interrupted += route.Rate
			}
		}
	}
	return c
}

// markInForce notes which of the plan's lightpaths are lit already.
func (a *analysis) markInForce() {
	if a.Now == nil {
		return
	}
	for _, present := range a.Now.PostSplit {
		if lp := a.lightpathNamed[present.Name]; lp != nil {
			lp.inForce = true
		}
	}
}
