package laws

import (
	"hash/maphash"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// summary is the visitor of the base text that sums up each witness's departures from it.
type summary struct {
	*reading
	doc         *tei.Document
	individuals []*tei.WitnessInfo
	sums        map[*tei.WitnessInfo]*sum
	choices     map[string][]choice // by the pattern of an entry's sigla
	readings    []tei.Attribution
	pattern     []byte

	text     maphash.Hash // the words, with one space between them
	length   int          // of that
	spaced   bool         // white space has come since the last word
	asides   int          // how many silent elements are open
	edges    []*sum       // of the witnesses that departed since the last word
	departed [][]*sum     // for each open piece
}

type sum struct {
	value uint64
	busy  bool // the witness is in a reading, so no entry inside that concerns it
	edged bool // it is in summary.edges
}

func (s *sum) add(n uint64) { s.value = (s.value ^ n + 0x9E3779B97F4A7C15) * 0xBF58476D1CE4E5B9 }

// choice is a witness that does not read the lemma, and the index of what it reads; -1 for nothing.
type choice struct {
	sum     *sum
	reading int
}

func (s *summary) Token(t xmlscan.Token, aside bool) {
	switch {
	case aside && t.Kind == xmlscan.Open:
		s.asides++
	case aside && t.Kind == xmlscan.Close:
		s.asides--
	case aside:
	case t.IsChars():
		s.write(s.doc.Chars(t))
	case s.doc.IsBlock(t.Node):
		s.Space()
	}
}

func (s *summary) write(chars string) {
	for chars != "" {
		n := 0
		for n < len(chars) && chars[n] > ' ' {
			n++
		}
		if n == 0 {
			s.Space()
			chars = chars[1:]
			continue
		}
		s.settleEdges(false)
		if s.spaced {
			_ = s.text.WriteByte(' ')
		}
		_, _ = s.text.WriteString(chars[:n])
		s.length, s.spaced, chars = s.length+n, false, chars[n:]
	}
}

func (s *summary) Space() {
	s.spaced = true
	s.settleEdges(true)
}

// settleEdges tells the witnesses that have just left a reading whether white space follows it.
func (s *summary) settleEdges(spaced bool) {
	for _, own := range s.edges {
		if own.edged = false; spaced && !own.busy {
			own.add(1)
		}
	}
	s.edges = s.edges[:0]
}

func (s *summary) Lacuna() {}

func (s *summary) Enter(p ir.Piece, _ tei.Node, _ bool) {
	var departed []*sum
	for _, c := range s.choicesAt(p.Entry) {
		if c.sum.busy || s.asides > 0 {
			continue
		}
		content := s.contentOf(p, c.reading)
		if content == 0 && s.edition.Bare(p.Range()) {
			continue // nothing in place of nothing
		}
		c.sum.add(uint64(s.length)<<1 | flag(s.spaced))
		c.sum.add(content)
		c.sum.busy, departed = true, append(departed, c.sum)
	}
	s.departed = append(s.departed, departed)
}

func (s *summary) Leave(ir.Piece, bool) {
	last := len(s.departed) - 1
	for _, own := range s.departed[last] {
		own.add(uint64(s.length))
		if own.busy = false; !own.edged {
			own.edged, s.edges = true, append(s.edges, own)
		}
	}
	s.departed = s.departed[:last]
}

func flag(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// contentOf digests a reading as it is written, or is 0 for an empty one.
func (s *summary) contentOf(p ir.Piece, reading int) uint64 {
	e := p.Entry
	if e.Split() != nil || len(e.Dropped()) > 0 || e.Supplied {
		return maphash.Comparable(s.seed, e) // like nothing else, so that the witness is spelled out
	}
	if reading < 0 || s.doc.El(s.readings[reading].Node).Content().Empty() {
		return 0
	}
	return maphash.String(s.seed, s.doc.Raw(s.doc.El(s.readings[reading].Node).Content()))
}

// choicesAt applies the rules once for each pattern of sigla, of which an edition has few.
func (s *summary) choicesAt(e *ir.Entry) []choice {
	d := s.doc
	s.readings, s.pattern = d.Readings(e.App, s.readings[:0]), append(s.pattern[:0], byte(flag(e.InPlace)|flag(e.Supplied)<<1))
	for _, r := range s.readings {
		s.pattern = append(append(s.pattern, r.Sigla...), 0, byte(flag(r.Attributed)|flag(r.Node == e.Lemma)<<1|flag(d.Tag(r.Node) == tei.Lem)<<2))
	}
	choices, known := s.choices[string(s.pattern)]
	if known {
		return choices
	}
	named := map[*tei.WitnessInfo]int{}
	d.Witnesses().Cited(s.readings, func(w *tei.WitnessInfo, reading int) { named[w] = reading })
	unnamed := d.Choose(e.App, s.readings, nil, e.InPlace)
	for _, w := range s.individuals {
		i, ok := named[w]
		if !ok {
			i = unnamed
		}
		if readsBase := i >= 0 && s.readings[i].Node == e.Lemma || i < 0 && !e.InPlace; readsBase && !e.Supplied {
			continue
		}
		if s.sums[w] == nil {
			s.sums[w] = &sum{}
		}
		choices = append(choices, choice{s.sums[w], i})
	}
	s.choices[string(s.pattern)] = choices
	return choices
}
