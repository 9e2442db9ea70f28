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
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/study/scenario"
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
//	drain A B       opens a maintenance window on a link, and undrain A B removes it
//	fail NAME       marks a Lightpath down, and mend NAME up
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
		tr.Now, tr.Write = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC), tr.write
		datadriven.RunTest(t, path, func(_ *testing.T, event *datadriven.TestData) string {
			tr.out.Reset()
			tr.happen(event)
			tr.settle()
			if !tr.Step.Wake.IsZero() {
				tr.printf("wake at %s", tr.Step.Wake.Format(time.TimeOnly))
			}
			return cmp.Or(tr.out.String(), "nothing happens")
		})
	})
}

// trace is a network with the agents that a file directs.
type trace struct {
	t *testing.T
	simulation.Network
	snap *snapshot.Snapshot
	out  strings.Builder
	// shown holds the last line on each subject, which is not repeated.
	shown map[string]string
	// writes holds the lines on those of the pass under way.
	writes []string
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
		tr.link(args).Down = event.Cmd == "cut"
	case "drain":
		tr.link(args).Maintenance = []v1alpha1.MaintenanceWindow{{Start: metav1.NewTime(tr.Now)}}
	case "undrain":
		tr.link(args).Maintenance = nil
	case "fail", "mend":
		i := slices.IndexFunc(tr.snap.Lightpaths, func(lp v1alpha1.Lightpath) bool { return lp.Name == args[0].Key })
		tr.snap.Lightpaths[i].Spec.Down = event.Cmd == "fail"
	case "wait":
		length, err := time.ParseDuration(args[0].Key)
		tr.must(err)
		tr.wait(length)
	case "confirm":
		tr.confirm()
	case "refuse":
		name := slices.Min(slices.Collect(maps.Keys(tr.Devices.Outstanding)))
		tr.Devices.Failure = &decide.Failure{Lightpaths: []string{name}, Refused: true, Isolated: true, Message: "the device agent refused " + name}
	case "acknowledge":
		tr.Acknowledged = tr.Step.Stage.ID()
	case "approve":
		tr.snap.Policies[0].Spec.ApprovedPlan = tr.Step.Pending.Hash("net")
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
	tr.Policy = &tr.snap.Policies[0].Spec
	tr.Problem = decide.WithDrained(problem, decide.Draining(tr.Policy, tr.snap.Network, tr.Now))
}

func (tr *trace) link(ends []datadriven.CmdArg) *v1alpha1.Link {
	links, id := tr.snap.Network.Spec.Links, snapshot.IDOf("", []string{ends[0].Key, ends[1].Key})
	return &links[slices.IndexFunc(links, func(l v1alpha1.Link) bool { return snapshot.IDOf(l.Name, l.Nodes) == id })]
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
	tr.snap, tr.Devices.Outstanding = scenario.Snapshot(set), map[string]decide.Wait{}
}

func (tr *trace) wait(length time.Duration) {
	end := tr.Now.Add(length)
	for !tr.Step.Wake.IsZero() && !tr.Step.Wake.After(end) {
		tr.Now = tr.Step.Wake
		tr.printf("at %s", tr.Now.Format(time.TimeOnly))
		tr.settle()
	}
	tr.Now = end
}

func (tr *trace) restart() {
	status := &tr.snap.Network.Status
	stored, err := tr.Memory.ForNetwork()
	tr.must(err)
	status.Memory, status.Summary = stored, new(snapshot.Summary(tr.Step.InForce.Summary))
	status.BaselineOverflowGbps = v1alpha1.TotalGbps(snapshot.Gbps(tr.Step.InForce.Summary.BaselineOverflow))
	status.UnservedBaselineGbps = v1alpha1.TotalGbps(snapshot.Gbps(tr.Step.InForce.Summary.LostBaseline))
	for i := range tr.snap.Demands {
		demand := &tr.snap.Demands[i]
		demand.Status.PlannedGbps, demand.Status.Holds = tr.Memory.ForDemand(demand.Name)
	}
	tr.Memory, tr.Last = decide.Recall(tr.snap), decide.Reported(tr.snap, tr.Problem)
}

func (tr *trace) settle() {
	tr.must(tr.Settle(tr.t.Context(), func() {
		var stage string
		if tr.Step.Stage != nil {
			stage = fmt.Sprintf("  %s: %s", tr.Step.Stage, tr.Step.Stage.Phase)
		}
		tr.show("state", fmt.Sprintf("%s: %s", tr.Step.State, tr.Step.Reason))
		tr.show("stage", stage)
		for _, line := range tr.writes {
			tr.printf("  %s", line)
		}
		if len(tr.writes) == 0 {
			tr.showRoutes()
		}
		tr.writes = nil
	}))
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

// write makes the next round of a change's writes, unless the devices are busy with the last.
func (tr *trace) write(change *decide.Change) bool {
	waits, failure := tr.Devices.Outstanding, tr.Devices.Failure
	if len(waits) > 1 || len(waits) == 1 && failure == nil {
		return false
	}
	rounds, err := rollout.Rounds(tr.Problem, change.Target)
	tr.must(err)
	external := tr.Policy.Actuation == v1alpha1.ActuationExternal
	for _, move := range rounds[0] {
		for _, lp := range move.Remove {
			tr.writes = append(tr.writes, "delete "+lp.Name)
			waits[lp.Name], tr.Devices.Failure = decide.Darkening, nil
		}
		if external && len(move.Remove) > 0 {
			continue
		}
		for _, lp := range move.Light {
			tr.writes = append(tr.writes, fmt.Sprintf("create %s: %s in %s on slots %d to %d", lp.Name, strings.Join(lp.Path, "-"), lp.Modulation, lp.Block.First, lp.Block.End()-1))
			waits[lp.Name] = decide.Lighting
		}
		tr.Problem.Present = slices.Concat(tr.Problem.Present, move.Light)
	}
	if !external {
		tr.confirm()
	}
	if faults := verify.Lit(tr.Problem, tr.Problem.Present); len(faults) > 0 {
		tr.t.Fatal(faults)
	}
	return true
}

// confirm ends every wait but that for a lightpath which was refused.
func (tr *trace) confirm() {
	waits, failure := tr.Devices.Outstanding, tr.Devices.Failure
	tr.Problem.Present = slices.DeleteFunc(slices.Clone(tr.Problem.Present), func(lp model.Lightpath) bool { return waits[lp.Name] == decide.Darkening })
	maps.DeleteFunc(waits, func(name string, _ decide.Wait) bool { return failure == nil || name != failure.Lightpaths[0] })
}
