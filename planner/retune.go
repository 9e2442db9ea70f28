package planner

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// retuneNoisy returns the present lightpaths with a more robust format for each segment that has
// become too noisy, if more of them can stay that way. Otherwise such a segment takes its siblings
// with it, and its parent then puts out whatever has borrowed its slots on any of its fibres.
func retuneNoisy(problem model.Problem) []model.Lightpath {
	limitedByNoise := func(m model.Modulation) bool { return m.RequiredOSNR != model.SNR{} }
	if len(problem.Present) == 0 || !slices.ContainsFunc(problem.Network.Modulations, limitedByNoise) {
		return problem.Present
	}
	parents := map[string]model.Lightpath{}
	for _, lp := range slices.Concat(problem.SetAside, problem.Baseline) {
		parents[lp.Name] = lp
	}
	network, retuned, changed := topology.New(problem.Network), slices.Clone(problem.Present), false
	for i, segment := range retuned {
		// A single piece over the whole path has no sibling to save.
		parent, isSegment := parents[segment.Parent]
		if !isSegment || segment.Restoration || len(segment.Path) >= len(parent.Path) {
			continue
		}
		if robust, ok := retune(network, segment, parent); ok {
			robust.Name = fabric.NameOf(problem.Network.Name, robust)
			retuned[i], changed = robust, true
		}
	}
	if changed && survivors(problem, retuned) > survivors(problem, problem.Present) {
		return retuned
	}
	return problem.Present
}

// retune returns a segment in a format that works, in its own slots or else in its parent's. It
// returns false if the segment is not too noisy, or if nothing with the parent's capacity works.
func retune(network *topology.Network, segment, parent model.Lightpath) (model.Lightpath, bool) {
	own, knownOwn := network.Modes.Named(segment.Modulation)
	whole, knownWhole := network.Modes.Named(parent.Modulation)
	path := network.Impairment(network.FibresOf(segment))
	if !knownOwn || !knownWhole || own.Tolerates(topology.Impairment{Noise: path.Noise}) {
		return segment, false
	}
	for _, block := range []model.Block{segment.Block, parent.Block} {
		format := network.Modes.Fullest(path, block.Width)
		if format.Capacity() >= max(whole.Capacity(parent.Block.Width), 1) {
			segment.Modulation, segment.Block = format.Modulation.Name, model.Block{First: block.First, Width: format.Width}
			return segment, true
		}
	}
	return segment, false
}

// survivors counts the present lightpaths that can stay as part of a set.
func survivors(problem model.Problem, postSplit []model.Lightpath) (count int) {
	present := plans.Names(problem.Present)
	problem.Present = postSplit
	kept, _ := verify.Keepable(problem)
	for _, lp := range kept {
		if present[lp.Name] {
			count++
		}
	}
	return count
}
