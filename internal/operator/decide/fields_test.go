package decide

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner/model"
)

// An edit that changes no digest is never planned for, and a difference that changes no hash needs no
// approval. So each field has to reach one of them, or be listed here with the reason why it need not. An entry
// covers the fields below it.

const (
	steersTime  = "each step reads it, and no plan depends on it"
	picksObject = "it picks the network whose snapshot has the object"
	followsGrid = "it follows from the channel and the network, and Devices.Outdated notices when it no longer does"
)

var apiFieldsLeftOut = map[string]string{
	"Network.Grid.StartFrequencyMHz": "plans count in slots, and Devices.Outdated notices when those move",
	"Network.Nodes.Latitude":         "only maps show it",
	"Network.Nodes.Longitude":        "only maps show it",
	"Network.Links.SRLGs":            "only studies read it",
	"Lightpath.Network":              picksObject,
	"Demand.Network":                 picksObject,
	"Policy.Network":                 picksObject,
	"Policy.TimeLimit":               "it ends a search, and calls for none",
	"Policy.DeadBandPercent":         steersTime,
	"Policy.Recovery":                steersTime,
	"Policy.Mode":                    steersTime,
	"Policy.ApprovedPlan":            steersTime,
	"Policy.Suspend":                 steersTime,
	"Policy.Actuation":               steersTime,
	"Policy.ActuationTimeout":        steersTime,
	"Policy.DrainTime":               steersTime,
	"Policy.Telemetry":               "it acts through the rates that it measures",
	"Policy.LinkTelemetry":           "it acts through the links that it marks down",
	"PostSplit.Network":              picksObject,
	"PostSplit.Direction":            followsGrid,
	"PostSplit.LowerFrequencyMHz":    followsGrid,
	"PostSplit.UpperFrequencyMHz":    followsGrid,
	"PostSplit.N":                    followsGrid,
	"PostSplit.M":                    followsGrid,
}

var modelFieldsLeftOut = map[string]string{
	"Demands.Present": "the routes are the plan's own, and its digest covers them",
}

// noon lies in everyKind's maintenance and the first window of its schedule, and just before the second.
var noon = time.Date(2030, 1, 1, 12, 0, 0, 0, time.UTC)

const everyKind = `
apiVersion: v1
kind: List
items:
- {apiVersion: lightsplit.dev/v1alpha1, kind: OpticalNetwork, metadata: {name: net}, spec: {grid: {slots: 8},
    modulations: [{name: QPSK, gbps: 25, reachKm: 3000}], nodes: [{name: a}, {name: b}], links: [
      {nodes: [a, b], lengthKm: 100, maintenance: [{start: "2030-01-01T12:00:00Z", end: "2030-01-01T12:00:01Z"}]}]}}
- {apiVersion: lightsplit.dev/v1alpha1, kind: Lightpath, metadata: {name: ab}, spec: {network: net, path: [a, b], modulation: QPSK, firstSlot: 0, slots: 4}}
- {apiVersion: lightsplit.dev/v1alpha1, kind: TrafficDemand, metadata: {name: ab}, spec: {network: net, source: a, destination: b,
    baselineGbps: 50, currentGbps: 60, baselineRoutes: [{lightpaths: [ab], gbps: 20}], schedule: [
      {start: "2030-01-01T12:00:00Z", end: "2030-01-01T12:00:01Z", gbps: 60.5}, {start: "2030-01-01T12:00:01Z", end: "2030-01-01T13:00:00Z", gbps: 90}]}}
- {apiVersion: lightsplit.dev/v1alpha1, kind: SplitPolicy, metadata: {name: net}, spec: {network: net, leadTime: 0s}}
- {apiVersion: lightsplit.dev/v1alpha1, kind: PostSplitLightpath, metadata: {name: new}, spec: {network: net, path: [a, b], modulation: QPSK, firstSlot: 4, slots: 1}}
`

func everyKindOfObject(t *testing.T) *snapshot.Snapshot {
	set, err := manifest.Read([]string{"-"}, strings.NewReader(everyKind))
	if err != nil {
		t.Fatal(err)
	}
	return scenario.Snapshot(set)
}

func fingerprint(problem model.Problem) string {
	return inputDigest(problem).String() + lightpathsHash("", problem.Present)
}

