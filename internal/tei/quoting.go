package tei

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// quotation is the lemma of an inline entry with the text round it. If that text has the lemma's words,
// the entry quotes them, and does not stand in their place. This is only evidence of the method:
// package lemma finds where exactly the words are.
type quotation struct {
	*Document
	app     Node
	written string
	words   string // folded; "" if there is no lemma, or only punctuation
	before  string // the text of its block up to the entry
	after   Span
}

func (d *Document) quotationOf(app Node) quotation {
	q := quotation{Document: d, app: app}
	if lem := d.Lemma(app); lem != None {
		q.written = d.textOutsideEntries(d.El(lem).Content())
		q.words = fold.Words(q.written)
	}
	if q.words != "" {
		var before Span
		before, q.after = d.around(app)
		q.before = d.textOutsideEntries(before)
	}
	return q
}

func (d *Document) textOutsideEntries(s Span) string {
	var text strings.Builder
	for c := d.Walk(s, nil); c.Next(); {
		if d.Tag(c.Node) == AppTag || d.Is(c.Node, Silent) {
			c.Skip()
		}
		text.WriteString(c.Chars())
	}
	return text.String()
}

// around returns the content of the block that holds app, as far as it is near enough to matter.
func (d *Document) around(app Node) (before, after Span) {
	const reach = 400 // elements
	block := d.blockOf(app)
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

// blockOf returns the nearest block round n, else the root; None for the root itself.
func (d *Document) blockOf(n Node) Node {
	block := d.Parent(n)
	for block != None && d.Parent(block) != None && !d.Is(block, Block) {
		block = d.Parent(block)
	}
	return block
}

func outermostApp(d *Document, n Node) Node {
	for p := d.Closest(n, AppTag); p != None; p = d.Closest(d.Parent(p), AppTag) {
		n = p
	}
	return n
}

// lastWords folds only as much of the text before the entry as its lemma could match.
func (q quotation) lastWords() string {
	start := len(q.before)
	for letters := utf8.RuneCountInString(q.words) + 1; letters > 0 && start > 0; {
		r, size := utf8.DecodeLastRuneInString(q.before[:start])
		if start -= size; fold.IsLetter(r) && !fold.IsMark(r) {
			letters--
		}
	}
	return fold.Words(q.before[start:])
}

// follows reports whether the entry stands directly after the words of its lemma.
func (q quotation) follows() bool {
	text := q.lastWords()
	begunInLineBefore := strings.Contains(text, " ") && strings.HasSuffix(q.words, " "+text)
	return q.words != "" && (strings.HasSuffix(text, q.words) || begunInLineBefore)
}

// doubles reports whether the text would say whole words twice running if the entry stood in place of its lemma.
// An author who repeats words usually parts them by punctuation.
func (q quotation) doubles() bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(q.before, xmlscan.Spaces))
	return fold.IsLetter(last) && strings.HasSuffix(" "+q.lastWords(), " "+q.words)
}

// isNear reports whether the lemma is anywhere in the block. A shortened lemma counts by its first word.
func (q quotation) isNear() bool {
	words := q.words
	if strings.ContainsAny(q.written, ".…") {
		words, _, _ = strings.Cut(words, " ")
	}
	return strings.Contains(fold.Words(q.before+q.textOutsideEntries(q.after)), words)
}

// echoes reports whether the entry would make nonsense in place of its lemma: it touches a word, and
// the lemma is whole words that stand before it in its block.
func (q quotation) echoes() bool {
	const shortest = 3
	last, _ := utf8.DecodeLastRuneInString(q.Src[:q.El(q.app).Start])
	first, _ := utf8.DecodeRuneInString(q.written)
	touches := unicode.IsLetter(last) && (fold.IsLetter(first) || fold.IsJoiningMark(first))
	return touches && utf8.RuneCountInString(q.words) >= shortest && strings.Contains(" "+fold.Words(q.before)+" ", " "+q.words+" ")
}
