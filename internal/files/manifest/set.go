// Package manifest reads and writes lightsplit's objects as YAML and JSON files. Reading applies
// the defaults and the validation of the API server, by running its code on the shipped CRDs.
//
// Writing puts objects of other API groups first, then lightsplit's kind by kind in the order read. It
// keeps namespaces, labels, annotations, finalizers, owner references and every value of the spec. It
// leaves out comments, status, what the server sets, kubectl's last-applied annotation, defaults that the
// input did not spell out, and optional fields whose zero means unset. Reading and writing the output
// again gives the same bytes.
package manifest

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/parallel"
)

// Set holds objects by kind, each in the order read. The zero value is empty and ready for use.
type Set struct {
	Networks   []v1alpha1.OpticalNetwork
	Lightpaths []v1alpha1.Lightpath
	Demands    []v1alpha1.TrafficDemand
	Policies   []v1alpha1.SplitPolicy
	PostSplit  []v1alpha1.PostSplitLightpath
	Devices    []v1alpha1.OpticalDevice

	// Warnings says what [Read] had to assume, for standard error.
	Warnings []string

	records map[ID]record
	// files holds the absolute path of each file that was read.
	files map[string]bool
	// foreign holds the objects of other API groups, which are only ever written again.
	foreign []map[string]any
}

// object is a pointer to one of the kinds.
type object interface {
	metav1.Object
	runtime.Object
}

// ID names an object.
type ID struct{ Kind, Namespace, Name string }

// Compare orders objects by kind, namespace and name.
func (id ID) Compare(other ID) int {
	return cmp.Or(cmp.Compare(id.Kind, other.Kind), cmp.Compare(id.Namespace, other.Namespace), cmp.Compare(id.Name, other.Name))
}

func (id ID) String() string {
	if id.Name == "" {
		return id.Kind
	}
	return strings.TrimSpace(fmt.Sprintf("%s %q", id.Kind, strings.TrimPrefix(id.Namespace+"/"+id.Name, "/")))
}

// record is what is known of an object beside its content.
type record struct {
	origin  position
	refused bool
	// implied lists the fields that defaulting filled in, so that Write can leave them out again.
	implied []string
}

// Origin returns "file:line" for an object that [Read] met, or "" for any other.
func (s *Set) Origin(kind, namespace, name string) string {
	return s.records[ID{kind, namespace, name}].origin.String()
}

// CameFrom reports whether [Read] read this file.
func (s *Set) CameFrom(path string) bool {
	absolute, err := filepath.Abs(path)
	return err == nil && s.files[absolute]
}

// Refused reports whether [Read] left the object out for its mistakes. A reference to such an object
// is not worth a mistake of its own.
func (s *Set) Refused(kind, namespace, name string) bool {
	return s.records[ID{kind, namespace, name}].refused
}

// Default fills in the defaults of objects built in Go and validates them, as the API server
// would. The error joins a mistake for everything wrong.
func Default(s *Set) error {
	var entries []entry
	for _, k := range kinds {
		entries = append(entries, parallel.Map(k.members(s), k.readmit)...)
	}

	var mistakes []error
	seen := make(map[ID]bool, len(entries))
	for _, e := range entries {
		known := s.records[e.id]
		if seen[e.id] {
			e.reject("metadata.name", "is taken by another "+e.id.Kind+": rename one of them")
		}
		seen[e.id] = true
		for _, m := range e.mistakes {
			m.at = known.origin
			mistakes = append(mistakes, m)
		}
		known.implied = mergeImplied(known.implied, e.implied)
		s.remember(e.id, known)
	}
	return errors.Join(mistakes...)
}

func (s *Set) remember(id ID, r record) {
	if s.records == nil {
		s.records = map[ID]record{}
	}
	s.records[id] = r
}
