//go:build faults

package faults

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	coordinationv1 "k8s.io/api/coordination/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

// Each benchmark is one run of minutes, so give -benchtime 1x. They need Linux, for /proc.

func nsfnet(b *testing.B, seed int) *manifest.Set {
	set, err := scenario.NSFNET(b.Context(), operatortest.Name, uint64(seed))
	must(b, err)
	return set
}

// bench is the operator binary, with its default flags and a lease, on some sites.
type bench struct {
	*testing.B
	lab      *lab.Lab
	sites    []*operatortest.Site
	operator *lab.Process
	metrics  string
	// flags go to the operator too.
	flags []string
}

func newBench(b *testing.B, l *lab.Lab, referee *operatortest.Referee, policy string, sets ...*manifest.Set) *bench {
	r := &bench{B: b, lab: l}
	for _, set := range sets {
		site := operatortest.NewSite(b, l, referee, set)
		site.Patience = 15 * time.Minute
		site.Install(policy)
		r.sites = append(r.sites, site)
	}
	r.start()
	r.awaitAll()
	b.ReportMetric(0, "ns/op")
	return r
}

func (r *bench) start() {
	var namespaces []string
	for _, site := range r.sites {
		namespaces = append(namespaces, site.Namespace)
	}
	var err error
	r.metrics, err = lab.FreeAddress()
	must(r, err)
	r.operator, err = r.lab.StartOperator(r.lab.Operator, r.Output(), append(r.flags, "--namespaces", strings.Join(namespaces, ","), "--log-level", "error",
		"--leader-elect", "--leader-election-id", namespaces[0],
		"--health-probe-bind-address", "0", "--metrics-bind-address", r.metrics, "--metrics-secure=false")...)
	must(r, err)
	r.Cleanup(r.operator.Kill)
}

// awaitAll waits for each network to be Ready for what its demands were last given, and reads nothing
// else, so as not to weigh on the API server.
func (r *bench) awaitAll() {
	for _, site := range r.sites {
		var offered v1alpha1.TotalGbps
		for _, demand := range site.Set.Demands {
			offered += v1alpha1.TotalGbps(max(demand.Spec.BaselineGbps, demand.Spec.CurrentGbps))
		}
		site.Eventually("Ready", func() error {
			select {
			case <-r.operator.Done():
				r.Fatalf("the operator has ended: %v", r.operator.Stop())
			default:
			}
			network, err := site.Network()
			if sum := network.Status.Summary; err == nil && (sum == nil || sum.OfferedGbps < 0.999*offered ||
				operatortest.Condition(network.Status.Observed, v1alpha1.ConditionReady).Status != "True") {
				time.Sleep(time.Duration(len(site.Set.Demands)) * 100 * time.Microsecond)
				return fmt.Errorf("%+v", network.Status.Conditions)
			}
			return err
		})
	}
}

// spike applies a spike to all sites at once and reports how the operator keeps up.
func (r *bench) spike(mu float64) {
	planned, written := r.total(planningSeconds), r.total(writeRequests)
	var applying sync.WaitGroup
	first := time.Now()
	for _, site := range r.sites {
		scenario.Spike(site.Set.Demands, mu)
		applying.Go(func() { site.Spike(mu) })
	}
	applying.Wait()
	last := time.Now()
	r.awaitAll()
	r.ReportMetric(last.Sub(first).Seconds(), "s-applying")
	r.ReportMetric(time.Since(last).Seconds(), "s-to-Ready")
	r.ReportMetric(r.total(planningSeconds)-planned, "s-planning")
	r.ReportMetric(r.total(writeRequests)-written, "writes")
	r.ReportMetric(r.peakMemory(), "MB-peak")
}

var (
	planningSeconds = regexp.MustCompile(`(?m)^lightsplit_plan_duration_seconds_sum\{.*\} (\S+)$`)
	writeRequests   = regexp.MustCompile(`(?m)^rest_client_requests_total\{.*method="(?:POST|PUT|DELETE|PATCH)".*\} (\S+)$`)
	peakKilobytes   = regexp.MustCompile(`VmHWM:\s*(\d+)`)
)

func (r *bench) total(series *regexp.Regexp) float64 {
	response, err := http.Get("http://" + r.metrics + "/metrics")
	must(r, err)
	page, err := io.ReadAll(response.Body)
	must(r, errors.Join(err, response.Body.Close()))
	return r.sum(series, page)
}

func (r *bench) peakMemory() float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", r.operator.PID()))
	must(r, err)
	return r.sum(peakKilobytes, status) * 1024 / 1e6
}

func (r *bench) sum(pattern *regexp.Regexp, text []byte) (sum float64) {
	for _, match := range pattern.FindAllSubmatch(text, -1) {
		value, err := strconv.ParseFloat(string(match[1]), 64)
		must(r, err)
		sum += value
	}
	return sum
}

