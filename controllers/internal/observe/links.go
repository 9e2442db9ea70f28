package observe

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/operator/telemetry"
)

// LinkMonitor follows a network's links from one pass to the next. The zero value follows none.
type LinkMonitor struct {
	spec   *v1alpha1.LinkTelemetry
	poller *poller[v1alpha1.OpticalNetwork, linkAnswer]
}

type linkAnswer struct {
	report *telemetry.LinkReport
	states telemetry.LinkStates
}

// Links is what telemetry says of the links.
type Links struct {
	// Down is what the network's status.measuredDown should be.
	Down []v1alpha1.LinkReference
	// Polled says that the policy has linkTelemetry. Report is nil until its first poll has ended.
	Polled bool
	Report *telemetry.LinkReport
}

// Measure returns the last answer, and has the next poll measure the snapshot's network.
func (m *LinkMonitor) Measure(p Polling, snap *snapshot.Snapshot) Links {
	policy := policyOf(snap)
	switch {
	case policy == nil: // Deleting the policy repairs nothing.
		m.Stop()
		return Links{Down: snap.Network.Status.MeasuredDown}
	case policy.LinkTelemetry == nil:
		m.Stop()
		return Links{}
	case !equality.Semantic.DeepEqual(m.spec, policy.LinkTelemetry):
		m.Stop()
		meter := telemetry.NewLinkMeter(p.Server, policy.LinkTelemetry)
		poll := func(ctx context.Context, network *v1alpha1.OpticalNetwork, now time.Time) (*linkAnswer, time.Time) {
			report := meter.Poll(ctx, network, now)
			return &linkAnswer{&report, meter.States()}, meter.Next()
		}
		m.spec, m.poller = policy.LinkTelemetry, startPoller(p, snap.Network, poll, func(network *v1alpha1.OpticalNetwork, before, after *linkAnswer) {
			if !reflect.DeepEqual(before, after) {
				p.Notify(network, NewlyDown(before.applyTo(network), after.applyTo(network)))
			}
		})
	}
	m.poller.objects.Store(snap.Network)
	answer := cmp.Or(m.poller.answer.Load(), &linkAnswer{})
	return Links{Down: answer.states.Down(snap.Network), Polled: true, Report: answer.report}
}

// Stop ends the polls.
func (m *LinkMonitor) Stop() {
	if m.poller != nil {
		m.poller.stop()
	}
	*m = LinkMonitor{}
}

// applyTo returns a network with the links that an answer, which may be nil, has down.
func (a *linkAnswer) applyTo(network *v1alpha1.OpticalNetwork) *v1alpha1.OpticalNetwork {
	measured := *network
	if a != nil {
		measured.Status.MeasuredDown = a.states.Down(network)
	}
	return &measured
}

// NewlyDown returns the links that have gone down between two versions of a network.
func NewlyDown(before, after *v1alpha1.OpticalNetwork) []snapshot.LinkID {
	known := snapshot.LinksDown(before)
	return slices.DeleteFunc(snapshot.LinksDown(after), func(link snapshot.LinkID) bool { return slices.Contains(known, link) })
}

// lacksSamplesOf reports whether a link that has been repaired may be down again, unseen.
func (l Links) lacksSamplesOf(outages []v1alpha1.Outage) bool {
	return l.Polled && slices.ContainsFunc(outages, func(outage v1alpha1.Outage) bool {
		link := snapshot.IDOf(outage.Name, outage.Nodes)
		return outage.Repaired != nil && (l.Report == nil || l.Report.Unseen[link] || l.Report.Health == telemetry.QueryFailed)
	})
}
