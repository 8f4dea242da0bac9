package edit

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// spacedBefore reports whether every witness that reads a place has white space, or the start of a
// line, right before it. Beside another entry it may depend on the witness, and the answer is no.
func (ed *Editor) spacedBefore(pos ir.Anchor) bool {
	d := ed.Doc
	for pos > 0 && d.Src[pos-1] == '>' {
		n := d.Enclosing(pos - 1)
		switch el := d.El(n); {
		case el.End == pos && ed.spaceFollows[n]:
			return true
		case el.Inner != pos && el.End != pos:
			start := strings.LastIndex(d.Src[:pos], "<")
			if !strings.HasPrefix(d.Src[start:], "<?") && !strings.HasPrefix(d.Src[start:], "<!--") {
				return false
			}
			pos = ir.Anchor(start)
		case d.IsBlock(n) || d.IsFileRoot(n) || el.Inner == pos && d.Tag(n) == tei.Note:
			return true
		case el.Inner == pos && (d.Tag(n) == tei.Lem || d.Tag(n) == tei.Rdg):
			pos = d.El(max(d.Closest(n, tei.AppTag), xmlscan.Root)).Start
		case el.Inner == pos && ed.isPlainPhrase(n), ed.showsNothing(n):
			pos = el.Start
		default:
			return false
		}
	}
	return pos > 0 && xmlscan.IsSpace(d.Src[pos-1])
}

// spacedAfter is the same for what follows a place.
func (ed *Editor) spacedAfter(pos ir.Anchor) bool {
	d := ed.Doc
	for c := d.Walk(span{Start: pos, End: d.El(xmlscan.Root).End}, nil); c.Next(); {
		n, closes := c.Node, c.Kind == xmlscan.Close
		switch {
		case c.Kind == xmlscan.Aside:
		case n == tei.None:
			return xmlscan.IsSpace(d.Src[c.Span.Start])
		case d.IsBlock(n) || d.IsFileRoot(n) || closes && d.Tag(n) == tei.Note:
			return true
		case closes && (d.Tag(n) == tei.Lem || d.Tag(n) == tei.Rdg):
			c.Seek(d.El(max(d.Closest(n, tei.AppTag), xmlscan.Root)).End)
		case closes && ed.isPlainPhrase(n), ed.showsNothing(n):
			c.Skip()
		default:
			return false
		}
	}
	return true
}

// isPlainPhrase reports whether white space at the edge of n is as good as white space beside it.
func (ed *Editor) isPlainPhrase(n tei.Node) bool { return ed.Doc.HoldsWords(ed.Doc.Parent(n)) }

// showsNothing reports whether n leaves the words round it as they are.
func (ed *Editor) showsNothing(n tei.Node) bool {
	d := ed.Doc
	return d.IsSilent(n) || d.Is(n, tei.Milestone) && ed.Wording().Joint(n) != words.NoBreak
}

// edge is the white space at one end of a reading.
type edge struct {
	spaced  bool // the witnesses have white space beside the entry in any case
	some    bool // some reading has white space here
	all     bool // every reading with words has
	lemma   span // the lemma's
	trimmed bool
}

// MoveSpacesOut takes the white space off the edges of a segmented entry's readings, and puts it
// beside the entry. It returns false if some must stay, since only some witnesses have it.
func (ed *Editor) MoveSpacesOut(e *ir.Entry) bool {
	d, whole := ed.Doc, ed.Doc.El(e.App).Span()
	lead, trail, omits := ed.edgesOf(e)
	if !lead.some && !trail.some || !d.HoldsWords(d.Holder(e.App)) || d.IsFileRoot(e.App) {
		return true
	}
	if ed.isCopied(e) {
		return false
	}
	chain := ed.Chain(e)
	if ed.PiecesRejoin {
		lead.some, trail.some = lead.some && e == chain[0], trail.some && e == chain[len(chain)-1]
	}
	lead.spaced, trail.spaced = ed.spacedBefore(whole.Start), ed.spacedAfter(whole.End)
	// A witness that has no words here must not gain a space between its neighbours.
	free := !omits || lead.spaced || trail.spaced
	for _, side := range [...]*edge{&lead, &trail} {
		side.trimmed = side.some && (side.spaced || side.all && free)
	}
	if lead.trimmed || trail.trimmed {
		ed.trim(e, lead, trail)
		ed.spaceFollows[e.App] = trail.trimmed && !trail.spaced
		if !ed.PiecesRejoin {
			ed.unlink(e) // joined again, their readings would lack the space between them
		}
	}
	return lead.trimmed == lead.some && trail.trimmed == trail.some
}

