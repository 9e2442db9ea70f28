// Command pack writes the files of a folder to a .tar.gz or .zip archive. Unlike the system's tar
// and zip, it records no owner and no time, so the same files give the same bytes everywhere.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing/fstest"
	"time"
)

// epoch is the earliest time that a zip file can hold.
var epoch = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: pack ARCHIVE FOLDER")
		os.Exit(2)
	}
	if err := pack(os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "pack:", err)
		os.Exit(1)
	}
}

func pack(archive, dir string) error {
	files, err := readFiles(dir)
	if err != nil {
		return err
	}
	write := writeTarGz
	if filepath.Ext(archive) == ".zip" {
		write = writeZip
	}
	var packed bytes.Buffer
	if err := write(&packed, files); err != nil {
		return err
	}
	return os.WriteFile(archive, packed.Bytes(), 0o644)
}

// readFiles copies a folder's files into memory, with the epoch as their time and one of two modes.
func readFiles(dir string) (fstest.MapFS, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	files := fstest.MapFS{}
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil {
			return nil, err
		}
		f := &fstest.MapFile{Mode: entry.Type() | 0o644, ModTime: epoch}
		if info.Mode()&0o100 != 0 {
			f.Mode |= 0o111
		}
		if path := filepath.Join(dir, entry.Name()); entry.Type() == fs.ModeSymlink {
			var target string
			target, err = os.Readlink(path)
			f.Data = []byte(target)
		} else {
			f.Data, err = os.ReadFile(path)
		}
		if err != nil {
			return nil, err
		}
		files[entry.Name()] = f
	}
	return files, nil
}

func writeTarGz(w io.Writer, files fstest.MapFS) error {
	compressor := gzip.NewWriter(w)
	archive := tar.NewWriter(compressor)
	return errors.Join(archive.AddFS(files), archive.Close(), compressor.Close())
}

func writeZip(w io.Writer, files fstest.MapFS) error {
	for name, f := range files {
		if f.Mode.Type() == fs.ModeSymlink {
			return fmt.Errorf("%s is a symbolic link, which Windows would not unpack", name)
		}
	}
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}
