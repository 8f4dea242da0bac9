package rewrite

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// promote writes the base reading of an entry without lem as its lem, with that content. A lem must
// come first, so the reading moves there or, if it may not, gets a rdgGrp of its own.
func (f *Form) promote(content string) {
	d, e := f.doc, f.Entry
	rdg := d.El(e.Lemma)
	for _, a := range d.Defaults(e.Lemma) {
		f.restate(a.Name, d.ValueOf(a.Value)) // the DTD gives it to a rdg
	}
	open, end := f.renamed(e.Lemma, "lem")
	lem := open + content + end
	items := f.items(rdg.Parent)
	index := slices.Index(items, rdg.Span())
	switch {
	case index == 0:
		f.Replace(rdg.Span(), lem)
		f.Hints.AddNumber(hint.Base, 0)
	case !f.mayComeFirst(items):
		f.Replace(rdg.Span(), f.spelling().Open("rdgGrp", "")+lem+f.spelling().Close("rdgGrp"))
		f.Hints.Add(hint.Grouped, "")
	default:
		f.Replace(xmlscan.At(items[0].Start), lem+d.Raw(d.SpaceBefore(rdg.Start)))
		f.Remove(rdg.Span())
		f.Hints.AddNumber(hint.Base, index)
	}
	if readings := d.Readings(e.App, nil); !f.Edition.Bare(e.Range()) && tei.Unattributed(readings) < 0 {
		f.Hints.AddNumber(hint.Sigla, countSigla(readings))
	}
	f.addOmission(e.Silent())
}

// addOmission names the witnesses that read nothing because no reading names them: beside a lem they
// would read the lemma.
func (f *Form) addOmission(witnesses []*tei.WitnessInfo) {
	if len(witnesses) == 0 {
		return
	}
	spellings := make([]string, len(witnesses))
	for i, w := range witnesses {
		spellings[i] = w.Spelling
	}
	sigla := strings.Join(spellings, " ")
	f.Hints.AddNumber(hint.Silent, len(witnesses))
	f.Hints.Add(hint.Sum, conversion.Checksum(tei.Collapse(sigla)))
	f.addLast(func() { f.Out.Text(f.spelling().Leaf("rdg", xmlscan.FormatAttr("wit", sigla))) })
}

// renamed returns the tags of a reading under another name.
func (f *Form) renamed(n tei.Node, local string) (open, end string) {
	d := f.doc
	e, name := d.El(n), d.SpellingIn(n).Name(local)
	open = "<" + name + f.attrsOf(n) + d.Src[d.AttrsEnd(n):e.Inner]
	if !e.SelfClosed() {
		end = "</" + name + d.Src[int(e.InnerEnd)+len("</")+len(d.NameOf(n).Written):e.End]
	}
	return open, end
}

// mayComeFirst reports whether the base reading can move before its siblings and the entry mean the same.
func (f *Form) mayComeFirst(siblings []span) bool {
	d, e := f.doc, f.Entry
	isWords := func(s span) bool { return d.Src[s.Start] != '<' || strings.HasPrefix(d.Raw(s), "<![") }
	if d.Child(d.Parent(e.Lemma), tei.Wit) != tei.None || f.isCommentedOn(e.Lemma) || slices.ContainsFunc(siblings, isWords) {
		return false
	}
	if first := f.elementAt(siblings[0]); d.Tag(first) == tei.WitDetail && d.Value(first, "target") == "" {
		return false
	}
	for n := e.App; len(e.Marks()) > 0 && n < e.Lemma; n++ {
		if d.Is(n, tei.Extent) {
			return false // the marks of one entry are obeyed in their order
		}
	}
	moved := ir.Form{Readings: d.Readings(e.App, nil), InPlace: true}
	f.moveLemma(moved.Readings, d.El(d.Parent(e.Lemma)).Inner)
	return f.Edition.ReadAlike(e, moved)
}

// moveLemma orders the readings as they would be if the lemma stood at pos.
func (f *Form) moveLemma(readings []tei.Attribution, pos tei.Offset) {
	place := func(r tei.Attribution) int {
		if r.Node == f.Entry.Lemma {
			return 2*int(pos) - 1 // before a reading that starts there
		}
		return 2 * int(f.doc.El(r.Node).Start)
	}
	slices.SortFunc(readings, func(a, b tei.Attribution) int { return place(a) - place(b) })
}
