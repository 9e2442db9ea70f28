package manifest

import (
	"testing"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	crdvalidation "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/validation"
	"sigs.k8s.io/yaml"

	"lightsplit.dev/lightsplit/config/crd"
)

// The server refuses a CRD whose CEL rules may cost too much or whose defaults break its schema.
func TestServerAcceptsTheCRDs(t *testing.T) {
	for _, manifest := range crd.Manifests() {
		var versioned apiextensionsv1.CustomResourceDefinition
		if err := yaml.UnmarshalStrict(manifest, &versioned); err != nil {
			t.Fatal(err)
		}
		apiextensionsv1.SetObjectDefaults_CustomResourceDefinition(&versioned)
		var definition apiextensions.CustomResourceDefinition
		if err := apiextensionsv1.Convert_v1_CustomResourceDefinition_To_apiextensions_CustomResourceDefinition(&versioned, &definition, nil); err != nil {
			t.Fatal(err)
		}
		for _, problem := range crdvalidation.ValidateCustomResourceDefinition(t.Context(), &definition) {
			t.Errorf("%s: %v", definition.Name, problem)
		}
	}
}
