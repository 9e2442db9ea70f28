package spectrum

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lightsplit.dev/lightsplit/planner/model"
)

// The bitset must agree with a plain list of blocks, across the edges of words too.
func TestAgainstAListOfBlocks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	below := func(n model.Slots) model.Slots { return model.Slots(random.IntN(int(n))) }
	for range 200 {
		grid := Grid{Slots: 1 + below(200), Guard: below(3)}
		set := make(Set, grid.Words())
		var blocks []model.Block
		fits := func(b model.Block) bool {
			return b.End() <= grid.Slots && !slices.ContainsFunc(blocks, func(other model.Block) bool { return b.Collides(other, grid.Guard) })
		}
		for range 40 {
			block := model.Block{First: below(grid.Slots), Width: 1 + below(1+below(80))}
			lowest := model.Block{Width: block.Width}
			for lowest.First < grid.Slots && !fits(lowest) {
				lowest.First++
			}
			if got, ok := grid.FirstFit(set, block.Width); ok != fits(lowest) || ok && got != lowest {
				t.Fatalf("%+v with %v: FirstFit gives %v, %v; want %v", grid, blocks, got, ok, lowest)
			}
			switch got := grid.Fits(set, block); {
			case got != fits(block):
				t.Fatalf("%+v with %v: Fits(%v) is %v", grid, blocks, block, got)
			case got:
				set.Take(block)
				blocks = append(blocks, block)
			case len(blocks) > 3:
				set.Release(blocks[0])
				blocks = blocks[1:]
			}
		}
	}
}
