package paper

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// splitPoint is a possible split: a position on the candidate of that rank.
type splitPoint struct {
	rank, position int
}

// annealing is the state of Algorithm 4.
type annealing struct {
	*planner
	expanded   *fabric.State
	splittings []splitting
	// trial is scratch; best is the best state seen, which serves bestServed.
	trial, best *fabric.State
	bestServed  totals
}

// totals holds the traffic served of each class. More is better, class by class.
type totals []model.Mbps

// anneal is Algorithm 4: it starts from K random SplitPoints, exchanges one at a time, and returns
// the best state that it has seen.
func (p *planner) anneal(ctx context.Context, expanded *fabric.State, ranked []fabric.LightpathID) *fabric.State {
	a := &annealing{planner: p, expanded: expanded, trial: &fabric.State{}, best: &fabric.State{}}
	var points []splitPoint
	for rank, id := range ranked {
		a.splittings = append(a.splittings, splitting{lightpath: id})
		for _, position := range openPositions(expanded, expanded.Lightpaths[id].Channel) {
			points = append(points, splitPoint{rank, position})
		}
	}
	k := min(expanded.MaxSplitPoints-expanded.SplitPoints, len(points))
	random := rand.New(rand.NewPCG(expanded.Policy.Annealing.Seed, 0))
	random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	if k == len(points) {
		a.evaluate(ctx, points)
		return a.best
	}
	// A search that is cut short while still hot has seen only random sets, so BreadthFirst stands by.
	greedy := expanded.Clone()
	p.finish(ctx, greedy, selectSplitPoints(greedy, ranked, true))

	// The first k points are the set in hand.
	current := a.evaluate(ctx, points[:k])
	for heat := newSchedule(expanded.Policy.Annealing, k); heat.warm() && ctx.Err() == nil && !p.classes.MetBy(a.best); heat.cool() {
		i, j := random.IntN(k), k+random.IntN(len(points)-k)
		points[i], points[j] = points[j], points[i]
		if next := a.evaluate(ctx, points[:k]); random.Float64() < heat.acceptance(current.beyond(next)) {
			current = next
		} else {
			points[i], points[j] = points[j], points[i]
		}
	}
	if ctx.Err() != nil && a.bestServed.beyond(p.classes.Served(greedy)) < 0 {
		return greedy
	}
	return a.best
}

// evaluate makes the splits, routes the rest, and keeps the result if it is the best so far.
func (a *annealing) evaluate(ctx context.Context, points []splitPoint) totals {
	for i := range a.splittings {
		a.splittings[i].positions = a.splittings[i].positions[:0]
	}
	for _, point := range points {
		c := &a.splittings[point.rank]
		at, _ := slices.BinarySearch(c.positions, point.position)
		c.positions = slices.Insert(c.positions, at, point.position)
	}
	a.trial.CopyFrom(a.expanded)
	a.finish(ctx, a.trial, a.splittings)
	result := a.classes.Served(a.trial)
	if a.bestServed == nil || a.bestServed.beyond(result) < 0 {
		a.best, a.trial, a.bestServed = a.trial, a.best, result
	}
	return result
}

// beyond returns how much more s serves than other, in the first class where they differ.
func (s totals) beyond(other totals) model.Mbps {
	for i := range s {
		if s[i] != other[i] {
			return s[i] - other[i]
		}
	}
	return 0
}

// schedule holds the logarithms of temperatures, since the paper's first one overflows from K = 7052.
type schedule struct {
	now, end, step float64
}

// newSchedule fills in the values of Section VI.A for k SplitPoints.
func newSchedule(given model.Schedule, k int) schedule {
	s := schedule{
		now:  math.Log(100) + float64(k)/10,
		end:  math.Log(0.01) - 3*math.Log(float64(k)),
		step: math.Log(cmp.Or(given.Cooling, 0.95)),
	}
	if given.Start > 0 {
		s.now = math.Log(given.Start)
	}
	if given.End > 0 {
		s.end = math.Log(given.End)
	}
	return s
}

func (s *schedule) warm() bool { return s.now > s.end }

func (s *schedule) cool() { s.now += s.step }

// acceptance is Equation 36: the chance of taking an exchange that loses that much traffic.
func (s *schedule) acceptance(loss model.Mbps) float64 {
	if loss <= 0 {
		return 1
	}
	return math.Exp(-float64(loss) / float64(model.Gbps) * math.Exp(-s.now))
}
