package locate

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// source is what tells an entry's place.
type source uint8

const (
	nothing     source = iota
	itsLoc             // whether or not the text has such a place
	itsNumber          // its n
	itsPointer         // its corresp, target or from
	itsRef             // a ref before its readings
	itsList            // corresp on the list, division or standOff round it
	itsPosition        // it stands in the text
)

// readPlace finds out what an entry says about its place. A pointer comes before n, which may as well
// number the entries.
func (t *Text) readPlace(e *entry, heedNumber bool) {
	if e.loc = tei.Collapse(t.doc.Value(e.app, "loc")); e.loc != "" {
		e.source, e.tiers = itsLoc, t.places(e)
		t.readOffsets(e)
		return
	}
	if t.readPointer(e) {
		e.source = itsPointer
		return
	}
	if e.internal {
		e.source, e.tiers = itsPosition, only(t.blockAt(t.doc.El(e.app).Start))
		e.tiers[0].kind = unlabelled
		return
	}
	if ref := t.doc.PlaceRef(e.app); ref != tei.None {
		e.loc = t.doc.Flatten(t.doc.El(ref).Content(), nil).Words()
		if e.tiers = t.pointed(t.doc.Value(ref, "target")); e.tiers == nil && e.loc != "" {
			e.tiers = t.places(e)
		}
		if e.source = itsRef; len(e.tiers) > 0 {
			return
		}
		e.source = nothing
	}
	if e.loc = tei.Collapse(t.doc.Value(e.app, "n")); heedNumber && e.loc != "" {
		if e.source, e.tiers = itsNumber, t.places(e); len(e.tiers) > 0 {
			return
		}
	}
	if list := t.listOf(e.app); list.frame != nil {
		e.source, e.loc, e.tiers = itsList, list.corresp, list.frame
	} else if !heedNumber {
		e.loc = ""
	}
}

// readPointer reports whether an entry points at the text.
func (t *Text) readPointer(e *entry) bool {
	for _, attr := range [...]string{"corresp", "target", "from"} {
		e.loc = tei.Collapse(t.doc.Value(e.app, attr))
		e.tiers = t.pointed(e.loc)
		cites := attr == "from" || strings.HasPrefix(e.loc, "urn:")
		if e.tiers == nil && e.loc != "" && cites {
			e.tiers = t.places(e)
		}
		if len(e.tiers) > 0 {
			return true
		}
	}
	e.loc = ""
	return false
}

// pointed returns the elements that some pointers name, if all are in the running text.
func (t *Text) pointed(pointers string) []tier {
	var all tier
	for pointer := range strings.FieldsSeq(pointers) {
		n := t.doc.Target(pointer)
		if n == tei.None || t.asideAt(t.doc.El(n).Start+1) >= 0 || t.doc.Closest(n, tei.AppTag) != tei.None {
			return nil
		}
		u := t.unitOf(n)
		all.rank, all.places = rank{region: u.region, kind: unlabelled}, append(all.places, place{u, u})
	}
	if all.places == nil {
		return nil
	}
	all.places = t.merged(all.places)
	return []tier{all}
}

// doubtNumbers places the entries anew without their n, if that does not name their lines: if the
// lemmata are mostly elsewhere, or, where there are none, if n runs 1, 2, 3.
func (t *Text) doubtNumbers(entries []entry) {
	const sample = 200
	numbered, quoting, found, serial := 0, 0, 0, true
	for i := 0; i < len(entries) && quoting < sample; i++ {
		e := &entries[i]
		if e.source != itsNumber {
			continue
		}
		numbered++
		serial = serial && e.loc == strconv.Itoa(numbered)
		if e.words == "" {
			continue
		}
		quoting++
		if len(e.tiers) > 0 && t.look(t.quote(e), e.tiers[0], step{lemma.Whole, runningOver}).Len() > 0 {
			found++
		}
	}
	elsewhere := 2*found < quoting || serial && 4*found < 3*quoting
	unconfirmed := quoting == 0 && serial && numbered > 1
	if !elsewhere && !unconfirmed {
		return
	}
	for i := range entries {
		if e := &entries[i]; e.source == itsNumber {
			e.source = nothing
			t.readPlace(e, false)
		}
	}
}
