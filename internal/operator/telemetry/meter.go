// Package telemetry turns the answers of Prometheus into the rates that demands ask for, and into
// the links that are down.
//
// Its one rule is that only a good sample of every series lowers a rate or marks a link up. Whatever
// goes wrong, the last word stands, and the caller keeps it in status so that it outlives a restart.
package telemetry

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/prometheus/client_golang/api"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// Health classifies a poll in one word, fit to be the reason of a condition.
type Health string

// The outcomes of a poll.
const (
	Healthy       Health = "Measured"
	NotConfigured Health = "PrometheusNotConfigured"
	QueryFailed   Health = "QueryFailed"
	BadSamples    Health = "SamplesMissing"
)

// Report says how the last poll went.
type Report struct {
	Health  Health
	Message string
	Counts  v1alpha1.TelemetryStatus
	// LacksSamples says that the rates may be too low to undo anything on their word.
	LacksSamples bool
}

// Meter follows the measured traffic of one network.
type Meter struct {
	client  api.Client
	spec    *v1alpha1.Telemetry
	started time.Time
	next    time.Time
	census  *census
	gauges  map[identity]*gauge
	report  Report
}

// identity tells a demand from one of the same name that runs elsewhere.
type identity struct {
	name string
	pair pair
}

func identify(demand *v1alpha1.TrafficDemand) identity {
	return identity{demand.Name, pair{demand.Spec.Source, demand.Spec.Destination}}
}

// NewMeter returns a meter for settings with their defaults applied. The client may be nil.
func NewMeter(client api.Client, spec *v1alpha1.Telemetry, now time.Time) *Meter {
	spec = spec.DeepCopy()
	return &Meter{client: client, spec: spec, started: now, census: newCensus(spec)}
}

// Next returns when the next query is due.
func (m *Meter) Next() time.Time { return m.next }

// Rates holds what a meter asked for each demand at one time.
type Rates map[identity]v1alpha1.Gbps

// Rates returns what the meter asks for now.
func (m *Meter) Rates() Rates {
	rates := make(Rates, len(m.gauges))
	for id, g := range m.gauges {
		rates[id] = g.rate
	}
	return rates
}

// Of returns what a demand's status.telemetryGbps should be.
func (r Rates) Of(demand *v1alpha1.TrafficDemand) *v1alpha1.Gbps {
	if rate, measured := r[identify(demand)]; measured {
		return &rate
	}
	return demand.Status.TelemetryGbps
}

// Poll queries Prometheus if the interval has passed, and reports on the latest query.
func (m *Meter) Poll(ctx context.Context, demands []v1alpha1.TrafficDemand, now time.Time) Report {
	if now.Before(m.next) {
		return m.report
	}
	m.next = now.Add(m.spec.Interval.Duration)
	if m.client == nil {
		m.report = m.absorb(demands, nil, now)
		m.report.Health, m.report.Message = NotConfigured, "the operator has no Prometheus to ask: start it with --prometheus-url, or remove spec.telemetry"
		return m.report
	}
	readings, err := query(ctx, m.client, m.census, now)
	m.report = m.absorb(demands, readings, now)
	if err != nil {
		m.report.Health, m.report.Message = QueryFailed, fmt.Sprintf("every demand keeps its last rate, since the query failed: %v", err)
	}
	return m.report
}

