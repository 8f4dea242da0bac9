package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Introduce declares new witnesses. A pass after this one can cite them.
func (ed *Editor) Introduce(witnesses []draft.Witness) error {
	var fresh []*tei.WitnessInfo
	descriptions := map[*tei.WitnessInfo]string{}
	for _, w := range witnesses {
		if known := ed.Doc.Witnesses().Lookup(w.Siglum); known != nil {
			return fmt.Errorf("there is a witness %s already; choose another siglum", w.Siglum)
		}
		fresh = append(fresh, &tei.WitnessInfo{Siglum: w.Siglum})
		descriptions[fresh[len(fresh)-1]] = w.Description
	}
	if len(fresh) > 0 && !ed.declare(fresh, descriptions) {
		return errors.New(NoHeader)
	}
	return nil
}

// NoHeader says why Declare has failed.
const NoHeader = "the witnesses cannot be declared, because this file has no teiHeader with a sourceDesc; put the text into a whole TEI document"

// Declare adds witnesses that are only cited to the witness list, which it makes if there is none.
// It returns false if the edition has no header to hold a list.
func (ed *Editor) Declare(witnesses []*tei.WitnessInfo) bool {
	return ed.declare(inListOrder(witnesses), nil)
}

func (ed *Editor) declare(witnesses []*tei.WitnessInfo, descriptions map[*tei.WitnessInfo]string) bool {
	parent, after, names := ed.placeForWitnesses()
	if parent == tei.None {
		return false
	}
	name := ed.Doc.SpellingIn(parent)
	text, line, end := ed.nest(parent, names)
	for _, w := range witnesses {
		attrs := ""
		for _, a := range ed.declaration(w) {
			attrs += xmlscan.FormatAttr(a.Name, a.Value)
		}
		if description := descriptions[w]; description != "" {
			text += line + name.Open("witness", attrs) + xmlscan.FormatText(description) + name.Close("witness")
		} else {
			text += line + name.Leaf("witness", attrs)
		}
	}
	ed.Replace(xmlscan.At(after), Markup(text+end))
	return true
}

// nest spells new elements, one inside the other, for parent. It also returns what begins a line inside the last.
func (ed *Editor) nest(parent tei.Node, names []string) (open, line, end string) {
	d := ed.Doc
	name, layout := d.SpellingIn(parent), d.LayoutAt(parent)
	lineAt := func(depth int) string {
		if !layout.Spreads(d.El(parent).Content()) {
			return ""
		}
		return layout.Line(parent, depth)
	}
	for depth, local := range names {
		open, end = open+lineAt(depth)+name.Open(local, ""), lineAt(depth)+name.Close(local)+end
	}
	return open, lineAt(len(names)), end
}

// pointerTo returns how to cite a name that the edition has not cited yet.
func (ed *Editor) pointerTo(name tei.Siglum) string {
	if name.CanBeID() {
		return ed.Doc.Dialect.Hash + string(name)
	}
	return string(name)
}

// authority returns a pointer to a scholar's work, which it adds to the header if that lacks it.
func (ed *Editor) authority(scholar string) string {
	d := ed.Doc
	if scholar == "" || ed.authorities[scholar] != "" {
		return ed.authorities[scholar]
	}
	id := strings.Join(strings.FieldsFunc(scholar, func(r rune) bool { return !xmlscan.IsName("_"+string(r)) || r == ':' }), "_")
	if !tei.Siglum(id).CanBeID() {
		id = "_" + id
	}
	if parent, after, names := ed.placeInSourceDesc(); parent != tei.None && d.Local(d.ByID(id)) != "bibl" {
		id = ed.newID(id)
		open, line, end := ed.nest(parent, names)
		name := d.SpellingIn(parent)
		siglum := name.Open("abbr", ` type="siglum"`) + xmlscan.FormatText(scholar) + name.Close("abbr")
		ed.Replace(xmlscan.At(after), Markup(open+line+name.Open("bibl", xmlscan.FormatAttr(d.Dialect.ID, id))+siglum+name.Close("bibl")+end))
	}
	ed.authorities[scholar] = d.Dialect.Hash + id
	return ed.authorities[scholar]
}

// placeForWitnesses returns where new declarations go, and the elements to make round them.
// They come last, and must not join a list that readings cite as a group.
func (ed *Editor) placeForWitnesses() (parent tei.Node, after ir.Anchor, names []string) {
	d := ed.Doc
	for _, list := range slices.Backward(ed.witnessLists()) {
		isEditions := max(d.Closest(list, tei.TEI), xmlscan.Root) == xmlscan.Root && d.Closest(list, tei.Note, tei.AppTag) == tei.None
		if !isEditions || d.El(list).SelfClosed() {
			continue
		}
		if group := d.Witnesses().Declared(list); group == nil || group.Citations == 0 {
			return list, d.SpaceBefore(d.El(list).InnerEnd).Start, nil
		}
		return d.Parent(list), d.El(list).End, []string{d.Local(list)}
	}
	parent, after, names = ed.placeInSourceDesc()
	if d.Dialect.Modelled {
		return parent, after, append(names, "listWit")
	}
	return parent, after, append(names, "witList")
}

// placeInSourceDesc returns the end of the header's description of the sources. One in prose takes only paragraphs.
func (ed *Editor) placeInSourceDesc() (parent tei.Node, after ir.Anchor, names []string) {
	d := ed.Doc
	header := d.Member(xmlscan.Root, tei.Header)
	for n := header; header != tei.None && n < d.El(header).After; n++ {
		if d.Local(n) != "sourceDesc" || d.El(n).SelfClosed() {
			continue
		}
		if first := d.Local(n + 1); first == "p" || first == "ab" || !d.Dialect.Modelled {
			names = []string{"p"}
		}
		return n, d.SpaceBefore(d.El(n).InnerEnd).Start, names
	}
	return tei.None, 0, nil
}

// declaration returns the attributes of a new witness element. A hand points at its manuscript, and
// a witness whose siglum is the id of a description or a book points at that.
func (ed *Editor) declaration(w *tei.WitnessInfo) []Attribute {
	d := ed.Doc
	name := d.Dialect.Siglum[0]
	if d.Dialect.Modelled && !ed.IsFreeID(w.Siglum) {
		name = "n"
	}
	attributes := []Attribute{{Name: name, Value: string(w.Siglum)}}
	switch ms := w.Manuscript; {
	case w.Elsewhere:
		return append(attributes, Attribute{Name: "corresp", Value: w.Spelling})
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
func (ed *Editor) IsFreeID(siglum tei.Siglum) bool {
	return siglum.CanBeID() && ed.Doc.ByID(string(siglum)) == tei.None
}
