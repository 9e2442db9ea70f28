package verify

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sync"

	"lightsplit.dev/lightsplit/planner/model"
)

// Lit checks the physical rules (paths, signal, spectrum and transceivers) for the state in which
// exactly these post-split lightpaths exist. They must hold after every single change, so a parent
// may be in pieces that do not cover it yet. Only what is in problem.Present may cross a link that is
// down or drained, and it takes its slots and transceivers all the same. A lightpath that is down keeps its
// transceivers even while it is dark. The problem must have passed [Screen].
func Lit(problem model.Problem, postSplit []model.Lightpath) (faults []model.Fault) {
	l := newLedger(indexNetwork(problem.Network))
	taken, down, segments := map[string]bool{}, map[string]bool{}, segmentsByParent(postSplit)
	for _, lp := range slices.Concat(problem.Baseline, problem.SetAside) {
		taken[lp.Name] = true
		if lp.Down && segments[lp.Name] != nil {
			down[lp.Name] = true
			l.book(lp, nil)
		}
		for _, p := range l.portsOf(lp) {
			l.tolerated[p]++
		}
	}
	for _, lp := range problem.Baseline {
		if segments[lp.Name] != nil {
			continue
		}
		if bad := l.claim(lp); bad != nil {
			faults = append(faults, bad.of(model.OfLightpath, lp.Name))
		}
	}
	for _, lp := range problem.SetAside {
		if segments[lp.Name] == nil {
			l.occupy(lp)
		}
	}
	// Segments claim before new lightpaths: they carry baseline traffic.
	ordered := slices.SortedFunc(slices.Values(postSplit), func(a, b model.Lightpath) int {
		return cmp.Or(cmp.Compare(b.Parent, a.Parent), cmp.Compare(a.Name, b.Name))
	})
	for _, lp := range ordered {
		var bad *flaw
		switch {
		case taken[lp.Name]:
			bad = &flaw{"", model.Invalid, "another lightpath has this name"}
		case lp.Restoration && lp.Parent == "":
			bad = &flaw{"parent", model.Invalid, "a restoration needs a parent; name the lightpath that has failed"}
		case lp.IsSegment() && down[lp.Parent]:
			bad = &flaw{"parent", model.BrokenSplit, fmt.Sprintf("lightpath %q is down, so no segment can use its transceivers", lp.Parent)}
		case l.closure(lp) != "" && !slices.ContainsFunc(problem.Present, func(lit model.Lightpath) bool { return lit.Name == lp.Name }):
			bad = &flaw{"path", model.LinkDown, "is newly lit, but " + l.closure(lp)}
		default:
			bad = l.claim(lp)
		}
		taken[lp.Name] = true
		if bad != nil {
			faults = append(faults, bad.of(model.OfPostSplit, lp.Name))
		}
	}
	return faults
}

// Keepable returns those of problem.Present that can stay lit in a valid plan, and a fault for each
// that cannot. The baseline always wins, and the segments of one parent stay or go together. Those
// of a parent that is set aside as too noisy or too long may stay too, and so may whatever has failed.
// Restorations stay or go one by one. The problem must have passed [Screen]; the policy's
// budgets are not looked at.
func Keepable(problem model.Problem) (kept []model.Lightpath, faults []model.Fault) {
	kept = slices.Clone(problem.Present)
	// A parent that returns takes its slots back, which can put out further lightpaths.
	for len(kept) > 0 {
		found := splitFaults(problem, kept)
		if len(found) == 0 {
			found = litFaults(problem, kept)
		}
		if len(found) == 0 {
			// These outlast the spike, so they must also fit once every other parent is back.
			found = litFaults(problem, ofSetAside(problem, kept))
		}
		if len(found) == 0 {
			break
		}
		faults = append(faults, found...)
		wrong := map[string]bool{}
		for _, fault := range found {
			wrong[fault.Name] = true
		}
		broken := map[string]bool{}
		for _, lp := range kept {
			if wrong[lp.Name] && lp.IsSegment() {
				broken[lp.Parent] = true
			}
		}
		kept = slices.DeleteFunc(kept, func(lp model.Lightpath) bool {
			follows := lp.IsSegment() && broken[lp.Parent]
			if !wrong[lp.Name] && follows {
				bad := flaw{"parent", model.BrokenSplit, fmt.Sprintf("another segment of %q cannot stay", lp.Parent)}
				faults = append(faults, bad.of(model.OfPostSplit, lp.Name))
			}
			return wrong[lp.Name] || follows
		})
	}
	return kept, faults
}

