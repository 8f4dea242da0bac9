package conversion

import (
	"slices"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// restoreDeclaration undoes addDeclaration or updateDeclaration.
func (t *Task) restoreDeclaration(h hint.Hint, n tei.Node) {
	d := t.Doc
	if made, ok := h.Fields.Number(hint.Made); ok && t.isOwnDeclaration(n) {
		t.removeDeclaration(h, n, made)
		return
	}
	for _, want := range t.wanted() {
		a, present := d.Attr(n, string(want.Key))
		if !present {
			continue
		}
		old, recorded := h.Fields.Get(want.Key)
		quote := d.Src[a.Value.End:a.Span.End]
		overruled := want.Key == hint.Location && t.Location != Unset
		switch {
		case slices.Contains(h.Fields, hint.Field{Key: hint.Lacks, Value: string(want.Key)}):
			t.Edit(splice.Edit{Span: a.Span})
		case recorded && !overruled && hint.IsAttr(" a="+quote+old+quote, "a"):
			t.Edit(splice.Edit{Span: a.Value, Text: old})
		default:
			t.Edit(splice.Edit{Span: a.Value, Text: want.Value})
		}
	}
}

// isOwnDeclaration allows any values, since every conversion rewrites them.
func (t *Task) isOwnDeclaration(n tei.Node) bool {
	added := Addition{Node: n, Name: "variantEncoding", Sum: Checksum("")}
	for _, want := range t.wanted() {
		added.Attrs = append(added.Attrs, xmlscan.FormatAttr(string(want.Key), t.Doc.Value(n, string(want.Key))))
	}
	return t.AsWritten(added)
}

// removeDeclaration also removes the elements that were made to hold it, unless the editor has used them.
func (t *Task) removeDeclaration(h hint.Hint, n tei.Node, made int) {
	d := t.Doc
	gone := xmlscan.Span{Start: d.SpaceBefore(h.Span.Start).Start, End: d.El(n).End}
	for parent := d.Parent(n); made > 1 && slices.Contains(d.Dialect.Declared, d.Local(parent)); made-- {
		e := d.El(parent)
		holdsMore := gone.Start != e.Inner || d.SpaceAfter(gone.End).End != e.InnerEnd
		if holdsMore || parent == xmlscan.Root || !t.AsWritten(Addition{Node: parent, Name: d.Local(parent)}) {
			break
		}
		gone, parent = xmlscan.Span{Start: d.SpaceBefore(e.Start).Start, End: e.End}, e.Parent
	}
	t.Replace(h, splice.Edit{Span: gone})
}
