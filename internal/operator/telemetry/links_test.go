package telemetry

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// linkAnswer turns words such as ab=1, ba=0 or ab/east=0 into an answer. "old" before one makes it stale.
func linkAnswer(words string, now time.Time) string {
	var series []string
	for word := range strings.FieldsSeq(words) {
		at := now
		word, isOld := strings.CutPrefix(word, "old")
		if isOld {
			at = now.Add(-time.Hour)
		}
		link, value, _ := strings.Cut(word, "=")
		_, name, _ := strings.Cut(link, "/")
		series = append(series, fmt.Sprintf(`{"metric": {"source": %q, "destination": %q, "link": %q}, "value": [%d, %q]}`, link[:1], link[1:2], name, at.Unix(), value))
	}
	return `{"status": "success", "data": {"resultType": "vector", "result": [` + strings.Join(series, ",") + `]}}`
}

func TestLinksThroughTime(t *testing.T) {
	const fails, restart = "the server fails", "the operator restarts"
	type poll struct {
		answer, down string
		health       Health
	}
	for name, polls := range map[string][]poll{
		"either end marks it down": {{"ab=1 ba=1", "", Healthy}, {"ab=1 ba=0", "ab", Healthy}, {"ab=1 ba=1", "", Healthy}},
		"no bad sample marks it up": {
			{"ab=0", "ab", Healthy}, {"", "ab", BadSamples}, {"ab=NaN", "ab", BadSamples}, {"ab=2", "ab", BadSamples},
			{"oldab=1", "ab", BadSamples}, {fails, "ab", QueryFailed}, {"ab=1", "", Healthy},
		},
		"no bad sample marks it down":       {{"ab=1", "", Healthy}, {"", "", BadSamples}, {"oldab=0", "", BadSamples}, {fails, "", QueryFailed}},
		"the end that said down goes quiet": {{"ab=1 ba=0", "ab", Healthy}, {"ab=1", "ab", BadSamples}, {"ab=1 ba=1", "", Healthy}},
		"status outlives a restart":         {{"ab=0", "ab", Healthy}, {restart, "ab", BadSamples}, {"ab=1", "", Healthy}},
		"parallel links go by name":         {{"bc/east=1 bc/west=0", "bcwest", Healthy}, {"bc/east=1 bc/west=1 bc=0", "", Healthy}},
		"labels that name no link":          {{"xy=0", "", BadSamples}},
	} {
		t.Run(name, func(t *testing.T) {
			answers := make(chan string, 1)
			mock := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, <-answers) }))
			defer mock.Close()
			client, err := Server{URL: mock.URL}.Client()
			if err != nil {
				t.Fatal(err)
			}
			network := &v1alpha1.OpticalNetwork{Spec: v1alpha1.OpticalNetworkSpec{Links: []v1alpha1.Link{
				{Nodes: []v1alpha1.NodeName{"b", "a"}}, {Name: "east", Nodes: []v1alpha1.NodeName{"b", "c"}}, {Name: "west", Nodes: []v1alpha1.NodeName{"c", "b"}},
			}}}
			spec := &v1alpha1.LinkTelemetry{Query: "link_up"}
			meter := NewLinkMeter(client, spec)
			for i, want := range polls {
				now := time.Unix(1e9, 0).Add(time.Duration(i) * time.Minute)
				switch want.answer {
				case fails:
					answers <- "no JSON"
				case restart:
					meter = NewLinkMeter(client, spec)
					answers <- linkAnswer("", now)
				default:
					answers <- linkAnswer(want.answer, now)
				}
				report := meter.Poll(t.Context(), network, now)
				network.Status.MeasuredDown = meter.States().Down(network)
				got := poll{answer: want.answer, health: report.Health}
				for _, link := range network.Status.MeasuredDown {
					got.down += fmt.Sprintf("%s%s%s", link.Nodes[0], link.Nodes[1], link.Name)
				}
				if got != want {
					t.Fatalf("poll %d gave %+v, want %+v: %s", i, got, want, report.Message)
				}
			}
		})
	}
}
