package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/align"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// fixture is markup in a lemma that belongs to the base text and not to the lemma's words: a page
// break, an anchor, a note, or a tag of a line or paragraph.
type fixture struct {
	span  span
	node  tei.Node
	block bool
}

// passOnMarkup moves the fixtures of the old lemma into the reading that becomes base text, each to
// the place that answers to its own. The old lemma keeps its lines, without their ids.
func (ed *Editor) passOnMarkup(old, heir *ir.Reading) {
	d := ed.Doc
	if old.Node == tei.None || d.El(old.Node).Content().Empty() || !slices.Contains([]byte(d.Raw(d.El(old.Node).Content())), '<') {
		return
	}
	source := ed.wordsSource(heir)
	text := d.Flatten(source, nil)
	if heir.Node != tei.None && d.HoldsBlock(heir.Node) {
		ed.passOnNumbers(old.Node, heir.Node)
	}
	fixtures := ed.fixtures(old.Node, source, !xmlscan.Blank(text.Text))
	if len(fixtures) == 0 {
		return
	}
	cuts := ed.placesFor(fixtures, d.El(old.Node).Content(), text.Text)
	ed.leaveSmallElements(cuts, fixtures, &text, heir.Node)
	shares := make([]ir.Slice, len(cuts)+1)
	if !source.Empty() {
		shares = ed.Slices(d.Enclosing(source.Start), &text, cuts)
	}
	balanced := slices.ContainsFunc(fixtures, func(f fixture) bool { return f.block })
	var content Content
	for i, share := range shares {
		if !balanced {
			share.Reopened, share.Closed = nil, nil
		}
		content = append(content, ed.shareContent(share)...)
		if i < len(fixtures) {
			content = append(content, ed.move(fixtures[i], text.Text[:cuts[i].At], text.Text[cuts[i].At:])...)
		}
	}
	ed.setContent(heir, content)
}

// wordsSource returns the range that holds the words of a reading: its own content, or what it is a copy of.
func (ed *Editor) wordsSource(r *ir.Reading) span {
	if content := ed.ContentOf(r); len(content) == 1 {
		return content[0].Source
	}
	return span{}
}

// fixtures lists what a lemma has and its heir lacks. Lines pass on only to an heir that has words and no lines.
func (ed *Editor) fixtures(lemma tei.Node, heir span, heirHasWords bool) (found []fixture) {
	d, has := ed.Doc, map[[2]string]int{}
	kind := func(n tei.Node) [2]string { return [2]string{d.Local(n), d.Value(n, "n")} }
	takesBlocks := heirHasWords
	for c := d.Walk(heir, nil); c.Next(); {
		if c.Kind == xmlscan.Leaf && d.Tag(c.Node) != tei.Anchor {
			has[kind(c.Node)]++
		}
		takesBlocks = takesBlocks && !d.Is(c.Node, tei.Block)
	}
	for c := d.Walk(d.El(lemma).Content(), ed.Gaps()); c.Next(); {
		switch {
		case c.Kind == xmlscan.Aside:
			found = append(found, fixture{c.Span, tei.None, false})
		case d.Is(c.Node, tei.Block):
			if takesBlocks && d.Closest(c.Node, tei.Lem, tei.Rdg) == lemma {
				found = append(found, fixture{c.Span, c.Node, true})
			}
		case d.Is(c.Node, tei.Milestone) && has[kind(c.Node)] > 0:
			has[kind(c.Node)]--
			c.Skip()
		case d.Is(c.Node, tei.Milestone), d.Tag(c.Node) == tei.Note && (heirHasWords || d.Parent(c.Node) == lemma):
			found = append(found, fixture{d.El(c.Node).Span(), c.Node, false})
			c.Skip()
		case d.IsSilent(c.Node):
			c.Skip()
		}
	}
	return found
}

// placesFor aligns the lemma with the heir's text. Fixtures with no words between them stay together.
func (ed *Editor) placesFor(fixtures []fixture, lemma span, text string) []align.Cut {
	base := ed.BaseText(lemma)
	request := align.Request{Lemma: base.Text, Reading: text}
	for i, f := range fixtures {
		at := base.Index(f.span.Start)
		point := align.Point{At: at, Break: f.block}
		if i > 0 && xmlscan.Blank(base.Text[request.Points[i-1].At:at]) && (f.block || fixtures[i-1].block) {
			point = align.Point{At: request.Points[i-1].At, Break: true}
		}
		request.Points = append(request.Points, point)
	}
	for i := len(fixtures) - 2; i >= 0; i-- {
		if request.Points[i].At == request.Points[i+1].At {
			request.Points[i].Break = request.Points[i].Break || request.Points[i+1].Break
		}
	}
	cuts := align.Cuts(request)
	for i, point := range request.Points {
		switch cuts[i].PadBefore, cuts[i].PadAfter = false, false; {
		case xmlscan.Blank(base.Text[:point.At]):
			cuts[i].At = 0
		case xmlscan.Blank(base.Text[point.At:]):
			cuts[i].At = len(text)
		}
	}
	return cuts
}

