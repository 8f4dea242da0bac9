package ir

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// bracketed makes an edition of a text in which [1 and 1] mark the ends of the first entry's lemma,
// and so on. Each entry has one reading, for a witness of its own. The text may have segmented entries instead.
func bracketed(t *testing.T, text string, readings ...string) *Edition {
	t.Helper()
	text = regexp.MustCompile(`\[\d|\d\]`).ReplaceAllString(text, "<!--$0-->")
	list := ""
	for i, reading := range readings {
		list += fmt.Sprintf(`<app from="#x"><rdg wit="#W%d">%s</rdg></app>`, i, reading)
	}
	scanned, err := xmlscan.Scan(`<TEI xmlns="` + tei.Namespace + `"><text><body>` + text + `</body><back><listApp>` + list + `</listApp></back></text></TEI>`)
	if err != nil {
		t.Fatal(err)
	}
	ed := &Edition{Doc: tei.Open(scanned, tei.Context{}), Place: func(Anchor) diag.Place { return diag.Place{} }}
	cut := func(mark string) span {
		at := strings.Index(scanned.Src, "<!--"+mark+"-->")
		s := span{Start: Anchor(at), End: Anchor(at + len("<!--[1-->"))}
		ed.Cut(s, "")
		return s
	}
	for i, app := range ed.Doc.Apps {
		if lem := ed.Doc.Lemma(app.Node); lem != tei.None {
			whole, lemma := scanned.El(app.Node), scanned.El(lem).Content()
			ed.Add(app.Node, lemma).InPlace = true
			ed.Cut(span{Start: whole.Start, End: lemma.Start}, "")
			ed.Cut(span{Start: lemma.End, End: whole.End}, "")
			continue
		}
		ed.Add(app.Node, span{Start: cut(fmt.Sprint("[", i+1)).End, End: cut(fmt.Sprint(i+1, "]")).Start})
	}
	ed.Seal()
	return ed
}

var comments = regexp.MustCompile(`<!--.*?-->`)

// describePieces gives each piece as its entry's number, its lemma and its share of the reading.
func describePieces(ed *Edition, pieces []Piece) (all []string) {
	d := ed.Doc
	for _, p := range pieces {
		reading := d.Child(p.Entry.App, tei.Rdg)
		share := d.El(reading).Content()
		if split := p.Entry.Split(); split != nil {
			share = split.Slices[reading][p.Part].Span
		}
		number := 1 + slices.IndexFunc(d.Apps, func(app tei.App) bool { return app.Node == p.Entry.App })
		all = append(all, fmt.Sprintf("%d:%s=%s", number, comments.ReplaceAllString(d.Raw(p.Range()), ""), d.Raw(share)))
	}
	return all
}

func TestNest(t *testing.T) {
	tests := []struct {
		name, text string
		readings   []string
		want       []string // nil if the entry is refused
	}{
		{"one inside another", `<l>[1a [2b2]1]</l>`, []string{"x", "y"}, []string{"1:a b=x", "2:b=y"}},
		{"of equal ones the earlier is the outer", `<l>[2[1a1]2]</l>`, []string{"x", "y"}, []string{"1:a=x", "2:a=y"}},
		{"the later of two is cut", `<l>[1a [2b1] c2]</l>`, []string{"x", "y z"}, []string{"1:a b=x", "2:b=y", "2: c= z"}},
		{"or the earlier, if that makes fewer pieces", `<l>[1a [2[3b1] c3] d2]</l>`, []string{"x y", "u", "v"},
			[]string{"1:a =x ", "2:b c d=u", "3:b c=v", "1:b=y"}},
		{"an overlap in markup is none", `<l>[1a[2<lb/>1]b2]</l>`, []string{"x", "y"}, []string{"1:a<lb/>=x", "2:b=y"}},
		{"a lemma is cut where it leaves a line", `<lg><l>a [1b</l><l>c1] d</l></lg>`, []string{"x y"}, []string{"1:b=x", "1:c= y"}},
		{"an element that it fills is taken in", `<l><hi>[1a</hi> b1]</l>`, []string{"x"}, []string{"1:<hi>a</hi> b=x"}},
		{"also one that admits no entry", `<l>a<pc>[1!1]</pc></l>`, []string{"?"}, []string{"1:<pc>!</pc>=?"}},
		{"which may not be filled in part", `<l>a<pc>[1!1]!</pc></l>`, []string{"?"}, nil},
		{"an omitted line stays whole", `<lg><l>a</l>[1<l>b</l>1]</lg>`, []string{""}, []string{"1:<l>b</l>="}},
		{"unless it is the stanza's only one", `<lg>[1<l>b</l>1]</lg>`, []string{""}, []string{"1:b="}},
		{"lines in a reading take the entry out of the line", `<lg><l>[1a1]</l><l>b</l></lg>`, []string{"<l>x</l>"}, []string{"1:<l>a</l>=<l>x</l>"}},
		{"which they cannot in the middle of it", `<lg><l>[1a1] b</l></lg>`, []string{"<l>x</l>"}, nil},
		{"a line in a note is allowed", `<lg><l>[1a1] b</l></lg>`, []string{"<note><l>x</l></note>"}, []string{"1:a=<note><l>x</l></note>"}},
		{"a quoted paragraph does not go into a lem", `<p><quote><p>a</p>[1<p>b</p>1]</quote></p>`, []string{""}, []string{"1:b="}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			ed := bracketed(t, test.text, test.readings...)
			if got := describePieces(ed, ed.Nest(Valid)); !slices.Equal(got, test.want) {
				t.Errorf("got  %q\nwant %q", got, test.want)
			}
			if refused := len(ed.Refused) > 0; refused != (test.want == nil) {
				t.Errorf("refused: %v", ed.Refused)
			}
		})
	}
}

