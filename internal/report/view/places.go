package view

import (
	"cmp"
	"sort"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// place is a line, paragraph or section that the reader can go to.
type place struct {
	Label  string `json:"label"`            // as an entry there is cited: "4.60"
	Number string `json:"number,omitempty"` // within its division: "60"
	Slot   int    `json:"slot"`             // counted within its sheet

	start tei.Offset
}

// notePlace is called at each word. A place begins with a line of the page, or with a number inside one.
func (s *surveyor) notePlace(beginsLine bool) {
	sheet := s.sheet()
	add := func(number string) {
		sheet.places = append(sheet.places, place{s.PlaceOf(s.token), number, s.slots - 1 - sheet.slot, s.token.Start})
	}
	if beginsLine || sheet.places == nil {
		add(s.LineBefore(s.token.End).Number)
	}
	if s.number != "" && s.number != sheet.places[len(sheet.places)-1].Number {
		if line := s.LineBefore(s.token.End); line.Number != "" && line.Number != s.number {
			s.number = line.Number + "." + s.number
		}
		add(s.number)
	}
	s.number = ""
}

// leadTo returns the way to the place that holds an offset in the source.
func (b *book) leadTo(pos tei.Offset) lead {
	s := b.sheetBefore(pos)
	to := lead{Target: s.id(), Source: b.source(b.ed.Place(pos))}
	after := sort.Search(len(s.places), func(i int) bool { return s.places[i].start > pos })
	switch n := b.doc.Enclosing(pos + 1); {
	case b.doc.Closest(n, tei.Witness, tei.ListWit) != tei.None:
		to.Target = "key"
	case after > 0:
		to.Reference, to.Place = s.places[after-1].Label, after-1
	}
	return to
}

// offsetOf finds a line and column of the edition's files in the source, beginning at the last
// sheet that starts before them in the same file.
func (b *book) offsetOf(wanted diag.Place) tei.Offset {
	isBefore := func(pos tei.Offset) bool {
		at := b.ed.Place(pos)
		return at.File == wanted.File && cmp.Or(at.Line-wanted.Line, at.Column-wanted.Column) < 0
	}
	var from tei.Offset
	for _, s := range b.sheets {
		if isBefore(s.start) {
			from = s.start
		}
	}
	more := sort.Search(len(b.doc.Src)-1-int(from), func(i int) bool { return !isBefore(from + tei.Offset(i)) })
	return from + tei.Offset(more)
}
