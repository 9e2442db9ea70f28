package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/planner/model"
)

// bottleneck is what stops some demands.
type bottleneck struct {
	index int
	// cause is a phrase; remedy says what would help.
	cause, remedy string
	// fibres is a smallest set that every way from source to destination crosses without room.
	fibres   []*fibre
	demands  int
	unserved model.Mbps
}

// findBottlenecks gives each demand that is not served in full its bottleneck, and sorts those by
// the traffic that they stop.
func (a *analysis) findBottlenecks() {
	room := a.roomLeft()
	byGroups, byCause := map[[2]int]*bottleneck{}, map[string]*bottleneck{}
	for _, d := range a.demands {
		if d.unserved() <= 0 {
			continue
		}
		groups := [2]int{room.group[d.from.index], room.group[d.to.index]}
		found := byGroups[groups]
		switch {
		case room.reaches[d.from.index][d.to.index]:
			found = a.unusedRoom(d)
		case found == nil:
			found = a.explainCut(room.smallestCut(d.from, d.to))
			byGroups[groups] = found
		}
		key := fmt.Sprint(found.cause, fibreIndices(found.fibres))
		if byCause[key] == nil {
			byCause[key] = found
			a.bottlenecks = append(a.bottlenecks, found)
		}
		d.bottleneck = byCause[key]
		d.bottleneck.demands++
		d.bottleneck.unserved += d.unserved()
	}
	slices.SortStableFunc(a.bottlenecks, func(x, y *bottleneck) int { return cmp.Compare(y.unserved, x.unserved) })
	for i, b := range a.bottlenecks {
		b.index = i
	}
}

// roomLeft returns where one more bit could go: over a lightpath that is not full, or over a fibre
// on which a new one could be lit.
func (a *analysis) roomLeft() *roomGraph {
	// Rounding leaves a little room on many lightpaths, and a path over those explains nothing.
	negligible := slices.MinFunc(a.Problem.Network.Modulations, func(x, y model.Modulation) int { return cmp.Compare(x.Rate, y.Rate) }).Rate / 4
	var open [][2]*node
	for _, lp := range a.lightpaths {
		for _, w := range lp.ways {
			if lp.litAt(after) && lp.role != roleSetAside && !lp.failed && lp.capacity-w.load[after] > negligible {
				open = append(open, [2]*node{w.from, w.to})
			}
		}
	}
	for _, f := range a.fibres {
		if a.hasSpectrum(f) && len(f.lackingTransceiver()) == 0 {
			open = append(open, [2]*node{f.from, f.to})
		}
	}
	usable := slices.DeleteFunc(slices.Clone(a.fibres), func(f *fibre) bool { return a.densest(f) == 0 })
	return newRoomGraph(len(a.nodes), open, usable)
}

func (a *analysis) hasSpectrum(f *fibre) bool {
	gap := f.widestGap(a.Problem.Network)
	return a.topology.Modes.Fullest(f.impairment, gap).Capacity() > 0
}

// densest returns the most that a slot can carry over this fibre alone, or 0 if nothing works on it.
func (a *analysis) densest(f *fibre) model.Mbps {
	mode, works := a.topology.Modes.Densest(f.impairment)
	if !works {
		return 0
	}
	return max(mode.Rate/model.Mbps(mode.Slots), 1)
}

// lackingTransceiver returns the ends of a fibre that could not take one more lightpath.
func (f *fibre) lackingTransceiver() (names []string) {
	if !f.from.Transceivers.Allows(f.from.transmitters[after] + 1) {
		names = append(names, f.from.Name)
	}
	if !f.to.Transceivers.Allows(f.to.receivers[after] + 1) {
		names = append(names, f.to.Name)
	}
	return names
}

func (a *analysis) explainCut(cut []*fibre) *bottleneck {
	if len(cut) == 0 && a.topology.HasLinksDown {
		return &bottleneck{cause: "no fibres that are up and within reach join the two nodes", remedy: "repair a link that is down"}
	}
	if len(cut) == 0 {
		return &bottleneck{cause: "no fibres within reach join the two nodes", remedy: "add a link or a modulation that reaches further"}
	}
	var full, withoutTransceiver []string
	denser := false
	for _, f := range cut {
		if a.hasSpectrum(f) {
			withoutTransceiver = append(withoutTransceiver, f.lackingTransceiver()...)
			continue
		}
		full = append(full, f.name())
		denser = denser || slices.ContainsFunc(f.lightpaths, func(lp *lightpath) bool {
			return lp.litAt(after) && !lp.Protected && !lp.failed && lp.capacity/model.Mbps(lp.Block.Width) < a.densest(f)
		})
	}
	var causes, remedies []string
	if len(full) > 0 {
		causes = append(causes, "no free spectrum on "+figure.FirstFew(full))
		remedies = append(remedies, a.spectrumRemedy(denser))
	}
	slices.Sort(withoutTransceiver)
	if len(withoutTransceiver) > 0 {
		causes = append(causes, "no free transceiver at "+figure.FirstFew(slices.Compact(withoutTransceiver)))
		remedies = append(remedies, "add transceivers")
	}
	return &bottleneck{cause: strings.Join(causes, "; "), remedy: strings.Join(remedies, "; "), fibres: cut}
}

// spectrumRemedy says what would help full fibres. denser says that a cut could make better use of one.
func (a *analysis) spectrumRemedy(denser bool) string {
	policy := a.Problem.Policy
	_, affectedLimited := policy.MaxAffected.Get()
	switch {
	case denser && !policy.MaxSplitPoints.Allows(a.Plan.Summary.SplitPoints+1):
		return "raise maxSplitPoints"
	case denser && affectedLimited:
		return "raise maxAffectedPercent"
	case denser && a.heuristic():
		return "try algorithm Flow"
	}
	return "add spectrum or fibre"
}

// heuristic reports whether the plan comes from one of the paper's algorithms.
func (a *analysis) heuristic() bool {
	algorithm := cmp.Or(a.Problem.Policy.Algorithm, model.Flow)
	return algorithm != model.Flow && algorithm != model.Exact
}

// unusedRoom explains a demand that falls short although some way to its destination has room.
func (a *analysis) unusedRoom(d *demand) *bottleneck {
	paths := map[string]bool{}
	for _, route := range d.routes {
		var routers []int
		for _, w := range a.follow(d.from, route) {
			routers = append(routers, w.to.index)
		}
		paths[fmt.Sprint(routers)] = true
	}
	if !a.Problem.Policy.MaxPathsPerDemand.Allows(len(paths) + 1) {
		return &bottleneck{cause: "the demand has as many paths as the policy allows", remedy: "raise maxPathsPerDemand"}
	}
	unused := &bottleneck{cause: "room is left that this plan does not use", remedy: "the bound says how much any plan could add"}
	if a.heuristic() {
		unused.remedy = "try algorithm Flow"
	}
	return unused
}

func (f *fibre) name() string {
	name := f.from.Name + "→" + f.to.Name
	if f.link.Name != "" {
		name += " (" + f.link.Name + ")"
	}
	return name
}

func fibreIndices(fibres []*fibre) []int {
	indices := make([]int, len(fibres))
	for i, f := range fibres {
		indices[i] = f.index
	}
	return indices
}