func TestEveryFieldOfTheAPIReachesADigestOrTheHash(t *testing.T) {
	type specs struct {
		Network   *v1alpha1.OpticalNetworkSpec
		Lightpath *v1alpha1.LightpathSpec
		Demand    *v1alpha1.TrafficDemandSpec
		Policy    *v1alpha1.SplitPolicySpec
		PostSplit *v1alpha1.PostSplitLightpathSpec
	}
	checkFields(t, apiFieldsLeftOut, func() (*specs, func() string) {
		snap := everyKindOfObject(t)
		return &specs{&snap.Network.Spec, &snap.Lightpaths[0].Spec, &snap.Demands[0].Spec, &snap.Policies[0].Spec, &snap.PostSplit[0].Spec}, func() string {
			problem, _ := snap.Problem(Offer(&snap.Policies[0].Spec, noon))
			return fingerprint(WithDrained(problem, Draining(&snap.Policies[0].Spec, snap.Network, noon)))
		}
	})
}

// Screening drops an object that an edit has made wrong, which changes the digest whatever that covers. So the
// model's fields are tried unscreened too.
func TestEveryFieldOfTheModelReachesADigestOrTheHash(t *testing.T) {
	checkFields(t, modelFieldsLeftOut, func() (*model.Problem, func() string) {
		problem, _ := everyKindOfObject(t).Problem(snapshot.Current)
		return &problem, func() string { return fingerprint(problem) }
	})
}

// checkFields edits each field of a fresh value in turn, and sees whether its fingerprint changes.
func checkFields[T any](t *testing.T, leftOut map[string]string, fresh func() (value *T, fingerprint func() string)) {
	used := map[string]bool{}
	for _, path := range fieldsOf(reflect.TypeFor[T](), nil) {
		value, fingerprint := fresh()
		field := reach(reflect.ValueOf(value), path)
		before := fingerprint()
		edit(t, field)
		name, entry := strings.Join(path, "."), ""
		for i := range path {
			if prefix := strings.Join(path[:i+1], "."); leftOut[prefix] != "" {
				entry, used[prefix] = prefix, true
			}
		}
		switch noticed := fingerprint() != before; {
		case !noticed && entry == "":
			t.Errorf("%s reaches no digest and no hash: add it to the model and to digest.go, or list it with a reason", name)
		case noticed && entry != "":
			t.Errorf("%s is noticed, although %s is listed as left out", name, entry)
		}
	}
	for entry := range leftOut {
		if !used[entry] {
			t.Errorf("%s is listed, but there is no such field", entry)
		}
	}
}

// fieldsOf returns the path to each field that holds a single value. Lists and embedded structs add no name.
func fieldsOf(of reflect.Type, path []string) (fields [][]string) {
	switch {
	case of.Kind() == reflect.Pointer || of.Kind() == reflect.Slice || of.Kind() == reflect.Array:
		return fieldsOf(of.Elem(), path)
	case of.Kind() != reflect.Struct || of == reflect.TypeFor[metav1.Time]() || !of.Field(0).IsExported():
		return [][]string{path}
	}
	for _, field := range reflect.VisibleFields(of) {
		if !field.Anonymous || field.Type.Kind() != reflect.Struct {
			fields = append(fields, fieldsOf(field.Type, append(slices.Clip(path), field.Name))...)
		}
	}
	return fields
}

// reach follows a path through the first item of each list, and makes what is missing on the way.
func reach(v reflect.Value, path []string) reflect.Value {
	switch {
	case v.Kind() == reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		return reach(v.Elem(), path)
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		if v.Len() == 0 {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		return reach(v.Index(0), path)
	case len(path) == 0:
		return v
	}
	return reach(v.FieldByName(path[0]), path[1:])
}

func edit(t *testing.T, field reflect.Value) {
	switch value := field.Addr().Interface().(type) {
	case *metav1.Time:
		value.Time = noon.Add(time.Second - value.Sub(noon)) // It moves to the other side of noon.
	case *time.Duration:
		*value += time.Second
	case *v1alpha1.Transition:
		*value = v1alpha1.TransitionHitless
	case *model.SNR:
		*value = model.SNROf(1)
	case *model.Limit[int]:
		*value = model.AtMost(1)
	case *model.Limit[model.Share]:
		*value = model.AtMost[model.Share](1)
	default:
		switch {
		case field.CanInt():
			field.SetInt(field.Int() + 1)
		case field.CanUint():
			field.SetUint(field.Uint() + 1)
		case field.CanFloat():
			field.SetFloat(field.Float() + 1)
		case field.Kind() == reflect.Bool:
			field.SetBool(!field.Bool())
		case field.Kind() == reflect.String:
			field.SetString(fmt.Sprint(field, "x"))
		default:
			t.Fatalf("this test cannot edit a %s yet", field.Type())
		}
	}
}
