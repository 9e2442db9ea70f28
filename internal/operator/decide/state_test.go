package decide

import (
	"os"
	"strings"
	"testing"
)

// The manual has a row for each state that a decision can leave, with those that it may lead to.
func TestOnlyTheMovesOfTheManualAreMade(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	states := []State{Steady, Rerouting, Splitting, Holding, Recovering, AwaitingApproval, BackingOff, Suspended, NoPolicy}
	for _, from := range states {
		_, row, found := strings.Cut(string(manual), "\n| "+string(from)+" |")
		if !found {
			t.Fatalf("the manual has no row for %s", from)
		}
		allowed := strings.Split(row, "|")[1]
		for _, to := range states {
			state, want := from, from
			if from == to || strings.Contains(allowed, string(to)) {
				want = to
			}
			if err := state.moveTo(to); state != want || (err == nil) != (want == to) {
				t.Errorf("from %s to %s ends in %s with %v, want %s", from, to, state, err, want)
			}
		}
	}
}
