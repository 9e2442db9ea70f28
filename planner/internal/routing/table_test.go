package routing

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	a fabric.NodeID = iota
	b
	c
)

// The demands of a triangle.
const (
	ab fabric.DemandID = iota
	ac
)

// triangle returns a table with 100 Mb/s from a to c directly, and 60 by way of b.
func triangle(paths int) *Table {
	t := New(fabric.Compile(model.Problem{
		Network: model.Network{Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}}},
		Demands: []model.Demand{{Name: "ab", Source: "a", Destination: "b"}, {Name: "ac", Source: "a", Destination: "c"}},
		Policy:  model.Policy{MaxPathsPerDemand: model.AtMost(paths)},
	}).Instance)
	t.Grow(t.Pair(a, c), 100)
	t.Grow(t.Pair(a, b), 60)
	t.Grow(t.Pair(b, c), 60)
	return t
}

func wantRoom(t *testing.T, table *Table, direct, first, second model.Mbps) {
	t.Helper()
	got := []model.Mbps{table.Room(table.Pair(a, c)), table.Room(table.Pair(a, b)), table.Room(table.Pair(b, c))}
	if want := []model.Mbps{direct, first, second}; !slices.Equal(got, want) {
		t.Errorf("the room on a-c, a-b and b-c is %v, want %v", got, want)
	}
}

func TestFillTakesTheFewestHopsAndKeepsTheLimitOnPaths(t *testing.T) {
	one, two := triangle(1), triangle(2)
	one.Fill(ac, 130)
	wantRoom(t, one, 0, 60, 60)
	two.Fill(ac, 130)
	wantRoom(t, two, 0, 30, 30)
}

func TestWidenGivesUpANarrowPathForAWiderOne(t *testing.T) {
	table := triangle(1)
	table.Place(ac, []Pair{table.Pair(a, b), table.Pair(b, c)}, 60)
	table.Widen(ac, 30)
	wantRoom(t, table, 10, 60, 60)
}

func TestRelieveMovesTrafficOrChangesNothing(t *testing.T) {
	shrink := func(by model.Mbps) *Table {
		table := triangle(2)
		direct := table.Pair(a, c)
		table.Fill(ac, 100)
		table.Try(func() bool {
			table.Grow(direct, -by)
			return table.Relieve([]Pair{direct}, NoShortcut, 1)
		})
		return table
	}
	wantRoom(t, shrink(40), 0, 20, 20)
	wantRoom(t, shrink(61), 0, 60, 60)
}

func TestInsistMovesOthersOutOfTheWay(t *testing.T) {
	table := triangle(2)
	table.Place(ac, []Pair{table.Pair(a, b), table.Pair(b, c)}, 50)
	table.Fill(ab, 10)
	table.Insist(ab, 40, 1)
	wantRoom(t, table, 50, 10, 60)
}

func TestShortenFindsTheDirectWay(t *testing.T) {
	table := triangle(2)
	table.Place(ac, []Pair{table.Pair(a, b), table.Pair(b, c)}, 50)
	table.Shorten()
	wantRoom(t, table, 50, 60, 60)
}

func TestAssignCarriesAllAndOverloadsNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := fabric.Compile(plantest.Problem().Draw(t, "problem"))
		table, want := Over(s), make([]model.Mbps, len(s.Demands))
		for d, demand := range s.Demands {
			want[d] = table.Fill(fabric.DemandID(d), demand.Spike)
		}
		table.Shorten()
		table.Assign(s, nil)
		for d := range s.Demands {
			if got := s.Carried(fabric.DemandID(d)); got != want[d] {
				t.Fatalf("demand %d carries %d, want %d", d, got, want[d])
			}
		}
		for _, lp := range s.Lightpaths {
			if lp.Room() < 0 {
				t.Fatalf("%+v is overloaded", lp)
			}
		}
	})
}
