package routing

import (
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// roomLevels returns the least room that a search may ask of a pair, the largest first.
func roomLevels(in *fabric.Instance) (levels [len(tuning.RoomDivisors)]model.Mbps) {
	for i, divisor := range tuning.RoomDivisors {
		levels[i] = 1
		if len(in.Modes) > 0 {
			levels[i] = max(in.Modes[0].Rate/divisor, 1)
		}
	}
	return levels
}

// find returns a path with the fewest hops on which a good part of rate fits, or failing that, any
// of it. It returns nil if there is none. The next search overwrites the result.
func (t *Table) find(d fabric.DemandID, rate model.Mbps) []Pair {
	narrow := t.findWith(d, 1)
	if narrow == nil || t.bottleneck(narrow) >= min(rate, t.levels[0]) {
		return narrow
	}
	for _, least := range t.levels {
		if 4*rate >= least {
			if hops := t.findWith(d, least); hops != nil {
				return hops
			}
		}
	}
	// Failed searches leave the result alone.
	return narrow
}

func (t *Table) bottleneck(hops []Pair) model.Mbps {
	room := t.Room(hops[0])
	for _, p := range hops[1:] {
		room = min(room, t.Room(p))
	}
	return room
}

// findWith returns a path with the fewest hops that has a positive least room, or nil.
func (t *Table) findWith(d fabric.DemandID, least model.Mbps) []Pair {
	demand := &t.Demands[d]
	t.search.FewestHops(&t.graph, demand.Source, demand.Destination, t.room, least)
	if !t.search.Reached(demand.Destination) {
		return nil
	}
	t.found = t.search.AppendRoute(t.found[:0], demand.Destination)
	return t.found
}
