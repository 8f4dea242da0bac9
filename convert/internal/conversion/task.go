// Package conversion holds what the reader and the writer of one conversion share: its direction, its
// options, and the hints that it uses up or leaves.
package conversion

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Retry is what earlier attempts at the same conversion found out.
type Retry struct {
	Refused    map[tei.Node]ir.Refusal // entries that cannot be converted
	Stale      map[tei.Node]bool       // entries whose old links no longer lead to their lemmata
	Unsure     map[tei.Node]bool       // entries that their new links alone do not place exactly
	KeepPieces map[tei.Node]bool       // split entries that, once joined, would not be cut the same way again
	Distrust   bool                    // the tags in the hints would not give well-formed XML, so none are restored
}

// FirstAttempt is what a first attempt knows.
func FirstAttempt() Retry {
	return Retry{
		Refused: map[tei.Node]ir.Refusal{}, Stale: map[tei.Node]bool{}, Unsure: map[tei.Node]bool{},
		KeepPieces: map[tei.Node]bool{},
	}
}

// Task is one conversion. With To unset it is a reading of all entries, and nothing is written.
type Task struct {
	Options
	Retry
	Doc      *tei.Document
	Hints    []hint.Hint // all that the document has, unless the task only reads segmented entries
	Search   *Search     // shared by all tasks on the document
	From, To tei.Method
	Back     bool        // the document came from To, and its hints say how it was spelled
	Record   bool        // hints are written
	Used     []hint.Hint // the sound hints that this task uses up
	Findings diag.List

	Numbers map[tei.Node]int  // of the entries whose old place a hint keeps
	Guessed map[tei.Node]bool // entries placed by Guess
	// Scattered says that, whatever was asked for, no entry could be external.
	Scattered bool
	// FirstAnchor is the number from which the anchors of the document are teiconv's own.
	FirstAnchor int
	// FileHints is what the writer adds to the hint about the file.
	FileHints hint.Fields

	file       hint.Fields
	continues  bool // the document already has the hints of a conversion from the same method
	incoming   map[tei.Node]hint.Fields
	foreign    map[tei.Node]bool
	edits      []splice.Edit
	pins       map[tei.Node]int
	pinned     map[pinName][]hint.Hint
	lastNumber int
	replaced   map[xmlscan.Offset]bool // hints that one of the edits deals with
}

// Reading returns a task that reads the entries of every method.
func Reading(doc *tei.Document, search *Search, options Options) *Task {
	t := &Task{Doc: doc, Search: search, Options: options, Guessed: map[tei.Node]bool{}, FirstAnchor: 1}
	// Segmented entries are read without their hints, of which there may be several for each.
	if census := doc.Census(); census[tei.DEP]+census[tei.LOC] > 0 {
		t.Hints = hint.Find(doc.Document)
	}
	return t
}

// New plans a conversion.
func New(doc *tei.Document, search *Search, from, to tei.Method, options Options, retry Retry) *Task {
	t := Reading(doc, search, options)
	if t.Hints == nil {
		t.Hints = hint.Find(doc.Document)
	}
	t.From, t.To, t.Retry = from, to, retry
	t.Numbers, t.pins, t.replaced = map[tei.Node]int{}, map[tei.Node]int{}, map[xmlscan.Offset]bool{}
	for _, h := range t.Hints {
		if h.Method == from.String() {
			number, _ := h.Fields.Number(hint.Number)
			pin, _ := h.Fields.Number(hint.Pinned)
			t.lastNumber = max(t.lastNumber, number, pin)
		}
		if h.AboutFile(doc.Document) {
			t.continues = t.continues || h.Method == from.String()
			t.Back = t.Back || h.Method == to.String()
		}
	}
	if to == tei.DEP && t.Anchors == StartAnchor {
		t.Location = Internal
	} else if to == tei.DEP && t.Anchors == NoAnchors {
		t.Location = External
	}
	t.takeHints()
	if first, ok := t.file.Number(hint.First); ok {
		t.FirstAnchor = first
	}
	t.Record = !t.Back && !t.NoHints
	return t
}

// Takes reports whether the reader of a method is to read an entry. The way back takes only those that
// the way here converted.
func (t *Task) Takes(app *tei.App, method tei.Method) bool {
	if app.Method != method || app.Embedded {
		return false
	}
	if len(t.foreign) > 0 && t.foreign[app.Node] {
		return false
	}
	if t.file.Has(hint.Only) {
		_, hinted := t.incoming[app.Node]
		return hinted || ir.IsLaterPiece(t.Doc, app.Node)
	}
	return true
}

// IsRefused reports whether an earlier attempt found that an entry must stay.
func (t *Task) IsRefused(app tei.Node) bool {
	_, refused := t.Refused[app]
	return refused
}

// Inline reports whether new entries of the target method go among the text.
func (t *Task) Inline() bool {
	return t.To == tei.PSM || t.Location == Internal || t.Location == Unset && t.file.Has(hint.Inline)
}

// Stays reports whether an entry is rewritten where it stands, in its editor's own list.
func (t *Task) Stays(app *tei.App) bool {
	if t.To == tei.PSM || t.To == tei.NoMethod || app.Embedded || t.Location == Internal {
		return false
	}
	if incoming := t.incoming[app.Node]; len(incoming) > 0 && t.GoesHome() {
		// Among the words of a paragraph it may count as external in one method and not in the other.
		return !incoming.Has(hint.Number) && (app.External || !t.Inline())
	}
	return app.External && !t.Inline()
}

// GoesHome reports whether entries return to their old places: not if the user asks for other
// places, or for other anchors.
func (t *Task) GoesHome() bool {
	otherAnchors := t.To == tei.DEP && t.Anchors != BothAnchors
	return t.Back && !otherAnchors && t.Inline() == t.Noted(hint.Inline)
}

// Noted reports whether the hint about the file, left by the conversion that this one undoes, has a key.
func (t *Task) Noted(key hint.Key) bool { return t.file.Has(key) }
