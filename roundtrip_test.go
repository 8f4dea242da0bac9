package teiconv_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// trip is one edition converted by one route.
type trip struct {
	name     string
	from     teiconv.Method
	route    route
	original []byte
	there    teiconv.Result
}

// editions returns the files below a folder that have a way back and need no other file.
func editions(t *testing.T, dir string) []string {
	return slices.DeleteFunc(testedition.Files(t, dir), func(path string) bool {
		return strings.HasPrefix(filepath.Base(path), "p1-") || strings.HasPrefix(filepath.Base(path), "separate-")
	})
}

func tripsOf(t *testing.T, path string) []trip {
	original := testedition.Read(t, path)
	var trips []trip
	from := read(t, original).Method()
	for _, r := range routesFrom(from) {
		trips = append(trips, trip{filepath.Base(path) + "/" + r.String(), from, r, original, mustConvert(t, original, from, r)})
	}
	return trips
}

func TestLawsOnFixtures(t *testing.T) {
	t.Parallel()
	checkLaws(t, editions(t, "fixtures"))
}

func TestLawsOnCorpus(t *testing.T) {
	t.Parallel()
	var paths []string
	for _, method := range []string{"psm", "dep", "loc"} {
		paths = append(paths, editions(t, filepath.Join(testedition.Shared(t), "corpus", method))...)
	}
	checkLaws(t, paths)
}

func checkLaws(t *testing.T, paths []string) {
	var all []trip
	for _, path := range paths {
		trips := tripsOf(t, path)
		all = append(all, trips...)
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			want := texts(t, trips[0].original)
			for _, trip := range trips {
				t.Run(trip.route.String(), func(t *testing.T) {
					trip.untouchedBytesStay(t)
					wantNoTextChanged(t, trip.there, trip.original)
					wantTexts(t, "converted", trip.there.XML, want)
					trip.wayBackIsExact(t, want)
					t.Run("edit", trip.editsSurvive)
					trip.nothingIsDropped(t)
				})
			}
		})
	}
	t.Run("well formed", func(t *testing.T) { noWorse(t, all, testedition.IllFormed) })
	t.Run("valid", func(t *testing.T) { noWorse(t, all, testedition.Invalid) })
}

// noWorse is law 5: what a judge accepts before a conversion, it accepts after.
func noWorse(t *testing.T, trips []trip, judge func(testing.TB, [][]byte) map[int]string) {
	t.Parallel()
	var documents [][]byte
	originalOf := map[int]int{}
	original := 0
	for i, trip := range trips {
		if i == 0 || !bytes.Equal(trip.original, trips[i-1].original) {
			original, documents = len(documents), append(documents, trip.original)
		}
		originalOf[len(documents)], documents = original, append(documents, trip.there.XML)
	}
	faults, judged, next := judge(t, documents), 0, 0
	for i := range documents {
		original, converted := originalOf[i]
		if !converted {
			continue
		}
		if faults[original] == "" {
			if judged++; faults[i] != "" {
				t.Errorf("%s: %s", trips[next].name, faults[i])
			}
		}
		next++
	}
	if judged == 0 {
		t.Error("the judge accepts none of the originals")
	}
}

var (
	declaration = regexp.MustCompile(`<(\w+:)?variantEncoding[^>]*>`)
	headerEnd   = regexp.MustCompile(`</(\w+:)?fileDesc>`)
	anyTag      = regexp.MustCompile(`<(?:\w+:)?(\w+)[\s/>]`)
)

// untouchedBytesStay is law 1: the prolog and the file description are as they were, and so is every
// line that has no part in the apparatus, in order.
func (trip trip) untouchedBytesStay(t *testing.T) {
	converted := withoutHints(trip.there.XML)
	if end := headerEnd.FindIndex(trip.original); end != nil && !bytes.Contains(trip.original[:end[1]], []byte("app")) {
		wantBytes(t, "in the header", converted[:end[1]], trip.original[:end[1]])
	}
	if trip.from != teiconv.PSM && trip.route.to != teiconv.PSM {
		wantBytes(t, "outside the apparatus", skeleton(converted), skeleton(trip.original))
		return
	}
	// What stands between the entries of the segmented document is base text in the other.
	segmented, rest := trip.original, converted
	if trip.from != teiconv.PSM {
		segmented, rest = converted, bytes.Join(outsideEntries(trip.original), nil)
	}
	for _, line := range linesOutsideEntries(segmented) {
		at := bytes.Index(rest, line)
		if at < 0 {
			t.Fatalf("this line is changed or out of place: %.300s", line)
		}
		rest = rest[at+len(line):]
	}
}

