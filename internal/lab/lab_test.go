package lab_test

import (
	"testing"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/lab"
)

func TestLab(t *testing.T) {
	// envtest obeys these unless told not to.
	t.Setenv("USE_EXISTING_CLUSTER", "true")
	t.Setenv("KUBECONFIG", t.TempDir())
	l := lab.StartForTest(t, lab.Options{})
	operator, err := client.NewWithWatch(l.Operator.Config, client.Options{Scheme: l.Client.Scheme()})
	if err != nil {
		t.Fatal(err)
	}

	t.Run("the operator holds only its own roles", func(t *testing.T) {
		if err := operator.List(t.Context(), &v1alpha1.OpticalNetworkList{}); err != nil {
			t.Errorf("listing networks: %v", err)
		}
		if err := operator.List(t.Context(), &corev1.SecretList{}); !apierrors.IsForbidden(err) {
			t.Errorf("listing secrets: got %v, want Forbidden", err)
		}
	})

	t.Run("objects and credentials outlive an outage", func(t *testing.T) {
		namespace, err := l.Namespace(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		watch, err := operator.Watch(t.Context(), &v1alpha1.LightpathList{})
		if err != nil {
			t.Fatal(err)
		}
		defer watch.Stop()
		if err := l.StopAPIServer(); err != nil {
			t.Fatal(err)
		}
		if err := l.Client.Get(t.Context(), client.ObjectKey{Name: namespace}, &corev1.Namespace{}); err == nil {
			t.Error("the stopped server answered")
		}
		if err := l.StartAPIServer(); err != nil {
			t.Fatal(err)
		}
		if output, err := l.Kubectl(t.Context(), "get", "namespace", namespace).CombinedOutput(); err != nil {
			t.Errorf("kubectl: %v\n%s", err, output)
		}
	})
}
