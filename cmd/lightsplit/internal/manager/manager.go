// Package manager runs the operator or the agent as a process: with probes, metrics and a lease.
package manager

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/rest"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	"sigs.k8s.io/controller-runtime/pkg/metrics/filters"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"lightsplit.dev/lightsplit/cmd/lightsplit/internal/fence"
	"lightsplit.dev/lightsplit/controllers"
	"lightsplit.dev/lightsplit/internal/agent"
	"lightsplit.dev/lightsplit/internal/agent/openconfig"
)

// Settings holds what the flags of `lightsplit operator` say.
type Settings struct {
	controllers.Options
	Process
}

// Process holds the settings that the operator and the agent share.
type Process struct {
	Cluster *rest.Config
	// Namespaces is empty for all.
	Namespaces []string

	LeaderElect               bool
	LeaseNamespace, LeaseName string
	LeaseDuration             time.Duration

	// An address of "0" turns its server off.
	ProbeAddress, MetricsAddress string
	MetricsSecure                bool
	MetricsCertDir               string
}

// Run runs the operator until the context ends or the lease is lost.
func Run(ctx context.Context, s Settings) error {
	return s.run(ctx, s.shardName(), func(mgr ctrl.Manager, _ dialFunc) error { return controllers.Setup(mgr, s.Options) })
}

// RunAgent runs the agent until the context ends or the lease is lost. From then on, nothing more goes to
// the devices either.
func RunAgent(ctx context.Context, p Process, options agent.Options) error {
	return p.run(ctx, leaseName(agent.Name, p.Namespaces, ""), func(mgr ctrl.Manager, dial dialFunc) error {
		options.Driver = openconfig.Driver{Dial: dial}
		return agent.Setup(mgr, options)
	})
}

type dialFunc = func(ctx context.Context, network, address string) (net.Conn, error)

func (s Process) run(ctx context.Context, defaultLease string, setup func(ctrl.Manager, dialFunc) error) error {
	dial := (&net.Dialer{}).DialContext
	cluster := rest.CopyConfig(s.Cluster)
	cluster.QPS = -1 // The controllers limit their writes in flight, and the API server has its own fairness.
	options := s.managerOptions()

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if s.LeaderElect {
		lock, err := s.elect(cluster, defaultLease, &options, stop)
		if err != nil {
			return err
		}
		cluster.Dial, dial = lock.Dial, lock.Dial
	}

	mgr, err := ctrl.NewManager(cluster, options)
	if err != nil {
		return err
	}
	if err := setup(mgr, dial); err != nil {
		return err
	}
	if err := errors.Join(mgr.AddHealthzCheck("ping", healthz.Ping), mgr.AddReadyzCheck("cache", synced(mgr.GetCache()))); err != nil {
		return err
	}
	err = mgr.Start(ctx)
	if cause := context.Cause(ctx); errors.Is(cause, fence.ErrLapsed) {
		return fmt.Errorf("stopping: %w", cause)
	}
	return err
}

func (s Process) managerOptions() ctrl.Options {
	options := ctrl.Options{
		Scheme:                 runtime.NewScheme(),
		Cache:                  cache.Options{DefaultTransform: cache.TransformStripManagedFields()},
		HealthProbeBindAddress: s.ProbeAddress,
		Metrics:                metricsserver.Options{BindAddress: s.MetricsAddress, SecureServing: s.MetricsSecure, CertDir: s.MetricsCertDir},
	}
	if s.MetricsSecure {
		options.Metrics.FilterProvider = filters.WithAuthenticationAndAuthorization
	}
	for _, namespace := range s.Namespaces {
		if options.Cache.DefaultNamespaces == nil {
			options.Cache.DefaultNamespaces = map[string]cache.Config{}
		}
		options.Cache.DefaultNamespaces[namespace] = cache.Config{}
	}
	return options
}

// synced passes once every kind has been listed, on the leader and on those who wait alike.
func synced(c cache.Cache) healthz.Checker {
	return func(request *http.Request) error {
		ctx, cancel := context.WithTimeout(request.Context(), 500*time.Millisecond)
		defer cancel()
		if !c.WaitForCacheSync(ctx) {
			return errors.New("the objects have not been listed yet")
		}
		return nil
	}
}
