// Package graph reads the general graph formats: GML, GraphML and node-link JSON. All three give
// nodes and edges free attributes, so only their syntax is read apart.
package graph

import (
	"cmp"
	"math"
	"strings"

	"lightsplit.dev/lightsplit/internal/core/lists"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

type attribute struct{ name, value string }

// builder turns nodes and edges with attributes into a draft.
type builder struct {
	in       draft.Input
	draft    draft.Draft
	headings map[string]draft.Heading
}

func newBuilder(in draft.Input, direction draft.Direction) *builder {
	return &builder{
		in:       in,
		draft:    draft.Draft{Origin: in.File, Direction: direction, Closed: true},
		headings: map[string]draft.Heading{},
	}
}

// pick returns the attribute that most surely has the role and a value.
func (b *builder) pick(attributes []attribute, role draft.Role) (best attribute, heading draft.Heading, found bool) {
	for _, a := range attributes {
		h, known := b.headings[a.name]
		if !known {
			h = draft.ParseHeading(a.name)
			b.headings[a.name] = h
		}
		if h.Role == role && strings.TrimSpace(a.value) != "" && (!found || h.Rank < heading.Rank) {
			best, heading, found = a, h, true
		}
	}
	return best, heading, found
}

func valueOf(attributes []attribute, name string) string {
	named, _ := lists.Find(attributes, func(a attribute) bool { return strings.EqualFold(a.name, name) })
	return named.value
}

func (b *builder) addNode(at, id string, attributes []attribute) {
	// Other words for a name, such as "city" or "location", are not the node's own here.
	label := cmp.Or(valueOf(attributes, "name"), valueOf(attributes, "label"))
	node := draft.Node{At: at, ID: draft.Clean(cmp.Or(id, label)), Label: draft.Clean(label)}
	// The Topology Zoo draws an operator's peers too.
	internal, err := draft.ParseFloat(valueOf(attributes, "internal"))
	node.External = err == nil && internal == 0
	node.Position = b.position(at, attributes, draft.Longitude, draft.Latitude)
	switch {
	case b.draft.Plane == draft.Degrees:
	case node.Position == nil:
		node.Position = b.position(at, attributes, draft.X, draft.Y)
	default:
		// Beside a latitude and longitude, the x and y of earlier nodes are those of a drawing.
		b.draft.Plane = draft.Degrees
		for i := range b.draft.Nodes {
			b.draft.Nodes[i].Position = nil
		}
	}
	if a, _, found := b.pick(attributes, draft.Transceivers); found {
		if count, err := draft.ParseFloat(a.value); err != nil || count != math.Trunc(count) || math.Abs(count) > math.MaxInt32 {
			b.in.Failf(at, "%s must be a whole number, not %.40q", a.name, a.value)
		} else {
			node.Transceivers = new(int32(count))
		}
	}
	b.draft.Nodes = append(b.draft.Nodes, node)
}

func (b *builder) position(at string, attributes []attribute, east, north draft.Role) *draft.Position {
	first, _, hasX := b.pick(attributes, east)
	second, _, hasY := b.pick(attributes, north)
	if !hasX && !hasY {
		return nil
	}
	x, errX := draft.ParseFloat(first.value)
	y, errY := draft.ParseFloat(second.value)
	if errX != nil || errY != nil {
		b.in.Tally("left out positions that are not two numbers", at)
		return nil
	}
	return &draft.Position{X: x, Y: y}
}

func (b *builder) addEdge(at, from, to string, attributes []attribute) {
	link := draft.Link{At: at, Name: draft.Clean(valueOf(attributes, "name")), From: draft.Clean(from), To: draft.Clean(to)}
	length, heading, found := b.pick(attributes, draft.Length)
	// In a drawing the length is written on the line. A label of 155M is a rate.
	if label := valueOf(attributes, "label"); !found {
		if _, unit, err := quantity(label); err == nil && unit.Measure == draft.OfLength && unit.Factor >= 1 {
			length, found = attribute{"label", label}, true
		}
	}
	if weight := valueOf(attributes, "weight"); !found && weight != "" {
		length, found, b.draft.Weighted = attribute{"weight", weight}, true, true
	}
	if found {
		if column, _, stated := b.pick(attributes, draft.Units); stated {
			if unit, _ := draft.ParseUnit(column.value); unit.Measure == draft.OfLength {
				heading.Unit = unit
			}
		}
		if value, unit, err := quantity(length.value); err != nil {
			b.in.Failf(at, "%s: %w", length.name, err)
		} else {
			link.Km = b.in.Km(at, value, cmp.Or(unit, heading.Unit))
		}
	}
	if a, _, found := b.pick(attributes, draft.GSNR); found {
		number, unit := cutNumber(a.value)
		if value, err := draft.ParseFloat(number); err != nil {
			b.in.Failf(at, "%s: %.40q is not a number: write it with digits and a decimal point", a.name, a.value)
		} else {
			link.GSNR = b.in.GSNR(at, value, unit)
		}
	}
	b.draft.Links = append(b.draft.Links, link)
}

// cutNumber cuts text after its last digit.
func cutNumber(text string) (number, rest string) {
	end := strings.LastIndexAny(text, "0123456789") + 1
	return text[:end], strings.TrimSpace(text[end:])
}

// quantity reads a number that may have a unit after it, as in "80 km".
func quantity(text string) (float64, draft.Unit, error) {
	number, rest := cutNumber(text)
	unit, hasUnit := draft.ParseUnit(rest)
	if hasUnit {
		text = number
	}
	value, err := draft.ParseFloat(text)
	return value, unit, err
}
