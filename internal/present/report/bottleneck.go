package report

import (
	"cmp"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/internal/operator/shortfall"
	"lightsplit.dev/lightsplit/internal/present/explain"
	"lightsplit.dev/lightsplit/planner/model"
)

// bottleneck is a shortfall that some demands share.
type bottleneck struct {
	index         int
	cause, remedy string
	fibres        []*fibre
	demands       int
	unserved      model.Mbps
}

// findBottlenecks gives each demand that is not served in full its bottleneck, and sorts those by
// the traffic that they stop.
func (a *analysis) findBottlenecks() {
	shortfalls, known := shortfall.Diagnose(a.Problem, a.Plan), map[string]*bottleneck{}
	for _, d := range a.demands {
		s, isShort := shortfalls[d.Name]
		if !isShort {
			continue
		}
		b := &bottleneck{}
		b.cause, b.remedy = explain.Shortfall(s)
		for _, f := range s.Bottleneck {
			b.fibres = append(b.fibres, a.fibreByID[f.ID])
		}
		key := fmt.Sprint(b.cause, fibreIndices(b.fibres))
		if known[key] == nil {
			known[key] = b
			a.bottlenecks = append(a.bottlenecks, b)
		}
		d.bottleneck = known[key]
		d.bottleneck.demands++
		d.bottleneck.unserved += d.unserved()
	}
	slices.SortStableFunc(a.bottlenecks, func(x, y *bottleneck) int { return cmp.Compare(y.unserved, x.unserved) })
	for i, b := range a.bottlenecks {
		b.index = i
	}
}
