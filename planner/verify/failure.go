package verify

import (
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// closure says why a lightpath cannot be newly lit, if it crosses a link that is down or drained, and is empty otherwise.
func (n *indexedNetwork) closure(lp model.Lightpath) string {
	if !n.linksDown && !n.linksDrained {
		return ""
	}
	crossed, _ := n.fibres(lp)
	for _, f := range crossed {
		switch link := n.Links[f.link]; {
		case link.Down:
			return fmt.Sprintf("the link between %q and %q is down", f.from, f.to)
		case link.Drained:
			return fmt.Sprintf("the link between %q and %q is drained", f.from, f.to)
		}
	}
	return ""
}

// hasFailed reports whether a lightpath is down, or crosses a link that is.
func (n *indexedNetwork) hasFailed(lp model.Lightpath) bool {
	if lp.Down || !n.linksDown {
		return lp.Down
	}
	crossed, _ := n.fibres(lp)
	return slices.ContainsFunc(crossed, func(f fibre) bool { return n.Links[f.link].Down })
}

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

// bindingPins returns the pins that some routes have to keep. Traffic may leave one that crosses a drained link,
// so that has only what the routes leave on it.
func (a *audit) bindingPins(source string, pins, routes []model.Route) []model.Route {
	if len(a.drained) == 0 {
		return pins
	}
	binding := a.pinsInUse(source, pins, routes)
	for i, pin := range pins {
		if !slices.ContainsFunc(pin.Lightpaths, func(name string) bool { return a.drained[name] }) {
			binding[i] = pin
		}
	}
	return binding
}

// restorations checks that a restoration is newly lit only for a lightpath that has failed or is drained.
func (a *audit) restorations(plan *model.Plan) {
	if a.sum.Restorations == 0 {
		return
	}
	present, parents := byName(a.Present), byName(a.Baseline)
	for _, lp := range plan.PostSplit {
		if _, lit := present[lp.Name]; !lit && lp.Restoration && !a.now.hasFailed(parents[lp.Parent]) && !a.drained[lp.Parent] {
			bad := flaw{"restoration", model.Invalid, fmt.Sprintf("restores %q, which has not failed", lp.Parent)}
			a.faults = append(a.faults, bad.of(model.OfPostSplit, lp.Name))
		}
	}
}
