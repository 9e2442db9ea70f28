package table

import (
	"cmp"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

func (l *list) read() draft.Draft {
	d := draft.Draft{Origin: l.origin}
	l.readUnitsRow()
	content, sure := l.content()
	switch {
	case !l.hasEnds():
		l.readNodes(&d)
	case content == draft.Demands:
		l.readDemands(&d)
	default:
		d.Guessed = !sure
		l.readLinks(&d)
	}
	l.warnUnused()
	return d
}

// content says whether pairs of nodes are links or demands. Where the columns allow both, it goes by
// what the sheet is called; links are the guess.
func (l *list) content() (content draft.Content, sure bool) {
	hasLength, hasRate := l.has(draft.Length), l.has(draft.Rate, draft.CurrentRate)
	hasRate = hasRate || !hasLength && (len(l.columnsInTrafficUnits()) > 0 || l.chosenColumn().index >= 0)
	announced := l.announced(l.title(l.above))
	switch {
	case l.has(draft.GSNR, draft.RiskGroups) && !hasRate, hasLength && !hasRate && !l.has(draft.Weight):
		return draft.Links, true
	case hasRate && !hasLength && (!l.alone || l.in.Content != draft.Links) && hint(l.name) != draft.Links:
		return draft.Demands, true
	case announced != "":
		return announced, true
	case l.has(draft.Time, draft.Date) && !hasLength:
		return draft.Demands, true
	}
	return cmp.Or(l.in.Content, draft.Links), l.in.Content != "" || hasLength && !hasRate
}

// quantities reads a column of lengths or rates.
type quantities struct {
	numbers
	column  column
	measure draft.Measure
	// units is a column that names the unit of each row.
	units column
}

func (l *list) quantities(c column, measure draft.Measure) quantities {
	q := quantities{l.numbers(c), c, measure, column{index: -1}}
	if c.index < 0 || c.Unit != (draft.Unit{}) {
		return q
	}
	if l.has(draft.Units) {
		q.units = l.columns[draft.Units][0]
		l.used[q.units.index] = true
	} else {
		q.column.Unit = l.unitFrom(l.title(l.above), measure)
	}
	return q
}

// of returns nil for an empty cell, and for a wrong one.
func (q quantities) of(r row) *float64 {
	c, unit := r.cell(q.column.index), q.column.Unit
	if isBlank(c) {
		return nil
	}
	if spelling := r.text(q.units.index); spelling != "" {
		var known bool
		unit, known = draft.UnitOf(q.measure, spelling)
		if !known {
			q.in.Failf(q.at(r), "%.40q is no known unit of %s: correct the cell", spelling, q.measure)
		}
	}
	if value, ok := q.quantity(q.at(r), c, q.measure, unit); ok {
		return &value
	}
	return nil
}

func (l *list) readLinks(d *draft.Draft) {
	from, to, name := l.take(draft.Source), l.take(draft.Destination), l.take(draft.Name, draft.ID)
	length := l.take(draft.Length)
	if length.index < 0 && l.has(draft.Weight) {
		// A capacity is a weight too, but never a length.
		if weight := l.columns[draft.Weight][0]; weight.Unit.Measure != draft.OfTraffic &&
			!strings.Contains(strings.ToLower(l.header.text(weight.index)), "capacity") {
			length = l.take(draft.Weight)
			d.Weighted = l.header.text(weight.index) != "" && weight.Unit == draft.Unit{}
		}
	}
	lengths := l.quantities(length, draft.OfLength)
	gsnr := l.gsnrColumns()
	for range l.columns[draft.RiskGroups] {
		l.take(draft.RiskGroups)
	}
	for r := range l.data(from, to) {
		d.Links = append(d.Links, draft.Link{
			At: l.at(r), Name: r.text(name.index), From: r.text(from.index), To: r.text(to.index), Km: lengths.of(r), GSNR: gsnr.worst(r),
			SRLGs: l.riskGroups(r),
		})
		if d.IsOverfull() {
			return
		}
	}
}

// riskGroups gathers those of a row, which may have a column for each.
func (l *list) riskGroups(r row) (groups []v1alpha1.RiskGroup) {
	for _, c := range l.columns[draft.RiskGroups] {
		groups = draft.Union(groups, l.in.RiskGroups(l.at(r), r.text(c.index)))
	}
	return groups
}

// gsnrColumns reads the signal quality of links. There may be a column for each direction.
type gsnrColumns []quantities

func (l *list) gsnrColumns() (columns gsnrColumns) {
	for range l.columns[draft.GSNR] {
		c := l.take(draft.GSNR)
		columns = append(columns, quantities{numbers: l.numbers(c), column: c})
	}
	return columns
}

// worst returns nil if the row's cells are empty.
func (columns gsnrColumns) worst(r row) (worst *v1alpha1.Decibels) {
	for _, q := range columns {
		c := r.cell(q.column.index)
		if isBlank(c) {
			continue
		}
		if value, unit, ok := q.read(q.at(r), c); ok {
			worst = draft.Worse(worst, q.in.GSNR(q.at(r), value, unit))
		}
	}
	return worst
}

func (l *list) readNodes(d *draft.Draft) {
	label, id := l.take(draft.Name), l.take(draft.ID)
	if id.index < 0 {
		id = label
	}
	east, north := l.take(draft.Longitude, draft.X), l.take(draft.Latitude, draft.Y)
	if east.Role == draft.Longitude || north.Role == draft.Latitude {
		d.Plane = draft.Degrees
	}
	transceivers := l.take(draft.Transceivers)
	counts, eastings, northings := l.numbers(transceivers), l.numbers(east), l.numbers(north)
	for r := range l.data(id) {
		node := draft.Node{At: l.at(r), ID: r.text(id.index), Label: r.text(label.index)}
		if c := r.cell(transceivers.index); !isBlank(c) {
			node.Transceivers = new(counts.whole(node.At, c))
		}
		switch cells := []cell{r.cell(east.index), r.cell(north.index)}; {
		case !slices.ContainsFunc(cells, isBlank):
			x, okX := eastings.degrees(node.At, cells[0])
			y, okY := northings.degrees(node.At, cells[1])
			if okX && okY {
				node.Position = &draft.Position{X: x, Y: y}
			}
		case !isBlank(cells[0]) || !isBlank(cells[1]):
			l.in.Tally("left out positions that are not two numbers", node.At)
		}
		d.Nodes = append(d.Nodes, node)
		if d.IsOverfull() {
			return
		}
	}
}
