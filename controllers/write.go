package controllers

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// One network cannot crowd out the others, and all together leave the API server room to renew the lease.
const (
	writesPerNetwork = 12
	writesInAll      = 32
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
			if err := r.writes.Acquire(ctx, 1); err != nil {
				return err
			}
			defer r.writes.Release(1)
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
