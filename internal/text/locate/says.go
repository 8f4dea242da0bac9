package locate

import (
	"slices"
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

// list is what the elements round an external entry say of the part of the text that it is about.
type list struct {
	corresp string
	frame   []tier // the elements that corresp names
	path    string // else their numbers, which may be those of a textpart
}

func (l *list) saysNothing() bool { return l.frame == nil && l.path == "" }

func (t *Text) listOf(app tei.Node) *list {
	parent := t.doc.Parent(app)
	if known := t.lists[parent]; known != nil {
		return known
	}
	l, outermost := &list{}, parent
	if aside := t.asideAt(t.doc.El(app).Start); aside >= 0 {
		outermost = t.asides[aside]
	}
	for n, steps := parent, 0; n >= outermost && n != tei.None && l.frame == nil && steps < mostAncestors; n, steps = t.doc.Parent(n), steps+1 {
		l.corresp = t.doc.Value(n, "corresp")
		l.frame = t.pointed(l.corresp)
		if label := t.doc.Value(n, "n"); label != "" {
			l.path = label + " " + l.path
		}
	}
	t.lists[parent] = l
	return l
}

// inFrame returns what a loc means in the elements that its list points at. A number that the lines
// there do not have counts them.
func (t *Text) inFrame(tiers []tier, loc string, frame tier) []tier {
	span := frame.extent()
	kept := keepWithin(tiers, span)
	if line := t.nthLine(span, loc); line != nil && !slices.ContainsFunc(kept, func(r tier) bool { return r.kind <= countedOn }) {
		kept = append(only(line), kept...)
	}
	if len(kept) == 0 && len(tiers) > 0 {
		// The loc names something that holds the frame, such as its chapter.
		if around := tiers[0].within(tei.Span{End: span.Start}).places; len(around) > 0 && around[len(around)-1].span().End > span.Start {
			return []tier{{rank: tiers[0].rank, places: around[len(around)-1:]}}
		}
	}
	for i := range kept {
		kept[i].bounds = span
	}
	return kept
}

// nthLine returns the line that has a number when the lines are counted from the start of a span.
func (t *Text) nthLine(span tei.Span, loc string) *unit {
	for _, name := range [...]string{"l", "lb"} {
		s := t.series[seriesKey{document: t.unitAt(span.Start).document, name: name}]
		if s == nil || !isNumber(loc) {
			continue
		}
		if lines, n := startingIn(s.units, span), number(loc); 0 < n && n <= len(lines) && lines[n-1].kind > countedOn {
			return lines[n-1]
		}
	}
	return nil
}
