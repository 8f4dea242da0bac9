package importing

import (
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
)

// book is what a reader makes of a file: a text, and the notes on it, which are still unread.
type book struct {
	title    string
	text     text
	blocks   []block
	marks    []mark
	notes    []*note
	warnings []diag.Diagnostic
}

// block reaches to the start of the next. A division or a stanza has no letters, and holds the blocks after it.
type block struct {
	kind    draft.BlockKind
	number  string
	start   int
	leftOut bool
}

// mark is the beginning of a section or a line.
type mark struct {
	at     int
	kind   draft.WordKind
	number string
}

// note is a footnote or an item of a list, on its way into the edition.
type note struct {
	origin      diag.Place
	series      string // of reledmac
	aside       string // its type, if it is not meant as an entry
	lemma, body text   // as they are printed
	from, to    int    // in the book's text; a footnote's mark has them equal
	attached    bool   // those are the ends of its lemma
	cited       *draft.Citation

	side     action // after or before, if the lemma only says where something is added
	variants []variant
	unread   error // why it stays a note

	sought bool     // its lemma has to be looked for
	mark   tei.Span // from and to, in the document
	found  locate.Result
	words  text // that the text has there
}

func (b *book) warn(at diag.Place, code diag.Code, message string) {
	b.warnings = append(b.warnings, diag.Diagnostic{Place: at, Severity: diag.Warning, Code: code, Message: message})
}

func (b *book) begin(kind draft.BlockKind) *block {
	b.text = b.text.add(" ", 0)
	b.blocks = append(b.blocks, block{kind: kind, start: len(b.text)})
	return &b.blocks[len(b.blocks)-1]
}

// blockAt returns the ends of the block that holds an offset.
func (b *book) blockAt(at int) (start, end int) {
	next := max(1, sort.Search(len(b.blocks), func(i int) bool { return b.blocks[i].start > at }))
	if next < len(b.blocks) {
		return b.blocks[next-1].start, b.blocks[next].start - 1
	}
	return b.blocks[next-1].start, len(b.text)
}

// set makes words of the text, so that every lemma is whole words, and returns where each starts and ends.
func (b *book) set() (blocks []draft.Block, starts, ends []int) {
	marks, cuts := b.marks, []int{len(b.text)}
	slices.SortStableFunc(marks, func(x, y mark) int { return x.at - y.at })
	for _, n := range b.notes {
		cuts = append(cuts, n.from, n.to)
	}
	slices.Sort(cuts)
	for _, own := range b.blocks {
		made := draft.Block{Kind: own.kind, Number: own.number}
		add := func(w draft.Word, start, end int) {
			made.Words, starts, ends = append(made.Words, w), append(starts, start), append(ends, end)
		}
		for i, end := b.blockAt(own.start); i < end && !own.leftOut; {
			for ; len(marks) > 0 && marks[0].at <= i; marks = marks[1:] {
				add(draft.Word{Kind: marks[0].kind, Text: marks[0].number, Joined: b.text.at(i-1).char != ' '}, i, i)
			}
			cut, _ := slices.BinarySearch(cuts, i+1)
			w, next := b.text.wordAt(i, min(end, cuts[cut]), 0)
			if w.Text != " " {
				add(w, i, next)
			}
			i = next
		}
		if made.Words != nil || made.Kind == draft.Division || made.Kind == draft.Stanza {
			blocks = append(blocks, made)
		}
	}
	return nest(blocks), starts, ends
}

// nest puts lines into their stanzas, and all into divisions. A heading begins one.
func nest(flat []draft.Block) (top []draft.Block) {
	into := &top
	for i := 0; i < len(flat); i++ {
		b, afterTop := flat[i], i > 0 && (flat[i-1].Kind == draft.Division || flat[i-1].Kind == draft.Heading)
		if b.Kind == draft.Division || b.Kind == draft.Heading && !afterTop {
			top = append(top, draft.Block{Kind: draft.Division, Number: b.Number})
			into = &top[len(top)-1].Blocks
		}
		for ; b.Kind == draft.Stanza && i+1 < len(flat) && flat[i+1].Kind == draft.Line; i++ {
			b.Blocks = append(b.Blocks, flat[i+1])
		}
		if b.Words != nil || b.Blocks != nil {
			*into = append(*into, b)
		}
	}
	return top
}

// wordsOf returns the range of words that a note is on, given where they start and end.
func (b *book) wordsOf(n *note, starts, ends []int) *draft.Entry {
	first, _ := slices.BinarySearch(ends, n.from+1)
	end, _ := slices.BinarySearch(starts, n.to)
	if first < end {
		return &draft.Entry{From: first, To: end}
	}
	start, stop := b.blockAt(n.from)
	ahead := n.side == before || first == 0 || starts[first-1] < start
	return &draft.Entry{From: first, To: first, Ahead: ahead && first < len(starts) && starts[first] < stop}
}
