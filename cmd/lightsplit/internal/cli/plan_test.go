package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/testenv"
)

func objectOf(kind, metadata, spec string) string {
	return fmt.Sprintf("---\napiVersion: lightsplit.dev/v1alpha1\nkind: %s\nmetadata: {%s}\nspec: {%s}\n", kind, metadata, spec)
}

const linePlant = `grid: {slots: 2}, nodes: [{name: a}, {name: b}, {name: c}],
  links: [{nodes: [a, b], lengthKm: 1200}, {nodes: [b, c], lengthKm: 1200}]`

// lineNetwork carries 50 Gb/s from a to c as it is, 75 once retuned, and 100 once split at b.
var lineNetwork = objectOf(manifest.KindNetwork, "name: line", linePlant) +
	objectOf(manifest.KindLightpath, "name: long", "network: line, path: [a, b, c], modulation: QPSK, firstSlot: 0, slots: 2")

func videoWith(fields string) string {
	return objectOf(manifest.KindDemand, "name: video", "network: line, source: a, destination: c, baselineGbps: 40, "+fields)
}

func videoDemand(gbps float64) string { return videoWith(fmt.Sprint("currentGbps: ", gbps)) }
func linePolicy(fields string) string {
	return objectOf(manifest.KindPolicy, "name: p", "network: line, "+fields)
}

type printedPlan struct {
	Summary             v1alpha1.Summary
	Hash                string
	PostSplitLightpaths []struct {
		Name, Parent string
		v1alpha1.Channel
	}
}

func planOf(t *testing.T, manifests string, flags ...string) (plan printedPlan) {
	t.Helper()
	out := execute(t, manifests, append([]string{"plan", "-f", "-", "-o", "json"}, flags...)...).prints()
	if err := json.Unmarshal([]byte(out.stdout), &plan); err != nil {
		t.Fatal(err)
	}
	return plan
}

// inForce returns a plan's lightpaths as the operator would write them.
func (p printedPlan) inForce(t *testing.T) (manifests string) {
	for _, lp := range p.PostSplitLightpaths {
		spec, err := json.Marshal(v1alpha1.PostSplitLightpathSpec{
			Network: "line", Parent: v1alpha1.ObjectName(lp.Parent), Channel: lp.Channel, LowerFrequencyMHz: 1, UpperFrequencyMHz: 2,
		})
		if err != nil {
			t.Fatal(err)
		}
		manifests += objectOf(manifest.KindPostSplit, "name: "+lp.Name, string(spec[1:len(spec)-1]))
	}
	return manifests
}

func TestPlanTableSaysWhatIsGainedAndInterrupted(t *testing.T) {
	execute(t, lineNetwork+videoDemand(120), "plan", "-f", "-").prints(
		"Served 100 Gb/s 83.3% of the 120 Gb/s offered", "Gain +50 Gb/s over doing nothing, which serves 50 Gb/s",
		"Interrupted 40 Gb/s 100% of the baseline", "long a → |b| → c QPSK → 16QAM|16QAM 50 → 100|100 40", "no free spectrum on a→b",
	).warns("no SplitPolicy", "default")
	if got := execute(t, lineNetwork+videoDemand(120)+linePolicy("maxSplitPoints: 0"), "plan", "-f", "-").prints("1 retuned", "raise maxSplitPoints"); got.stderr != "" {
		t.Errorf("with a policy, standard error has %q", got.stderr)
	}
}

