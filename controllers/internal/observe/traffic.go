package observe

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/metrics"
	"lightsplit.dev/lightsplit/internal/operator/condition"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/operator/telemetry"
	"lightsplit.dev/lightsplit/planner/model"
)

// Monitor follows a network's traffic from one pass to the next. The zero value follows none.
type Monitor struct {
	spec   *v1alpha1.Telemetry
	poller *poller[snapshot.Snapshot, Traffic]
}

// Traffic is what telemetry says.
type Traffic struct {
	// Report is nil until the first poll has ended. The rates in status stand meanwhile.
	Report *telemetry.Report
	Rates  telemetry.Rates
}

// Measure returns the last answer, and has the next poll measure the snapshot's demands. It returns nil if the
// policy has no telemetry.
func (m *Monitor) Measure(p Polling, snap *snapshot.Snapshot) *Traffic {
	policy, key := policyOf(snap), client.ObjectKeyFromObject(snap.Network)
	if policy == nil || policy.Telemetry == nil {
		m.Stop()
		metrics.Network(key).ForgetTelemetry()
		return nil
	}
	measured := &snapshot.Snapshot{Network: snap.Network, Demands: slices.Clone(snap.Demands)} // The pass goes on to change its own.
	if !equality.Semantic.DeepEqual(m.spec, policy.Telemetry) {
		m.Stop()
		meter := telemetry.NewMeter(p.Server, policy.Telemetry, p.Clock.Now())
		poll := func(ctx context.Context, snap *snapshot.Snapshot, now time.Time) (*Traffic, time.Time) {
			report := meter.Poll(ctx, snap.Demands, now)
			return &Traffic{Report: &report, Rates: meter.Rates()}, meter.Next()
		}
		m.spec, m.poller = policy.Telemetry, startPoller(p, measured, poll, func(snap *snapshot.Snapshot, before, after *Traffic) {
			now := p.Clock.Now()
			metrics.Network(key).RecordPoll(after.Report.Health == telemetry.Healthy, now, unhealthySince(snap.Network, now))
			if !reflect.DeepEqual(before, after) {
				p.Notify(snap.Network, nil)
			}
		})
	}
	m.poller.objects.Store(measured)
	return cmp.Or(m.poller.answer.Load(), &Traffic{})
}

// Stop ends the polls.
func (m *Monitor) Stop() {
	if m.poller != nil {
		m.poller.stop()
	}
	*m = Monitor{}
}

// unhealthySince returns when telemetry stopped working as far as status knows, or else now.
func unhealthySince(network *v1alpha1.OpticalNetwork, now time.Time) time.Time {
	if c := condition.Get(network, v1alpha1.ConditionTelemetryHealthy); c.Status == metav1.ConditionFalse {
		return c.LastTransitionTime.Time
	}
	return now
}

// lacksSamples reports whether low rates may only be a lack of measurements. The traffic may be nil.
func (t *Traffic) lacksSamples() bool { return t != nil && (t.Report == nil || t.Report.LacksSamples) }

// feed lets an offer see the measured rates in place of those in status. The traffic may be nil.
func (t *Traffic) feed(offer snapshot.Offer) snapshot.Offer {
	if t == nil {
		return offer
	}
	return func(demand *v1alpha1.TrafficDemand) model.Mbps {
		measured := *demand
		measured.Status.TelemetryGbps = t.Rates.Of(demand)
		return offer(&measured)
	}
}
