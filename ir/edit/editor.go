// Package edit changes an edition, and prints the changes. Its operations take whole entries, and deal
// with pieces, lines and the spaces at an edge themselves. Each keeps the text of every witness, unless it says otherwise.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package edit

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type span = xmlscan.Span

// Editor changes an edition. The source is never touched: Print puts the changes in as it copies it.
// Readings and LemmaOf give an entry as it is by now. All else that the Edition says is of the source.
type Editor struct {
	*ir.Edition
	// Outcome is what has been changed on purpose so far.
	Outcome Outcome
	// PiecesRejoin says that the entries are cut only for this pass, and will be joined after it.
	PiecesRejoin bool
	// QuotesLemmata says that the result will have location references.
	QuotesLemmata bool
	// HasCopiedEntries says that an earlier pass has written out a passage that copyOf stood for,
	// so that its entries stand twice.
	HasCopiedEntries bool

	entries      []*ir.Entry // those of the source whose readings have changed
	revised      map[*ir.Entry]*entryRevision
	rewritten    map[*ir.Reading]*readingRevision
	tags         map[tei.Node]*tag // start tags that have changed
	replacements []replacement
	removed      map[tei.Node]bool
	newIDs       map[string]bool
	authorities  map[string]string // the pointers to scholars, by their names
	inserted     *insertions
	hasLabels    bool
	progress

	// These are made when first needed.
	roll         *roll
	pointers     map[string][]pointer // by the id that they name
	markHolders  map[tei.Node][]*tei.WitnessInfo
	lists        map[tei.Node]*census
	crossings    map[*ir.Entry][]*ir.Entry
	said         map[saying][]*ir.Reading // by the entries of the base text
	stamps       []int                    // by the number of a witness, for mark
	stamp        int
	spelling     []byte            // a buffer
	attributions []tei.Attribution // a buffer
}

// New returns an editor that has changed nothing yet.
func New(edition *ir.Edition) *Editor {
	ed := &Editor{
		Edition: edition, revised: map[*ir.Entry]*entryRevision{}, rewritten: map[*ir.Reading]*readingRevision{},
		tags: map[tei.Node]*tag{}, removed: map[tei.Node]bool{}, newIDs: map[string]bool{}, authorities: map[string]string{},
		Outcome:  Outcome{Renamed: map[tei.Siglum]tei.Siglum{}, Freed: map[tei.Siglum]bool{}, Adrift: map[tei.Siglum]bool{}},
		progress: progress{named: map[*ir.Entry]answers{}, adopted: map[*ir.Entry]bool{}, spaceFollows: map[tei.Node]bool{}},
	}
	ed.hasLabels = len(ed.Doc.Apps) > 0 && ed.Doc.UsesAttr(Label)
	ed.hasLemmata = !ir.FollowsWitness(edition.CountLemmata(xmlscan.Root))
	return ed
}

// Readings returns the readings that an entry has by now.
func (ed *Editor) Readings(e *ir.Entry) []*ir.Reading {
	if revision := ed.revised[e]; revision != nil {
		return revision.readings
	}
	return ed.Edition.Readings(e)
}

// LemmaOf returns the reading that stands for the base text by now, or nil if none is written.
func (ed *Editor) LemmaOf(e *ir.Entry) *ir.Reading {
	for _, r := range ed.Readings(e) {
		if r.IsLemma() {
			return r
		}
	}
	return nil
}

// replacement is new content for a range of the source.
type replacement struct {
	span    span
	content Content
	once    bool // a second copy of the text round it lacks it
}

// entryRevision is the new make-up of an entry.
type entryRevision struct {
	start       *tag // only for an entry that a pass has made
	items       []item
	readings    []*ir.Reading
	hasNewLemma bool
	isUngrouped bool // the lem of a group is a reading like the others
	givenUp     bool // only its lemma and its notes remain
}

// item is a child of an entry: a reading, or a remark such as a note, a witDetail or a comment.
type item struct {
	reading *ir.Reading
	remark  Part
	node    tei.Node // of a remark that is an element
	group   tei.Node // the rdgGrp that holds it, or None
	space   string   // before it
}

// readingRevision is what has changed in a reading.
type readingRevision struct {
	start   *tag // only for a reading that a pass has made
	content Content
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
func (ed *Editor) Revised() bool { return len(ed.entries)+len(ed.tags)+len(ed.replacements) > 0 }

// IsRevised reports whether a pass has changed what readings the entry has, or what they hold.
func (ed *Editor) IsRevised(e *ir.Entry) bool { return ed.revised[e] != nil }

// SetAttribute changes an attribute of an element of the source. An empty value removes it.
func (ed *Editor) SetAttribute(n tei.Node, name, value string) {
	if ed.attribute(n, name) != value {
		ed.tagOf(n).setAttribute(name, value)
	}
}

// attribute returns the value that an element of the source has by now.
func (ed *Editor) attribute(n tei.Node, name string) string {
	if t := ed.tags[n]; t != nil {
		return t.value(ed.Doc, name)
	}
	return ed.Doc.Value(n, name)
}

func (ed *Editor) tagOf(n tei.Node) *tag {
	if ed.tags[n] == nil {
		ed.tags[n] = &tag{model: n}
	}
	return ed.tags[n]
}

// Replace puts content in place of a range of the source. The content may hold parts of that range.
func (ed *Editor) Replace(s tei.Span, content Content) {
	ed.replacements = append(ed.replacements, replacement{span: s, content: content})
}

// RemoveElement takes an element out, with its indentation where white space means nothing.
func (ed *Editor) RemoveElement(n tei.Node) {
	d := ed.Doc
	whole := d.El(n).Span()
	if !d.HoldsWords(d.Parent(n)) && d.Tag(d.Parent(n)) != tei.Included {
		whole.Start = d.SpaceBefore(whole.Start).Start
	}
	ed.removed[n] = true
	ed.Replace(whole, nil)
}

// isRemoved reports whether a pass has removed n, or something that holds it.
func (ed *Editor) isRemoved(n tei.Node) bool {
	for n != tei.None && !ed.removed[n] {
		n = ed.Doc.Parent(n)
	}
	return n != tei.None
}

// An entry whose attribute Label begins with Spared is to be left as it is. No pass gets to see it.
const (
	Label  = "teiconv-entry"
	Spared = "spared-"
)

func (ed *Editor) isSpared(e *ir.Entry) bool {
	isLabelled := func(piece *ir.Entry) bool { return strings.HasPrefix(ed.Doc.Value(piece.App, Label), Spared) }
	return ed.hasLabels && slices.ContainsFunc(ed.Chain(e), isLabelled)
}

// Changeable returns every entry that may be changed, in the order of the text. One that is split is there piece by piece.
func (ed *Editor) Changeable() []*ir.Entry {
	return slices.DeleteFunc(slices.Collect(ed.All()), ed.isSpared)
}
