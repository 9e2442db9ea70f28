package flow

import (
	"cmp"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// class orders traffic: every claim of one class is met before any of the next.
type class struct {
	kind     kind
	priority int
}

type kind int

const (
	baseline kind = iota
	fairShare
	spike
)

func (c class) compare(other class) int {
	return cmp.Or(cmp.Compare(c.kind, other.kind), cmp.Compare(other.priority, c.priority))
}

// claim asks that a demand's traffic, beside the pinned, be raised to a total.
type claim struct {
	class
	demand fabric.DemandID
	total  model.Mbps
}

// claims holds all that the demands ask for, class by class.
type claims [][]claim

// claimsOf gives each demand its unpinned baseline, then the fair share of its spike, then its spike
// up to the share most.
func claimsOf(in *fabric.Instance, fair, most model.Share) claims {
	var all []claim
	for i, demand := range in.Demands {
		var total model.Mbps
		add := func(c class, share model.Share) {
			if raised := demand.Unpinned + model.Mbps(math.Ceil(float64(share)*float64(demand.Spike))); raised > total {
				total = raised
				all = append(all, claim{c, fabric.DemandID(i), total})
			}
		}
		add(class{baseline, demand.Priority}, 0)
		add(class{fairShare, 0}, fair)
		add(class{spike, demand.Priority}, most)
	}
	slices.SortStableFunc(all, func(a, b claim) int { return a.compare(b.class) })
	var classes claims
	for len(all) > 0 {
		n := 1
		for n < len(all) && all[n].class == all[0].class {
			n++
		}
		classes, all = append(classes, all[:n]), all[n:]
	}
	return classes
}

// A class is worth classRatio times the next, so that it wins even against many short flows of
// that class. Past maxRatio in all, classes move closer, and the order in which traffic is placed
// at the end does the rest.
const (
	classRatio = 24
	maxRatio   = classRatio * classRatio * classRatio
)

// weight returns the worth of a Mb/s of the class with that rank. That of the last class is 1.
func (c claims) weight(rank int) float64 {
	ratio := min(classRatio, math.Pow(maxRatio, 1/float64(max(len(c)-1, 1))))
	return math.Pow(ratio, float64(max(len(c)-1-rank, 0)))
}

// alike returns one class in which every demand claims all that it offers.
func alike(in *fabric.Instance) claims {
	var all []claim
	for d, demand := range in.Demands {
		if total := demand.Unpinned + demand.Spike; total > 0 {
			all = append(all, claim{class{kind: spike}, fabric.DemandID(d), total})
		}
	}
	return claims{all}
}

func (c claims) metBy(s *fabric.State) bool {
	return !slices.ContainsFunc(slices.Concat(c...), func(m claim) bool { return s.Carried(m.demand) < m.total })
}
