package latex

import (
	"cmp"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// note is a note on the text. It is cited by the line that it points at, if that is printed, else by its own.
type note struct {
	text   string
	own    *insertion
	target tei.Node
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
	s.targets = map[tei.Node]*insertion{}
	for _, n := range s.doc.Find(xmlscan.Root, tei.Note) {
		s.targets[s.targetOf(n)] = nil
	}
	delete(s.targets, tei.None)
}

// keepPlaceAt leaves room for notes at the start of an element, if some point at it.
func (s *setter) keepPlaceAt(t xmlscan.Token) {
	if place, isTarget := s.targets[t.Node]; isTarget && place == nil && t.Kind != xmlscan.Close {
		s.targets[t.Node], s.current.cited = &insertion{}, true
		s.waiting = append(s.waiting, s.targets[t.Node])
	}
}

func (s *setter) BeginNote(n tei.Node) {
	if text := s.Note(n); text != "" {
		s.notes = append(s.notes, note{text, &insertion{}, s.targetOf(n)})
		s.current.cited = s.current.cited || s.targets[s.targetOf(n)] == nil
		s.insertHere(s.notes[len(s.notes)-1].own)
	}
}

func (s *setter) writeNotes() {
	for _, n := range s.notes {
		cmp.Or(s.targets[n.target], n.own).tex += "\\edtext{}{%\n  \\Bfootnote[nosep]{" + n.text + "}}"
	}
}
