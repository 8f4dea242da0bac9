package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// The numbers of the variants that every entry may have. The others count on from LemmaVariant.
const (
	OmissionVariant = 0
	LemmaVariant    = 1
)

// Variants is the words of an entry's readings, numbered as a stemma needs them: readings with
// the same words are one variant. It can be filled again for another entry.
type Variants struct {
	Lemma    string
	Readings []Variant // in the order written
	nothing  int       // the number of those who have no reading

	written []tei.Attribution
	known   map[string]int
}

// Variant is a reading with its words and its number.
type Variant struct {
	Node   tei.Node
	Words  string
	Number int
}

// Fill reads an entry in that state. Entries inside a reading are taken at their lemma.
func (v *Variants) Fill(ed *Edition, e *Entry, state State) {
	v.written, v.Readings = ed.Doc.Readings(e.App, v.written[:0]), v.Readings[:0]
	for i, r := range v.written {
		v.Readings = append(v.Readings, Variant{Node: r.Node, Words: ed.Words(e, i, Who{State: state})})
	}
	if i := slices.IndexFunc(v.Readings, func(r Variant) bool { return r.Node == e.Lemma }); i >= 0 {
		v.Lemma = v.Readings[i].Words
	} else {
		v.Lemma = ed.Words(e, -1, Who{State: state})
	}
	v.number(ed.Doc, e)
}

func (v *Variants) number(d *tei.Document, e *Entry) {
	if v.known == nil {
		v.known = map[string]int{}
	}
	clear(v.known)
	v.known[""] = OmissionVariant
	if lemmaIsKnown := e.Lemma != tei.None || !e.Unplaced(); lemmaIsKnown {
		v.known[v.Lemma] = LemmaVariant
	}
	v.nothing = v.known[""]
	// Some collations only number the readings, and give no words at all.
	wordless := v.Lemma == "" && len(v.Readings) > 1 && !slices.ContainsFunc(v.Readings, func(r Variant) bool { return r.Words != "" })
	last := LemmaVariant
	for i, r := range v.Readings {
		number, known := v.known[r.Words]
		switch {
		case r.Node == e.Lemma:
			number = LemmaVariant
		case wordless && d.Value(r.Node, "n") != "":
			last++
			number = last
		case !known:
			last++
			number, v.known[r.Words] = last, last
		}
		v.Readings[i].Number = number
	}
}

// Of returns the number of what a witness reads; false if it is not extant or not concerned.
func (v *Variants) Of(verdict Verdict) (number int, attested bool) {
	switch verdict.Standing {
	case HasLemma:
		return LemmaVariant, true
	case HasReading:
		return v.Readings[verdict.Index].Number, true
	case HasNothing:
		return v.nothing, true
	default:
		return 0, false
	}
}
