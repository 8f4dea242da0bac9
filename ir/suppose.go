package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// revised returns the statement that the entry would make with those readings. It goes by the values
// in them and by the entry's witDetails, not by lacunae or the entries round it.
func (ed *Edition) revised(e *Entry, readings []*Reading) *statement {
	was, s := ed.statement(e), ed.blankStatement(e.App)
	defer was.release()
	s.inPlace = was.inPlace
	for i, r := range readings {
		s.claims = append(s.claims, claim{Attribution: r.Attribution, Nature: r.Nature, as: i})
		if r.IsLemma() {
			s.base = i
		}
		if r.isLem(ed.Doc) {
			s.lem = i
		}
	}
	s.inherit(was)
	if e.Revised() {
		s.addMovedDetails(e)
	}
	return s
}

// addMovedDetails adds the witDetails that have come from other entries. Each stands after its reading.
func (s *statement) addMovedDetails(e *Entry) {
	d, isNew, last := s.ed.Doc, e.detail.start != nil, -1
	if isNew {
		s.details = slices.DeleteFunc(s.details, func(ofModel detail) bool { return !ofModel.kind.Is(tei.Lost) })
	}
	for _, it := range e.detail.items {
		if it.reading != nil {
			last++
		}
		if it.reading != nil || d.Tag(it.node) != tei.WitDetail || !isNew && d.Holds(e.App, it.node) {
			continue
		}
		for _, moved := range d.Details(d.Closest(it.node, tei.AppTag), nil) {
			if moved.Node == it.node && moved.Kind.IsState() && !s.ed.isRetyped(it.node) {
				s.details = append(s.details, detail{moved.Node, moved.Sigla, moved.Kind, last})
			}
		}
	}
}

func (ed *Edition) isRetyped(n tei.Node) bool {
	return ed.attribute(n, "type") != ed.Doc.Value(n, "type")
}

// inherit takes over the copies and the witDetail elements of the statement that s is a revision of.
func (s *statement) inherit(was *statement) {
	s.hasBase = was.hasBase
	for i, c := range s.claims {
		if old := was.indexOf(c.Node); old >= 0 && c.Kind.Is(tei.Copy) {
			if original := s.indexOf(was.node(was.claims[old].as)); original >= 0 && original != s.indexOf(c.Node) {
				s.claims[i].as = original
			}
		}
	}
	for _, old := range was.details {
		if !s.ed.isRetyped(old.node) {
			s.details = append(s.details, detail{old.node, old.sigla, old.kind, s.indexOf(was.node(old.reading))})
		}
	}
}
