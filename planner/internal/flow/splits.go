package flow

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/internal/parallel"
	"lightsplit.dev/lightsplit/planner/model"
)

// parent is a baseline lightpath that the programme may split or retune.
type parent struct {
	id      fabric.LightpathID
	formats []reachClass
	// interrupts is its part of the resting traffic on it. A route's rate is shared among its
	// lightpaths, so that the sum over any set of parents is at most what they really interrupt.
	interrupts float64
	choice     mcf.Choice[split]
}

// split lists a parent's segments in path order.
type split []segment

// segment runs from the end of the one before it up to the parent's fibre with index end.
type segment struct {
	end int
	fabric.Format
}

// reachClass holds the formats worth trying for a parent's segments of up to a length.
type reachClass struct {
	upTo    model.Metres
	formats []fabric.Format
}

func (r *relaxation) addParents() {
	r.cuts, r.affected = mcf.NoResource, mcf.NoResource
	if r.licence >= mayCut && r.MaxSplitPoints < fabric.Unlimited {
		r.cuts = r.lp.Add(float64(r.MaxSplitPoints-r.SplitPoints) * r.unit)
	}
	if _, limited := r.Policy.MaxAffected.Get(); limited {
		r.affected = r.lp.Add(float64(r.MaxAffected - r.Affected))
	}
	interrupts := make([]float64, len(r.Baseline))
	for _, route := range r.Resting() {
		if slices.ContainsFunc(route.Lightpaths, func(id fabric.LightpathID) bool { return r.Lightpaths[id].Dark }) {
			continue
		}
		for _, id := range route.Lightpaths {
			interrupts[id] += float64(route.Rate) / float64(len(route.Lightpaths))
		}
	}
	known := map[fabric.Format][]reachClass{}
	for i := range r.Baseline {
		id, lp := fabric.LightpathID(i), &r.Lightpaths[i]
		if !r.CanSplit(id) {
			continue
		}
		format := fabric.Format{Modulation: lp.Modulation, Width: lp.Block.Width}
		if known[format] == nil {
			known[format] = reachClasses(r.Instance, format)
		}
		r.parents = append(r.parents, &parent{id: id, formats: known[format], interrupts: interrupts[i], choice: mcf.Choice[split]{Total: 1}})
	}
}

// reachClasses returns the formats that can stand in for a parent's, shortest reach first. Worth is
// linear in the number of carriers, so the fewest and the most of each modulation are enough.
func reachClasses(in *fabric.Instance, of fabric.Format) (classes []reachClass) {
	var all []fabric.Format
	for _, m := range in.Modulations {
		fewest, most := model.Slots((of.Capacity()+m.Rate-1)/m.Rate)*m.Slots, widest(m, of.Width)
		if fewest <= most {
			all = append(all, fabric.Format{Modulation: m, Width: most}, fabric.Format{Modulation: m, Width: fewest})
		}
	}
	var reaches []model.Metres
	for _, format := range all {
		reaches = append(reaches, format.Modulation.Reach)
	}
	slices.Sort(reaches)
	for _, reach := range slices.Compact(reaches) {
		class := reachClass{upTo: reach}
		for _, format := range all {
			beats := func(other fabric.Format) bool { return other.Width <= format.Width && other.Capacity() >= format.Capacity() }
			if format.Modulation.Reach >= reach && !slices.ContainsFunc(class.formats, beats) {
				class.formats = append(class.formats, format)
			}
		}
		classes = append(classes, class)
	}
	return classes
}

// cutsLeft returns the most cuts that one more split may make.
func (r *relaxation) cutsLeft() int {
	if r.licence < mayCut {
		return 0
	}
	return r.MaxSplitPoints - r.SplitPoints
}

// splitter finds the best split of a parent at given prices, by dynamic programming over its nodes.
type splitter struct {
	*relaxation
	at       market
	nodes    []fabric.NodeID
	length   []model.Metres
	slotCost []float64
	// cells holds the best way to each node with each number of cuts, or with any if that is free.
	cells []cell
}

type cell struct {
	gain   float64
	start  int
	format fabric.Format
}

