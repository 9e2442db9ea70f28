package release_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
)

// cluster is a namespace as a release stored it at some time, and what that release went on to do.
type cluster struct {
	Time     time.Time
	Outcomes []outcome
	Objects  []unstructured.Unstructured
}

// dump returns the site's objects, the network first.
func (s *site) dump() (objects []unstructured.Unstructured) {
	for _, kind := range []string{"OpticalNetwork", "SplitPolicy", "Lightpath", "TrafficDemand", "PostSplitLightpath", "OpticalDevice"} {
		for _, object := range s.list(kind) {
			object.SetManagedFields(nil)
			object.SetNamespace("")
			object.SetResourceVersion("")
			objects = append(objects, object)
		}
	}
	return objects
}

// encode writes one object a line.
func (c cluster) encode(t *testing.T) []byte {
	content, err := json.Marshal(c)
	must(t, err)
	return append(objectStart.ReplaceAll(content, []byte("\n$0")), '\n')
}

var (
	objectStart  = regexp.MustCompile(`\{"apiVersion":"[^"]+","kind":"\w+","metadata"`)
	wholeSeconds = regexp.MustCompile(`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d`)
)

// decodeCluster moves every time forward, as if the release had stopped a moment ago. Only a stage keeps
// its time, since its id covers that.
func decodeCluster(t *testing.T, content []byte) (c cluster) {
	const layout = "2006-01-02T15:04:05"
	must(t, json.Unmarshal(content, &c))
	age := time.Since(c.Time).Truncate(time.Second)
	stage, staged, err := unstructured.NestedMap(c.Objects[0].Object, "status", "stage")
	must(t, err)
	must(t, json.Unmarshal(wholeSeconds.ReplaceAllFunc(content, func(text []byte) []byte {
		then, err := time.Parse(layout, string(text))
		must(t, err)
		return then.Add(age).AppendFormat(nil, layout)
	}), &c))
	if staged {
		must(t, unstructured.SetNestedMap(c.Objects[0].Object, stage, "status", "stage"))
	}
	return c
}

// restore creates objects with their status, and fails unless each opens whole.
func (s *site) restore(objects []unstructured.Unstructured) {
	uids := map[types.UID]types.UID{}
	for _, stored := range objects {
		stored := atFirstGeneration(s.t, stored)
		object := stored.DeepCopy()
		owners := object.GetOwnerReferences()
		for i := range owners {
			owners[i].UID = uids[owners[i].UID]
		}
		object.SetOwnerReferences(owners)
		object.SetUID("")
		must(s.t, s.Create(s.t.Context(), object))
		uids[stored.GetUID()] = object.GetUID()
		object.Object["status"] = stored.Object["status"]
		must(s.t, s.Status().Update(s.t.Context(), object))
		for _, part := range []string{"spec", "status"} {
			if diff := cmp.Diff(stored.Object[part], object.Object[part]); diff != "" {
				s.t.Errorf("the %s of %s %s does not open whole:\n%s", part, object.GetKind(), object.GetName(), diff)
			}
		}
	}
}

// atFirstGeneration keeps a status current although its object is created anew.
func atFirstGeneration(t *testing.T, object unstructured.Unstructured) (renumbered unstructured.Unstructured) {
	content, err := object.MarshalJSON()
	must(t, err)
	current := regexp.MustCompile(fmt.Sprintf(`"observedGeneration":%d\b`, object.GetGeneration()))
	must(t, renumbered.UnmarshalJSON(current.ReplaceAll(content, []byte(`"observedGeneration":1`))))
	return renumbered
}
