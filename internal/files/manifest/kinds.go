package manifest

import (
	"bytes"
	"fmt"
	"sync"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/cel"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/validation"
	celconfig "k8s.io/apiserver/pkg/apis/cel"
	"sigs.k8s.io/yaml"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/config/crd"
	"lightsplit.dev/lightsplit/internal/core/lists"
)

// The kinds, as manifests and messages name them.
const (
	KindNetwork   = "OpticalNetwork"
	KindLightpath = "Lightpath"
	KindDemand    = "TrafficDemand"
	KindPolicy    = "SplitPolicy"
	KindPostSplit = "PostSplitLightpath"
	KindDevice    = "OpticalDevice"
)

// kinds lists the kinds in the order that they are written: each after those it refers to.
var kinds = []*kind{
	newKind(KindNetwork, func(s *Set) *[]v1alpha1.OpticalNetwork { return &s.Networks }),
	newKind(KindLightpath, func(s *Set) *[]v1alpha1.Lightpath { return &s.Lightpaths }),
	newKind(KindDemand, func(s *Set) *[]v1alpha1.TrafficDemand { return &s.Demands }),
	newKind(KindPolicy, func(s *Set) *[]v1alpha1.SplitPolicy { return &s.Policies }),
	newKind(KindPostSplit, func(s *Set) *[]v1alpha1.PostSplitLightpath { return &s.PostSplit }),
	newKind(KindDevice, func(s *Set) *[]v1alpha1.OpticalDevice { return &s.Devices }),
}

// kind ties a Go type to its CRD and to its place in a Set.
type kind struct {
	name    string
	empty   func() object
	add     func(*Set, object)
	members func(*Set) []object

	// These are built on first use, since compiling CEL takes longer than reading a small network.
	schema func() crdSchema
	rules  func() *cel.Validator
}

// crdSchema is a CRD's schema in the two forms that the API server uses.
type crdSchema struct {
	structural *schema.Structural
	validator  validation.SchemaValidator
}

func newKind[T any, P interface {
	*T
	object
}](name string, list func(*Set) *[]T) *kind {
	k := &kind{
		name:  name,
		empty: func() object { return P(new(T)) },
		add:   func(s *Set, o object) { *list(s) = append(*list(s), *o.(P)) },
		members: func(s *Set) []object {
			members := make([]object, len(*list(s)))
			for i := range members {
				members[i] = P(&(*list(s))[i])
			}
			return members
		},
	}
	k.schema = sync.OnceValue(func() crdSchema {
		loaded, err := loadSchema(name)
		if err != nil {
			panic(fmt.Sprintf("the embedded CRD of %s is broken: %v", name, err))
		}
		return loaded
	})
	k.rules = sync.OnceValue(func() *cel.Validator {
		return cel.NewValidator(k.schema().structural, true, celconfig.PerCallLimit)
	})
	return k
}

func kindNamed(name string) *kind {
	k, _ := lists.Find(kinds, func(k *kind) bool { return k.name == name })
	return k
}

func kindNames() []string {
	names := make([]string, len(kinds))
	for i, k := range kinds {
		names[i] = k.name
	}
	return names
}

func loadSchema(kind string) (crdSchema, error) {
	var definition apiextensionsv1.CustomResourceDefinition
	for _, manifest := range crd.Manifests() {
		if bytes.Contains(manifest, []byte("listKind: "+kind+"List")) {
			if err := yaml.Unmarshal(manifest, &definition); err != nil {
				return crdSchema{}, err
			}
		}
	}
	if len(definition.Spec.Versions) != 1 {
		return crdSchema{}, fmt.Errorf("found %d versions, want 1", len(definition.Spec.Versions))
	}
	var props apiextensions.JSONSchemaProps
	versioned := definition.Spec.Versions[0].Schema.OpenAPIV3Schema
	if err := apiextensionsv1.Convert_v1_JSONSchemaProps_To_apiextensions_JSONSchemaProps(versioned, &props, nil); err != nil {
		return crdSchema{}, err
	}
	structural, err := schema.NewStructural(&props)
	if err != nil {
		return crdSchema{}, err
	}
	validator, _, err := validation.NewSchemaValidator(&props)
	return crdSchema{structural, validator}, err
}