func TestPlanJSONHasItsShapeWithEmptyLists(t *testing.T) {
	idle := objectOf(manifest.KindDemand, "name: idle", "network: line, source: c, destination: a, baselineGbps: 0")
	var got map[string]any
	if err := json.Unmarshal([]byte(execute(t, lineNetwork+idle+videoDemand(0), "plan", "-f", "-", "-o", "json").prints().stdout), &got); err != nil {
		t.Fatal(err)
	}
	want := map[string]any{
		"summary": map[string]any{
			"offeredGbps": 40.0, "servedGbps": 40.0, "upperBoundGbps": 40.0, "splitPoints": 0.0, "lightpaths": 1.0,
			"affectedGbps": 0.0, "meanHops": 1.0, "worstServedPercent": 100.0, "servedUnchangedGbps": 40.0, "servedWithoutCutsGbps": 40.0,
		},
		"hash": got["hash"], "postSplitLightpaths": []any{},
		"demands": []any{
			map[string]any{"name": "idle", "servedGbps": 0.0, "routes": []any{}},
			map[string]any{"name": "video", "servedGbps": 40.0, "routes": []any{map[string]any{"lightpaths": []any{"long"}, "gbps": 40.0}}},
		},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestPlanIsTheSameInAnyOrderAndInYAML(t *testing.T) {
	parts := []string{lineNetwork, videoDemand(120), linePolicy("")}
	printed := func(format string) string {
		return execute(t, strings.Join(parts, ""), "plan", "-f", "-", "-o", format).prints().stdout
	}
	for _, format := range []string{"json", "table", "html", "markdown"} {
		first := printed(format)
		slices.Reverse(parts)
		if printed(format) != first {
			t.Errorf("-o %s depends on the order of the objects", format)
		}
	}
	var fromJSON, fromYAML any
	if err := json.Unmarshal([]byte(printed("json")), &fromJSON); err != nil {
		t.Fatal(err)
	}
	if err := yaml.Unmarshal([]byte(printed("yaml")), &fromYAML); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(fromJSON, fromYAML); diff != "" {
		t.Error(diff)
	}
}

func TestPlanSpike(t *testing.T) {
	for spike, want := range map[string]v1alpha1.TotalGbps{"0": 40, "1.5": 100} {
		if got := planOf(t, lineNetwork+videoDemand(120), "--spike", spike).Summary.OfferedGbps; got != want {
			t.Errorf("--spike %s offers %v, want %v", spike, got, want)
		}
	}
	for _, spike := range []string{"-1", "NaN", "Inf"} {
		execute(t, lineNetwork, "plan", "-f", "-", "--spike", spike).fails("--spike", "from 0")
	}
}

func TestPlanAtPreviewsASchedule(t *testing.T) {
	manifests := lineNetwork + linePolicy("leadTime: 30m") +
		videoWith(`schedule: [{start: "2099-06-12T20:00:00+02:00", end: "2099-06-12T22:00:00+02:00", gbps: 100}]`)
	for at, want := range map[string]int32{
		"2099-06-12T17:29:59Z": 0, "2099-06-12T17:30:00Z": 1, "2099-06-12T15:59-04:00": 1, "2099-06-12T22:00:00+02:00": 0,
	} {
		if got := planOf(t, manifests, "--at", at).Summary.SplitPoints; got != want {
			t.Errorf("--at %s gives %d SplitPoints, want %d", at, got, want)
		}
	}
	execute(t, manifests, "plan", "-f", "-").prints("give --at 2099-06-12T17:30:00Z")
	execute(t, manifests, "plan", "-f", "-", "--at", "2099-06-12T18:00:00Z").prints("schedules raise 1 demand")
	execute(t, manifests, "plan", "-f", "-", "--at", "2099-06-12T20:00:00").fails("UTC offset")
}

func TestPlanPrintsTheHashForApproval(t *testing.T) {
	spiked := lineNetwork + videoDemand(120)
	hash := planOf(t, spiked+linePolicy("mode: Manual")).Hash
	if hash == planOf(t, lineNetwork+videoDemand(0)+linePolicy("mode: Manual")).Hash {
		t.Fatalf("two plans share the hash %q", hash)
	}
	for _, format := range []string{"table", "markdown", "html"} {
		execute(t, spiked+linePolicy("mode: Manual"), "plan", "-f", "-", "-o", format).prints(hash, "set spec.approvedPlan")
	}
	// The pull request that carries the hash must not change it.
	execute(t, spiked+linePolicy(fmt.Sprintf("mode: Manual, approvedPlan: %q", hash)), "plan", "-f", "-").prints("Hash "+hash, "names this plan")
	execute(t, spiked+linePolicy("mode: Manual, approvedPlan: old"), "plan", "-f", "-").prints("Hash "+hash, "approves another plan")
}

func TestPlanOfALiveNetwork(t *testing.T) {
	split := planOf(t, lineNetwork+videoDemand(120))
	live := lineNetwork + split.inForce(t)
	execute(t, live+videoDemand(120), "plan", "-f", "-").prints("From now no change", "Hash "+split.Hash, "|b|")
	execute(t, live+videoDemand(0), "plan", "-f", "-").prints("SplitPoints 0", "2 to tear down", "where a recovery ends")
	execute(t, live+videoDemand(0)+linePolicy("suspend: true"), "plan", "-f", "-", "-o", "json").prints(`"splitPoints": 0`).warns("suspended")

	split.PostSplitLightpaths = split.PostSplitLightpaths[:1]
	execute(t, lineNetwork+split.inForce(t)+videoDemand(120), "plan", "-f", "-").prints("Served 100 Gb/s").warns("cannot stay lit")
}

func TestPlanListsEveryFaultOnce(t *testing.T) {
	path := fileWith(t, "wrong.yaml", lineNetwork+linePolicy("")+
		objectOf(manifest.KindPolicy, "name: second", "network: line")+
		objectOf(manifest.KindLightpath, "name: on-top", "network: line, path: [a, b], modulation: QPSK, firstSlot: 1, slots: 1")+
		objectOf(manifest.KindLightpath, "name: typo", "network: line, path: [c, b], modulation: QPSK, firstSlot: 0, slots: 1, slot: 1")+
		objectOf(manifest.KindDemand, "name: lost", "network: lime, source: a, destination: c, baselineGbps: 1")+
		objectOf(manifest.KindDemand, "name: nowhere", "network: line, source: a, destination: z, baselineGbps: 1")+
		objectOf(manifest.KindDemand, "name: innocent", "network: line, source: c, destination: b, baselineGbps: 1, baselineRoutes: [{lightpaths: [typo], gbps: 1}]"))
	faults := []string{
		`SplitPolicy "second": spec.network`, `Lightpath "on-top": spec.`, `Lightpath "typo": spec.slot`,
		`did you mean "line"?`, `TrafficDemand "nowhere": spec.destination`,
	}
	got := execute(t, "", "plan", "-f", path).fails(append(faults, "5 faults")...)
	if count := strings.Count(got.stderr, path+":"); count != len(faults) {
		t.Errorf("%d faults name the file, want %d:\n%s", count, len(faults), got.stderr)
	}
	for _, format := range []string{"table", "html"} {
		execute(t, "", "plan", "-f", path, "--skip-invalid", "-o", format).prints("1 demand").warns(faults...)
	}
}

func TestPlanKeepsAnObjectWithAMistypedNetworkAsItWasLastSound(t *testing.T) {
	demand := objectOf(manifest.KindDemand, "name: video", "network: lime, source: a, destination: c, baselineGbps: 7") +
		"status: {lastSound: {network: line, source: a, destination: c}}\n"
	got := execute(t, lineNetwork+demand, "plan", "-f", "-", "--skip-invalid").prints("Served 7 Gb/s").warns(`did you mean "line"?`)
	if count := strings.Count(got.stderr, "status.lastSound stays in force"); count != 1 {
		t.Errorf("%d warnings say what stays:\n%s", count, got.stderr)
	}
}

func TestPlanPicksANetwork(t *testing.T) {
	demand := func(metadata string, gbps int) string {
		return objectOf(manifest.KindDemand, metadata, fmt.Sprint("network: line, source: a, destination: b, baselineGbps: ", gbps))
	}
	lab := objectOf(manifest.KindNetwork, "name: line, namespace: lab", linePlant) + demand("name: d, namespace: lab", 1)
	both := lab + objectOf(manifest.KindNetwork, "name: line, namespace: prod", linePlant) + demand("name: d, namespace: prod", 2)

	execute(t, both, "plan", "-f", "-").fails("several networks", "lab/line, prod/line")
	execute(t, both, "plan", "-f", "-", "--network", "ring").fails(`no OpticalNetwork "ring"`)
	execute(t, both, "plan", "-f", "-", "--network", "prod/line").prints("Network prod/line", "Served 2 Gb/s")
	execute(t, lab+demand("name: e", 4), "plan", "-f", "-").prints("Served 5 Gb/s")
	execute(t, lab+demand("name: d", 4), "plan", "-f", "-").fails("already defined")
	execute(t, both+demand("name: e", 4), "plan", "-f", "-", "--network", "lab/line").fails("metadata.namespace")
	execute(t, lab+demand("name: e, namespace: prod", 4), "plan", "-f", "-").fails(`is in namespace "lab"`)
	execute(t, demand("name: d", 1), "plan", "-f", "-").fails("no OpticalNetwork")
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	hostile := strings.NewReplacer("name: b}", `name: "\e[2J\x9b\u202e\n"}`, " b,", ` "\e[2J\x9b\u202e\n",`, " b]", ` "\e[2J\x9b\u202e\n"]`, "[b,", `["\e[2J\x9b\u202e\n",`)
	manifests := hostile.Replace(lineNetwork) + videoDemand(120)
	outputs := []string{execute(t, manifests+objectOf(manifest.KindDemand, "name: x", `network: line, source: "\e[0m", destination: a, baselineGbps: 1`), "plan", "-f", "-").fails().stderr}
	for _, format := range []string{"table", "wide", "markdown", "json", "yaml"} {
		outputs = append(outputs, execute(t, manifests, "plan", "-f", "-", "-o", format).prints("2J").stdout)
	}
	for _, output := range outputs {
		if strings.ContainsFunc(output, func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Errorf("a control character got through: %q", output)
		}
	}
}

func TestPlanWritesTheModelOfExact(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model.lp")
	execute(t, lineNetwork+videoDemand(120), "plan", "-f", "-", "--write-model", path).fails("needs a SplitPolicy with algorithm Exact")

	testenv.Program(t, "highs", "cbc")
	execute(t, lineNetwork+videoDemand(120)+linePolicy("algorithm: Exact"), "plan", "-f", "-", "--write-model", path).prints("Served 100 Gb/s")
	if model, err := os.ReadFile(path); err != nil || !strings.Contains(strings.ToLower(string(model)), "subject to") {
		t.Errorf("the model is %q, %v", model, err)
	}
}
