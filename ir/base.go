package ir

import "github.com/teiconv/teiconv/internal/tei"

// BaseWitness returns whom the base text follows in a text without any lem, unless the user names another:
// the first witness declared that is cited, else the first cited. It is nil where the text has a lem.
func (ed *Edition) BaseWitness(text tei.Node) *tei.WitnessInfo {
	d := ed.Doc
	for n := text; n < d.El(text).After; n++ {
		if d.Tag(n) == tei.Lem {
			return nil
		}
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
