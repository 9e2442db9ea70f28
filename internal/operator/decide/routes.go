package decide

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// inForce returns the routes to publish, as the plan that they amount to. Staged holds those that a hitless
// change asks for, or is nil.
func inForce(ctx context.Context, in Input, step Step, staged routing) (*model.Plan, error) {
	switch {
	case staged != nil:
		return servedBy(in, step.Plan, staged), nil
	case in.Devices.anyOutstanding() || step.Change == nil && !plans.SameLightpaths(step.Plan.PostSplit, in.Problem.Present):
		return routeOverWhatWorks(ctx, in, step.Plan)
	case step.Change == nil:
		return step.Plan, nil
	case in.Last != nil && in.Memory.target != nil && plans.SameLightpaths(in.Last.PostSplit, in.Problem.Present):
		// One change follows another at once, and the routes that the last one ended with are still owed.
		return servedBy(in, step.Plan, routingIn(in.Problem, in.Last)), nil
	}
	return servedBy(in, step.Plan, publishedIn(in.Problem)), nil
}

// outranLastPlan reports whether the change under way has lit the last plan's lightpaths, and on the way has given
// a route to baseline traffic that this plan leaves without one. That traffic is in service now, and stays so.
func (in Input) outranLastPlan() bool {
	if in.Memory.target == nil || in.Last == nil || !plans.SameLightpaths(in.Last.PostSplit, in.Problem.Present) {
		return false
	}
	planned := routingIn(in.Problem, in.Last)
	for i, demand := range in.Problem.Demands {
		if plans.Rate(planned[i]) < min(plans.Rate(demand.Present), demand.Baseline) {
			return true
		}
	}
	return false
}

// routeOverWhatWorks returns how the traffic is served in the midst of a change that interrupts.
func routeOverWhatWorks(ctx context.Context, in Input, goal *model.Plan) (*model.Plan, error) {
	plan, err := planner.Route(ctx, asLit(in))
	if err != nil {
		return nil, err
	}
	return servedBy(in, goal, routingIn(in.Problem, plan)), nil
}

// asLit returns the problem without what the devices have not lit. The planner takes a parent that lacks a segment
// for lit, but it is dark. So if there is one, the planner is given all that is lit as its Lightpaths.
func asLit(in Input) model.Problem {
	problem, dark := in.Devices.withoutDark(in.Problem), plans.Parents(in.Problem.Present)
	whole, _ := verify.Keepable(problem)
	replaced := plans.Parents(whole)
	if !slices.ContainsFunc(problem.Baseline, func(lp model.Lightpath) bool { return dark[lp.Name] && !replaced[lp.Name] }) {
		return problem
	}
	if !in.Devices.anyOutstanding() {
		problem.Present = whole // No change is making the rest whole.
	}
	isDark := func(lp model.Lightpath) bool { return dark[lp.Name] }
	problem.Baseline = slices.DeleteFunc(slices.Concat(problem.Baseline, problem.Present), isDark)
	problem.SetAside = slices.DeleteFunc(slices.Clone(problem.SetAside), isDark)
	for i := range problem.Baseline {
		problem.Baseline[i].Parent, problem.Baseline[i].Restoration = "", false
	}
	problem.Present, problem.Demands = nil, plans.WithoutPinsOver(dark, problem.Demands)
	problem, _ = verify.Screen(problem) // An edit may have made a piece invalid.
	return problem
}

