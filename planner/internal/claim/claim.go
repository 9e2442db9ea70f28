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
	Demand   fabric.DemandID
	// Rate is the part of Total that no earlier claim asks for.
	Total, Rate model.Mbps
}

// Lack returns the part of a claim's rate that a state does not carry.
func (c Claim) Lack(s *fabric.State) model.Mbps {
	return min(max(c.Total-s.Carried(c.Demand), 0), c.Rate)
}

func (c Claim) compare(other Claim) int {
	return cmp.Or(cmp.Compare(c.Kind, other.Kind), cmp.Compare(other.Priority, c.Priority))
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
				all = append(all, Claim{kind, priority, fabric.DemandID(i), raised, raised - total})
				total = raised
			}
		}
		add(Baseline, demand.Priority, 0)
		add(FairShare, 0, fair)
		add(Spike, demand.Priority, most)
	}
	slices.SortStableFunc(all, Claim.compare)
	var classes Classes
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
