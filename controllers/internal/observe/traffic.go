package observe

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/api"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/metrics"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/operator/telemetry"
	"lightsplit.dev/lightsplit/planner/model"
)

// Monitor keeps a network's meter from one pass to the next. The zero value has none yet.
type Monitor struct{ meter *telemetry.Meter }

// Traffic is what telemetry says. It holds until its monitor measures again.
type Traffic struct {
	telemetry.Report
	meter *telemetry.Meter
}

// Measure polls Prometheus if that is due. It returns nil if the policy has no telemetry.
func (m *Monitor) Measure(ctx context.Context, server api.Client, snap *snapshot.Snapshot, now time.Time) *Traffic {
	policy, series := policyOf(snap), metrics.Network(client.ObjectKeyFromObject(snap.Network))
	if policy == nil || policy.Telemetry == nil {
		m.meter = nil
		series.ForgetTelemetry()
		return nil
	}
	if m.meter == nil || !m.meter.Follows(policy.Telemetry) {
		m.meter = telemetry.NewMeter(server, policy.Telemetry, now)
	}
	due := !now.Before(m.meter.Next())
	report := m.meter.Poll(ctx, snap.Demands, now)
	if due {
		series.RecordPoll(report.Health == telemetry.Healthy, now, unhealthySince(snap.Network, now))
	}
	return &Traffic{Report: report, meter: m.meter}
}

// unhealthySince returns when telemetry stopped working as far as status knows, or else now.
func unhealthySince(network *v1alpha1.OpticalNetwork, now time.Time) time.Time {
	if c := condition.Get(network, v1alpha1.ConditionTelemetryHealthy); c.Status == metav1.ConditionFalse {
		return c.LastTransitionTime.Time
	}
	return now
}

// Rate returns what telemetry asks for a demand, as its status should have it.
func (t *Traffic) Rate(demand *v1alpha1.TrafficDemand) *v1alpha1.Gbps { return t.meter.Rate(demand) }

// lacksSamples reports whether low rates may only be a lack of measurements. The traffic may be nil.
func (t *Traffic) lacksSamples() bool { return t != nil && t.LacksSamples }

// feed lets an offer see the measured rates in place of those in status. The traffic may be nil.
func (t *Traffic) feed(offer snapshot.Offer) snapshot.Offer {
	if t == nil {
		return offer
	}
	return func(demand *v1alpha1.TrafficDemand) model.Mbps {
		measured := *demand
		measured.Status.TelemetryGbps = t.Rate(demand)
		return offer(&measured)
	}
}
