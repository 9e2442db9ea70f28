package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/inventory"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/figure"
)

func newAgentCheckCommand() *cobra.Command {
	var in input
	cmd := &cobra.Command{
		Use:   "check -f PATH",
		Short: "Check OpticalDevices against their network, without touching a device",
		Long: `Name what the OpticalDevices among the manifests lack for their network and its Lightpaths, such as a
link with no port, a modulation with no number, or fewer transceivers than a node claims.

A warning tells of something that the operator may plan and the agent would have to refuse.`,
		Example: `  lightsplit agent check -f network/ -f devices.yaml
  kubectl get lightsplit -o yaml | lightsplit agent check -f -`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			set, snap, err := in.load(cmd)
			if err != nil {
				return err
			}
			return checkInventory(cmd, set, snap)
		},
	}
	in.addFlags(cmd)
	return cmd
}

func checkInventory(cmd *cobra.Command, set *manifest.Set, snap *snapshot.Snapshot) error {
	faults, warnings := &findings{set: set}, &findings{set: set}
	faults.gather(snap.Network)
	devices := membersOf(faults, snap.Network, manifest.KindDevice, set.Devices, func(d *v1alpha1.OpticalDevice) v1alpha1.ObjectName { return d.Spec.Network })
	if len(set.Devices) == 0 && snap.Network.Spec.Direction == v1alpha1.DirectionBidirectional {
		return fmt.Errorf("the input holds no OpticalDevice: add their file with -f, or write one with %q", cmd.Parent().CommandPath()+" skeleton")
	}
	for _, f := range inventory.New(&snap.Network.Spec, devices).Check(channelsOf(snap)) {
		var object metav1.Object = snap.Network
		if f.Name != "" {
			object = faults.members[member{f.Kind, f.Name}]
		}
		if f.Warning {
			warnings.add(f.Kind, object, f.Field, f.Message)
		} else {
			faults.add(f.Kind, object, f.Field, f.Message)
		}
	}
	if policy := snap.Policy(); policy != nil && policy.Spec.Actuation != v1alpha1.ActuationExternal {
		warnings.add(manifest.KindPolicy, policy, "spec.actuation", "the operator will not wait for the devices: set it to External")
	}
	warnOfEach(cmd, warnings.mistakes)
	if len(faults.mistakes) > 0 {
		return faults.err()
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Nothing is missing from the %s of OpticalNetwork %q.\n", figure.Count(len(devices), manifest.KindDevice), qualified(snap.Network))
	return nil
}

func channelsOf(snap *snapshot.Snapshot) map[string]v1alpha1.Channel {
	channels := map[string]v1alpha1.Channel{}
	for _, lp := range snap.Lightpaths {
		channels[lp.Name] = lp.Spec.Channel
	}
	return channels
}
