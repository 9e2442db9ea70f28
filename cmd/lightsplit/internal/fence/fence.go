// Package fence keeps a leader that has lost its lease from writing.
//
// Leader election only tells a process to stop once it notices. One that was frozen, or starved of
// CPU, wakes up in the middle of its work and may write for seconds while another leads. A Fence
// checks the age of the lease just before any bytes go to the API server, which leaves only a freeze
// between that check and the system call, and requests that were already sent.
package fence

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"k8s.io/client-go/tools/leaderelection/resourcelock"
)

// ErrLapsed is the error of every write after the lease has lapsed.
var ErrLapsed = errors.New("the lease has lapsed, so another replica may be leading")

// Fence is a lock for leader election that knows how long ago it was renewed.
type Fence struct {
	resourcelock.Interface
	// valid is how long a renewal is trusted. It must be shorter than the lease.
	valid time.Duration
	stop  context.CancelCauseFunc

	mu sync.Mutex
	// renewed is when the last good renewal was sent, or zero before this process has led.
	renewed time.Time
	lapsed  bool
}

// New wraps a lock, whose own client must not use [Fence.Dial]. The fence calls stop with [ErrLapsed] once
// it finds that the lease has lapsed. That is for good: what the process was about to write is out of date
// even if it could lead again.
func New(lock resourcelock.Interface, valid time.Duration, stop context.CancelCauseFunc) *Fence {
	return &Fence{Interface: lock, valid: valid, stop: stop}
}

// Create implements [resourcelock.Interface].
func (f *Fence) Create(ctx context.Context, record resourcelock.LeaderElectionRecord) error {
	return f.renew(func() error { return f.Interface.Create(ctx, record) })
}

// Update implements [resourcelock.Interface].
func (f *Fence) Update(ctx context.Context, record resourcelock.LeaderElectionRecord) error {
	if record.HolderIdentity == f.Identity() {
		return f.renew(func() error { return f.Interface.Update(ctx, record) })
	}
	// This gives the lease up, so the next leader may start at once. After a lapse it may be another's.
	if err := f.check(); err != nil {
		return err
	}
	f.mu.Lock()
	f.renewed = time.Now().Add(-f.valid)
	f.mu.Unlock()
	return f.Interface.Update(ctx, record)
}

func (f *Fence) renew(write func() error) error {
	sent := time.Now()
	if err := f.check(); err != nil {
		return err
	}
	if err := write(); err != nil {
		return err
	}
	if err := f.check(); err != nil {
		return err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.renewed = sent
	return nil
}

func (f *Fence) check() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	// The monotonic clock stops while a machine sleeps, and the wall clock can be set back.
	if now := time.Now(); !f.renewed.IsZero() && max(now.Sub(f.renewed), now.Round(0).Sub(f.renewed)) >= f.valid {
		f.lapsed = true
		f.stop(ErrLapsed)
	}
	if f.lapsed {
		return ErrLapsed
	}
	return nil
}

// Dial opens a connection that carries nothing once the lease has lapsed. It fits rest.Config.
func (f *Fence) Dial(ctx context.Context, network, address string) (net.Conn, error) {
	dialer := net.Dialer{Timeout: 30 * time.Second, KeepAlive: 30 * time.Second}
	conn, err := dialer.DialContext(ctx, network, address)
	if err != nil {
		return nil, err
	}
	return &fencedConn{conn, f}, nil
}

type fencedConn struct {
	net.Conn
	fence *Fence
}

func (c *fencedConn) Write(data []byte) (int, error) {
	if err := c.fence.check(); err != nil {
		return 0, err
	}
	return c.Conn.Write(data)
}
