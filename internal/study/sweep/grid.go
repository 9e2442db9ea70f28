// Package sweep plans one network under many policies and spikes, and charts the trade-offs.
package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lightsplit.dev/lightsplit/planner/model"
)

// Variant is an algorithm with its spectrum policy, which is empty for those that have none.
type Variant struct {
	Algorithm model.Algorithm
	Spectrum  model.Spectrum
}

// Variants returns every variant, in the order in which reports list them.
func Variants() []Variant {
	variants := []Variant{{Algorithm: model.Flow}, {Algorithm: model.Exact}}
	for _, algorithm := range []model.Algorithm{model.BreadthFirst, model.DepthFirst, model.Annealing, model.All} {
		variants = append(variants, Variant{algorithm, model.MaxE}, Variant{algorithm, model.MaxO})
	}
	return append(variants, Variant{Algorithm: model.None})
}

// VariantsFor returns the variant that a policy names and, if that has no K to choose, Flow.
func VariantsFor(policy model.Policy) []Variant {
	v := Variant{cmp.Or(policy.Algorithm, model.Flow), cmp.Or(policy.Spectrum, model.MaxE)}
	if v.rank() < 0 {
		v.Spectrum = ""
	}
	if !v.budgeted() {
		return []Variant{v, {Algorithm: model.Flow}}
	}
	return []Variant{v}
}

// ParseVariants reads a name such as "DepthFirst-MaxO". An algorithm alone stands for all its variants.
func ParseVariants(name string) ([]Variant, error) {
	found := slices.DeleteFunc(Variants(), func(v Variant) bool {
		return !strings.EqualFold(name, v.String()) && !strings.EqualFold(name, string(v.Algorithm))
	})
	if len(found) == 0 {
		return nil, fmt.Errorf("%q is no algorithm: choose Flow, Exact, None, or BreadthFirst, DepthFirst, Annealing or All with or without -MaxE or -MaxO", name)
	}
	return found, nil
}

func (v Variant) String() string {
	return strings.TrimSuffix(string(v.Algorithm)+"-"+string(v.Spectrum), "-")
}

// budgeted reports whether K means anything to the algorithm.
func (v Variant) budgeted() bool { return v.Algorithm != model.All && v.Algorithm != model.None }

func (v Variant) rank() int { return slices.Index(Variants(), v) }

// Budget is the most SplitPoints that a plan may have: the paper's K.
type Budget int

// Unlimited is no budget at all.
const Unlimited Budget = math.MaxInt

// ParseBudget reads what [Budget.String] writes.
func ParseBudget(text string) (Budget, error) {
	if text == Unlimited.String() {
		return Unlimited, nil
	}
	k, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		return 0, fmt.Errorf("%q is no number of SplitPoints: give a whole number from 0 up, or %s", text, Unlimited)
	}
	return Budget(k), nil
}

func (k Budget) String() string {
	if k == Unlimited {
		return "unlimited"
	}
	return strconv.Itoa(int(k))
}

// BudgetsFor returns budgets from 0 to every SplitPoint that a baseline allows, each about half as
// large again as the last.
func BudgetsFor(baseline []model.Lightpath) []Budget {
	var most Budget
	for _, lp := range baseline {
		if !lp.Protected {
			most += Budget(len(lp.Path) - 2)
		}
	}
	budgets := []Budget{0}
	for decade := Budget(1); decade <= most; decade *= 10 {
		for _, tenths := range []Budget{10, 15, 20, 30, 50, 70} {
			if k := decade * tenths / 10; k < most && k >= most/200 {
				budgets = append(budgets, k)
			}
		}
	}
	return slices.Compact(append(budgets, most))
}

// Setting is one cell of a sweep. Its runs differ only in their seed.
type Setting struct {
	Variant
	K Budget
	// Spike is the paper's μ: the traffic on top of the baseline, as a multiple of it.
	Spike float64
}

