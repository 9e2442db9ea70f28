// Package crd embeds the CustomResourceDefinitions, so that offline validation and test suites use
// the very schema that a cluster does.
package crd

import (
	"embed"
	"io/fs"
)

//go:embed bases/*.yaml
var files embed.FS

// Manifests returns the five definitions as YAML, one for each kind.
func Manifests() [][]byte {
	// Neither call can fail: the pattern is valid and the files are compiled in.
	names, _ := fs.Glob(files, "bases/*.yaml")
	manifests := make([][]byte, len(names))
	for i, name := range names {
		manifests[i], _ = files.ReadFile(name)
	}
	return manifests
}
