package rewrite

import (
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// SetQualifier gives the lem a qualifier: an n, such as "2 of 3", that tells the lemma from others like it
// at its location. A lem keeps an n of its own. The result is the n that the lem will have.
func (f *Form) SetQualifier(qualifier string) string {
	if own, taken := f.lemAttr("n"); taken {
		return f.doc.ValueOf(own.Value)
	}
	if qualifier != "" {
		f.addLemAttr(xmlscan.FormatAttr("n", qualifier))
	}
	return qualifier
}

func (f *Form) lemAttr(name string) (xmlscan.Attr, bool) {
	if f.Entry.Lemma == tei.None {
		return xmlscan.Attr{}, false
	}
	return f.doc.Attr(f.Entry.Lemma, name)
}

// DropQualifier removes it when an entry is no longer tied by its location. One in an unusual
// spelling stays, since the hint could not bring it back.
func (f *Form) DropQualifier() {
	if !f.Entry.Cued {
		return
	}
	d := f.doc
	a, ok := f.lemAttr("n")
	usual := a.Span.End == d.AttrsEnd(f.Entry.Lemma) && d.Raw(a.Span) == ` n="`+d.Raw(a.Value)+`"`
	if ok && (usual || f.Task.Back || !f.Task.Record) {
		f.Replace(a.Span, "")
		f.Hints.Add(hint.Cue, d.Raw(a.Value))
	}
}

// RestoreQualifier undoes DropQualifier.
func (f *Form) RestoreQualifier() {
	qualifier, ok := f.Incoming.Get(hint.Cue)
	if !ok {
		return
	}
	_, taken := f.lemAttr("n")
	if attr := ` n="` + qualifier + `"`; !taken && hint.IsAttr(attr, "n") {
		f.addLemAttr(attr)
	}
}
