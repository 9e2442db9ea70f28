// Package lists holds what package slices lacks.
package lists

import "slices"

// Find returns the first item that matches, or else the zero item and false.
func Find[T any](items []T, matches func(T) bool) (item T, found bool) {
	if i := slices.IndexFunc(items, matches); i >= 0 {
		return items[i], true
	}
	return item, false
}
