package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// statement is what one entry says of its witnesses. It is read afresh for each question and then
// used again for another entry, so that asking about a million entries keeps nothing.
type statement struct {
	ed      *Edition
	app     tei.Node
	claims  []claim  // one for each reading
	details []detail // the witDetail elements that bear on who reads what
	lem     int      // the index of the lem, or -1
	base    int      // and of the reading that is base text, which may be a rdg
	inPlace bool
	hasBase bool // base is known, if only to be none

	citing     []uint64 // by a witness's number, a bit for each claim that names it; only while a roll is made
	candidates []candidate
	readings   []tei.Attribution
	written    []tei.Detail
}

// claim is a reading, without its words.
type claim struct {
	tei.Attribution
	tei.Nature
	named []*tei.WitnessInfo
	as    int // the reading whose words it has: itself, unless it is a copy of another
}

type detail struct {
	node    tei.Node
	sigla   tei.Sigla
	kind    tei.Kind
	reading int // or -1
}

// statement must be released.
func (ed *Edition) statement(e *Entry) *statement {
	s := ed.statementOf(e.App)
	s.inPlace, s.base, s.hasBase = e.InPlace, s.indexOf(e.Lemma), e.Within() == nil && !e.Unplaced()
	if s.base >= 0 && !e.InPlace && !e.Supplied {
		ed.judgeByText(e, &s.claims[s.base])
	}
	return s
}

// judgeByText gives a quoted lemma the nature that it would have with the base text in it.
func (ed *Edition) judgeByText(e *Entry, lem *claim) {
	// A quotation does not show the entries in it, so it may seem to hold nothing but a gap or a mark.
	// And where it disagrees with the text, the text counts.
	if lem.Held != 0 && (e.Agreement == lemma.Different || ed.enclosesOthers(e)) {
		lem.Kind &^= lem.Held
	}
	if lem.Sigla == "" {
		return
	}
	if strings.Contains(ed.Doc.Raw(e.Range()), "<") && ed.Doc.IsOnlyLoss(e.Range(), ed.gaps) && !ed.enclosesOthers(e) {
		lem.Kind |= tei.Lost
	} else if lem.Held == tei.Lost && ed.Doc.Quotes(lem.Node) {
		lem.Kind &^= tei.Lost // its gap was matched with some other sign
	}
}

// recent keeps the last few entries as they are written: a table asks about one, and those round it, many times in a row.
type recent []struct {
	app     tei.Node // plus one
	claims  []claim
	details []detail
	lem     int
}

func (ed *Edition) statementOf(app tei.Node) *statement {
	if ed.rolls.recent == nil {
		ed.rolls.recent = make(recent, 17)
		// Each entry of a deep nest asks about all the others. The sizes are primes, since elements come at even steps.
		isDeep := func(a tei.App) bool { return a.Host != tei.None && ed.Doc.App(a.Host).Host != tei.None }
		if slices.ContainsFunc(ed.Doc.Apps, isDeep) {
			ed.rolls.recent = make(recent, min(len(ed.Doc.Elements), 8191))
		}
	}
	kept := &ed.rolls.recent[uint32(app)%uint32(len(ed.rolls.recent))]
	if kept.app == app+1 && app != tei.None {
		s := ed.blankStatement(app)
		s.claims, s.details, s.lem, s.base = append(s.claims, kept.claims...), append(s.details, kept.details...), kept.lem, kept.lem
		return s
	}
	s := ed.ownStatement(app)
	if c := ed.chainOf(app); c != nil {
		for i := range s.claims {
			s.claims[i].Nature, s.claims[i].as = c.claims[i].Nature, c.claims[i].as
		}
		s.details = append(s.details[:0], c.details...)
	}
	kept.app, kept.claims, kept.details, kept.lem = app+1, append(kept.claims[:0], s.claims...), append(kept.details[:0], s.details...), s.lem
	return s
}

// looseStatement is for an app that has no Entry at hand.
func (ed *Edition) looseStatement(app tei.Node) *statement {
	s := ed.statementOf(app)
	s.inPlace = ed.Doc.App(app).Method == tei.PSM
	return s
}

func (ed *Edition) ownStatement(app tei.Node) *statement {
	d, s := ed.Doc, ed.blankStatement(app)
	if app == tei.None {
		return s
	}
	s.readings = d.Readings(app, s.readings[:0])
	for i, r := range s.readings {
		s.claims = append(s.claims, claim{Attribution: r, Nature: d.NatureOf(r), as: i})
	}
	s.lem = s.indexOf(d.Lemma(app))
	s.base = s.lem
	for i, c := range s.claims {
		if c.Kind.Is(tei.Copy) {
			if original := s.indexOf(d.CopyTarget(c.Node)); original >= 0 {
				s.claims[i].as = original
			}
		}
	}
	s.written = d.Details(app, s.written[:0])
	for _, found := range s.written {
		s.details = append(s.details, detail{found.Node, found.Sigla, found.Kind, s.indexOf(found.Reading)})
	}
	return s
}

func (ed *Edition) blankStatement(app tei.Node) *statement {
	if len(ed.spareStatements) == 0 {
		ed.spareStatements = append(ed.spareStatements, &statement{ed: ed})
	}
	last := len(ed.spareStatements) - 1
	s := ed.spareStatements[last]
	ed.spareStatements = ed.spareStatements[:last]
	s.app, s.claims, s.details, s.citing = app, s.claims[:0], s.details[:0], nil
	s.lem, s.base, s.inPlace, s.hasBase = -1, -1, false, false
	return s
}

func (s *statement) release() { s.ed.spareStatements = append(s.ed.spareStatements, s) }

func (s *statement) indexOf(n tei.Node) int {
	for i := range s.claims {
		if s.claims[i].Node == n && n != tei.None {
			return i
		}
	}
	return -1
}

func (s *statement) node(index int) tei.Node {
	if index < 0 {
		return tei.None
	}
	return s.claims[index].Node
}

// named returns the witnesses that a reading names.
func (s *statement) named(index int) []*tei.WitnessInfo {
	c := &s.claims[index]
	if c.named == nil && c.Sigla != "" {
		c.named = s.ed.Doc.Witnesses().Named(c.Sigla)
	}
	return c.named
}