// servedBy returns how the traffic is served on some routes. The bounds are those of the plan that they lead to.
func servedBy(in Input, goal *model.Plan, routes routing) *model.Plan {
	plan, dark := &model.Plan{Summary: goal.Summary, Demands: make([]model.Service, len(routes))}, plans.Parents(in.Problem.Present)
	plan.PostSplit, _ = verify.Keepable(in.Devices.withoutDark(in.Problem))
	sum := &plan.Summary
	sum.Served, sum.Affected, sum.MeanHops, sum.WorstShare = 0, 0, 0, 1
	var routed, hops model.Mbps
	for i, demand := range in.Problem.Demands {
		// A stage keeps its routes while the traffic falls.
		service := model.Service{Name: demand.Name, Routes: routes[i], Served: min(plans.Rate(routes[i]), demand.Offered())}
		plan.Demands[i] = service
		sum.Served += service.Served
		for _, route := range service.Routes {
			routed, hops = routed+route.Rate, hops+route.Rate*model.Mbps(len(route.Lightpaths))
		}
		if demand.Spike > 0 {
			sum.WorstShare = min(sum.WorstShare, model.Share(max(service.Served-demand.Baseline, 0))/model.Share(demand.Spike))
		}
		for _, route := range goal.Demands[i].Resting {
			if plans.CrossesAny(dark)(route) {
				sum.Affected += route.Rate
			}
		}
	}
	if routed > 0 {
		sum.MeanHops = float64(hops) / float64(routed)
	}
	restorations := slices.DeleteFunc(slices.Clone(plan.PostSplit), func(lp model.Lightpath) bool { return !lp.Restoration })
	sum.UpperBound = max(sum.UpperBound, sum.Served)
	sum.Lightpaths = len(topology.Lit(in.Problem.Baseline, in.Problem.Present)) - len(in.Problem.Present) + len(plan.PostSplit)
	sum.SplitPoints, sum.Restorations = plans.SplitPoints(plan.PostSplit), len(restorations)
	return plan
}

// Failed names the lightpaths of a problem that are down, or cross a link which is.
func Failed(problem model.Problem) map[string]bool {
	network, failed := topology.New(problem.Network), map[string]bool{}
	for _, lp := range slices.Concat(problem.Baseline, problem.SetAside, problem.Present) {
		if network.Failed(lp) {
			failed[lp.Name] = true
		}
	}
	return failed
}

// isCutOff reports whether any published route crosses a lightpath that has failed.
func isCutOff(problem model.Problem) bool {
	failed := Failed(problem)
	return len(failed) > 0 && slices.ContainsFunc(slices.Concat(publishedIn(problem)...), plans.CrossesAny(failed))
}

// keepsTo reports whether some routes cross none but these lightpaths.
func keepsTo(lightpaths map[string]bool, routes ...model.Route) bool {
	return !slices.ContainsFunc(routes, func(route model.Route) bool {
		return slices.ContainsFunc(route.Lightpaths, func(name string) bool { return !lightpaths[name] })
	})
}

// routing holds the routes of each demand of a problem, in its order.
type routing [][]model.Route

func publishedIn(problem model.Problem) routing {
	routes := make(routing, len(problem.Demands))
	for i, demand := range problem.Demands {
		routes[i] = demand.Present
	}
	return routes
}

func routingIn(problem model.Problem, plan *model.Plan) routing {
	return publishedIn(WithRoutes(problem, plan))
}

// lack returns the baseline traffic of a problem's demands that the routes do not carry.
func (r routing) lack(problem model.Problem) (lack model.Mbps) {
	for i, demand := range problem.Demands {
		lack += max(demand.Baseline-plans.Rate(r[i]), 0)
	}
	return lack
}

func (r routing) digest() string {
	d := new(digester)
	for _, routes := range r {
		d.routes(routes)
	}
	return d.sum().String()
}

// WithRoutes returns the problem with a plan's routes published. A demand that the plan lacks has none.
func WithRoutes(problem model.Problem, plan *model.Plan) model.Problem {
	routes := make(map[string][]model.Route, len(plan.Demands))
	for _, service := range plan.Demands {
		routes[service.Name] = service.Routes
	}
	problem.Demands = slices.Clone(problem.Demands)
	for i := range problem.Demands {
		problem.Demands[i].Present = routes[problem.Demands[i].Name]
	}
	return problem
}

// Rerouted returns the problem with new routes published for some demands.
func Rerouted(problem model.Problem, reroutings []model.Rerouting) model.Problem {
	routes := make(map[string][]model.Route, len(reroutings))
	for _, rerouting := range reroutings {
		routes[rerouting.Name] = rerouting.Routes
	}
	problem.Demands = slices.Clone(problem.Demands)
	for i, demand := range problem.Demands {
		if moved, moves := routes[demand.Name]; moves {
			problem.Demands[i].Present = moved
		}
	}
	return problem
}

// withPlan returns the problem with a plan's lightpaths and routes as its present state.
func withPlan(problem model.Problem, plan *model.Plan) model.Problem {
	problem.Present = plan.PostSplit
	return WithRoutes(problem, plan)
}
