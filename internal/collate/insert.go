package collate

import (
	"slices"
	"strconv"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
)

// insert hands the entries to the editor, each before those in its lemma.
func (p *pass) insert(entries []entry, within tei.Span) error {
	for _, e := range entries {
		place := p.placeOf(e)
		values := p.values(e, place)
		if values == nil {
			continue
		}
		span := p.sourceOf(e, place)
		span = tei.Span{Start: min(span.Start, within.End), End: min(span.End, within.End)}
		p.keepApart(values, e, span)
		if p.Into {
			p.nameOldWitnesses(values, span, e.columns)
		} else if p.lead.span(e.columns).size() == 0 && p.lead.isLostIn(e.columns) {
			values.Lemma.Type = "lac"
		}
		if err := p.ed.Insert(span, values); err != nil {
			return err
		}
		p.done = span.Start
		if err := p.insert(e.readings[0].inner, span); err != nil {
			return err
		}
		p.done = span.End
	}
	return nil
}

func (r *row) isLostIn(columns extent) bool {
	token := r.span(columns).from
	return columns.size() > 0 && (r.isAbsentFrom(columns) || len(r.lacunaeIn(extent{token, token})) > 0)
}

// values returns an entry as the editor takes it, or nil if it has nothing to say. What a witness had before
// correction is always a reading of its own, since that alone can be marked so.
func (p *pass) values(e entry, place placing) *draft.Entry {
	type ranked struct {
		rank int
		draft.Reading
	}
	var readings []ranked
	values := &draft.Entry{}
	for i, r := range e.readings {
		sigla, rank := p.siglaOf(r.rows)
		if i == 0 {
			values.Lemma.Witnesses = sigla
		} else if len(sigla) > 0 {
			readings = append(readings, ranked{rank, p.readingOf(e, r, place)})
			readings[len(readings)-1].Witnesses = sigla
		}
		for _, first := range r.rows {
			holdsLater := func(other reading) bool { return slices.Contains(other.rows, first.corrected) }
			if first.corrected != nil && !holdsLater(r) && slices.ContainsFunc(e.readings, holdsLater) {
				before := p.readingOf(e, reading{rows: []*row{first}}, place)
				before.Witnesses, rank = p.siglaOf([]*row{first.corrected})
				before.Type = "ac"
				readings = append(readings, ranked{rank + p.Count(), before})
			}
		}
	}
	if len(readings) == 0 {
		return nil
	}
	slices.SortStableFunc(readings, func(a, b ranked) int { return a.rank - b.rank })
	for _, r := range readings {
		values.Readings = append(values.Readings, r.Reading)
	}
	if p.summary.entries++; !p.Into || p.withoutLemmata || p.old.haveIDs(p.ed.Doc) {
		isFree := func(id string) bool { return id != "" && !p.ids[id] && p.ed.IsFreeID(tei.Siglum(id)) }
		for number := len(p.ed.Doc.Apps) + len(p.ids) + 1; !isFree(values.ID); number++ {
			values.ID = "app" + strconv.Itoa(number)
		}
		p.ids[values.ID] = true
	}
	return values
}

// siglaOf names the witnesses of some rows in the order of the files, and returns the place of the first in that.
func (p *pass) siglaOf(rows []*row) (sigla []tei.Siglum, rank int) {
	var numbers []int
	for _, r := range rows {
		if r.witness != nil && r.corrected == nil {
			numbers = append(numbers, r.witness.number)
		}
	}
	slices.Sort(numbers)
	for _, number := range numbers {
		sigla, rank = append(sigla, p.Collation.witnesses[number].siglum), numbers[0]
	}
	return sigla, rank
}

func (p *pass) readingOf(e entry, r reading, place placing) (values draft.Reading) {
	for _, mark := range r.marks {
		values.Words = append(values.Words, draft.Word{Kind: mark, Joined: true})
	}
	lead := r.rows[0]
	tokens := lead.span(e.columns)
	if tokens.size() == 0 {
		return values
	}
	values.Words = p.wordsOf(lead, lead.charsOf(tokens, place.withMarks), r.inner)
	if e.readings[0].rows[0].span(e.columns).size() == 0 {
		pad(&values, !lead.touchesAt(tokens.from), !lead.touchesAt(tokens.to))
	}
	return values
}

// wordsOf returns some of a row's text, with the entries in it.
func (p *pass) wordsOf(lead *row, chars extent, inner []entry) (all []draft.Word) {
	first := lead.tokensIn(chars).from
	for _, e := range inner {
		place := p.placeOf(e)
		if own := lead.span(e.columns); own.size() == 0 {
			place.ahead = own.from == first
		}
		values := p.values(e, place)
		if values == nil {
			continue
		}
		lemma := e.lemmaIn(lead, place)
		lemma = extent{min(max(lemma.from, chars.from), chars.to), min(max(lemma.to, chars.from), chars.to)}
		values.Lemma.Words = p.wordsOf(lead, lemma, e.readings[0].inner)
		for i := 0; i < len(values.Readings) && lemma.size() == 0; i++ {
			precedesWord := place.ahead || beginsWithLetter(lead.chars[lemma.to:chars.to])
			trim(&values.Readings[i], len(all) == 0 && place.ahead, !precedesWord)
		}
		all = append(append(all, lead.words(extent{chars.from, lemma.from})...), draft.Word{Entry: values, Joined: true})
		chars.from = lemma.to
	}
	return append(all, lead.words(chars)...)
}

func (r *row) words(chars extent) []draft.Word {
	if r.corrected != nil { // marks would hold for the later state too
		return draftWords(r.with(r.turned, chars), draft.Lost)
	}
	return draftWords(r.with(r.turned, chars), draft.LacunaStart, draft.LacunaEnd)
}
