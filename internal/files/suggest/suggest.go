// Package suggest finds the word that a user probably meant.
package suggest

import (
	"fmt"
	"strings"

	"github.com/hbollon/go-edlib"
)

// Closest returns the first of the known words that differs least from word, and whether that is
// little enough to be a slip: other letter case, a few typing errors, or an ending left off.
func Closest(word string, known []string) (closest string, ok bool) {
	typed := []rune(strings.ToLower(word))
	least := min(len(typed)/4+1, 4)
	for _, candidate := range known {
		meant := []rune(strings.ToLower(candidate))
		slips := least
		if max(len(typed)-len(meant), len(meant)-len(typed)) < least {
			// Swapping two neighbours counts as one slip.
			slips = edlib.OSADamerauLevenshteinDistance(string(typed), string(meant))
		}
		if len(typed) >= 4 && strings.HasPrefix(string(meant), string(typed)) {
			slips = min(slips, 1)
		}
		if slips < least {
			closest, least, ok = candidate, slips, true
		}
	}
	return closest, ok
}

// Remedy asks whether the [Closest] word was meant, or else returns the other remedy.
func Remedy(word string, known []string, otherwise string) string {
	if meant, ok := Closest(word, known); ok {
		return fmt.Sprintf("did you mean %q?", meant)
	}
	return otherwise
}
