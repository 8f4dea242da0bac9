package locate

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
)

// paragraph makes one paragraph of n words, with an entry for each.
type paragraph struct {
	name  string
	word  func(i int) string
	lemma func(word string) string
	space string
}

func paragraphs() []paragraph {
	distinct := func(i int) string { return "w" + strconv.Itoa(i) + "z" }
	few := func(i int) string { return []string{"row", "and", "sail"}[i%3] }
	same := func(word string) string { return word }
	return []paragraph{
		{"distinct", distinct, same, " "},
		{"few", few, same, " "},
		{"unspaced", distinct, same, ""},
		{"folded", few, strings.ToUpper, " "},
		{"absent", distinct, func(word string) string { return word + "q" }, " "},
		{"shortened", few, func(word string) string { return word + " … sail" }, " "},
	}
}

func (p paragraph) build(t reporter, n int) (*tei.Document, []tei.Span) {
	var src, entries strings.Builder
	var spans []tei.Span
	src.WriteString(`<TEI><text><body><p n="1">`)
	for i := range n {
		start := tei.Offset(src.Len())
		spans = append(spans, tei.Span{Start: start, End: start + tei.Offset(len(p.word(i)))})
		src.WriteString(p.word(i) + p.space)
		entries.WriteString(`<app loc="1"><lem>` + p.lemma(p.word(i)) + `</lem><rdg>x</rdg></app>`)
	}
	return open(t, src.String()+"</p></body><back><listApp>"+entries.String()+"</listApp></back></text></TEI>", tei.LOC), spans
}

// TestLongParagraph is long enough for the search to build its index.
func TestLongParagraph(t *testing.T) {
	for _, p := range paragraphs()[:3] {
		doc, spans := p.build(t, 3000)
		for i, r := range NewText(doc, nil).Find(entriesOf(doc), Options{}) {
			if r.Span != spans[i] {
				t.Fatalf("%s: entry %d gives %+v, want %v", p.name, i, r, spans[i])
			}
		}
		checkCitations(t, doc, nil, spans)
	}
}

func benchmark(b *testing.B, all []paragraph, run func(*tei.Document, []tei.Span)) {
	b.Helper()
	for _, p := range all {
		for _, n := range []int{20_000, 200_000} {
			b.Run(fmt.Sprintf("%s/%d", p.name, n), func(b *testing.B) {
				doc, spans := p.build(b, n)
				for b.Loop() {
					run(doc, spans)
				}
			})
		}
	}
}

func BenchmarkFind(b *testing.B) {
	benchmark(b, paragraphs(), func(doc *tei.Document, _ []tei.Span) {
		NewText(doc, nil).Find(entriesOf(doc), Options{})
	})
}

func BenchmarkCite(b *testing.B) {
	benchmark(b, paragraphs()[:3], func(doc *tei.Document, spans []tei.Span) {
		text := NewText(doc, nil)
		for _, span := range spans {
			text.Cite(span, true)
		}
	})
}

// TestCommonLabelIsNotWalkedForEachLoc counts the work for a text whose divisions all have one number.
func TestCommonLabelIsNotWalkedForEachLoc(t *testing.T) {
	const n = 3000
	var src strings.Builder
	for i := range n {
		fmt.Fprintf(&src, `<div n="1"><l n="%d">a</l><l n="1">a</l></div>`, i+2)
	}
	text := NewText(open(t, wrapped(src.String()), tei.LOC), nil)
	for i := range n {
		text.resolve(request{fmt.Sprintf("1.%d", i+2), text.units[0]})
	}
	if text.visited > 150*len(text.units) {
		t.Errorf("visited %d units of %d", text.visited, len(text.units))
	}
}
