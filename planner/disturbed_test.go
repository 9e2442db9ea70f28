package planner_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
	"lightsplit.dev/lightsplit/planner/verify"
)

// operator plays the passes of the operator without an API server, one optical write at a time.
type operator struct {
	t failer
	simulation.Network
	random *rand.Rand
	// writes is the number of optical writes that it may still make.
	writes int
	// refusing says that the devices refuse the next lightpath, and refused names the one that they have.
	refusing bool
	refused  string
}

func newOperator(t failer, problem model.Problem, seed uint64) *operator {
	policy := &v1alpha1.SplitPolicySpec{DrainTime: &metav1.Duration{}, Recovery: v1alpha1.Recovery{LightpathsPerStep: 4}}
	o := &operator{t: t, random: rand.New(rand.NewPCG(seed, 0))}
	o.Network = simulation.Network{Input: decide.Input{Problem: problem, Policy: policy, Now: time.Unix(1e9, 0)}, Write: o.write}
	return o
}

// work makes passes until the network is at rest, or until it has made that many optical writes.
func (o *operator) work(writes int) {
	o.writes = writes
	for range 500 {
		again, err := o.Pass(context.Background())
		if err != nil {
			o.t.Fatalf("taking a step: %v", err)
		}
		o.check()
		if o.writes == 0 || !again && o.Step.Wake.IsZero() {
			return
		}
		if !again {
			o.Now = o.Step.Wake
		}
	}
	o.t.Fatalf("the network never comes to rest")
}

// write makes the writes of a change's first round in a random order, as far as it may.
func (o *operator) write(change *decide.Change) bool {
	rounds, err := rollout.Rounds(o.Problem, change.Target)
	if err != nil {
		o.t.Fatalf("ordering the writes: %v", err)
	}
	for moves := rounds[0]; len(moves) > 0 && o.writes > 0; o.writes-- {
		i := o.random.IntN(len(moves))
		move := &moves[i]
		if len(move.Remove) > 0 {
			o.Problem, move.Remove = changed(o.Problem, model.Stage{Delete: move.Remove[:1]}), move.Remove[1:]
		} else {
			if o.refusing && o.refused == "" {
				o.refusing, o.refused = false, move.Light[0].Name
			}
			o.Problem, move.Light = changed(o.Problem, model.Stage{Create: move.Light[:1]}), move.Light[1:]
		}
		if len(move.Remove)+len(move.Light) == 0 {
			moves = slices.Delete(moves, i, i+1)
		}
		o.check()
	}
	if !plans.Names(o.Problem.Present)[o.refused] {
		o.refused, o.Devices = "", decide.Devices{}
		return true
	}
	o.Devices.Outstanding = map[string]decide.Wait{o.refused: decide.Lighting}
	o.Devices.Failure = &decide.Failure{Lightpaths: []string{o.refused}, Refused: true, Isolated: true}
	return true
}

// check fails if anything is booked twice, a route crosses a dark lightpath, or a baseline lacks a route.
func (o *operator) check() {
	if faults := verify.Lit(o.Problem, o.Problem.Present); len(faults) > 0 {
		o.t.Fatalf("the rules are broken: %v", faults)
	}
	lit := map[string]bool{}
	for _, lp := range topology.Lit(o.Problem.Baseline, o.Problem.Present) {
		lit[lp.Name] = lp.Name != o.refused
	}
	for _, demand := range o.Problem.Demands {
		var carried model.Mbps
		for _, route := range demand.Present {
			if !slices.ContainsFunc(route.Lightpaths, func(name string) bool { return !lit[name] }) {
				carried += route.Rate
			}
		}
		if carried < demand.Baseline {
			o.t.Fatalf("%s has %d of its %d Mb/s on %+v", demand.Name, carried, demand.Baseline, demand.Present)
		}
	}
}

// disturb makes changes of plan that overtake each other after a few writes, with refusals among them.
// Then the spike ends, and the network must return to its baseline.
func (o *operator) disturb(changes int) {
	const unlimited = 1 << 20
	for range changes {
		policy := &o.Problem.Policy
		variant := []model.Policy{{Algorithm: model.Flow}, {Algorithm: model.All, Spectrum: model.MaxO}, {Algorithm: model.BreadthFirst, Spectrum: model.MaxO}}[o.random.IntN(3)]
		policy.Algorithm, policy.Spectrum, policy.Objective = variant.Algorithm, variant.Spectrum, variant.Objective
		policy.MaxSplitPoints = model.AtMost(2 + o.random.IntN(20))
		factor := float64(o.random.IntN(4))
		o.Problem = withSpikes(o.Problem, func(d model.Demand) model.Mbps {
			return model.Mbps(2 * factor * o.random.Float64() * float64(d.Baseline))
		})
		o.work(1 + o.random.IntN(12))
		o.refusing = o.random.IntN(4) == 0
		for range o.random.IntN(6) {
			o.work(1 + o.random.IntN(6))
		}
	}
	o.refusing, o.Problem.Policy.MaxSplitPoints = false, model.Limit[int]{}
	o.Problem = withSpikes(o.Problem, func(model.Demand) model.Mbps { return 0 })
	o.work(unlimited)
	if len(o.Problem.Present) > 0 {
		o.t.Fatalf("the recovery ends with %+v", o.Problem.Present)
	}
}

// withSpareTransceivers gives each node that many beyond what its Lightpaths take.
func withSpareTransceivers(problem model.Problem, spare int) model.Problem {
	network, used := topology.New(problem.Network), map[topology.Port]int{}
	for _, lp := range slices.Concat(problem.Baseline, problem.SetAside) {
		for _, port := range network.PortsOf(lp) {
			used[port]++
		}
	}
	problem.Network.Nodes = slices.Clone(problem.Network.Nodes)
	for i, node := range problem.Network.Nodes {
		id, _ := network.Node(node.Name)
		problem.Network.Nodes[i].Transceivers = model.AtMost(max(used[topology.Port{Node: id}], used[topology.Port{Node: id, Receives: true}]) + spare)
	}
	return problem
}

func TestDisturbedChangesEndAtTheBaseline(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := withSpareTransceivers(roomyProblem(t), rapid.IntRange(1, 4).Draw(t, "spare"))
		newOperator(t, problem, rapid.Uint64().Draw(t, "seed")).disturb(4)
	})
}

var sixNodeRuns = flag.Int("six-node-runs", 2, "how often to disturb the six-node network, at about a second each")

// Few of the six-node network's splits can be drained alone, so its changes depend most on each other.
func TestDisturbedChangesOfSixNodesEndAtTheBaseline(t *testing.T) {
	problem, _ := verify.Screen(hitless(scenario.Problem(scenario.SixNode("six"), 0)))
	for seed := range *sixNodeRuns {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			newOperator(t, withSpareTransceivers(problem, 6-seed%2*3), uint64(seed)).disturb(4)
		})
	}
}
