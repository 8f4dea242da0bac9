package view

import (
	"html/template"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// lemmaSupport says who has the lemma. Those who have an empty one add nothing.
func (b *book) lemmaSupport(r tei.Attribution, empty bool) template.HTML {
	support := joinHTML(b.attribution(r), b.marks(r))
	if empty && r.Attributed && support != "" {
		return joinHTML("<i>nihil</i>", support)
	}
	return support
}

func (b *book) reading(e *entry, r tei.Attribution, adds bool) reading {
	d := b.doc
	content := d.El(r.Node).Content()
	var dropped []tei.Span
	if e.placed != nil {
		dropped = e.placed.Dropped()
	}
	set := reading{
		Text: b.quote(content, dropped, true), node: r.Node,
		Kind: tei.Collapse(d.Value(r.Node, "type") + " " + d.Value(r.Node, "cause")),
	}
	var action template.HTML
	switch {
	case b.onlyOmits(r.Node):
		set.Text, action = "", "<i>om.</i>"
	case set.Text != "":
		if adds && d.TextIn(content, nil) == tei.Something {
			action = "<i>add.</i>"
		}
	case slices.ContainsFunc(d.Marks(r.Node), func(m tei.Node) bool { return d.Is(m, tei.Extent) }):
	case strings.HasPrefix(set.Kind, "lac"):
		action = "<i>lac.</i>"
	case adds:
		action = "<i>nihil</i>"
	default:
		action = "<i>om.</i>"
	}
	set.Support = joinHTML(action, b.attribution(r), b.marks(r))
	return set
}

// onlyOmits reports whether a reading is nothing but a gap that says so.
func (b *book) onlyOmits(r tei.Node) bool {
	d := b.doc
	return d.El(r).After == r+2 && d.Local(r+1) == "gap" && d.Value(r+1, "reason") == "omitted" && b.words(r) == ""
}

// marks says where a reading's witnesses begin and break off, and gives its wit elements.
func (b *book) marks(r tei.Attribution) (html template.HTML) {
	d := b.doc
	for _, m := range d.Marks(r.Node) {
		switch d.Tag(m) {
		case tei.WitStart:
			html = joinHTML(html, "<i>incipit</i>")
		case tei.WitEnd:
			html = joinHTML(html, "<i>desinit</i>")
		case tei.LacunaStart:
			html = joinHTML(html, "<i>deficit</i>")
		case tei.LacunaEnd:
			html = joinHTML(html, "<i>redit</i>")
		default:
			html = joinHTML(html, b.remark(m))
		}
		html = joinHTML(html, b.sigla(tei.Sigla(d.Value(m, "wit"))))
	}
	return html
}

// remarks gathers an entry's notes and details under the reading that each points at or follows.
func (b *book) remarks(e *entry, lem tei.Node) map[tei.Node]template.HTML {
	d := b.doc
	remarks := map[tei.Node]template.HTML{}
	last := lem
	for n := e.app + 1; n < d.El(e.app).After; {
		next := d.El(n).After
		switch d.Tag(n) {
		case tei.Lem, tei.Rdg:
			last = n
			if n == lem {
				remarks[lem] = joinHTML(remarks[lem], b.lemmaNotes(lem))
			}
		case tei.RdgGrp:
			next = n + 1
		case tei.Note, tei.WitDetail, tei.Wit:
			about := last
			if target := d.Target(d.Value(n, "target")); (d.Tag(target) == tei.Lem || d.Tag(target) == tei.Rdg) && d.Closest(target, tei.AppTag) == e.app {
				about = target
			}
			remarks[about] = joinHTML(remarks[about], b.remark(n))
		default:
		}
		n = next
	}
	return remarks
}

// lemmaNotes returns the notes in a lem that are not shown as notes of the text.
func (b *book) lemmaNotes(lem tei.Node) (html template.HTML) {
	d := b.doc
	for n := range d.Children(lem) {
		if (d.Tag(n) == tei.Note || d.Tag(n) == tei.WitDetail) && b.notes[n] == nil {
			html = joinHTML(html, b.remark(n))
		}
	}
	return html
}
