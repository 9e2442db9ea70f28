package decide_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/cockroachdb/datadriven"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

// Each file in testdata tells what happens to a network, and below each event what the operator does about
// it. After a change of behaviour, run `go test ./internal/operator/decide -rewrite` and read the diff.
//
//	load            reads objects, one a line: Kind name spec
//	offer d=GBPS    sets currentGbps
//	cut A B         marks a link down, and repair A B up
//	wait 10m        lets time pass
//	confirm         has the device agent finish all that it was asked for
//	refuse          has it refuse the first of the lightpaths that it was asked for
//	acknowledge     has the router agent answer
//	approve         copies the hash of the pending plan into the policy
//	suspend, resume set the policy's suspend
//	restart         loses all that status does not hold
func TestTraces(t *testing.T) {
	datadriven.Walk(t, "testdata", func(t *testing.T, path string) {
		tr := &trace{t: t, shown: map[string]string{}}
		tr.Now = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
		datadriven.RunTest(t, path, func(_ *testing.T, event *datadriven.TestData) string {
			tr.out.Reset()
			tr.happen(event)
			tr.settle()
			if !tr.wake.IsZero() {
				tr.printf("wake at %s", tr.wake.Format(time.TimeOnly))
			}
			return cmp.Or(tr.out.String(), "nothing happens")
		})
	})
}

// trace is a network with the agents that a file directs.
type trace struct {
	t *testing.T
	decide.Input
	snap *snapshot.Snapshot
	out  strings.Builder
	// shown holds the last line on each subject, which is not repeated.
	shown map[string]string

	decision         decide.Decision
	step             decide.Step
	wake             time.Time
	summary          model.Summary
	awaited, leaving map[string]bool
	refused          string
	acknowledged     string
}

func (tr *trace) must(err error) {
	tr.t.Helper()
	if err != nil {
		tr.t.Fatal(err)
	}
}

func (tr *trace) printf(format string, args ...any) { fmt.Fprintf(&tr.out, format+"\n", args...) }

func (tr *trace) show(subject, line string) {
	if tr.shown[subject] != line && line != "" {
		tr.printf("%s", line)
	}
	tr.shown[subject] = line
}

func (tr *trace) happen(event *datadriven.TestData) {
	switch args := event.CmdArgs; event.Cmd {
	case "load":
		tr.load(event.Input)
	case "offer":
		for _, arg := range args {
			gbps, err := strconv.ParseFloat(arg.Vals[0], 64)
			tr.must(err)
			i := slices.IndexFunc(tr.snap.Demands, func(d v1alpha1.TrafficDemand) bool { return d.Name == arg.Key })
			tr.snap.Demands[i].Spec.CurrentGbps = v1alpha1.Gbps(gbps)
		}
	case "cut", "repair":
		links, id := tr.snap.Network.Spec.Links, snapshot.IDOf("", []string{args[0].Key, args[1].Key})
		links[slices.IndexFunc(links, func(l v1alpha1.Link) bool { return snapshot.IDOf(l.Name, l.Nodes) == id })].Down = event.Cmd == "cut"
	case "wait":
		length, err := time.ParseDuration(args[0].Key)
		tr.must(err)
		tr.wait(length)
	case "confirm":
		tr.Problem.Present = slices.DeleteFunc(slices.Clone(tr.Problem.Present), func(lp model.Lightpath) bool { return tr.leaving[lp.Name] })
		clear(tr.awaited)
		clear(tr.leaving)
	case "refuse":
		tr.refused = slices.Min(slices.Collect(maps.Keys(tr.awaited)))
		delete(tr.awaited, tr.refused)
	case "acknowledge":
		tr.acknowledged = tr.step.Stage.ID()
	case "approve":
		tr.snap.Policies[0].Spec.ApprovedPlan = tr.decision.Pending.Hash("net")
	case "suspend", "resume":
		tr.snap.Policies[0].Spec.Suspend = event.Cmd == "suspend"
	case "restart":
		tr.restart()
	default:
		event.Fatalf(tr.t, "unknown event %q", event.Cmd)
	}
	problem, faults := tr.snap.Problem(snapshot.Current)
	if len(faults) > 0 {
		tr.t.Fatal(faults)
	}
	problem.Present = tr.Problem.Present
	for i, demand := range tr.Problem.Demands {
		problem.Demands[i].Present = demand.Present
	}
	tr.Problem, tr.Policy = problem, &tr.snap.Policies[0].Spec
}

func (tr *trace) load(objects string) {
	var text strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(objects, "\n ", "")) {
		fields := strings.SplitN(strings.TrimSpace(line), " ", 3)
		if fields[0] != "OpticalNetwork" {
			fields[2] = "network: net, " + fields[2]
		}
		fmt.Fprintf(&text, "---\napiVersion: lightsplit.dev/v1alpha1\nkind: %s\nmetadata: {name: %s}\nspec: {%s}\n", fields[0], fields[1], fields[2])
	}
	set, err := manifest.Read([]string{"-"}, strings.NewReader(text.String()))
	tr.must(err)
	tr.snap, tr.awaited, tr.leaving = scenario.Snapshot(set), map[string]bool{}, map[string]bool{}
}

func (tr *trace) wait(length time.Duration) {
	end := tr.Now.Add(length)
	for !tr.wake.IsZero() && !tr.wake.After(end) {
		tr.Now = tr.wake
		tr.printf("at %s", tr.Now.Format(time.TimeOnly))
		tr.settle()
	}
	tr.Now = end
}

