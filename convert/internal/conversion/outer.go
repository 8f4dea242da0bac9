package conversion

import (
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/ir"
)

// Edit adds a change that applies wherever its place is copied.
func (t *Task) Edit(edit splice.Edit) { t.edits = append(t.edits, edit) }

// Replace is Edit for a span that begins with a hint which the edit deals with.
func (t *Task) Replace(h hint.Hint, edit splice.Edit) {
	t.replaced[h.Span.Start] = true
	t.Edit(edit)
}

// OuterEdits returns the changes outside the entries: the declaration, the hints that go, and the
// hints about the conversion as a whole. It is called once, when the entries are settled.
func (t *Task) OuterEdits(ed *ir.Edition) []splice.Edit {
	converted := make([]bool, len(t.Doc.Elements))
	for _, e := range ed.Entries {
		converted[e.App] = true
	}
	changes := len(ed.Entries) > 0 || t.Back
	if changes && !t.FixedText && !t.Noted(hint.Apart) {
		t.declare(ed)
	}
	// Even if no entry could be converted, the way back must know that the others were not.
	allRefused := len(ed.Refused) > 0 && t.Doc.Census()[t.To] > 0
	describes := t.Record && !t.continues && (len(ed.Entries) > 0 || allRefused && !t.FixedText)
	if describes {
		t.describeFile(ed)
	}
	if t.NoHints && t.From == tei.LOC && t.To == tei.PSM && len(ed.Entries) > 0 {
		t.warnOfLeftovers(ed)
	} else if !t.NoHints && (changes || describes) {
		t.noteMethods(ed, converted, describes)
	}
	if t.Back && t.To == tei.PSM && !t.Noted(hint.Only) {
		t.warnOfStrays(ed)
	}
	for _, h := range t.Hints {
		if !t.replaced[h.Span.Start] && (t.NoHints || t.usesUp(h, converted, changes)) {
			t.Edit(splice.Edit{Span: h.Span})
		}
	}
	return t.edits
}

// usesUp reports whether a hint has nothing more to say after this conversion.
func (t *Task) usesUp(h hint.Hint, converted []bool, changes bool) bool {
	switch {
	case h.Method == "":
		return t.Back
	case h.Fields.Kind() != hint.Foreign:
		return h.Method == t.To.String() && changes
	case h.Method == t.To.String():
		return t.Back
	}
	app := h.Follower(t.Doc.Document)
	return h.Method == t.From.String() && app != tei.None && converted[app]
}
