package lemma

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
)

// Verdict says how near a written lemma is to a stretch of the text.
type Verdict uint8

// From nearest to farthest.
const (
	// Same is equal but for white space and markup.
	Same Verdict = iota
	// Folded is equal but for case, Unicode form, punctuation, editorial brackets, joining marks,
	// Greek accents, or one side of a choice.
	Folded
	// Shortened is first and last words, initials, a cut word, or a joining mark for the rest of one.
	Shortened
	// Different is other words.
	Different
)

// Compare judges the content of a lem against the text that its entry points at, which need not be
// balanced. An empty lem is Different from any words: what it stands for is the caller's business.
func Compare(doc *tei.Document, written, text tei.Span) Verdict {
	verdict := compare(doc, written, text)
	if verdict == Different && differsInGlyphs(doc, written, text) {
		return Folded
	}
	return verdict
}

// differsInGlyphs reports whether the only difference is that one has a g where the other has a character.
func differsInGlyphs(doc *tei.Document, written, text tei.Span) bool {
	// A gap is one character of the flat text too, but it stands for no letter.
	if !hasGlyph(doc, written) && !hasGlyph(doc, text) {
		return false
	}
	letters := func(s tei.Span) []rune { return []rune(strings.Join(strings.Fields(doc.Flatten(s, nil).Text), "")) }
	quoted := letters(written)
	return len(quoted) > 0 && slices.EqualFunc(quoted, letters(text), func(a, b rune) bool {
		return a == b || string(a) == tei.ObjectChar || string(b) == tei.ObjectChar
	})
}

func hasGlyph(doc *tei.Document, s tei.Span) bool {
	for n, end := doc.NodeFrom(s.Start), doc.NodeFrom(s.End); n < end; n++ {
		if doc.Local(n) == "g" {
			return true
		}
	}
	return false
}

// sameChars is the quick test for a lem that repeats the text without its anchors and notes.
func sameChars(doc *tei.Document, written, text tei.Span) bool {
	cursors := [...]tei.TextCursor{doc.WalkText(written, nil), doc.WalkText(text, nil)}
	var rest [2]string
	for {
		for i := range cursors {
			for c := &cursors[i]; rest[i] == "" && c.Next(); {
				if !doc.IsBlock(c.Node) {
					rest[i], _ = c.Written()
				}
			}
		}
		n := min(len(rest[0]), len(rest[1]))
		if n == 0 || rest[0][:n] != rest[1][:n] {
			return rest[0] == rest[1]
		}
		rest[0], rest[1] = rest[0][n:], rest[1][n:]
	}
}

func compare(doc *tei.Document, written, text tei.Span) Verdict {
	if doc.Raw(written) == doc.Raw(text) || sameChars(doc, written, text) {
		return Same
	}
	return NewQuote(doc, written, nil).Compare(Read(doc, text, nil))
}

// Compare judges the lemma against the whole of a passage.
func (q *Quote) Compare(text *Passage) Verdict {
	written, found := withoutSpace(q.words), withoutSpace(text.text)
	switch {
	case written == found:
		return Same
	case q.key(bothSides) == "":
		if written != "" && slices.EqualFunc([]rune(written), []rune(found), fold.SameSign) {
			return Folded
		}
		return Different
	}
	forms := slices.Concat(q.forms(text)...)
	if slices.ContainsFunc(forms, func(f form) bool { return q.foldsTo(text, f) }) {
		return Folded
	}
	if slices.ContainsFunc(forms, func(f form) bool { return q.shortens(text, f) }) {
		return Shortened
	}
	return Different
}

func withoutSpace(s string) string {
	return strings.Map(func(c rune) rune {
		if c <= ' ' {
			return -1
		}
		return c
	}, s)
}

// foldsTo lets the lemma give both sides of a choice as plain words, or one side of its own.
func (q *Quote) foldsTo(text *Passage, f form) bool {
	key := strings.Trim(text.view(f).key, "'")
	return key != "" && (key == q.key(f) || key == q.key(f-f%bare+bothSides))
}

// shortens reports whether the phrases of the lemma follow each other from the start of text to its end.
func (q *Quote) shortens(text *Passage, f form) bool {
	a, v := q.abbreviation(f), text.view(f)
	lead, trail := q.joins()
	letters := Range{len(v.key) - len(strings.TrimLeft(v.key, "'")), len(strings.TrimRight(v.key, "'"))}
	at := letters.Start
	for i, words := range a.phrases {
		first, last := i == 0, i == len(a.phrases)-1
		at = v.reach(words, at, func(r Range) bool {
			return (!first || a.openStart || r.Start == letters.Start || lead && v.unspaced(Range{letters.Start, r.Start})) &&
				(!last || a.openEnd || r.End >= letters.End || trail && v.unspaced(Range{r.End - 1, letters.End - 1}))
		})
		if at < 0 {
			return false
		}
	}
	return len(a.phrases) > 0
}

// reach returns the end of the first fitting occurrence of a phrase from a position on, or -1.
func (v *view) reach(words phrase, at int, fits func(Range) bool) int {
	for ; ; at++ {
		next := strings.Index(v.key[at:], words[0].key)
		if next < 0 {
			return -1
		}
		at += next
		if end := v.follow(words, at); end >= 0 && v.cuts[end] >= inWord && fits(Range{at, end}) {
			return end
		}
	}
}

// unspaced reports whether the bytes from the start of r to its end, inclusive, are of one word.
func (v *view) unspaced(r Range) bool {
	const longestCompound = 1024
	return r.End-r.Start < longestCompound && !slices.Contains(v.cuts[r.Start+1:r.End+1], spaced)
}
