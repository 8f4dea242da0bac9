package edit

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// DeclareSegmentation has the header say that the entries are segmented, and the root that it is TEI.
func (ed *Editor) DeclareSegmentation() {
	d := ed.Doc
	if !d.Dialect.Modelled {
		ed.Warn(xmlscan.Root, diag.NotTransformed, "the edition stays in "+d.Dialect.Name+", which other tools do not read; convert it to P5 first")
		return
	}
	for n := range tei.Node(len(d.Elements)) {
		if d.IsFileRoot(n) && d.Local(n) != "" && d.NameOf(n).Space == "" {
			ed.SetAttribute(n, "xmlns", tei.Namespace)
		}
	}
	parent := d.Member(xmlscan.Root, tei.Header)
	if parent == tei.None || d.El(parent).SelfClosed() || d.Census()[tei.PSM] == 0 {
		return
	}
	if declared := d.Find(parent, tei.VariantEncoding); len(declared) > 0 {
		if !slices.ContainsFunc(declared, func(n tei.Node) bool { return d.Value(n, "method") == tei.PSM.Declared() }) {
			ed.SetAttribute(declared[0], "method", tei.PSM.Declared())
			ed.SetAttribute(declared[0], "location", "internal")
		}
		return
	}
	at, names := d.El(parent).Inner, d.Dialect.Declared
	for n := range d.Children(parent) {
		if d.Local(n) == "fileDesc" {
			at = d.El(n).End
		} else if d.Local(n) == names[0] && !d.El(n).SelfClosed() {
			parent, at, names = n, d.SpaceBefore(d.El(n).InnerEnd).Start, nil
			break
		}
	}
	open, line, end := ed.nest(parent, names)
	declaration := d.SpellingIn(parent).Leaf("variantEncoding", draft.Attributes("method", tei.PSM.Declared(), "location", "internal"))
	ed.Replace(xmlscan.At(at), Markup(open+line+declaration+end))
}

// GatherWitnesses makes each declared witness a child of the first list, with an id by which it is cited.
// The other lists and the groups stay as descriptions that point at their members.
func (ed *Editor) GatherWitnesses() {
	d := ed.Doc
	lists := ed.witnessLists()
	if len(lists) == 0 || !d.Dialect.Modelled {
		return
	}
	pointers := ed.identifyWitnesses()
	ofWholeEdition := !slices.ContainsFunc(lists[1:], func(list tei.Node) bool { return ed.isListOfPart(list) || ed.isListOfPart(lists[0]) })
	if !ofWholeEdition {
		ed.Warn(lists[1], diag.NotTransformed, "the texts or divisions keep their own lists of witnesses, though some tools read only the first; give such a tool one text at a time")
		lists = lists[:1]
	}
	g := gatherer{Editor: ed, first: lists[0], pointers: pointers, dissolved: witnessSet{}}
	for _, list := range lists {
		g.gather(list)
	}
	g.finish()
	var spell func(w *tei.WitnessInfo) string
	spell = func(w *tei.WitnessInfo) string {
		if !g.dissolved[w] {
			return pointers[w]
		}
		var members []string
		for _, member := range w.Members {
			members = append(members, spell(member))
		}
		return strings.Join(members, " ")
	}
	inDetails := witnessSet{}
	for _, detail := range d.Find(xmlscan.Root, tei.WitDetail) {
		for _, w := range d.Witnesses().Named(tei.Sigla(d.Value(detail, "wit"))) {
			inDetails[w] = true
		}
	}
	isRespelled := func(w *tei.WitnessInfo) bool {
		return g.dissolved[w] && (w.Citations > 0 || inDetails[w]) || pointers[w] != "" && pointers[w] != w.Spelling
	}
	if !slices.ContainsFunc(d.Witnesses().All, isRespelled) {
		return
	}
	ed.Recite(func(written string, w *tei.WitnessInfo) string {
		if _, page, hasPage := strings.Cut(written, "?"); pointers[w] == "" && !g.dissolved[w] || hasPage && strings.Contains(page, "=") {
			return written
		}
		return spell(w)
	})
}

// isListOfPart reports whether a list says which witnesses have one text of a corpus, or one division.
func (ed *Editor) isListOfPart(list tei.Node) bool {
	d := ed.Doc
	isOfDivision := slices.ContainsFunc(d.Divisions(), func(division tei.Node) bool { return d.Holds(division, list) })
	return isOfDivision || d.Closest(list, tei.TEI) > xmlscan.Root || d.Closest(list, tei.AppTag, tei.Note) != tei.None
}

