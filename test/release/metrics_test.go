package release_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestTheOperatorKeepsItsMetrics(t *testing.T) {
	t.Parallel()
	// The metrics on telemetry appear once a query has been answered, even with nothing.
	prometheus := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `{"status": "success", "data": {"resultType": "vector", "result": []}}`)
	}))
	t.Cleanup(prometheus.Close)
	s := newSite(t)
	s.installSixNode()
	s.editAll("SplitPolicy", `"telemetry": {"query": "traffic", "unit": "Gbps"}`)
	s.start("--prometheus-url", prometheus.URL)
	// This one comes last, when the network is Ready.
	s.await("the time to converge", func() bool { return s.scrape()["lightsplit_converge_duration_seconds"] != nil })

	var features []string
	for name, family := range s.scrape() {
		var labels []string
		for _, label := range family.GetMetric()[0].GetLabel() {
			labels = append(labels, label.GetName())
		}
		if strings.HasPrefix(name, "lightsplit_") {
			features = append(features, fmt.Sprintf("%s %s %v", name, family.GetType(), labels))
		}
	}
	keeps(t, "metrics.txt", features)
}
