package replay

import (
	"cmp"
	_ "embed"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/chart"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/internal/present/printable"
	"lightsplit.dev/lightsplit/planner/model"
)

//go:embed replay.html
var body string

// Terabits is an amount of traffic.
type Terabits float64

func volume(rate model.Mbps, length time.Duration) Terabits {
	return Terabits(float64(rate) * length.Seconds() / 1e6)
}

func (t Terabits) String() string {
	if t < 100 {
		return figure.Number(float64(t), 3) + " Tb"
	}
	return figure.Number(float64(t), 0) + " Tb"
}

// Totals sums a replay up.
type Totals struct {
	Traffic, Lost, LostUnsplit              Terabits
	SetUp, TornDown                         int
	LostWithoutSplits                       Terabits
	LostInChange, LostOtherwise             Terabits
	Changes, Interruptions, PeakSplitPoints int
	// Length is that of the history, and Split the part in which any post-split lightpath was lit.
	Length, Split time.Duration
}

// Totals adds the moments up.
func (r *Result) Totals() (t Totals) {
	for _, m := range r.Moments {
		t.Traffic += volume(m.Traffic, m.Length)
		t.Lost += volume(m.Lost, m.Length)
		t.LostUnsplit += volume(m.LostUnsplit, m.Length)
		t.LostInChange += volume(m.LostInChange, m.Length)
		t.LostOtherwise += volume(m.LostOtherwise, m.Length)
		t.LostWithoutSplits += volume(m.LostWithoutSplits, m.Length)
		t.SetUp += m.SetUp
		t.TornDown += m.TornDown
		t.Length += m.Length
		t.Interruptions += m.Interruptions
		t.PeakSplitPoints = max(t.PeakSplitPoints, m.SplitPoints)
		if m.Changed {
			t.Changes++
		}
		if m.PostSplit > 0 {
			t.Split += m.Length
		}
	}
	return t
}

func (t Totals) lostInAll() Terabits { return t.Lost + t.LostInChange }

func (r *Result) subtitle() string {
	return fmt.Sprintf("%s over %s from %s; %s; hold %s", figure.Count(r.Samples, "sample"), figure.Duration(r.Totals().Length),
		r.Moments[0].Time.Format(time.RFC3339), figure.Policy(snapshot.Policy(r.Policy)), figure.Duration(r.Policy.Recovery.Hold.Duration))
}

func (r *Result) facts() []page.Fact {
	t := r.Totals()
	share := func(lost Terabits) string {
		if t.Traffic == 0 {
			return "there was no traffic"
		}
		return fmt.Sprintf("%s of the %v offered", figure.Percent(lost, t.Traffic), t.Traffic)
	}
	end := "back at the baseline by the end"
	if left := r.Moments[len(r.Moments)-1].PostSplit; left > 0 {
		end = figure.Count(left, "post-split lightpath") + " still lit at the end"
	}
	losses := []page.Fact{
		{Label: "Lost with splitting", Value: t.lostInAll().String(), Detail: share(t.lostInAll()) + "; with new lightpaths and splits"},
		{Label: "Lost with no splits", Value: t.LostWithoutSplits.String(), Detail: share(t.LostWithoutSplits) + "; with new lightpaths only"},
		{Label: "Lost without", Value: t.LostUnsplit.String(), Detail: share(t.LostUnsplit) + "; with no change"},
	}
	each, why := "change", "of a Lightpath, to split, retune or restore it"
	if r.isHitless() {
		why += ", each drained first"
		each = "stage"
	}
	if r.ChangeTime > 0 {
		interrupt, hitless := byTransition(r, t.lostInAll(), t.LostOtherwise)
		losses = append(losses,
			page.Fact{Label: "Lost in changes", Value: t.LostInChange.String(), Detail: fmt.Sprintf("of the first row, with %s for each %s", figure.Duration(r.ChangeTime), each)},
			page.Fact{Label: "In all, Interrupt", Value: interrupt.String(), Detail: share(interrupt)},
			page.Fact{Label: "In all, Hitless", Value: hitless.String(), Detail: share(hitless)})
	}
	return append(losses, []page.Fact{
		{Label: "Interruptions", Value: figure.Number(float64(t.Interruptions), 0), Detail: why + "; in " + figure.Count(t.Changes, "change")},
		{Label: "Lightpaths set up", Value: figure.Number(float64(t.SetUp), 0), Detail: "new ones and segments; " + figure.Number(float64(t.TornDown), 0) + " torn down"},
		{Label: "Most SplitPoints", Value: figure.Number(float64(t.PeakSplitPoints), 0), Detail: "in force at one time"},
		{Label: "Off the baseline", Value: figure.Duration(t.Split), Detail: figure.Percent(t.Split, t.Length) + " of the time; " + end},
	}...)
}

