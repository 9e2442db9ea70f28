package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/internal/files/manifest"
)

// triangle has one transceiver at each end of its Lightpath, a longer way round, and a spur with no way round.
func triangle(corner string) string {
	return objectOf(manifest.KindNetwork, "name: line", strings.ReplaceAll(`grid: {slots: 2},
  nodes: [{name: a, transceivers: 1}, {name: CORNER}, {name: c, transceivers: 1}, {name: spur}],
  links: [{nodes: [a, c], lengthKm: 500, name: direct}, {nodes: [a, CORNER], lengthKm: 400}, {nodes: [CORNER, c], lengthKm: 400}, {nodes: [spur, CORNER], lengthKm: 90}]`,
		"CORNER", corner)) +
		objectOf(manifest.KindLightpath, "name: long", "network: line, path: [a, c], modulation: 16QAM, firstSlot: 0, slots: 2") +
		objectOf(manifest.KindLightpath, "name: short", "network: line, path: [spur, "+corner+"], modulation: 16QAM, firstSlot: 0, slots: 1") +
		objectOf(manifest.KindDemand, "name: branch", "network: line, source: spur, destination: "+corner+", baselineGbps: 10") +
		videoWith("baselineRoutes: [{lightpaths: [long], gbps: 40}]")
}

func TestPlanPreviewsACut(t *testing.T) {
	network := triangle("b")
	got := execute(t, network, "plan", "-f", "-", "--down", "c,a", "--down", "spur,b").prints(
		"Links down 2 2 Lightpaths failed", "Lost baseline 10 Gb/s 20% of the baseline; rerouting alone loses 50 Gb/s",
		"Restorations 1 with the slots and transceivers of 1 Lightpath", "a – c (direct) 1", "branch spur b 0 10 10",
		"long a c 100 dark, with 1 restoration", "short spur b 50 keeps its slots and transceivers", "long a → b → c 16QAM",
		"repair a link that is down")
	if strings.Contains(got.stdout, "provision") {
		t.Errorf("it advises provisioning for a cut:\n%s", got.stdout)
	}
	execute(t, network, "plan", "-f", "-", "--down", "direct", "-o", "json").prints(
		`"restoration": true`, `"restorations": 1`, `"failedLightpaths": [ "long" ]`, `"linksDown": [ { "name": "direct", "nodes": [ "a", "c" ] } ]`)
	execute(t, network, "plan", "-f", "-", "--down", "direct", "-o", "html").prints(`"role":"restoration"`, `"down":true`, `"failed":true`)
}

func TestPlanEndsARestorationOnceTheLinkIsUp(t *testing.T) {
	restoration := objectOf(manifest.KindPostSplit, "name: round", "network: line, parent: long, restoration: true, path: [a, b, c], modulation: 16QAM, firstSlot: 0, slots: 1")
	if plan := planOf(t, triangle("b")+restoration, "--down", "a,c"); len(plan.PostSplitLightpaths) != 1 || plan.PostSplitLightpaths[0].Name != "round" {
		t.Errorf("while the link is down, got %+v", plan)
	}
	if plan := planOf(t, triangle("b")+restoration); len(plan.PostSplitLightpaths) != 0 || plan.Summary.ServedGbps != 50 {
		t.Errorf("after the repair, got %+v", plan)
	}
	execute(t, triangle("b")+strings.Replace(restoration, "parent: long, ", "", 1), "plan", "-f", "-").fails("a restoration needs a parent")
}

func TestDownMustNameOneLink(t *testing.T) {
	execute(t, triangle("b"), "plan", "-f", "-", "--down", "a,spur").fails(`--down "a,spur": the network has no such link`)
	twins := objectOf(manifest.KindNetwork, "name: line", `grid: {slots: 2}, nodes: [{name: a}, {name: "b,c"}],
  links: [{nodes: [a, "b,c"], lengthKm: 5, name: north}, {nodes: [a, "b,c"], lengthKm: 5, name: south}]`)
	execute(t, twins, "plan", "-f", "-", "--down", "a,b,c").fails(`give one of "north", "south"`)
}

func TestSweepRanksTheLinksByWhatACutLoses(t *testing.T) {
	folder := t.TempDir()
	execute(t, triangle(`"=b<i>"`), "sweep", "--cuts", "-f", "-", "--out-dir", folder).prints(
		"spur – =b<i> 1 10 10 10 0 0 0 a – c (direct) 1 40 40 0 1 0 0 =b<i> – c 0 0 0 0 0 0 0",
		"Worst cut without restoration: 40 Gb/s; 80% of the baseline, on a – c (direct); some is lost on 2 of 4 links")
	for name, texts := range map[string][]string{
		"cuts.csv":  {"1,spur,'=b<i>,,1,10,10,10,0,0,0,false 2,a,c,direct,1,40,40,0,1,0,0,false"},
		"cuts.html": {`<path class="harmful"`, "spur – =b&lt;i&gt;: 10 Gb/s lost"},
	} {
		content, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		wantWithin(t, name, string(content), texts...)
	}
}

func TestSweepCutsRefusesWhatItWouldIgnore(t *testing.T) {
	execute(t, triangle("b"), "sweep", "--cuts", "-f", "-", "--spike", "2").fails("cuts", "spike")
	execute(t, "", "sweep", "--cuts").fails("name the manifests with -f")
	execute(t, lineNetwork, "sweep", "--cuts", "-f", "-").fails("no baseline traffic to lose")
}

// brokenSplit has lost the segment ab, which holds a's only transmitter. To take that, bc has to go dark with no detour.
func brokenSplit(policy string) string {
	segment := func(from, to string) string {
		return objectOf(manifest.KindPostSplit, "name: "+from+to, "network: line, parent: ac, path: ["+from+", "+to+"], modulation: 16QAM, firstSlot: 0, slots: 1")
	}
	return objectOf(manifest.KindNetwork, "name: line", `grid: {slots: 1}, nodes: [{name: a, transceivers: 1}, {name: b}, {name: c}, {name: d}],
  links: [{nodes: [a, b], lengthKm: 500, down: true}, {nodes: [b, c], lengthKm: 500}, {nodes: [a, d], lengthKm: 500}]`) +
		objectOf(manifest.KindLightpath, "name: ac", "network: line, path: [a, b, c], modulation: QPSK, firstSlot: 0, slots: 1") +
		segment("a", "b") + segment("b", "c") +
		objectOf(manifest.KindDemand, "name: ad", "network: line, source: a, destination: d, baselineGbps: 40") +
		objectOf(manifest.KindDemand, "name: bc", "network: line, source: b, destination: c, baselineGbps: 10") +
		"status: {servedGbps: 10, routes: [{lightpaths: [bc], gbps: 10}]}\n" +
		linePolicy("transition: Hitless"+policy)
}

func TestPlanSaysWhatOnlyAnInterruptionRestores(t *testing.T) {
	execute(t, brokenSplit(""), "plan", "-f", "-").prints(
		"Draining costs 40 Gb/s 40 Gb/s of the baseline stay lost without an interruption, and 0 Gb/s with one", "set interruptToRestore: true")
	execute(t, brokenSplit(", interruptToRestore: true"), "plan", "-f", "-").prints(
		"Lost baseline 0 Gb/s", "the plan interrupts 10 Gb/s of the baseline, as interruptToRestore allows")
}
