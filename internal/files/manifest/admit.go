package manifest

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/defaulting"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/listtype"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/objectmeta"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/pruning"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/validation"
	metavalidation "k8s.io/apimachinery/pkg/api/validation"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/validation/field"
	celconfig "k8s.io/apiserver/pkg/apis/cel"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// entry is one object on its way into a Set. It ends up with mistakes, or an object, or foreign
// content.
type entry struct {
	id     ID
	origin position
	// source is nil for an object built in Go.
	source *source

	mistakes []mistake
	object   object
	implied  []string
	foreign  map[string]any
}

// Finding the line of a mistake takes a search, so one object gets only so many.
const (
	maxLocated = 5000
	maxUnknown = 100
)

// reject notes a mistake at the line of a field.
func (e *entry) reject(path, message string) {
	at := e.origin
	if e.source != nil && len(e.mistakes) < maxLocated {
		_, at = e.source.locate(path)
	}
	e.rejectAt(at, path, message)
}

func (e *entry) rejectAt(at position, path, message string) {
	e.mistakes = append(e.mistakes, mistake{at: at, id: e.id, field: path, message: message})
}

// finished puts the mistakes in the order of the file and lets go of the syntax tree.
func (e *entry) finished() entry {
	slices.SortFunc(e.mistakes, func(a, b mistake) int {
		return cmp.Or(cmp.Compare(a.at.line, b.at.line), cmp.Compare(a.field, b.field), cmp.Compare(a.message, b.message))
	})
	e.mistakes, e.source = slices.Compact(e.mistakes), nil
	return *e
}

// admit takes content through the steps of the API server, in its order, and decodes it.
func (e *entry) admit(k *kind, content map[string]any) {
	structural := k.schema().structural
	e.checkMetadata(content)
	unknown := pruning.PruneWithOptions(content, structural, true, schema.UnknownFieldPathOptions{TrackUnknownFieldPaths: true})
	for _, path := range unknown[:min(len(unknown), maxUnknown)] {
		e.reject(path, explainUnknown(path, structural))
	}
	if len(unknown) > maxUnknown {
		e.reject("", fmt.Sprintf("has %d more unknown fields", len(unknown)-maxUnknown))
	}
	defaulting.PruneNonNullableNullsWithoutDefaults(content, structural)
	spec := structural.Properties["spec"]
	e.implied = impliedFields(nil, content["spec"], &spec, field.NewPath("spec"))
	defaulting.Default(content, structural)

	// The server drops the status of what is applied. A dump's is kept: it holds the present routes.
	status := content["status"]
	delete(content, "status")
	e.validate(k, content)
	if len(e.mistakes) > 0 {
		return
	}
	content["status"] = status
	e.object = k.empty()
	if err := runtime.DefaultUnstructuredConverter.FromUnstructured(content, e.object); err != nil {
		e.reject("status", "cannot be read ("+err.Error()+"): remove it")
	}
}

func (e *entry) validate(k *kind, content map[string]any) {
	structural := k.schema().structural
	if e.checkLengths(content, structural, nil) {
		return
	}
	problems := validation.ValidateCustomResource(nil, content, k.schema().validator)
	problems = append(problems, listtype.ValidateListSetsAndMaps(nil, structural, content)...)
	// A wrong type also breaks the field's other rules, which tell the user nothing more.
	mistyped := map[string]bool{}
	for _, problem := range problems {
		mistyped[problem.Field] = mistyped[problem.Field] || problem.Type == field.ErrorTypeTypeInvalid
	}
	for _, problem := range problems {
		if problem.Type != field.ErrorTypeTypeInvalid && mistyped[problem.Field] {
			continue
		}
		if message := e.explain(problem, schemaAt(structural, splitPath(problem.Field))); message != "" {
			e.reject(problem.Field, message)
		}
	}

	// The server stops here at a missing or mistyped field. Going on finds more in one run, at the
	// price of passing over the rules that such a field keeps from being evaluated.
	broken, _ := k.rules().Validate(context.Background(), nil, structural, content, nil, celconfig.RuntimeCELCostBudget)
	for _, rule := range broken {
		message, evaluated := explainRule(rule.Detail)
		if _, reported := mistyped[rule.Field]; !reported && (evaluated || len(problems) == 0) {
			e.reject(rule.Field, message)
		}
	}
}

