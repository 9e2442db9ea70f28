package report

import (
	"embed"
	"io"
	"math"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/layout"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/planner/model"
)

//go:embed web
var web embed.FS

// HTML writes one page that needs no network. The answer is plain HTML; a script draws the map and
// the lists from data in the page, a screenful at a time, so that large networks stay quick.
func (r *Report) HTML(w io.Writer) error {
	a := analyse(r)
	return page.Page{
		Title: "Plan for " + a.title(), Subtitle: a.setting() + "; hash " + a.Hash,
		Facts: a.facts(), Notes: a.AllNotes(),
		Body: webFiles("plan.html"), Data: a.pageData(), Style: webFiles("plan.css"),
		Script: webFiles("model.js", "dom.js", "stages.js", "map.js", "lists.js", "inspector.js", "main.js"),
	}.Write(w)
}

func webFiles(names ...string) string {
	var text strings.Builder
	for _, name := range names {
		content, err := web.ReadFile("web/" + name)
		if err != nil {
			panic(err) // The names are constants and the files are embedded.
		}
		text.Write(content)
	}
	return text.String()
}

// pageData is what web/model.js reads. Things refer to each other by index, with -1 for none, and a
// pair is before and after.
type pageData struct {
	Slots model.Slots `json:"slots"`
	// Outage says that something is down or restorations are lit, and Maintenance that links are drained, so
	// that the page has sections for them.
	Maintenance bool             `json:"maintenance,omitempty"`
	Outage      bool             `json:"outage,omitempty"`
	Geographic  bool             `json:"geographic"`
	Nodes       []pageNode       `json:"nodes,omitempty"`
	Fibres      []pageFibre      `json:"fibres,omitempty"`
	Lightpaths  []pageLightpath  `json:"lightpaths,omitempty"`
	Demands     []pageDemand     `json:"demands,omitempty"`
	Bottlenecks []pageBottleneck `json:"bottlenecks,omitempty"`
	Hitless     *pageStages      `json:"hitless,omitempty"`
}

type pageNode struct {
	Name         string  `json:"name"`
	X            float64 `json:"x"`
	Y            float64 `json:"y"`
	SplitPoints  int     `json:"splitPoints"`
	Transceivers [2]int  `json:"transceivers"`
	Installed    *int    `json:"installed"`
}

type pageFibre struct {
	Name     string           `json:"name"`
	From     int              `json:"from"`
	To       int              `json:"to"`
	Km       float64          `json:"km"`
	GsnrDb   *model.Decibels  `json:"gsnrDb,omitempty"`
	Down     bool             `json:"down,omitempty"`
	Drained  bool             `json:"drained,omitempty"`
	Reserved [][2]model.Slots `json:"reserved,omitempty"`
}

type pageLightpath struct {
	Name         string        `json:"name"`
	Role         role          `json:"role"`
	Segments     []int         `json:"segments,omitempty"`
	Restorations []int         `json:"restorations,omitempty"`
	Failed       bool          `json:"failed,omitempty"`
	Down         bool          `json:"down,omitempty"`
	Drained      bool          `json:"drained,omitempty"`
	Ways         []pageWay     `json:"ways"`
	Modulation   string        `json:"modulation"`
	First        model.Slots   `json:"first"`
	Width        model.Slots   `json:"width"`
	Capacity     v1alpha1.Gbps `json:"capacity"`
	Resting      v1alpha1.Gbps `json:"resting"`
	Protected    bool          `json:"protected,omitempty"`
	InForce      bool          `json:"inForce,omitempty"`
	// AtSplitPoint says that it is a segment which starts at a SplitPoint.
	AtSplitPoint bool `json:"atSplitPoint,omitempty"`
	v1alpha1.SignalQuality
}

type pageWay struct {
	Fibres []int            `json:"fibres"`
	Load   [2]v1alpha1.Gbps `json:"load"`
}

type pageDemand struct {
	Name        string           `json:"name"`
	From        int              `json:"from"`
	To          int              `json:"to"`
	Priority    int              `json:"priority,omitempty"`
	Baseline    v1alpha1.Gbps    `json:"baseline"`
	Offered     v1alpha1.Gbps    `json:"offered"`
	Served      [2]v1alpha1.Gbps `json:"served"`
	Interrupted v1alpha1.Gbps    `json:"interrupted"`
	CutOff      v1alpha1.Gbps    `json:"cutOff,omitempty"`
	Bottleneck  int              `json:"bottleneck"`
	Routes      []pageRoute      `json:"routes,omitempty"`
}

