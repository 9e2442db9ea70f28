package observe

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/api"
	"k8s.io/utils/clock"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// Polling is what the polls of all networks share. They run beside the passes, so that a server which is slow
// to answer holds up no pass, and no worker.
type Polling struct {
	// Context ends them all.
	Context context.Context
	// Server may be nil.
	Server api.Client
	Clock  clock.PassiveClock
	// Notify asks for a pass, since a poll has news. It says which links have gone down, if any.
	Notify func(network *v1alpha1.OpticalNetwork, down []snapshot.LinkID)
}

// poller repeats one poll until it is stopped. Only its own goroutine touches the meter: passes hand it the
// objects to measure, and take the latest answer.
type poller[Objects, Answer any] struct {
	objects atomic.Pointer[Objects]
	// answer is nil until the first poll has ended.
	answer atomic.Pointer[Answer]
	stop   func()
}

// startPoller calls poll, which says when it is due again, and then answered, once passes can see the answer.
func startPoller[Objects, Answer any](
	p Polling, objects *Objects, poll func(context.Context, *Objects, time.Time) (*Answer, time.Time), answered func(objects *Objects, before, after *Answer),
) *poller[Objects, Answer] {
	ctx, cancel := context.WithCancel(p.Context)
	stopped := make(chan struct{})
	started := &poller[Objects, Answer]{stop: func() { cancel(); <-stopped }}
	started.objects.Store(objects)
	go func() {
		defer close(stopped)
		for ctx.Err() == nil {
			objects := started.objects.Load()
			answer, next := poll(ctx, objects, p.Clock.Now())
			if ctx.Err() == nil {
				answered(objects, started.answer.Swap(answer), answer)
			}
			select {
			case <-ctx.Done():
			case <-time.After(next.Sub(p.Clock.Now())):
			}
		}
	}()
	return started
}
