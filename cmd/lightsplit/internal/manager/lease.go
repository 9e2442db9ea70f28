package manager

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	coordinationv1 "k8s.io/client-go/kubernetes/typed/coordination/v1"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/leaderelection/resourcelock"
	ctrl "sigs.k8s.io/controller-runtime"

	"lightsplit.dev/lightsplit/cmd/lightsplit/internal/fence"
)

// elect turns leader election on, with the usual proportions of 15, 10 and 2 seconds.
func (s Process) elect(cluster *rest.Config, defaultLease string, options *ctrl.Options, stop context.CancelCauseFunc) (*fence.Fence, error) {
	renewDeadline, retryPeriod := s.LeaseDuration*2/3, s.LeaseDuration*2/15

	// The lease has a connection of its own, so that it never queues behind a spike's writes.
	own := rest.CopyConfig(cluster)
	own.Timeout = renewDeadline / 2
	leases, err := coordinationv1.NewForConfig(own)
	if err != nil {
		return nil, err
	}
	host, err := os.Hostname()
	if err != nil {
		return nil, err
	}
	lock := fence.New(&resourcelock.LeaseLock{
		LeaseMeta:  metav1.ObjectMeta{Namespace: s.LeaseNamespace, Name: cmp.Or(s.LeaseName, defaultLease)},
		Client:     leases,
		LockConfig: resourcelock.ResourceLockConfig{Identity: host + "_" + rand.Text()},
	}, renewDeadline+retryPeriod, stop)

	options.LeaderElection, options.LeaderElectionReleaseOnCancel = true, true
	options.LeaderElectionID, options.LeaderElectionResourceLockInterface = lock.Describe(), lock
	options.LeaseDuration, options.RenewDeadline, options.RetryPeriod = &s.LeaseDuration, &renewDeadline, &retryPeriod
	return lock, nil
}

// shardName gives replicas with the same share of the networks the same lease, and others another.
func (s Settings) shardName() string {
	var selector string
	if s.NetworkSelector != nil {
		selector = s.NetworkSelector.String()
	}
	return leaseName("lightsplit", s.Namespaces, selector)
}

func leaseName(base string, namespaces []string, selector string) string {
	if selector == "" && len(namespaces) == 0 {
		return base
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q", slices.Compact(slices.Sorted(slices.Values(namespaces))), selector))
	return fmt.Sprintf("%s-%x", base, sum[:5])
}
