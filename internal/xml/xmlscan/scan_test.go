package xmlscan

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

var sound = []string{
	`<a/>`,
	"\uFEFF<?xml version='1.0' encoding='utf-8' standalone='no' ?>\r\n<a>é</a>\r\n<!-- end -->",
	"\n<?xml version=\"1.0\"?><?xml-model href='x'?><a/>",
	`<t:l xmlns:t="urn:t" rend = 'a>b' n="]]>">x &amp; &#233;&#xE9; <![CDATA[<]]]]><!-- <b> --><?p ?><t:lb /></t:l >`,
	`<TEI xmlns="urn:t"><l xml:id="l1">The <app><lem>grey</lem><rdg wit="#B">old</rdg></app> héron</l></TEI>`,
	`<!DOCTYPE a PUBLIC "-//A//EN" 'a.dtd' [<!ENTITY th "&#254;"><!-- ] --><?p ]?>]><a n="&th;">&th;&unknown;</a>`,
	`<!DOCTYPE a [
<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((c,d?)+|e)><!ELEMENT c EMPTY><!ELEMENT d (#PCDATA)>
<!ATTLIST a n CDATA #IMPLIED kind (1|two) "1" v NMTOKEN #FIXED 'x' f NOTATION (png) #REQUIRED>
<!NOTATION png PUBLIC "png"><!ENTITY fig SYSTEM "f.png" NDATA png><!ENTITY % set SYSTEM 'set.ent'>%set;
]><a/>`,
}

var faulty = []struct{ src, place, message string }{
	{" \n", "1:1", "empty"},
	{"<!-- only -->", "1:14", "no root element"},
	{"\uFEFFwords", "1:1", "not XML"},
	{"<a/>\n<b/>", "2:1", "may follow"},
	{"<a>\r\n <b>\r\n</a>", "3:1", "</a> does not close <b> of line 2"},
	{"<a>\r<b>", "2:4", "ends before <b> of line 2"},
	{"<a n='1", "1:8", "middle of a tag"},
	{"<a></a n>", "1:8", `needs a ">"`},
	{"<a>é < b</a>", "1:6", `"&lt;"`},
	{"<a n=1/>", "1:6", "in quotes"},
	{"<a n/>", "1:5", "in quotes"},
	{"<a n='1'm='2'/>", "1:9", "needs a space"},
	{"<a n='1><b/></a>", "1:9", "closing quote"},
	{"<a n='1' n='2'/>", "1:10", "given twice"},
	{"<a>R & D</a>", "1:6", `bare "&"`},
	{"<a n='&x'/>", "1:7", `bare "&"`},
	{"<a>&#0;</a>", "1:4", "not a character"},
	{"<a>&#xD800;</a>", "1:4", "not a character"},
	{"<a>]]></a>", "1:4", "not allowed in text"},
	{"<a>\x01</a>", "1:4", "U+0001"},
	{"<a>\uFFFF</a>", "1:4", "U+FFFF"},
	{"<a>\n\xE9</a>", "2:1", "0xE9"},
	{"<a><!-- a -- b --></a>", "1:11", `"--"`},
	{"<a><!-- a</a>", "1:4", "never closed"},
	{"<a><![CDATA[</a>", "1:4", "never closed"},
	{"<a><!x></a>", "1:4", "must begin a comment"},
	{"<a><?p </a>", "1:4", "never closed"},
	{"<a><? p?></a>", "1:4", "begin with a name"},
	{"<a><?xml version='1.0'?></a>", "1:4", "only at the start"},
	{"<?xml encoding='UTF-8'?><a/>", "1:7", "version"},
	{"<?xml version='2.0'?><a/>", "1:7", "version"},
	{"<?xml version='1.0' encoding='a b'?><a/>", "1:21", "encoding"},
	{"<?xml version='1.0' standalone='maybe'?><a/>", "1:21", "standalone"},
	{"<?xml version='1.0'><a/>", "1:20", `"?>"`},
	{"<!doctype a><a/>", "1:1", "the one DOCTYPE"},
	{"<!DOCTYPE><a/>", "1:10", "name of the root"},
	{"<!DOCTYPE a PUBLIC 'x'><a/>", "1:23", "PUBLIC"},
	{"<!DOCTYPE a [] x><a/>", "1:16", `needs a ">"`},
	{"<!DOCTYPE a [x]><a/>", "1:14", "needs a declaration"},
	{"<!DOCTYPE a [%x]><a/>", "1:14", "parameter entity"},
	{"<!DOCTYPE a [<!ENTITY e SDATA 'x'>]><a/>", "1:25", "syntax"},
	{"<!DOCTYPE a [<!ENTITY e 'R & D'>]><a/>", "1:28", "syntax"},
	{"<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>", "1:30", "syntax"},
	{"<!DOCTYPE a [<!ATTLIST a n CDATA>]><a/>", "1:33", "syntax"},
}

