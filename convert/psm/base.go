package psm

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// bases is what it takes to choose the base reading of the entries that have no lem.
type bases struct {
	texts   map[tei.Node]*text
	current *text
	unread  *ir.Edition        // tells where witnesses are absent, while the entries of the real one are still being added
	silent  []*tei.WitnessInfo // room that is used again for each entry
}

// text is one TEI element of a corpus, or the whole document.
type text struct {
	node      tei.Node
	witnesses []*tei.WitnessInfo
	base      *tei.WitnessInfo // whose readings are the base text, if anyone's
}

// chooseBase picks the reading that becomes base text, and notes who reads nothing instead.
func (r *reader) chooseBase(e *ir.Entry) {
	d := r.doc
	if r.bases == nil {
		r.bases = &bases{texts: map[tei.Node]*text{}, unread: &ir.Edition{Doc: d}}
	}
	text := r.textOf(e.App)
	if e.Lemma = r.ed.BaseReading(e.App, r.followed(e, text)); e.Lemma == tei.None {
		// Where most entries have a lem, one without is an addition, unless it names everybody.
		if readings := d.Readings(e.App, nil); text.base == nil && len(readings) > 0 && len(r.silent(e, text)) == 0 {
			if first := readings[0]; !d.NatureOf(first).Kind.Is(tei.Label) {
				e.Lemma = first.Node
			}
		}
		return
	}
	el := d.El(e.Lemma)
	if d.TextIn(el.Content(), nil) != tei.Nothing || el.After > e.Lemma+1 || d.CopyTarget(e.Lemma) != tei.None {
		if silent := r.silent(e, text); len(silent) > 0 {
			e.More().Silent = silent
		}
	}
}

// followed returns whose reading is the base text at an entry; nil stands for those that it does not name.
// Where the base witness is lost, the next that is extant takes its place, so that the text has no hole.
func (r *reader) followed(e *ir.Entry, text *text) *tei.WitnessInfo {
	isEdited := text.base != nil && r.task.Base == "" && r.ed.BaseReading(e.App, nil) != tei.None
	if text.base == nil || isEdited {
		return nil
	}
	sketch := r.outermost(e)
	isExtant := func(w *tei.WitnessInfo) bool {
		return !r.ed.IsLostAt(e.App, w) && !r.bases.unread.SurelyAbsent(sketch, w)
	}
	if isExtant(text.base) {
		return text.base
	}
	for _, w := range text.witnesses {
		if r.doc.CitedIn(text.node)[w] && isExtant(w) {
			return w
		}
	}
	return text.base
}

// outermost stands for the entry that holds e, or for e itself.
func (r *reader) outermost(e *ir.Entry) *ir.Entry {
	if len(r.hosts) > 0 {
		return ir.Sketch(r.doc, r.hosts[0].app)
	}
	return ir.Sketch(r.doc, e.App)
}

// silent returns the witnesses that are extant at an entry and read nothing there. One that is lost must not be said to omit.
func (r *reader) silent(e *ir.Entry, text *text) []*tei.WitnessInfo {
	roll := r.ed.Roll(e, ir.Usual)
	if roll.Others.Standing != ir.HasNothing && !slices.ContainsFunc(roll.Cited, func(v ir.Vote) bool { return v.Standing == ir.HasNothing }) {
		return nil
	}
	sketch, all := r.outermost(e), r.bases.silent[:0]
	for _, w := range r.audience(len(r.hosts), text) {
		if roll.Of(w).Standing == ir.HasNothing && !r.bases.unread.SurelyAbsent(sketch, w) {
			all = append(all, w)
		}
	}
	// A hand reads what its manuscript reads.
	r.bases.silent = all
	return slices.DeleteFunc(slices.Clone(all), func(w *tei.WitnessInfo) bool { return w.Manuscript != nil && slices.Contains(all, w.Manuscript) })
}

// audience returns the witnesses that, in some state, read the base text inside so many of the open entries.
func (r *reader) audience(depth int, text *text) []*tei.WitnessInfo {
	if depth == 0 {
		return text.witnesses
	}
	h := &r.hosts[depth-1]
	if !h.knowsAudience {
		e := h.lifted
		if e == nil {
			e = ir.Sketch(r.doc, h.app)
		}
		rolls := []*ir.Roll{r.ed.Roll(e, ir.Usual)}
		if rolls[0].States {
			rolls = append(rolls, r.ed.Roll(e, ir.First), r.ed.Roll(e, ir.Last))
		}
		h.knowsAudience = true
		h.audience = slices.DeleteFunc(slices.Clone(r.audience(depth-1, text)), func(w *tei.WitnessInfo) bool {
			return !slices.ContainsFunc(rolls, func(roll *ir.Roll) bool { return roll.Of(w).Standing == ir.HasLemma })
		})
	}
	return h.audience
}

func (r *reader) textOf(app tei.Node) *text {
	d, b := r.doc, r.bases
	if b.current != nil && d.Holds(b.current.node, app) && d.Child(b.current.node, tei.TEI) == tei.None {
		return b.current
	}
	n := max(d.Closest(app, tei.TEI), xmlscan.Root)
	if b.texts[n] == nil {
		witnesses := slices.DeleteFunc(d.Individuals(), func(w *tei.WitnessInfo) bool { return !d.Concerns(n, w) })
		b.texts[n] = &text{n, witnesses, d.Witnesses().Lookup(r.task.Base)}
		if b.texts[n].base == nil {
			b.texts[n].base = r.ed.BaseWitness(n)
		}
	}
	b.current = b.texts[n]
	return b.current
}
