// Package solver runs a MILP solver that is installed on the machine, HiGHS or CBC, for the Exact
// algorithm.
package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"lightsplit.dev/lightsplit/planner/milp"
)

// ErrNotFound says that no solver is installed.
var ErrNotFound = errors.New("algorithm Exact needs a MILP solver, but neither highs nor cbc is on PATH: " +
	"install one (Debian and Ubuntu: apt-get install coinor-cbc), or use algorithm Flow")

// New returns a solver that looks for highs, then cbc, on PATH each time it is needed. It is safe
// for concurrent use. A file that is named as copyTo receives the first programme that is to be solved,
// in the LP format, even if no solver is installed.
func New(copyTo string) milp.Solver { return &process{copyTo: copyTo} }

type process struct {
	copyTo  string
	written sync.Once
}

// dialect is how to talk to one solver, through files in its working folder.
type dialect struct {
	program string
	// prepare returns the arguments, and the files beside the model that they name. A limit of zero is
	// none.
	prepare func(problem milp.Problem, limit time.Duration, extra []string) (args []string, files map[string]string)
	// plain is the arguments that turn off the presolver, the usual cause of a wrong answer.
	plain []string
	parse func(log, solution string) (milp.Solution, error)
}

// The files of a run.
const (
	modelFile    = "model.lp"
	startFile    = "start.txt"
	solutionFile = "solution.txt"
)

// Solve implements [milp.Solver].
func (p *process) Solve(ctx context.Context, problem milp.Problem) (milp.Solution, error) {
	var err error
	if p.copyTo != "" {
		p.written.Do(func() { err = os.WriteFile(p.copyTo, problem.LP, 0o666) })
	}
	if err != nil {
		return milp.Solution{}, fmt.Errorf("writing the model: %w", err)
	}
	for _, d := range []dialect{highs, cbc} {
		if path, err := exec.LookPath(d.program); err == nil {
			return d.solve(ctx, path, problem)
		}
	}
	return milp.Solution{}, ErrNotFound
}

// solve runs the solver, and once more in its plainest way if it fails or finds no solution at all.
func (d dialect) solve(ctx context.Context, path string, problem milp.Problem) (solution milp.Solution, err error) {
	for _, extra := range [][]string{nil, d.plain} {
		limit, began := timeLimit(ctx), time.Now()
		solution, err = d.run(ctx, path, problem, limit, extra)
		switch {
		case err == nil && solution.Status != milp.Infeasible:
			return solution, nil
		case errors.Is(ctx.Err(), context.Canceled):
			return milp.Solution{}, ctx.Err()
		case ctx.Err() != nil || limit > 0 && time.Since(began) >= limit:
			// It was killed; or it is CBC 2.10, which crashes or claims infeasibility if its time runs
			// out while it preprocesses.
			return milp.Solution{Status: milp.Stopped, Bound: math.Inf(-1)}, nil //nolint:nilerr // Running out of time is an outcome.
		}
		problem.Start = nil
	}
	return solution, err
}

func (d dialect) run(ctx context.Context, path string, problem milp.Problem, limit time.Duration, extra []string) (milp.Solution, error) {
	dir, err := os.MkdirTemp("", "lightsplit-"+d.program)
	if err != nil {
		return milp.Solution{}, fmt.Errorf("%s needs a temporary folder; set TMPDIR to a writable one: %w", d.program, err)
	}
	defer os.RemoveAll(dir) //nolint:errcheck // A folder left behind does not spoil the result.

	args, files := d.prepare(problem, limit, extra)
	files[modelFile] = string(problem.LP)
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			return milp.Solution{}, fmt.Errorf("writing the input of %s: %w", d.program, err)
		}
	}
	cmd := exec.CommandContext(ctx, path, args...)
	// A wrapper script may leave a child behind that holds the output open.
	cmd.Dir, cmd.WaitDelay = dir, 100*time.Millisecond
	log, runErr := cmd.CombinedOutput()
	// HiGHS exits with 1 at its time limit, so the file decides whether the run failed.
	text, err := os.ReadFile(filepath.Join(dir, solutionFile))
	if err != nil || cmd.ProcessState == nil || !cmd.ProcessState.Exited() {
		return milp.Solution{}, fmt.Errorf("%s gave no solution (%v): %s", d.program, cmd.ProcessState, lastLines(string(log), runErr))
	}
	solution, err := d.parse(string(log), string(text))
	if err != nil {
		return milp.Solution{}, fmt.Errorf("reading the solution of %s: %w", d.program, err)
	}
	return solution, nil
}

// timeLimit returns the solver's own limit. Solvers overrun it, and one that is killed leaves no
// solution, so it ends well before ctx does.
func timeLimit(ctx context.Context) time.Duration {
	deadline, ok := ctx.Deadline()
	if !ok {
		return 0
	}
	left := time.Until(deadline)
	return max(left-left/10-min(left/4, time.Second), time.Millisecond)
}

// lastLines returns the end of a log, where solvers say what went wrong.
func lastLines(log string, runErr error) string {
	lines := strings.FieldsFunc(log, func(r rune) bool { return r == '\n' || r == '\r' })
	if len(lines) == 0 && runErr != nil {
		return runErr.Error()
	}
	return strings.Join(lines[max(len(lines)-3, 0):], "; ")
}

// namedValues reads the lines that have a name and its value, after so many other fields.
func namedValues(text string, skipped int) (map[string]float64, error) {
	values := map[string]float64{}
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if len(fields) < skipped+2 {
			continue
		}
		value, err := strconv.ParseFloat(fields[skipped+1], 64)
		if err != nil {
			return nil, fmt.Errorf("variable %s: %w", fields[skipped], err)
		}
		values[fields[skipped]] = value
	}
	return values, nil
}
