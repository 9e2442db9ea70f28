package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/planner/model"
)

// drainedLinks names the links that are drained.
func (r *Report) drainedLinks() (names []string) {
	for _, link := range r.Problem.Network.Links {
		if topology.IsDrained(link) {
			names = append(names, figure.Link(link))
		}
	}
	return names
}

// cutOff is the traffic that a plan leaves on drained links, which the work would cut off.
type cutOff struct {
	total    model.Mbps
	byDemand map[string]model.Mbps
}

func (r *Report) cutOffUnder(network *topology.Network, plan *model.Plan) cutOff {
	total, byDemand := network.OnDrained(r.Problem, plan)
	return cutOff{total, byDemand}
}

func (r *Report) maintenanceNotes() []string {
	links := r.drainedLinks()
	if len(links) == 0 {
		return nil
	}
	work, network := "The work on "+figure.FirstFew(links), topology.New(r.Problem.Network)
	rate := r.cutOffUnder(network, r.Plan).total
	if rate == 0 {
		return []string{work + " would cut nothing off."}
	}
	note := fmt.Sprintf("%s would cut off %s, for which the plan has no other way.", work, figure.Rate(rate))
	if other := r.cutOffUnder(network, cmp.Or(r.Interrupting, r.Plan)).total; other < rate {
		note += fmt.Sprintf(" After a change with transition Interrupt, it would cut off %s.", figure.Rate(other))
	}
	return []string{note}
}

// baselineCutOff returns the part of cutOff that is baseline, if the routes that are left carry that first.
func (d *demand) baselineCutOff() model.Mbps {
	return min(d.cutOff, max(d.Baseline-(d.served[after]-d.cutOff), 0))
}

func (a *analysis) maintenanceFacts() []page.Fact {
	links := a.drainedLinks()
	if len(links) == 0 {
		return nil
	}
	crossing := slices.DeleteFunc(slices.Clone(a.lightpaths), func(lp *lightpath) bool { return !lp.drained || !lp.litAt(before) })
	detail := "rerouting alone leaves " + figure.Rate(a.cutOff[before].total) + " on the drained links"
	if demands := len(a.cutOff[after].byDemand); demands > 0 {
		var baseline model.Mbps
		for _, d := range a.demands {
			baseline += d.baselineCutOff()
		}
		detail = fmt.Sprintf("of %s, with %s of baseline; %s", figure.Count(demands, "demand"), figure.Rate(baseline), detail)
	}
	return []page.Fact{
		{Label: "Links drained", Value: strconv.Itoa(len(links)), Detail: "for maintenance, under " + figure.Count(len(crossing), "Lightpath")},
		{Label: "Work cuts off", Value: figure.Rate(a.cutOff[after].total), Detail: detail},
	}
}

func (a *analysis) maintenanceListings(most int) []listing {
	cutOff := func(d *demand) model.Mbps { return d.cutOff }
	return []listing{
		list("Links that are drained", []string{"Link", "Lightpaths", "Still carries Gb/s"}, a.links(topology.IsDrained), most, func(f *fibre) []string {
			var lightpaths int
			var load model.Mbps
			for _, lp := range a.lightpaths {
				if !lp.crosses(f.link) {
					continue
				}
				if lp.litAt(before) {
					lightpaths++
				}
				for _, w := range lp.ways {
					load += w.load[after]
				}
			}
			return []string{figure.Link(*f.link), strconv.Itoa(lightpaths), figure.Gbps(load)}
		}),
		list("Demands that the work would cut off", []string{"Demand", "From", "To", "Priority", "Served Gb/s", "Cut off Gb/s", "Of it baseline"}, a.demandsBy(cutOff), most,
			func(d *demand) []string {
				return []string{
					d.Name, d.Source, d.Destination, strconv.Itoa(d.Priority), figure.Gbps(d.served[after]), figure.Gbps(d.cutOff), figure.Gbps(d.baselineCutOff()),
				}
			}),
	}
}
