package controllers

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// The API server queues a user's requests together, the lease's among them. So all networks share a
// few seats, of which no network can take all. A list costs the server much more than a write.
const (
	seatsInAll       = 20
	seatsPerList     = 5
	writesPerNetwork = 12
)

func newWriter(c client.Client) client.Client { return client.WithFieldOwner(c, operatorName) }

// job is one write, or a few that belong together.
type job func(context.Context) error

// runAll runs jobs side by side, and starts no more after one has failed. A job that has begun gets
// to end even if the operator is stopping, so that no parent is left in pieces.
func (r *reconciler) runAll(ctx context.Context, jobs []job) error {
	var (
		group  errgroup.Group
		failed atomic.Bool
	)
	group.SetLimit(writesPerNetwork)
	for _, run := range jobs {
		group.Go(func() error {
			if err := r.seats.Acquire(ctx, 1); err != nil {
				return err
			}
			defer r.seats.Release(1)
			if failed.Load() {
				return nil
			}
			ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), requestTimeout)
			defer cancel()
			err := run(ctx)
			if err != nil {
				failed.Store(true)
			}
			return err
		})
	}
	return group.Wait()
}

// seated makes a request of the API server once there is room for it.
func (r *reconciler) seated(ctx context.Context, seats int64, request job) error {
	if err := r.seats.Acquire(ctx, seats); err != nil {
		return err
	}
	defer r.seats.Release(seats)
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	return request(ctx)
}