// absorb feeds one answer to the gauges.
func (m *Meter) absorb(demands []v1alpha1.TrafficDemand, readings map[pair]reading, now time.Time) (report Report) {
	shares, gauges := sharesOf(demands), make(map[identity]*gauge, len(demands))
	var firstHeld string
	for i := range demands {
		demand := &demands[i]
		id, g := identify(demand), m.gaugeOf(demand)
		r, answered := readings[id.pair]
		r.spoilt = r.spoilt || !answered
		if g == nil && !r.spoilt {
			g = &gauge{}
		}
		if g != nil {
			r.gbps = m.asked(demand, r.gbps*shares[id.pair].of(demand))
			m.move(g, id.pair, r, now)
			gauges[id] = g
		}
		switch {
		case !r.spoilt && !r.partial:
			report.Counts.MeasuredDemands++
			// Just after a start, a rise may be one that was counted before but never reached status.
			report.LacksSamples = report.LacksSamples || g.isRising() && now.Sub(m.started) <= m.spec.RiseFor.Duration+m.spec.Interval.Duration
		case answered || g != nil:
			report.Counts.HeldDemands++
			firstHeld = min(cmp.Or(firstHeld, demand.Name), demand.Name)
		}
	}
	m.gauges = gauges
	for key, r := range readings {
		if _, ok := shares[key]; !ok {
			report.Counts.UnmatchedSeries += r.series
		}
	}
	report.LacksSamples = report.LacksSamples || report.Counts.MeasuredDemands == 0 && len(demands) > 0
	report.Health, report.Message = m.judge(report.Counts, firstHeld)
	return report
}

// move lets a gauge follow what a reading asks for. One that lacks a series may raise it, but not lower it.
func (m *Meter) move(g *gauge, p pair, r reading, now time.Time) {
	g.forget(now.Add(-m.census.lag()))
	if m.census.doubts(p, now) {
		g.takeBack()
	}
	switch {
	case r.spoilt:
		g.miss()
	case r.partial:
		g.sample(max(r.gbps, g.rate), now, m.spec.RiseFor.Duration)
	default:
		g.sample(r.gbps, now, m.spec.RiseFor.Duration)
	}
}

// gaugeOf returns nil for a demand that has never been measured.
func (m *Meter) gaugeOf(demand *v1alpha1.TrafficDemand) *gauge {
	g := m.gauges[identify(demand)]
	if last := demand.Status.TelemetryGbps; g == nil && last != nil {
		g = &gauge{rate: *last}
	}
	return g
}

// asked adds the headroom to a measured rate. Traffic within the baseline asks for nothing.
func (m *Meter) asked(demand *v1alpha1.TrafficDemand, measured v1alpha1.Gbps) v1alpha1.Gbps {
	if wholeMbps(measured) <= demand.Spec.BaselineGbps {
		return 0
	}
	return min(wholeMbps(measured*v1alpha1.Gbps(1+*m.spec.HeadroomPercent/100)), maxGbps)
}

func wholeMbps(rate v1alpha1.Gbps) v1alpha1.Gbps {
	return v1alpha1.Gbps(math.Round(float64(rate)*1000) / 1000)
}

func (m *Meter) judge(counts v1alpha1.TelemetryStatus, firstHeld string) (Health, string) {
	switch {
	case counts.HeldDemands > 0:
		return BadSamples, fmt.Sprintf("%d demands, such as %q, keep their last rate, since a series is missing or older than staleAfter, or a sample is NaN or negative",
			counts.HeldDemands, firstHeld)
	case counts.MeasuredDemands == 0:
		return BadSamples, fmt.Sprintf("none of the query's %d series names the nodes of a demand in its labels %q and %q: check query, sourceLabel and destinationLabel",
			counts.UnmatchedSeries, m.spec.SourceLabel, m.spec.DestinationLabel)
	}
	return Healthy, fmt.Sprintf("%d demands are measured; %d series match no demand", counts.MeasuredDemands, counts.UnmatchedSeries)
}

// share divides the traffic of one pair among its demands: by baseline, or evenly if there is none.
type share struct {
	demands  int
	baseline v1alpha1.Gbps
}

func sharesOf(demands []v1alpha1.TrafficDemand) map[pair]share {
	shares := make(map[pair]share, len(demands))
	for i := range demands {
		key := identify(&demands[i]).pair
		shares[key] = share{shares[key].demands + 1, shares[key].baseline + demands[i].Spec.BaselineGbps}
	}
	return shares
}

func (s share) of(demand *v1alpha1.TrafficDemand) v1alpha1.Gbps {
	if s.baseline == 0 {
		return 1 / v1alpha1.Gbps(s.demands)
	}
	return demand.Spec.BaselineGbps / s.baseline
}
