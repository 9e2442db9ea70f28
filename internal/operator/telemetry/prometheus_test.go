package telemetry

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/testsupport/testenv"
)

// exporter counts 100 Gb/s from a to b, and gives that as two gauges too. Its samples carry their own
// time, which Prometheus takes only from one that stands in for a pusher.
type exporter struct {
	*httptest.Server
	// frozen is the time, in ms, from which it repeats its last sample. No failed scrape marks that.
	frozen atomic.Int64
}

func startExporter(t *testing.T, address string) *exporter {
	e, started := &exporter{}, time.Now().UnixMilli()
	e.Server = httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		now := time.Now().UnixMilli()
		if frozen := e.frozen.Load(); frozen != 0 {
			now = frozen
		}
		w.Header().Set("Content-Type", "text/plain; version=0.0.4")
		fmt.Fprintf(w, "sent_total{s=\"a\",d=\"b\"} %g %d\n", float64(now-started)/10, now)
		fmt.Fprintf(w, "v4{s=\"a\",d=\"b\"} 60 %d\nv6{s=\"a\",d=\"b\"} 40 %[1]d\n", now)
	}))
	if address != "" {
		listener, err := net.Listen("tcp", address)
		if err != nil {
			t.Fatal(err)
		}
		_ = e.Listener.Close() // It was never used.
		e.Listener = listener
	}
	e.Start()
	t.Cleanup(e.Close)
	return e
}

// startPrometheus scrapes the exporters as the jobs "0", "1" and so on, and returns its address. Only
// those that are not pushing get their series marked as stale when a scrape fails.
func startPrometheus(t *testing.T, pushing *exporter, exporters ...*exporter) Server {
	program, config := testenv.Program(t, "prometheus"), "scrape_configs:\n"
	for i, e := range exporters {
		config += fmt.Sprintf("- {job_name: '%d', scrape_interval: 500ms, honor_timestamps: %t, static_configs: [{targets: [%q]}]}\n",
			i, e == pushing, e.Listener.Addr())
	}
	placeholder := httptest.NewServer(nil)
	placeholder.Close()
	server := exec.CommandContext(t.Context(), program, "--config.file", fileWith(t, []byte(config)), "--storage.tsdb.path", t.TempDir(),
		"--web.listen-address", placeholder.Listener.Addr().String())
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // The end of the test's context kills it.
	return Server{URL: placeholder.URL}
}

// watch follows one query as the operator does, with the rate kept in the demand's status.
type watch struct {
	spec    *v1alpha1.Telemetry
	meter   *Meter
	demands []v1alpha1.TrafficDemand
	report  Report
	// full is the traffic that there really is.
	full v1alpha1.Gbps
}

func newWatch(t *testing.T, server Server, query string, full v1alpha1.Gbps) *watch {
	spec := settings()
	spec.Query, spec.Interval.Duration, spec.StaleAfter.Duration = query, 200*time.Millisecond, 4500*time.Millisecond
	return &watch{spec: spec, meter: meterFor(t, server, spec), demands: []v1alpha1.TrafficDemand{demand("d", 10)}, full: full}
}

func (w *watch) rate() v1alpha1.Gbps {
	if rate := w.demands[0].Status.TelemetryGbps; rate != nil {
		return *rate
	}
	return 0
}

// isFull allows for the jitter of scrapes on a busy machine.
func (w *watch) isFull() bool { return w.rate() > 0.75*w.full }

func (w *watch) String() string {
	return fmt.Sprintf("%s: %v Gb/s, %+v", w.spec.Query, w.rate(), w.report)
}

