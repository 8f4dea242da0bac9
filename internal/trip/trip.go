// Package trip holds what the reader and the writer of one conversion share: its direction, its
// options, and the hints that it uses up or leaves.
package trip

import (
	"fmt"
	"strconv"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/locate"
	"github.com/teiconv/teiconv/internal/splice"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Location says where dep and loc entries stand.
type Location uint8

// The locations. Unset means where they once stood, else External.
const (
	Unset Location = iota
	External
	Internal
)

// Options are the user's choices.
type Options struct {
	Location    Location
	Base        tei.Siglum
	Hand        string // whose readings to follow where a witness has several
	NoHints     bool
	KeepAnchors bool
	TrustLemma  bool
	Guess       bool
}

// Lessons are what an earlier attempt at the same conversion found out.
type Lessons struct {
	Left       map[tei.Node]ir.Left         // entries that cannot be converted
	Stale      map[tei.Node]bool            // entries whose old links no longer lead to their lemmata
	Unsure     map[tei.Node]bool            // entries that their new links do not place to the byte
	KeepPieces map[tei.Node]bool            // split entries that, once joined, would not be cut the same way again
	Cited      map[tei.Node]locate.Citation // they hold as long as no more entries are left
	Distrust   bool                         // the hints would not give well-formed XML
}

// NoLessons is what a first attempt knows.
func NoLessons() Lessons {
	return Lessons{
		Left: map[tei.Node]ir.Left{}, Stale: map[tei.Node]bool{}, Unsure: map[tei.Node]bool{},
		KeepPieces: map[tei.Node]bool{}, Cited: map[tei.Node]locate.Citation{},
	}
}

// Trip is one conversion. With To unset it is a reading of all entries, and nothing is written.
type Trip struct {
	Options
	Lessons
	Doc      *tei.Document
	From, To tei.Method
	Back     bool        // the document came from To, and its hints say how it was spelled
	Record   bool        // hints are written
	Used     []hint.Hint // the sound hints that this trip uses up
	Findings diag.List

	Numbers map[tei.Node]int  // of the entries whose old place a hint keeps
	Guessed map[tei.Node]bool // entries placed by Guess
	// Scattered says that, whatever was asked for, no entry could be external.
	Scattered bool
	// FirstAnchor is the number from which the anchors of the document are teiconv's own.
	FirstAnchor int

	file       hint.Fields
	continues  bool // the document already has the hints of a trip from the same method
	incoming   map[tei.Node]hint.Fields
	foreign    map[tei.Node]bool
	standing   []splice.Edit
	pins       map[tei.Node]int
	lastNumber int
	replaced   map[xmlscan.Offset]bool // hints that a standing edit deals with
}

// Reading returns a trip that reads the entries of every method.
func Reading(doc *tei.Document, options Options) *Trip {
	return &Trip{Doc: doc, Options: options, Guessed: map[tei.Node]bool{}, FirstAnchor: 1}
}

// New plans a conversion.
func New(doc *tei.Document, from, to tei.Method, options Options, lessons Lessons) *Trip {
	t := Reading(doc, options)
	t.From, t.To, t.Lessons = from, to, lessons
	t.Numbers, t.pins, t.replaced = map[tei.Node]int{}, map[tei.Node]int{}, map[xmlscan.Offset]bool{}
	for _, h := range doc.Hints {
		if h.Method == from.String() {
			number, _ := h.Fields.Number(hint.Number)
			pin, _ := h.Fields.Number(hint.Pinned)
			t.lastNumber = max(t.lastNumber, number, pin)
		}
		if isFileHint(doc, h) {
			t.continues = t.continues || h.Method == from.String()
			t.Back = t.Back || h.Method == to.String()
		}
	}
	t.takeHints()
	if first, ok := t.file.Number(hint.First); ok {
		t.FirstAnchor = first
	}
	t.Record = !t.Back && !t.NoHints
	return t
}

// Trail returns the methods that a document has come through, the latest first.
func Trail(doc *tei.Document) []tei.Method {
	var trail []tei.Method
	for _, h := range doc.Hints {
		if h.Method != "" && isFileHint(doc, h) {
			trail = append(trail, tei.MethodNamed(h.Method))
		}
	}
	return trail
}

func isFileHint(doc *tei.Document, h hint.Hint) bool {
	if h.Err != nil {
		return h.Span.Start == doc.El(xmlscan.Root).Inner
	}
	return h.Fields.Kind() == hint.File
}

func (t *Trip) takeHints() {
	d := t.Doc
	t.incoming, t.foreign = map[tei.Node]hint.Fields{}, map[tei.Node]bool{}
	// An included file has no hint of its own for the whole conversion.
	fragment := d.Tag(xmlscan.Root) != tei.TEI && len(Trail(d)) == 0
	for _, h := range d.Hints {
		switch mine := h.Method == t.To.String(); {
		case h.Err != nil && (mine || h.Method == ""):
			t.Ignore(h, h.Err.Error())
		case !mine:
		case !t.Back && !fragment:
			t.Ignore(h, "the hint at the top of the file that it goes with is missing")
		default:
			t.Back, t.Used = true, append(t.Used, h)
		}
	}
	for _, h := range t.Used {
		if h.Fields.Kind() == hint.File && t.file == nil {
			t.file = h.Fields
			if version := h.Fields.Value(hint.FormatVersion); version != strconv.Itoa(hint.Version) {
				t.Ignore(h, fmt.Sprintf("it is of format %s, like the others in this file, and this teiconv reads format %d", diag.Quote(version), hint.Version))
				t.Used, t.file = nil, nil
				break
			}
		}
	}
	for _, h := range t.Used {
		t.attach(h)
	}
}

func (t *Trip) attach(h hint.Hint) {
	d := t.Doc
	switch h.Fields.Kind() {
	case hint.Foreign:
		t.foreign[d.Follower(h)] = true
	case hint.Entry:
		app := d.Enclosing(h.Span.Start)
		if _, taken := t.incoming[app]; taken || d.Tag(app) != tei.AppTag {
			t.Ignore(h, "it does not stand in the entry that it describes")
		} else {
			t.incoming[app] = h.Fields
		}
	default:
	}
}

// Ignore warns that a hint is not followed.
func (t *Trip) Ignore(h hint.Hint, reason string) {
	t.Findings.Add(h.Span.Start, diag.StaleHint, "this hint is ignored: "+reason)
}

// Takes reports whether the reader of a method is to read an entry.
func (t *Trip) Takes(app *tei.App, method tei.Method) bool {
	if app.Method != method || app.Hosted {
		return false
	}
	if len(t.foreign) > 0 && t.foreign[app.Node] {
		return false
	}
	if t.file.Has(hint.Only) {
		_, hinted := t.incoming[app.Node]
		return hinted || t.Doc.Value(app.Node, "prev") != "" && ir.IsPartID(t.Doc.ID(app.Node))
	}
	return true
}

// IsLeft reports whether an earlier attempt found that an entry must stay.
func (t *Trip) IsLeft(app tei.Node) bool {
	_, left := t.Left[app]
	return left
}

// Incoming returns what the hint in an entry says about its spelling in the target method.
func (t *Trip) Incoming(app tei.Node) hint.Fields { return t.incoming[app] }

// Hint spells a hint for the way back, or returns "" if none are written.
func (t *Trip) Hint(fields ...hint.Field) string {
	if !t.Record {
		return ""
	}
	return hint.Format(t.From.String(), fields...)
}

// Inline reports whether new entries of the target method go among the text.
func (t *Trip) Inline() bool {
	return t.To == tei.PSM || t.Location == Internal || t.Location == Unset && t.file.Has(hint.Inline)
}

// Stays reports whether an entry is rewritten where it stands, in its editor's own list.
func (t *Trip) Stays(app *tei.App) bool {
	if t.To == tei.PSM || t.To == tei.NoMethod || !app.External || app.Hosted || t.Location == Internal {
		return false
	}
	if incoming := t.incoming[app.Node]; len(incoming) > 0 && t.GoesHome() {
		return !incoming.Has(hint.Number)
	}
	return !t.Inline()
}

// WarnStale warns that an entry has changed so that its hint no longer fits.
func (t *Trip) WarnStale(app tei.Node, consequence string) {
	t.Findings.Add(t.Doc.El(app).Start, diag.StaleHint, "this entry no longer fits its hint; "+consequence)
}

// Number gives an entry the number by which a hint keeps its old place.
func (t *Trip) Number(app tei.Node) int {
	t.lastNumber++
	t.Numbers[app] = t.lastNumber
	return t.lastNumber
}

// Pin spells a hint that holds a place in the text for an entry, or returns "" if none are written.
func (t *Trip) Pin(key hint.Key, app tei.Node) string {
	if !t.Record {
		return ""
	}
	if _, ok := t.pins[app]; !ok {
		t.lastNumber++
		t.pins[app] = t.lastNumber
	}
	return t.Hint(hint.Field{Key: key, Value: strconv.Itoa(t.pins[app])})
}

// PinOf returns the number of an entry's pins, if it has any.
func (t *Trip) PinOf(app tei.Node) (int, bool) {
	pin, ok := t.pins[app]
	return pin, ok
}

// GoesHome reports whether entries return to their old places: not if the user asks for others.
func (t *Trip) GoesHome() bool { return t.Back && t.Inline() == t.file.Has(hint.Inline) }
