package ir

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// FollowsWitness reports whether the base text follows a witness, given how many of the segmented entries of
// a text have a lem, and how many have only other readings.
func FollowsWitness(withLem, without int) bool { return without > withLem }

// CountLemmata returns those two numbers.
func (ed *Edition) CountLemmata(text tei.Node) (withLem, without int) {
	d := ed.Doc
	for n := text; n < d.El(text).After; n++ {
		switch {
		case d.Tag(n) != tei.AppTag, d.App(n).Method != tei.PSM:
		case d.Lemma(n) != tei.None:
			withLem++
		case len(d.Readings(n, nil)) > 0:
			without++
		}
	}
	return withLem, without
}

// BaseWitness returns whom the base text follows in a text where most entries have no lem, unless the user names
// another: the first witness declared that is cited, else the first cited. It is nil in any other text.
func (ed *Edition) BaseWitness(text tei.Node) *tei.WitnessInfo {
	d := ed.Doc
	if !FollowsWitness(ed.CountLemmata(text)) {
		return nil
	}
	for _, w := range d.Individuals() {
		if d.CitedIn(text)[w] {
			return w
		}
	}
	return nil
}

// BaseReading returns the reading of an entry without lem that gives the base text: that of the base witness or,
// if it has no words of its own there, of those that are not named. It is None where they read nothing.
func (ed *Edition) BaseReading(app tei.Node, base *tei.WitnessInfo) tei.Node {
	s := ed.looseStatement(app)
	defer s.release()
	for _, w := range [...]*tei.WitnessInfo{base, nil} {
		if v := s.verdict(Who{Witness: w}); v.Index >= 0 && !s.claims[v.Index].Kind.Is(tei.Label) {
			return s.node(v.Index)
		}
	}
	return tei.None
}

// IsLostAt reports whether an entry says of a witness that it is not extant.
func (ed *Edition) IsLostAt(app tei.Node, w *tei.WitnessInfo) bool {
	s := ed.looseStatement(app)
	defer s.release()
	return s.verdict(Who{Witness: w}).Standing == NotExtant
}

// warnOfHoles warns if most entries add nothing to the base text, as when it follows a witness that is seldom cited.
func (ed *Edition) warnOfHoles() {
	const few = 10
	holes, first := 0, tei.None
	for _, e := range slices.Backward(ed.Entries) {
		if e.InPlace && e.Lemma == tei.None && len(ed.Doc.Readings(e.App, nil)) > 0 {
			holes, first = holes+1, e.App
		}
	}
	if holes > few && 2*holes > len(ed.Entries) {
		ed.warnOnce(first, diag.UncitedWitness, fmt.Sprintf(
			"the base text has no words at %d of the %d entries, which have no lem and do not name the witness "+
				"that it follows; choose another with --base", holes, len(ed.Entries)))
	}
}
