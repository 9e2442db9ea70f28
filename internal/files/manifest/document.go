package manifest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/parallel"
	"lightsplit.dev/lightsplit/internal/files/suggest"
)

// document is the text between two "---" lines. Documents are parsed apart, as kubectl does it, so
// they can be read in parallel and a syntax error in one hides nothing in the others.
type document struct {
	start position
	text  []byte
}

func splitDocuments(file string, text []byte) []document {
	var documents []document
	start, begin, offset, number := 1, 0, 0, 0
	for line := range bytes.Lines(text) {
		number++
		if rest, ok := bytes.CutPrefix(line, []byte("---")); ok && (len(rest) == 0 || rest[0] <= ' ') {
			// A directive such as %YAML belongs to the document that follows it.
			if !bytes.HasPrefix(text[begin:offset], []byte("%")) || bytes.Contains(text[begin:offset], []byte("\n---")) {
				documents = append(documents, document{position{file, start}, text[begin:offset]})
				start, begin = number, offset
			}
		}
		offset += len(line)
	}
	return append(documents, document{position{file, start}, text[begin:]})
}

// at returns the place in the file of a line of the document.
func (d document) at(line int) position { return position{d.start.file, d.start.line + line - 1} }

// entries parses and admits the objects of the document.
func (d document) entries() []entry {
	if len(bytes.TrimSpace(bytes.TrimPrefix(d.text, []byte("---")))) == 0 {
		return nil // Setting up a parser costs far more than these few bytes.
	}
	roots, err := d.parse()
	if err != nil {
		return []entry{{mistakes: []mistake{d.syntaxMistake(err)}}}
	}
	var entries []entry
	for _, root := range roots {
		if err := checkLimits(root, maxAliasGrowth*len(d.text)); err != nil {
			return []entry{{mistakes: []mistake{{at: d.at(root.Line), message: err.Error()}}}}
		}
		entries = append(entries, d.flatten(root, typeMeta{})...)
	}
	return entries
}

func (d document) parse() ([]*yaml.Node, error) {
	if bytes.HasPrefix(bytes.TrimSpace(d.text), []byte("{")) {
		if roots, err := parseJSON(d.text); err == nil {
			return roots, nil
		}
		// Like kubectl, take it for YAML in flow style.
	}
	var roots []*yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(d.text)); ; {
		var root yaml.Node
		if err := decoder.Decode(&root); errors.Is(err, io.EOF) {
			return roots, nil
		} else if err != nil {
			return nil, err
		}
		roots = append(roots, root.Content...)
	}
}

var syntaxError = regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)$`)

func (d document) syntaxMistake(err error) mistake {
	line, problem := 1, err.Error()
	if match := syntaxError.FindStringSubmatch(problem); match != nil {
		line, _ = strconv.Atoi(match[1])
		problem = match[2]
	}
	remedy := "check the indentation, brackets and quotes here and just below"
	switch {
	case strings.Contains(problem, "max depth"):
		return mistake{at: d.at(max(line, 1)), message: errTooDeep.Error()}
	case strings.Contains(problem, "unknown anchor"):
		remedy = "an alias needs its anchor in the same document, and text that starts with * needs quotes"
	case bytes.Contains(d.text, []byte("\u00a0")):
		remedy = "replace the no-break spaces, which come with text copied from a web page, with plain ones"
	case bytes.Contains(d.text, []byte("```")):
		remedy = "remove the ``` lines"
	case bytes.Contains(d.text, []byte("\n\t")):
		remedy = "indent with spaces, not tabs"
	}
	return mistake{at: d.at(max(line, 1)), message: fmt.Sprintf("not valid YAML or JSON (%s): %s", problem, remedy)}
}

type typeMeta struct{ apiVersion, kind string }

// flatten returns an entry for the object at node, or for each item if it is a list. The items of
// a typed list may leave out their type, which is then the inherited one.
func (d document) flatten(node *yaml.Node, inherited typeMeta) []entry {
	node = resolve(node)
	if node.ShortTag() == nullTag {
		return nil
	}
	meta := typeMeta{textAt(node, "apiVersion"), textAt(node, "kind")}
	if meta == (typeMeta{}) {
		meta = inherited
	}
	itemKind, isList := strings.CutSuffix(meta.kind, "List")
	_, items := child(node, "items")
	if !isList || items == nil || items.Kind != yaml.SequenceNode && items.ShortTag() != nullTag {
		return []entry{d.entry(node, meta)}
	}
	return slices.Concat(parallel.Map(items.Content, func(item *yaml.Node) []entry {
		return d.flatten(item, typeMeta{meta.apiVersion, itemKind})
	})...)
}

func (d document) entry(node *yaml.Node, meta typeMeta) entry {
	e := entry{origin: d.at(node.Line), source: &source{d, node}}
	if node.Kind != yaml.MappingNode {
		e.reject("", `not a Kubernetes object: a manifest has apiVersion, kind, metadata and spec; "lightsplit import" converts other files`)
		return e.finished()
	}
	k, field, problem := meta.classify()
	if k != nil || problem != "" {
		_, metadata := child(node, "metadata")
		e.id = ID{meta.kind, textAt(metadata, "namespace"), textAt(metadata, "name")}
	}
	if problem != "" {
		e.reject(field, problem)
		return e.finished()
	}
	content := e.mapping(node, nil)
	content["apiVersion"], content["kind"] = meta.apiVersion, meta.kind
	if k == nil {
		e.foreign = content
	} else {
		e.admit(k, content)
	}
	return e.finished()
}

// classify returns the kind, or nothing for an object of another API group, or a problem with a
// field. A slip in our own group is never passed over, since the plan would silently lack the object.
func (m typeMeta) classify() (k *kind, field, problem string) {
	ours := v1alpha1.GroupVersion
	group, _, hasGroup := strings.Cut(m.apiVersion, "/")
	k = kindNamed(m.kind)
	_, nearGroup := suggest.Closest(group, []string{ours.Group, "lightsplit", "lightsplit.io"})
	switch {
	case m.apiVersion == "" && m.kind == "":
		return nil, "", `not a Kubernetes object: it has no apiVersion and kind; "lightsplit import" converts other files`
	case m.kind == "":
		return nil, "kind", "is missing: add it"
	case m.apiVersion == ours.String() && k == nil:
		return nil, "kind", "unknown kind: " + oneOf(m.kind, kindNames())
	case m.apiVersion == ours.String():
		return k, "", ""
	case m.apiVersion == "":
		return nil, "apiVersion", fmt.Sprintf("is missing: add it (%s for lightsplit's kinds)", ours)
	case nearGroup, k != nil && (!hasGroup || strings.Contains(group, "lightsplit")):
		return nil, "apiVersion", fmt.Sprintf("%q is not served: write %s", m.apiVersion, ours)
	}
	return nil, "", ""
}

// oneOf is the remedy for a word that is not among the known ones.
func oneOf(word string, known []string) string {
	return suggest.Remedy(word, known, "use one of "+strings.Join(known, ", "))
}
