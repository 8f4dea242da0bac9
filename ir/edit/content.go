package edit

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Content is what a reading holds: ranges of the source, new text and further entries.
type Content []Part

// Part is one of the three.
type Part struct {
	Source tei.Span
	// Repeated says that the range stands somewhere else too, where its ids, notes and page breaks stay.
	Repeated bool
	Text     string
	Entry    *ir.Entry

	markup string // new tags, which only the IR spells
	filled *filledElement
	later  *Content   // still being added to
	origin diag.Place // where the markup of an inserted entry was taken from
}

// Text returns content that is new text.
func Text(words string) Content { return Content{{Text: words}} }

// Source returns content that is a range of the source.
func Source(s tei.Span) Content {
	if s.Empty() {
		return nil
	}
	return Content{{Source: s}}
}

func markup(tags string) Part { return Part{markup: tags} }

// Again returns a second copy of the content.
func (c Content) Again() Content {
	again := slices.Clone(c)
	for i := range again {
		again[i].Repeated = true
	}
	return again
}

// ContentOf returns what a reading holds by now.
func (ed *Editor) ContentOf(r *ir.Reading) Content {
	if revision := ed.rewritten[r]; revision != nil {
		return revision.content
	}
	return Source(ed.Doc.El(r.Node).Content())
}

// Markup returns content that is spelled already, such as a processing instruction.
func Markup(spelled string) Content {
	if spelled == "" {
		return nil
	}
	return Content{markup(spelled)}
}

// Spelled returns content as it would be written a second time, with its white space collapsed.
// Contents that are spelled alike give the same text, whatever stands round them.
func (ed *Editor) Spelled(c Content) string {
	p := printer{Editor: ed, repeating: true}
	p.content(c)
	return strings.TrimSuffix(strings.TrimPrefix(tei.Collapse("|"+p.out.String()+"|"), "|"), "|")
}

// HasWords reports whether content holds any letter, gap or sign of the text.
func (ed *Editor) HasWords(c Content) bool {
	return slices.ContainsFunc(c, func(part Part) bool {
		return !xmlscan.Blank(part.Text) || !part.Source.Empty() && ed.Doc.TextIn(part.Source, nil) == tei.Something
	})
}

// entriesIn returns the outermost of the segmented entries in a range of the source. Those in its notes
// do not vary its words, and are returned apart.
func (ed *Editor) entriesIn(s tei.Span) (entries, inNotes []*ir.Entry) {
	d := ed.Doc
	first := d.NodeFrom(s.Start)
	for i := d.AppFrom(first); i < len(d.Apps) && d.El(d.Apps[i].Node).Start < s.End; {
		app := d.Apps[i]
		switch e := ed.EntryAt(app.Node); {
		case e == nil || !e.InPlace:
		case d.Closest(app.Node, tei.Note) >= first:
			inNotes = append(inNotes, e)
		case app.Host == tei.None || d.Closest(app.Node, tei.Lem, tei.Rdg) > app.Host:
			entries = append(entries, e)
		}
		if i++; i < len(d.Apps) && d.Apps[i].Host != tei.None {
			i = d.AppFrom(d.El(app.Node).After)
		}
	}
	return entries, inNotes
}

// resolve returns a range of the source with what choose gives in place of each entry in it. Unless
// it is the original, the text between the entries is a second copy.
func (ed *Editor) resolve(s tei.Span, original bool, choose func(*ir.Entry) Content) (content Content) {
	text := func(end ir.Anchor) {
		if s.Start < end {
			content = append(content, Part{Source: span{Start: s.Start, End: end}, Repeated: !original})
		}
	}
	entries, _ := ed.entriesIn(s)
	for _, e := range entries {
		text(ed.Doc.El(e.App).Start)
		content, s.Start = append(content, choose(e)...), ed.Doc.El(e.App).End
	}
	text(s.End)
	return content
}

// lacuna returns the marks that say, inside a reading of e, that some of it is lost.
func (ed *Editor) lacuna(e *ir.Entry) Content {
	name := ed.Doc.SpellingIn(e.App)
	return Markup(name.Leaf("lacunaStart", "") + name.Leaf("lacunaEnd", ""))
}

// quotation returns the base text of an entry as content for its lem: with its markup where that is whole, else its words.
func (ed *Editor) quotation(e *ir.Entry) Content {
	d, r := ed.Doc, e.Range()
	whole := ed.Whole(r) && ed.ParentAt(r.Start) == ed.ParentAt(r.End) && d.HoldsWords(ed.ParentAt(r.Start))
	if whole && ed.admitsAll(tei.LemName, r) {
		return Source(r).Again()
	}
	if words := ed.BaseText(r).Words(); words != "" {
		return Text(words)
	}
	return nil
}
