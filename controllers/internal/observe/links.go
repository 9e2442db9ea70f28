package observe

import (
	"context"
	"slices"
	"time"

	"github.com/prometheus/client_golang/api"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/operator/telemetry"
	"lightsplit.dev/lightsplit/planner/model"
)

// LinkMonitor keeps a network's link meter from one pass to the next. The zero value has none yet.
type LinkMonitor struct {
	meter *telemetry.LinkMeter
	// network is the one last measured.
	network *v1alpha1.OpticalNetwork
}

// Links is what telemetry says of the links.
type Links struct {
	// Down is what the network's status.measuredDown should be.
	Down []v1alpha1.LinkReference
	// Report is nil, and Next zero, unless the policy has linkTelemetry.
	Report *telemetry.LinkReport
	Next   time.Time
}

// Measure polls Prometheus if that is due.
func (m *LinkMonitor) Measure(ctx context.Context, server api.Client, snap *snapshot.Snapshot, now time.Time) Links {
	policy := policyOf(snap)
	switch {
	case policy == nil: // Deleting the policy repairs nothing.
		m.meter = nil
		return Links{Down: snap.Network.Status.MeasuredDown}
	case policy.LinkTelemetry == nil:
		m.meter = nil
		return Links{}
	case m.meter == nil || !m.meter.Follows(policy.LinkTelemetry):
		m.meter = telemetry.NewLinkMeter(server, policy.LinkTelemetry)
	}
	m.network = snap.Network
	report := m.meter.Poll(ctx, m.network, now)
	return Links{Down: m.meter.Down(m.network), Report: &report, Next: m.meter.Next()}
}

// FindsCut polls between passes, if that is due, and reports whether a further link has gone down.
func (m *LinkMonitor) FindsCut(ctx context.Context, now time.Time) bool {
	if m.meter == nil {
		return false
	}
	before := m.measured()
	m.meter.Poll(ctx, m.network, now)
	return IsCut(before, m.measured())
}

func (m *LinkMonitor) measured() *v1alpha1.OpticalNetwork {
	network := *m.network
	network.Status.MeasuredDown = m.meter.Down(m.network)
	return &network
}

// Next returns when the next query is due, or zero.
func (m *LinkMonitor) Next() time.Time {
	if m.meter == nil {
		return time.Time{}
	}
	return m.meter.Next()
}

// IsCut reports whether a link has gone down between two versions of a network.
func IsCut(before, after *v1alpha1.OpticalNetwork) bool {
	known := snapshot.LinksDown(before)
	return slices.ContainsFunc(snapshot.LinksDown(after), func(link snapshot.LinkID) bool { return !slices.Contains(known, link) })
}

// lacksSamplesOf reports whether a link that has been repaired may be down again, unseen.
func (l Links) lacksSamplesOf(outages []v1alpha1.Outage) bool {
	return l.Report != nil && slices.ContainsFunc(outages, func(outage v1alpha1.Outage) bool {
		link := snapshot.IDOf(outage.Name, outage.Nodes)
		return outage.Repaired != nil && (l.Report.Unseen[link] || l.Report.Health == telemetry.QueryFailed)
	})
}

// failedIn names the lightpaths of a problem that cross a link which is down.
func failedIn(problem model.Problem) map[string]bool {
	network, failed := topology.New(problem.Network), map[string]bool{}
	for _, lp := range slices.Concat(problem.Baseline, problem.SetAside, problem.Present) {
		if network.Failed(lp) {
			failed[lp.Name] = true
		}
	}
	return failed
}
