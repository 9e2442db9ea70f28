package agent

import (
	"context"
	"errors"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"
	ctrlmetrics "sigs.k8s.io/controller-runtime/pkg/metrics"

	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/agent/fleet"
)

const prefix = "lightsplit_agent"

var (
	registered = promauto.With(ctrlmetrics.Registry)

	deviceReachable = registered.NewGaugeVec(prometheus.GaugeOpts{
		Namespace: prefix, Name: "device_reachable", Help: "1 if the last pass could read the device.",
	}, []string{"namespace", "network", "device"})
	pendingLightpaths = registered.NewGaugeVec(prometheus.GaugeOpts{
		Namespace: prefix, Name: "pending_lightpaths", Help: "PostSplitLightpaths that the devices have yet to light or to let go of.",
	}, []string{"namespace", "network"})
	refusedLightpaths = registered.NewCounterVec(prometheus.CounterOpts{
		Namespace: prefix, Name: "refused_lightpaths_total", Help: "PostSplitLightpaths that the agent has refused.",
	}, []string{"namespace", "network", "reason"})
	edits = registered.NewCounterVec(prometheus.CounterOpts{
		Namespace: prefix, Name: "edits_total", Help: "Edits sent to a device, by result: committed, refused, busy or failed.",
	}, []string{"namespace", "network", "device", "result"})
	editDuration = registered.NewHistogramVec(prometheus.HistogramOpts{
		Namespace: prefix, Name: "edit_duration_seconds", Help: "Time from locking a device until it has committed an edit.",
		Buckets: prometheus.ExponentialBuckets(0.01, 2, 16),
	}, []string{"namespace", "network"})
)

// record logs and counts an edit.
func record(ctx context.Context, edit fleet.Edit) {
	var changes []string
	for _, change := range edit.Changes {
		changes = append(changes, describe(change))
	}
	d, result := edit.Device, resultOf(edit.Err)
	logger := log.FromContext(ctx).WithValues("device", d.Name, "step", edit.Step)
	logger.V(1).Info("Sent", "edit", edit.Text)
	edits.WithLabelValues(d.Namespace, string(d.Spec.Network), d.Name, result).Inc()
	if edit.Err != nil {
		logger.Info("Could not edit", "result", result, "error", legible(edit.Err.Error()))
		return
	}
	logger.Info("Edited", "changes", changes)
	editDuration.WithLabelValues(d.Namespace, string(d.Spec.Network)).Observe(edit.Took.Seconds())
}

func resultOf(err error) string {
	switch {
	case err == nil:
		return "committed"
	case errors.Is(err, device.ErrRefused):
		return "refused"
	case errors.Is(err, device.ErrBusy):
		return "busy"
	}
	return "failed"
}

func measure(network client.ObjectKey, found outcome) {
	deviceReachable.DeletePartialMatch(labelsOf(network))
	for _, d := range found.devices {
		reachable := deviceReachable.WithLabelValues(network.Namespace, network.Name, d.device.Name)
		if d.contact == connected {
			reachable.Set(1)
		}
	}
	pending := 0
	for _, a := range found.answers {
		if a.isPending() {
			pending++
		} else if a.isRefusal() {
			refusedLightpaths.WithLabelValues(network.Namespace, network.Name, a.reason).Inc()
		}
	}
	pendingLightpaths.With(labelsOf(network)).Set(float64(pending))
}

func forgetMetrics(network client.ObjectKey) {
	for _, vector := range []*prometheus.MetricVec{
		deviceReachable.MetricVec, pendingLightpaths.MetricVec, refusedLightpaths.MetricVec, edits.MetricVec, editDuration.MetricVec,
	} {
		vector.DeletePartialMatch(labelsOf(network))
	}
}

func labelsOf(network client.ObjectKey) prometheus.Labels {
	return prometheus.Labels{"namespace": network.Namespace, "network": network.Name}
}
