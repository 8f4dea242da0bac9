package edit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// pointer is an attribute that names an id.
type pointer struct {
	node      tei.Node
	attribute string
}

// pointersTo returns the attributes that name an id, but for the sigla in wit.
func (ed *Editor) pointersTo(id string) []pointer {
	d := ed.Doc
	if ed.pointers == nil && id != "" {
		ed.pointers = map[string][]pointer{}
		for n := range tei.Node(len(d.Elements)) {
			for a := range d.Attrs(n) {
				if !d.MayPoint(a) {
					continue
				}
				for named := range tei.Mentions(d.ValueOf(a.Value)) {
					ed.pointers[named] = append(ed.pointers[named], pointer{n, a.Name})
				}
			}
		}
	}
	return ed.pointers[id]
}

// redirect makes a pointer name the new ids in place of the old one, and returns its new value.
func (ed *Editor) redirect(from pointer, old string, ids ...string) string {
	var tokens []string
	for token := range strings.FieldsSeq(ed.attribute(from.node, from.attribute)) {
		file, named := strings.CutSuffix(token, old)
		_, here := ed.Doc.Fragment(token)
		if !named || !here || file != "" && !strings.HasSuffix(file, "#") {
			tokens = append(tokens, token)
			continue
		}
		for _, id := range ids {
			if !slices.Contains(tokens, file+id) {
				tokens = append(tokens, file+id)
			}
		}
	}
	value := strings.Join(tokens, " ")
	ed.SetAttribute(from.node, from.attribute, value)
	return value
}

// idsIn returns the rows of the ids in a range of the source.
func (ed *Editor) idsIn(s span) []xmlscan.ID {
	all := ed.Doc.IDs
	from := func(pos ir.Anchor) int {
		i, _ := slices.BinarySearchFunc(all, pos, func(id xmlscan.ID, pos ir.Anchor) int { return int(id.Value.Start - pos) })
		return i
	}
	return all[from(s.Start):from(s.End)]
}

// keepingIDs has print print a range of the source anew. An id that is then missing, though something
// points at it, stays at that place on an anchor.
func (p *printer) keepingIDs(s span, print func()) {
	d, start := p.Doc, p.out.Len()
	p.depth++
	print()
	if p.depth--; p.depth > 0 || p.repeating {
		return
	}
	parent := d.Enclosing(s.Start)
	for _, row := range p.idsIn(s) {
		id, printed := d.ValueOf(row.Value), p.out.String()[start:]
		if p.isPointedAt(id, s, printed) && !hasID(printed, id) && !p.newIDs[id] && d.Model(parent).Admits(tei.AnchorName) {
			p.out.WriteString(d.SpellingIn(parent).Leaf("anchor", xmlscan.FormatAttr(d.Dialect.ID, id)))
		}
	}
}

func hasID(printed, id string) bool {
	return strings.Contains(printed, `id="`+id+`"`) || strings.Contains(printed, `id='`+id+`'`) ||
		strings.Contains(printed, ` "`+id+`"`) || strings.Contains(printed, ` '`+id+`'`)
}

// isPointedAt looks at the pointers outside s, and at those inside it that have been printed.
func (p *printer) isPointedAt(id string, s span, printed string) bool {
	d := p.Doc
	return slices.ContainsFunc(p.pointersTo(id), func(from pointer) bool {
		value := p.attribute(from.node, from.attribute)
		survives := !s.Contains(d.El(from.node).Span()) || strings.Contains(printed, value)
		return survives && slices.Contains(slices.Collect(tei.Mentions(value)), id)
	})
}

// newID returns an id that the edition does not have yet: the stem, or else the stem with a number.
func (ed *Editor) newID(stem string) string {
	id := stem
	for number := 2; ed.Doc.ByID(id) != tei.None || ed.newIDs[id]; number++ {
		id = stem + "-" + strconv.Itoa(number)
	}
	ed.newIDs[id] = true
	return id
}

// isNamedOutside reports whether something that stays, outside n, points at an id.
func (ed *Editor) isNamedOutside(id string, n tei.Node) bool {
	return slices.ContainsFunc(ed.pointersTo(id), func(from pointer) bool {
		stillDoes := slices.Contains(slices.Collect(tei.Mentions(ed.attribute(from.node, from.attribute))), id)
		return stillDoes && !ed.Doc.Holds(n, from.node) && !ed.isRemoved(from.node)
	})
}

// RemoveIfSpare removes an anchor that has nothing but its id, if nothing points at it.
func (ed *Editor) RemoveIfSpare(anchor tei.Node) {
	d := ed.Doc
	if d.IsBareAnchor(anchor) && !ed.removed[anchor] && len(ed.pointersTo(d.ID(anchor))) == 0 {
		ed.RemoveElement(anchor)
	}
}
