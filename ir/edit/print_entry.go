package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// entry prints an entry as it has come to be.
func (p *printer) entry(e *ir.Entry) {
	d := p.Doc
	switch {
	case !p.IsRevised(e):
		p.source(d.El(e.App).Span())
	case p.revised[e].givenUp:
		p.remains(e)
	default:
		start := p.revised[e].start
		if start == nil {
			start = p.sourceTag(e.App)
		}
		p.element(start, d.NameOf(e.App).Written, func() { p.items(e) })
	}
}

func (p *printer) sourceTag(n tei.Node) *tag {
	if t := p.tags[n]; t != nil {
		return t
	}
	return &tag{model: n}
}

// items opens and closes the groups as their members come, so that a group without members is gone.
func (p *printer) items(e *ir.Entry) {
	d := p.Doc
	var open []tei.Node
	for _, it := range p.revised[e].items {
		if p.removed[it.node] {
			continue
		}
		groups := p.groupsOf(it.group)
		for len(open) > 0 && !slices.Contains(groups, open[len(open)-1]) {
			open = p.closeGroup(open)
		}
		for _, group := range groups[len(open):] {
			p.out.WriteString(d.Raw(d.SpaceBefore(d.El(group).Start)))
			p.startTag(p.sourceTag(group), d.NameOf(group).Written, false)
			open = append(open, group)
		}
		if p.out.WriteString(it.space); it.reading != nil {
			p.reading(it.reading)
		} else {
			p.part(it.remark)
		}
	}
	for len(open) > 0 {
		open = p.closeGroup(open)
	}
	if !d.El(e.App).SelfClosed() {
		p.out.WriteString(d.Raw(d.SpaceBefore(d.El(e.App).InnerEnd)))
	}
}

// groupsOf returns a group with those round it, the outermost first.
func (ed *Editor) groupsOf(group tei.Node) (groups []tei.Node) {
	for ; ed.Doc.Tag(group) == tei.RdgGrp; group = ed.Doc.Parent(group) {
		groups = append(groups, group)
	}
	slices.Reverse(groups)
	return groups
}

func (p *printer) closeGroup(open []tei.Node) []tei.Node {
	d, group := p.Doc, open[len(open)-1]
	p.out.WriteString(d.Src[d.SpaceBefore(d.El(group).InnerEnd).Start:d.El(group).End])
	return open[:len(open)-1]
}

func (p *printer) reading(r *ir.Reading) {
	d := p.Doc
	start := p.newTag(r)
	if start == nil {
		start = p.sourceTag(r.Node)
	}
	local := "rdg"
	if p.writesLem(r) {
		local = "lem"
	}
	var fill func()
	if content := p.ContentOf(r); len(content) > 0 {
		fill = func() { p.content(content) }
	}
	model := start.model
	if model == tei.None {
		model = r.Entry.App
	}
	p.element(start, d.SpellingIn(model).Name(local), fill)
}

// remains prints an entry that has given way to its lemma.
func (p *printer) remains(e *ir.Entry) {
	if !e.InPlace {
		return
	}
	if lemma := p.LemmaOf(e); lemma != nil {
		p.content(p.ContentOf(lemma))
	}
	for _, it := range p.revised[e].items {
		if it.reading == nil && p.Doc.Tag(it.node) != tei.Wit && !p.removed[it.node] && (it.node != tei.None || p.Doc.Src[it.remark.Source.Start] == '<') {
			p.part(it.remark)
		}
	}
}

// writesLem reports whether a reading is written as a lem: the entry's, or the head of a group.
func (p *printer) writesLem(r *ir.Reading) bool {
	headsGroup := p.newTag(r) == nil && p.Doc.Tag(r.Node) == tei.Lem && r.Node != r.Entry.Lemma && !p.revised[r.Entry].isUngrouped
	return r.IsLemma() && p.hasLem(r.Entry) || headsGroup
}
