package manifest

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v2"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/defaulting"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/parallel"
)

// lastApplied is kubectl's copy of an older version of the object.
const lastApplied = "kubectl.kubernetes.io/last-applied-configuration"

// Write prints the [Documents] of a set as a YAML stream for kubectl apply. Reading the result and
// writing it again gives the same bytes.
func Write(w io.Writer, s *Set) error {
	documents, err := Documents(s)
	if err != nil {
		return err
	}
	_, err = w.Write(Join(documents))
	return err
}

// Join returns documents as one YAML stream.
func Join(documents []Document) []byte {
	texts := make([][]byte, len(documents))
	for i, d := range documents {
		texts[i] = d.YAML
	}
	return bytes.Join(texts, []byte("---\n"))
}

// Document is one object as it is written.
type Document struct {
	// ID has the API group in the kind of an object that is not ours, as in "Deployment.apps".
	ID   ID
	YAML []byte
}

// Documents returns the objects of other API groups, then ours kind by kind. It leaves out status,
// what the server sets, and the defaults that [Read] or [Default] filled in.
func Documents(s *Set) ([]Document, error) {
	var documents []Document
	for _, content := range s.foreign {
		// This is the library that kubectl reads with.
		text, err := yaml.Marshal(content)
		if err != nil {
			return nil, fmt.Errorf("writing a %v: %w", content["kind"], err)
		}
		o := unstructured.Unstructured{Object: content}
		documents = append(documents, Document{ID{o.GroupVersionKind().GroupKind().String(), o.GetNamespace(), o.GetName()}, text})
	}
	for _, k := range kinds {
		documents = append(documents, parallel.Map(k.members(s), func(o object) Document {
			id := ID{k.name, o.GetNamespace(), o.GetName()}
			return Document{id, k.format(o, s.records[id].implied)}
		})...)
	}
	return documents, nil
}

func (k *kind) format(o object, implied []string) []byte {
	annotations := maps.Clone(o.GetAnnotations())
	delete(annotations, lastApplied)
	metadata := treeOf(reflect.ValueOf(metav1.ObjectMeta{
		Name: o.GetName(), Namespace: o.GetNamespace(), Labels: o.GetLabels(), Annotations: annotations,
		OwnerReferences: o.GetOwnerReferences(), Finalizers: o.GetFinalizers(),
	}))
	spec := treeOf(reflect.ValueOf(o).Elem().FieldByName("Spec"))
	for _, path := range implied {
		steps := splitPath(strings.TrimPrefix(path, "spec."))
		spec.remove(steps, func(value *tree) bool { return k.isDefault(steps, value) })
	}
	text := fmt.Appendf(nil, "apiVersion: %s\nkind: %s\n", v1alpha1.GroupVersion, k.name)
	text = metadata.appendField(text, "metadata", 0)
	// A spec stays a block however short it is, so that it is easy to add a line.
	return spec.appendBlock(append(text, "spec:\n  "...), 2)
}

// isDefault reports whether the field at the end of steps, counted from spec, has its default.
func (k *kind) isDefault(steps []string, value *tree) bool {
	s := schemaAt(k.schema().structural, slices.Concat([]string{"spec"}, steps))
	want := runtime.DeepCopyJSONValue(s.Default.Object)
	defaulting.Default(want, s)
	return value.equal(treeOf(reflect.ValueOf(want)))
}
