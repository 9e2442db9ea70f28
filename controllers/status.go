package controllers

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync/atomic"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/decide"
	"lightsplit.dev/lightsplit/internal/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/rollout"
)

// eventsPerKind keeps a spike on thousands of demands from doubling the writes. The network's own
// Events always tell the whole story.
const eventsPerKind = 10

// update is a status that has to be written.
type update struct {
	object client.Object
	// news is true if the reason of Ready has changed, which is worth an Event.
	news bool
}

// revise returns the update, if any, that lets edit have its way with an object's status.
func revise[T any, P objectOf[T]](object P, edit func(P)) []update {
	revised := object.DeepCopyObject().(P)
	if edit(revised); equality.Semantic.DeepEqual(object, revised) {
		return nil
	}
	return []update{{revised, readyCondition(object).Reason != readyCondition(revised).Reason}}
}

// writeAll writes statuses. An object that has changed or gone meanwhile does not stop the others.
func (p *pass) writeAll(ctx context.Context, updates []update) error {
	var stale atomic.Bool
	jobs, told := make([]job, len(updates)), map[reflect.Type]int{}
	for i, u := range updates {
		if kind := reflect.TypeOf(u.object); u.news && !hasCondition(u.object, v1alpha1.ConditionStalled) {
			told[kind]++
			u.news = told[kind] <= eventsPerKind
		}
		jobs[i] = func(ctx context.Context) error {
			err := p.write(ctx, u)
			if errors.Is(err, errStale) {
				stale.Store(true)
				return nil
			}
			return err
		}
		updates[i].object = nil // Let it go once it is written.
	}
	if err := p.runAll(ctx, jobs); err != nil || !stale.Load() {
		return err
	}
	return errStale
}

func (p *pass) write(ctx context.Context, u update) error {
	switch err := p.writer.Status().Update(ctx, u.object); {
	case apierrors.IsConflict(err) || apierrors.IsNotFound(err):
		return errStale
	case err != nil:
		return fmt.Errorf("writing the status of %q: %w", u.object.GetName(), err)
	}
	p.written.record(u.object)
	if c := readyCondition(u.object); u.news {
		severity := corev1.EventTypeNormal
		if hasCondition(u.object, v1alpha1.ConditionStalled) {
			severity = corev1.EventTypeWarning
		}
		p.events.Eventf(u.object, nil, severity, c.Reason, "Reconcile", "%s", c.Message)
	}
	return nil
}

// reviseNetwork writes the network's status if edit changes it. It fails with errStale if the network
// has changed since it was read, so two operators cannot both commit to a plan.
func (p *pass) reviseNetwork(ctx context.Context, edit func(*v1alpha1.OpticalNetwork)) error {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	for _, u := range revise(p.snap.Network, edit) {
		u.news = u.news && readyCondition(u.object).Reason != reasonPlanning
		if err := p.write(ctx, u); err != nil {
			return err
		}
		p.snap.Network = u.object.(*v1alpha1.OpticalNetwork)
	}
	network := p.snap.Network
	recordNetwork(p.key, network)
	switch isReady := hasCondition(network, v1alpha1.ConditionReady); {
	case !isReady && p.unsettled.IsZero():
		p.unsettled = p.now
	case isReady && !p.unsettled.IsZero():
		convergeDuration.With(labelsOf(p.key)).Observe(time.Since(p.unsettled).Seconds())
		p.unsettled = time.Time{}
	}
	return nil
}

const reasonPlanning = "Planning"

// announce takes Ready away as soon as any object has changed, so that whoever waits for it after
// `kubectl apply` does not see the old answer.
func (p *pass) announce(ctx context.Context) error {
	network := p.snap.Network
	if hasCondition(network, v1alpha1.ConditionReconciling) || !isUnseen(network) && !slices.ContainsFunc(p.usersObjects(), isUnseen) {
		return nil
	}
	return p.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		reconciling(reasonPlanning, "objects of the network have changed").applyTo(network)
	})
}

// announceBatch is announce while changes are still arriving. It reads only the cache.
func (p *pass) announceBatch(ctx context.Context) error {
	p.snap = &snapshot.Snapshot{Network: &v1alpha1.OpticalNetwork{}}
	if err := p.cache.Get(ctx, p.key, p.snap.Network); err != nil {
		return client.IgnoreNotFound(err)
	}
	if !p.selects(p.snap.Network) || hasCondition(p.snap.Network, v1alpha1.ConditionReconciling) {
		return nil
	}
	if err := p.gatherCached(ctx); err != nil {
		return err
	}
	return p.announce(ctx)
}

