package table

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

// list is a sheet with one link, demand or node in each row.
type list struct {
	*sheet
	// above counts the rows before the header, and body holds those after it.
	above   int
	header  row
	body    []row
	columns map[draft.Role][]column
	used    map[int]bool
}

type column struct {
	draft.Heading
	index int
}

// findList looks for a header. One with a column of values goes before an earlier one without,
// which may be a line such as "From: May, To: June".
func (s *sheet) findList() *list {
	var weak *list
	for i, r := range s.rows[:min(len(s.rows), maxPreamble+1)] {
		l := &list{sheet: s, above: i, header: r, body: s.rows[i+1:], columns: columnsOf(r), used: map[int]bool{}}
		switch {
		case (s.delimiter == bySpace || r.comment) && len(l.body) > 0 && l.body[0].len() != r.len():
			// A sentence, not a header.
		case l.hasEnds() && l.headerIsData():
			return weak
		case l.hasEnds() && l.hasValues(),
			l.hasNodes() && l.has(draft.Latitude, draft.X, draft.Transceivers):
			return l
		case l.hasEnds() && (weak == nil || !weak.hasEnds()), weak == nil && l.hasNodes():
			weak = l
		}
	}
	return weak
}

// maxHeadings is how many columns of a list are looked at. Only a matrix is wider.
const maxHeadings = 256

// columnsOf sorts the columns of each role, the surest first.
func columnsOf(header row) map[draft.Role][]column {
	columns := map[draft.Role][]column{}
	for i, c := range header.cells()[:min(header.len(), maxHeadings)] {
		if heading := draft.ParseHeading(c.text); heading.Role != draft.Unknown && !isNumber(c.text) {
			columns[heading.Role] = append(columns[heading.Role], column{heading, i})
		}
	}
	for _, candidates := range columns {
		slices.SortStableFunc(candidates, func(a, b column) int { return cmp.Compare(a.Rank, b.Rank) })
	}
	return columns
}

func (l *list) has(roles ...draft.Role) bool {
	return slices.ContainsFunc(roles, func(role draft.Role) bool { return len(l.columns[role]) > 0 })
}

func (l *list) hasEnds() bool { return l.has(draft.Source) && l.has(draft.Destination) }

func (l *list) hasValues() bool {
	return l.has(draft.Length, draft.Rate, draft.CurrentRate, draft.Weight, draft.GSNR, draft.RiskGroups)
}

func (l *list) hasNodes() bool {
	if l.hasEnds() || !l.has(draft.Name, draft.ID) || l.has(draft.Length, draft.Rate) || l.header.hasNumber() {
		return false
	}
	if l.has(draft.Latitude, draft.Longitude, draft.X, draft.Transceivers) {
		return true
	}
	// Any table may have a name, so the sheet must say what they are names of.
	name := strings.ToLower(l.name)
	return len(l.body) > 0 && (strings.Contains(name, "node") || strings.Contains(name, "site"))
}

// headerIsData tells "A,B,80" or "Node1 Node2 80", the first link of a list, from a header.
func (l *list) headerIsData() bool {
	from, to := l.columns[draft.Source][0].index, l.columns[draft.Destination][0].index
	if l.hasValues() {
		return false
	}
	ends := []string{l.header.text(from), l.header.text(to)}
	if len(ends[0]) == 1 && l.header.hasNumber() {
		return true
	}
	return slices.ContainsFunc(l.body, func(r row) bool {
		return !r.equal(l.header) && (slices.Contains(ends, r.text(from)) || slices.Contains(ends, r.text(to)))
	})
}

// take returns the surest column of the first role that has one, with index -1 if none has.
func (l *list) take(roles ...draft.Role) column {
	for _, role := range roles {
		for _, c := range l.columns[role] {
			if !l.used[c.index] {
				l.used[c.index] = true
				return c
			}
		}
	}
	return column{index: -1}
}

// numbers weighs the column's own cells first, and then those of all columns of numbers.
func (l *list) numbers(c column) numbers {
	var others []int
	for _, role := range []draft.Role{draft.Length, draft.Rate, draft.CurrentRate, draft.Weight, draft.GSNR, draft.Latitude, draft.Longitude} {
		for _, other := range l.columns[role] {
			others = append(others, other.index)
		}
	}
	label := cmp.Or(l.header.text(c.index), fmt.Sprintf("column %d", c.index+1))
	if c.index < 0 {
		return l.numbersIn(label, nil)
	}
	return l.numbersIn(label, l.body, []int{c.index}, others)
}

// readUnitsRow moves the units of a row below the header into the columns.
func (l *list) readUnitsRow() {
	if len(l.body) == 0 || slices.ContainsFunc(l.body[0].filled(), func(text string) bool { return strings.ContainsAny(text, "0123456789") }) {
		return
	}
	found := false
	for _, role := range []draft.Role{draft.Length, draft.Rate, draft.CurrentRate, draft.Weight, draft.GSNR, draft.Latitude} {
		for i, c := range l.columns[role] {
			text := l.body[0].text(c.index)
			if unit, ok := draft.ParseUnit(text); ok {
				l.columns[role][i].Unit, found = unit, true
			}
			found = found || role == draft.GSNR && strings.EqualFold(strings.Trim(text, "()[]"), "dB")
			found = found || role == draft.Latitude && (strings.Contains(text, "°") || strings.Contains(strings.ToLower(text), "deg"))
		}
	}
	if found {
		l.body = l.body[1:]
	}
}

// data yields the rows that hold an item, whose key columns must then be filled.
func (l *list) data(keys ...column) iter.Seq[row] {
	for _, r := range l.rows[:l.above] {
		if !r.comment {
			l.passOver(r)
		}
	}
	end := len(l.body)
	for len(keys) > 1 && end > 0 && len(l.body[end-1].filled()) == 1 {
		end-- // a note below the table
	}
	return func(yield func(row) bool) {
		for i, r := range l.body {
			missing := slices.IndexFunc(keys, func(c column) bool { return r.text(c.index) == "" })
			switch {
			case i >= end, r.comment, r.equal(l.header), (missing >= 0 || len(keys) == 1 && i == end-1) && isTotal(r.filled()[0]):
				l.passOver(r)
			case missing >= 0:
				l.in.Failf(l.at(r), "%s is empty: fill it in, or remove the row", cmp.Or(l.header.text(keys[missing].index), "a node"))
			case l.overflows(r):
				l.in.Failf(l.at(r), "the row has more cells than the header: put quotes around a name or number that holds %q", l.delimiter)
			case !yield(r):
				return
			}
		}
	}
}

// overflows catches the likes of 80,5 between commas, which would otherwise be read as 80.
func (l *list) overflows(r row) bool {
	width := l.header.len()
	if l.delimiter == inWorkbook || width == 0 {
		return false
	}
	for l.delimiter == ',' && width > 0 && l.header.text(width-1) == "" && r.len() > l.header.len() {
		width--
	}
	return r.width() > width
}

// unused returns the columns that have a heading and have not been taken.
func (l *list) unused() (columns []column) {
	for i, c := range l.header.cells() {
		if c.text != "" && !l.used[i] {
			columns = append(columns, column{index: i})
		}
	}
	return columns
}

func (l *list) warnUnused() {
	if unused := l.unused(); len(unused) > 0 {
		l.in.Warnf("%s: left out the columns %s", l.origin, l.headings(unused))
	}
}
