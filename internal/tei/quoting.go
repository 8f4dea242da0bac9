package tei

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// bareWords is the text of s outside any entry, in lower case.
func (d *Document) bareWords(c xmlscan.Cursor) string {
	var text strings.Builder
	for c.Next() {
		if d.Tag(c.Node) == AppTag || c.Node != None && d.Is(c.Node, Silent) {
			c.Skip()
		}
		text.WriteString(c.Chars())
	}
	return strings.ToLower(Collapse(text.String()))
}

func (d *Document) lemmaWords(app Node) string {
	lem := d.Lemma(app)
	if lem == None {
		return ""
	}
	return strings.Trim(d.bareWords(d.Walk(d.El(lem).Content(), nil)), "-°")
}

// around returns the content of the block that holds app, as far as it is near enough to matter.
func (d *Document) around(app Node) (before, after Span) {
	const reach = 400 // elements
	block := d.Parent(app)
	for block != None && d.Parent(block) != None && !d.Is(block, Block) {
		block = d.Parent(block)
	}
	if block == None {
		return Span{}, Span{}
	}
	all, e := d.El(block).Content(), d.El(app)
	if first := app - reach; first > block {
		all.Start = d.El(outermostApp(d, first)).Start
	}
	if last := e.After + reach; last < d.El(block).After {
		all.End = d.El(last).Start
	}
	if parent := d.Parent(app); d.Tag(parent) == Note {
		e = d.El(parent)
	}
	return Span{Start: all.Start, End: e.Start}, Span{Start: e.End, End: all.End}
}

func outermostApp(d *Document, n Node) Node {
	for p := d.Closest(n, AppTag); p != None; p = d.Closest(d.Parent(p), AppTag) {
		n = p
	}
	return n
}

func (d *Document) followsLemma(app Node) bool {
	words := d.lemmaWords(app)
	before, _ := d.around(app)
	text := d.bareWords(d.Walk(before, nil))
	// A lemma may have begun in the line before.
	return words != "" && (strings.HasSuffix(text, words) || strings.Contains(text, " ") && strings.HasSuffix(words, " "+text))
}

// besideLemma accepts a shortened lemma by its first word.
func (d *Document) besideLemma(app Node, words string) bool {
	if strings.ContainsAny(words, ".…") {
		words, _, _ = strings.Cut(strings.NewReplacer(".", " ", "…", " ").Replace(words), " ")
	}
	before, after := d.around(app)
	return strings.Contains(d.bareWords(d.Walk(before, nil))+d.bareWords(d.Walk(after, nil)), words)
}

// echoes reports whether an entry would make nonsense in place of its lemma: it touches a word, and
// the lemma is whole words that stand before it in its block.
func (d *Document) echoes(app Node, words string) bool {
	last, _ := utf8.DecodeLastRuneInString(d.Src[:d.El(app).Start])
	lem := d.El(d.Lemma(app))
	if !unicode.IsLetter(last) || utf8.RuneCountInString(words) < 3 || xmlscan.IsSpace(d.Src[lem.Inner]) {
		return false
	}
	before, _ := d.around(app)
	return strings.Contains(" "+d.bareWords(d.Walk(before, nil))+" ", " "+words+" ")
}
