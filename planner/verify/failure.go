package verify

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// failure says why a lightpath carries nothing, if it crosses a link that is down, and is empty otherwise.
func (n *indexedNetwork) failure(lp model.Lightpath) string {
	if !n.linksDown {
		return ""
	}
	crossed, _ := n.fibres(lp)
	for _, f := range crossed {
		if n.Links[f.link].Down {
			return fmt.Sprintf("the link between %q and %q is down", f.from, f.to)
		}
	}
	return ""
}

func (n *indexedNetwork) hasFailed(lp model.Lightpath) bool { return n.failure(lp) != "" }

func isRestoration(lp model.Lightpath) bool { return lp.Restoration }

// restorationFlaw checks one of a family that has restorations. Each of those stands on its own.
func restorationFlaw(lp model.Lightpath, sound map[string]model.Lightpath) *flaw {
	parent, exists := sound[lp.Parent]
	switch {
	case !exists:
		return missingParent(lp.Parent)
	case parent.Protected:
		return &flaw{"parent", model.BrokenSplit, fmt.Sprintf("the restoration of %q touches a protected lightpath", lp.Parent)}
	case !lp.Restoration:
		return &flaw{"parent", model.BrokenSplit, fmt.Sprintf("%q has restorations, so it can have no segment", lp.Parent)}
	}
	return nil
}

// livePins returns a demand's pins that carry something and are not void.
func (a *audit) livePins(demand model.Demand) []model.Route {
	return slices.DeleteFunc(filledPins(demand), func(pin model.Route) bool {
		return pin.Rate == 0 || slices.ContainsFunc(pin.Lightpaths, func(name string) bool { return a.void[name] })
	})
}

// restorations checks that a restoration is newly lit only for a lightpath that has failed.
func (a *audit) restorations(plan *model.Plan) {
	if a.sum.Restorations == 0 {
		return
	}
	present, parents := byName(a.Present), byName(a.Baseline)
	for _, lp := range plan.PostSplit {
		if _, lit := present[lp.Name]; !lit && lp.Restoration && !a.now.hasFailed(parents[lp.Parent]) {
			bad := flaw{"restoration", model.Invalid, fmt.Sprintf("restores %q, which has not failed", lp.Parent)}
			a.faults = append(a.faults, bad.of(model.OfPostSplit, lp.Name))
		}
	}
}
