package simulation_test

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
)

// cluster is a simulated network with both agents, whose every step the referee sees as objects.
type cluster struct {
	simulation.Network
	t       failer
	snap    *snapshot.Snapshot
	account operatortest.Account
	silent  silence
	// deadlines holds, by name, when the wait for an outstanding lightpath times out.
	deadlines map[string]time.Time
	// story is shown if the test fails, and told holds its last line on each subject.
	story []string
	told  map[string]string
}

// silence says who does not answer.
type silence struct {
	devices, routers bool
	// stuckAt names a node whose devices light what they are asked to, but let nothing go.
	stuckAt string
}

// failer is what testing.T and rapid.T share.
type failer interface {
	rapid.TB
	Context() context.Context
}

func newCluster(t failer, snap *snapshot.Snapshot) *cluster {
	c := &cluster{t: t, snap: snap, deadlines: map[string]time.Time{}, told: map[string]string{}}
	c.Now, c.Policy, c.Write = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC), &snap.Policies[0].Spec, c.write
	c.Devices.Outstanding = map[string]decide.Wait{}
	c.introduce()
	c.observe()
	c.wait(0)
	return c
}

// introduce begins the story.
func (c *cluster) introduce() {
	network := c.snap.Network.Spec
	c.logf("%s, %d slots, %d links", network.Direction, network.Grid.Slots, len(network.Links))
	c.logf("%s, %s, interruptToRestore %t", c.Policy.Transition, c.Policy.Actuation, c.Policy.InterruptToRestore)
	for _, node := range network.Nodes {
		if node.Transceivers != nil {
			c.logf("node %s has %d transceivers", node.Name, *node.Transceivers)
		}
	}
	for _, lp := range c.snap.Lightpaths {
		c.logf("%s runs %v from slot %d", lp.Name, lp.Spec.Path, lp.Spec.FirstSlot)
	}
	for _, demand := range c.snap.Demands {
		c.logf("%s has %v Gb/s at priority %d, pinned to %v", demand.Name, demand.Spec.BaselineGbps, demand.Spec.Priority, demand.Spec.BaselineRoutes)
	}
}

func (c *cluster) logf(format string, args ...any) {
	c.story = append(c.story, fmt.Sprintf(format, args...))
}

func (c *cluster) must(err error) {
	if err != nil {
		c.t.Logf("%s", strings.Join(c.story, "\n"))
		c.t.Fatal(err)
	}
}

// wait lets time pass. Whenever the operator is at rest or waits for a silent agent, it must carry all that it can.
func (c *cluster) wait(length time.Duration) {
	const mostPasses = 2000
	end := c.Now.Add(length)
	for range mostPasses {
		if c.pass() {
			continue
		}
		c.must(operatortest.RoutesWork(c.snap))
		if c.answer() {
			continue
		}
		c.must(operatortest.CarriesWhatItCan(c.snap))
		next := decide.Earliest(c.Step.Wake, c.nextDeadline(), decide.NextMaintenance(c.Policy, c.snap.Network, c.Now))
		if next.IsZero() || next.After(end) {
			c.Now = end
			return
		}
		c.Now = next
	}
	c.must(fmt.Errorf("the network never comes to rest: it is %s: %s", c.Step.State, c.Step.Reason))
}

// passes makes that many, and lets no time pass.
func (c *cluster) passes(count int) {
	for range count {
		if !c.pass() {
			c.answer()
		}
	}
}

// pass takes a step on the specs as they are, and reports whether the next is due at once.
func (c *cluster) pass() (again bool) {
	c.note()
	c.observe()
	before := c.Problem.Present
	again, err := c.Pass(c.t.Context())
	c.must(err)
	c.note()
	c.tell()
	if slices.EqualFunc(before, c.Problem.Present, func(a, b model.Lightpath) bool { return a.Name == b.Name }) && (!again || c.Step.Change == nil) {
		c.must(c.account.Judge(c.snap)) // After a change, the operator reports the next step.
	}
	return again
}

func (c *cluster) observe() {
	problem, faults := c.snap.Problem(snapshot.Current)
	if len(faults) > 0 {
		c.must(faults[0])
	}
	c.Problem = decide.WithDrained(problem, decide.Draining(c.Policy, c.snap.Network, c.Now))
	var unconfirmed []string
	late, waits := false, c.Devices.Outstanding
	for _, name := range slices.Sorted(maps.Keys(waits)) {
		isLate := !c.Now.Before(c.deadlines[name])
		if waits[name] == decide.Lighting {
			unconfirmed, late = append(unconfirmed, name), late || isLate
		} else if isLate {
			waits[name] = decide.Stuck
		}
	}
	c.Devices.Failure = nil
	if late {
		c.Devices.Failure = &decide.Failure{Lightpaths: unconfirmed, Message: "the device agent is silent"}
	}
}

// note puts the state of the simulation into the objects, and shows them to the referee.
func (c *cluster) note() {
	c.snap.PostSplit = nil
	for _, lp := range c.Problem.Present {
		object := v1alpha1.PostSplitLightpath{ObjectMeta: metav1.ObjectMeta{Name: lp.Name}, Spec: snapshot.PostSplitSpec(c.snap.Network, lp)}
		condition.Set(&object, v1alpha1.ConditionProgrammed, c.Devices.Outstanding[lp.Name] == 0, "Agent", "")
		c.snap.PostSplit = append(c.snap.PostSplit, object)
	}
	for _, demand := range c.Problem.Demands {
		object := &c.snap.Demands[slices.IndexFunc(c.snap.Demands, func(d v1alpha1.TrafficDemand) bool { return d.Name == demand.Name })]
		object.Status.Routes = snapshot.Routes(demand.Present)
	}
	c.report()
	c.must(c.account.Note(c.snap, c.Now))
}