func TestFaultsHaveAPlace(t *testing.T) {
	for _, c := range faulty {
		_, err := Scan(c.src)
		fault, ok := errors.AsType[*Error](err)
		if !ok {
			t.Errorf("%q was accepted", c.src)
			continue
		}
		line, column := NewLines(c.src).Position(fault.Offset)
		if place := fmt.Sprintf("%d:%d", line, column); place != c.place || !strings.Contains(fault.Message, c.message) {
			t.Errorf("%q: got %s %s, want %s %s", c.src, place, fault.Message, c.place, c.message)
		}
	}
}

func TestSoundDocumentsAreAccepted(t *testing.T) {
	for _, src := range sound {
		if _, err := Scan(src); err != nil {
			t.Errorf("%q: %v", src, err)
		}
	}
}

func TestDepthLimit(t *testing.T) {
	nest := func(depth int) string { return strings.Repeat("<a>", depth) + strings.Repeat("</a>", depth) }
	if _, err := Scan(nest(MaxDepth)); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	_, err := Scan(nest(MaxDepth + 1))
	if fault, ok := errors.AsType[*Error](err); !ok || !fault.Limit {
		t.Errorf("past the limit: %v", err)
	}
}

func TestOnlyReferencesInTheRootAreUses(t *testing.T) {
	doc, err := Scan(`<!DOCTYPE a [<!ENTITY e "&inner;">]><a n="&e;">&e;&amp;</a>`)
	if err != nil {
		t.Fatal(err)
	}
	if want := (EntityUse{42, 47, 2}); len(doc.EntityUses) != 1 || doc.EntityUses["e"] != want {
		t.Errorf("got %v, want e: %v", doc.EntityUses, want)
	}
}

func TestColumnsInALongLine(t *testing.T) {
	src := "\uFEFF" + strings.Repeat("é", 3000) + "\r\nx"
	lines := NewLines(src)
	if line, column := lines.Position(3 + 2*2500); line != 1 || column != 2501 {
		t.Errorf("got %d:%d, want 1:2501", line, column)
	}
}

// Lines keeps stops at intervals, which may fall inside a character or between the halves of a line end.
func TestEveryPositionAmongMixedLineEnds(t *testing.T) {
	for pad := range 12 {
		src := strings.Repeat("x", pad) + strings.Repeat("é\r\n\r\r\n𐌰\n", 400)
		lines, line, column := NewLines(src), 1, 1
		for at, c := range src + "." {
			if l, col := lines.Position(Offset(at)); l != line || col != column {
				t.Fatalf("after %d letters, offset %d: got %d:%d, want %d:%d", pad, at, l, col, line, column)
			}
			if column++; c == '\n' || c == '\r' && src[at+1] != '\n' {
				line, column = line+1, 1
			}
		}
	}
}