func TestSealPutsAnInsertionAtAnEdgeBesideTheLemma(t *testing.T) {
	ed := bracketed(t, `<l>[1<lb/>[22]a[33] b1]</l>`, "x", "y", "z")
	pieces := ed.Nest(Valid)
	if got := describePieces(ed, pieces); got[0] != "2:=y" || pieces[1].After != 3 {
		t.Errorf("only the second insertion is to be inside: %q, %v", got, pieces)
	}
}

func TestUncrossedRangesNest(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		ranges := make([]span, 2+random.IntN(8))
		for i := range ranges {
			ranges[i].Start = Anchor(random.IntN(12))
			ranges[i].End = ranges[i].Start + Anchor(random.IntN(8))
		}
		rest, pieces := slices.Clone(ranges), []span(nil)
		for _, c := range uncross(ranges).crossings {
			if c.at <= rest[c.cut].Start || c.at >= rest[c.cut].End {
				t.Fatalf("%v: range %d is cut at %d", ranges, c.cut, c.at)
			}
			pieces, rest[c.cut].Start = append(pieces, span{Start: rest[c.cut].Start, End: c.at}), c.at
		}
		pieces = append(pieces, rest...)
		for _, a := range pieces {
			if slices.ContainsFunc(pieces, func(b span) bool { return a.Start < b.Start && b.Start < a.End && a.End < b.End }) {
				t.Fatalf("%v is cut into %v, where %v still crosses", ranges, pieces, a)
			}
		}
	}
}

func TestJoin(t *testing.T) {
	const first, second = `xml:id="e" next="#e-part2"`, `xml:id="e-part2" prev="#e"`
	piece := func(attrs, siglum string) string {
		return `<app ` + attrs + `><lem>a</lem><rdg wit="` + siglum + `">x</rdg></app>`
	}
	tests := []struct {
		name, text string
		entries    int
		warning    string
	}{
		{"pieces", piece(first, "B") + " " + piece(second, "B"), 1, ""},
		{"with new ids", piece(`xml:id="split1-part1" next="#split1-part2"`, "B") + piece(`xml:id="split1-part2" prev="#split1-part1"`, "B"), 1, ""},
		{"an editor's own ids", piece(`xml:id="e-part1" next="#e-part2"`, "B") + piece(`xml:id="e-part2" prev="#e-part1"`, "B"), 2, ""},
		{"other sigla", piece(first, "B") + piece(second, "C"), 2, "same readings"},
		{"words between", piece(first, "B") + "b" + piece(second, "B"), 2, "text stands between"},
		{"the first is gone", piece(second, "B"), 1, "piece before this one is gone"},
		{"the second is gone", piece(first, "B"), 1, "is gone"},
		{"a pointer to the second", piece(first, "B") + piece(second, "B") + `<ptr target="#x #e-part2"/>`, 2, "points at e-part2"},
		{"a pointer to the entry's own id", piece(first, "B") + piece(second, "B") + `<ptr target="#e"/>`, 1, ""},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			ed := bracketed(t, "<l>"+test.text+"</l>")
			ed.Join(nil)
			warnings := fmt.Sprint(ed.Warnings())
			if len(ed.Entries) != test.entries || !strings.Contains(warnings, test.warning) || (test.warning == "") != (len(ed.Findings) == 0) {
				t.Errorf("%d entries, and %s", len(ed.Entries), warnings)
			}
		})
	}
}