var entryTag = regexp.MustCompile(`(?s)<!--.*?-->|<(/?)(?:\w+:)?app(?:\s[^>]*?)?(/?)>`)

// outsideEntries returns the stretches between the outermost entries.
func outsideEntries(data []byte) [][]byte {
	var stretches [][]byte
	depth, start := 0, 0
	for _, m := range entryTag.FindAllSubmatchIndex(data, -1) {
		if m[2] < 0 {
			continue
		}
		if closes := m[3] > m[2]; closes {
			depth--
		} else if depth++; depth == 1 {
			stretches = append(stretches, data[start:m[0]])
		}
		if m[5] > m[4] {
			depth--
		}
		start = m[1]
	}
	return append(stretches, data[start:])
}

func linesOutsideEntries(data []byte) [][]byte {
	var lines [][]byte
	for _, stretch := range outsideEntries(data) {
		for line := range bytes.Lines(scaffoldTags.ReplaceAll(stretch, []byte("\n"))) {
			if line = bytes.TrimSpace(line); len(line) > 0 {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// scaffoldTags matches the tags beside which a conversion may add or remove its own.
var scaffoldTags = regexp.MustCompile(`</?(\w+:)?(variantEncoding|encodingDesc|editorialDecl|teiHeader|back|text|listApp|anchor|standOff|apparatus|p|list|item|note|div\d?)\b[^>]*>`)

// skeleton is a document without its apparatus, the tags that may hold one, and white space.
func skeleton(data []byte) []byte {
	return bytes.Join(bytes.Fields(scaffoldTags.ReplaceAll(bytes.Join(outsideEntries(data), nil), nil)), nil)
}

// wayBackIsExact is law 3.
func (trip trip) wayBackIsExact(t *testing.T, want map[string]string) {
	home := route{to: trip.from}
	wantBytes(t, "back", mustConvert(t, trip.there.XML, trip.route.to, home).XML, trip.original)
	back := mustConvert(t, withoutHints(trip.there.XML), trip.route.to, home)
	if trip.route.to == teiconv.LOC && back.Entries < trip.there.Entries {
		if back.Left == 0 {
			t.Fatalf("without hints %d entries of %d come back, and no warning says so", back.Entries, trip.there.Entries)
		}
		t.Logf("without hints %d entries of %d are left", trip.there.Entries-back.Entries, trip.there.Entries)
		return
	}
	wantTexts(t, "back without hints", back.XML, want)
}

var plainReading = regexp.MustCompile(`<(?:\w+:)?rdg\b[^<>]*[^/<>]>([^<>&°]{3,})</`)

// editsSurvive is law 4, for a changed reading. TestEdits has the other kinds of edit.
func (trip trip) editsSurvive(t *testing.T) {
	for _, m := range plainReading.FindAllSubmatch(trip.there.XML, 200) {
		if bytes.Count(trip.original, m[0]) != 1 || bytes.Count(trip.there.XML, m[0]) != 1 {
			continue
		}
		edited := bytes.Replace(m[0], append(slices.Clone(m[1]), "</"...), fmt.Appendf(nil, "%s emended</", m[1]), 1)
		back := mustConvert(t, bytes.Replace(trip.there.XML, m[0], edited, 1), trip.route.to, route{to: trip.from})
		wantBytes(t, "back after an edit", back.XML, bytes.Replace(trip.original, m[0], edited, 1))
		return
	}
	t.Skip("no reading stands word for word, and only once, in both files")
}

// nothingIsDropped is law 6: no kind of element gets fewer, but for those that tie the apparatus to
// the text, and each entry that stays has its warning.
func (trip trip) nothingIsDropped(t *testing.T) {
	count := func(data []byte) map[string]int {
		counts := map[string]int{}
		for _, m := range anyTag.FindAllSubmatch(declaration.ReplaceAll(data, nil), -1) {
			counts[strings.Replace(string(m[1]), "lem", "rdg", 1)]++
		}
		return counts
	}
	after := count(trip.there.XML)
	for name, before := range count(trip.original) {
		scaffold := slices.Contains([]string{"anchor", "listApp", "back", "div", "standOff", "p"}, name)
		// A quotation that matches the text to the byte becomes one with it.
		merged := trip.from != teiconv.PSM && !slices.Contains([]string{"app", "rdg", "rdgGrp", "note", "witDetail", "wit"}, name)
		if after[name] < before && !scaffold && !merged {
			t.Errorf("%d <%s> became %d", before, name, after[name])
		}
	}
	if len(trip.there.Warnings) < trip.there.Left {
		t.Errorf("%d entries are left, with %d warnings", trip.there.Left, len(trip.there.Warnings))
	}
}
