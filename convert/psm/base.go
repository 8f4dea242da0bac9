package psm

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// bases is what it takes to choose the base reading of the entries that have no lem.
type bases struct {
	texts    map[tei.Node]*text
	current  *text
	extents  map[*tei.WitnessInfo][]tei.Node
	lineages map[*tei.WitnessInfo]tei.Lineage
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
	readings := d.Readings(e.App, nil)
	if len(readings) == 0 {
		return
	}
	if r.bases == nil {
		r.bases = &bases{texts: map[tei.Node]*text{}, extents: extents(d), lineages: map[*tei.WitnessInfo]tei.Lineage{}}
	}
	text := r.textOf(e.App)
	chosen := tei.Unattributed(readings)
	var unnamed []*tei.WitnessInfo
	if chosen < 0 {
		unnamed = r.unnamed(e.App, readings, r.audience(len(r.hosts), text))
	}
	switch {
	case text.base != nil:
		chosen = d.Choose(e.App, readings, r.lineage(text.base), true)
	case chosen < 0 && len(unnamed) == 0:
		chosen = 0
	}
	if chosen < 0 {
		return
	}
	e.Lemma = readings[chosen].Node
	if content := d.El(e.Lemma).Content(); len(unnamed) > 0 && (d.TextIn(content, nil) != tei.Nothing || d.El(e.Lemma).After > e.Lemma+1) {
		e.More().Silent = unnamed
	}
}

func (r *reader) lineage(w *tei.WitnessInfo) tei.Lineage {
	if r.bases.lineages[w] == nil {
		r.bases.lineages[w] = w.Lineage()
	}
	return r.bases.lineages[w]
}

// unnamed returns those of the witnesses that are extant here and that no reading names.
func (r *reader) unnamed(app tei.Node, readings []tei.Attribution, witnesses []*tei.WitnessInfo) []*tei.WitnessInfo {
	named := map[*tei.WitnessInfo]bool{}
	r.doc.Witnesses().Cited(readings, func(w *tei.WitnessInfo, _ int) { named[w] = true })
	return slices.DeleteFunc(slices.Clone(witnesses), func(w *tei.WitnessInfo) bool { return named[w] || r.absent(w, app) })
}

// audience returns the witnesses that read the base text inside so many of the open entries.
func (r *reader) audience(depth int, text *text) []*tei.WitnessInfo {
	if depth == 0 {
		return text.witnesses
	}
	d, h := r.doc, &r.hosts[depth-1]
	if !h.knowsAudience {
		readings := d.Readings(h.app, nil)
		h.knowsAudience = true
		h.audience = slices.DeleteFunc(slices.Clone(r.audience(depth-1, text)), func(w *tei.WitnessInfo) bool {
			i := d.Choose(h.app, readings, r.lineage(w), true)
			return i < 0 || d.El(readings[i].Node).Inner != h.content.Start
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
		b.texts[n] = r.newText(n)
	}
	b.current = b.texts[n]
	return b.current
}

func (r *reader) newText(n tei.Node) *text {
	d := r.doc
	t := &text{node: n}
	hasLem := false
	for inner := n; inner < d.El(n).After && !hasLem; inner++ {
		hasLem = d.Tag(inner) == tei.Lem
	}
	for _, w := range d.Individuals() {
		if d.Concerns(n, w) {
			t.witnesses = append(t.witnesses, w)
		}
		if t.base == nil && !hasLem && w.Node != tei.None && d.CitedIn(n)[w] {
			t.base = w
		}
	}
	if w := d.Witnesses().Lookup(r.task.Base); w != nil {
		t.base = w
	}
	return t
}

// extents returns each witness's marks of extent, leaving out witnesses for whom it takes more than
// the order of the marks to tell where they are extant.
func extents(d *tei.Document) map[*tei.WitnessInfo][]tei.Node {
	if d.Child(xmlscan.Root, tei.TEI) != tei.None {
		return nil
	}
	marks, doubtful := map[*tei.WitnessInfo][]tei.Node{}, map[*tei.WitnessInfo]bool{}
	for _, n := range d.Extents() {
		sigla, app := d.MarkSigla(n), d.Closest(n, tei.AppTag)
		if sigla == "" {
			return nil
		}
		plain := app != tei.None && d.App(app).Host == tei.None && d.App(app).Method == tei.PSM && d.Closest(n, tei.Note, tei.Header) == tei.None
		d.Witnesses().Cited([]tei.Attribution{{Sigla: sigla}}, func(w *tei.WitnessInfo, _ int) {
			marks[w], doubtful[w] = append(marks[w], n), doubtful[w] || !plain
		})
	}
	for w := range marks {
		if doubtful[w] {
			delete(marks, w)
		}
	}
	return marks
}

// absent reports whether a witness is certainly not extant anywhere in an entry.
// Such a one must not be said to omit the lemma.
func (r *reader) absent(w *tei.WitnessInfo, app tei.Node) bool {
	d, marks := r.doc, r.bases.extents[w]
	if len(marks) == 0 {
		return false
	}
	if len(r.hosts) > 0 {
		app = r.hosts[0].app
	}
	next, _ := slices.BinarySearch(marks, app)
	switch {
	case next < len(marks) && d.Holds(app, marks[next]):
		return false
	case next == 0:
		return d.Resumes(marks[0])
	default:
		return !d.Resumes(marks[next-1])
	}
}
