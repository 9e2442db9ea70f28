package sweep

import (
	"cmp"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/internal/present/chart"
	"lightsplit.dev/lightsplit/planner/model"
)

var (
	budgetAxis = chart.Axis{Label: "K, the most SplitPoints"}
	spikeAxis  = chart.Axis{Label: "Spike μ, as a multiple of the baseline"}
	servedAxis = chart.Axis{Label: "Served, Gb/s"}
	shareAxis  = chart.Axis{Label: "Spike served, %"}
)

// style keeps a variant's look the same in every chart and every sweep.
func (v Variant) style() chart.Style {
	family := slices.Index([]model.Algorithm{model.Flow, model.BreadthFirst, model.DepthFirst, model.Annealing, model.All, model.None}, v.Algorithm)
	if v.Spectrum == model.MaxO || v.Algorithm == model.Exact {
		return chart.Dashed(max(family, 0))
	}
	return chart.Solid(family)
}

func (s *summary) charts() []chart.Chart {
	atSpike, atK := fmt.Sprintf("At a spike of %v.", s.spike), fmt.Sprintf("With K %s.", s.k)
	if s.k != Unlimited {
		atK = fmt.Sprintf("With K = %d; All has no limit.", s.k)
		if !slices.ContainsFunc(s.variants, func(v Variant) bool { return v.Algorithm == model.All }) {
			atK = fmt.Sprintf("With K = %d.", s.k)
		}
	}
	againstK := func(title string, y chart.Axis, m measure, more ...chart.Series) chart.Chart {
		return chart.Chart{Title: title, Caption: atSpike, X: budgetAxis, Y: y, Series: append(s.each(m, s.overBudgets), more...)}
	}
	lead := s.lead()
	return []chart.Chart{
		againstK("Throughput against K", servedAxis, served,
			chart.Series{Name: "Bound", Points: s.overBudgets(lead, bound), Style: chart.Ceiling()}),
		s.pareto(atSpike),
		{Title: "Throughput against the spike", Caption: atK, X: spikeAxis, Y: servedAxis, Series: append(s.each(served, s.overSpikes),
			chart.Series{Name: "Bound", Points: s.overSpikes(lead, bound), Style: chart.Ceiling()},
			chart.Series{Name: "Doing nothing", Points: s.overSpikes(lead, doNothing), Style: chart.Guide()})},
		{Title: "Share of the spike served", Caption: atK, X: spikeAxis, Y: shareAxis, Series: s.each(spikeServed, s.overSpikes)},
		s.shareBySpike(),
		againstK("Affected traffic", chart.Axis{Label: "Baseline interrupted, %", FromZero: true}, affected),
		s.transceivers(atSpike + " " + atK),
		againstK("Mean hops", chart.Axis{Label: "Lightpaths that a bit crosses"}, meanHops),
		againstK("Running time", chart.Axis{Label: "Seconds a plan", Log: true}, seconds),
	}
}

func (s *summary) each(m measure, points func(Variant, measure) []chart.Point) (series []chart.Series) {
	for _, v := range s.variants {
		series = append(series, chart.Series{Name: v.String(), Points: points(v, m), Style: v.style()})
	}
	return series
}

func appendPoint(points []chart.Point, x float64, m measure, runs []Run) []chart.Point {
	if runs == nil {
		return points
	}
	y := m.over(runs)
	return append(points, chart.Point{X: x, Y: y.mean, YError: y.margin})
}

func (s *summary) overSpikes(v Variant, m measure) (points []chart.Point) {
	for _, spike := range s.spikes {
		points = appendPoint(points, spike, m, s.runs(v, s.k, spike))
	}
	return points
}

func (s *summary) overBudgets(v Variant, m measure) []chart.Point {
	return s.overBudgetsAt(v, m, s.spike)
}

// overBudgetsAt draws All and None as level lines, and an unlimited budget at the SplitPoints it used.
func (s *summary) overBudgetsAt(v Variant, m measure, spike float64) (points []chart.Point) {
	budgets := s.budgetsWorthDrawing()
	if !v.budgeted() && len(budgets) > 0 {
		budgets = []Budget{budgets[0], budgets[len(budgets)-1]}
	}
	for _, k := range budgets {
		points = appendPoint(points, float64(k), m, s.runs(v, k, spike))
	}
	if runs := s.cells[Setting{v, Unlimited, spike}]; v.budgeted() && runs != nil {
		if used := splitPoints.over(runs).mean; len(points) == 0 || used > points[len(points)-1].X {
			points = appendPoint(points, used, m, runs)
		}
	}
	return points
}

