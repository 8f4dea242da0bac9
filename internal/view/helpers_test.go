package view

import (
	"os"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/engine"
	"github.com/teiconv/teiconv/internal/source"
	"github.com/teiconv/teiconv/internal/trip"
)

const weir = "../../fixtures/view/weir.xml"

func load(t testing.TB, path string) *source.Source {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	s, err := source.Load(path, data, source.Options{XInclude: true})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func render(t testing.TB, path string) string {
	t.Helper()
	s := load(t, path)
	var page strings.Builder
	if err := Write(&page, engine.Open(s), trip.Options{}, s.Findings.Diagnostics(s.Place)); err != nil {
		t.Fatal(err)
	}
	return page.String()
}
