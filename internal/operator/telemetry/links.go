package telemetry

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"time"

	"github.com/prometheus/client_golang/api"
	prom "github.com/prometheus/common/model"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// LinkReport says how the last poll of the links went.
type LinkReport struct {
	Health  Health
	Message string
	// Unseen holds the links that should have been measured and were not, so that they may be down.
	Unseen map[snapshot.LinkID]bool
}

// LinkMeter follows which links of one network are down. One good sample marks a link down, and only a
// good sample of every series of its own marks it up.
type LinkMeter struct {
	client    api.Client
	spec      *v1alpha1.LinkTelemetry
	linkLabel prom.LabelName
	census    *census
	next      time.Time
	isDown    LinkStates
	report    LinkReport
}

// NewLinkMeter returns a meter for a policy's settings. The client may be nil.
func NewLinkMeter(client api.Client, spec *v1alpha1.LinkTelemetry) *LinkMeter {
	spec = spec.DeepCopy()
	return &LinkMeter{
		client: client, spec: spec, linkLabel: prom.LabelName(cmp.Or(spec.LinkLabel, "link")), isDown: LinkStates{},
		census: newCensus(&v1alpha1.Telemetry{
			Query: spec.Query, SourceLabel: cmp.Or(spec.SourceLabel, "source"), DestinationLabel: cmp.Or(spec.DestinationLabel, "destination"),
			Interval:   cmp.Or(spec.Interval, &metav1.Duration{Duration: 10 * time.Second}),
			StaleAfter: cmp.Or(spec.StaleAfter, &metav1.Duration{Duration: 2 * time.Minute}),
		}),
	}
}

// Next returns when the next query is due.
func (m *LinkMeter) Next() time.Time { return m.next }

// LinkStates says, of each link on which a meter has had a word, whether it is down.
type LinkStates map[snapshot.LinkID]bool

// States returns the meter's last word.
func (m *LinkMeter) States() LinkStates { return maps.Clone(m.isDown) }

// Down returns the links that are down, as the network's status.measuredDown should have them.
func (s LinkStates) Down(network *v1alpha1.OpticalNetwork) (down []v1alpha1.LinkReference) {
	stored := snapshot.MeasuredDown(network)
	for _, link := range network.Spec.Links {
		id := snapshot.IDOf(link.Name, link.Nodes)
		if isDown, known := s[id]; isDown || !known && stored[id] {
			down = append(down, id.Reference())
		}
	}
	return down
}

// Poll queries Prometheus if the interval has passed, and reports on the latest query.
func (m *LinkMeter) Poll(ctx context.Context, network *v1alpha1.OpticalNetwork, now time.Time) LinkReport {
	if now.Before(m.next) {
		return m.report
	}
	m.next = now.Add(m.census.spec.Interval.Duration)
	if m.client == nil {
		m.report = m.absorb(network, nil, now)
		m.report.Health, m.report.Message = NotConfigured, "the operator has no Prometheus to ask: start it with --prometheus-url, or remove spec.linkTelemetry"
		return m.report
	}
	readings, err := query(ctx, m.client, m.census, now)
	m.report = m.absorb(network, readings, now)
	if err != nil {
		m.report.Health, m.report.Message = QueryFailed, fmt.Sprintf("no link is marked up, since the query failed: %v", err)
	}
	return m.report
}

// absorb takes in one answer.
func (m *LinkMeter) absorb(network *v1alpha1.OpticalNetwork, readings map[pair]reading, now time.Time) LinkReport {
	report, stored := LinkReport{Unseen: map[snapshot.LinkID]bool{}}, snapshot.MeasuredDown(network)
	between := map[pair]int{}
	for _, link := range network.Spec.Links {
		between[snapshot.IDOf(link.Name, link.Nodes).Nodes]++
	}
	var measured, matched, all int
	var example string
	for _, link := range network.Spec.Links {
		id := snapshot.IDOf(link.Name, link.Nodes)
		votes := m.votesOn(id, between[id.Nodes] > 1, readings, now)
		matched += votes.up + votes.down + votes.bad
		_, known := m.isDown[id]
		switch {
		case votes.down > 0 || votes.up > 0 && votes.bad == 0 && !votes.partial:
			m.isDown[id] = votes.down > 0
			measured++
		case known || stored[id] || votes.up+votes.bad > 0:
			report.Unseen[id], example = true, cmp.Or(example, id.String())
		}
	}
	for _, r := range readings {
		all += len(r.samples)
	}
	switch {
	case len(report.Unseen) > 0:
		report.Health, report.Message = BadSamples, fmt.Sprintf(
			"%d links, such as %s, keep their last state, since a series is missing or older than staleAfter, or a sample is neither 0 nor 1", len(report.Unseen), example)
	case measured == 0:
		report.Health, report.Message = BadSamples, fmt.Sprintf("none of the query's %d series names the ends of a link in its labels %q and %q, "+
			"and any parallel one in %q: check query, sourceLabel, destinationLabel and linkLabel", all, m.census.spec.SourceLabel, m.census.spec.DestinationLabel, m.linkLabel)
	default:
		report.Health, report.Message = Healthy, fmt.Sprintf("%d of %d links are measured; %d series match no link", measured, len(network.Spec.Links), all-matched)
	}
	return report
}

// votes counts what the series of one link say.
type votes struct {
	up, down, bad int
	// partial is true if a series is missing, which may be the one that would say down.
	partial bool
}

func (m *LinkMeter) votesOn(id snapshot.LinkID, isParallel bool, readings map[pair]reading, now time.Time) (v votes) {
	for _, ends := range []pair{id.Nodes, {id.Nodes[1], id.Nodes[0]}} {
		v.partial = v.partial || readings[ends].partial || m.census.doubts(ends, now)
		for _, sample := range readings[ends].samples {
			switch {
			case isParallel && v1alpha1.LinkName(sample.Metric[m.linkLabel]) != id.Name:
			case isUnusable(sample, m.census.spec, now) || sample.Value != 0 && sample.Value != 1:
				v.bad++
			case sample.Value == 0:
				v.down++
			default:
				v.up++
			}
		}
	}
	return v
}
