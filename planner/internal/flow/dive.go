package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/model"
)

var (
	// Whole is the share from which an option counts as chosen, and Trifle the one up to which it
	// counts as not.
	Whole, Trifle = 0.9, 0.01
	Dives         = 8
	Between       = effort{2, 6, 0.002}
)

// diveSplits turns the shares of splits into whole splits. It makes the most certain ones, lets the
// rest adapt, and repeats with a growing part of them.
func (r *relaxation) diveSplits(ctx context.Context) {
	for dive := 0; dive < Dives+3 && len(r.parents) > 0; dive++ {
		type candidate struct {
			*parent
			option mcf.Option[split]
		}
		var wanted []candidate
		for _, p := range r.parents {
			if p.choice.Taken() > Trifle {
				wanted = append(wanted, candidate{p, slices.MaxFunc(p.choice.Options, byShare)})
			}
		}
		if len(wanted) == 0 {
			break
		}
		slices.SortStableFunc(wanted, func(a, b candidate) int { return byShare(b.option, a.option) })
		certain := 0
		for certain < len(wanted) && wanted[certain].option.Share >= Whole {
			certain++
		}
		left := max(Dives-dive, 1)
		if ctx.Err() != nil {
			left = 1
		}
		for _, c := range wanted[:certain+(len(wanted)-certain+left-1)/left] {
			if r.affords(c.parent, c.option.Meaning) {
				r.makeSplit(c.parent, c.option)
			}
		}
		r.dropUnaffordable()
		r.settle(ctx, Between)
	}
	for _, p := range r.parents {
		p.choice.Withdraw(r.lp, func(*mcf.Option[split]) bool { return true })
	}
	r.parents = nil
	r.recountSpectrum()
}

func byShare[T any](a, b mcf.Option[T]) int { return cmp.Compare(a.Share, b.Share) }

// affords reports whether the budgets and the transceivers allow a split.
func (r *relaxation) affords(p *parent, segments split) bool {
	if !r.CanSplit(p.id) || len(segments)-1 > r.cutsLeft() {
		return false
	}
	for _, seg := range segments[:len(segments)-1] {
		if v := r.Fibres[r.Lightpaths[p.id].Fibres[seg.end]].From; r.Transmitters[v] < 1 || r.Receivers[v] < 1 {
			return false
		}
	}
	return true
}

// dropUnaffordable forgets the parents that are split or no longer may be, and the options that the
// last splits have made too dear.
func (r *relaxation) dropUnaffordable() {
	r.parents = slices.DeleteFunc(r.parents, func(p *parent) bool {
		p.choice.Withdraw(r.lp, func(o *mcf.Option[split]) bool { return !r.affords(p, o.Meaning) })
		return !r.CanSplit(p.id)
	})
}

func (r *relaxation) makeSplit(p *parent, option mcf.Option[split]) {
	lp := r.Lightpaths[p.id]
	segments, pieces, start := slices.Clone(option.Meaning), make([]fabric.Channel, len(option.Meaning)), 0
	for i := range segments {
		fibres := lp.Fibres[start:segments[i].end]
		// Shrinking a one-hop segment would only make room for a lightpath just like it.
		if len(fibres) == 1 && !r.scarce {
			segments[i].Format = r.Fullest(r.Length(fibres), lp.Block.Width)
		}
		pieces[i], start = within(r.State, lp.Block, fibres, segments[i].Format), segments[i].end
		for _, f := range fibres {
			r.spectrum[f].booked += float64(lp.Block.Width-segments[i].Width) * r.spectrum[f].density
		}
	}
	p.choice.Withdraw(r.lp, func(*mcf.Option[split]) bool { return true })
	r.lp.Apply(r.splitOption(p, segments).Uses, 1)
	r.lp.Apply(use(nil, r.affected, float64(r.Interrupts(p.id))-p.interrupts), 1)
	r.Split(p.id, pieces)
}

// within places a segment inside its parent's block, so that no split waits for another. It takes
// the end of the block that leaves the freed slots next to more free ones.
func within(s *fabric.State, block model.Block, fibres []fabric.FibreID, format fabric.Format) fabric.Channel {
	lean := 0
	for _, f := range fibres {
		if s.Grid.Fits(s.Taken(f), model.Block{First: block.First - s.Grid.Guard - 1, Width: 1}) {
			lean++
		}
		if s.Grid.Fits(s.Taken(f), model.Block{First: block.End() + s.Grid.Guard, Width: 1}) {
			lean--
		}
	}
	if lean > 0 {
		return format.On(fibres, block.End()-format.Width)
	}
	return format.On(fibres, block.First)
}

