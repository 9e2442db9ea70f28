package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/planner/model"
)

// title names the network as kubectl would.
func (a *analysis) title() string {
	return strings.TrimPrefix(a.Network.Namespace+"/"+a.Network.Name, "/")
}

// setting describes the network and the policy in one line.
func (a *analysis) setting() string {
	parts := []string{figure.Count(len(a.nodes), "node"), figure.Count(len(a.fibres)/2, "link"), figure.Count(len(a.demands), "demand")}
	if a.topology.Bidirectional {
		parts = append(parts, "bidirectional")
	}
	return strings.Join(parts, ", ") + "; " + figure.Policy(a.Problem.Policy)
}

// facts returns the answer, in the order in which an engineer asks for it.
func (a *analysis) facts() []page.Fact {
	sum := a.Plan.Summary
	interrupted := []page.Fact{a.interruptedFact()}
	if a.isHitless() {
		interrupted = a.hitlessFacts()
	}
	facts := slices.Concat([]page.Fact{a.servedFact()}, a.outageFacts(), []page.Fact{a.gainFact()}, a.gainsBySource(),
		[]page.Fact{a.boundFact()}, interrupted, []page.Fact{a.equipmentFact()})
	if lit := a.byMargin(); len(lit) > 0 {
		facts = append(facts, a.marginFact(lit[0]))
	}
	if a.Now != nil {
		facts = append(facts, a.changeFact())
	}
	if sum.Served > 0 {
		facts = append(facts, page.Fact{
			Label: "Mean hops", Value: figure.Number(sum.MeanHops, 2),
			Detail: "against " + figure.Number(a.Unsplit.Summary.MeanHops, 2) + " on the baseline Lightpaths alone",
		})
	}
	return facts
}

func (a *analysis) baseline() (total model.Mbps) {
	for _, d := range a.demands {
		total += d.Baseline
	}
	return total
}

func (a *analysis) servedFact() page.Fact {
	sum := a.Plan.Summary
	fact := page.Fact{Label: "Served", Value: figure.Rate(sum.Served)}
	switch spike := sum.Offered - a.baseline(); {
	case sum.Offered == 0:
		fact.Detail = "nothing is offered"
	case sum.Served < sum.Offered:
		fact.Detail = fmt.Sprintf("%s of the %s offered; %s short by %s", figure.Percent(sum.Served, sum.Offered),
			figure.Rate(sum.Offered), figure.Count(len(a.unserved()), "demand"), figure.Rate(sum.Offered-sum.Served))
	case spike == 0:
		fact.Detail = "all that is offered; there is no spike"
	default:
		fact.Detail = "all that is offered, with a spike of " + figure.Rate(spike)
	}
	return fact
}

func signed(rate model.Mbps) string {
	if rate > 0 {
		return "+" + figure.Rate(rate)
	}
	return figure.Rate(rate)
}

func (a *analysis) gainFact() page.Fact {
	unsplit := a.Unsplit.Summary.Served
	detail := "over doing nothing, which serves "
	if a.Now != nil {
		detail = "over the baseline Lightpaths alone, which serve "
	}
	return page.Fact{Label: "Gain", Value: signed(a.Plan.Summary.Served - unsplit), Detail: detail + figure.Rate(unsplit)}
}

// gainsBySource divides the gain of a plan that lights anything between its new lightpaths and its
// splits and retunes.
func (a *analysis) gainsBySource() []page.Fact {
	sum := a.Plan.Summary
	if len(a.Plan.PostSplit) == 0 {
		return nil
	}
	splits := page.Fact{Label: "From splits and retunes", Value: signed(sum.Served - sum.ServedWithoutCuts), Detail: "no Lightpath is split or retuned"}
	if len(a.splits) > 0 {
		splits.Detail = "with those too, " + figure.Rate(sum.Served) + " are served"
	}
	only := "with those only, "
	if a.hasFailure() || sum.Restorations > 0 {
		only = "with those and restorations only, "
	}
	return []page.Fact{{
		Label: "From new lightpaths", Value: signed(sum.ServedWithoutCuts - sum.ServedUnchanged),
		Detail: only + figure.Rate(sum.ServedWithoutCuts) + " are served",
	}, splits}
}

func (a *analysis) boundFact() page.Fact {
	sum := a.Plan.Summary
	gap := "no plan under this policy serves more"
	if sum.UpperBound > sum.Served {
		gap += "; the gap is " + figure.Percent(sum.UpperBound-sum.Served, sum.UpperBound)
	}
	return page.Fact{Label: "Bound", Value: figure.Rate(sum.UpperBound), Detail: gap}
}

func (a *analysis) interruptedFact() page.Fact {
	affected := a.Plan.Summary.Affected
	fact := page.Fact{Label: "Interrupted", Value: figure.Rate(affected), Detail: "no baseline traffic rides a Lightpath that is split or retuned"}
	if a.Now != nil {
		// Most of these splits are in force already; changeFact says what is still to be interrupted.
		fact.Label = "Affected"
	}
	if affected > 0 {
		fact.Detail = fmt.Sprintf("%s of the baseline: %s on %s", figure.Percent(affected, a.baseline()),
			figure.Count(len(a.interrupted()), "demand"), figure.Count(len(a.splits), "Lightpath"))
	}
	return fact
}

