package flow

import (
	"cmp"
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	// whole is the share from which an option counts as chosen, and trifle the one up to which it
	// counts as not.
	whole, trifle = 0.9, 0.01
	// splitDives is the number of batches in which the uncertain splits are made, and lightDives
	// that for new lightpaths. A few more follow for what the last batch calls for.
	splitDives, lightDives, extraDives = 8, 24, 3
)

// diveSplits turns the shares of splits into whole splits. It makes the most certain ones, lets the
// rest adapt, and repeats with a growing part of them.
func (r *relaxation) diveSplits(ctx context.Context) {
	for dive := 0; dive < splitDives+extraDives && len(r.parents) > 0; dive++ {
		type candidate struct {
			*parent
			option mcf.Option[split]
		}
		var wanted []candidate
		for _, p := range r.parents {
			if p.choice.Taken() > trifle {
				wanted = append(wanted, candidate{p, slices.MaxFunc(p.choice.Options, byShare)})
			}
		}
		if len(wanted) == 0 {
			break
		}
		slices.SortStableFunc(wanted, func(a, b candidate) int { return byShare(b.option, a.option) })
		certain := 0
		for certain < len(wanted) && wanted[certain].option.Share >= whole {
			certain++
		}
		left := max(splitDives-dive, 1)
		if ctx.Err() != nil {
			left = 1
		}
		for _, c := range wanted[:certain+(len(wanted)-certain+left-1)/left] {
			if r.affords(c.parent, c.option.Meaning) {
				r.makeSplit(c.parent, c.option)
			}
		}
		r.dropUnaffordable()
		r.settle(ctx, afterChange)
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