// report gives status the words of the last step.
func (c *cluster) report() {
	step, network := c.Step, c.snap.Network
	if step.InForce == nil {
		return
	}
	atRest := !step.Unfinished && step.State != decide.BackingOff && step.Withheld == "" && len(c.Devices.Outstanding) == 0
	reason := string(step.State)
	if step.Stage != nil && !step.Overdue && c.Devices.Failure == nil {
		reason = v1alpha1.ReasonAwaitingRouters
	}
	condition.Set(network, v1alpha1.ConditionReady, atRest, reason, step.Reason)
	network.Status.Stage = nil
	if step.Stage != nil {
		network.Status.Stage = &v1alpha1.Stage{DroppedGbps: v1alpha1.TotalGbps(snapshot.Gbps(step.Stage.Dropped))}
	}
	for i, demand := range c.Problem.Demands {
		object := &c.snap.Demands[slices.IndexFunc(c.snap.Demands, func(d v1alpha1.TrafficDemand) bool { return d.Name == demand.Name })]
		condition.Set(object, v1alpha1.ConditionServed, step.InForce.Demands[i].Served == demand.Offered(), string(step.State), step.Reason)
	}
}

// tell adds to the story what is new in the last step.
func (c *cluster) tell() {
	show := func(subject, line string) {
		if c.told[subject] != line {
			c.logf("  %s %s: %s", c.Now.Format(time.TimeOnly), subject, line)
		}
		c.told[subject] = line
	}
	line := fmt.Sprintf("%s: %s", c.Step.State, cmp.Or(c.Step.Withheld, c.Step.Reason))
	if stage := c.Step.Stage; stage != nil {
		line += fmt.Sprintf("; %s %s %v, dropping %d", stage, stage.Phase, stage.Changes, stage.Dropped)
	}
	show("state", line)
	show("devices", fmt.Sprint(c.Devices.Outstanding))
	for _, demand := range c.Problem.Demands {
		show(demand.Name, fmt.Sprint(demand.Present))
	}
}

func (c *cluster) nextDeadline() (next time.Time) {
	for name := range c.Devices.Outstanding {
		if c.deadlines[name].After(c.Now) {
			next = decide.Earliest(next, c.deadlines[name])
		}
	}
	return next
}

// write makes the first round of a change, unless the devices are still lighting the last.
func (c *cluster) write(change *decide.Change) (wrote bool) {
	var leaving []string
	for name, wait := range c.Devices.Outstanding {
		if wait == decide.Lighting && c.Devices.Failure == nil {
			return false
		}
		if wait != decide.Lighting && !change.Stuck[name] {
			leaving = append(leaving, name)
		}
	}
	rounds, err := rollout.Rounds(change.Problem, change.Target, leaving...)
	c.must(err)
	if len(rounds) == 0 {
		return false
	}
	for _, move := range rounds[0] {
		wrote = c.move(move) || wrote
	}
	return wrote
}

// move goes as far as it can without the device agent.
func (c *cluster) move(move rollout.Move) (wrote bool) {
	external, waits := c.Policy.Actuation == v1alpha1.ActuationExternal, c.Devices.Outstanding
	ask := func(name string, wait decide.Wait) {
		waits[name], c.deadlines[name] = wait, c.Now.Add(decide.ActuationTimeout(c.Policy))
	}
	for _, lp := range move.Remove {
		switch {
		case !external || waits[lp.Name] == decide.Lighting: // No agent has set a finalizer.
			c.drop(lp.Name)
		case waits[lp.Name] == 0:
			c.logf("      delete %s", lp.Name)
			ask(lp.Name, decide.Darkening)
		default:
			continue
		}
		wrote = true
	}
	if slices.ContainsFunc(move.Remove, func(lp model.Lightpath) bool { return waits[lp.Name] != 0 }) {
		return wrote
	}
	for _, lp := range move.Light {
		c.logf("      create %s of %q: %v in %s on %v, restoration %t", lp.Name, lp.Parent, lp.Path, lp.Modulation, lp.Block, lp.Restoration)
		c.Problem.Present = append(slices.Clone(c.Problem.Present), lp)
		if external {
			ask(lp.Name, decide.Lighting)
		}
	}
	return wrote || len(move.Light) > 0
}

func (c *cluster) drop(name string) {
	c.logf("      %s is gone", name)
	delete(c.Devices.Outstanding, name)
	c.Problem.Present = slices.DeleteFunc(slices.Clone(c.Problem.Present), func(lp model.Lightpath) bool { return lp.Name == name })
	c.note()
}

// answer has the agents that are not silent do their work, and reports whether they had any.
func (c *cluster) answer() (answered bool) {
	if stage := c.Step.Stage; stage != nil && stage.Phase == v1alpha1.StageDraining && !c.silent.routers && c.Acknowledged != stage.ID() {
		c.Acknowledged, answered = stage.ID(), true
	}
	failed := decide.Failed(c.Problem)
	for _, lp := range c.Problem.Present {
		switch name, wait := lp.Name, c.Devices.Outstanding[lp.Name]; {
		case c.silent.devices || wait == 0:
		case wait == decide.Lighting && !failed[name]:
			delete(c.Devices.Outstanding, name)
			answered = true
		case wait != decide.Lighting && lp.Path[0] != c.silent.stuckAt && lp.Path[len(lp.Path)-1] != c.silent.stuckAt:
			c.drop(name)
			answered = true
		}
	}
	return answered
}
