package conversion

import (
	"sort"
	"strconv"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// MarksAll reports whether every converted entry needs a hint, if only an empty one, because the
// entries that were in the target method already are the majority.
func (t *Task) MarksAll() bool { return t.Record && t.Noted(hint.Only) }

func (t *Task) describeFile(ed *ir.Edition) {
	d := t.Doc
	t.file = hint.Fields{{Key: hint.FormatVersion, Value: strconv.Itoa(hint.Version)}}
	if t.From != tei.PSM && 2*countInline(ed) > len(ed.Entries) {
		t.file.Add(hint.Inline, "")
	}
	if t.FirstAnchor != 1 {
		t.file.AddNumber(hint.First, t.FirstAnchor)
	}
	if d.Census()[t.To] > len(ed.Entries) {
		t.file.Add(hint.Only, "")
	}
	if !d.Dialect.Modelled && d.Tag(xmlscan.Root) != tei.TEI {
		t.file.Add(hint.P4, "")
	}
	if t.Also {
		t.file.Add(hint.Also, "")
	}
	t.file = append(t.file, t.FileHints...)
	if t.FixedText {
		t.file.Add(hint.Apart, "")
		t.putFileHint(d.Parent(ed.Entries[0].App))
		return
	}
	// An included file may be converted back by itself.
	for n := range tei.Node(len(d.Elements)) {
		if n == xmlscan.Root || d.IsFileRoot(n) && holdsLemma(ed, d.El(n).Content()) {
			t.putFileHint(n)
		}
	}
}

func (t *Task) putFileHint(parent tei.Node) {
	inner := t.Doc.El(parent).Inner
	t.Edit(splice.Edit{Span: xmlscan.Span{Start: inner - 1, End: inner}, Text: ">" + t.Hint(t.file...)})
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
