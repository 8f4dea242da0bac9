package edit

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/align"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// stretch is a part of a lemma that an entry can cover without holding another: one of the entries
// inside it, or the text between them within one line or paragraph.
type stretch struct {
	Source tei.Span
	Entry  *ir.Entry // nil for text
}

// stretchesOf divides the lemma of a segmented entry. It returns nil if some of its text stands where TEI allows no entry.
func (ed *Editor) stretchesOf(e *ir.Entry) []stretch {
	d := ed.Doc
	// White space between the stretches stays in the base text, unless leaving it out joins two words.
	whole := d.El(e.App).Span()
	dv := divider{Editor: ed, withSpace: !ed.spacedBefore(whole.Start) && !ed.spacedAfter(whole.End)}
	if !dv.divide(d.El(e.Lemma).Content(), d.Holder(e.App)) {
		return nil
	}
	return dv.stretches
}

type divider struct {
	*Editor
	withSpace bool
	stretches []stretch
}

func (dv *divider) divide(content span, parent tei.Node) bool {
	d := dv.Doc
	admits := d.Model(parent).Admits(tei.AppName)
	run := xmlscan.At(content.Start)
	for n := d.NodeFrom(content.Start); int(n) < len(d.Elements) && d.El(n).End <= content.End; n = d.El(n).After {
		inner := dv.EntryAt(n)
		if admits && !d.IsBlock(n) && d.Tag(n) != tei.AppTag && !d.HoldsApp(n) || d.IsMark(n) {
			continue
		}
		if run.End = d.El(n).Start; !dv.addText(run, parent) {
			return false
		}
		if inner != nil && inner.InPlace {
			dv.stretches = append(dv.stretches, stretch{d.El(n).Span(), inner})
		} else if d.Tag(n) != tei.AppTag && !d.IsSilent(n) && !dv.divide(d.El(n).Content(), n) {
			return false
		}
		run = xmlscan.At(d.El(n).End)
	}
	run.End = content.End
	return dv.addText(run, parent)
}

func (dv *divider) addText(run span, parent tei.Node) bool {
	d := dv.Doc
	if run.Empty() {
		return true
	}
	if !dv.withSpace || !d.HoldsWords(parent) {
		run = span{Start: d.SpaceAfter(run.Start).End, End: d.SpaceBefore(run.End).Start}
	}
	if run.Empty() || d.TextIn(run, nil) == tei.Nothing && !dv.holdsMark(run) {
		return true
	}
	dv.stretches = append(dv.stretches, stretch{Source: run})
	return d.Model(parent).Admits(tei.AppName)
}

// holdsMark reports whether a range has a mark that may stand only in a reading, such as a lacunaStart.
func (ed *Editor) holdsMark(s tei.Span) bool {
	d := ed.Doc
	for n := d.NodeFrom(s.Start); int(n) < len(d.Elements) && d.El(n).Start < s.End; n++ {
		if d.IsMark(n) {
			return true
		}
	}
	return false
}

// share cuts a reading into a share for each stretch of its lemma. It returns nil if a witness that
// read the shares, with the white space of the base text between them, would not have the same words.
func (ed *Editor) share(r *ir.Reading, stretches []stretch) []Content {
	d, e := ed.Doc, r.Entry
	source, whole := ed.wordsSource(r), d.El(e.App).Span()
	if !source.Empty() && (d.HoldsBlock(r.Node) || ed.hasLayers(source) || ed.hasLayers(d.El(e.Lemma).Content())) || r.Kind.Is(tei.Copy) {
		return nil
	}
	base, text := ed.BaseText(d.El(e.Lemma).Content()), d.Flatten(source, nil)
	request := align.Request{Lemma: base.Text, Reading: text.Text, JoinedBefore: !ed.spacedBefore(whole.Start), JoinedAfter: !ed.spacedAfter(whole.End)}
	between := []string{base.Text[:base.Index(stretches[0].Source.Start)]}
	for i, s := range stretches {
		at, next := base.Index(s.Source.End), len(base.Text)
		if i < len(stretches)-1 {
			next = base.Index(stretches[i+1].Source.Start)
			request.Points = append(request.Points, align.Point{At: at, Break: next > at})
		}
		between = append(between, base.Text[at:next])
	}
	shares := make([]ir.Slice, len(stretches))
	if !source.Empty() {
		shares = ed.Slices(d.Enclosing(source.Start), &text, align.Cuts(request))
	}
	contents, read := make([]Content, len(shares)), between[0]
	for i, share := range shares {
		share = ed.trimmed(share, between[i] != "", between[i+1] != "")
		contents[i] = ed.shareContent(share)
		words := text.Text[text.Index(share.Span.Start):text.Index(max(share.Span.Start, share.Span.End))]
		if tei.Collapse(words) == tei.ObjectChar && tei.Collapse(text.Text) != tei.ObjectChar {
			return nil // a gap by itself would say that the witness is lost
		}
		read += words + between[i+1]
	}
	if inContext(read, request) != inContext(text.Text, request) {
		return nil
	}
	return contents
}

// trimmed drops white space at the ends of a share where the base text has its own.
func (ed *Editor) trimmed(s ir.Slice, start, end bool) ir.Slice {
	d := ed.Doc
	if start && !s.Span.Empty() {
		s.Span.Start = min(d.SpaceAfter(s.Span.Start).End, s.Span.End)
	}
	if end && !s.Span.Empty() {
		s.Span.End = max(d.SpaceBefore(s.Span.End).Start, s.Span.Start)
	}
	if s.Span.Empty() && slices.Equal(s.Reopened, s.Closed) {
		return ir.Slice{Span: s.Span}
	}
	return s
}

// inContext collapses white space, but shows whether the words touch those beside the lemma.
func inContext(text string, r align.Request) string {
	edge := map[bool]string{true: "|", false: "| "}
	return tei.Collapse(edge[r.JoinedBefore] + text + strings.Repeat(" ", len(edge[r.JoinedAfter])-1) + "|")
}

// hasLayers reports whether the words of a range depend on the state, or stand somewhere else, so that they cannot be aligned.
func (ed *Editor) hasLayers(s span) bool {
	d := ed.Doc
	for c := d.Walk(s, ed.gapsIn(s)); c.Next(); {
		if c.Node != tei.None && (slices.Contains([]string{"choice", "subst", "del", "add"}, d.Local(c.Node)) || d.CopyTarget(c.Node) != tei.None) {
			return true
		}
	}
	return false
}

// gapsIn returns the gaps for walking a range: none if it lies in a gap itself.
func (ed *Editor) gapsIn(s span) []span {
	if ed.Bare(s) {
		return nil
	}
	return ed.Gaps()
}
