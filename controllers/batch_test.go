package controllers

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

func TestABatchEnds(t *testing.T) {
	const quiet, limit, pace = time.Second, time.Minute, 100 * time.Millisecond
	for name, test := range map[string]struct {
		changes, objects int
		want             time.Duration
	}{
		"once it is quiet":                 {1, 1, quiet},
		"not in the midst of a long apply": {301, 301, 30*time.Second + quiet},
		"soon under a feed":                {1000, 5, restlessLimit * quiet},
		"at the limit":                     {1000, 1000, limit},
	} {
		t.Run(name, func(t *testing.T) {
			var b batch
			start := time.Unix(0, 0)
			for i := 0; ; i++ {
				now := start.Add(time.Duration(i) * pace)
				if demand := (&v1alpha1.TrafficDemand{}); i < test.changes {
					demand.UID = types.UID(fmt.Sprint(i % test.objects))
					b.add(demand, impact{}, now)
				}
				if b.take(now, quiet, limit) <= 0 {
					if got := now.Sub(start); got != test.want {
						t.Errorf("after %s, want %s", got, test.want)
					}
					return
				}
			}
		})
	}
}

func TestEditsEndPlanningOnlySoOftenInARow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var b batch
		// survives plans for a while, with a change at the start.
		survives := func(change func(), length time.Duration) bool {
			b.take(time.Now(), 0, 0)
			_, end := b.plan(t.Context(), time.Now())
			change()
			time.Sleep(length)
			return end()
		}
		edit := func() { b.add(&v1alpha1.SplitPolicy{}, impact{structural: true}, time.Now()) }
		exhaust := func() {
			for range mostInterruptions {
				if survives(edit, time.Second) {
					t.Error("an edit has not ended the planning")
				}
			}
		}
		exhaust()
		if !survives(edit, grace-time.Second) {
			t.Error("edits keep the network from being planned")
		}
		if !survives(func() { b.add(&v1alpha1.TrafficDemand{}, impact{}, time.Now()) }, time.Hour) {
			t.Error("a demand has ended the planning")
		}
		exhaust()
		if survives(edit, grace+time.Second) {
			t.Error("a plan that is out of date may take for ever")
		}
		if survives(b.overtake, time.Second) {
			t.Error("a new cut has waited for the planning")
		}
	})
}
