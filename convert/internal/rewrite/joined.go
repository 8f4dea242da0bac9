package rewrite

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/ir"
)

// joinedContent undoes setShare, for the reading at position in the entry and index in the hints.
func (f *Form) joinedContent(position, index int) string {
	d := f.doc
	var joined []byte
	words, wordsEnd := "", f.Entry.From // of the last share that had any
	for i, piece := range append([]*ir.Entry{f.Entry}, f.Entry.Parts()...) {
		reading := d.Readings(piece.App, nil)[position].Node
		own := d.Flatten(d.El(reading).Content(), nil).Text
		content := f.unpadded(piece, d.El(reading).Content(), index)
		if i > 0 && runTogether(words, own) && f.partedBetween(wordsEnd, piece) {
			joined = append(joined, ' ')
		}
		for n, depth := reading+1, f.reopened(piece, index); depth > 0 && n < d.El(reading).After; n, depth = n+1, depth-1 {
			end := f.endTag(n)
			continues := d.El(n).Start == content.Start && !d.El(n).SelfClosed() && bytes.HasSuffix(joined, []byte(end))
			if !continues || !f.repeatsTag(joined, n) {
				break
			}
			joined, content.Start = joined[:len(joined)-len(end)], d.El(n).Inner
		}
		joined = append(joined, f.Task.WithoutSpentHints(content)...)
		if own != "" {
			words, wordsEnd = own, d.El(piece.App).End
		}
	}
	return string(joined)
}

// runTogether reports whether two shares of a reading would make one word.
func runTogether(first, second string) bool {
	last, _ := utf8.DecodeLastRuneInString(first)
	next, _ := utf8.DecodeRuneInString(second)
	touch := first != "" && second != "" && last > ' ' && next > ' '
	return touch && words.Wrapped.Separates(last, next)
}

// partedBetween reports whether white space or the end of a line stands between pos and a later piece,
// outside the pieces. An editor who types there sees no need for a space in the reading.
func (f *Form) partedBetween(pos ir.Anchor, last *ir.Entry) bool {
	for _, piece := range f.Entry.Parts() {
		el := f.doc.El(piece.App)
		if el.Start >= pos && el.Start <= f.doc.El(last.App).Start {
			if f.Edition.TextIn(span{Start: pos, End: el.Start}) != tei.Nothing {
				return true
			}
			pos = el.End
		}
	}
	return false
}

// unpadded returns the content of a reading without the spaces that a hint says were added to it.
func (f *Form) unpadded(piece *ir.Entry, content span, index int) span {
	for _, field := range f.Task.Incoming(piece.App) {
		side, mine := strings.CutPrefix(field.Value, strconv.Itoa(index)+",")
		switch raw := f.doc.Raw(content); {
		case !mine || field.Key != hint.Padded:
		case side == "0" && strings.HasPrefix(raw, " "):
			content.Start++
		case side == "1" && strings.HasSuffix(raw, " "):
			content.End--
		}
	}
	return content
}

// repeatsTag reports whether a tag that was opened again still says only what its original does.
func (f *Form) repeatsTag(earlier []byte, n tei.Node) bool {
	for a := range f.doc.Attrs(n) {
		if !bytes.Contains(earlier, []byte(strings.TrimSpace(f.doc.Raw(a.Span)))) {
			return false
		}
	}
	return true
}

func (f *Form) reopened(piece *ir.Entry, index int) int {
	for _, field := range f.Task.Incoming(piece.App) {
		if value, mine := strings.CutPrefix(field.Value, strconv.Itoa(index)+","); mine && field.Key == hint.Reopened {
			depth, _ := hint.Count(value)
			return depth
		}
	}
	return 0
}