// budgetsWorthDrawing stops at the first budget that no run fills: beyond it every line is level.
func (s *summary) budgetsWorthDrawing() (budgets []Budget) {
	most := 0
	for _, run := range s.Runs {
		if run.budgeted() {
			most = max(most, run.SplitPoints)
		}
	}
	for _, k := range s.budgets {
		if k != Unlimited && (len(budgets) == 0 || int(budgets[len(budgets)-1]) <= most) {
			budgets = append(budgets, k)
		}
	}
	return budgets
}

func (s *summary) shareBySpike() chart.Chart {
	c := chart.Chart{Title: "Share of the spike served against K", Caption: "For " + s.lead().String() + ".", X: budgetAxis, Y: shareAxis}
	for _, spike := range s.spikes {
		if points := s.overBudgetsAt(s.lead(), spikeServed, spike); len(points) > 1 {
			c.Series = append(c.Series, chart.Series{Name: fmt.Sprint("Spike ", spike), Points: points, Style: chart.Solid(len(c.Series))})
		}
	}
	return c
}

func (s *summary) pareto(caption string) chart.Chart {
	point := func(setting Setting) chart.Point {
		x, y := unaffected.over(s.cells[setting]), served.over(s.cells[setting])
		return chart.Point{X: x.mean, XError: x.margin, Y: y.mean, YError: y.margin}
	}
	front := chart.Series{Name: "Pareto front", Style: chart.Backdrop().Steps()}
	for _, setting := range s.paretoFront() {
		front.Points = append(front.Points, chart.Point{X: point(setting).X, Y: point(setting).Y})
	}
	c := chart.Chart{
		Title: "Throughput against unaffected traffic", Caption: caption + " One mark for each K; the bound is for the largest.",
		X: chart.Axis{Label: "Baseline not interrupted, %"}, Y: servedAxis, Series: []chart.Series{front},
	}
	leftmost, highest := 100.0, 0.0
	for _, v := range s.variants {
		series := chart.Series{Name: v.String(), Style: v.style()}
		budgets := s.budgets
		if !v.budgeted() {
			budgets = []Budget{0}
		}
		for _, k := range budgets {
			if setting := v.setting(k, s.spike); s.cells[setting] != nil {
				series.Points = append(series.Points, point(setting))
				leftmost = min(leftmost, point(setting).X)
				if v == s.lead() {
					highest = max(highest, bound.over(s.cells[setting]).mean)
				}
			}
		}
		c.Series = append(c.Series, series)
	}
	if highest > 0 {
		c.Series = append(c.Series, chart.Series{
			Name: "Bound", Style: chart.Ceiling(), Points: []chart.Point{{X: leftmost, Y: highest}, {X: 100, Y: highest}},
		})
	}
	return c
}

func (s *summary) transceivers(caption string) chart.Chart {
	const mostNodes = 24
	at := func(node int) measure { return func(r Run) float64 { return float64(r.Extra[node]) } }
	nodes := make([]int, len(s.Nodes))
	for i := range nodes {
		nodes[i] = i
	}
	if lead := s.runs(s.lead(), s.k, s.spike); len(nodes) > mostNodes && lead != nil {
		slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(at(b).over(lead).mean, at(a).over(lead).mean) })
		nodes = nodes[:mostNodes]
		caption += fmt.Sprintf(" The %d nodes that need most; the CSV has all.", mostNodes)
	}
	c := chart.Chart{Title: "Extra transceivers at each node", Caption: caption, Y: chart.Axis{Label: "Extra transceivers", FromZero: true}}
	for _, node := range nodes {
		c.X.Names = append(c.X.Names, s.Nodes[node])
	}
	for i, v := range s.variants {
		series := chart.Series{Name: v.String(), Style: v.style().MarksOnly()}
		aside := 0.6 * ((float64(i)+0.5)/float64(len(s.variants)) - 0.5)
		for x, node := range nodes {
			series.Points = appendPoint(series.Points, float64(x)+aside, at(node), s.runs(v, s.k, s.spike))
		}
		c.Series = append(c.Series, series)
	}
	return c
}