// pollUntil polls until every watch has met the goal for as long as given. Each poll must keep the rule.
func pollUntil(t *testing.T, watches []*watch, lasting time.Duration, goal, rule func(*watch) bool) {
	t.Helper()
	deadline := time.Now().Add(2 * time.Minute)
	for metSince := (time.Time{}); metSince.IsZero() || time.Since(metSince) < lasting; time.Sleep(200 * time.Millisecond) {
		if metSince.IsZero() {
			metSince = time.Now()
		}
		for _, w := range watches {
			w.report = w.meter.Poll(t.Context(), w.demands, time.Now())
			w.demands[0].Status.TelemetryGbps = w.meter.Rates().Of(&w.demands[0])
			switch {
			case !rule(w), !goal(w) && time.Now().After(deadline):
				t.Fatal(w)
			case !goal(w):
				metSince = time.Time{}
			}
		}
	}
}

func isMeasured(w *watch) bool { return w.report.Health == Healthy && w.isFull() }
func isHeld(w *watch) bool {
	return w.report.Health == BadSamples && w.report.LacksSamples && w.isFull()
}
func always(*watch) bool { return true }

func TestOnPrometheus(t *testing.T) {
	const window = 6 * time.Second
	steady, stopped, pushing := startExporter(t, ""), startExporter(t, ""), startExporter(t, "")
	server := startPrometheus(t, pushing, steady, stopped, pushing)
	watchAll := func(t *testing.T, queries map[string]v1alpha1.Gbps) (watches []*watch) {
		for query, full := range queries {
			watches = append(watches, newWatch(t, server, query, full))
		}
		// A series counts once it has filled a range.
		pollUntil(t, watches, window/2, isMeasured, always)
		return watches
	}

	t.Run("an exporter stops and starts again", func(t *testing.T) {
		t.Parallel()
		watches := watchAll(t, map[string]v1alpha1.Gbps{
			`sum by (s, d) (rate(sent_total{job="1"}[6s]))`:                               100,
			`sum by (s, d) (rate(sent_total{job=~"0|1"}[6s]))`:                            200,
			`sum by (s, d) (rate(sent_total{job=~"0|1"}[6s]) and sent_total{job=~"0|1"})`: 200,
			`rate(sent_total{job=~"0|1"}[6s])`:                                            200,
			`label_replace(sum by (d) (v4{job=~"0|1"}), "s", "a", "", "") # all from a`:   120,
			`v4{job=~"0|1"}`: 120,
		})
		stopped.Close()
		pollUntil(t, watches, window+time.Second, isHeld, (*watch).isFull)

		t.Log("the operator restarts, and learns from Prometheus what is missing")
		for _, w := range watches {
			w.meter = meterFor(t, server, w.spec)
		}
		pollUntil(t, watches, time.Second, isHeld, (*watch).isFull)

		startExporter(t, stopped.Listener.Addr().String())
		pollUntil(t, watches, time.Second, isMeasured, (*watch).isFull)
	})

	t.Run("samples cease without a failed scrape", func(t *testing.T) {
		t.Parallel()
		watches := watchAll(t, map[string]v1alpha1.Gbps{
			`sum by (s, d) (rate(sent_total{job="2"}[6s]))`:    100,
			`sum by (s, d) (rate(sent_total{job=~"0|2"}[6s]))`: 200,
			`sum by (s, d) (v4{job=~"0|2"})`:                   120,
			`v4{job="2"}`:                                      60,
		})
		pushing.frozen.Store(time.Now().UnixMilli())
		// The rates slide until the loss shows, and are then taken back.
		pollUntil(t, watches, window, isHeld, always)
	})

	t.Run("selectors keep their meaning", func(t *testing.T) {
		t.Parallel()
		for _, w := range watchAll(t, map[string]v1alpha1.Gbps{`v4{job="0"} offset 5s`: 60, `{__name__=~"v4|v6",job="0"}`: 100, `v4{job="0"} * 2`: 120}) {
			if w.rate() != w.full {
				t.Error(w)
			}
		}
		for query, want := range map[string]string{`sum(v4`: "1:7: parse error", `scalar(v4)`: "not a scalar", `v4[1m]`: "not a matrix"} {
			pollUntil(t, []*watch{newWatch(t, server, query, 0)}, time.Second, func(w *watch) bool { return strings.Contains(w.report.Message, want) }, always)
		}
	})
}
