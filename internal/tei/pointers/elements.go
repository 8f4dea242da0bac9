package pointers

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// element finds an element of before in after: by its id, its place in the text, or its markup.
func (m *mender) element(was tei.Node) tei.Node {
	before, after := m.before.doc, m.after.doc
	if id := before.ID(was); id != "" && before.ByID(id) == was {
		return after.ByID(id)
	}
	if m.before.isInText(was) {
		return m.elementAtSamePlace(was)
	}
	name, markup := before.NameOf(was).Local, m.before.signature(was)
	olds, news := m.before.written(name)[markup], m.after.written(name)[markup]
	return atSameRank(was, olds, news)
}

// isInText reports whether an element stands in the running text, and so does not move with an entry.
func (s *side) isInText(n tei.Node) bool {
	d := s.doc
	parent := d.Tag(d.Parent(n))
	return d.Tag(n) != tei.AppTag && parent != tei.AppTag && parent != tei.RdgGrp && s.aside(d.El(n).Start) == tei.None
}

// elementAtSamePlace minds that several may start there, as with two notes on one word.
func (m *mender) elementAtSamePlace(was tei.Node) tei.Node {
	start := m.before.doc.El(was).Start
	at, found := m.place(start, false)
	if !found {
		return tei.None
	}
	name := m.before.doc.NameOf(was).Local
	olds, news := m.before.startingAt(m.before.text().Index(start), name), m.after.startingAt(at, name)
	return atSameRank(was, olds, news)
}

// startingAt returns the elements of one name that start at a place of the running text.
func (s *side) startingAt(at int, name string) (found []tei.Node) {
	d := s.doc
	from, _ := s.text().After(at)
	for n := d.NodeFrom(from); int(n) < len(d.Elements) && s.text().Index(d.El(n).Start) <= at; n++ {
		if d.NameOf(n).Local == name && s.isInText(n) {
			found = append(found, n)
		}
	}
	return found
}

// written returns the elements of one name outside the running text, by their signatures.
func (s *side) written(name string) map[string][]tei.Node {
	if s.byMarkup[name] == nil {
		s.byMarkup[name] = map[string][]tei.Node{}
		for n := range tei.Node(len(s.doc.Elements)) {
			if s.doc.NameOf(n).Local == name && !s.isInText(n) {
				signature := s.signature(n)
				s.byMarkup[name][signature] = append(s.byMarkup[name][signature], n)
			}
		}
	}
	return s.byMarkup[name]
}

// signature is the markup of n, or for an entry what every method keeps of it: its last reading.
func (s *side) signature(n tei.Node) string {
	if s.doc.Tag(n) == tei.AppTag {
		if readings := s.doc.Find(n, tei.Rdg); len(readings) > 0 {
			n = readings[len(readings)-1]
		}
	}
	return s.markup(n)
}

// atSameRank tells elements that are alike apart by their order, if none has come or gone.
func atSameRank(was tei.Node, olds, news []tei.Node) tei.Node {
	if i, found := slices.BinarySearch(olds, was); found && len(olds) == len(news) {
		return news[i]
	}
	return tei.None
}
