package devices

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/go-logr/logr"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/runtime"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent"
	"lightsplit.dev/lightsplit/internal/agent/openconfig"
	"lightsplit.dev/lightsplit/internal/testsupport/devicelab"
)

// startAgentHere runs the agent inside the test, where the race detector sees it.
func (s *site) startAgentHere() {
	mgr, err := ctrl.NewManager(s.agent.Config, ctrl.Options{
		Logger: logr.FromSlogHandler(slog.NewTextHandler(&s.log, nil)),
		Scheme: runtime.NewScheme(), Metrics: metricsserver.Options{BindAddress: "0"},
		Cache: cache.Options{DefaultNamespaces: map[string]cache.Config{s.key.Namespace: {}}},
	})
	must(s.t, err)
	must(s.t, agent.Setup(mgr, agent.Options{
		Driver: openconfig.Driver{Dial: (&net.Dialer{}).DialContext}, LightBaseline: true, BatchQuiet: 50 * time.Millisecond,
		PollInterval: 200 * time.Millisecond, ResyncInterval: time.Hour, ReadTimeout: 20 * time.Second, EditTimeout: patience,
	}))
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- mgr.Start(ctx) }()
	s.t.Cleanup(func() {
		stop()
		must(s.t, <-ended)
	})
}

func TestAHitlessSplitAndItsRecoveryFromNothing(t *testing.T) {
	set := ring(t)
	// It has no apostrophe, since netconfd 2.13 crashes on one in the key of a list.
	const markup = `</port-name>]]>]]>&amp; "é`
	specOf(set, "paris-roadm").ROADM.Degrees[0].InPort = markup
	specOf(set, "madrid-shelf").Transceivers[0].Component = markup
	s := newSite(t, set)
	// No ROADM takes its edit until all three have theirs, so they must be worked on at once.
	var asked atomic.Int32
	s.servers.Intercept(func(request devicelab.Request) devicelab.Fate {
		if strings.Contains(request.Config, "media-channels") {
			for asked.Add(1); asked.Load() < 3 && t.Context().Err() == nil; {
				time.Sleep(10 * time.Millisecond)
			}
		}
		return devicelab.Fate{}
	})
	s.startAgentHere()
	s.eventually(s.compare)
	s.awaitDevice("madrid-shelf", kstatus.CurrentStatus, v1alpha1.ReasonConnected, "")
	// Tuning and turning on for a shelf, and one edit for a ROADM, serve both Lightpaths.
	if edits := len(s.servers.Edits()); edits != 2*2+3 {
		t.Errorf("the baseline took %d edits", edits)
	}

	s.split()
	holders := map[string]string{}
	for _, lp := range s.postSplit() {
		holders[lp.Name] = fmt.Sprint(lp.Spec.Parent, lp.Spec.Path)
	}
	for name, path := range map[string]string{"madrid-shelf": "[Madrid Paris]", "berlin-router": "[Paris Berlin]"} {
		d := s.device(name)
		for i, listed := range d.Spec.Transceivers {
			if got := d.Status.Transceivers[i]; got.Component != listed.Component || holders[got.Lightpath] != string(listed.Lightpath)+path {
				t.Errorf("%s, which serves %s, reports %+v: %s", name, listed.Lightpath, got, holders[got.Lightpath])
			}
		}
	}
	s.recover()
	if on := s.device("paris-shelf").Status.Transceivers; len(on) > 0 {
		t.Errorf("these spares are still on: %+v", on)
	}
}

var (
	labels       = regexp.MustCompile(`lightsplit:[a-z]+:`)
	foreignEntry = `<channel><index>7</index><config><index>7</index><lower-frequency>%d</lower-frequency><upper-frequency>%d</upper-frequency>` +
		`<admin-status>ENABLED</admin-status></config><source><config><port-name>%s</port-name></config></source>` +
		`<dest><config><port-name>%s</port-name></config></dest></channel></media-channels>`
)

// addForeignChannel restarts a ROADM that has media channels with one more, outside the agent's indexes.
func (s *site) addForeignChannel(roadm string, lower v1alpha1.MHz, source, dest string) {
	d := s.servers.Device(roadm)
	must(s.t, d.RestartWith(strings.Replace(d.Saved(), "</media-channels>", fmt.Sprintf(foreignEntry, lower, lower+50_000, source, dest), 1)))
}

func TestABaselineThatOthersHaveLitIsLeftAloneUntilItIsSplit(t *testing.T) {
	s := newSite(t, ring(t))
	process := s.startAgent()
	s.awaitDevice("paris-roadm", kstatus.CurrentStatus, v1alpha1.ReasonConnected, "")
	must(t, process.Stop())
	if edits := s.servers.Edits(); len(edits) > 0 {
		t.Fatalf("without %s, the agent has sent %v", lightBaseline, edits)
	}

	must(t, s.startLit().Stop())
	for _, d := range s.servers.Devices {
		if labels.MatchString(d.Saved()) {
			must(t, d.RestartWith(labels.ReplaceAllString(d.Saved(), "by hand for ")))
		}
	}
	s.addForeignChannel("paris-roadm", 195_000_000, "line-in-1", "line-out-2")
	s.startAgent()
	s.split()
	s.recover()
	if !strings.Contains(s.servers.Device("paris-roadm").Saved(), "195000000") {
		t.Error("somebody else's media channel has gone")
	}
}

