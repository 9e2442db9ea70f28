package pages_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	scriptNode  = `<script>document.title="run"</script>`
	formulaNode = `=1+1`
	imageNode   = `<img src=x onerror=alert(1)>`
)

// line is three nodes in a row, with one Lightpath from end to end that fills its fibres. A split in
// the middle doubles what it carries, which is still short of the demand.
var line = fmt.Sprintf(`
apiVersion: lightsplit.dev/v1alpha1
kind: OpticalNetwork
metadata: {name: line}
spec:
  grid: {slots: 2}
  nodes: [{name: %[1]q}, {name: %[2]q}, {name: %[3]q}]
  links:
  - {nodes: [%[1]q, %[2]q], lengthKm: 1200}
  - {nodes: [%[2]q, %[3]q], lengthKm: 1200, name: "</script><!--"}
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: long}
spec: {network: line, path: [%[1]q, %[2]q, %[3]q], modulation: QPSK, firstSlot: 0, slots: 2}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: video}
spec: {network: line, source: %[1]q, destination: %[3]q, baselineGbps: 40, currentGbps: 120}
`, formulaNode, scriptNode, imageNode)

func (b *tab) wantCount(selector string, want int) {
	b.t.Helper()
	if got := b.texts(selector); len(got) != want {
		b.t.Errorf("%s matches %d elements %q, want %d", selector, len(got), got, want)
	}
}

func (b *tab) wantText(selector string, wants ...string) {
	b.t.Helper()
	got := strings.ReplaceAll(b.text(selector), "\u00a0", " ")
	for _, want := range wants {
		if !strings.Contains(got, want) {
			b.t.Errorf("%s reads %q, want %q in it", selector, got, want)
		}
	}
}

func TestPlanPageOfABidirectionalNetwork(t *testing.T) {
	// The demand runs against the Lightpath's path, and only a split lets the denser mode work.
	const manifests = `
apiVersion: lightsplit.dev/v1alpha1
kind: OpticalNetwork
metadata: {name: line}
spec:
  direction: Bidirectional
  grid: {slots: 1}
  modulations: [{name: robust, gbps: 100, requiredOsnrDb: 15}, {name: dense, gbps: 200, requiredOsnrDb: 22}]
  nodes: [{name: a}, {name: b}, {name: c}]
  links: [{nodes: [a, b], lengthKm: 500, gsnrDb: 23.5}, {nodes: [b, c], lengthKm: 500, gsnrDb: 23.5}]
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: long}
spec: {network: line, path: [a, b, c], modulation: robust, firstSlot: 0, slots: 1}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: video}
spec: {network: line, source: c, destination: a, baselineGbps: 40, currentGbps: 150}
`
	b := newTab(t)
	b.open(lightsplit(t, manifests, "plan", "-f", "-", "-o", "html"))
	b.wantText(".facts", "Least margin1.5 dB", "2 extra transceivers")
	b.wantCount(".band .block.segment", 4)
	b.click("#demands tbody .pick")
	b.wantText("#details", "c → b, b → a")
	b.click(".band .block.segment")
	b.wantText("#details", "↔", "23.5 dB, a margin of 1.5 dB", "Carries0 of 200", "Carries back150 of 200")
}

