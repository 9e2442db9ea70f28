package controllers

import (
	"context"
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// restlessLimit is the longest that a restless batch stays open, in multiples of the quiet time.
const restlessLimit = 10

// Structural changes end the planning that is under way, but only so often in a row. The next plan then gets a
// spell of grace, so that no run of edits can keep a network from ever being planned.
const (
	mostInterruptions = 2
	grace             = time.Minute
)

// batch gathers changes until they stop, so that one `kubectl apply` leads to one plan even if it
// takes a minute.
type batch struct {
	mu sync.Mutex
	changes
	// planning is that under way, or nil, and interruptions counts how many in a row did not get to end.
	planning      *planning
	interruptions int
}

type planning struct {
	cancel context.CancelFunc
	// safeUntil is when edits may end it.
	safeUntil time.Time
}

type changes struct {
	first, last time.Time
	objects     map[types.UID]bool
	// restless is true once an object has changed twice: that is a feed, which may never stop.
	restless bool
	// structural is true if something has changed that a plan may rest on: more than demands, or links that flap.
	structural bool
	// deletion is true if an object has gone, which no generation shows.
	deletion bool
	// urgent is true if something has failed, which waits for nothing.
	urgent bool
}

// add reports whether the change is the first of its batch.
func (b *batch) add(object client.Object, change impact, now time.Time) (opened bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	opened = b.isEmpty()
	if opened {
		b.first, b.objects = now, map[types.UID]bool{}
	}
	b.last, b.restless, b.structural = now, b.restless || b.objects[object.GetUID()], b.structural || change.structural
	b.objects[object.GetUID()], b.deletion = true, b.deletion || change.deletion
	if change.structural && b.planning != nil {
		time.AfterFunc(b.planning.safeUntil.Sub(now), b.planning.cancel)
	}
	return opened
}

// hurry makes the batch due at once.
func (b *batch) hurry() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.urgent = true
}

// overtake is hurry for a new failure, which also ends any planning and any rollout.
func (b *batch) overtake() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.urgent, b.structural = true, true
	if b.planning != nil {
		b.planning.cancel()
	}
}

// plan returns a context that ends at the next structural change, after which a plan may be of no use.
// Changes to demands let it be, or a feed could keep any plan from ending. End must be called, and reports
// whether the planning got to its own end.
func (b *batch) plan(parent context.Context, now time.Time) (ctx context.Context, end func() bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	ctx, cancel := context.WithCancel(parent)
	b.planning = &planning{cancel: cancel, safeUntil: now}
	if b.interruptions >= mostInterruptions {
		b.planning.safeUntil = now.Add(grace)
	}
	if b.structural {
		time.AfterFunc(b.planning.safeUntil.Sub(now), cancel)
	}
	return ctx, func() bool {
		b.mu.Lock()
		defer b.mu.Unlock()
		defer cancel()
		b.planning = nil
		b.interruptions++
		if ctx.Err() == nil {
			b.interruptions = 0
		}
		return ctx.Err() == nil
	}
}

// take empties the batch if it is due, and otherwise says how long to wait.
func (b *batch) take(now time.Time, quiet, limit time.Duration) (wait time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.restless {
		limit = min(limit, restlessLimit*quiet)
	}
	if !b.first.IsZero() && !b.urgent {
		wait = min(b.last.Add(quiet).Sub(now), b.first.Add(limit).Sub(now))
	}
	if wait <= 0 {
		b.changes = changes{}
	}
	return wait
}

// waiting returns the changes that have come since the batch was taken.
func (b *batch) waiting() changes {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.changes
}

// hasStructural reports whether a structural change has come since the batch was taken.
func (b *batch) hasStructural() bool { return b.waiting().structural }

// hasAny reports whether any change has come since the batch was taken.
func (b *batch) hasAny() bool { return !b.waiting().isEmpty() }

func (c changes) isEmpty() bool { return c.first.IsZero() }
