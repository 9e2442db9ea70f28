package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/internal/study/sweep"
)

func newMergeCommand() *cobra.Command {
	to, partial := studyOutput{format: outputTable}, false
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join the shards of a sweep, or draw a finished one again",
		Long: `Read the CSV of a sweep's shards and report as one unsharded run would. FILE is a file, a folder
of shard-*.csv files, or - for standard input. Shards of another study are refused, and a shard that
ran twice does no harm.

To spread a sweep over a cluster, run an Indexed Job whose pods have the arguments
"sweep --paper --quiet --shard=$(INDEX)/8", with INDEX set from the annotation
batch.kubernetes.io/job-completion-index. A pod's log is then its CSV. For your own network, or for logs
beyond the kubelet's limit (10 MiB by default), use -f and --out-dir on a shared volume.`,
		Example: `  lightsplit sweep merge shards/ --out-dir paper
  kubectl logs -l job-name=sweep --tail=-1 | lightsplit sweep merge - --out-dir paper`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return errors.New(`name the shards' files or their folder, or "-" for standard input`)
			}
			results := &sweep.Results{}
			for _, path := range paths {
				if err := mergePath(cmd, results, path); err != nil {
					return err
				}
			}
			switch {
			case len(results.Runs) == 0:
				return errors.New("the files hold no runs")
			case len(results.Runs) < results.Total && !partial:
				return fmt.Errorf("the files hold only %d of the study's %d runs: add the missing shards, or give --partial", len(results.Runs), results.Total)
			}
			if err := to.prepare(); err != nil {
				return err
			}
			return to.write(cmd, "sweep", results, results.Advice())
		},
	}
	to.addFlags(cmd, "sweep")
	cmd.Flags().BoolVar(&partial, "partial", false, "report even though runs are missing")
	return cmd
}

func mergePath(cmd *cobra.Command, results *sweep.Results, path string) error {
	if path == "-" {
		if err := results.Merge(cmd.InOrStdin()); err != nil {
			return fmt.Errorf("standard input: %w", err)
		}
		return nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return mergeFile(results, path)
	}
	found := false
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, "shard-") && strings.HasSuffix(name, ".csv") {
			found = true
			if err := mergeFile(results, filepath.Join(path, name)); err != nil {
				return err
			}
		}
	}
	if !found {
		return fmt.Errorf("%s holds no shard-*.csv: name the files themselves", path)
	}
	return nil
}

func mergeFile(results *sweep.Results, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // It was only read.
	if err := results.Merge(file); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
