package paper

import (
	"cmp"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// splitting is the SplitPoints of one lightpath. A position counts the fibres before the split, and
// positions ascend.
type splitting struct {
	lightpath fabric.LightpathID
	positions []int
}

// apply splits the lightpath, leaving out the splits that budgets or transceivers no longer allow.
func (c splitting) apply(s *fabric.State) {
	if len(c.positions) == 0 || !s.CanSplit(c.lightpath) {
		return
	}
	whole := s.Lightpaths[c.lightpath].Channel
	pieces, from := make([]fabric.Channel, 0, len(c.positions)+1), 0
	add := func(to int) {
		fibres := whole.Fibres[from:to]
		pieces, from = append(pieces, formatOf(s.Instance, whole, s.Impairment(fibres)).On(fibres, whole.Block.First)), to
	}
	for _, position := range c.positions {
		if canSplitAt(s, whole, position) {
			add(position)
		}
	}
	if len(pieces) == 0 {
		return
	}
	add(len(whole.Fibres))
	if s.Policy.Spectrum == model.MaxO {
		// Pieces share no fibre, and each fits at least where the whole was.
		s.Darken(c.lightpath)
		for i, piece := range pieces {
			pieces[i].Block, _ = s.Grid.FirstFit(s.TakenOn(piece.Fibres, nil), piece.Block.Width)
		}
	}
	s.Split(c.lightpath, pieces)
}

func nodeAt(in *fabric.Instance, c fabric.Channel, position int) fabric.NodeID {
	return in.Fibres[c.Fibres[position]].From
}

func canSplitAt(s *fabric.State, c fabric.Channel, position int) bool {
	return s.CanSplitAt(nodeAt(s.Instance, c, position))
}

// formatOf returns the format of a piece: MaxE fills the slots of the whole, and MaxO
// keeps its capacity in the fewest.
func formatOf(in *fabric.Instance, whole fabric.Channel, piece topology.Impairment) fabric.Format {
	if in.Policy.Spectrum == model.MaxO {
		return in.Modes.Narrowest(piece, whole.Capacity(), whole.Block.Width)
	}
	return in.Modes.Fullest(piece, whole.Block.Width)
}

// merit is what Algorithm 3 sums over the pieces and maximises: their capacity under MaxE, and
// minus their slots under MaxO.
func merit(in *fabric.Instance, whole fabric.Channel, piece topology.Impairment) int64 {
	format := formatOf(in, whole, piece)
	if in.Policy.Spectrum == model.MaxO {
		return -int64(format.Width)
	}
	return int64(format.Capacity())
}

// bestPositions is Algorithm 3: of the ways to make that many splits at the open positions, it returns
// the one of most merit. Merit is a sum over pieces, so a dynamic programme replaces the paper's
// enumeration.
func bestPositions(in *fabric.Instance, whole fabric.Channel, open []int, splitPoints int) []int {
	if splitPoints >= len(open) {
		return open
	}
	ends := slices.Concat([]int{0}, open, []int{len(whole.Fibres)})
	upTo := make([]topology.Impairment, len(ends))
	for i := 1; i < len(ends); i++ {
		upTo[i] = upTo[i-1].Plus(in.Impairment(whole.Fibres[ends[i-1]:ends[i]]))
	}
	// best[k][j] is the best way to cover the fibres up to ends[j] with k+1 pieces.
	type cover struct {
		merit int64
		from  int
	}
	best := make([][]cover, splitPoints+1)
	for k := range best {
		best[k] = make([]cover, len(ends))
		for j := k + 1; j < len(ends); j++ {
			if k == 0 {
				best[k][j].merit = merit(in, whole, upTo[j])
				continue
			}
			best[k][j].merit = math.MinInt64
			for i := k; i < j; i++ {
				if m := best[k-1][i].merit + merit(in, whole, upTo[j].Minus(upTo[i])); m > best[k][j].merit {
					best[k][j] = cover{m, i}
				}
			}
		}
	}
	positions := make([]int, splitPoints)
	for k, j := splitPoints, len(ends)-1; k > 0; k-- {
		j = best[k][j].from
		positions[k-1] = ends[j]
	}
	return positions
}

// retune moves each lightpath whose path allows it to a modulation that carries more in the same
// slots (Section IV.B), largest gain first. It reports whether it changed any.
func retune(s *fabric.State) (changed bool) {
	type upgrade struct {
		id      fabric.LightpathID
		channel fabric.Channel
		gain    model.Mbps
	}
	var upgrades []upgrade
	for id, lp := range s.Lightpaths {
		format := s.Modes.Fullest(s.Impairment(lp.Fibres), lp.Block.Width)
		if gain := format.Capacity() - lp.Capacity(); gain > 0 {
			upgrades = append(upgrades, upgrade{fabric.LightpathID(id), format.On(lp.Fibres, lp.Block.First), gain})
		}
	}
	slices.SortStableFunc(upgrades, func(a, b upgrade) int { return cmp.Compare(b.gain, a.gain) })
	for _, u := range upgrades {
		if s.CanSplit(u.id) {
			s.Split(u.id, []fabric.Channel{u.channel})
			changed = true
		}
	}
	return changed
}
