package planner

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// interrupting returns the problem under a policy that needs no stages.
func interrupting(problem model.Problem) model.Problem {
	problem.Policy.Transition = model.Interrupt
	return problem
}

// inForce returns a screened problem with a plan's lightpaths and routes as its present state.
func inForce(problem model.Problem, plan *model.Plan) model.Problem {
	problem.Present, problem.Demands = plan.PostSplit, slices.Clone(problem.Demands)
	for d := range problem.Demands {
		problem.Demands[d].Present = plan.Demands[d].Routes
	}
	return problem
}

// atBaseline returns the problem without a present state.
func atBaseline(problem model.Problem) model.Problem {
	return inForce(problem, &model.Plan{Demands: make([]model.Service, len(problem.Demands))})
}

// withoutSpikes returns the problem with only the baseline traffic.
func withoutSpikes(problem model.Problem) model.Problem {
	problem.Demands = slices.Clone(problem.Demands)
	for d := range problem.Demands {
		problem.Demands[d].Spike = 0
	}
	return problem
}

// drainedAsUp returns the problem in which the drained links are like any other.
func drainedAsUp(problem model.Problem) model.Problem { return undrained(problem, false) }

// drainedAsDown returns the problem once the work on the drained links has begun.
func drainedAsDown(problem model.Problem) model.Problem { return undrained(problem, true) }

func undrained(problem model.Problem, down bool) model.Problem {
	problem.Network.Links = slices.Clone(problem.Network.Links)
	for i := range problem.Network.Links {
		if link := &problem.Network.Links[i]; topology.IsDrained(*link) {
			link.Drained, link.Down = false, down
		}
	}
	return problem
}
