package graph

import (
	"cmp"
	"slices"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/importer/markup"
)

// graphML is a builder that knows the file's keys.
type graphML struct {
	*builder
	names map[string]string
	// defaults holds the attributes that every node or edge has, by the element's name.
	defaults map[string][]attribute
}

// ReadGraphML reads GraphML, as the Topology Zoo, NetworkX, Gephi and yEd write it.
func ReadGraphML(in draft.Input, root *markup.Element) draft.Draft {
	g := graphML{newBuilder(in, draft.TwoWay), map[string]string{}, map[string][]attribute{}}
	for key := range root.Children("key") {
		name := cmp.Or(key.Attribute("attr.name"), key.Attribute("id"))
		g.names[key.Attribute("id")] = name
		for _, owner := range []string{"node", "edge"} {
			value := key.Find("default").Text()
			if value != "" && slices.Contains([]string{owner, "all", ""}, key.Attribute("for")) && len(g.defaults[owner]) < maxDefaults {
				g.defaults[owner] = append(g.defaults[owner], attribute{name, value})
			}
		}
	}
	for i, graph := range slices.Collect(root.Children("graph")) {
		if i > 0 {
			in.Tally("left out the graphs after a file's first", in.Line(graph.Line))
			continue
		}
		if graph.Attribute("edgedefault") == "directed" {
			g.draft.Direction = draft.OneWay
		}
		g.addGraph(graph)
	}
	return g.draft
}

// maxDefaults keeps a file of many keys and many edges from costing their product.
const maxDefaults = 256

func (g graphML) addGraph(graph *markup.Element) {
	for node := range graph.Children("node") {
		// A node with a graph inside is a group in a drawing, not a site.
		if inner := node.Find("graph"); inner != nil {
			g.in.Tally("read the members of groups as plain nodes", g.in.Line(node.Line))
			g.addGraph(inner)
			continue
		}
		g.addNode(g.in.Line(node.Line), node.Attribute("id"), g.attributes(node, "node"))
	}
	for edge := range graph.Children("edge") {
		if edge.Attribute("directed") == "true" {
			g.draft.Direction = draft.OneWay
		}
		g.addEdge(g.in.Line(edge.Line), edge.Attribute("source"), edge.Attribute("target"), g.attributes(edge, "edge"))
	}
	for hyperedge := range graph.Children("hyperedge") {
		g.in.Tally("left out hyperedges, since a fibre has two ends", g.in.Line(hyperedge.Line))
	}
}

// attributes lists the element's own values before the defaults, so that they win, and last yEd's
// NodeLabel or EdgeLabel.
func (g graphML) attributes(element *markup.Element, owner string) []attribute {
	var attributes []attribute
	for data := range element.Children("data") {
		if key := data.Attribute("key"); data.Text() != "" {
			attributes = append(attributes, attribute{cmp.Or(g.names[key], key), data.Text()})
		}
	}
	return slices.Concat(attributes, g.defaults[owner], []attribute{{"label", element.Find(owner + "Label").Text()}})
}
