package ir

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// candidate is one of the readings that a witness may follow.
type candidate struct {
	tei.Nature
	index     int // or -1
	named     Naming
	inherited bool // from a rdgGrp
	rank      int  // of the hand whose siglum it has, from 1
}

// InState gives a hand the state of its manuscript that it stands for.
func (who Who) InState() Who {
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

func (who Who) asksForState() bool { return who.State == First || who.State == Last || who.Hand != "" }

// notIn has the kinds of reading that a state does not have.
var notIn = [...]tei.Kind{Usual: tei.Before | tei.Beside, First: tei.After | tei.Beside, Last: tei.Before | tei.Beside, Every: tei.Before | tei.Beside}

// choose picks among the readings of one witness. If all belong to other states or to later hands,
// and mayPass is set, it picks none: "B before correction" says that B has since agreed with the rest.
func (ed *Edition) choose(candidates []candidate, who Who, mayPass bool) (best candidate, ok bool) {
	corrected := slices.ContainsFunc(candidates, func(c candidate) bool { return c.Kind.Is(tei.After) })
	fits := func(c candidate) bool {
		if c.Kind.Is(tei.Main) && !corrected && !who.asksForState() {
			return true
		}
		if who.Hand != "" && c.Hand != "" {
			return ed.Doc.CompareHands(c.Hand, who.Hand) <= 0
		}
		return !c.Kind.Is(notIn[who.State])
	}
	anyFits := slices.ContainsFunc(candidates, fits)
	// Unless a state is asked for, a reading that names the witness itself is the one that it is cited for.
	onlyHands := who.State == Usual && !slices.ContainsFunc(candidates, func(c candidate) bool { return c.named != ThroughHand || c.rank == 0 })
	if !anyFits && mayPass && (who.asksForState() || onlyHands) {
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
