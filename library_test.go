package teiconv_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// declaredCodes maps each code that some Go files declare to the name of its constant.
func declaredCodes(t *testing.T, pattern string) map[string]string {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	names, declaration := map[string]string{}, regexp.MustCompile(`(\w+) +Code += "([^"]+)"`)
	for _, path := range paths {
		for _, match := range declaration.FindAllStringSubmatch(string(testedition.Read(t, path)), -1) {
			names[match[2]] = match[1]
		}
	}
	return names
}

func TestEveryCodeHasItsConstant(t *testing.T) {
	exported, given := declaredCodes(t, "codes.go"), declaredCodes(t, "internal/diag/*.go")
	if have, want := slices.Sorted(maps.Keys(exported)), slices.Sorted(maps.Keys(given)); !slices.Equal(have, want) {
		t.Errorf("codes.go has\n%v\nbut internal/diag has\n%v", have, want)
	}
	for code, name := range exported {
		if !strings.EqualFold(name, "code"+strings.ReplaceAll(code, "-", "")) {
			t.Errorf("%s is not named after its code, %s", name, code)
		}
	}
}

// calls has each function of the library that takes an edition.
var calls = map[string]func([]byte, teiconv.Options) error{
	"Convert": func(data []byte, o teiconv.Options) error { return errorOf(teiconv.Convert(data, teiconv.DEP, o)) },
	"Read":    func(data []byte, o teiconv.Options) error { return errorOf(teiconv.Read(data, o)) },
	"Check":   func(data []byte, o teiconv.Options) error { return errorOf(teiconv.Check(data, o)) },
	"Export": func(data []byte, o teiconv.Options) error {
		return errorOf(teiconv.Export(io.Discard, data, teiconv.CSV, o))
	},
	"Transform": func(data []byte, o teiconv.Options) error {
		return errorOf(teiconv.Transform(data, teiconv.Steps{Positive: true}, o))
	},
}

func errorOf[T any](_ T, err error) error { return err }

func TestWrongOptionsAreErrors(t *testing.T) {
	wrong := []teiconv.Options{{From: "segments"}, {Location: "margin"}, {Anchors: "end"}, {State: "middle"}, {Base: "Z"}}
	for name, call := range calls {
		if err := call([]byte(mill), teiconv.Options{}); err != nil {
			t.Errorf("%s refuses the default options: %v", name, err)
		}
		for _, options := range wrong {
			if call([]byte(mill), options) == nil {
				t.Errorf("%s takes %+v", name, options)
			}
		}
	}
}

func TestWrongArgumentsAreErrors(t *testing.T) {
	data, none := []byte(mill), teiconv.Options{}
	for fault, err := range map[string]error{
		"the same method by its long name": errorOf(teiconv.Convert(data, "parallel-segmentation", teiconv.Options{From: teiconv.PSM})),
		"no method":                        errorOf(teiconv.Convert(data, "", none)),
		"anchors for loc":                  errorOf(teiconv.Convert(data, teiconv.LOC, teiconv.Options{Anchors: teiconv.NoAnchors})),
		"an unknown format":                errorOf(teiconv.Export(io.Discard, data, "xlsx", none)),
		"numbers in JSON":                  errorOf(teiconv.Export(io.Discard, data, teiconv.JSON, teiconv.Options{Numbers: true})),
		"a fragment of a table":            errorOf(teiconv.Export(io.Discard, data, teiconv.CSV, teiconv.Options{Fragment: true})),
		"no step":                          errorOf(teiconv.Transform(data, teiconv.Steps{}, none)),
		"an unknown method":                errorOf(teiconv.Transform(data, teiconv.Steps{Tidy: true, To: "segments"}, none)),
		"an unknown witness":               errorOf(teiconv.Transform(data, teiconv.Steps{Rebase: "Z"}, none)),
		"an empty siglum":                  errorOf(teiconv.Transform(data, teiconv.Steps{Keep: []string{""}}, none)),
		"contradicting steps":              errorOf(teiconv.Transform(data, teiconv.Steps{Positive: true, Negative: true}, none)),
	} {
		if err == nil {
			t.Errorf("%s is no error", fault)
		}
	}
}

func TestUnreadableEditionIsADiagnostic(t *testing.T) {
	for name, call := range calls {
		for _, text := range []string{"", "<l>salt & pepper</l>"} {
			err := call([]byte(text), teiconv.Options{Path: "recipe.xml"})
			if d, ok := errors.AsType[teiconv.Diagnostic](err); !ok || d.File != "recipe.xml" || d.Severity != teiconv.Error {
				t.Errorf("%s of %q gives %v", name, text, err)
			}
		}
	}
}

func TestEntriesAreWhatExportWrites(t *testing.T) {
	for _, path := range []string{"fixtures/view/weir.xml", "fixtures/psm/nested.xml", "fixtures/loc/unplaceable.xml"} {
		data := testedition.Read(t, path)
		var out bytes.Buffer
		edition, err := teiconv.Read(data, teiconv.Options{})
		if err = errors.Join(err, errorOf(teiconv.Export(&out, data, teiconv.JSON, teiconv.Options{}))); err != nil {
			t.Fatal(err)
		}
		var exported []teiconv.Entry
		lines := json.NewDecoder(&out)
		for lines.DisallowUnknownFields(); lines.More(); {
			exported = append(exported, teiconv.Entry{})
			if err := lines.Decode(&exported[len(exported)-1]); err != nil {
				t.Fatal(err)
			}
		}
		if entries := edition.Entries(); len(entries) == 0 || !reflect.DeepEqual(entries, exported) {
			t.Errorf("%s has the entries\n%+v\nbut exports\n%+v", path, entries, exported)
		}
	}
}

func TestEntriesJoinPiecesAndLeaveTheEditionAlone(t *testing.T) {
	split, err := teiconv.Convert(testedition.Read(t, "fixtures/overlap/chaucer-117.xml"), teiconv.PSM, teiconv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	edition, err := teiconv.Read(split.XML, teiconv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for range 2 {
		var lemmata []string
		for _, entry := range edition.Entries() {
			lemmata = append(lemmata, entry.Lemma)
		}
		if want := []string{"of so parfit wys", "wys a wight"}; !slices.Equal(lemmata, want) {
			t.Errorf("the lemmata are %q, not %q", lemmata, want)
		}
		if text, err := edition.Text("Ha4"); err != nil || text != "And in what wise was a wight ywroght\n" {
			t.Errorf("Ha4 reads %q, %v", text, err)
		}
	}
}

func TestStepsTakeSiglaAsTheEditionCitesThem(t *testing.T) {
	steps := teiconv.Steps{Rename: map[string]string{"#A": "#Q"}, Drop: []string{"#C"}, Rebase: "#B"}
	result, err := teiconv.Transform([]byte(mill), steps, teiconv.Options{})
	if want := `<lem wit="#B">weary</lem><rdg wit="#Q">tired</rdg>`; err != nil || !bytes.Contains(result.XML, []byte(want)) {
		t.Errorf("the result is %s, %v", result.XML, err)
	}
}
