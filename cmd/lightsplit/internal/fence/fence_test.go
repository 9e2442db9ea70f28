package fence

import (
	"context"
	"errors"
	"io"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"k8s.io/client-go/tools/leaderelection/resourcelock"
)

// slowLock takes its time over each update.
type slowLock struct {
	resourcelock.Interface
	delay time.Duration
	err   error
}

func (*slowLock) Identity() string { return "me" }

func (l *slowLock) Update(context.Context, resourcelock.LeaderElectionRecord) error {
	time.Sleep(l.delay)
	return l.err
}

func TestFence(t *testing.T) {
	renew := func(f *Fence) {
		_ = f.Update(context.Background(), resourcelock.LeaderElectionRecord{HolderIdentity: "me"})
	}
	for name, test := range map[string]struct {
		history func(*Fence, *slowLock)
		want    error
	}{
		"a replica that never led may read": {func(*Fence, *slowLock) { time.Sleep(time.Hour) }, nil},
		"renewals keep it open": {func(f *Fence, _ *slowLock) {
			for range 5 {
				renew(f)
				time.Sleep(9 * time.Second)
			}
		}, nil},
		"a freeze closes it for good": {func(f *Fence, _ *slowLock) {
			renew(f)
			time.Sleep(10 * time.Second)
			renew(f)
		}, ErrLapsed},
		"a renewal counts from when it was sent": {func(f *Fence, lock *slowLock) {
			lock.delay = 6 * time.Second
			renew(f)
			time.Sleep(5 * time.Second)
		}, ErrLapsed},
		"a failed renewal does not count": {func(f *Fence, lock *slowLock) {
			renew(f)
			time.Sleep(6 * time.Second)
			lock.err = io.EOF
			renew(f)
			time.Sleep(6 * time.Second)
		}, ErrLapsed},
		"giving the lease up closes it": {func(f *Fence, _ *slowLock) {
			renew(f)
			_ = f.Update(context.Background(), resourcelock.LeaderElectionRecord{})
		}, ErrLapsed},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				lock := &slowLock{}
				running, stop := context.WithCancelCause(t.Context())
				defer stop(nil)
				f := New(lock, 10*time.Second, stop)
				near, far := net.Pipe()
				received := make(chan []byte)
				go func() { all, _ := io.ReadAll(far); received <- all }()

				test.history(f, lock)
				_, err := (&fencedConn{near, f}).Write([]byte("step"))
				_ = near.Close()
				if sent := <-received; !errors.Is(err, test.want) || (len(sent) > 0) != (test.want == nil) {
					t.Errorf("sent %q with error %v, want %v", sent, err, test.want)
				}
				if cause := context.Cause(running); !errors.Is(cause, test.want) {
					t.Errorf("stopped the process with %v, want %v", cause, test.want)
				}
			})
		})
	}
}

func TestALapsedLeaseIsNotGivenUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := New(&slowLock{}, time.Second, func(error) {})
		if err := f.Update(t.Context(), resourcelock.LeaderElectionRecord{HolderIdentity: "me"}); err != nil {
			t.Fatal(err)
		}
		time.Sleep(time.Minute)
		if err := f.Update(t.Context(), resourcelock.LeaderElectionRecord{}); !errors.Is(err, ErrLapsed) {
			t.Errorf("the successor's lease was cleared: %v", err)
		}
	})
}
