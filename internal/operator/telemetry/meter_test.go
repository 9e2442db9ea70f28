package telemetry

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

func settings() *v1alpha1.Telemetry {
	minutes := func(n time.Duration) *metav1.Duration { return &metav1.Duration{Duration: n * time.Minute} }
	return &v1alpha1.Telemetry{
		Query: "sum(traffic)", Unit: v1alpha1.UnitGbps, SourceLabel: "s", DestinationLabel: "d",
		Interval: minutes(1), RiseFor: minutes(0), StaleAfter: minutes(2), HeadroomPercent: new(v1alpha1.Percent(0)),
	}
}

func demand(name string, baseline v1alpha1.Gbps) v1alpha1.TrafficDemand {
	return v1alpha1.TrafficDemand{ObjectMeta: metav1.ObjectMeta{Name: name}, Spec: v1alpha1.TrafficDemandSpec{Source: "a", Destination: "b", BaselineGbps: baseline}}
}

func serve(t *testing.T, server Server, handler http.HandlerFunc, spec *v1alpha1.Telemetry) *Meter {
	mock := httptest.NewServer(handler)
	t.Cleanup(mock.Close)
	server.URL = mock.URL
	return meterFor(t, server, spec)
}

func meterFor(t *testing.T, server Server, spec *v1alpha1.Telemetry) *Meter {
	client, err := server.Client()
	if err != nil {
		t.Fatal(err)
	}
	return NewMeter(client, spec, time.Unix(0, 0))
}

// vector returns an answer with one series from a to b for each value.
func vector(at time.Time, values ...string) string {
	var series []string
	for _, value := range values {
		series = append(series, fmt.Sprintf(`{"metric": {"s": "a", "d": "b"}, "value": [%d, %q]}`, at.Unix(), value))
	}
	return `{"status": "success", "data": {"resultType": "vector", "result": [` + strings.Join(series, ",") + `]}}`
}

func TestRatesThroughTime(t *testing.T) {
	for name, test := range map[string]struct {
		riseFor time.Duration
		// samples holds one answer a minute, with a value for each series.
		samples []string
		want    []v1alpha1.Gbps
	}{
		"within the baseline asks for nothing":      {0, []string{"10", "11", "9"}, []v1alpha1.Gbps{0, 11, 0}},
		"a rise must last":                          {2, []string{"50", "50", "5", "50", "50", "50"}, []v1alpha1.Gbps{0, 0, 0, 0, 0, 50}},
		"only what every sample reached counts":     {2, []string{"90", "40", "60", "60", "70"}, []v1alpha1.Gbps{0, 0, 40, 40, 60}},
		"a gap starts a rise again":                 {1, []string{"5", "50", "", "50", "50"}, []v1alpha1.Gbps{0, 0, 0, 0, 50}},
		"a fall counts at once":                     {1, []string{"50", "50", "20"}, []v1alpha1.Gbps{0, 50, 20}},
		"noise moves nothing":                       {0, []string{"100", "100.5", "99.5"}, []v1alpha1.Gbps{100, 100, 100}},
		"bad samples hold the rate":                 {0, []string{"50", "", "NaN", "-1", "+Inf", "1e30"}, []v1alpha1.Gbps{50, 50, 50, 50, 50, 50}},
		"series add up, and one bad spoils the sum": {0, []string{"30 20", "30 NaN", "-5 30"}, []v1alpha1.Gbps{50, 50, 50}},
		"without a series, a sum may only rise":     {0, []string{"30 20", "30", "60", "30", "10 5"}, []v1alpha1.Gbps{50, 50, 60, 60, 15}},
		"after an hour, a series is retired": {
			0, append([]string{"30 20"}, slices.Repeat([]string{"30"}, 61)...), append(slices.Repeat([]v1alpha1.Gbps{50}, 61), 30),
		},
	} {
		t.Run(name, func(t *testing.T) {
			spec, answers := settings(), make(chan string, 1)
			spec.RiseFor.Duration = test.riseFor * time.Minute
			meter := serve(t, Server{}, func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, <-answers) }, spec)
			demands := []v1alpha1.TrafficDemand{demand("d", 10)}
			var got []v1alpha1.Gbps
			for i, sample := range test.samples {
				now := time.Unix(int64(i)*60, 0)
				answers <- vector(now, strings.Fields(sample)...)
				meter.Poll(t.Context(), demands, now)
				got = append(got, *meter.Rates().Of(&demands[0]))
			}
			if !slices.Equal(got, test.want) {
				t.Errorf("got %v, want %v", got, test.want)
			}
		})
	}
}

func TestFailuresKeepTheRateInStatus(t *testing.T) {
	now := time.Unix(1000, 0)
	for answer, want := range map[string]Health{
		vector(now):                          BadSamples,
		vector(now.Add(-3*time.Minute), "1"): BadSamples,
		`{"status": "success", "data": {"resultType": "scalar", "result": [1000, "1"]}}`: QueryFailed,
		`{"status": "error", "errorType": "bad_data", "error": "parse error"}`:           QueryFailed,
		"<html>Log in</html>": QueryFailed,
		strings.Replace(vector(now, "1"), `"data"`, `"isPartial": true, "data"`, 1):                QueryFailed,
		strings.Replace(vector(now, "1"), `"data"`, `"warnings": ["partial response"], "data"`, 1): QueryFailed,
	} {
		demands := []v1alpha1.TrafficDemand{demand("d", 10)}
		demands[0].Status.TelemetryGbps = new(v1alpha1.Gbps(70))
		meter := serve(t, Server{}, func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, answer) }, settings())
		report := meter.Poll(t.Context(), demands, now)
		if rate := *meter.Rates().Of(&demands[0]); report.Health != want || !report.LacksSamples || report.Counts.HeldDemands != 1 || rate != 70 {
			t.Errorf("%s gave %v Gb/s and %+v", answer, rate, report)
		}
	}
}

func TestOneQueryAnIntervalFeedsEveryDemand(t *testing.T) {
	token := fileWith(t, []byte("secret\n"))
	spec, now, logins := settings(), time.Unix(0, 0), make(chan string, 10)
	spec.Unit, *spec.HeadroomPercent = v1alpha1.UnitBytesPerSecond, 10
	meter := serve(t, Server{BearerTokenFile: token}, func(w http.ResponseWriter, r *http.Request) {
		logins <- r.Header.Get("Authorization")
		fmt.Fprint(w, vector(now, "12.5e9"))
	}, spec)
	demands := []v1alpha1.TrafficDemand{demand("small", 10), demand("large", 30)}
	for seconds := range 60 {
		meter.Poll(t.Context(), demands, now.Add(time.Duration(seconds)*time.Second))
	}
	if queries, login := len(logins), <-logins; queries != 1 || login != "Bearer secret" {
		t.Errorf("%d queries as %q", queries, login)
	}
	if small, large := *meter.Rates().Of(&demands[0]), *meter.Rates().Of(&demands[1]); small != 27.5 || large != 82.5 {
		t.Errorf("100 Gb/s and a tenth were shared as %v and %v", small, large)
	}
}

func TestWrongServersAreRefused(t *testing.T) {
	for _, server := range []Server{
		{}, {URL: "localhost:9090"}, {URL: "http://me:secret@localhost"},
		{URL: "http://localhost", Username: "me", BearerTokenFile: "token"}, {URL: "https://localhost", CAFile: "missing"},
		{URL: "http://localhost", Headers: []string{"secret"}}, {URL: "http://localhost", Headers: []string{"authorization: secret"}},
	} {
		if _, err := server.Client(); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%+v gave %v", server, err)
		}
	}
}
