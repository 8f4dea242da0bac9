package ir

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// candidate is one of the readings that a witness may follow.
type candidate struct {
	tei.Nature
	index     int // or -1
	named     Naming
	inherited bool // from a rdgGrp
	rank      int  // of the hand whose siglum it has
}

// inState gives a hand the state of its manuscript that it stands for.
func (who Who) inState() Who {
	if who.Witness == nil || who.State == Every {
		return who
	}
	switch who.Witness.Layer {
	case tei.Uncorrected:
		who.State = First
	case tei.Corrected:
		who.State = Last
	default:
	}
	return who
}

// notIn has the kinds of reading that a state does not have.
var notIn = [...]tei.Kind{Usual: tei.Before | tei.Beside, First: tei.After | tei.Beside, Last: tei.Before | tei.Beside, Every: tei.Before | tei.Beside}

// choose picks among the readings of one witness. If all belong to other states or to later hands,
// and mayPass is set, it picks none: "B before correction" says that B has since agreed with the rest.
func (ed *Edition) choose(candidates []candidate, who Who, mayPass bool) (best candidate, ok bool) {
	fits := func(c candidate) bool {
		if who.Hand != "" && c.Hand != "" {
			return ed.Doc.CompareHands(c.Hand, who.Hand) <= 0
		}
		return !c.Kind.Is(notIn[who.State])
	}
	anyFits := slices.ContainsFunc(candidates, fits)
	if !anyFits && mayPass && who.State != Every {
		return best, false
	}
	for _, c := range candidates {
		if (fits(c) || !anyFits) && (!ok || ed.prefer(c, best, who) < 0) {
			best, ok = c, true
		}
	}
	return best, ok
}

// prefer is negative if a suits the hand and the state better than b.
func (ed *Edition) prefer(a, b candidate, who Who) int {
	if who.Hand != "" && a.Hand != b.Hand {
		return ed.Doc.CompareHands(b.Hand, a.Hand)
	}
	var byState int
	switch who.State {
	case First:
		byState = ed.compareAge(a, b)
	case Last:
		byState = ed.compareAge(b, a)
	default:
		byState = cmp.Compare(a.Kind&tei.Earlier, b.Kind&tei.Earlier)
	}
	return cmp.Or(byState, cmp.Compare(b.named, a.named), count(a.inherited)-count(b.inherited))
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// compareAge is negative if a was written before b.
func (ed *Edition) compareAge(a, b candidate) int {
	if a.Seq != b.Seq && a.Seq > 0 && b.Seq > 0 && a.rank == b.rank {
		return a.Seq - b.Seq
	}
	stage := func(k tei.Kind) int {
		return 2*count(k.Is(tei.After)) + count(k.Is(tei.Later)) - count(k.Is(tei.Earlier)) - 2*count(k.Is(tei.Before))
	}
	return cmp.Or(stage(a.Kind)-stage(b.Kind), a.rank-b.rank, ed.Doc.CompareHands(a.Hand, b.Hand))
}

// Lacks reports whether the witness, in its state, is without the content of n: a deletion,
// an addition that came later, or the editor's side of a choice.
func (ed *Edition) Lacks(who Who, n tei.Node) bool {
	d := ed.Doc
	if who.State == Every || n == xmlscan.Root {
		return false
	}
	if parent := d.Parent(n); d.Tag(parent) == tei.Choice {
		return n != d.SourceOf(parent) && !d.IsSilent(n) && d.Tag(n) != tei.Anchor && !d.IsMark(n)
	}
	if !d.Is(n, tei.Layered) {
		return false
	}
	switch d.Local(n) {
	case "add":
		return !ed.isMade(who, n)
	case "del":
		restored := d.Local(d.Parent(n)) == "restore" && ed.isMade(who, d.Parent(n))
		return ed.isMade(who, n) && !restored
	}
	return false
}

// isMade reports whether a correction belongs to the state, or to the hand asked for or an earlier one.
func (ed *Edition) isMade(who Who, correction tei.Node) bool {
	if who.Hand != "" {
		if hand := ed.Doc.HandOfCorrection(correction); hand != "" {
			return ed.Doc.CompareHands(hand, who.Hand) <= 0
		}
	}
	return who.inState().State != First
}

// HasStates reports whether a witness's text can depend on the state or the hand that is asked for.
func (ed *Edition) HasStates() bool {
	d := ed.Doc
	if d.Uses(tei.Layered) || slices.ContainsFunc(d.Witnesses().All, func(w *tei.WitnessInfo) bool { return w.Manuscript != nil }) {
		return true
	}
	return slices.ContainsFunc(d.Apps, func(app tei.App) bool {
		s := ed.ownStatement(app.Node)
		defer s.release()
		return s.hasStates()
	})
}

func (s *statement) hasStates() bool {
	return slices.ContainsFunc(s.claims, func(c claim) bool { return c.Kind.IsState() || c.Seq != 0 || c.Hand != "" }) ||
		slices.ContainsFunc(s.details, func(d detail) bool { return d.kind.IsState() })
}

// HasCopies reports whether some element may stand for another. It is quick, and errs towards yes.
func (ed *Edition) HasCopies() bool { return ed.linked().copies }

func mentions(d *tei.Document, attributes ...string) bool {
	return slices.ContainsFunc(attributes, func(name string) bool { return strings.Contains(d.Src, name) })
}