func (ed *Editor) edgesOf(e *ir.Entry) (lead, trail edge, omits bool) {
	d := ed.Doc
	lead.all, trail.all, omits = true, true, e.Lemma == tei.None || d.Tag(e.Lemma) != tei.Lem
	readings := d.Readings(e.App, ed.attributions[:0])
	ed.attributions = readings
	for _, r := range readings {
		content := d.El(r.Node).Content()
		if content.Empty() {
			omits = true
			continue
		}
		first, last := d.SpaceAfter(content.Start), d.SpaceBefore(content.End)
		if first.Empty() && last.Empty() && d.TextIn(content, nil) == tei.Nothing {
			omits = true
			continue
		}
		if d.HoldsBlock(r.Node) {
			return edge{}, edge{}, false // its white space is indentation
		}
		lead.some, lead.all = lead.some || !first.Empty(), lead.all && !first.Empty()
		trail.some, trail.all = trail.some || !last.Empty(), trail.all && !last.Empty()
		if r.Node == e.Lemma {
			lead.lemma, trail.lemma = first, last
		}
	}
	return lead, trail, omits
}

func (ed *Editor) isCopied(e *ir.Entry) bool {
	d := ed.Doc
	return slices.ContainsFunc(ed.Readings(e), func(r *ir.Reading) bool {
		return d.CopyTarget(r.Node) != tei.None && !d.Holds(e.App, d.CopyTarget(r.Node)) ||
			slices.ContainsFunc(ed.pointersTo(d.ID(r.Node)), func(from pointer) bool { return d.CopyTarget(from.node) == r.Node && !d.Holds(e.App, from.node) })
	})
}

func (ed *Editor) trim(e *ir.Entry, lead, trail edge) {
	d := ed.Doc
	for _, r := range ed.Readings(e) {
		content := d.El(r.Node).Content()
		if content.Empty() {
			continue
		}
		if lead.trimmed {
			content.Start = d.SpaceAfter(content.Start).End
		}
		if trail.trimmed {
			content.End = d.SpaceBefore(content.End).Start
		}
		ed.setContent(r, Source(content))
	}
	outside := func(side edge) Content {
		switch {
		case !side.trimmed || side.spaced:
			return nil
		case side.lemma.Empty():
			return Text(" ")
		}
		return Source(side.lemma)
	}
	ed.Replace(d.El(e.App).Span(), slices.Concat(outside(lead), Content{{Entry: e}}, outside(trail)))
}

// trimSpaces takes off a reading the white space at its edges that the text has beside the entry anyway.
// Some programs pad every reading of a list, and as base text it would double the spaces.
func (ed *Editor) trimSpaces(r *ir.Reading) {
	d, source, whole := ed.Doc, ed.wordsSource(r), ed.Doc.El(r.Entry.App).Span()
	if source.Empty() || !ed.PiecesRejoin || d.HoldsBlock(r.Node) {
		return
	}
	if words := ed.trimmed(ir.Slice{Span: source}, ed.spacedBefore(whole.Start), ed.spacedAfter(whole.End)).Span; words != source {
		content := Source(words)
		if ed.ContentOf(r)[0].Repeated {
			content = content.Again()
		}
		ed.setContent(r, content)
	}
}
