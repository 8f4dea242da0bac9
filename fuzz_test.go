package teiconv_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/hint"
)

func seed(f *testing.F, add func(data []byte)) {
	paths, _ := filepath.Glob("fixtures/*/*.xml")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		add(data)
	}
	for _, shape := range shapes {
		add(edition(shorthand(shape.text)))
	}
}

// FuzzRoundTrip checks that whatever is accepted keeps its texts, and comes back byte for byte.
func FuzzRoundTrip(f *testing.F) {
	seed(f, func(data []byte) {
		for choice := range uint8(4) {
			f.Add(data, choice)
		}
	})
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		edition, err := teiconv.Read(data, teiconv.Options{})
		if err != nil {
			if _, placed := errors.AsType[teiconv.Diagnostic](err); !placed {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		if edition.Method() == "" || !hasWayBack(t, data) {
			return
		}
		routes := routesFrom(edition.Method())
		r := routes[int(choice)%len(routes)]
		// Naming the method would overrule how an entry in doubt is read, and the way back could not say so.
		there := mustConvert(t, data, "", r)
		wantNoTextChanged(t, there, data)
		if there.Entries == 0 {
			wantBytes(t, "with nothing converted", withoutHints(there.XML), data)
		}
		if !bytes.Equal(there.XML, data) {
			back := mustConvert(t, there.XML, r.to, route{to: edition.Method()})
			wantBytes(t, "back", back.XML, data)
			wantNoTextChanged(t, back, there.XML)
		}
	})
}

// hasWayBack is false for the 1990 draft, which is only read, and for a file with hints of its own,
// which are used up rather than kept.
func hasWayBack(t *testing.T, data []byte) bool {
	s, err := source.Load("", data, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return !s.ReadOnly && len(hint.Find(s.Doc.Document)) == 0
}

// FuzzDamagedHints checks that no hint can make the way back fail or be ill formed, and that one
// which is ignored changes no witness's letters.
func FuzzDamagedHints(f *testing.F) {
	var converted [][]byte
	var homes []teiconv.Method
	seed(f, func(data []byte) {
		home := read(f, data).Method()
		for _, r := range routesFrom(home) {
			there := mustConvert(f, data, home, r).XML
			for i, h := range hintPattern.FindAll(there, 8) {
				f.Add(uint16(len(converted)), uint8(i), string(h[len("<?teiconv "):len(h)-len("?>")]))
			}
			converted, homes = append(converted, there), append(homes, home)
		}
	})
	f.Fuzz(func(t *testing.T, document uint16, which uint8, text string) {
		data, home := converted[int(document)%len(converted)], homes[int(document)%len(converted)]
		hints := hintPattern.FindAllIndex(data, -1)
		if len(hints) == 0 || bytes.ContainsAny([]byte(text), "?>") {
			return
		}
		at := hints[int(which)%len(hints)]
		damaged := bytes.Join([][]byte{data[:at[0]], []byte("<?teiconv " + text + "?>"), data[at[1]:]}, nil)
		edition, err := teiconv.Read(damaged, teiconv.Options{})
		if err != nil {
			return
		}
		back, err := teiconv.Convert(damaged, home, teiconv.Options{})
		if err != nil {
			t.Fatal(err)
		}
		// A hint that is sound but untrue cannot be told from a true one. And where the damaged file
		// draws warnings, an entry may have lost its place, and found it again on the way back.
		if read(t, back.XML); len(edition.Warnings) > 0 || !slices.Contains(codes(back.Warnings), "stale-hint") {
			return
		}
		letters := func(text string) string { return strings.ReplaceAll(text, " ", "") }
		after := texts(t, back.XML)
		for siglum, before := range texts(t, damaged) {
			// Where entries have no lem, a hint may rightly say which reading was the base text.
			if siglum != "" && letters(before) != letters(after[siglum]) {
				t.Fatalf("%s read\n%s\nand reads\n%s\n%s", siglum, before, after[siglum], excerpt(damaged))
			}
		}
	})
}
