package netconf

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// Element is a piece of XML to send. Its text is always escaped, so a user's name stays a name.
type Element struct {
	name, text string
	// attributes is as it is written, with a space before each.
	attributes string
	children   []Element
}

// Tree returns an element with these children.
func Tree(name string, children ...Element) Element { return Element{name: name, children: children} }

// Leaf returns an element that holds a value.
func Leaf[T ~string | ~bool | ~int32 | ~int64](name string, value T) Element {
	return Element{name: name, text: fmt.Sprint(value)}
}

// In returns the element in a namespace.
func (e Element) In(namespace string) Element { return e.with("xmlns", namespace) }

// Operation is what edit-config does with an element. Without one, it merges.
type Operation string

// The two ways to take an element away. NETCONF 1.0 has only Delete, which fails if it is not there.
const (
	Delete Operation = "delete"
	Remove Operation = "remove"
)

// Do returns the element with an operation.
func (e Element) Do(operation Operation) Element {
	return e.with("xmlns:nc", baseNamespace).with("nc:operation", string(operation))
}

func (e Element) with(attribute, value string) Element {
	e.attributes += fmt.Sprintf(` %s="%s"`, attribute, escape(value))
	return e
}

// String returns the element as indented XML.
func (e Element) String() string {
	var out strings.Builder
	e.write(&out, "")
	return out.String()
}

func (e Element) write(out *strings.Builder, indent string) {
	fmt.Fprintf(out, "%s<%s%s", indent, e.name, e.attributes)
	switch {
	case len(e.children) > 0:
		out.WriteString(">\n")
		for _, child := range e.children {
			child.write(out, indent+"  ")
		}
		fmt.Fprintf(out, "%s</%s>\n", indent, e.name)
	case e.text != "":
		fmt.Fprintf(out, ">%s</%s>\n", escape(e.text), e.name)
	default:
		out.WriteString("/>\n")
	}
}

func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // A strings.Builder never fails.
	return out.String()
}
