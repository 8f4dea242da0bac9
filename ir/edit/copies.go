package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// spellOutCopies writes out the empty elements that stand for another by copyOf or sameAs, where chosen holds for that other.
func (ed *Editor) spellOutCopies(chosen func(original tei.Node) bool) {
	d := ed.Doc
	if !ed.HasCopies() {
		return
	}
	for n := range tei.Node(len(d.Elements)) {
		if original := d.CopyTarget(n); original != tei.None && chosen(original) {
			ed.spellOut(n)
		}
	}
}

// spellOutIn writes out the copies that a reading is or holds, so that its words stand in it.
func (ed *Editor) spellOutIn(r *ir.Reading) {
	for n := r.Node; n != tei.None && n < ed.Doc.El(r.Node).After; n++ {
		ed.spellOut(n)
	}
}

// spellOutCopiesOf saves the words of an element that is about to go, for those that copy it.
func (ed *Editor) spellOutCopiesOf(id string) {
	for _, from := range ed.pointersTo(id) {
		if from.attribute == "copyOf" || from.attribute == "sameAs" {
			ed.spellOut(from.node)
		}
	}
}

func (ed *Editor) spellOut(n tei.Node) {
	d := ed.Doc
	original := d.CopyTarget(n)
	if original == tei.None || ed.attribute(n, "copyOf")+ed.attribute(n, "sameAs") == "" || d.Holds(original, n) {
		return
	}
	ed.SetAttribute(n, "copyOf", "")
	ed.SetAttribute(n, "sameAs", "")
	content := Source(d.El(original).Content()).Again()
	if tag := d.Tag(original); tag == tei.AppTag || d.IsObject(original) {
		content = Source(d.El(original).Span()).Again()
	}
	if e := ed.EntryAt(d.Closest(n, tei.AppTag)); e != nil {
		if e := ed.EntryAt(d.Closest(original, tei.AppTag)); e != nil && !e.InPlace && e.Lemma == original {
			content = ed.quotation(e)
		}
		if i := slices.IndexFunc(ed.Readings(e), func(r *ir.Reading) bool { return r.Node == n }); i >= 0 {
			ed.setContent(ed.Readings(e)[i], content)
			return
		}
	}
	if d.Tag(n) == tei.AppTag || d.IsObject(original) {
		ed.Replace(d.El(n).Span(), content)
		return
	}
	ed.Replace(d.El(n).Span(), Content{{filled: &filledElement{n, content}}})
}

// filledElement is an empty element of the source, with content.
type filledElement struct {
	node    tei.Node
	content Content
}

// readsCopyOf reports whether a witness has an entry at some other place, in a copy of the passage that holds it.
func (ed *Editor) readsCopyOf(e *ir.Entry, who ir.Who) bool {
	d := ed.Doc
	for n := d.Parent(e.App); n != tei.None && ed.HasCopies(); n = d.Parent(n) {
		for _, from := range ed.pointersTo(d.ID(n)) {
			if d.CopyTarget(from.node) != n {
				continue
			}
			host := ed.EntryAt(d.Closest(from.node, tei.AppTag))
			if host == nil {
				return true
			}
			if r := ed.Reads(host, who).Reading; r != nil && d.Holds(r.Node, from.node) && host != e {
				return true
			}
		}
	}
	return false
}
