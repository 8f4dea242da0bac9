package draft1990

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// nowhere stands for a position that the draft does not give.
const nowhere tei.Offset = -1

// entry is an app that is attached to the base text.
type entry struct {
	app     tei.Node
	point   tei.Offset // where it is attached
	found   bool
	words   stretch
	lemma   tei.Span // the same, in the source
	expand  bool     // lem is to be written out in full
	twoEnds bool
}

// attachment is where the attached entries belong.
type attachment struct {
	*edition
	baseText
	flat    tei.Flat
	hidden  []tei.Span
	entries []*entry
}

func (d *edition) attach() *attachment {
	a := &attachment{edition: d}
	var outermost []tei.Node
	for _, app := range d.Apps {
		pointing := hasPointers(d.Document.Document, app.Node)
		if app.Host == tei.None && app.Node != xmlscan.Root && (pointing || d.method != "parallel.segments") &&
			d.Closest(app.Node, tei.Rdg) == tei.None && (d.header == tei.None || !d.Holds(d.header, app.Node)) {
			outermost, a.hidden = append(outermost, app.Node), append(a.hidden, d.El(app.Node).Span())
		}
	}
	if d.header != tei.None {
		a.hidden = append(a.hidden, d.El(d.header).Span())
		slices.SortFunc(a.hidden, func(x, y tei.Span) int { return int(x.Start - y.Start) })
	}
	a.flat = d.Flatten(d.El(xmlscan.Root).Content(), a.hidden)
	a.baseText = baseText{a.flat.Text, slices.Collect(wordsIn(a.flat.Text))}
	for _, app := range outermost {
		a.attachOutermost(app)
	}
	return a
}

func (a *attachment) attachOutermost(app tei.Node) {
	start, end := a.ends(app)
	here := a.El(app).Start
	switch pointing := hasPointers(a.Document.Document, app); {
	case !pointing && a.position == "beginning":
		start = here
	case !pointing:
		end = here
	case a.isExternal(app):
	case start != nowhere && a.Value(app, "endpoint") == "":
		end = here
	case end != nowhere && a.Value(app, "startpoint") == "":
		start = here
	}
	e := a.locate(app, start, end)
	// Where nothing is declared, an entry that repeats no words stands in place of its lemma.
	if a.method != "" || hasPointers(a.Document.Document, app) || e.found && e.words.start < e.words.end {
		a.add(e)
	}
}

func (a *attachment) isExternal(app tei.Node) bool {
	parent := a.Parent(app)
	return a.style == "external" || a.method == "single.attachment" || a.Local(parent) == "teidoc" ||
		a.style != "inline" && (a.Tag(parent) == tei.Text || a.Tag(parent) == tei.Body || a.Closest(app, tei.Back) != tei.None)
}

// ends follows the pointers of an entry. An anchor inside a lem marks no place in the base text.
func (a *attachment) ends(app tei.Node) (start, end tei.Offset) {
	start, end = nowhere, nowhere
	if n := a.Target(a.Value(app, "startpoint")); a.inText(n) {
		start = a.El(n).Start
	}
	if n := a.Target(a.Value(app, "endpoint")); a.inText(n) {
		end = a.El(n).End
	}
	return start, end
}

func (a *attachment) inText(n tei.Node) bool {
	return n > xmlscan.Root && a.Closest(n, tei.AppTag) == tei.None && (a.header == tei.None || !a.Holds(a.header, n))
}

// locate finds the lemma between two ends, or beside one.
func (a *attachment) locate(app tei.Node, start, end tei.Offset) *entry {
	e := &entry{app: app, point: max(start, end)}
	switch {
	case e.point == nowhere:
	case start == nowhere:
		a.search(e, a.flat.Index(end), backward)
	case end == nowhere:
		a.search(e, a.flat.Index(start), forward)
	case start > end:
		e.point = nowhere
	default:
		words := a.trim(stretch{a.flat.Index(start), a.flat.Index(end)})
		a.search(e, words.end, backward)
		e.expand = e.found && e.expand && e.words.start >= words.start || a.holdsEntries(a.lemma(app))
		e.words, e.found, e.twoEnds = words, true, true
	}
	return e
}

func (a *attachment) holdsEntries(lem tei.Node) bool {
	return lem != tei.None && a.Find(lem, tei.AppTag) != nil
}

// search tries a lem with the words of the entries nested in it, then without, since the
// draft lets those stand either in place of their words or after them.
func (a *attachment) search(e *entry, point int, way direction) {
	lem := a.lemma(e.app)
	for _, nested := range []bool{true, false} {
		written := a.written(lem, nested, tei.None)
		if e.words, e.found = a.quote(written, point, way); e.found {
			e.expand = a.holdsEntries(lem)
			return
		}
		if e.words, e.found = a.match(termsOf(written), point, way); e.found {
			e.expand = true
			return
		}
	}
}

// written returns the words of a lem, as far as the end of the nested entry last, if one is given.
func (a *attachment) written(lem tei.Node, nested bool, last tei.Node) string {
	if lem == tei.None {
		return ""
	}
	content := a.El(lem).Content()
	if last != tei.None {
		content.End = a.El(last).End
	}
	var text strings.Builder
	for c := a.Walk(content, nil); c.Next(); {
		switch {
		case a.Tag(c.Node) == tei.AppTag && !nested, a.Is(c.Node, tei.Silent),
			a.Tag(c.Node) == tei.Rdg && c.Kind != xmlscan.Close && a.lemma(a.Parent(c.Node)) != c.Node:
			c.Skip()
		case a.Raw(c.Span) != "&"+ZeroVariant+";":
			text.WriteString(c.Chars())
		}
	}
	return tei.Collapse(text.String())
}

// add takes the entries nested in a lem out of it, so that each stands by its own words.
func (a *attachment) add(e *entry) {
	a.entries = append(a.entries, e)
	if !e.found {
		return
	}
	if e.lemma = xmlscan.At(e.point); e.words.start < e.words.end {
		e.lemma.Start, _ = a.flat.Before(e.words.start)
		e.lemma.End, _ = a.flat.After(e.words.end)
	}
	if lem := a.lemma(e.app); lem != tei.None {
		for n := lem + 1; n < a.El(lem).After; n++ {
			if a.Tag(n) == tei.AppTag {
				a.add(a.locateNested(n, lem, e))
				n = a.El(n).After - 1
			}
		}
	}
}

// locateNested goes by the entry's pointers, else by the words before it in the outer lem.
func (a *attachment) locateNested(app, lem tei.Node, outer *entry) *entry {
	start, end := a.ends(app)
	e := a.locate(app, start, end)
	if e.point == nowhere {
		e.point = outer.lemma.End
	}
	for _, nested := range []bool{true, false} {
		terms := termsOf(a.written(lem, nested, app))
		before, ok := a.match(terms, outer.words.start, forward)
		if len(terms) == 0 {
			before.end, ok = outer.words.start, true
		}
		for _, way := range []direction{backward, forward} {
			if ok && !e.found {
				e.point, _ = a.flat.After(before.end)
				a.search(e, before.end, way)
			}
		}
	}
	return e
}
