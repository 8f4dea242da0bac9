package edit

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// declarations returns every witness or listWit element that declares w. Each text of a corpus may have one.
func (ed *Editor) declarations(w *tei.WitnessInfo) (found []tei.Node) {
	d := ed.Doc
	if w.Node == tei.None {
		return nil
	}
	for n := w.Node; int(n) < len(d.Elements); n++ {
		if d.Tag(n) == d.Tag(w.Node) && d.Witnesses().Declared(n) == w {
			found = append(found, n)
		}
	}
	return found
}

// Redeclare gives a witness another siglum in its declaration, in the pointers to that, and in the
// page and line breaks that are said to be its own. Recite does the citations.
func (ed *Editor) Redeclare(w *tei.WitnessInfo, old, siglum tei.Siglum) {
	d := ed.Doc
	declarations := ed.declarations(w)
	if n := d.ByID(string(old)); n != tei.None && w.Node == tei.None {
		declarations = append(declarations, n) // a manuscript description or a book stands for it
	}
	for _, n := range declarations {
		for _, name := range d.Dialect.Siglum {
			if d.Value(n, name) == string(old) {
				ed.SetAttribute(n, name, string(siglum))
			}
		}
		if printed := d.PrintedSiglum(n); printed != tei.None && w.Printed == string(old) {
			ed.reprint(printed, old, siglum)
		} else if d.Raw(d.El(n).Content()) == string(old) {
			ed.Replace(d.El(n).Content(), Text(string(siglum)))
		}
	}
	if w.Siglum == old {
		for _, from := range ed.pointersTo(string(old)) {
			ed.redirect(from, string(old), string(siglum))
		}
	}
	for n := range tei.Node(len(d.Elements)) {
		if d.Is(n, tei.Milestone) {
			ed.redirect(pointer{n, "ed"}, string(old), string(siglum))
		}
	}
}

// reprint changes a printed siglum. A hand's suffix keeps its own markup, such as a superscript.
func (ed *Editor) reprint(printed tei.Node, old, siglum tei.Siglum) {
	d := ed.Doc
	words, updated := d.El(printed).Content(), string(siglum)
	if d.El(printed).After > printed+1 {
		stem := span{Start: words.Start, End: d.El(printed + 1).Start}
		suffix, hasStem := strings.CutPrefix(string(old), d.Raw(stem))
		if bare, keepsSuffix := strings.CutSuffix(updated, suffix); hasStem && keepsSuffix {
			words, updated = stem, bare
		}
	}
	ed.Replace(words, Text(updated))
}

// undeclare takes witnesses and groups out of the witness lists. A declaration that something
// else still points at, such as a note or a page break, stays as a description at the head of its list.
func (ed *Editor) undeclare(gone map[*tei.WitnessInfo]bool) {
	for _, list := range ed.witnessLists() {
		if !ed.undeclareIn(list, gone) {
			continue
		}
		if text := ed.Doc.Closest(list, tei.TEI); text > xmlscan.Root {
			// Without a list of its own, a text of a corpus would count as having every witness.
			ed.Warn(list, diag.NotTransformed, "none of this text's witnesses stays, but their list does; take the whole text out of the corpus if it is not wanted")
		} else {
			ed.retire(list)
		}
	}
}

// witnessLists returns the lists that are in no other.
func (ed *Editor) witnessLists() (lists []tei.Node) {
	d := ed.Doc
	for n := xmlscan.Root; int(n) < len(d.Elements); n++ {
		if d.Tag(n) == tei.ListWit {
			lists, n = append(lists, n), d.El(n).After-1
		}
	}
	return lists
}

// undeclareIn reports whether all of a list or a declaration is to go. If not, it removes the parts that are.
func (ed *Editor) undeclareIn(n tei.Node, gone map[*tei.WitnessInfo]bool) bool {
	d := ed.Doc
	var going []tei.Node
	members := 0
	for inner := n + 1; inner < d.El(n).After; inner++ {
		if tag := d.Tag(inner); tag == tei.Witness || tag == tei.ListWit {
			if members++; ed.undeclareIn(inner, gone) {
				going = append(going, inner)
			}
			inner = d.El(inner).After - 1
		}
	}
	emptied := d.Tag(n) == tei.ListWit && members > 0
	if len(going) == members && (emptied || gone[d.Witnesses().Declared(n)]) && !d.IsFileRoot(n) {
		return true
	}
	for _, member := range going {
		ed.retire(member)
	}
	return false
}

func (ed *Editor) retire(n tei.Node) {
	d, list := ed.Doc, ed.Doc.Parent(n)
	ed.RemoveElement(n)
	name, kept := d.SpellingIn(list), Content(nil)
	for _, row := range ed.idsIn(d.El(n).Span()) {
		if id := d.ValueOf(row.Value); ed.isNamedOutside(id, n) {
			ed.newIDs[id] = true
			words := d.Flatten(d.El(row.Node).Content(), nil).Words()
			kept = append(kept, markup(name.Open("bibl", xmlscan.FormatAttr(d.Dialect.ID, id))), Part{Text: words}, markup(name.Close("bibl")))
		}
	}
	at := d.El(n).Start
	if d.Tag(list) == tei.ListWit && kept != nil {
		kept = slices.Concat(Content{markup(name.Open("desc", ""))}, kept, Content{markup(name.Close("desc"))})
		at = d.El(ed.firstMember(list)).Start
	} else if d.AsideAt(at) == tei.None && kept != nil {
		kept = slices.Concat(Content{markup(name.Open("note", ""))}, kept, Content{markup(name.Close("note"))})
	}
	if space := d.SpaceBefore(at); kept != nil && d.Dialect.Modelled {
		ed.Replace(xmlscan.At(space.Start), append(Content{markup(d.Raw(space))}, kept...))
	}
}

func (ed *Editor) firstMember(list tei.Node) tei.Node {
	d := ed.Doc
	for n := range d.Children(list) {
		if local := d.Local(n); local != "head" && local != "desc" {
			return n
		}
	}
	return tei.None
}
