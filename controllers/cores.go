package controllers

import (
	"context"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"
)

// turn is how long one plan can keep the next from starting.
const turn = 2 * time.Second

// cores lets plans start one to a core. Go has no priorities, so fifty plans at once would make the
// renewal of the lease wait behind all of them at each of its steps.
type cores struct{ free *semaphore.Weighted }

func newCores() cores { return cores{semaphore.NewWeighted(int64(runtime.GOMAXPROCS(0)))} }

// take waits for a core. A slow plan loses it after one turn and runs on, so it holds up nobody.
func (c cores) take(ctx context.Context) (release func(), err error) {
	if err := c.free.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	once := sync.OnceFunc(func() { c.free.Release(1) })
	timer := time.AfterFunc(turn, once)
	return func() { timer.Stop(); once() }, nil
}
