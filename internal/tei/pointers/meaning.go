package pointers

import (
	"html"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/align"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/internal/xml/xpointer"
)

// side is the document before the change, or after it.
type side struct {
	*xpointer.Resolver
	doc      *tei.Document
	flat     *tei.Flat
	byMarkup map[string]map[string][]tei.Node // by the name of the element
}

func newSide(d *tei.Document) *side {
	return &side{Resolver: xpointer.NewResolver(d), doc: d, byMarkup: map[string]map[string][]tei.Node{}}
}

// resolve follows a pointer as it is written in an attribute.
func (s *side) resolve(raw string) (xpointer.Target, error) {
	return s.Resolve("#" + html.UnescapeString(raw))
}

func (s *side) markup(n tei.Node) string { return s.doc.Raw(s.doc.El(n).Span()) }

// text returns the running text, which a conversion keeps whatever it does to the markup.
func (s *side) text() *tei.Flat {
	if s.flat == nil {
		flat := s.doc.Flatten(s.doc.El(xmlscan.Root).Span(), nil)
		s.flat = &flat
	}
	return s.flat
}

// aside returns the note, header or reading that keeps pos out of the running text, or None.
func (s *side) aside(pos tei.Offset) tei.Node {
	d := s.doc
	for n := d.Enclosing(pos); n != tei.None; n = d.Parent(n) {
		if d.IsSilent(n) || !s.isShown(n) {
			return n
		}
	}
	return tei.None
}

// isShown is false for the readings that are no part of the running text.
func (s *side) isShown(n tei.Node) bool {
	d := s.doc
	if d.Tag(n) != tei.Lem && d.Tag(n) != tei.Rdg {
		return true
	}
	app := d.Closest(n, tei.AppTag)
	return app == tei.None || n == d.Shown(app)
}

// stretch is a part of the running text that both sides have.
type stretch struct{ before, after, length int }

// place returns where in the running text of after a position of before has come to lie.
func (m *mender) place(pos tei.Offset, isEnd bool) (int, bool) {
	if m.same == nil {
		m.same = sharedStretches(m.before.text().Text, m.after.text().Text)
	}
	at, reach := m.before.text().Index(pos), 1
	if isEnd {
		reach = 0
	}
	i := sort.Search(len(m.same), func(i int) bool { return m.same[i].before+m.same[i].length >= at+reach })
	if i == len(m.same) || m.same[i].before > at {
		return 0, false
	}
	return m.same[i].after + at - m.same[i].before, true
}

func sharedStretches(before, after string) []stretch {
	same, next := []stretch{}, stretch{}
	for _, change := range align.Words(before, after) {
		if next.length = len(change.Text); change.Op == align.Same {
			same = append(same, next)
		}
		if change.Op != align.Added {
			next.before += next.length
		}
		if change.Op != align.Removed {
			next.after += next.length
		}
	}
	return same
}

// leadsTo reports whether a pointer into after means what a target in before was.
func (m *mender) leadsTo(pointer string, meant xpointer.Target) bool {
	got, err := m.after.resolve(pointer)
	if err != nil {
		return false
	}
	want, found := m.follow(meant)
	if !found || want == got {
		return found
	}
	// Tags may have come between two characters, and either side of them will do.
	if want.Node != tei.None || got.Node != tei.None || !m.after.isRunning(want.Span) || !m.after.isRunning(got.Span) {
		return false
	}
	text := m.after.text()
	return text.Index(want.Span.Start) == text.Index(got.Span.Start) && text.Index(want.Span.End) == text.Index(got.Span.End)
}

func (s *side) isRunning(span tei.Span) bool {
	return s.aside(span.Start) == tei.None && s.aside(span.End) == tei.None
}

// follow finds a target of before in after.
func (m *mender) follow(meant xpointer.Target) (xpointer.Target, bool) {
	if meant.Node != tei.None {
		n := m.element(meant.Node)
		if n == tei.None {
			return meant, false
		}
		return xpointer.Target{Span: m.after.doc.El(n).Span(), Node: n}, true
	}
	start, hasStart := m.position(meant.Span.Start, meant.Span.Empty())
	end, hasEnd := m.position(meant.Span.End, true)
	span := tei.Span{Start: start, End: max(start, end)}
	words := func(s *side, span tei.Span) string {
		return tei.Collapse(s.text().Text[s.text().Index(span.Start):s.text().Index(span.End)])
	}
	return xpointer.Target{Span: span, Node: tei.None}, hasStart && hasEnd && words(m.before, meant.Span) == words(m.after, span)
}

func (m *mender) position(pos tei.Offset, isEnd bool) (tei.Offset, bool) {
	before, after := m.before.doc, m.after.doc
	if m.before.aside(pos) != tei.None {
		// The innermost element is the least likely to have changed.
		was := before.Enclosing(pos)
		is := m.element(was)
		if is == tei.None || before.Raw(before.El(was).Content()) != after.Raw(after.El(is).Content()) {
			return 0, false
		}
		return pos - before.El(was).Inner + after.El(is).Inner, true
	}
	at, found := m.place(pos, isEnd)
	if isEnd {
		pos, _ = m.after.text().After(at)
	} else {
		pos, _ = m.after.text().Before(at)
	}
	return pos, found
}
