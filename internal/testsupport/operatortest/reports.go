package operatortest

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"time"

	clientv3 "go.etcd.io/etcd/client/v3"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// baselines keeps the [Account] of one namespace. It finds the operator's reports among the writes.
type baselines struct {
	snap    snapshot.Snapshot
	account Account
}

func (b *baselines) record(tally *Tally, resource, name string, event *clientv3.Event) error {
	before := b.snap.Network
	if err := b.store(resource, name, event); err != nil || b.snap.Network == nil {
		return err
	}
	breach := b.account.Note(&b.snap, time.Now())
	if before != nil && saysMore(before.Status, b.snap.Network.Status) && Reported(&b.snap) == nil {
		if err := b.account.Judge(&b.snap); err != nil {
			ready := Condition(b.snap.Network.Status.Observed, v1alpha1.ConditionReady)
			breach = errors.Join(breach, fmt.Errorf("the network is %s (%s): %w", ready.Reason, ready.Message, err))
		}
		tally.Judged++
	}
	if breach != nil {
		tally.blame(event, breach)
	}
	return nil
}

func (b *baselines) store(resource, name string, event *clientv3.Event) error {
	switch resource {
	case "lightpaths":
		return store(&b.snap.Lightpaths, name, event)
	case "trafficdemands":
		return store(&b.snap.Demands, name, event)
	case "splitpolicies":
		return store(&b.snap.Policies, name, event)
	case "postsplitlightpaths":
		return store(&b.snap.PostSplit, name, event)
	case "opticalnetworks":
		if event.Type == clientv3.EventTypePut {
			b.snap.Network = &v1alpha1.OpticalNetwork{}
			return json.Unmarshal(event.Kv.Value, b.snap.Network)
		}
	}
	return nil
}

func store[T any, P interface {
	*T
	metav1.Object
}](items *[]T, name string, event *clientv3.Event) error {
	*items = slices.DeleteFunc(*items, func(item T) bool { return P(&item).GetName() == name })
	if event.Type == clientv3.EventTypeDelete {
		return nil
	}
	var item T
	err := json.Unmarshal(event.Kv.Value, &item)
	*items = append(*items, item)
	return err
}

// saysMore tells the end of a pass from a write of the memory or of the router agent, which may come amid the routes.
func saysMore(before, after v1alpha1.OpticalNetworkStatus) bool {
	return !reflect.DeepEqual(before.Conditions, after.Conditions) || !reflect.DeepEqual(before.Summary, after.Summary)
}

// Reported returns nil if the operator has answered every spec as it is, and is at rest or waits for something.
func Reported(snap *snapshot.Snapshot) error {
	status := snap.Network.Status
	if Condition(status.Observed, v1alpha1.ConditionLinksUp).ObservedGeneration != snap.Network.Generation {
		return errors.New("LinksUp is not current")
	}
	ready := Condition(status.Observed, v1alpha1.ConditionReady)
	waits := []string{
		v1alpha1.ReasonRerouting, v1alpha1.ReasonAwaitingDevices, v1alpha1.ReasonAwaitingRouters, v1alpha1.ReasonRoutersTimedOut,
		v1alpha1.ReasonActuationTimedOut, v1alpha1.ReasonActuationRefused, v1alpha1.ReasonUndrainable,
	}
	publishing := status.Stage != nil && status.Stage.Phase == v1alpha1.StagePublishing
	if publishing || ready.Status != metav1.ConditionTrue && !slices.Contains(waits, ready.Reason) {
		return errors.New("the operator is at work: " + ready.Reason + ": " + ready.Message)
	}
	return isCurrent(snap)
}