// Case is one run.
type Case struct {
	Setting
	Seed uint64
}

func (c Case) String() string {
	return fmt.Sprintf("%s with K %s, spike %v and seed %d", c.Variant, c.K, c.Spike, c.Seed)
}

// Grid is every combination of its lists, with seeds from 1. All and None run once, whatever K.
type Grid struct {
	Variants []Variant
	Budgets  []Budget
	Spikes   []float64
	Seeds    int
}

// Or returns the grid with its empty fields taken from another.
func (g Grid) Or(defaults Grid) Grid {
	return Grid{or(g.Variants, defaults.Variants), or(g.Budgets, defaults.Budgets), or(g.Spikes, defaults.Spikes), cmp.Or(g.Seeds, defaults.Seeds)}
}

func or[T any](list, fallback []T) []T {
	if len(list) == 0 {
		return fallback
	}
	return list
}

// Cases returns the runs of some grids in a fixed order, each once. Seeds count fastest, so that
// shards get equal shares of the slow algorithms.
func Cases(grids ...Grid) (cases []Case) {
	for _, grid := range grids {
		for _, variant := range grid.Variants {
			for _, spike := range grid.Spikes {
				for _, k := range grid.Budgets {
					for seed := range uint64(grid.Seeds) {
						cases = append(cases, Case{variant.setting(k, spike), seed + 1})
					}
				}
			}
		}
	}
	slices.SortFunc(cases, func(a, b Case) int {
		return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.Spike, b.Spike), cmp.Compare(a.K, b.K), cmp.Compare(a.Seed, b.Seed))
	})
	return slices.Compact(cases)
}

// setting returns where a variant stands at a budget: All and None have only one each.
func (v Variant) setting(k Budget, spike float64) Setting {
	switch v.Algorithm {
	case model.All:
		k = Unlimited
	case model.None:
		k = 0
	}
	return Setting{v, k, spike}
}

// Quick returns the variants that plan NSFNET in well under a second.
func Quick() []Variant {
	return slices.DeleteFunc(Variants(), func(v Variant) bool { return v.Algorithm == model.Exact || v.Algorithm == model.Annealing })
}

// Paper returns the grids of the paper's study on NSFNET: K against a spike of 2, and spikes
// against a K of 150. Flow also gets the cells between, and Annealing, which is far slower, only six.
func Paper(seeds int) []Grid {
	budgets, spikes := []Budget{0, 10, 25, 40, 60, 80, 100, 120, 150}, []float64{0.5, 1, 2, 3, 4, 5}
	annealing := []Variant{{model.Annealing, model.MaxE}, {model.Annealing, model.MaxO}}
	return []Grid{
		{Quick(), budgets, []float64{2}, seeds},
		{Quick(), []Budget{150}, spikes, seeds},
		{[]Variant{{Algorithm: model.Flow}}, budgets, []float64{1, 5}, seeds},
		{annealing, []Budget{25, 60, 100, 150}, []float64{2}, seeds},
		{annealing, []Budget{150}, []float64{3, 5}, seeds},
	}
}

// Shard is the Index-th of Count equal parts of a sweep, counted from 0 like the pods of an
// Indexed Job. It is a flag value; the zero value is the whole sweep.
type Shard struct{ Index, Count int }

// Set reads "I/N".
func (s *Shard) Set(text string) error {
	index, count, _ := strings.Cut(text, "/")
	i, errIndex := strconv.Atoi(index)
	n, errCount := strconv.Atoi(count)
	if errIndex != nil || errCount != nil || i < 0 || i >= n {
		return errors.New("write I/N with I from 0 to N-1, such as 0/4")
	}
	*s = Shard{i, n}
	return nil
}

func (s *Shard) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// Type names the flag's value in help.
func (*Shard) Type() string { return "I/N" }

func (s *Shard) has(run int) bool { return s.Count == 0 || run%s.Count == s.Index }
