package report

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

func reportOn(tb testing.TB, network *v1alpha1.OpticalNetwork, problem model.Problem) *Report {
	tb.Helper()
	plan, err := planner.Solve(tb.Context(), problem)
	if err != nil {
		tb.Fatal(err)
	}
	unsplit, err := planner.Route(tb.Context(), problem)
	if err != nil {
		tb.Fatal(err)
	}
	return &Report{Network: network, Problem: problem, Plan: plan, Unsplit: unsplit}
}

// diamond has two ways from a to d, then one fibre on to e, and far more traffic from a than fits.
func diamond(destination string) model.Problem {
	network := model.Network{Name: "diamond", Slots: 4, Modulations: model.DefaultModulations()}
	for _, name := range []string{"a", "b", "c", "d", "e", "island"} {
		network.Nodes = append(network.Nodes, model.Node{Name: name})
	}
	for _, ends := range [][2]string{{"a", "b"}, {"a", "c"}, {"b", "d"}, {"c", "d"}, {"d", "e"}} {
		network.Links = append(network.Links, model.Link{Nodes: ends, Length: 100 * model.Kilometre})
	}
	return model.Problem{Network: network, Demands: []model.Demand{{Name: "flood", Source: "a", Destination: destination, Spike: 1000 * model.Gbps}}}
}

func TestTheBottleneckIsWhatStopsTheDemand(t *testing.T) {
	noReceiver, onePath, reserved := diamond("b"), diamond("d"), diamond("e")
	noReceiver.Network.Nodes[1].Transceivers = model.AtMost(0)
	onePath.Policy.MaxPathsPerDemand = model.AtMost(1)
	reserved.Network.GuardSlots, reserved.Network.Links[4].Reserved = 1, []model.Block{{First: 1, Width: 2}}
	for _, c := range []struct {
		problem model.Problem
		want    string
	}{
		{diamond("d"), "no free spectrum on a→b, a→c"},
		{diamond("e"), "no free spectrum on d→e"},
		{reserved, "no free spectrum on d→e"},
		{diamond("island"), "no fibres within reach join the two nodes"},
		{noReceiver, "no free transceiver at b"},
		{onePath, "the demand has as many paths as the policy allows"},
	} {
		a := analyse(reportOn(t, nil, c.problem))
		if got := a.demands[0].bottleneck; got.cause != c.want || got.unserved != a.Plan.Summary.Offered-a.Plan.Summary.Served {
			t.Errorf("got %q, which stops %v; want %q", got.cause, got.unserved, c.want)
		}
	}
}

func TestAHitlessPlanShowsItsStagesAndTheirCost(t *testing.T) {
	set := scenario.SixNode("six")
	problem := scenario.Problem(set, 2)
	write := func() string {
		var text strings.Builder
		r := reportOn(t, &set.Networks[0], problem)
		r.Plan.Forgone = 5 * model.Gbps // The planner may well find a hitless plan that costs nothing.
		for _, format := range []func(io.Writer) error{r.Table, r.Markdown, r.JSON} {
			if err := format(&text); err != nil {
				t.Fatal(err)
			}
		}
		return text.String()
	}
	interrupt := write()
	problem.Policy.Transition = model.Hitless
	hitless := write()
	for _, want := range []string{"\nStages:\n", "<summary>Stages (", "nothing is interrupted", "that transition Interrupt serves on top", `"stages": [`, `"forgoneGbps"`} {
		if !strings.Contains(hitless, want) || strings.Contains(interrupt, want) {
			t.Errorf("want %q under Hitless and only there", want)
		}
	}
}

