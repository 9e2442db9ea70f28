package agent

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/fleet"
	"lightsplit.dev/lightsplit/internal/agent/inventory"
	"lightsplit.dev/lightsplit/internal/agent/sequence"
	"lightsplit.dev/lightsplit/internal/agent/target"
)

// pass is one round of work on the devices of a network. It writes nothing to the cluster.
type pass struct {
	seen      *observation
	fleet     *fleet.Fleet
	inventory *inventory.Inventory
	target    *target.Target
}

// begin reads the devices and works out what they should hold.
func begin(ctx context.Context, seen *observation, devices *fleet.Fleet, lightBaseline bool) *pass {
	inv := inventory.New(seen.spec(), seen.devices)
	devices.Read(ctx, inv.Usable())
	return &pass{seen: seen, fleet: devices, inventory: inv, target: target.Decide(target.Input{
		Inventory: inv, Configs: devices.Configs(), Lightpaths: seen.lightpaths, PostSplit: seen.postSplit,
		IsSevered: seen.severed(), LightBaseline: lightBaseline && seen.network != nil,
	})}
}

func (p *pass) survey() *sequence.Survey { return sequence.NewSurvey(p.target, p.fleet.Configs()) }

// program takes every lightpath through the steps, as far as it will go.
func (p *pass) program(ctx context.Context) {
	for _, step := range sequence.Steps {
		p.fleet.Apply(ctx, step.Name, step.Edits(p.survey()))
	}
}

// outcome is what a pass has to tell the cluster.
type outcome struct {
	answers []answer
	devices []deviceReport
}

// conclude judges the lightpaths and the devices by what the devices now say.
func (p *pass) conclude(ctx context.Context) outcome {
	judge := judge{pass: p, survey: p.survey()}
	judge.states = p.fleet.States(ctx, judge.devicesToAsk())
	return outcome{answers: judge.answers(), devices: p.reportDevices()}
}

// isSettled is false while waiting may change something.
func (o outcome) isSettled() bool {
	isAwaited := func(d deviceReport) bool { return d.verdict.Is(v1alpha1.ConditionReconciling) }
	return len(o.answers) == 0 && !slices.ContainsFunc(o.devices, isAwaited)
}
