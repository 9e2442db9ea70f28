// Package routing routes whole Mb/s between routers. Parallel lightpaths pool their room, so a
// path is a sequence of routers; [Table.Assign] spreads the paths over lightpaths at the end.
package routing

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/pathfind"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/internal/undo"
	"lightsplit.dev/lightsplit/planner/model"
)

// Pair is an ordered pair of routers: from × number of routers + to.
type Pair int32

// PairOf returns the pair from one router of an instance to another.
func PairOf(in *fabric.Instance, from, to fabric.NodeID) Pair {
	return Pair(int(from)*len(in.Nodes) + int(to))
}

// Path is a demand's traffic on a chain of pairs.
type Path struct {
	Demand fabric.DemandID
	Hops   []Pair
	Rate   model.Mbps
}

// Table holds the capacity between routers and the traffic on it, beside the pinned.
type Table struct {
	*fabric.Instance
	room []model.Mbps
	// paths lists each demand's paths and crossing those over each pair. Both keep emptied paths.
	paths    [][]*Path
	crossing [][]*Path
	journal  undo.Journal[change]

	// graph holds the pairs that have ever had capacity.
	graph  pathfind.Graph[Pair]
	search pathfind.Search[Pair]
	levels [len(tuning.RoomDivisors)]model.Mbps
	found  []Pair
}

// change is a rate added to a path or, without a path, to the capacity of a pair.
type change struct {
	path *Path
	pair Pair
	rate model.Mbps
}

// New returns a table with no capacity and no traffic.
func New(in *fabric.Instance) *Table {
	pairs := len(in.Nodes) * len(in.Nodes)
	t := &Table{
		Instance: in, room: make([]model.Mbps, pairs), paths: make([][]*Path, len(in.Demands)), crossing: make([][]*Path, pairs),
		levels: roomLevels(in),
	}
	t.graph.Reset(len(in.Nodes))
	return t
}

// Pair returns the pair from one router to another.
func (t *Table) Pair(from, to fabric.NodeID) Pair { return PairOf(t.Instance, from, to) }

// Ends returns the routers of a pair.
func (t *Table) Ends(p Pair) (from, to fabric.NodeID) {
	return fabric.NodeID(int(p) / len(t.Nodes)), fabric.NodeID(int(p) % len(t.Nodes))
}

// Reverse returns the pair of the same routers the other way round.
func (t *Table) Reverse(p Pair) Pair {
	from, to := t.Ends(p)
	return t.Pair(to, from)
}

// Directions returns the pairs that a lightpath along a pair serves: that one, and in a bidirectional
// network its reverse.
func (t *Table) Directions(p Pair) []Pair { return []Pair{p, t.Reverse(p)}[:t.Ways()] }

// Room returns the capacity of a pair that is free; it is negative while the pair is overloaded.
func (t *Table) Room(p Pair) model.Mbps { return t.room[p] }

// Crossing returns the paths over a pair. Some may be empty.
func (t *Table) Crossing(p Pair) []*Path { return t.crossing[p] }

// Grow adds to the capacity of a pair; a negative rate takes away.
func (t *Table) Grow(p Pair, rate model.Mbps) {
	if rate > 0 {
		from, to := t.Ends(p)
		t.graph.Join(from, to, p)
	}
	t.apply(change{pair: p, rate: rate})
}

// Carried returns the traffic of a demand.
func (t *Table) Carried(d fabric.DemandID) (rate model.Mbps) {
	for _, path := range t.paths[d] {
		rate += path.Rate
	}
	return rate
}

// Place adds up to rate to a demand over the hops, as far as room and its limit of paths allow. It
// returns what it added, and does not keep hops.
func (t *Table) Place(d fabric.DemandID, hops []Pair, rate model.Mbps) model.Mbps {
	for _, p := range hops {
		rate = min(rate, t.Room(p))
	}
	if rate <= 0 || t.DoublesBack(hops) {
		return 0
	}
	path := t.pathOver(d, hops)
	if path == nil {
		return 0
	}
	t.apply(change{path: path, rate: rate})
	return rate
}

// DoublesBack reports whether the hops could take one lightpath twice, as a route over lightpaths that have
// been split may. No traffic is placed on such hops.
func (t *Table) DoublesBack(hops []Pair) bool {
	for i, p := range hops {
		if slices.Contains(hops[:i], p) || t.Bidirectional && slices.Contains(hops[:i], t.Reverse(p)) {
			return true
		}
	}
	return false
}

// pathOver returns the demand's path over the hops, or nil if it has too many paths to take it.
func (t *Table) pathOver(d fabric.DemandID, hops []Pair) *Path {
	i := slices.IndexFunc(t.paths[d], func(p *Path) bool { return slices.Equal(p.Hops, hops) })
	if (i < 0 || t.paths[d][i].Rate == 0) && t.inUse(d) >= t.MaxPaths {
		return nil
	}
	if i >= 0 {
		return t.paths[d][i]
	}
	path := &Path{Demand: d, Hops: slices.Clone(hops)}
	t.paths[d] = append(t.paths[d], path)
	for _, p := range hops {
		t.crossing[p] = append(t.crossing[p], path)
	}
	return path
}

func (t *Table) inUse(d fabric.DemandID) (paths int) {
	for _, path := range t.paths[d] {
		if path.Rate > 0 {
			paths++
		}
	}
	return paths
}

func (t *Table) apply(c change) {
	t.journal.Record(c)
	t.book(c, c.rate)
}

func (t *Table) book(c change, rate model.Mbps) {
	if c.path == nil {
		t.room[c.pair] += rate
		return
	}
	c.path.Rate += rate
	for _, p := range c.path.Hops {
		t.room[p] -= rate
	}
}

// Try runs a change and keeps it if it reports success; otherwise the table is as it was.
func (t *Table) Try(attempt func() bool) bool {
	return t.journal.Try(attempt, func(c change) { t.book(c, -c.rate) })
}