func TestBaselineThatOnlyAnInterruptionRestoresHasBothFigures(t *testing.T) {
	set := scenario.SixNode("six")
	problem := scenario.Problem(set, 0)
	problem.Policy.Transition = model.Hitless
	r := reportOn(t, &set.Networks[0], problem)
	r.Plan.Summary.LostBaseline, r.Plan.ForgoneBaseline = 50*model.Gbps, 30*model.Gbps
	var text strings.Builder
	if err := errors.Join(r.Table(&text), r.JSON(&text)); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"50 Gb/s of the baseline stay lost without an interruption, and 20 Gb/s with one", "set interruptToRestore", `"forgoneBaselineGbps": 30`} {
		if got := text.String(); !strings.Contains(got, want) || strings.Contains(got, "Interrupt serves no more") {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}

func TestTheAnalysisAddsUpToThePlannersSummary(t *testing.T) {
	set, err := scenario.FixedRate(t.Context(), "fixed", 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, problem := range []model.Problem{scenario.Problem(set, 5), scenario.Problem(scenario.SixNode("six"), 5)} {
		problem.Policy.Algorithm = model.DepthFirst
		a := analyse(reportOn(t, nil, problem))
		got := model.Summary{Offered: a.Plan.Summary.Served}
		for _, b := range a.bottlenecks {
			got.Offered += b.unserved
		}
		for _, d := range a.demands {
			got.Affected += d.interrupted
		}
		for _, n := range a.nodes {
			got.SplitPoints += n.splitPoints
		}
		for _, lp := range a.lightpaths {
			if lp.litAt(after) {
				got.Lightpaths++
			}
		}
		sum := a.Plan.Summary
		if want := (model.Summary{Offered: sum.Offered, Affected: sum.Affected, SplitPoints: sum.SplitPoints, Lightpaths: sum.Lightpaths}); got != want || got.SplitPoints == 0 {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestEachWayOfALightpathHasItsOwnLoad(t *testing.T) {
	set, err := scenario.Coherent(t.Context(), "europe", 1)
	if err != nil {
		t.Fatal(err)
	}
	a := analyse(reportOn(t, nil, scenario.Problem(set, 1)))
	var carried model.Mbps
	for _, lp := range a.lightpaths {
		for _, w := range lp.ways {
			carried += w.load[after]
			if w.load[after] > lp.capacity {
				t.Errorf("%s carries %d of %d Mb/s from %s", lp.Name, w.load[after], lp.capacity, w.from.Name)
			}
		}
	}
	sum := a.Plan.Summary
	if hops := float64(carried) / float64(sum.Served); math.Abs(hops-sum.MeanHops) > 1e-9 {
		t.Errorf("the loads give %v hops, and the planner %v", hops, sum.MeanHops)
	}
	transceivers := 0
	for _, n := range a.nodes {
		transceivers += n.inUse[after]
	}
	if transceivers != 2*sum.Lightpaths {
		t.Errorf("%d lightpaths take %d transceivers", sum.Lightpaths, transceivers)
	}
	if lit := a.byMargin(); len(lit) != len(a.Plan.PostSplit) || *lit[0].quality.MarginDb < 2 {
		t.Errorf("%d of %d lightpaths have a margin, or the least is below the network's", len(lit), len(a.Plan.PostSplit))
	}
}

func TestANoteSaysWhereTransceiversAreUnlimited(t *testing.T) {
	problem := diamond("b")
	problem.Policy.MaxPathsPerDemand = model.AtMost(1)
	problem.Network.Nodes[0].Transceivers = model.AtMost(1)
	if notes := reportOn(t, nil, problem).AllNotes(); len(notes) != 1 || !strings.Contains(notes[0], "unlimited transceivers at b.") {
		t.Errorf("got the notes %q", notes)
	}
	problem.Network.Nodes[1].Transceivers = model.AtMost(1)
	if notes := reportOn(t, nil, problem).AllNotes(); len(notes) > 0 {
		t.Errorf("with both ends limited, got the notes %q", notes)
	}
}

func TestShortFormatsStayShort(t *testing.T) {
	set := scenario.SixNode("six")
	r := reportOn(t, &set.Networks[0], scenario.Problem(set, 5))
	lines := func(write func(io.Writer) error) int {
		var out bytes.Buffer
		if err := write(&out); err != nil {
			t.Fatal(err)
		}
		return strings.Count(out.String(), "\n")
	}
	a := analyse(r)
	if table, wide := lines(r.Table), lines(r.Wide); table > 40 || wide < len(a.splits)+len(a.unserved()) || wide <= table {
		t.Errorf("the table has %d lines and the wide one %d", table, wide)
	}
	if markdown := lines(r.Markdown); markdown > 70 {
		t.Errorf("the Markdown has %d lines", markdown)
	}
}

func TestMarkdownKeepsNamesAsText(t *testing.T) {
	for name, want := range map[string]string{
		"New_York|<b>":  `New\_York\|\<b\>`,
		"![x](y)`\n":    "\\!\\[x\\](y)\\`\\\\n",
		"@team":         "@&#8288;team",
		"http://www.a/": "http:&#8288;//www.&#8288;a/",
		"12.5: b":       "12.5: b",
	} {
		if got := markdownText(name); got != want {
			t.Errorf("markdownText(%q) = %q, want %q", name, got, want)
		}
	}
}

// BenchmarkJSON prints a plan of the size that 240 nodes give.
func BenchmarkJSON(b *testing.B) {
	r := &Report{Plan: &model.Plan{}}
	route := model.Route{Lightpaths: []string{"backbone-lp-00001", "backbone-lp-00002", "backbone-lp-00003", "backbone-lp-00004"}, Rate: 6250}
	for i := range 57_360 {
		r.Plan.Demands = append(r.Plan.Demands, model.Service{Name: fmt.Sprint("demand-", i), Served: 12_500, Routes: []model.Route{route, route}})
	}
	for b.Loop() {
		if err := r.JSON(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}
