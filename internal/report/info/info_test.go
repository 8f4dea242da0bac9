package info_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/info"
)

func describe(t *testing.T, xml string) info.Summary {
	t.Helper()
	s, err := source.Load("e.xml", []byte(xml), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return info.Describe(convert.Read(convert.Open(s), convert.Options{}))
}

func fixture(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("../../../fixtures/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

type counts struct {
	Dialect, Method, Location                 string
	Entries, Depth, Overlaps, Split, Unplaced int
}

func countsOf(s info.Summary) counts {
	return counts{s.Dialect, s.Method, s.Location, s.Entries, s.Depth, s.Overlaps, s.Split, s.Unplaced}
}

func TestCounts(t *testing.T) {
	for name, want := range map[string]counts{
		"psm/nested.xml":            {"P5", "psm", "internal", 3, 2, 0, 0, 0},
		"overlap/contradiction.xml": {"P5", "dep", "external", 2, 1, 2, 0, 0},
		"overlap/same-range.xml":    {"P5", "dep", "external", 4, 2, 0, 0, 0},
		"dep/broken-pointers.xml":   {"P5", "dep", "external", 3, 1, 0, 0, 2},
		"dialect/p4-anchored.xml":   {"P4", "dep", "external", 1, 1, 0, 0, 0},
	} {
		if diff := cmp.Diff(want, countsOf(describe(t, fixture(t, name)))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestPiecesCountOnce(t *testing.T) {
	original := fixture(t, "overlap/chain.xml")
	result, err := teiconv.Convert([]byte(original), teiconv.PSM, teiconv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	before, after := describe(t, original), describe(t, string(result.XML))
	if after.Entries != before.Entries || after.Overlaps != before.Entries || after.Split != result.Split || after.Hints == 0 {
		t.Errorf("before %+v\nafter %+v\nwith %d split", before, after, result.Split)
	}
	if diff := cmp.Diff(before.Witnesses, after.Witnesses); diff != "" {
		t.Error(diff)
	}
}

func TestWitnesses(t *testing.T) {
	none, family := []string{}, []string{"fam"}
	want := []info.Witness{
		{Siglum: "A", Declared: true, Groups: none, Members: none, Citations: 1, Variants: 0},
		{Siglum: "B", Declared: true, Groups: none, Members: none, Citations: 2, Variants: 2},
		{Siglum: "fam", Declared: true, Groups: none, Members: []string{"C", "D"}, Citations: 2, Variants: 2},
		{Siglum: "C", Declared: true, Groups: family, Members: none, Citations: 0, Variants: 2},
		{Siglum: "D", Declared: true, Groups: family, Members: none, Citations: 1, Variants: 2},
	}
	if diff := cmp.Diff(want, describe(t, fixture(t, "psm/groups.xml")).Witnesses); diff != "" {
		t.Error(diff)
	}
}

func TestMixedFileAsText(t *testing.T) {
	var out strings.Builder
	err := describe(t, `<TEI><teiHeader><variantEncoding method="inline"/></teiHeader><text><body>
		<p><app><lem>a</lem><rdg wit="【宋】 B&#x9B;">b</rdg></app> <app><lem>c</lem></app> <w xml:id="w">d</w></p></body>
		<back><listApp><app from="#w"><rdg wit="【宋】">e</rdg></app></listApp></back></text></TEI>`).Write(&out)
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{
		"  method     psm, internal (mixed: 2 psm, 1 dep)\n",
		"  declared   inline\n",
		"    【宋】   2          2         not declared\n",
		`    B\u009b  1          1         not declared` + "\n",
	} {
		if !strings.Contains(out.String(), line) {
			t.Errorf("no line %q in\n%s", line, &out)
		}
	}
}

func TestJSONHasNoNull(t *testing.T) {
	for _, xml := range []string{`<TEI/>`, fixture(t, "psm/plain.xml")} {
		data, err := json.Marshal(describe(t, xml))
		if err != nil || strings.Contains(string(data), "null") {
			t.Errorf("%s, %v", data, err)
		}
	}
}
