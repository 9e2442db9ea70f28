package cuts

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/internal/present/printable"
	"lightsplit.dev/lightsplit/planner/model"
)

// wording is what the reports of one kind of study call things.
type wording struct {
	title, subject, event string
	// ranking heads the table, and first its first column.
	ranking, first string
	// legend explains the red of a map.
	legend string
}

var wordings = map[Kind]wording{
	Link: {
		"Fibre cuts", "link", "cut", "Links", "Link",
		"The wider a red link, the more baseline its cut loses",
	},
	RiskGroup: {
		"Shared risks", "risk", "cut", "Risks", "Group or link",
		"The wider a red link, the more baseline the worst of its groups loses",
	},
	Node: {
		"Node failures", "node", "failure", "Nodes", "Node",
		"The larger a red node, the more of the other nodes' baseline its failure loses",
	},
}

// Subject is the noun for one of the things that a study takes down.
func (s *Study) Subject() string { return wordings[s.Kind].subject }

func (r *Results) words() wording { return wordings[r.study.Kind] }

func lost(o Outcome) model.Mbps           { return o.Lost }
func lostUnrestored(o Outcome) model.Mbps { return o.LostUnrestored }

func (r *Results) header() []string {
	particulars := map[Kind][]string{RiskGroup: {"Links"}, Node: {"Own Gb/s"}}
	return slices.Concat([]string{r.words().first}, particulars[r.study.Kind], []string{
		"Failed Lightpaths", "Hit Gb/s", "Lost without restoration Gb/s", "Lost with restoration Gb/s", "Restorations", "New lightpaths", "SplitPoints",
	})
}

// rows returns a row under the header for each outcome.
func (r *Results) rows() (rows [][]string) {
	for _, o := range r.Outcomes {
		particulars := map[Kind][]string{RiskGroup: {strconv.Itoa(len(o.Links))}, Node: {figure.Gbps(o.Own)}}
		rows = append(rows, slices.Concat([]string{printable.Line(r.study.label(o.Failure))}, particulars[r.study.Kind], []string{
			strconv.Itoa(o.Failed), figure.Gbps(o.Hit), figure.Gbps(o.LostUnrestored), figure.Gbps(o.Lost),
			strconv.Itoa(o.Restorations), strconv.Itoa(o.NewLightpaths), strconv.Itoa(o.SplitPoints),
		}))
	}
	return rows
}

func (r *Results) title() string {
	return r.words().title + " in " + printable.Line(r.study.Network.Name)
}

func (r *Results) tried() string { return figure.Count(len(r.Outcomes), r.words().subject) }

func (r *Results) subtitle() string {
	return fmt.Sprintf("%s, each down in turn, under a baseline of %s; %s", r.tried(), figure.Rate(r.baseline), figure.Policy(r.study.Problem.Policy))
}

func (r *Results) facts() []page.Fact {
	return []page.Fact{r.fact("without restoration", lostUnrestored), r.fact("with restoration", lost)}
}

func (r *Results) fact(how string, loss func(Outcome) model.Mbps) page.Fact {
	worst, event := r.worst(loss), r.words().event
	fact := page.Fact{Label: "Worst " + event + " " + how, Value: figure.Rate(loss(worst)), Detail: "no " + event + " loses any baseline"}
	if harmful := r.count(func(o Outcome) bool { return loss(o) > 0 }); harmful > 0 {
		fact.Detail = fmt.Sprintf("%s of the baseline, on %s; some is lost on %d of %s",
			figure.Percent(loss(worst), r.baseline), printable.Line(r.study.label(worst.Failure)), harmful, r.tried())
	} else if r.study.Kind == Node {
		fact.Detail += " but the node's own"
	}
	return fact
}

func (r *Results) worst(loss func(Outcome) model.Mbps) Outcome {
	return slices.MaxFunc(r.Outcomes, func(a, b Outcome) int { return cmp.Compare(loss(a), loss(b)) })
}

func (r *Results) count(matches func(Outcome) bool) int { return countOf(r.Outcomes, matches) }

func countOf[T any](items []T, matches func(T) bool) (count int) {
	for _, item := range items {
		if matches(item) {
			count++
		}
	}
	return count
}

