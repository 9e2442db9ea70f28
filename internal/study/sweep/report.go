package sweep

import (
	_ "embed"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"lightsplit.dev/lightsplit/internal/present/chart"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/internal/present/printable"
	"lightsplit.dev/lightsplit/planner/model"
)

//go:embed sweep.html
var body string

var meansHeader = []string{
	"Algorithm", "Spike", "K", "Runs", "Served Gb/s", "Bound Gb/s", "Spike served %", "Affected %", "SplitPoints", "Extra transceivers", "Mean hops", "Seconds",
}

// Advice says for each spike which K buys 90% of what the study's first algorithm gains by
// splitting. Like the reports, it needs at least one run.
func (r *Results) Advice() (sentences []string) {
	for _, fact := range summarise(r).facts() {
		sentences = append(sentences, fmt.Sprintf("%s: %s %s.", fact.Label, fact.Value, fact.Detail))
	}
	return sentences
}

// Table writes the mean of every setting, and the advice.
func (r *Results) Table(w io.Writer) error {
	s := summarise(r)
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "Sweep of %s: %s\n\n", printable.Line(r.Network), s.subtitle())
	for _, row := range append([][]string{meansHeader}, s.means()...) {
		fmt.Fprintln(out, strings.Join(row, "\t"))
	}
	fmt.Fprintln(out)
	for _, sentence := range append(s.notes(), r.Advice()...) {
		fmt.Fprintln(out, sentence)
	}
	return out.Flush()
}

// HTML writes a page of charts that needs no network.
func (r *Results) HTML(w io.Writer) error {
	s := summarise(r)
	figures, err := chart.Draw(s.charts()...)
	if err != nil {
		return err
	}
	return page.Page{
		Title: "Sweep of " + r.Network, Subtitle: s.subtitle(), Facts: s.facts(), Notes: s.notes(), Body: body,
		Data: struct {
			Figures []chart.Figure
			Header  []string
			Rows    [][]string
		}{figures, meansHeader, s.means()},
	}.Write(w)
}

func (s *summary) subtitle() string {
	if s.seeds == 1 {
		return figure.Count(len(s.Runs), "run") + " with one seed, so no confidence intervals"
	}
	return fmt.Sprintf("%s; means over %d seeds, with 95%% confidence intervals", figure.Count(len(s.Runs), "run"), s.seeds)
}

func (s *summary) facts() (facts []page.Fact) {
	for _, spike := range s.spikes {
		k, ok := s.knee(s.lead(), spike)
		if !ok {
			continue
		}
		fact := page.Fact{Label: fmt.Sprintf("%s at a spike of %v", k.Variant, spike), Value: "K = " + k.K.String()}
		if k.gain == 0 {
			fact.Detail = "is enough: no larger K serves more"
		} else {
			fact.Detail = fmt.Sprintf("buys %s of the %s Gb/s that splitting gains over K = %s and interrupts %s%% of the baseline",
				figure.Percent(k.share, 1), figure.Number(k.gain, 1), k.from, figure.Number(affected.over(s.cells[k.Setting]).mean, 1))
			if k.below != k.from {
				fact.Detail += fmt.Sprintf("; K = %s buys %s", k.below, figure.Percent(k.shareBelow, 1))
			}
		}
		facts = append(facts, fact)
	}
	return facts
}

func (s *summary) notes() (notes []string) {
	if len(s.Runs) < s.Total {
		notes = append(notes, fmt.Sprintf("These are only %d of the study's %d runs.", len(s.Runs), s.Total))
	}
	timedOut, settings := 0, map[Variant]int{}
	for setting, runs := range s.cells {
		settings[setting.Variant]++
		for _, run := range runs {
			if run.TimeLimitReached {
				timedOut++
			}
		}
	}
	annealing, greedy := settings[Variant{model.Annealing, model.MaxE}], settings[Variant{model.DepthFirst, model.MaxE}]
	if annealing > 0 && annealing < greedy {
		notes = append(notes, fmt.Sprintf("Annealing is slow, so it ran on a coarser grid: %d settings, where the greedy algorithms have %d.", annealing, greedy))
	}
	if timedOut > 0 {
		notes = append(notes, fmt.Sprintf("The time limit ended %s early.", figure.Count(timedOut, "run")))
	}
	return notes
}

// means returns a row under meansHeader for each setting, in the order of the runs.
func (s *summary) means() (rows [][]string) {
	for _, run := range s.Runs {
		runs := s.cells[run.Setting]
		if runs[0].Index != run.Index {
			continue
		}
		mean := func(m measure, decimals int) string { return figure.Number(m.over(runs).mean, decimals) }
		rows = append(rows, []string{
			run.Variant.String(), fmt.Sprint(run.Spike), run.K.String(), fmt.Sprint(len(runs)), served.over(runs).text(0), mean(bound, 0),
			spikeServed.over(runs).text(1), affected.over(runs).text(1), mean(splitPoints, 1), mean(extraInAll, 1), mean(meanHops, 2), mean(seconds, 3),
		})
	}
	return rows
}
