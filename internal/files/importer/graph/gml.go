package graph

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/importer/markup"
)

var gmlStart = regexp.MustCompile(`(?im)^\s*graph\s*\[`)

// IsGML reports whether text opens a GML graph near its top.
func IsGML(text []byte) bool { return gmlStart.Match(text[:min(len(text), 16<<10)]) }

// ReadGML reads the Graph Modelling Language, as the Topology Zoo, NetworkX and igraph write it.
func ReadGML(in draft.Input, text []byte) (draft.Draft, error) {
	scanner := gmlScanner{rest: text, line: 1}
	top, err := scanner.list(0)
	if err != nil {
		return draft.Draft{}, fmt.Errorf("not valid GML at line %d: %w", scanner.line, err)
	}
	graphs := slices.DeleteFunc(top.lists, func(l gmlList) bool { return l.key != "graph" })
	if len(graphs) == 0 {
		return draft.Draft{}, errors.New("the GML holds no graph")
	}
	b := newBuilder(in, draft.TwoWay)
	b.addGML(graphs[0])
	for _, graph := range graphs[1:] {
		in.Tally("left out the graphs after a file's first", in.Line(graph.line))
	}
	return b.draft, nil
}

func (b *builder) addGML(graph gmlList) {
	if valueOf(graph.attributes, "directed") == "1" {
		b.draft.Direction = draft.OneWay
	}
	for _, item := range graph.lists {
		switch at := b.in.Line(item.line); item.key {
		case "node":
			b.addNode(at, valueOf(item.attributes, "id"), item.attributes)
		case "edge":
			b.addEdge(at, valueOf(item.attributes, "source"), valueOf(item.attributes, "target"), item.attributes)
		}
	}
}

// gmlList is `key [ ... ]`, with its plain values apart from the lists inside it.
type gmlList struct {
	key        string
	line       int
	attributes []attribute
	lists      []gmlList
}

type gmlScanner struct {
	rest []byte
	line int
}

// list reads keys and values up to the closing bracket or, at depth 0, the end.
func (s *gmlScanner) list(depth int) (gmlList, error) {
	if depth > markup.MaxDepth {
		return gmlList{}, markup.ErrTooDeep
	}
	list := gmlList{line: s.line}
	for {
		key := s.token()
		switch {
		case key == "" && depth == 0, key == "]" && depth > 0:
			return list.withPosition(), nil
		case key == "":
			return list, fmt.Errorf("the [ of line %d is never closed: the file may be cut short", list.line)
		case strings.ContainsAny(key[:1], `[]"`):
			return list, fmt.Errorf("found %.40s where a key should be", key)
		}
		switch value := s.token(); {
		case value == "[":
			inner, err := s.list(depth + 1)
			if err != nil {
				return list, err
			}
			inner.key = strings.ToLower(key)
			list.lists = append(list.lists, inner)
		case value == "", value == "]":
			return list, fmt.Errorf("%.40s has no value; text with spaces needs quotes", key)
		case value[0] == '"':
			list.attributes = append(list.attributes, attribute{key, html.UnescapeString(strings.Trim(value, `"`))})
		default:
			list.attributes = append(list.attributes, attribute{key, value})
		}
	}
}

// withPosition reads the pair that NetworkX writes as two "pos" keys.
func (l gmlList) withPosition() gmlList {
	axes := []string{"x", "y"}
	for i, a := range l.attributes {
		if a.name == "pos" && len(axes) > 0 {
			l.attributes[i].name, axes = axes[0], axes[1:]
		}
	}
	return l
}

// token returns a bracket, a word, a string with its quotes, or "" at the end.
func (s *gmlScanner) token() string {
	for {
		s.take(len(s.rest) - len(bytes.TrimLeft(s.rest, gmlSpace)))
		switch {
		case len(s.rest) == 0:
			return ""
		case s.rest[0] == '#':
			s.takeUntil(0, "\n")
		case s.rest[0] == '[', s.rest[0] == ']':
			return string(s.take(1))
		case s.rest[0] == '"':
			return string(s.takeUntil(1, `"`)) + string(s.take(min(len(s.rest), 1)))
		default:
			return string(s.takeUntil(1, gmlSpace+`[]"`))
		}
	}
}

const gmlSpace = " \t\n\u00a0"

// takeUntil takes the first skip bytes and all up to one of the stops.
func (s *gmlScanner) takeUntil(skip int, stops string) []byte {
	if length := bytes.IndexAny(s.rest[skip:], stops); length >= 0 {
		return s.take(skip + length)
	}
	return s.take(len(s.rest))
}

func (s *gmlScanner) take(length int) []byte {
	taken := s.rest[:length]
	s.rest = s.rest[length:]
	s.line += bytes.Count(taken, []byte("\n"))
	return taken
}
