package solver

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"lightsplit.dev/lightsplit/planner/milp"
)

var highs = dialect{program: "highs", prepare: prepareHiGHS, plain: []string{"--presolve", "off"}, parse: parseHiGHS}

// prepareHiGHS leaves out the start, since releases differ in how they read a partial solution.
func prepareHiGHS(problem milp.Problem, limit time.Duration, extra []string) (args []string, files map[string]string) {
	const optionsFile = "options.txt"
	args = []string{"--model_file", modelFile, "--options_file", optionsFile, "--solution_file", solutionFile}
	if limit > 0 {
		args = append(args, "--time_limit", fmt.Sprintf("%.3f", limit.Seconds()))
	}
	return append(args, extra...), map[string]string{optionsFile: fmt.Sprintf("mip_rel_gap = 0\nmip_abs_gap = %.9f\n", problem.Gap)}
}

// highsBound finds the bound in the report that ends the log of a programme with integers.
var highsBound = regexp.MustCompile(`(?m)^\s*Dual bound\s+(\S+)\s*$`)

// parseHiGHS reads HiGHS's raw solution format:
//
//	Model status
//	Optimal
//
//	# Primal solution values
//	Feasible
//	Objective 4.5
//	# Columns 2
//	x 1
//	y 3.5
//	# Rows 1
func parseHiGHS(log, text string) (milp.Solution, error) {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	status, _, _ := strings.Cut(strings.TrimLeft(strings.TrimPrefix(text, "Model status"), ": \n"), "\n")
	solution := milp.Solution{Status: milp.Stopped, Bound: math.Inf(-1)}
	switch {
	case status == "Optimal":
		solution.Status = milp.Optimal
	case strings.Contains(strings.ToLower(status), "infeasible"):
		return milp.Solution{Status: milp.Infeasible, Bound: math.Inf(1)}, nil
	case status != "Time limit reached":
		return solution, fmt.Errorf("unexpected outcome %q", status)
	}
	_, primal, feasible := strings.Cut(text, "# Primal solution values\nFeasible\n")
	if feasible {
		primal, _, _ = strings.Cut(primal, "# Rows")
		objective, columns, _ := strings.Cut(primal, "# Columns")
		var err error
		if solution.Values, err = namedValues(columns, 0); err != nil {
			return solution, err
		}
		if value, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimPrefix(objective, "Objective")), 64); err == nil && solution.Status == milp.Optimal {
			solution.Bound = value
		}
	}
	if match := highsBound.FindStringSubmatch(log); match != nil {
		if bound, err := strconv.ParseFloat(match[1], 64); err == nil {
			solution.Bound = bound
		}
	}
	return solution, nil
}