func TestPlanPage(t *testing.T) {
	b, page := newTab(t), lightsplit(t, line, "plan", "-f", "-", "-o", "html")
	step := func(name string, check func()) {
		t.Log(name)
		b.open(page)
		check()
	}

	step("it opens with the answer", func() {
		b.wantText(".facts", "Served100 Gb/s", "120 Gb/s offered", "Bound100", "Interrupted40 Gb/s")
		b.wantText("#splits tbody", "QPSK 50", "16QAM 100")
		b.wantText("#demands tbody", "video", "no free spectrum")
		b.wantText("#nodes tbody tr:first-child", scriptNode, "+1")
		b.wantCount("#map .mark.split", 1)
		b.wantCount(".band .block.split", 2)
		b.wantCount(".band .block.segment", 2)
	})
	step("names stay text", func() {
		b.click("#nodes tbody .pick")
		b.wantText("#details h3", scriptNode)
		b.wantText("#nodes tbody", scriptNode, formulaNode, imageNode)
		b.wantText("#spectrum tbody", "</script><!--")
		b.wantText("title", "Plan for line")
		b.wantCount("script", 2) // the data and the code
		b.wantCount("img", 0)
	})
	step("picking a demand lights it up everywhere", func() {
		b.wantCount(".lit", 0)
		b.click("#demands tbody .pick")
		b.wantText("#details", "video", "100 Gb/s")
		b.wantCount("#map .trail", 2)
		b.wantCount(".band .block.segment.lit", 2)
		b.wantCount("#splits tr.lit", 1)
		b.wantCount("#bottlenecks tr.lit", 1)
		b.click("#clear")
		b.wantCount(".lit, .trail", 0)
	})
	step("picking a segment in the spectrum lights up that one", func() {
		b.click(".band .block.segment")
		b.wantCount("#map .trail", 1)
		b.wantCount(".band .block.segment.lit", 1)
		b.wantCount("#demands tr.lit", 1)
	})
	step("the map picks, and shows before and after", func() {
		b.click("#map .mark.split")
		b.wantText("#details", "Split here")
		b.click("[name=stage][value='0']")
		b.wantCount("#map .mark.split", 0)
	})
	step("the keyboard does it all", func() {
		b.press("/" + kb.Backspace) // chromedp types a key even if the page has claimed it.
		b.press("long" + kb.Enter)
		b.wantText("#details h3", "long")
		b.press(kb.Tab + kb.Enter)
		b.wantText("#details", "segment of long")
		b.press(kb.Escape)
		b.wantCount(".lit", 0)
		b.do(chromedp.Focus(chromedp.CSS("#spectrum tbody .pick")))
		b.press(kb.ArrowRight + kb.Enter)
		b.wantText("#details", "goes dark")
	})
	step("a phone needs no scrolling sideways", func() {
		b.do(chromedp.EmulateViewport(400, 800))
		if width := evaluate[int](b, "document.documentElement.scrollWidth"); width > 400 {
			t.Errorf("the page is %d pixels wide", width)
		}
	})
}

