package solver

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"lightsplit.dev/lightsplit/planner/milp"
)

var cbc = dialect{program: "cbc", prepare: prepareCBC, plain: []string{"-preprocess", "off"}, parse: parseCBC}

func prepareCBC(problem milp.Problem, limit time.Duration, extra []string) (args []string, files map[string]string) {
	args, files = []string{modelFile, "-allowableGap", fmt.Sprint(problem.Gap)}, map[string]string{}
	if limit > 0 {
		args = append(args, "-timeMode", "elapsed", "-seconds", fmt.Sprint(limit.Seconds()))
	}
	if len(problem.Start) > 0 {
		var start strings.Builder
		for i, name := range slices.Sorted(maps.Keys(problem.Start)) {
			fmt.Fprintln(&start, i, name, problem.Start[name])
		}
		args, files[startFile] = append(args, "-mipStart", startFile), start.String()
	}
	return slices.Concat(args, extra, []string{"-solve", "-solution", solutionFile}), files
}

// cbcBound finds the bound that CBC logs when it ends with a gap. It has three decimals.
var cbcBound = regexp.MustCompile(`(?m)^Lower bound:\s+(\S+)`)

// parseCBC reads a headline such as "Optimal - objective value 4.5", then a line "index name value
// cost" for each variable that is not zero.
func parseCBC(log, text string) (solution milp.Solution, err error) {
	headline, rows, _ := strings.Cut(text, "\n")
	status, objective, _ := strings.Cut(headline, " - objective value ")
	solution = milp.Solution{Status: milp.Stopped, Bound: math.Inf(-1)}
	switch {
	case strings.Contains(strings.ToLower(status), "infeasible"):
		return milp.Solution{Status: milp.Infeasible, Bound: math.Inf(1)}, nil
	case strings.HasPrefix(status, "Optimal"):
		value, err := strconv.ParseFloat(strings.TrimSpace(objective), 64)
		if err != nil {
			return solution, fmt.Errorf("headline %q: %w", headline, err)
		}
		solution.Status, solution.Bound = milp.Optimal, value
	case strings.HasPrefix(status, "Stopped on iterations"):
		// Time ran out within the first relaxation, so neither its values nor its objective mean anything.
		return solution, nil
	case !strings.HasPrefix(status, "Stopped"):
		return solution, fmt.Errorf("unexpected outcome %q", headline)
	}
	if match := cbcBound.FindStringSubmatch(log); match != nil {
		if bound, err := strconv.ParseFloat(match[1], 64); err == nil {
			solution.Bound = bound - 0.0005
		}
	}
	// Without a solution, CBC prints the values of the relaxation.
	if strings.Contains(status, "no integer solution") {
		return solution, nil
	}
	// Two stars mark a value just outside its bounds.
	solution.Values, err = namedValues(strings.ReplaceAll(rows, "**", ""), 1)
	return solution, err
}
