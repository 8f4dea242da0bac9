package ir

import (
	"encoding/binary"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
)

// Signatures says how witnesses stand out in one stretch of the text after another. Those with the same
// signature have the same text there, so that it need be spelled out only once, and
// those with none have the text of Stranger.
type Signatures struct {
	ed        *Edition
	state     State
	witnesses []*tei.WitnessInfo
	index     map[*tei.WitnessInfo]int
	copies    []tei.Offset // where the elements are that stand for others
	fragments []fragment
	stranger  fragment

	of     [][]byte // by witness
	marked []int    // those that have one
}

// Stranger is a witness that no entry and no list names.
var Stranger = &tei.WitnessInfo{Node: tei.None}

// Each part of a signature begins with one of these.
const (
	hasVerdict = iota // it has another reading than those who are not named
	isExtant
	isAbsent
	isAlone // its text has to be spelled out for it alone
)

// NewSignatures returns them for some witnesses, which go by their indexes.
func NewSignatures(ed *Edition, state State, witnesses []*tei.WitnessInfo) *Signatures {
	s := &Signatures{ed: ed, state: state, witnesses: witnesses, index: indexesOf(witnesses), of: make([][]byte, len(witnesses))}
	s.stranger.absences = ed.Absences(Stranger)
	suspects := ed.Fragmentary()
	if len(s.stranger.absences) > 0 {
		suspects = witnesses // in the texts of a corpus it is being extant that stands out
	}
	s.fragments = ed.fragmentsOf(suspects, s.index)
	for n := tei.Node(0); ed.HasCopies() && int(n) < len(ed.Doc.Elements); n++ {
		if ed.Doc.CopyTarget(n) != tei.None {
			s.copies = append(s.copies, ed.Doc.El(n).Start)
		}
	}
	return s
}

// Of returns the signature of a witness. It is valid until the next move.
func (s *Signatures) Of(witness int) []byte { return s.of[witness] }

// Marked returns the witnesses that have one.
func (s *Signatures) Marked() []int { return s.marked }

// MoveToEntry moves to the lemma of an entry, or to the entry alone if that is not in the base text.
func (s *Signatures) MoveToEntry(e *Entry) {
	pieces := s.ed.Pieces()
	from := func(pos Anchor) int {
		return sort.Search(len(pieces), func(i int) bool { return pieces[i].From >= pos })
	}
	if e.Within() != nil || e.Unplaced() {
		s.MoveTo(e.Range(), []Piece{{Entry: e}})
	} else {
		s.MoveTo(e.Range(), pieces[from(e.From):from(e.To+1)])
	}
}

// MoveTo moves on to a stretch with those pieces. It takes time in proportion to the sigla that they cite.
func (s *Signatures) MoveTo(stretch tei.Span, pieces []Piece) {
	for _, w := range s.marked {
		s.of[w] = s.of[w][:0]
	}
	s.marked = s.marked[:0]
	hasCopy := s.holdsCopy(stretch)
	for _, p := range pieces {
		s.addEntry(p.Entry)
		hasCopy = hasCopy || s.holdsCopy(s.ed.Doc.El(p.Entry.App).Span())
	}
	// What a witness reads in a copy depends on entries elsewhere.
	for w := 0; hasCopy && w < len(s.witnesses); w++ {
		s.add(w, isAlone, w)
	}
	usual := s.stranger.extentIn(stretch)
	for i := range s.fragments {
		switch f := &s.fragments[i]; f.extentIn(stretch) {
		case isAlone:
			s.add(f.witness, isAlone, f.witness)
		case usual:
		default:
			s.add(f.witness, f.extentIn(stretch))
		}
	}
}

func (s *Signatures) add(witness int, parts ...int) {
	if len(s.of[witness]) == 0 {
		s.marked = append(s.marked, witness)
	}
	for _, part := range parts {
		s.of[witness] = binary.AppendVarint(s.of[witness], int64(part))
	}
}

func (s *Signatures) addEntry(e *Entry) {
	roll := s.ed.Roll(e, s.state)
	for _, vote := range roll.Cited {
		switch w, wanted := s.index[vote.Witness]; {
		case !wanted:
		case s.state == Every && roll.States:
			s.add(w, isAlone, w) // it may have several readings at once
		case vote.Standing != roll.Others.Standing || vote.Index != roll.Others.Index:
			s.add(w, hasVerdict, int(e.App), int(vote.Standing), vote.Index)
		}
	}
	if !s.ed.HoldsApps(e) {
		return
	}
	for _, r := range s.ed.Readings(e) {
		for _, inner := range s.ed.Inner(r) {
			s.addEntry(inner)
		}
	}
}

func (s *Signatures) holdsCopy(span tei.Span) bool {
	i, _ := slices.BinarySearch(s.copies, span.Start)
	return i < len(s.copies) && s.copies[i] < span.End
}

// HoldsApps reports whether there is another app in the markup of an entry.
func (ed *Edition) HoldsApps(e *Entry) bool { return ed.Doc.HoldsApp(e.App) }
