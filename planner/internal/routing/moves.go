package routing

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// Fill adds up to rate to a demand in the room that is free, first on the paths that it has. It
// returns what it added.
func (t *Table) Fill(d fabric.DemandID, rate model.Mbps) model.Mbps {
	left := rate
	for _, path := range t.paths[d] {
		if path.Rate > 0 && left > 0 {
			left -= t.Place(d, path.Hops, left)
		}
	}
	for left > 0 && t.inUse(d) < t.MaxPaths {
		hops := t.find(d, left)
		if hops == nil {
			break
		}
		left -= t.Place(d, hops, left)
	}
	return rate - left
}

// Widen adds up to rate to a demand that has all the paths it may have, by giving up its smallest
// for a wider one for as long as there is one.
func (t *Table) Widen(d fabric.DemandID, rate model.Mbps) {
	for widened := true; widened && rate > 0 && t.inUse(d) >= t.MaxPaths; {
		var smallest *Path
		for _, path := range t.paths[d] {
			if path.Rate > 0 && (smallest == nil || path.Rate < smallest.Rate) {
				smallest = path
			}
		}
		had := smallest.Rate
		widened = t.Try(func() bool {
			t.apply(change{path: smallest, rate: -had})
			hops := t.findWith(d, had+1)
			if hops != nil {
				rate -= t.Place(d, hops, had+rate) - had
			}
			return hops != nil
		})
	}
}

// Relieve reroutes traffic until none of the pairs is overloaded, and reports whether it got there.
// No demand loses any traffic. It gives up on a pair after that many paths could not move, and
// tries first the paths that visit both routers of shortcut, which has just gained room. Call it
// within Try.
func (t *Table) Relieve(pairs []Pair, shortcut Pair, patience int) bool {
	if shortcut != NoShortcut {
		for _, p := range pairs {
			t.evict(p, patience, func(path *Path) bool {
				return t.spans(path, shortcut) || t.Bidirectional && t.spans(path, t.Reverse(shortcut))
			})
		}
	}
	for _, p := range pairs {
		t.evict(p, patience, func(*Path) bool { return true })
		if t.Room(p) < 0 {
			return false
		}
	}
	return true
}

// NoShortcut tells Relieve that no pair has gained room.
const NoShortcut Pair = -1

// spans reports whether a path leaves the first router of a pair and later reaches the second.
func (t *Table) spans(path *Path, p Pair) bool {
	from, to := t.Ends(p)
	first, left := t.Pair(from, 0), false
	for _, hop := range path.Hops {
		left = left || hop >= first && hop < first+Pair(len(t.Nodes))
		if left && int(hop)%len(t.Nodes) == int(to) {
			return true
		}
	}
	return false
}

// evict moves eligible paths off a pair while it is overloaded.
func (t *Table) evict(p Pair, patience int, eligible func(*Path) bool) {
	for _, path := range t.crossing[p] {
		excess := -t.Room(p)
		if excess <= 0 || patience <= 0 {
			return
		}
		if path.Rate == 0 || !eligible(path) {
			continue
		}
		// Moving a whole path keeps the number of paths down, so try that first.
		moved := t.move(path, path.Rate, p)
		if !moved && excess < path.Rate {
			moved = t.move(path, excess, p)
		}
		if !moved {
			patience--
		}
	}
}

// move takes rate off a path and puts it elsewhere than on the pair to avoid, or does nothing.
func (t *Table) move(path *Path, rate model.Mbps, avoid Pair) bool {
	return t.Try(func() bool {
		t.apply(change{path: path, rate: -rate})
		closed := max(t.Room(avoid), 0)
		t.Grow(avoid, -closed)
		moved := t.Fill(path.Demand, rate)
		t.Grow(avoid, closed)
		return moved == rate
	})
}

// Insist adds rate to a demand on one of its paths by moving other traffic out of the way. It
// reports whether it could.
func (t *Table) Insist(d fabric.DemandID, rate model.Mbps, patience int) bool {
	for _, path := range t.paths[d] {
		if path.Rate == 0 {
			continue
		}
		added := t.Try(func() bool {
			t.apply(change{path: path, rate: rate})
			return t.Relieve(path.Hops, NoShortcut, patience)
		})
		if added {
			return true
		}
	}
	return false
}

// Shorten moves traffic onto paths with fewer hops, and small paths onto a demand's others,
// wherever there is room.
func (t *Table) Shorten() {
	for d := range t.paths {
		id := fabric.DemandID(d)
		slices.SortStableFunc(t.paths[d], func(a, b *Path) int { return cmp.Compare(a.Rate, b.Rate) })
		for _, path := range t.paths[d] {
			rate := path.Rate
			if rate == 0 {
				continue
			}
			t.Try(func() bool {
				t.apply(change{path: path, rate: -rate})
				left := rate
				for _, other := range t.paths[d] {
					if other.Rate > 0 && len(other.Hops) <= len(path.Hops) {
						left -= t.Place(id, other.Hops, left)
					}
				}
				if left > 0 {
					if hops := t.find(id, left); hops != nil && len(hops) < len(path.Hops) {
						left -= t.Place(id, hops, left)
					}
				}
				return left == 0
			})
		}
	}
	t.forgetEmpty()
}

// forgetEmpty drops the emptied paths. It must not be called within Try.
func (t *Table) forgetEmpty() {
	for _, lists := range [][][]*Path{t.paths, t.crossing} {
		for i := range lists {
			lists[i] = slices.DeleteFunc(lists[i], func(p *Path) bool { return p.Rate == 0 })
		}
	}
}