// best returns the gain of a parent's best split over leaving it alone. The split is valid until
// the next call.
func (s *splitter) best(p *parent, into split) (split, float64) {
	lp := &s.Lightpaths[p.id]
	hops := len(lp.Fibres)
	s.nodes, s.length, s.slotCost = append(s.nodes[:0], lp.From), append(s.length[:0], 0), append(s.slotCost[:0], 0)
	for i, f := range lp.Fibres {
		s.nodes = append(s.nodes, s.Fibres[f].To)
		s.length = append(s.length, s.length[i]+s.Fibres[f].Length)
		s.slotCost = append(s.slotCost, s.slotCost[i]+s.slotPrice(s.at, f))
	}
	layers, counted := 1, 0
	if left := s.cutsLeft(); left < hops-1 {
		layers, counted = left+1, 1
	}
	s.cells = slices.Grow(s.cells[:0], (hops+1)*layers)[:(hops+1)*layers]
	for i := range s.cells {
		s.cells[i].gain = math.Inf(-1)
	}
	s.extend(p, 0, 0, 0, layers)
	for start := 1; start < hops; start++ {
		v := s.nodes[start]
		if s.Transmitters[v] < 1 || s.Receivers[v] < 1 {
			continue
		}
		cut := (s.thrift*CutCost+s.at.of(s.cuts))*s.unit + s.portPrice(s.at, v, v)
		for layer := range layers - counted {
			s.extend(p, start, s.cells[start*layers+layer].gain-cut, layer+counted, layers)
		}
	}

	layer := 0
	for l := range layers {
		if s.cells[hops*layers+l].gain > s.cells[hops*layers+layer].gain {
			layer = l
		}
	}
	gain := s.cells[hops*layers+layer].gain
	for end := hops; end > 0; layer -= counted {
		c := s.cells[end*layers+layer]
		into, end = append(into, segment{end, c.format}), c.start
	}
	slices.Reverse(into)
	whole := s.worth(lp, 0, hops, fabric.Format{Modulation: lp.Modulation, Width: lp.Block.Width})
	return into, gain - whole - s.touchCost(p) - s.at.of(s.affected)*p.interrupts
}

// extend tries every segment from the node start, reached with that gain, into a layer.
func (s *splitter) extend(p *parent, start int, gain float64, layer, layers int) {
	lp, classes := &s.Lightpaths[p.id], p.formats
	for end := start + 1; end < len(s.nodes); end++ {
		// The parent's own modulation reaches, so some class always does.
		for classes[0].upTo < s.length[end]-s.length[start] {
			classes = classes[1:]
		}
		c := &s.cells[end*layers+layer]
		for _, format := range classes[0].formats {
			if total := gain + s.worth(lp, start, end, format); total > c.gain {
				*c = cell{total, start, format}
			}
		}
	}
}

func (s *splitter) worth(lp *fabric.Lightpath, start, end int, format fabric.Format) float64 {
	return s.at.between(s.nodes[start], s.nodes[end])*float64(format.Capacity()-lp.Load) -
		float64(format.Width)*(s.slotCost[end]-s.slotCost[start])
}

// touchCost grows with the traffic that a parent carries, so that of two equal splits the one that
// interrupts less wins.
func (r *relaxation) touchCost(p *parent) float64 {
	return r.thrift * RetuneCost * (r.unit + p.interrupts) / 2
}

// bestSplits calls found, concurrently, for each parent that is better split at these prices. The
// split is valid only during the call.
func (r *relaxation) bestSplits(at market, found func(i int, best split, gain float64)) {
	const stepsEach = 200
	parallel.Ranges(len(r.parents), len(r.parents)*stepsEach, func(from, to int) {
		s, best := splitter{relaxation: r, at: at}, split(nil)
		for i := from; i < to; i++ {
			var gain float64
			if best, gain = s.best(r.parents[i], best[:0]); gain > 0 {
				found(i, best, gain)
			}
		}
	})
}

func (r *relaxation) offerSplits(at market) {
	offers := make([]split, len(r.parents))
	r.bestSplits(at, func(i int, best split, _ float64) {
		choice := &r.parents[i].choice
		if !slices.ContainsFunc(choice.Options, func(o mcf.Option[split]) bool { return o.Share > 0 && slices.Equal(o.Meaning, best) }) {
			offers[i] = slices.Clone(best)
		}
	})
	for i, p := range r.parents {
		p.choice.Withdraw(r.lp, func(o *mcf.Option[split]) bool { return o.Share == 0 })
		if offers[i] != nil {
			p.choice.Options = append(p.choice.Options, r.splitOption(p, offers[i]))
		}
	}
}

func (r *relaxation) splitOption(p *parent, segments split) mcf.Option[split] {
	lp, cuts := &r.Lightpaths[p.id], float64(len(segments)-1)
	uses := make([]mcf.Use, 0, len(lp.Fibres)+len(segments))
	if lp.Room() > 0 {
		uses = use(uses, r.lp.Arc(lp.From, lp.To), float64(lp.Room()))
	}
	start := 0
	for _, seg := range segments {
		fibres := lp.Fibres[start:seg.end]
		from, to := r.Ends(fibres)
		if room := seg.Capacity() - lp.Load; room > 0 {
			uses = use(uses, r.lp.Arc(from, to), -float64(room))
		}
		uses = r.slots(uses, fibres, seg.Width-lp.Block.Width)
		if start > 0 {
			uses = use(use(uses, r.transmitters[from], r.unit), r.receivers[from], r.unit)
		}
		start = seg.end
	}
	uses = use(use(uses, r.cuts, cuts*r.unit), r.affected, p.interrupts)
	return mcf.Option[split]{Meaning: segments, Uses: uses, Cost: r.touchCost(p) + r.thrift*CutCost*r.unit*cuts}
}
