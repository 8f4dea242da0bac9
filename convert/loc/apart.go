package loc

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

func (r *reader) noteApart(e *ir.Entry, found conversion.Placement) {
	if found.Apart && e.Range().Empty() && !e.Supplied {
		e.Padded, r.apart = found.Touches, append(r.apart, e)
	}
}

// keepApart gives the readings of an insertion between two words a space on each side where the text
// has none to spare. An XML editor may well have made one space of the two that stood round it.
func (r *reader) keepApart() {
	if len(r.apart) == 0 {
		return
	}
	d, taken := r.doc, r.takenSpaces()
	var last *ir.Entry
	for _, e := range r.apart {
		at := e.From
		if e.Exact {
			at++ // it has been moved into its hint
		}
		// It may have moved within its white space since the words round that were looked at.
		run := spaceAround(d, at)
		e.Padded = [2]bool{e.Padded[0] && at == run.Start, e.Padded[1] && at == run.End}
		var spacing locate.Spacing
		if e.Lemma != tei.None {
			_, spacing = locate.CutSpacing(d.Value(e.Lemma, "n"))
		}
		if besideLemma := spacing == locate.AfterLemma || spacing == locate.AtLemma; !besideLemma && d.App(e.App).External {
			sides := taken[r.Edition.PastGaps(e.From)]
			e.Padded = [2]bool{e.Padded[0] || sides[0], e.Padded[1] || sides[1]}
		}
		if spacing == locate.Apart && last != nil && last.From == e.From && !last.Padded[1] {
			e.Padded[0] = true
		}
		last = e
	}
}

// takenSpaces says, by places, whether the white space right before each, and right after it, is the
// edge of a lemma, and so gone for the witnesses that read something else. White space beyond a tag
// does not count: no XML editor has merged that.
func (r *reader) takenSpaces() map[ir.Anchor][2]bool {
	taken := map[ir.Anchor][2]bool{}
	for _, e := range r.Entries() {
		raw := r.doc.Raw(e.Range())
		if raw == "" || r.Edition.TextIn(e.Range()) != tei.Something {
			continue
		}
		if xmlscan.IsSpace(raw[0]) {
			at := r.Edition.PastGaps(e.From)
			taken[at] = [2]bool{taken[at][0], true}
		}
		if xmlscan.IsSpace(raw[len(raw)-1]) {
			at := r.Edition.PastGaps(e.To)
			taken[at] = [2]bool{true, taken[at][1]}
		}
	}
	return taken
}
