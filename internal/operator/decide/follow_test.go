package decide

import (
	"reflect"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/planner/model"
)

func route(rate model.Mbps, lightpaths ...string) []model.Route {
	return []model.Route{{Lightpaths: lightpaths, Rate: rate}}
}

func TestRoutesFollowWhatIsLit(t *testing.T) {
	lightpath := func(name, parent, path string) model.Lightpath {
		return model.Lightpath{Name: name, Parent: parent, Path: strings.Split(path, "")}
	}
	f := newFollower(model.Problem{Present: []model.Lightpath{lightpath("ac", "", "abc"), lightpath("ab", "ac", "ab"), lightpath("bc", "ac", "bc"), lightpath("new", "", "ac")}}, &model.Plan{})
	for name, c := range map[string]struct {
		lit, source         string
		routes, final, want []model.Route
	}{
		"onto segments":         {"ab bc", "a", route(5, "ac"), nil, route(5, "ab", "bc")},
		"against the path":      {"ab bc", "c", route(5, "ac"), nil, route(5, "bc", "ab")},
		"back onto the parent":  {"ac", "a", route(5, "ab", "bc"), nil, route(5, "ac")},
		"a parent in pieces":    {"ab", "a", route(5, "ac"), nil, nil},
		"a split that has gone": {"ac", "a", route(5, "ab"), nil, nil},
		"off a new lightpath":   {"ab bc", "a", route(5, "new"), route(3, "ac"), route(3, "ab", "bc")},
		"beside traffic on it":  {"ac", "a", append(route(5, "new"), route(2, "ac")...), route(3, "ac"), route(3, "ac")},
		"an unknown lightpath":  {"ac", "a", route(5, "gone"), route(9, "ac"), route(5, "ac")},
	} {
		var working []model.Lightpath
		for name := range strings.FieldsSeq(c.lit) {
			working = append(working, f.known[name])
		}
		if got := f.over(working).reroute(c.source, c.routes, c.final); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}
