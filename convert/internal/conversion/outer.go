package conversion

import (
	"sort"
	"strconv"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Edit adds a change that applies wherever its place is copied.
func (t *Task) Edit(edit splice.Edit) { t.standing = append(t.standing, edit) }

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
	if len(ed.Entries) > 0 || t.Back {
		t.declare(ed)
	}
	if t.Record && len(ed.Entries) > 0 && !t.continues {
		t.describeFile(ed, converted)
	}
	if !t.Record && t.From == tei.LOC && t.To == tei.PSM && len(ed.Entries) > 0 {
		t.warnOfLeftovers(ed)
	}
	for _, h := range t.Hints {
		outdated := h.Method == t.From.String() && h.Fields.Kind() == hint.Foreign && h.Follower(t.Doc.Document) != tei.None && converted[h.Follower(t.Doc.Document)]
		usedUp := h.Method == t.To.String() && (len(ed.Entries) > 0 || t.Back) || h.Method == "" && t.Back
		if (t.NoHints || usedUp || outdated) && !t.replaced[h.Span.Start] {
			t.Edit(splice.Edit{Span: h.Span})
		}
	}
	return t.standing
}

func (t *Task) warnOfLeftovers(ed *ir.Edition) {
	for _, left := range ed.Refused {
		if !t.Doc.App(left.App).External {
			ed.Warn(left.App, diag.OtherMethod, "without a hint this entry will pass for a segmented one, and its readings for added words; place it by hand, or move it into a listApp")
		}
	}
}

// MarksAll reports whether every converted entry needs a hint, if only an empty one, because the
// entries that were in the target method already are the majority.
func (t *Task) MarksAll() bool { return t.Record && t.file.Has(hint.Only) }

func (t *Task) describeFile(ed *ir.Edition, converted []bool) {
	d := t.Doc
	t.file = hint.Fields{{Key: hint.FormatVersion, Value: strconv.Itoa(hint.Version)}}
	if t.From != tei.PSM && 2*countInline(ed) > len(ed.Entries) {
		t.file.Add(hint.Inline, "")
	}
	if t.FirstAnchor != 1 {
		t.file.AddNumber(hint.First, t.FirstAnchor)
	}
	only := d.Census()[t.To] > len(ed.Entries)
	if only {
		t.file.Add(hint.Only, "")
	}
	for _, app := range d.Apps {
		// An inline entry that was left could pass for one of the new method.
		mistakable := app.Method == t.From && !app.External
		if !converted[app.Node] && !app.Embedded && (app.Method == t.To && !only || mistakable && t.From != tei.PSM || mistakable && t.IsRefused(app.Node)) {
			keep := t.Hint(hint.Field{Key: hint.Keep, Value: app.Method.String()})
			t.Edit(splice.Edit{Span: xmlscan.At(d.El(app.Node).Start), Text: keep})
		}
	}
	// An included file may be converted back by itself.
	for n := range tei.Node(len(d.Elements)) {
		if root := d.El(n); n == xmlscan.Root || d.IsFileRoot(n) && holdsLemma(ed, root.Content()) {
			t.Edit(splice.Edit{Span: xmlscan.Span{Start: root.Inner - 1, End: root.Inner}, Text: ">" + t.Hint(t.file...)})
		}
	}
}

func holdsLemma(ed *ir.Edition, s xmlscan.Span) bool {
	i := sort.Search(len(ed.Entries), func(i int) bool { return ed.Entries[i].From >= s.Start })
	return !s.Empty() && i < len(ed.Entries) && ed.Entries[i].From <= s.End
}

func countInline(ed *ir.Edition) int {
	count := 0
	for _, e := range ed.Entries {
		if !ed.Doc.App(e.App).External {
			count++
		}
	}
	return count
}
