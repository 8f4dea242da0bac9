package diff_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/report/diff"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

func TestMain(m *testing.M) {
	testedition.Seed(500)
	m.Run()
}

func TestRandomEditionsEqualTheirConversions(t *testing.T) {
	for name, c := range map[string]struct {
		draw func(*rapid.T) testedition.Edition
		to   teiconv.Method
	}{
		"psm2dep": {testedition.Segmented, teiconv.DEP},
		"psm2loc": {testedition.Segmented, teiconv.LOC},
		"dep2psm": {testedition.Overlapping, teiconv.PSM},
		"dep2loc": {testedition.Overlapping, teiconv.LOC},
	} {
		t.Run(name, func(t *testing.T) {
			rapid.Check(t, func(r *rapid.T) {
				original := c.draw(r).XML
				converted := mustConvert(t, original, c.to)
				if found := changes(t, original, converted); len(found) > 0 {
					r.Fatalf("%s\n%s\n%s", written(t, found), original, converted)
				}
			})
		})
	}
}

// respellings change how a space or a letter is written. Whether that changes a word depends on the place.
var respellings = []string{
	"", " ", "\n", "<lb/>", `<lb break="no"/>`, "\n<lb break=\"no\"/>", `<pb type="inWord"/> `, "<!-- -->", "&#32;",
	"<w>@</w>", "<w>@</w><w>@</w>", "<hi>@</hi>", "<![CDATA[@]]>", "@<metamark>+</metamark>", "<del>@</del>", "<add>@</add>",
	"<cit><quote>@</quote><bibl>Herdbook</bibl></cit>", "<choice><sic>@</sic><corr>x</corr></choice>", "<g/>", "@山\n水",
}

var plainCharacter = regexp.MustCompile(`<!--.*?-->|<note.*?</note>|<wit>.*?</wit>|<app[^>]*>(\s|<!--c-->)*|<[^>]*>|&amp;|[a-z ]`)

// respell writes one character of the text or of a reading in another way.
func respell(t *rapid.T, xml string) string {
	d, _ := xmlscan.Scan(xml)
	places := slices.DeleteFunc(plainCharacter.FindAllStringIndex(xml, -1), func(at []int) bool {
		parent := d.NameOf(max(0, d.Enclosing(xmlscan.Offset(at[0])))).Local
		return at[1]-at[0] > 1 || !slices.Contains([]string{"l", "hi", "lem", "rdg"}, parent)
	})
	if len(places) == 0 {
		return xml
	}
	at := rapid.SampledFrom(places).Draw(t, "place")
	return xml[:at[0]] + strings.ReplaceAll(rapid.SampledFrom(respellings).Draw(t, "spelling"), "@", xml[at[0]:at[1]]) + xml[at[1]:]
}

func printed(t *testing.T, xml string) (texts []string) {
	ed := load(t, "a.xml", []byte(xml))
	for _, w := range append(ed.Doc.Individuals(), nil) {
		for _, state := range []ir.State{ir.Usual, ir.First, ir.Last, ir.Every} {
			texts = append(texts, testedition.Collapse(ed.Text(ir.Who{Witness: w, State: state})))
		}
	}
	return texts
}

func TestWordsChangeExactlyWhenAWitnessReadsOthers(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		old := testedition.Segmented(r).XML
		updated := respell(r, old)
		found := changes(t, old, updated)
		reported := slices.ContainsFunc(found, func(c diff.Change) bool {
			return c.Kind == diff.TextChanged || c.Kind == diff.ReadingChanged
		})
		if differs := !slices.Equal(printed(t, old), printed(t, updated)); reported != differs {
			r.Fatalf("a witness differs: %t, but diff says:\n%s\n%s\n%s", differs, written(t, found), old, updated)
		}
	})
}