func TestNodeFromEveryOffset(t *testing.T) {
	long := strings.Repeat(" ", 3*blockSize)
	for pad := range blockSize {
		doc := mustScan(t, long[:2*pad]+"<a><b/>"+long+strings.Repeat("<c>x</c>", 40)+long+"</a>"+long)
		want := Root
		for pos := Offset(-1); int(pos) <= len(doc.Src)+1; pos++ {
			if got := doc.NodeFrom(pos); got != want {
				t.Fatalf("after %d spaces, offset %d: got %d, want %d", 2*pad, pos, got, want)
			}
			if int(want) < len(doc.Elements) && doc.El(want).Start == pos {
				want++
			}
		}
	}
}

// There are more names here than the sieve has bits, or places for them.
func TestAttributesOfManyNames(t *testing.T) {
	const count = 1500
	src := `<!DOCTYPE r [<!ATTLIST e unwritten CDATA "yes">]><r>`
	for i := range count {
		src += fmt.Sprintf(`<e a%d="%[1]d"/>`, i)
	}
	doc := mustScan(t, src+"absent</r>")
	for i := range count {
		name, n := fmt.Sprint("a", i), Node(i+1)
		if got := doc.Having(name); len(got) != 1 || got[0] != n || doc.Value(n, name) != fmt.Sprint(i) || !doc.UsesAttr(name) {
			t.Fatalf("%s is on %v, and is %q on element %d", name, got, doc.Value(n, name), n)
		}
	}
	if doc.UsesAttr("absent") || !doc.UsesAttr("unwritten") || doc.Value(1, "unwritten") != "yes" {
		t.Error("want the default to count, and a word of the text not to")
	}
}

func mustScan(t *testing.T, src string) *Document {
	t.Helper()
	doc, err := Scan(src)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// FuzzScan checks that the tokens of an accepted document add up to its source.
func FuzzScan(f *testing.F) {
	for _, src := range sound {
		f.Add(src)
	}
	for _, c := range faulty {
		f.Add(c.src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		doc, err := Scan(src)
		if fault, ok := errors.AsType[*Error](err); ok {
			if fault.Offset < 0 || int(fault.Offset) > len(src) {
				t.Fatalf("fault at %d, outside the source", fault.Offset)
			}
			return
		}
		for _, n := range []Node{Root, Node(len(doc.Elements) / 2)} {
			if got, want := respell(t, doc, n), doc.Raw(doc.El(n).Span()); got != want {
				t.Fatalf("tokens add up to %q, want %q", got, want)
			}
		}
	})
}

// respell puts an element together from its tokens, and its tags from the table.
func respell(t *testing.T, doc *Document, n Node) string {
	var out strings.Builder
	var open []Node
	for c := doc.Walk(doc.El(n).Span(), nil); c.Next(); {
		switch c.Kind {
		case Open, Leaf:
			out.WriteString("<" + doc.NameOf(c.Node).Written)
			for a := range doc.Attrs(c.Node) {
				out.WriteString(doc.Raw(a.Span))
				doc.ValueOf(a.Value)
			}
			out.WriteString(doc.Src[doc.AttrsEnd(c.Node):c.Span.End])
			if c.Kind == Open {
				open = append(open, c.Node)
			}
		case Close:
			if len(open) == 0 || open[len(open)-1] != c.Node {
				t.Fatalf("end tag at %d closes the wrong element", c.Span.Start)
			}
			open = open[:len(open)-1]
			out.WriteString(doc.Src[doc.El(c.Node).InnerEnd:doc.El(c.Node).End])
		default:
			if c.Span.Empty() || c.Kind == Text && c.Chars() != doc.Raw(c.Span) {
				t.Fatalf("bad token at %d", c.Span.Start)
			}
			out.WriteString(doc.Raw(c.Span))
		}
	}
	return out.String()
}

func BenchmarkScan(b *testing.B) {
	const line = `<l n="1">The <app><lem wit="#A">grey</lem><rdg wit="#B #C">old</rdg></app> héron waits</l>` + "\n"
	src := `<TEI xmlns="http://www.tei-c.org/ns/1.0">` + strings.Repeat(line, 100_000) + "</TEI>"
	b.SetBytes(int64(len(src)))
	for b.Loop() {
		if _, err := Scan(src); err != nil {
			b.Fatal(err)
		}
	}
}
