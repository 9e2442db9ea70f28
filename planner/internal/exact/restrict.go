package exact

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	// mostComplete is the size, in coefficients, up to which every lightpath is placed on every slot.
	// Beyond it, open solvers spend their time on the first relaxation.
	mostComplete = 300_000
	// pathsPerPair and widthsPerGap limit the new lightpaths from which a relaxation picks.
	pathsPerPair, widthsPerGap = 3, 4
)

// restrict replaces the choices by a set that a solver can search: the incumbent's own lightpaths,
// segments in their parents' slots, and new lightpaths on the incumbent's paths and a few short ones.
func (c *catalogue) restrict(incumbent *fabric.State) {
	c.restricted, c.choices, c.size = true, nil, 0
	own, listed := c.choicesOf(incumbent), map[string]bool{}
	add := func(ch choice) {
		if key := ch.key(); !listed[key] {
			listed[key] = true
			c.add(ch)
		}
	}
	paths := c.shortPaths()
	for _, ch := range own {
		add(ch)
		if ch.parent == fabric.NoLightpath {
			paths = append(paths, ch.Fibres)
		}
	}
	for _, id := range c.open {
		for _, ch := range c.inPlace(id) {
			add(ch)
		}
	}
	for _, fibres := range paths {
		for _, channel := range c.sideBySide(fibres) {
			add(choice{Channel: channel, parent: fabric.NoLightpath})
		}
	}
	slices.SortStableFunc(c.choices, func(a, b choice) int { return cmp.Or(cmp.Compare(a.parent, b.parent), cmp.Compare(a.start, b.start)) })
}

func (c choice) key() string {
	return fmt.Sprint(c.parent, c.Fibres, c.Block, c.Modulation.Name, c.kept)
}

// choicesOf returns the choices that lead from the start to a state.
func (c *catalogue) choicesOf(state *fabric.State) (choices []choice) {
	for _, parent := range c.open {
		start := 0
		for _, id := range state.Expand(nil, []fabric.LightpathID{parent}) {
			channel := state.Lightpaths[id].Channel
			choices = append(choices, choice{Channel: channel, parent: parent, start: start, kept: id == parent})
			start += len(channel.Fibres)
		}
	}
	for id := range state.PostSplit() {
		if lp := &state.Lightpaths[id]; lp.Parent == fabric.NoLightpath && lp.Present == "" && state.InPlan(id) {
			choices = append(choices, choice{Channel: lp.Channel, parent: fabric.NoLightpath})
		}
	}
	return choices
}

// inPlace returns a baseline lightpath, and the fullest segment in its slots on each of its stretches.
func (c *catalogue) inPlace(id fabric.LightpathID) []choice {
	s, whole := c.start, c.start.Lightpaths[id].Channel
	choices := []choice{{Channel: whole, parent: id, kept: true}}
	for from := range whole.Fibres {
		for to := from + 1; to <= len(whole.Fibres); to++ {
			fibres := whole.Fibres[from:to]
			format := s.Modes.Fullest(s.Impairment(fibres), whole.Block.Width)
			retune := len(fibres) == len(whole.Fibres)
			if retune && format.Capacity() > whole.Capacity() || !retune && s.SplitPoints < s.MaxSplitPoints {
				choices = append(choices, choice{Channel: format.On(fibres, whole.Block.First), parent: id, start: from})
			}
		}
	}
	return choices
}

// shortPaths returns, for each pair of nodes that has the transceivers, the paths of the fewest fibres
// on which a new lightpath fits.
func (c *catalogue) shortPaths() (paths [][]fabric.FibreID) {
	s := c.cleared
	for from := range fabric.NodeID(len(s.Nodes)) {
		found := make([]int, len(s.Nodes))
		found[from] = pathsPerPair
		for queue := [][]fabric.FibreID{nil}; len(queue) > 0 && s.Transmitters[from] > 0; queue = queue[1:] {
			path, at := queue[0], from
			if len(path) > 0 {
				_, at = s.Ends(path)
			}
			for _, f := range s.Out[at] {
				to, longer := s.Fibres[f].To, append(slices.Clip(path), f)
				loops := slices.ContainsFunc(path, func(before fabric.FibreID) bool { return s.Fibres[before].To == to })
				if found[to] == pathsPerPair || loops || len(c.sideBySide(longer)) == 0 {
					continue
				}
				found[to]++
				queue = append(queue, longer)
				if s.Receivers[to] > 0 && (!s.Bidirectional || from < to) {
					paths = append(paths, longer)
				}
			}
		}
	}
	return paths
}

// sideBySide returns channels of a few widths that fill each gap which the start leaves on some fibres.
func (c *catalogue) sideBySide(fibres []fabric.FibreID) (channels []fabric.Channel) {
	s := c.start
	path := s.Impairment(fibres)
	for gap := range s.Grid.Gaps(s.TakenOn(fibres, nil)) {
		var formats []fabric.Format
		for width := model.Slots(1); width <= gap.Width; width++ {
			if format := s.Modes.Fullest(path, width); format.Width == width {
				formats = append(formats, format)
			}
		}
		count := min(len(formats), widthsPerGap)
		for i := range count {
			format := formats[i*(len(formats)-1)/max(count-1, 1)]
			for first := gap.First; first+format.Width <= gap.End(); first += format.Width + s.Grid.Guard {
				channels = append(channels, format.On(fibres, first))
			}
		}
	}
	return channels
}

// narrow keeps new lightpaths only on the paths that the linear relaxation or the best plan uses. Each
// such path keeps all of its channels.
func (s *search) narrow(ctx context.Context, c *catalogue) (err error) {
	s.formulation, err = formulate(c, s.classes, make([]bool, len(c.start.Demands)))
	if err != nil {
		return err
	}
	for v := range s.columns {
		s.columns[v].integer = false
	}
	const perRank = 10
	var objective sum
	for rank, total := range s.totals {
		objective = append(objective, term{-float64(1 + perRank*(len(s.totals)-1-rank)), total})
	}
	x, _, err := s.solve(ctx, objective, slack, nil)
	if err != nil {
		return err
	}
	used := map[string]bool{}
	for _, ch := range slices.Concat(
		c.choicesOf(s.best),
		slices.DeleteFunc(slices.Clone(c.choices), func(ch choice) bool { return x == nil || x[ch.lit] < slack }),
	) {
		if ch.parent == fabric.NoLightpath {
			used[fmt.Sprint(ch.Fibres)] = true
		}
	}
	c.choices = slices.DeleteFunc(c.choices, func(ch choice) bool { return ch.parent == fabric.NoLightpath && !used[fmt.Sprint(ch.Fibres)] })
	return nil
}

// pointOf returns the integers that stand for a state, whose lightpaths are among the choices.
func (f *formulation) pointOf(state *fabric.State) point {
	lit := map[string]bool{}
	for _, ch := range f.choicesOf(state) {
		lit[ch.key()] = true
	}
	x := make(point, len(f.columns))
	x[f.splitPoints] = float64(state.SplitPoints - f.start.SplitPoints)
	for _, ch := range f.choices {
		if lit[ch.key()] {
			x[ch.lit] = 1
		}
	}
	return x
}
