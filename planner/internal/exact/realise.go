package exact

import (
	"cmp"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/groom"
	"lightsplit.dev/lightsplit/planner/model"
)

// point is a solution: the value of each variable.
type point []float64

func (p point) chosen(v variable) bool { return p[v] > 0.5 }

// path is traffic on a sequence of routers.
type path struct {
	routers []fabric.NodeID
	rate    model.Mbps
}

// realise turns a solution into a state, in whole Mb/s. It also returns the demands that lost
// traffic because the solution spreads them over more paths than the policy allows. The state is nil
// if it would break a rule, which rounding or those losses can cause.
func (f *formulation) realise(x point, classes claim.Classes) (s *fabric.State, tooManyPaths []fabric.DemandID) {
	s = f.start.Clone()
	paths := make([][]path, len(s.Demands))
	for _, c := range f.commodities {
		c.decompose(s.Instance, x, paths)
	}
	for d := range paths {
		slices.SortStableFunc(paths[d], func(a, b path) int { return cmp.Compare(b.rate, a.rate) })
		if len(paths[d]) > s.MaxPaths {
			paths[d], tooManyPaths = paths[d][:s.MaxPaths], append(tooManyPaths, fabric.DemandID(d))
		}
	}
	f.light(s, x)
	if f.elastic {
		lightOneHop(s, paths)
	}
	carry(s, paths, classes)
	for d, floor := range s.Floor {
		if s.Carried(fabric.DemandID(d)) < fabric.Total(floor) {
			return nil, tooManyPaths
		}
	}
	if s.Affected > max(s.MaxAffected, f.start.Affected) {
		return nil, tooManyPaths
	}
	return s, tooManyPaths
}

// light makes the solution's splits and sets up its new lightpaths.
func (f *formulation) light(s *fabric.State, x point) {
	pieces := make([][]fabric.Channel, len(s.Baseline))
	var added []fabric.Channel
	// The catalogue lists each lightpath's segments in path order.
	for _, c := range f.choices {
		switch {
		case !x.chosen(c.lit) || c.kept:
		case c.parent == fabric.NoLightpath:
			added = append(added, c.Channel)
		default:
			// All parents go dark first, since a segment may sit on another parent's slots.
			s.Darken(c.parent)
			pieces[c.parent] = append(pieces[c.parent], c.Channel)
		}
	}
	for id, channels := range pieces {
		if len(channels) > 0 {
			s.Split(fabric.LightpathID(id), channels)
		}
	}
	for _, channel := range added {
		s.Light(channel)
	}
}

// lightOneHop sets up the one-hop lightpaths that the paths need beyond the room that is lit.
func lightOneHop(s *fabric.State, paths [][]path) {
	need := map[topology.Arc]model.Mbps{}
	for _, p := range slices.Concat(paths...) {
		for i, to := range p.routers[1:] {
			need[topology.Arc{From: p.routers[i], To: to}] += p.rate
		}
	}
	for _, lp := range s.Lightpaths {
		if !lp.Dark {
			need[topology.Arc{From: lp.From, To: lp.To}] -= lp.Room()
		}
	}
	for id := range s.Fibres {
		lightOn(s, fabric.FibreID(id), need)
	}
}

// lightOn meets as much of the need between the ends of a fibre as its free slots can.
func lightOn(s *fabric.State, f fabric.FibreID, need map[topology.Arc]model.Mbps) {
	m, works := s.Modes.Densest(s.Fibres[f].Impairment)
	if !works {
		return
	}
	ways := s.Arcs(s.Fibres[f].From, s.Fibres[f].To)
	for {
		var most model.Mbps
		for _, way := range ways {
			most = max(most, need[way])
		}
		gap := s.Grid.Widest(s.Taken(f))
		if most == 0 || gap.Width == 0 {
			return
		}
		format := m.Filling(min(gap.Width, model.Slots((most+m.Rate-1)/m.Rate)))
		s.Light(format.On([]fabric.FibreID{f}, gap.First))
		for _, way := range ways {
			need[way] -= format.Capacity()
		}
	}
}

// carry loads the paths, and then whatever still fits of what rounding and the limit on paths have
// taken from them.
func carry(s *fabric.State, paths [][]path, classes claim.Classes) {
	router := groom.NewRouter(groom.Style{Groom: 1, Lightpath: 200, Fibre: 100, Bypass: 1000})
	router.Attach(s)
	for d := range fabric.DemandID(len(paths)) {
		for _, p := range paths[d] {
			router.Follow(d, p.routers, min(p.rate, s.Unserved(d)))
		}
	}
	fill := func(d fabric.DemandID, target model.Mbps) {
		for lack := target - s.Carried(d); lack > 0 && router.Route(d, lack) > 0; {
			lack = target - s.Carried(d)
		}
	}
	for d, floor := range s.Floor {
		fill(fabric.DemandID(d), fabric.Total(floor))
	}
	for _, c := range slices.Concat(classes...) {
		fill(c.Demand, s.Carried(c.Demand)+c.Lack(s))
	}
}

// decompose splits a commodity's flow into paths, widest first so that they are few, and appends them
// to those of their demands.
func (c commodity) decompose(in *fabric.Instance, x point, paths [][]path) {
	// Solvers print about eight digits, so a whole number of Mb/s can arrive a little short.
	const tolerance = 0.25
	mbps := func(v variable) float64 { return x[v] * float64(model.Gbps) }
	var left []stream
	for _, f := range c.flows {
		if mbps(f.rate) > tolerance {
			left = append(left, stream{f.from, f.to, mbps(f.rate)})
		}
	}
	for _, d := range c.deliveries {
		for due, to := mbps(d.rate), in.Demands[d.demand].Destination; ; {
			hops, width := widestPath(len(in.Nodes), left, c.source, to, due)
			if width < 1-tolerance {
				break
			}
			p := path{routers: []fabric.NodeID{c.source}, rate: model.Mbps(math.Floor(width + tolerance))}
			for _, hop := range hops {
				hop.mbps, p.routers = hop.mbps-width, append(p.routers, hop.to)
			}
			paths[d.demand], due = append(paths[d.demand], p), due-width
		}
	}
}

// stream is the part of a flow that is on no path yet.
type stream struct {
	from, to fabric.NodeID
	mbps     float64
}

// widestPath returns the streams of a path whose narrowest is widest, up to most, and that width.
func widestPath(nodes int, streams []stream, from, to fabric.NodeID, most float64) (hops []*stream, width float64) {
	widths, into := make([]float64, nodes), make([]*stream, nodes)
	widths[from] = most
	for changed := true; changed; {
		changed = false
		for i := range streams {
			s := &streams[i]
			if w := min(widths[s.from], s.mbps); w > widths[s.to] && s.to != from {
				widths[s.to], into[s.to], changed = w, s, true
			}
		}
	}
	for s := into[to]; s != nil; s = into[s.from] {
		hops = append(hops, s)
	}
	slices.Reverse(hops)
	return hops, widths[to]
}
