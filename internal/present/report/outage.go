package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/planner/model"
)

func isDown(link model.Link) bool { return link.Down }

// links returns one fibre of each link that matches.
func (a *analysis) links(matches func(model.Link) bool) (found []*fibre) {
	for i, f := range a.fibres {
		if i%2 == 0 && matches(*f.link) {
			found = append(found, f)
		}
	}
	return found
}

// lightpathsDown names the Lightpaths that have a dead transceiver.
func (r *Report) lightpathsDown() (names []string) {
	for _, lp := range r.Problem.Baseline {
		if lp.Down {
			names = append(names, lp.Name)
		}
	}
	return names
}

func (r *Report) hasFailure() bool { return topology.HasFailure(r.Problem) }

// failedNodeNotes sets apart the baseline of the nodes whose links are all down.
func (r *Report) failedNodeNotes() []string {
	failed := map[string]bool{}
	for _, link := range r.Problem.Network.Links {
		for _, node := range link.Nodes {
			soFar, seen := failed[node]
			failed[node] = link.Down && (soFar || !seen)
		}
	}
	var own model.Mbps
	for _, d := range r.Problem.Demands {
		if failed[d.Source] || failed[d.Destination] {
			own += d.Baseline
		}
	}
	if own == 0 {
		return nil
	}
	nodes := slices.DeleteFunc(slices.Sorted(maps.Keys(failed)), func(node string) bool { return !failed[node] })
	return []string{fmt.Sprintf("Every link of %s is down. Of the lost baseline, %s starts or ends there, which no plan can serve, and %s does not.",
		figure.FirstFew(nodes), figure.Rate(own), figure.Rate(r.Plan.Summary.LostBaseline-own))}
}

// failedLightpaths returns the baseline lightpaths that have failed, or that are restored for a drain or still after a
// repair, the largest first.
func (a *analysis) failedLightpaths() []*lightpath {
	found := slices.DeleteFunc(slices.Clone(a.lightpaths), func(lp *lightpath) bool {
		return lp.role != roleRestored && (!lp.failed || lp.role != roleKept && lp.role != roleSplit)
	})
	slices.SortStableFunc(found, func(x, y *lightpath) int { return cmp.Compare(y.capacity, x.capacity) })
	return found
}

func (a *analysis) restorations() []*lightpath {
	return slices.DeleteFunc(slices.Clone(a.lightpaths), func(lp *lightpath) bool { return lp.role != roleRestoration })
}

// lost returns the baseline traffic of a demand that has no route.
func (d *demand) lost(when moment) model.Mbps { return max(d.Baseline-d.served[when], 0) }

// outageFacts says what failures and planned work cost, and what the plan does about it.
func (a *analysis) outageFacts() (facts []page.Fact) {
	sum := a.Plan.Summary
	if down := a.links(isDown); len(down) > 0 {
		severed := slices.DeleteFunc(slices.Clone(a.Problem.Baseline), func(lp model.Lightpath) bool { return !a.topology.AnyDown(a.topology.FibresOf(lp)) })
		facts = append(facts, page.Fact{Label: "Links down", Value: strconv.Itoa(len(down)), Detail: figure.Count(len(severed), "Lightpath") + " failed"})
	}
	if down := a.lightpathsDown(); len(down) > 0 {
		facts = append(facts, page.Fact{Label: "Lightpaths down", Value: strconv.Itoa(len(down)), Detail: "with a dead transceiver, so neither end's can be used"})
	}
	if a.hasFailure() {
		facts = append(facts, a.lostFact())
	}
	facts = append(facts, a.maintenanceFacts()...)
	if sum.Restorations > 0 {
		restored := slices.DeleteFunc(a.failedLightpaths(), func(lp *lightpath) bool { return lp.role != roleRestored })
		detail := "with the slots and transceivers of "
		if slices.ContainsFunc(restored, func(lp *lightpath) bool { return lp.Down }) {
			detail = "in place of "
		}
		facts = append(facts, page.Fact{
			Label: "Restorations", Value: figure.Number(float64(sum.Restorations), 0), Detail: detail + figure.Count(len(restored), "Lightpath"),
		})
	}
	return facts
}

func (a *analysis) lostFact() page.Fact {
	lost := a.Plan.Summary.LostBaseline
	detail := "rerouting alone loses " + figure.Rate(a.Unsplit.Summary.LostBaseline)
	if lost > 0 {
		detail = figure.Percent(lost, a.baseline()) + " of the baseline; " + detail
	}
	return page.Fact{Label: "Lost baseline", Value: figure.Rate(lost), Detail: detail}
}

func (a *analysis) outageListings(most int) []listing {
	var losing []*demand
	if a.hasFailure() {
		losing = a.demandsBy(func(d *demand) model.Mbps { return d.lost(after) })
	}
	failed := "Failed Lightpaths"
	if a.topology.HasLinksDrained {
		failed = "Failed or replaced Lightpaths"
	}
	return []listing{
		list("Links that are down", []string{"Link", "Failed Lightpaths"}, a.links(isDown), most, func(f *fibre) []string {
			crossing := slices.DeleteFunc(a.failedLightpaths(), func(lp *lightpath) bool { return !lp.crosses(f.link) })
			return []string{figure.Link(*f.link), strconv.Itoa(len(crossing))}
		}),
		list("Demands that lose baseline", []string{"Demand", "From", "To", "Priority", "Baseline Gb/s", "Lost Gb/s"}, losing, most, func(d *demand) []string {
			return []string{d.Name, d.Source, d.Destination, strconv.Itoa(d.Priority), figure.Gbps(d.Baseline), figure.Gbps(d.lost(after))}
		}),
		list(failed, []string{"Lightpath", "From", "To", "Capacity Gb/s", "State"}, a.failedLightpaths(), most, func(lp *lightpath) []string {
			return []string{lp.Name, lp.first().Name, lp.last().Name, figure.Gbps(lp.capacity), lp.outageState()}
		}),
		list("Restorations", []string{"Lightpath", "Stands in for", "Path", "Modulation", "Capacity Gb/s"}, a.restorations(), most, func(lp *lightpath) []string {
			return []string{lp.Name, lp.Parent, strings.Join(lp.Path, " → "), lp.Modulation, figure.Gbps(lp.capacity)}
		}),
	}
}

// outageState says what becomes of one of the failedLightpaths.
func (lp *lightpath) outageState() string {
	restorations := figure.Count(len(lp.restorations), "restoration")
	switch {
	case lp.Down && lp.role != roleRestored:
		return "has a dead transceiver, and keeps its slots"
	case lp.Down:
		return "has a dead transceiver; dark, with " + restorations
	case lp.role != roleRestored:
		return "keeps its slots and transceivers"
	case lp.failed:
		return "dark, with " + restorations
	case lp.drained:
		return "drained for maintenance; dark, with " + restorations
	}
	return fmt.Sprintf("repaired, and dark until its %s can go", restorations)
}
