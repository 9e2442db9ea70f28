package testkit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

const (
	pollInterval = 100 * time.Millisecond
	defaultWait  = 2 * time.Minute
	// halfMbps is, in Gb/s, less than any difference that the planner can tell.
	halfMbps = 0.0005
)

// WaitSettled waits until the operator has answered the present spec of a network and of its
// Lightpaths, demands and policy, and the network is Ready. It returns the network, whose
// Status.Summary is then set. A Ready network may leave traffic unserved, or still hold the splits of
// a spike that has passed.
//
// reader must have no cache. The wait ends with ctx, or after two minutes if ctx has no deadline, and
// the error then says what was missing.
func WaitSettled(ctx context.Context, reader client.Reader, network client.ObjectKey) (*v1alpha1.OpticalNetwork, error) {
	return poll(ctx, network, "settle", func(ctx context.Context) (*v1alpha1.OpticalNetwork, error) {
		return settled(ctx, reader, network)
	})
}

// WaitRecovered is WaitSettled, but also waits until the network has no PostSplitLightpath. That
// takes at least the policy's recovery.hold, ten minutes by default, so set a short one.
func WaitRecovered(ctx context.Context, reader client.Reader, network client.ObjectKey) (*v1alpha1.OpticalNetwork, error) {
	return poll(ctx, network, "recover", func(ctx context.Context) (*v1alpha1.OpticalNetwork, error) {
		current, err := settled(ctx, reader, network)
		if err != nil {
			return nil, err
		}
		if condition.IsTrue(current, v1alpha1.ConditionSplit) {
			return nil, fmt.Errorf("it still has PostSplitLightpaths (%s)", readiness(current))
		}
		return current, nil
	})
}

func poll(ctx context.Context, key client.ObjectKey, verb string, check func(context.Context) (*v1alpha1.OpticalNetwork, error)) (*v1alpha1.OpticalNetwork, error) {
	if _, ok := ctx.Deadline(); !ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, defaultWait)
		defer cancel()
	}
	for {
		// A look that the deadline ended early would report only the deadline, so each may finish.
		look, cancel := context.WithTimeout(context.WithoutCancel(ctx), 30*time.Second)
		network, missing := check(look)
		cancel()
		if missing == nil {
			return network, nil
		}
		select {
		case <-ctx.Done():
			return nil, fmt.Errorf("OpticalNetwork %s did not %s: %w: %w", key, verb, missing, ctx.Err())
		case <-time.After(pollInterval):
		}
	}
}

// settled returns the network, or an error that says why it has not settled.
func settled(ctx context.Context, reader client.Reader, key client.ObjectKey) (*v1alpha1.OpticalNetwork, error) {
	// The first look spares listing a large network's objects while it is plainly busy.
	if _, err := ready(ctx, reader, key); err != nil {
		return nil, err
	}
	offered, err := membersObserved(ctx, reader, key)
	if err != nil {
		return nil, err
	}
	// Only a look after the members' cannot show the Ready of an earlier state.
	network, err := ready(ctx, reader, key)
	if err != nil {
		return nil, err
	}
	// A deleted demand leaves no generation to wait for, but it changes the total.
	if total := float64(network.Status.Summary.OfferedGbps); math.Abs(total-offered) > halfMbps {
		return nil, fmt.Errorf("its summary counts %g Gb/s, but its demands offer %g", total, offered)
	}
	return network, nil
}

func ready(ctx context.Context, reader client.Reader, key client.ObjectKey) (*v1alpha1.OpticalNetwork, error) {
	network := &v1alpha1.OpticalNetwork{}
	if err := reader.Get(ctx, key, network); err != nil {
		return nil, err
	}
	if err := observed("OpticalNetwork", network); err != nil {
		return nil, err
	}
	if !condition.IsTrue(network, v1alpha1.ConditionReady) || network.Status.Summary == nil {
		return nil, fmt.Errorf("it is not Ready (%s)", readiness(network))
	}
	return network, nil
}

// membersObserved fails unless the operator has seen every object that users wrote for the network.
// It returns what the demands offer in all, in Gb/s.
func membersObserved(ctx context.Context, reader client.Reader, key client.ObjectKey) (offered float64, err error) {
	var (
		policies   v1alpha1.SplitPolicyList
		lightpaths v1alpha1.LightpathList
		demands    v1alpha1.TrafficDemandList
	)
	for _, list := range []client.ObjectList{&policies, &lightpaths} {
		if err := reader.List(ctx, list, client.InNamespace(key.Namespace), client.MatchingFields{"spec.network": key.Name}); err != nil {
			return 0, err
		}
	}
	// A demand with a typo in spec.network is still served here, so no selector finds them all.
	if err := reader.List(ctx, &demands, client.InNamespace(key.Namespace)); err != nil {
		return 0, err
	}
	var unseen []error
	for _, policy := range policies.Items {
		unseen = append(unseen, observed("SplitPolicy", &policy))
	}
	for _, lightpath := range lightpaths.Items {
		unseen = append(unseen, observed("Lightpath", &lightpath))
	}
	for _, demand := range demands.Items {
		named := string(demand.Spec.Network)
		home := cmp.Or(snapshot.LastSoundNetwork(&demand), named)
		if named == key.Name || home == key.Name {
			unseen = append(unseen, observed("TrafficDemand", &demand))
		}
		// A demand that is too wrong to plan has no such condition, and the summary leaves it out.
		if home == key.Name && condition.Get(&demand, v1alpha1.ConditionServed).Status != "" {
			offered += float64(demand.Status.OfferedGbps)
		}
	}
	return offered, cmp.Or(unseen...)
}

func observed(kind string, object metav1.Object) error {
	if condition.StatusOf(object).ObservedGeneration != object.GetGeneration() {
		return fmt.Errorf("the operator has not seen generation %d of %s %s", object.GetGeneration(), kind, object.GetName())
	}
	return nil
}

func readiness(network *v1alpha1.OpticalNetwork) string {
	if ready := condition.Get(network, v1alpha1.ConditionReady); ready.Status != "" {
		return ready.Reason + ": " + ready.Message
	}
	return "no Ready condition"
}
