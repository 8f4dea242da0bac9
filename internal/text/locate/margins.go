package locate

import "github.com/teiconv/teiconv/internal/text/lemma"

// withMargins takes in the white space that a lemma is written with. All the space between two
// words goes with it only if the entry says so, or if no reading then runs words together: an XML
// editor may have made one space of the two that stood inside the lemma and beside it.
func (t *Text) withMargins(e *entry, quote *lemma.Quote, r lemma.Range) lemma.Range {
	p, q := e.passage, e.qualifier
	if lead, trail := quote.Spaced(); !lead && !trail && !q.spaceBefore && !q.spaceAfter {
		return r
	}
	words, wide := p.Trim(r), p.Margins(quote, r)
	before, after := p.Gap(words.Start), p.Gap(words.End)
	readings := t.readingEdges(e)
	switch {
	case q.spaceBefore:
		wide.Start = before.Start
	case wide.Start == before.Start && before.Start > 0 && !readings.spacedBefore:
		wide.Start = r.Start
	}
	switch {
	case q.spaceAfter:
		wide.End = after.End
	case wide.End == after.End && after.End < p.All().End && !readings.spacedAfter:
		wide.End = r.End
	}
	leavesNoSpace := readings.omission && wide.Start == before.Start && wide.End == after.End
	switch {
	case !leavesNoSpace:
	case !after.Empty() && !q.spaceAfter:
		wide.End = r.End
	case !q.spaceBefore && !p.PunctuationAt(words.End):
		wide.Start = r.Start
	}
	return wide
}

// edges is how the readings of an entry are written.
type edges struct {
	spacedBefore, spacedAfter bool // all that have words have white space at that end
	omission                  bool // one has no words
}

func (t *Text) readingEdges(e *entry) edges {
	all := edges{spacedBefore: true, spacedAfter: true}
	for _, reading := range t.doc.Readings(e.app, nil) {
		if quote := lemma.NewQuote(t.doc, t.doc.El(reading.Node).Content(), nil); quote.Words() != "" {
			before, after := quote.Spaced()
			all.spacedBefore, all.spacedAfter = all.spacedBefore && before, all.spacedAfter && after
		} else if reading.Node != e.lem {
			all.omission = true
		}
	}
	return all
}
