package rewrite

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// promote writes the base reading of an entry without lem as its lem, with that content.
func (f *Form) promote(content string) {
	d, e := f.doc, f.Entry
	rdg := d.El(e.Lemma)
	open, end := f.renamed(e.Lemma, "lem", span{})
	lem := open + content + end
	items := f.items(rdg.Parent)
	index := slices.Index(items, rdg.Span())
	switch {
	case index == 0:
		f.Replace(rdg.Span(), lem)
		f.Hints.AddNumber(hint.Base, 0)
	case f.orderMatters(items):
		f.Replace(rdg.Span(), f.spelling().Open("rdgGrp", "")+lem+f.spelling().Close("rdgGrp"))
		f.Hints.Add(hint.Grouped, "")
	default:
		f.Replace(xmlscan.At(items[0].Start), lem+d.Raw(d.SpaceBefore(rdg.Start)))
		f.Remove(rdg.Span())
		f.Hints.AddNumber(hint.Base, index)
	}
	if !f.Edition.Bare(e.Range()) && tei.Unattributed(d.Readings(e.App, nil)) < 0 {
		f.Hints.AddNumber(hint.Sigla, f.countSigla())
	}
	if len(e.Silent()) > 0 {
		sigla := make([]string, len(e.Silent()))
		for i, w := range e.Silent() {
			sigla[i] = w.Spelling
		}
		f.Hints.AddNumber(hint.Silent, len(sigla))
		f.addLast(func() { f.Out.Text(f.spelling().Leaf("rdg", xmlscan.FormatAttr("wit", strings.Join(sigla, " ")))) })
	}
}

// renamed returns the tags of a reading under another name, with the cue and without one attribute.
func (f *Form) renamed(n tei.Node, local string, without span) (open, end string) {
	d := f.doc
	e, name := d.El(n), d.SpellingIn(n).Name(local)
	attrs := d.Src[d.NameEnd(n):d.AttrsEnd(n)]
	if !without.Empty() {
		attrs = d.Src[d.NameEnd(n):without.Start] + d.Src[without.End:d.AttrsEnd(n)]
	}
	open = "<" + name + attrs + f.cue + d.Src[d.AttrsEnd(n):e.Inner]
	if !e.SelfClosed() {
		end = "</" + name + d.Src[int(e.InnerEnd)+len("</")+len(d.NameOf(n).Written):e.End]
	}
	return open, end
}

// orderMatters reports whether moving the base reading to the front would change who reads what.
func (f *Form) orderMatters(items []span) bool {
	d, e := f.doc, f.Entry
	if d.Child(d.Parent(e.Lemma), tei.Wit) != tei.None || slices.ContainsFunc(items, func(s span) bool {
		return d.Src[s.Start] != '<' || strings.HasPrefix(d.Raw(s), "<![")
	}) {
		return true
	}
	readings := d.Readings(e.App, nil)
	base := slices.IndexFunc(readings, func(r tei.Attribution) bool { return r.Node == e.Lemma })
	cited := map[tei.Siglum]bool{}
	for _, r := range readings[:base] {
		for siglum := range r.Sigla.All() {
			cited[siglum] = true
		}
	}
	for siglum := range readings[base].Sigla.All() {
		if cited[siglum] {
			return true
		}
	}
	return false
}

func (f *Form) countSigla() int {
	cited := map[tei.Siglum]bool{}
	for _, r := range f.doc.Readings(f.Entry.App, nil) {
		for siglum := range r.Sigla.All() {
			cited[siglum] = true
		}
	}
	return len(cited)
}

// Demote undoes the promotion of a base reading, whose content fill writes, or the adding of an
// empty lem. It reports whether the entry was such a one and still is.
func (f *Form) Demote(fill func()) bool {
	d, e := f.doc, f.Entry
	if len(f.Incoming) == 0 || e.Lemma == tei.None || e.Split() != nil || e.Supplied {
		return false
	}
	if f.Incoming.Value(hint.Lem) == lemAbsent && fill == nil && f.isPlainLem(e.Lemma) && d.El(e.Lemma).Content().Empty() {
		f.removeFirst(e.Lemma)
		return true
	}
	index, moved := f.Incoming.Number(hint.Base)
	if !moved && !f.Incoming.Has(hint.Grouped) {
		return false
	}
	// A witness that is no longer named reads the lemma now, and would read nothing without one.
	had, _ := f.Incoming.Number(hint.Sigla)
	if added, _ := f.Incoming.Number(hint.Silent); f.countSigla() < had+added {
		f.stale("it keeps its lem, which the witnesses that it no longer names have come to read")
		return false
	}
	if silent := f.silentReading(); silent != tei.None {
		f.Remove(d.El(silent).Span())
	}
	if !d.El(e.Lemma).SelfClosed() {
		f.keepQuotation() // an editor may have written into it since
	}
	f.moveBack(index, fill)
	return true
}

// silentReading returns the empty rdg that promote added, if it is unchanged.
func (f *Form) silentReading() tei.Node {
	d := f.doc
	count, ok := f.Incoming.Number(hint.Silent)
	if !ok {
		return tei.None
	}
	return f.lastChild(func(n tei.Node) bool {
		wit, _ := d.Attr(n, "wit")
		onlyWit := wit.Span == span{Start: d.NameEnd(n), End: d.AttrsEnd(n)}
		return d.Tag(n) == tei.Rdg && d.El(n).Content().Empty() && onlyWit && len(slices.Collect(tei.Sigla(d.ValueOf(wit.Value)).All())) == count
	})
}

func (f *Form) moveBack(index int, fill func()) {
	d, e := f.doc, f.Entry
	lem := d.El(e.Lemma)
	var cue span
	if a, ok := f.oldCue(); ok {
		cue = a.Span
	}
	open, end := f.renamed(e.Lemma, "rdg", cue)
	if lem.SelfClosed() && fill != nil {
		open, end = strings.TrimSuffix(open, "/>")+">", f.spelling().Close("rdg")
	}
	rdg := splice.Edit{Span: lem.Span(), Text: open, Fill: func() {
		if fill != nil {
			fill()
		}
		if !f.noted() {
			f.Out.Copy(e.Notes())
		}
		f.Out.Text(end)
	}}
	items := f.items(lem.Parent)
	if f.Incoming.Has(hint.Grouped) && len(items) == 1 && d.Tag(lem.Parent) == tei.RdgGrp && !f.hasAttrs(lem.Parent) {
		rdg.Span = d.El(lem.Parent).Span()
	} else if index = min(index, len(items)-1); index > 0 && items[0] == lem.Span() {
		f.removeFirst(e.Lemma)
		rdg.Span, rdg.Text = xmlscan.At(items[index].End), d.Raw(d.SpaceAfter(lem.End))+open
	}
	f.edits = append(f.edits, rdg)
}