var LightDives = 24

// diveLights does for new lightpaths what diveSplits does for splits, and finds them their slots.
func (r *relaxation) diveLights(ctx context.Context) {
	if r.lights == nil {
		return
	}
	r.lights.real = true
	for dive := 0; dive < LightDives+3; dive++ {
		r.dropUnfitting()
		r.settle(ctx, Between)
		var wanted []mcf.Option[light]
		for _, choice := range r.lights.choices {
			for _, option := range choice.Options {
				if option.Share*float64(option.Meaning.Capacity()) > Trifle*r.unit {
					wanted = append(wanted, option)
				}
			}
		}
		if len(wanted) == 0 {
			break
		}
		supply := func(o mcf.Option[light]) float64 { return o.Share * float64(o.Meaning.Capacity()) }
		slices.SortStableFunc(wanted, func(a, b mcf.Option[light]) int { return cmp.Compare(supply(b), supply(a)) })
		left := max(min(LightDives-dive, 8), 1)
		if ctx.Err() != nil {
			left = 1
		}
		for i, option := range wanted {
			copies := int(option.Share + 1 - Whole)
			if copies == 0 && i*left < len(wanted) {
				copies = 1
			}
			for range copies {
				r.makeLight(option.Meaning, model.Mbps(min(option.Share, 1)*float64(option.Meaning.Capacity()))+1)
			}
		}
		r.recountSpectrum()
	}
	for i := range r.lights.choices {
		r.lights.choices[i].Withdraw(r.lp, func(*mcf.Option[light]) bool { return true })
	}
	r.lights = nil
	r.widenLights()
}

func (r *relaxation) dropUnfitting() {
	for i := range r.lights.choices {
		r.lights.choices[i].Withdraw(r.lp, func(o *mcf.Option[light]) bool {
			from, to := r.Ends(o.Meaning.fibres)
			return r.Transmitters[from] < 1 || r.Receivers[to] < 1 || widestGap(r.State, o.Meaning.fibres).Width < o.Meaning.Width
		})
	}
}

// makeLight sets up one lightpath with the carriers that rate needs, if there is room for it.
func (r *relaxation) makeLight(l light, rate model.Mbps) {
	from, to := r.Ends(l.fibres)
	l.Width = min(l.Width, model.Slots((rate+l.Modulation.Rate-1)/l.Modulation.Rate)*l.Modulation.Slots)
	block, ok := r.Grid.FirstFit(r.TakenOn(l.fibres, nil), l.Width)
	if !ok || r.Transmitters[from] < 1 || r.Receivers[to] < 1 {
		return
	}
	r.Light(l.On(l.fibres, block.First))
	r.lp.Apply(r.lightOption(l).Uses, 1)
	for _, f := range l.fibres {
		r.spectrum[f].booked -= float64(l.Width+r.Grid.Guard) * r.spectrum[f].density
	}
	choice := &r.lights.choices[int(from)*len(r.Nodes)+int(to)]
	for i := range choice.Options {
		if o := &choice.Options[i]; slices.Equal(o.Meaning.fibres, l.fibres) && o.Meaning.Modulation == l.Modulation {
			made := min(o.Share, float64(l.Width)/float64(o.Meaning.Width))
			o.Share -= made
			r.lp.Apply(o.Uses, -made)
		}
	}
}

// widenLights lets each new lightpath take the widest gap on its path, which costs no transceiver.
func (r *relaxation) widenLights() {
	for _, id := range added(r.State) {
		lp := &r.Lightpaths[id]
		before := lp.Capacity()
		r.Darken(id)
		gap := widestGap(r.State, lp.Fibres)
		if format := r.Fullest(r.Length(lp.Fibres), gap.Width); format.Capacity() > before {
			lp.Channel = format.On(lp.Fibres, gap.First)
		}
		r.Relight(id, lp.Channel)
		r.lp.Grow(r.lp.Arc(lp.From, lp.To), float64(lp.Capacity()-before))
	}
}

// added returns the lit lightpaths that this plan newly sets up.
func added(s *fabric.State) (ids []fabric.LightpathID) {
	for i := len(s.Baseline); i < len(s.Lightpaths); i++ {
		if lp := &s.Lightpaths[i]; !lp.Dark && lp.Parent == fabric.NoLightpath && lp.Present == "" {
			ids = append(ids, fabric.LightpathID(i))
		}
	}
	return ids
}
