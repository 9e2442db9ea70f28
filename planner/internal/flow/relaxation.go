package flow

import (
	"context"
	"fmt"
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
	// thrift scales the small costs that favour fewer cuts, retunes and lightpaths.
	thrift float64
}

// fibreSpectrum is the resource that a fibre's slots draw on.
type fibreSpectrum struct {
	resource mcf.Resource
	// density is the most Mb/s that a slot can carry over this fibre alone, guards included.
	density float64
	// booked is what the programme takes to be free.
	booked float64
}

// The costs that break ties between plans of equal throughput: a hop in Mb/s for each Mb/s, the
// others in units. They are as small as the solver can still tell from nothing.
var (
	HopCost    = 0.002
	CutCost    = 0.01
	RetuneCost = 0.005
	LightCost  = 0.003
	Sweeps     = 3
	Grain      = 1.0
	Trace      func(string, ...any)
)

// relax builds the programme for a state that carries only pinned traffic.
func relax(s *fabric.State, wanted claims, may licence) *relaxation {
	r := &relaxation{State: s, licence: may, scarce: scarce(s), unit: float64(s.Modulations[0].Rate), thrift: 1}
	commodities, ceiling := wanted.commodities(s.Instance)
	r.ceiling = ceiling
	r.lp = mcf.New(len(s.Nodes), commodities, r.unit*Grain)
	r.lp.HopCost = HopCost
	r.claim(commodities)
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

// claim sets what the demands ask for.
func (r *relaxation) claim(commodities []mcf.Commodity) {
	r.offered = 0
	for d, c := range commodities {
		r.lp.Commodities[d].Tiers = c.Tiers
		for _, tier := range c.Tiers {
			r.offered += tier.Amount
		}
	}
}

// scarce reports whether a node could run out of transceivers before its fibres run out of slots.
func scarce(s *fabric.State) bool {
	for v, out := range s.Out {
		if min(s.Transmitters[v], s.Receivers[v]) < len(out)*int(s.Grid.Slots) {
			return true
		}
	}
	return false
}

func (r *relaxation) addHardware() {
	r.spectrum = make([]fibreSpectrum, len(r.Fibres))
	for f, fibre := range r.Fibres {
		r.spectrum[f].density = density(r.Instance, fibre.Length)
		if r.scarce {
			r.spectrum[f].resource = r.lp.Add(0)
		} else {
			r.spectrum[f].resource = r.lp.Arc(fibre.From, fibre.To)
		}
	}
	r.recountSpectrum()
	ports := func(free int) mcf.Resource {
		if !r.scarce || free > fabric.Unlimited/2 {
			return mcf.NoResource
		}
		return r.lp.Add(float64(free) * r.unit)
	}
	for v := range r.Nodes {
		r.transmitters = append(r.transmitters, ports(r.Transmitters[v]))
		r.receivers = append(r.receivers, ports(r.Receivers[v]))
	}
	if r.scarce {
		r.lights = newLights(r.Instance)
	}
}

// recountSpectrum replaces the programme's fluid count of free slots by what the gaps can hold.
func (r *relaxation) recountSpectrum() {
	for f := range r.spectrum {
		fibre, free := &r.spectrum[f], 0.0
		for _, c := range oneHopChannels(r.State, fabric.FibreID(f)) {
			if r.scarce {
				free += float64(c.Block.Width+r.Grid.Guard) * fibre.density
			} else {
				free += float64(c.Capacity())
			}
		}
		r.lp.Grow(fibre.resource, free-fibre.booked)
		fibre.booked = free
	}
}

// density returns the most Mb/s that one slot carries over that length, guards included.
func density(in *fabric.Instance, length model.Metres) (best float64) {
	for _, m := range in.Modulations {
		if width := widest(m, in.Grid.Slots); m.Reach >= length && width > 0 {
			best = max(best, float64(m.Capacity(width))/float64(width+in.Grid.Guard))
		}
	}
	return best
}

// widest returns the most slots of room that one lightpath with that modulation can fill.
func widest(m *model.Modulation, room model.Slots) model.Slots {
	carriers := room / m.Slots
	if most, ok := m.MaxCarriers.Get(); ok {
		carriers = min(carriers, model.Slots(most))
	}
	return carriers * m.Slots
}

// slots appends the use of a width of spectrum on each fibre; a negative width frees it.
func (r *relaxation) slots(uses []mcf.Use, fibres []fabric.FibreID, width model.Slots) []mcf.Use {
	for _, f := range fibres {
		uses = use(uses, r.spectrum[f].resource, float64(width)*r.spectrum[f].density)
	}
	return uses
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

// round looks for better paths and options once, then lets traffic, choices and prices follow.
func (r *relaxation) round() {
	r.lp.Explore(r.ceiling)
	if len(r.parents) > 0 || r.lights != nil {
		at := r.market()
		r.offerSplits(at)
		r.offerLights(at)
	}
	for range Sweeps {
		r.sweep()
	}
}

func (r *relaxation) sweep() {
	r.lp.BalanceTraffic()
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

func (r *relaxation) settle(ctx context.Context, e effort) {
	for i := 0; i < e.most && ctx.Err() == nil; i++ {
		r.round()
		if Trace != nil {
			paths := 0
			for _, c := range r.lp.Commodities {
				paths += len(c.Paths)
			}
			var cuts float64
			for _, p := range r.parents {
				for _, o := range p.choice.Options {
					cuts += o.Share * float64(len(o.Meaning)-1)
				}
			}
			Trace("round %d served %.0f imb %.3f%% paths %d cuts %.1f+%d\n", i, (r.served()+float64(r.Served()))/1000, 100*r.lp.Imbalance()/r.served(), paths, cuts, r.SplitPoints)
		}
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
		at.distance[i] = max(r.lp.Distance(fabric.NodeID(i/n), fabric.NodeID(i%n))-r.lp.HopCost, 0)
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

func (e *effort) Set(s string) error {
	_, err := fmt.Sscanf(s, "%d,%d,%g", &e.least, &e.most, &e.imbalance)
	return err
}
