// Package cli holds the commands of the lightsplit binary. Results go to standard output; warnings
// and progress go to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/internal/present/printable"
)

// Exit codes. A shell reports 130 for a program that Ctrl-C killed, so a clean stop says the same.
const (
	exitOK          = 0
	exitFailure     = 1
	exitInterrupted = 130
)

// The names under which kubectl looks for a plugin and for its completion.
const (
	pluginName           = "kubectl-lightsplit"
	pluginCompletionName = "kubectl_complete-lightsplit"
)

// Run carries out one command line, program name first, and returns the exit code.
func Run(ctx context.Context, argv []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	args := append([]string{}, argv[1:]...) // never nil, or cobra reads os.Args
	switch strings.TrimSuffix(filepath.Base(argv[0]), ".exe") {
	case pluginCompletionName:
		args = append([]string{cobra.ShellCompRequestCmd}, args...)
		fallthrough
	case pluginName:
		root.Annotations = map[string]string{cobra.CommandDisplayNameAnnotation: "kubectl lightsplit"}
	}
	root.SetArgs(args)
	root.SetIn(interruptible{ctx, stdin})
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.ExecuteContext(ctx)
	switch {
	case err == nil:
		return exitOK
	case ctx.Err() != nil && errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "interrupted")
		return exitInterrupted
	default:
		fmt.Fprintln(stderr, "error:", printable.Lines(strings.TrimSpace(err.Error())))
		return exitFailure
	}
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "lightsplit",
		Short: "Serve traffic spikes in an elastic optical network by splitting lightpaths",
		Long: `lightsplit serves traffic spikes in an elastic optical network by splitting long lightpaths into
shorter ones with a denser modulation, and undoes the splits when the spike has passed.

Only "operator" and "agent" talk to a cluster. The other commands read and write files. The exit code
is 0 for success, 1 for an error and 130 after Ctrl-C.`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("lightsplit {{.Version}}\n")
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(newPlanCommand())
	root.AddCommand(newSweepCommand())
	root.AddCommand(newProvisionCommand())
	root.AddCommand(newGenerateCommand())
	root.AddCommand(newReplayCommand())
	root.AddCommand(newVersionCommand())
	root.AddCommand(newOperatorCommand())
	root.AddCommand(newAgentCommand())
	root.AddCommand(newImportCommand())
	root.AddCommand(newExportCommand())
	return root
}

// notef writes one line for the user to standard error.
func notef(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintln(cmd.ErrOrStderr(), printable.Line(fmt.Sprintf(format, args...)))
}

// warnf is notef for something that the user may want to mend.
func warnf(cmd *cobra.Command, format string, args ...any) {
	notef(cmd, "warning: "+format, args...)
}

// warnOfEach gives each warning a line.
func warnOfEach(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		warnf(cmd, "%s", warning)
	}
}
