package telemetry

import (
	"encoding/pem"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	prom "github.com/prometheus/common/model"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

func pollOnce(t *testing.T, meter *Meter) Report {
	return meter.Poll(t.Context(), []v1alpha1.TrafficDemand{demand("d", 10)}, time.Unix(0, 0))
}

func answerWith50(w http.ResponseWriter, _ *http.Request) {
	fmt.Fprint(w, vector(time.Unix(0, 0), "50"))
}

func fileWith(t *testing.T, content []byte) string {
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestErrorsQuoteTheServer(t *testing.T) {
	for status, body := range map[int]string{
		http.StatusUnauthorized:       "no org id\n",
		http.StatusBadRequest:         "no org id",
		http.StatusServiceUnavailable: "no\norg id " + strings.Repeat("ø", 5000),
	} {
		report := pollOnce(t, serve(t, Server{}, func(w http.ResponseWriter, _ *http.Request) { http.Error(w, body, status) }, settings()))
		if want := fmt.Sprintf("%d %s: no org id", status, http.StatusText(status)); !strings.Contains(report.Message, want) || len(report.Message) > 500 {
			t.Errorf("got %q, want a short message with %q", report.Message, want)
		}
	}
}

func TestRequestHasHeadersAndAValidLookBack(t *testing.T) {
	spec := settings()
	spec.StaleAfter.Duration = 1500 * time.Millisecond
	report := pollOnce(t, serve(t, Server{Headers: []string{"x-scope-orgid: a:b"}}, func(w http.ResponseWriter, r *http.Request) {
		// This is the parser that Prometheus uses.
		if d, err := prom.ParseDuration(r.FormValue("lookback_delta")); err != nil || time.Duration(d) != 2*time.Second {
			t.Errorf("lookback_delta is %q", r.FormValue("lookback_delta"))
		}
		if tenant := r.Header.Get("X-Scope-OrgID"); tenant != "a:b" {
			t.Errorf("the tenant is %q", tenant)
		}
		fmt.Fprint(w, strings.Replace(vector(time.Unix(0, 0), "50"), `"data"`, `"isPartial": false, "data"`, 1))
	}, spec))
	if report.Health != Healthy {
		t.Error(report)
	}
}

func TestRedirectsKeepTheQuery(t *testing.T) {
	for _, status := range []int{http.StatusMovedPermanently, http.StatusFound, http.StatusTemporaryRedirect} {
		report := pollOnce(t, serve(t, Server{BearerTokenFile: fileWith(t, []byte("token"))}, func(w http.ResponseWriter, r *http.Request) {
			switch {
			case !strings.HasPrefix(r.URL.Path, "/moved/moved/"):
				http.Redirect(w, r, "/moved"+r.URL.Path, status)
			case strings.Contains(r.FormValue("query"), "sum(traffic)") && r.Header.Get("Authorization") == "Bearer token":
				answerWith50(w, r)
			}
		}, settings()))
		if report.Health != Healthy {
			t.Errorf("after %d: %+v", status, report)
		}
	}
}

func TestRedirectsDoNotDropTLS(t *testing.T) {
	plain := httptest.NewServer(http.HandlerFunc(answerWith50))
	t.Cleanup(plain.Close)
	secure := httptest.NewTLSServer(http.RedirectHandler(plain.URL, http.StatusFound))
	t.Cleanup(secure.Close)
	authority := fileWith(t, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: secure.Certificate().Raw}))
	if report := pollOnce(t, meterFor(t, Server{URL: secure.URL, CAFile: authority}, settings())); !strings.Contains(report.Message, "from HTTPS to HTTP") {
		t.Error(report)
	}
}

func TestTheProxyOfTheEnvironmentIsUsed(t *testing.T) {
	asked := make(chan string, 1)
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked <- r.Method + " " + r.Host
		w.WriteHeader(http.StatusBadGateway)
	}))
	t.Cleanup(proxy.Close)
	t.Setenv("HTTPS_PROXY", proxy.URL)
	t.Setenv("NO_PROXY", "")
	t.Setenv("no_proxy", "")
	// Go never sends "localhost" or a loopback address through a proxy. In capitals it does, and the
	// name still means the proxy's own socket if the setting is ignored.
	address := strings.Replace(proxy.Listener.Addr().String(), "127.0.0.1", "LOCALHOST", 1)
	pollOnce(t, meterFor(t, Server{URL: "https://" + address}, settings()))
	if len(asked) == 0 || <-asked != "CONNECT "+address {
		t.Error("the proxy was not asked for a tunnel")
	}
}

func TestRatesOnlyRiseIfSeriesCannotBeCounted(t *testing.T) {
	meter := serve(t, Server{}, func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.FormValue("query"), "last_over_time") {
			http.Error(w, `{"status": "error", "errorType": "bad_data", "error": "unknown function"}`, http.StatusBadRequest)
			return
		}
		answerWith50(w, r)
	}, settings())
	demands := []v1alpha1.TrafficDemand{demand("low", 10), demand("high", 10)}
	demands[1].Status.TelemetryGbps = new(v1alpha1.Gbps(70))
	report := meter.Poll(t.Context(), demands, time.Unix(0, 0))
	if low, high := *meter.Rates().Of(&demands[0]), *meter.Rates().Of(&demands[1]); low != 25 || high != 70 || !strings.Contains(report.Message, "cannot be counted") {
		t.Errorf("got %v and %v Gb/s, and %+v", low, high, report)
	}
}