func (a *analysis) equipmentFact() page.Fact {
	var retuned, fresh, extra int
	for _, lp := range a.lightpaths {
		if len(lp.segments) == 1 {
			retuned++
		} else if lp.role == roleNew {
			fresh++
		}
	}
	for _, n := range a.nodes {
		extra += n.extra()
	}
	parts := []string{figure.Count(len(a.splits)-retuned, "Lightpath") + " split"}
	if retuned > 0 {
		parts = append(parts, figure.Number(float64(retuned), 0)+" retuned")
	}
	parts = append(parts, figure.Number(float64(fresh), 0)+" newly set up", figure.Count(extra, "extra transceiver"))
	return page.Fact{Label: "SplitPoints", Value: figure.Number(float64(a.Plan.Summary.SplitPoints), 0), Detail: strings.Join(parts, ", ")}
}

// byMargin returns the post-split lightpaths whose modulation needs an OSNR, the least margin first.
func (a *analysis) byMargin() []*lightpath {
	lit := slices.DeleteFunc(slices.Clone(a.lightpaths), func(lp *lightpath) bool { return lp.litAt(before) || lp.quality.MarginDb == nil })
	slices.SortStableFunc(lit, func(x, y *lightpath) int { return cmp.Compare(*x.quality.MarginDb, *y.quality.MarginDb) })
	return lit
}

func (a *analysis) marginFact(lp *lightpath) page.Fact {
	return page.Fact{
		Label: "Least margin", Value: figure.Decibels(*lp.quality.MarginDb),
		Detail: fmt.Sprintf("of all that the plan lights, at a GSNR of %s; the network asks for %s",
			figure.Decibels(*lp.quality.GsnrDb), figure.Decibels(a.Problem.Network.Optics.Margin)),
	}
}

func (a *analysis) changeFact() page.Fact {
	c := a.change()
	if c.setUp+c.tornDown == 0 {
		return page.Fact{Label: "From now", Value: "no change", Detail: "this is what is lit already"}
	}
	if a.isHitless() {
		c.interrupted = a.dropped()
	}
	return page.Fact{
		Label: "From now", Value: signed(a.Plan.Summary.Served - a.Now.Summary.Served),
		Detail: fmt.Sprintf("%s to set up and %d to tear down, interrupting %s",
			figure.Count(c.setUp, "lightpath"), c.tornDown, figure.Rate(c.interrupted)),
	}
}

func (a *analysis) unserved() []*demand { return a.demandsBy((*demand).unserved) }
func (a *analysis) interrupted() []*demand {
	return a.demandsBy(func(d *demand) model.Mbps { return d.interrupted })
}

// demandsBy returns the demands that have some of a rate, the most first.
func (a *analysis) demandsBy(rate func(*demand) model.Mbps) []*demand {
	demands := slices.DeleteFunc(slices.Clone(a.demands), func(d *demand) bool { return rate(d) <= 0 })
	slices.SortStableFunc(demands, func(x, y *demand) int { return cmp.Compare(rate(y), rate(x)) })
	return demands
}

// listing is a table of which a short format shows the first rows.
type listing struct {
	title  string
	header []string
	rows   [][]string
	// more counts the rows left out.
	more int
}

func list[T any](title string, header []string, items []T, most int, row func(T) []string) listing {
	l := listing{title: title, header: header, more: max(len(items)-most, 0)}
	for _, item := range items[:len(items)-l.more] {
		l.rows = append(l.rows, row(item))
	}
	return l
}

// listings returns the tables that have rows, each with at most that many.
func (a *analysis) listings(most int) []listing {
	all := []listing{
		a.stageListing(),
		a.splitListing(most),
		list("Signal quality of what the plan lights, by margin", []string{"Lightpath", "From", "To", "Modulation", "GSNR dB", "Margin dB"},
			a.byMargin(), most, qualityRow),
		list("Bottlenecks", []string{"Unserved Gb/s", "Demands", "Cause", "Remedy"}, a.bottlenecks, most, func(b *bottleneck) []string {
			return []string{figure.Gbps(b.unserved), strconv.Itoa(b.demands), b.cause, b.remedy}
		}),
		list("Demands not served in full", []string{"Demand", "From", "To", "Offered Gb/s", "Served Gb/s", "Short Gb/s"},
			a.unserved(), most, func(d *demand) []string {
				return []string{d.Name, d.Source, d.Destination, figure.Gbps(d.Offered()), figure.Gbps(d.served[after]), figure.Gbps(d.unserved())}
			}),
	}
	return slices.DeleteFunc(slices.Concat(a.maintenanceListings(most), a.outageListings(most), all), func(l listing) bool { return len(l.rows) == 0 })
}

func qualityRow(lp *lightpath) []string {
	gsnr, margin := float64(*lp.quality.GsnrDb), float64(*lp.quality.MarginDb)
	return []string{lp.Name, lp.first().Name, lp.last().Name, lp.Modulation, figure.Number(gsnr, 2), figure.Number(margin, 2)}
}

func splitRow(parent *lightpath) []string {
	var modulations, capacities []string
	for _, segment := range parent.segments {
		modulations = append(modulations, segment.Modulation)
		capacities = append(capacities, figure.Gbps(segment.capacity))
	}
	return []string{
		parent.Name, splitPath(parent), parent.Modulation + " → " + strings.Join(modulations, "|"),
		figure.Gbps(parent.capacity) + " → " + strings.Join(capacities, "|"), figure.Gbps(parent.resting),
	}
}

// splitPath names a split lightpath's ends and its SplitPoints.
func splitPath(parent *lightpath) string {
	stops := []string{parent.first().Name}
	for _, segment := range parent.segments[1:] {
		stops = append(stops, "|"+segment.first().Name+"|")
	}
	return strings.Join(append(stops, parent.last().Name), " → ")
}
