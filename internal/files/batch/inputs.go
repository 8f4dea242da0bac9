// Package batch runs a command over files and folders: it finds the editions, decides where each
// result goes, and works on several at once while reporting them in order.
package batch

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/safefile"
	"github.com/teiconv/teiconv/internal/files/source"
)

// StandardInput is the path that stands for it.
const StandardInput = "-"

// Input is a file to work on.
type Input struct {
	Path string
	Data []byte   // if it has been read already
	rel  string   // its place in an output folder
	id   identity // empty for standard input
	err  error    // why a folder could not be listed
}

// identity is the same for all the paths that lead to one file.
type identity string

func identify(path string) identity { return fold(safefile.Resolve(path)) }

// fold ignores case where the file system usually does.
func fold(resolved string) identity {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		resolved = strings.ToLower(resolved)
	}
	return identity(resolved)
}

// Name returns what messages call the input.
func (in Input) Name() string {
	if in.Path == StandardInput {
		return "<stdin>"
	}
	return in.Path
}

// Load reads the edition. Its error is a diag.Diagnostic.
func (in Input) Load(options source.Options) (*source.Source, error) {
	data, err := in.read()
	if err != nil {
		return nil, err
	}
	return source.Load(in.Path, data, options)
}

func (in Input) read() ([]byte, error) {
	switch {
	case in.err != nil, in.Data != nil:
		return in.Data, in.err
	case in.Path == StandardInput:
		return source.ReadInput(os.Stdin)
	}
	return source.ReadFile(in.Path)
}

// Find returns the editions that the paths name, each once, in the order of the paths and by name
// within a folder. With options.XInclude it leaves out the files that are part of another.
func Find(paths []string, options source.Options, workers int) []Input {
	inputs := distinct(list(paths, ""), func(in Input) identity { return in.id })
	return surveyInclusions(inputs, options, workers).editions(inputs)
}

// IsBatch reports whether the paths may name more than one file.
func IsBatch(paths []string) bool { return len(paths) > 1 || isFolder(paths[0]) }

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() && path != StandardInput
}

// Expand does for wildcards what the shells of Windows do not. A pattern that matches nothing
// stays, to be reported as a missing file.
func Expand(paths []string) (expanded []string) {
	for _, path := range paths {
		var matches []string
		if _, err := os.Lstat(path); err != nil && strings.ContainsAny(path, "*?") {
			// A bracket is an ordinary character in a Windows name.
			matches, _ = filepath.Glob(strings.ReplaceAll(path, "[", "[[]"))
		}
		if matches == nil {
			matches = []string{path}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

func list(paths []string, skip identity) []Input {
	w := walker{skip: skip}
	for _, path := range paths {
		switch {
		case path == StandardInput:
			w.found = append(w.found, Input{Path: path})
		case isFolder(path):
			w.walk(path, "", safefile.Resolve(path))
		default:
			w.found = append(w.found, Input{Path: path, rel: filepath.Base(path), id: identify(path)})
		}
	}
	return w.found
}

type walker struct {
	skip  identity // the output folder
	found []Input
}

// walk follows links to files but not to folders, which could lead in a circle.
func (w *walker) walk(folder, rel, resolved string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		err = diag.FileFailure(folder, diag.Unreadable, cmp.Or(errors.Unwrap(err), err).Error())
		w.found = append(w.found, Input{Path: folder, rel: rel, id: fold(resolved), err: err})
	}
	for _, entry := range entries {
		name := entry.Name()
		path, rel, resolved := filepath.Join(folder, name), filepath.Join(rel, name), filepath.Join(resolved, name)
		switch {
		case entry.IsDir():
			if name[0] != '.' && fold(resolved) != w.skip {
				w.walk(path, rel, resolved)
			}
		case !isEdition(name):
		case entry.Type().IsRegular():
			w.found = append(w.found, Input{Path: path, rel: rel, id: fold(resolved)})
		case leadsToFile(path):
			w.found = append(w.found, Input{Path: path, rel: rel, id: identify(path)})
		}
	}
}

// isEdition leaves out the ._ companions that macOS writes and the .# locks of Emacs.
func isEdition(name string) bool {
	return strings.EqualFold(filepath.Ext(name), ".xml") && !strings.HasPrefix(name, "._") && !strings.HasPrefix(name, ".#")
}

// leadsToFile is true for a broken link too, so that it is reported.
func leadsToFile(path string) bool {
	info, err := os.Stat(path)
	return err != nil || safefile.IsRegular(info)
}

func distinct(inputs []Input, key func(Input) identity) []Input {
	seen, kept := make(map[identity]bool, len(inputs)), inputs[:0]
	for _, in := range inputs {
		if k := key(in); !seen[k] {
			seen[k], kept = true, append(kept, in)
		}
	}
	return kept
}

func warning(path string, code diag.Code, message string) diag.Diagnostic {
	return diag.Diagnostic{Place: diag.Place{File: path}, Severity: diag.Warning, Code: code, Message: message}
}
