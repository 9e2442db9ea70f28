package actuate

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/planner/rollout"
)

// parentsPerWave is how many parents change before the routes follow. More would leave routes on dark
// lightpaths for longer, and fewer would write a demand that crosses several more often.
const parentsPerWave = 4

// Follower moves the demands' routes off the lightpaths that are dark, and off those about to go.
type Follower interface {
	Follow(ctx context.Context, state devices.State, going ...string) error
}

// moveInWaves is moveAll with the routes kept close: they leave a new lightpath before it goes, and
// follow the parents a few at a time.
func (m *mover) moveInWaves(ctx context.Context, c *cluster.Client, moves []rollout.Move) (done bool, err error) {
	if !m.change.MovesRoutes() {
		return m.moveAll(ctx, c, moves)
	}
	done = true
	for _, wave := range wavesOf(moves) {
		if going := newLightpathsGoing(wave); len(going) > 0 {
			if err := m.routes.Follow(ctx, m.lit.state(), going...); err != nil {
				return false, err
			}
		}
		waveDone, err := m.moveAll(ctx, c, wave)
		if err != nil {
			return false, err
		}
		done = done && waveDone
		if err := m.routes.Follow(ctx, m.lit.state()); err != nil {
			return false, err
		}
	}
	return done, nil
}

// wavesOf puts the new lightpaths last, when their traffic has the most of its final routes to move to.
func wavesOf(moves []rollout.Move) [][]rollout.Move {
	var parents, others []rollout.Move
	for _, move := range moves {
		if move.Parent == "" {
			others = append(others, move)
		} else {
			parents = append(parents, move)
		}
	}
	return append(slices.Collect(slices.Chunk(parents, parentsPerWave)), others)
}

func newLightpathsGoing(moves []rollout.Move) (names []string) {
	for _, move := range moves {
		for _, lp := range move.Remove {
			if lp.Parent == "" {
				names = append(names, lp.Name)
			}
		}
	}
	return names
}
