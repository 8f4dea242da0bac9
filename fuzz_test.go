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

// FuzzRoundTrip checks that whatever is accepted comes back byte for byte.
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
		// The 1990 draft has no way back, and a file's own hints are used up rather than kept.
		if edition.Method() == "" || bytes.Contains(data, []byte("teiconv")) || bytes.Contains(data, []byte("teidoc")) ||
			bytes.Contains(data, []byte("<var")) || bytes.Contains(data, []byte("variant.enc")) || bytes.Contains(data, []byte("point=")) {
			return
		}
		routes := routesFrom(edition.Method())
		r := routes[int(choice)%len(routes)]
		if there := mustConvert(t, data, edition.Method(), r); there.Entries > 0 {
			wantBytes(t, "back", mustConvert(t, there.XML, r.to, route{to: edition.Method()}).XML, data)
		} else {
			wantBytes(t, "with nothing converted", there.XML, data)
		}
	})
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
			for i, hint := range hintPattern.FindAll(there, 8) {
				f.Add(uint16(len(converted)), uint8(i), string(hint[len("<?teiconv "):len(hint)-len("?>")]))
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