// commit records the target before the first step, so that whoever comes next finishes the same plan.
func (p *pass) commit(ctx context.Context, result outcome) error {
	memory, err := result.Memory.ForNetwork()
	if err != nil {
		return err
	}
	if err := p.confirm(ctx); err != nil {
		return err
	}
	return p.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		network.Status.Memory = memory
		if !p.isUnconfirmed() {
			reconciling(string(result.State), result.Reason).applyTo(network)
		}
	})
}

// report writes every status that has changed, the network's last.
func (p *pass) report(ctx context.Context, result outcome) error {
	memory, err := result.Memory.ForNetwork()
	if err != nil {
		result.unsolved, result.Pending, memory.Pending, memory.Replan = err, nil, nil, true
	}
	v, err := p.view(ctx, result)
	if err != nil {
		return err
	}
	if updates := slices.Concat(v.postSplit(), v.lightpaths(), v.demands(), v.policies()); len(updates) > 0 {
		// A demand drops a hold once it is over, so the network must first remember that recovery is due.
		if memory.Recovering && !p.snap.Network.Status.Memory.Recovering || memory.Replan && !p.snap.Network.Status.Memory.Replan {
			if err := p.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) { network.Status.Memory = memory }); err != nil {
				return err
			}
		}
		if err := p.writeAll(ctx, updates); errors.Is(err, errStale) {
			v.overtaken = true
		} else if err != nil {
			return err
		}
	}
	if changes, _ := p.batch.waiting(); changes {
		v.overtaken = true
	}
	postSplitLightpaths.With(labelsOf(p.key)).Set(float64(len(p.lit.all())))
	err = p.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		network.Status.Memory = memory
		v.describeNetwork(network)
	})
	if err == nil && v.overtaken {
		return errStale
	}
	return err
}

// reportError puts an error in the network's status, and returns it.
func (p *pass) reportError(ctx context.Context, err error) error {
	if errors.Is(err, errStale) || apierrors.IsConflict(err) || ctx.Err() != nil {
		return err
	}
	if r := asRejection(err); r != nil {
		p.rejected = &decide.Failure{Lightpaths: []string{r.name}, Refused: true, Message: shorten("the API server refused: " + err.Error())}
	}
	v := reconciling("Retrying", err.Error())
	if errors.Is(err, rollout.ErrBlocked) {
		v = stalled("Blocked", err.Error()+": free some slots or transceivers, or delete the PostSplitLightpaths by hand")
	}
	// If this fails too, the first error says more.
	_ = p.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) { v.applyTo(network) })
	return err
}

// reportUnusable stalls a network whose own spec or policy is wrong. Nothing optical changes.
func (p *pass) reportUnusable(ctx context.Context, fault model.Fault) error {
	if fault.Subject == model.OfPolicy {
		fault.Name = p.snap.Policy().Name
	}
	if err := p.reportToAll(ctx, stalled("NetworkInvalid", fault.Error()), true); err != nil {
		return err
	}
	return p.reviseNetwork(ctx, func(network *v1alpha1.OpticalNetwork) {
		stalled(string(fault.Cause), fault.Error()).applyTo(network)
		setCondition(network, v1alpha1.ConditionInputsValid, false, string(fault.Cause), fault.Error())
	})
}

// reportToAll gives one verdict to every object of a network that cannot be planned.
func (p *pass) reportToAll(ctx context.Context, v verdict, postSplitToo bool) error {
	var updates []update
	split := p.splitStates()
	for i := range p.snap.Lightpaths {
		updates = append(updates, revise(&p.snap.Lightpaths[i], func(lp *v1alpha1.Lightpath) {
			v.applyTo(lp)
			lp.Status.State = split.of(lp.Name)
		})...)
	}
	for i := range p.snap.Demands {
		updates = append(updates, revise(&p.snap.Demands[i], func(demand *v1alpha1.TrafficDemand) {
			if v.applyTo(demand); len(p.snap.PostSplit) == 0 || !postSplitToo {
				clearService(demand)
			}
		})...)
	}
	for i := range p.snap.Policies {
		updates = append(updates, revise(&p.snap.Policies[i], func(policy *v1alpha1.SplitPolicy) {
			v.applyTo(policy)
			policy.Status.PendingPlan = nil
		})...)
	}
	for _, object := range p.lit.all() {
		if postSplitToo {
			updates = append(updates, revise(object, func(object *v1alpha1.PostSplitLightpath) { v.applyTo(object) })...)
		}
	}
	return p.writeAll(ctx, updates)
}
