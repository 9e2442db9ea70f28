// Package metrics holds what the operator exports to Prometheus for each network.
package metrics

import (
	"cmp"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"k8s.io/apimachinery/pkg/types"
	ctrlmetrics "sigs.k8s.io/controller-runtime/pkg/metrics"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

const prefix = "lightsplit"

var (
	networkLabels = []string{"namespace", "network"}
	registered    = promauto.With(ctrlmetrics.Registry)

	offeredGbps          = gauge("offered_gbps", "Traffic that all demands ask for, in Gb/s.")
	servedGbps           = gauge("served_gbps", "Traffic that has a route, in Gb/s.")
	unservedBaselineGbps = gauge("unserved_baseline_gbps", "Baseline traffic that has no route, in Gb/s.")
	upperBoundGbps       = gauge("upper_bound_gbps", "The most that any valid plan could serve, in Gb/s.")
	affectedGbps         = gauge("affected_gbps", "Baseline traffic on Lightpaths that are split or retuned, in Gb/s.")
	splitPoints          = gauge("split_points", "Nodes at which Lightpaths are split.")
	postSplitLightpaths  = gauge("post_split_lightpaths", "PostSplitLightpaths that exist.")
	isReady              = gauge("ready", "1 while the network is Ready.")
	isStalled            = gauge("stalled", "1 while the network is Stalled.")
	approvalPending      = gauge("approval_pending", "1 while a plan waits for approval.")
	stageNumber          = gauge("stage", "The stage under way of a hitless change, counted from 1, or 0.")
	stageCount           = gauge("stages", "The number of stages of the hitless change under way, or 0.")
	linksDown            = gauge("links_down", "Links that the spec or telemetry marks down.")
	failedLightpaths     = gauge("failed_lightpaths", "Lightpaths that cross a link which is down, restored or not.")
	restorations         = gauge("restorations", "PostSplitLightpaths that stand in for a Lightpath which failed.")
	linkTelemetryHealthy = gauge("link_telemetry_healthy", "1 if the last query gave a good sample for every measured link.")
	telemetryHealthy     = gauge("telemetry_healthy", "1 if the last query gave a good sample for every measured demand.")
	telemetryAge         = newAgeCollector("lightsplit_telemetry_age_seconds", "Time since the last query that gave a good sample for every measured demand.")

	interruptions = registered.NewCounterVec(prometheus.CounterOpts{
		Namespace: prefix, Name: "interruptions_total", Help: "Times that a Lightpath's traffic was interrupted to split, retune or restore it.",
	}, networkLabels)
	planDuration     = histogram("plan_duration_seconds", "Time to work out a plan.", 0.005)
	convergeDuration = histogram("converge_duration_seconds", "Time from a change until the network is Ready again.", 0.25)
)

func gauge(name, help string) *prometheus.GaugeVec {
	return registered.NewGaugeVec(prometheus.GaugeOpts{Namespace: prefix, Name: name, Help: help}, networkLabels)
}

func histogram(name, help string, shortest float64) *prometheus.HistogramVec {
	return registered.NewHistogramVec(prometheus.HistogramOpts{
		Namespace: prefix, Name: name, Help: help, Buckets: prometheus.ExponentialBuckets(shortest, 2, 16),
	}, networkLabels)
}

// Network stands for the series of one network.
type Network types.NamespacedName

func (n Network) labels() prometheus.Labels {
	return prometheus.Labels{"namespace": n.Namespace, "network": n.Name}
}

// RecordStatus mirrors a network's status.
func (n Network) RecordStatus(network *v1alpha1.OpticalNetwork) {
	labels := n.labels()
	isReady.With(labels).Set(oneIf(condition.IsTrue(network, v1alpha1.ConditionReady)))
	isStalled.With(labels).Set(oneIf(condition.IsTrue(network, v1alpha1.ConditionStalled)))
	approvalPending.With(labels).Set(oneIf(condition.IsFalse(network, v1alpha1.ConditionApproved)))
	interruptions.With(labels) // A counter must be seen at 0 for its first rise to count.
	stage := cmp.Or(network.Status.Stage, &v1alpha1.Stage{})
	stageNumber.With(labels).Set(float64(stage.Number))
	stageCount.With(labels).Set(float64(stage.Count))
	linksDown.With(labels).Set(float64(len(snapshot.LinksDown(network))))
	if condition.Get(network, v1alpha1.ConditionLinkTelemetryHealthy).Type == "" {
		linkTelemetryHealthy.Delete(labels)
	} else {
		linkTelemetryHealthy.With(labels).Set(oneIf(condition.IsTrue(network, v1alpha1.ConditionLinkTelemetryHealthy)))
	}
	if sum := network.Status.Summary; sum != nil {
		offeredGbps.With(labels).Set(float64(sum.OfferedGbps))
		servedGbps.With(labels).Set(float64(sum.ServedGbps))
		unservedBaselineGbps.With(labels).Set(float64(network.Status.UnservedBaselineGbps))
		upperBoundGbps.With(labels).Set(float64(sum.UpperBoundGbps))
		affectedGbps.With(labels).Set(float64(sum.AffectedGbps))
		splitPoints.With(labels).Set(float64(sum.SplitPoints))
		failedLightpaths.With(labels).Set(float64(sum.FailedLightpaths))
		restorations.With(labels).Set(float64(sum.Restorations))
	}
}

// RecordLit notes how many PostSplitLightpaths exist.
func (n Network) RecordLit(count int) { postSplitLightpaths.With(n.labels()).Set(float64(count)) }

// CountInterruption notes that a parent's traffic goes down.
func (n Network) CountInterruption() { interruptions.With(n.labels()).Inc() }

// RecordPlanning notes how long a plan took.
func (n Network) RecordPlanning(took time.Duration) {
	planDuration.With(n.labels()).Observe(took.Seconds())
}

// RecordConvergence notes how long the network was not Ready.
func (n Network) RecordConvergence(took time.Duration) {
	convergeDuration.With(n.labels()).Observe(took.Seconds())
}

// RecordPoll notes a query. If this process has seen no good one, the age counts from unhealthySince.
func (n Network) RecordPoll(healthy bool, now, unhealthySince time.Time) {
	telemetryHealthy.With(n.labels()).Set(oneIf(healthy))
	if healthy {
		telemetryAge.since.Store(n, now)
	} else {
		telemetryAge.since.LoadOrStore(n, unhealthySince)
	}
}

// ForgetTelemetry drops the series that only a policy with telemetry has.
func (n Network) ForgetTelemetry() {
	telemetryHealthy.Delete(n.labels())
	telemetryAge.since.Delete(n)
}

// Forget drops all series.
func (n Network) Forget() {
	n.ForgetTelemetry()
	for _, vector := range []interface{ Delete(prometheus.Labels) bool }{
		offeredGbps, servedGbps, unservedBaselineGbps, upperBoundGbps, affectedGbps, splitPoints, postSplitLightpaths,
		isReady, isStalled, approvalPending, stageNumber, stageCount, interruptions, planDuration, convergeDuration,
		linksDown, failedLightpaths, restorations, linkTelemetryHealthy,
	} {
		vector.Delete(n.labels())
	}
}

func oneIf(isTrue bool) float64 {
	if isTrue {
		return 1
	}
	return 0
}

// ageCollector works out ages when it is scraped, so they grow even if a network gets no pass.
type ageCollector struct {
	description *prometheus.Desc
	// since maps a Network to a time.
	since sync.Map
}

func newAgeCollector(name, help string) *ageCollector {
	c := &ageCollector{description: prometheus.NewDesc(name, help, networkLabels, nil)}
	ctrlmetrics.Registry.MustRegister(c)
	return c
}

func (c *ageCollector) Describe(out chan<- *prometheus.Desc) { out <- c.description }

func (c *ageCollector) Collect(out chan<- prometheus.Metric) {
	for key, since := range c.since.Range {
		network := key.(Network)
		out <- prometheus.MustNewConstMetric(c.description, prometheus.GaugeValue, time.Since(since.(time.Time)).Seconds(), network.Namespace, network.Name)
	}
}
