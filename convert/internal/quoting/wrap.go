package quoting

import (
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// wrapperNames are the elements that may be put round a lemma, the most neutral first.
var wrapperNames = [...]string{"ab", "l", "seg", "item", "castItem", "titlePart", "addrLine", "line", "quote"}

// surround is where the lemma of a segmented entry comes to stand.
type surround struct {
	app  tei.Node
	name tei.Name
	node tei.Node // None inside a wrapper
}

// planWrappers finds the lemmata that may not stand bare where their entries stood. An app may stand
// directly in body, for example, but the words of its lem may not, so they get an ab round them.
func (w *writer) planWrappers() {
	d := w.doc
	var open []surround
	for i, e := range w.Edition.Entries {
		if !e.InPlace || e.Lemma == tei.None || e.Range().Empty() || len(e.Parts()) > 0 {
			continue
		}
		for len(open) > 0 && !d.Holds(open[len(open)-1].app, e.App) {
			open = open[:len(open)-1]
		}
		parent := d.Parent(e.App)
		s := surround{e.App, d.Model(parent), parent}
		inReading := d.Tag(parent) == tei.Lem || d.Tag(parent) == tei.Rdg
		if inReading && len(open) > 0 && d.Closest(parent, tei.AppTag) == open[len(open)-1].app {
			s.name, s.node = open[len(open)-1].name, open[len(open)-1].node
		}
		if d.El(e.Lemma).After > e.Lemma+1 || !s.name.Admits(tei.WordsName) {
			if names := w.wrappersFor(e, s); len(names) > 0 {
				w.wrappers[i], s.name, s.node = names, tei.NameFor(names[len(names)-1]), tei.None
			}
		}
		open = append(open, s)
	}
}

// needs returns what the parent of a lemma must admit. What no lem may hold was invalid before.
func (w *writer) needs(e *ir.Entry) (names []tei.Name, divisions bool) {
	d := w.doc
	for c := d.Walk(e.Range(), nil); c.Next(); {
		name := tei.WordsName
		if c.Node != tei.None {
			name, divisions = d.Model(c.Node), divisions || d.Tag(c.Node) == tei.Div
			c.Skip()
			leavesText := d.Tag(c.Node) == tei.AppTag || d.IsMark(c.Node)
			if leavesText || !tei.LemName.Admits(name) || textName.Admits(name) {
				continue
			}
		} else if xmlscan.Blank(c.Chars()) {
			continue
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names, divisions
}

// textName admits just the elements that may stand anywhere, besides the parts of a text.
var textName = tei.NameFor("text")

func admitsAll(parent tei.Name, children []tei.Name) bool {
	return !slices.ContainsFunc(children, func(child tei.Name) bool { return !parent.Admits(child) })
}

func (w *writer) wrappersFor(e *ir.Entry, s surround) []string {
	d := w.doc
	needs, divisions := w.needs(e)
	// On the way back the text is to be as it was, and an entry that was not valid stays so.
	if len(needs) == 0 || !s.name.Admits(tei.AppName) || len(w.Task.Incoming(e.App)) > 0 {
		return nil
	}
	var names []string
	if s.node != tei.None && !d.HoldsWords(s.node) {
		outline := w.outline(s.node)
		amongOpeners := e.App < outline.lastOpener
		amongClosers := outline.firstCloser != tei.None && e.App > outline.firstCloser
		switch {
		case amongOpeners, amongClosers, divisions && e.App < outline.lastBlock:
			return w.noRoom(e, s)
		case outline.firstDiv != tei.None && e.App > outline.firstDiv && !divisions:
			names = []string{d.Local(outline.firstDiv)}
			s.name = d.Model(outline.firstDiv)
		}
	}
	if admitsAll(s.name, needs) {
		return names
	}
	for _, local := range wrapperNames {
		if name := tei.NameFor(local); s.name.Admits(name) && admitsAll(name, needs) {
			return append(names, local)
		}
	}
	return w.noRoom(e, s)
}

func (w *writer) noRoom(e *ir.Entry, s surround) []string {
	place := "here"
	if s.node != tei.None {
		place = "at this place in <" + w.doc.NameOf(s.node).Local + ">"
	}
	w.Edition.Refuse(e.App, diag.NoRoom, "TEI allows the entry "+place+", but not its lemma as base text; move the entry to where the lemma could stand")
	return nil
}

// outline is the order of a division's children, which content models care about.
type outline struct{ lastOpener, lastBlock, firstDiv, firstCloser tei.Node }

func (w *writer) outline(parent tei.Node) outline {
	if o, ok := w.outlines[parent]; ok {
		return o
	}
	d := w.doc
	o := outline{tei.None, tei.None, tei.None, tei.None}
	for n := range d.Children(parent) {
		begun := o.lastBlock != tei.None || o.firstDiv != tei.None
		// These may stand at the top or at the foot.
		either := slices.Contains([]string{"salute", "dateline", "byline", "epigraph", "argument", "docAuthor", "docDate", "meeting"}, d.Local(n))
		div := n
		if d.Tag(n) == tei.Included {
			div = d.Member(n, tei.Div)
		}
		standsAnywhere := textName.Admits(d.Model(n)) && d.Tag(n) != tei.Included
		closes := d.Is(n, tei.Closer) && (begun || d.Local(n) != "signed")
		opens := d.Is(n, tei.Opener|tei.Closer) || either || d.Local(n) == "speaker"
		switch {
		case standsAnywhere, o.firstCloser != tei.None:
		case closes, either && begun && d.Tag(parent) != tei.Back:
			o.firstCloser = n
		case opens && !begun:
			o.lastOpener = n
		case d.Tag(div) == tei.Div:
			if o.firstDiv == tei.None {
				o.firstDiv = div
			}
		default:
			o.lastBlock = n
		}
	}
	w.outlines[parent] = o
	return o
}
