package xpointer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/tei"
)

func TestMain(m *testing.M) {
	testedition.Seed(300)
	m.Run()
}

func oneOf(t *rapid.T, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }

func drawTree(t *rapid.T, depth int) string {
	var out strings.Builder
	for range rapid.IntRange(min(depth, 1), 4).Draw(t, "children") {
		out.WriteString(oneOf(t, "", "", "x", "y&amp;", "<!--c-->z", "z<?p?>z"))
		if depth > 0 {
			name := oneOf(t, "l", "w", "o:l")
			attrs := oneOf(t, "", ` n="1"`, ` n="2"`, ` n="02"`, ` n="a"`) + oneOf(t, "", ` type="t"`)
			fmt.Fprintf(&out, "<%s%s>%s</%[1]s>", name, attrs, drawTree(t, depth-1))
		}
	}
	return out.String()
}

func drawPath(t *rapid.T) string {
	path := "/TEI"
	for range rapid.IntRange(1, 3).Draw(t, "steps") {
		step := oneOf(t, "//l", "//w", "//*", "/l", "/w", "/*", "/text()", "/following-sibling::w[1]")
		for i := rapid.IntRange(0, 2).Draw(t, "predicates"); i > 0 && !strings.Contains(step, "::"); i-- {
			step += oneOf(t, "[1]", "[2]", "[0]", "[last()]", "[@n='1']", `[ @n = "a" ]`, "[@n=2]", "[@n='2' and @type='t']")
		}
		path += step
	}
	return fmt.Sprintf(oneOf(t, "%s", "%s", "(%s)[2]", "(%s)[last()]/w"), path)
}

func byLibrary(t *rapid.T, r *Resolver, path string, from ...node) []node {
	nodes, err := r.runXPath(path, from)
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return nodes
}

func TestIndexesAgreeWithTheLibrary(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		doc := open(t, `<TEI xmlns:o="urn:other">`+drawTree(rt, 3)+"</TEI>")
		r, index := NewResolver(doc), newPathIndex(doc)
		for range 8 {
			path := drawPath(rt)
			want := byLibrary(rt, r, path, rootNode(doc))
			if got, rest := index.follow(path); rest != "" || !slices.Equal(got, want) {
				rt.Fatalf("%s in %s: got %v and %q, want %v", path, doc.Src, got, rest, want)
			}
		}
	})
}

func TestSiblingsReadTheSameBothWays(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		r := NewResolver(open(t, `<TEI xmlns:o="urn:other">`+drawTree(rt, 2)+"</TEI>"))
		all := byLibrary(rt, r, "/TEI/node()", rootNode(r.doc))
		if got := byLibrary(rt, r, "preceding-sibling::node()", all[len(all)-1]); !slices.Equal(got, all[:len(all)-1]) {
			rt.Fatalf("in %s: backward %v, forward %v", r.doc.Src, got, all)
		}
	})
}

func TestPathsDoNotSeeWhereFilesMeet(t *testing.T) {
	const start, end = "<" + tei.IncludedName + ">", "</" + tei.IncludedName + ">"
	joined := strings.NewReplacer(start, "", end, "")
	found := func(rt *rapid.T, source, path string) (all []string) {
		r := NewResolver(open(t, `<TEI xmlns:o="urn:other">`+source+"</TEI>"))
		indexed, _ := newPathIndex(r.doc).follow(path)
		for _, n := range slices.Concat(indexed, byLibrary(rt, r, path+"/preceding-sibling::node()|"+path+"/..", rootNode(r.doc))) {
			all = append(all, joined.Replace(r.doc.Raw(n.span)))
		}
		return all
	}
	rapid.Check(t, func(rt *rapid.T) {
		source := drawTree(rt, 2) + start + drawTree(rt, 2) + start + drawTree(rt, 0) + end + end + start + drawTree(rt, 2) + end + drawTree(rt, 1)
		path := drawPath(rt)
		if got, want := found(rt, source, path), found(rt, joined.Replace(source), path); !slices.Equal(got, want) {
			rt.Fatalf("%s in %s: got %q, want %q", path, source, got, want)
		}
	})
}

