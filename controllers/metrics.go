package controllers

import (
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/metrics"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

var (
	networkLabels = []string{"namespace", "network"}
	registered    = promauto.With(metrics.Registry)

	offeredGbps         = gauge("offered_gbps", "Traffic that all demands ask for, in Gb/s.")
	servedGbps          = gauge("served_gbps", "Traffic that has a route, in Gb/s.")
	upperBoundGbps      = gauge("upper_bound_gbps", "The most that any valid plan could serve, in Gb/s.")
	affectedGbps        = gauge("affected_gbps", "Baseline traffic on Lightpaths that are split or retuned, in Gb/s.")
	splitPoints         = gauge("split_points", "Cuts in Lightpaths.")
	postSplitLightpaths = gauge("post_split_lightpaths", "PostSplitLightpaths that exist.")
	isReady             = gauge("ready", "1 while the network is Ready.")
	isStalled           = gauge("stalled", "1 while the network is Stalled.")
	approvalPending     = gauge("approval_pending", "1 while a plan waits for approval.")
	telemetryHealthy    = gauge("telemetry_healthy", "1 if the last query gave a good sample for every measured demand.")
	telemetryAge        = newAgeCollector("lightsplit_telemetry_age_seconds", "Time since the last query that gave a good sample for every measured demand.")

	interruptions = registered.NewCounterVec(prometheus.CounterOpts{
		Namespace: operatorName, Name: "interruptions_total", Help: "Times that a Lightpath's traffic was interrupted to split, retune or restore it.",
	}, networkLabels)
	planDuration     = histogram("plan_duration_seconds", "Time to work out a plan.", 0.005)
	convergeDuration = histogram("converge_duration_seconds", "Time from a change until the network is Ready again.", 0.25)
)

func gauge(name, help string) *prometheus.GaugeVec {
	return registered.NewGaugeVec(prometheus.GaugeOpts{Namespace: operatorName, Name: name, Help: help}, networkLabels)
}

func histogram(name, help string, shortest float64) *prometheus.HistogramVec {
	return registered.NewHistogramVec(prometheus.HistogramOpts{
		Namespace: operatorName, Name: name, Help: help, Buckets: prometheus.ExponentialBuckets(shortest, 2, 16),
	}, networkLabels)
}

func labelsOf(key types.NamespacedName) prometheus.Labels {
	return prometheus.Labels{"namespace": key.Namespace, "network": key.Name}
}

// recordNetwork mirrors a network's status.
func recordNetwork(key types.NamespacedName, network *v1alpha1.OpticalNetwork) {
	labels := labelsOf(key)
	isReady.With(labels).Set(oneIf(hasCondition(network, v1alpha1.ConditionReady)))
	isStalled.With(labels).Set(oneIf(hasCondition(network, v1alpha1.ConditionStalled)))
	approvalPending.With(labels).Set(oneIf(meta.IsStatusConditionFalse(network.Status.Conditions, v1alpha1.ConditionApproved)))
	interruptions.With(labels) // A counter must be seen at 0 for its first rise to count.
	if sum := network.Status.Summary; sum != nil {
		offeredGbps.With(labels).Set(float64(sum.OfferedGbps))
		servedGbps.With(labels).Set(float64(sum.ServedGbps))
		upperBoundGbps.With(labels).Set(float64(sum.UpperBoundGbps))
		affectedGbps.With(labels).Set(float64(sum.AffectedGbps))
		splitPoints.With(labels).Set(float64(sum.SplitPoints))
	}
}

// recordPoll notes a query. If this process has seen no good one, the age counts from unhealthySince.
func recordPoll(key types.NamespacedName, healthy bool, now, unhealthySince time.Time) {
	telemetryHealthy.With(labelsOf(key)).Set(oneIf(healthy))
	if healthy {
		telemetryAge.since.Store(key, now)
	} else {
		telemetryAge.since.LoadOrStore(key, unhealthySince)
	}
}

func forgetTelemetryMetrics(key types.NamespacedName) {
	telemetryHealthy.Delete(labelsOf(key))
	telemetryAge.since.Delete(key)
}

func forgetMetrics(key types.NamespacedName) {
	forgetTelemetryMetrics(key)
	for _, vector := range []interface{ Delete(prometheus.Labels) bool }{
		offeredGbps, servedGbps, upperBoundGbps, affectedGbps, splitPoints, postSplitLightpaths,
		isReady, isStalled, approvalPending, interruptions, planDuration, convergeDuration,
	} {
		vector.Delete(labelsOf(key))
	}
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// ageCollector works out ages when it is scraped, so they grow even if a network gets no pass.
type ageCollector struct {
	description *prometheus.Desc
	// since maps the key of a network to a time.
	since sync.Map
}

func newAgeCollector(name, help string) *ageCollector {
	c := &ageCollector{description: prometheus.NewDesc(name, help, networkLabels, nil)}
	metrics.Registry.MustRegister(c)
	return c
}

func (c *ageCollector) Describe(out chan<- *prometheus.Desc) { out <- c.description }

func (c *ageCollector) Collect(out chan<- prometheus.Metric) {
	for key, since := range c.since.Range {
		network := key.(types.NamespacedName)
		out <- prometheus.MustNewConstMetric(c.description, prometheus.GaugeValue, time.Since(since.(time.Time)).Seconds(), network.Namespace, network.Name)
	}
}
