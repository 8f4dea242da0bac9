package conversion

import (
	"slices"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// declare brings variantEncoding up to date in the header of each text that has converted entries.
func (t *Task) declare(ed *ir.Edition) {
	d := t.Doc
	restored := map[tei.Node]bool{}
	for _, h := range t.Used {
		if h.Fields.Kind() != hint.Declaration {
			continue
		}
		if n := h.Follower(d.Document); d.Tag(n) == tei.VariantEncoding {
			restored[d.Closest(n, tei.Header)] = true
			t.restoreDeclaration(h, n)
		} else {
			t.Ignore(h, "no variantEncoding follows it")
		}
	}
	if len(ed.Entries) == 0 && t.Noted(hint.Only) {
		return // the way here converted nothing either
	}
	for _, header := range t.headers(ed) {
		declarations := d.Find(header, tei.VariantEncoding)
		switch {
		case restored[header]:
		case len(declarations) > 0:
			t.updateDeclaration(declarations)
		case !t.Back:
			t.addDeclaration(header)
		}
	}
}

// headers returns the header that speaks for each converted entry: the nearest with a declaration,
// else the nearest.
func (t *Task) headers(ed *ir.Edition) []tei.Node {
	d := t.Doc
	var headers []tei.Node
	for text := range tei.Node(len(d.Elements)) {
		if d.Tag(text) != tei.TEI || d.Child(text, tei.TEI) != tei.None {
			continue
		}
		if text != xmlscan.Root && !holdsLemma(ed, d.El(text).Span()) {
			continue
		}
		header := d.Member(text, tei.Header)
		for outer := text; outer != tei.None; outer = d.Closest(d.Parent(outer), tei.TEI) {
			if h := d.Member(outer, tei.Header); h != tei.None && len(d.Find(h, tei.VariantEncoding)) > 0 {
				header = h
				break
			}
		}
		if header != tei.None && !slices.Contains(headers, header) {
			headers = append(headers, header)
		}
	}
	return headers
}

func locationName(inline bool) string {
	if inline {
		return "internal"
	}
	return "external"
}

// wanted returns the values that the declaration gets, by the key that would record the old ones.
func (t *Task) wanted() hint.Fields {
	return hint.Fields{{Key: hint.Method, Value: t.To.Declared()}, {Key: hint.Location, Value: locationName(t.Inline() || t.Scattered)}}
}

func (t *Task) updateDeclaration(declarations []tei.Node) {
	d := t.Doc
	n := declarations[max(0, slices.IndexFunc(declarations, func(n tei.Node) bool { return d.Value(n, "method") == t.From.Declared() }))]
	var old hint.Fields
	for _, want := range t.wanted() {
		a, ok := d.Attr(n, string(want.Key))
		if ok {
			old.Add(want.Key, d.Raw(a.Value))
			t.Edit(splice.Edit{Span: a.Value, Text: want.Value})
		} else {
			old.Add(hint.Lacks, string(want.Key))
			t.Edit(splice.Edit{Span: xmlscan.At(d.AttrsEnd(n)), Text: xmlscan.FormatAttr(string(want.Key), want.Value)})
		}
	}
	// What the way back writes by itself needs no hint.
	usual := t.From == tei.PSM && old.Value(hint.Method) == tei.PSM.Declared() && old.Value(hint.Location) == locationName(true)
	if !t.continues && (!usual || len(declarations) > 1) {
		t.Edit(splice.Edit{Span: xmlscan.At(d.El(n).Start), Text: t.Hint(old...)})
	}
}

func (t *Task) addDeclaration(header tei.Node) {
	d := t.Doc
	parent, missing := header, d.Dialect.Declared
	for len(missing) > 0 {
		next := t.openChild(parent, missing[0])
		if next == tei.None {
			break
		}
		parent, missing = next, missing[1:]
	}
	if d.El(parent).SelfClosed() {
		return
	}
	pos := d.SpaceBefore(d.El(parent).InnerEnd).Start
	if files := t.openChild(parent, "fileDesc"); files != tei.None {
		pos = d.El(files).End
	}
	spelling, layout := d.SpellingIn(parent), d.LayoutAt(parent)
	line := func(depth int) string {
		if content := d.El(parent).Content(); !layout.Spreads(content) {
			return ""
		}
		return layout.Line(parent, depth)
	}
	attrs := ""
	for _, want := range t.wanted() {
		attrs += xmlscan.FormatAttr(string(want.Key), want.Value)
	}
	var made hint.Fields
	made.AddNumber(hint.Made, len(missing)+1)
	text := line(len(missing)) + t.Hint(made...) + spelling.Leaf("variantEncoding", attrs)
	for depth, name := range slices.Backward(missing) {
		text = line(depth) + spelling.Open(name, "") + text + line(depth) + spelling.Close(name)
	}
	t.Edit(splice.Edit{Span: xmlscan.At(pos), Text: text})
}

func (t *Task) openChild(parent tei.Node, name string) tei.Node {
	for n := range t.Doc.Children(parent) {
		if t.Doc.Local(n) == name && !t.Doc.El(n).SelfClosed() {
			return n
		}
	}
	return tei.None
}
