package lemma

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// scanned returns a text, its first element, which is the lem, and its second, the block.
func scanned(t *testing.T, lem, block string) (doc *tei.Document, written, around tei.Span) {
	t.Helper()
	s, err := xmlscan.Scan("<TEI><q>" + lem + "</q><p>" + block + "</p></TEI>")
	if err != nil {
		t.Fatal(err)
	}
	doc = tei.Open(s, tei.Context{})
	return doc, doc.El(1).Content(), doc.El(doc.El(1).After).Content()
}

func TestBeside(t *testing.T) {
	for _, c := range []struct{ lem, block, want string }{
		{"row", "row <anchor/>row on", "row|on"},
		{"row", "we row<anchor/> on", "row|<anchor/>"},
		{"grey heron", "the <anchor/>Grey,\n heron flies", "Grey,\n heron|flies"},
		{"heron", "heron<anchor/> Heron", "heron|<anchor/>"},
		{"over … hill", "<anchor/>over the hill and hill", "over the hill|and"},
		{"over … hill", "over it, over the hill<anchor/> we", "over the hill|<anchor/>"},
		{"heron", "a heron and <anchor/>an egret", ""},
	} {
		doc, written, around := scanned(t, c.lem, c.block)
		got := ""
		if span, found := Beside(doc, written, around, tei.Offset(strings.Index(doc.Src, "<anchor"))); found {
			next, _, _ := strings.Cut(strings.Fields(doc.Src[span.End:])[0], "</")
			got = doc.Raw(span) + "|" + next
		}
		if got != c.want {
			t.Errorf("%q in %q: got %q, want %q", c.lem, c.block, got, c.want)
		}
	}
}

// TestLongTextIsFoldedInParts searches far apart in a text that is too long to be folded at once.
func TestLongTextIsFoldedInParts(t *testing.T) {
	const line, lines = "the Grey, heron stands in the stream and ", 200
	doc, written, around := scanned(t, "grey heron", strings.Repeat(line, lines)+strings.Repeat(" ", 2*longGap)+"end")
	p, q := Read(doc, around, nil), NewQuote(doc, written, nil)
	for i := range lines {
		start := (i * 37 % lines) * len(line)
		hits := p.Search(q, In(Range{start, start + len(line)}), Whole)
		if want := (Range{start + 4, start + 15}); hits.Len() != 1 || hits.At(0) != want {
			t.Fatalf("got %+v, want %v", hits, want)
		}
	}
	end := lines * len(line)
	if got, want := p.Gap(end+longGap), (Range{end - 1, end + 2*longGap}); got != want {
		t.Errorf("the long gap is %v, want %v", got, want)
	}
}
