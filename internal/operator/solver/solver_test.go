package solver

import (
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/internal/testsupport/testenv"
	"lightsplit.dev/lightsplit/planner/milp"
)

const knapsack = `Minimize
 objective: - 3 x - y
Subject To
 weight: + 2 x + y <= 4.5
Bounds
 0 <= x <= 3
General
 x
End
`

func TestInstalledSolver(t *testing.T) {
	testenv.Program(t, "highs", "cbc")
	got, err := New("").Solve(t.Context(), milp.Problem{LP: []byte(knapsack), Start: map[string]float64{"x": 1}})
	if err != nil || got.Status != milp.Optimal || got.Values["x"] != 2 || got.Values["y"] != 0.5 || math.Abs(got.Bound+6.5) > 0.001 {
		t.Errorf("got %+v, %v; want x = 2, y = 0.5 and a bound of -6.5", got, err)
	}
	got, err = New("").Solve(t.Context(), milp.Problem{LP: []byte(strings.Replace(knapsack, "4.5", "-1", 1))})
	if err != nil || got.Status != milp.Infeasible {
		t.Errorf("got %+v, %v; want it infeasible", got, err)
	}
}

func TestTheFirstModelIsWrittenEvenWithoutASolver(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	file := filepath.Join(t.TempDir(), "model.lp")
	s := New(file)
	for _, lp := range []string{knapsack, "a later stage"} {
		if _, err := s.Solve(t.Context(), milp.Problem{LP: []byte(lp)}); !errors.Is(err, ErrNotFound) {
			t.Errorf("got %v, want ErrNotFound", err)
		}
	}
	if text, err := os.ReadFile(file); err != nil || string(text) != knapsack {
		t.Errorf("the file holds %q, %v", text, err)
	}
}

// fakeCBC puts a shell script on PATH as the only solver. SLEEP in it is the sleep program.
func fakeCBC(t *testing.T, script string) {
	t.Helper()
	shell := testenv.Program(t, "sh")
	sleep, err := exec.LookPath("sleep")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	text := "#!" + shell + "\n" + strings.ReplaceAll(script, "SLEEP", sleep) + "\n"
	if err := os.WriteFile(filepath.Join(dir, "cbc"), []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
}

func TestASolverThatHangsIsKilled(t *testing.T) {
	fakeCBC(t, "exec SLEEP 600")
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if got, err := New("").Solve(ctx, milp.Problem{}); err != nil || got.Status != milp.Stopped || got.Values != nil {
		t.Errorf("at the deadline: got %+v, %v", got, err)
	}
	ctx, cancel = context.WithCancel(t.Context())
	time.AfterFunc(50*time.Millisecond, cancel)
	if _, err := New("").Solve(ctx, milp.Problem{}); !errors.Is(err, context.Canceled) {
		t.Errorf("on cancelling: got %v", err)
	}
}

func TestASolverThatFailsGetsASecondTry(t *testing.T) {
	fakeCBC(t, `case "$*" in *"-preprocess off"*) echo "Optimal - objective value 7" >solution.txt ;; *) exit 3 ;; esac`)
	if got, err := New("").Solve(t.Context(), milp.Problem{}); err != nil || got.Bound != 7 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestASolverThatKeepsFailingIsQuoted(t *testing.T) {
	fakeCBC(t, "echo out of memory; exit 3")
	if _, err := New("").Solve(t.Context(), milp.Problem{}); err == nil || !strings.Contains(err.Error(), "exit status 3): out of memory") {
		t.Errorf("got %v, want the solver's last words", err)
	}
}

func TestParse(t *testing.T) {
	nothing := milp.Solution{Status: milp.Stopped, Bound: math.Inf(-1)}
	values := map[string]float64{"x": 2, "y": 0.5}
	const cbcValues = "\n      0 x     2     -1\n**    1 y   0.5      0\n"
	const highsValues = "\n\n# Primal solution values\nFeasible\nObjective -4.5\n# Columns 2\nx 2\ny 0.5\n# Rows 1\nc 4.5\n\n# Dual solution values\nNone\n"
	for name, c := range map[string]struct {
		dialect
		log, text string
		want      milp.Solution
	}{
		"cbc optimal": {cbc, "", "Optimal - objective value -4.50000000" + cbcValues, milp.Solution{Status: milp.Optimal, Values: values, Bound: -4.5}},
		"cbc stopped": {
			cbc, "Objective value:   -4.5\nLower bound:      -8.000\n", "Stopped on time - objective value -4.5" + cbcValues,
			milp.Solution{Status: milp.Stopped, Values: values, Bound: -8.0005},
		},
		"cbc with only a relaxation":  {cbc, "", "Stopped on time (no integer solution - continuous used) - objective value -9" + cbcValues, nothing},
		"cbc within the relaxation":   {cbc, "Lower bound: -1.000\n", "Stopped on iterations - objective value -1" + cbcValues, nothing},
		"highs optimal":               {highs, "", "Model status\nOptimal" + highsValues, milp.Solution{Status: milp.Optimal, Values: values, Bound: -4.5}},
		"highs stopped with no value": {highs, "  Dual bound        -inf\n", "Model status\nTime limit reached\n\n# Primal solution values\nNone\n", nothing},
		"highs stopped": {
			highs, "  Primal bound      -4.5\n  Dual bound        -8\n", "Model status\nTime limit reached" + highsValues,
			milp.Solution{Status: milp.Stopped, Values: values, Bound: -8},
		},
	} {
		if got, err := c.parse(c.log, c.text); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, c.want)
		}
	}
	for _, d := range []dialect{cbc, highs} {
		if _, err := d.parse("", "Unbounded\n"); err == nil {
			t.Errorf("%s: an unknown outcome is accepted", d.program)
		}
	}
}
