package restore_test

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/internal/restore"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

var lightpath = plantest.Lightpath

// ring returns the network a-b-c-d-a of two slots, in which the link from a to b is down. It has lightpaths
// p and q from a to c over that link, and these transceivers at a.
func ring(transceivers int) model.Problem {
	problem := model.Problem{
		Network:  plantest.Network(2, "ab", "bc", "cd", "da"),
		Baseline: []model.Lightpath{lightpath("p", "", "abc", 0), lightpath("q", "", "abc", 1)},
	}
	problem.Network.Links[0].Down, problem.Network.Nodes[0].Transceivers = true, model.AtMost(transceivers)
	for _, lp := range problem.Baseline {
		problem.Demands = append(problem.Demands, plantest.PinnedTo(lp, 10*model.Gbps))
	}
	return problem
}

// planOver returns a view's plan in which p's traffic takes one new lightpath.
func planOver(lp model.Lightpath) *model.Plan {
	routes := []model.Route{{Lightpaths: []string{lp.Name}, Rate: 10 * model.Gbps}}
	return &model.Plan{PostSplit: []model.Lightpath{lp}, Demands: []model.Service{{Name: "p", Routes: routes}, {Name: "q"}}}
}

func names(lightpaths []model.Lightpath) (list []string) {
	for _, lp := range lightpaths {
		list = append(list, lp.Name)
	}
	return list
}

func TestAViewHasNoFailedParentButKeepsTheHeldOnesSlots(t *testing.T) {
	problem := ring(2)
	problem.Baseline = append(problem.Baseline, lightpath("sound", "", "cd", 0))
	view := restore.Of(problem).View(restore.Set{"q": true})
	if !slices.Equal(names(view.Baseline), []string{"sound"}) || !slices.Equal(names(view.SetAside), []string{"q"}) {
		t.Errorf("the baseline is %v, and %v are set aside", names(view.Baseline), names(view.SetAside))
	}
	for d, demand := range view.Demands {
		if len(demand.Pinned) > 0 || len(problem.Demands[d].Pinned) != 1 {
			t.Errorf("%s has the pins %v in the view, and %v in the problem", demand.Name, demand.Pinned, problem.Demands[d].Pinned)
		}
	}
}

func TestANewLightpathRestoresOnlyTheParentThatItTakesFrom(t *testing.T) {
	for name, test := range map[string]struct {
		transceivers int
		lp           model.Lightpath
		parent       string
	}{
		"nothing":       {3, lightpath("new", "", "adc", 0), ""},
		"a transceiver": {2, lightpath("new", "", "adc", 0), "p"},
		"slots":         {3, lightpath("new", "", "bc", 1), "q"},
	} {
		plan, hold := restore.Of(ring(test.transceivers)).Resolve(planOver(test.lp), true)
		if plan == nil || len(plan.PostSplit) != 1 {
			t.Fatalf("taking %s: got %+v, and %v are to be held", name, plan, hold)
		}
		lp := plan.PostSplit[0]
		if lp.Parent != test.parent || lp.Restoration != (test.parent != "") || plan.Summary.FailedLightpaths != 2 {
			t.Errorf("taking %s: got %+v and %+v", name, lp, plan.Summary)
		}
		if route := plan.Demands[0].Routes[0]; !slices.Equal(route.Lightpaths, []string{lp.Name}) {
			t.Errorf("taking %s: the route leads over %v, not %s", name, route.Lightpaths, lp.Name)
		}
	}
}

func TestAPlanThatTakesFromAProtectedParentIsRefused(t *testing.T) {
	problem := ring(3)
	problem.Baseline[1].Protected = true
	plan, hold := restore.Of(problem).Resolve(planOver(lightpath("new", "", "bc", 1)), true)
	if plan != nil || !maps.Equal(hold, restore.Set{"q": true}) {
		t.Errorf("got %+v, and %v are to be held", plan, hold)
	}
}