func TestPlanPageStepsThroughStages(t *testing.T) {
	// Each of two Lightpaths has room for the other's baseline, so they are split one after the other.
	const network = `
apiVersion: lightsplit.dev/v1alpha1
kind: OpticalNetwork
metadata: {name: line}
spec:
  grid: {slots: 4}
  nodes: [{name: a}, {name: b}, {name: c}]
  links: [{nodes: [a, b], lengthKm: 1200}, {nodes: [b, c], lengthKm: 1200}]
`
	object := func(kind, name, spec string) string {
		return fmt.Sprintf("---\n{apiVersion: lightsplit.dev/v1alpha1, kind: %s, metadata: {name: %s}, spec: {network: line, %s}}\n", kind, name, spec)
	}
	plant := network + object("SplitPolicy", "p", "transition: Hitless") +
		object("Lightpath", "low", "path: [a, b, c], modulation: QPSK, firstSlot: 0, slots: 2") +
		object("Lightpath", "high", "path: [a, b, c], modulation: QPSK, firstSlot: 2, slots: 2")
	const demand = "source: a, destination: c, baselineGbps: 40, baselineRoutes: [{lightpaths: [low], gbps: 40}]"

	b := newTab(t)
	b.open(lightsplit(t, plant+object("TrafficDemand", "video", demand+", currentGbps: 200"), "plan", "-f", "-", "-o", "html"))
	b.wantText(".facts", "Interrupted0 Gb/s", "nothing is interrupted", "Draining costs0 Gb/s")
	b.wantText("#stepper", "reached in 2 stages")
	b.wantText("#map .count", "2")
	b.wantCount(".band .draining, #map .draining", 0)

	b.click("#next-stage")
	b.wantText("#stepper", "Before")
	b.click("#next-stage")
	b.wantText("#stepper", "Stage 1 of 2", "darken 1 lightpath and light 2", "carries 40 Gb/s")
	b.wantText("#map .count", "1")
	b.wantCount("#map .draining", 2)
	b.wantCount(".band .block.draining", 2)
	b.wantCount(".band .block.segment", 2)
	b.click(".band .block.draining")
	b.wantText("#details", "high", "Goes darkin stage 1")

	b.do(chromedp.Focus(chromedp.CSS("#next-stage")))
	b.press(kb.Enter)
	b.wantText("#stepper", "Stage 2 of 2", "Reroute 1 demand", "carries 100 Gb/s")
	b.wantText("#spectrum tbody tr:first-child td:last-child", "100")
	b.click(".band .block.draining")
	b.wantText("#details", "low", "Goes darkin stage 2")
	b.click("#previous-stage")
	b.wantText("#stepper", "Stage 1 of 2")
	b.do(chromedp.Focus(chromedp.CSS("[name=stage][value='1']")))
	b.press(" ")
	b.wantText("#stepper", "After")
	b.wantCount(".band .block.segment", 4)

	t.Log("a recovery shows segments that the plan lacks")
	b.open(lightsplit(t, plant+object("TrafficDemand", "video", demand)+
		object("PostSplitLightpath", "first", "parent: low, path: [a, b], modulation: 16QAM, firstSlot: 0, slots: 2")+
		object("PostSplitLightpath", "second", "parent: low, path: [b, c], modulation: 16QAM, firstSlot: 0, slots: 2"),
		"plan", "-f", "-", "-o", "html"))
	b.click("#previous-stage")
	b.wantText("#stepper", "Stage 1 of 1", "darken 2 lightpaths and light 1")
	b.click(".band .block.draining")
	b.wantText("#details", "put out by a stage")
}

func TestPlanPageOfANetworkWithNothingOnIt(t *testing.T) {
	b := newTab(t)
	b.open(lightsplit(t, `
apiVersion: lightsplit.dev/v1alpha1
kind: OpticalNetwork
metadata: {name: lone}
spec: {grid: {slots: 200}, nodes: [{name: a}], links: []}`, "plan", "-f", "-", "-o", "html"))
	b.wantText("main", "no links", "no demands")
	b.wantText("#map .label", "a")
}

func TestPlanPageAt75Nodes(t *testing.T) {
	// A ring of sites whose demands go to the next site but one keeps the planning short.
	const sites = 75
	var nodes, links, demands strings.Builder
	for i := range sites {
		fmt.Fprintf(&nodes, "{name: site-%d},", i)
		fmt.Fprintf(&links, "{nodes: [site-%d, site-%d], lengthKm: 300},", i, (i+1)%sites)
		fmt.Fprintf(&demands, "---\n{apiVersion: lightsplit.dev/v1alpha1, kind: TrafficDemand, metadata: {name: d%d}, "+
			"spec: {network: ring, source: site-%[1]d, destination: site-%d, baselineGbps: 0, currentGbps: 100}}\n", i, (i+2)%sites)
	}
	b := newTab(t)
	b.open(lightsplit(t, fmt.Sprintf("apiVersion: lightsplit.dev/v1alpha1\nkind: OpticalNetwork\nmetadata: {name: ring}\n"+
		"spec: {grid: {slots: 384}, nodes: [%s], links: [%s]}\n%s", &nodes, &links, &demands), "plan", "-f", "-", "-o", "html"))

	b.wantCount("#map .node", sites)
	overlaps := evaluate[int](b, `[...document.querySelectorAll("#map .label")].map((e) => e.getBoundingClientRect())
		.flatMap((a, i, all) => all.slice(0, i).filter((b) =>
			Math.min(a.right, b.right) - Math.max(a.left, b.left) > 5 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 5)).length`)
	if labels := len(b.texts("#map .label")); overlaps > 0 || labels < sites/2 {
		t.Errorf("the map has %d labels, of which %d pairs overlap", labels, overlaps)
	}

	b.wantText("#demands .pager", "1–12 of 75")
	b.click("#demands .pager button:last-child")
	b.wantText("#demands .pager", "13–24 of 75")
	b.do(chromedp.SendKeys(chromedp.CSS("#demands input"), "d74"))
	b.wantCount("#demands tbody tr", 1)

	b.click("#demands tbody .pick")
	b.wantText("#spectrum tbody tr.lit:first-child", "site-0")
	b.do(chromedp.Focus(chromedp.CSS("#spectrum select")))
	b.press(kb.ArrowDown)
	b.wantText(".axis", "Slot 0", "95")

	spread := func() float64 { return evaluate[float64](b, `document.querySelector("#map > g").getBBox().width`) }
	whole := spread()
	b.click("#zoom-in")
	if spread() < 1.9*whole {
		t.Errorf("zooming in takes the map from %v to %v pixels", whole, spread())
	}
}

