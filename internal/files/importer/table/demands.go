package table

import (
	"fmt"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

// demandColumns reads the rows of a list of demands.
type demandColumns struct {
	*list
	from, to, priority, count column
	times                     timeColumns
	rates, currents           quantities
	priorities, counts        numbers
}

func (l *list) readDemands(d *draft.Draft) {
	c := demandColumns{list: l, from: l.take(draft.Source), to: l.take(draft.Destination), priority: l.take(draft.Priority), times: l.takeTimes()}
	rate, current := l.chosenColumn(), column{index: -1}
	d.Chosen = rate.index >= 0
	if !d.Chosen {
		rate, current = l.takeRate(), l.take(draft.CurrentRate)
	}
	if rate.index < 0 {
		return
	}
	l.used[rate.index] = true
	d.RateColumn, d.CurrentColumn = l.header.text(rate.index), l.header.text(current.index)
	c.rates, c.currents = l.quantities(rate, draft.OfTraffic), l.quantities(current, draft.OfTraffic)
	c.count = column{index: -1}
	// In a history a count is that of the readings behind a row.
	if !c.times.exist() && !strings.Contains(strings.ToLower(d.RateColumn), "total") && l.has(draft.Quantity) {
		c.count = l.take(draft.Quantity)
		l.in.Warnf("%s: multiplied each rate by the column %q", l.origin, l.header.text(c.count.index))
	}
	c.priorities, c.counts = l.numbers(c.priority), l.numbers(c.count)
	for r := range l.data(c.from, c.to) {
		if demand, found := c.read(r); found {
			d.Demands.Add(demand)
		}
		if d.IsOverfull() {
			return
		}
	}
}

func (c demandColumns) read(r row) (demand draft.Demand, found bool) {
	demand = draft.Demand{At: c.at(r), From: r.text(c.from.index), To: r.text(c.to.index), Time: c.times.of(r)}
	if cell := r.cell(c.priority.index); !isBlank(cell) {
		demand.Priority = c.priorities.whole(demand.At, cell)
	}
	count := 1.0
	if cell := r.cell(c.count.index); !isBlank(cell) {
		count = float64(c.counts.whole(demand.At, cell))
	} else if c.count.index >= 0 {
		c.in.Tally(c.origin+": took an empty quantity for 1", demand.At)
	}
	if count < 0 {
		c.in.Failf(demand.At, "%s cannot be negative: correct the cell", c.counts.label)
	}
	isEmpty := isBlank
	if c.times.exist() {
		isEmpty = isUnmeasured
	}
	rate, current := r.cell(c.rates.column.index), r.cell(c.currents.column.index)
	if isEmpty(rate) && isEmpty(current) {
		c.in.Tally(c.origin+": left out rows with no traffic in them", fmt.Sprintf("%d (%s)", r.number, r))
		return demand, false
	}
	gbps := func(q quantities) float64 {
		if isEmpty(r.cell(q.column.index)) {
			return 0
		}
		if value := q.of(r); value != nil {
			return count * *value
		}
		return 0
	}
	demand.Gbps, demand.CurrentGbps = gbps(c.rates), gbps(c.currents)
	return demand, true
}

// chosenColumn returns the column whose heading the user has given, in whole or as the only one with
// that part. Its index is -1 if there is none.
func (l *list) chosenColumn() column {
	var matches []column
	for i, c := range l.header.cells() {
		found := column{draft.Heading{Role: draft.Rate, Unit: draft.ParseHeading(c.text).Unit}, i}
		switch wanted := draft.Clean(l.in.Column); {
		case wanted == "" || l.used[i]:
		case strings.EqualFold(c.text, wanted):
			return found
		case strings.Contains(strings.ToLower(c.text), strings.ToLower(wanted)):
			matches = append(matches, found)
		}
	}
	if len(matches) == 1 {
		return matches[0]
	}
	return column{index: -1}
}

// takeRate returns the column with the traffic, or logs why there is none.
func (l *list) takeRate() column {
	candidates := l.columns[draft.Rate]
	if rate := l.take(draft.Rate, draft.CurrentRate, draft.Weight); rate.index >= 0 {
		if len(candidates) > 1 {
			l.in.Warnf("%s: took the traffic from the column %q, one of %s; --column picks another", l.origin, l.header.text(rate.index), l.headings(candidates))
		}
		return rate
	}
	candidates = l.columnsInTrafficUnits()
	if len(candidates) == 1 {
		return candidates[0]
	}
	if len(candidates) == 0 {
		candidates = l.unusedNumbers()
	}
	if at := l.at(l.rows[l.above]); len(candidates) > 0 {
		l.in.Failf(at, "the traffic could be in %s: pick a column with --column", l.headings(candidates))
	} else {
		l.in.Failf(at, `no column holds the traffic: call it "gbps", or "traffic" with its unit`)
	}
	return column{index: -1}
}

// columnsInTrafficUnits finds headings such as "2030 Gb/s", which look like data.
func (l *list) columnsInTrafficUnits() (columns []column) {
	for i, c := range l.header.cells() {
		if unit := draft.UnitIn(c.text); isNumber(c.text) && unit.Measure == draft.OfTraffic {
			columns = append(columns, column{draft.Heading{Role: draft.Rate, Unit: unit}, i})
		}
	}
	return columns
}

func (l *list) unusedNumbers() []column {
	top := l.body[:min(len(l.body), maxPreamble)]
	return slices.DeleteFunc(l.unused(), func(c column) bool {
		return !slices.ContainsFunc(top, func(r row) bool { return isValue(r.text(c.index)) })
	})
}

func (l *list) headings(columns []column) string {
	var headings []string
	for _, c := range columns[:min(len(columns), maxNamed)] {
		headings = append(headings, fmt.Sprintf("%.40q", l.header.text(c.index)))
	}
	return strings.Join(headings, ", ")
}
