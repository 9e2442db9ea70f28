package release_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// outcome is what an operator has made of a network.
type outcome struct {
	Reason      string
	ServedGbps  v1alpha1.TotalGbps
	PostSplit   []string
	Holds       map[string][]v1alpha1.Hold
	NetworkHold *metav1.MicroTime
	PendingHash string
	// Stage has no time, which its id covers.
	Stage   *v1alpha1.Stage   `json:",omitempty"`
	Outages []v1alpha1.Outage `json:",omitempty"`
	// Planned shows an operator that has not recognised what was stored, even if it arrives at the same.
	Planned bool
}

func (s *site) outcome() outcome {
	status := s.network().Status
	o := outcome{
		Reason: reasonOf(status), PostSplit: slices.Sorted(maps.Keys(s.uids())), Holds: map[string][]v1alpha1.Hold{},
		NetworkHold: status.Memory.HoldingSince, Stage: status.Stage, Outages: status.Memory.Outages,
		Planned: s.scrape()["lightsplit_plan_duration_seconds"] != nil,
	}
	if status.Summary != nil {
		o.ServedGbps = status.Summary.ServedGbps
	}
	if o.Stage != nil {
		o.Stage.Since = nil
	}
	var (
		demands  v1alpha1.TrafficDemandList
		policies v1alpha1.SplitPolicyList
	)
	must(s.t, s.List(s.t.Context(), &demands))
	must(s.t, s.List(s.t.Context(), &policies))
	for _, demand := range demands.Items {
		if len(demand.Status.Holds) > 0 {
			o.Holds[demand.Name] = demand.Status.Holds
		}
	}
	if pending := policies.Items[0].Status.PendingPlan; pending != nil {
		o.PendingHash = pending.Hash
	}
	return o
}

// regression says how an outcome is worse than a release's, and is empty if it is not. Any difference
// counts, unless the plan was unfinished and no stage is under way. Then the operator may serve more, and
// need keep only those of the release's lightpaths that were lit before the upgrade.
func (o outcome) regression(released outcome, lit map[string]types.UID, unfinished bool) string {
	if unfinished && released.Stage == nil {
		released.PostSplit = slices.DeleteFunc(slices.Clone(released.PostSplit), func(name string) bool { return lit[name] == "" })
		o.PostSplit = slices.DeleteFunc(slices.Clone(o.PostSplit), func(name string) bool { return !slices.Contains(released.PostSplit, name) })
		o.ServedGbps, o.Planned = min(o.ServedGbps, released.ServedGbps), released.Planned
	}
	return cmp.Diff(released, o, cmpopts.EquateEmpty())
}

func TestOnlyAnUnfinishedPlanMayDifferAndOnlyForTheBetter(t *testing.T) {
	lit, stage := map[string]types.UID{"kept": "1", "deleted": "2"}, &v1alpha1.Stage{Number: 2}
	for name, c := range map[string]struct {
		served             v1alpha1.TotalGbps
		postSplit          []string
		stage              *v1alpha1.Stage
		unfinished, passes bool
	}{
		"the same":               {served: 100, postSplit: []string{"kept", "new"}, passes: true},
		"better, when finished":  {served: 200, postSplit: []string{"kept", "new"}},
		"another, when finished": {served: 100, postSplit: []string{"kept", "other"}},
		"better":                 {served: 200, postSplit: []string{"deleted", "kept", "other"}, unfinished: true, passes: true},
		"better, in mid-stage":   {served: 200, postSplit: []string{"kept", "other"}, unfinished: true, stage: stage},
		"worse":                  {served: 99, postSplit: []string{"kept", "new"}, unfinished: true},
		"darkening what is lit":  {served: 200, postSplit: []string{"new"}, unfinished: true},
	} {
		released := outcome{ServedGbps: 100, PostSplit: []string{"kept", "new"}, Stage: c.stage}
		today := outcome{ServedGbps: c.served, PostSplit: c.postSplit, Stage: c.stage}
		if diff := today.regression(released, lit, c.unfinished); (diff == "") != c.passes {
			t.Errorf("%s: the difference is %q", name, diff)
		}
	}
}
