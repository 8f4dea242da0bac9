package edit

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// WriteLemmaAsReading is for a new entry in an edition whose entries have no lem. The lem must name all its witnesses.
func (ed *Editor) WriteLemmaAsReading(e *ir.Entry) {
	d := ed.Doc
	if d.Tag(e.Lemma) != tei.Lem {
		return
	}
	el := d.El(e.Lemma)
	for _, tag := range []tei.Span{{Start: el.Start, End: el.Inner}, {Start: el.InnerEnd, End: el.End}} {
		if !tag.Empty() {
			ed.Replace(tag, Markup(strings.Replace(d.Raw(tag), "lem", "rdg", 1)))
		}
	}
}

// canSegment reports whether a plain entry can go into a segmented edition as it is. That spares the edition a
// conversion, which would reach its entries of other methods too; and nothing can point into a rdg.
func (ed *Editor) canSegment(lemma tei.Span, entry *draft.Entry) bool {
	d, parent := ed.Doc, ed.Doc.Enclosing(lemma.Start)
	hasNotes := func(r draft.Reading) bool { return r.Notes != nil }
	isPlain := entry.Type == "" && entry.Notes == nil && !hasNotes(entry.Lemma) && !slices.ContainsFunc(entry.Readings, hasNotes)
	hasRoom := parent == d.Enclosing(lemma.End) && d.Model(parent).Admits(tei.AppName) && ed.admitsAll(tei.LemName, lemma)
	return ed.inserted.method == tei.PSM && isPlain && hasRoom && lemma.Start >= ed.inserted.segmentedTo
}

func (ed *Editor) segment(lemma tei.Span, entry *draft.Entry, s *sides) {
	ed.inserted.segmentedTo = lemma.End
	name := ed.Doc.SpellingIn(ed.Doc.Enclosing(lemma.Start))
	id := ""
	if entry.ID != "" {
		id = ed.newID(entry.ID)
	}
	attrs := ed.describeNew(&entry.Lemma)
	start, end := name.Open("lem", attrs), Markup(name.Close("lem"))
	if lemma.Empty() {
		start, end = name.Leaf("lem", attrs), nil
	}
	for i := range entry.Readings {
		r := &entry.Readings[i]
		end = append(end, element(name, "rdg", ed.describeNew(r), Markup(s.pad(ed.spellWords(r.Words, name), r)))...)
	}
	ed.insertOnce(lemma.Start, Markup(name.Open("app", draft.Attributes(ed.Doc.Dialect.ID, id))+start))
	ed.insertOnce(lemma.End, append(end, markup(name.Close("app"))))
}
