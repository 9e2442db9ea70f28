package traffic

import (
	"math"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/pathfind"
	"lightsplit.dev/lightsplit/planner/model"
)

// trunkID is an index into Table.trunks, Table.room and Table.prices.
type trunkID int32

// trunk is all the arcs from one router to another.
type trunk struct {
	arcs []*arc
	// open counts those that are not closed.
	open int
}

// trunkBetween returns the trunk between two routers, and adds it if need be.
func (t *Table) trunkBetween(ends topology.Arc) trunkID {
	for _, out := range t.graph.Out(ends.From) {
		if out.To == ends.To {
			return out.ID
		}
	}
	k := trunkID(len(t.trunks))
	t.trunks, t.room, t.prices = append(t.trunks, trunk{}), append(t.room, 0), append(t.prices, 0)
	t.graph.Add(ends.From, ends.To, k)
	return k
}

// shortest returns a path with the fewest hops that has a positive least room, or nil.
func (t *Table) shortest(d *demand, least model.Mbps) []trunkID {
	t.search.FewestHops(&t.graph, d.source, d.destination, t.room, least)
	return t.search.AppendRoute(nil, d.destination)
}

// leastBlocked returns the path on which least has to move for a rate to fit, or nil. It takes a trunk that
// is closed, or known to be full, only if that has the room.
func (t *Table) leastBlocked(d *demand, rate model.Mbps, full []trunkID) []trunkID {
	prices := t.prices[:len(t.room)]
	for k, room := range t.room {
		switch {
		case room >= rate:
			prices[k] = 1
		case room == 0 && t.trunks[k].open == 0:
			prices[k] = math.Inf(1)
		default:
			prices[k] = 1 + blockedHops*float64(rate-room)/float64(rate)
		}
	}
	for _, k := range full {
		if t.room[k] < rate {
			prices[k] = math.Inf(1)
		}
	}
	t.search.Cheapest(&t.graph, d.source, d.destination, pathfind.Prices{Arc: prices, Ceiling: math.Inf(1)})
	return t.search.AppendRoute(nil, d.destination)
}
