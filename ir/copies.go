package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// copies keeps a walk through copyOf and sameAs from going round in circles, or from multiplying without end.
type copies struct {
	any     bool // the edition may have some
	copying []tei.Node
	copied  int // bytes of the source
}

// copy walks the content of the element that another stands for, as this witness has it.
func (w *Walker) copy(target tei.Node) {
	const deepest, mostTimes, leastCost = 32, 16, 64
	d := w.doc
	if target == tei.None {
		return
	}
	el := d.El(target)
	w.copied += leastCost + int(el.End-el.Start)
	if slices.Contains(w.copying, target) || len(w.copying) >= deepest || w.copied > mostTimes*len(d.Src) {
		w.ed.warnOnce(target, diag.UnreadCopy, "this element is copied into itself, or too many times over, so some copies are left empty; write the words out")
		return
	}
	w.apart(target, func() { w.original(target) })
}

// apart walks something that stands elsewhere, without its marks and without losing the place.
func (w *Walker) apart(n tei.Node, walk func()) {
	base, turns := w.base, w.turns
	w.copying, w.turns = append(w.copying, n), nil
	walk()
	w.copying, w.base, w.turns = w.copying[:len(w.copying)-1], base, turns
}

func (w *Walker) original(target tei.Node) {
	d := w.doc
	el := d.El(target)
	isReading := d.Tag(target) == tei.Lem || d.Tag(target) == tei.Rdg
	switch app := d.Closest(target, tei.AppTag); {
	case d.CopyTarget(target) != tei.None:
		w.copy(d.CopyTarget(target))
	case target == app && w.ed.entryOf(app) != nil:
		w.piecesOf(w.ed.entryOf(app), w.piece)
	case target == app:
		w.nested(app)
	case isReading && app != tei.None:
		w.originalReading(app, target)
	case w.ed.isCut(target):
		w.reading(el.Content(), nil)
	default:
		w.base = d.Walk(el.Content(), w.ed.gaps)
		w.lemma(w.pieceFrom(el.Inner), w.pieceFrom(el.InnerEnd+1), el.InnerEnd)
	}
}

func (w *Walker) originalReading(app, reading tei.Node) {
	if e := w.ed.entryOf(app); e != nil && e.Lemma == reading && !e.Supplied {
		w.piecesOf(e, w.inside)
		return
	}
	s := w.ed.looseStatement(app)
	defer s.release()
	if i := s.indexOf(reading); i >= 0 {
		w.whole(s, i, true)
	}
}

// surroundsOriginal reports whether a piece is all of the line that is being copied, and its entry goes on beyond that line.
// The line then lies in the entry's lemma, and the copy has the lemma's words: that is how a witness gets two lines transposed.
func (w *Walker) surroundsOriginal(p Piece) bool {
	if len(w.copying) == 0 || p.Entry.Split() == nil && w.ed.chainOf(p.Entry.App) == nil {
		return false
	}
	original := w.copying[len(w.copying)-1]
	content := w.doc.El(original).Content()
	if w.doc.IsPartOfEntry(original) || p.From < content.Start || p.To > content.End {
		return false
	}
	return w.ed.TextIn(span{Start: content.Start, End: p.From}) != tei.Something && w.ed.TextIn(span{Start: p.To, End: content.End}) != tei.Something
}

// inside walks the lemma of a piece, with what the witness has at the entries in it.
func (w *Walker) inside(i int) { w.lemma(i+1, int(w.pieces[i].After), w.pieces[i].To) }

// piecesOf calls walk for each piece of an entry, and of the entries that continue it.
// An insertion just where the entry is cut lies in neither piece, but is part of its words.
func (w *Walker) piecesOf(e *Entry, walk func(i int)) {
	apps, end := []tei.Node{e.App}, e.To
	if c := w.ed.chainOf(e.App); c != nil && c.apps[0] == e.App && (len(w.copying) > 0 || len(e.Parts()) > 0) {
		apps = c.apps
		if last := w.ed.entryOf(apps[len(apps)-1]); last != nil {
			end = max(end, last.To)
		}
	}
	reached, next := Anchor(-1), len(w.pieces) // next is the first piece outside the last one walked
	for i := w.pieceFrom(e.From); i < len(w.pieces) && w.pieces[i].From <= end; i++ {
		p := w.pieces[i]
		own := slices.Contains(apps, p.Entry.App)
		if isInsertionBetween := i >= next && p.Range().Empty(); !own && !isInsertionBetween {
			continue
		}
		if reached >= 0 && w.ed.TextIn(span{Start: reached, End: p.From}) != tei.Nothing {
			w.space()
		}
		w.base, reached, next = w.doc.Walk(p.Range(), w.ed.gaps), p.To, int(p.After)
		if !own {
			w.piece(i)
		} else if walk(i); p.To >= end {
			return
		}
	}
}

// entryOf returns the entry of the base text that an app makes, or nil.
func (ed *Edition) entryOf(app tei.Node) *Entry {
	l := ed.laidOut()
	if l.placed == nil {
		l.placed = make(map[tei.Node]*Entry, len(ed.Entries))
		for _, e := range ed.Entries {
			l.placed[e.App] = e
		}
	}
	return l.placed[app]
}
