package conversion

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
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

func (t *Task) warnOfLeftovers(ed *ir.Edition) {
	for _, refused := range ed.Refused {
		if !t.Doc.App(refused.App).External {
			ed.Warn(refused.App, diag.OtherMethod, "without a hint this entry will pass for a segmented one, and its readings for added words; place it by hand, or move it into a listApp")
		}
	}
}

// noteMethods puts a hint before each entry that is not converted and could pass for one that was.
// An inline entry that could not be placed needs it on the way back too: taken for a segmented one,
// it would add its lemma to the text.
func (t *Task) noteMethods(ed *ir.Edition, converted []bool, describes bool) {
	d := t.Doc
	refused, noted := map[tei.Node]bool{}, map[tei.Node]bool{}
	for _, r := range ed.Refused {
		refused[r.App] = true
	}
	for _, h := range t.Hints {
		if h.Fields.Kind() == hint.Foreign && h.Method == t.From.String() {
			noted[h.Follower(d.Document)] = true
		}
	}
	for _, app := range d.Apps {
		if converted[app.Node] || app.Embedded {
			continue
		}
		stays := app.Method == t.From && (refused[app.Node] || t.IsRefused(app.Node)) && !noted[app.Node]
		wasThere := describes && app.Method == t.To && !t.Noted(hint.Only)
		// These are known only by the company that they keep, which is about to change.
		doubtful := describes && app.Method != t.From && app.Method != t.To && !app.External && !t.showsMethod(app)
		mistakable := stays && (!app.External || t.fromPassesForPlace(app.Node))
		if mistakable || wasThere || doubtful {
			keep := hint.Format(t.From.String(), hint.Field{Key: hint.Keep, Value: app.Method.String()})
			t.Edit(splice.Edit{Span: xmlscan.At(d.El(app.Node).Start), Text: keep})
		}
	}
}

// fromPassesForPlace reports whether an entry has only a from, which among location references names a line.
func (t *Task) fromPassesForPlace(app tei.Node) bool {
	from, to, _ := t.Doc.Links(app)
	return t.To == tei.LOC && from != "" && to == ""
}

// showsMethod reports whether an inline entry is read rightly even by itself.
func (t *Task) showsMethod(app tei.App) bool {
	from, to, _ := t.Doc.Links(app.Node)
	return app.Method == tei.PSM || t.Doc.Target(from) != tei.None || t.Doc.Target(to) != tei.None
}
