package layout

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Footnote is an entry or a note, tied to a range of Body that cuts no word.
type Footnote struct {
	From, To int
	Series   int            // Apparatus, Notes, or Chosen plus an index into Book.Series
	Entry    *printed.Entry // nil for a note
	Note     string

	node tei.Node
}

// The series of footnotes.
const (
	Apparatus = iota
	Notes
	Chosen
)

// unknown is a place that the text has not come to yet.
const unknown = -1

// places are those that footnotes wait for.
type places struct {
	waiting []*Footnote            // they begin with the next thing that is seen
	targets map[tei.Node]*Footnote // what notes point at, with its place once the text has come to it
	note    *Footnote              // the last note
}

func (s *setter) settle() {
	for _, f := range s.waiting {
		f.From, f.To = s.Out.Len(), s.Out.Len()
	}
	s.waiting = s.waiting[:0]
}

// placeHere ties a footnote without words to the nearest place in a line.
func (s *setter) placeHere(f *Footnote) {
	if len(s.Paragraphs) > 0 && len(s.waiting) == 0 && (s.inLine && !s.runsIn || s.Track.AfterBlock) {
		f.From, f.To = s.Out.Len(), s.Out.Len()
	} else {
		f.From, s.waiting = unknown, append(s.waiting, f)
	}
}

func (s *setter) Enter(p ir.Piece, _ tei.Node, _ bool) {
	s.Track.Enter(p)
	e := s.Entry(p.Entry.App)
	if e.Silent || s.entries[e.Index] != nil {
		return
	}
	if !s.Track.Aside() {
		f := &Footnote{From: unknown, Series: s.seriesOfEntry(e), Entry: e}
		s.entries[e.Index], s.Footnotes, s.waiting = f, append(s.Footnotes, f), append(s.waiting, f)
	} else if s.note != nil && s.doc.El(s.note.node).Span().Contains(p.Range()) {
		s.entries[e.Index], s.note.Note = s.note, strings.TrimSpace(s.note.Note+" "+s.InParentheses(e))
	}
}

func (s *setter) Leave(p ir.Piece, _ bool) {
	s.Track.Leave()
	switch f := s.entries[s.Entry(p.Entry.App).Index]; {
	case f == nil || f.Entry == nil:
	case f.From == unknown:
		s.waiting = slices.DeleteFunc(s.waiting, func(other *Footnote) bool { return other == f })
		s.placeHere(f)
	default:
		f.To = s.Out.Len()
	}
}

func (s *setter) BeginNote(n tei.Node) {
	s.note = &Footnote{Series: cmp.Or(s.seriesOf(n), Notes), Note: s.Note(n), node: n}
	s.Footnotes = append(s.Footnotes, s.note) // even if it is empty: an entry in it may yet give it words
	s.placeHere(s.note)
}

// seriesOf returns the chosen series that an element belongs to, or else 0.
func (s *setter) seriesOf(n tei.Node) int {
	if n == tei.None {
		return 0
	}
	kinds := s.doc.Value(n, "type") + " " + s.doc.Value(n, "cause") + " " + s.doc.Value(n, "ana")
	for i, wanted := range s.Series {
		for kind := range strings.FieldsSeq(kinds) {
			if strings.TrimPrefix(kind, "#") == wanted {
				return Chosen + i
			}
		}
	}
	return 0
}

// seriesOfEntry goes by the type of an entry or of its list, or else by one that all its variants have.
func (s *setter) seriesOfEntry(e *printed.Entry) int {
	if len(s.Series) == 0 {
		return Apparatus
	}
	if own := cmp.Or(s.seriesOf(e.App), s.seriesOf(s.doc.Closest(e.App, tei.ListApp))); own != 0 {
		return own
	}
	var all []int
	for _, r := range s.ed.Readings(e.Entry) {
		if !r.IsLemma() {
			all = append(all, s.seriesOf(r.Node))
		}
	}
	if all = slices.Compact(all); len(all) == 1 {
		return all[0]
	}
	return Apparatus
}