type pageRoute struct {
	Lightpaths []int         `json:"lightpaths"`
	Gbps       v1alpha1.Gbps `json:"gbps"`
}

type pageBottleneck struct {
	Cause    string        `json:"cause"`
	Remedy   string        `json:"remedy"`
	Fibres   []int         `json:"fibres"`
	Unserved v1alpha1.Gbps `json:"unserved"`
}

func (a *analysis) pageData() pageData {
	points, geographic := layout.Place(a.Network.Spec)
	data := pageData{
		Slots: a.Problem.Network.Slots, Geographic: geographic,
		Outage: a.hasFailure() || a.Plan.Summary.Restorations > 0, Maintenance: len(a.drainedLinks()) > 0,
	}
	if a.isHitless() {
		a.addLeaving()
		data.Hitless = a.pageStages()
	}
	for i, n := range a.nodes {
		data.Nodes = append(data.Nodes, n.page(points[i]))
	}
	for _, f := range a.fibres {
		data.Fibres = append(data.Fibres, f.page())
	}
	for _, lp := range a.lightpaths {
		data.Lightpaths = append(data.Lightpaths, lp.page(a.lightpathNamed[lp.Parent]))
	}
	for _, d := range a.demands {
		data.Demands = append(data.Demands, d.page(a.lightpathNamed))
	}
	for _, b := range a.bottlenecks {
		data.Bottlenecks = append(data.Bottlenecks, pageBottleneck{b.cause, b.remedy, fibreIndices(b.fibres), snapshot.Gbps(b.unserved)})
	}
	return data
}

func (n *node) page(at layout.Point) pageNode {
	round := func(v float64) float64 { return math.Round(v*1e4) / 1e4 }
	out := pageNode{Name: n.Name, X: round(at.X), Y: round(at.Y), SplitPoints: n.splitPoints, Transceivers: n.inUse}
	if installed, ok := n.Transceivers.Get(); ok {
		out.Installed = &installed
	}
	return out
}

func (f *fibre) page() pageFibre {
	out := pageFibre{
		Name: figure.Fibre(f.from.Name, f.to.Name, f.link.Name), From: f.from.index, To: f.to.index,
		Km: units.Kilometres(f.link.Length), Down: f.link.Down, Drained: topology.IsDrained(*f.link),
	}
	if level, measured := f.link.GSNR.Get(); measured {
		out.GsnrDb = &level
	}
	for _, block := range f.link.Reserved {
		out.Reserved = append(out.Reserved, [2]model.Slots{block.First, block.Width})
	}
	return out
}

// page takes the parent, or nil.
func (lp *lightpath) page(parent *lightpath) pageLightpath {
	out := pageLightpath{
		Name: lp.Name, Role: lp.role, Modulation: lp.Modulation, SignalQuality: lp.quality,
		First: lp.Block.First, Width: lp.Block.Width, Capacity: snapshot.Gbps(lp.capacity),
		Resting: snapshot.Gbps(lp.resting), Protected: lp.Protected, InForce: lp.inForce, Failed: lp.failed,
		Down: lp.Down, Drained: lp.drained, AtSplitPoint: parent != nil && lp.first() != parent.first(),
	}
	for _, w := range lp.ways {
		out.Ways = append(out.Ways, pageWay{fibreIndices(w.fibres), gbpsPair(w.load)})
	}
	for _, segment := range lp.segments {
		out.Segments = append(out.Segments, segment.index)
	}
	for _, restoration := range lp.restorations {
		out.Restorations = append(out.Restorations, restoration.index)
	}
	return out
}

func (d *demand) page(lightpaths map[string]*lightpath) pageDemand {
	out := pageDemand{
		Name: d.Name, From: d.from.index, To: d.to.index, Priority: d.Priority, Baseline: snapshot.Gbps(d.Baseline),
		Offered: snapshot.Gbps(d.Offered()), Served: gbpsPair(d.served), Interrupted: snapshot.Gbps(d.interrupted), Bottleneck: -1,
		CutOff: snapshot.Gbps(d.cutOff),
	}
	if d.bottleneck != nil {
		out.Bottleneck = d.bottleneck.index
	}
	for _, route := range d.routes {
		hops := make([]int, len(route.Lightpaths))
		for i, name := range route.Lightpaths {
			hops[i] = lightpaths[name].index
		}
		out.Routes = append(out.Routes, pageRoute{hops, snapshot.Gbps(route.Rate)})
	}
	return out
}

func gbpsPair(rates [2]model.Mbps) [2]v1alpha1.Gbps {
	return [2]v1alpha1.Gbps{snapshot.Gbps(rates[before]), snapshot.Gbps(rates[after])}
}