// leaveSmallElements moves a cut to the end of an element, such as a pc, that may not hold its fixture.
func (ed *Editor) leaveSmallElements(cuts []align.Cut, fixtures []fixture, text *tei.Flat, heir tei.Node) {
	d := ed.Doc
	for i, f := range fixtures {
		if i > 0 {
			cuts[i].At = max(cuts[i].At, cuts[i-1].At)
		}
		if f.block || f.node == tei.None || cuts[i].At == 0 || cuts[i].At >= len(text.Text) {
			continue
		}
		pos, _ := text.After(cuts[i].At)
		for n := d.Enclosing(pos); n > heir && !d.Model(n).Admits(d.Model(f.node)); n = d.Parent(n) {
			cuts[i].At = text.Index(d.El(n).End)
		}
	}
}

// move takes a fixture out of the old lemma, and returns it for the place between before and after.
func (ed *Editor) move(f fixture, before, after string) Content {
	d := ed.Doc
	if f.block {
		tags := d.Raw(f.span)
		if f.span.Start == d.El(f.node).Start {
			ed.SetAttribute(f.node, d.Dialect.ID, "")
			tags = d.Raw(d.SpaceBefore(f.span.Start)) + tags
		}
		return Content{markup(tags)}
	}
	moved, stays := Content{markup(d.Raw(f.span))}, Content(nil)
	spacedThere := xmlscan.IsSpace(d.Src[f.span.Start-1]) || xmlscan.IsSpace(d.Src[f.span.End])
	inWord := before != "" && after != "" && !xmlscan.IsSpace(before[len(before)-1]) && !xmlscan.IsSpace(after[0])
	switch ed.Wording().Joint(f.node) {
	case words.NoBreak:
		if !inWord {
			return nil // it would take the heir's white space away
		}
		if spacedThere {
			stays = Source(f.span).Again()
			ed.SetAttribute(f.node, d.Dialect.ID, "")
		}
	case words.Break:
		if inWord && d.SaysWhetherItBreaks(f.node) {
			return nil
		} else if inWord {
			moved = Content{markup(d.Src[f.span.Start:d.AttrsEnd(f.node)] + ` break="no"` + d.Src[d.AttrsEnd(f.node):f.span.End])}
		}
		if !spacedThere {
			stays = Text(" ")
		}
	}
	ed.Replace(f.span, stays)
	return moved
}

// passOnNumbers gives the heir's own lines the numbers and ids of the lemma's, if they are as many.
func (ed *Editor) passOnNumbers(lemma, heir tei.Node) {
	d := ed.Doc
	old, updated := slices.Collect(d.Children(lemma)), slices.Collect(d.Children(heir))
	if !slices.EqualFunc(old, updated, func(a, b tei.Node) bool {
		return d.Local(a) == d.Local(b) && d.Value(b, "copyOf")+d.Value(b, "sameAs") == ""
	}) {
		return
	}
	for i, n := range updated {
		if d.Is(n, tei.Block) && d.Value(n, "n") == "" && d.ID(n) == "" {
			ed.SetAttribute(n, "n", d.Value(old[i], "n"))
			ed.SetAttribute(n, d.Dialect.ID, d.ID(old[i]))
			ed.SetAttribute(old[i], d.Dialect.ID, "")
		}
	}
}

// shareContent returns a share of a reading, with the tags that the cuts at its ends go through.
func (ed *Editor) shareContent(s ir.Slice) (content Content) {
	d := ed.Doc
	for _, n := range s.Reopened {
		content = append(content, Part{Source: span{Start: d.El(n).Start, End: d.El(n).Inner}, Repeated: true})
	}
	content = append(content, Source(s.Span)...)
	for _, n := range slices.Backward(s.Closed) {
		content = append(content, markup(d.Src[d.El(n).InnerEnd:d.El(n).End]))
	}
	return content
}
