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
		text = d.Raw(f.withTags(f.Entry.Range()))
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

// withTags widens a range by the tags that touch it. A lemma that is found again by its words may
// lie inside markup that it once took in.
func (f *Form) withTags(r span) span {
	const most = 32
	src, app := f.doc.Src, f.doc.El(f.Entry.App)
	for range most {
		before := strings.TrimRight(src[:r.Start], xmlscan.Spaces)
		if strings.HasSuffix(before, ">") && len(before) != int(app.End) {
			r.Start = tei.Offset(strings.LastIndexByte(before, '<'))
		}
		after := f.doc.SpaceAfter(r.End).End
		if strings.HasPrefix(src[after:], "<") && after != app.Start {
			r.End = after + tei.Offset(strings.IndexByte(src[after:], '>')+1)
		}
	}
	return r
}
