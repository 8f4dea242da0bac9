package draft1990

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

type writer struct {
	*attachment
	sigla    *sigla
	linking  tei.Method
	out      strings.Builder
	marks    []Mark
	findings diag.List

	insertions []insertion
	anchors    map[*entry]string
	gone       map[tei.Node]bool // entries that move, and the anchors that only they needed
	strays     []*entry
}

// insertion is an entry, or its anchor, at its new place.
type insertion struct {
	at       tei.Offset
	entry    *entry
	isAnchor bool
}

func newWriter(d *edition, a *attachment) *writer {
	w := &writer{attachment: a, sigla: d.sigla(), linking: a.linking(), anchors: map[*entry]string{}, gone: map[tei.Node]bool{d.header: true}}
	for _, e := range a.entries {
		w.gone[e.app] = true
		switch {
		case e.found && w.linking == tei.DEP:
			w.addAnchor(e, e.lemma.Start)
		case !e.found && e.point != nowhere:
			w.addAnchor(e, e.point)
		}
		if e.found {
			w.insertions = append(w.insertions, insertion{e.lemma.End, e, false})
		} else {
			w.strays = append(w.strays, e)
		}
	}
	slices.SortStableFunc(w.insertions, func(x, y insertion) int { return cmp.Compare(x.at, y.at) })
	w.dropAnchors()
	return w
}

// linking is dep wherever an entry could not be told from a segment by the words before it.
func (a *attachment) linking() tei.Method {
	switch {
	case a.entries == nil:
		return tei.PSM
	case a.method == "double.attachment", a.first("var") != tei.None, slices.ContainsFunc(a.entries, func(e *entry) bool { return e.twoEnds }):
		return tei.DEP
	}
	return tei.LOC
}

func (w *writer) addAnchor(e *entry, at tei.Offset) {
	id := "lemma-" + strconv.Itoa(len(w.anchors)+1)
	for w.ByID(id) != tei.None {
		id += "a"
	}
	w.anchors[e], w.insertions = id, append(w.insertions, insertion{at, e, true})
}

func (w *writer) dropAnchors() {
	attached := map[tei.Node]bool{}
	for _, e := range w.entries {
		attached[e.app] = e.point != nowhere
	}
	spare := map[tei.Node]bool{}
	for n := range tei.Node(len(w.Elements)) {
		for a := range w.Attrs(n) {
			if target := w.Target(w.ValueOf(a.Value)); w.Tag(target) == tei.Anchor && target != n {
				was, seen := spare[target]
				spare[target] = (was || !seen) && attached[n] && isPointer(a.Name)
			}
		}
	}
	for n, ok := range spare {
		w.gone[n] = ok && w.El(n).Content().Empty() && len(slices.Collect(w.Attrs(n))) == 1
	}
}

func isPointer(attr string) bool { return attr == "startpoint" || attr == "endpoint" }

func (w *writer) write(texts ...string) {
	for _, text := range texts {
		w.out.WriteString(text)
	}
}

func (w *writer) mark(from tei.Offset) {
	w.marks = append(w.marks, Mark{tei.Offset(w.out.Len()), from})
}

func (w *writer) copy(s tei.Span) {
	w.mark(s.Start)
	w.write(w.Raw(s))
}

// content translates a balanced stretch.
func (w *writer) content(s tei.Span) {
	for c := w.Walk(s, nil); c.Next(); {
		switch raw := w.Raw(c.Span); {
		case c.Kind == xmlscan.Text:
			w.text(c.Span)
		case c.Node != tei.None:
			w.text(xmlscan.At(c.Span.Start))
			w.element(c.Node)
			c.Skip()
		default:
			w.text(xmlscan.At(c.Span.Start))
			w.write(withoutShorthand(raw))
		}
	}
	w.text(xmlscan.At(s.End))
}

func withoutShorthand(token string) string {
	switch token {
	case "&" + ZeroVariant + ";":
		return ""
	case "&" + Plus + ";":
		return "+"
	}
	return token
}

// text copies s, with what is to be inserted at its start or within it.
func (w *writer) text(s tei.Span) {
	i := sort.Search(len(w.insertions), func(i int) bool { return w.insertions[i].at >= s.Start })
	for ; i < len(w.insertions) && w.insertions[i].at < max(s.End, s.Start+1); i++ {
		in := w.insertions[i]
		w.copy(tei.Span{Start: s.Start, End: in.at})
		s.Start = in.at
		switch id := w.anchors[in.entry]; {
		case in.isAnchor:
			w.write("<anchor", xmlscan.FormatAttr("xml:id", id), "/>")
		case id != "":
			w.entry(in.entry, xmlscan.FormatAttr("from", "#"+id))
		default:
			w.entry(in.entry, "")
		}
	}
	w.copy(s)
}

func (w *writer) element(n tei.Node) {
	name, e := w.NameOf(n).Written, w.El(n)
	switch {
	case w.gone[n]:
	case name == "var" || name == "app":
		w.entry(&entry{app: n}, "")
	case name == "text" && w.Parent(n) <= xmlscan.Root:
		w.content(e.Content())
	default:
		w.mark(e.Start)
		w.write("<", name)
		w.attributes(n, false)
		if e.SelfClosed() && name != "back" {
			w.write("/>")
			return
		}
		w.write(">")
		w.content(e.Content())
		if name == "back" && w.strays != nil {
			w.strayList()
		}
		w.write("</", name, ">")
	}
}

func (w *writer) attributes(n tei.Node, isLemma bool) {
	for a := range w.Attrs(n) {
		value := w.ValueOf(a.Value)
		switch isStatus := a.Name == "status" && w.Tag(w.Closest(n, tei.Lem, tei.Rdg)) != tei.Other; {
		case a.Name == "id" || a.Name == "lang":
			w.write(xmlscan.FormatAttr("xml:"+a.Name, value))
		case a.Name == "wit":
			w.write(xmlscan.FormatAttr("wit", w.sigla.pointers(value)))
		case isPointer(a.Name), a.Name == "xmlns", isStatus && isLemma && (value == "lemma" || value == "preferred"):
		case isStatus && w.Value(n, "type") == "":
			w.write(xmlscan.FormatAttr("type", value))
		case isStatus:
			w.write(xmlscan.FormatAttr("subtype", value))
		default:
			w.write(w.Raw(a.Span))
		}
	}
}
