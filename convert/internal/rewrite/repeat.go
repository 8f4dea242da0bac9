package rewrite

import (
	"bytes"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// fidelity says how much of the text's markup a lem repeats.
type fidelity uint8

const (
	verbatim        fidelity = iota // all but the ids
	unlinked                        // nor the pointers that tie an element into the text
	unlinkedPhrases                 // nor lines and paragraphs, since the entry may stand inside one
)

// repeat returns the content for a lem that quotes the base text: the words and their markup,
// without ids, notes and anchors, and with the lemma's marks at their places.
func (w *Writer) repeat(e *ir.Entry) string {
	if !e.InPlace && w.Task.To != tei.PSM && (w.Task.Inline() || w.staysInParagraph(e)) {
		return w.repeatWith(e, unlinkedPhrases)
	}
	return w.repeatWith(e, unlinked)
}

// staysInParagraph holds where an editor has listed the entries in a p, not in a listApp.
func (w *Writer) staysInParagraph(e *ir.Entry) bool {
	d := w.Edition.Doc
	parent := d.Local(d.Parent(e.App))
	return (parent == "p" || parent == "ab") && w.Task.Stays(d.App(e.App))
}

func (w *Writer) repeatWith(e *ir.Entry, fidelity fidelity) string {
	d := w.Edition.Doc
	raw := d.Raw(e.Range())
	onlyWords := len(e.Marks()) == 0 && raw != "" && strings.IndexByte(raw, '<') < 0
	if onlyWords && w.Edition.Whole(e.Range()) {
		return raw
	}
	r := repeater{doc: d, whole: e.Range(), fidelity: fidelity, out: w.scratch[:0], TextCursor: d.WalkText(e.Range(), w.Edition.Gaps())}
	for _, m := range e.Marks() {
		r.upTo(min(m.At, e.To))
		r.out = append(r.out, d.Raw(d.El(m.Node).Span())...)
	}
	r.upTo(e.To)
	w.scratch = r.out
	return string(r.out)
}

type repeater struct {
	tei.TextCursor
	doc      *tei.Document
	whole    span
	fidelity fidelity
	open     []tei.Node // the elements whose start tags are written
	out      []byte
}

func (r *repeater) upTo(end ir.Anchor) {
	d := r.doc
	for r.Limit(end); r.Next(); {
		switch tag := d.Tag(r.Node); {
		case r.IsChars():
			r.chars(d.Raw(r.Span))
		case r.Kind == xmlscan.Aside, tag == tei.Included:
		case r.Kind != xmlscan.Close && (tag == tei.Anchor || d.IsMark(r.Node)):
			r.Skip()
		case r.Kind == xmlscan.Close && len(r.open) > 0 && r.open[len(r.open)-1] == r.Node:
			r.open, r.out = r.open[:len(r.open)-1], append(r.out, d.Raw(r.Span)...)
		case r.Kind != xmlscan.Close && r.keeps(r.Node):
			r.startTag()
		case d.IsBlock(r.Node) && len(r.out) > 0 && !xmlscan.IsSpace(r.out[len(r.out)-1]):
			r.out = append(r.out, ' ')
		}
	}
}

func (r *repeater) keeps(n tei.Node) bool {
	d := r.doc
	if r.fidelity == unlinkedPhrases && d.Is(n, tei.Block) {
		return false
	}
	if r.fidelity != verbatim && d.El(n).Content().Empty() && d.Value(n, "spanTo") != "" {
		return false // a second start of the span, and in a list at the back it would point backwards
	}
	fits := len(r.open) > 0 || tei.LemName.Admits(d.Model(n))
	return fits && r.whole.Contains(d.El(n).Span()) && !d.IsWrapper(n)
}

// chars must not let "]]" and ">" meet where something between them is left out.
func (r *repeater) chars(raw string) {
	meet := func(before, after string) bool {
		return bytes.HasSuffix(r.out, []byte(before)) && strings.HasPrefix(raw, after)
	}
	if meet("]]", ">") || meet("]", "]>") {
		raw = strings.Replace(raw, ">", "&gt;", 1)
	}
	r.out = append(r.out, raw...)
}

func (r *repeater) startTag() {
	r.out = append(r.out, copyOfTag(r.doc, r.Node, r.fidelity)...)
	if r.Kind == xmlscan.Open {
		r.open = append(r.open, r.Node)
	}
}

// copyOfTag returns the start tag for a second copy of n.
func copyOfTag(d *tei.Document, n tei.Node, fidelity fidelity) string {
	id, _ := d.IDAttr(n)
	tag, rest := "", span{Start: d.El(n).Start, End: d.El(n).Inner}
	for a := range d.Attrs(n) {
		isLink := a.Name == "next" || a.Name == "prev" || a.Name == "spanTo"
		if a.Span == id.Span || isLink && fidelity != verbatim {
			tag, rest.Start = tag+d.Src[rest.Start:a.Span.Start], a.Span.End
		}
	}
	return tag + d.Raw(rest)
}

// copyOf returns the base text with all its markup, or failing that its repeat.
func (w *Writer) copyOf(e *ir.Entry) string {
	ed := w.Edition
	if ed.ParentAt(e.From) != ed.ParentAt(e.To) {
		return w.repeat(e)
	}
	var text strings.Builder
	for c := ed.Doc.Walk(e.Range(), ed.Gaps()); c.Next(); {
		if raw := ed.Doc.Raw(c.Span); !hint.Is(raw) && ed.Doc.Tag(c.Node) != tei.Included {
			text.WriteString(raw)
		}
	}
	return text.String()
}

// plain returns the words of the base text as they are spelled, without any markup.
func (w *Writer) plain(e *ir.Entry) string {
	d := w.Edition.Doc
	var text strings.Builder
	for c := d.WalkText(e.Range(), w.Edition.Gaps()); c.Next(); {
		if c.IsChars() {
			text.WriteString(d.Raw(c.Span))
		} else if d.IsBlock(c.Node) {
			text.WriteByte(' ')
		}
	}
	return tei.Collapse(text.String())
}

func (w *Writer) marksOnly(e *ir.Entry) string {
	var marks strings.Builder
	for _, m := range e.Marks() {
		marks.WriteString(w.Edition.Doc.Raw(w.Edition.Doc.El(m.Node).Span()))
	}
	return marks.String()
}
