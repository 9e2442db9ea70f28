package manifest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/core/parallel"
	"lightsplit.dev/lightsplit/internal/files/charset"
)

// The limits on input. docs/input.md states them too.
const (
	maxFileBytes = 256 << 20
	maxDepth     = 100
	// maxAliasGrowth is how many values the aliases of a document may add for each of its bytes.
	// A budget for each document alone could be spent again in every one of thousands.
	maxAliasGrowth = 4
)

const stdinName = "<stdin>"

// Read reads files, folders (their .yaml, .yml and .json files, at any depth) and, for "-", stdin.
// Each object gets its defaults and is validated as the API server would do it.
//
// The error joins a mistake for everything wrong. The Set is never nil, and holds the objects that
// had no mistake.
func Read(paths []string, stdin io.Reader) (*Set, error) {
	r := reader{set: &Set{files: map[string]bool{}}, stdin: stdin}
	for _, path := range paths {
		r.readPath(path)
	}
	for _, entries := range parallel.Map(r.documents, document.entries) {
		for _, e := range entries {
			r.collect(e)
		}
	}
	return r.set, errors.Join(r.mistakes...)
}

type reader struct {
	set       *Set
	stdin     io.Reader
	documents []document
	mistakes  []error
}

func (r *reader) readPath(path string) {
	if path == "-" {
		r.readStream(stdinName, r.stdin)
	} else if info, err := os.Stat(path); err == nil && info.IsDir() {
		r.readFolder(path)
	} else {
		r.readFile(path)
	}
}

func (r *reader) readFolder(folder string) {
	paths, err := FilesIn(folder)
	if err != nil {
		r.mistakes = append(r.mistakes, err)
	} else if len(paths) == 0 {
		r.fail(folder, errors.New("the folder holds no .yaml, .yml or .json file"))
	}
	for _, path := range paths {
		r.readFile(path)
	}
}

// FilesIn lists the files that [Read] takes from a folder. It follows links to files but not to
// folders, and passes over hidden entries and kustomize's own file. The error joins a mistake for each
// folder that cannot be read.
func FilesIn(folder string) (paths []string, err error) {
	children, err := os.ReadDir(folder)
	if err != nil {
		return nil, fileMistake(folder, err)
	}
	var mistakes []error
	for _, child := range children {
		name, path := strings.ToLower(child.Name()), filepath.Join(folder, child.Name())
		switch {
		case strings.HasPrefix(name, "."), name == "kustomization.yaml", name == "kustomization.yml":
		case child.IsDir():
			inner, err := FilesIn(path)
			paths = append(paths, inner...)
			mistakes = append(mistakes, err)
		case slices.Contains([]string{".yaml", ".yml", ".json"}, filepath.Ext(name)):
			paths = append(paths, path)
		}
	}
	return paths, errors.Join(mistakes...)
}

// readFile reads a file once, even if it is named both alone and through its folder.
func (r *reader) readFile(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		if r.set.files[absolute] {
			return
		}
		r.set.files[absolute] = true
	}
	file, err := os.Open(path)
	if err != nil {
		r.fail(path, err)
		return
	}
	defer file.Close() //nolint:errcheck // It was only read.
	r.readStream(path, file)
}

func (r *reader) readStream(name string, stream io.Reader) {
	data, err := charset.ReadAll(stream, maxFileBytes)
	if err != nil {
		r.fail(name, err)
		return
	}
	text, err := charset.Decode(data, nil)
	if err != nil {
		r.fail(name, fmt.Errorf("%w: save it as YAML or JSON in UTF-8", err))
		return
	}
	if text.Guess != "" {
		r.set.Warnings = append(r.set.Warnings,
			fmt.Sprintf("%s: %s; save it as UTF-8, or kubectl will garble such words", name, text.Guess))
	}
	// Otherwise all workers would wait for each kind in turn while one of them compiles its rules.
	for _, k := range kinds {
		if bytes.Contains(text.UTF8, []byte(k.name)) {
			go k.rules()
		}
	}
	r.documents = append(r.documents, splitDocuments(name, text.UTF8)...)
}

func (r *reader) fail(file string, err error) {
	r.mistakes = append(r.mistakes, fileMistake(file, err))
}

func fileMistake(file string, err error) mistake {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return mistake{at: position{file: file}, message: err.Error()}
}

func (r *reader) collect(e entry) {
	if first, taken := r.set.records[e.id]; taken {
		e.reject("metadata.name", fmt.Sprintf("is already defined at %s: rename or remove one of them", first.origin))
	} else if e.id.Name != "" {
		r.set.remember(e.id, record{origin: e.origin, refused: len(e.mistakes) > 0, implied: e.implied})
	}
	for _, m := range e.mistakes {
		r.mistakes = append(r.mistakes, m)
	}
	switch {
	case len(e.mistakes) > 0:
	case e.object != nil:
		kindNamed(e.id.Kind).add(r.set, e.object)
	default:
		r.set.foreign = append(r.set.foreign, e.foreign)
	}
}
