//go:build faults

package faults

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

// BenchmarkACutOn75Nodes cuts the link that most demands cross: with no telemetry, while the network's own
// queries get no answer, and under a hitless policy.
func BenchmarkACutOn75Nodes(b *testing.B) {
	set, err := scenario.Backbone(b.Context(), operatortest.Name, 75, 384, scenario.Traffic{Seed: 1})
	must(b, err)
	silent := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, request *http.Request) {
		_, _ = io.Copy(io.Discard, request.Body) // Only then does the server notice that the client has left.
		<-request.Context().Done()
	}))
	b.Cleanup(silent.Close)
	r := newBench(b, lab.StartForTest(b, lab.Options{}), nil, `"recovery": {"hold": "0s", "interval": "0s", "lightpathsPerStep": 1000}`, set)
	must(b, r.operator.Stop())
	r.flags = []string{"--prometheus-url", silent.URL}
	r.start()

	site, link := r.sites[0], 0
	snap := r.settled()
	for other := range snap.Network.Spec.Links {
		if len(victims(snap, other)) > len(victims(snap, link)) {
			link = other
		}
	}
	b.ReportMetric(float64(len(victims(snap, link))), "victims")
	for _, run := range []struct{ name, policy string }{
		{"plain", `"transition": "Interrupt"`},
		{"silent", `"linkTelemetry": {"query": "up", "interval": "1s"}, "telemetry": {"query": "up", "unit": "Gbps", "interval": "1s"}`},
		{"hitless", `"transition": "Hitless", "drainTime": "0s"`},
	} {
		site.Edit(operatortest.Policy(), run.policy)
		first, last := r.cut(r.settled(), link)
		b.ReportMetric(first.Seconds(), fmt.Sprintf("s-to-first-routes-%s", run.name))
		b.ReportMetric(last.Seconds(), fmt.Sprintf("s-to-last-routes-%s", run.name))
		site.Edit(operatortest.Policy(), `"linkTelemetry": null, "telemetry": null, "transition": null, "drainTime": null`) // Nothing recovers without samples.
		site.SetDown(link, false)
		r.settled()
	}
}

// settled waits for the baseline, and reads all objects only once it is there.
func (r *bench) settled() *snapshot.Snapshot {
	site := r.sites[0]
	site.Eventually("the baseline", func() error {
		time.Sleep(time.Second)
		network, err := site.Network()
		ready := operatortest.Condition(network.Status.Observed, v1alpha1.ConditionReady)
		if err != nil || ready.Reason != "Settled" || ready.ObservedGeneration != network.Generation {
			return errors.Join(err, errors.New(ready.Message))
		}
		return nil
	})
	time.Sleep(3 * time.Second) // An edit of the policy takes Ready away only once the operator has seen it.
	return site.Await("Settled", operatortest.AtBaseline)
}

// failedBy returns a test for the routes that the cut of a link breaks.
func failedBy(snap *snapshot.Snapshot, link int) func(v1alpha1.Route) bool {
	network, failed := snap.Network.DeepCopy(), map[v1alpha1.ObjectName]bool{}
	network.Spec.Links[link].Down = true
	for _, lp := range snap.Lightpaths {
		failed[v1alpha1.ObjectName(lp.Name)] = operatortest.CrossesACut(network, lp.Spec.Channel)
	}
	return func(route v1alpha1.Route) bool {
		return slices.ContainsFunc(route.Lightpaths, func(name v1alpha1.ObjectName) bool { return failed[name] })
	}
}

// victims names the demands that lose a route to the cut of a link.
func victims(snap *snapshot.Snapshot, link int) map[string]bool {
	names, fails := map[string]bool{}, failedBy(snap, link)
	for _, demand := range snap.Demands {
		if slices.ContainsFunc(demand.Status.Routes, fails) {
			names[demand.Name] = true
		}
	}
	return names
}

// cut takes a link down. It returns how long it takes until some victim has a new route, and until none has an old one.
func (r *bench) cut(snap *snapshot.Snapshot, link int) (first, last time.Duration) {
	site, left, fails := r.sites[0], victims(snap, link), failedBy(snap, link)
	watcher, err := client.NewWithWatch(r.lab.Admin.Config, client.Options{Scheme: r.lab.Client.Scheme()})
	must(r, err)
	var demands v1alpha1.TrafficDemandList
	must(r, site.Client.List(r.Context(), &demands, client.Limit(1)))
	changes, err := watcher.Watch(r.Context(), &demands, &client.ListOptions{Namespace: site.Namespace, Raw: &metav1.ListOptions{ResourceVersion: demands.ResourceVersion}})
	must(r, err)
	defer changes.Stop()

	start := time.Now()
	site.SetDown(link, true)
	for len(left) > 0 {
		demand, ok := (<-changes.ResultChan()).Object.(*v1alpha1.TrafficDemand)
		if !ok {
			r.Fatal("the watch has ended")
		}
		if routes := demand.Status.Routes; left[demand.Name] && !slices.ContainsFunc(routes, fails) {
			delete(left, demand.Name)
			if first == 0 && len(routes) > 0 {
				first = time.Since(start)
			}
		}
	}
	return first, time.Since(start)
}