// identifyWitnesses gives an id to each declaration that lacks one, and returns the pointers to them all.
func (ed *Editor) identifyWitnesses() map[*tei.WitnessInfo]string {
	d, pointers := ed.Doc, map[*tei.WitnessInfo]string{}
	for _, w := range d.Witnesses().All {
		if d.Tag(w.Node) != tei.Witness {
			continue
		}
		id := d.ID(w.Node)
		if holder := d.ByID(string(w.Siglum)); d.Witnesses().Declared(holder) == w {
			pointers[w] = "#" + string(w.Siglum) // perhaps a second declaration of it
			continue
		} else if id == "" && holder != tei.None && d.Tag(holder) != tei.Witness {
			// The book or the description that stood for the witness makes way.
			id = string(w.Siglum)
			ed.SetAttribute(holder, d.Dialect.ID, ed.newID(id+"-source"))
			ed.SetAttribute(w.Node, "corresp", "#"+ed.attribute(holder, d.Dialect.ID))
		} else if id == "" {
			id = ed.newID(w.Siglum.AsID())
			ed.SetAttribute(w.Node, "n", string(w.Siglum))
		}
		ed.SetAttribute(w.Node, d.Dialect.ID, id)
		pointers[w] = "#" + id
	}
	return pointers
}

type gatherer struct {
	*Editor
	first        tei.Node
	pointers     map[*tei.WitnessInfo]string
	dissolved    witnessSet
	descriptions Content
	moved        Content // the witnesses that go to the end of the first list
}

// gather dissolves a list, unless it is the first, and those in it. It returns the pointers to their witnesses.
func (g *gatherer) gather(list tei.Node) (members []string) {
	d := g.Doc
	var about Content
	for n := range d.Children(list) {
		switch d.Tag(n) {
		case tei.ListWit:
			members = append(members, g.gather(n)...)
		case tei.Witness:
			members = append(members, g.take(n, list != g.first)...)
		default:
			about = append(about, element(d.SpellingIn(list), "label", "", g.wordsIn(n))...)
		}
		if list == g.first {
			g.putDown(n)
		}
	}
	if list == g.first {
		return members
	}
	if d.Parent(list) != g.first {
		g.RemoveElement(list)
	}
	g.dissolved[d.Witnesses().Declared(list)] = true
	for _, row := range g.idsIn(d.El(list).Span()) {
		g.newIDs[d.ValueOf(row.Value)] = true // they only move
	}
	for c := d.Walk(d.El(list).Content(), nil); c.Next(); {
		if c.Kind == xmlscan.Aside {
			about = append(about, Source(c.Span)...)
		} else if c.Node != tei.None {
			c.Skip()
		}
	}
	attrs := draft.Attributes(d.Dialect.ID, d.ID(list), "n", d.Value(list, "n"), "type", d.Value(list, "type"))
	if attrs != "" || about != nil || d.Tag(d.Parent(list)) == tei.Witness {
		name := d.SpellingIn(g.first)
		if target := draft.Attributes("target", strings.Join(members, " ")); target != "" {
			about = append(about, markup(name.Leaf("ptr", ` type="members"`+target)))
		}
		if holder := d.Witnesses().Declared(d.Parent(list)); g.pointers[holder] != "" {
			attrs += draft.Attributes("corresp", g.pointers[holder])
		}
		g.descriptions = slices.Concat(g.descriptions, Markup(g.line()), element(name, "desc", attrs, about))
	}
	return members
}

// putDown keeps the order of the witnesses: those from inside a member of the first list come in its place.
func (g *gatherer) putDown(member tei.Node) {
	d, whole := g.Doc, g.Doc.El(member).Span()
	if d.Tag(member) == tei.ListWit {
		g.Replace(span{Start: d.SpaceBefore(whole.Start).Start, End: whole.End}, g.moved)
	} else if g.moved != nil {
		g.Replace(whole, append(Source(whole), g.moved...))
	}
	g.moved = nil
}

// wordsIn returns the content of a heading, or its bare words where a label could not hold its markup.
func (g *gatherer) wordsIn(n tei.Node) Content {
	content := g.Doc.El(n).Content()
	if g.admitsAll(tei.NameFor("label"), content) {
		return Source(content)
	}
	return Text(g.Doc.Flatten(content, nil).Words())
}

// take moves a witness if it must, and the hands or members that are declared inside it. It returns the pointer to it.
func (g *gatherer) take(n tei.Node, moves bool) (members []string) {
	d := g.Doc
	w := d.Witnesses().Declared(n)
	if g.pointers[w] != "" {
		members = append(members, g.pointers[w])
	}
	if moves {
		g.moved = slices.Concat(g.moved, Markup(g.line()), Source(d.El(n).Span()))
	}
	if w != nil && w.Manuscript != nil && d.Witnesses().Lookup(tei.Siglum(d.Value(n, "corresp"))) == w.Manuscript {
		g.SetAttribute(n, "corresp", g.pointers[w.Manuscript])
	}
	for inner := n + 1; inner < d.El(n).After; inner++ {
		if d.Tag(inner) == tei.ListWit {
			g.gather(inner)
			inner = d.El(inner).After - 1
		}
	}
	return members
}

func (g *gatherer) line() string {
	_, line, _ := g.nest(g.first, nil)
	return line
}

func (g *gatherer) finish() {
	d := g.Doc
	if member := g.firstMember(g.first); g.descriptions != nil && member != tei.None {
		g.Replace(xmlscan.At(d.SpaceBefore(d.El(member).Start).Start), g.descriptions)
	}
	if g.moved != nil {
		g.Replace(xmlscan.At(d.SpaceBefore(d.El(g.first).InnerEnd).Start), g.moved)
	}
}
