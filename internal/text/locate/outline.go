package locate

import (
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// outline is the units of a document.
type outline struct {
	units       []*unit // in document order
	series      map[seriesKey]*series
	labelled    map[string][]*unit // by the key of the label
	containers  map[string][]*unit // the same without lines
	stretches   []stretch
	breaks      []*unit      // numbered lb
	markers     []*unit      // the other numbered milestones
	asides      []tei.Node   // notes, headers and the like that no other holds
	apparatuses []tei.Offset // where those of them end that hold entries
}

// stretch says which element's unit is the innermost from a position on.
type stretch struct {
	from tei.Offset
	unit *unit
}

type outliner struct {
	*outline
	doc     *tei.Document
	current *unit
	edited  *unit // the last document that had an edition

	wordsHaveLines bool
	wordLine       *unit // the last that they have begun
}

func readOutline(doc *tei.Document, hidden []tei.Span) *outline {
	o := outliner{doc: doc, outline: &outline{
		series: map[seriesKey]*series{}, labelled: map[string][]*unit{}, containers: map[string][]*unit{},
	}}
	o.wordsHaveLines = wordsHaveLines(doc, hidden)
	blocks := 1
	for n := range tei.Node(len(doc.Elements)) {
		if doc.Is(n, tei.Block) {
			blocks++
		}
	}
	o.stretches = make([]stretch, 0, 2*blocks)
	o.enter(xmlscan.Root)
	o.stretches[0].from = 0
	for c := doc.WalkText(doc.El(xmlscan.Root).Content(), hidden); c.Next(); {
		switch {
		case c.Node == tei.None:
		case c.Kind == xmlscan.Close:
			o.leave(c.Node)
		case doc.IsObject(c.Node):
			c.Skip()
		case doc.Is(c.Node, tei.Milestone) && doc.Tag(c.Node) != tei.Anchor:
			o.milestone(c.Node)
		case o.wordsHaveLines && doc.Local(c.Node) == numberedWords:
			o.word(c.Node)
		case o.isUnit(c.Node):
			o.enter(c.Node)
			if c.Kind == xmlscan.Leaf {
				o.leave(c.Node)
			}
		}
	}
	o.findAsides()
	o.index()
	return o.outline
}

func (o *outliner) isUnit(n tei.Node) bool {
	switch o.doc.Local(n) {
	case "stage":
		return true
	case "seg", "s", "quote":
		return !o.doc.IsWrapper(n) && o.label(n) != ""
	}
	return o.doc.IsBlock(n) || o.doc.Tag(n) == tei.TEI
}

// label returns the n of an element, unless it is a URN or a title rather than a number.
func (o *outliner) label(n tei.Node) string {
	const longest = 40
	label := o.doc.Value(n, "n")
	if len(label) > longest || strings.Count(label, ":") > 1 || !strings.ContainsFunc(label, func(c rune) bool { return classOf(c) != separator }) {
		return ""
	}
	return label
}

func (o *outliner) add(n tei.Node, key seriesKey) *unit {
	u := &unit{node: n, label: o.label(n), kind: unlabelled, region: body, leaf: true, parent: o.current}
	if p := u.parent; p != nil {
		u.region, u.depth, u.numbered, u.division, u.document = p.region, p.depth, p.numbered, p.division, p.document
		if p.label != "" && p != p.document {
			u.numbered = p
		}
		if p.kind == division {
			u.depth++
		}
	}
	if u.parent == nil || o.doc.Tag(n) == tei.TEI {
		u.document, u.division, u.numbered, u.depth = u, u, nil, 0
	}
	key.document, key.name = u.document, o.doc.Local(n)
	if o.series[key] == nil {
		o.series[key] = &series{seriesKey: key}
	}
	u.series = o.series[key]
	u.index, u.series.units = len(u.series.units), append(u.series.units, u)
	o.units = append(o.units, u)
	return u
}

func (o *outliner) enter(n tei.Node) {
	u := o.add(n, seriesKey{})
	u.span, u.region = o.doc.El(n).Content(), max(o.regionOf(u), u.region)
	if u.region == body && o.isEdition(u) {
		u.region, o.edited = edition, u.document
	}
	tag := o.doc.Tag(n)
	divides := tag == tei.Div || tag == tei.Text || tag == tei.Body || tag == tei.Back || tag == tei.TEI || u.series.name == "front"
	if divides {
		u.division = u
	}
	switch {
	case u.label == "":
	case divides:
		u.kind = division
	case u.series.name == "l" || u.series.name == "line":
		u.kind = numberedLine
	default:
		u.kind = numberedBlock
	}
	if u.parent != nil && o.doc.IsBlock(n) {
		u.parent.leaf = false
	}
	o.current, o.stretches = u, append(o.stretches, stretch{u.span.Start, u})
}

func (o *outliner) leave(n tei.Node) {
	if u := o.current; u.node == n && u.parent != nil {
		o.current, o.stretches = u.parent, append(o.stretches, stretch{o.doc.El(n).End, u.parent})
	}
}

// regionOf returns margin for an element that holds other matter than the text, else edition.
func (o *outliner) regionOf(u *unit) region {
	if u.series.name == "front" || u.series.name == "back" {
		return margin
	}
	if o.doc.Tag(u.node) == tei.Div {
		switch strings.ToLower(o.doc.Value(u.node, "type")) {
		case "translation", "commentary", "bibliography", "introduction", "preface", "praefatio", "notes", "index":
			return margin
		}
	}
	return edition
}

// isEdition leaves out a second rendering of the same text, such as a lemmatised one.
func (o *outliner) isEdition(u *unit) bool {
	if o.doc.Tag(u.node) != tei.Div || o.doc.Value(u.node, "type") != "edition" {
		return false
	}
	subtype := o.doc.Value(u.node, "subtype")
	return o.edited != u.document || subtype == "" || subtype == "primary"
}

func (o *outliner) findAsides() {
	for n := xmlscan.Root + 1; int(n) < len(o.doc.Elements); n++ {
		if o.doc.IsSilent(n) || o.doc.IsObject(n) {
			o.asides = append(o.asides, n)
			if o.doc.IsApparatus(n) {
				o.apparatuses = append(o.apparatuses, o.doc.El(n).End)
			}
			n = o.doc.El(n).After - 1
		}
	}
}

// unitAt returns the unit of the innermost element that holds a position.
func (o *outline) unitAt(pos tei.Offset) *unit {
	return o.stretches[max(0, sort.Search(len(o.stretches), func(i int) bool { return o.stretches[i].from > pos })-1)].unit
}

// lastFrom returns the number of the last of units that starts at or before a position, or -1.
func lastFrom(units []*unit, pos tei.Offset) int {
	return sort.Search(len(units), func(i int) bool { return units[i].span.Start > pos }) - 1
}

// startingIn returns those of units that start in a span.
func startingIn(units []*unit, span tei.Span) []*unit {
	return units[lastFrom(units, span.Start-1)+1 : lastFrom(units, max(span.Start, span.End))+1]
}

// asideAt returns the number of the aside that holds a position, or -1.
func (t *Text) asideAt(pos tei.Offset) int {
	i := sort.Search(len(t.asides), func(i int) bool { return t.doc.El(t.asides[i]).End > pos })
	if i == len(t.asides) || t.doc.El(t.asides[i]).Start >= pos {
		return -1
	}
	return i
}
