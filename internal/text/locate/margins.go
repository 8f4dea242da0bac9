package locate

import "github.com/teiconv/teiconv/internal/text/lemma"

// withMargins takes in the white space that a lemma is written with. All the space between two
// words goes with it only if the entry says so, or if its readings bring their own.
func (t *Text) withMargins(e *entry, quote *lemma.Quote, r lemma.Range) lemma.Range {
	p := e.passage
	if lead, trail := quote.Spaced(); !lead && !trail && !e.qualifier.spaceBefore && !e.qualifier.spaceAfter {
		return r
	}
	words, wide := p.Trim(r), p.Margins(quote, r)
	before, after := p.Gap(words.Start), p.Gap(words.End)
	lead, trail := t.readingsSpaced(e)
	switch {
	case e.qualifier.spaceBefore:
		wide.Start = before.Start
	case wide.Start == before.Start && before.Start > 0 && !lead:
		wide.Start = r.Start
	}
	switch {
	case e.qualifier.spaceAfter:
		wide.End = after.End
	case wide.End == after.End && after.End < p.All().End && !trail:
		wide.End = r.End
	}
	return wide
}

// readingsSpaced reports at which ends all the readings that have words are written with white space.
func (t *Text) readingsSpaced(e *entry) (lead, trail bool) {
	lead, trail = true, true
	for _, reading := range t.doc.Readings(e.app, nil) {
		if quote := lemma.NewQuote(t.doc, t.doc.El(reading.Node).Content(), nil); quote.Words() != "" {
			before, after := quote.Spaced()
			lead, trail = lead && before, trail && after
		}
	}
	return lead, trail
}
