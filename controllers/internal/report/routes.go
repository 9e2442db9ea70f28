package report

import (
	"context"
	"fmt"
	"sync"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// RouteWriter publishes routes in the midst of a change. It puts what it writes into the snapshot, for the
// report at the end of the pass.
type RouteWriter struct {
	status  *Status
	demands map[string]*followed
}

// followed is a demand as the snapshot has it, and as it was last written.
type followed struct{ seen, latest *v1alpha1.TrafficDemand }

// RouteWriter returns one for the demands that are in force in the network.
func (s *Status) RouteWriter(seen *observe.Observation) *RouteWriter {
	w := &RouteWriter{status: s, demands: make(map[string]*followed, len(seen.Snapshot.Demands))}
	for i := range seen.Snapshot.Demands {
		if object := &seen.Snapshot.Demands[i]; cluster.HomeNetwork(object) == seen.Key.Name {
			w.demands[object.Name] = &followed{seen: object, latest: object}
		}
	}
	return w
}

// Write publishes new routes, and returns those that need no further attempt. One that is rejected for good
// needs none, and the report shows that error. Any other failure with one demand is an error only if all are needed.
func (w *RouteWriter) Write(ctx context.Context, reroutings []model.Rerouting, needsAll bool) (written []model.Rerouting, err error) {
	var (
		jobs []cluster.Job
		mu   sync.Mutex
	)
	for _, rerouting := range reroutings {
		demand := w.demands[rerouting.Name]
		if demand == nil {
			continue
		}
		jobs = append(jobs, func(ctx context.Context, writer client.Client) error {
			switch err := w.write(ctx, writer, demand, rerouting.Routes); {
			case client.IgnoreNotFound(err) == nil || cluster.IsRejected(err):
				mu.Lock()
				defer mu.Unlock()
				written = append(written, rerouting)
			case needsAll || !concernsOneObject(err):
				return fmt.Errorf("writing the routes of TrafficDemand %q: %w", rerouting.Name, err)
			}
			return nil
		})
	}
	err = w.status.reporter.cluster.RunAll(ctx, jobs)
	return written, err
}

// write tries once more if the demand has been edited, since a feed may never leave it alone for a pass.
func (w *RouteWriter) write(ctx context.Context, writer client.Client, demand *followed, routes []model.Route) error {
	object := demand.latest.DeepCopy()
	setRoutes(object, routes)
	err := writer.Status().Update(ctx, object)
	if apierrors.IsConflict(err) {
		object = &v1alpha1.TrafficDemand{}
		if err := writer.Get(ctx, client.ObjectKeyFromObject(demand.latest), object); err != nil {
			return err
		}
		setRoutes(object, routes)
		err = writer.Status().Update(ctx, object)
	}
	if err != nil {
		return err
	}
	w.status.history.Written.Record(object)
	demand.latest = object
	if object.UID == demand.seen.UID && object.Generation == demand.seen.Generation {
		*demand.seen = *object
	}
	return nil
}

func setRoutes(demand *v1alpha1.TrafficDemand, routes []model.Route) {
	served := plans.Rate(routes)
	listed, unlisted := listable(demand, routes)
	status := &demand.Status
	if served < snapshot.Rate(status.ServedGbps) {
		condition.Set(demand, v1alpha1.ConditionServed, false, v1alpha1.ReasonAwaitingDevices, "part of it has no route while its lightpaths change")
	}
	status.Routes, status.UnlistedGbps, status.ServedGbps = snapshot.Routes(listed), snapshot.Gbps(unlisted), snapshot.Gbps(served)
}