func TestOffsetsCountCharacters(t *testing.T) {
	spellings := []string{"a", "é", "𝟗", "&lt;", "&#x3b1;", "\r\n", "<![CDATA[&]]>"}
	rapid.Check(t, func(rt *rapid.T) {
		source := `<TEI>before<p xml:id="p">`
		var starts, ends []int
		for range rapid.IntRange(1, 200).Draw(rt, "characters") {
			if rapid.IntRange(0, 20).Draw(rt, "markup") == 20 {
				source += oneOf(rt, "<lb/>", "<!--c-->", `<app from="#p"><rdg>r</rdg></app>`)
			}
			starts = append(starts, len(source))
			source += oneOf(rt, spellings[:rapid.SampledFrom([]int{3, 3, 3, 3, 7}).Draw(rt, "kinds")]...)
			ends = append(ends, len(source))
		}
		first := rapid.IntRange(0, len(starts)-1).Draw(rt, "first")
		last := rapid.IntRange(first, len(starts)-1).Draw(rt, "last")
		got, err := NewResolver(open(t, source+"</p>after</TEI>")).Resolve(fmt.Sprintf("#string-range(p,%d,%d)", first, last-first+1))
		if err != nil || int(got.Span.Start) != starts[first] || int(got.Span.End) != ends[last] {
			rt.Fatalf("got %v (%v), want %d to %d", got.Span, err, starts[first], ends[last])
		}
	})
}

func TestMatchesAreTheSameOnceTheTextIsIndexed(t *testing.T) {
	const start = `<TEI><p xml:id="p">`
	var text strings.Builder
	for i := range 1500 {
		fmt.Fprintf(&text, "w%d; ", i%500)
	}
	r := NewResolver(open(t, start+text.String()+"</p>w7; w499; </TEI>"))
	for i := range 500 {
		pattern := fmt.Sprintf("w%d"+[]string{";", "[;,] "}[i%2], i)
		want := regexp.MustCompile(pattern).FindAllStringIndex(text.String(), -1)[2]
		got, err := r.Resolve("#match(p,'" + pattern + "',3)")
		if err != nil || int(got.Span.Start) != len(start)+want[0] || int(got.Span.End) != len(start)+want[1] {
			t.Fatalf("%s: got %v (%v), want %v after the tags", pattern, got.Span, err, want)
		}
		if _, err = r.Resolve("#match(p,'" + pattern + "',4)"); err == nil {
			t.Fatalf("%s matches beyond the paragraph", pattern)
		}
	}
	if r.text.finder.index == nil {
		t.Error("the index was never used")
	}
}

func TestMatchesAreThoseOfTheWholeText(t *testing.T) {
	const start = `<p xml:id="p">`
	rapid.Check(t, func(rt *rapid.T) {
		text := rapid.StringMatching(`[aé b\n]{1,12}`).Draw(rt, "text")
		pattern := oneOf(rt, "", "^", `\b`, "a", "é") + oneOf(rt, "a", "a*", ".", "[ab]+", "b|é", ".*b") + oneOf(rt, "", "$", `\b`)
		r := NewResolver(open(t, "<TEI>x"+start+text+"</p>a</TEI>"))
		all := regexp.MustCompile("(?s)"+pattern).FindAllStringIndex(text, -1)
		for i := range len(all) + 1 {
			got, err := r.Resolve(fmt.Sprintf("#match(p,'%s',%d)", pattern, i+1))
			at := []int{int(got.Span.Start) - len("<TEI>x"+start), int(got.Span.End) - len("<TEI>x"+start)}
			if (err == nil) != (i < len(all)) || err == nil && !slices.Equal(at, all[i]) {
				rt.Fatalf("match %d of %q in %q is %v (%v), want one of %v", i+1, pattern, text, at, err, all)
			}
		}
	})
}

func TestAPatternThatRereadsTheTextIsStopped(t *testing.T) {
	r := NewResolver(open(t, `<p xml:id="p">`+strings.Repeat("a", 5000)+"</p>"))
	if _, err := r.Resolve("#match(p,'a.*z|a',4000)"); err == nil || !strings.Contains(err.Error(), "takes too long") {
		t.Errorf("got %v", err)
	}
}
