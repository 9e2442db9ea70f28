// Package milp is the boundary between the Exact algorithm and a solver of mixed-integer linear
// programmes. The planner starts no process itself, so its caller supplies a [Solver].
package milp

import "context"

// Solver solves mixed-integer linear programmes.
type Solver interface {
	// Solve minimises a problem. If ctx has a deadline, Solve returns by then with the best that it
	// has and the status [Stopped]. If ctx is cancelled, it returns ctx's error promptly.
	Solve(ctx context.Context, problem Problem) (Solution, error)
}

// Problem is a programme to minimise.
type Problem struct {
	// LP is the programme in the CPLEX LP text format.
	LP []byte
	// Start gives a feasible value for the integer variables, by name. It may be empty, and a solver
	// may ignore it.
	Start map[string]float64
	// Gap is the absolute distance between objective and bound at which the solver may stop and
	// report [Optimal].
	Gap float64
}

// Status says how far a solver got.
type Status string

// The outcomes of a search.
const (
	// Optimal says that the objective lies within the problem's Gap of the least possible.
	Optimal Status = "Optimal"
	// Infeasible says that no solution exists.
	Infeasible Status = "Infeasible"
	// Stopped says that time ran out first.
	Stopped Status = "Stopped"
)

// Solution is the outcome of a search.
type Solution struct {
	Status Status
	// Values holds the best solution found, by the variables' names; a missing one is 0. It is nil
	// if none was found.
	Values map[string]float64
	// Bound is at most the objective of any solution. It is -Inf if the solver proved nothing.
	Bound float64
}
