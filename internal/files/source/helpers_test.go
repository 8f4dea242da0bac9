package source

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// tree is files by their paths.
type tree map[string]string

// enter writes the files into a new working folder.
func (files tree) enter(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, data := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o750), os.WriteFile(name, []byte(data), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
}

func load(path string, opts Options) (*Source, error) {
	data, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Load(path, data, opts)
}

func mustLoad(t *testing.T, path string, opts Options) *Source {
	t.Helper()
	s, err := load(path, opts)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (s *Source) words() string {
	return s.Doc.Flatten(s.Doc.El(xmlscan.Root).Content(), nil).Words()
}

func (s *Source) messages() (lines []string) {
	for _, d := range s.Findings.Diagnostics(s.Place) {
		lines = append(lines, filepath.ToSlash(d.Error()))
	}
	return lines
}

func (s *Source) placeOf(words string) string {
	return filepath.ToSlash(s.Place(xmlscan.Offset(strings.Index(s.Doc.Src, words))).String())
}

// written returns the files after some replacements in the working text, as a conversion makes them.
func (s *Source) written(t *testing.T, replacements ...string) tree {
	t.Helper()
	files, err := s.Files(strings.NewReplacer(replacements...).Replace(s.Doc.Src))
	if err != nil {
		t.Fatal(err)
	}
	out := tree{}
	for _, f := range files {
		out[f.Rel] = string(f.Data)
	}
	return out
}

func same[T tree | string | []string](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func wantError(t *testing.T, err error, code diag.Code, words string) {
	t.Helper()
	if d, ok := errors.AsType[diag.Diagnostic](err); !ok || d.Code != code || d.Severity != diag.Error || !strings.Contains(d.Error(), words) {
		t.Errorf("got %v, want [%s] with %q", err, code, words)
	}
}

const (
	teiSpace = ` xmlns="http://www.tei-c.org/ns/1.0"`
	xi       = ` xmlns:xi="http://www.w3.org/2001/XInclude"`
	latin1   = `<?xml version="1.0" encoding="ISO-8859-1"?>`
)
