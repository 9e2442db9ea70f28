package programme

import (
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/model"
)

// Duals holds what one of each thing is worth, in units of the least important traffic.
type Duals struct {
	// Distance holds, row by row, the worth of a unit of capacity between each pair of routers. That
	// is the cheapest way between them, whether or not the pair has an arc yet.
	Distance []float64
	// Slot holds the worth of what a lightpath takes with one slot along each fibre.
	Slot []float64
	// Passage holds the worth of passing through each node with one slot. Only junctions have any.
	Passage []float64
	// SplitPoint is the price of one, and Interruption for one unit of the budget of interrupted traffic.
	SplitPoint, Interruption float64

	unit          Unit
	nodes         int
	bidirectional bool
	// transmitter and receiver are by node. In a bidirectional network, both are for a transceiver.
	transmitter, receiver []float64
}

// Duals reads the duals from a solver's price for each row, and the distances at those prices.
func (p *Programme) Duals(prices, distances []float64) *Duals {
	price := func(row mcf.Resource) float64 {
		if row == mcf.NoResource {
			return 0
		}
		return prices[row]
	}
	s, n := p.State, len(p.State.Nodes)
	d := &Duals{
		Distance: distances, Slot: make([]float64, len(s.Fibres)), Passage: make([]float64, n), SplitPoint: price(p.splitPoints), Interruption: price(p.affected),
		unit: p.Unit, nodes: n, bidirectional: s.Bidirectional, transmitter: make([]float64, n), receiver: make([]float64, n),
	}
	for v := range n {
		d.transmitter[v], d.receiver[v] = price(p.transmitters[v]), price(p.receivers[v])
		d.Passage[v] = price(p.junctions[v].row) * p.junctions[v].density
	}
	if s.Bidirectional {
		d.receiver = d.transmitter
	}
	for f, fibre := range s.Fibres {
		worth := d.Between(fibre.From, fibre.To)
		if p.Scarce {
			worth = price(p.Spectrum.fibres[f].row)
		}
		worth *= p.Spectrum.fibres[f].density
		d.Slot[f] += worth
		if s.Bidirectional {
			d.Slot[fibre.Reverse] += worth
		}
	}
	return d
}

// Between returns the worth of a unit of capacity from one router to another.
func (d *Duals) Between(from, to fabric.NodeID) float64 { return d.Distance[int(from)*d.nodes+int(to)] }

// Capacity returns the worth of a unit of a lightpath's capacity, each way that it runs.
func (d *Duals) Capacity(from, to fabric.NodeID) float64 {
	return d.Room(from, to, model.Mbps(d.unit), [2]model.Mbps{})
}

// Room returns the worth of what a lightpath offers beside its pinned traffic, each way that it runs.
func (d *Duals) Room(from, to fabric.NodeID, capacity model.Mbps, pinned [2]model.Mbps) float64 {
	worth := d.Between(from, to) * d.unit.Of(capacity-pinned[0])
	if d.bidirectional {
		worth += d.Between(to, from) * d.unit.Of(capacity-pinned[1])
	}
	return worth
}

// Ports returns the worth of what a lightpath takes at its two ends.
func (d *Duals) Ports(from, to fabric.NodeID) float64 { return d.transmitter[from] + d.receiver[to] }

// Cap lowers the distances so that a unit of a lightpath's capacity is worth no more than most.
func (d *Duals) Cap(from, to fabric.NodeID, most float64) {
	worth := d.Capacity(from, to)
	if worth <= most {
		return
	}
	d.Distance[int(from)*d.nodes+int(to)] *= most / worth
	if d.bidirectional {
		d.Distance[int(to)*d.nodes+int(from)] *= most / worth
	}
}

// RightHandSide returns the worth of all that is free in the state, while no column is fixed.
func (p *Programme) RightHandSide(d *Duals) float64 {
	s := p.State
	var room, hardware, passages float64
	for i := range s.Lightpaths {
		if lp := &s.Lightpaths[i]; !lp.Dark {
			room += d.Between(lp.From, lp.To) * p.Unit.Of(lp.Room())
		}
	}
	for f, fibre := range p.Spectrum.fibres {
		if fibre.free > 0 {
			hardware += d.Slot[f] * fibre.free / fibre.density
		}
	}
	for v := range s.Nodes {
		hardware += d.transmitter[v]*float64(s.Transmitters[v]) + d.receiver[v]*float64(s.Receivers[v])
		passages += d.Passage[v] * float64(p.junctions[v].free)
	}
	// Where lightpaths run both ways, each link and each transceiver has been counted twice.
	return room + hardware/float64(s.Ways()) + passages + d.SplitPoint*float64(p.SplitPointsLeft()) + d.Interruption*p.Unit.Of(s.MaxAffected-s.Affected)
}

// LightProfit returns the reduced profit of a new lightpath.
func (p *Programme) LightProfit(d *Duals, l Light) float64 {
	from, to := p.State.Ends(l.Fibres)
	spectrum := d.slots(l.Fibres, l.Width+p.State.Grid.Guard) + p.passages(d, l.Fibres, l.Width)
	return d.Room(from, to, l.Capacity(), [2]model.Mbps{}) - spectrum - d.Ports(from, to) - p.LightCost()
}

// SplitProfit returns the reduced profit of a split, without the dual of its parent's own row.
func (p *Programme) SplitProfit(d *Duals, parent *Parent, split Split) float64 {
	lp, start := &p.State.Lightpaths[parent.ID], 0
	profit := -d.Room(lp.From, lp.To, lp.Capacity(), parent.Pinned) - p.TouchCost(parent) - d.Interruption*parent.Interrupts
	profit += p.passages(d, lp.Fibres, lp.Block.Width)
	for _, segment := range split {
		fibres := lp.Fibres[start:segment.End]
		from, to := p.State.Ends(fibres)
		profit += d.Room(from, to, segment.Capacity(), parent.Pinned) - d.slots(fibres, segment.Width-lp.Block.Width) - p.passages(d, fibres, segment.Width)
		if start > 0 {
			profit -= p.SplitPointCost() + d.SplitPoint + d.Ports(from, from)
		}
		start = segment.End
	}
	return profit
}

// passages returns the worth of what a block and its guard take at the nodes inside a path.
func (p *Programme) passages(d *Duals, fibres []fabric.FibreID, width model.Slots) (worth float64) {
	for _, f := range fibres[1:] {
		worth += d.Passage[p.State.Fibres[f].From] * float64(width+p.State.Grid.Guard)
	}
	return worth
}

func (d *Duals) slots(fibres []fabric.FibreID, width model.Slots) (worth float64) {
	for _, f := range fibres {
		worth += d.Slot[f] * float64(width)
	}
	return worth
}
