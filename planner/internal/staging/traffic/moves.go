package traffic

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/model"
)

// The effort that goes into making room for one demand. It bears on how much one stage can drain, never
// on whether a stage is valid.
const (
	// detours is the number of paths on which room is sought.
	detours = 6
	// patience is the number of flows that may fail to move before a trunk counts as full.
	patience = 12
	// blockedHops is what a trunk without any room costs on top, in hops.
	blockedHops = 4
)

// Drain closes lightpaths and finds other routes for their traffic. If some is left without, it
// changes nothing and returns false.
func (t *Table) Drain(lightpaths []string) bool {
	return t.Try(func() bool { return t.drain(lightpaths) })
}

// CanDrain reports whether [Table.Drain] would succeed.
func (t *Table) CanDrain(lightpaths []string) (can bool) {
	t.Try(func() bool {
		can = t.drain(lightpaths)
		return false
	})
	return can
}

func (t *Table) drain(lightpaths []string) bool {
	for _, was := range t.close(lightpaths) {
		if !t.Insist(was.demand, was.carried) {
			return false
		}
	}
	return true
}

// Close takes lightpaths out of use, and drops their traffic.
func (t *Table) Close(lightpaths []string) { t.close(lightpaths) }

// loss is what a demand carried before it lost a route.
type loss struct {
	demand  DemandID
	carried model.Mbps
}

func (t *Table) close(lightpaths []string) (losses []loss) {
	for _, name := range lightpaths {
		for _, a := range t.arcs[name] {
			for _, f := range a.flows {
				if f.rate > 0 && !slices.ContainsFunc(losses, func(l loss) bool { return l.demand == f.demand }) {
					losses = append(losses, loss{f.demand, t.Carried(f.demand)})
				}
				t.shift(f, -f.rate)
			}
			if !a.closed {
				a.closed = true
				t.trunks[a.trunk].open--
				t.room[a.trunk] -= a.capacity
				t.journal.Record(change{closed: a})
			}
		}
	}
	return losses
}

// Fill raises a demand toward total in the room that is free, and reports whether it got there.
func (t *Table) Fill(d DemandID, total model.Mbps) bool {
	return t.raise(d, total, func(model.Mbps) model.Mbps { return 1 })
}

// complete is Fill without the paths that are too narrow for the demand to reach total on those it has left.
func (t *Table) complete(d DemandID, total model.Mbps) bool {
	return t.raise(d, total, func(lack model.Mbps) model.Mbps { return (lack-1)/model.Mbps(t.pathsLeft(d)) + 1 })
}

// raise fills the paths that a demand has, and then new ones. Given what it lacks, narrowest says how
// little room makes a new path worth taking.
func (t *Table) raise(d DemandID, total model.Mbps, narrowest func(lack model.Mbps) model.Mbps) bool {
	demand := &t.demands[d]
	for _, f := range demand.flows {
		if f.rate > 0 || f.pinned > 0 {
			t.add(f, total-demand.carried)
		}
		if f.counts() && demand.carried < total {
			t.place(d, trunksOf(f), total)
		}
	}
	for demand.carried < total && t.pathsLeft(d) > 0 {
		lack := total - demand.carried
		path := t.shortest(demand, lack)
		if least := narrowest(lack); path == nil && least < lack {
			path = t.shortest(demand, least)
		}
		if path == nil {
			break
		}
		t.place(d, path, total)
	}
	return demand.carried >= total
}

func trunksOf(f *flow) []trunkID {
	path := make([]trunkID, len(f.arcs))
	for i, a := range f.arcs {
		path[i] = a.trunk
	}
	return path
}

// place raises a demand toward total along a path, over as many parallel lightpaths as that takes.
func (t *Table) place(d DemandID, path []trunkID, total model.Mbps) {
	for t.Carried(d) < total {
		lack, chain := total-t.Carried(d), make([]*arc, len(path))
		for i, k := range path {
			chain[i] = t.trunks[k].pick(lack)
			// A path that a present route gave may double back over one lightpath.
			if t.room[k] <= 0 || slices.ContainsFunc(chain[:i], func(a *arc) bool { return a.name == chain[i].name }) {
				return
			}
		}
		if t.add(t.flowOver(d, chain), lack) == 0 {
			return
		}
	}
}

// pick returns the first arc with room for rate, or else the one with the most.
func (k *trunk) pick(rate model.Mbps) *arc {
	best := k.arcs[0]
	for _, a := range k.arcs[1:] {
		if best.room() < min(rate, a.room()) {
			best = a
		}
	}
	return best
}

// Insist is [Table.Fill] that also moves other demands out of the way. None of those loses anything.
func (t *Table) Insist(d DemandID, total model.Mbps) bool {
	var full []trunkID
	for range detours {
		if t.complete(d, total) {
			return true
		}
		if t.pathsLeft(d) == 0 {
			t.freePath(d)
		}
		lack := total - t.Carried(d)
		path := t.leastBlocked(&t.demands[d], lack, full)
		if path == nil {
			break
		}
		full = append(full, t.makeRoom(path, lack, d)...)
		t.place(d, path, total)
	}
	return t.Fill(d, total)
}

// freePath gives up the sequence of routers of a demand's smallest flow that counts toward its limit.
func (t *Table) freePath(d DemandID) {
	var smallest *flow
	for _, f := range t.demands[d].flows {
		if f.counts() && (smallest == nil || f.rate < smallest.rate) {
			smallest = f
		}
	}
	for _, f := range t.demands[d].flows {
		if f.counts() && f.follows(smallest) {
			t.shift(f, f.pinned-f.rate)
		}
	}
}

// makeRoom moves other demands until a path has room for rate, and returns the trunks where it could not.
func (t *Table) makeRoom(path []trunkID, rate model.Mbps, d DemandID) (full []trunkID) {
	for _, k := range path {
		t.room[k] -= rate
	}
	for _, k := range path {
		t.relieve(k, d)
	}
	for _, k := range path {
		if t.room[k] < 0 {
			full = append(full, k)
		}
		t.room[k] += rate
	}
	return full
}

// relieve moves demands other than d off a trunk until its room is no longer negative.
func (t *Table) relieve(k trunkID, d DemandID) {
	failures := 0
	for _, a := range t.trunks[k].arcs {
		for _, f := range a.flows {
			if t.room[k] >= 0 || failures == patience {
				return
			}
			if f.rate == 0 || f.demand == d {
				continue
			}
			moved := t.Try(func() bool {
				total := t.Carried(f.demand)
				t.shift(f, -min(f.rate, -t.room[k]))
				return t.complete(f.demand, total)
			})
			if !moved {
				failures++
			}
		}
	}
}
