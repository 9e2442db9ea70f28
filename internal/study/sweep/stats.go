package sweep

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/internal/present/figure"
)

// estimate is a mean over seeds, and the half-width of its 95% confidence interval.
type estimate struct{ mean, margin float64 }

// measure reads one figure off a run.
type measure func(Run) float64

// over uses Student's t, as a sweep may have only a few seeds. One run gives no interval.
func (m measure) over(runs []Run) estimate {
	values := make([]float64, len(runs))
	for i, run := range runs {
		values[i] = m(run)
	}
	if len(values) == 1 {
		return estimate{mean: values[0]}
	}
	mean, deviation := stat.MeanStdDev(values, nil)
	t := distuv.StudentsT{Sigma: 1, Nu: float64(len(values) - 1)}.Quantile(0.975)
	return estimate{mean, t * stat.StdErr(deviation, float64(len(values)))}
}

func (e estimate) text(decimals int) string {
	if margin := figure.Number(e.margin, decimals); margin != "0" {
		return figure.Number(e.mean, decimals) + " ± " + margin
	}
	return figure.Number(e.mean, decimals)
}

// The measures. Shares are in per cent.
var (
	served      measure = func(r Run) float64 { return units.Gbps(r.Served) }
	bound       measure = func(r Run) float64 { return units.Gbps(r.UpperBound) }
	doNothing   measure = func(r Run) float64 { return units.Gbps(r.DoNothing) }
	splitPoints measure = func(r Run) float64 { return float64(r.SplitPoints) }
	meanHops    measure = func(r Run) float64 { return r.MeanHops }
	seconds     measure = func(r Run) float64 { return max(r.Elapsed.Seconds(), 1e-6) }
	affected    measure = func(r Run) float64 { return 100 * float64(r.Affected) / float64(max(r.Baseline, 1)) }
	unaffected  measure = func(r Run) float64 { return 100 - affected(r) }
	spikeServed measure = func(r Run) float64 {
		if r.Offered == r.Baseline {
			return 100
		}
		return 100 * float64(max(r.Served-r.Baseline, 0)) / float64(r.Offered-r.Baseline)
	}
	extraInAll measure = func(r Run) (total float64) {
		for _, extra := range r.Extra {
			total += float64(extra)
		}
		return total
	}
)

// summary is results grouped by setting.
type summary struct {
	*Results
	cells    map[Setting][]Run
	variants []Variant
	spikes   []float64
	// budgets holds those of the variants to which K matters.
	budgets []Budget
	seeds   int
	// spike and k are where a chart stands that varies the other.
	spike float64
	k     Budget
}

// summarise needs at least one run.
func summarise(results *Results) *summary {
	s := &summary{Results: results, cells: map[Setting][]Run{}, k: Unlimited}
	for _, run := range results.Runs {
		s.cells[run.Setting] = append(s.cells[run.Setting], run)
	}
	variants, cellsAtSpike, cellsAtK := map[Variant]bool{}, map[float64]int{}, map[Budget]int{}
	for setting, runs := range s.cells {
		variants[setting.Variant], s.seeds = true, max(s.seeds, len(runs))
		cellsAtSpike[setting.Spike]++
		if setting.budgeted() {
			cellsAtK[setting.K]++
		}
	}
	s.variants = slices.DeleteFunc(Variants(), func(v Variant) bool { return !variants[v] })
	s.spikes, s.budgets = slices.Sorted(maps.Keys(cellsAtSpike)), slices.Sorted(maps.Keys(cellsAtK))

	// The fullest row and column of the grid; of equals, the paper's spike and the largest K.
	const paperSpike = 2
	s.spike = slices.MaxFunc(s.spikes, func(a, b float64) int {
		return cmp.Or(cmp.Compare(cellsAtSpike[a], cellsAtSpike[b]), cmp.Compare(math.Abs(b-paperSpike), math.Abs(a-paperSpike)))
	})
	if len(s.budgets) > 0 {
		s.k = slices.MaxFunc(s.budgets, func(a, b Budget) int { return cmp.Or(cmp.Compare(cellsAtK[a], cellsAtK[b]), cmp.Compare(a, b)) })
	}
	return s
}

// runs returns a variant's runs at a budget and a spike, if there are any.
func (s *summary) runs(v Variant, k Budget, spike float64) []Run { return s.cells[v.setting(k, spike)] }

// lead is the variant that stands for the study, and whose bound is drawn.
func (s *summary) lead() Variant { return s.variants[0] }

// knee is the least budget of a sweep that buys most of what splitting gains.
type knee struct {
	Setting
	// from is the smallest budget swept, over which gain is counted; below is the next under K.
	from, below Budget
	// gain is the most that any budget adds, in Gb/s; share and shareBelow are what K and below buy of it.
	gain, share, shareBelow float64
}

const kneeShare = 0.9

// knee reports false if the sweep has fewer than two budgets for the variant and spike.
func (s *summary) knee(v Variant, spike float64) (knee, bool) {
	var budgets []Budget
	var means []float64
	for _, k := range s.budgets {
		if runs := s.cells[Setting{v, k, spike}]; v.budgeted() && runs != nil {
			budgets = append(budgets, k)
			means = append(means, served.over(runs).mean)
		}
	}
	if len(budgets) < 2 {
		return knee{}, false
	}
	found := knee{Setting: Setting{v, budgets[0], spike}, from: budgets[0], gain: slices.Max(means) - means[0]}
	for i := 1; found.gain > 0 && found.share < kneeShare; i++ {
		found.below, found.shareBelow = found.K, found.share
		found.K, found.share = budgets[i], (means[i]-means[0])/found.gain
	}
	return found, true
}

// paretoFront returns the settings at the summary's spike that no other beats in both throughput
// and unaffected traffic, from the least affected on.
func (s *summary) paretoFront() (front []Setting) {
	var all []Setting
	for _, v := range s.variants {
		for _, k := range append([]Budget{0, Unlimited}, s.budgets...) {
			if setting := (Setting{v, k, s.spike}); s.cells[setting] != nil {
				all = append(all, setting)
			}
		}
	}
	mean := func(m measure, setting Setting) float64 { return m.over(s.cells[setting]).mean }
	slices.SortStableFunc(all, func(a, b Setting) int {
		return cmp.Or(cmp.Compare(mean(affected, a), mean(affected, b)), cmp.Compare(mean(served, b), mean(served, a)))
	})
	for _, setting := range all {
		if len(front) == 0 || mean(served, setting) > mean(served, front[len(front)-1]) {
			front = append(front, setting)
		}
	}
	return front
}
