package rewrite

import (
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Demote undoes promote, or the adding of an empty lem; fill writes the lemma, or is nil if it is empty.
// It reports whether the entry is without lem again.
func (f *Form) Demote(fill func()) bool {
	d, e := f.doc, f.Entry
	if len(f.Incoming) == 0 || e.Lemma == tei.None || e.Split() != nil || e.Supplied {
		return false
	}
	if fill == nil && f.takeBackLem() {
		return true
	}
	if !f.Incoming.Has(hint.Base) && !f.Incoming.Has(hint.Grouped) {
		return false
	}
	omission, oldPlace := f.addedOmission(), f.oldPlace()
	form := f.without(omission)
	f.moveLemma(form.Readings, oldPlace)
	// The lem itself is the editor's rdg under another name, so whatever they have done to it stays.
	if !f.mayTakeBack(true, form) && !f.wasPromotedInError(form) {
		f.stale("it keeps its lem, without which some witness would read otherwise")
		return false
	}
	if omission != tei.None {
		f.Remove(d.El(omission).Span())
	}
	if !d.El(e.Lemma).SelfClosed() {
		f.keepQuotation() // an editor may have written into it since
	}
	f.moveBack(oldPlace, fill)
	return true
}

// wasPromotedInError reports whether the lem was the only reading of an entry that excludes another,
// as for a transposed line. Earlier releases made base text of it, which gave every witness the line twice.
func (f *Form) wasPromotedInError(form ir.Form) bool {
	return len(form.Readings) == 1 && !form.Readings[0].Attributed && f.doc.Value(f.Entry.App, "exclude") != ""
}

// oldPlace returns where the lem stood as a rdg, or its own end if going there would part a reading
// from what an editor has since said about it.
func (f *Form) oldPlace() tei.Offset {
	d, e := f.doc, f.Entry
	lem := d.El(e.Lemma)
	index, _ := f.Incoming.Number(hint.Base)
	if index == 0 || f.isCommentedOn(e.Lemma) {
		return lem.End
	}
	items := f.items(lem.Parent)
	before := items[min(index, len(items)-1)]
	if n := f.elementAt(before); items[0] != lem.Span() || n != tei.None && f.isCommentedOn(n) {
		return lem.End
	}
	return before.End
}

func (f *Form) moveBack(oldPlace tei.Offset, fill func()) {
	d, e := f.doc, f.Entry
	lem := d.El(e.Lemma)
	open, end := f.renamed(e.Lemma, "rdg")
	if lem.SelfClosed() && fill != nil {
		open, end = strings.TrimSuffix(open, "/>")+">", f.spelling().Close("rdg")
	}
	rdg := splice.Edit{Span: lem.Span(), Text: open, Fill: func() {
		if fill != nil {
			fill()
		}
		if !f.noted() {
			f.Out.Copy(e.Notes())
		}
		f.Out.Text(end)
	}}
	group := conversion.Addition{Node: lem.Parent, Name: "rdgGrp"}
	if f.Incoming.Has(hint.Grouped) && f.Task.AsWritten(group) && len(f.items(lem.Parent)) == 1 {
		rdg.Span = d.El(lem.Parent).Span()
	} else if oldPlace != lem.End {
		f.removeFirst(e.Lemma)
		rdg.Span, rdg.Text = xmlscan.At(oldPlace), d.Raw(d.SpaceAfter(lem.End))+open
	}
	f.edits = append(f.edits, rdg)
}
