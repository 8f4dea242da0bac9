package teiconv_test

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// expectation is what expected.tsv says about one file.
type expectation struct {
	method, warnings, flags string
	texts                   map[string]string
}

func expectations(t *testing.T, dir string) map[string]*expectation {
	all := map[string]*expectation{}
	rows := strings.Split(strings.TrimSpace(string(testedition.Read(t, filepath.Join(dir, "expected.tsv")))), "\n")
	for _, row := range rows[1:] {
		columns := strings.SplitN(row, "\t", 3)
		if all[columns[0]] == nil {
			all[columns[0]] = &expectation{texts: map[string]string{}}
		}
		switch e, key, value := all[columns[0]], columns[1], columns[2]; key {
		case "method":
			e.method = value
		case "warnings":
			e.warnings = value
		case "flags":
			e.flags = value
		case "base":
			e.texts[""] = testedition.Collapse(value)
		default:
			e.texts[strings.TrimPrefix(key, "wit:")] = testedition.Collapse(value)
		}
	}
	return all
}

func TestFixturesReadAsExpected(t *testing.T) { checkCases(t, "fixtures") }

func TestSharedCasesReadAsExpected(t *testing.T) {
	checkCases(t, filepath.Join(testedition.Shared(t), "cases"))
}

func checkCases(t *testing.T, dir string) {
	for file, want := range expectations(t, dir) {
		if want.flags != "" {
			continue // the scripts of cmd/teiconv run those
		}
		t.Run(file, func(t *testing.T) {
			original := testedition.Read(t, filepath.Join(dir, file))
			from, to := teiconv.Method(want.method), teiconv.PSM
			if from == teiconv.PSM {
				to = teiconv.DEP
			}
			if got := read(t, original).Method(); got != from {
				t.Errorf("the method is taken to be %s", got)
			}
			there := mustConvert(t, original, from, route{to: to})
			if warned := len(there.Warnings) > 0; warned && want.warnings == "none" || !warned && want.warnings == "some" {
				t.Errorf("want %s of warnings, got %v", want.warnings, there.Warnings)
			}
			if there.Entries == 0 {
				t.Error("no entry is converted")
			}
			wantTexts(t, "before", original, want.texts)
			wantTexts(t, "after", there.XML, want.texts)
		})
	}
}

// corpusTrips converts each edition of one method by one route.
func corpusTrips(t *testing.T, from teiconv.Method, r route, check func(t *testing.T, original []byte, there teiconv.Result)) {
	for _, path := range testedition.Files(t, filepath.Join(testedition.Shared(t), "corpus", string(from))) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			original := testedition.Read(t, path)
			check(t, original, mustConvert(t, original, from, r))
		})
	}
}

func TestSegmentedCorpusConvertsWholeWithFewHints(t *testing.T) {
	for _, location := range []teiconv.Location{teiconv.External, teiconv.Internal} {
		corpusTrips(t, teiconv.PSM, route{teiconv.DEP, location}, func(t *testing.T, original []byte, there teiconv.Result) {
			if again := mustConvert(t, withoutHints(there.XML), teiconv.PSM, route{to: teiconv.DEP}); there.Left > 0 || again.Entries > 0 {
				t.Errorf("%d entries are left and %d are still segmented: %v", there.Left, again.Entries, there.Warnings)
			}
			share := 1 - float64(len(withoutHints(there.XML)))/float64(len(there.XML))
			t.Logf("hints are %.2f%% of the output", 100*share)
			if share > 0.02 && bytes.Contains(original, []byte("<lem")) {
				t.Errorf("hints are %.2f%% of the output", 100*share)
			}
		})
	}
}

func TestCorpusWithEndPointsLeavesFewEntries(t *testing.T) {
	corpusTrips(t, teiconv.DEP, route{to: teiconv.PSM}, func(t *testing.T, _ []byte, there teiconv.Result) {
		if 100*there.Left >= there.Entries+there.Left {
			t.Errorf("%d entries are left, and %d converted", there.Left, there.Entries)
		}
	})
}

func TestAnchoringLocationsKeepsEveryEntry(t *testing.T) {
	corpusTrips(t, teiconv.LOC, route{to: teiconv.DEP}, func(t *testing.T, original []byte, there teiconv.Result) {
		for _, tag := range []string{"</app>", "</lem>"} {
			if before, after := bytes.Count(original, []byte(tag)), bytes.Count(there.XML, []byte(tag)); before != after {
				t.Errorf("%d of %s became %d", before, tag, after)
			}
		}
	})
}
