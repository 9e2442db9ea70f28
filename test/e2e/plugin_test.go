package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestKubectlPlugin(t *testing.T) {
	t.Parallel()
	binary, err := shared.Binary()
	check(t, err)
	dir := t.TempDir()
	for _, name := range []string{"kubectl-lightsplit", "kubectl_complete-lightsplit"} {
		check(t, os.Symlink(binary, filepath.Join(dir, name)))
	}
	manifests := run(t, shared.Kubectl(t.Context(), "kustomize", spike))
	for args, want := range map[string]string{
		"lightsplit plan -f - -o json":      `"servedGbps": 330`,
		"lightsplit plan --help":            "kubectl lightsplit plan",
		"__complete lightsplit pl":          "plan\t",
		"__complete lightsplit plan -o ya":  "yaml",
		"lightsplit completion bash --help": "bash",
	} {
		command := shared.Kubectl(t.Context(), strings.Fields(args)...)
		command.Env = append(command.Env, "PATH="+dir)
		command.Stdin = strings.NewReader(manifests)
		if output := run(t, command); !strings.Contains(output, want) {
			t.Errorf("kubectl %s lacks %q:\n%s", args, want, output)
		}
	}
}
