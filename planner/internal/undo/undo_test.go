package undo_test

import (
	"slices"
	"testing"

	"lightsplit.dev/lightsplit/planner/internal/undo"
)

func TestAFailureRevertsItsOwnChangesAndThoseOfItsInnerAttempts(t *testing.T) {
	var journal undo.Journal[string]
	var reverted []string
	revert := func(change string) { reverted = append(reverted, change) }
	attempt := func(change string, ok bool) {
		journal.Try(func() bool {
			journal.Record(change)
			return ok
		}, revert)
	}
	journal.Record("outside")
	attempt("kept", true)
	journal.Try(func() bool {
		journal.Record("outer")
		attempt("failed", false)
		attempt("succeeded", true)
		return false
	}, revert)
	if want := []string{"failed", "succeeded", "outer"}; !slices.Equal(reverted, want) {
		t.Errorf("reverted %v, want %v", reverted, want)
	}
}