func TestProgrammedWaitsForTheLightThroughARestart(t *testing.T) {
	s := newSite(t, ring(t))
	process := s.startLit()
	s.servers.CarryLight(func(path []v1alpha1.NodeName) bool { return len(path) == 3 || slices.Contains(path, "Madrid") })
	s.offer(mainDemand, 800)
	s.awaitPending(`OpticalDevice "paris-shelf" has yet to report`)
	// Each segment is confirmed alone.
	s.eventually(func() error {
		var confirmed []string
		for _, lp := range s.postSplit() {
			if meta.IsStatusConditionTrue(lp.Status.Conditions, v1alpha1.ConditionProgrammed) {
				confirmed = append(confirmed, fmt.Sprint(lp.Spec.Path))
			}
		}
		if !slices.Equal(confirmed, []string{"[Madrid Paris]"}) {
			return fmt.Errorf("these are confirmed: %v", confirmed)
		}
		return nil
	})

	// A shelf that forgets everything while the agent is away gets the same lightpaths on the same transceivers.
	process.Kill()
	shelf := s.servers.Device("paris-shelf")
	before := s.device(shelf.Name).Status.Transceivers
	must(t, shelf.RestartWith(shelf.Factory()))
	s.startAgent()
	s.servers.CarryLight(nil)
	s.split()
	if after := s.device(shelf.Name).Status.Transceivers; len(before) != 2 || !slices.Equal(before, after[:2]) {
		t.Errorf("the shelf had %+v, and has %+v", before, after)
	}
}

func TestRestorationsComeAndGoWhileTheLinkIsDown(t *testing.T) {
	s := newSite(t, ring(t))
	s.startLit()
	s.servers.CarryLight(func(path []v1alpha1.NodeName) bool { return !slices.Contains(path, "Paris") })
	s.markDown(1, true)
	if summary := s.settle(); summary.ServedGbps != 200 || summary.Restorations == 0 {
		t.Fatalf("after the cut: %+v", summary)
	}
	must(t, s.compare())

	// With the way round cut too, the parent is set up again, though its light cannot arrive.
	s.markDown(2, true)
	s.settle()
	for _, lp := range s.postSplit() {
		must(t, client.IgnoreNotFound(s.Client.Delete(t.Context(), &lp)))
	}
	s.recover()
}

func TestDeletingTheNetworkInMidSpikeLightsTheParents(t *testing.T) {
	s := newSite(t, ring(t))
	s.startLit()
	baseline := s.servers.Lit()
	s.split()
	must(t, s.Client.Delete(t.Context(), &v1alpha1.OpticalNetwork{ObjectMeta: s.named(s.key.Name)}))
	s.eventually(func() error {
		if left := s.postSplit(); len(left) > 0 {
			return fmt.Errorf("%d PostSplitLightpaths are left", len(left))
		}
		return nil
	})
	if lit := s.servers.Lit(); !slices.Equal(lit, baseline) {
		t.Errorf("the devices have lit %q, want %q", lit, baseline)
	}
	s.awaitDevice("paris-roadm", kstatus.FailedStatus, v1alpha1.ReasonNetworkNotFound, `"ring"`)
}

func TestADryRunPrintsTheEditsAndSendsNone(t *testing.T) {
	s := newSite(t, ring(t))
	binary, err := s.Binary()
	must(t, err)
	s.servers.Intercept(func(request devicelab.Request) devicelab.Fate {
		if request.Operation != "get-config" {
			t.Errorf("a dry run has sent %s", request.Operation)
		}
		return devicelab.Fate{}
	})
	var output []byte
	// On a busy machine netconfd may still lose the first request, and a dry run tries only once.
	s.eventually(func() error {
		command := s.Command(t.Context(), s.agent, binary, append([]string{"agent"}, s.agentFlags("--dry-run", lightBaseline)...)...)
		command.Stderr = &s.log
		output, err = command.Output()
		return err
	})
	if status := s.device("paris-roadm").Status; len(status.Conditions) > 0 {
		t.Errorf("a dry run has written %+v", status)
	}

	s.servers.Intercept(nil)
	s.startLit()
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	sent := s.servers.Edits()
	for _, edit := range sent {
		if !strings.Contains(squeeze(string(output)), squeeze(edit.Config)) {
			t.Errorf("the dry run lacks this edit of %s:\n%s", edit.Device, edit.Config)
		}
	}
	if printed := strings.Count(string(output), "<edit-config>"); printed != len(sent) {
		t.Errorf("the dry run has %d edits, and the agent has sent %d:\n%s", printed, len(sent), output)
	}
}
