package controllers

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"sync/atomic"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// These keep a spike on thousands of demands from doubling the writes. Warnings are counted apart from
// other Events, a network's own are never dropped, and conditions always tell the whole story.
const (
	eventsPerKind   = 5
	eventsPerSecond = 5
	eventBurst      = 60
)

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
	type topic struct {
		kind    reflect.Type
		warning bool
	}
	jobs, told := make([]job, len(updates)), map[topic]int{}
	for i, u := range updates {
		if t := (topic{reflect.TypeOf(u.object), hasCondition(u.object, v1alpha1.ConditionStalled)}); u.news {
			told[t]++
			u.news = told[t] <= eventsPerKind && p.eventRate.Allow()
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
	for _, u := range revise(p.snap.Network, edit) {
		u.news = u.news && readyCondition(u.object).Reason != reasonPlanning
		if err := p.seated(ctx, 1, func(ctx context.Context) error { return p.write(ctx, u) }); err != nil {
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
