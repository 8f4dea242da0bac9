package convert_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
)

var everyRoute = map[string]convert.Request{
	"psm":          {To: tei.PSM},
	"dep":          {To: tei.DEP},
	"dep internal": {To: tei.DEP, Options: convert.Options{Location: convert.Internal}},
	"dep start":    {To: tei.DEP, Options: convert.Options{Anchors: convert.StartAnchor}},
	"dep none":     {To: tei.DEP, Options: convert.Options{Anchors: convert.NoAnchors}},
	"loc":          {To: tei.LOC},
	"loc internal": {To: tei.LOC, Options: convert.Options{Location: convert.Internal}},
}

// TestNoConversionBreaksARule goes rule by rule, since many real editions break one as they stand.
func TestNoConversionBreaksARule(t *testing.T) {
	t.Parallel()
	all := convertAll(t, everyRoute)
	broken := testedition.BreaksRules(t, all.documents)
	for i, name := range all.names {
		before := slices.Collect(strings.Lines(broken[all.originals[i]]))
		for rule := range strings.Lines(broken[i]) {
			if !slices.Contains(before, rule) {
				t.Errorf("%s: %s", name, rule)
			}
		}
	}
}

func TestOtherAnchorsStayValid(t *testing.T) {
	t.Parallel()
	all := convertAll(t, map[string]convert.Request{"start": everyRoute["dep start"], "none": everyRoute["dep none"]})
	invalid := testedition.Invalid(t, all.documents)
	for i, name := range all.names {
		if invalid[i] != "" && invalid[all.originals[i]] == "" {
			t.Errorf("%s: %s", name, invalid[i])
		}
	}
}

// outputs is editions, each followed by its conversions.
type outputs struct {
	documents [][]byte
	names     []string
	originals []int // the index of each one's source
}

func convertAll(t *testing.T, routes map[string]convert.Request) outputs {
	folders := []string{"../fixtures"}
	for _, folder := range []string{"cases", "transcripts", "corpus/psm", "corpus/dep", "corpus/loc", "wild"} {
		folders = append(folders, filepath.Join(testedition.Shared(t), folder))
	}
	var all outputs
	for _, folder := range folders {
		for _, path := range testedition.Files(t, folder) {
			all.add(t, path, routes)
		}
	}
	return all
}

func (all *outputs) add(t *testing.T, path string, routes map[string]convert.Request) {
	data := testedition.Read(t, path)
	s, err := source.Load(path, data, source.Options{})
	if err != nil || s.ReadOnly || !s.Streams() {
		return // it is bad on purpose, or is not one UTF-8 file of today's TEI
	}
	original := len(all.documents)
	add := func(name string, document []byte) {
		all.documents, all.names, all.originals = append(all.documents, document), append(all.names, name), append(all.originals, original)
	}
	add(path, data)
	for name, request := range routes {
		request.NoVerify = true
		result, err := convert.InMemory(convert.Open(s), request)
		if err != nil {
			t.Fatalf("%s to %s: %v", path, name, err)
		}
		if result.Changed {
			add(fmt.Sprintf("%s to %s", path, name), []byte(result.Text))
		}
	}
}