func TestALightpathInTheSlotsOfTwoParentsIsDividedBetweenThem(t *testing.T) {
	wide := lightpath("wide", "", "bc", 0)
	wide.Block.Width = 2
	view := planOver(wide)
	view.Demands[0].Routes[0].Rate = 80 * model.Gbps
	plan, hold := restore.Of(ring(2)).Resolve(view, true)
	if plan == nil || len(plan.PostSplit) != 2 {
		t.Fatalf("got %+v, and %v are to be held", plan, hold)
	}
	p, q := plan.PostSplit[0], plan.PostSplit[1]
	want := []model.Route{{Lightpaths: []string{p.Name}, Rate: 50 * model.Gbps}, {Lightpaths: []string{q.Name}, Rate: 30 * model.Gbps}}
	if p.Parent != "p" || q.Parent != "q" || !reflect.DeepEqual(plan.Demands[0].Routes, want) {
		t.Errorf("got %+v with the routes %+v", plan.PostSplit, plan.Demands[0].Routes)
	}
}

func TestTheOnlyDetourGoesToTheHigherPriority(t *testing.T) {
	problem := ring(2)
	problem.Network.Links[2].Reserved = []model.Block{{First: 0, Width: 1}}
	problem.Demands[1].Priority = 1
	view, found := restore.Of(problem).WithDetours()
	if !found || len(view.Present) != 1 || !slices.Equal(names(view.SetAside), []string{"p"}) {
		t.Fatalf("the detours are %+v, and %v are held", view.Present, names(view.SetAside))
	}
	if detour := view.Present[0]; strings.Join(detour.Path, "") != "adc" || detour.Block.First != 1 {
		t.Errorf("got %+v", detour)
	}
}

func TestRepairedParentsReturnInPlaceOfWhatIsInTheirWay(t *testing.T) {
	problem := ring(2)
	problem.Network.Links[0].Down = false
	problem.Present = []model.Lightpath{lightpath("borrower", "", "bc", 0), lightpath("p-round", "p", "adc", 0), lightpath("q-round", "q", "adc", 1)}
	problem.Present[1].Restoration, problem.Present[2].Restoration = true, true
	outage := restore.Of(problem)
	if got := outage.Repaired(); !restore.Applies(problem) || !slices.Equal(got, []string{"q", "p"}) {
		t.Errorf("the order of return is %v", got)
	}
	if left := names(outage.Returning([]string{"p"}).Present); !slices.Equal(left, []string{"q-round"}) {
		t.Errorf("once p is back, %v stay", left)
	}
}

func TestAViewsPlanResolvesToOneThatFitsBeforeAndAfterTheRepair(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		repaired := plantest.Problem().Draw(t, "problem")
		problem := repaired
		problem.Network.Links = slices.Clone(problem.Network.Links)
		problem.Network.Links[rapid.IntRange(0, len(problem.Network.Links)-1).Draw(t, "link")].Down = true
		outage := restore.Of(problem)
		holdsAll, held := rapid.Bool().Draw(t, "hold all"), outage.Protected()
		if holdsAll {
			held = outage.All()
		}
		rest := fabric.Compile(outage.View(held))
		flow.Rest(t.Context(), rest)
		plan, hold := outage.Resolve(flow.Plan(t.Context(), rest).Plan(), true)
		if plan == nil {
			if holdsAll || len(hold) == 0 {
				t.Fatalf("with %v held there is no plan, and %v are to be held", held, hold)
			}
			return
		}
		if holdsAll && plan.Summary.Restorations > 0 {
			t.Fatalf("a parent that is held is restored: %+v", plan.PostSplit)
		}
		if faults := slices.Concat(verify.Lit(problem, plan.PostSplit), verify.Lit(repaired, plan.PostSplit)); len(faults) > 0 {
			t.Fatalf("%+v: %v", plan.PostSplit, faults)
		}
	})
}
