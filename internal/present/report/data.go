package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"unicode/utf8"

	"sigs.k8s.io/yaml"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// document is the shape of the data formats, which docs/output.md fixes. Its lists are never nil.
type document struct {
	Summary             v1alpha1.Summary    `json:"summary"`
	Hash                string              `json:"hash"`
	PostSplitLightpaths []documentLightpath `json:"postSplitLightpaths"`
	Demands             []documentDemand    `json:"demands"`
	// These three are there only while a link or a Lightpath is down.
	LinksDown            []documentLink `json:"linksDown,omitzero"`
	FailedLightpaths     []string       `json:"failedLightpaths,omitzero"`
	UnservedBaselineGbps *v1alpha1.Gbps `json:"unservedBaselineGbps,omitzero"`
	// These two are there only while a link is drained.
	LinksDrained []documentLink `json:"linksDrained,omitzero"`
	CutOffGbps   *v1alpha1.Gbps `json:"cutOffGbps,omitzero"`
	// Stages and the fields after it are there only under a hitless policy.
	Stages              []documentStage `json:"stages,omitzero"`
	Undrainable         []string        `json:"undrainable,omitzero"`
	ForgoneGbps         *v1alpha1.Gbps  `json:"forgoneGbps,omitzero"`
	ForgoneBaselineGbps v1alpha1.Gbps   `json:"forgoneBaselineGbps,omitzero"`
}

type documentLink struct {
	Name  string    `json:"name,omitzero"`
	Nodes [2]string `json:"nodes"`
}

type documentStage struct {
	Demands     []documentRerouting `json:"demands"`
	Delete      []string            `json:"delete"`
	Create      []documentLightpath `json:"create"`
	DroppedGbps v1alpha1.Gbps       `json:"droppedGbps,omitzero"`
}

type documentRerouting struct {
	Name   string           `json:"name"`
	Routes []v1alpha1.Route `json:"routes"`
}

type documentLightpath struct {
	Name        string `json:"name"`
	Parent      string `json:"parent"`
	Restoration bool   `json:"restoration,omitzero"`
	v1alpha1.Channel
	v1alpha1.SignalQuality
}

type documentDemand struct {
	Name       string           `json:"name"`
	ServedGbps v1alpha1.Gbps    `json:"servedGbps"`
	CutOffGbps v1alpha1.Gbps    `json:"cutOffGbps,omitzero"`
	Routes     []v1alpha1.Route `json:"routes"`
}

// JSON writes the plan for programs. Equal plans give equal bytes.
func (r *Report) JSON(w io.Writer) error {
	text, err := r.marshal("  ")
	if err != nil {
		return err
	}
	_, err = w.Write(text)
	return err
}

// YAML writes the same fields as [Report.JSON].
func (r *Report) YAML(w io.Writer) error {
	text, err := r.marshal("")
	if err != nil {
		return err
	}
	text, err = yaml.JSONToYAML(text)
	if err != nil {
		return err
	}
	_, err = w.Write(text)
	return err
}

// rawControls matches what encoding/json leaves bare although terminals obey it or YAML refuses it.
var rawControls = regexp.MustCompile(`[\x{7f}-\x{9f}\x{fffe}\x{ffff}]`)

func (r *Report) document() document {
	network := topology.New(r.Problem.Network)
	doc := document{
		Summary: snapshot.Summary(r.Plan.Summary), Hash: r.Hash,
		PostSplitLightpaths: documentLightpaths(network, r.Plan.PostSplit),
		Demands:             make([]documentDemand, len(r.Plan.Demands)),
	}
	var work cutOff
	if drained := documentLinks(network, topology.IsDrained); len(drained) > 0 {
		work = r.cutOffUnder(network, r.Plan)
		doc.LinksDrained, doc.CutOffGbps = drained, new(snapshot.Gbps(work.total))
	}
	for i, service := range r.Plan.Demands {
		doc.Demands[i] = documentDemand{service.Name, snapshot.Gbps(service.Served), snapshot.Gbps(work.byDemand[service.Name]), documentRoutes(service.Routes)}
	}
	if r.hasFailure() {
		doc.LinksDown, doc.FailedLightpaths = documentLinks(network, isDown), documentFailed(network, r.Problem.Baseline)
		doc.UnservedBaselineGbps = new(snapshot.Gbps(r.Plan.Summary.LostBaseline))
	}
	if r.isHitless() {
		doc.Stages = documentStages(network, r.Plan.Stages)
		doc.Undrainable = append([]string{}, r.Plan.Undrainable...)
		doc.ForgoneGbps = new(snapshot.Gbps(r.Plan.Forgone))
		doc.ForgoneBaselineGbps = snapshot.Gbps(r.Plan.ForgoneBaseline)
	}
	return doc
}

func documentLinks(network *topology.Network, matches func(model.Link) bool) []documentLink {
	links := []documentLink{}
	for _, f := range network.Fibres {
		if matches(*f.Link) && f.From < f.To {
			links = append(links, documentLink{f.Link.Name, [2]string{network.Nodes[f.From], network.Nodes[f.To]}})
		}
	}
	return links
}

func documentFailed(network *topology.Network, baseline []model.Lightpath) []string {
	failed := []string{}
	for _, lp := range baseline {
		if network.Failed(lp) {
			failed = append(failed, lp.Name)
		}
	}
	slices.Sort(failed)
	return failed
}

func documentStages(network *topology.Network, stages []model.Stage) []documentStage {
	out := make([]documentStage, len(stages))
	for i, stage := range stages {
		out[i] = documentStage{
			Demands: make([]documentRerouting, len(stage.Demands)), Delete: make([]string, len(stage.Delete)),
			Create: documentLightpaths(network, stage.Create), DroppedGbps: snapshot.Gbps(stage.Dropped),
		}
		for j, moved := range stage.Demands {
			out[i].Demands[j] = documentRerouting{moved.Name, documentRoutes(moved.Routes)}
		}
		for j, lp := range stage.Delete {
			out[i].Delete[j] = lp.Name
		}
	}
	return out
}

func documentLightpaths(network *topology.Network, lightpaths []model.Lightpath) []documentLightpath {
	out := make([]documentLightpath, len(lightpaths))
	for i, lp := range lightpaths {
		out[i] = documentLightpath{lp.Name, lp.Parent, lp.Restoration, snapshot.Channel(lp), snapshot.SignalQuality(network, lp)}
	}
	return out
}

func documentRoutes(routes []model.Route) []v1alpha1.Route {
	return append([]v1alpha1.Route{}, snapshot.Routes(routes)...)
}

func (r *Report) marshal(indent string) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(r.document()); err != nil {
		return nil, err
	}
	// The scan is many times faster than the expression, and nearly every plan is ASCII.
	if !bytes.ContainsFunc(text.Bytes(), func(r rune) bool { return r > '~' }) {
		return text.Bytes(), nil
	}
	return rawControls.ReplaceAllFunc(text.Bytes(), func(control []byte) []byte {
		r, _ := utf8.DecodeRune(control)
		return fmt.Appendf(nil, `\u%04x`, r)
	}), nil
}