// bare stops the operator and times the writes that its spike needed at the least, made by a client
// that does nothing else: each PostSplitLightpath with its status, and the status of each demand and
// each split Lightpath.
func (r *bench) bare() {
	var snaps []*snapshot.Snapshot
	for _, site := range r.sites {
		snaps = append(snaps, site.Await("Settled"))
	}
	must(r, r.operator.Stop())
	for i, site := range r.sites {
		site.Delete(operatortest.Objects(snaps[i].PostSplit)...)
	}
	var (
		writing sync.WaitGroup
		writes  int
	)
	start := time.Now()
	for i, site := range r.sites {
		split := slices.DeleteFunc(snaps[i].Lightpaths, func(lp v1alpha1.Lightpath) bool { return lp.Status.State == v1alpha1.LightpathLit })
		objects := slices.Concat(operatortest.Objects(snaps[i].PostSplit), operatortest.Objects(split), operatortest.Objects(snaps[i].Demands))
		writes += len(objects) + len(snaps[i].PostSplit)
		writing.Go(func() {
			site.Each(objects, func(ctx context.Context, object client.Object) error { return rewrite(ctx, site.Client, object) })
		})
	}
	writing.Wait()
	r.ReportMetric(time.Since(start).Seconds(), "s-bare")
	r.ReportMetric(float64(writes), "bare-writes")
}

func rewrite(ctx context.Context, c client.Client, object client.Object) error {
	object.SetManagedFields(nil)
	switch o := object.(type) {
	case *v1alpha1.PostSplitLightpath:
		status := *o.Status.DeepCopy()
		o.ResourceVersion, o.UID, o.Status = "", "", v1alpha1.PostSplitLightpathStatus{}
		if err := c.Create(ctx, o); err != nil {
			return err
		}
		o.Status = status
	case *v1alpha1.Lightpath:
		o.Status.Conditions[0].Message += "." // An equal object would not be stored.
	case *v1alpha1.TrafficDemand:
		o.Status.Conditions[0].Message += "."
	}
	return c.Status().Update(ctx, object)
}

func BenchmarkNSFNET(b *testing.B) {
	r := newBench(b, lab.StartForTest(b, lab.Options{}), nil, "", nsfnet(b, 1))
	r.spike(2)
	r.bare()
}

func Benchmark75Nodes(b *testing.B) {
	set, err := scenario.Backbone(b.Context(), operatortest.Name, 75, 384, scenario.Traffic{Seed: 1})
	must(b, err)
	r := newBench(b, lab.StartForTest(b, lab.Options{}), nil, "", set)
	r.spike(2)
	r.bare()
}

// Benchmark50NSFNETs has one more network, whose plan never ends. It must hold up none of the fifty, and
// the lease must never change hands.
func Benchmark50NSFNETs(b *testing.B) {
	var sets []*manifest.Set
	for seed := range 51 {
		sets = append(sets, nsfnet(b, seed))
	}
	r := newBench(b, lab.StartForTest(b, lab.Options{}), nil, "", sets...)
	slow := r.sites[0]
	r.sites = r.sites[1:]
	slow.Edit(operatortest.Policy(), `"algorithm": "Annealing", "maxSplitPoints": 50, "annealing": {"cooling": 0.9999999}, "timeLimit": "1h"`)
	slow.Spike(5)
	r.spike(2)

	network, err := slow.Network()
	must(b, err)
	if ready := operatortest.Condition(network.Status.Observed, v1alpha1.ConditionReady); ready.Reason != "Planning" {
		b.Errorf("the slow plan was not running to the end: %+v", ready)
	}
	var lease coordinationv1.Lease
	must(b, r.lab.Client.Get(b.Context(), client.ObjectKey{Namespace: lab.OperatorNamespace, Name: slow.Namespace}, &lease))
	b.ReportMetric(float64(*lease.Spec.LeaseTransitions), "lease-changes")
	r.bare()
}

// BenchmarkJitterIdleAndRestart counts what should not happen during a spike on NSFNET.
func BenchmarkJitterIdleAndRestart(b *testing.B) {
	l, referee := startLab(b)
	set := nsfnet(b, 1)
	scenario.Spike(set.Demands, 2)
	r := newBench(b, l, referee, `"recovery": {"hold": "1s"}`, set)
	site, random := r.sites[0], rand.New(rand.NewPCG(1, 1))
	before := site.Tally()
	for range 50 {
		site.Offer(func(d *v1alpha1.TrafficDemand) v1alpha1.Gbps {
			return d.Spec.CurrentGbps * v1alpha1.Gbps(0.99+0.02*random.Float64())
		})
		site.Await("Settled", operatortest.Split)
	}
	settled := site.Tally()
	b.ReportMetric(float64(settled.Created-before.Created+settled.Deleted-before.Deleted), "optical-writes-in-jitter")

	time.Sleep(10 * time.Second)
	must(b, r.operator.Stop())
	r.start()
	time.Sleep(10 * time.Second)
	b.ReportMetric(float64(site.Tally().Writes-settled.Writes), "writes-idle-and-restarted")
	site.Spike(3) // The silence was not that of a dead operator.
	site.Await("Settled")
}
