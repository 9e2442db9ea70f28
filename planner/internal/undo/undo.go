// Package undo takes back the changes of an attempt that fails.
package undo

import "slices"

// Journal holds the changes since the outermost attempt began. The zero value is ready for use.
type Journal[Change any] struct {
	changes []Change
	// depth counts the attempts under way.
	depth int
}

// Record notes a change, if an attempt is under way.
func (j *Journal[Change]) Record(c Change) {
	if j.depth > 0 {
		j.changes = append(j.changes, c)
	}
}

// Try runs an attempt, which may make others. If it reports failure, its changes are reverted, the last first.
func (j *Journal[Change]) Try(attempt func() bool, revert func(Change)) bool {
	mark := len(j.changes)
	j.depth++
	ok := attempt()
	j.depth--
	if !ok {
		for _, c := range slices.Backward(j.changes[mark:]) {
			revert(c)
		}
	}
	if !ok || j.depth == 0 {
		j.changes = j.changes[:mark]
	}
	return ok
}
