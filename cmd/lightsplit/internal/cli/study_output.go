package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/internal/files/replace"
)

// outcome is what a sweep or a replay found.
type outcome interface {
	Table(io.Writer) error
	CSV(io.Writer) error
	HTML(io.Writer) error
}

// studyOutput is the flags that say where the outcome of a long job goes. One run can fill a terminal,
// a spreadsheet and a page, so that nobody has to wait twice.
type studyOutput struct {
	format outputFormat
	folder string
}

func (o *studyOutput) addFlags(cmd *cobra.Command, stem string) {
	choiceFlag(cmd, &o.format, "output", "o", "format of standard output", outputTable, outputCSV, outputHTML)
	cmd.Flags().StringVar(&o.folder, "out-dir", "", fmt.Sprintf("also write %[1]s.csv and %[1]s.html to this `FOLDER`", stem))
	cobra.CheckErr(cmd.MarkFlagDirname("out-dir"))
}

// prepare finds out before the job, not after it, that the folder cannot be written.
func (o *studyOutput) prepare() error {
	if o.folder == "" {
		return nil
	}
	if err := os.MkdirAll(o.folder, 0o777); err != nil {
		return fmt.Errorf("--out-dir: %w", err)
	}
	probe, err := os.CreateTemp(o.folder, ".lightsplit-*")
	if err != nil {
		return fmt.Errorf("--out-dir: %w", err)
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

// write prints the outcome in the chosen format, and saves it as stem.csv and stem.html. CSV has
// no place for the notes that the other formats show, so they then go to standard error.
func (o *studyOutput) write(cmd *cobra.Command, stem string, result outcome, notes []string) error {
	if o.format == outputCSV {
		for _, note := range notes {
			notef(cmd, "%s", note)
		}
	}
	saved := errors.Join(o.save(cmd, stem+".csv", result.CSV), o.save(cmd, stem+".html", result.HTML))
	return errors.Join(saved, o.print(cmd, result))
}

func (o *studyOutput) print(cmd *cobra.Command, result outcome) error {
	switch o.format {
	case outputCSV:
		return result.CSV(cmd.OutOrStdout())
	case outputHTML:
		return result.HTML(cmd.OutOrStdout())
	}
	return result.Table(cmd.OutOrStdout())
}

// save writes one file into the folder, if there is one. It replaces an old file only with a whole new one.
func (o *studyOutput) save(cmd *cobra.Command, name string, write func(io.Writer) error) error {
	if o.folder == "" {
		return nil
	}
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	path := filepath.Join(o.folder, name)
	if err := replace.Files(replace.File{Path: path, Content: content.Bytes()}); err != nil {
		return err
	}
	notef(cmd, "wrote %s", path)
	return nil
}
