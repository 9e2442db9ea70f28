package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

// wideHistory is a sheet with a row for each time and a column for each pair, as dashboards export it.
type wideHistory struct {
	*list
	times timeColumns
	pairs []pairColumn
}

type pairColumn struct {
	column
	from, to string
}

func (s *sheet) findWideHistory() *wideHistory {
	for i, r := range s.rows[:min(max(len(s.rows)-1, 0), maxPreamble+1)] {
		if s.delimiter == bySpace || r.len() < 2 {
			continue
		}
		w := &wideHistory{list: &list{sheet: s, above: i, header: r, body: s.rows[i+1:], columns: columnsOf(r), used: map[int]bool{}}}
		// pandas gives the column of times no heading.
		if r.text(0) == "" && timestamp.MatchString(s.timeText(s.rows[i+1].cell(0))) {
			w.columns[draft.Time] = []column{{index: 0}}
		}
		if !w.has(draft.Date, draft.Time) {
			continue
		}
		w.times = w.takeTimes()
		for index, c := range r.cells() {
			if pair, found := pairIn(c.text); found && !w.used[index] {
				pair.index = index
				w.pairs = append(w.pairs, pair)
			}
		}
		if !w.hasEnds() && !w.hasNodes() && len(w.pairs) > 0 && 2*len(w.pairs) >= r.width()-2 && slices.ContainsFunc(w.body, row.hasNumber) {
			return w
		}
	}
	return nil
}

var (
	lastWord = regexp.MustCompile(`\s*[(\[（][^(\[（]*[)\]）]$|[ _][^ _]+$`)
	label    = regexp.MustCompile(`(\w+)="([^"]*)"`)
	// arrows are tried in this order, since a name may hold any of the later ones.
	arrows = []string{"-->", "->", "→", "=>", ">", " to ", " - ", "–", "|", "_to_", "/", ":", "-", "_"}
)

// pairIn reads a heading such as "Oslo -> Bergen (Mb/s)", or the labels of a Prometheus series.
func pairIn(heading string) (pair pairColumn, found bool) {
	for _, match := range label.FindAllStringSubmatch(heading, -1) {
		switch draft.ParseHeading(match[1]).Role {
		case draft.Source:
			pair.from = match[2]
		case draft.Destination:
			pair.to = match[2]
		}
	}
	if pair.from != "" && pair.to != "" {
		return pair, true
	}
	if last := lastWord.FindString(heading); len(last) > 2 {
		if unit, _ := draft.ParseUnit(norm.NFKC.String(last)); unit.Measure == draft.OfTraffic {
			heading, pair.Unit = strings.TrimSuffix(heading, last), unit
		}
	}
	i := slices.IndexFunc(arrows, func(arrow string) bool { return strings.Contains(heading, arrow) })
	if i < 0 || strings.Count(heading, arrows[i]) > 1 || strings.Contains(heading, "<") {
		return pair, false
	}
	from, to, _ := strings.Cut(heading, arrows[i])
	pair.from, pair.to = strings.TrimSpace(from), strings.TrimSpace(to)
	return pair, pair.from != "" && pair.to != ""
}

func (w *wideHistory) read() draft.Draft {
	d := draft.Draft{Origin: w.origin}
	var indices []int
	for _, pair := range w.pairs {
		indices = append(indices, pair.index)
		w.used[pair.index] = true
	}
	values, usual := w.numbersIn("", w.body, indices), w.unitFrom(w.title(w.above), draft.OfTraffic)
	for r := range w.data(column{index: max(w.times.date.index, w.times.clock.index)}) {
		at, when := w.at(r), w.times.of(r)
		for _, pair := range w.pairs {
			c := r.cell(pair.index)
			values.label = w.header.text(pair.index)
			if isUnmeasured(c) {
				continue
			}
			if gbps, ok := values.quantity(at, c, draft.OfTraffic, cmp.Or(pair.Unit, usual)); ok {
				d.Demands.Add(draft.Demand{At: at, From: pair.from, To: pair.to, Gbps: gbps, Time: when})
			}
		}
	}
	w.warnUnused()
	return d
}

func (*wideHistory) isCertain() bool { return true }

func (w *wideHistory) names() (names []string) {
	for _, pair := range w.pairs {
		names = append(names, pair.from, pair.to)
	}
	return names
}
