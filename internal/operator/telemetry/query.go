package telemetry

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/prometheus/client_golang/api"
	prom "github.com/prometheus/common/model"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// queryTimeout bounds how long a silent server can hold up the next poll.
const queryTimeout = 10 * time.Second

// maxGbps is the largest rate that the API can hold.
const maxGbps v1alpha1.Gbps = 10_000_000

var gbpsPerUnit = map[v1alpha1.RateUnit]v1alpha1.Gbps{
	v1alpha1.UnitBitsPerSecond:  1e-9,
	v1alpha1.UnitBytesPerSecond: 8e-9,
	v1alpha1.UnitMbps:           1e-3,
	v1alpha1.UnitGbps:           1,
}

// pair is a source and a destination.
type pair [2]v1alpha1.NodeName

// reading is the sum of the series for one pair.
type reading struct {
	gbps    v1alpha1.Gbps
	series  int32
	samples prom.Vector
	// spoilt is true if any of the series is stale or no rate. The sum of the rest would look like a fall.
	spoilt bool
	// partial is true if a series is missing, so that the traffic is at least this much.
	partial bool
}

// query runs a policy's query once. It may return readings with its error, and these are partial.
func query(ctx context.Context, client api.Client, c *census, now time.Time) (map[pair]reading, error) {
	ctx, cancel := context.WithTimeout(ctx, queryTimeout)
	defer cancel()
	counted := c.query()
	answer, err := ask(ctx, client, counted, c.spec.StaleAfter.Duration)
	if err == nil {
		return c.take(answer, now), nil
	}
	// The counts of the past are the dearest part, and must not make every poll fail.
	c.informed = c.informed || blamesQuery(err) || errors.Is(err, context.DeadlineExceeded)
	if !blamesQuery(err) || counted == c.spec.Query {
		return nil, err
	}
	// Asking again without the counts shows which part is wrong, in the terms of what the user wrote.
	answer, own := ask(ctx, client, c.spec.Query, c.spec.StaleAfter.Duration)
	if own != nil {
		return nil, own
	}
	readings := readingsOf(answer, c.spec, now)
	for p, r := range readings {
		r.partial = true
		readings[p] = r
	}
	return readings, fmt.Errorf("its series cannot be counted: %w", err)
}

func pairOf(sample *prom.Sample, spec *v1alpha1.Telemetry) pair {
	return pair{
		v1alpha1.NodeName(sample.Metric[prom.LabelName(spec.SourceLabel)]),
		v1alpha1.NodeName(sample.Metric[prom.LabelName(spec.DestinationLabel)]),
	}
}

// isUnusable reports whether a sample is stale, or no plain number.
func isUnusable(sample *prom.Sample, spec *v1alpha1.Telemetry, now time.Time) bool {
	return sample.Histogram != nil || now.Sub(sample.Timestamp.Time()) > spec.StaleAfter.Duration
}

func readingsOf(rates prom.Vector, spec *v1alpha1.Telemetry, now time.Time) map[pair]reading {
	readings := map[pair]reading{}
	for _, sample := range rates {
		key := pairOf(sample, spec)
		r, gbps := readings[key], v1alpha1.Gbps(sample.Value)*gbpsPerUnit[spec.Unit]
		r.series++
		r.samples = append(r.samples, sample)
		r.gbps += gbps
		r.spoilt = r.spoilt || math.IsNaN(float64(gbps)) || gbps < 0 || r.gbps > maxGbps || isUnusable(sample, spec, now)
		readings[key] = r
	}
	return readings
}
