package trim

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/layout"
)

// trimSplits restores the parents that can be done without, those that interrupt most first, and
// then takes out single splits.
func (d *Design) trimSplits() {
	var parents []fabric.LightpathID
	for i := range d.Baseline {
		if lp := &d.Lightpaths[i]; lp.Pieces > 0 && !lp.Reversed && !d.Lightpaths[lp.FirstPiece].Frozen {
			parents = append(parents, fabric.LightpathID(i))
		}
	}
	slices.SortStableFunc(parents, func(a, b fabric.LightpathID) int {
		return cmp.Or(cmp.Compare(d.Lightpaths[b].Pieces, d.Lightpaths[a].Pieces), cmp.Compare(d.PeakLoad(b), d.PeakLoad(a)))
	})
	for _, id := range parents {
		d.restore(id)
	}
	for _, id := range parents {
		for splitPoint := 1; splitPoint < int(d.Lightpaths[id].Pieces); {
			joined := d.join(id, splitPoint)
			if !joined {
				splitPoint++
			}
		}
	}
}

func (d *Design) restore(id fabric.LightpathID) {
	pieces, whole := d.Unsplit(id), d.Lightpaths[id].Channel
	if d.Fits(whole.Fibres, whole.Block) {
		d.Relight(id, whole)
		swapped := d.swap(pieces, []fabric.Channel{whole}, layout.Loads(d.State, id), d.pair(whole.Fibres))
		if swapped {
			return
		}
	}
	d.Split(id, pieces)
}

// join takes out the split before a parent's piece with that index.
func (d *Design) join(id fabric.LightpathID, splitPoint int) bool {
	parent, pieces := d.Lightpaths[id], d.Unsplit(id)
	fibres := slices.Concat(pieces[splitPoint-1].Fibres, pieces[splitPoint].Fibres)
	path := d.Impairment(fibres)
	formats := []fabric.Format{d.Modes.Fullest(path, parent.Block.Width), d.Modes.Narrowest(path, parent.Capacity(), parent.Block.Width)}
	for _, format := range slices.Compact(formats) {
		joined := layout.Within(d.State, parent.Block, fibres, format)
		// A retune that changes nothing is a restored parent, which has been tried.
		if len(pieces) == 2 && format.Width == parent.Block.Width && format.Capacity() == parent.Capacity() || !d.Fits(fibres, joined.Block) {
			continue
		}
		d.Split(id, slices.Concat(pieces[:splitPoint-1], []fabric.Channel{joined}, pieces[splitPoint+1:]))
		swapped := d.swap(pieces[splitPoint-1:splitPoint+1], []fabric.Channel{joined}, layout.Loads(d.State, id), d.pair(fibres))
		if swapped {
			return true
		}
		d.Unsplit(id)
	}
	d.Split(id, pieces)
	return false
}