// Notes returns what a reader of the figures must know, in whole sentences.
func (r *Results) Notes() (notes []string) {
	problem, event := r.study.Problem, r.words().event
	if len(r.Outcomes) < r.total {
		notes = append(notes, fmt.Sprintf("These are only %d of the %d %ss.", len(r.Outcomes), r.total, r.words().subject))
	}
	if alone := r.count(func(o Outcome) bool { return o.Kind != r.study.Kind }); alone > 0 {
		notes = append(notes, fmt.Sprintf("A link that is in no shared-risk group is cut alone. That goes for %s.", figure.Count(alone, "link")))
	}
	if r.study.Kind == Node {
		notes = append(notes, "A node's own traffic starts or ends there. No plan can serve it while the node is down, so what is hit and lost leaves it out.")
	}
	if down := countOf(problem.Network.Links, func(l model.Link) bool { return l.Down }); down > 0 {
		notes = append(notes, fmt.Sprintf("Each %s comes on top of the %s down in the input.", event, figure.Count(down, "link")))
	}
	if down := countOf(problem.Baseline, func(lp model.Lightpath) bool { return lp.Down }); down > 0 {
		notes = append(notes, fmt.Sprintf("Each %s comes on top of the %s down in the input.", event, figure.Count(down, "Lightpath")))
	}
	if r.uncarried > 0 {
		notes = append(notes, fmt.Sprintf("Before any %s, the Lightpaths cannot carry %s of the baseline. The losses include that.", event, figure.Rate(r.uncarried)))
	}
	if late := r.count(func(o Outcome) bool { return o.TimeLimitReached }); late > 0 {
		notes = append(notes, fmt.Sprintf("The time limit ended %s early.", figure.Count(late, "plan")))
	}
	return notes
}

// Table writes the ranking for a terminal. Like the page, it needs at least one outcome.
func (r *Results) Table(w io.Writer) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "%s: %s\n\n", r.title(), r.subtitle())
	for _, row := range append([][]string{r.header()}, r.rows()...) {
		fmt.Fprintln(out, strings.Join(row, "\t"))
	}
	fmt.Fprintln(out)
	for _, fact := range r.facts() {
		fmt.Fprintf(out, "%s: %s; %s.\n", fact.Label, fact.Value, fact.Detail)
	}
	for _, note := range r.Notes() {
		fmt.Fprintln(out, note)
	}
	return out.Flush()
}

// csvKeys heads the columns that say what has failed.
var csvKeys = map[Kind][]string{
	Link:      {"nodeA", "nodeB", "link"},
	RiskGroup: {"srlg", "links", "nodeA", "nodeB", "link"},
	Node:      {"node", "links", "ownGbps"},
}

// CSV writes the ranking for a spreadsheet.
func (r *Results) CSV(w io.Writer) error {
	rows := [][]string{slices.Concat([]string{"rank"}, csvKeys[r.study.Kind], []string{
		"failedLightpaths", "hitGbps", "lostWithoutRestorationGbps", "lostWithRestorationGbps",
		"restorations", "newLightpaths", "splitPoints", "timeLimitReached",
	})}
	for i, o := range r.Outcomes {
		rows = append(rows, slices.Concat([]string{strconv.Itoa(i + 1)}, r.keyCells(o), []string{
			strconv.Itoa(o.Failed), rateCell(o.Hit), rateCell(o.LostUnrestored), rateCell(o.Lost),
			strconv.Itoa(o.Restorations), strconv.Itoa(o.NewLightpaths), strconv.Itoa(o.SplitPoints), strconv.FormatBool(o.TimeLimitReached),
		}))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// keyCells fills the study's csvKeys. Those that are not of the outcome's kind stay empty.
func (r *Results) keyCells(o Outcome) (cells []string) {
	values := map[string]string{string(o.Kind): textCell(o.Name), "links": strconv.Itoa(len(o.Links)), "ownGbps": rateCell(o.Own)}
	if o.Kind == Link {
		ends := r.study.Problem.Network.Links[o.Links[0]].Nodes
		values["nodeA"], values["nodeB"] = textCell(ends[0]), textCell(ends[1])
	}
	for _, key := range csvKeys[r.study.Kind] {
		cells = append(cells, values[key])
	}
	return cells
}

func rateCell(rate model.Mbps) string { return strconv.FormatFloat(units.Gbps(rate), 'f', -1, 64) }

// textCell keeps a spreadsheet from taking a name for a formula.
func textCell(name string) string {
	name = printable.Line(name)
	if strings.IndexAny(strings.TrimSpace(name), "=+-@") == 0 {
		return "'" + name
	}
	return name
}
