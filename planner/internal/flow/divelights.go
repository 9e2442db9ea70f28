package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/model"
)

// diveLights does for new lightpaths what diveSplits does for splits, and finds them their slots.
func (r *relaxation) diveLights(ctx context.Context) {
	if r.lights == nil {
		return
	}
	r.lights.settled = true
	for dive := range lightDives + extraDives {
		r.dropUnfitting()
		r.settle(ctx, afterChange)
		wanted := r.wantedLights()
		if len(wanted) == 0 {
			break
		}
		left := max(min(lightDives-dive, splitDives), 1)
		if ctx.Err() != nil {
			left = 1
		}
		for i, option := range wanted {
			copies := int(option.Share + 1 - whole)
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
	r.widenSegments()
}

// wantedLights returns the new lightpaths that the programme uses, the one that supplies most first.
func (r *relaxation) wantedLights() (wanted []mcf.Option[light]) {
	supply := func(o mcf.Option[light]) float64 { return o.Share * float64(o.Meaning.Capacity()) }
	for _, choice := range r.lights.choices {
		for _, option := range choice.Options {
			if supply(option) > trifle*r.unit {
				wanted = append(wanted, option)
			}
		}
	}
	slices.SortStableFunc(wanted, func(a, b mcf.Option[light]) int { return cmp.Compare(supply(b), supply(a)) })
	return wanted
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

// widenSegments gives each segment back the slots that it freed in vain.
func (r *relaxation) widenSegments() {
	for _, id := range shrunk(r.State) {
		lp := &r.Lightpaths[id]
		if before := lp.Capacity(); widen(r.State, id) {
			r.lp.Grow(r.lp.Arc(lp.From, lp.To), float64(lp.Capacity()-before))
		}
	}
}
