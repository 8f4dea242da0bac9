package psm

import (
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// liftMarks keeps the lemma's marks out of the base text, where TEI does not allow them.
func (r *reader) liftMarks(e *ir.Entry) {
	d := r.doc
	marks := d.Marks(e.Lemma)
	if len(marks) == 0 {
		return
	}
	amongWords := !atEdges(d, e.Range(), marks)
	for _, mark := range marks {
		e.More().Marks = append(e.More().Marks, ir.Mark{Node: mark, At: d.El(mark).Start})
		standIn := ""
		if amongWords {
			standIn = r.task.Pin(hint.Mark, e.App)
		}
		r.ed.Cut(d.El(mark).Span(), standIn)
	}
}

// atEdges reports whether all marks stand before or after the words, where the way back puts them anyway.
func atEdges(d *tei.Document, content span, marks []tei.Node) bool {
	for len(marks) > 0 && d.SpaceAfter(content.Start).End == d.El(marks[0]).Start {
		content.Start, marks = d.El(marks[0]).End, marks[1:]
	}
	if len(marks) == 0 {
		return true
	}
	for last := len(marks) - 1; last >= 0; last-- {
		if d.SpaceBefore(content.End).Start != d.El(marks[last]).End {
			return false
		}
		content.End = d.El(marks[last]).Start
	}
	// Words in a nested entry would do as well, but only if they are in its base reading.
	for c := d.Walk(content, nil); c.Next(); {
		if c.Node != tei.None && (d.Tag(c.Node) == tei.AppTag || d.IsSilent(c.Node)) {
			c.Skip()
		} else if !xmlscan.Blank(c.Chars()) {
			return true
		}
	}
	return false
}