// wantCharts also decodes each chart, which fails if a name has broken its XML.
func (b *tab) wantCharts(titles ...string) {
	b.t.Helper()
	b.wantText("figure h2", titles...)
	widths := evaluate[[]int](b, `Promise.all([...document.images].map((image) => image.decode().then(() => image.naturalWidth)))`)
	if len(widths) < len(titles) || slices.Contains(widths, 0) {
		b.t.Errorf("the charts are %v pixels wide", widths)
	}
}

func TestSweepAndReplayPages(t *testing.T) {
	b, folder := newTab(t), t.TempDir()
	b.open(lightsplit(t, line, "sweep", "-f", "-", "--spike", "1,2", "--seeds", "3", "--jitter", "10", "-o", "html"))
	b.wantText(".facts", "K = 1")
	b.wantCharts("Throughput against K", "Throughput against the spike", "Share of the spike served", "Affected traffic",
		"Extra transceivers at each node", "Mean hops", "Running time", "Throughput against unaffected traffic")
	b.wantCount("script", 0)

	var history strings.Builder
	if err := csv.NewWriter(&history).WriteAll([][]string{
		{"time", "source", "destination", "gbps"},
		{"2030-01-01T00:00:00Z", formulaNode, imageNode, "90"},
		{"2030-01-01T00:05:00Z", formulaNode, imageNode, "30"},
		{"2030-01-01T00:05:00Z", scriptNode, imageNode, "30"},
	}); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(folder, "history.csv")
	if err := os.WriteFile(path, []byte(history.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	b.open(lightsplit(t, line, "replay", "-f", "-", path, "-o", "html"))
	b.wantText(".facts", "Lost with splitting0 Tb", "Lost without12 Tb")
	b.wantText(".note", "<script>")
	b.wantCharts("Traffic", "Lost traffic", "Changes")
	b.wantCount("script", 0)
}

func TestPlanPageShowsWhatTheWorkWouldCutOff(t *testing.T) {
	b, works := newTab(t), strings.Replace(line, "lengthKm: 1200}", `lengthKm: 1200, maintenance: [{start: "2127-01-01T00:00:00Z"}]}`, 1)
	b.open(lightsplit(t, strings.Replace(works, ", currentGbps: 120", "", 1), "plan", "-f", "-", "--at", "2127-01-01T00:00:00Z", "-o", "html"))
	b.wantText(".facts", "Links drained1", "Work cuts off40 Gb/s")
	b.wantCount("#map .maintenance", 1)
	b.click("#cutOff tbody .pick")
	b.wantText("#details", "video", "Work cuts off40 Gb/s")
}

func TestPlanPageShowsADeadTransceiver(t *testing.T) {
	b := newTab(t)
	b.open(lightsplit(t, strings.Replace(line, "modulation: QPSK", "down: true, modulation: QPSK", 1), "plan", "-f", "-", "-o", "html"))
	b.wantText("#failed tbody", "long", "dead transceiver")
}
