package figure

import (
	"testing"

	"lightsplit.dev/lightsplit/planner/model"
)

func TestFigures(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Number(1234567.25, 2), "1,234,567.25"},
		{Number(-100, 2), "-100"},
		{Number(-0.001, 1), "0"},
		{Number(999.96, 1), "1,000"},
		{Gbps(1), "0.001"},
		{Gbps(6250), "6.25"},
		{Gbps(17_862_500), "17,862.5"},
		{Percent(0, 5), "0%"},
		{Percent(1, 100_000), "under 0.1%"},
		{Percent(99_999, 100_000), "99.9%"},
		{Percent(5, 5), "100%"},
		{Count(1, "demand"), "1 demand"},
		{Count(5550, "demand"), "5,550 demands"},
		{FirstFew([]string{"a", "b", "c", "d"}), "a, b, c, d"},
		{FirstFew([]string{"a", "b", "c", "d", "e"}), "a, b, c and 2 more"},
		{Policy(model.Policy{}), "algorithm Flow"},
		{
			Policy(model.Policy{Algorithm: model.DepthFirst, MaxSplitPoints: model.AtMost(1), MaxAffected: model.AtMost[model.Share](0.25)}),
			"algorithm DepthFirst with MaxE, at most 1 SplitPoint, at most 25% affected",
		},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
