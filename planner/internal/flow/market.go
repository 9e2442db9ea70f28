package flow

import (
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
)

// market is a set of prices at which options are valued.
type market struct {
	nodes int
	// distance is what a Mb/s between two routers is worth; price is what each resource costs.
	distance, price []float64
}

func (r *relaxation) market() market {
	n := len(r.Nodes)
	at := market{nodes: n, price: r.lp.Prices(), distance: make([]float64, n*n)}
	for i := range at.distance {
		from, to := fabric.NodeID(i/n), fabric.NodeID(i%n)
		at.distance[i] = max(r.lp.Distance(from, to)-r.lp.HopCost(), 0)
	}
	return at
}

func (m market) between(from, to fabric.NodeID) float64 { return m.distance[int(from)*m.nodes+int(to)] }

func (m market) of(resource mcf.Resource) float64 {
	if resource == mcf.NoResource {
		return 0
	}
	return m.price[resource]
}

// slotPrice returns what one slot of a fibre costs.
func (r *relaxation) slotPrice(at market, f fabric.FibreID) float64 {
	if r.scarce {
		return at.of(r.spectrum[f].resource) * r.spectrum[f].density
	}
	return at.between(r.Fibres[f].From, r.Fibres[f].To) * r.spectrum[f].density
}

// portPrice returns what a transmitter at one node and a receiver at another cost.
func (r *relaxation) portPrice(at market, from, to fabric.NodeID) float64 {
	return (at.of(r.transmitters[from]) + at.of(r.receivers[to])) * r.unit
}
