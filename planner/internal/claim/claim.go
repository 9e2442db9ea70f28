// Package claim says which traffic comes first: the baseline, then the fair share of each spike, then
// the spikes, each by priority.
package claim

import (
	"cmp"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Kind is the part of a demand that a claim is for.
type Kind int

// The kinds, in the order in which they are served.
const (
	Baseline Kind = iota
	FairShare
	Spike
	// Kinds is their number.
	Kinds
)

// Claim asks that a demand's traffic, beside the pinned, be raised to a total.
type Claim struct {
	Kind     Kind
	Priority int
	// InService puts it before the other claims of its kind and priority.
	InService bool
	Demand    fabric.DemandID
	// Rate is the part of Total that no earlier claim asks for.
	Total, Rate model.Mbps
}

// Lack returns the part of a claim's rate that a state does not carry.
func (c Claim) Lack(s *fabric.State) model.Mbps {
	return min(max(c.Total-s.Carried(c.Demand), 0), c.Rate)
}

func (c Claim) compare(other Claim) int {
	order := cmp.Or(cmp.Compare(c.Kind, other.Kind), cmp.Compare(other.Priority, c.Priority))
	switch {
	case order != 0 || c.InService == other.InService:
		return order
	case c.InService:
		return -1
	default:
		return 1
	}
}

// Class holds the claims of one kind and priority.
type Class []Claim

// IsBaseline reports whether a class claims no spike.
func (c Class) IsBaseline() bool { return len(c) == 0 || c[0].Kind == Baseline }

// Classes holds all that the demands ask for. Every claim of one class comes before any of the next.
type Classes []Class

// Of gives each demand its unpinned baseline, then the fair share of its spike, then its spike up to
// the share most.
func Of(in *fabric.Instance, fair, most model.Share) Classes {
	var all []Claim
	for i, demand := range in.Demands {
		var total model.Mbps
		add := func(kind Kind, priority int, share model.Share) {
			if raised := demand.Unpinned + model.Mbps(math.Ceil(float64(share)*float64(demand.Spike))); raised > total {
				all = append(all, Claim{Kind: kind, Priority: priority, Demand: fabric.DemandID(i), Total: raised, Rate: raised - total})
				total = raised
			}
		}
		add(Baseline, demand.Priority, 0)
		add(FairShare, 0, fair)
		add(Spike, demand.Priority, most)
	}
	return classesOf(all)
}

// InServiceFirst claims the unpinned baseline alone. Within each priority, what is in service comes
// before the rest.
func InServiceFirst(in *fabric.Instance) Classes {
	var all []Claim
	for i, demand := range in.Demands {
		c := Claim{Kind: Baseline, Priority: demand.Priority, Demand: fabric.DemandID(i)}
		if demand.InService > 0 {
			c.Total, c.Rate, c.InService = demand.InService, demand.InService, true
			all = append(all, c)
		}
		if demand.InService < demand.Unpinned {
			c.Total, c.Rate, c.InService = demand.Unpinned, demand.Unpinned-demand.InService, false
			all = append(all, c)
		}
	}
	return classesOf(all)
}

// CarriedBy claims what a state carries of the unpinned baseline.
func CarriedBy(s *fabric.State) Classes {
	var all []Claim
	for i, demand := range s.Demands {
		d := fabric.DemandID(i)
		if rate := min(s.Carried(d), demand.Unpinned); rate > 0 {
			all = append(all, Claim{Kind: Baseline, Priority: demand.Priority, Demand: d, Total: rate, Rate: rate})
		}
	}
	return classesOf(all)
}

// classesOf sorts claims into their classes.
func classesOf(all []Claim) (classes Classes) {
	slices.SortStableFunc(all, Claim.compare)
	for len(all) > 0 {
		n := 1
		for n < len(all) && all[n].compare(all[0]) == 0 {
			n++
		}
		classes, all = append(classes, all[:n]), all[n:]
	}
	return classes
}

// Alike returns one class in which every demand claims all that it offers.
func Alike(in *fabric.Instance) Classes {
	var all Class
	for d, demand := range in.Demands {
		if total := demand.Unpinned + demand.Spike; total > 0 {
			all = append(all, Claim{Kind: Spike, Demand: fabric.DemandID(d), Total: total, Rate: total})
		}
	}
	return Classes{all}
}

// Weight returns the worth of a Mb/s of the class with that rank. That of the last class is 1.
func (c Classes) Weight(rank int) float64 {
	ratio := min(tuning.ClassRatio, math.Pow(tuning.MaxClassRatio, 1/float64(max(len(c)-1, 1))))
	return math.Pow(ratio, float64(max(len(c)-1-rank, 0)))
}
