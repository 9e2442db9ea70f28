package devicelab

import (
	"context"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/examples/routeragent/router"
)

// Install creates the servers' OpticalDevices in a namespace, and the Secrets that they name.
func (s *Servers) Install(ctx context.Context, writer client.Writer, namespace string) error {
	for _, d := range s.Devices {
		secret := &corev1.Secret{
			ObjectMeta: metav1.ObjectMeta{Namespace: namespace, Name: string(d.Spec.SecretName)},
			StringData: map[string]string{corev1.BasicAuthUsernameKey: User, corev1.BasicAuthPasswordKey: Password},
		}
		if err := writer.Create(ctx, secret); client.IgnoreAlreadyExists(err) != nil {
			return err
		}
		object := d.DeepCopy()
		object.Namespace = namespace
		if err := writer.Create(ctx, object); err != nil {
			return err
		}
	}
	return nil
}

// InstantRouters stands for the packet layer, whose agent a hitless change waits for. It follows at once.
type InstantRouters struct{}

// Steer implements [router.Routers].
func (InstantRouters) Steer(context.Context, client.ObjectKey, []router.Tunnel) error { return nil }
