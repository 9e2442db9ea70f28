package flow

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/model"
)

// licence says how far a plan may go. Each one includes those before it.
type licence int

const (
	mayRoute licence = iota
	mayLight
	mayRetune
	// mayCutSparingly makes cuts dear. That finds the fewest where all traffic fits anyway.
	mayCutSparingly
	mayCut
)

// relaxation is the linear programme in which a lightpath may be split in part, and lit in part.
//
// With transceivers to spare, a one-hop lightpath is the best use of any free slot, so the free
// spectrum of a fibre simply counts as capacity between its two routers. Where they are scarce,
// spectrum is a resource of its own and new lightpaths are choices.
type relaxation struct {
	*fabric.State
	lp      *mcf.Solver
	licence licence
	scarce  bool
	// ceiling is the worth of the best traffic, and offered the sum of all claims.
	ceiling, offered float64
	// unit is the rate of the densest carrier. Cuts and transceivers are counted in it, so that
	// their prices are of the same order as those of capacity.
	unit float64

	spectrum                []fibreSpectrum
	transmitters, receivers []mcf.Resource
	cuts, affected          mcf.Resource

	parents []*parent
	lights  *lights
	// tieBreak is the worth of the unit in which cuts, retunes and lightpaths cost a little. It is
	// zero for the bound.
	tieBreak float64
}

// The costs that break ties between plans of equal throughput: a hop in Mb/s for each Mb/s, the
// others in units. They are as small as the solver can still tell from nothing.
const (
	hopCost    = 0.001
	cutCost    = 0.015
	retuneCost = 0.005
	lightCost  = 0.003
	// sparingly multiplies all but the first under that licence.
	sparingly = 10
)

// grainUnits is the size below which a resource is no stiffer. Without it, the many slivers of spare
// capacity would set the length of every step.
const grainUnits = 10

// relax builds the programme for a state that carries only pinned traffic.
func relax(s *fabric.State, wanted claims, may licence) *relaxation {
	r := &relaxation{State: s, licence: may, scarce: scarce(s), unit: float64(s.Modulations[0].Rate)}
	if r.tieBreak = r.unit; may == mayCutSparingly {
		r.tieBreak *= sparingly
	}
	commodities := make([]mcf.Commodity, len(s.Demands))
	for d, demand := range s.Demands {
		commodities[d] = mcf.Commodity{Source: demand.Source, Destination: demand.Destination}
	}
	r.lp = mcf.New(len(s.Nodes), commodities, r.unit*grainUnits)
	r.lp.LeastHopCost = hopCost
	r.claim(wanted)
	for i := range s.Lightpaths {
		if lp := &s.Lightpaths[i]; !lp.Dark && lp.Room() > 0 {
			r.lp.Grow(r.lp.Arc(lp.From, lp.To), float64(lp.Room()))
		}
	}
	if may >= mayLight {
		r.addHardware()
	}
	if may >= mayRetune {
		r.addParents()
	}
	r.lp.UpdatePrices()
	return r
}

// claim sets what the demands ask for: one tier of a commodity for each claim.
func (r *relaxation) claim(wanted claims) {
	for d := range r.lp.Commodities {
		r.lp.Commodities[d].Tiers = nil
	}
	totals := make([]model.Mbps, len(r.Demands))
	r.offered, r.ceiling = 0, wanted.weight(0)
	for rank, members := range wanted {
		weight := wanted.weight(rank)
		for _, m := range members {
			c, amount := &r.lp.Commodities[m.demand], float64(m.total-totals[m.demand])
			c.Tiers = append(c.Tiers, mcf.Tier{Amount: amount, Weight: weight})
			totals[m.demand], r.offered = m.total, r.offered+amount
		}
	}
}

// use adds to the use of a resource, if there is such a resource.
func use(uses []mcf.Use, resource mcf.Resource, amount float64) []mcf.Use {
	if resource == mcf.NoResource || amount == 0 {
		return uses
	}
	if i := slices.IndexFunc(uses, func(u mcf.Use) bool { return u.Resource == resource }); i >= 0 {
		uses[i].Amount += amount
		return uses
	}
	return append(uses, mcf.Use{Resource: resource, Amount: amount})
}