func (r *Result) isHitless() bool { return r.Policy.Transition == v1alpha1.TransitionHitless }

// byTransition orders a figure under the policy's own transition and that under the other.
func byTransition[T any](r *Result, own, other T) (interrupt, hitless T) {
	if r.isHitless() {
		return other, own
	}
	return own, other
}

var changesHeader = []string{"Time", "Change", "Traffic Gb/s", "Lost Gb/s", "SplitPoints", "Interruptions", "Set up", "Torn down", "Why"}

// changes returns a row under changesHeader for each change, in order of time. Of too many it keeps
// those that interrupt most, and counts the rest.
func (r *Result) changes(most int) (rows [][]string, more int) {
	changes := slices.DeleteFunc(slices.Clone(r.Moments), func(m Moment) bool { return !m.Changed })
	slices.SortStableFunc(changes, func(a, b Moment) int {
		return cmp.Or(b.Interruptions-a.Interruptions, b.SetUp+b.TornDown-a.SetUp-a.TornDown)
	})
	more = max(len(changes)-most, 0)
	changes = changes[:len(changes)-more]
	slices.SortFunc(changes, func(a, b Moment) int { return a.Time.Compare(b.Time) })
	for _, m := range changes {
		rows = append(rows, []string{
			m.Time.Format(time.DateTime), string(m.State), figure.Gbps(m.Traffic), figure.Gbps(m.Lost),
			strconv.Itoa(m.SplitPoints), strconv.Itoa(m.Interruptions), strconv.Itoa(m.SetUp), strconv.Itoa(m.TornDown), printable.Line(m.Reason),
		})
	}
	return rows, more
}

// Table writes the totals and the largest changes.
func (r *Result) Table(w io.Writer) error {
	const most = 10
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "Replay on %s: %s\n\n", r.Network, r.subtitle())
	for _, fact := range r.facts() {
		fmt.Fprintf(out, "%s\t%s\t%s\n", fact.Label, fact.Value, fact.Detail)
	}
	for _, note := range r.AllNotes() {
		fmt.Fprintf(out, "\n%s\n", printable.Line(note))
	}
	if rows, more := r.changes(most); len(rows) > 0 {
		fmt.Fprintln(out)
		for _, row := range append([][]string{changesHeader}, rows...) {
			// The reason is too long for a terminal.
			fmt.Fprintln(out, strings.Join(row[:len(row)-1], "\t"))
		}
		if more > 0 {
			fmt.Fprintf(out, "and %s smaller; -o csv lists all\n", figure.Number(float64(more), 0))
		}
	}
	return out.Flush()
}

// CSV writes a header and one row a moment. No cell holds users' text.
func (r *Result) CSV(w io.Writer) error {
	decimal := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	rows := [][]string{{
		"time", "seconds", "trafficGbps", "lostGbps", "lostWithoutSplittingGbps", "splitPoints", "postSplitLightpaths", "changed", "interruptions", "state",
		"lostWithoutCutsGbps", "lightpathsSetUp", "lightpathsTornDown",
	}}
	if r.ChangeTime > 0 {
		rows[0] = append(rows[0], "stage", "lostInChangeGbps", "lostWithInterruptGbps", "lostWithHitlessGbps")
	}
	for _, m := range r.Moments {
		row := []string{
			m.Time.Format(time.RFC3339Nano), decimal(m.Length.Seconds()), decimal(units.Gbps(m.Traffic)), decimal(units.Gbps(m.Lost)), decimal(units.Gbps(m.LostUnsplit)),
			strconv.Itoa(m.SplitPoints), strconv.Itoa(m.PostSplit), strconv.FormatBool(m.Changed), strconv.Itoa(m.Interruptions), string(m.State),
			decimal(units.Gbps(m.LostWithoutSplits)), strconv.Itoa(m.SetUp), strconv.Itoa(m.TornDown),
		}
		if r.ChangeTime > 0 {
			interrupt, hitless := byTransition(r, m.lostInAll(), m.LostOtherwise)
			row = append(row, strconv.Itoa(m.Stage), decimal(units.Gbps(m.LostInChange)), decimal(units.Gbps(interrupt)), decimal(units.Gbps(hitless)))
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// HTML writes a page of charts that needs no network.
func (r *Result) HTML(w io.Writer) error {
	const most = 500
	figures, err := chart.Draw(r.charts()...)
	if err != nil {
		return err
	}
	rows, more := r.changes(most)
	return page.Page{
		Title: "Replay on " + r.Network, Subtitle: r.subtitle(), Facts: r.facts(), Notes: r.AllNotes(), Body: body,
		Data: struct {
			Figures []chart.Figure
			Header  []string
			Rows    [][]string
			More    int
		}{figures, changesHeader, rows, more},
	}.Write(w)
}