// targetOf returns the first element that a note points at, unless the note stands in it.
func (s *setter) targetOf(note tei.Node) tei.Node {
	first, _, _ := strings.Cut(strings.TrimSpace(s.doc.Value(note, "target")), " ")
	if target := s.doc.Target(first); target != tei.None && !s.doc.Holds(target, note) {
		return target
	}
	return tei.None
}

func (s *setter) findTargets() {
	s.targets = map[tei.Node]*Footnote{}
	for _, n := range s.doc.Find(xmlscan.Root, tei.Note) {
		s.targets[s.targetOf(n)] = nil
	}
	delete(s.targets, tei.None)
}

func (s *setter) passTarget(n tei.Node) {
	if place, isTarget := s.targets[n]; isTarget && place == nil {
		s.targets[n] = &Footnote{From: unknown}
		s.waiting = append(s.waiting, s.targets[n])
	}
}

// finish gives each footnote its last place, and lists the entries that have none.
func (s *setter) finish() {
	if len(s.waiting) > 0 && len(s.Paragraphs) == 0 {
		s.beginParagraph()
	}
	s.settle()
	s.endLine()
	s.closeParagraph()
	s.Body = s.Out.Bytes()
	for _, e := range s.Entries {
		if s.entries[e.Index] == nil && !e.Silent {
			s.placeByLine(e)
		}
	}
	for _, app := range s.doc.Apps {
		if s.Entry(app.Node) == nil && app.Host == tei.None && s.doc.InPart(s.ed.Part, s.doc.El(app.Node).Span()) {
			s.placeListedNotes(app.Node)
		}
	}
	s.Footnotes = slices.DeleteFunc(s.Footnotes, func(f *Footnote) bool { return f.Entry == nil && f.Note == "" })
	for _, f := range s.Footnotes {
		if f.Entry == nil && s.targets[s.targetOf(f.node)] != nil {
			f.From = s.targets[s.targetOf(f.node)].From
			f.To = f.From
		}
		// A mark inside a word would keep its letters from being joined, as Arabic and Devanagari need.
		f.From, f.To = printed.WholeWords(s.Body, f.From, f.To)
	}
	slices.SortStableFunc(s.Footnotes, func(a, b *Footnote) int { return cmp.Compare(a.From, b.From) })
}

// placeListedNotes prints the notes of an app that is no entry, since it has no lemma and names no place.
func (s *setter) placeListedNotes(app tei.Node) {
	list := s.doc.Parent(app)
	for n := range s.doc.Children(app) {
		switch place := s.targets[list]; {
		case s.doc.Tag(n) != tei.Note || s.doc.Tag(list) != tei.ListApp:
		case place != nil:
			series := cmp.Or(s.seriesOf(n), s.seriesOf(app), s.seriesOf(list), Notes)
			note := &Footnote{From: place.From, To: place.From, Series: series, Note: s.Note(n), node: n}
			s.Footnotes = append(s.Footnotes, note)
		default:
			s.Unplaced = append(s.Unplaced, Item{Text: s.Note(n)})
		}
	}
}

// placeByLine prints an entry whose lemma was not found as its editor would: under the line that it
// names, or else under the passage that its list stands in.
func (s *setter) placeByLine(e *printed.Entry) {
	var at int
	switch list := s.targets[s.doc.Parent(e.App)]; {
	case !s.InProse && s.IsLine(e.Line.Node) && s.NamesLine(e):
		before := sort.Search(len(s.Paragraphs), func(i int) bool { return s.Paragraphs[i].inText > e.Line.At })
		at = s.Paragraphs[max(before-1, 0)].End
	case list != nil && s.doc.Value(e.App, "loc") == "":
		at = list.From
	default:
		s.Unplaced = append(s.Unplaced, Item{markup{}.Escape(strings.TrimPrefix(s.Place(e), "?")), Whole(e)})
		return
	}
	s.Footnotes = append(s.Footnotes, &Footnote{From: at, To: at, Series: s.seriesOfEntry(e), Entry: e})
}
