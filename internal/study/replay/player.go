package replay

import (
	"context"
	"fmt"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// player is one operator and its network.
type player struct {
	*traffic
	object  *v1alpha1.OpticalNetwork
	network simulation.Network
	devices devices
	moments []Moment
	// change is the index of the moment in which the last change began, and goal what that ends with.
	change int
	goal   []model.Lightpath
}

// newPlayer starts from the baseline. Its routers move at once, so that a stage lasts just the change time.
func newPlayer(snap *snapshot.Snapshot, policy v1alpha1.SplitPolicySpec, changeTime time.Duration, options []planner.Option) *player {
	policy.Actuation, policy.DrainTime = v1alpha1.ActuationImmediate, &metav1.Duration{}
	problem, _ := snap.Problem(snapshot.Current)
	problem = decide.WithRoutes(problem, &model.Plan{})
	problem.Present, problem.Policy = nil, snapshot.Policy(policy)
	p := &player{traffic: newTraffic(snap.Demands, problem.Demands, &policy), object: snap.Network, devices: devices{changeTime, map[string]time.Time{}}}
	p.network = simulation.Network{Input: decide.Input{Problem: problem, Policy: &policy}, Options: options, Write: p.write}
	return p
}

func (p *player) play(ctx context.Context, history []Sample, progress func(done, total int)) error {
	for i, sample := range history {
		p.set(sample)
		for now := sample.Time; now.Before(sample.End); {
			p.moments = append(p.moments, Moment{Time: now})
			p.observe(now)
			if err := p.network.Settle(ctx, p.noteChange); err != nil {
				return fmt.Errorf("at %s: %w", now.Format(time.RFC3339), err)
			}
			next := decide.Earliest(sample.End, p.network.Step.Wake, p.devices.next(), p.nextChange(now), decide.NextMaintenance(p.policy, p.object, now))
			p.record(&p.moments[len(p.moments)-1], next.Sub(now))
			now = next.In(now.Location())
		}
		progress(i+1, len(history))
	}
	return nil
}

// observe gives the operator the traffic, the links and the devices as they are at a time.
func (p *player) observe(now time.Time) {
	in := &p.network.Input
	in.Now, in.Problem.Demands = now, p.offer(in.Problem.Demands, now)
	in.Problem = decide.WithDrained(in.Problem, decide.Draining(in.Policy, p.object, now))
	p.devices.confirm(in)
}

// noteChange marks the present moment if the last step has begun a change.
func (p *player) noteChange() {
	step := p.network.Step
	if plans.SameLightpaths(step.Plan.PostSplit, p.goal) {
		return
	}
	p.change, p.goal = len(p.moments)-1, step.Plan.PostSplit
	moment := &p.moments[p.change]
	moment.Changed, moment.State, moment.Reason = true, step.State, step.Reason
}

// write hands a change to the devices. All its stages count for the moment in which the first began.
func (p *player) write(change *decide.Change) bool {
	lit, darkened := p.devices.begin(&p.network.Input, change)
	if len(lit)+len(darkened) == 0 {
		return false
	}
	p.noteChange()
	moment := &p.moments[p.change]
	moment.Interruptions += plans.CountParents(slices.Concat(lit, darkened))
	moment.SetUp += len(lit)
	moment.TornDown += len(darkened)
	return true
}

// record completes a moment with what the last step does to the traffic.
func (p *player) record(moment *Moment, length time.Duration) {
	step := p.network.Step
	if !moment.Changed {
		moment.State, moment.Reason = step.State, step.Reason
	}
	if step.Stage != nil {
		moment.Stage = step.Stage.Number
	}
	traffic, lostNow := p.carried(step.InForce)
	_, lostAfter := p.carried(step.Plan)
	moment.Length, moment.SplitPoints, moment.PostSplit = length, step.Plan.Summary.SplitPoints, len(step.Plan.PostSplit)
	moment.Traffic, moment.Lost, moment.LostInChange = traffic, min(lostNow, lostAfter), max(lostNow-lostAfter, 0)
}
