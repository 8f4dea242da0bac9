package locate

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// reporter is what testing.T and rapid.T share.
type reporter interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

func open(t reporter, src string, method tei.Method) *tei.Document {
	t.Helper()
	scanned, err := xmlscan.Scan(src)
	if err != nil {
		t.Fatalf("%v in %.2000s", err, src)
	}
	return tei.Open(scanned, tei.Context{Expected: method})
}

func entriesOf(doc *tei.Document) []tei.Node {
	var apps []tei.Node
	for _, app := range doc.Apps {
		if app.Method == tei.LOC && !app.Embedded {
			apps = append(apps, app.Node)
		}
	}
	return apps
}

// checkResult holds for every result: it is explained, or it is a clean cut round the lemma's words.
func checkResult(t reporter, doc *tei.Document, app tei.Node, r Result) {
	t.Helper()
	if (r.Code == "") != (r.Message == "") || (r.Match == Guessed) != (r.Code == diag.GuessedLemma) {
		t.Errorf("result %+v contradicts itself", r)
	}
	if r.General || r.Code != "" && r.Code != diag.GuessedLemma {
		return
	}
	if r.Span.Start > r.Span.End || !isCut(doc, r.Span.Start) || !isCut(doc, r.Span.End) {
		t.Fatalf("%s is placed at %v, which cuts markup", doc.Raw(doc.El(app).Span()), r.Span)
	}
	if doc.Lemma(app) == tei.None {
		return
	}
	if lem := doc.El(doc.Lemma(app)); lemma.Compare(doc, lem.Content(), r.Span) == lemma.Different {
		t.Errorf("%s is placed on other words: %q", doc.Raw(lem.Span()), doc.Raw(r.Span))
	}
}

// isCut reports whether a position lies between tokens, or between the characters of plain text.
func isCut(doc *tei.Document, pos tei.Offset) bool {
	if int(pos) < len(doc.Src) && doc.Src[pos]&0xC0 == 0x80 || doc.Enclosing(pos) == tei.None {
		return false
	}
	from := doc.El(max(0, doc.NodeFrom(pos)-1)).Start
	for c := doc.Walk(tei.Span{Start: from, End: pos}, nil); c.Next(); {
		if c.Span.End > pos {
			return false
		}
	}
	return true
}

// checkCitations does the writer's work on each span, and checks that Find undoes it.
func checkCitations(t reporter, doc *tei.Document, hidden, spans []tei.Span) []Citation {
	t.Helper()
	text := NewText(doc, hidden)
	var citations []Citation
	var apparatus strings.Builder
	for _, span := range spans {
		c := text.Cite(span, true)
		if c.Loc == "" || strings.ContainsFunc(c.Loc, unicode.IsControl) {
			t.Errorf("loc %q is not valid", c.Loc)
		}
		citations = append(citations, c)
		fmt.Fprintf(&apparatus, `<app loc="%s"><lem n="%s">%s</lem><rdg>x</rdg></app>`,
			html.EscapeString(c.Loc), html.EscapeString(c.Qualifier), copyOf(doc, span, hidden))
	}
	written := open(t, withApparatus(doc, hidden, apparatus.String()), tei.LOC)
	if len(hidden) == 0 {
		allEntries(written)
	}
	apps := entriesOf(written)
	apps = apps[len(apps)-len(spans):]
	was, is := doc.Flatten(doc.El(xmlscan.Root).Content(), hidden), written.Flatten(written.El(xmlscan.Root).Content(), nil)
	for i, r := range NewText(written, nil).Find(apps, Options{}) {
		switch want := sightOf(&was, spans[i]); {
		case citations[i].Qualifier == saysOutside:
			if r.Code != diag.LemmaNotFound {
				t.Errorf("a lemma outside the text gives %+v", r)
			}
		case r.Code != "":
			t.Errorf("%q: %s", citations[i], r.Message)
		case sightOf(&is, r.Span) != want:
			t.Errorf("%q for %q leads to %q: got %+v, want %+v", citations[i], doc.Raw(spans[i]), written.Raw(r.Span), sightOf(&is, r.Span), want)
		}
	}
	return citations
}

// sight is what a witness's text shows of a lemma's place.
type sight struct {
	start, end              int // of its words, or of the white space that it lies in
	spaceBefore, spaceAfter bool
}

func sightOf(flat *tei.Flat, span tei.Span) sight {
	start, end, text := flat.Index(span.Start), flat.Index(span.End), flat.Text
	s := sight{spaceBefore: start == 0 || text[start-1] <= ' ', spaceAfter: end == len(text) || text[end] <= ' '}
	s.start = len(strings.TrimRight(text[:start], xmlscan.Spaces))
	s.end = len(text) - len(strings.TrimLeft(text[end:], xmlscan.Spaces))
	if xmlscan.Blank(text[start:end]) {
		return s
	}
	s.start = end - len(strings.TrimLeft(text[start:end], xmlscan.Spaces))
	s.end = start + len(strings.TrimRight(text[start:end], xmlscan.Spaces))
	return s
}

// copyOf repeats the running text of a span with those of its elements that are whole.
func copyOf(doc *tei.Document, span tei.Span, hidden []tei.Span) string {
	var out strings.Builder
	for c := doc.WalkText(span, hidden); c.Next(); {
		if c.Node == tei.None || span.Contains(doc.El(c.Node).Span()) {
			out.WriteString(doc.Raw(c.Span))
		} else if doc.IsBlock(c.Node) {
			out.WriteString(" ")
		}
	}
	return out.String()
}

// withApparatus returns the source without hidden, and with a list of entries at its end.
func withApparatus(doc *tei.Document, hidden []tei.Span, entries string) string {
	var out strings.Builder
	at, end := tei.Offset(0), doc.El(xmlscan.Root).InnerEnd
	for _, span := range append(slices.Clone(hidden), xmlscan.At(end)) {
		out.WriteString(doc.Src[at:span.Start])
		at = span.End
	}
	return out.String() + "<listApp>" + entries + "</listApp>" + doc.Src[end:]
}
