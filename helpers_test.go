package teiconv_test

import (
	"bytes"
	"regexp"

	"github.com/google/go-cmp/cmp"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// tester is what testing.T and rapid.T have in common.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// route is a method to convert to, and where its entries go.
type route struct {
	to       teiconv.Method
	location teiconv.Location
}

func (r route) String() string { return string(r.to) + string(r.location) }

func routesFrom(from teiconv.Method) []route {
	var routes []route
	for _, r := range []route{{teiconv.PSM, ""}, {teiconv.DEP, ""}, {teiconv.DEP, teiconv.Internal}, {teiconv.LOC, ""}, {teiconv.LOC, teiconv.Internal}} {
		if r.to != from {
			routes = append(routes, r)
		}
	}
	return routes
}

func mustConvert(t tester, data []byte, from teiconv.Method, r route) teiconv.Result {
	t.Helper()
	result, err := teiconv.Convert(data, r.to, teiconv.Options{From: from, Location: r.location})
	if err != nil {
		t.Fatalf("%s to %s: %v\n%.3000s", from, r, err, data)
	}
	return result
}

var hintPattern = regexp.MustCompile(`<\?teiconv\s[^>]*\?>`)

func withoutHints(data []byte) []byte { return hintPattern.ReplaceAll(data, nil) }

func read(t tester, data []byte) *teiconv.Edition {
	t.Helper()
	edition, err := teiconv.Read(data, teiconv.Options{})
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, data)
	}
	return edition
}

// texts returns what every witness reads, and the base text under "".
func texts(t tester, data []byte) map[string]string {
	t.Helper()
	edition := read(t, data)
	all := map[string]string{}
	for _, siglum := range append(edition.Witnesses(), "") {
		text, err := edition.Text(siglum)
		if err != nil {
			t.Fatalf("%v", err)
		}
		all[siglum] = testedition.Collapse(text)
	}
	return all
}

func wantTexts(t tester, when string, data []byte, want map[string]string) {
	t.Helper()
	got := texts(t, data)
	for siglum, text := range want {
		if got[siglum] != text {
			t.Fatalf("%s, witness %q reads differently:\n%s\n%s", when, siglum, cmp.Diff(text, got[siglum]), excerpt(data))
		}
	}
}

// wantNoTextChanged fails if the conversion of data has found fault with its own result.
func wantNoTextChanged(t tester, result teiconv.Result, data []byte) {
	t.Helper()
	for _, warning := range result.Warnings {
		if warning.Code == "text-changed" {
			t.Fatalf("%v\n%s", warning, excerpt(data))
		}
	}
}

func wantBytes(t tester, when string, got, want []byte) {
	t.Helper()
	if bytes.Equal(got, want) {
		return
	}
	at := 0
	for at < len(got) && at < len(want) && got[at] == want[at] {
		at++
	}
	around := func(data []byte) []byte { return data[max(0, at-300):min(len(data), at+300)] }
	t.Fatalf("%s, byte %d differs:\nwant %s\n got %s", when, at, around(want), around(got))
}

// excerpt shows a small document from its text on, and nothing of a large one.
func excerpt(data []byte) []byte {
	if len(data) > 10_000 {
		return nil
	}
	return data[max(0, bytes.Index(data, []byte("<text>"))):]
}
