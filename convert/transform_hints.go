package convert

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// forgetSpelling takes from the hints of the revised entries what they say of the old lem and readings.
// The place of an entry in its list still holds, and as a rule so do its old links.
func forgetSpelling(ed *edit.Editor) {
	d, unsure := ed.Doc, unsureLinks(ed)
	for _, h := range hint.Find(d.Document) {
		e := ed.EntryAt(d.Enclosing(h.Span.Start))
		if e == nil || !ed.IsRevised(e) && !unsure[e] || h.Fields.Kind() != hint.Entry {
			continue
		}
		if h.Fields.Value(hint.Lem) == "note" {
			removeQuotation(ed, e.App)
		}
		if h.Method == tei.LOC.String() && e.Lemma != tei.None && locate.IsQualifier(d.Value(e.Lemma, "n")) {
			ed.SetAttribute(e.Lemma, "n", "")
		}
		kept := slices.DeleteFunc(slices.Clone(h.Fields), func(f hint.Field) bool {
			isLink := f.Key == hint.From || f.Key == hint.To || f.Key == hint.Loc
			return f.Key != hint.Number && f.Key != hint.Bound && (!isLink || unsure[e])
		})
		if len(kept) == 0 {
			ed.Replace(h.Span, nil)
		} else {
			ed.Replace(h.Span, edit.Markup(hint.Format(h.Method, kept...)))
		}
	}
}

// unsureLinks finds the entries whose old links may lead to the right words, but to the wrong side
// of a space or of an insertion: a revised lemma that is or was empty or has white space at an edge, and
// the lemmata that begin or end with it.
func unsureLinks(ed *edit.Editor) map[*ir.Entry]bool {
	unsure := map[*ir.Entry]bool{}
	for _, e := range ed.Entries {
		if !ed.IsRevised(e) {
			continue
		}
		lemma := ed.LemmaOf(e)
		spaced := hasSpacedEdge(ed.BaseText(e.Range()).Text) || lemma != nil && hasSpacedEdge(ed.Spelled(ed.ContentOf(lemma))) ||
			ed.TextIn(e.Range()) == tei.Nothing
		if !spaced && lemma != nil && ed.HasWords(ed.ContentOf(lemma)) {
			continue
		}
		chain := ed.Chain(e)
		unsure[chain[0]] = unsure[chain[0]] || spaced || len(chain) > 1
		for outer := range ed.Enclosing(e) {
			before, after := tei.Span{Start: outer.From, End: e.From}, tei.Span{Start: e.To, End: outer.To}
			if ed.TextIn(before) != tei.Something || ed.TextIn(after) != tei.Something {
				unsure[chain[0]], unsure[ed.Chain(outer)[0]] = true, true
			}
		}
	}
	return unsure
}

func hasSpacedEdge(text string) bool { return strings.Trim(text, xmlscan.Spaces) != text }

// removeQuotation removes the note in which segmenting has kept a shortened lem.
func removeQuotation(ed *edit.Editor, app tei.Node) {
	d := ed.Doc
	for _, n := range slices.Backward(slices.Collect(d.Children(app))) {
		if d.Tag(n) == tei.Note && d.Value(n, "type") == "lemma" {
			ed.RemoveElement(n)
			return
		}
	}
}
