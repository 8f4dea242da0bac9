package markup

import (
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/locate"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xmlscan"
)

// A cue is the n of a lem, such as "2 of 3", that tells a lemma from others like it at its location.

// SetCue gives the lem a cue, unless it has an n of its own. Call it before the lem is written.
// It returns the n that the lem will have.
func (f *Form) SetCue(cue string) string {
	d, lem := f.doc, f.Entry.Lemma
	if lem != tei.None {
		if own, taken := d.Attr(lem, "n"); taken {
			return d.ValueOf(own.Value)
		}
	}
	if f.cue = cue; cue != "" && d.Tag(lem) == tei.Lem {
		f.Replace(xmlscan.At(d.AttrsEnd(lem)), xmlscan.FormatAttr("n", cue))
	}
	return cue
}

// oldCue finds the cue of an entry that is read by location.
func (f *Form) oldCue() (xmlscan.Attr, bool) {
	d, lem := f.doc, f.Entry.Lemma
	if lem == tei.None || f.Trip.From != tei.LOC {
		return xmlscan.Attr{}, false
	}
	a, ok := d.Attr(lem, "n")
	cue := d.ValueOf(a.Value)
	return a, ok && locate.IsQualifier(cue) && a.Span.End == d.AttrsEnd(lem) && d.Raw(a.Span) == xmlscan.FormatAttr("n", cue)
}

// DropCue removes the cue when an entry leaves the method.
func (f *Form) DropCue() {
	if a, ok := f.oldCue(); ok {
		f.Replace(a.Span, "")
		f.Hints.Add(hint.Cue, f.doc.ValueOf(a.Value))
	}
}

// RestoreCue undoes DropCue.
func (f *Form) RestoreCue() {
	if cue := f.Incoming.Value(hint.Cue); locate.IsQualifier(cue) {
		f.SetCue(cue)
	}
}

// isPlainLem reports whether a lem has no attribute that would be lost with it.
func (f *Form) isPlainLem(lem tei.Node) bool {
	cue, cued := f.oldCue()
	return !f.hasAttrs(lem) || cued && cue.Span.Start == f.doc.NameEnd(lem)
}
