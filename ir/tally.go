package ir

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Tally counts, for one warning, the entries at which something holds for each witness.
type Tally struct {
	first  tei.Node // where it first held
	counts map[*tei.WitnessInfo]*counted
}

type counted struct {
	times int
	last  tei.Node
}

// Of returns the count for a witness.
func (t *Tally) Of(w *tei.WitnessInfo) int {
	if c := t.counts[w]; c != nil {
		return c.times
	}
	return 0
}

// Add counts an element, unless it was the last for that witness.
func (t *Tally) Add(w *tei.WitnessInfo, n tei.Node) {
	if t.counts == nil {
		t.first, t.counts = n, map[*tei.WitnessInfo]*counted{}
	}
	if c := t.counts[w]; c == nil {
		t.counts[w] = &counted{1, n}
	} else if c.last != n {
		c.times, c.last = c.times+1, n
	}
}

// Warn gives the warning, if anything was counted. Its %s becomes the like of "E at 4 entries, F at 1".
func (t *Tally) Warn(ed *Edition, code diag.Code, format string) {
	const mostNamed = 12
	var parts []string
	for _, w := range ed.Doc.Witnesses().All {
		switch n := t.Of(w); {
		case n == 0, t.Of(w.Manuscript) == n: // a hand goes with its manuscript
		case len(parts) == 0:
			parts = append(parts, string(w.Siglum)+" at "+diag.Count(n, "entry"))
		default:
			parts = append(parts, fmt.Sprintf("%s at %d", w.Siglum, n))
		}
	}
	if more := len(parts) - mostNamed; more > 1 {
		parts = append(parts[:mostNamed], fmt.Sprintf("and %d more witnesses", more))
	}
	if len(parts) > 0 {
		ed.Warn(max(t.first, xmlscan.Root), code, fmt.Sprintf(format, strings.Join(parts, ", ")))
	}
}

// Tally notes what the entry that was last filled in leaves in doubt.
func (c *Columns) Tally(e *Entry) {
	someAbsent := false
	for i, v := range c.Verdicts {
		if someAbsent = someAbsent || !v.IsPresent(); v.Uncited {
			c.uncited.Add(c.Witnesses[i], e.App)
		}
	}
	if !someAbsent {
		return
	}
	s := c.ed.statement(e)
	defer s.release()
	for k := range s.claims {
		for _, w := range s.named(k) {
			if i, wanted := c.index[w]; wanted && !c.Verdicts[i].IsPresent() && s.hasWords(e, k) {
				c.overruled.Add(w, s.node(k))
			}
		}
	}
}

// Warn warns of what has been tallied for a table.
func (c *Columns) Warn() {
	c.warn("they count as unknown there")
	c.ed.WarnOfUncollated(c.Witnesses, &c.uncited)
}

// WarnOfUncollated warns of the witnesses that agree throughout only because no reading names them. That is to be
// expected of the copy-text, and those that are in the tally have had their warning.
func (ed *Edition) WarnOfUncollated(witnesses []*tei.WitnessInfo, uncited *Tally) {
	ed.warnOfUnmentioned(slices.DeleteFunc(slices.Clone(witnesses), func(w *tei.WitnessInfo) bool {
		return uncited.Of(w) > 0 || ed.Doc.MayBeCopyText(w)
	}))
}

func (c *Columns) warn(consequence string) {
	ed := c.ed
	c.uncited.Warn(ed, diag.UncitedWitness, "the apparatus does not say what some witnesses read (%s), so "+consequence+
		"; name them, or see --silence")
	c.overruled.Warn(ed, diag.NotExtant, "readings name witnesses that are lost there or lack the passage (%s), "+
		"and are not followed; remove the sigla, or mend the marks or the entry round them")
	ed.WarnOfOutranked(c.Witnesses)
}

// WarnOfOutranked warns of the marks that readings outrank for these witnesses.
func (ed *Edition) WarnOfOutranked(witnesses []*tei.WitnessInfo) {
	for _, w := range witnesses {
		for _, c := range ed.Conflicts(w) {
			if !c.Outranked || w.Manuscript != nil && slices.Contains(witnesses, w.Manuscript) {
				continue
			}
			mark := c.Start
			if mark == tei.None {
				mark = c.End
			}
			ed.Warn(mark, diag.UnbalancedMark, fmt.Sprintf(
				"this %s has no partner, so %s keeps the %s that it would hide; add the missing mark",
				ed.Doc.Local(mark), cmp.Or(w.Manuscript, w).Siglum, diag.Count(len(c.Readings), "reading")))
		}
	}
}

// WarnOfSilence warns of what the entries leave in doubt in the running texts of some witnesses.
func (ed *Edition) WarnOfSilence(witnesses []*tei.WitnessInfo, state State) {
	c := NewColumns(ed, witnesses)
	for e := range ed.All() {
		if ed.InPart(e) && !e.Unplaced() && !IsLaterPiece(ed.Doc, e.App) {
			c.Fill(e, state)
			c.Tally(e)
		}
	}
	c.warn("the lemma is printed there, if there is one")
	warned := func(w *tei.WitnessInfo) bool { return c.uncited.Of(w) > 0 }
	ed.warnOfUnmentioned(slices.DeleteFunc(slices.Clone(witnesses), warned))
}