// checkLengths refuses lists that are too long before their items are validated, since the server's
// code takes time in the square of the number of problems.
func (e *entry) checkLengths(value any, s *schema.Structural, path *field.Path) (tooLong bool) {
	switch value := value.(type) {
	case []any:
		if s.Items == nil {
			return false
		}
		if most := s.ValueValidation.MaxItems; most != nil && int64(len(value)) > *most {
			e.reject(path.String(), fmt.Sprintf("has %d items, but at most %d are allowed", len(value), *most))
			return true
		}
		for i := 0; i < len(value) && s.Items.Type == "object"; i++ {
			tooLong = e.checkLengths(value[i], s.Items, path.Index(i)) || tooLong
		}
	case map[string]any:
		for name, inner := range value {
			if isContainer(inner) {
				tooLong = e.checkLengths(inner, schemaAt(s, []string{name}), path.Child(name)) || tooLong
			}
		}
	}
	return tooLong
}

func isContainer(value any) bool {
	switch value.(type) {
	case []any, map[string]any:
		return true
	}
	return false
}

func (e *entry) checkMetadata(content map[string]any) {
	root := field.NewPath("metadata")
	if !e.metadataIsText(content["metadata"], root) {
		delete(content, "metadata")
		return
	}
	meta, found, unknown, err := objectmeta.GetObjectMetaWithOptions(content, objectmeta.ObjectMetaOptions{ReturnUnknownFieldPaths: true})
	if err != nil {
		e.reject("metadata", "cannot be read: "+strings.TrimPrefix(err.Error(), "json: "))
		delete(content, "metadata")
		return
	}
	for _, path := range unknown {
		e.reject(path, "unknown field: "+oneOf(strings.TrimPrefix(path, "metadata."), []string{"name", "namespace", "labels", "annotations"}))
	}
	if !found || meta.Name == "" {
		e.reject("metadata.name", "is missing: give the object a name")
		return
	}
	meta.Namespace = cmp.Or(meta.Namespace, metav1.NamespaceDefault)
	for _, problem := range metavalidation.ValidateObjectMeta(meta, true, metavalidation.NameIsDNSSubdomain, root) {
		e.reject(problem.Field, explainMetadata(problem))
	}
}

// metadataIsText names each value that needs quotes, where the server names only the first and not
// by its key.
func (e *entry) metadataIsText(metadata any, root *field.Path) bool {
	before := len(e.mistakes)
	check := func(value any, path *field.Path) {
		if _, isText := value.(string); !isText && value != nil {
			e.reject(path.String(), e.explainType(path.String(), "string"))
		}
	}
	fields, _ := metadata.(map[string]any)
	for _, name := range []string{"name", "namespace"} {
		check(fields[name], root.Child(name))
	}
	for _, name := range []string{"labels", "annotations"} {
		pairs, _ := fields[name].(map[string]any)
		for key, value := range pairs {
			check(value, root.Child(name).Key(key))
		}
	}
	return len(e.mistakes) == before
}

// readmit defaults and validates an object built in Go, in place.
func (k *kind) readmit(o object) entry {
	e := entry{id: ID{k.name, o.GetNamespace(), o.GetName()}}
	content, err := runtime.DefaultUnstructuredConverter.ToUnstructured(o)
	if err == nil {
		// The converter lets NaN and infinity through, which no client could send.
		_, err = json.Marshal(content["spec"])
	}
	if err != nil {
		e.reject("spec", err.Error())
		return e
	}
	maps.Copy(content, map[string]any{"apiVersion": v1alpha1.GroupVersion.String(), "kind": k.name})
	e.admit(k, content)
	if len(e.mistakes) == 0 {
		reflect.ValueOf(o).Elem().Set(reflect.ValueOf(e.object).Elem())
	}
	e.object = nil
	return e.finished()
}

// impliedFields appends the paths of the fields that defaulting is about to fill in.
func impliedFields(paths []string, value any, s *schema.Structural, path *field.Path) []string {
	switch value := value.(type) {
	case []any:
		for i := 0; i < len(value) && s.Items != nil && s.Items.Type == "object"; i++ {
			paths = impliedFields(paths, value[i], s.Items, path.Index(i))
		}
	case map[string]any:
		for name := range s.Properties {
			switch inner := value[name].(type) {
			case nil:
				if s.Properties[name].Default.Object != nil {
					paths = append(paths, path.Child(name).String())
				}
			case []any, map[string]any:
				property := s.Properties[name]
				paths = impliedFields(paths, inner, &property, path.Child(name))
			}
		}
	}
	return paths
}

func mergeImplied(a, b []string) []string {
	paths := slices.Concat(a, b)
	slices.Sort(paths)
	return slices.Compact(paths)
}
