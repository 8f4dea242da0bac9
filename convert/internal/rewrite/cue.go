package rewrite

import (
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// A cue is the n of a lem, such as "2 of 3", that tells a lemma from others like it at its location.

// SetCue gives the lem a cue, unless it has an n of its own. Call it before the lem is written.
// It returns the n that the lem will have.
func (f *Form) SetCue(cue string) string {
	if lem := f.Entry.Lemma; lem != tei.None {
		if own, taken := f.doc.Attr(lem, "n"); taken {
			return f.doc.ValueOf(own.Value)
		}
	}
	if cue != "" {
		f.setCueAttr(xmlscan.FormatAttr("n", cue))
	}
	return cue
}

func (f *Form) setCueAttr(attr string) {
	d, lem := f.doc, f.Entry.Lemma
	if d.Tag(lem) != tei.Lem {
		f.cue = attr
	} else if _, taken := d.Attr(lem, "n"); !taken {
		f.Replace(xmlscan.At(d.AttrsEnd(lem)), attr)
	}
}

// oldCue finds the cue of an entry that is read by location.
func (f *Form) oldCue() (xmlscan.Attr, bool) {
	d, lem := f.doc, f.Entry.Lemma
	if !f.Entry.Cued {
		return xmlscan.Attr{}, false
	}
	a, ok := d.Attr(lem, "n")
	usual := a.Span.End == d.AttrsEnd(lem) && d.Raw(a.Span) == ` n="`+d.Raw(a.Value)+`"`
	return a, ok && (usual || f.Task.Back)
}

// DropCue removes the cue when an entry leaves the method.
func (f *Form) DropCue() {
	if a, ok := f.oldCue(); ok {
		f.Replace(a.Span, "")
		f.Hints.Add(hint.Cue, f.doc.Raw(a.Value))
	}
}

// RestoreCue undoes DropCue.
func (f *Form) RestoreCue() {
	cue, ok := f.Incoming.Get(hint.Cue)
	if attr := ` n="` + cue + `"`; ok && hint.IsAttr(attr, "n") {
		f.setCueAttr(attr)
	}
}

// isPlainLem reports whether a lem has no attribute that would be lost with it.
func (f *Form) isPlainLem(lem tei.Node) bool {
	cue, cued := f.oldCue()
	return !f.hasAttrs(lem) || cued && cue.Span == span{Start: f.doc.NameEnd(lem), End: f.doc.AttrsEnd(lem)}
}
