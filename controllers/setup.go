// Package controllers holds the operator: one controller, keyed by network. Each pass observes the
// network, takes a step, makes its change and reports.
package controllers

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/prometheus/client_golang/api"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/client-go/util/workqueue"
	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/source"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/controllers/internal/report"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/operator/solver"
	"lightsplit.dev/lightsplit/planner"
)

// +kubebuilder:rbac:groups=lightsplit.dev,resources=opticalnetworks;lightpaths;trafficdemands;splitpolicies,verbs=get;list;watch
// +kubebuilder:rbac:groups=lightsplit.dev,resources=postsplitlightpaths,verbs=get;list;watch;create;update;delete
// +kubebuilder:rbac:groups=lightsplit.dev,resources=opticalnetworks/status;lightpaths/status;trafficdemands/status;splitpolicies/status;postsplitlightpaths/status,verbs=update
// +kubebuilder:rbac:groups=events.k8s.io,resources=events,verbs=create;patch

// Options tunes the operator. The zero value works.
type Options struct {
	// NetworkSelector limits the operator to the OpticalNetworks with these labels. Nil is all.
	NetworkSelector labels.Selector
	// Prometheus answers the queries of policies with telemetry. With nil, those policies stall.
	Prometheus api.Client
	// BatchQuiet is how long a network's objects must be left alone before it is planned. Zero is 500ms.
	BatchQuiet time.Duration
	// BatchLimit is the longest that further changes can put planning off. Zero is 2m.
	BatchLimit time.Duration
	// ConcurrentNetworks is the number of networks worked on at once. Zero is 64.
	ConcurrentNetworks int
}

// operatorName names the controller, its Events and its fields.
const operatorName = "lightsplit"

// Setup adds the API to the manager's scheme and the operator to the manager. Only one manager may
// run it for a given network at a time, which leader election ensures.
func Setup(mgr ctrl.Manager, options Options) error { return setup(mgr, options, clock.RealClock{}) }

func setup(mgr ctrl.Manager, options Options, clock clock.PassiveClock) error {
	if err := v1alpha1.AddToScheme(mgr.GetScheme()); err != nil {
		return err
	}
	options.BatchQuiet = cmp.Or(options.BatchQuiet, 500*time.Millisecond)
	options.BatchLimit = cmp.Or(options.BatchLimit, 2*time.Minute)
	server := cluster.NewClient(mgr.GetCache(), mgr.GetAPIReader(), client.WithFieldOwner(mgr.GetClient(), operatorName))
	r := &reconciler{
		options:  options,
		clock:    clock,
		cluster:  server,
		reader:   observe.Reader{Cluster: server, Selector: options.NetworkSelector},
		stepper:  stepper{clock: clock, cores: newCores(), options: []planner.Option{planner.WithSolver(solver.New(""))}},
		reporter: report.NewReporter(server, mgr.GetEventRecorder(operatorName), clock),
	}
	w := watcher{networks: &r.networks, clock: clock, quiet: options.BatchQuiet}
	builder := ctrl.NewControllerManagedBy(mgr).Named(operatorName).WithOptions(controller.Options{
		MaxConcurrentReconciles: cmp.Or(options.ConcurrentNetworks, 64),
		// A parent may be in pieces while a write is retried, so the pause stays short.
		RateLimiter:        workqueue.NewTypedItemExponentialFailureRateLimiter[ctrl.Request](20*time.Millisecond, 10*time.Second),
		SkipNameValidation: new(true),
	})
	builder = builder.WatchesRawSource(source.Func(func(ctx context.Context, q queue) error {
		r.polling = observe.Polling{Context: ctx, Server: options.Prometheus, Clock: clock, Notify: func(network *v1alpha1.OpticalNetwork, down []snapshot.LinkID) {
			w.noticeCuts(network, down, q)
		}}
		return nil
	}))
	for _, kind := range cluster.Kinds() {
		if err := mgr.GetFieldIndexer().IndexField(context.Background(), kind, cluster.NetworkField, cluster.NetworksOf); err != nil {
			return fmt.Errorf("watching %T: %w: are the CRDs installed?", kind, err)
		}
		builder = builder.Watches(kind, w.handler())
	}
	return builder.Complete(r)
}
