package edit

import (
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// newTag returns the start tag of a reading that a pass has made, else nil.
func (ed *Editor) newTag(r *ir.Reading) *tag {
	if revision := ed.rewritten[r]; revision != nil {
		return revision.start
	}
	return nil
}

// attributeOf returns the value that an attribute of a reading has by now.
func (ed *Editor) attributeOf(r *ir.Reading, name string) string {
	if start := ed.newTag(r); start != nil {
		return start.value(ed.Doc, name)
	}
	return ed.attribute(r.Node, name)
}

// describe sets an attribute of a reading, such as its type. An empty value removes it.
func (ed *Editor) describe(r *ir.Reading, name, value string) {
	if start := ed.newTag(r); start != nil {
		start.setAttribute(name, value)
	} else {
		ed.SetAttribute(r.Node, name, value)
	}
	if value != "" && (name == "resp" || name == "source") {
		r.Attributed = true
	}
}

// setContent changes what a reading holds. For the lemma of a segmented entry, that is the base text.
func (ed *Editor) setContent(r *ir.Reading, content Content) {
	ed.revise(r.Entry)
	ed.rewritten[r] = &readingRevision{ed.newTag(r), content}
}

// addReading gives an entry one more reading, after the others. No witness has it yet.
func (ed *Editor) addReading(e *ir.Entry, content Content) *ir.Reading {
	return ed.add(&ir.Reading{Attribution: tei.Attribution{Node: tei.None}, Entry: e}, &tag{model: tei.None}, content)
}

// addLike does the same with a reading that has the sigla and attributes of another, but not its id.
func (ed *Editor) addLike(e *ir.Entry, model *ir.Reading, content Content) *ir.Reading {
	r, start := *model, &tag{model: model.Node}
	if own := ed.newTag(model); own != nil {
		start.set = slices.Clone(own.set)
	}
	for _, name := range [...]string{ed.Doc.Dialect.ID, "copyOf", "sameAs", "require", "exclude"} {
		start.setAttribute(name, "")
	}
	r.Entry, r.Inherited = e, false
	r.Kind &^= tei.Copy
	r.SetLemma(false)
	ed.add(&r, start, content)
	ed.inherit(&r)
	ed.describe(&r, "wit", string(r.Sigla))
	// A reading that is all deleted or all added has its state from that markup.
	if state := map[tei.Kind]string{tei.Earlier: "del", tei.Later: "add"}[r.Held]; state != "" && len(content) == 0 {
		ed.setContent(&r, Markup(ed.Doc.SpellingIn(e.App).Leaf(state, "")))
	}
	return &r
}

func (ed *Editor) add(r *ir.Reading, start *tag, content Content) *ir.Reading {
	e := r.Entry
	ed.rewritten[r] = &readingRevision{start, content}
	items, at := ed.revise(e).items, 0
	if readings := ed.revised[e].readings; len(readings) > 0 {
		_, at = ed.itemsOf(readings[len(readings)-1])
	} else {
		at = ed.firstPlace(items)
	}
	for at > 0 && at < len(items) && items[at].group != tei.None {
		at++
	}
	ed.setItems(e, slices.Insert(items, at, item{reading: r, node: tei.None, group: tei.None, space: ed.spacing(e)}))
	return r
}

// firstPlace returns where a first reading goes: after comments and instructions, before any element.
func (ed *Editor) firstPlace(items []item) int {
	for i, it := range items {
		if it.reading != nil || it.node != tei.None || it.group != tei.None {
			return i
		}
	}
	return len(items)
}

// inherit gives a reading that leaves its group what the group said of it.
func (ed *Editor) inherit(r *ir.Reading) {
	d := ed.Doc
	if r.Node == tei.None {
		return
	}
	for group := d.Parent(r.Node); d.Tag(group) == tei.RdgGrp; group = d.Parent(group) {
		for a := range d.Attrs(group) {
			ofGroup := a.Name == d.Dialect.ID || a.Name == "n" || a.Name == "wit" || a.Name == "select"
			if !ofGroup && ed.attributeOf(r, a.Name) == "" {
				ed.describe(r, a.Name, d.ValueOf(a.Value))
			}
		}
		if r.Sigla != "" {
			ed.describe(r, "wit", string(r.Sigla))
			r.Inherited = false
		}
	}
}

// itemsOf returns the range of a reading and the remarks that follow it. Notes after the last
// reading are about the whole entry, unless they point at that reading.
func (ed *Editor) itemsOf(r *ir.Reading) (first, after int) {
	d, items := ed.Doc, ed.revise(r.Entry).items
	first = slices.IndexFunc(items, func(it item) bool { return it.reading == r })
	after = first + 1
	for i := after; i < len(items) && items[i].group == items[first].group; i++ {
		if items[i].reading != nil {
			return first, i
		}
		if tag := d.Tag(items[i].node); tag == tei.Wit || tag == tei.WitDetail || ed.isAbout(items[i].node, r) {
			after = i + 1
		}
	}
	return first, after
}

// isAbout reports whether a remark points at a reading.
func (ed *Editor) isAbout(remark tei.Node, r *ir.Reading) bool {
	if remark == tei.None || r.Node == tei.None {
		return false
	}
	for target := range strings.FieldsSeq(ed.attribute(remark, "target")) {
		if ed.Doc.Target(target) == r.Node {
			return true
		}
	}
	return false
}

// makeLemma writes a reading as the lem, and the old lemma as a reading. In a segmented entry that
// changes the base text. Who reads what may change with it: a witness that no reading names follows the lemma.
func (ed *Editor) makeLemma(r *ir.Reading) {
	e := r.Entry
	first, after := ed.itemsOf(r)
	items := ed.revised[e].items
	moved, at := slices.Clone(items[first:after]), ed.firstPlace(items)
	if moved[0].group != tei.None {
		ed.inherit(r)
		for i := range moved {
			moved[i].group, moved[i].space = tei.None, ed.spacing(e)
		}
	} else if items[at].group == tei.None {
		moved[0].space, items[at].space = items[at].space, moved[0].space
	}
	for _, other := range slices.Concat(ed.Edition.Readings(e), ed.Readings(e)) {
		other.SetLemma(other == r)
	}
	ed.revised[e].hasNewLemma = true
	ed.setItems(e, slices.Insert(slices.Delete(items, first, after), at, moved...))
}

// noteFate says what becomes of the notes on a reading that is removed.
type noteFate bool

// A witDetail goes in either case, unless it says that a witness is lost.
const (
	keepNotes   noteFate = true
	removeNotes noteFate = false
)

// removeReading takes a reading out of its entry, with what is said of it alone.
func (ed *Editor) removeReading(r *ir.Reading, notes noteFate) {
	d, e := ed.Doc, r.Entry
	first, after := ed.itemsOf(r)
	id := ed.attributeOf(r, d.Dialect.ID)
	var kept []item
	details := ed.details(e)
	for i, it := range ed.revised[e].items {
		own := first <= i && i < after
		if ed.isAbout(it.node, r) {
			own = ed.redirect(pointer{it.node, "target"}, id) == ""
		} else if it.reading == nil && it.node != tei.None && (d.Tag(it.node) == tei.Note || ed.attribute(it.node, "target") != "") {
			own = false
		}
		saysLost := slices.ContainsFunc(details, func(detail tei.Detail) bool { return detail.Node == it.node && detail.Kind.Is(tei.Lost) })
		if !own || saysLost || notes == keepNotes && d.Tag(it.node) == tei.Note {
			kept = append(kept, it)
		}
	}
	ed.setItems(e, kept)
	if ed.newTag(r) == nil {
		ed.removeInside(r.Node)
	}
}

// removeInside notes that an element is gone, and saves the copies of what it held.
func (ed *Editor) removeInside(n tei.Node) {
	ed.removed[n] = true
	for _, row := range ed.idsIn(ed.Doc.El(n).Span()) {
		ed.spellOutCopiesOf(ed.Doc.ValueOf(row.Value))
	}
}

// descriptions yields the attributes that say what kind of reading r is: its own and its groups', and if asked the type of its entry.
func (ed *Editor) descriptions(r *ir.Reading, withEntry bool) iter.Seq2[string, string] {
	d := ed.Doc
	return func(yield func(name, value string) bool) {
		for n := r.Node; n != tei.None && (d.Tag(n) != tei.AppTag || withEntry) && n >= d.Closest(r.Node, tei.AppTag); n = d.Parent(n) {
			for a := range d.Attrs(n) {
				linking := slices.Contains([]string{d.Dialect.ID, "wit", "select", "n", "copyOf", "sameAs", "next", "prev", "from", "to", "loc"}, a.Name)
				if !linking && (d.Tag(n) != tei.AppTag || a.Name == "type" || a.Name == "ana") && !yield(a.Name, d.ValueOf(a.Value)) {
					return
				}
			}
		}
	}
}

// sameDescription reports whether two readings are of the same kind, or if b is nil whether a is of no kind.
func (ed *Editor) sameDescription(a, b *ir.Reading) bool {
	if b == nil {
		return len(maps.Collect(ed.descriptions(a, false))) == 0
	}
	return maps.Equal(maps.Collect(ed.descriptions(a, false)), maps.Collect(ed.descriptions(b, false)))
}

// hasLem reports whether an entry has a lem by now.
func (ed *Editor) hasLem(e *ir.Entry) bool {
	return ed.Doc.Tag(e.Lemma) == tei.Lem || ed.IsRevised(e) && ed.revised[e].hasNewLemma
}

// moveBefore puts a reading before another one, if it is after that and neither is the lemma or in a group.
func (ed *Editor) moveBefore(r, other *ir.Reading) {
	at, _ := ed.itemsOf(other)
	first, after := ed.itemsOf(r)
	items := ed.revised[r.Entry].items
	if first > at && !r.IsLemma() && !other.IsLemma() && items[at].group == items[first].group {
		moved := slices.Clone(items[first:after])
		ed.setItems(r.Entry, slices.Insert(slices.Delete(items, first, after), at, moved...))
	}
}

// setSequence says by varSeq that a reading is the first, the second and so on that its witnesses wrote.
func (ed *Editor) setSequence(r *ir.Reading, number int) {
	ed.describe(r, "varSeq", strconv.Itoa(number))
	r.Seq = number + 1
}
