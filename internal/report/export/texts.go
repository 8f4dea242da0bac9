package export

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// addTexts adds the words of each witness. Most have those of a reading, which are spelled once.
func (t *table) addTexts(e *ir.Entry) {
	lemma, gap, nothing := t.cell(t.variants.Lemma), t.cell(ir.Gap), t.cell("")
	t.ofReading = t.ofReading[:0]
	for _, r := range t.variants.Readings {
		t.ofReading = append(t.ofReading, t.cell(r.Words))
	}
	varies := t.variesWithin(e)
	dependsOnState := varies || t.holdsCorrection(e.Range()) || t.holdsCorrection(t.ed.Doc.El(e.App).Span())
	if varies {
		t.signatures.MoveToEntry(e)
		clear(t.spelled)
	}
	for i, verdict := range t.columns.Verdicts {
		cell := nothing
		switch {
		case verdict.Standing == ir.NotExtant, verdict.Standing == ir.Unconcerned:
			cell = gap
		case t.columns.Partly[i], t.otherState[i] && dependsOnState:
			cell = t.ownCell(e, i)
		case varies:
			cell = t.sharedCell(e, i)
		case verdict.Standing == ir.HasLemma:
			cell = lemma
		case verdict.Standing == ir.HasReading:
			cell = t.ofReading[verdict.Index]
		}
		t.row = append(t.row, cell...)
	}
}

// variesWithin reports whether two witnesses of one reading may yet have different words.
func (t *table) variesWithin(e *ir.Entry) bool {
	holdsEntries := t.nesting[e] || len(e.Parts()) > 0 || t.ed.HoldsApps(e)
	return holdsEntries || t.ed.HasCopies() || t.state == ir.Every
}

func (t *table) holdsCorrection(span tei.Span) bool {
	d := t.ed.Doc
	for n := d.NodeFrom(span.Start); int(n) < len(d.Elements) && d.El(n).Start < span.End; n++ {
		if d.Is(n, tei.Layered) {
			return true
		}
	}
	return false
}

func (t *table) ownCell(e *ir.Entry, witness int) string {
	return t.cell(t.ed.TextAt(e, ir.Who{Witness: t.columns.Witnesses[witness], State: t.state}))
}

func (t *table) sharedCell(e *ir.Entry, witness int) string {
	signature := t.signatures.Of(witness)
	cell, known := t.spelled[string(signature)]
	if !known {
		cell = t.ownCell(e, witness)
		t.spelled[string(signature)] = cell
	}
	return cell
}
