package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// revision is what a pass has changed in an edition. The source is never touched: Print puts the
// changes in as it copies it.
type revision struct {
	entries      []*Entry          // those of the source whose readings have changed
	tags         map[tei.Node]*tag // start tags that have changed
	replacements []replacement
	pointers     map[string][]pointer // by the id that they name; made when first needed
	markHolders  map[tei.Node][]*tei.WitnessInfo
	newIDs       map[string]bool
	removed      map[tei.Node]bool
	lists        map[tei.Node]*census
	byRow        []*Entry          // by their rows in Doc.Apps
	attributions []tei.Attribution // a buffer

	// PiecesRejoin says that the entries are cut only for this pass, and will be joined after it.
	PiecesRejoin bool
}

// replacement is new content for a range of the source.
type replacement struct {
	span    span
	content Content
}

// entryRevision is the new make-up of an entry.
type entryRevision struct {
	start   *tag // only for an entry that a pass has made
	items   []item
	asRead  []*Reading
	lemma   *Reading
	givenUp bool // only its lemma and its notes remain
}

// item is a child of an entry: a reading, or a remark such as a note, a witDetail or a comment.
type item struct {
	reading *Reading
	remark  Part
	node    tei.Node // of a remark that is an element
	group   tei.Node // the rdgGrp that holds it, or None
	space   string   // before it
}

// readingRevision is what has changed in a reading.
type readingRevision struct {
	start   *tag // only for a reading that a pass has made
	content Content
	refill  bool // content stands in place of what the source has
}

// Attribute is a name with its value.
type Attribute struct{ Name, Value string }

// tag is a start tag: one of the source, or a new one on the model of one, with some attributes changed.
type tag struct {
	model tei.Node    // or None
	set   []Attribute // an empty value removes the attribute
}

func (t *tag) setAttribute(name, value string) {
	if i := t.changed(name); i >= 0 {
		t.set[i].Value = value
	} else {
		t.set = append(t.set, Attribute{name, value})
	}
}

func (t *tag) changed(name string) int {
	return slices.IndexFunc(t.set, func(a Attribute) bool { return a.Name == name })
}

func (t *tag) value(d *tei.Document, name string) string {
	if i := t.changed(name); i >= 0 {
		return t.set[i].Value
	}
	if t.model == tei.None {
		return ""
	}
	return d.Value(t.model, name)
}

// Revised reports whether a pass has changed anything.
func (ed *Edition) Revised() bool { return len(ed.entries)+len(ed.tags)+len(ed.replacements) > 0 }

// Revised reports whether a pass has changed what readings the entry has, or what they hold.
func (e *Entry) Revised() bool { return e.detail != nil && e.detail.entryRevision != nil }

// revisedLemma returns the reading that a pass has made the lemma, or nil.
func (e *Entry) revisedLemma() *Reading {
	if !e.Revised() {
		return nil
	}
	return e.detail.lemma
}

// SetAttribute changes an attribute of an element of the source. An empty value removes it.
func (ed *Edition) SetAttribute(n tei.Node, name, value string) {
	if ed.attribute(n, name) != value {
		ed.tagOf(n).setAttribute(name, value)
	}
}

// attribute returns the value that an element of the source has by now.
func (ed *Edition) attribute(n tei.Node, name string) string {
	if t := ed.tags[n]; t != nil {
		return t.value(ed.Doc, name)
	}
	return ed.Doc.Value(n, name)
}

func (ed *Edition) tagOf(n tei.Node) *tag {
	if ed.tags == nil {
		ed.tags = map[tei.Node]*tag{}
	}
	if ed.tags[n] == nil {
		ed.tags[n] = &tag{model: n}
	}
	return ed.tags[n]
}

// Replace puts content in place of a range of the source. The content may hold parts of that range.
func (ed *Edition) Replace(s tei.Span, content Content) {
	ed.replacements = append(ed.replacements, replacement{s, content})
}

// Remove takes an element out, with its indentation where white space means nothing.
func (ed *Edition) Remove(n tei.Node) {
	d := ed.Doc
	whole := d.El(n).Span()
	if !d.HoldsWords(d.Parent(n)) && d.Tag(d.Parent(n)) != tei.Included {
		whole.Start = d.SpaceBefore(whole.Start).Start
	}
	ed.markRemoved(n)
	ed.Replace(whole, nil)
}

func (ed *Edition) markRemoved(n tei.Node) {
	if ed.removed == nil {
		ed.removed = map[tei.Node]bool{}
	}
	ed.removed[n] = true
}

// IsRemoved reports whether a pass has removed n, or something that holds it.
func (ed *Edition) IsRemoved(n tei.Node) bool {
	for n != tei.None && !ed.removed[n] {
		n = ed.Doc.Parent(n)
	}
	return n != tei.None
}
