package rewrite

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// onlyRepeats reports whether the lem says nothing that the text does not, so that it may be overwritten.
func (f *Form) onlyRepeats() bool {
	return f.Entry.InPlace || f.Entry.Agreement == lemma.Same && !f.hasOwnMarkup()
}

// hasOwnMarkup reports whether the written lemma has tags or comments that the text lacks.
func (f *Form) hasOwnMarkup() bool {
	d, e := f.doc, f.Entry
	written := d.Raw(f.quotation())
	if strings.IndexByte(written, '<') < 0 || written == f.repeat(e) {
		return false
	}
	for c := d.Walk(f.quotation(), nil); c.Next(); {
		isNested := func(n *ir.Entry) bool { return n.App == c.Node }
		switch {
		case c.Node != tei.None && (d.IsMark(c.Node) || slices.ContainsFunc(e.Nested(), isNested)):
			c.Skip()
		case c.Kind == xmlscan.Open || c.Kind == xmlscan.Leaf:
			if !f.textHas(c.Node) {
				return true
			}
		case c.Kind == xmlscan.Aside && !hint.Is(d.Raw(c.Span)):
			return true
		}
	}
	return false
}

// textHas reports whether an element of the lem is a copy of one in the text. In a lem that teiconv
// wrote, any attribute that the text lacks is an edit.
func (f *Form) textHas(n tei.Node) bool {
	d := f.doc
	text := d.Raw(f.Entry.Range())
	if f.Task.Back {
		text += f.tagsBeside(f.Entry.Range())
	}
	if d.IsSilent(n) || d.ID(n) != "" || !strings.Contains(text, d.Src[d.El(n).Start:d.NameEnd(n)]) {
		return false
	}
	for a := range d.Attrs(n) {
		if f.Task.Back && !strings.Contains(text, strings.TrimSpace(d.Raw(a.Span))) {
			return false
		}
	}
	return true
}

// tagsBeside returns the tags between a range and the nearest words, without notes and entries.
// A lemma that is found again by its words may once have taken them in.
func (f *Form) tagsBeside(r span) (tags string) {
	const most = 32
	d := f.doc
	isAside := func(n tei.Node) bool {
		return (d.IsSilent(n) || d.Tag(n) == tei.AppTag) && !d.El(n).Span().Contains(f.Entry.Range())
	}
	// pass returns the markup that has a byte at pos: one tag, or all of a note or an entry.
	pass := func(pos tei.Offset) span {
		start := tei.Offset(strings.LastIndexByte(d.Src[:pos+1], '<'))
		if n := d.Enclosing(start + 1); n != tei.None && isAside(n) {
			return d.El(n).Span()
		}
		tag := span{Start: start, End: pos + tei.Offset(strings.IndexByte(d.Src[pos:], '>')+1)}
		tags += d.Raw(tag)
		return tag
	}
	for range most {
		if before := d.SpaceBefore(r.Start).Start; strings.HasSuffix(d.Src[:before], ">") {
			r.Start = pass(before - 1).Start
		}
		if after := d.SpaceAfter(r.End).End; strings.HasPrefix(d.Src[after:], "<") {
			r.End = pass(after).End
		}
	}
	return tags
}
