package flow

import "context"

// round looks for better paths and options once, then lets traffic, choices and prices follow.
func (r *relaxation) round() {
	r.lp.Explore(r.ceiling)
	if len(r.parents) > 0 || r.lights != nil {
		at := r.market()
		r.offerSplits(at)
		r.offerLights(at)
	}
	r.adjust()
	r.sweep()
	r.sweep()
}

func (r *relaxation) sweep() {
	r.lp.BalanceTraffic()
	r.adjust()
}

// adjust lets the choices and then the prices follow the traffic.
func (r *relaxation) adjust() {
	for _, p := range r.parents {
		p.choice.Balance(r.lp)
	}
	if r.lights != nil {
		for i := range r.lights.choices {
			r.lights.choices[i].Balance(r.lp)
		}
	}
	r.lp.UpdatePrices()
}

// effort limits a search: at least so many rounds, then more, up to most, until the imbalance is
// below that share of the traffic.
type effort struct {
	least, most int
	imbalance   float64
}

var (
	// fromScratch lasts at least until the solver's cost for hops has nearly faded.
	fromScratch = effort{least: 36, most: 100, imbalance: 0.002}
	afterChange = effort{least: 2, most: 6, imbalance: 0.002}
	finely      = effort{least: 4, most: 40, imbalance: 0.0005}
)

func (r *relaxation) settle(ctx context.Context, e effort) {
	for i := 0; i < e.most && ctx.Err() == nil; i++ {
		r.round()
		if i+1 >= e.least && r.lp.Imbalance() <= e.imbalance*r.served() {
			return
		}
	}
}

func (r *relaxation) served() (served float64) {
	for d := range r.lp.Commodities {
		served += r.lp.Commodities[d].Served()
	}
	return served
}