// litFaults returns what [Lit] finds wrong with the post-split lightpaths themselves.
func litFaults(problem model.Problem, postSplit []model.Lightpath) []model.Fault {
	if len(postSplit) == 0 {
		return nil
	}
	return slices.DeleteFunc(Lit(problem, postSplit), func(f model.Fault) bool { return f.Subject != model.OfPostSplit })
}

// ofSetAside returns, of post-split lightpaths that keep rule 3, the segments whose parents are set aside.
func ofSetAside(problem model.Problem, postSplit []model.Lightpath) []model.Lightpath {
	if len(problem.SetAside) == 0 {
		return nil
	}
	sound := byName(problem.Baseline)
	return slices.DeleteFunc(slices.Clone(postSplit), func(lp model.Lightpath) bool {
		_, hasSoundParent := sound[lp.Parent]
		return lp.Parent == "" || hasSoundParent
	})
}

// parents returns the lightpaths that may have segments: the sound ones, and those that are too noisy or
// too long only as a whole.
func (n *indexedNetwork) parents(problem model.Problem) map[string]model.Lightpath {
	impaired := slices.DeleteFunc(slices.Clone(problem.SetAside), func(lp model.Lightpath) bool {
		_, bad := n.trace(lp)
		return bad == nil || bad.cause != model.TooNoisy && bad.cause != model.OutOfReach || n.hasFailed(lp)
	})
	return byName(slices.Concat(impaired, problem.Baseline))
}

// segmentsByParent returns what keeps each parent dark, restorations included.
func segmentsByParent(postSplit []model.Lightpath) map[string][]model.Lightpath {
	segments := map[string][]model.Lightpath{}
	for _, lp := range postSplit {
		if lp.Parent != "" {
			segments[lp.Parent] = append(segments[lp.Parent], lp)
		}
	}
	return segments
}

// splitFaults checks rule 3, and blames every segment of a parent that breaks it.
func splitFaults(problem model.Problem, postSplit []model.Lightpath) (faults []model.Fault) {
	n := indexNetwork(problem.Network)
	parents, families := n.parents(problem), segmentsByParent(postSplit)
	sound := sync.OnceValue(func() map[string]model.Lightpath { return byName(problem.Baseline) })
	for _, name := range slices.Sorted(maps.Keys(families)) {
		if slices.ContainsFunc(families[name], isRestoration) {
			for _, lp := range families[name] {
				if bad := restorationFlaw(lp, sound()); bad != nil {
					faults = append(faults, bad.of(model.OfPostSplit, lp.Name))
				}
			}
			continue
		}
		bad := missingParent(name)
		if parent, ok := parents[name]; ok {
			bad = n.splitFlaw(parent, families[name])
		}
		if bad == nil {
			continue
		}
		for _, segment := range families[name] {
			faults = append(faults, bad.of(model.OfPostSplit, segment.Name))
		}
	}
	return faults
}

func missingParent(name string) *flaw {
	return &flaw{"parent", model.UnknownLightpath, fmt.Sprintf("lightpath %q is missing or wrong", name)}
}

func (n *indexedNetwork) splitFlaw(parent model.Lightpath, segments []model.Lightpath) *flaw {
	broken := func(how string) *flaw {
		return &flaw{"parent", model.BrokenSplit, fmt.Sprintf("the split of %q %s", parent.Name, how)}
	}
	if parent.Protected {
		return broken("touches a protected lightpath")
	}
	var covered []fibre
	for _, segment := range inPathOrder(parent, segments) {
		crossed, bad := n.trace(segment)
		if bad != nil {
			return bad
		}
		covered = append(covered, crossed...)
		// No less capacity in no more slots also means no fewer Gb/s a slot.
		if n.capacity(segment) < n.capacity(parent) || segment.Block.Width > parent.Block.Width {
			return broken("has a segment with less capacity or more slots than its parent")
		}
	}
	if whole, _ := n.fibres(parent); !slices.Equal(covered, whole) {
		return broken("does not cover its fibres exactly")
	}
	return nil
}

func inPathOrder(parent model.Lightpath, segments []model.Lightpath) []model.Lightpath {
	start := func(lp model.Lightpath) int {
		if len(lp.Path) == 0 {
			return -1
		}
		return slices.Index(parent.Path, lp.Path[0])
	}
	return slices.SortedFunc(slices.Values(segments), func(a, b model.Lightpath) int { return cmp.Compare(start(a), start(b)) })
}

func byName(lightpaths []model.Lightpath) map[string]model.Lightpath {
	index := make(map[string]model.Lightpath, len(lightpaths))
	for _, lp := range lightpaths {
		index[lp.Name] = lp
	}
	return index
}
