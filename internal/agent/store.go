package agent

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"
	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/util/retry"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller/controllerutil"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/target"
	"lightsplit.dev/lightsplit/internal/operator/condition"
)

const writesInFlight = 16

var errOvertaken = errors.New("it has changed since it was read")

// store makes all of the agent's writes to the cluster. Each goes with the object's resourceVersion, and so
// keeps what the operator has written.
type store struct {
	live   client.Reader
	writer client.Client
}

// claim puts the finalizer on each lightpath that lacks it, and reports whether there was one.
func (s store) claim(ctx context.Context, lightpaths []v1alpha1.PostSplitLightpath) (claimed bool, err error) {
	unclaimed := slices.DeleteFunc(slices.Clone(lightpaths), func(lp v1alpha1.PostSplitLightpath) bool {
		return !lp.DeletionTimestamp.IsZero() || isClaimed(&lp)
	})
	return len(unclaimed) > 0, writeEach(unclaimed, func(seen v1alpha1.PostSplitLightpath) error {
		return client.IgnoreNotFound(s.update(ctx, &seen, func(lp *v1alpha1.PostSplitLightpath) error {
			if lp.DeletionTimestamp.IsZero() {
				controllerutil.AddFinalizer(lp, target.Finalizer)
			}
			return nil
		}))
	})
}

// hold records who holds which transceiver. It fails if the objects are no longer as the target assumes.
func (s store) hold(ctx context.Context, objects *observation, holdings map[string]target.Holding) error {
	return writeEach(objects.postSplit, func(seen v1alpha1.PostSplitLightpath) error {
		holding, changed := holdings[seen.Name]
		if !changed {
			return nil
		}
		return s.update(ctx, &seen, func(lp *v1alpha1.PostSplitLightpath) error {
			if !lp.DeletionTimestamp.IsZero() || lp.Annotations[target.HoldingAnnotation] != seen.Annotations[target.HoldingAnnotation] {
				return errOvertaken
			}
			metav1.SetMetaDataAnnotation(&lp.ObjectMeta, target.HoldingAnnotation, holding.String())
			if rate := objects.parentRate(lp); rate != "" {
				metav1.SetMetaDataAnnotation(&lp.ObjectMeta, parentRateAnnotation, rate)
			}
			return nil
		})
	})
}

// report writes the devices first, so that whoever sees a lightpath confirmed can look up its transceivers.
func (s store) report(ctx context.Context, found outcome) error {
	devicesErr := writeEach(found.devices, func(d deviceReport) error { return client.IgnoreNotFound(s.reportDevice(ctx, d)) })
	answersErr := writeEach(found.answers, func(a answer) error { return client.IgnoreNotFound(s.answer(ctx, a)) })
	return errors.Join(devicesErr, answersErr)
}

func (s store) reportDevice(ctx context.Context, report deviceReport) error {
	return revise(ctx, s.live, report.device, s.writeStatus, func(d *v1alpha1.OpticalDevice) error {
		d.Status = report.appliedTo(d.Status)
		return nil
	})
}

func (s store) answer(ctx context.Context, a answer) error {
	logger := log.FromContext(ctx).WithValues("postSplitLightpath", a.lightpath.Name)
	if a.released {
		logger.Info("Releasing")
		return s.update(ctx, a.lightpath, func(lp *v1alpha1.PostSplitLightpath) error {
			controllerutil.RemoveFinalizer(lp, target.Finalizer)
			return nil
		})
	}
	if !a.isPending() {
		logger.Info("Answering", "reason", a.reason, "message", legible(a.message))
	}
	return revise(ctx, s.live, a.lightpath, s.writeStatus, func(lp *v1alpha1.PostSplitLightpath) error {
		condition.Set(lp, v1alpha1.ConditionProgrammed, a.reason == v1alpha1.ReasonLit, a.reason, legible(a.message))
		return nil
	})
}

func (s store) update(ctx context.Context, lp *v1alpha1.PostSplitLightpath, edit func(*v1alpha1.PostSplitLightpath) error) error {
	return revise(ctx, s.live, lp, func(ctx context.Context, object client.Object) error { return s.writer.Update(ctx, object) }, edit)
}

func (s store) writeStatus(ctx context.Context, object client.Object) error {
	return s.writer.Status().Update(ctx, object)
}

// revise writes an edited copy of an object, if the edit changes it. After a conflict it edits what is there now.
func revise[T any, P interface {
	*T
	client.Object
}](ctx context.Context, live client.Reader, seen P, write func(context.Context, client.Object) error, edit func(P) error) error {
	current := seen
	err := retry.RetryOnConflict(retry.DefaultRetry, func() error {
		if current == nil {
			current = new(T)
			if err := live.Get(ctx, client.ObjectKeyFromObject(seen), current); err != nil {
				return err
			}
		}
		before, after := current, current.DeepCopyObject().(P)
		current = nil
		if before.GetUID() != seen.GetUID() {
			return errOvertaken
		}
		if err := edit(after); err != nil || equality.Semantic.DeepEqual(before, after) {
			return err
		}
		return write(ctx, after)
	})
	if err != nil {
		return fmt.Errorf("writing %q: %w", seen.GetName(), err)
	}
	return nil
}

// writeEach makes the write for every item, and returns the first error.
func writeEach[T any](items []T, write func(T) error) error {
	var group errgroup.Group
	group.SetLimit(writesInFlight)
	for _, item := range items {
		group.Go(func() error { return write(item) })
	}
	return group.Wait()
}
