package agent

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"

	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/fleet"
	"lightsplit.dev/lightsplit/internal/agent/sequence"
	"lightsplit.dev/lightsplit/internal/present/printable"
)

// DryRun prints the edits of one pass over each network that has OpticalDevices in these namespaces, or in
// any if there are none. It only reads, from the cluster and from the devices. The error lists what would keep
// a lightpath from being lit or a device from being Ready.
func DryRun(ctx context.Context, cluster *rest.Config, namespaces []string, options Options, out io.Writer) error {
	scheme := runtime.NewScheme()
	if err := kinds.AddToScheme(scheme); err != nil {
		return err
	}
	live, err := client.New(cluster, client.Options{Scheme: scheme})
	if err != nil {
		return err
	}
	networks, err := networksWithDevices(ctx, live, namespaces)
	if err != nil {
		return err
	}
	var faults []error
	for _, key := range networks {
		faults = append(faults, rehearse(ctx, live, key, options, out))
	}
	return cmp.Or(ctx.Err(), errors.Join(faults...))
}

func networksWithDevices(ctx context.Context, live client.Reader, namespaces []string) ([]client.ObjectKey, error) {
	if len(namespaces) == 0 {
		namespaces = []string{""}
	}
	networks := map[client.ObjectKey]bool{}
	for _, namespace := range namespaces {
		var devices v1alpha1.OpticalDeviceList
		if err := live.List(ctx, &devices, client.InNamespace(namespace)); err != nil {
			return nil, err
		}
		for _, d := range devices.Items {
			networks[client.ObjectKey{Namespace: d.Namespace, Name: string(d.Spec.Network)}] = true
		}
	}
	if len(networks) == 0 {
		return nil, errors.New(`there is no OpticalDevice: "lightsplit agent skeleton" writes some to fill in`)
	}
	return slices.SortedFunc(maps.Keys(networks), func(a, b client.ObjectKey) int { return cmp.Compare(a.String(), b.String()) }), nil
}

func rehearse(ctx context.Context, live client.Reader, key client.ObjectKey, options Options, out io.Writer) error {
	seen, err := observe(ctx, live, key)
	if err != nil {
		return err
	}
	var mu sync.Mutex
	var planned []fleet.Edit
	settings := options.fleet(live, func(_ context.Context, edit fleet.Edit) {
		mu.Lock()
		defer mu.Unlock()
		planned = append(planned, edit)
	})
	settings.DryRun = true
	devices := fleet.New(settings)
	defer devices.Close()
	p := begin(ctx, seen, devices, options.LightBaseline)
	p.program(ctx)
	printEdits(out, key, planned)
	return faultsOf(p)
}

func printEdits(out io.Writer, network client.ObjectKey, planned []fleet.Edit) {
	fmt.Fprintf(out, "# OpticalNetwork %s: %d edits\n", network, len(planned))
	slices.SortFunc(planned, func(a, b fleet.Edit) int { return cmp.Compare(a.Device.Name, b.Device.Name) })
	for _, step := range sequence.Steps {
		for _, edit := range planned {
			if edit.Step != step.Name {
				continue
			}
			fmt.Fprintf(out, "\n# %s: OpticalDevice %s\n", step.Name, edit.Device.Name)
			for _, change := range edit.Changes {
				fmt.Fprintf(out, "#   %s\n", printable.Line(describe(change)))
			}
			fmt.Fprint(out, edit.Text)
		}
	}
}

func describe(change sequence.Change) string {
	return fmt.Sprintf("%s, for %s", change.Change, change.Lightpath)
}

func faultsOf(p *pass) error {
	var faults []error
	for _, report := range p.reportDevices() {
		if report.verdict != connected {
			faults = append(faults, fmt.Errorf("OpticalDevice %s: %s", client.ObjectKeyFromObject(report.device), report.verdict.Message))
		}
	}
	survey := p.survey()
	obstacles := maps.Clone(p.target.Obstacles)
	for _, lit := range p.target.Lit {
		if err := survey.Unconfigured(lit); err != nil {
			obstacles[lit.Label] = err
		}
	}
	for _, label := range slices.Sorted(maps.Keys(obstacles)) {
		faults = append(faults, fmt.Errorf("%s would not be lit: %s", label, legible(obstacles[label].Error())))
	}
	return errors.Join(faults...)
}
