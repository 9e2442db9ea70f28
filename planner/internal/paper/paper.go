package paper

import (
	"context"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/groom"
	"lightsplit.dev/lightsplit/planner/model"
)

// Plan runs the algorithm that start's policy names: None, BreadthFirst, DepthFirst, All or
// Annealing. It takes over start, which must carry only pinned traffic. Once ctx is done it returns
// the best valid state so far.
func Plan(ctx context.Context, start *fabric.State) *fabric.State {
	start.CarryResting()
	p := newPlanner(start)
	s := p.expand(ctx, start)
	if p.classes.MetBy(s) || ctx.Err() != nil {
		return s
	}
	var splits []splitting
	if s.SplitPoints < s.MaxSplitPoints {
		ranked := p.candidates(s)
		if s.Policy.Algorithm == model.Annealing {
			return p.anneal(ctx, s, ranked)
		}
		splits = selectSplitPoints(s, ranked, s.Policy.Algorithm == model.BreadthFirst)
	}
	p.finish(ctx, s, splits)
	return s
}

// WithoutSplits is [Plan] with new lightpaths as the only change: it splits and retunes nothing.
func WithoutSplits(ctx context.Context, start *fabric.State) *fabric.State {
	start.CarryResting()
	p := newPlanner(start)
	p.serveFirst(ctx, start)
	p.serveRest(ctx, start)
	return start
}

// planner is one run of an algorithm.
type planner struct {
	router  *groom.Router
	classes claim.Classes
	// reached counts the classes that Algorithm 1 has routed.
	reached int
}

func newPlanner(start *fabric.State) *planner {
	// The weights are those of the authors' simulator, but for Sparse: without it, the first large
	// demands fill the spectrum with the longest and least efficient lightpaths that exist.
	style := groom.Style{Groom: 1, Lightpath: 200, Fibre: 100, Slot: 1, Sparse: 200}
	return &planner{router: groom.NewRouter(style), classes: unmetClasses(start)}
}

// expand is Algorithm 1: it serves what it can without a split. Retunes interrupt traffic, so it
// resorts to them only if spare room and free slots are not enough.
func (p *planner) expand(ctx context.Context, start *fabric.State) *fabric.State {
	plain := start.Clone()
	p.serveFirst(ctx, plain)
	if p.classes.MetBy(plain) || ctx.Err() != nil || !retune(start) {
		return plain
	}
	p.serveFirst(ctx, start)
	if ctx.Err() != nil {
		return plain
	}
	return start
}

// finish makes the splits and routes what is still unserved (Section V.D).
func (p *planner) finish(ctx context.Context, s *fabric.State, splits []splitting) {
	for _, c := range splits {
		c.apply(s)
	}
	shedPaths(s)
	p.serveRest(ctx, s)
}

// shedPaths takes away the latest paths of each demand that now has too many: routes over parallel
// lightpaths are one path only until those are split at different nodes.
func shedPaths(s *fabric.State) {
	for d := range fabric.DemandID(len(s.Demands)) {
		if len(s.Routes[d]) <= s.MaxPaths {
			continue
		}
		if paths := groom.Paths(s, d); len(paths) > s.MaxPaths {
			s.Drop(d)
			for _, path := range paths[:s.MaxPaths] {
				for _, route := range path.Routes {
					s.Carry(d, route)
				}
			}
		}
	}
}