func (tr *trace) restart() {
	status := &tr.snap.Network.Status
	stored, err := tr.Memory.ForNetwork()
	tr.must(err)
	status.Memory, status.Summary = stored, new(snapshot.Summary(tr.summary))
	status.BaselineOverflowGbps = v1alpha1.TotalGbps(snapshot.Gbps(tr.summary.BaselineOverflow))
	status.UnservedBaselineGbps = v1alpha1.TotalGbps(snapshot.Gbps(tr.summary.LostBaseline))
	for i := range tr.snap.Demands {
		demand := &tr.snap.Demands[i]
		demand.Status.PlannedGbps, demand.Status.Holds = tr.Memory.ForDemand(demand.Name)
	}
	tr.Memory, tr.Last = decide.Recall(tr.snap), decide.Reported(tr.snap, tr.Problem)
}

// settle makes passes until there is nothing more to do at this instant.
func (tr *trace) settle() {
	for range 100 {
		wrote := tr.pass()
		if !wrote && (tr.wake.IsZero() || tr.wake.After(tr.Now)) {
			return
		}
	}
	tr.t.Fatalf("it never rests:\n%s", &tr.out)
}

func (tr *trace) pass() (wrote bool) {
	ctx, unlit := tr.t.Context(), maps.Clone(tr.awaited)
	maps.Copy(unlit, tr.leaving)
	tr.Failure = nil
	if tr.refused != "" {
		unlit[tr.refused] = true
		tr.Failure = &decide.Failure{Lightpaths: []string{tr.refused}, Refused: true, Isolated: true, Message: "the device agent refused " + tr.refused}
	}
	tr.Unconfirmed = len(unlit) > 0
	decision, err := decide.Next(ctx, tr.Input)
	tr.must(err)
	decision, step, err := decide.NextStep(ctx, tr.Input, decision, decide.Feedback{Unlit: unlit, Acknowledged: tr.acknowledged})
	tr.must(err)
	tr.decision, tr.step, tr.Memory, tr.Last, tr.wake = decision, step, decision.Memory, decision.Plan, decision.Wake
	if step.Stage == nil && tr.Unconfirmed && !decision.State.Frozen() {
		tr.wake = time.Time{}
	}
	tr.show("state", fmt.Sprintf("%s: %s", decision.State, decision.Reason))
	var stage string
	if step.Stage != nil {
		stage = fmt.Sprintf("  %s: %s", step.Stage, step.Stage.Phase)
	}
	tr.show("stage", stage)
	switch {
	case step.Switches():
		wrote = tr.write(step.Target)
	case step.Stage == nil && step.Withheld == "" && !decision.State.Frozen():
		wrote = tr.write(decision.Plan.PostSplit)
	}
	if wrote {
		return true
	}

	served := decision.Plan
	switch {
	case step.Routing != nil:
		served = &model.Plan{}
		for _, routes := range step.Routing {
			served.Demands = append(served.Demands, model.Service{Routes: routes})
		}
	case tr.Unconfirmed:
		carrying, dark := tr.Problem, map[string]bool{}
		for _, lp := range tr.Problem.Present {
			dark[lp.Parent] = true
		}
		carrying.Present = slices.DeleteFunc(slices.Clone(carrying.Present), func(lp model.Lightpath) bool { return unlit[lp.Name] })
		served, err = planner.Route(ctx, carrying)
		tr.must(err)
		for i := range served.Demands {
			served.Demands[i].Routes = slices.DeleteFunc(served.Demands[i].Routes, func(route model.Route) bool {
				return slices.ContainsFunc(route.Lightpaths, func(name string) bool { return dark[name] })
			})
		}
	}
	tr.summary, tr.Problem.Demands = served.Summary, slices.Clone(tr.Problem.Demands)
	for i := range tr.Problem.Demands {
		tr.Problem.Demands[i].Present = served.Demands[i].Routes
	}
	tr.showRoutes()
	return false
}

func (tr *trace) showRoutes() {
	for _, demand := range tr.Problem.Demands {
		var routes []string
		for _, route := range demand.Present {
			routes = append(routes, fmt.Sprintf("%s over %s", figure.Rate(route.Rate), strings.Join(route.Lightpaths, " + ")))
		}
		tr.show("route "+demand.Name, fmt.Sprintf("  route %s: %s", demand.Name, cmp.Or(strings.Join(routes, ", "), "none")))
	}
}

// write makes the next round of writes toward a target, unless the devices are busy with the last.
func (tr *trace) write(target []model.Lightpath) (wrote bool) {
	if len(tr.awaited)+len(tr.leaving) > 0 || plans.SameLightpaths(target, tr.Problem.Present) {
		return false
	}
	rounds, err := rollout.Stages(tr.Problem, target)
	tr.must(err)
	external := tr.Policy.Actuation == v1alpha1.ActuationExternal
	for _, move := range rounds[0] {
		for _, lp := range move.Remove {
			tr.printf("  delete %s", lp.Name)
			if lp.Name == tr.refused {
				tr.refused = ""
			}
			if external {
				tr.leaving[lp.Name] = true
			}
		}
		if external && len(move.Remove) > 0 {
			continue
		}
		for _, lp := range move.Light {
			tr.printf("  create %s: %s in %s on slots %d to %d", lp.Name, strings.Join(lp.Path, "-"), lp.Modulation, lp.Block.First, lp.Block.End()-1)
			if external {
				tr.awaited[lp.Name] = true
			}
		}
		tr.Problem.Present = model.Stage{Delete: move.Remove, Create: move.Light}.After(tr.Problem.Present)
	}
	if faults := verify.Lit(tr.Problem, tr.Problem.Present); len(faults) > 0 {
		tr.t.Fatal(faults)
	}
	return true
}
