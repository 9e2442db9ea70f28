package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// input is the flags that name a command's manifests.
type input struct {
	files       []string
	network     string
	skipInvalid bool
}

// addFlags adds -f and --network.
func (in *input) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&in.files, "filename", "f", nil, "file or folder of manifests, or - for standard input; may be repeated")
	cmd.Flags().StringVar(&in.network, "network", "", "the OpticalNetwork to use if there are several, as `[NAMESPACE/]NAME`")
	cobra.CheckErr(cmd.MarkFlagFilename("filename", "yaml", "yml", "json"))
	completeWith(cmd, "network")
}

// addSkipFlag adds --skip-invalid. It suits commands that only look, and not those that write the
// input out again, which would lose objects.
func (in *input) addSkipFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&in.skipInvalid, "skip-invalid", false, "warn of wrong objects and go on without them, as the operator does")
}

// load reads the manifests and returns all objects, and those of the chosen network. The snapshot's
// network points into the set; its lists are copies. The error lists every mistake, one a line.
func (in *input) load(cmd *cobra.Command) (*manifest.Set, *snapshot.Snapshot, error) {
	if len(in.files) == 0 {
		return nil, nil, errors.New("name the manifests with -f PATH, or -f - for standard input")
	}
	return in.loadBeside(cmd, nil)
}

// loadBeside is load for manifests that may refer to networks from elsewhere.
func (in *input) loadBeside(cmd *cobra.Command, networks []v1alpha1.OpticalNetwork) (*manifest.Set, *snapshot.Snapshot, error) {
	set, err := manifest.Read(in.files, cmd.InOrStdin())
	set.Networks = append(set.Networks, networks...)
	if stopped := cmd.Context().Err(); stopped != nil {
		return nil, nil, stopped
	}
	warnOfEach(cmd, set.Warnings)
	found := &findings{set: set}
	found.addJoined(err)

	network, err := pickNetwork(set.Networks, in.network)
	if err != nil {
		// Mistakes in the files are the likely reason why the network is missing.
		if len(found.mistakes) == 0 {
			return nil, nil, err
		}
		return nil, nil, found.err()
	}
	snap := found.gather(network)
	plannable := found.screen(snap)
	if len(found.mistakes) > 0 && (!in.skipInvalid || !plannable) {
		return nil, nil, found.err()
	}
	for _, mistake := range found.mistakes {
		warnf(cmd, "skipped: %s", mistake)
	}
	if warning := snapshot.CheckGrid(&network.Spec); warning != nil {
		warnf(cmd, "OpticalNetwork %q: %s", qualified(network), warning.Message)
	}
	return set, snap, nil
}

// pickNetwork returns the network that want names, or the only one if want is empty.
func pickNetwork(networks []v1alpha1.OpticalNetwork, want string) (*v1alpha1.OpticalNetwork, error) {
	var all []string
	var matches []*v1alpha1.OpticalNetwork
	for i := range networks {
		network := &networks[i]
		all = append(all, qualified(network))
		if want == qualified(network) {
			return network, nil
		}
		if want == "" || want == network.Name {
			matches = append(matches, network)
		}
	}
	slices.Sort(all)
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case len(networks) == 0:
		return nil, errors.New("the input holds no OpticalNetwork: add its file with -f")
	case len(matches) == 0:
		return nil, fmt.Errorf("the input holds no OpticalNetwork %q: give --network one of %s", want, strings.Join(all, ", "))
	}
	return nil, fmt.Errorf("the input holds several networks: give --network one of %s", strings.Join(all, ", "))
}

func qualified(object metav1.Object) string {
	return strings.TrimPrefix(object.GetNamespace()+"/"+object.GetName(), "/")
}
