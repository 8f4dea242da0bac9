package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Declare adds witnesses to the witness list, which it makes if there is none. It returns
// false if the edition has no header to hold a list.
func (ed *Edition) Declare(witnesses []*tei.WitnessInfo) bool {
	d := ed.Doc
	parent, after, names := ed.placeForWitnesses()
	if parent == tei.None {
		return false
	}
	spelling, layout := d.SpellingIn(parent), d.LayoutAt(parent)
	line := func(depth int) string {
		if !layout.Spreads(d.El(parent).Content()) {
			return ""
		}
		return layout.Line(parent, depth)
	}
	text := ""
	for _, w := range witnesses {
		attrs := ""
		for _, a := range ed.declaration(w) {
			attrs += xmlscan.FormatAttr(a.Name, a.Value)
		}
		text += line(len(names)) + spelling.Leaf("witness", attrs)
	}
	for depth, name := range slices.Backward(names) {
		text = line(depth) + spelling.Open(name, "") + text + line(depth) + spelling.Close(name)
	}
	ed.Replace(xmlscan.At(after), Content{markup(text)})
	return true
}

// placeForWitnesses returns where new declarations go, and the elements to make round them.
// They come last, and must not join a list that readings cite as a group.
func (ed *Edition) placeForWitnesses() (parent tei.Node, after Anchor, names []string) {
	d := ed.Doc
	end := func(n tei.Node) Anchor { return d.SpaceBefore(d.El(n).InnerEnd).Start }
	for _, list := range slices.Backward(ed.witnessLists()) {
		isEditions := max(d.Closest(list, tei.TEI), xmlscan.Root) == xmlscan.Root && d.Closest(list, tei.Note, tei.AppTag) == tei.None
		if !isEditions || d.El(list).SelfClosed() {
			continue
		}
		if group := d.Witnesses().Declared(list); group == nil || group.Citations == 0 {
			return list, end(list), nil
		}
		return d.Parent(list), d.El(list).End, []string{d.Local(list)}
	}
	header := d.Member(xmlscan.Root, tei.Header)
	for n := header; header != tei.None && n < d.El(header).After; n++ {
		if d.Local(n) != "sourceDesc" || d.El(n).SelfClosed() {
			continue
		}
		names = []string{map[bool]string{true: "listWit", false: "witList"}[d.Dialect.Modelled]}
		if first := d.Local(n + 1); first == "p" || first == "ab" || !d.Dialect.Modelled {
			names = []string{"p", names[0]}
		}
		return n, end(n), names
	}
	return tei.None, 0, nil
}

// declaration returns the attributes of a new witness element. A hand points at its manuscript, and
// a witness whose siglum is the id of a description or a book points at that.
func (ed *Edition) declaration(w *tei.WitnessInfo) []Attribute {
	d := ed.Doc
	name := d.Dialect.Siglum[0]
	if d.Dialect.Modelled && !ed.IsFreeID(w.Siglum) {
		name = "n"
	}
	attributes := []Attribute{{Name: name, Value: string(w.Siglum)}}
	switch ms := w.Manuscript; {
	case ms != nil && ms.Siglum.CanBeID():
		return append(attributes, Attribute{Name: "corresp", Value: d.Dialect.Hash + string(ms.Siglum)})
	case ms != nil:
		return append(attributes, Attribute{Name: "corresp", Value: string(ms.Siglum)})
	case d.ByID(string(w.Siglum)) != tei.None:
		return append(attributes, Attribute{Name: "corresp", Value: d.Dialect.Hash + string(w.Siglum)})
	}
	return attributes
}

// IsFreeID reports whether a siglum can become the id of its declaration.
func (ed *Edition) IsFreeID(siglum tei.Siglum) bool {
	return siglum.CanBeID() && ed.Doc.ByID(string(siglum)) == tei.None
}
