package report

import (
	"context"
	"fmt"
	"slices"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/cluster"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/controllers/internal/interim"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// Follower keeps the demands' routes on lit lightpaths during a change that interrupts. It puts what it
// writes into the snapshot, for the report at the end of the pass.
type Follower struct {
	status  *Status
	seen    *observe.Observation
	known   *interim.Map
	demands []*followed
}

// followed is a demand with the routes that it has been given, and those that the change ends with.
type followed struct {
	model.Demand
	final []model.Route
	// seen is the snapshot's object, and latest the one last written.
	seen, latest *v1alpha1.TrafficDemand
}

// Follower returns one for the change to a plan.
func (s *Status) Follower(seen *observe.Observation, plan *model.Plan) *Follower {
	f := &Follower{status: s, seen: seen, known: interim.New(slices.Concat(seen.Problem.Baseline, seen.Problem.Present, plan.PostSplit))}
	objects := make(map[string]*v1alpha1.TrafficDemand, len(seen.Snapshot.Demands))
	for i := range seen.Snapshot.Demands {
		objects[seen.Snapshot.Demands[i].Name] = &seen.Snapshot.Demands[i]
	}
	for i, demand := range seen.Problem.Demands {
		if object := objects[demand.Name]; cluster.HomeNetwork(object) == seen.Key.Name {
			f.demands = append(f.demands, &followed{Demand: demand, final: plan.Demands[i].Routes, seen: object, latest: object})
		}
	}
	return f
}

// Follow rewrites the routes that cross a lightpath which is dark, or is one of those about to go. A
// write that fails holds up only the latter, and not even those if it is rejected for good; the report
// shows that error.
func (f *Follower) Follow(ctx context.Context, state devices.State, going ...string) error {
	f.known.SetLit(slices.DeleteFunc(f.carrying(state), func(name string) bool { return f.seen.Failed[name] || slices.Contains(going, name) }))
	var jobs []cluster.Job
	for _, demand := range f.demands {
		if f.known.IsLit(demand.Present...) {
			continue
		}
		routes := f.known.Reroute(demand.Source, demand.Present, demand.final)
		jobs = append(jobs, func(ctx context.Context, writer client.Client) error {
			switch err := f.write(ctx, writer, demand, routes); {
			case client.IgnoreNotFound(err) == nil || cluster.IsRejected(err):
				demand.Present = routes
			case len(going) > 0 || !concernsOneObject(err):
				return fmt.Errorf("writing the routes of TrafficDemand %q: %w", demand.Name, err)
			}
			return nil
		})
	}
	return f.status.reporter.cluster.RunAll(ctx, jobs)
}

func (f *Follower) carrying(state devices.State) (names []string) {
	dark := map[string]bool{}
	for _, object := range state.Lit {
		dark[string(object.Spec.Parent)] = true
	}
	for _, lp := range f.seen.Problem.Baseline {
		if !dark[lp.Name] {
			names = append(names, lp.Name)
		}
	}
	for _, object := range state.Carrying() {
		names = append(names, object.Name)
	}
	return names
}

// write tries once more if the demand has been edited, since a feed may never leave it alone for a pass.
func (f *Follower) write(ctx context.Context, writer client.Client, demand *followed, routes []model.Route) error {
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
	f.status.history.Written.Record(object)
	demand.latest = object
	if object.UID == demand.seen.UID && object.Generation == demand.seen.Generation {
		*demand.seen = *object
	}
	return nil
}

func setRoutes(demand *v1alpha1.TrafficDemand, routes []model.Route) {
	var served model.Mbps
	for _, route := range routes {
		served += route.Rate
	}
	listed, unlisted := listable(demand, routes)
	status := &demand.Status
	if served < snapshot.Rate(status.ServedGbps) {
		condition.Set(demand, v1alpha1.ConditionServed, false, v1alpha1.ReasonAwaitingDevices, "part of it has no route while its lightpaths change")
	}
	status.Routes, status.UnlistedGbps, status.ServedGbps = snapshot.Routes(listed), snapshot.Gbps(unlisted), snapshot.Gbps(served)
}
