package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/objectname"
)

const (
	// maxPreamble is how many rows may stand above a header.
	maxPreamble = 50
	maxCells    = 10_000_000
	maxRows     = 2_000_000
	maxColumns  = 2048
	// maxNamed is how many columns a message names.
	maxNamed = 20
)

var errTooManyCells = fmt.Errorf("larger than the limit of %d rows, %d columns or %d cells", maxRows, maxColumns, maxCells)

// errNoTable is the last word on a file that nothing else could read either.
var errNoTable = errors.New(`found no network or traffic in it: a table needs a header such as "from,to,length_km", ` +
	`"source,destination,gbps" or "name,latitude,longitude", and a matrix the names of nodes along its top and side`)

// sheet is a grid of cells without its empty rows.
type sheet struct {
	in draft.Input
	// origin names the sheet in messages, and name is what its author called it.
	origin, name string
	delimiter    rune
	rows         []row
	store        *cellStore
	// from1904 says that the workbook counts its dates from 1904, as Excel for Mac used to, and not from 1900.
	from1904 bool
	// alone says that the file holds nothing else, so what the user asks of the file goes for it.
	alone bool
}

// The delimiters that are no single character.
const (
	inWorkbook = 0
	bySpace    = ' '
)

// add keeps a row unless it is empty, or only a rule or fence as Markdown draws them.
func (s *sheet) add(number int, cells []cell, comment bool) {
	if slices.ContainsFunc(cells, func(c cell) bool { return strings.Trim(c.text, "-=:") != "" }) && !strings.HasPrefix(cells[0].text, "```") {
		r := s.store.row(number, cells)
		r.comment = comment
		s.rows = append(s.rows, r)
	}
}

func (s *sheet) at(r row) string {
	if s.delimiter == inWorkbook {
		return fmt.Sprintf("%s, row %d", s.origin, r.number)
	}
	return s.in.Line(int(r.number))
}

func (s *sheet) passOver(r row) {
	s.in.Tally(s.origin+": passed over rows that hold no data", fmt.Sprintf("%d (%s)", r.number, r))
}

var total = regexp.MustCompile(`(?i)^((grand|sub|row|column) ?)?(totals?|sum|summe|gesamt|average|mean|Σ)\b:?( .*)?$`)

func isTotal(text string) bool { return total.MatchString(text) }

// hint says what the words in a name or title announce, if anything.
func hint(text string) draft.Content {
	words := strings.Join(objectname.Words(text), " ")
	switch {
	case demandWords.MatchString(words), draft.UnitIn(text).Measure == draft.OfTraffic && !linkWords.MatchString(words):
		return draft.Demands
	case linkWords.MatchString(words), draft.UnitIn(text) == draft.Kilometre:
		return draft.Links
	}
	return ""
}

var (
	demandWords = regexp.MustCompile(`demand|traffic|\b(services?|requests?|flows?|tm)\b`)
	linkWords   = regexp.MustCompile(`topolog|distance|length|adjacenc|\b(link|edge|edgelist|fibre|fiber|span|cable)s?\b`)
)

// title joins the sheet's name and the rows above its header.
func (s *sheet) title(header int) string {
	parts := []string{s.name}
	for _, r := range s.rows[:header] {
		parts = append(parts, r.filled()...)
	}
	return strings.Join(parts, " | ")
}

// announced returns what the user, the sheet's name or else its title says the rows are.
func (s *sheet) announced(title string) draft.Content {
	if s.alone && s.in.Content != "" {
		return s.in.Content
	}
	return cmp.Or(hint(s.name), hint(title))
}

// unitFrom looks for a unit in a title, unless the user has named one.
func (s *sheet) unitFrom(title string, measure draft.Measure) draft.Unit {
	given := map[draft.Measure]draft.Unit{draft.OfLength: s.in.LengthUnit, draft.OfTraffic: s.in.RateUnit}[measure]
	for part := range strings.SplitSeq(title, " | ") {
		if unit := draft.UnitIn(part); unit.Measure == measure && given == (draft.Unit{}) {
			s.in.Warnf("%s: took the unit %s from %.60q", s.origin, unit.Name, part)
			return unit
		}
	}
	return draft.Unit{}
}

// layout is a sheet whose shape is understood.
type layout interface {
	read() draft.Draft
	standAlone()
	// isCertain reports whether headings or a title say that the sheet is about a network.
	isCertain() bool
	// names returns what would be the names of nodes.
	names() []string
	leaveOut(reason string)
}

// recognise finds a header or a matrix, or returns nil. A square matrix goes first, since nodes
// called A and B look like the columns of a list.
func (s *sheet) recognise() layout {
	if w := s.findWideHistory(); w != nil {
		return w
	}
	if m := s.findMatrix(true); m != nil {
		return m
	}
	if l := s.findList(); l != nil {
		return l
	}
	if m := s.findMatrix(false); m != nil {
		return m
	}
	return nil
}
