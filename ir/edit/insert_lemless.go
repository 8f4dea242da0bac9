package edit

import (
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

// insertInReading segments a new entry at once. Nothing can point into a rdg, even one that gives the base text.
func (ed *Editor) insertInReading(lemma tei.Span, entry *draft.Entry, s *sides) {
	name := ed.Doc.SpellingIn(ed.Doc.Enclosing(lemma.Start))
	id := ""
	if entry.ID != "" {
		id = ed.newID(entry.ID)
	}
	end := Markup(name.Close("lem"))
	for i := range entry.Readings {
		r := &entry.Readings[i]
		end = append(end, element(name, "rdg", ed.describeNew(r), Markup(s.pad(ed.spellWords(r.Words, name), r)))...)
	}
	start := name.Open("app", draft.Attributes(ed.Doc.Dialect.ID, id)) + name.Open("lem", ed.describeNew(&entry.Lemma))
	ed.insertOnce(lemma.Start, Markup(start))
	ed.insertOnce(lemma.End, append(end, markup(name.Close("app"))))
}
